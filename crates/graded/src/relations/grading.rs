//! The degrees of the generators, and of their monomials.

use exact::prelude::*;
use exact::{Integer, vector};
use pdivisor::Weight;
use polyring::groebner::{self, Halt, Powers};

use crate::Error;

/// The highest level, and the largest coordinate of a degree, of a generator whose relations are sought.
const MAX_LEVEL: i64 = 1 << 40;

/// The product of some generators, which may repeat.
pub(super) fn product(factors: impl IntoIterator<Item = usize>) -> Powers {
    Powers::new(factors.into_iter().map(|i| (i, 1)))
}

pub(super) fn halted(halt: Halt) -> Error {
    match halt {
        Halt::WorkLimit { limit, .. } => {
            Error::TooLarge(format!("a Gröbner basis that takes more than {limit} steps"))
        }
        _ => exact::Stopped.into(),
    }
}

pub(super) fn narrow(number: &Integer) -> Result<i64, Error> {
    let fault =
        || Error::TooLarge(format!("a relation between elements of degree {number} (the limit is 2^40)"));
    number.to_i64().filter(|x| x.unsigned_abs() <= MAX_LEVEL as u64).ok_or_else(fault)
}

/// The degrees of the generators. The last coordinates are residues modulo `torsion`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Grading {
    /// The degree of each generator.
    pub degrees: Vec<Weight>,
    /// The moduli.
    pub torsion: Vec<Integer>,
    /// A linear function of the free coordinates that is positive on the generators.
    pub level: Vec<Integer>,
}

impl Grading {
    /// The grading with these parts.
    pub fn new(degrees: Vec<Weight>, torsion: Vec<Integer>, level: Vec<Integer>) -> Self {
        Self { degrees, torsion, level }
    }

    pub(super) fn reduced(&self, degree: Weight) -> Weight {
        if self.torsion.is_empty() {
            return degree;
        }
        let (free, residues) = degree.split_at(degree.len() - self.torsion.len());
        Weight::new(
            free.iter()
                .cloned()
                .chain(residues.iter().zip(&self.torsion).map(|(x, t)| x.mod_floor(t)))
                .collect(),
        )
    }

    pub(super) fn degree(&self, monomial: &Powers) -> Weight {
        let mut sum = vec![Integer::ZERO; self.degrees.first().map_or(0, |w| w.len())];
        monomial.iter().for_each(|(i, e)| vector::add_multiple(&mut sum, &e.into(), &self.degrees[i]));
        self.reduced(Weight::new(sum))
    }

    pub(super) fn level(&self, degree: &Weight) -> Integer {
        vector::dot(&self.level, degree)
    }

    /// The grading as the Gröbner engine takes it. A generator of level zero must not occur in it.
    pub(super) fn for_engine(&self) -> Result<groebner::Grading, Error> {
        let levels = self.degrees.iter().map(|u| Ok(narrow(&self.level(u))?.max(1) as u64));
        let mut grading = groebner::Grading::new(levels.collect::<Result<_, Error>>()?);
        let moduli = std::iter::repeat_n(Integer::ZERO, self.level.len()).chain(self.torsion.iter().cloned());
        for (k, modulus) in moduli.enumerate() {
            let coordinates = self.degrees.iter().map(|u| narrow(&u[k])).collect::<Result<_, _>>()?;
            grading = grading.with_degrees(coordinates, narrow(&modulus)? as u64);
        }
        Ok(grading)
    }
}
