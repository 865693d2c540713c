//! A problem as a user states it: a base, a weight cone and terms.

mod base;
mod description;
mod fan;
mod fields;
mod loci;
mod marking;
mod space;
mod statement;
mod supports;
mod weighted;

pub use description::{Base, FanBase, FanShape, SliceShape};
pub(crate) use fields::check_one_field;
pub(crate) use space::Space;
pub use statement::Problem;
