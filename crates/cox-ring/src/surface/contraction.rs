//! Sets of negative curves that can be contracted, and intersection numbers after that.

use alg_var::{Class, StrictTransform};
use exact::prelude::*;
use exact::{Integer, Matrix, Rational, vector};

use super::model::Model;
use crate::Error;
use crate::curve::Curve;
use crate::lattice::Pairing;

/// Which negative curves of a surface to contract.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Contraction {
    /// None.
    #[default]
    Nothing,
    /// All whose square on the minimal resolution is at most -2.
    Singular,
    /// These.
    Curves(Vec<StrictTransform>),
}

/// Curves with a negative definite intersection matrix.
#[derive(Clone, Debug)]
pub(crate) struct Contracted {
    pub(crate) curves: Vec<Curve>,
    /// `scale` times the inverse of minus that matrix, as the pairing scales it.
    inverse: Matrix,
    scale: Integer,
    pairing: Pairing,
}

impl Contracted {
    pub(crate) fn new(x: &Model, generators: &[Curve], contraction: &Contraction) -> Result<Self, Error> {
        let mut named: Vec<Class> = Vec::new();
        for divisor in if let Contraction::Curves(list) = contraction { &list[..] } else { &[] } {
            named.extend(components(x, generators, divisor)?);
        }
        let is_chosen = |c: &&Curve| {
            let square = |class: Class| x.smooth_pairing.scaled(&class, &class);
            x.is_negative(c)
                && (named.contains(&c.class)
                    || (*contraction == Contraction::Singular && square(x.resolved(c)) <= -2))
        };
        let curves: Vec<Curve> = generators.iter().filter(is_chosen).cloned().collect();
        let classes: Vec<&Class> = curves.iter().map(|c| &c.class).collect();
        let is_definite =
            (1..=classes.len()).all(|k| x.pairing.gram(&classes[..k]).determinant().is_positive());
        let fault = || {
            Error::invalid(
                "the curves cannot be contracted: their intersection matrix is not negative definite",
            )
        };
        let (inverse, scale) =
            x.pairing.gram(&classes).scaled_inverse().filter(|_| is_definite).ok_or_else(fault)?;
        Ok(Self { curves, inverse, scale, pairing: x.pairing.clone() })
    }

    /// The a for which class + Σ aᵢCᵢ is orthogonal to the curves: the pull-back of the class's image.
    pub(crate) fn correction(&self, class: &Class) -> Vec<Rational> {
        let products: Vec<Integer> =
            self.curves.iter().map(|c| self.pairing.scaled(&c.class, class).into()).collect();
        self.inverse.apply(&products).into_iter().map(|a| Rational::new(a, self.scale.clone())).collect()
    }

    /// The intersection number of the images of two classes.
    pub(crate) fn dot(&self, a: &Class, b: &Class) -> Rational {
        let products: Vec<Integer> =
            self.curves.iter().map(|c| self.pairing.scaled(&c.class, b).into()).collect();
        vector::pairing(&self.correction(a), &products) / &self.pairing.scale + self.pairing.dot(a, b)
    }
}

/// The classes of the components of a divisor, all of which must be negative curves.
fn components(model: &Model, generators: &[Curve], divisor: &StrictTransform) -> Result<Vec<Class>, Error> {
    let x = &model.space;
    let factors = match divisor {
        StrictTransform::Exceptional(i) if *i < x.names().len() => return Ok(vec![x.exceptional_class(*i)]),
        StrictTransform::Hypersurface(factors) => factors,
        _ => return Err(Error::invalid("there is no such exceptional curve to contract")),
    };
    let mut classes: Vec<Class> = Vec::new();
    for (factor, _) in factors {
        let mut rest = factor.clone();
        for curve in generators.iter().filter(|c| !c.is_exceptional() && model.is_negative(c)) {
            while !rest.is_zero()
                && let Some(quotient) = rest.checked_div(&curve.form)
            {
                rest = quotient;
                classes.push(curve.class.clone());
            }
        }
        if rest.is_zero() || !rest.is_constant() {
            return Err(Error::invalid(format!(
                "{} cannot be contracted: it is not a negative curve",
                rest.display(x.variables())
            )));
        }
    }
    Ok(classes)
}
