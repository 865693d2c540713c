//! A low lattice point in a large simplex, at which to subdivide it.
//!
//! The search is steered by floating point numbers and may miss a point, which only costs time. The
//! point itself is an exact integral combination of the lattice basis, and is checked exactly.

use exact::lane::{Lane, Overflow};
use exact::prelude::*;
use exact::{Integer, Matrix};

use super::simplex::Simplex;
use crate::rows::{Rows, widen};

/// Beyond this size, entries lose too much in floating point, and the basis is reduced exactly first.
const FLOAT_LIMIT: i64 = 1 << 40;
/// No part of a subdivision keeps more than this share of the volume, which bounds the depth.
const LARGEST_PART: f64 = 0.95;

/// The weights of a lattice point whose subdivision has no more volume than the simplex. If it is to have
/// `less`, the search goes on towards the low-dimensional faces.
pub(super) fn short_point<T: Lane>(simplex: &mut Simplex<T>, less: bool) -> Result<Option<Vec<T>>, Overflow> {
    let (rank, volume) = (simplex.lattice.width(), float(simplex.volume()));
    if simplex.lattice.bounds().iter().any(|bound| bound.saturated() > FLOAT_LIMIT) {
        let reduced = Matrix::new(rank, simplex.lattice.to_integers()).lll();
        simplex.lattice = Rows::from_integers(rank, reduced.rows())?;
    }
    let frame = Frame::reduce(&mut simplex.lattice, volume)?;
    // The part of the simplex up to this height is expected to hold two lattice points.
    let log_factorial: f64 = (1..=rank).map(|k| (k as f64).ln()).sum();
    let mut height = ((2f64.ln() + log_factorial - volume.ln()) / rank as f64).exp().min(1.0);
    let budget = (volume / if less { 16.0 } else { 64.0 }).min(1e6) as u64;
    let (ceiling, mut spread) = (if less { 1.0 } else { 1.0 + 2e-9 }, 1.0);
    let coefficients = loop {
        let search = Search::run(&frame, height, spread, ceiling, budget);
        match search.best {
            Some(coefficients) => break coefficients,
            None if height < 1.0 && height.is_normal() => height = (height * 1.5).min(1.0),
            None if less && search.nodes_left > 0 && spread < rank as f64 => spread *= 1.5,
            None => return Ok(None),
        }
    };
    let mut weights = vec![Integer::zero(); rank];
    for (coefficient, row) in coefficients.iter().zip(simplex.lattice.iter()) {
        exact::vector::add_multiple(&mut weights, &(*coefficient as i64).into(), &widen(row));
    }
    let (total, volume) = (weights.iter().sum::<Integer>(), simplex.volume().widen());
    let is_inside = weights.iter().all(|weight| !weight.is_negative() && *weight < volume);
    (is_inside && total.is_positive() && total <= volume)
        .then(|| weights.iter().map(T::narrow).collect())
        .transpose()
}

