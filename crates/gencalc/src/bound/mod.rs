//! Bounds: finite sets of degrees that are proved to contain all generators over H⁰(Y, O).

mod choice;
mod classes;
mod covering;
mod curve;
mod degrees;
mod depth;
mod enumeration;
mod intersections;
mod koszul;
mod orthants;
mod parallelepiped;
mod pruning;
mod reach;
mod restriction;
mod series;
mod weighted_series;

pub(crate) use choice::fastest;
pub(crate) use covering::{Cover, covering};
pub(crate) use degrees::Bound;
pub(crate) use depth::by_depth;
pub(crate) use enumeration::within_reach;
pub(crate) use reach::Reach;
pub(crate) use series::{hilbert_series, series_on_curve};
pub(crate) use weighted_series::series_of_forms;
