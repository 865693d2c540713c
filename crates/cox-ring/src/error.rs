//! Why there is no Cox ring, or no verdict on one.

use exact::Stopped;
use toric_var::SectionsError;

/// Why there is no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The request does not suit the variety, for the reason given.
    #[error("{reason}")]
    #[non_exhaustive]
    Invalid {
        /// The reason.
        reason: String,
    },
    /// The quotient of a divisorial fan is not the line.
    #[error("the Cox ring of a divisorial fan is known only over the projective line")]
    NotOverLine,
    /// A slice of a divisorial fan lies over several conjugate points.
    #[error("for a Cox ring, each slice must lie over points with coordinates in the ground field")]
    IrrationalSlice,
    /// The generators are not proved complete, since their search met this.
    #[error("the search for the generators of the Cox ring reached its limit, at {limit}")]
    #[non_exhaustive]
    Incomplete {
        /// What it met.
        limit: String,
    },
    /// The ring is not finitely generated, for this reason.
    #[error("the Cox ring is not finitely generated: {reason}")]
    #[non_exhaustive]
    NotFinitelyGenerated {
        /// The reason.
        reason: String,
    },
    /// The computation was cancelled, or an object is too large.
    #[error(transparent)]
    Sections(#[from] SectionsError),
}

impl Error {
    pub(crate) fn invalid(message: impl ToString) -> Self {
        Self::Invalid { reason: message.to_string() }
    }
}

impl From<Stopped> for Error {
    fn from(stopped: Stopped) -> Self {
        Self::Sections(stopped.into())
    }
}
