//! A polyhedral divisor as it is written down, before its divisors are split into primes.

use exact::{Integer, Number, Rational};
use toric_var::Factored;
use toric_var::polyring::Polynomial;

/// The cone of weights, in either description.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WeightCone {
    /// Generators of the weight cone ω.
    Weights(Vec<Vec<Integer>>),
    /// Generators of its dual, the tail cone of the coefficients.
    Tail(Vec<Vec<Integer>>),
}

/// The divisor of a term.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Support {
    /// The zeros of a polynomial, with multiplicities; on a blow-up, their strict transform.
    Polynomial(Factored),
    /// The zeros of an ideal of pure codimension one.
    Ideal(Vec<Polynomial>),
    /// On a curve given by equations, the places over a point, or else at infinity, at which a
    /// numerator over a denominator is zero.
    #[non_exhaustive]
    Branch {
        /// The point, or `None` for infinity.
        point: Option<Vec<Number>>,
        /// The numerator.
        numerator: Polynomial,
        /// The denominator.
        denominator: Polynomial,
    },
    /// The strict transform of the exceptional divisor with this index.
    Exceptional(usize),
    /// On a divisorial fan, D_{P,v} for each component P of a divisor on the quotient; without a
    /// vertex, the whole fibre over it.
    Vertical(Box<Support>, Option<Vec<Rational>>),
    /// On a divisorial fan, D_r for a ray of the tail fan.
    Horizontal(Vec<Integer>),
    /// The negative of [`Canonical`](Self::Canonical).
    Anticanonical,
    /// A canonical divisor K. Like the next, it need not be effective, and then its coefficient must have one vertex.
    Canonical,
    /// A divisor H of degree 1; on a blow-up, its pull-back.
    Hyperplane,
    /// On the smooth model of an affine curve, the sum of the places at infinity.
    Infinity,
    /// On a curve, the point with these coordinates.
    Point(Vec<Number>),
}

impl Support {
    /// The [`Branch`](Self::Branch) with these parts.
    pub fn branch(point: Option<Vec<Number>>, numerator: Polynomial, denominator: Polynomial) -> Self {
        Self::Branch { point, numerator, denominator }
    }
}

/// The summand (conv(vertices) + tail cone) ⊗ support.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    support: Support,
    vertices: Vec<Vec<Rational>>,
}

impl Term {
    /// The term with this divisor and these vertices.
    pub fn new(support: Support, vertices: Vec<Vec<Rational>>) -> Self {
        Self { support, vertices }
    }

    /// The divisor.
    pub fn support(&self) -> &Support {
        &self.support
    }

    /// The vertices of the coefficient.
    pub fn vertices(&self) -> &[Vec<Rational>] {
        &self.vertices
    }
}
