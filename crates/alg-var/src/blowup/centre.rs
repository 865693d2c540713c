//! The centres that can be blown up, and the divisors that name them.

use exact::{Number, NumberField, Rational, Stopped};
use polyring::Polynomial;
use toric_var::Factored;

/// A divisor on a blow-up: always a strict transform.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StrictTransform {
    /// Of the exceptional divisor with this index.
    Exceptional(usize),
    /// Of the zeros of a form.
    Hypersurface(Factored),
}

/// What to blow up.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Centre {
    /// A point of the base that has not been blown up.
    Point(Vec<Rational>),
    /// On a surface, the one point where an exceptional curve meets another divisor.
    Meet(usize, StrictTransform),
    /// The strict transform of the smooth subvariety with these equations, on a [`ToricBlowup`](crate::ToricBlowup).
    Ideal(Vec<Polynomial>),
    /// Like [`Point`](Self::Point), with coordinates in a number field. [`Centre::at`] makes it.
    #[non_exhaustive]
    AlgebraicPoint(Vec<Number>),
}

impl Centre {
    /// The point with these coordinates.
    pub fn at(coordinates: Vec<Number>) -> Self {
        let rational: Option<Vec<Rational>> = coordinates.iter().map(Number::to_rational).collect();
        rational.map_or(Self::AlgebraicPoint(coordinates), Self::Point)
    }

    /// The coordinates, if it is given by them.
    pub fn coordinates(&self) -> Option<Vec<Number>> {
        match self {
            Self::Point(point) => Some(point.iter().cloned().map(Number::from).collect()),
            Self::AlgebraicPoint(point) => Some(point.clone()),
            _ => None,
        }
    }

    /// The field of the numbers that give it, unless all are rational.
    pub(crate) fn number_field(&self) -> Option<&NumberField> {
        match self {
            Self::AlgebraicPoint(point) => point.iter().find_map(Number::field),
            Self::Meet(_, StrictTransform::Hypersurface(factors)) => {
                Polynomial::common_field(factors.iter().map(|f| &f.0))
            }
            Self::Ideal(equations) => Polynomial::common_field(equations),
            _ => None,
        }
    }
}

/// Why a point cannot be blown up, or a divisor marked.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BlowupError {
    /// The space is a point or a line.
    #[error("a blow-up needs at least three variables")]
    TooFewVariables,
    /// The coordinates name no point.
    #[error("a point needs {0} coordinates, not all zero")]
    NoPoint(usize),
    /// The point is gone.
    #[error("this point was already blown up as {0}; use `meet` for a point on {0}")]
    RepeatedPoint(String),
    /// An exceptional divisor is named before it exists.
    #[error("an exceptional divisor can be used only after its blow-up")]
    UnknownExceptional,
    /// Infinitely near points need a surface.
    #[error("`meet` is for surfaces only")]
    NotASurface,
    /// Two curves do not define a point.
    #[error("the strict transforms meet in {0} points, but must meet in exactly one")]
    NotOnePoint(usize),
    /// The same, where some of the points are conjugate. [`Blowup::blow_up`](crate::Blowup::blow_up) only counts them.
    #[error(
        "the strict transforms meet in {count} points, but must meet in exactly one. Some are conjugate: \
         with the line field = \"{field}\", name one of them by a curve that passes through it alone"
    )]
    #[non_exhaustive]
    ConjugatePoints {
        /// The number of points.
        count: usize,
        /// A field over which one of them has coordinates.
        field: NumberField,
    },
    /// A curve does not meet itself in a point.
    #[error("`meet` needs two different divisors")]
    SameDivisor,
    /// The polynomial with this index among those given is zero or no form.
    #[error("the polynomial is not homogeneous, so it defines no divisor on the base")]
    Inhomogeneous(usize),
    /// The affine space is a point or a line.
    #[error("a blow-up of affine space needs at least two variables")]
    AffineLine,
    /// The coordinates name no point of affine space.
    #[error("a point needs {dimension} coordinates")]
    #[non_exhaustive]
    NoAffinePoint {
        /// The number of coordinates that a point has.
        dimension: usize,
    },
    /// The base or the centre does not allow a blow-up, for the reason given.
    #[error("{reason}")]
    #[non_exhaustive]
    Unsuitable {
        /// What is wrong.
        reason: String,
    },
    /// The computation was cancelled.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

impl BlowupError {
    pub(super) fn unsuitable(reason: impl ToString) -> Self {
        Self::Unsuitable { reason: reason.to_string() }
    }
}
