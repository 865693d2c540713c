//! Counts sections on general complete intersections: on curves by Riemann-Roch, and elsewhere by linear
//! algebra in an ample twist.

use std::sync::{Mutex, PoisonError};

use exact::prelude::*;
use exact::{Control, Integer};
use graded::fill::{Products, rank_modulo_prime};
use polyring::Polynomial;
use rustc_hash::FxHashMap;
use toric_var::{Cohomology, Divisor, Sections, Variety};

use crate::Error;

/// General complete intersections Z on a projective variety, each given by the free divisors that cut it out.
pub(super) struct Intersections<'a> {
    pub(super) y: &'a dyn Variety,
    cohomology: &'a dyn Cohomology,
    zero: Divisor,
    ample: Divisor,
    characteristics: Mutex<FxHashMap<Divisor, Integer>>,
    pub(super) control: &'a Control,
}

impl<'a> Intersections<'a> {
    pub(super) fn new(
        y: &'a dyn Variety,
        cohomology: &'a dyn Cohomology,
        control: &'a Control,
    ) -> Result<Self, Error> {
        let (zero, ample) = (Divisor::zero(y.prime_names().len()), cohomology.ample(control)?);
        Ok(Self { y, cohomology, zero, ample, characteristics: Mutex::default(), control })
    }

    fn characteristic(&self, divisor: &Divisor, cuts: &[&Divisor]) -> Result<Integer, Error> {
        if let Some((cut, rest)) = cuts.split_first() {
            return Ok(self.characteristic(divisor, rest)? - self.characteristic(&(divisor - cut), rest)?);
        }
        let known = || self.characteristics.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(value) = known().get(divisor) {
            return Ok(value.clone());
        }
        let value = self.cohomology.euler_characteristic(divisor, self.control)?;
        known().insert(divisor.clone(), value.clone());
        Ok(value)
    }

    /// The degree of Z for the ample divisor, which is zero only if Z is empty.
    pub(super) fn degree(&self, cuts: &[&Divisor]) -> Result<Integer, Error> {
        let all: Vec<&Divisor> =
            cuts.iter().copied().chain(std::iter::repeat(&self.ample)).take(self.y.dimension()).collect();
        self.characteristic(&self.zero, &all)
    }

    /// On a curve Z: the degree of a divisor, and that of the canonical one. The components of Z are
    /// smooth, disjoint and conjugate, so each has its share of both.
    pub(super) fn degrees_on_curve(
        &self,
        divisor: &Divisor,
        cuts: &[&Divisor],
    ) -> Result<(Integer, Integer), Error> {
        let trivial = self.characteristic(&self.zero, cuts)?;
        Ok((self.characteristic(divisor, cuts)? - &trivial, trivial * Integer::from(-2)))
    }

    pub(super) fn is_curve(&self, cuts: &[&Divisor]) -> bool {
        cuts.len() + 1 == self.y.dimension()
    }

