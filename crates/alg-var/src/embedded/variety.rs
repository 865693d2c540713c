//! The variety, and the ideals of its closed subsets.

use std::sync::OnceLock;

use exact::{Arrange, Control, Integer, Stopped};
use polyring::{Ideal, Monomial, Polynomial};

use crate::curve::{Curve, CurveError};

/// The space in which equations are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ambient {
    /// Projective space.
    Projective,
    /// Affine space.
    Affine,
}

/// Whether to prove that equations define a normal variety.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Normality {
    /// Prove it, or refuse them.
    #[default]
    Check,
    /// Take it for granted. Results mean nothing if it is false.
    Assume,
}

/// A normal closed subvariety of projective or affine space, of positive dimension.
#[derive(Clone, Debug)]
pub struct EmbeddedVariety {
    pub(super) variables: Vec<String>,
    pub(super) projective: bool,
    pub(super) dimension: usize,
    /// The equations as given, whose Jacobian matrix is smaller than that of a Gröbner basis.
    pub(super) generators: Vec<Polynomial>,
    pub(super) ideal: Ideal,
    /// From this degree on, every section of O(d) is a form.
    pub(super) complete_from: i64,
    /// Whether the coordinate ring is, once that is known.
    pub(super) is_cohen_macaulay: OnceLock<bool>,
    /// For the cone over a subvariety of a toric variety, the sets of variables whose common zeros do not count.
    pub(super) irrelevant: Vec<Vec<usize>>,
}

/// The saturation by the ideal of each set of variables.
pub(super) fn without_irrelevant(
    mut ideal: Ideal,
    sets: &[Vec<usize>],
    control: &Control,
) -> Result<Ideal, Stopped> {
    let n = ideal.variable_count();
    'sets: for set in sets {
        let mut larger: Vec<Ideal> = Vec::new();
        for &i in set.iter().rev() {
            larger.push(ideal.saturate(&Polynomial::variable(n, i), control)?);
            if larger.last() == Some(&ideal) {
                continue 'sets;
            }
        }
        ideal = larger.iter().try_fold(Ideal::unit(n), |common, part| common.intersection(part, control))?;
    }
    Ok(ideal)
}

impl EmbeddedVariety {
    /// Whether this is a projective curve.
    pub fn is_projective_curve(&self) -> bool {
        self.projective && self.dimension == 1
    }

    /// If this is a projective curve, the same curve by its function field, where sections are much quicker.
    pub fn curve(&self, control: &Control) -> Result<Option<Curve>, CurveError> {
        let curve = || Curve::smooth(self.variables.clone(), (&self.generators, self.ideal.clone()), control);
        self.is_projective_curve().then(curve).transpose()
    }

    /// The dimension of the zero set of an ideal; `None` if it is empty.
    pub(super) fn dimension_of(&self, ideal: &Ideal) -> Option<usize> {
        ideal.dimension()?.checked_sub(usize::from(self.projective))
    }

    /// Whether a subscheme of the variety has codimension at least two.
    pub(super) fn is_small(&self, ideal: &Ideal) -> bool {
        self.dimension_of(ideal).is_none_or(|d| d + 2 <= self.dimension)
    }

    /// Whether two homogeneous ideals have the same Hilbert polynomial, and so the same scheme if they are nested.
    pub(super) fn have_one_polynomial(&self, a: &Ideal, b: &Ideal) -> bool {
        let (a, b) = (a.hilbert_series(), b.hilbert_series());
        (0..=self.dimension as i64).all(|d| a.polynomial_at(d) == b.polynomial_at(d))
    }

    /// The largest ideal of the same scheme.
    pub(super) fn saturated(&self, ideal: Ideal, control: &Control) -> Result<Ideal, Stopped> {
        if self.projective {
            ideal.saturate_irrelevant(control)
        } else {
            without_irrelevant(ideal, &self.irrelevant, control)
        }
    }

