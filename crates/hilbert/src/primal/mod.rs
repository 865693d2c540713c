//! The primal algorithm: cover the cone by simplicial cones, collect the points of their
//! parallelepipeds, and reduce those.
//!
//! The time grows with the number of facets met on the way, and with the volume of the simplices.

mod bottom;
mod boxed;
mod covering;
mod descent;
mod hoard;
mod intervals;
#[cfg(test)]
mod laws;
mod lifting;
mod membership;
mod parallelepiped;
mod pieces;
mod projections;
mod pyramids;
mod reduction;
mod rounded;
mod runs;
mod screen;
mod short_point;
mod short_table;
mod sieve;
mod simplex;
mod sketch;
mod symmetries;
mod tiny;

use exact::lane::Lane;
use exact::prelude::*;
use exact::{Integer, Matrix, vector};

use crate::Vectors;
use crate::context::Context;
use crate::error::{Error, Interrupt};
use crate::linear_map::combinations;
use crate::order;
use crate::partial::{MOST_FACETS, Source};
use crate::problem::{self, Problem, Shape};
use crate::rows::Rows;
use crate::solution::Generators;
use crate::sorting::sorted_indices;
pub(crate) use boxed::Bounds;
use covering::Covering;
pub(crate) use lifting::tower;
use pyramids::Collector;
use reduction::Reducer;
use rounded::rounded_tower;
pub(crate) use runs::Tower;
use symmetries::Symmetries;

/// The quotient of the lattice by the lines of a cone.
struct Quotient {
    /// Lifts of a basis of the quotient, in ambient coordinates.
    basis: Matrix,
    /// The inequalities of the cone in that basis. They span the dual space.
    inequalities: Vec<Vec<Integer>>,
    lines: Vec<Vec<Integer>>,
}

impl Quotient {
    fn new(problem: &Problem, inequalities: &[Vec<Integer>], context: &Context) -> Result<Self, Error> {
        let forms = Matrix::new(problem.rank(), inequalities.to_vec());
        if problem::equations_of(problem.rank(), inequalities, context)?.is_empty() {
            return Ok(Self {
                basis: problem.basis.clone(),
                inequalities: forms.into_rows(),
                lines: Vec::new(),
            });
        }
        let hermite = forms.transpose().hermite();
        let mut basis = hermite.transform.product(&problem.basis).into_rows();
        let lines = basis.split_off(hermite.rank);
        let mut inequalities = hermite.form.transpose().into_rows();
        inequalities.iter_mut().for_each(|form| form.truncate(hermite.rank));
        Ok(Self { basis: Matrix::new(problem.basis.columns(), basis), inequalities, lines })
    }
}

enum Outcome {
    /// The Hilbert basis, in lattice coordinates.
    Basis(Vectors),
    /// The cone holds a line, and these are its facets.
    NotPointed(Vec<Vec<Integer>>),
}

pub(crate) fn solve(problem: &Problem, context: &Context) -> Result<Generators, Error> {
    match &problem.shape {
        Shape::Rays(rays) => from_rays(problem, rays, context),
        Shape::Inequalities(inequalities) => match tower_without_rays(problem, context)? {
            Some(tower) => Ok(Generators { elements: tower.points(context)?, lines: Vec::new() }),
            None => from_inequalities(problem, inequalities, context),
        },
    }
}

/// The conditions on the points of a polytope, if they can be had without its exact vertices.
pub(crate) fn tower_without_rays(problem: &Problem, context: &Context) -> Result<Option<Tower>, Error> {
    match Bounds::of(problem) {
        Some(bounds) => Ok(Some(bounds.tower(problem))),
        None => rounded_tower(problem, context),
    }
}

fn from_inequalities(
    problem: &Problem,
    inequalities: &[Vec<Integer>],
    context: &Context,
) -> Result<Generators, Error> {
    context.control.begin("finding the extreme rays", None);
    let Quotient { basis, inequalities, lines } = Quotient::new(problem, inequalities, context)?;
    context.partial.inspect(|partial| partial.set_lines(&lines));
    let rank = basis.rows().len();
    let span =
        problem::span(&Matrix::identity(rank), &problem::facets(rank, &inequalities, context)?, context)?;
    let (span, rays) = span.expect("the lattice has full rank");
    let pointed = Problem {
        basis: span.product(&basis),
        shape: Shape::Rays(rays),
        constraints: problem.constraints.clone(),
        ..*problem
    };
    Ok(Generators { lines, ..solve(&pointed, context)? })
}

