//! The inner loop: the partners with which one element has a new irreducible sum.
//!
//! Most sums are never formed. If w reduces x + y, then it reduces x + y' for every y' above w - x. The
//! partners' index strikes all of those out at once, so each reducer that is found becomes a *veto*.

use std::cmp::Ordering;
use std::ops::Range;

use exact::Integer;
use exact::lane::Lane;
use exact::simd::{Block, InstructionSet};

use super::known::{Completion, NEAREST_LIMIT, Side, add_keys};
use super::summands::PairTest;
use crate::dominance::{ALL, Dominance, Plane};
use crate::rows::PACK;

/// A partner escapes a veto if it is outside the plane `within`, or inside one of the planes `unless`.
struct Veto {
    within: Plane,
    unless: Range<usize>,
}

enum Verdict<'a, T> {
    /// By the element with this key.
    Reduced(&'a [T]),
    Known,
    New,
}

pub(super) struct PairSearch<'a, T> {
    completion: &'a Completion<T>,
    degrees: Range<&'a Integer>,
    vetoes: Vec<Veto>,
    veto_planes: Vec<Plane>,
    /// Room for the planes of one row.
    planes: Vec<[Plane; PACK]>,
    test: PairTest,
    sum: Vec<T>,
    found: Vec<(usize, usize)>,
}

impl<'a, T: Lane> PairSearch<'a, T> {
    pub(super) fn new(completion: &'a Completion<T>, degrees: Range<&'a Integer>) -> Self {
        Self {
            completion,
            degrees,
            vetoes: Vec::new(),
            veto_planes: Vec::new(),
            planes: Vec::new(),
            test: PairTest::new(),
            sum: vec![T::default(); completion.keys.rows().width()],
            found: Vec::new(),
        }
    }

    /// The pairs of one of these elements and a settled partner whose sum is irreducible, not yet
    /// known, and of a degree in the range.
    pub(super) fn run(mut self, elements: &[usize], instructions: InstructionSet) -> Vec<(usize, usize)> {
        instructions.run_on::<T, _>(
            #[inline(always)]
            || {
                for &element in elements {
                    self.extend(element);
                }
            },
        );
        self.found
    }

    #[inline(always)]
    fn extend(&mut self, element: usize) {
        let completion = self.completion;
        let (key, degree) = (&completion.keys.rows()[element], &completion.degrees[element]);
        let side = completion.side_of(key);
        if side.is_eq() {
            return;
        }
        let partners = completion.side(side.reverse());
        let position = |total: &Integer| {
            let wanted = total - degree;
            match wanted.saturated() {
                i64::MAX => partners.degrees.partition_point(|degree| *degree < wanted),
                wanted => partners.degrees.partition_point(|degree| degree.saturated() < wanted),
            }
        };
        let (start, end) = (position(self.degrees.start), position(self.degrees.end));
        if start == end {
            return;
        }
        let (index, summands) = (&partners.index, completion.summands[element]);
        let near_enough = index.up_to(self.value_column(side.reverse()), summands.nearest);
        let too_near = partners.nearest.under(0, summands.value.min(NEAREST_LIMIT));
        let low_enough = if completion.truncated && key[0].side().is_gt() { index.up_to(0, 0) } else { ALL };
        self.test.reset(summands);
        self.vetoes.clear();
        self.veto_planes.clear();
        for number in start / Block::BITS..end.div_ceil(Block::BITS) {
            let (first, block) = (number * Block::BITS, index.block(number));
            let mut open = block[near_enough as usize]
                & block[low_enough as usize]
                & !partners.nearest.block(number)[too_near as usize];
            if start > first || end < first + Block::BITS {
                open = open & Block::below(end - first) & !Block::below(start.saturating_sub(first));
            }
            for vetoes in self.vetoes.chunks(8) {
                if open.is_empty() {
                    break;
                }
                for veto in vetoes {
                    open = open & self.escaping(veto, block);
                }
            }
            for word in 0..8 {
                let mut bits = open.words()[word];
                while bits != 0 {
                    let partner = first + 64 * word + bits.trailing_zeros() as usize;
                    bits &= bits - 1;
                    if !self.test.allows(&partners.summands[partner]) {
                        continue;
                    }
                    add_keys(key, &partners.keys[partner], completion.old, &mut self.sum);

                    let total = degree.saturated().saturating_add(partners.degrees[partner].saturated());
                    let reducer = match self.judge(total) {
                        Verdict::Reduced(reducer) => reducer,
                        Verdict::Known => continue,
                        Verdict::New => {
                            self.found.push((element, partners.members[partner]));
                            continue;
                        }
                    };
                    let veto = self.veto(key, reducer, index);
                    open = open & self.escaping(&veto, block);
                    bits &= open.words()[word];
                    self.vetoes.push(veto);
                }
            }
        }
    }