    /// The scheme that some polynomials cut out on the variety.
    pub(super) fn cut(&self, polynomials: &[Polynomial], control: &Control) -> Result<Ideal, Stopped> {
        let ideal = self.ideal.with(polynomials, control)?;
        // If all sections are forms, the depth is at least two, and a regular element leaves some of it.
        if polynomials.len() == 1 && self.complete_from == 0 && ideal.dimension() < self.ideal.dimension() {
            return Ok(ideal);
        }
        self.saturated(ideal, control)
    }

    /// The elements of an ideal's basis that do not vanish on the variety.
    pub(super) fn proper_part<'a>(&'a self, ideal: &'a Ideal) -> impl Iterator<Item = &'a Polynomial> {
        ideal.basis().iter().filter(|f| !self.ideal.contains(f))
    }

    /// Whether a polynomial vanishes on no component of the variety. Only an affine one can have several.
    pub(super) fn is_regular(&self, f: &Polynomial, control: &Control) -> Result<bool, Stopped> {
        if self.ideal.contains(f) {
            return Ok(false);
        }
        Ok(self.dimension_of(&self.ideal.with(std::slice::from_ref(f), control)?) != Some(self.dimension))
    }

    /// The first of some polynomials that passes a test, or else an element of their ideal that does.
    /// The test must refuse just the elements of finitely many primes, none of which holds them all.
    pub(super) fn general_member(
        &self,
        pool: &[&Polynomial],
        passes: impl Fn(&Polynomial) -> Result<bool, Stopped>,
    ) -> Result<Polynomial, Stopped> {
        for &f in pool {
            if passes(f)? {
                return Ok(f.clone());
            }
        }
        let n = self.variables.len();
        let top = pool.iter().map(|f| f.degree()).max().unwrap_or(0);
        let lifts = |f: &&Polynomial| -> Vec<Polynomial> {
            let shift = if self.projective { top - f.degree() } else { 0 };
            let power = |i: usize| (0..n).map(|j| if i == j { shift } else { 0 }).collect::<Vec<u32>>();
            (0..if shift > 0 { n } else { 1 }).map(|i| f.times_monomial(&Monomial::new(&power(i)))).collect()
        };
        let level: Vec<Polynomial> = pool.iter().flat_map(lifts).collect();
        let (mut rng, mut size) = (fastrand::Rng::with_seed(4), 4);
        // The combinations that fail lie in finitely many proper subspaces, which a growing box leaves.
        loop {
            let term = |f: &Polynomial| f.scaled(&Integer::from(rng.i64(0..=size / 4)).into());
            let candidate = level.iter().map(term).fold(Polynomial::zero(n), |sum, f| &sum + &f);
            if passes(&candidate)? {
                return Ok(candidate);
            }
            size += 1;
        }
    }

    /// A simple element of an ideal of positive codimension that is no zero divisor.
    pub(super) fn regular_member(&self, ideal: &Ideal, control: &Control) -> Result<Polynomial, Stopped> {
        let mut pool: Vec<&Polynomial> = self.proper_part(ideal).collect();
        pool.arrange_by_key(|f| (f.degree(), f.summands().len()));
        self.general_member(&pool, |f| self.is_regular(f, control))
    }

    /// The product of two ideals on the variety.
    pub(super) fn product(&self, a: &Ideal, b: &Ideal, control: &Control) -> Result<Ideal, Stopped> {
        let right: Vec<&Polynomial> = self.proper_part(b).collect();
        let products: Vec<Polynomial> =
            self.proper_part(a).flat_map(|f| right.iter().map(move |g| f * g)).collect();
        self.ideal.with(&products, control)
    }

    /// The last coordinate that does not vanish on the variety.
    pub(super) fn coordinate(&self) -> usize {
        let n = self.variables.len();
        (0..n).rev().find(|&i| !self.ideal.contains(&Polynomial::variable(n, i))).unwrap_or(0)
    }

    pub(super) fn codimension(&self) -> usize {
        self.variables.len() - usize::from(self.projective) - self.dimension
    }
}
