//! Partial triangulation by pyramids.
//!
//! A new ray adds to the cone one pyramid over each facet that it sees. If it has height one over that
//! facet, then each lattice point of the pyramid is a multiple of the ray plus a point of the facet, and
//! the pyramid can be skipped. Any other is a smaller cone, and is treated in the same way.

use exact::lane::Lane;
use exact::simd::ones;
use polytope::Hull;

use super::short_table::ShortTable;
use crate::context::Context;
use crate::error::Interrupt;
use crate::rows::Rows;
use crate::symmetry::Shadows;

/// Full-dimensional subcones, as lists of the indices of their rays.
#[derive(Default)]
pub(super) struct Pieces {
    pub(super) rays: Vec<u32>,
    pub(super) ranges: Vec<(usize, usize)>,
}

impl Pieces {
    pub(super) fn push(&mut self, rays: impl Iterator<Item = usize>) {
        let start = self.rays.len();
        self.rays.extend(rays.map(|ray| ray as u32));
        self.ranges.push((start, self.rays.len()));
    }

    /// Adds the pyramid over a facet, if the apex has a value below -1 there and no symmetry hides the pyramid.
    fn push_pyramid<T: Lane>(
        &mut self,
        apex: u32,
        value: &T,
        base: (&[u64], &[u32]),
        shadows: Option<&Shadows>,
    ) {
        if value.saturated() < -1 {
            let (start, (labels, placed)) = (self.rays.len(), base);
            self.rays.push(apex);
            ones(labels).for_each(|label| self.rays.push(placed[label]));
            match shadows.is_some_and(|shadows| shadows.hide([&self.rays[start..], &[]])) {
                true => self.rays.truncate(start),
                false => self.ranges.push((start, self.rays.len())),
            }
        }
    }

    /// Pieces whose Hilbert bases generate the monoid of a subcone together with its rays.
    pub(super) fn of_subcone<T: Lane>(
        rays: &Rows<T>,
        chosen: &[u32],
        context: &Context,
    ) -> Result<Self, Interrupt> {
        let (mut placing, mut later) = Placing::start(rays, chosen, context)?;
        let Some(last) = later.pop() else { return Ok(placing.pieces) };
        later.into_iter().try_for_each(|ray| placing.insert(ray, None, context))?;
        for (normal, base) in placing.hull.facets() {
            let value = T::dot(normal, &rays[last as usize])?;
            placing.pieces.push_pyramid(last, &value, (base, &placing.placed), None);
        }
        Ok(placing.pieces)
    }
}

/// A growing hull and its pieces. Its labels count the rays that have enlarged it, which keeps their sets short.
pub(super) struct Placing<'a, T> {
    rays: &'a Rows<T>,
    pub(super) hull: Hull<T>,
    /// The ray with each label.
    pub(super) placed: Vec<u32>,
    pub(super) pieces: Pieces,
}

impl<'a, T: Lane> Placing<'a, T> {
    /// Places the first simplex among some spanning rays, and returns the others too.
    pub(super) fn start(
        rays: &'a Rows<T>,
        chosen: &[u32],
        context: &Context,
    ) -> Result<(Self, Vec<u32>), Interrupt> {
        let (rank, row) = (rays.width(), |&ray: &u32| &rays[ray as usize]);
        let (mut placed, mut later) =
            (Vec::with_capacity(chosen.len()), Vec::with_capacity(chosen.len() - rank));
        let hull = if let Some(table) = ShortTable::of(rank, chosen.iter().map(row), context.instructions) {
            let (normals, mut places) = (table.normals::<T>()?, vec![rank; chosen.len()]);
            table.placed().iter().enumerate().for_each(|(place, &index)| places[index] = place);
            for (&ray, &place) in chosen.iter().zip(&places) {
                if place < rank { &mut placed } else { &mut later }.push(ray);
            }
            places.retain(|&place| place < rank);
            Hull::on_simplex(placed.iter().zip(places).map(|(ray, place)| (row(ray), &normals[place])))
        } else {
            let mut hull = Hull::new(rank, rank);
            for ray in chosen {
                if hull.raise(placed.len(), row(ray))? { &mut placed } else { &mut later }.push(*ray);
            }
            hull
        };
        let mut pieces = Pieces { rays: Vec::with_capacity(8 * rank), ranges: Vec::new() };
        pieces.push(placed.iter().map(|&ray| ray as usize));
        Ok((Self { rays, hull, placed, pieces }, later))
    }

    /// Adds a ray, and those of its pyramids that the `shadows` do not hide.
    pub(super) fn insert(
        &mut self,
        ray: u32,
        shadows: Option<&Shadows>,
        context: &Context,
    ) -> Result<(), Interrupt> {
        let (Self { rays, hull, placed, pieces }, mut is_outside) = (self, false);
        hull.insert(placed.len(), &rays[ray as usize], &|| context.check(), |value, base| {
            is_outside = true;
            pieces.push_pyramid(ray, value, (base, placed), shadows);
        })?;
        placed.extend(is_outside.then_some(ray));
        Ok(())
    }
}
