//! The vertices of a polytope and a basis that suits its shape, in floating point.
//!
//! All of this may be wrong. It only steers, and the basis is a basis whatever the rounding did.

use std::cmp::Ordering;

use exact::prelude::*;
use exact::{Integer, Matrix, vector};

use super::projections::adjacent_pairs;
use crate::context::Context;
use crate::error::Error;

/// A unit form that is smaller than this on a unit vector is taken to vanish there.
const TOLERANCE: f64 = 1e-13;
/// Beyond this many rays, going through their pairs is slower than an exact hull.
const MOST_RAYS: usize = 1 << 13;
/// The most steps of a lattice reduction, for each entry of the basis.
const STEPS: usize = 64;

/// Approximate vertices.
pub(super) struct Sketch {
    /// For each coordinate after the level, its value at each vertex.
    columns: Vec<Vec<f64>>,
    /// For each form, the vertices on it, as a bit set.
    pub(super) incidence: Vec<Vec<u64>>,
}

impl Sketch {
    /// The polytope on which the forms are non-negative, by double description. The level comes first.
    pub(super) fn new(forms: &[Vec<Integer>], context: &Context) -> Result<Option<Self>, Error> {
        let forms: Vec<Vec<f64>> = forms.iter().map(|form| direction(form)).collect();
        let (rank, words) = (forms[0].len(), forms.len().div_ceil(64));
        let Some((chosen, mut rays)) = simplex(&forms) else { return Ok(None) };
        let mut sets = vec![0; rank * words];
        for (k, set) in sets.chunks_exact_mut(words).enumerate() {
            chosen.iter().filter(|&&i| i != chosen[k]).for_each(|i| set[i / 64] |= 1 << (i % 64));
        }
        for (i, form) in forms.iter().enumerate().filter(|(i, _)| !chosen.contains(i)) {
            let values: Vec<f64> = rays.iter().map(|ray| dot(form, ray)).collect();
            let side =
                |&value: &f64| if value.abs() < TOLERANCE { Ordering::Equal } else { value.total_cmp(&0.0) };
            let sides: Vec<Ordering> = values.iter().map(side).collect();
            let (mut next, mut next_sets) = (Vec::new(), Vec::new());
            let mut keep = |ray: Vec<f64>, [a, b]: [usize; 2], is_on: bool| {
                next_sets.extend((0..words).map(|word| sets[a * words + word] & sets[b * words + word]));
                next_sets[next.len() * words + i / 64] |= u64::from(is_on) << (i % 64);
                next.push(ray);
            };
            for [a, b] in adjacent_pairs(&sets, &sides, Ordering::Less, rank - 2, context)? {
                let sum = rays[a].iter().zip(&rays[b]).map(|(x, y)| values[b] * x - values[a] * y);
                keep(normalised(sum.collect()), [a, b], true);
            }
            for (a, ray) in rays.into_iter().enumerate().filter(|(a, _)| sides[*a].is_ge()) {
                keep(ray, [a, a], sides[a].is_eq());
            }
            (rays, sets) = (next, next_sets);
            if !(rank..=MOST_RAYS).contains(&rays.len()) {
                return Ok(None);
            }
        }
        let mut incidence = vec![vec![0; rays.len().div_ceil(64)]; forms.len()];
        for (k, set) in sets.chunks_exact(words).enumerate() {
            for (i, on) in incidence.iter_mut().enumerate() {
                on[k / 64] |= (set[i / 64] >> (i % 64) & 1) << (k % 64);
            }
        }
        let columns = (1..rank).map(|j| rays.iter().map(|ray| ray[j] / ray[0]).collect()).collect();
        Ok(rays.iter().all(|ray| ray[0] > TOLERANCE).then_some(Self { columns, incidence }))
    }

    /// The mean of the vertices.
    pub(super) fn centre(&self) -> Vec<f64> {
        self.columns.iter().map(|column| column.iter().sum::<f64>() / column.len() as f64).collect()
    }

    /// The most by which a coordinate of a vertex differs from that of the centre.
    pub(super) fn radius(&self) -> f64 {
        self.offsets().iter().flatten().fold(0.0, |most, x| x.abs().max(most))
    }

