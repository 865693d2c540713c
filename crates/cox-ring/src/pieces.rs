//! The Cox ring of a blown-up toric variety, piece by piece.

use std::collections::BTreeSet;
use std::sync::Arc;

use alg_var::{Class, ToricBlowup};
use exact::modular::Field;
use exact::{Arrange, Control, Integer, vector};
use graded::relations::Grading;
use graded::{Error, GradedAlgebra, fill};
use pdivisor::Weight;
use polyring::{Ideal, Polynomial};
use toric_var::Sections;

use crate::big::BigSurface;
use crate::curve::{Curve, class, weight};

pub(crate) struct Pieces<'a> {
    pub(crate) space: &'a ToricBlowup,
    /// The negative curves, where they give all dimensions.
    surface: Option<&'a BigSurface>,
    /// A linear function that is positive on effective divisors.
    pub(crate) level: Vec<Integer>,
    equations: Ideal,
    pub(crate) control: &'a Control,
}

impl<'a> Pieces<'a> {
    pub(crate) fn new(space: &'a ToricBlowup, surface: Option<&'a BigSurface>, control: &'a Control) -> Self {
        Self {
            space,
            surface,
            level: space.level(),
            equations: Ideal::zero(space.variables().len()),
            control,
        }
    }

    /// Minimal generators, given classes that hold them all: by degree, exceptional divisors in order.
    pub(crate) fn minimal_generators(&self, classes: &[Class]) -> Result<Vec<Curve>, Error> {
        let degrees: BTreeSet<Weight> = classes.iter().map(weight).collect();

        let found = fill::minimal_generators(self, &degrees, &[], &|_| (), self.control)?;
        Ok(sorted(self.space, found.into_iter().map(Curve::of).collect::<Result<_, Error>>()?))
    }
}

/// By degree, and the exceptional divisors in order.
pub(crate) fn sorted(x: &ToricBlowup, mut curves: Vec<Curve>) -> Vec<Curve> {
    curves.arrange_by_key(|c| {
        (x.form_degree(&c.class), if c.is_exceptional() { &c.class * -1 } else { c.class.clone() })
    });
    curves
}

pub(crate) fn grading(x: &ToricBlowup, curves: &[Curve]) -> Grading {
    let degrees = curves.iter().map(|c| weight(&c.class)).collect();
    Grading::new(degrees, vector::from_i64(x.torsion()), x.level())
}

impl GradedAlgebra for Pieces<'_> {
    fn level(&self, degree: &Weight) -> Integer {
        vector::dot(&self.level, &degree[..self.level.len()])
    }

    fn dimension(&self, degree: &Weight) -> Result<usize, Error> {
        match self.surface {
            Some(surface) => surface.h0_below(&class(degree)?),
            None if self.level(degree) < Integer::ZERO => Ok(0),
            None => self.space.h0(&class(degree)?, self.control),
        }
    }

    fn piece(&self, degree: &Weight) -> Result<Arc<Sections>, Error> {
        Ok(Arc::new(Sections::new(Vec::new(), self.space.forms(&class(degree)?, self.control)?.to_vec())))
    }

    /// The solutions modulo the prime contain the reductions, so they are no more if they have their dimension.
    fn piece_modulo(&self, degree: &Weight, field: Field) -> Result<Arc<Sections>, Error> {
        let (class, dimension) = (class(degree)?, self.dimension(degree)?);
        let solutions = self.space.solutions(&class, field, self.control)?;
        let Some(solutions) = solutions.filter(|all| all.len() == dimension) else {
            return self.piece(degree);
        };
        let monomials = self.space.monomials(&class, self.control)?;
        let form = |row: Vec<u32>| {
            let terms = monomials.iter().zip(row).filter(|(_, c)| *c != 0);
            Polynomial::from_summands(
                self.equations.variable_count(),
                terms.map(|(m, c)| (m.clone(), Integer::from(c).into())),
            )
        };
        Ok(Arc::new(Sections::new(Vec::new(), solutions.into_iter().map(form).collect())))
    }

    fn is_indecomposable(&self, degree: &Weight) -> bool {
        self.surface.zip(class(degree).ok()).is_some_and(|(surface, class)| surface.is_rigid_curve(&class))
    }

    fn factors(&self) -> &[Polynomial] {
        &[]
    }

    fn equations(&self) -> &Ideal {
        &self.equations
    }
}
