//! Monomials, in the graded reverse lexicographic order.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::ops::Mul;

use exact::Integer;
use smallvec::SmallVec;

/// A product of powers of variables. The order is grevlex, with the first variable largest.
///
/// Operations on two monomials expect the same number of variables in both.
#[derive(Debug, PartialEq, Eq)]
pub struct Monomial {
    degree: u32,
    exponents: SmallVec<[u32; 8]>,
}

impl Monomial {
    /// The monomial with these exponents.
    pub fn new(exponents: &[u32]) -> Self {
        Self { degree: exponents.iter().sum(), exponents: SmallVec::from_slice(exponents) }
    }

    /// The monomial 1.
    pub fn one(variable_count: usize) -> Self {
        Self { degree: 0, exponents: SmallVec::from_elem(0, variable_count) }
    }

    /// The exponent of each variable.
    #[inline]
    pub fn exponents(&self) -> &[u32] {
        &self.exponents
    }

    /// The exponents, as a point of a lattice.
    pub fn exponent_vector(&self) -> Vec<Integer> {
        self.exponents.iter().map(|&e| e.into()).collect()
    }

    /// The total degree.
    #[inline]
    pub fn degree(&self) -> u32 {
        self.degree
    }

    /// Whether `other` is a multiple of this monomial.
    #[inline]
    pub fn divides(&self, other: &Self) -> bool {
        self.degree <= other.degree && self.exponents.iter().zip(other.exponents()).all(|(a, b)| a <= b)
    }

    /// The quotient, if `divisor` divides this monomial.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        divisor.divides(self).then(|| self.without(divisor))
    }

    /// The least common multiple.
    pub fn lcm(&self, other: &Self) -> Self {
        self.combine(other, u32::max)
    }

    /// The greatest common divisor.
    pub fn gcd(&self, other: &Self) -> Self {
        self.combine(other, u32::min)
    }

    /// All monomials of one degree, in descending order.
    pub fn all_of_degree(variable_count: usize, degree: u32) -> Vec<Self> {
        Self::all_outside(variable_count, degree, &[])
    }

    /// The monomials of one degree that none of `excluded` divides, in descending order.
    pub(crate) fn all_outside(variable_count: usize, degree: u32, excluded: &[Self]) -> Vec<Self> {
        fn extend(
            start: &Monomial,
            free: usize,
            left: u32,
            excluded: &[Monomial],
            found: &mut Vec<Monomial>,
        ) {
            let Some(variable) = free.checked_sub(1) else {
                found.extend((left == 0).then(|| start.clone()));
                return;
            };
            for exponent in if variable == 0 { left } else { 0 }..=left {
                let next = start.with_exponent(variable, exponent);
                if excluded.iter().any(|m| m.divides(&next)) {
                    break;
                }
                extend(&next, variable, left - exponent, excluded, found);
            }
        }
        let mut found = Vec::new();
        if excluded.iter().all(|m| m.degree > 0) {
            extend(&Self::one(variable_count), variable_count, degree, excluded, &mut found);
        }
        found
    }

    /// This monomial divided by its greatest common divisor with `other`.
    pub(crate) fn without(&self, other: &Self) -> Self {
        self.combine(other, u32::saturating_sub)
    }

    pub(crate) fn with_exponent(&self, variable: usize, exponent: u32) -> Self {
        let mut result = self.clone();
        result.degree = self.degree - self.exponents[variable] + exponent;
        result.exponents[variable] = exponent;
        result
    }

    /// The same exponents, cut off or padded with zeros.
    pub(crate) fn resized(&self, variable_count: usize) -> Self {
        let mut exponents = self.exponents.clone();
        exponents.resize(variable_count, 0);
        Self { degree: exponents.iter().sum(), exponents }
    }

    /// The reverse lexicographic order, which breaks ties between equal degrees.
    #[inline]
    pub(crate) fn reverse_lexicographic(&self, other: &Self) -> Ordering {
        other.exponents.iter().rev().cmp(self.exponents.iter().rev())
    }

    #[inline]
    fn combine(&self, other: &Self, operation: impl Fn(u32, u32) -> u32) -> Self {
        debug_assert_eq!(self.exponents.len(), other.exponents.len());
        let mut exponents: SmallVec<[u32; 8]> = SmallVec::from_slice(&self.exponents);
        let mut degree: u32 = 0;
        for (a, &b) in exponents.iter_mut().zip(other.exponents()) {
            *a = operation(*a, b);
            degree += *a;
        }
        Self { degree, exponents }
    }
}

impl Clone for Monomial {
    /// One block copy, where the derived clone would go through the exponents one by one.
    #[inline]
    fn clone(&self) -> Self {
        Self { degree: self.degree, exponents: SmallVec::from_slice(&self.exponents) }
    }
}

impl Hash for Monomial {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.exponents.iter().for_each(|&exponent| state.write_u32(exponent));
    }
}

impl Ord for Monomial {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.degree.cmp(&other.degree).then_with(|| self.reverse_lexicographic(other))
    }
}

impl PartialOrd for Monomial {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Mul for &Monomial {
    type Output = Monomial;

    #[inline]
    fn mul(self, other: Self) -> Monomial {
        self.combine(other, |a, b| a + b)
    }
}
