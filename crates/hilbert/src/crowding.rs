//! A proof that a Hilbert basis has more elements than there is room for.
//!
//! If a positive form is at least m on all lattice points of a cone but the origin, then the points on
//! which it is below 2m are irreducible. They are counted in runs, without being listed. The forms tried
//! are the bounded facets of the hull of the lowest points met so far, plus the cone.

use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use exact::prelude::*;
use exact::{Control, Integer, Matrix, Stopped, vector};
use rustc_hash::FxHashSet;

use crate::Error;
use crate::context::Context;
use crate::generated::{Splitting, by_rays, on_rays};
use crate::primal::{self, Tower};
use crate::problem::{self, Problem, Shape};

/// The search starts if the computation is not done after this time,
const DELAY: Duration = Duration::from_millis(250);
/// and is given up after this.
const PATIENCE: Duration = Duration::from_secs(1);
/// In higher rank, the projections take too long.
const MOST_RANK: usize = 10;
/// The most low points that one form adds.
const LOW_POINTS: u64 = 32;

/// Runs `solve`, and beside it the search for a proof that its answer cannot fit.
pub(crate) fn guarded<R>(
    problem: &Problem,
    context: &Context,
    solve: impl FnOnce(&Context) -> Result<R, Error>,
) -> Result<R, Error> {
    let Some(room) = context.room.filter(|&room| may_exceed(problem, room)) else { return solve(context) };
    let (is_over, is_crowded) = (&AtomicBool::new(false), &AtomicBool::new(false));
    let unless = |flag: bool| if flag { Err(Stopped) } else { Ok(()) };
    let (begun, started) = (Instant::now(), Once::new());
    let search = move || {
        let Ok(pool) = rayon::ThreadPoolBuilder::new().num_threads(1).build() else { return };
        let (control, start) = (Control::new(), Instant::now());
        let gate = || unless(is_over.load(Relaxed) || start.elapsed() > PATIENCE);
        let proof =
            pool.install(|| exceeds(problem, room, &Context { gate: &gate, ..Context::new(&control) }));
        is_crowded.store(proof == Ok(true), Relaxed);
    };
    let result = std::thread::scope(|scope| {
        let gate = || {
            if !started.is_completed() && begun.elapsed() > DELAY {
                // Without a thread to spare, there is only no early refusal.
                started.call_once(|| _ = std::thread::Builder::new().spawn_scoped(scope, search));
            }
            unless(is_crowded.load(Relaxed))
        };
        let result = solve(&Context { gate: &gate, ..*context });
        is_over.store(true, Relaxed);
        result
    });
    result.map_err(|error| if is_crowded.load(Relaxed) { Error::TooMany { room } } else { error })
}

/// Whether the entries are large enough for a simplex to have that volume.
fn may_exceed(problem: &Problem, room: u64) -> bool {
    let (rows, rank) = (problem.shape.rows(), problem.rank() as u64);
    let power = if matches!(problem.shape, Shape::Rays(_)) { rank } else { rank * rank };
    let bits = || rows.iter().flatten().map(Integer::bits).max().unwrap_or(0) + 1;
    problem.rank() <= MOST_RANK && bits() * power >= u64::from(room.max(1).ilog2())
}

/// Whether the cone, or a polyhedron's tail cone, is shown to have more than `room` irreducible points.
pub(crate) fn exceeds(problem: &Problem, room: u64, context: &Context) -> Result<bool, Error> {
    let (cone, mut rays) = by_rays(problem, context)?;
    if let Some(level) = cone.level() {
        rays.retain(|ray| vector::dot(&level, ray).is_zero());
    }
    let (span, rays) =
        problem::span(&Matrix::identity(cone.rank()), &rays, context)?.expect("the rank is full");
    let rank = span.rows().len();
    let rays = Splitting::of_lines(rank, &rays, &problem::facets(rank, &rays, context)?).directions(&rays);
    let Some(rank) = rays.first().map(Vec::len) else { return Ok(false) };
    let raised = |v: &Vec<Integer>, level: i64| [&v[..], &[level.into()]].concat();
    let mut hull: Vec<_> = rays.iter().flat_map(|ray| [raised(ray, 0), raised(ray, 1)]).collect();
    let mut tried = FxHashSet::default();
    // Each round but the last adds a lattice point below the hull, and those are finitely many.
    loop {
        let before = hull.len();
        for facet in problem::facets(rank + 1, &hull, context)? {
            let form = vector::primitive(facet[..rank].to_vec());
            if !rays.iter().all(|ray| vector::dot(&form, ray).is_positive()) || !tried.insert(form.clone()) {
                continue;
            }
            let height = -&facet[rank] / vector::content(&facet[..rank]);
            let (least, low) = lowest(&rays, &form, height, context)?;
            let irreducible = up_to(&rays, &form, &(&least + &least - Integer::one()), context)?;
            // The origin is counted too.
            match irreducible.count(Some(room.saturating_add(1)), context) {
                Err(Error::TooMany { .. }) => return Ok(true),
                other => other?,
            };
            hull.extend(low);
        }
        if hull.len() == before {
            return Ok(false);
        }
    }
}

/// The least positive value of a form that takes the value `height`, and some points below that height.
fn lowest(
    rays: &[Vec<Integer>],
    form: &[Integer],
    height: Integer,
    context: &Context,
) -> Result<(Integer, Vec<Vec<Integer>>), Error> {
    let (mut empty, mut taken) = (Integer::zero(), height);
    let mut bound = &taken - Integer::one();
    while bound > empty {
        match up_to(rays, form, &bound, context)?.points(&Context { room: Some(LOW_POINTS), ..*context }) {
            Ok(points) => {
                let low: Vec<_> =
                    points.iter().filter(|point| !vector::is_zero(&point[..form.len()])).collect();
                match low.iter().map(|point| vector::dot(form, &point[..form.len()])).min() {
                    Some(least) => return Ok((least, low)),
                    None => empty = bound,
                }
            }
            Err(Error::TooMany { .. }) => taken = bound,
            Err(error) => return Err(error),
        }
        bound = (&empty + &taken) / Integer::from(2);
    }
    Ok((taken, Vec::new()))
}

/// The points of the cone on which the form is at most a positive bound, each followed by a one.
fn up_to(
    rays: &[Vec<Integer>],
    form: &[Integer],
    bound: &Integer,
    context: &Context,
) -> Result<Tower, Error> {
    let level = vector::unit(form.len() + 1, form.len());
    let top = rays.iter().map(|ray| [vector::scale(bound, ray), vec![vector::dot(form, ray)]].concat());
    let vertices = problem::distinct_directions([level.clone()].into_iter().chain(top));
    primal::tower(&on_rays(Matrix::identity(level.len()), &vertices, true), &level, &vertices, context)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::System;

    #[test]
    fn the_bound_never_exceeds_the_size_of_the_basis() {
        let (mut rng, control, mut shown) = (fastrand::Rng::with_seed(1), Control::new(), 0);
        let context = Context::new(&control);
        for _ in 0..100 {
            let width = rng.usize(2..=3);
            let rays = (0..rng.usize(2..=4)).map(|_| (0..width).map(|_| rng.i64(-9..30).into()).collect());
            let system = System::new(width).rays(rays.collect());
            let size = system.solve(&control).unwrap().hilbert_basis().len() as u64;
            let problem = Problem::new(&system, &context).unwrap();
            assert_eq!(exceeds(&problem, size, &context), Ok(false), "{system:?}");
            shown += usize::from(exceeds(&problem, size / 8, &context) == Ok(true));
        }
        assert!(shown > 50);
    }
}