    /// The pencil trick on each curve Z: H⁰(L) ⊗ H⁰(F) → H⁰(L + F) is onto once H¹(F - L) = 0.
    pub(super) fn curves_pass(
        &self,
        divisor: &Divisor,
        cuts: &[&Divisor],
        free: &[&Divisor],
    ) -> Result<bool, Error> {
        for (j, &cut) in free.iter().enumerate() {
            let smaller = [cuts, &[cut]].concat();
            let passes = self.degree(&smaller)?.is_zero()
                || if self.is_curve(cuts) {
                    let (degree, canonical) = self.degrees_on_curve(&(divisor - cut), cuts)?;
                    degree > canonical
                } else {
                    self.curves_pass(divisor, &smaller, &free[j..])?
                };
            if !passes {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Restriction to a cut by L has kernel H⁰(Z, F - L), so it is onto if the dimensions add up.
    /// Starting from the exact h⁰ on Y, each success shows that the next upper bound is exact too.
    pub(super) fn restrictions_are_onto(
        &self,
        divisor: &Divisor,
        cuts: &[&Divisor],
        free: &[&Divisor],
    ) -> Result<bool, Error> {
        for (j, &cut) in free.iter().enumerate().filter(|_| !self.is_curve(cuts)) {
            let smaller = [cuts, &[cut]].concat();
            if self.degree(&smaller)?.is_zero() {
                continue;
            }
            let image = self.most_sections(divisor, cuts)? - self.most_sections(&(divisor - cut), cuts)?;
            if image < self.most_sections(divisor, &smaller)?
                || !self.restrictions_are_onto(divisor, &smaller, &free[j..])?
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether every term of the Koszul complex of Z, twisted by the divisor, is acyclic.
    fn is_acyclic(&self, divisor: &Divisor, cuts: &[&Divisor]) -> Result<bool, Error> {
        match cuts.split_first() {
            None => Ok(self.cohomology.is_acyclic(divisor, self.control)?),
            Some((cut, rest)) => {
                Ok(self.is_acyclic(&(divisor - cut), rest)? && self.is_acyclic(divisor, rest)?)
            }
        }
    }

    /// An upper bound for h⁰(Z, divisor), which only bad luck keeps from being exact.
    pub(super) fn most_sections(&self, divisor: &Divisor, cuts: &[&Divisor]) -> Result<Integer, Error> {
        if cuts.is_empty() {
            return Ok(self.y.h0(divisor, self.control)?.into());
        }
        if self.is_curve(cuts) {
            let (degree, canonical) = self.degrees_on_curve(divisor, cuts)?;
            if degree.is_negative() {
                return Ok(Integer::ZERO);
            } else if degree > canonical {
                return self.characteristic(divisor, cuts);
            }
        }
        if self.is_acyclic(divisor, cuts)? {
            return self.characteristic(divisor, cuts);
        }
        let mut twist = self.ample.clone();
        // This ends by the promise of `Cohomology::is_acyclic`.
        while !self.is_acyclic(&(divisor + &twist), cuts)?
            || !self.is_acyclic(&(divisor + &(&twist * 2)), cuts)?
        {
            self.control.check()?;
            twist = &twist + &self.ample;
        }
        self.kernel_in_twist(divisor, cuts, &twist)
    }

    /// For general sections g, h of A, H⁰(Z, G) is the kernel of h: H⁰(Z, G + A) → H⁰(Z ∩ div g, G + 2A).
    /// Both spaces are quotients of sections on Y, and special sections modulo a prime only lower ranks.
    fn kernel_in_twist(
        &self,
        divisor: &Divisor,
        cuts: &[&Divisor],
        twist: &Divisor,
    ) -> Result<Integer, Error> {
        let (once, twice) = (divisor + twist, divisor + &(twist * 2));
        let mut rng = fastrand::Rng::with_seed(
            divisor.coefficients().iter().fold(6, |seed: u64, &c| seed.rotate_left(7) ^ c as u64),
        );
        let mut products = Products::new(self.y.factors(), self.y.equations());
        for &cut in cuts.iter().chain(&[twist, twist]) {
            let all = self.y.sections(cut, self.control)?;
            let terms = all.numerators.iter().map(|p| p.scaled(&Integer::from(rng.u32(1..1 << 24)).into()));
            let general = terms.fold(Polynomial::zero(self.y.variables().len()), |sum, p| &sum + &p);
            products.push(
                &Sections::new(all.denominator.clone(), vec![general]),
                self.y.sections(&(&twice - cut), self.control)?,
            );
        }
        let dimension = self.y.h0(&twice, self.control)?;
        let cokernel = dimension - rank_modulo_prime(&products, dimension, self.control)?;
        Ok(self.characteristic(&once, cuts)? - self.characteristic(&twice, &[cuts, &[twist]].concat())?
            + Integer::from(cokernel))
    }
}
