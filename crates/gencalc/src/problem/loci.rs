//! Divisors on the bases that are given by equations.

use alg_var::{CurveError, Locus};
use toric_var::Divisor;

use crate::{Error, Place, Support};

/// A variety with the components of some supports as primes, and those as divisors, from its way to mark loci.
pub(super) fn mark<Y>(
    supports: &[&Support],
    mark: impl FnOnce(&[Locus]) -> Result<(Y, Vec<Divisor>), Error>,
) -> Result<(Y, Vec<Divisor>), Error> {
    let locus = |(i, support): (usize, &&Support)| {
        Ok(match support {
            Support::Polynomial(factors) => Locus::Hypersurface(factors.clone()),
            Support::Ideal(generators) => Locus::Ideal(generators.clone()),
            Support::Point(point) => Locus::Point(point.clone()),
            Support::Branch { point, numerator: top, denominator: bottom, .. } => {
                Locus::branch(point.clone(), top.clone(), bottom.clone())
            }
            Support::Infinity => Locus::Infinity,
            Support::Hyperplane => Locus::Hyperplane,
            Support::Canonical | Support::Anticanonical => Locus::Canonical,
            Support::Exceptional(_) => {
                return Err(Error::invalid("only a blow-up has exceptional divisors").at(Place::Divisor(i)));
            }
            _ => {
                let message = "only a divisorial fan has vertical and horizontal divisors";
                return Err(Error::invalid(message).at(Place::Divisor(i)));
            }
        })
    };
    let loci: Vec<Locus> = supports.iter().enumerate().map(locus).collect::<Result<_, _>>()?;
    let (marked, divisors) = mark(&loci)?;
    let signed =
        |(d, support): (Divisor, &&Support)| if **support == Support::Anticanonical { &d * -1 } else { d };
    Ok((marked, divisors.into_iter().zip(supports).map(signed).collect()))
}

impl From<CurveError> for Error {
    fn from(error: CurveError) -> Self {
        match error {
            CurveError::Sections(error) => error.into(),
            CurveError::NoDivisor { index: i, .. } => Self::invalid(error).at(Place::Divisor(i)),
            _ => Self::invalid(error).at(Place::Base),
        }
    }
}
