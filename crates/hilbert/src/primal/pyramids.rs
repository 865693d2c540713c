//! The candidates of the pieces of a cone: their pyramids in turn, and in the end their simplices.

use exact::Integer;
use exact::lane::{Lane, Overflow};

use super::covering::Covering;
use super::descent::{Descent, MOST_WALLS};
use super::hoard::Hoard;
use super::parallelepiped::Parallelepiped;
use super::pieces::Pieces;
use super::reduction::Reducer;
use super::short_point::short_point;
use super::short_table::ShortTable;
use super::simplex::Simplex;
use super::tiny;
use crate::Vectors;
use crate::context::{Context, for_each, map_chunks};
use crate::error::Interrupt;
use crate::rows::Rows;
use crate::symmetry::Shadows;

/// A simplex of smaller volume is not subdivided.
const SUBDIVIDE_FROM: i64 = 1 << 13;
/// The slices of a parallelepiped in one task.
const SLICES_PER_TASK: u64 = 64;
/// A simplex of this volume and rank first descends.
const DESCEND_FROM: (i64, usize) = if cfg!(test) { (16, 2) } else { (1 << 18, 5) };

/// Gathers generators of the monoid from the pieces of a cone.
pub(super) struct Collector<'a, T> {
    rays: &'a Rows<T>,
    context: &'a Context<'a>,
    hoard: Hoard<'a, T>,
}

impl<'a, T: Lane> Collector<'a, T> {
    pub(super) fn new(
        rays: &'a Rows<T>,
        level: Option<&[Integer]>,
        reducer: Option<&'a Reducer>,
        context: &'a Context<'a>,
    ) -> Result<Self, Overflow> {
        Ok(Self { rays, context, hoard: Hoard::new(rays, level, reducer, context)? })
    }

    /// Points among which is the Hilbert basis, up to level one.
    pub(super) fn collect(self, pieces: &Pieces) -> Result<Vectors, Interrupt> {
        self.context.control.begin("evaluating pyramids", Some(pieces.ranges.len() as u64));
        self.visit(&pieces.rays, &pieces.ranges, None, true)?;
        self.hoard.finish()
    }

    /// The same up to symmetry, for the pieces of a [`Covering`]. The first is a simplex, and the others begin
    /// with their apexes, which ascend.
    pub(super) fn collect_orbits(
        self,
        covering: &Covering,
        shadows: &mut Shadows,
    ) -> Result<Vectors, Interrupt> {
        let (Pieces { rays, ranges }, beyond) = (&covering.pieces, &covering.beyond);
        self.context.control.begin("evaluating pyramids", Some((ranges.len() + beyond.ranges.len()) as u64));
        self.visit(rays, &ranges[..1], None, true)?;
        shadows.restart(&rays[..ranges[0].1]);
        for step in ranges[1..].chunk_by(|a, b| rays[a.0] == rays[b.0]) {
            shadows.add_all_before(rays[step[0].0] as usize);
            self.visit(rays, step, Some(shadows), true)?;
        }
        shadows.add_all_before(covering.placed);
        self.visit(&beyond.rays, &beyond.ranges, Some(shadows), true)?;
        self.hoard.finish()
    }

    fn visit(
        &self,
        all: &[u32],
        ranges: &[(usize, usize)],
        shadows: Option<&Shadows>,
        outermost: bool,
    ) -> Result<(), Interrupt> {
        let per_task = (ranges.len() / 256).clamp(if outermost { 1 } else { 8 }, 64);
        map_chunks(ranges, per_task, |ranges| {
            self.context.check()?;
            let mut few = Rows::new(self.rays.width());
            for &(start, end) in ranges {
                let piece = &all[start..end];
                if shadows.is_some_and(|shadows| shadows.hide([piece, &[]])) {
                    continue;
                } else if piece.len() == self.rays.width() {
                    self.simplex(piece, &mut few)?;
                } else {
                    let inner = Pieces::of_subcone(self.rays, piece, self.context)?;
                    self.visit(&inner.rays, &inner.ranges, shadows, false)?;
                }
            }
            if few.len() > 0 {
                self.hoard.keep(&few)?;
            }
            if outermost {
                self.context.control.advance(ranges.len() as u64);
            }
            Ok(())
        })
        .map(drop)
    }

    /// The candidates of a very small simplex are left in `few`.
    fn simplex(&self, piece: &[u32], few: &mut Rows<T>) -> Result<(), Interrupt> {
        let (ray, instructions) =
            (|place: usize| &self.rays[piece[place] as usize], self.context.instructions);
        let table = ShortTable::of(piece.len(), (0..piece.len()).map(ray), instructions);
        if table.as_ref().is_some_and(|table| tiny::add_candidates(table, &ray, few, instructions)) {
            return Ok(());
        }
        let rays = self.rays.select(piece.iter().map(|&ray| ray as usize));
        self.descend(Simplex::with_table(&rays, table, instructions)?)
    }

    fn descend(&self, simplex: Simplex<T>) -> Result<(), Interrupt> {
        let (volume, rank) = (simplex.volume().saturated(), self.rays.width());
        if volume < DESCEND_FROM.0 || !(DESCEND_FROM.1..=MOST_WALLS).contains(&rank) {
            return self.evaluate(simplex);
        }
        let descent = Descent::of(&simplex, self.context)?;
        self.hoard.keep(&descent.points())?;
        map_chunks(&descent.slots(), 16, |slots| {
            self.context.check()?;
            let simplex = |slot: u32| Simplex::new(&descent.rays(slot), self.context.instructions);
            slots.iter().try_for_each(|&slot| self.evaluate(simplex(slot)?))
        })
        .map(drop)
    }

    fn evaluate(&self, mut simplex: Simplex<T>) -> Result<(), Interrupt> {
        let volume = simplex.volume().saturated();
        if volume == 1 {
            return Ok(());
        }
        if volume >= SUBDIVIDE_FROM {
            self.context.check()?;
            if let Some(weights) = short_point(&mut simplex, false)? {
                let (centre, parts) = simplex.subdivide(&weights)?;
                self.hoard.keep(&Rows::gather(centre.len(), std::iter::once(&centre[..])))?;
                return for_each(parts.len(), &|part| self.evaluate(parts[part].clone()));
            }
        }
        let parallelepiped = Parallelepiped::new(&simplex)?;
        let slices = parallelepiped.slices();
        for_each(slices.div_ceil(SLICES_PER_TASK) as usize, &|task| {
            let first = task as u64 * SLICES_PER_TASK;
            self.hoard.keep(&parallelepiped.candidates(
                &simplex,
                first..slices.min(first + SLICES_PER_TASK),
                self.context,
            )?)
        })
    }
}
