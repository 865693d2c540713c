#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

mod big;
mod curve;
mod del_pezzo;
mod error;
mod found;
mod lattice;
#[cfg(test)]
mod laws;
mod limits;
mod nef;
mod open;
mod options;
mod partial;
mod pieces;
mod points;
mod rees;
mod ring;
mod surface;
mod threefold;
mod toric;
mod trinomial;
mod verification;

pub use error::Error;
pub use found::toric_generator_classes;
pub use nef::{NefCone, ToricNefCone};
pub use options::Options;
pub use partial::Findings;
pub use points::generator_classes;
pub use ring::CoxRing;
pub use surface::{
    Contraction, NegativeCurve, Singularity, SingularityType, Substitution, Surface, ZariskiDecomposition,
};
pub use {alg_var, exact, graded, toric_var, tvar_fan};
