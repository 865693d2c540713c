//! Monomials in many variables, as lists of the powers that occur.

use itertools::{EitherOrBoth, Itertools};
use smallvec::SmallVec;

use crate::Monomial;

/// A homogeneous polynomial, by default modulo a prime. Results have their leading term first.
pub type Form<C = u32> = Vec<(Powers, C)>;

/// A sparse monomial. Among monomials of one level the *least* is the leading one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Powers(pub(super) SmallVec<[(u32, u32); 4]>);

impl Powers {
    /// The product of powers `(variable, exponent)`, which may come in any order and repeat variables.
    pub fn new(powers: impl IntoIterator<Item = (usize, u32)>) -> Self {
        let mut list: SmallVec<[(u32, u32); 4]> =
            powers.into_iter().filter(|power| power.1 > 0).map(|(i, e)| (i as u32, e)).collect();
        list.sort_unstable_by(|a, b| b.cmp(a));
        list.dedup_by(|later, kept| {
            kept.1 += if later.0 == kept.0 { later.1 } else { 0 };
            later.0 == kept.0
        });
        Self(list)
    }

    /// The variables that occur, from the last to the first, with their exponents.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (usize, u32)> + Clone {
        self.0.iter().map(|&(i, e)| (i as usize, e))
    }

    /// Whether no variable occurs.
    pub(crate) fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    /// The number of factors.
    pub fn degree(&self) -> u64 {
        self.0.iter().map(|power| u64::from(power.1)).sum()
    }

    /// The exponent of a variable.
    #[inline]
    pub fn exponent(&self, variable: usize) -> u32 {
        self.iter().find(|power| power.0 == variable).map_or(0, |power| power.1)
    }

    /// The product.
    pub fn times(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a + b)
    }

    /// This monomial divided by its greatest common divisor with `other`.
    pub fn without(&self, other: &Self) -> Self {
        self.combine(other, u32::saturating_sub)
    }

    /// The greatest common divisor.
    pub fn gcd(&self, other: &Self) -> Self {
        self.combine(other, u32::min)
    }

    /// The least common multiple.
    pub fn lcm(&self, other: &Self) -> Self {
        self.combine(other, u32::max)
    }

    /// The same monomial with an exponent for each of this many variables. Later ones are set to 1.
    pub fn to_monomial(&self, variable_count: usize) -> Monomial {
        let mut exponents: SmallVec<[u32; 32]> = SmallVec::from_elem(0, variable_count);
        self.iter().filter(|power| power.0 < variable_count).for_each(|(i, e)| exponents[i] = e);
        Monomial::new(&exponents)
    }

    #[inline]
    fn combine(&self, other: &Self, operation: impl Fn(u32, u32) -> u32) -> Self {
        let mut result = Self::default();
        for both in self.0.iter().merge_join_by(&other.0, |a, b| b.0.cmp(&a.0)) {
            let power = match both {
                EitherOrBoth::Left(a) => (a.0, operation(a.1, 0)),
                EitherOrBoth::Right(b) => (b.0, operation(0, b.1)),
                EitherOrBoth::Both(a, b) => (a.0, operation(a.1, b.1)),
            };
            if power.1 > 0 {
                result.0.push(power);
            }
        }
        result
    }
}

impl From<&Monomial> for Powers {
    fn from(monomial: &Monomial) -> Self {
        let powers = monomial.exponents().iter().enumerate().rev().filter(|(_, e)| **e > 0);
        Self(powers.map(|(i, &e)| (i as u32, e)).collect())
    }
}
