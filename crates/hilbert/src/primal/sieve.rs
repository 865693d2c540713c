//! Reduction within one simplex, with one point in each lane of a vector register.
//!
//! The lightest point left survives, and strikes out all points above it. This is repeated until
//! the lightest weighs more than half of the heaviest. What survives goes to the global reduction, so
//! it does no harm to stop early.

use std::ops::Shr;

use exact::lane::{Lane, Overflow};
use exact::simd::InstructionSet;

use crate::rows::Rows;
use crate::sorting::sorted_indices;

/// The points that are handled as one array.
const LANES: usize = 32;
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
    reducers: Rows<W>,
    survivors: Rows<W>,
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
            reducers: Rows::new(width + 1),
            survivors: Rows::with_capacity(width, 2 * REDUCERS),
        })
    }

    pub(super) fn into_survivors(self) -> Rows<W> {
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
        let known = &self.reducers;
        let totals = known.iter().zip(0..).map(|(reducer, index)| (reducer[self.width].saturated(), index));
        let mut reducers = Rows::with_capacity(self.width + 1, known.len().min(REDUCERS) + REDUCERS);
        let lightest = sorted_indices(totals.collect(), &|a, b| a.cmp(&b));
        lightest.into_iter().take(REDUCERS).for_each(|index| reducers.push(&known[index]));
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
            let reducer = reducers.push_zero();
            for (ray, weight) in reducer[..self.width].iter_mut().enumerate() {
                *weight = self.weights[ray * self.stride + point];
            }
            reducer[self.width] = lightest;
            self.strike(reducer);
            if self.compact_after(tried) {
                heaviest = self.heaviest();
            }
        }
        for array in 0..self.totals.len() / LANES {
            let mut left = !marks(&self.totals.as_chunks().0[array], self.gone);
            while left != 0 {
                self.survive(array * LANES + left.trailing_zeros() as usize);
                left &= left - 1;
            }
        }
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
            let equal = marks(totals, wanted);
            if equal != 0 {
                return start + equal.trailing_zeros() as usize;
            }
            start += LANES;
        }
        start
    }

    #[inline(always)]
    fn survive(&mut self, point: usize) {
        for (ray, weight) in self.survivors.push_zero().iter_mut().enumerate() {
            *weight = self.weights[ray * self.stride + point];
        }
    }

    /// Marks the points that lie above the reducer as gone.
    #[inline(always)]
    fn strike(&mut self, reducer: &[W]) {
        let (gone, weights) = (self.gone, self.weights.as_chunks::<LANES>().0);
        let stride = self.stride / LANES;
        for (array, totals) in self.totals.as_chunks_mut::<LANES>().0.iter_mut().enumerate() {
            let (mut slack, mut index) = ([gone; LANES], array);
            for needed in &reducer[..self.width] {
                let present = &weights[index];
                for lane in 0..LANES {
                    slack[lane] = present[lane].minus(needed).min(slack[lane]);
                }
                index = index.wrapping_add(stride);
            }
            let mut marked = *totals;
            for lane in 0..LANES {
                // As a maximum, this is vectorised without masked stores.
                marked[lane] = if slack[lane] < W::default() { W::default() } else { gone }.max(marked[lane]);
            }
            *totals = marked;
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
            let mut points = Vec::with_capacity(left);
            for (array, totals) in self.totals.as_chunks::<LANES>().0.iter().enumerate() {
                let mut left = !marks(totals, gone);
                while left != 0 {
                    points.push((array * LANES) as u32 | left.trailing_zeros());
                    left &= left - 1;
                }
            }
            for run in self.weights.chunks_exact_mut(self.stride).chain([&mut self.totals[..]]) {
                for (target, &point) in points.iter().enumerate() {
                    run[target] = run[point as usize];
                }
            }
            self.totals.truncate(left);
            self.totals.resize(left.next_multiple_of(LANES), gone);
        }
        true
    }
}

/// A bit for each total that equals the given one.
#[inline(always)]
fn marks<W: Weight>(totals: &[W; LANES], wanted: W) -> u32 {
    let mut bits = 0;
    for (lane, total) in totals.iter().enumerate() {
        bits |= u32::from(*total == wanted) << lane;
    }
    bits
}
