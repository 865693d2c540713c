//! Invariant Q-Cartier divisors: on each chart they are the divisor of some f·χᵐ, and that tells
//! their pull-back to the contraction-free blow-up and where their base points are.

use exact::prelude::*;
use exact::{Control, Integer, Matrix, Rational, vector};
use itertools::Itertools;
use toric_var::{Divisor, QDivisor, SectionsError, Semiampleness};

use crate::{Chart, DivisorialFan, InvariantPrime};

/// A Q-Cartier divisor on the contraction-free blow-up, with its local data.
pub(crate) struct SupportFunction {
    pub(crate) divisor: QDivisor,
    /// For each open set that determines it, the weight m of a local generator, and the primes there.
    generators: Vec<(Vec<Rational>, Vec<InvariantPrime>)>,
}

impl DivisorialFan {
    /// The parts of a chart on which Q-Cartier divisors are principal. Over a curve, a chart that
    /// contracts nothing has one for each point.
    fn patches(&self, chart: &Chart) -> Vec<Vec<InvariantPrime>> {
        let primes = chart.primes();
        if self.quotient.dimension() != 1 || chart.has_complete_locus() {
            return vec![primes];
        }
        let is_near = |divisor: &InvariantPrime, p: usize| !matches!(divisor, InvariantPrime::Vertical { prime, .. } if *prime != p);
        let points = chart.coefficients.iter().positions(Option::is_some);
        points.map(|p| primes.iter().filter(|divisor| is_near(divisor, p)).cloned().collect()).collect()
    }

    /// The linear conditions for a combination of the primes of Z to be trivial on a chart's locus.
    fn triviality(&self, chart: &Chart) -> Vec<Vec<Integer>> {
        let Some(classes) = self.classes.as_ref().filter(|_| chart.may_contract) else { return Vec::new() };
        let removed = chart.removed().into_iter().map(|p| classes.matrix.rows()[p].clone()).collect();
        let forms = Matrix::new(classes.matrix.columns(), removed).kernel();
        forms
            .rows()
            .iter()
            .map(|form| [vec![Integer::ZERO; self.rank()], classes.matrix.apply(form)].concat())
            .collect()
    }

    pub(crate) fn support_function(&self, divisor: &QDivisor) -> Option<SupportFunction> {
        let (rank, count) = (self.rank(), self.prime_count());
        let mut exceptional = vec![Rational::zero(); self.contracted.len()];
        let mut generators: Vec<(Vec<Rational>, Vec<InvariantPrime>)> = Vec::new();
        for chart in &self.charts {
            for patch in self.patches(chart) {
                let mut rows = self.triviality(chart);
                let mut values = vec![Rational::zero(); rows.len()];
                for (prime, a) in
                    self.primes.iter().zip(divisor.coefficients()).filter(|(prime, _)| patch.contains(prime))
                {
                    rows.push(prime.valuation(count));
                    values.push(-a);
                }
                let system = Matrix::new(rank + count, rows);
                let generator = system.solve(&values)?;
                for (prime, a) in
                    self.contracted.iter().zip(&mut exceptional).filter(|(prime, _)| patch.contains(prime))
                {
                    *a = -vector::pairing(&generator, &prime.valuation(count));
                }
                // A patch that leaves m open has no fixed point, and on a complete Y lies in others that do.
                if system.kernel().rows().iter().all(|free| vector::is_zero(&free[..rank])) {
                    generators.push((generator[..rank].to_vec(), patch));
                }
            }
        }
        Some(SupportFunction {
            divisor: QDivisor::new([divisor.coefficients(), &exceptional].concat()),
            generators,
        })
    }

    /// The pull-back of an invariant divisor to the [contraction-free](Self::contraction_free)
    /// blow-up, if it is Q-Cartier.
    pub fn pull_back(&self, divisor: &QDivisor) -> Option<QDivisor> {
        self.support_function(divisor).map(|function| function.divisor)
    }

    /// A divisor is free if, on each patch, the weight m of its local generator has a free piece on
    /// Z whose general section vanishes along none of the patch's primes.
    pub(crate) fn semiampleness(
        &self,
        divisor: &Divisor,
        limit: i64,
        control: &Control,
    ) -> Result<Semiampleness, SectionsError> {
        let Some(function) = self.support_function(&divisor.into()) else {
            return Ok(Semiampleness::Never("it is not Q-Cartier".to_owned()));
        };
        let blowup = self.contraction_free();
        let mut multiple = Integer::ONE;
        for (weight, patch) in &function.generators {
            let is_tight = |piece: &QDivisor| {
                let point = [weight.clone(), piece.coefficients().iter().map(|c| -c).collect()].concat();
                let here = blowup
                    .primes
                    .iter()
                    .zip(function.divisor.coefficients())
                    .filter(|(prime, _)| patch.contains(prime));
                here.into_iter().all(|(prime, a)| {
                    (vector::pairing(&point, &prime.valuation(self.prime_count())) + a).is_zero()
                })
            };
            let Some(piece) = blowup.weight_piece(&function.divisor, weight).filter(is_tight) else {
                return Ok(Semiampleness::Never("its support function is not concave".to_owned()));
            };
            let (integral, denominator) = piece.integral_multiple()?;
            match self.quotient.semiampleness(&integral, limit, control)? {
                Semiampleness::Multiple(k) => {
                    multiple = multiple
                        .lcm(&(denominator * Integer::from(k)))
                        .lcm(&vector::clear_denominators(weight).1)
                }
                Semiampleness::Never(reason) => {
                    return Ok(Semiampleness::Never(format!(
                        "in the weight ({}) {reason}",
                        weight.iter().join(",")
                    )));
                }
                undecided => return Ok(undecided),
            }
        }
        Ok(Semiampleness::Multiple(Divisor::narrow(multiple)?))
    }

    /// A free divisor is big if its weights fill a polytope of full dimension, inside which its pieces are big.
    pub(crate) fn is_big(
        &self,
        divisor: &Divisor,
        limit: i64,
        control: &Control,
    ) -> Result<bool, SectionsError> {
        let Some(function) = self.support_function(&divisor.into()) else { return Ok(false) };
        let lifted = |(weight, _): &(Vec<Rational>, _)| {
            vector::clear_denominators(&[&weight[..], &[Rational::one()]].concat()).0
        };
        let weights = Matrix::new(self.rank() + 1, function.generators.iter().map(lifted).unique().collect());
        if weights.rank() <= self.rank() {
            return Ok(false);
        }
        let sum = weights.combine(&vec![Integer::ONE; weights.rows().len()]);
        let inner = sum[..self.rank()]
            .iter()
            .map(|x| Rational::new(x.clone(), sum[self.rank()].clone()))
            .collect_vec();
        let Some(piece) = self.contraction_free().weight_piece(&function.divisor, &inner) else {
            return Ok(false);
        };
        if let Some(classes) = &self.classes {
            return Ok(classes.is_big(piece.coefficients(), &[], None));
        }
        let (integral, _) = piece.integral_multiple()?;
        match self.quotient.semiampleness(&integral, limit, control)? {
            Semiampleness::Multiple(k) => self.quotient.is_big(&(&integral * k), control),
            _ => Ok(false),
        }
    }
}
