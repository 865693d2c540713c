//! Bottom decomposition: the cones over the compact facets of the hull of the rays plus the cone.
//!
//! No triangulation on the same rays has less volume than one that refines this decomposition.

use exact::lane::{Lane, Overflow};
use exact::prelude::*;
use exact::simd::ones;
use exact::{Integer, vector};
use polytope::Hull;

use super::pieces::Pieces;
use super::reduction::Reducer;
use crate::context::Context;
use crate::error::Interrupt;
use crate::rows::{Rows, widen};

/// The bottom saves more than it costs if the cone has at most this many facets,
const FEW_FACETS: usize = 1000;
/// or if the degrees of its rays differ by this factor.
const ROUGHNESS: i64 = 10;

/// A form with the same positive value on all rays, if there is one. The bottom is then one facet.
pub(super) fn flat_grading<T: Lane>(rays: &Rows<T>) -> Result<Option<Vec<Integer>>, Overflow> {
    let mut hull = Hull::<T>::new(rays.width(), rays.width());
    let mut simplex = Vec::new();
    for ray in rays.iter() {
        if simplex.len() < rays.width() && hull.raise(simplex.len(), ray)? {
            simplex.push(widen(ray));
        }
    }
    // Each normal is positive on one ray of the simplex. Add them up, scaled to a common value.
    let (mut grading, mut value) = (vec![Integer::zero(); rays.width()], Integer::one());
    for (normal, labels) in hull.facets() {
        let opposite = ones(labels).enumerate().take_while(|(position, label)| position == label).count();
        let normal = widen(normal);
        let height = vector::dot(&normal, &simplex[opposite]);
        let common = value.lcm(&height);
        grading = vector::combine(&(&common / &value), &grading, &(&common / &height), &normal);
        value = common;
    }
    let is_flat = rays.iter().all(|ray| vector::dot(&grading, &widen(ray)) == value);
    Ok(is_flat.then(|| vector::primitive(grading)))
}

pub(super) fn is_worthwhile<T: Lane>(rays: &Rows<T>, reducer: &Reducer) -> bool {
    let degrees: Vec<Integer> = rays.iter().map(|ray| reducer.degree(ray)).collect();
    let range = degrees.iter().min().zip(degrees.iter().max());
    let is_rough = range.is_some_and(|(least, greatest)| *greatest >= least * Integer::from(ROUGHNESS));
    rays.len() > rays.width() && (is_rough || reducer.facet_count() <= FEW_FACETS)
}

/// The rays on each facet of the bottom of a pointed cone.
pub(super) fn pieces<T: Lane>(rays: &Rows<T>, context: &Context) -> Result<Pieces, Interrupt> {
    context.control.begin("finding the bottom", Some(rays.len() as u64));
    // The facets that look down are those of the hull of the rays at height one, plus the direction
    // (0, -1), on which that direction is positive.
    let rank = rays.width();
    let mut hull = Hull::<T>::new(rank + 1, rays.len() + 1);
    let mut point = vec![T::default(); rank + 1];
    point[rank] = T::store(-1)?;
    hull.raise(rays.len(), &point)?;
    point[rank] = T::store(1)?;
    for (label, ray) in rays.iter().enumerate() {
        point[..rank].clone_from_slice(ray);
        hull.insert(label, &point, &|| context.check(), |_, _| {})?;
        context.control.advance(1);
    }
    let mut pieces = Pieces::default();
    for (_, labels) in hull.facets().filter(|(normal, _)| normal[rank].side().is_lt()) {
        pieces.push(ones(labels));
    }
    Ok(pieces)
}
