//! Both algorithms at once, taking turns on the processors.
//!
//! Neither running time can be predicted, and they often differ by orders of magnitude. So the likelier
//! winner starts, and hands over for a fixed share of the time until one of them is done.

use std::sync::{Condvar, Mutex, Once, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use exact::{Matrix, Stopped};

use crate::context::Context;
use crate::problem::{Problem, Shape};
use crate::solution::Generators;
use crate::{Error, Vectors, dual, primal};

/// The favourite's first turn, in which most small cones are finished, is this times its advantage.
const FIRST_TURN: Duration = Duration::from_millis(8);
/// The favourite gets at least this many times as long as the challenger.
const ADVANTAGE: f64 = 4.0;

/// With this many facets, the dual algorithm runs only if the primal one fails.
const MANY_FACETS: usize = 2000;
/// With coefficients of more bits, the dual algorithm rarely ends.
const HUGE_BITS: u64 = 20;

pub(crate) type Algorithm<'a, R> = &'a (dyn Fn(&Problem, &Context) -> Result<R, Error> + Sync);

pub(crate) fn solve(problem: &Problem, context: &Context) -> Result<Generators, Error> {
    // Only the dual algorithm gains from a truncation.
    if !context.truncation.is_empty() || !primal_is_likelier(problem) {
        return run(&dual::solve, &primal::solve, problem, context);
    }
    let (Shape::Rays(rays), false) = (&problem.shape, problem.inhomogeneous) else {
        return run(&primal::solve, &dual::solve, problem, context);
    };
    // Both need the facets, so the race begins when those are known.
    let (baton, known) = (Baton::new(f64::INFINITY), OnceLock::new());
    let on_facets = |facets: &Vectors| {
        known.get_or_init(|| {
            let advantage = advantage_of_rays(rays.len(), facets);
            baton.update(|turn| (turn.advantage, turn.since) = (advantage, Instant::now()));
            facets.clone()
        });
    };
    let favourite = |problem: &Problem, context: &Context| {
        primal::solve(problem, &Context { on_facets: Some(&on_facets), ..*context })
    };
    let challenger = |problem: &Problem, context: &Context| match known.get() {
        Some(facets) => dual::from_forms(problem, &facets.iter().collect::<Vec<_>>(), context),
        None => dual::solve(problem, context),
    };
    contest(&favourite, &challenger, &baton, problem, context)
}

/// The dual algorithm is rarely quicker from rays, unless they are many more than the facets and those are short.
fn advantage_of_rays(rays: usize, facets: &Vectors) -> f64 {
    match facets.len() {
        MANY_FACETS.. => f64::INFINITY,
        count
            if 2 * count <= rays
                && facets.dimension() > 4
                && facets.bounds().iter().all(|x| x.bits() <= 4) =>
        {
            1.0 / 3.0
        }
        _ => 3.0 * ADVANTAGE,
    }
}

pub(crate) fn run<R: Send>(
    favourite: Algorithm<R>,
    challenger: Algorithm<R>,
    problem: &Problem,
    context: &Context,
) -> Result<R, Error> {
    // From rays, the dual algorithm needs the same convex hull first, and is rarely quicker.
    let advantage = if matches!(problem.shape, Shape::Rays(_)) { 3.0 * ADVANTAGE } else { ADVANTAGE };
    contest(favourite, challenger, &Baton::new(advantage), problem, context)
}

fn contest<R: Send>(
    favourite: Algorithm<R>,
    challenger: Algorithm<R>,
    baton: &Baton,
    problem: &Problem,
    context: &Context,
) -> Result<R, Error> {
    let (started, upset) = (Once::new(), Mutex::new(None));
    let challenge = |threads: usize| {
        let _leaves = Leaving(baton);
        // The favourite's threads wait inside the gate, so the challenger needs others.
        let Ok(pool) = rayon::ThreadPoolBuilder::new().num_threads(threads).build() else { return };
        let (control, gate) = (context.control.subtask(), || {
            (context.gate)().and_then(|()| baton.wait(Runner::Challenger, &|| {}))
        });
        let context = Context { control: &control, gate: &gate, ..*context };
        let result = pool.install(|| challenger(problem, &context));
        if !matches!(result, Err(Error::Stopped(_) | Error::TooLarge)) {
            *upset.lock().unwrap_or_else(PoisonError::into_inner) = Some(result);
            baton.finish();
        }
    };
    let result = std::thread::scope(|scope| {
        let _leaves = Leaving(baton);
        let start = || {
            started.call_once(|| {
                let threads = rayon::current_num_threads();
                scope.spawn(move || challenge(threads));
            });
        };
        let gate = || (context.gate)().and_then(|()| baton.wait(Runner::Favourite, &start));
        let result = favourite(problem, &Context { gate: &gate, ..*context });
        match result {
            Err(Error::TooLarge) => start(),
            _ => baton.finish(),
        }
        result
    });
    context.control.check()?;
    upset.into_inner().unwrap_or_else(PoisonError::into_inner).unwrap_or(result)
}

pub(crate) fn has_huge_coefficients(problem: &Problem) -> bool {
    problem.constraints.iter().flatten().any(|entry| entry.bits() > HUGE_BITS)
}

/// From inequalities, the primal algorithm has to find the rays and triangulate. That is easy in low
/// rank and for a simplex, and pays for a simplex if its inequalities have a large index, and for huge coefficients.
pub(crate) fn primal_is_likelier(problem: &Problem) -> bool {
    let Shape::Inequalities(forms) = &problem.shape else {
        return true;
    };
    let index_exceeds = |bits: u64| {
        forms.len() == problem.rank() && Matrix::new(forms.len(), forms.clone()).determinant().bits() > bits
    };
    match problem.rank() {
        ..=4 => true,
        ..=32 if has_huge_coefficients(problem) => true,
        5..=6 => index_exceeds(8),
        rank => (rank <= 32 && index_exceeds(16)) || primal::Bounds::of(problem).is_some(),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Runner {
    Favourite,
    Challenger,
}

struct Turn {
    advantage: f64,
    holder: Runner,
    since: Instant,
    /// The time that the favourite and the challenger have had in their finished turns.
    used: [Duration; 2],
    /// Whether one of them has left.
    uncontested: bool,
    finished: bool,
}

impl Turn {
    /// Turns grow with the time used, so that there are few of them.
    fn is_over(&self) -> bool {
        let [favourite, challenger] = self.used.map(|used| used.as_secs_f64());
        let (elapsed, first_turn) =
            (self.since.elapsed().as_secs_f64(), FIRST_TURN.as_secs_f64() * self.advantage);
        match self.holder {
            Runner::Favourite if self.advantage.is_infinite() => false,
            Runner::Favourite => favourite + elapsed > challenger * self.advantage * 1.25 + first_turn,
            Runner::Challenger => (challenger + elapsed) * self.advantage > favourite - first_turn * 0.75,
        }
    }
}

struct Baton {
    turn: Mutex<Turn>,
    changed: Condvar,
}

impl Baton {
    fn new(advantage: f64) -> Self {
        let (holder, since) = (Runner::Favourite, Instant::now());
        let turn =
            Turn { advantage, holder, since, used: Default::default(), uncontested: false, finished: false };
        Self { turn: Mutex::new(turn), changed: Condvar::new() }
    }

    /// Returns when it is this runner's turn, and fails once the race is over.
    fn wait(&self, runner: Runner, on_handover: &dyn Fn()) -> Result<(), Stopped> {
        let mut turn = self.turn.lock().unwrap_or_else(PoisonError::into_inner);
        if turn.holder == runner && !turn.uncontested && turn.is_over() {
            let elapsed = turn.since.elapsed();
            turn.used[runner as usize] += elapsed;
            turn.holder = if runner == Runner::Favourite { Runner::Challenger } else { Runner::Favourite };
            turn.since = Instant::now();
            on_handover();
            self.changed.notify_all();
        }
        let waits = |turn: &mut Turn| turn.holder != runner && !turn.uncontested && !turn.finished;
        let turn = self.changed.wait_while(turn, waits).unwrap_or_else(PoisonError::into_inner);
        if turn.finished { Err(Stopped) } else { Ok(()) }
    }

    fn update(&self, change: impl FnOnce(&mut Turn)) {
        change(&mut self.turn.lock().unwrap_or_else(PoisonError::into_inner));
        self.changed.notify_all();
    }

    fn finish(&self) {
        self.update(|turn| turn.finished = true);
    }
}

/// Frees the other runner when this one ends, in whatever way.
struct Leaving<'a>(&'a Baton);

impl Drop for Leaving<'_> {
    fn drop(&mut self) {
        self.0.update(|turn| turn.uncontested = true);
    }
}
