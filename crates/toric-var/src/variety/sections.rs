//! The sections of a divisor, as numerators over one denominator.

use polyring::Polynomial;

use super::function::RationalFunction;

/// Generators of H⁰(Y, D) as a module over H⁰(Y, O), over one denominator. On a projective
/// variety they are a basis, with distinct leading monomials, in normal form modulo its equations.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sections {
    /// The exponent in the denominator of each of the variety's [factors](crate::Variety::factors).
    pub denominator: Vec<i64>,
    /// The numerators, which are [primitive](Polynomial::primitive).
    pub numerators: Vec<Polynomial>,
}

impl Sections {
    /// The most sections that are listed for one divisor.
    pub const LIMIT: usize = 2_000_000;

    /// The sections `numerators / denominator`.
    pub fn new(denominator: Vec<i64>, numerators: Vec<Polynomial>) -> Self {
        Self { denominator, numerators }
    }

    /// One of the sections as a function, given the variety's factors.
    pub fn function(&self, index: usize, factors: &[Polynomial]) -> RationalFunction {
        let mut numerator = self.numerators[index].clone();
        let mut powers: Vec<(Polynomial, i64)> = Vec::new();
        for (factor, exponent) in factors.iter().zip(&self.denominator) {
            let mut exponent = -exponent;
            while factor.summands().len() > 1
                && numerator.summands().len() > 1
                && let Some(quotient) = numerator.checked_div(factor)
            {
                (numerator, exponent) = (quotient, exponent + 1);
            }
            powers.push((factor.clone(), exponent));
        }
        RationalFunction::from_factors(numerator.variable_count(), powers.into_iter().chain([(numerator, 1)]))
    }

    /// All the sections as functions.
    pub fn functions(&self, factors: &[Polynomial]) -> Vec<RationalFunction> {
        (0..self.numerators.len()).map(|i| self.function(i, factors)).collect()
    }
}
