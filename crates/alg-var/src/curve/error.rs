//! Why equations give no curve, or a description no divisor on it.

use exact::Stopped;
use toric_var::SectionsError;

/// Why equations give no curve, or a description no divisor on it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CurveError {
    /// The solutions of the equations are as described.
    #[error("the equations define {solutions}, not a curve")]
    #[non_exhaustive]
    Dimension {
        /// The description.
        solutions: String,
    },
    /// The equations vanish twice along a component.
    #[error("the curve is not reduced: its equations are singular along a whole component")]
    NotReduced,
    /// The curve has several components over the complex numbers, or an embedded point.
    #[error("the curve is reducible: {reason}")]
    #[non_exhaustive]
    Reducible {
        /// What shows it.
        reason: String,
    },
    /// The description with this index names no divisor.
    #[error("{reason}")]
    #[non_exhaustive]
    NoDivisor {
        /// The index.
        index: usize,
        /// What is wrong.
        reason: String,
    },
    /// The computation was cancelled, or met a limit.
    #[error(transparent)]
    Sections(#[from] SectionsError),
}

impl From<Stopped> for CurveError {
    fn from(stopped: Stopped) -> Self {
        Self::Sections(stopped.into())
    }
}

impl CurveError {
    pub(super) fn partly_zero() -> Self {
        Self::Reducible { reason: "a polynomial vanishes on some of its components only".to_owned() }
    }
}
