//! A test against the candidates so far, which spares the reduction most new ones.

use exact::lane::{Lane, Overflow};
use exact::prelude::*;
use exact::simd::{Block, InstructionSet};

use super::reduction::{INDEXED_FACETS, Reducer};
use crate::Vectors;
use crate::dominance::Dominance;
use crate::linear_map::LinearMap;
use crate::pages::Pages;
use crate::rows::{RowSet, Rows};

/// The most values of facets that are stored.
const MOST_VALUES: usize = 1 << 23;

/// Some non-zero lattice points of a cone, on the narrowest lane that holds the values of any candidate.
pub(super) enum Screen {
    I16(Mesh<i16>),
    I32(Mesh<i32>),
    I64(Mesh<i64>),
}

impl Screen {
    /// From points whose degrees mostly increase. No entry of a candidate, and no facet's value on it, exceeds `reach`.
    pub(super) fn new(reducer: &Reducer, points: &Vectors, reach: i64) -> Result<Self, Overflow> {
        (Mesh::new(reducer, points, reach).map(Self::I16))
            .or_else(|_| Mesh::new(reducer, points, reach).map(Self::I32))
            .or_else(|_| Mesh::new(reducer, points, reach).map(Self::I64))
    }

    /// The indices of the candidates, less some that are reducible or among the known points.
    pub(super) fn passing<T: Lane>(
        &self,
        candidates: &Rows<T>,
        set: InstructionSet,
    ) -> Result<Vec<usize>, Overflow> {
        Ok(match self {
            Self::I16(mesh) => mesh.passing(&candidates.convert()?, set),
            Self::I32(mesh) => mesh.passing(&candidates.convert()?, set),
            Self::I64(mesh) => mesh.passing(&candidates.convert()?, set),
        })
    }
}

pub(super) struct Mesh<W> {
    map: LinearMap<W>,
    known: RowSet<W>,
    /// Those of the first known points.
    values: Pages<W>,
    index: Dominance,
    /// Degrees only decide where a search ends, so they need not be exact.
    grading: Vec<f64>,
    /// The degree of the first point in each block of the index.
    degrees: Vec<f64>,
}

impl<W: Lane> Mesh<W> {
    fn new(reducer: &Reducer, points: &Vectors, reach: i64) -> Result<Self, Overflow> {
        W::store(reach)?;
        let map = LinearMap::<W>::unchecked(&reducer.facets)?;
        let (mut known, mut values) = (RowSet::new(points.dimension()), Pages::new(map.width()));
        known.reserve(points.len());
        points.to_rows::<W>()?.iter().for_each(|point| _ = known.insert(point));
        let count = known.rows().len().min(MOST_VALUES.div_ceil(map.width()));
        values.grow(
            count,
            #[inline(always)]
            |row, image| map.apply(&known.rows()[row], image),
        );
        let index = Dominance::new(&values, reducer.facets.len().min(INDEXED_FACETS));
        let grading: Vec<f64> = reducer.grading.iter().map(|a| a.to_f64().unwrap_or(f64::NAN)).collect();
        let degrees = known.rows().iter().step_by(Block::BITS).map(|point| degree(&grading, point)).collect();
        Ok(Self { map, known, values, index, grading, degrees })
    }

    fn passing(&self, candidates: &Rows<W>, instructions: InstructionSet) -> Vec<usize> {
        let (mut image, mut planes, mut passing) =
            (vec![W::default(); self.map.width()], Vec::new(), Vec::with_capacity(candidates.len()));
        instructions.run_on::<W, _>(
            #[inline(always)]
            || {
                for (number, point) in candidates.iter().enumerate() {
                    self.map.apply(point, &mut image);
                    // The first block settles most points. A known one would be compared with all in vain.
                    let (mut is_known, mut half) = (false, 0.0);
                    let worth = std::convert::identity(
                        #[inline(always)]
                        |row: usize| {
                            if row == Block::BITS {
                                (is_known, half) =
                                    (self.known.contains(point), degree(&self.grading, point) / 2.0);
                            }
                            row == 0 || !is_known && self.degrees[row / Block::BITS] <= half
                        },
                    );
                    if self.index.find(&self.values, &image, worth, &mut planes).is_none() && !is_known {
                        passing.push(number);
                    }
                }
            },
        );
        passing
    }
}

#[inline(always)]
fn degree<W: Lane>(grading: &[f64], point: &[W]) -> f64 {
    grading.iter().zip(point).map(|(a, x)| a * x.saturated() as f64).sum()
}
