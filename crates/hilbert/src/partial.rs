//! The elements that are proved irreducible while a computation still runs.
//!
//! The algorithms hand in what they know as it comes. Anything costly about it waits until it is asked for.

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use exact::prelude::*;
use exact::{Integer, Matrix, vector};

use crate::{Error, Vectors};

/// No more is taken from a source that has given this many entries, since memory may be what runs out.
pub(crate) const MOST_ENTRIES: usize = 1 << 22;

/// The most facets by which rays are shown to be extreme.
pub(crate) const MOST_FACETS: usize = 2048;

/// Who found some elements. The first two give ambient coordinates, and the others those of the lattice.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Source {
    Dual,
    Lifting,
    Rays,
    Candidates,
    Reduction,
}

pub(crate) type Part = Arc<dyn Fn() -> Result<Vectors, Error> + Send + Sync>;

/// A view of a running computation for another thread; see [`System::solve_watched`](crate::System::solve_watched).
#[derive(Clone, Default)]
pub struct PartialBasis(Arc<Mutex<State>>);

#[derive(Clone, Default)]
pub(crate) struct State {
    pub(crate) ambient: usize,
    pub(crate) inhomogeneous: bool,
    pub(crate) truncation: Vec<(usize, Integer)>,
    pub(crate) lines: Vec<Vec<Integer>>,
    /// The lattice of the primal algorithm.
    pub(crate) basis: Option<Matrix>,
    pub(crate) parts: Vec<(Source, Part)>,
    entries: [usize; 5],
}

impl PartialBasis {
    pub(crate) fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn start(&self, ambient: usize, inhomogeneous: bool, truncation: &[(usize, Integer)]) {
        *self.state() = State { ambient, inhomogeneous, truncation: truncation.to_vec(), ..State::default() };
    }

    pub(crate) fn set_lines(&self, lines: &[Vec<Integer>]) {
        self.state().lines = lines.to_vec();
    }

    /// Names the lattice in whose coordinates the primal algorithm works from here on.
    pub(crate) fn set_basis(&self, basis: &Matrix) {
        [Source::Rays, Source::Candidates, Source::Reduction]
            .into_iter()
            .for_each(|source| self.clear(source));
        self.state().basis = Some(basis.clone());
    }

    pub(crate) fn clear(&self, source: Source) {
        let mut state = self.state();
        state.parts.retain(|(other, _)| *other != source);
        state.entries[source as usize] = 0;
    }

    /// How many more vectors of this length are taken from a source.
    pub(crate) fn room(&self, source: Source, width: usize) -> usize {
        MOST_ENTRIES.saturating_sub(self.state().entries[source as usize]) / width.max(1)
    }

    pub(crate) fn add(
        &self,
        source: Source,
        entries: usize,
        part: impl Fn() -> Result<Vectors, Error> + Send + Sync + 'static,
    ) {
        let mut state = self.state();
        if state.entries[source as usize] < MOST_ENTRIES {
            state.entries[source as usize] += entries.min(MOST_ENTRIES);
            state.parts.push((source, Arc::new(part)));
        }
    }

    pub(crate) fn add_irreducible(&self, source: Source, points: Vectors) {
        if !points.is_empty() {
            self.add(source, points.len() * points.dimension(), move || Ok(points.clone()));
        }
    }

    /// Takes those of some lattice points that have degree one for a positive grading, made primitive.
    pub(crate) fn add_lowest(&self, source: Source, points: Vectors, grading: &[Integer]) {
        let grading = vector::primitive(grading.to_vec());
        self.add(source, points.len() * points.dimension(), move || {
            let is_lowest: Vec<bool> =
                points.iter().map(|point| vector::dot(&grading, &point).is_one()).collect();
            Ok(points.sorted(points.dimension(), &|i| is_lowest[i]))
        });
    }

    /// Takes those primitive generators of a pointed cone that some of its facets show to be extreme.
    pub(crate) fn add_extreme(&self, rays: Vectors, facets: Vectors) {
        self.add(Source::Rays, 0, move || {
            let facets: Vec<_> = facets.iter().collect();
            let on =
                |ray: Vec<Integer>| facets.iter().map(|facet| vector::dot(facet, &ray).is_zero()).collect();
            let on: Vec<Vec<bool>> = rays.iter().map(on).collect();
            let shares_face = |i: usize, j: usize| i != j && on[i].iter().zip(&on[j]).all(|(a, b)| a <= b);
            Ok(rays.sorted(rays.dimension(), &|i| !(0..on.len()).any(|j| shares_face(i, j))))
        });
    }
}

impl fmt::Debug for PartialBasis {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("PartialBasis").finish_non_exhaustive()
    }
}
