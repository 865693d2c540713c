//! A simplicial cone, with the lattice written in its own coordinates.

use exact::lane::{Lane, Overflow};
use exact::simd::InstructionSet;
use exact::{Integer, Matrix};

use super::short_table::ShortTable;
use crate::rows::{Rows, widen};

/// The *weights* of a point are its coefficients on the rays times the volume. They are integers.
#[derive(Clone)]
pub(super) struct Simplex<T> {
    rays: Rows<T>,
    volume: T,
    /// The weights of some basis of the lattice.
    pub(super) lattice: Rows<T>,
}

impl<T: Lane> Simplex<T> {
    /// The cone on independent rays, as many as the dimension.
    pub(super) fn new(rays: &Rows<T>, instructions: InstructionSet) -> Result<Self, Overflow> {
        Self::with_table(rays, ShortTable::of(rays.width(), rays.iter(), instructions), instructions)
    }

    /// The same, where the short table of the rays has been tried.
    pub(super) fn with_table(
        rays: &Rows<T>,
        table: Option<ShortTable>,
        instructions: InstructionSet,
    ) -> Result<Self, Overflow> {
        if let Some(table) = table {
            let (rays, lattice) = (rays.select(table.placed().iter().copied()), table.lattice()?);
            return Ok(Self { rays, volume: T::store(table.volume().into())?, lattice });
        }
        // The steps of the short table, on any lane.
        let rank = rays.width();
        let (mut table, mut volume) = (rays.clone(), T::store(1)?);
        let mut placed = vec![usize::MAX; rank];
        instructions.run_on::<T, _>(
            #[inline(always)]
            || {
                for ray in 0..rank {
                    // The least entry that is not zero, among the places that are free.
                    let (mut place, mut least) = (rank, u64::MAX);
                    for (i, (entry, &taken)) in table[ray].iter().zip(&placed).enumerate() {
                        let size = if taken < rank {
                            u64::MAX
                        } else {
                            entry.saturated().unsigned_abs().wrapping_sub(1)
                        };
                        (place, least) = if size < least { (i, size) } else { (place, least) };
                    }
                    placed[place] = ray;
                    if table[ray][place].side().is_lt() {
                        (0..rank).for_each(|row| table[row][place] = table[row][place].negated());
                    }
                    for row in (0..rank).filter(|&row| row != ray) {
                        let (row, pivot) = table.pair(row, ray);
                        exchange(row, pivot, place, &volume)?;
                    }
                    std::mem::swap(&mut volume, &mut table[ray][place]);
                    table[ray][place] = table[ray][place].negated();
                    table[ray].iter_mut().for_each(|entry| *entry = entry.negated());
                }
                Ok(())
            },
        )?;
        Ok(Self { rays: rays.select(placed), volume, lattice: table })
    }

    pub(super) fn rays(&self) -> &Rows<T> {
        &self.rays
    }

    /// The index of the lattice on the rays, which is the number of points in the parallelepiped.
    pub(super) fn volume(&self) -> &T {
        &self.volume
    }

    /// The lattice point with these weights.
    pub(super) fn point(&self, weights: &[Integer]) -> Result<Vec<T>, Overflow> {
        let (scaled, volume) =
            (Matrix::new(weights.len(), self.rays.to_integers()).combine(weights), self.volume.widen());
        scaled.iter().map(|entry| T::narrow(&(entry / &volume))).collect()
    }

    /// The point with these non-negative weights, and the stellar subdivision at it. The volumes of
    /// the parts are the weights.
    pub(super) fn subdivide(&self, weights: &[T]) -> Result<(Vec<T>, Vec<Self>), Overflow> {
        let centre = self.point(&widen(weights))?;
        let mut parts = Vec::new();
        for place in (0..weights.len()).filter(|&place| weights[place].saturated() > 1) {
            let mut part = Self { volume: weights[place].clone(), ..self.clone() };
            part.rays[place].clone_from_slice(&centre);
            for row in 0..weights.len() {
                exchange(&mut part.lattice[row], weights, place, &self.volume)?;
            }
            parts.push(part);
        }
        Ok((centre, parts))
    }
}

/// Rewrites the weights in `row` for the simplex in which the point `pivot` replaces the ray at `place`.
#[inline(always)]
fn exchange<T: Lane>(row: &mut [T], pivot: &[T], place: usize, volume: &T) -> Result<(), Overflow> {
    let kept = row[place].clone();
    if kept.side().is_ne() || pivot[place] != *volume {
        T::eliminate(row, &pivot[place], &kept, pivot, volume)?;
        row[place] = kept;
    }
    Ok(())
}
