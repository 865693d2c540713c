//! A smooth point and the centres above it. A neighbourhood of the point is an open set of projective
//! space, so they are blown up there.

use std::convert::Infallible;
use std::sync::Arc;

use exact::prelude::*;
use exact::{Integer, Matrix, Number};
use itertools::Itertools;
use polyring::{Monomial, Polynomial};

use super::base::ToricBase;
use crate::blowup::centre::{BlowupError, Centre};
use crate::blowup::space::Blowup;
use crate::cache::Cache;

/// The largest exponent of a local coordinate.
const MAX_EXPONENT: u32 = 10_000;

type Localised = (Vec<Monomial>, Vec<Number>);

#[derive(Clone, Debug)]
pub(super) struct Tower {
    pub(super) point: Vec<Number>,
    /// The variables that vanish at the point.
    pub(super) zeros: Vec<usize>,
    /// A basis of the characters, by their exponents. The first are local equations of the `zeros`,
    /// and the others are units. Scaled to be 1 at the point, they are the local coordinates.
    characters: Matrix,
    /// Variables whose exponents tell a character, and `scale` times the map from those to its coordinates.
    telling: Vec<usize>,
    inverse: Matrix,
    scale: Integer,
    /// Projective space with a homogenising coordinate first, and the same blow-ups.
    pub(super) local: Blowup,
    /// The index of each of those among all blow-ups.
    pub(super) members: Vec<usize>,
    degrees: Arc<Cache<Monomial, Localised>>,
}

/// The basis of the characters at a smooth point where these variables vanish.
pub(super) fn characters(base: &ToricBase, zeros: &[usize]) -> Matrix {
    let (rays, n) = (base.toric().rays(), base.degrees.len());
    let all = Matrix::new(rays[0].len(), rays.to_vec()).transpose();
    let on_zeros = Matrix::new(rays[0].len(), zeros.iter().map(|&i| rays[i].clone()).collect()).transpose();
    let basis = if zeros.is_empty() { all } else { on_zeros.hermite().transform.product(&all) };
    let (equations, units) = basis.rows().split_at(zeros.len());
    // Short for the degrees of the variables, the units give binomials of low degree.
    let weights = base.degrees.iter().map(|degree| Integer::from(base.measure(degree).max(1))).collect_vec();
    let heavy = units.iter().map(|row| row.iter().zip(&weights).map(|(e, w)| e * w).collect()).collect_vec();
    let heavy = if heavy.is_empty() { heavy } else { Matrix::new(n, heavy).lll().into_rows() };
    let units = heavy.iter().map(|row| row.iter().zip(&weights).map(|(e, w)| e / w).collect()).collect_vec();
    Matrix::new(n, [equations.to_vec(), units].concat())
}

/// The product of powers of numbers, without those that are zero.
pub(super) fn value(numbers: &[Number], exponents: impl Iterator<Item = i64>) -> Number {
    let power = |(x, e): (&Number, i64)| {
        let k = u32::try_from(e.unsigned_abs()).expect("exponents of monomials have 32 bits");
        if e < 0 { x.recip().pow(k) } else { x.pow(k) }
    };
    numbers.iter().zip(exponents).filter(|(x, e)| *e != 0 && !x.is_zero() && !x.is_one()).map(power).product()
}

pub(super) fn small(exponent: &Integer) -> i64 {
    exponent.to_i64().expect("the weights and the degrees are within their limits")
}

impl Tower {
    pub(super) fn new(
        base: &ToricBase,
        point: &[Number],
        name: &str,
        index: usize,
    ) -> Result<Self, BlowupError> {
        let (n, dimension) = (base.degrees.len(), base.toric().dimension());
        if base.toric().is_complete() && (point.len() != n || point.iter().all(Number::is_zero)) {
            return Err(BlowupError::NoPoint(n));
        } else if point.len() != n {
            return Err(BlowupError::NoAffinePoint { dimension: n });
        }
        let zeros = point.iter().positions(Number::is_zero).collect_vec();
        if !base.toric().cones().iter().any(|cone| zeros.iter().all(|i| cone.contains(i))) {
            let names = zeros.iter().map(|&i| &base.toric().variables()[i]).join(" = ");
            return Err(BlowupError::unsuitable(format!(
                "this is no point of the base, which has none with {names} = 0"
            )));
        } else if !base.is_smooth_at(&zeros) {
            return Err(BlowupError::unsuitable(
                "the base is singular at this point, and only smooth points can be blown up",
            ));
        }
        let characters = characters(base, &zeros);
        if characters.rows().iter().flatten().any(|e| e.abs() > MAX_EXPONENT.into()) {
            let reason =
                format!("the equations of this point have exponents beyond the limit of {MAX_EXPONENT}");
            return Err(BlowupError::unsuitable(reason));
        }
        let columns = characters.transpose();
        let telling = columns.independent_rows();
        let square = Matrix::new(dimension, telling.iter().map(|&i| columns.rows()[i].clone()).collect());
        let (inverse, scale) = square.scaled_inverse().expect("the characters are independent");
        let image = (0..=dimension).map(|j| Number::from(i64::from(j == 0 || j > zeros.len())));
        let local = Blowup::new(vec![String::new(); dimension + 1])?;
        let local = local.blow_up(name.to_owned(), &Centre::at(image.collect()))?;
        Ok(Self {
            point: point.to_vec(),
            zeros,
            characters,
            telling,
            inverse,
            scale,
            local,
            members: vec![index],
            degrees: Arc::default(),
        })
    }

