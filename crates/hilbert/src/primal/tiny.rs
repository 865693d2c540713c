//! The candidates of a simplex of very small volume, without the set-up of a sieve.

use exact::lane::Lane;
use exact::simd::InstructionSet;

use super::short_table::{MOST, ShortTable, divisor};
use crate::rows::Rows;

const MOST_VOLUME: usize = 32;

type Weights = [u8; MOST];

/// Appends the irreducible points of the parallelepiped if the volume is small enough, and says whether it is.
/// The lane must hold 2^20, which exceeds every entry of such a point.
pub(super) fn add_candidates<'a, T: Lane>(
    table: &ShortTable,
    ray: &impl Fn(usize) -> &'a [T],
    points: &mut Rows<T>,
    instructions: InstructionSet,
) -> bool {
    let volume = table.volume() as usize;
    if volume > MOST_VOLUME || T::store(1 << 20).is_err() {
        return false;
    } else if volume == 1 {
        return true;
    }
    instructions.run_on::<T, _>(
        #[inline(always)]
        || {
            let (group, (shift, inverse)) = (group(table), divisor(table.volume()));
            let group = &group[1..volume];
            for weights in group {
                let mut below = 0;
                for other in group {
                    below += usize::from((0..MOST).fold(true, |all, i| all & (other[i] <= weights[i])));
                }
                if below > 1 {
                    continue;
                }
                let mut sum = [0_i32; MOST];
                for (&placed, &weight) in
                    table.placed().iter().zip(weights).filter(|(_, weight)| **weight > 0)
                {
                    for (sum, entry) in sum.iter_mut().zip(ray(placed)) {
                        *sum = sum.wrapping_add((entry.saturated() as i32).wrapping_mul(weight.into()));
                    }
                }
                for (entry, sum) in points.push_zero().iter_mut().zip(sum) {
                    *entry = T::fitting(sum.wrapping_shr(shift).wrapping_mul(inverse).into());
                }
            }
        },
    );
    true
}

/// The weights of all points, with the origin first. Each generator adds cosets of the group so far.
#[inline(always)]
fn group(table: &ShortTable) -> [Weights; MOST_VOLUME] {
    let (volume, mut group, mut order) = (table.volume(), [[0; MOST]; MOST_VOLUME], 1);
    let add = |a: &Weights, b: &Weights| -> Weights {
        std::array::from_fn(|i| a[i].wrapping_add(b[i]))
            .map(|sum: u8| sum.min(sum.wrapping_sub(volume as u8)))
    };
    let (carry, reciprocal) = (256 % volume, (1_u32 << 19).div_ceil(volume as u32));
    for row in table.weights() {
        if order == volume as usize {
            break;
        }
        let mut step = [0; MOST];
        for (step, &entry) in step.iter_mut().zip(row) {
            // This is congruent to the entry and lies in 0..2^14, where the reciprocal divides exactly.
            let small =
                (entry >> 8).wrapping_mul(carry).wrapping_add(entry & 255).wrapping_add(volume << 7) as u32;
            *step =
                small.wrapping_sub((small.wrapping_mul(reciprocal) >> 19).wrapping_mul(volume as u32)) as u8;
        }
        let (old, mut multiple) = (order, step);
        while !group[..old].contains(&multiple) {
            for index in 0..old {
                group[order + index] = add(&group[index], &multiple);
            }
            (order, multiple) = (order + old, add(&multiple, &step));
        }
    }
    group
}

#[cfg(test)]
mod tests {
    use exact::{Control, Integer, Matrix};

    use super::*;
    use crate::laws::random_rows;
    use crate::{Method, System};

    #[test]
    fn the_candidates_and_the_rays_hold_the_basis_of_the_dual_algorithm() {
        let (mut rng, mut tried) = (fastrand::Rng::with_seed(1), 0);
        for round in 0..600 {
            let (rank, size) = [(2, 6), (3, 3), (4, 2), (6, 1)][round % 4];
            let mut rays = random_rows(&mut rng, rank, rank, -size..=size);
            // A shear makes the weights large.
            let factor = Integer::from(rng.i64(-900..900));
            rays.iter_mut().for_each(|ray| ray[0] = &ray[0] + &factor * &ray[1]);
            let rows = Rows::<i32>::from_integers(rank, &rays).unwrap();
            let Some(table) = ShortTable::of(rank, rows.iter(), InstructionSet::best()) else { continue };
            let mut points = Rows::new(rank);
            if add_candidates(&table, &|i| &rows[i], &mut points, InstructionSet::best()) {
                let system = System::new(rank).rays(rays.clone()).lattice(Matrix::identity(rank).into_rows());
                let basis = system.method(Method::Dual).solve(&Control::new()).unwrap();
                let mut found = points.to_integers();
                found.sort();
                assert_eq!(found, Vec::from_iter(basis.hilbert_basis().iter().filter(|x| !rays.contains(x))));
                tried += 1;
            }
        }
        assert!(tried > 300);
    }
}
