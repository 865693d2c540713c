//! A blown-up surface whose Cox ring is known: its curves, its contractions and their singularities.

mod contraction;
mod descent;
mod invariants;
mod model;
mod positive_part;
mod singularity;
mod substitution;

pub(crate) use contraction::Contracted;
pub use contraction::Contraction;
pub(crate) use descent::Descent;
pub use invariants::{NegativeCurve, Surface, ZariskiDecomposition};
pub(crate) use model::Model;
pub use singularity::{Singularity, SingularityType};
pub use substitution::Substitution;
