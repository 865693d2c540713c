//! One step of a hull: a generator raises the dimension, or replaces the facets that it lies beyond.

use exact::Stopped;
use exact::lane::{Lane, Overflow};
use exact::simd::InstructionSet;

use super::incidences::Incidences;
use super::ridges::RidgeFinder;
use super::{Hull, HullError, tasks};

/// The number of visible facets that share one pass over the columns.
const BATCH: usize = 32;
/// From this many pairs of facets on, a step uses all threads. Each facet counts as so many more pairs.
const PARALLEL_PAIRS: (usize, usize) = (100_000, 1000);
/// From this many facets on, they are evaluated on all threads.
const PARALLEL_FACETS: usize = 4096;

/// Facets that wait for their slots.
struct NewFacets<T> {
    normals: Vec<T>,
    incidence: Vec<u64>,
}

impl<T: Lane> Hull<T> {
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
}
