//! Numbers that are rational or lie in a number field: the one type of coefficients.

mod display;
mod field;
mod ops;
mod residues;
mod traits;
mod value;
mod vectors;

pub use field::{FieldError, NumberField};
pub use value::Number;
