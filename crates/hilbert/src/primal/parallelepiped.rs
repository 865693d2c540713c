//! The lattice points of a simplex's half-open parallelepiped. Their weights modulo the volume form a
//! finite group, which is walked in slices.

use std::ops::Range;

use exact::Integer;
use exact::lane::{Lane, Overflow};
use exact::prelude::*;
use exact::simd::InstructionSet;

use super::short_table::divisor;
use super::sieve::{Progression, Sieve, Weight};
use super::simplex::Simplex;
use crate::context::Context;
use crate::error::{Error, Interrupt};
use crate::linear_map::LinearMap;
use crate::rows::{PACK, Rows};

/// The most points in a slice.
const SLICE: i64 = 1 << 14;

pub(super) struct Parallelepiped {
    volume: i64,
    /// The rays on which some point has a weight. All vectors of weights here list only these.
    support: Vec<usize>,
    /// The sums of one term of each are the first slice.
    inner: Vec<Progression>,
    /// The sums of one term of each are the offsets of the slices, which may overlap.
    outer: Vec<Progression>,
}

impl Parallelepiped {
    pub(super) fn new<T: Lane>(simplex: &Simplex<T>) -> Result<Self, Error> {
        let (volume, lattice) = (simplex.volume().saturated(), &simplex.lattice);
        volume.checked_mul(4 * lattice.width() as i64).ok_or(Error::TooLarge)?;
        let residue = |entry: &T| match entry.saturated() {
            i64::MIN | i64::MAX => entry.widen().mod_floor(&volume.into()).saturated(),
            entry if (0..volume).contains(&entry) => entry,
            entry => entry.rem_euclid(volume),
        };
        // Mostly the group is cyclic, and one of the first rows generates it.
        let mut rows: Vec<Vec<i64>> = Vec::new();
        let mut factors = None;
        for row in lattice.iter() {
            let step: Vec<i64> = row.iter().map(residue).collect();
            if step.iter().try_fold(volume, |gcd, x| Some(gcd.gcd(x)).filter(|&gcd| gcd > 1)).is_none() {
                factors = Some(vec![Progression { step, count: volume }]);
                break;
            }
            rows.push(step);
        }
        let mut factors = factors.unwrap_or_else(|| cyclic_factors(rows, volume));
        let support: Vec<usize> =
            (0..lattice.width()).filter(|&i| factors.iter().any(|factor| factor.step[i] != 0)).collect();
        factors.iter_mut().for_each(|factor| factor.step = support.iter().map(|&i| factor.step[i]).collect());
        let (mut inner, mut outer, mut room) = (Vec::new(), Vec::new(), SLICE);
        for Progression { step, count } in factors {
            let passes = (count + room - 1) / room;
            let taken = (count + passes - 1) / passes;
            room /= taken;
            if passes > 1 {
                outer.push(Progression { step: multiple(&step, taken, volume), count: passes });
            }
            inner.push(Progression { step, count: taken });
        }
        Ok(Self { volume, support, inner, outer })
    }

    pub(super) fn slices(&self) -> u64 {
        self.outer.iter().map(|progression| progression.count as u64).product()
    }

    /// Non-zero points of these slices, among which are all that are irreducible in the simplex.
    pub(super) fn candidates<T: Lane>(
        &self,
        simplex: &Simplex<T>,
        slices: Range<u64>,
        context: &Context,
    ) -> Result<Rows<T>, Interrupt> {
        let rays = simplex.rays();
        let largest =
            self.support.iter().flat_map(|&i| &rays[i]).map(|entry| entry.saturated().saturating_abs()).max();
        let room = i64::from(i32::MAX).checked_shr(self.volume.trailing_zeros()).unwrap_or(0);
        let weights: Rows<i64> = match self.volume.max(2 * self.support.len() as i64) {
            0x4000_0000.. => self.sift::<i64>(slices, context)?,
            size => {
                let weights: Rows<i32> = match size {
                    ..0x4000 => self.sift::<i16>(slices, context)?.convert()?,
                    _ => self.sift::<i32>(slices, context)?,
                };
                if largest.unwrap_or(0).saturating_mul(self.support.len() as i64) < room {
                    return Ok(self.short_points(rays, &weights, context.instructions)?);
                }
                weights.convert()?
            }
        };
        let mut points = Rows::new(rays.width());
        if largest.unwrap_or(0).checked_mul(self.volume * self.support.len() as i64).is_none() {
            for weights in weights.iter() {
                let mut all = vec![Integer::zero(); rays.width()];
                self.support.iter().zip(weights).for_each(|(&i, &weight)| all[i] = weight.into());
                points.push(&simplex.point(&all)?);
            }
            return Ok(points);
        }
        let mut scaled = vec![0i64; rays.width()];
        for weights in weights.iter() {
            scaled.fill(0);
            for (&i, weight) in self.support.iter().zip(weights) {
                for (sum, entry) in scaled.iter_mut().zip(&rays[i]) {
                    *sum = sum.wrapping_add(weight.wrapping_mul(entry.saturated()));
                }
            }
            for (entry, sum) in points.push_zero().iter_mut().zip(&scaled) {
                *entry = T::store(sum / self.volume)?;
            }
        }
        Ok(points)
    }

