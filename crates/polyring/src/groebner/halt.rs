//! Why a basis was left unfinished.

use exact::Stopped;

/// Why a basis was left unfinished. It is of no further use then.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Halt {
    /// The computation was cancelled.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// This limit on the work was passed.
    #[error("a Gröbner basis takes more than {limit} steps")]
    #[non_exhaustive]
    WorkLimit {
        /// The limit, in steps.
        limit: u64,
    },
}

impl Halt {
    /// The cause for a basis that has no limit.
    pub(crate) fn cancelled(self) -> Stopped {
        debug_assert!(matches!(self, Self::Stopped(_)));
        Stopped
    }
}
