//! The dual algorithm of Pottier, Bruns and Ichim: cut the lattice by one half-space after another,
//! and carry the Hilbert basis along.
//!
//! An element is a row of its values under all inequalities, followed by its coordinates. The time
//! grows with the intermediate bases, and with the size of the values.

mod completion;
mod half_space;
mod known;
mod pairs;
mod start;
mod summands;
mod symmetries;

use exact::Integer;
use exact::lane::Lane;
use exact::prelude::*;

use crate::Vectors;
use crate::context::Context;
use crate::error::{Error, Interrupt};
use crate::problem::{self, Problem, Shape};
use crate::rows::Rows;
use crate::solution::Generators;
use half_space::Cut;
use known::Completion;
use start::Start;

/// The entries of a basis of this size have done most of their growing.
const MATURE_BASIS: usize = 1 << 15;
/// A search for symmetries may take one multiplication for this many pairs.
const PAIRS_PER_STEP: u64 = 8;
/// In the tests, small cuts pay for a search.
const LEAST_STEPS: u64 = if cfg!(test) { 1 << 20 } else { 0 };

pub(crate) fn solve(problem: &Problem, context: &Context) -> Result<Generators, Error> {
    match &problem.shape {
        Shape::Inequalities(forms) => from_forms(problem, forms, context),
        Shape::Rays(rays) => from_forms(problem, &problem::facets(problem.rank(), rays, context)?, context),
    }
}

/// For inequalities that describe the cone.
pub(crate) fn from_forms(
    problem: &Problem,
    forms: &[Vec<Integer>],
    context: &Context,
) -> Result<Generators, Error> {
    let start = Start::new(problem, forms, context)?;
    context.control.begin("cutting by half-spaces", Some(start.forms as u64));
    // While the pivots are one, the monoid is free on their lines.
    let (free, rest) = start
        .pivots
        .split_at(start.pivots.iter().take_while(|(column, line)| line[*column].is_one()).count());
    let mut basis = Vectors::new(start.width, free.iter().map(|(_, line)| &line[..]));
    let mut done: Vec<usize> = free.iter().map(|(column, _)| *column).collect();
    context.control.advance(done.len() as u64);
    let bound = |(i, most): &(usize, Integer)| Some((start.coordinates[*i], most.to_i64()?));
    let bounds: &[_] = &context.truncation.iter().filter_map(bound).collect::<Vec<_>>();
    context.partial.inspect(|partial| partial.set_lines(&start.lines));
    let (truncated, finished) = (start.truncated, Some(&start));
    let plain = Cut { done: &[], column: 0, line: None, truncated, bounds, symmetries: &[], finished };
    for (column, line) in rest {
        let finished = finished.filter(|_| done.len() + 1 == start.pivots.len());
        basis =
            cut(basis, &Cut { done: &done, column: *column, line: Some(line), finished, ..plain }, context)?;
        done.push(*column);
    }
    let mut pending: Vec<usize> = (0..start.forms).filter(|column| !done.contains(column)).collect();
    while let Some((column, pairs)) = cheapest(&basis, &mut pending, context)? {
        // Bounds on coordinates need not be symmetric.
        let budget = if bounds.is_empty() { pairs / PAIRS_PER_STEP + LEAST_STEPS } else { 0 };
        let symmetries = &symmetries::of_cut(&start, &done, column, budget, context)?;
        basis = cut(basis, &Cut { done: &done, column, symmetries, ..plain }, context)?;
        pending.retain(|&other| other != column);
        done.push(column);
    }
    Ok(Generators { elements: basis.project(&start.coordinates), lines: start.lines })
}

/// Drops the inequalities that hold already, and names the one with the fewest elements off its
/// hyperplane, since only those form sums, with the number of pairs across it.
fn cheapest(
    basis: &Vectors,
    pending: &mut Vec<usize>,
    context: &Context,
) -> Result<Option<(usize, u64)>, Error> {
    context.check()?;
    let (mut costs, before, [above, below]) = (Vec::new(), pending.len(), basis.sign_counts());
    for column in std::mem::take(pending) {
        let (above, below) = (u64::from(above[column]), u64::from(below[column]));
        if below > 0 {
            pending.push(column);
            costs.push((above + below, above, column));
        }
    }
    context.control.advance((before - pending.len()) as u64);
    Ok(costs.into_iter().min().map(|(off, above, column)| (column, above.saturating_mul(off - above))))
}

/// The Hilbert basis after a cut.
fn cut(basis: Vectors, cut: &Cut, context: &Context) -> Result<Vectors, Error> {
    let lanes = [cut_on::<i8>, cut_on::<i16>, cut_on::<i32>, cut_on::<i64>, cut_on::<Integer>];
    // Entries grow during a cut, and an overflow near its end would waste all of it.
    let growth = if basis.len() < MATURE_BASIS { 8 } else { 2 };
    let headroom = basis.bounds().into_iter().max().unwrap_or_default() * Integer::from(growth);
    let basis = context.widening(lanes, |cut_on| cut_on(&basis, cut, &headroom, context))?;
    context.control.advance(1);
    Ok(basis)
}

fn cut_on<T: Lane>(
    basis: &Vectors,
    cut: &Cut,
    headroom: &Integer,
    context: &Context,
) -> Result<Vectors, Interrupt> {
    T::narrow(headroom)?;
    let mut rows = basis.to_rows::<T>()?;
    let line = cut.line.map(|line| line.iter().map(T::narrow).collect::<Result<Vec<T>, _>>()).transpose()?;
    if let Some(line) = &line {
        rows = nearest_to_hyperplane(&rows, line, cut.column)?;
    }
    if rows.iter().any(|row| row[cut.column].side().is_lt()) {
        rows = Completion::new(rows, cut)?.complete(cut, context)?;
    }
    rows.retain(|row| row[cut.column].side().is_ge());
    if let Some(line) = line.filter(|line| !cut.truncated || line[0].saturated() <= 1) {
        rows.push(&line);
    }
    Ok(Vectors::from_rows(&rows))
}

/// Moves each element along the line to just above the hyperplane, and if it misses it also to just below.
fn nearest_to_hyperplane<T: Lane>(rows: &Rows<T>, line: &[T], column: usize) -> Result<Rows<T>, Interrupt> {
    let (one, mut moved) = (T::store(1)?, Rows::new(rows.width()));
    for row in rows.iter() {
        let steps = T::narrow(&row[column].widen().div_floor(&line[column].widen()))?;
        let mut row = row.to_vec();
        T::eliminate(&mut row, &one, &steps, line, &one)?;
        moved.push(&row);
        if row[column].side().is_gt() {
            T::eliminate(&mut row, &one, &one, line, &one)?;
            moved.push(&row);
        }
    }
    Ok(moved)
}
