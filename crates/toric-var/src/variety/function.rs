//! Rational functions, left as products of the polynomials that they were made from.

use std::collections::BTreeMap;
use std::ops::Mul;

use exact::prelude::*;
use exact::{Arrange, Number, Rational};
use polyring::Polynomial;

/// A non-zero rational function: a scalar times powers of primitive polynomials. Equality compares
/// the factors as they stand.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RationalFunction {
    variable_count: usize,
    /// The constant is one of these two, and the other is 1.
    scalar: Rational,
    irrational: Number,
    powers: BTreeMap<Polynomial, i64>,
}

impl RationalFunction {
    /// The constant 1.
    pub fn one(variable_count: usize) -> Self {
        Self { variable_count, scalar: Rational::one(), irrational: Number::ONE, powers: BTreeMap::new() }
    }

    /// The product of these powers.
    ///
    /// # Panics
    /// If one of the polynomials is zero.
    pub fn from_factors(variable_count: usize, powers: impl IntoIterator<Item = (Polynomial, i64)>) -> Self {
        let mut product = Self::one(variable_count);
        for (polynomial, exponent) in powers.into_iter().filter(|power| power.1 != 0) {
            let (leading, coefficient) = &polynomial.summands()[0];
            let common = polynomial.summands().iter().fold(leading.clone(), |m, term| m.gcd(&term.0));
            for (i, &e) in common.exponents().iter().enumerate().filter(|(_, e)| **e > 0) {
                product.raise(Polynomial::variable(variable_count, i), exponent * i64::from(e));
            }
            let divided =
                |(m, c): &(_, Number)| Some((polyring::Monomial::checked_div(m, &common)?, c.clone()));
            let rest =
                Polynomial::from_summands(variable_count, polynomial.summands().iter().filter_map(divided));
            let rest = rest.primitive();
            product.scale(&power(&(coefficient / &rest.summands()[0].1), exponent));
            if !rest.is_constant() {
                product.raise(rest, exponent);
            }
        }
        product
    }

    /// A polynomial as a function.
    ///
    /// # Panics
    /// If it is zero.
    pub fn from_polynomial(polynomial: Polynomial) -> Self {
        Self::from_factors(polynomial.variable_count(), [(polynomial, 1)])
    }

    fn raise(&mut self, factor: Polynomial, exponent: i64) {
        let total = self.powers.remove(&factor).unwrap_or(0) + exponent;
        if total != 0 {
            self.powers.insert(factor, total);
        }
    }

    fn scale(&mut self, factor: &Number) {
        if !factor.is_one() {
            let constant = self.constant() * factor;
            (self.scalar, self.irrational) = match constant.to_rational() {
                Some(scalar) => (scalar, Number::ONE),
                None => (Rational::one(), constant),
            };
        }
    }

    /// The constant in front.
    pub fn constant(&self) -> Number {
        if self.irrational.is_one() { self.scalar.clone().into() } else { self.irrational.clone() }
    }

    /// The same over Q.
    ///
    /// # Panics
    /// If the [constant](Self::constant) is irrational.
    pub fn scalar(&self) -> &Rational {
        assert!(self.irrational.is_one(), "the constant is not rational");
        &self.scalar
    }

    /// The field of the coefficients, unless all are rational.
    pub fn number_field(&self) -> Option<&exact::NumberField> {
        self.irrational.field().or_else(|| Polynomial::common_field(self.powers.keys()))
    }

    /// The function with a map applied to each factor, and to the constant as a polynomial. None may go to zero.
    pub fn map(&self, map: impl Fn(&Polynomial) -> Polynomial) -> Self {
        let constant = map(&Polynomial::number(self.variable_count, self.constant()));
        Self::from_factors(
            constant.variable_count(),
            self.powers().map(|(p, e)| (map(p), e)).chain([(constant, 1)]),
        )
    }

    /// The factors with their exponents, which are negative in the denominator.
    pub fn powers(&self) -> impl Iterator<Item = (&Polynomial, i64)> {
        self.powers.iter().rev().map(|(p, &e)| (p, e))
    }

