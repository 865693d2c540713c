//! Which facets meet in a ridge, decided from their incidence sets alone.
//!
//! Two facets meet in a ridge exactly if no third one holds all their common generators. Before that
//! test, a count rules out most pairs: a ridge has at least as many generators as dimensions.

use std::ops::Range;

use exact::simd::{InstructionSet, ones};

use super::columns::{Columns, Hits};
use super::incidences::Incidences;
use super::parities::Parities;

/// From this many facets on, the incidences are also listed by generator.
const COLUMNS_FROM: usize = 96;
/// From this many facets on, a rank is cheaper than a pass over all of them.
const RANK_TEST_FROM: usize = 4096;
/// The most witnesses that are compared, to find one that rules out many pairs.
const WITNESSES_COMPARED: usize = 6;

/// Facets are known here by their rows. The parameter `W` of a method is the number
/// of words in a label set, or zero if that is not among those that have a kernel of their own.
pub(super) struct RidgeFinder<'a> {
    words: usize,
    incidence: &'a [u64],
    columns: Option<Columns<'a>>,
    /// The labels of all generators.
    all: &'a [u64],
    parities: Option<Parities<'a>>,
    /// The dimension of a ridge.
    rank: usize,
    /// Neighbours are sought among so many facets, which come first.
    targets: usize,
    are_whole: bool,
}

impl<'a> RidgeFinder<'a> {
    pub(super) fn new(incidences: &'a Incidences, rank: usize) -> Self {
        let Incidences { slots, queries, words, rows, all, parities, are_whole } = incidences;
        Self {
            words: *words,
            incidence: rows,
            columns: (rank > 0 && slots.len() >= COLUMNS_FROM).then(|| Columns::new(*words, all, rows)),
            all,
            parities: (slots.len() >= RANK_TEST_FROM).then(|| Parities::new(parities, all)),
            rank,
            targets: queries.start,
            are_whole: *are_whole,
        }
    }

    /// The pairs of one of the `facets` and a target that meet in a ridge.
    pub(super) fn adjacent(&self, set: InstructionSet, facets: Range<usize>) -> Vec<(usize, usize)> {
        let near = self.columns.as_ref().map(|columns| {
            let sets = &self.incidence[facets.start * self.words..facets.end * self.words];
            columns.sharing(set, sets.chunks_exact(self.words), self.rank, self.targets)
        });
        let sift = match self.words {
            1 => Self::sift::<1>,
            2 => Self::sift::<2>,
            4 => Self::sift::<4>,
            8 => Self::sift::<8>,
            _ => Self::sift::<0>,
        };
        sift(self, set, facets, near.as_ref())
    }

    /// Picks the ridges from the pairs that have enough generators in common.
    fn sift<const W: usize>(
        &self,
        set: InstructionSet,
        facets: Range<usize>,
        near: Option<&Hits>,
    ) -> Vec<(usize, usize)> {
        let mut sifter = Sifter::<W> {
            finder: self,
            meet: vec![0; self.words],
            labels: vec![0; if near.is_some() { 64 * self.words + 8 } else { 0 }],
            ridges: Vec::with_capacity(4 * facets.len()),
        };
        let mut targets = Vec::with_capacity(self.targets.min(1024));
        set.run(
            #[inline(always)]
            || {
                for (index, facet) in facets.enumerate() {
                    targets.clear();
                    if let Some(near) = near {
                        near.list(index, &mut targets);
                    } else {
                        for target in 0..self.targets {
                            if self.common::<W>(facet, target) >= self.rank {
                                targets.push(target as u32);
                            }
                        }
                    }
                    sifter.sift(facet, &mut targets);
                }
            },
        );
        sifter.ridges
    }

    /// Whether a facet's generators are independent. Then so are those that it shares with another,
    /// and their number alone decides.
    #[inline(always)]
    fn is_simplicial<const W: usize>(&self, facet: usize) -> bool {
        self.common::<W>(facet, facet) == self.rank + 1
    }

    #[inline(always)]
    fn labels<const W: usize>(&self, facet: usize) -> &[u64] {
        let words = if W == 0 { self.words } else { W };
        &self.incidence[facet.wrapping_mul(words)..][..words]
    }

    #[inline(always)]
    fn common<const W: usize>(&self, first: usize, second: usize) -> usize {
        let mut count = 0usize;
        for (a, b) in self.labels::<W>(first).iter().zip(self.labels::<W>(second)) {
            count = count.wrapping_add((a & b).count_ones() as usize);
        }
        count
    }
}

struct Sifter<'a, const W: usize> {
    finder: &'a RidgeFinder<'a>,
    meet: Vec<u64>,
    labels: Vec<u32>,
    ridges: Vec<(usize, usize)>,
}

impl<const W: usize> Sifter<'_, W> {
    /// A third facet that rules out one of the targets, a *witness*, tends to rule out many more, and is
    /// tried on the rest at once.
    #[inline(always)]
    fn sift(&mut self, facet: usize, mut targets: &mut [u32]) {
        let finder = self.finder;
        if finder.rank == 0 || finder.is_simplicial::<W>(facet) {
            return self.ridges.extend(targets.iter().map(|&target| (facet, target as usize)));
        }
        while let Some((&mut target, rest)) = targets.split_last_mut() {
            let target = target as usize;
            targets = rest;
            let witness = if finder.are_whole && finder.is_simplicial::<W>(target) {
                None
            } else {
                self.witness(facet, target)
            };
            let Some(witness) = witness else {
                self.ridges.push((facet, target));
                continue;
            };
            let (own, witnessed) = (finder.labels::<W>(facet), finder.labels::<W>(witness));
            let outside = &mut self.meet[..own.len()];
            for ((outside, a), b) in outside.iter_mut().zip(own).zip(witnessed) {
                *outside = a & !b;
            }
            let mut kept = 0usize;
            for index in 0..targets.len() {
                let other = targets[index];
                let mut escapes = u64::from(other as usize == witness);
                for (a, b) in outside.iter().zip(finder.labels::<W>(other as usize)) {
                    escapes |= a & b;
                }
                targets[kept] = other;
                kept = kept.wrapping_add((escapes != 0).into());
            }
            targets = &mut targets[..kept];
        }
    }

    /// A third facet that holds the common generators of two.
    #[inline(always)]
    fn witness(&mut self, facet: usize, target: usize) -> Option<usize> {
        let (finder, own) = (self.finder, self.finder.labels::<W>(facet));
        let meet = &mut self.meet[..own.len()];
        for ((meet, a), b) in meet.iter_mut().zip(own).zip(finder.labels::<W>(target)) {
            *meet = a & b;
        }
        let is_third = |other: &usize| *other != facet && *other != target;
        let Some(columns) = &finder.columns else {
            let holds = |labels: &[u64]| meet.iter().zip(labels).all(|(a, b)| a & !b == 0);
            let rows = finder.incidence.chunks_exact(own.len()).enumerate();
            return rows.filter(|(_, labels)| holds(labels)).map(|(other, _)| other).find(is_third);
        };
        if let Some(parities) = &finder.parities
            && parities.have_rank(meet, finder.all, finder.rank)
        {
            return None;
        }
        let (first, around) = columns.others_around(meet, [facet, target], &mut self.labels)?;
        let (mut best, mut compared) = (None, 0);
        for bit in ones(around.words()) {
            if is_third(&(first + bit)) {
                best = best.max(Some((finder.common::<W>(facet, first + bit), first + bit)));
                compared += 1;
                if compared == WITNESSES_COMPARED {
                    break;
                }
            }
        }
        best.map(|(_, other)| other)
    }
}
