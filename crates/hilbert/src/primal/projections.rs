//! The facets of the projections of a polytope, by Fourier-Motzkin elimination without redundancy.
//!
//! When the last coordinate is dropped, the new facets are those parallel to it, and one for each ridge
//! between an upper and a lower facet. Ridges are recognised by the vertices on them.

use std::cmp::Ordering;

use exact::prelude::*;
use exact::{Integer, vector};

use super::intervals::Projection;
use crate::context::{Context, map_chunks};
use crate::error::Error;
use crate::problem;

/// With more facets than this, and many for each ray, a convex hull is quicker than going through their pairs.
const MANY_FACETS: usize = 4096;

/// The pairs of facets that are worth a task of their own.
const PAIRS_PER_TASK: usize = 1 << 16;
/// The same for the ridges across which facets are combined.
const RIDGES_PER_TASK: usize = 256;

pub(super) struct Facet {
    pub(super) form: Vec<Integer>,
    /// The rays on it, as a bit set.
    pub(super) rays: Vec<u64>,
}

/// From a lower and an upper bound on the last coordinate, a form without it.
type Combine<'a> = &'a (dyn Fn(&[Integer], &[Integer]) -> Vec<Integer> + Sync);

/// For each coordinate after the first, the facets that bound it in the projection that ends with it.
/// The rays span the space, and the `forms` are non-negative on them and include the facets.
pub(super) fn projections(
    mut forms: Vec<Vec<Integer>>,
    rays: &[Vec<Integer>],
    are_facets: bool,
    context: &Context,
) -> Result<Vec<Projection>, Error> {
    context.control.begin("projecting", None);
    let (mut projections, mut width) = (Vec::new(), rays[0].len());
    while are_facets && forms.len() > MANY_FACETS.max(8 * rays.len()) {
        width -= 1;
        forms.retain(|form| !form[width].is_zero());
        let shadows = problem::distinct_directions(rays.iter().map(|ray| ray[..width].to_vec()));
        projections.push(std::mem::replace(&mut forms, problem::facets(width, &shadows, context)?));
    }
    let mut facets = Vec::new();
    for form in forms {
        context.check()?;
        let mut on = vec![0; rays.len().div_ceil(64)];
        for (i, ray) in rays.iter().enumerate() {
            on[i / 64] |= u64::from(vector::dot(&form, &ray[..width]).is_zero()) << (i % 64);
        }
        facets.push(Facet { form, rays: on });
    }
    if !are_facets {
        facets = maximal(facets, context)?;
    }
    let combine = |lower: &[Integer], upper: &[Integer]| {
        let last = lower.len() - 1;
        vector::primitive(vector::combine(&-&upper[last], &lower[..last], &lower[last], &upper[..last]))
    };
    let mut all = eliminate(facets, width, &combine, context)?;
    all.extend(projections.into_iter().rev());
    Ok(all)
}

/// The same from facets in `width` coordinates whose rays are known.
pub(super) fn eliminate(
    mut facets: Vec<Facet>,
    width: usize,
    combine: Combine,
    context: &Context,
) -> Result<Vec<Projection>, Error> {
    let mut projections = Vec::new();
    for last in (1..width).rev() {
        let mut next = if last > 1 { across_ridges(&facets, last, combine, context)? } else { Vec::new() };
        let mut bounding = Vec::new();
        for mut facet in facets {
            if facet.form[last].is_zero() {
                facet.form.pop();
                next.push(facet);
            } else {
                bounding.push(facet.form);
            }
        }
        projections.push(bounding);
        facets = next;
    }
    projections.reverse();
    Ok(projections)
}

/// The facets among distinct primitive forms: those whose rays do not all lie on another.
pub(super) fn maximal(forms: Vec<Facet>, context: &Context) -> Result<Vec<Facet>, Error> {
    let mut kept: Vec<Facet> = Vec::new();
    for form in forms {
        context.check()?;
        if !kept.iter().any(|other| is_subset(&form.rays, &other.rays)) {
            kept.retain(|other| !is_subset(&other.rays, &form.rays));
            kept.push(form);
        }
    }
    Ok(kept)
}

fn is_subset(small: &[u64], large: &[u64]) -> bool {
    small.iter().zip(large).all(|(small, large)| small & !large == 0)
}

/// The facets without the coordinate `last` that come from ridges.
fn across_ridges(
    facets: &[Facet],
    last: usize,
    combine: Combine,
    context: &Context,
) -> Result<Vec<Facet>, Error> {
    let sets: Vec<u64> = facets.iter().flat_map(|facet| &facet.rays).copied().collect();
    let sides: Vec<Ordering> = facets.iter().map(|facet| facet.form[last].cmp(&Integer::ZERO)).collect();
    let across = |pair: &[usize; 2]| {
        let [lower, upper] = pair.map(|i| &facets[i]);
        let rays = lower.rays.iter().zip(&upper.rays).map(|(a, b)| a & b).collect();
        Facet { form: combine(&lower.form, &upper.form), rays }
    };
    let ridges = adjacent_pairs(&sets, &sides, Ordering::Greater, last - 1, context)?;
    let found = map_chunks(&ridges, RIDGES_PER_TASK, |ridges| {
        context.check()?;
        Ok(ridges.iter().map(across).collect::<Vec<_>>())
    })?;
    Ok(found.into_iter().flatten().collect())
}

/// The pairs of a bit set on the side `first` and one on the opposite side whose intersection has at
/// least `least` elements, and lies in no third set.
pub(super) fn adjacent_pairs(
    sets: &[u64],
    sides: &[Ordering],
    first: Ordering,
    least: usize,
    context: &Context,
) -> Result<Vec<[usize; 2]>, Error> {
    let starts: Vec<usize> = (0..sides.len()).filter(|&i| sides[i] == first).collect();
    if starts.is_empty() {
        return Ok(Vec::new());
    }
    let words = sets.len() / sides.len();
    let set = |i: usize| &sets[i * words..][..words];
    let found = map_chunks(&starts, PAIRS_PER_TASK / sides.len() + 1, |starts| {
        context.check()?;
        let (mut found, mut near, mut common) = (Vec::new(), Vec::new(), Vec::new());
        for &i in starts {
            let own = set(i);
            near.clear();
            context.instructions.run(
                #[inline(always)]
                || {
                    for (j, other) in sets.chunks_exact(words).enumerate() {
                        let shared: u32 = own.iter().zip(other).map(|(a, b)| (a & b).count_ones()).sum();
                        if shared as usize >= least && j != i {
                            near.push(j);
                        }
                    }
                },
            );
            for &j in near.iter().filter(|&&j| sides[j] == first.reverse()) {
                common.clear();
                common.extend(own.iter().zip(set(j)).map(|(a, b)| a & b));
                if !near.iter().any(|&k| k != j && is_subset(&common, set(k))) {
                    found.push([i, j]);
                }
            }
        }
        Ok(found)
    })?;
    Ok(found.concat())
}
