//! A toric variety, blown up in smooth points and along smooth subvarieties.

mod base;
mod base_points;
mod centres;
mod forms;
mod ideals;
mod irreducible;
mod marked;
mod modules;
mod space;
mod subschemes;
mod subvariety;
mod surface;
mod tower;

pub use marked::MarkedToricBlowup;
pub use space::ToricBlowup;
pub use surface::Resolution;
