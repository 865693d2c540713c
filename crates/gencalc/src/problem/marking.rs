//! From the descriptions of divisors on a base to a variety with primes.

use std::borrow::Borrow;
use std::sync::Arc;

use alg_var::{BlowupError, EmbeddedVariety, Normality, StrictTransform};
use exact::Control;
use polyring::Polynomial;
use toric_var::{Components, Divisor, ToricVariety, Variety};

use super::description::Base;
use super::space::{Marked, Space};
use super::supports::{hypersurface, intrinsic};
use super::{loci, weighted};
use crate::{Error, Place, Support};

type Shared = (Arc<dyn Variety>, Vec<Components>);

impl Base {
    pub(crate) fn mark(
        &self,
        supports: &[&Support],
        normality: Normality,
        control: &Control,
    ) -> Result<Marked, Error> {
        let space = match self.build(normality, control)? {
            // Polynomials and ideals keep the primes that their ideals give.
            Space::Embedded(y) if needs_places(&y, supports, control)? => {
                y.curve(control)?.map_or(Space::Embedded(y), |curve| Space::Curve(Box::new(curve)))
            }
            other => other,
        };
        each(supports, |support| self.check(support))?;
        // Where the coordinate ring is factorial, K and H are made of primes that the variety has anyway.
        let markable = || each(supports, |support| self.markable(support));
        let transforms = |below: &ToricVariety| {
            each(&markable()?, |support| match support {
                Support::Exceptional(i) => Ok(StrictTransform::Exceptional(*i)),
                other => hypersurface(other, below, control).map(StrictTransform::Hypersurface),
            })
        };
        let blown_up = |marked: Result<Shared, BlowupError>| match marked {
            Err(error @ BlowupError::Inhomogeneous(i)) => Err(Error::invalid(error).at(Place::Divisor(i))),
            other => with_intrinsic(other.map_err(|error| Error::invalid(error).at(Place::Terms))?, supports),
        };
        match space {
            Space::Fan(fan) => Ok(shared(fan.mark(supports, normality, control)?).into()),
            Space::Curve(y) => Ok(shared(loci::mark(supports, |loci| Ok(y.mark(loci, control)?))?).into()),
            Space::Subvariety(y) => weighted::mark(*y, supports, control),
            Space::Embedded(y) => self.mark_embedded(y, supports, control),
            Space::Toric(y) => {
                let equations = each(&markable()?, |support| hypersurface(support, &y, control))?;
                let (y, divisors) =
                    y.mark_sparsely(&equations).map_err(|e| Error::invalid(e).at(Place::Divisor(e.index)))?;
                with_intrinsic((Arc::new(y), divisors), supports)
            }
            Space::Blowup(y) => {
                let divisors = transforms(&ToricVariety::projective_space(self.variables().to_vec()))?;
                blown_up(y.mark(&divisors).map(shared))
            }
            Space::AffineBlowup(y) => {
                let divisors = transforms(&ToricVariety::affine_space(self.variables().to_vec()))?;
                blown_up(y.mark(&divisors).map(shared))
            }
            Space::ToricBlowup(y) => {
                let divisors = transforms(y.toric())?;
                blown_up(y.mark(&divisors).map(shared))
            }
        }
    }

    fn mark_embedded(
        &self,
        y: EmbeddedVariety,
        supports: &[&Support],
        control: &Control,
    ) -> Result<Marked, Error> {
        let ideal = |support: &Support| match support {
            Support::Point(_) | Support::Infinity => self.markable(support),
            other => Ok(other.clone()),
        };
        let supports = each(supports, ideal)?;
        let (y, divisors) =
            loci::mark(&supports.iter().collect::<Vec<_>>(), |loci| Ok(y.mark_loci(loci, control)?))?;
        Ok(shared((y.with_function_field(control)?, divisors)).into())
    }

    fn check(&self, support: &Support) -> Result<(), Error> {
        let (polynomials, is_zero): (Vec<&Polynomial>, bool) = match support {
            Support::Polynomial(factors) if factors.is_empty() => return Ok(()),
            Support::Polynomial(factors) => {
                (factors.iter().map(|f| &f.0).collect(), factors.iter().any(|f| f.0.is_zero()))
            }
            Support::Ideal(generators) => {
                (generators.iter().collect(), generators.iter().all(Polynomial::is_zero))
            }
            _ => return Ok(()),
        };
        if *self == Self::Point {
            Err(Error::invalid("a point has no divisors, so there can be no terms"))
        } else if polynomials.iter().any(|f| f.variable_count() != self.variables().len()) {
            Err(Error::invalid("the polynomial is in other variables than the base"))
        } else if is_zero {
            Err(Error::invalid("the polynomial is zero, so it defines no divisor"))
        } else {
            Ok(())
        }
    }
}

/// Puts in the divisors that the variety has by itself.
fn with_intrinsic((y, mut divisors): Shared, supports: &[&Support]) -> Result<Marked, Error> {
    for (divisor, own) in divisors.iter_mut().zip(each(supports, |support| intrinsic(&*y, support))?) {
        *divisor = own.unwrap_or_else(|| std::mem::take(divisor));
    }
    Ok((y, divisors).into())
}

/// Whether a curve has to be held by its function field. Forms do for H, and for K if that is a multiple of H.
fn needs_places(y: &EmbeddedVariety, supports: &[&Support], control: &Control) -> Result<bool, Error> {
    let is_canonical = |s: &&Support| matches!(s, Support::Canonical | Support::Anticanonical);
    let is_form = |s: &&Support| is_canonical(s) || matches!(s, Support::Polynomial(_) | Support::Hyperplane);
    if !y.is_projective_curve()
        || supports.iter().all(|s| matches!(s, Support::Polynomial(_) | Support::Ideal(_)))
    {
        return Ok(false);
    }
    Ok(!supports.iter().all(is_form)
        || (supports.iter().any(is_canonical) && y.canonical_degree(control)?.is_none()))
}

fn shared<Y: Variety>((variety, divisors): (Y, Vec<Divisor>)) -> Shared {
    (Arc::new(variety), divisors.iter().map(Divisor::components).collect())
}

/// Converts each support, and places an error at its term.
fn each<T>(
    supports: &[impl Borrow<Support>],
    convert: impl Fn(&Support) -> Result<T, Error>,
) -> Result<Vec<T>, Error> {
    supports
        .iter()
        .enumerate()
        .map(|(i, support)| convert(support.borrow()).map_err(|e| e.at(Place::Divisor(i))))
        .collect()
}
