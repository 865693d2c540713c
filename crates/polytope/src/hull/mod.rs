//! The double description method: the facets of a cone, updated as its generators are inserted.
//!
//! The cone may hold lines and have any dimension. The work depends strongly on the order of
//! insertion; the lexicographic order is a good one.

mod columns;
mod incidences;
mod parities;
mod ridges;
mod tasks;

use exact::Stopped;
use exact::lane::{Lane, Overflow};
use exact::prelude::*;
use exact::simd::{InstructionSet, ones};

use incidences::Incidences;
use ridges::RidgeFinder;

/// The number of visible facets that share one pass over the columns.
const BATCH: usize = 32;
/// From this many pairs of facets on, a step uses all threads. Each facet counts as so many more pairs.
const PARALLEL_PAIRS: (usize, usize) = (100_000, 1000);
/// From this many facets on, they are evaluated on all threads.
const PARALLEL_FACETS: usize = 4096;

/// Why a generator could not be inserted. The hull is of no further use.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum HullError {
    /// The lane is too narrow.
    #[error(transparent)]
    Overflow(#[from] Overflow),
    /// The caller asked to stop.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

/// The facets of the cone on the generators inserted so far.
///
/// Generators carry labels, and the bit sets of those grow as needed. One that already lies in the cone is
/// ignored, and appears in no set.
#[derive(Clone, Debug)]
pub struct Hull<T> {
    ambient: usize,
    words: usize,
    equations: Vec<Vec<T>>,
    inserted: Vec<u64>,
    /// Each inserted generator modulo two, folded linearly into one word.
    parities: Vec<u64>,
    /// Facets live in slots, which are reused.
    alive: Vec<bool>,
    free: Vec<usize>,
    normals: Vec<T>,
    incidence: Vec<u64>,
}

/// Facets that wait for their slots.
struct NewFacets<T> {
    normals: Vec<T>,
    incidence: Vec<u64>,
}

impl<T: Lane> Hull<T> {
    /// The zero cone, with room for labels in `0..labels`.
    pub fn new(ambient: usize, labels: usize) -> Self {
        let unit = |i: usize| {
            let entry = |j: usize| T::store((i == j).into()).unwrap_or_default();
            (0..ambient).map(entry).collect()
        };
        Self { equations: (0..ambient).map(unit).collect(), ..Self::without_equations(ambient, labels) }
    }

    fn without_equations(ambient: usize, labels: usize) -> Self {
        let words = labels.div_ceil(64).max(1);
        Self {
            ambient,
            words,
            equations: Vec::new(),
            inserted: vec![0; words],
            parities: vec![0; 64 * words],
            alive: Vec::with_capacity(2 * ambient),
            free: Vec::new(),
            normals: Vec::with_capacity(2 * ambient * ambient),
            incidence: Vec::with_capacity(2 * ambient * words),
        }
    }

    /// The cone on as many independent generators as the dimension, labelled from zero. Each comes with the
    /// primitive inner normal of the facet opposite to it.
    pub fn on_simplex<'a>(corners: impl ExactSizeIterator<Item = (&'a [T], &'a [T])>) -> Self {
        let mut hull = Self::without_equations(corners.len(), corners.len());
        let mut others = vec![0; hull.words];
        (0..hull.ambient).for_each(|label| others[label / 64] |= 1 << (label % 64));
        for (label, (generator, normal)) in corners.enumerate() {
            assert!([generator.len(), normal.len()] == [hull.ambient; 2], "a vector has the wrong length");
            hull.record(label, generator);
            others[label / 64] ^= 1 << (label % 64);
            hull.add_facet(normal, &others);
            others[label / 64] ^= 1 << (label % 64);
        }
        hull
    }

    /// The dimension of the cone.
    pub fn dimension(&self) -> usize {
        self.ambient - self.equations.len()
    }

    /// The number of facets.
    pub fn facet_count(&self) -> usize {
        self.alive.len() - self.free.len()
    }

    /// Each facet's primitive inner normal, and the labels on it as a bit set.
    pub fn facets(&self) -> impl Iterator<Item = (&[T], &[u64])> {
        self.slots().map(|slot| (self.normal(slot), self.labels(slot)))
    }

    /// The labels of the generators that lie on all facets. They span the cone's largest subspace.
    pub fn line_labels(&self) -> Vec<usize> {
        let mut common = self.inserted.clone();
        for (_, labels) in self.facets() {
            common.iter_mut().zip(labels).for_each(|(word, other)| *word &= other);
        }
        ones(&common).collect()
    }

    /// The labels of the generators that are extreme modulo the cone's largest subspace.
    pub fn extreme_labels(&self) -> Vec<usize> {
        // The smallest face around a generator is the intersection of the facets through it.
        // It is a ray modulo lines if each other generator in it spans the same face, or a line.
        let mut faces = vec![Vec::new(); 64 * self.words];
        ones(&self.inserted).for_each(|label| faces[label].clone_from(&self.inserted));
        for (_, labels) in self.facets() {
            for label in ones(labels) {
                faces[label].iter_mut().zip(labels).for_each(|(word, other)| *word &= other);
            }
        }
        let lines = self.line_labels();
        let is_line = |label: usize| lines.binary_search(&label).is_ok();
        let is_extreme = |&label: &usize| {
            !is_line(label) && ones(&faces[label]).all(|j| is_line(j) || faces[j] == faces[label])
        };
        ones(&self.inserted).filter(is_extreme).collect()
    }

    /// Inserts the generator if it lies outside the cone's span, and says whether it did.
    #[inline(never)]
    pub fn raise(&mut self, label: usize, generator: &[T]) -> Result<bool, Overflow> {
        assert_eq!(generator.len(), self.ambient, "a generator has the wrong length");
        if label / 64 >= self.words {
            self.widen((label / 64 + 1).max(self.words + self.words / 4));
        }
        InstructionSet::best().run_on::<T, _>(
            #[inline(always)]
            || self.raise_inline(label, generator),
        )
    }

    #[inline(always)]
    fn raise_inline(&mut self, label: usize, generator: &[T]) -> Result<bool, Overflow> {
        let mut values = Vec::with_capacity(self.equations.len());
        for equation in &self.equations {
            values.push(T::dot(equation, generator)?);
        }
        let nonzero = (0..values.len()).filter(|&i| values[i].side().is_ne());
        let Some(best) = nonzero.min_by_key(|&i| values[i].saturated().unsigned_abs()) else {
            return Ok(false);
        };
        let (mut normal, mut height) = (self.equations.swap_remove(best), values.swap_remove(best));
        if height.side().is_lt() {
            height = height.negated();
            normal.iter_mut().for_each(|entry| *entry = entry.negated());
        }
        for (equation, value) in self.equations.iter_mut().zip(&values) {
            if value.side().is_ne() {
                T::combine(equation, &height, value, &normal)?;
            }
        }
        for slot in 0..self.alive.len() {
            if self.alive[slot] {
                let old = &mut self.normals[slot * self.ambient..][..self.ambient];
                let value = T::dot(old, generator)?;
                if value.side().is_ne() {
                    T::combine(old, &height, &value, &normal)?;
                }
                self.mark(slot, label);
            }
        }
        let inserted = std::mem::take(&mut self.inserted);
        self.add_facet(&normal, &inserted);
        self.inserted = inserted;
        self.record(label, generator);
        Ok(true)
    }

    /// Inserts a generator, calling `check` now and then to learn whether to go on.
    ///
    /// `visible` hears of each facet that the generator lies beyond: the negative value of its normal
    /// there, and its labels as a bit set.
    pub fn insert(
        &mut self,
        label: usize,
        generator: &[T],
        check: &(dyn Fn() -> Result<(), Stopped> + Sync),
        mut visible: impl FnMut(&T, &[u64]),
    ) -> Result<(), HullError> {
        self.insert_for_any(label, generator, check, &mut visible)
    }

    /// A generic function that is never inlined is compiled once for each lane, for all crates.
    #[inline(never)]
    fn insert_for_any(
        &mut self,
        label: usize,
        generator: &[T],
        check: &(dyn Fn() -> Result<(), Stopped> + Sync),
        visible: &mut dyn FnMut(&T, &[u64]),
    ) -> Result<(), HullError> {
        check()?;
        if self.raise(label, generator)? {
            return Ok(());
        }
        let values = self.values_at(generator)?;
        let mut sides = [Vec::new(), Vec::new(), Vec::with_capacity(values.len())];
        self.slots().for_each(|slot| sides[(values[slot].side() as isize + 1) as usize].push(slot));
        let [beyond, on, within] = &sides;
        if beyond.is_empty() {
            return Ok(());
        }
        beyond.iter().for_each(|&slot| visible(&values[slot], self.labels(slot)));
        let (few, many) = if beyond.len() < within.len() { (beyond, within) } else { (within, beyond) };
        let (labels, rank) = (|slot: usize| self.labels(slot), self.dimension().saturating_sub(2));
        let incidences = Incidences::new([many, few, on], labels, &self.inserted, &self.parities, rank);
        let (finder, Incidences { slots, queries, words, .. }) =
            (RidgeFinder::new(&incidences, rank), &incidences);
        let batch = |first: usize| {
            check()?;
            let mut ridges = finder.adjacent(InstructionSet::best(), first..queries.end.min(first + BATCH));
            ridges.iter_mut().for_each(|pair| *pair = (slots[pair.0], slots[pair.1]));
            Ok::<_, HullError>(self.facets_over_ridges(label, &ridges, &values)?)
        };
        let is_large = queries.len() * (queries.start * words + PARALLEL_PAIRS.1) >= PARALLEL_PAIRS.0;
        let batches: Vec<NewFacets<T>> = tasks::map(queries.clone().step_by(BATCH), is_large, &batch)?;
        on.iter().for_each(|&slot| self.mark(slot, label));
        beyond.iter().for_each(|&slot| self.alive[slot] = false);
        self.free.extend(beyond);
        for new in batches {
            let facets = new.normals.chunks(self.ambient).zip(new.incidence.chunks(self.words));
            facets.for_each(|(normal, labels)| self.add_facet(normal, labels));
        }
        self.record(label, generator);
        Ok(())
    }

    /// The value of each slot's normal, which is zero for a free slot.
    fn values_at(&self, generator: &[T]) -> Result<Vec<T>, Overflow> {
        let mut values = vec![T::default(); self.alive.len()];
        let fill = |(chunk, values): (usize, &mut [T])| -> Result<(), Overflow> {
            InstructionSet::best().run_on::<T, _>(
                #[inline(always)]
                || {
                    for (slot, value) in (chunk * PARALLEL_FACETS / 4..).zip(values) {
                        if self.alive[slot] {
                            *value = T::dot(self.normal(slot), generator)?;
                        }
                    }
                    Ok(())
                },
            )
        };
        if values.len() >= PARALLEL_FACETS {
            tasks::map(values.chunks_mut(PARALLEL_FACETS / 4).enumerate(), true, &fill)?;
        } else {
            fill((0, &mut values))?;
        }
        Ok(values)
    }

    /// The facets through the new generator and the ridges between these pairs of facets, whose values
    /// on it have opposite signs.
    fn facets_over_ridges(
        &self,
        label: usize,
        ridges: &[(usize, usize)],
        values: &[T],
    ) -> Result<NewFacets<T>, Overflow> {
        let mut new = NewFacets {
            normals: Vec::with_capacity(ridges.len() * self.ambient),
            incidence: Vec::with_capacity(ridges.len() * self.words),
        };
        InstructionSet::best().run_on::<T, _>(
            #[inline(always)]
            || {
                for &(first, second) in ridges {
                    let (below, above) =
                        if values[first].side().is_lt() { (first, second) } else { (second, first) };
                    let start = new.normals.len();
                    new.normals.extend_from_slice(self.normal(below));
                    let normal = &mut new.normals[start..];
                    T::combine(normal, &values[above], &values[below], self.normal(above))?;
                    let start = new.incidence.len();
                    for (a, b) in self.labels(below).iter().zip(self.labels(above)) {
                        new.incidence.push(a & b);
                    }
                    new.incidence[start + label / 64] |= 1 << (label % 64);
                }
                Ok(())
            },
        )?;
        Ok(new)
    }

    fn widen(&mut self, words: usize) {
        let mut wider = vec![0; self.alive.len() * words];
        for (new, old) in wider.chunks_exact_mut(words).zip(self.incidence.chunks_exact(self.words)) {
            new[..old.len()].copy_from_slice(old);
        }
        (self.incidence, self.words) = (wider, words);
        self.inserted.resize(words, 0);
        self.parities.resize(64 * words, 0);
    }

    fn record(&mut self, label: usize, generator: &[T]) {
        self.inserted[label / 64] |= 1 << (label % 64);
        for (index, entry) in generator.iter().enumerate() {
            let is_odd = if T::IS_NARROW { entry.saturated() & 1 == 1 } else { entry.widen().is_odd() };
            self.parities[label] ^= u64::from(is_odd) << (index % 64);
        }
    }

    fn slots(&self) -> impl Iterator<Item = usize> {
        (0..self.alive.len()).filter(|&slot| self.alive[slot])
    }

    fn normal(&self, slot: usize) -> &[T] {
        &self.normals[slot * self.ambient..][..self.ambient]
    }

    fn labels(&self, slot: usize) -> &[u64] {
        &self.incidence[slot * self.words..][..self.words]
    }

    fn mark(&mut self, slot: usize, label: usize) {
        self.incidence[slot * self.words + label / 64] |= 1 << (label % 64);
    }

    fn add_facet(&mut self, normal: &[T], labels: &[u64]) {
        let slot = self.free.pop().unwrap_or(self.alive.len());
        if slot == self.alive.len() {
            self.alive.push(true);
            self.normals.extend_from_slice(normal);
            self.incidence.extend_from_slice(labels);
        } else {
            self.alive[slot] = true;
            self.normals[slot * self.ambient..][..self.ambient].clone_from_slice(normal);
            self.incidence[slot * self.words..][..self.words].copy_from_slice(labels);
        }
    }
}
