//! Integral and rational combinations of a variety's primes.

use std::ops::{Add, Mul, Sub};

use exact::prelude::*;
use exact::{Integer, Rational, vector};

use super::error::SectionsError;

/// A divisor as the indices of its primes with their multiplicities. A prime may occur repeatedly.
pub type Components = Vec<(usize, i64)>;

/// A Weil divisor, as its coefficient at each prime.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Divisor(Vec<i64>);

impl Divisor {
    /// The largest coefficient that is accepted from unbounded numbers. Coefficients become
    /// exponents of polynomials, and sums and small multiples of them stay within a word.
    pub const LIMIT: i64 = 1 << 28;

    /// The divisor with these coefficients.
    pub fn new(coefficients: Vec<i64>) -> Self {
        Self(coefficients)
    }

    /// The divisor with these coefficients, if they are within the [limit](Self::LIMIT).
    pub fn from_integers(coefficients: impl IntoIterator<Item = Integer>) -> Result<Self, SectionsError> {
        coefficients.into_iter().map(Self::narrow).collect::<Result<_, _>>().map(Self)
    }

    /// A coefficient or a multiple as a word, if it is within the [limit](Self::LIMIT).
    pub fn narrow(number: Integer) -> Result<i64, SectionsError> {
        number.to_i64().filter(|c| (-Self::LIMIT..=Self::LIMIT).contains(c)).ok_or_else(|| {
            SectionsError::TooLarge(format!(
                "a divisor with a coefficient of {} bits (the limit is 28)",
                number.bits()
            ))
        })
    }

    /// The sum of some components, on a variety with this many primes.
    pub fn from_components(primes: usize, components: &[(usize, i64)]) -> Self {
        let mut coefficients: Vec<i64> = vec![0; primes];
        components.iter().for_each(|&(prime, times)| coefficients[prime] += times);
        Self(coefficients)
    }

    /// The primes that occur, with their coefficients.
    pub fn components(&self) -> Components {
        self.0.iter().copied().enumerate().filter(|(_, times)| *times != 0).collect()
    }

    /// The zero divisor on a variety with this many primes.
    pub fn zero(primes: usize) -> Self {
        Self(vec![0; primes])
    }

    /// The prime with this index.
    pub fn prime(primes: usize, index: usize) -> Self {
        Self((0..primes).map(|i| i64::from(i == index)).collect())
    }

    /// The coefficient of each prime.
    pub fn coefficients(&self) -> &[i64] {
        &self.0
    }

    /// Whether all coefficients are zero.
    pub fn is_zero(&self) -> bool {
        self.0.iter().all(|&c| c == 0)
    }

    /// Whether no coefficient is negative.
    pub fn is_effective(&self) -> bool {
        self.0.iter().all(|&c| c >= 0)
    }
}

impl Add for &Divisor {
    type Output = Divisor;

    fn add(self, other: Self) -> Divisor {
        Divisor(self.0.iter().zip(&other.0).map(|(a, b)| a + b).collect())
    }
}

impl Sub for &Divisor {
    type Output = Divisor;

    fn sub(self, other: Self) -> Divisor {
        Divisor(self.0.iter().zip(&other.0).map(|(a, b)| a - b).collect())
    }
}

impl Mul<i64> for &Divisor {
    type Output = Divisor;

    fn mul(self, factor: i64) -> Divisor {
        Divisor(self.0.iter().map(|a| a * factor).collect())
    }
}

/// A divisor with rational coefficients.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct QDivisor(Vec<Rational>);

impl QDivisor {
    /// The divisor with these coefficients.
    pub fn new(coefficients: Vec<Rational>) -> Self {
        Self(coefficients)
    }

    /// The coefficient of each prime.
    pub fn coefficients(&self) -> &[Rational] {
        &self.0
    }

    /// The divisor rounded down, which has the same sections.
    pub fn floor(&self) -> Result<Divisor, SectionsError> {
        Divisor::from_integers(self.0.iter().map(|c| c.numer().div_floor(c.denom())))
    }

    /// The least positive multiple that is integral, and the factor that gives it.
    pub fn integral_multiple(&self) -> Result<(Divisor, Integer), SectionsError> {
        let (numerators, denominator) = vector::clear_denominators(&self.0);
        Ok((Divisor::from_integers(numerators)?, denominator))
    }

    /// The divisor as a sum such as `1/2*[x] - [y+z]`, given the names of the primes.
    pub fn display(&self, names: &[String]) -> String {
        let mut text = String::new();
        for (c, name) in self.0.iter().zip(names).filter(|(c, _)| !c.is_zero()) {
            text += match (text.is_empty(), c.is_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            text += &if c.abs().is_one() { format!("[{name}]") } else { format!("{}*[{name}]", c.abs()) };
        }
        if text.is_empty() { "0".to_owned() } else { text }
    }
}

impl From<&Divisor> for QDivisor {
    fn from(divisor: &Divisor) -> Self {
        Self(vector::to_rational(&vector::from_i64(&divisor.0)))
    }
}
