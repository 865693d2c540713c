//! Partial triangulation by pyramids.
//!
//! A new ray adds to the cone one pyramid over each facet that it sees. If it has height one over that
//! facet, then each lattice point of the pyramid is a multiple of the ray plus a point of the facet, and
//! the pyramid can be skipped. Any other is a smaller cone, and is treated in the same way.
//!
//! A piece that a symmetry moves into the cone on the earlier rays is skipped too. By induction, the
//! lattice points of that cone are sums of images of candidates.

use exact::lane::Lane;
use exact::simd::ones;
use polytope::Hull;

use super::short_table::ShortTable;
use super::symmetries::Symmetries;
use crate::Vectors;
use crate::context::{Context, map_chunks};
use crate::error::Interrupt;
use crate::rows::{Rows, sorted_indices};
use crate::symmetry::Shadows;

/// From this many facets on, symmetries may end a hull early. The tests' small cones go that way too.
const MANY_FACETS: usize = if cfg!(test) { 12 } else { 1000 };
/// A step of a hull takes about as long for each facet as for this many pairs of them.
const PAIRS_PER_FACET: u64 = 20_000;

/// Full-dimensional subcones, as lists of the indices of their rays.
#[derive(Default)]
pub(super) struct Pieces {
    pub(super) rays: Vec<u32>,
    pub(super) ranges: Vec<(usize, usize)>,
}

/// The hull of the first simplex among some rays, that simplex, and the labels of the other rays.
fn start<T: Lane>(
    rays: &Rows<T>,
    chosen: &[u32],
    context: &Context,
) -> Result<(Hull<T>, Pieces, Vec<usize>), Interrupt> {
    let (ray, mut pieces) = (|label: usize| &rays[chosen[label] as usize], Pieces::default());
    if let Some(table) = ShortTable::of(rays.width(), (0..chosen.len()).map(ray), context.instructions) {
        let (placed, normals) = (table.placed(), table.normals::<T>()?);
        let corners = placed.iter().zip(normals.iter()).map(|(&label, normal)| (label, ray(label), normal));
        let (simplex, later): (Vec<_>, _) = (0..chosen.len()).partition(|label| placed.contains(label));
        pieces.push(simplex.into_iter().map(|label| chosen[label] as usize));
        return Ok((Hull::on_simplex(chosen.len(), corners), pieces, later));
    }
    let mut hull = Hull::new(rays.width(), chosen.len());
    let (mut simplex, mut later) = (Vec::new(), Vec::new());
    for label in 0..chosen.len() {
        if hull.raise(label, ray(label))? { &mut simplex } else { &mut later }.push(label);
    }
    pieces.push(simplex.into_iter().map(|label| chosen[label] as usize));
    Ok((hull, pieces, later))
}

impl Pieces {
    pub(super) fn push(&mut self, rays: impl Iterator<Item = usize>) {
        let start = self.rays.len();
        self.rays.extend(rays.map(|ray| ray as u32));
        self.ranges.push((start, self.rays.len()));
    }

    /// Adds the pyramid over a facet, if the apex has a value below -1 there, and says whether it did.
    fn push_pyramid<T: Lane>(&mut self, chosen: &[u32], apex: usize, value: &T, base: &[u64]) -> bool {
        let is_high = value.saturated() < -1;
        if is_high {
            self.push([apex].into_iter().chain(ones(base)).map(|label| chosen[label] as usize));
        }
        is_high
    }

    fn pop_if(&mut self, is_needless: impl Fn(&[u32]) -> bool) {
        if let Some((start, _)) = self.ranges.pop_if(|(start, end)| is_needless(&self.rays[*start..*end])) {
            self.rays.truncate(start);
        }
    }

    /// Pieces whose Hilbert bases generate the monoid of a subcone together with its rays.
    pub(super) fn of_subcone<T: Lane>(
        rays: &Rows<T>,
        chosen: &[u32],
        context: &Context,
    ) -> Result<Self, Interrupt> {
        let (mut hull, mut pieces, later) = start(rays, chosen, context)?;
        for &label in &later {
            let apex = &rays[chosen[label] as usize];
            let mut add_pyramid =
                |value: &T, base: &[u64]| _ = pieces.push_pyramid(chosen, label, value, base);
            if Some(&label) == later.last() {
                for (normal, base) in hull.facets() {
                    add_pyramid(&T::dot(normal, apex)?, base);
                }
            } else {
                hull.insert(label, apex, &|| context.check(), add_pyramid)?;
            }
        }
        Ok(pieces)
    }
}

