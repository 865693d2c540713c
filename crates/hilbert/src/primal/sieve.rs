//! Reduction within one simplex, with one point in each lane of a vector register.
//!
//! The lightest point left survives, and strikes out all points above it. This is repeated until
//! the lightest weighs more than half of the heaviest. What survives goes to the global reduction, so
//! it does no harm to stop early.

use std::ops::Shr;

use exact::lane::{Lane, Overflow};
use exact::simd::InstructionSet;

use crate::rows::Rows;

/// The points that are handled as one array.
const LANES: usize = 32;
/// The points whose intermediate results stay in the fastest cache.
const TILE: usize = 512;
/// The most reducers that are tried on a slice.
const REDUCERS: usize = 64;

pub(super) trait Weight: Lane + Copy + Shr<u32, Output = Self> {}

impl<W: Lane + Copy + Shr<u32, Output = W>> Weight for W {}

/// The multiples of `step` from zero to `count - 1`.
pub(super) struct Progression {
    pub(super) step: Vec<i64>,
    pub(super) count: i64,
}

pub(super) struct Sieve<W> {
    width: usize,
    volume: W,
    /// Totals add up the weights in units of two to this power, rounded up. They only steer.
    unit: u32,
    /// Above the total weight of any point: the mark of one that is gone.
    gone: W,
    /// The weights on each ray, one run of `stride` entries after another.
    weights: Vec<W>,
    stride: usize,
    /// The total weight of each point, padded to whole arrays.
    totals: Vec<W>,
    /// Light points of earlier slices, each followed by its total weight.
    reducers: Vec<Vec<W>>,
    survivors: Rows<i64>,
}

impl<W: Weight> Sieve<W> {
    pub(super) fn new(width: usize, volume: i64) -> Result<Self, Overflow> {
        let gone =
            |unit: u32| W::store(((volume - 1).checked_shr(unit)? + 1).checked_mul(width as i64)? + 1).ok();
        let (unit, gone) =
            (0..8 * size_of::<W>() as u32).find_map(|unit| Some((unit, gone(unit)?))).ok_or(Overflow)?;
        Ok(Self {
            width,
            volume: W::store(volume)?,
            unit,
            gone,
            weights: Vec::new(),
            stride: 0,
            totals: Vec::new(),
            reducers: Vec::new(),
            survivors: Rows::new(width),
        })
    }

    pub(super) fn into_survivors(self) -> Rows<i64> {
        self.survivors
    }

    /// Sifts the sums of `offset` and one term of each progression.
    pub(super) fn sift(
        &mut self,
        offset: &[i64],
        terms: &[Progression],
        instructions: InstructionSet,
    ) -> Result<(), Overflow> {
        instructions.run_on::<W, _>(
            #[inline(always)]
            || {
                self.fill(offset, terms)?;
                self.reduce();
                Ok(())
            },
        )
    }

    #[inline(always)]
    fn fill(&mut self, offset: &[i64], terms: &[Progression]) -> Result<(), Overflow> {
        let len = terms.iter().map(|term| term.count as usize).product::<usize>();
        let (volume, unit) = (self.volume, self.unit % (8 * size_of::<W>() as u32));
        let add = |a: W, b: W| if a.plus(&b) >= volume { a.plus(&b).minus(&volume) } else { a.plus(&b) };
        self.stride = len.next_multiple_of(LANES);
        self.weights.resize(self.stride * self.width, W::default());
        self.totals.clear();
        self.totals.resize(self.stride, W::default());
        for (ray, run) in self.weights.chunks_exact_mut(self.stride).enumerate() {
            run[0] = W::store(offset[ray])?;
            let mut filled = 1;
            for term in terms {
                let (end, mut step) = (filled * term.count as usize, W::store(term.step[ray])?);
                while filled < end {
                    let (old, new) = run[..end].split_at_mut(filled);
                    new.iter_mut().zip(&*old).for_each(|(new, &old)| *new = add(old, step));
                    (filled, step) = (end.min(2 * filled), add(step, step));
                }
            }
            self.totals
                .iter_mut()
                .zip(&*run)
                .for_each(|(total, weight)| *total = total.minus(&(weight.negated() >> unit)));
        }
        let gone = self.gone;
        self.totals.iter_mut().for_each(|total| *total = if *total == W::default() { gone } else { *total });
        self.totals[len..].fill(gone);
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self) {
        let mut reducers = std::mem::take(&mut self.reducers);
        for (tried, reducer) in reducers.iter().enumerate() {
            self.strike(reducer);
            self.compact_after(tried + 1);
        }
        let mut heaviest = self.heaviest();
        for tried in 1..=REDUCERS {
            let lightest = self.totals.iter().fold(self.gone, |least, &total| least.min(total));
            if lightest.plus(&lightest) > heaviest {
                break;
            }
            let point = self.position(lightest);
            self.survive(point);
            let weights = (0..self.width).map(|ray| self.weights[ray * self.stride + point]);
            let reducer: Vec<W> = weights.chain([lightest]).collect();
            self.strike(&reducer);
            reducers.push(reducer);
            if self.compact_after(tried) {
                heaviest = self.heaviest();
            }
        }
        for point in 0..self.totals.len() {
            if self.totals[point] != self.gone {
                self.survive(point);
            }
        }
        reducers.sort_by_key(|reducer| reducer[self.width]);
        reducers.truncate(REDUCERS);
        self.reducers = reducers;
    }