    /// Monomials of one degree, divided by one unit: monomials in the local coordinates, and their factors.
    fn localised(&self, monomials: &[Monomial]) -> (Vec<Monomial>, Vec<Number>) {
        let first = monomials[0].exponents();
        let coordinates = |m: &Monomial| {
            let step = self
                .telling
                .iter()
                .map(|&i| Integer::from(i64::from(m.exponents()[i]) - i64::from(first[i])));
            self.inverse.apply(&step.collect_vec()).iter().map(|x| small(&(x / &self.scale))).collect_vec()
        };
        let mut rows = monomials.iter().map(coordinates).collect_vec();
        for j in 0..self.telling.len() {
            let least = || rows.iter().map(|row| row[j]).min().unwrap_or(0);
            let shift = self.zeros.get(j).map_or_else(|| -least(), |&i| first[i].into());
            rows.iter_mut().for_each(|row| row[j] += shift);
        }
        let degree: i64 = rows.iter().map(|row| row.iter().sum()).max().unwrap_or(0);
        let homogeneous = |row: &Vec<i64>| {
            let all = std::iter::once(degree - row.iter().sum::<i64>()).chain(row.iter().copied());
            Monomial::new(&all.map(|e| e as u32).collect_vec())
        };
        let factor = |m: &Monomial| value(&self.point, m.exponents().iter().map(|&e| e.into()));
        (rows.iter().map(homogeneous).collect(), monomials.iter().map(factor).collect())
    }

    /// A form of the local space with the same divisor near the point as this non-zero one.
    pub(super) fn local_form(&self, form: &Polynomial) -> Polynomial {
        let (monomials, factors) =
            self.localised(&form.summands().iter().map(|term| term.0.clone()).collect_vec());
        let coefficients = factors.iter().zip(form.summands()).map(|(factor, term)| factor * &term.1);
        Polynomial::from_summands(self.telling.len() + 1, monomials.into_iter().zip(coefficients))
    }

    /// The other way round, up to variables.
    pub(super) fn global_form(&self, form: &Polynomial) -> Polynomial {
        self.lifted(form, &[])
    }

    /// The same, up to variables that do not vanish at the point.
    pub(super) fn with_same_orders(&self, form: &Polynomial) -> Polynomial {
        self.lifted(form, &self.zeros)
    }

    /// Of the variables that divide the form, only these are kept.
    fn lifted(&self, form: &Polynomial, kept: &[usize]) -> Polynomial {
        let exponents = |m: &Monomial| {
            let powers = m.exponents()[1..].iter().map(|&e| Integer::from(e)).collect_vec();
            self.characters.combine(&powers).iter().map(small).collect_vec()
        };
        let rows = form.summands().iter().map(|term| exponents(&term.0)).collect_vec();
        let least =
            |i: usize| rows.iter().map(|row| row[i]).min().filter(|_| !kept.contains(&i)).unwrap_or(0);
        let least = (0..self.point.len()).map(least).collect_vec();
        let term = |(row, (_, c)): (&Vec<i64>, &(Monomial, Number))| {
            let monomial = Monomial::new(&row.iter().zip(&least).map(|(e, l)| (e - l) as u32).collect_vec());
            (monomial, c / value(&self.point, row.iter().copied()))
        };
        Polynomial::from_summands(self.point.len(), rows.iter().zip(form.summands()).map(term)).primitive()
    }

    /// Forms that generate the ideal of the point, where its non-zero coordinates are inverted.
    pub(super) fn equations(&self) -> Vec<Polynomial> {
        let (n, size) = (self.point.len(), self.telling.len() + 1);
        let unit =
            |j: usize| self.global_form(&(&Polynomial::variable(size, j) - &Polynomial::variable(size, 0)));
        self.zeros
            .iter()
            .map(|&i| Polynomial::variable(n, i))
            .chain((self.zeros.len() + 1..size).map(unit))
            .collect()
    }

    /// Whether other coordinates name the same point.
    pub(super) fn is_at(&self, other: &[Number]) -> bool {
        let agrees =
            |w: &Vec<Integer>| value(other, w.iter().map(small)) == value(&self.point, w.iter().map(small));
        other.iter().positions(Number::is_zero).eq(self.zeros.iter().copied())
            && self.characters.rows()[self.zeros.len()..].iter().all(agrees)
    }

    /// All monomials of a degree in the local coordinates, with factors that are scaled to be integral.
    pub(super) fn cached(&self, monomials: &[Monomial]) -> Arc<Localised> {
        let Ok(found) = self.degrees.get_or(&monomials[0], || {
            let (local, mut factors) = self.localised(monomials);
            Number::make_integral(&mut factors);
            Ok::<_, Infallible>((local, factors))
        });
        found
    }
}
