#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod context;
mod crowding;
mod decimal;
mod dominance;
mod dual;
mod error;
pub mod formats;
mod generated;
#[cfg(test)]
mod laws;
mod linear_map;
mod monoid;
mod normality;
mod order;
mod pages;
mod partial;
mod points;
mod primal;
mod problem;
mod race;
mod rows;
mod solution;
mod solver;
mod sorting;
mod symmetry;
mod system;
mod vectors;

pub use error::Error;
pub use partial::PartialBasis;
pub use solution::Solution;
pub use solver::lattice_points;
pub use system::{Method, System};
pub use vectors::Vectors;
pub use {exact, polytope};