    #[inline(always)]
    fn heaviest(&self) -> W {
        let weight = |total: W| if total == self.gone { W::default() } else { total };
        self.totals.iter().fold(W::default(), |most, &total| most.max(weight(total)))
    }

    /// The first point with this total weight, which occurs.
    #[inline(always)]
    fn position(&self, wanted: W) -> usize {
        let mut start = 0;
        for totals in self.totals.as_chunks::<LANES>().0 {
            if totals.iter().fold(false, |any, &total| any | (total == wanted)) {
                return start + totals.iter().take_while(|&&total| total != wanted).count();
            }
            start += LANES;
        }
        start
    }

    #[inline(always)]
    fn survive(&mut self, point: usize) {
        for (ray, weight) in self.survivors.push_zero().iter_mut().enumerate() {
            *weight = self.weights[ray * self.stride + point].saturated();
        }
    }

    /// Marks the points that lie above the reducer as gone.
    #[inline(always)]
    fn strike(&mut self, reducer: &[W]) {
        let (gone, mut slack) = (self.gone, [W::default(); TILE]);
        for (tile, totals) in self.totals.chunks_mut(TILE).enumerate() {
            let (slack, start) = (&mut slack[..totals.len()], tile * TILE);
            for (slack, present) in slack.iter_mut().zip(&self.weights[start..]) {
                *slack = present.minus(&reducer[0]);
            }
            for (ray, &needed) in reducer[..self.width].iter().enumerate().skip(1) {
                for (slack, present) in slack.iter_mut().zip(&self.weights[ray * self.stride + start..]) {
                    *slack = present.minus(&needed).min(*slack);
                }
            }
            for (total, &slack) in totals.iter_mut().zip(&*slack) {
                // As a maximum, this is vectorised without masked stores.
                *total = if slack < W::default() { W::default() } else { gone }.max(*total);
            }
        }
    }

    /// Now and then moves the remaining points together, if they are few. Says whether it looked.
    #[inline(always)]
    fn compact_after(&mut self, tried: usize) -> bool {
        if tried < 2 || !tried.is_power_of_two() || self.totals.len() <= 2 * LANES {
            return false;
        }
        let gone = self.gone;
        let left = self.totals.iter().fold(0u32, |count, &total| count.wrapping_add((total != gone).into()))
            as usize;
        if 2 * left < self.totals.len() {
            let (mut points, mut count) = (vec![0u32; left + 1], 0usize);
            for (point, &total) in self.totals.iter().enumerate() {
                points[count] = point as u32;
                count = count.wrapping_add((total != gone).into());
            }
            for run in self.weights.chunks_exact_mut(self.stride).chain([&mut self.totals[..]]) {
                for (target, &point) in points[..left].iter().enumerate() {
                    run[target] = run[point as usize];
                }
            }
            self.totals.truncate(left);
            self.totals.resize(left.next_multiple_of(LANES), gone);
        }
        true
    }
}
