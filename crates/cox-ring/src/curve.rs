//! Homogeneous elements of the Cox ring of a blow-up, and their classes as weights.

use alg_var::{Class, ToricBlowup};
use graded::{Error, Generator};
use pdivisor::Weight;
use polyring::Polynomial;
use toric_var::{Divisor, RationalFunction};

/// A homogeneous element of the Cox ring: an effective divisor, which on a surface is a curve.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Curve {
    pub(crate) class: Class,
    pub(crate) form: Polynomial,
}

impl Curve {
    /// The strict transform of a homogeneous form that is not zero.
    pub(crate) fn strict(x: &ToricBlowup, form: Polynomial) -> Self {
        Self { class: x.class_of(&form), form }
    }

    /// The exceptional divisors, and then the strict transforms of the variables.
    pub(crate) fn coordinates(x: &ToricBlowup) -> impl Iterator<Item = Self> {
        let n = x.variables().len();
        let exceptional = move |i: usize| Self { class: x.exceptional_class(i), form: Polynomial::one(n) };
        let variables = (0..n).map(move |i| Self::strict(x, Polynomial::variable(n, i)));
        (0..x.names().len()).map(exceptional).chain(variables)
    }

    pub(crate) fn of(generator: Generator) -> Result<Self, Error> {
        Ok(Self { class: class(&generator.degree)?, form: generator.function.numerator() })
    }

    pub(crate) fn is_exceptional(&self) -> bool {
        self.form.is_constant()
    }

    pub(crate) fn exceptional_index(&self, x: &ToricBlowup) -> Option<usize> {
        (0..x.names().len()).find(|&i| self.is_exceptional() && x.exceptional_class(i) == self.class)
    }

    pub(crate) fn generator(&self) -> Generator {
        Generator::new(weight(&self.class), RationalFunction::from_polynomial(self.form.clone()))
    }
}

pub(crate) fn weight(class: &Class) -> Weight {
    Weight::from_i64(class.coordinates())
}

pub(crate) fn class(weight: &Weight) -> Result<Class, Error> {
    weight.iter().cloned().map(Divisor::narrow).collect::<Result<_, _>>().map(Class::from_coordinates)
}

/// The class with one coordinate 1, and the others 0.
pub(crate) fn unit_class(length: usize, index: usize) -> Class {
    Class::from_coordinates((0..length).map(|j| i64::from(j == index)).collect())
}

/// A class without the blow-ups after the first few.
pub(crate) fn truncated(x: &ToricBlowup, class: &Class, count: usize) -> Class {
    let multiplicities = x.multiplicities(class).into_iter().enumerate();
    x.with_multiplicities(class, multiplicities.map(|(i, m)| if i < count { m } else { 0 }))
}
