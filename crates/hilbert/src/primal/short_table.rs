//! The exchange steps that invert a simplex with small entries, with a row in one or two vector registers.
//!
//! The table starts with the rays in terms of the unit vectors, and each fraction-free step swaps the roles of
//! one ray and one unit vector.

use exact::lane::{Lane, Overflow};
use exact::prelude::*;
use exact::simd::InstructionSet;

use crate::rows::{PACK, Rows};

/// The greatest rank.
pub(super) const MOST: usize = 2 * PACK;
/// Entries stay below this size, so that a difference of two products fits 32 bits.
const LIMIT: i32 = 1 << 15;

pub(super) struct ShortTable {
    rank: usize,
    /// The ray that stands at each place.
    placed: [usize; MOST],
    volume: i32,
    /// A padded row for each ray. That of a placed one holds the weights of a unit vector.
    entries: Vec<i32>,
}

impl ShortTable {
    /// For the first independent rays. `None` if they do not span, or the rank, their number or an entry is large.
    pub(super) fn of<'a, T: Lane>(
        rank: usize,
        rays: impl ExactSizeIterator<Item = &'a [T]>,
        instructions: InstructionSet,
    ) -> Option<Self> {
        if rank > MOST || rays.len() > 4 * rank {
            return None;
        }
        let width = rank.max(1).next_multiple_of(PACK);
        let (mut table, mut is_short) = (vec![0; rays.len() * width], true);
        for (row, ray) in table.chunks_exact_mut(width).zip(rays) {
            for (entry, value) in row.iter_mut().zip(ray) {
                is_short &= value.saturated().unsigned_abs() < LIMIT as u64;
                *entry = value.saturated() as i32;
            }
        }
        let (placed, volume) = match (is_short, width) {
            (false, _) => None,
            (_, PACK) => Self::exchange::<PACK>(rank, table.as_chunks_mut().0, instructions),
            _ => Self::exchange::<MOST>(rank, table.as_chunks_mut().0, instructions),
        }?;
        Some(Self { rank, placed, volume, entries: table })
    }

    fn exchange<const N: usize>(
        rank: usize,
        table: &mut [[i32; N]],
        instructions: InstructionSet,
    ) -> Option<([usize; MOST], i32)> {
        let (mut placed, mut volume, mut left) = ([0; MOST], 1_i32, rank);
        let mut is_free: [bool; N] = std::array::from_fn(|place| place < rank);
        instructions.run(
            #[inline(always)]
            || {
                for ray in 0..table.len() {
                    if left == 0 {
                        break;
                    }
                    // The least entry that is not zero, among the places that are free.
                    let (pivot, mut least) = (table[ray], i32::MAX);
                    for lane in 0..N {
                        let key = pivot[lane].wrapping_abs() << 8 | lane as i32;
                        least = least.min(if is_free[lane] & (pivot[lane] != 0) { key } else { i32::MAX });
                    }
                    if least == i32::MAX {
                        table[ray] = [0; N];
                        continue;
                    }
                    let place = (least & 0xff) as usize % N;
                    (placed[place], is_free[place], left) = (ray, false, left - 1);
                    volume = step(table, ray, place, volume)?;
                }
                Some(())
            },
        )?;
        (left == 0).then_some((placed, volume))
    }

    /// The index of the ray at each place.
    pub(super) fn placed(&self) -> &[usize] {
        &self.placed[..self.rank]
    }

    pub(super) fn volume(&self) -> i32 {
        self.volume
    }

    /// The weights of each unit vector, padded to whole packs.
    #[inline(always)]
    pub(super) fn weights(&self) -> impl Iterator<Item = &[i32]> + Clone {
        let width = self.rank.next_multiple_of(PACK);
        self.placed().iter().map(move |&ray| &self.entries[ray * width..][..width])
    }

    /// The same on a lane, without the padding.
    pub(super) fn lattice<T: Lane>(&self) -> Result<Rows<T>, Overflow> {
        T::store(LIMIT.into())?;
        let mut entries = Vec::with_capacity(self.rank * self.rank);
        self.weights().for_each(|row| entries.extend(row[..self.rank].iter().map(|&x| T::fitting(x.into()))));
        Ok(Rows::from_entries(self.rank, entries))
    }

    /// The primitive inner normal of the facet opposite to each place.
    pub(super) fn normals<T: Lane>(&self) -> Result<Rows<T>, Overflow> {
        T::store(LIMIT.into())?;
        let mut normals = vec![T::default(); self.rank * self.rank];
        for (place, normal) in normals.chunks_exact_mut(self.rank).enumerate() {
            let (mut column, mut content) = ([0; MOST], self.volume);
            column.iter_mut().zip(self.weights()).for_each(|(entry, row)| *entry = row[place]);
            for entry in &column[..self.rank] {
                if content == 1 {
                    break;
                } else if entry % content != 0 {
                    content = content.gcd(entry);
                }
            }
            let (shift, inverse) = divisor(content);
            for (target, entry) in normal.iter_mut().zip(column) {
                *target = T::fitting(entry.wrapping_shr(shift).wrapping_mul(inverse).into());
            }
        }
        Ok(Rows::from_entries(self.rank, normals))
    }
}

