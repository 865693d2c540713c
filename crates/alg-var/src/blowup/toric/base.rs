//! The toric variety below the blow-ups: its degrees, its monomials and its charts.

use std::sync::Arc;

use exact::prelude::*;
use exact::{Control, Integer, Matrix, Stopped, vector};
use itertools::Itertools;
use polyring::{Ideal, Monomial, Polynomial};
use polytope::Cone;
use toric_var::{Divisor, MarkedToric, SectionsError, ToricVariety, Variety, Weights};

use crate::blowup::centre::BlowupError;
use crate::blowup::linear::MAX_MONOMIALS;
use crate::cache::Cache;

/// A degree is a class on the toric variety: its free coordinates, and then residues.
#[derive(Debug)]
pub(super) struct ToricBase {
    pub(super) marked: MarkedToric,
    pub(super) degrees: Vec<Vec<i64>>,
    pub(super) torsion: Vec<i64>,
    /// A linear function of the free coordinates that is positive on the variables; zero if the base is not complete.
    pub(super) grading: Vec<i64>,
    /// An invariant divisor for each coordinate of a degree.
    representatives: Matrix,
    weights: Weights,
    monomials: Cache<Vec<i64>, Vec<Monomial>>,
}

pub(super) fn narrow(numbers: &[Integer]) -> Result<Vec<i64>, SectionsError> {
    numbers.iter().cloned().map(Divisor::narrow).collect()
}

impl ToricBase {
    pub(super) fn new(toric: ToricVariety) -> Result<Self, BlowupError> {
        if toric.dimension() < 2 {
            return Err(BlowupError::unsuitable("a blow-up needs a base of dimension at least two"));
        }
        let (n, group) = (toric.variables().len(), toric.class_group());
        let (rank, width) = (group.rank(), group.rank() + group.torsion().len());
        let degrees = (0..n).map(|i| group.class(&vector::unit(n, i))).collect_vec();
        let free = degrees.iter().map(|degree| degree[..rank].to_vec()).collect_vec();
        let mut grading = vec![Integer::ONE; rank];
        if !toric.is_complete() {
            grading.fill(Integer::ZERO);
        } else if !free.iter().all(|degree| vector::dot(degree, &grading).is_positive()) {
            grading = vector::primitive(Cone::from_rays(rank, &free).into_dual().interior_point());
        }
        let orders =
            (rank..).zip(group.torsion()).map(|(k, order)| vector::scale(order, &vector::unit(width, k)));
        // The degrees generate the class group, so the Hermite form begins with the identity.
        let transform =
            Matrix::new(width, degrees.iter().cloned().chain(orders).collect()).hermite().transform;
        let representatives =
            Matrix::new(n, transform.rows()[..width].iter().map(|row| row[..n].to_vec()).collect());
        let small = |numbers: &[Integer]| narrow(numbers).map_err(BlowupError::unsuitable);
        Ok(Self {
            degrees: degrees.iter().map(|degree| small(degree)).collect::<Result<_, _>>()?,
            torsion: small(group.torsion())?,
            grading: small(&grading)?,
            representatives,
            weights: Weights::from(&toric),
            marked: toric.mark(&[]).map_err(BlowupError::unsuitable)?.0,
            monomials: Cache::default(),
        })
    }

    pub(super) fn toric(&self) -> &ToricVariety {
        self.marked.toric()
    }

    pub(super) fn rank(&self) -> usize {
        self.grading.len()
    }

    /// The value of the positive grading on a degree.
    pub(super) fn measure(&self, degree: &[i64]) -> i64 {
        self.grading.iter().zip(degree).map(|(a, b)| a * b).sum()
    }

    /// The degree of an invariant divisor, with its residues not reduced.
    pub(super) fn degree(&self, exponents: impl Iterator<Item = i64> + Clone) -> Vec<i64> {
        let coordinate =
            |k: usize| exponents.clone().zip(&self.degrees).map(|(e, degree)| e * degree[k]).sum();
        (0..self.degrees[0].len()).map(coordinate).collect()
    }

    /// An invariant divisor of a degree.
    pub(super) fn divisor(&self, degree: &[i64]) -> Vec<Integer> {
        self.representatives.combine(&vector::from_i64(degree))
    }

    /// The monomials of a degree, ascending. Over a base that is not complete, those that generate the others.
    pub(super) fn monomials(
        &self,
        degree: &[i64],
        control: &Control,
    ) -> Result<Arc<Vec<Monomial>>, SectionsError> {
        if self.measure(degree) < 0 {
            return Ok(Arc::default());
        }
        self.monomials.get_or(&degree.to_vec(), || {
            let divisor = Divisor::from_integers(self.divisor(degree))?;
            if self.marked.h0(&divisor, control)? > MAX_MONOMIALS {
                let degree = degree.iter().format(",");
                let what = format!("a form of degree ({degree}) (the limit is {MAX_MONOMIALS} monomials)");
                return Err(SectionsError::TooLarge(what));
            }
            let sections = self.marked.sections(&divisor, control)?;
            Ok(sections.numerators.iter().rev().map(|f| f.summands()[0].0.clone()).collect())
        })
    }

    /// The ideal of some forms on each chart, where the variables outside its cone are 1.
    pub(super) fn on_charts(&self, forms: &[Polynomial], control: &Control) -> Result<Vec<Ideal>, Stopped> {
        self.weights.on_charts(&Ideal::zero(self.degrees.len()), forms, control).collect()
    }

    /// Whether some forms have no common zero.
    pub(super) fn is_empty(&self, forms: &[Polynomial], control: &Control) -> Result<bool, Stopped> {
        Ok(!self.weights.has_zero(&Ideal::zero(self.degrees.len()), forms, control)?)
    }

    /// Whether just these variables vanish at some smooth point.
    pub(super) fn is_smooth_at(&self, zeros: &[usize]) -> bool {
        let (toric, dimension) = (self.toric(), self.toric().dimension());
        let rays = |chosen: &[usize]| chosen.iter().map(|&i| toric.rays()[i].clone()).collect_vec();
        let is_face = |cone: &Vec<usize>| {
            zeros.iter().all(|i| cone.contains(i))
                && (cone.len() == dimension
                    || Cone::from_rays(dimension, &rays(zeros))
                        .is_face_of(&Cone::from_rays(dimension, &rays(cone))))
        };
        let units =
            || Matrix::new(dimension, rays(zeros)).smith().invariants.iter().filter(|x| x.is_one()).count();
        zeros.is_empty() || (toric.cones().iter().any(is_face) && units() == zeros.len())
    }
}