fn from_rays(problem: &Problem, rays: &[Vec<Integer>], context: &Context) -> Result<Generators, Error> {
    let level = problem.level();
    let elements = match &level {
        _ if rays.is_empty() => Vectors::from_integers(problem.basis.columns(), &[]),
        Some(level) if rays.iter().all(|ray| vector::dot(level, ray).is_positive()) => {
            lifting::lattice_points(problem, level, rays, context)?
        }
        _ => {
            context.partial.inspect(|partial| partial.set_basis(&problem.basis));
            let lanes = [triangulate::<i32>, triangulate::<i64>, triangulate::<Integer>];
            match context.widening(lanes, |triangulate| triangulate(rays, level.as_deref(), context))? {
                Outcome::Basis(basis) => combinations(basis, &problem.basis, context)?,
                Outcome::NotPointed(facets) => return from_inequalities(problem, &facets, context),
            }
        }
    };
    Ok(Generators { elements, lines: Vec::new() })
}

fn triangulate<T: Lane>(
    rays: &[Vec<Integer>],
    level: Option<&[Integer]>,
    context: &Context,
) -> Result<Outcome, Interrupt> {
    let rays = Rows::<T>::from_integers(rays[0].len(), rays)?;
    let grading = bottom::flat_grading(&rays)?;
    let rays = if grading.is_some() { order::for_hull(&rays, context)? } else { shortest_first(&rays) };
    if let Some((partial, grading)) = context.partial.zip(grading.as_ref()) {
        partial.add_lowest(Source::Rays, Vectors::from_rows(&rays), grading);
    }
    let (is_flat, mut symmetries) = (grading.is_some(), Symmetries::new(level));
    let mut covering = Covering::new(&rays, is_flat, &mut symmetries, context)?;
    // Each ray in a piece costs about the square of the rank.
    let work = (covering.pieces.rays.len() - rays.width()) as u64 * (rays.width() as u64).pow(2);
    // Rays of one degree that generate the monoid are its basis, and nobody then needs the other facets.
    let mut candidates = None;
    if covering.lacks_many_facets(rays.len())
        && context.inspect.is_none()
        && let Some(shadows) = symmetries.shadows(&rays, work, context)?
    {
        match Collector::new(&rays, level, None, context)?.collect_orbits(&covering, shadows) {
            Ok(found) if level.is_none() && found.len() == rays.len() => return Ok(Outcome::Basis(found)),
            Err(Interrupt::Crowded) => {}
            found => candidates = Some(found?),
        }
    }
    covering.complete_facets(&rays, &symmetries, context)?;
    context.on_facets.inspect(|hear| hear(&covering.facets));
    if !covering.is_pointed {
        return Ok(Outcome::NotPointed(covering.facets.iter().collect()));
    }
    let order = covering.telling_order(&rays);
    let reducer = Reducer::new(&rays, &covering.facets, &order, grading);
    if let Some(partial) = context.partial {
        let some = covering.facets.select(&order[..order.len().min(MOST_FACETS)]);
        partial.add_extreme(Vectors::from_rows(&rays), some);
    }
    drop(order);
    let collector = Collector::new(&rays, level, Some(&reducer), context)?;
    let candidates = if let Some(candidates) = candidates {
        candidates
    } else if !is_flat && bottom::is_worthwhile(&rays, &reducer) {
        collector.collect(&bottom::pieces(&rays, context)?)?
    } else if let Some(shadows) = symmetries.shadows(&rays, work, context)? {
        collector.collect_orbits(&covering, shadows)?
    } else {
        collector.collect(&covering.pieces)?
    };
    context.control.begin("reducing", None);
    Ok(Outcome::Basis(reducer.irreducible(&candidates, symmetries.generators(), context)?))
}

/// Short rays span small simplices, and often make the long ones redundant.
fn shortest_first<T: Lane>(rays: &Rows<T>) -> Rows<T> {
    let length = |ray: &[T]| ray.iter().map(|entry| entry.widen().abs()).sum::<Integer>().saturated();
    let keyed = (0..rays.len()).map(|i| (length(&rays[i]), i));
    rays.select(sorted_indices(keyed.collect(), &|a, b| rays[a].cmp(&rays[b])))
}
