//! Why there is no answer.

use exact::Stopped;
use exact::lane::Overflow;
use polytope::HullError;

/// Why a [`System`](crate::System) was not solved.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The computation was cancelled.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// A vector does not have as many entries as the space has dimensions.
    #[error("one of the {part} has {found} entries, but the space has dimension {expected}")]
    WrongLength {
        /// What kind of vector it is.
        part: &'static str,
        /// The dimension of the space.
        expected: usize,
        /// The length of the vector.
        found: usize,
    },
    /// There are more vectors to go through than can be counted.
    #[error(
        "this cone is too large: a simplex has more lattice points than the limit of 2^61 divided by its dimension"
    )]
    TooLarge,
    /// The answer is proved to have more vectors than fit the [memory limit](crate::System::memory_limit).
    #[error("the answer cannot fit the memory: it has more than {room} vectors")]
    #[non_exhaustive]
    TooMany {
        /// The most vectors that could fit.
        room: u64,
    },
    /// Lattice points were asked for, and there are infinitely many.
    #[error("the polyhedron is unbounded, and has infinitely many lattice points")]
    Unbounded,
    /// Lattice points were asked for, of a cone whose extreme rays do not all have degree one for any form.
    #[error("a cone has no degree 1 without a grading, and its extreme rays imply none")]
    NoGrading,
    /// A missing point was asked for, but the system is not the cone on vectors of its lattice.
    #[error(
        "there are no generators to test: the input must be a cone on vectors that satisfy all its constraints"
    )]
    NoGenerators,
    /// The minimal generators of a file's `monoid` were asked for, and it has units other than zero.
    #[error("the monoid holds a non-zero vector and its negative, so its minimal generators are not unique")]
    NotPositive,
    /// A file's `monoid` was given further constraints, or asked for its lattice points.
    #[error("a `monoid` is no polyhedron: it has no lattice points to list, and takes no constraints")]
    NotPolyhedron,
}

/// Why an attempt on one lane ended early.
#[derive(Debug)]
pub(crate) enum Interrupt {
    /// A wider lane will get further.
    Overflow,
    /// The candidates are too many to hold, and the facets that would reduce them are not known yet.
    Crowded,
    Failed(Error),
}

impl From<Interrupt> for Error {
    fn from(interrupt: Interrupt) -> Self {
        match interrupt {
            Interrupt::Overflow | Interrupt::Crowded => Self::TooLarge,
            Interrupt::Failed(error) => error,
        }
    }
}

impl From<Overflow> for Interrupt {
    fn from(_: Overflow) -> Self {
        Self::Overflow
    }
}

impl From<Error> for Interrupt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl From<Stopped> for Interrupt {
    fn from(stopped: Stopped) -> Self {
        Self::Failed(stopped.into())
    }
}

impl From<HullError> for Interrupt {
    fn from(error: HullError) -> Self {
        match error {
            HullError::Stopped(stopped) => stopped.into(),
            _ => Self::Overflow,
        }
    }
}
