//! A subvariety of a toric variety with its primes, and divisors as a degree less an effective divisor.

use std::sync::{Arc, OnceLock};

use exact::prelude::*;
use exact::{Arranged, Control, Integer, Lattice, Stopped, vector};
use itertools::Itertools;
use polyring::Polynomial;
use toric_var::{Divisor, Sections, SectionsError};

use super::super::marked::MarkedEmbedded;
use super::counting::Counter;
use super::filtration::Filtration;
use super::function_field::ChartTwin;
use super::space::Degree;
use super::variety::Subvariety;
use crate::cache::Cache;

/// A subvariety of a toric variety, with a list of primes.
#[derive(Debug)]
pub struct MarkedSubvariety {
    pub(super) variety: Subvariety,
    /// Its primes lie over ours, and its first factors are the variables that are not zero.
    pub(super) cone: MarkedEmbedded,
    /// The ramification index over each prime.
    pub(super) orders: Vec<i64>,
    /// The divisor of each factor, followed by a unit vector.
    principal: Lattice,
    /// The powers of the variables in a monomial of ample degree.
    ample: Divisor,
    /// An ample, free Cartier divisor, unless its degree is too high to work with.
    pub(super) polarisation: Option<Divisor>,
    /// On a projective curve, its genus and the degree of each prime.
    pub(super) curve: Option<(Integer, Vec<Integer>)>,
    pub(super) twin: Option<ChartTwin>,
    counter: OnceLock<Counter>,
    filtrations: Cache<Divisor, Filtration>,
    pub(super) multiples: Cache<Degree, Option<Integer>>,
    pub(super) sections: Cache<Divisor, Sections>,
}

/// A divisor whose preimage is `div(Π factors^exponents) - excess`, with an effective excess.
pub(super) struct Twist {
    pub(super) exponents: Vec<i64>,
    /// The exponents of the leading monomial of that product.
    pub(super) monomial: Vec<Integer>,
    pub(super) degree: Degree,
    pub(super) excess: Divisor,
}

/// Cohomology is offered if this multiple of the least ample degree is free.
const MAX_PERIOD: i64 = 2000;

impl MarkedSubvariety {
    pub(super) fn new(
        variety: Subvariety,
        cone: MarkedEmbedded,
        orders: Vec<i64>,
        control: &Control,
    ) -> Result<Self, SectionsError> {
        let (space, count) = (&variety.space, cone.factors.len());
        let row = |(k, zeros): (usize, &Divisor)| {
            [vector::from_i64(zeros.coefficients()), vector::unit(count, k)].concat()
        };
        let principal = Lattice::new(orders.len() + count, cone.zeros.iter().enumerate().map(row).collect());
        let class = vector::primitive(space.nef.interior_point());
        let monomials =
            space.vertices(&variety.present, &class).into_iter().map(|v| vector::clear_denominators(&v));
        let (monomial, scale) = monomials.min_by_key(|v| v.1.clone()).expect("the variety meets a chart");
        let mut y = Self {
            ample: Divisor::from_integers(variety.present.iter().map(|&i| monomial[i].clone()))?,
            variety,
            cone,
            orders,
            principal,
            polarisation: None,
            curve: None,
            twin: None,
            counter: OnceLock::new(),
            filtrations: Cache::default(),
            multiples: Cache::default(),
            sections: Cache::default(),
        };
        if !y.variety.space.is_projective {
            return Ok(y);
        }
        let primes = y.orders.len();
        if y.variety.dimension() == 1 {
            let trivial = y.characteristic(&Divisor::zero(primes), control)?;
            let degree = |q| Ok(&trivial - y.characteristic(&(&Divisor::prime(primes, q) * -1), control)?);
            let degrees = (0..primes).map(degree).collect::<Result<_, SectionsError>>()?;
            y.curve = Some((Integer::ONE - trivial, degrees));
        }
        let period = y.free_multiple_of_degree(&y.variety.space.degree(&monomial), control)?;
        y.polarisation = match (period.filter(|k| k * &scale <= MAX_PERIOD.into()), &y.curve) {
            (Some(period), _) => {
                let zeros = y.zeros_of(&vector::scale(&period, &monomial))?;
                Some(Divisor::new(zeros.coefficients().iter().zip(&y.orders).map(|(c, e)| c / e).collect()))
            }
            (None, Some((genus, _))) => {
                Some(&Divisor::prime(primes, 0) * Divisor::narrow(genus + genus + Integer::ONE)?)
            }
            (None, None) => None,
        };
        Ok(y)
    }

