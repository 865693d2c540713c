//! The pieces and the facets of a whole cone, whose hull may end early.
//!
//! A piece that a symmetry moves into the cone on the earlier rays is skipped. By induction, the
//! lattice points of that cone are sums of images of candidates.

use exact::lane::Lane;
use exact::simd::ones;

use super::pieces::{Pieces, Placing};
use super::reduction::INDEXED_FACETS;
use super::symmetries::Symmetries;
use crate::Vectors;
use crate::context::{Context, map_chunks};
use crate::error::Interrupt;
use crate::rows::Rows;
use crate::sorting::sorted_indices;
use crate::symmetry::Shadows;

/// From this many facets on, symmetries may end a hull early. The tests' small cones go that way too.
const MANY_FACETS: usize = if cfg!(test) { 12 } else { 1000 };
/// A step of a hull takes about as long for each facet as for this many pairs of them.
const PAIRS_PER_FACET: u64 = 20_000;

/// The pieces of a whole cone.
pub(super) struct Covering {
    pub(super) pieces: Pieces,
    /// The rays of lower index are in the hull.
    pub(super) placed: usize,
    /// If those are not all: pieces whose images, with those of the hull, cover the cone.
    pub(super) beyond: Pieces,
    /// Facets whose images are all.
    pub(super) facets: Vectors,
    pub(super) is_pointed: bool,
}

impl Covering {
    /// The hull may end early only for a cone that is known to be pointed. The `symmetries` must be unused so far.
    pub(super) fn new<T: Lane>(
        rays: &Rows<T>,
        may_end: bool,
        symmetries: &mut Symmetries,
        context: &Context,
    ) -> Result<Self, Interrupt> {
        context.control.begin("finding the facets", Some(rays.len() as u64));
        let all: Vec<u32> = (0..rays.len() as u32).collect();
        let (mut placing, later) = Placing::start(rays, &all, context)?;
        context.control.advance(rays.width() as u64);
        // The work of a hull with no further ray, with one, and so on.
        let mut costs: Vec<u64> = vec![0];
        for (step, &ray) in later.iter().enumerate() {
            let count = placing.hull.facet_count() as u64;
            let work = count * (1 + count / PAIRS_PER_FACET);
            costs.push(costs[step] + work);
            if may_end
                && placing.hull.facet_count() >= MANY_FACETS
                && let Some(shadows) =
                    symmetries.shadows(rays, costs[step + 1] * 64 * rays.width() as u64, context)?
            {
                shadows.add(&placing.placed[..rays.width()]);
                shadows.add_all_before(ray as usize);
                if let Some((beyond, valid)) =
                    beyond(rays, &placing, &later[step..], shadows, &costs, context)?
                {
                    let (beyond, facets) = with_facets_of(&beyond, rays, valid, shadows, context)?;
                    let pieces = placing.pieces;
                    return Ok(Self { pieces, placed: ray as usize, beyond, facets, is_pointed: true });
                }
            }
            placing.insert(ray, None, context)?;
            context.control.advance(1);
        }
        let Placing { hull, pieces, .. } = placing;
        let facets = Vectors::new(rays.width(), hull.facets().map(|(normal, _)| normal));
        Ok(Self {
            pieces,
            placed: rays.len(),
            beyond: Pieces::default(),
            facets,
            is_pointed: hull.line_labels().is_empty(),
        })
    }

    /// Whether the hull ended early, with facets that have very many images.
    pub(super) fn lacks_many_facets(&self, rays: usize) -> bool {
        self.placed < rays && self.facets.len() >= MANY_FACETS
    }

    /// Adds the images of the facets.
    pub(super) fn complete_facets<T: Lane>(
        &mut self,
        rays: &Rows<T>,
        symmetries: &Symmetries,
        context: &Context,
    ) -> Result<(), Interrupt> {
        if self.placed < rays.len() {
            self.facets = symmetries.facets(&self.facets, context)?;
        }
        Ok(())
    }

    /// An order of the facets in which the first tell most points apart.
    pub(super) fn telling_order<T: Lane>(&self, rays: &Rows<T>) -> Vec<usize> {
        if self.placed < rays.len() {
            return largest_first(&self.facets, rays);
        }
        let mut order = Vec::from_iter(0..self.facets.len());
        // Neighbours in the list of a hull are neighbours on the cone, and tell the same points apart.
        if order.len() > INDEXED_FACETS {
            fastrand::Rng::with_seed(1).shuffle(&mut order);
        }
        order
    }
}