fn float<T: Lane>(value: &T) -> f64 {
    match value.saturated() {
        i64::MIN | i64::MAX => value.widen().to_f64().unwrap_or(f64::NAN),
        value => value as f64,
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

/// A lattice basis in barycentric coordinates, with its Gram-Schmidt orthogonalisation.
struct Frame {
    basis: Vec<Vec<f64>>,
    orthogonal: Vec<Vec<f64>>,
    squares: Vec<f64>,
    projections: Vec<Vec<f64>>,
}

impl Frame {
    /// LLL-reduces the lattice, as far as a bounded number of steps gets.
    fn reduce<T: Lane>(lattice: &mut Rows<T>, volume: f64) -> Result<Self, Overflow> {
        let (rank, one) = (lattice.width(), T::store(1)?);
        let zeros = vec![vec![0.0; rank]; rank];
        let mut frame = Self {
            basis: zeros.clone(),
            orthogonal: zeros.clone(),
            squares: vec![0.0; rank],
            projections: zeros,
        };
        let mut k = 0;
        for _ in 0..200 * rank * rank {
            if k == rank {
                break;
            }
            frame.orthogonalise(k, &lattice[k], volume);
            let mut changed = false;
            for j in (0..k).rev() {
                if frame.projections[k][j].abs() > 0.51 {
                    let steps = frame.projections[k][j].round().clamp(-1e18, 1e18);
                    let (row, other) = lattice.pair(k, j);
                    T::eliminate(row, &one, &T::store(steps as i64)?, other, &one)?;
                    for i in 0..j {
                        frame.projections[k][i] -= steps * frame.projections[j][i];
                    }
                    changed = true;
                }
            }
            if changed {
                frame.orthogonalise(k, &lattice[k], volume);
            }
            if k > 0 && frame.squares[k] < (0.75 - frame.projections[k][k - 1].powi(2)) * frame.squares[k - 1]
            {
                let (row, other) = (lattice[k].to_vec(), lattice[k - 1].to_vec());
                lattice[k].clone_from_slice(&other);
                lattice[k - 1].clone_from_slice(&row);
                k -= 1;
            } else {
                k += 1;
            }
        }
        (k..rank).for_each(|k| frame.orthogonalise(k, &lattice[k], volume));
        Ok(frame)
    }

    fn orthogonalise<T: Lane>(&mut self, k: usize, weights: &[T], volume: f64) {
        self.basis[k].iter_mut().zip(weights).for_each(|(entry, weight)| *entry = float(weight) / volume);
        let (earlier, rest) = self.orthogonal.split_at_mut(k);
        rest[0].copy_from_slice(&self.basis[k]);
        for (j, other) in earlier.iter().enumerate() {
            let projection = dot(&rest[0], other) / self.squares[j];
            rest[0].iter_mut().zip(other).for_each(|(entry, other)| *entry -= projection * other);
            self.projections[k][j] = projection;
        }
        self.squares[k] = dot(&rest[0], &rest[0]);
    }
}

/// An enumeration of the lattice points in a ball, from its centre outwards.
struct Search<'a> {
    frame: &'a Frame,
    /// The centre in the orthogonal basis.
    centre: Vec<f64>,
    coefficients: Vec<f64>,
    nodes_left: u64,
    best: Option<Vec<f64>>,
    best_height: f64,
}

impl<'a> Search<'a> {
    /// Looks for the lowest point of the simplex under the `ceiling`, in a ball that holds most of its part
    /// below `height`. The square of that ball's radius is multiplied by `spread`.
    fn run(frame: &'a Frame, height: f64, spread: f64, ceiling: f64, budget: u64) -> Self {
        let rank = frame.basis.len();
        let middle = height / rank as f64;
        let along = |(axis, square): (&Vec<f64>, &f64)| middle * axis.iter().sum::<f64>() / square;
        let centre = frame.orthogonal.iter().zip(&frame.squares).map(along).collect();
        let mut search = Self {
            frame,
            centre,
            coefficients: vec![0.0; rank],
            nodes_left: budget,
            best: None,
            best_height: ceiling,
        };
        search.descend(rank, height * middle * spread);
        search
    }

    /// Tries the coefficients below `level`, within this squared distance.
    fn descend(&mut self, level: usize, room: f64) {
        let Some(k) = level.checked_sub(1) else {
            return self.consider();
        };
        let shift: f64 =
            (level..self.centre.len()).map(|j| self.coefficients[j] * self.frame.projections[j][k]).sum();
        let ideal = self.centre[k] - shift;
        let (mut value, mut step) = (ideal.round(), 1f64.copysign(ideal - ideal.round()));
        loop {
            let left = room - (value - ideal).powi(2) * self.frame.squares[k];
            if left < 0.0 || self.nodes_left == 0 {
                return;
            }
            // Once there is a point, a better one is not worth a long search.
            self.nodes_left =
                if self.best.is_some() { self.nodes_left.min(1000) } else { self.nodes_left } - 1;
            self.coefficients[k] = value;
            self.descend(k, left);
            value += step;
            step = -step - step.signum();
        }
    }

    fn consider(&mut self) {
        let mut height = 0.0;
        for ray in 0..self.centre.len() {
            let weight: f64 =
                self.coefficients.iter().zip(&self.frame.basis).map(|(c, row)| c * row[ray]).sum();
            if !(-1e-13 * self.best_height..LARGEST_PART).contains(&weight) {
                return;
            }
            height += weight;
        }
        if height > 0.0 && height < self.best_height * (1.0 - 1e-9) {
            (self.best, self.best_height) = (Some(self.coefficients.clone()), height);
        }
    }
}