    /// What the current sum is, whose degree this is.
    #[inline(always)]
    fn judge(&mut self, degree: i64) -> Verdict<'a, T> {
        let completion = self.completion;
        let side = completion.side_of(&self.sum);
        let (sides, mut is_known) = ([Ordering::Equal, side], None);
        for &side in &sides[..1 + usize::from(side.is_ne())] {
            let Side { keys, degrees, index, .. } = completion.side(side);
            // A known sum would be compared with all reducers in vain, but the first ones settle most sums.
            let worth = |row: usize| {
                row == 0
                    || degrees[row].saturated().saturating_mul(2) <= degree
                        && (row < 2 * Block::BITS
                            || !*is_known.get_or_insert_with(|| completion.keys.contains(&self.sum)))
            };
            if let Some(row) = index.find(keys, &self.sum, worth, &mut self.planes) {
                return Verdict::Reduced(&keys[row]);
            } else if is_known == Some(true) {
                break;
            }
        }
        if is_known.unwrap_or_else(|| completion.keys.contains(&self.sum)) {
            Verdict::Known
        } else {
            Verdict::New
        }
    }

    /// The veto of a reducer on the partners of the element with this key.
    #[inline(always)]
    fn veto(&mut self, key: &[T], reducer: &[T], partners: &Dominance) -> Veto {
        let (old, start) = (self.completion.old, self.veto_planes.len());
        // Only the columns in which the reducer exceeds the element can let a partner escape.
        let packs = reducer.as_chunks::<PACK>().0.iter().zip(key.as_chunks::<PACK>().0);
        for (number, (needed, present)) in packs.enumerate() {
            let mut exceeding = 0u32;
            for lane in 0..PACK {
                exceeding |= u32::from(needed[lane] > present[lane]) << lane;
            }
            while exceeding != 0 {
                let lane = exceeding.trailing_zeros() as usize % PACK;
                exceeding &= exceeding - 1;
                if number * PACK + lane < old {
                    let lacking = needed[lane].minus(&present[lane]).saturated();
                    self.veto_planes.push(partners.up_to(number * PACK + lane, lacking - 1));
                }
            }
        }
        // The sum must also reach at least as far from the hyperplane as the reducer, on its side.
        let side = self.completion.side_of(key);
        let (own, other) = (self.value_column(side), self.value_column(side.reverse()));
        let mut within = ALL;
        if reducer[own].side().is_gt() {
            within = partners.under(other, key[own].minus(&reducer[own]).saturated().saturating_add(1));
        } else if reducer[other].side().is_gt() {
            self.veto_planes.push(partners.up_to(other, key[own].plus(&reducer[other]).saturated() - 1));
        }

        Veto { within, unless: start..self.veto_planes.len() }
    }

    #[inline(always)]
    fn escaping(&self, veto: &Veto, block: &[Block]) -> Block {
        let mut escaping = !block[veto.within as usize];
        for &plane in &self.veto_planes[veto.unless.clone()] {
            escaping = escaping | block[plane as usize];
        }
        escaping
    }

    /// The column of a key that holds the absolute value of an element on this side.
    #[inline(always)]
    fn value_column(&self, side: Ordering) -> usize {
        self.completion.old + usize::from(side.is_lt())
    }
}