    /// The power.
    pub fn pow(&self, exponent: i64) -> Self {
        let powers = self.powers().filter(|_| exponent != 0).map(|(p, e)| (p.clone(), e * exponent));
        let mut result = Self { powers: powers.collect(), ..Self::one(self.variable_count) };
        result.scale(&power(&self.constant(), exponent));
        result
    }

    /// The numerator, multiplied out.
    pub fn numerator(&self) -> Polynomial {
        self.expanded(1, self.constant().numerator())
    }

    fn expanded(&self, sign: i64, constant: Number) -> Polynomial {
        let start = Polynomial::number(self.variable_count, constant);
        self.powers().filter(|(_, e)| e * sign > 0).fold(start, |product, (p, e)| {
            &product * &p.pow(u32::try_from(e * sign).expect("exponents of sections are within the limit"))
        })
    }

    /// The denominator, multiplied out.
    pub fn denominator(&self) -> Polynomial {
        self.expanded(-1, self.constant().denominator().clone().into())
    }

    /// The numerator as a product, such as `x^2*(y-z)`.
    pub fn numerator_text(&self, variables: &[String]) -> String {
        self.text(1, &self.constant().numerator(), variables)
    }

    /// The denominator as a product.
    pub fn denominator_text(&self, variables: &[String]) -> String {
        self.text(-1, &self.constant().denominator().clone().into(), variables)
    }

    /// The whole function, such as `x^2/(y*(y-z))`.
    pub fn display(&self, variables: &[String]) -> String {
        let (top, bottom) = (self.numerator_text(variables), self.denominator_text(variables));
        let enclosed = |text: String, signs: &[char]| {
            let mut depth: i32 = 0;
            let exposed = text.chars().any(|c| {
                depth += i32::from(c == '(') - i32::from(c == ')');
                depth == 0 && signs.contains(&c)
            });
            if exposed { format!("({text})") } else { text }
        };
        if bottom == "1" {
            return top;
        }
        format!("{}/{}", enclosed(top, &['+', '-']), enclosed(bottom, &['+', '-', '*']))
    }

    fn text(&self, sign: i64, constant: &Number, variables: &[String]) -> String {
        let mut powers: Vec<(&Polynomial, i64)> = self.powers().filter(|(_, e)| e * sign > 0).collect();
        powers.arrange_by_key(|(p, _)| p.summands().len() > 1);
        let alone = powers.len() == 1 && constant.is_one();
        let words =
            powers.into_iter().map(|(p, e)| match (p.display(variables), p.summands().len(), e.abs()) {
                (p, terms, 1) if terms == 1 || alone => p.to_string(),
                (p, 1, e) => format!("{p}^{e}"),
                (p, _, 1) => format!("({p})"),
                (p, _, e) => format!("({p})^{e}"),
            });
        let mut words: Vec<String> = words.collect();
        if words.is_empty() || !constant.is_one() {
            words.insert(
                0,
                if words.is_empty() { constant.to_string() } else { constant.as_factor().to_string() },
            );
        }
        words.join("*")
    }

    /// Polynomials that are these functions times one common factor.
    pub fn over_common_denominator(functions: &[Self]) -> Vec<Polynomial> {
        let Some(first) = functions.first() else { return Vec::new() };
        let mut common = Self::one(first.variable_count);
        for (factor, _) in functions.iter().flat_map(Self::powers) {
            if !common.powers.contains_key(factor) {
                let least = functions.iter().map(|f| f.powers.get(factor).copied().unwrap_or(0)).min();
                common.powers.insert(factor.clone(), -least.unwrap_or(0));
            }
        }
        functions.iter().map(|f| (f * &common).expanded(1, f.constant())).collect()
    }
}

fn power(base: &Number, exponent: i64) -> Number {
    if base.as_integer().is_some_and(|x| x.bits() == 1) {
        return if exponent % 2 == 0 { Number::ONE } else { base.clone() };
    }
    let e = u32::try_from(exponent.unsigned_abs()).expect("exponents of sections are within the limit");
    if exponent < 0 { base.recip().pow(e) } else { base.pow(e) }
}

impl Mul for &RationalFunction {
    type Output = RationalFunction;

    fn mul(self, other: Self) -> RationalFunction {
        let mut product = self.clone();
        product.scale(&other.constant());
        other.powers().for_each(|(p, e)| product.raise(p.clone(), e));
        product
    }
}