    /// The divisor on the cone of a Laurent monomial in the variables that are not zero.
    pub(super) fn zeros_of(&self, monomial: &[Integer]) -> Result<Divisor, SectionsError> {
        let mut sum = vec![Integer::ZERO; self.orders.len()];
        for (&i, zeros) in self.variety.present.iter().zip(&self.cone.zeros) {
            vector::add_multiple(&mut sum, &monomial[i], &vector::from_i64(zeros.coefficients()));
        }
        Divisor::from_integers(sum)
    }

    fn twist_with(&self, exponents_of_factors: Vec<i64>, excess: Divisor) -> Twist {
        let mut monomial = vec![Integer::ZERO; self.variety.space.degrees.len()];
        for (f, &e) in self.cone.factors.iter().zip(&exponents_of_factors).filter(|pair| *pair.1 != 0) {
            vector::add_multiple(&mut monomial, &e.into(), &f.summands()[0].0.exponent_vector());
        }
        Twist {
            exponents: exponents_of_factors,
            degree: self.variety.space.degree(&monomial),
            monomial,
            excess,
        }
    }

    /// The divisor with a small excess, and with none where that is possible.
    pub(super) fn twist(&self, divisor: &Divisor) -> Result<Twist, SectionsError> {
        let above = divisor
            .coefficients()
            .iter()
            .zip(&self.orders)
            .map(|(&c, &e)| Integer::from(c) * Integer::from(e));
        let above = Divisor::from_integers(above)?;
        let greedy = self.cone.present(&above);
        if !greedy.as_ref().is_ok_and(|found| found.excess.is_zero()) {
            let padded =
                [vector::from_i64(above.coefficients()), vec![Integer::ZERO; self.cone.factors.len()]];
            let rest = self.principal.divide(&padded.concat()).1;
            let (missing, negated) = rest.split_at(self.orders.len());
            if vector::is_zero(missing) {
                let powers = Divisor::from_integers(vector::neg(negated))?;
                return Ok(self.twist_with(powers.coefficients().to_vec(), Divisor::zero(missing.len())));
            }
        }
        greedy.map(|found| self.twist_with(found.exponents, found.excess))
    }

    /// The divisor in a degree in which its sections are polynomials.
    pub(super) fn polynomial_twist(
        &self,
        divisor: &Divisor,
        control: &Control,
    ) -> Result<Twist, SectionsError> {
        let mut twist = self.twist(divisor)?;
        if self.variety.is_complete() || self.is_regular(&twist, control)? {
            return Ok(twist);
        }
        let own = self.filtration(&Divisor::zero(self.orders.len()), control)?;
        // The ample cone is open, so a multiple of an ample degree passes every threshold.
        while !own.is_regular(&self.variety.space, &twist.degree) {
            control.check()?;
            for (k, &power) in self.ample.coefficients().iter().enumerate() {
                twist.exponents[k] += power;
                twist.excess = &twist.excess + &(&self.cone.zeros[k] * power);
            }
            twist = self.twist_with(twist.exponents, twist.excess);
        }
        Ok(twist)
    }

    /// That of the ideal of an effective divisor on the cone, modulo the equations.
    fn filtration(&self, excess: &Divisor, control: &Control) -> Result<Arc<Filtration>, Stopped> {
        self.filtrations.get_or(excess, || {
            let ideal = self.cone.ideal(excess, control)?;
            Filtration::new(&self.variety.space, [&ideal.0, &self.variety.cone.ideal], control)
        })
    }

