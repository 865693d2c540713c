//! Intersection numbers of classes.

use alg_var::{Class, ToricBlowup};
use exact::prelude::*;
use exact::{Arrange, Integer, Matrix, Rational, vector};

/// The largest entry of a matrix, which keeps products of classes of sections within 128 bits.
const MAX_ENTRY: u64 = 1 << 60;

/// A positive part, and the index and coefficient of each curve of the negative part.
type Parts = (Vec<Rational>, Vec<(usize, Rational)>);

/// A symmetric form on the free coordinates of classes.
#[derive(Clone, Debug)]
pub(crate) struct Pairing {
    /// The entries that are not zero, times the `scale`.
    entries: Vec<(usize, usize, i64)>,
    pub(crate) scale: Integer,
    pub(crate) rank: usize,
}

/// The value of a linear form on a class.
pub(crate) fn apply(form: &[i64], class: &Class) -> i64 {
    form.iter().zip(class.coordinates()).map(|(a, b)| a * b).sum()
}

impl Pairing {
    pub(crate) fn new(matrix: &[Vec<Rational>]) -> Option<Self> {
        let ((all, scale), rank) = (vector::clear_denominators(&matrix.concat()), matrix.len());
        let entry = |(k, x): (usize, &Integer)| {
            Some((k / rank, k % rank, x.to_i64().filter(|x| x.unsigned_abs() < MAX_ENTRY)?))
        };
        let entries =
            all.iter().enumerate().filter(|(_, x)| !x.is_zero()).map(entry).collect::<Option<_>>()?;
        Some(Self { entries, scale, rank })
    }

    /// That of a complete surface, unless its entries are too large.
    pub(crate) fn of(x: &ToricBlowup) -> Option<Self> {
        Self::new(&x.intersections()?)
    }

    /// The product times the scale.
    pub(crate) fn scaled(&self, a: &Class, b: &Class) -> i128 {
        let (a, b) = (a.coordinates(), b.coordinates());
        self.entries.iter().map(|&(i, j, x)| i128::from(x) * i128::from(a[i]) * i128::from(b[j])).sum()
    }

    pub(crate) fn dot(&self, a: &Class, b: &Class) -> Rational {
        Rational::new(self.scaled(a, b).into(), self.scale.clone())
    }

    /// The coefficients of the product with a class, times the scale.
    pub(crate) fn linear_form(&self, class: &Class) -> Vec<Integer> {
        let mut form = vec![Integer::ZERO; self.rank];
        self.entries
            .iter()
            .for_each(|&(i, j, x)| form[i] += Integer::from(x) * Integer::from(class.coordinates()[j]));
        form
    }

    /// Whether a class meets none of some curves negatively.
    pub(crate) fn is_nef_on(&self, class: &Class, curves: &[Class]) -> bool {
        let mut form: Vec<i128> = vec![0; self.rank];
        self.entries
            .iter()
            .for_each(|&(i, j, x)| form[i] += i128::from(x) * i128::from(class.coordinates()[j]));
        let form: Option<Vec<i64>> = form.into_iter().map(|x| i32::try_from(x).ok().map(i64::from)).collect();
        curves.iter().all(|curve| {
            form.as_ref().map_or_else(|| self.scaled(class, curve) >= 0, |form| apply(form, curve) >= 0)
        })
    }

    /// Minus the intersection matrix, times the scale.
    pub(crate) fn gram(&self, classes: &[&Class]) -> Matrix {
        let row = |a: &&Class| classes.iter().map(|b| (-self.scaled(a, b)).into()).collect();
        Matrix::new(classes.len(), classes.iter().map(row).collect())
    }

    /// A class as P + Σ aᵢCᵢ, where P meets the Cᵢ trivially and none of some curves negatively. There is
    /// no such decomposition if the Cᵢ are not negative definite.
    pub(crate) fn decompose(&self, given: &[Rational], curves: &[&Class]) -> Option<Parts> {
        let degree = |u: &[Rational], curve: &Class| vector::pairing(u, &self.linear_form(curve));
        let (mut positive, mut negative, mut support) = (given.to_vec(), Vec::new(), Vec::<usize>::new());
        // Curves that the positive part meets negatively join the support, which is then made orthogonal to it.
        while let Some(next) = (0..curves.len()).find(|&i| degree(&positive, curves[i]).is_negative()) {
            support.push(next);
            support.arrange();
            let chosen: Vec<&Class> = support.iter().map(|&i| curves[i]).collect();
            let matrix = Some(self.gram(&chosen)).filter(|matrix| matrix.determinant().is_positive())?;
            let coefficients =
                matrix.solve(&chosen.iter().map(|c| -degree(given, c)).collect::<Vec<Rational>>())?;
            positive = given.to_vec();
            for (curve, a) in chosen.iter().zip(&coefficients) {
                positive.iter_mut().zip(curve.coordinates()).for_each(|(x, &c)| *x -= a * Integer::from(c));
            }
            negative = support.iter().copied().zip(coefficients).collect();
        }
        Some((positive, negative))
    }
}
