//! The Cox ring of projective space blown up in points.

mod algebra;
mod generators;
mod normal_curve;
mod stages;
mod subalgebra;
mod sweep;

pub(crate) use algebra::{CoxAlgebra, ladder};
pub use generators::generator_classes;
pub(crate) use generators::{generators, over_toric};
pub(crate) use sweep::sweep;
