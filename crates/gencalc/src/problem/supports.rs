//! The ways of naming a divisor, brought to those that a base can mark.

use exact::prelude::*;
use exact::{Control, Number};
use pdivisor::Support;
use polyring::{Ideal, Polynomial};
use toric_var::{Components, Factored, ToricVariety, Variety, Weights};

use super::description::Base;
use crate::Error;

/// The divisor, if it is one that the variety has by itself.
pub(super) fn intrinsic(y: &dyn Variety, support: &Support) -> Result<Option<Components>, Error> {
    let canonical =
        || y.canonical_divisor().ok_or_else(|| Error::invalid("no canonical divisor is known on this base"));
    let divisor = match support {
        Support::Canonical => canonical()?,
        Support::Anticanonical => &canonical()? * -1,
        Support::Hyperplane => y.hyperplane().ok_or_else(|| {
            Error::invalid("this base has no divisor H: its variables have no integer degrees")
        })?,
        _ => return Ok(None),
    };
    Ok(Some(divisor.components()))
}

impl Base {
    /// A point as its ideal, and a divisor that the variety has by itself as zero for the time being.
    pub(super) fn markable(&self, support: &Support) -> Result<Support, Error> {
        Ok(match support {
            Support::Canonical | Support::Anticanonical | Support::Hyperplane => {
                Support::Polynomial(Vec::new())
            }
            Support::Infinity => {
                return Err(Error::invalid("only a base of type \"curve\" has places at infinity"));
            }
            Support::Point(point) => Support::Ideal(self.ideal_of_point(point)?),
            other => other.clone(),
        })
    }

    fn ideal_of_point(&self, point: &[Number]) -> Result<Vec<Polynomial>, Error> {
        let n = self.variables().len();
        let (equations, is_projective): (&[Polynomial], bool) = match self {
            Self::Projective { equations, .. } => (equations, true),
            Self::Affine { equations, .. } => (equations, false),
            Self::Toric { .. } | Self::Weighted { .. } if n <= 2 => (&[], n == 2),
            _ => return Err(Error::invalid("a point is a divisor only on a curve")),
        };
        let unit = point.iter().position(|x| !x.is_zero());
        if point.len() != n || (is_projective && unit.is_none()) {
            return Err(Error::invalid(format!(
                "a point needs {n} coordinates{}",
                if is_projective { ", not all zero" } else { "" }
            )));
        } else if let Some(f) =
            equations.iter().find(|f| f.variable_count() == n && !f.value(point).is_zero())
        {
            return Err(Error::invalid(format!(
                "the point is not on the base: {} is not zero there",
                f.display(self.variables())
            )));
        } else if equations.is_empty() && n != 1 + usize::from(is_projective) {
            return Err(Error::invalid(
                "a point is a divisor only on a curve; to use one elsewhere, blow it up",
            ));
        }
        let scale = unit
            .filter(|_| is_projective)
            .map_or_else(|| Polynomial::one(n), |k| Polynomial::variable(n, k).times(&point[k].recip()));
        let linear = (0..n).map(|i| &Polynomial::variable(n, i) - &scale.times(&point[i]));
        Ok(linear.filter(|f| !f.is_zero()).map(|f| f.primitive()).collect())
    }
}

/// The equation of a divisor where the coordinate ring is factorial: for an ideal, the greatest
/// common divisor, provided that the cofactors have no common zero on the variety.
pub(super) fn hypersurface(
    support: &Support,
    toric: &ToricVariety,
    control: &Control,
) -> Result<Factored, Error> {
    let generators = match support {
        Support::Polynomial(factors) => return Ok(factors.clone()),
        Support::Exceptional(_) => return Err(Error::invalid("only a blow-up has exceptional divisors")),
        Support::Ideal(generators) => generators,
        _ => {
            return Err(Error::invalid("only a divisorial fan has vertical and horizontal divisors"));
        }
    };
    let n = toric.variables().len();
    let is_homogeneous = |f: &Polynomial| f.is_zero() || toric.class_of(f).is_some();
    if !generators.iter().all(is_homogeneous) {
        return Err(Error::invalid("a polynomial of the ideal is not homogeneous"));
    }
    let common = generators.iter().fold(Polynomial::zero(n), |g, f| g.gcd(f));
    let cofactors: Vec<Polynomial> = generators.iter().filter_map(|f| f.checked_div(&common)).collect();
    if common.is_constant() || Weights::from(toric).has_zero(&Ideal::zero(n), &cofactors, control)? {
        return Err(Error::invalid(
            "the ideal is not that of a divisor: it does not have pure codimension one",
        ));
    }
    Ok(vec![(common, 1)])
}
