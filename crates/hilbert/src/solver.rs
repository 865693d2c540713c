//! From a system to its solution, by the chosen algorithm.

use exact::{Control, Integer};
use polytope::Polyhedron;

use crate::context::Context;
use crate::linear_map::combinations;
use crate::partial::{Part, Source};
use crate::problem::Problem;
use crate::solution::Generators;
use crate::system::{Method, System};
use crate::{Error, PartialBasis, Solution, Vectors, crowding, dual, monoid, primal, race};

impl System {
    /// Finds the minimal generators.
    pub fn solve(&self, control: &Control) -> Result<Solution, Error> {
        // From a thread of the pool, the many short parallel steps need no hand-over.
        rayon::scope(|_| self.solve_in(&self.context(control)))
    }

    /// The same, while `partial` shows to any thread what is proved so far.
    pub fn solve_watched(&self, control: &Control, partial: &PartialBasis) -> Result<Solution, Error> {
        partial.start(self.ambient, self.inhomogeneous, &self.truncation);
        rayon::scope(|_| self.solve_in(&Context { partial: Some(partial), ..self.context(control) }))
    }

    pub(crate) fn context<'a>(&'a self, control: &'a Control) -> Context<'a> {
        // Sorting holds two copies of a vector, of at least a byte for each entry, and an index.
        let room = self.memory.map(|bytes| bytes / (2 * self.ambient as u64 + 8));
        Context {
            symmetry: !self.ignores_symmetry,
            room,
            truncation: &self.truncation,
            ..Context::new(control)
        }
    }

    pub(crate) fn solve_in(&self, context: &Context) -> Result<Solution, Error> {
        context.check()?;
        let problem = Problem::new(self, context)?;
        if self.is_monoid {
            return Ok(Solution::new(monoid::minimal_generators(self, context)?, self.ambient, false));
        }
        // A truncated answer may be small however large the whole one is.
        let context = &Context { room: context.room.filter(|_| self.truncation.is_empty()), ..*context };
        let generators = crowding::guarded(&problem, context, |context| match self.method {
            Method::Auto => race::solve(&problem, context),
            Method::Dual => dual::solve(&problem, context),
            Method::Primal => primal::solve(&problem, context),
        })?;
        Ok(Solution::new(generators, self.ambient, self.inhomogeneous).truncated(&self.truncation))
    }
}

/// The lattice points of a polytope, in lexicographic order.
///
/// For an unbounded polyhedron, these are the fewest points from which all others are reached by
/// adding lattice points of the tail cone.
pub fn lattice_points(polyhedron: &Polyhedron, control: &Control) -> Result<Vec<Vec<Integer>>, Error> {
    let tail = polyhedron.tail_cone();
    let solution = System::new(polyhedron.ambient_dimension())
        .vertices(polyhedron.vertices().to_vec())
        .rays(tail.generators())
        .method(if tail.dimension() == 0 { Method::Primal } else { Method::Auto })
        .solve(control)?;
    Ok(solution.module_generators().iter().collect())
}

impl PartialBasis {
    /// Some of the vectors of the solution: those that are proved to belong to it so far, up to a few
    /// million entries. The lineality is either whole or empty.
    pub fn proved(&self) -> Solution {
        let (state, control) = (self.state().clone(), Control::new());
        let (context, width) = (Context::new(&control), state.ambient + usize::from(state.inhomogeneous));
        let ambient = |(source, part): &(Source, Part)| match (source, &state.basis) {
            (Source::Dual | Source::Lifting, _) | (_, None) => part().ok(),
            (_, Some(basis)) => combinations(part().ok()?, basis, &context).ok(),
        };
        let elements = Vectors::union(width, &state.parts.iter().filter_map(ambient).collect::<Vec<_>>());
        Solution::new(Generators { elements, lines: state.lines }, state.ambient, state.inhomogeneous)
            .truncated(&state.truncation)
    }
}
