//! The type of numbers, and the forms in which it holds them.

use super::field::NumberField;
use crate::prelude::*;
use crate::{Integer, Rational};

/// A rational number, or an element of a [`NumberField`]. An integer costs what an [`Integer`] does.
///
/// A number is *integral* if its [denominator](Self::denominator) is 1. The order is the usual one on the
/// rationals, which come before all others. Arithmetic on irrational numbers of two fields panics.
#[derive(Clone, PartialEq, Eq)]
pub struct Number(pub(super) Repr);

/// A value has the first form that holds it, in lowest terms, so equality is structural.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Repr {
    Whole(Integer),
    Fraction(Box<Rational>),
    Irrational(Box<Element>),
}

use Repr::{Fraction, Irrational, Whole};

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Element {
    pub(super) field: NumberField,
    /// At least two, of which the last is not zero.
    pub(super) coordinates: Vec<Integer>,
    pub(super) denominator: Integer,
}

impl Number {
    /// Zero.
    pub const ZERO: Self = Self(Whole(Integer::ZERO));
    /// One.
    pub const ONE: Self = Self(Whole(Integer::ONE));

    /// The quotient of two integers, of which the second is not zero.
    pub(super) fn fraction(numerator: Integer, denominator: Integer) -> Self {
        if denominator.is_one() {
            return numerator.into();
        }
        let (quotient, rest) = numerator.div_rem(&denominator);
        if rest.is_zero() {
            return quotient.into();
        }
        let common = denominator.gcd(&rest) * denominator.signum();
        Self(Fraction(Box::new(Rational::new_raw(numerator / &common, denominator / &common))))
    }

    /// Takes at most as many coordinates as the degree of the field, over a positive denominator.
    pub(super) fn element(
        field: &NumberField,
        mut coordinates: Vec<Integer>,
        mut denominator: Integer,
    ) -> Self {
        while coordinates.pop_if(|c| c.is_zero()).is_some() {}
        if coordinates.len() < 2 {
            return Self::fraction(coordinates.pop().unwrap_or_default(), denominator);
        }
        let common = common_factor(denominator.clone(), &coordinates);
        if !common.is_one() {
            coordinates.iter_mut().chain([&mut denominator]).for_each(|c| *c /= &common);
        }
        Self(Irrational(Box::new(Element { field: field.clone(), coordinates, denominator })))
    }

    /// The field, unless the number is rational.
    #[inline]
    pub fn field(&self) -> Option<&NumberField> {
        if let Irrational(x) = &self.0 { Some(&x.field) } else { None }
    }

    /// The value, if it is an integer.
    #[inline]
    pub fn as_integer(&self) -> Option<&Integer> {
        if let Whole(x) = &self.0 { Some(x) } else { None }
    }

    /// The same by value.
    #[inline]
    pub fn into_integer(self) -> Option<Integer> {
        if let Whole(x) = self.0 { Some(x) } else { None }
    }

    /// The value, if it is rational.
    pub fn to_rational(&self) -> Option<Rational> {
        match &self.0 {
            Whole(x) => Some(x.clone().into()),
            Fraction(x) => Some(Rational::clone(x)),
            Irrational(_) => None,
        }
    }

    /// The coefficients of the numerator at 1, θ, θ² and so on, for the [integral
    /// generator](NumberField::integral_generator) θ. There is one if the number is rational.
    #[inline]
    pub fn coordinates(&self) -> &[Integer] {
        match &self.0 {
            Whole(x) => std::slice::from_ref(x),
            Fraction(x) => std::slice::from_ref(x.numer()),
            Irrational(x) => &x.coordinates,
        }
    }

    /// The least positive integer that makes the coordinates integers.
    #[inline]
    pub fn denominator(&self) -> &Integer {
        static ONE: Integer = Integer::ONE;
        match &self.0 {
            Whole(_) => &ONE,
            Fraction(x) => x.denom(),
            Irrational(x) => &x.denominator,
        }
    }

    /// The product with the denominator.
    pub fn numerator(&self) -> Self {
        match &self.0 {
            Irrational(x) => Self::element(&x.field, x.coordinates.clone(), Integer::ONE),
            _ => self.coordinates()[0].clone().into(),
        }
    }

    /// The number of bits in the longest coordinate, or in the denominator if that is not 1 and longer.
    #[inline]
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Whole(x) => x.bits(),
            _ => self.coordinates().iter().map(Integer::bits).fold(self.denominator().bits(), u64::max),
        }
    }

    /// Whether the number is written with a minus sign first.
    pub fn is_negative(&self) -> bool {
        self.coordinates().last().is_some_and(Integer::is_negative)
    }

    /// The greatest common divisor of a positive integer and the coordinates.
    pub fn common_factor(&self, with: Integer) -> Integer {
        common_factor(with, self.coordinates())
    }

    /// The image under the map of fields that sends the [generator](NumberField::generator) to `root`,
    /// which must be a root of its polynomial.
    pub fn conjugate(&self, root: &Self) -> Self {
        let Irrational(x) = &self.0 else { return self.clone() };
        let image = root.times(x.field.scale());
        x.coordinates
            .iter()
            .rev()
            .fold(Self::ZERO, |sum, c| sum * &image + Self::from(c.clone()))
            .over(&x.denominator)
    }
}

impl NumberField {
    /// The root of its polynomial that has its name.
    pub fn generator(&self) -> Number {
        self.integral_generator().over(self.scale())
    }

    /// The generator times the leading coefficient of its polynomial, which is an algebraic integer.
    pub fn integral_generator(&self) -> Number {
        Number::element(self, self.reduced(vec![Integer::ZERO, Integer::ONE]), Integer::ONE)
    }

    /// The number with these [coordinates](Number::coordinates), of which there may be any number.
    pub fn number(&self, coordinates: Vec<Integer>) -> Number {
        Number::element(self, self.reduced(coordinates), Integer::ONE)
    }

    /// The coordinates of the products of the numerator of a number with 1, θ, θ² and so on.
    pub fn multiples(&self, x: &Number) -> Vec<Vec<Integer>> {
        let mut first = x.coordinates().to_vec();
        first.resize(self.degree(), Integer::ZERO);
        let next = |last: &Vec<Integer>| Some(self.reduced([&[Integer::ZERO], &last[..]].concat()));
        std::iter::successors(Some(first), next).take(self.degree()).collect()
    }
}

/// Mostly a remainder shows that the candidate divides the next number too.
fn common_factor(mut common: Integer, numbers: &[Integer]) -> Integer {
    for x in numbers {
        if common.is_one() {
            break;
        }
        let rest = x % &common;
        if !rest.is_zero() {
            common = common.gcd(&rest);
        }
    }
    common
}
