//! The generators of one degree.

use pdivisor::Weight;
use toric_var::Sections;

use crate::{Generator, GradedAlgebra};

/// The generators of one degree.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Batch {
    /// The degree.
    pub degree: Weight,
    /// The generators, over one denominator.
    pub sections: Sections,
}

impl Batch {
    /// These generators, of this degree.
    pub fn new(degree: Weight, sections: Sections) -> Self {
        Self { degree, sections }
    }

    pub(super) fn generators(&self, algebra: &dyn GradedAlgebra) -> Vec<Generator> {
        let functions = self.sections.functions(algebra.factors());
        functions.into_iter().map(|f| Generator::new(self.degree.clone(), f)).collect()
    }
}

/// Generators whose products with another piece lie in the degree that is being filled.
pub(super) struct Partner<'a> {
    pub(super) batch: &'a Batch,
    /// The degree of the other piece, and its dimension.
    pub(super) rest: Weight,
    pub(super) dimension: usize,
}
