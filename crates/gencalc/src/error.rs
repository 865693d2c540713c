//! The one error type of this crate, which says what is wrong and in which part of the input.

use exact::Stopped;
use toric_var::SectionsError;

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is malformed, or is no p-divisor, or does not suit the method.
    Invalid,
    /// An object is beyond a stated limit on size.
    TooLarge,
    /// A search ended at [`Options::max_multiple`](crate::Options::max_multiple).
    Undecided,
    /// The computation was cancelled.
    Stopped,
}

/// A part of a problem. Indices count from zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// The generators of the weight cone or tail cone.
    WeightCone,
    /// The base as a whole.
    Base,
    /// The base's variables.
    Variables,
    /// One of the base's equations.
    Equation(usize),
    /// A ray of the base's fan.
    Ray(usize),
    /// A cone of the base's fan.
    Cone(usize),
    /// One of the base's blow-ups.
    Centre(usize),
    /// The quotient of a divisorial fan.
    Quotient,
    /// Its tail fan.
    TailFan,
    /// One of its slices.
    Slice(usize),
    /// Its marked cones.
    Marking,
    /// One of its charts.
    Chart(usize),
    /// The terms as a whole.
    Terms,
    /// The divisor of a term.
    Divisor(usize),
    /// The vertices of a term.
    Vertices(usize),
    /// One vertex of a term: the index of the term, and then that of the vertex.
    Vertex(usize, usize),
    /// The weights of the base's variables.
    Weights,
    /// The ample class that goes with those weights.
    Ample,
}

/// Why there is no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    place: Option<Place>,
    message: String,
    /// For a divisor that is shown not to be semiample, the reason alone.
    cause: Option<String>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl ToString) -> Self {
        Self { kind, place: None, message: message.to_string(), cause: None }
    }

    pub(crate) fn invalid(message: impl ToString) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    pub(crate) fn too_large(what: String) -> Self {
        SectionsError::TooLarge(what).into()
    }

    pub(crate) fn at(self, place: Place) -> Self {
        Self { place: Some(place), ..self }
    }

    /// Adds a sentence.
    pub(crate) fn and(self, sentence: &str) -> Self {
        Self { message: format!("{}. {sentence}", self.message), ..self }
    }

    /// Why a divisor is not semiample, if that is the fault.
    pub(crate) fn cause(&self) -> Option<&str> {
        self.cause.as_deref()
    }

    /// The kind of fault.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The part of the problem that is at fault, if one is.
    pub fn place(&self) -> Option<Place> {
        self.place
    }
}

impl From<Stopped> for Error {
    fn from(stopped: Stopped) -> Self {
        Self::new(ErrorKind::Stopped, stopped)
    }
}

impl From<SectionsError> for Error {
    fn from(error: SectionsError) -> Self {
        match error {
            SectionsError::Stopped(stopped) => stopped.into(),
            other => Self::new(ErrorKind::TooLarge, other),
        }
    }
}

impl From<hilbert::Error> for Error {
    fn from(error: hilbert::Error) -> Self {
        SectionsError::from(error).into()
    }
}

impl From<pdivisor::Error> for Error {
    fn from(error: pdivisor::Error) -> Self {
        match error {
            pdivisor::Error::Sections(error) => error.into(),
            pdivisor::Error::Undecided { .. } => Self::new(ErrorKind::Undecided, error).at(Place::Terms),
            pdivisor::Error::NotSemiample { ref weight, ref value, ref reason, .. } => {
                let cause = Some(format!("D{weight} = {value} is not semiample, because {reason}"));
                Self { cause, ..Self::invalid(error).at(Place::Terms) }
            }
            pdivisor::Error::FlatWeightCone { .. } => Self::invalid(error).at(Place::WeightCone),
            other => Self::invalid(other).at(Place::Terms),
        }
    }
}

impl From<cox_ring::Error> for Error {
    fn from(error: cox_ring::Error) -> Self {
        match error {
            cox_ring::Error::Sections(error) => error.into(),
            cox_ring::Error::Incomplete { .. } | cox_ring::Error::NotFinitelyGenerated { .. } => {
                Self::new(ErrorKind::Undecided, error)
            }
            cox_ring::Error::NotOverLine => Self::invalid(error).at(Place::Quotient),
            cox_ring::Error::IrrationalSlice => Self::invalid(error).at(Place::Base),
            other => Self::invalid(other),
        }
    }
}