/// The pieces of a whole cone.
pub(super) struct Covering {
    pub(super) pieces: Pieces,
    /// The rays of lower index are in the hull.
    pub(super) placed: usize,
    /// If those are not all: pieces whose images, with those of the hull, cover the cone.
    pub(super) beyond: Pieces,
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
        let (mut hull, mut pieces, later) = start(rays, &all, context)?;
        context.control.advance(rays.width() as u64);
        // The work of a hull with no further ray, with one, and so on.
        let mut costs: Vec<u64> = vec![0];
        for (step, &label) in later.iter().enumerate() {
            let count = hull.facet_count() as u64;
            let work = count * (1 + count / PAIRS_PER_FACET);
            costs.push(costs[step] + work);
            if may_end
                && hull.facet_count() >= MANY_FACETS
                && let Some(shadows) =
                    symmetries.shadows(rays, costs[step + 1] * 64 * rays.width() as u64, context)?
            {
                shadows.add(&pieces.rays[..rays.width()]);
                shadows.add_all_before(label);
                if let Some((beyond, valid)) = beyond(rays, &hull, &later[step..], shadows, &costs, context)?
                {
                    let (beyond, facets) = with_facets_of(&beyond, rays, valid, shadows, context)?;
                    let facets = symmetries.facets(&facets, context)?;
                    let facets = largest_first(&facets, rays)?;
                    return Ok(Self { pieces, placed: label, beyond, facets, is_pointed: true });
                }
            }
            let add_pyramid = |value: &T, base: &[u64]| _ = pieces.push_pyramid(&all, label, value, base);
            hull.insert(label, &rays[label], &|| context.check(), add_pyramid)?;
            context.control.advance(1);
        }
        let facets = Vectors::new(rays.width(), hull.facets().map(|(normal, _)| normal));
        Ok(Self {
            pieces,
            placed: rays.len(),
            beyond: Pieces::default(),
            facets,
            is_pointed: hull.line_labels().is_empty(),
        })
    }
}

/// All that the rays `left` would add lies in the cones on a facet and those of them from the first that sees it.
/// These are the ones that no symmetry moves into the hull, with the facets that none sees. `None` if their
/// hulls would cost more than the next step.
fn beyond<T: Lane>(
    rays: &Rows<T>,
    hull: &Hull<T>,
    left: &[usize],
    shadows: &Shadows,
    costs: &[u64],
    context: &Context,
) -> Result<Option<(Pieces, Rows<T>)>, Interrupt> {
    let (mut pieces, mut valid, mut piece) = (Pieces::default(), Rows::new(rays.width()), Vec::new());
    let (mut budget, left) = (costs[costs.len() - 1], Vec::from_iter(left.iter().map(|&ray| ray as u32)));
    let is_cheap = context.instructions.run_on::<T, _>(
        #[inline(always)]
        || {
            'facets: for (normal, base) in hull.facets() {
                for (k, &apex) in left.iter().enumerate() {
                    if T::dot(normal, &rays[apex as usize])?.side().is_ge() {
                        continue;
                    }
                    piece.clear();
                    piece.push(apex);
                    for ray in ones(base) {
                        piece.push(ray as u32);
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
        let ((mut hull, mut inner, later), mut own) =
            (start(rays, chosen, context)?, Rows::new(rays.width()));
        for label in later {
            let add_pyramid = |value: &T, base: &[u64]| {
                if inner.push_pyramid(chosen, label, value, base) {
                    inner.pop_if(|piece| shadows.hide([piece, &[]]));
                }
            };
            hull.insert(label, &rays[chosen[label] as usize], &|| context.check(), add_pyramid)?;
        }
        context.instructions.run_on::<T, _>(
            #[inline(always)]
            || {
                // A ray that sees one facet is likely to see the next.
                let mut last = 0;
                'facets: for (normal, _) in hull.facets() {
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
        Ok((inner, own))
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

/// The facets with the least values on the rays come first, as they tell most points apart. A hull lists them
/// roughly so by itself.
fn largest_first<T: Lane>(facets: &Vectors, rays: &Rows<T>) -> Result<Vectors, Interrupt> {
    let (facets, mut sum) = (facets.to_rows::<T>()?, vec![0_i64; rays.width()]);
    for ray in rays.iter() {
        sum.iter_mut().zip(ray).for_each(|(sum, x)| *sum = sum.wrapping_add(x.saturated()));
    }
    let weight = |facet: &[T]| {
        facet.iter().zip(&sum).fold(0_i64, |total, (a, x)| total.wrapping_add(a.saturated().wrapping_mul(*x)))
    };
    let order =
        sorted_indices((0..facets.len()).map(|i| (weight(&facets[i]), i)).collect(), &|a, b| a.cmp(&b));
    Ok(Vectors::new(rays.width(), order.into_iter().map(|i| &facets[i])))
}
