//! The symmetries of the rays, which are looked for once the work is large enough to pay for that.

use exact::lane::Lane;
use exact::{Integer, Matrix, vector};

use crate::Vectors;
use crate::context::Context;
use crate::error::{Error, Interrupt};
use crate::rows::Rows;
use crate::symmetry::{Group, Orbits, Shadows};

/// The most symmetries that are tried on a piece, times the number of rays.
const MOST_IMAGES: u64 = 1 << 24;
/// The work that any cone is taken to need. In the tests, small cones pay for a search.
const LEAST_WORK: u64 = if cfg!(test) { 1 << 20 } else { 0 };

pub(super) struct Symmetries<'a> {
    /// A form that they must keep.
    level: Option<&'a [Integer]>,
    /// The work that paid for the last search.
    work: u64,
    group: Group,
    shadows: Option<Shadows>,
}

impl<'a> Symmetries<'a> {
    pub(super) fn new(level: Option<&'a [Integer]>) -> Self {
        Self { level, work: 0, group: Group::default(), shadows: None }
    }

    /// Generators of the group of the last shadows.
    pub(super) fn generators(&self) -> &[Matrix] {
        &self.group.matrices
    }

    /// Some symmetries, found within a part of this many multiplications. The search is repeated only
    /// for four times the work. The set of the shadows is empty if they are new, and else as it was left.
    pub(super) fn shadows<T: Lane>(
        &mut self,
        rays: &Rows<T>,
        work: u64,
        context: &Context,
    ) -> Result<Option<&mut Shadows>, Interrupt> {
        let work = work.saturating_add(LEAST_WORK);
        if work / 4 > self.work && rays.len() <= Shadows::MOST_RAYS {
            let (rays, group) = (rays.to_integers(), &mut self.group);
            let marks =
                rays.iter().map(|ray| self.level.map_or(Some(0), |level| vector::dot(level, ray).to_i64()));
            if let Some(marks) = marks.collect::<Option<Vec<i64>>>().filter(|_| !group.is_whole) {
                let found = Group::of(&rays, &marks, work / 2, context)?;
                // Pieces that were left out rely on the earlier generators.
                group.absorb(found);
            }
            let count = ((work / 4).clamp(1 << 12, MOST_IMAGES) / rays.len() as u64)
                .min(group.order.saturating_mul(2));
            if group.order > 1 && self.shadows.as_ref().is_none_or(|known| known.wanted < count) {
                self.shadows = Some(Shadows::new(group, count));
            }
            self.work = work;
        }
        Ok(self.shadows.as_mut())
    }

    /// All images of some facets.
    pub(super) fn facets(&self, some: &Vectors, context: &Context) -> Result<Vectors, Error> {
        fn on_lane<T: Lane>(
            some: &Vectors,
            matrices: &[Matrix],
            context: &Context,
        ) -> Result<Vectors, Interrupt> {
            Ok(Vectors::from_rows(&Orbits::<T>::new(matrices)?.of(&some.to_rows()?, context)?))
        }
        let transposes: Vec<Matrix> = self.generators().iter().map(Matrix::transpose).collect();
        context.widening([on_lane::<i16>, on_lane::<i64>, on_lane::<Integer>], |on_lane| {
            on_lane(some, &transposes, context)
        })
    }
}