/// An exact division by a positive number is a shift, and a product with the inverse of the odd part modulo 2^32.
#[inline(always)]
pub(super) fn divisor(number: i32) -> (u32, i32) {
    let shift = number.trailing_zeros();
    let odd = number >> shift;
    (shift, (0..4).fold(odd, |x, _| x.wrapping_mul(2_i32.wrapping_sub(odd.wrapping_mul(x)))))
}

/// Puts a ray at a place, and the unit vector of that place in its row. Returns the new volume, if all entries
/// are still short.
#[inline(always)]
fn step<const N: usize>(table: &mut [[i32; N]], ray: usize, place: usize, volume: i32) -> Option<i32> {
    let (sign, (shift, inverse)) = (table[ray][place].signum(), divisor(volume));
    let new = table[ray][place].wrapping_abs();
    let (mut pivot, mut unit, mut sizes) = ([0; N], [0; N], [0; N]);
    // With this entry at the place, the common formula keeps a row's entry there, up to the sign.
    for lane in 0..N {
        let entry = table[ray][lane].wrapping_mul(sign);
        pivot[lane] = if lane == place { new.wrapping_sub(volume.wrapping_mul(sign)) } else { entry };
        unit[lane] = if lane == place { volume.wrapping_mul(sign) } else { entry.wrapping_neg() };
    }
    for row in table.iter_mut() {
        let (old, factor) = (*row, row[place]);
        let mut next = [0; N];
        for lane in 0..N {
            let scaled = old[lane].wrapping_mul(new).wrapping_sub(pivot[lane].wrapping_mul(factor));
            next[lane] = scaled.wrapping_shr(shift).wrapping_mul(inverse);
            sizes[lane] |= next[lane].wrapping_abs();
        }
        *row = next;
    }
    table[ray] = unit;
    (sizes.iter().fold(0, |all, size| all | size) < LIMIT).then_some(new)
}

#[cfg(test)]
mod tests {
    use exact::{Integer, Matrix, vector};

    use super::*;
    use crate::laws::random_rows;

    #[test]
    fn the_table_inverts_the_first_independent_rays_or_declines() {
        let (mut rng, mut inverted) = (fastrand::Rng::with_seed(1), 0);
        for round in 0..600 {
            let (rank, size) =
                [(1, 40_000), (2, 200), (3, 30), (5, 5), (9, 1), (16, 1), (17, 1), (32, 1)][round % 8];
            let mut rays = random_rows(&mut rng, rank + round % 3, rank, -size..=size);
            for (i, ray) in rays.iter_mut().enumerate().filter(|_| rank > 9) {
                ray.iter_mut().filter(|_| rng.usize(..rank) > 2).for_each(|entry| *entry = 0.into());
                ray[i % rank] = 1.into();
            }
            let rows = Rows::<i64>::from_integers(rank, &rays).unwrap();
            let rank_of = |count: usize| Matrix::new(rank, rays[..count].to_vec()).rank();
            for set in InstructionSet::available() {
                let Some(table) = ShortTable::of(rank, rows.iter(), set) else { continue };
                assert!(table.placed().iter().all(|&ray| rank_of(ray + 1) > rank_of(ray)));
                let simplex =
                    Matrix::new(rank, table.placed().iter().map(|&ray| rays[ray].clone()).collect());
                let volume = Integer::from(i64::from(table.volume()));
                assert_eq!(simplex.determinant().abs(), volume);
                let weights = Matrix::new(rank, table.lattice::<i64>().unwrap().to_integers());
                for (i, row) in weights.product(&simplex).rows().iter().enumerate() {
                    assert!((0..rank).all(|j| row[j] == if i == j { volume.clone() } else { 0.into() }));
                }
                let columns = weights.transpose().into_rows().into_iter().map(vector::primitive);
                assert_eq!(table.normals::<i32>().unwrap().to_integers(), Vec::from_iter(columns));
                inverted += usize::from(set == InstructionSet::best());
            }
        }
        assert!(inverted > 300);
    }
}
