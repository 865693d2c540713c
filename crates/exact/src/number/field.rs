//! Number fields, each by a named root of an irreducible polynomial.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::fmt;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, PoisonError};

use crate::factor::{irreducible_factors, monic, reduction};
use crate::modular::Field;
use crate::prelude::*;
use crate::{Control, Integer, Rational, Stopped, vector};

/// The field Q(w) for a root w of an irreducible polynomial. Clones are cheap, and fields are equal if
/// their names and polynomials are. It is shown as that polynomial.
#[derive(Clone)]
pub struct NumberField(Arc<Definition>);

struct Definition {
    name: String,
    polynomial: Vec<Integer>,
    /// The monic polynomial of the integral generator θ.
    monic: Vec<Integer>,
    /// The residue of θ modulo each prime that was asked for, and the last prime that had one, beside it.
    roots: Mutex<HashMap<Field, Option<u32>>>,
    last_root: AtomicU64,
}

/// Why a polynomial defines no field.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FieldError {
    /// It has no root.
    #[error("the polynomial of a field cannot be constant")]
    Constant,
    /// It has this factor of least degree.
    #[error(
        "the polynomial of a field must be irreducible, but this one is reducible: it has the factor {factor}"
    )]
    #[non_exhaustive]
    Reducible {
        /// The factor, as text.
        factor: String,
    },
    /// The test was cancelled.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

impl NumberField {
    /// The field of a polynomial with these coefficients, the constant one first, after proving it irreducible.
    pub fn new(name: &str, coefficients: &[Rational], control: &Control) -> Result<Self, FieldError> {
        let mut factors = irreducible_factors(&vector::clear_denominators(coefficients).0, control)?;
        if let [least, _, ..] = &factors[..] {
            return Err(FieldError::Reducible { factor: polynomial_text(name, least, &Integer::ONE) });
        }
        let polynomial = factors.pop().ok_or(FieldError::Constant)?;
        let (roots, last_root) = Default::default();
        Ok(Self(Arc::new(Definition {
            name: name.to_owned(),
            monic: monic(&polynomial),
            polynomial,
            roots,
            last_root,
        })))
    }

    /// The field of the same polynomial, whose generator has another name.
    pub fn renamed(&self, name: &str) -> Self {
        let (polynomial, monic) = (self.0.polynomial.clone(), self.0.monic.clone());
        let (roots, last_root) = Default::default();
        Self(Arc::new(Definition { name: name.to_owned(), polynomial, monic, roots, last_root }))
    }

    /// The name of the generator.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The degree over Q.
    pub fn degree(&self) -> usize {
        self.0.polynomial.len() - 1
    }

    /// The coefficients of the generator's polynomial, the constant one first. They are coprime, and the last is positive.
    pub fn polynomial(&self) -> &[Integer] {
        &self.0.polynomial
    }

    /// The quotient of θ by the generator.
    pub(super) fn scale(&self) -> &Integer {
        &self.0.polynomial[self.degree()]
    }

    /// The coordinates of a polynomial in θ.
    pub(super) fn reduced(&self, mut long: Vec<Integer>) -> Vec<Integer> {
        while long.len() > self.degree() {
            let top = -long.pop().unwrap_or_default();
            let start = long.len() - self.degree();
            vector::add_multiple(&mut long[start..], &top, &self.0.monic);
        }
        long
    }

    /// A residue of θ, unless its polynomial has no root or a repeated factor. The prime is then
    /// unramified, and the local ring of Z[θ] at it is a discrete valuation ring, as that of Z is.
    pub(super) fn root_modulo(&self, field: Field) -> Option<u32> {
        let last = self.0.last_root.load(Relaxed);
        if (last >> 32) as u32 == field.prime() {
            return Some(last as u32);
        }
        let root = || reduction(&self.0.monic, field)?.root(field);
        let root =
            (*self.0.roots.lock().unwrap_or_else(PoisonError::into_inner).entry(field).or_insert_with(root))?;
        self.0.last_root.store(u64::from(field.prime()) << 32 | u64::from(root), Relaxed);
        Some(root)
    }
}

/// A polynomial over a denominator, term by term, as in `3/2*w^2-1`.
pub(super) fn polynomial_text(name: &str, coefficients: &[Integer], denominator: &Integer) -> String {
    let mut text = String::new();
    for (exponent, c) in coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
        text += if c.is_negative() {
            "-"
        } else if text.is_empty() {
            ""
        } else {
            "+"
        };
        let size = Rational::new(c.abs(), denominator.clone());
        let power = if exponent == 1 { name.to_owned() } else { format!("{name}^{exponent}") };
        text += &match exponent {
            0 => size.to_string(),
            _ if size.is_one() => power,
            _ => format!("{size}*{power}"),
        };
    }
    text
}

impl fmt::Display for NumberField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&polynomial_text(self.name(), self.polynomial(), &Integer::ONE))
    }
}

impl fmt::Debug for NumberField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "NumberField({self})")
    }
}

impl Ord for NumberField {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.polynomial(), self.name()).cmp(&(other.polynomial(), other.name()))
    }
}

impl PartialOrd for NumberField {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for NumberField {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.cmp(other).is_eq()
    }
}

impl Eq for NumberField {}
