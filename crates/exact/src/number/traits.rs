//! Conversions, constants, the hash and the order of numbers.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use num_traits::{One, Zero};

use super::field::NumberField;
use super::value::Number;
use super::value::Repr::{Fraction, Irrational, Whole};
use crate::{Integer, Rational};

impl From<Integer> for Number {
    #[inline]
    fn from(x: Integer) -> Self {
        Self(Whole(x))
    }
}

impl From<i64> for Number {
    #[inline]
    fn from(x: i64) -> Self {
        Self(Whole(x.into()))
    }
}

impl From<Rational> for Number {
    #[inline]
    fn from(x: Rational) -> Self {
        Self(if x.denom().is_one() { Whole(x.into_raw().0) } else { Fraction(Box::new(x)) })
    }
}

impl Default for Number {
    #[inline]
    fn default() -> Self {
        Self::ZERO
    }
}

impl Zero for Number {
    fn zero() -> Self {
        Self::ZERO
    }

    #[inline]
    fn is_zero(&self) -> bool {
        matches!(&self.0, Whole(x) if x.is_zero())
    }
}

impl One for Number {
    fn one() -> Self {
        Self::ONE
    }

    #[inline]
    fn is_one(&self) -> bool {
        matches!(&self.0, Whole(x) if x.is_one())
    }
}

impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // Primes are drawn from hashes, and a number's residues depend on its field too.
        let field = self.field().map_or(&[][..], NumberField::polynomial);
        self.coordinates().iter().chain([self.denominator()]).chain(field).for_each(|x| x.hash(state));
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Whole(a), Whole(b)) => a.cmp(b),
            (Irrational(a), Irrational(b)) => {
                (&a.coordinates, &a.denominator, &a.field).cmp(&(&b.coordinates, &b.denominator, &b.field))
            }
            (Irrational(_), _) => Ordering::Greater,
            (_, Irrational(_)) => Ordering::Less,
            _ => (&self.coordinates()[0] * other.denominator())
                .cmp(&(&other.coordinates()[0] * self.denominator())),
        }
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
