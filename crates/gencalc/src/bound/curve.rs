//! What Riemann-Roch says about products of sections on a projective curve.

use exact::Control;
use toric_var::{Cohomology, Divisor};

use crate::Error;

pub(super) struct Curve {
    pub(super) genus: i64,
    /// The degree of each prime.
    pub(super) degrees: Vec<i64>,
}

impl Curve {
    pub(super) fn new(cohomology: &dyn Cohomology, primes: usize, control: &Control) -> Result<Self, Error> {
        let trivial = Divisor::narrow(cohomology.euler_characteristic(&Divisor::zero(primes), control)?)?;
        let degrees = cohomology.prime_degrees(primes, control)?.into_iter().map(Divisor::narrow);
        Ok(Self { genus: 1 - trivial, degrees: degrees.collect::<Result<_, _>>()? })
    }

    pub(super) fn degree(&self, coefficients: impl IntoIterator<Item = i64>) -> i128 {
        coefficients.into_iter().zip(&self.degrees).map(|(c, &d)| i128::from(c) * i128::from(d)).sum()
    }

    pub(super) fn is_negative(&self, divisor: &Divisor) -> bool {
        self.degree(divisor.coefficients().iter().copied()) < 0
    }

    /// Mumford's theorem asks for the degrees 2g and 2g + 1; the line needs less.
    pub(super) fn multiplies_onto(&self, first: &Divisor, second: &Divisor) -> bool {
        let [a, b] = [first, second]
            .map(|d| self.degree(d.coefficients().iter().copied()) - 2 * i128::from(self.genus));
        a.min(b) >= 0 && (a.max(b) > 0 || self.genus == 0)
    }

    /// H⁰(F - C) + H⁰(F - C') = H⁰(F - min(C, C')) if F - max(C, C') is not special. True once nothing is missed.
    pub(super) fn absorb(&self, whole: &Divisor, missed: &mut Option<Divisor>, excess: Divisor) -> bool {
        let known = missed.get_or_insert_with(|| excess.clone());
        let pairs = || known.coefficients().iter().zip(excess.coefficients());
        let rest = whole.coefficients().iter().zip(pairs()).map(|(f, (a, b))| f - a.max(b));
        if self.degree(rest) >= 2 * i128::from(self.genus) - 1 {
            *known = Divisor::new(pairs().map(|(a, b)| *a.min(b)).collect());
        }
        excess.is_zero() || known.is_zero()
    }
}
