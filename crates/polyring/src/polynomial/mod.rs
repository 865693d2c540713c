//! Sparse polynomials over the rationals or a number field.

mod arithmetic;
mod cache;
mod dependencies;
mod display;
mod rational;

use exact::prelude::*;
use exact::{Integer, Number, NumberField};

use crate::Monomial;
use cache::RationalTerms;

/// A polynomial in a fixed number of variables. It is over Q, unless it was made from irrational [numbers](Number).
///
/// Operations on two polynomials expect the same number of variables in both, and at most one number field.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Polynomial {
    variable_count: usize,
    terms: Vec<(Monomial, Number)>,
    rational: RationalTerms,
}

impl Polynomial {
    /// The polynomial 0.
    pub fn zero(variable_count: usize) -> Self {
        Self::from_sorted(variable_count, Vec::new())
    }

    /// The polynomial 1.
    pub fn one(variable_count: usize) -> Self {
        Self::from_monomial(Monomial::one(variable_count))
    }

    /// A constant.
    pub fn number(variable_count: usize, value: Number) -> Self {
        Self::from_summands(variable_count, [(Monomial::one(variable_count), value)])
    }

    /// The variable with this index, counted from 0.
    pub fn variable(variable_count: usize, index: usize) -> Self {
        Self::from_monomial(Monomial::one(variable_count).with_exponent(index, 1))
    }

    /// The product of the variables whose indices pass a test.
    pub fn product_of_variables(variable_count: usize, is_factor: impl Fn(usize) -> bool) -> Self {
        let exponents: Vec<u32> = (0..variable_count).map(|i| is_factor(i).into()).collect();
        Self::from_monomial(Monomial::new(&exponents))
    }

    /// A monomial with coefficient 1.
    pub fn from_monomial(monomial: Monomial) -> Self {
        Self::from_sorted(monomial.exponents().len(), vec![(monomial, Number::ONE)])
    }

    /// The sum of these terms, which may come in any order and repeat monomials.
    pub fn from_summands(variable_count: usize, terms: impl IntoIterator<Item = (Monomial, Number)>) -> Self {
        let mut terms: Vec<(Monomial, Number)> = terms.into_iter().collect();
        debug_assert!(terms.iter().all(|(m, _)| m.exponents().len() == variable_count));
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        terms.dedup_by(|later, kept| {
            let is_repeat = later.0 == kept.0;
            if is_repeat {
                kept.1 += &later.1;
            }
            is_repeat
        });
        terms.retain(|(_, c)| !c.is_zero());
        Self::from_sorted(variable_count, terms)
    }

    /// Takes nonzero terms in strictly descending order.
    pub(crate) fn from_sorted(variable_count: usize, terms: Vec<(Monomial, Number)>) -> Self {
        Self { variable_count, terms, rational: RationalTerms::default() }
    }

    /// The number of variables of the ring.
    pub fn variable_count(&self) -> usize {
        self.variable_count
    }

    /// The nonzero terms, in descending order.
    pub fn summands(&self) -> &[(Monomial, Number)] {
        &self.terms
    }

    /// The field of the coefficients, unless all are rational.
    pub fn number_field(&self) -> Option<&NumberField> {
        self.terms.iter().find_map(|(_, c)| c.field())
    }

    /// The same for all of some polynomials.
    pub fn common_field<'a>(polynomials: impl IntoIterator<Item = &'a Self>) -> Option<&'a NumberField> {
        polynomials.into_iter().find_map(Self::number_field)
    }

    /// The polynomial whose coefficients are the [conjugates](Number::conjugate) for a root.
    pub fn conjugate(&self, root: &Number) -> Self {
        Self::from_sorted(
            self.variable_count,
            self.terms.iter().map(|(m, c)| (m.clone(), c.conjugate(root))).collect(),
        )
    }

    /// The largest monomial; `None` for 0.
    pub fn leading_monomial(&self) -> Option<&Monomial> {
        self.terms.first().map(|(m, _)| m)
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// Whether no variable occurs. 0 is constant.
    pub fn is_constant(&self) -> bool {
        self.degree() == 0
    }

    /// The total degree, taken to be 0 for the zero polynomial.
    pub fn degree(&self) -> u32 {
        self.leading_monomial().map_or(0, Monomial::degree)
    }

    /// The highest power of one variable.
    pub fn degree_in(&self, variable: usize) -> u32 {
        self.terms.iter().map(|(m, _)| m.exponents()[variable]).max().unwrap_or(0)
    }

    /// Whether all terms have the same total degree.
    pub fn is_homogeneous(&self) -> bool {
        self.terms.last().is_none_or(|(m, _)| m.degree() == self.degree())
    }

    /// The partial derivative.
    pub fn derivative(&self, variable: usize) -> Self {
        let terms = self.terms.iter().filter_map(|(m, c)| {
            let exponent = m.exponents()[variable];
            let lowered = m.with_exponent(variable, exponent.checked_sub(1)?);
            Some((lowered, c.times(&exponent.into())))
        });
        Self::from_sorted(self.variable_count, terms.collect())
    }

    /// The multiple with coprime integer coefficients, of which the leading one is positive. Over a number field
    /// they are [primitive](Number::make_primitive), so all multiples still give the same.
    pub fn primitive(&self) -> Self {
        let mut coefficients: Vec<Number> = self.terms.iter().map(|(_, c)| c.clone()).collect();
        Number::make_primitive(&mut coefficients);
        let terms = self.monomials().cloned().zip(coefficients);
        Self::from_sorted(self.variable_count, terms.collect())
    }

    /// The same polynomial in a ring with more variables at the end, or with the last ones set to 1.
    pub fn resized(&self, variable_count: usize) -> Self {
        self.map_monomials(variable_count, |m| m.resized(variable_count))
    }

    /// The homogenisation by a new last variable.
    pub fn homogenized(&self) -> Self {
        let (n, degree) = (self.variable_count, self.degree());
        self.map_monomials(n + 1, |m| m.resized(n + 1).with_exponent(n, degree - m.degree()))
    }

    pub(crate) fn monomials(&self) -> impl Iterator<Item = &Monomial> {
        self.terms.iter().map(|(m, _)| m)
    }

    pub(crate) fn map_monomials(&self, variable_count: usize, map: impl Fn(&Monomial) -> Monomial) -> Self {
        Self::from_summands(variable_count, self.terms.iter().map(|(m, c)| (map(m), c.clone())))
    }

    /// The largest monomial that divides this polynomial, and the quotient.
    pub(crate) fn split_monomial(&self) -> (Monomial, Self) {
        let common = self.monomials().cloned().reduce(|a, b| a.gcd(&b));
        let common = common.unwrap_or_else(|| Monomial::one(self.variable_count));
        let rest = self.map_monomials(self.variable_count, |m| m.without(&common));
        (common, rest)
    }

    /// The numerators of the coefficients over their least common denominator, and that denominator.
    pub(crate) fn cleared(&self) -> (Vec<Number>, Integer) {
        let denominator = Number::common_denominator(self.terms.iter().map(|(_, c)| c));
        (self.terms.iter().map(|(_, c)| c.cleared(&denominator)).collect(), denominator)
    }
}
