//! The double description method: the facets of a cone, updated as its generators are inserted.
//!
//! The cone may hold lines and have any dimension. The work depends strongly on the order of
//! insertion; the lexicographic order is a good one.

mod columns;
mod incidences;
mod insertion;
mod parities;
mod ridges;
mod tasks;

use exact::Stopped;
use exact::lane::{Lane, Overflow};
use exact::prelude::*;
use exact::simd::ones;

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
    /// primitive inner normal of the facet opposite to it, which is not checked.
    ///
    /// # Panics
    /// If a vector has another length than there are corners.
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
