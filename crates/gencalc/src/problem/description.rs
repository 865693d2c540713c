//! A base as a user describes it.

use alg_var::Centre;
use exact::{Integer, Rational};
use pdivisor::Support;
use polyring::Polynomial;

/// The variety Y. Polynomials are written in its `variables`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Base {
    /// The point.
    Point,
    /// Projective space, or a normal subvariety of it.
    Projective {
        /// The homogeneous coordinates.
        variables: Vec<String>,
        /// The equations, if any.
        equations: Vec<Polynomial>,
    },
    /// Affine space, or a normal subvariety of it.
    Affine {
        /// The coordinates.
        variables: Vec<String>,
        /// The equations, if any.
        equations: Vec<Polynomial>,
    },
    /// The smooth projective model of an irreducible affine curve, which may be singular. [`Base::curve`] makes it.
    #[non_exhaustive]
    Curve {
        /// The affine coordinates.
        variables: Vec<String>,
        /// The equations.
        equations: Vec<Polynomial>,
    },
    /// A semiprojective toric variety.
    Toric {
        /// One Cox coordinate for each ray.
        variables: Vec<String>,
        /// The rays.
        rays: Vec<Vec<Integer>>,
        /// The cones, as indices of rays.
        cones: Vec<Vec<usize>>,
    },
    /// Projective space blown up in points.
    Blowup {
        /// The homogeneous coordinates.
        variables: Vec<String>,
        /// The name of each exceptional divisor, and its centre.
        centres: Vec<(String, Centre)>,
    },
    /// A complete variety with a torus action.
    DivisorialFan(Box<FanBase>),
    /// Affine space blown up in points and subvarieties. [`Base::affine_blowup`] makes it.
    #[non_exhaustive]
    AffineBlowup {
        /// The coordinates.
        variables: Vec<String>,
        /// The name of each exceptional divisor, and its centre.
        centres: Vec<(String, Centre)>,
    },
    /// A weighted projective space, or another toric variety by the degrees of its variables.
    /// [`Base::weighted`] makes it.
    #[non_exhaustive]
    Weighted {
        /// The homogeneous coordinates.
        variables: Vec<String>,
        /// The degree of each.
        weights: Vec<Vec<Integer>>,
        /// An ample class, which is needed where several fans fit.
        ample: Option<Vec<Integer>>,
    },
    /// A normal subvariety of a toric variety. [`Base::subvariety`] makes it.
    #[non_exhaustive]
    Subvariety {
        /// A base of type [`Weighted`](Self::Weighted) or [`Toric`](Self::Toric).
        ambient: Box<Base>,
        /// The equations, in its variables.
        equations: Vec<Polynomial>,
    },
    /// A toric variety, blown up in smooth points and subvarieties. [`Base::toric_blowup`] makes it.
    #[non_exhaustive]
    ToricBlowup {
        /// The toric variety, in any of its descriptions.
        below: Box<Base>,
        /// The name of each exceptional divisor, and its centre.
        centres: Vec<(String, Centre)>,
    },
}

impl Base {
    /// The smooth projective model of the affine curve with these coordinates and equations.
    pub fn curve(variables: Vec<String>, equations: Vec<Polynomial>) -> Self {
        Self::Curve { variables, equations }
    }

    /// A toric base, blown up in these named centres, in order.
    pub fn toric_blowup(below: Self, centres: Vec<(String, Centre)>) -> Self {
        Self::ToricBlowup { below: Box::new(below), centres }
    }

    /// Affine space with these coordinates, blown up in these named centres, in order.
    pub fn affine_blowup(variables: Vec<String>, centres: Vec<(String, Centre)>) -> Self {
        Self::AffineBlowup { variables, centres }
    }

    /// The toric variety whose variables have these degrees, and on which this class is ample.
    pub fn weighted(variables: Vec<String>, weights: Vec<Vec<Integer>>, ample: Option<Vec<Integer>>) -> Self {
        Self::Weighted { variables, weights, ample }
    }

    /// The zeros of some equations in this base, which is given by weights or by a fan.
    pub fn subvariety(self, equations: Vec<Polynomial>) -> Self {
        Self::Subvariety { ambient: Box::new(self), equations }
    }

    /// The equations, as they were given.
    pub fn equations(&self) -> &[Polynomial] {
        match self {
            Self::Projective { equations, .. }
            | Self::Affine { equations, .. }
            | Self::Curve { equations, .. }
            | Self::Subvariety { equations, .. } => equations,
            _ => &[],
        }
    }

    /// The names and centres of its blow-ups.
    pub fn centres(&self) -> &[(String, Centre)] {
        match self {
            Self::Blowup { centres, .. }
            | Self::AffineBlowup { centres, .. }
            | Self::ToricBlowup { centres, .. } => centres,
            _ => &[],
        }
    }

    /// The variables in which polynomials and functions on the base are written.
    pub fn variables(&self) -> &[String] {
        match self {
            Self::Point => &[],
            Self::DivisorialFan(fan) => fan.variables(),
            Self::ToricBlowup { below, .. } => below.variables(),
            Self::Subvariety { ambient, .. } => ambient.variables(),
            Self::Projective { variables, .. }
            | Self::Affine { variables, .. }
            | Self::Curve { variables, .. }
            | Self::Toric { variables, .. }
            | Self::Weighted { variables, .. }
            | Self::AffineBlowup { variables, .. }
            | Self::Blowup { variables, .. } => variables,
        }
    }
}

/// Generators of a cone.
pub(super) type Rays = Vec<Vec<Integer>>;
/// Points whose convex hull is meant.
pub(super) type Vertices = Vec<Vec<Rational>>;

/// The subdivision over a divisor of a curve.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SliceShape {
    /// Its vertices, which with the tail fan give its cells as in `tvar_fan::Slice::from_vertices`.
    Vertices(Vertices),
    /// Its cells, each as vertices and the rays of its tail cone.
    Cells(Vec<(Vertices, Rays)>),
}

/// The polyhedral data of a divisorial fan.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FanShape {
    /// Over a projective curve, as in a picture.
    Slices {
        /// The maximal cones of the tail fan. With none, it is read off a slice's cells.
        tail_fan: Vec<Rays>,
        /// The slices that differ from the tail fan.
        slices: Vec<(Support, SliceShape)>,
        /// The marked cones; `None` marks them all.
        marked: Option<Vec<Rays>>,
    },
    /// Over any quotient, by p-divisors.
    Charts {
        /// Each as its tail cone and its other coefficients; one without vertices is empty.
        charts: Vec<(Rays, Vec<(Support, Vertices)>)>,
        /// Whether each chart stands for its restrictions to an affine cover of its locus.
        contraction_free: bool,
    },
}

/// A complete variety with a torus action, as a divisorial fan on a quotient.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FanBase {
    quotient: Base,
    /// Those of the quotient, and then the characters.
    variables: Vec<String>,
    pub(super) shape: FanShape,
}

impl FanBase {
    /// The fan with this shape on a quotient, with a name for each basis character of the torus.
    pub fn new(quotient: Base, characters: &[String], shape: FanShape) -> Self {
        Self { variables: [quotient.variables(), characters].concat(), quotient, shape }
    }

    /// The quotient Z.
    pub fn quotient(&self) -> &Base {
        &self.quotient
    }

    pub(super) fn variables(&self) -> &[String] {
        &self.variables
    }

    pub(super) fn characters(&self) -> &[String] {
        &self.variables[self.quotient.variables().len()..]
    }
}
