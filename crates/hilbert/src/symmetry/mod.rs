//! The automorphisms of the lattice that permute the rays or the inequalities of a cone.
//!
//! Any subgroup serves, so the search has a budget. Each generator is checked exactly.

mod colours;
mod group;
#[cfg(test)]
mod laws;
mod orbits;
mod shadows;

pub(crate) use group::{Group, stir};
pub(crate) use orbits::Orbits;
pub(crate) use shadows::Shadows;
