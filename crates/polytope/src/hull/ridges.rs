//! Which facets meet in a ridge, decided from their incidence sets alone.
//!
//! Two facets meet in a ridge exactly if no third one holds all their common generators. Before that
//! test, a count rules out most pairs: a ridge has at least as many generators as dimensions.

use exact::simd::{InstructionSet, ones};

use super::columns::Columns;

/// From this many facets on both sides, the common generators are counted by columns.
const COUNT_BY_COLUMNS_FROM: usize = 24;

/// From this many facets on, a rank is cheaper than a pass over all of them.
const RANK_TEST_FROM: usize = 8192;
/// The most witnesses that are compared, to find one that rules out many pairs.
const WITNESSES_COMPARED: usize = 6;

pub(super) struct RidgeFinder<'a> {
    words: usize,
    incidence: &'a [u64],
    /// The same incidences by generator, if the hull keeps them.
    columns: Option<&'a Columns>,
    parities: &'a [u64],
    /// The dimension of a ridge.
    rank: usize,
    /// The facets among which neighbours are sought, and their own columns.
    targets: &'a [usize],
    target_columns: Option<Columns>,
}

impl<'a> RidgeFinder<'a> {
    /// Prepares to find the neighbours among `targets` of about `queries` other facets.
    pub(super) fn new(
        (words, incidence): (usize, &'a [u64]),
        columns: Option<&'a Columns>,
        parities: &'a [u64],
        rank: usize,
        targets: &'a [usize],
        queries: usize,
    ) -> Self {
        let rows = targets.iter().map(|&slot| &incidence[slot * words..][..words]);
        let by_columns = rank > 0 && queries.min(targets.len()) * words >= COUNT_BY_COLUMNS_FROM;
        let target_columns = by_columns.then(|| Columns::new(words, rows));
        Self { words, incidence, columns, parities, rank, targets, target_columns }
    }

    /// The pairs of one of the `facets` and a target that meet in a ridge.
    pub(super) fn adjacent(&self, set: InstructionSet, facets: &[usize]) -> Vec<(usize, usize)> {
        set.run(
            #[inline(always)]
            || {
                let mut candidates = self.candidates(facets);
                let mut sifter = Sifter {
                    finder: self,
                    meet: vec![0; self.words],
                    labels: Vec::new(),
                    ridges: Vec::new(),
                };
                for pairs in candidates.chunk_by_mut(|a, b| a.0 == b.0) {
                    sifter.sift(pairs);
                }
                sifter.ridges
            },
        )
    }

    /// The pairs that have enough generators in common, for one facet after another.
    #[inline(always)]
    fn candidates(&self, facets: &[usize]) -> Vec<(usize, usize)> {
        if let Some(columns) = &self.target_columns {
            let sets: Vec<&[u64]> = facets.iter().map(|&slot| self.labels(slot)).collect();
            let mut pairs = columns.sharing(&sets, self.rank);
            pairs.iter_mut().for_each(|pair| *pair = (facets[pair.0], self.targets[pair.1]));
            return pairs;
        }
        let mut pairs = Vec::new();
        for &facet in facets {
            for &target in self.targets {
                if self.common(facet, target) >= self.rank {
                    pairs.push((facet, target));
                }
            }
        }
        pairs
    }

    /// Whether the rank of these generators modulo two, a lower bound for their rank, is that of a ridge.
    #[inline(always)]
    fn has_ridge_rank(&self, labels: &[u64]) -> bool {
        let (mut rows, mut count) = ([0u64; 64], 0);
        for (row, label) in rows.iter_mut().zip(ones(labels)) {
            (*row, count) = (self.parities[label], count + 1);
        }
        let mut dependent = 0;
        for index in 0..count {
            let pivot = rows[index];
            dependent += usize::from(pivot == 0);
            if count < self.rank + dependent {
                return false;
            }
            let bit = pivot & pivot.wrapping_neg();
            for eight in &mut rows.as_chunks_mut::<8>().0[index / 8..count.div_ceil(8)] {
                *eight = eight.map(|row| row ^ if row & bit == 0 { 0 } else { pivot });
            }
        }
        true
    }

    /// Whether a facet's generators are independent. Then so are those that it shares with another,
    /// and their number alone decides.
    #[inline(always)]
    fn is_simplicial(&self, facet: usize) -> bool {
        self.common(facet, facet) == self.rank + 1
    }

    #[inline(always)]
    fn labels(&self, slot: usize) -> &[u64] {
        &self.incidence[slot * self.words..][..self.words]
    }

    #[inline(always)]
    fn common(&self, first: usize, second: usize) -> usize {
        let mut count = 0usize;
        for (a, b) in self.labels(first).iter().zip(self.labels(second)) {
            count = count.wrapping_add((a & b).count_ones() as usize);
        }
        count
    }
}

/// Picks the ridges from the pairs that passed the count.
struct Sifter<'a> {
    finder: &'a RidgeFinder<'a>,
    meet: Vec<u64>,
    labels: Vec<usize>,
    ridges: Vec<(usize, usize)>,
}

impl Sifter<'_> {
    /// Takes pairs with the same first facet. A third facet that rules out one of them, a *witness*,
    /// tends to rule out many more, and is tried on the rest at once.
    #[inline(always)]
    fn sift(&mut self, mut pairs: &mut [(usize, usize)]) {
        let (finder, facet) = (self.finder, pairs[0].0);
        if finder.rank == 0 || finder.is_simplicial(facet) {
            return self.ridges.extend_from_slice(pairs);
        }
        while let Some((&mut (_, target), rest)) = pairs.split_last_mut() {
            pairs = rest;
            let witness = if finder.is_simplicial(target) { None } else { self.witness(facet, target) };
            let Some(witness) = witness else {
                self.ridges.push((facet, target));
                continue;
            };
            for ((outside, a), b) in
                self.meet.iter_mut().zip(finder.labels(facet)).zip(finder.labels(witness))
            {
                *outside = a & !b;
            }
            let mut kept = 0usize;
            for index in 0..pairs.len() {
                let other = pairs[index].1;
                let mut escapes = u64::from(other == witness);
                for (a, b) in self.meet.iter().zip(finder.labels(other)) {
                    escapes |= a & b;
                }
                pairs[kept].1 = other;
                kept = kept.wrapping_add((escapes != 0).into());
            }
            pairs = &mut pairs[..kept];
        }
    }

    /// A third facet that holds the common generators of two.
    #[inline(always)]
    fn witness(&mut self, facet: usize, target: usize) -> Option<usize> {
        let finder = self.finder;
        for ((meet, a), b) in self.meet.iter_mut().zip(finder.labels(facet)).zip(finder.labels(target)) {
            *meet = a & b;
        }
        if finder.incidence.len() >= RANK_TEST_FROM * finder.words && finder.has_ridge_rank(&self.meet) {
            return None;
        }
        let is_third = |slot: &usize| *slot != facet && *slot != target;
        let Some(columns) = finder.columns else {
            let holds = |labels: &[u64]| self.meet.iter().zip(labels).all(|(a, b)| a & !b == 0);
            let rows = finder.incidence.chunks_exact(finder.words).enumerate();
            return rows.filter(|(_, labels)| holds(labels)).map(|(slot, _)| slot).find(is_third);
        };
        let (first, around) = columns.others_around(&self.meet, [facet, target], &mut self.labels)?;
        let mut best = None;
        for slot in ones(around.words()).map(|bit| first + bit).filter(is_third).take(WITNESSES_COMPARED) {
            best = best.max(Some((finder.common(facet, slot), slot)));
        }
        best.map(|(_, slot)| slot)
    }
}
