//! The Cox ring of points of projective space, piece by piece.

use std::collections::BTreeSet;
use std::sync::Arc;

use alg_var::{Blowup, Class};
use exact::modular::Field;
use exact::{Arrange, Control, Integer, vector};
use graded::relations::Grading;
use graded::{Error, GradedAlgebra, fill};
use pdivisor::Weight;
use polyring::{Ideal, Polynomial};
use toric_var::Sections;

use crate::curve::{Curve, class, weight};
use crate::del_pezzo::WeakDelPezzo;

/// The coefficients of the intersection with a class.
fn linear_form(class: &Class) -> Vec<Integer> {
    std::iter::once(class.degree()).chain(class.multiplicities()).map(Integer::from).collect()
}

/// The class of a curve that meets every effective divisor positively.
fn movable(space: &Blowup) -> Class {
    let multiplicities = space.cluster(vec![1; space.names().len()]);
    Class::new(multiplicities.iter().sum::<i64>() + 1, multiplicities)
}

/// A positive grading of the Cox ring after each blow-up.
pub(crate) fn ladder(space: &Blowup) -> Vec<Vec<Integer>> {
    (1..=space.names().len()).map(|count| linear_form(&movable(&space.stage(count)))).collect()
}

pub(crate) struct CoxAlgebra<'a> {
    pub(crate) space: &'a Blowup,
    del_pezzo: Option<&'a WeakDelPezzo>,
    /// The class of a curve that meets every effective divisor positively.
    pub(crate) movable: Class,
    equations: Ideal,
    pub(crate) control: &'a Control,
}

impl<'a> CoxAlgebra<'a> {
    pub(crate) fn new(space: &'a Blowup, del_pezzo: Option<&'a WeakDelPezzo>, control: &'a Control) -> Self {
        let movable = movable(space);
        Self { space, del_pezzo, movable, equations: Ideal::zero(space.variables().len()), control }
    }

    pub(crate) fn h0(&self, class: &Class) -> Result<usize, Error> {
        match self.del_pezzo {
            _ if self.movable.dot(class) < 0 => Ok(0),
            Some(surface) => Ok(surface.h0(class)),
            None => Ok(self.space.h0(class, self.control)?),
        }
    }

    pub(crate) fn grading(&self, curves: &[Curve]) -> Grading {
        Grading::new(
            curves.iter().map(|c| weight(&c.class)).collect(),
            Vec::new(),
            linear_form(&self.movable),
        )
    }

    /// Minimal generators, given classes that hold them all: by degree, exceptional divisors in order.
    pub(crate) fn minimal_generators(&self, classes: &[Class]) -> Result<Vec<Curve>, Error> {
        let degrees: BTreeSet<Weight> = classes.iter().map(weight).collect();

        let mut curves: Vec<Curve> = fill::minimal_generators(self, &degrees, &[], &|_| (), self.control)?
            .into_iter()
            .map(Curve::of)
            .collect::<Result<_, Error>>()?;
        curves.arrange_by_key(|c| {
            (c.class.degree(), if c.class.degree() == 0 { &c.class * -1 } else { c.class.clone() })
        });
        Ok(curves)
    }
}

impl GradedAlgebra for CoxAlgebra<'_> {
    fn level(&self, degree: &Weight) -> Integer {
        vector::dot(&linear_form(&self.movable), degree)
    }

    fn dimension(&self, degree: &Weight) -> Result<usize, Error> {
        self.h0(&class(degree)?)
    }

    fn piece(&self, degree: &Weight) -> Result<Arc<Sections>, Error> {
        Ok(Arc::new(Sections::new(Vec::new(), self.space.forms(&class(degree)?, self.control)?.to_vec())))
    }

    fn piece_modulo(&self, degree: &Weight, field: Field) -> Result<Arc<Sections>, Error> {
        let class = class(degree)?;
        let forms = self.space.forms_modulo(&class, self.h0(&class)?, field, self.control)?;
        Ok(Arc::new(Sections::new(Vec::new(), forms.to_vec())))
    }

    /// A negative curve is the only divisor in its class.
    fn is_indecomposable(&self, degree: &Weight) -> bool {
        self.del_pezzo
            .zip(class(degree).ok())
            .is_some_and(|(x, class)| x.negative_curves().any(|curve| *curve == class))
    }

    fn factors(&self) -> &[Polynomial] {
        &[]
    }

    fn equations(&self) -> &Ideal {
        &self.equations
    }
}