    /// The points with these weights, if their entries times the even part of the volume fit 32 bits. Modulo
    /// 2^32, a product with the inverse of the odd part then divides by that.
    fn short_points<T: Lane>(
        &self,
        rays: &Rows<T>,
        weights: &Rows<i32>,
        instructions: InstructionSet,
    ) -> Result<Rows<T>, Overflow> {
        let shift = self.volume.trailing_zeros();
        let (_, inverse) = divisor((self.volume >> shift) as i32);
        let (rank, mut scaled) = (rays.width(), Rows::new(rays.width().next_multiple_of(PACK)));
        for &ray in &self.support {
            for (scaled, entry) in scaled.push_zero().iter_mut().zip(&rays[ray]) {
                *scaled = (entry.saturated() as i32).wrapping_mul(inverse);
            }
        }
        let map = LinearMap::with_images(scaled);
        // What an image spills with its padding is overwritten by the next.
        let mut entries = vec![0; rank * weights.len() + PACK];
        instructions.run(
            #[inline(always)]
            || {
                for (point, weights) in weights.entries().chunks(self.support.len()).enumerate() {
                    map.apply(weights, &mut entries[point * rank..][..map.width()]);
                }
                entries.iter_mut().for_each(|entry| *entry = entry.wrapping_shr(shift));
            },
        );
        entries.truncate(rank * weights.len());
        Rows::from_entries(rank, entries).convert()
    }

    /// The weights of the candidates, found on a lane that holds the volume.
    fn sift<W: Weight>(&self, slices: Range<u64>, context: &Context) -> Result<Rows<W>, Interrupt> {
        let mut sieve = Sieve::<W>::new(self.support.len(), self.volume)?;
        for slice in slices {
            if slice > 0 {
                context.check()?;
            }
            let (mut offset, mut rest) = (vec![0; self.support.len()], slice);
            for Progression { step, count } in &self.outer {
                let term = multiple(step, (rest % *count as u64) as i64, self.volume);
                offset.iter_mut().zip(term).for_each(|(sum, term)| *sum = (*sum + term) % self.volume);
                rest /= *count as u64;
            }
            sieve.sift(&offset, &self.inner, context.instructions)?;
        }
        Ok(sieve.into_survivors())
    }
}

fn product(a: i64, b: i64, modulus: i64) -> i64 {
    match a.checked_mul(b) {
        Some(product) => product % modulus,
        None => (i128::from(a) * i128::from(b) % i128::from(modulus)) as i64,
    }
}

fn multiple(step: &[i64], factor: i64, modulus: i64) -> Vec<i64> {
    step.iter().map(|&entry| product(entry, factor, modulus)).collect()
}

/// Progressions whose sums run once through the group that the rows generate modulo `volume`, which is
/// also its order. They are the rows of a triangular basis.
fn cyclic_factors(mut rows: Vec<Vec<i64>>, volume: i64) -> Vec<Progression> {
    let (mut factors, mut order, mut column) = (Vec::new(), 1, 0);
    while order < volume {
        // The pivot starts as `volume` times a unit vector, and ends with the column's divisor.
        let mut pivot = vec![0; rows[0].len()];
        pivot[column] = volume;
        for row in rows.iter_mut().filter(|row| row[column] != 0) {
            while row[column] != 0 {
                let (quotient, remainder) = pivot[column].div_rem(&row[column]);
                for (entry, &other) in pivot.iter_mut().zip(&*row).skip(column + 1) {
                    let difference = *entry - product(quotient, other, volume);
                    *entry = if difference < 0 { difference + volume } else { difference };
                }
                pivot[column] = remainder;
                std::mem::swap(&mut pivot, row);
            }
        }
        let count = volume / pivot[column];
        if count > 1 {
            order *= count;
            factors.push(Progression { step: pivot, count });
        }
        column += 1;
    }
    factors
}
