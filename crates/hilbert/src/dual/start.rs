//! The first inequalities, which each take away one line, and the layout of the rows.

use exact::prelude::*;
use exact::{Integer, Matrix, Stopped, vector};
use rustc_hash::FxHashMap;

use crate::context::Context;
use crate::problem::Problem;

pub(super) struct Start {
    /// The number of columns. The inequalities come first, led by the level if there is one.
    pub(super) width: usize,
    /// The number of inequalities.
    pub(super) forms: usize,
    /// The column of each ambient coordinate. Often it is that of an inequality.
    pub(super) coordinates: Vec<usize>,
    /// Columns with a lattice vector each, which is positive there and zero in the earlier ones.
    pub(super) pivots: Vec<(usize, Vec<Integer>)>,
    /// Whether the first column is a level, which is not to exceed one.
    pub(super) truncated: bool,
    /// A basis of the vectors on which all inequalities vanish, in ambient coordinates.
    pub(super) lines: Vec<Vec<Integer>>,
}

impl Start {
    pub(super) fn new(
        problem: &Problem,
        inequalities: &[Vec<Integer>],
        context: &Context,
    ) -> Result<Self, Stopped> {
        let (mut columns, mut positions) = (Vec::new(), FxHashMap::default());
        let mut place = |form: Vec<Integer>| {
            *positions.entry(form).or_insert_with_key(|form: &Vec<Integer>| {
                columns.push(form.clone());
                columns.len() - 1
            })
        };
        let all = problem.level().into_iter().chain(inequalities.iter().cloned());
        let forms = all.map(|form| place(form) + 1).max().unwrap_or(0);
        let coordinates: Vec<usize> = problem.basis.transpose().into_rows().into_iter().map(place).collect();
        let width = columns.len();
        let mut rest = Matrix::new(problem.rank(), columns).transpose().into_rows();
        let mut pivots: Vec<(usize, Vec<Integer>)> = Vec::new();
        let mut open: Vec<usize> = (0..forms).collect();
        while let Some(column) = next_pivot(&rest, &open, problem.inhomogeneous) {
            open.retain(|&other| other != column);
            context.check()?;
            let line = clear_column(&mut rest, column);
            for (_, earlier) in &mut pivots {
                let steps = earlier[column].div_floor(&line[column]);
                vector::add_multiple(earlier, &-steps, &line);
            }
            pivots.push((column, line));
        }
        let lines = rest.iter().map(|row| coordinates.iter().map(|&c| row[c].clone()).collect()).collect();
        // The level is the first pivot, unless it vanishes on the whole lattice.
        let truncated = problem.inhomogeneous && pivots.first().is_some_and(|(column, _)| *column == 0);
        Ok(Self { width, forms, coordinates, pivots, truncated, lines })
    }
}

/// The level if it is still to do, and otherwise the inequality whose values on the remaining lines
/// have the least divisor. That is the index by which the lattice differs from a free one. Among
/// equals, small values keep the later ones small.
fn next_pivot(lines: &[Vec<Integer>], open: &[usize], level_first: bool) -> Option<usize> {
    let divisor = |column: usize| lines.iter().fold(Integer::zero(), |gcd, line| gcd.gcd(&line[column]));
    if level_first && !divisor(0).is_zero() {
        return Some(0);
    }
    let size = |column: usize| lines.iter().map(|line| line[column].abs()).sum::<Integer>();
    let mut best = None;
    for &column in open {
        let cost = (divisor(column), size(column), column);
        if cost.1.is_one() {
            return Some(column);
        }
        if !cost.0.is_zero() && best.as_ref().is_none_or(|least| cost < *least) {
            best = Some(cost);
        }
    }
    best.map(|(.., column)| column)
}

/// Runs Euclid's algorithm on a non-zero column, and takes out the one row that stays positive there.
fn clear_column(rows: &mut Vec<Vec<Integer>>, column: usize) -> Vec<Integer> {
    loop {
        let nonzero = (0..rows.len()).filter(|&i| !rows[i][column].is_zero());
        let mut pivot = rows.remove(nonzero.min_by_key(|&i| rows[i][column].abs()).unwrap_or(0));
        if pivot[column].is_negative() {
            pivot = vector::neg(&pivot);
        }
        for row in rows.iter_mut() {
            let steps = &row[column] / &pivot[column];
            vector::add_multiple(row, &-steps, &pivot);
        }
        if rows.iter().all(|row| row[column].is_zero()) {
            return pivot;
        }
        rows.push(pivot);
    }
}