    pub(super) fn is_regular(&self, twist: &Twist, control: &Control) -> Result<bool, Stopped> {
        Ok(self.filtration(&twist.excess, control)?.is_regular(&self.variety.space, &twist.degree))
    }

    pub(super) fn counter(&self) -> &Counter {
        self.counter.get_or_init(|| Counter::new(&self.variety.space))
    }

    /// An additive function of the graded piece, from its values on the polynomial ring.
    pub(super) fn additive(
        &self,
        twist: &Twist,
        free: &dyn Fn(&[Integer]) -> Result<Integer, Stopped>,
        control: &Control,
    ) -> Result<Integer, Stopped> {
        let filtration = self.filtration(&twist.excess, control)?;
        let term = |(shift, c): (&Degree, &Integer)| {
            Ok(c * free(&self.variety.space.shifted(&twist.degree, &-Integer::ONE, shift))?)
        };
        filtration.numerator.iter().map(term).sum()
    }

    pub(super) fn characteristic(
        &self,
        divisor: &Divisor,
        control: &Control,
    ) -> Result<Integer, SectionsError> {
        if let Some((degree, genus)) = self.degree_and_genus(divisor) {
            return Ok(degree + Integer::ONE - genus);
        }
        let free = |degree: &[Integer]| self.counter().characteristic(&self.variety.space, degree, control);
        Ok(self.additive(&self.twist(divisor)?, &free, control)?)
    }

    /// On a projective curve.
    pub(super) fn degree_and_genus(&self, divisor: &Divisor) -> Option<(Integer, &Integer)> {
        let (genus, degrees) = self.curve.as_ref()?;
        Some((vector::dot(degrees, &vector::from_i64(divisor.coefficients())), genus))
    }

    /// A small multiple of a degree whose monomials have no common zero on the variety, if there is one.
    /// Every monomial contains the variables of a vertex, so the vertices decide.
    pub(super) fn free_multiple_of_degree(
        &self,
        degree: &Degree,
        control: &Control,
    ) -> Result<Option<Integer>, Stopped> {
        let (y, space) = (&self.variety, &self.variety.space);
        let with_multiple = |vertex: Vec<exact::Rational>| {
            let (monomial, scale) = vector::clear_denominators(&vertex);
            let off = space.shifted(&space.degree(&monomial), &-&scale, degree);
            let residues = off[space.rank()..].iter().zip(space.weights.group().torsion());
            let order = residues.fold(Integer::ONE, |lcm, (x, order)| lcm.lcm(&(order / x.gcd(order))));
            (scale * order, Polynomial::product_of_variables(monomial.len(), |i| !monomial[i].is_zero()))
        };
        let found = self.multiples.get_or(degree, || {
            let mut vertices =
                space.vertices(&y.present, degree).into_iter().map(with_multiple).collect_vec();
            let is_free = |vertices: &[(Integer, Polynomial)]| {
                y.misses(&vertices.iter().map(|v| v.1.clone()).collect_vec(), control)
            };
            if !is_free(&vertices)? {
                return Ok(None);
            }
            let lcm = |vertices: &[(Integer, _)]| vertices.iter().fold(Integer::ONE, |lcm, v| lcm.lcm(&v.0));
            let multiples = vertices.iter().map(|v| v.0.clone()).arranged().dedup().collect_vec();
            for multiple in multiples.iter().rev().filter(|k| !k.is_one()) {
                let fewer = vertices.iter().filter(|v| v.0 != *multiple).cloned().collect_vec();
                if lcm(&fewer) < lcm(&vertices) && is_free(&fewer)? {
                    vertices = fewer;
                }
            }
            Ok::<_, Stopped>(Some(lcm(&vertices)))
        })?;
        Ok(Option::clone(&found))
    }
}