    fn offsets(&self) -> Vec<Vec<f64>> {
        let moved = |(column, mean): (&Vec<f64>, f64)| column.iter().map(|x| x - mean).collect();
        self.columns.iter().zip(self.centre()).map(moved).collect()
    }

    /// Changes to LLL-reduced coordinates, the narrowest first, and returns their basis in the old ones.
    pub(super) fn reduce(&mut self) -> Matrix {
        let (size, mut axes) = (self.columns.len(), self.offsets());
        let (mut squares, mut mu) = (Vec::new(), vec![vec![0.0; size]; size]);
        for k in 0..size {
            let (done, later) = axes.split_at_mut(k + 1);
            squares.push(dot(&done[k], &done[k]));
            for (axis, mu) in later.iter_mut().zip(&mut mu[k + 1..]) {
                mu[k] = dot(axis, &done[k]) / squares[k];
                subtract(axis, mu[k], &done[k]);
            }
        }
        let (mut basis, mut k) = (Matrix::identity(size + 1).into_rows(), 1);
        for _ in 0..STEPS * size * size {
            if k >= size {
                break;
            }
            for j in (0..k).rev() {
                let quotient = mu[k][j].round() as i64;
                if quotient != 0 {
                    for rows in [&mut self.columns, &mut mu] {
                        let (earlier, rest) = rows.split_at_mut(k);
                        subtract(&mut rest[0], quotient as f64, &earlier[j]);
                    }
                    mu[k][j] -= quotient as f64;
                    let (earlier, rest) = basis.split_at_mut(k + 1);
                    vector::add_multiple(&mut earlier[j + 1], &quotient.into(), &rest[0]);
                }
            }
            let old = mu[k][k - 1];
            let square = squares[k] + old * old * squares[k - 1];
            if square >= 0.99 * squares[k - 1] {
                k += 1;
                continue;
            }
            let new = old * squares[k - 1] / square;
            (squares[k - 1], squares[k]) = (square, squares[k - 1] * squares[k] / square);
            self.columns.swap(k - 1, k);
            basis.swap(k, k + 1);
            mu.swap(k - 1, k);
            (mu[k - 1][k - 1], mu[k][k - 1]) = (0.0, new);
            for row in &mut mu[k + 1..] {
                let rest = row[k - 1] - old * row[k];
                (row[k - 1], row[k]) = (row[k] + new * rest, rest);
            }
            k = (k - 1).max(1);
        }
        Matrix::new(size + 1, basis)
    }
}

/// Independent forms, and for each the ray on which only the others vanish.
fn simplex(forms: &[Vec<f64>]) -> Option<(Vec<usize>, Vec<Vec<f64>>)> {
    let rank = forms[0].len();
    let mut rays: Vec<Vec<f64>> = (0..rank).map(|i| direction(&vector::unit(rank, i))).collect();
    let mut chosen = Vec::new();
    for k in 0..rank {
        let values = forms.iter().map(|form| dot(form, &rays[k])).enumerate();
        let (i, value) = values.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))?;
        if value.abs() < TOLERANCE {
            return None;
        }
        let pivot: Vec<f64> = rays[k].iter().map(|x| x / value).collect();
        for ray in &mut rays {
            let value = dot(&forms[i], ray);
            subtract(ray, value, &pivot);
        }
        rays[k] = pivot;
        chosen.push(i);
    }
    Some((chosen, rays.into_iter().map(normalised).collect()))
}

/// The unit vector along a non-zero vector of any size.
fn direction(v: &[Integer]) -> Vec<f64> {
    let excess = v.iter().map(Integer::bits).max().unwrap_or(0).saturating_sub(256);
    let scale = Integer::from(2).pow(excess as u32);
    normalised(v.iter().map(|x| (x / &scale).to_f64().unwrap_or(f64::NAN)).collect())
}

fn normalised(mut v: Vec<f64>) -> Vec<f64> {
    let scale = dot(&v, &v).sqrt().recip();
    v.iter_mut().for_each(|x| *x *= scale);
    v
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

fn subtract(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(x, y)| *x -= factor * y);
}
