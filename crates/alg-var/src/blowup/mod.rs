//! Projective space blown up in a sequence of points, and toric varieties in points and subvarieties.

mod affine;
mod base_points;
mod centre;
mod chart;
mod class;
mod forms;
mod linear;
mod local;
mod marked;
mod marks;
mod meet;
mod modular;
mod space;
mod toric;

pub use affine::{AffineBlowup, MarkedAffineBlowup};
pub use centre::{BlowupError, Centre, StrictTransform};
pub use class::Class;
pub use marked::MarkedBlowup;
pub use space::Blowup;
pub use toric::{MarkedToricBlowup, Resolution, ToricBlowup};