/// All that the rays `left` would add lies in the cones on a facet and those of them from the first that sees it.
/// These are the ones that no symmetry moves into the hull, with the facets that none sees. `None` if their
/// hulls would cost more than the next step.
fn beyond<T: Lane>(
    rays: &Rows<T>,
    placing: &Placing<T>,
    left: &[u32],
    shadows: &Shadows,
    costs: &[u64],
    context: &Context,
) -> Result<Option<(Pieces, Rows<T>)>, Interrupt> {
    let (mut pieces, mut valid, mut piece) = (Pieces::default(), Rows::new(rays.width()), Vec::new());
    let mut budget = costs[costs.len() - 1];
    let is_cheap = context.instructions.run_on::<T, _>(
        #[inline(always)]
        || {
            'facets: for (normal, base) in placing.hull.facets() {
                for (k, &apex) in left.iter().enumerate() {
                    if T::dot(normal, &rays[apex as usize])?.side().is_ge() {
                        continue;
                    }
                    piece.clear();
                    piece.push(apex);
                    for label in ones(base) {
                        piece.push(placing.placed[label]);
                    }
                    if !shadows.hide([&piece, &left[k + 1..]]) {
                        piece.extend(&left[k + 1..]);
                        let cost =
                            costs.get(piece.len() - rays.width()).map(|cost| cost + rays.width() as u64);
                        let Some(rest) = cost.and_then(|cost| budget.checked_sub(cost)) else {
                            return Ok(false);
                        };
                        budget = rest;
                        pieces.push(piece.iter().map(|&ray| ray as usize));
                    }
                    continue 'facets;
                }
                valid.push(normal);
            }
            Ok::<_, Interrupt>(true)
        },
    )?;
    Ok(is_cheap.then_some((pieces, valid)))
}

/// Divides some pieces once more, and adds those of their facets that no ray sees. A general point of a facet of
/// the cone has an image in the hull or in a piece, so every facet then has an image in the list.
fn with_facets_of<T: Lane>(
    pieces: &Pieces,
    rays: &Rows<T>,
    mut valid: Rows<T>,
    shadows: &Shadows,
    context: &Context,
) -> Result<(Pieces, Vectors), Interrupt> {
    let found = map_chunks(&pieces.ranges, 1, |range| {
        let chosen = &pieces.rays[range[0].0..range[0].1];
        let ((mut placing, later), mut own) =
            (Placing::start(rays, chosen, context)?, Rows::new(rays.width()));
        later.into_iter().try_for_each(|ray| placing.insert(ray, Some(shadows), context))?;
        context.instructions.run_on::<T, _>(
            #[inline(always)]
            || {
                // A ray that sees one facet is likely to see the next.
                let mut last = 0;
                'facets: for (normal, _) in placing.hull.facets() {
                    for ray in (last..rays.len()).chain(0..last) {
                        if T::dot(normal, &rays[ray])?.side().is_lt() {
                            last = ray;
                            continue 'facets;
                        }
                    }
                    own.push(normal);
                }
                Ok::<_, Interrupt>(())
            },
        )?;
        Ok((placing.pieces, own))
    })?;
    let mut all = Pieces::default();
    for (inner, own) in found {
        inner
            .ranges
            .iter()
            .for_each(|&(start, end)| all.push(inner.rays[start..end].iter().map(|&ray| ray as usize)));
        valid.append(&own);
    }
    Ok((all, Vectors::from_rows(&valid)))
}

/// By ascending sum of the values on the rays, which keeps the orbits of the largest facets together.
fn largest_first<T: Lane>(facets: &Vectors, rays: &Rows<T>) -> Vec<usize> {
    let mut weights = vec![0_i64; facets.len()];
    for column in 0..rays.width() {
        let sum = rays.iter().fold(0_i64, |sum, ray| sum.wrapping_add(ray[column].saturated()));
        for (weight, entry) in weights.iter_mut().zip(facets.column(column)) {
            *weight = weight.wrapping_add(entry.wrapping_mul(sum));
        }
    }
    sorted_indices(weights.into_iter().zip(0..).collect(), &|a, b| a.cmp(&b))
}
