//! What one step of the algorithm is given.

use exact::Integer;
use exact::lane::Lane;

use super::start::Start;
use crate::Vectors;
use crate::context::Context;
use crate::partial::Source;
use crate::rows::Rows;

/// One half-space to cut with.
pub(super) struct Cut<'a> {
    /// The columns of the inequalities that hold already.
    pub(super) done: &'a [usize],
    /// The column of the new inequality.
    pub(super) column: usize,
    /// A line of the cone so far on which the new inequality is positive, if there is one. The other
    /// lines lie in the new hyperplane.
    pub(super) line: Option<&'a [Integer]>,
    /// Whether the first column is a level, which is not to exceed one.
    pub(super) truncated: bool,
    /// Columns of inequalities, with the values beyond which elements are not wanted.
    pub(super) bounds: &'a [(usize, i64)],
    /// Symmetries, as permutations of the places of the old inequalities.
    pub(super) symmetries: &'a [Vec<u32>],
    /// The layout of the rows, once all lines that remain are those of the final cone.
    pub(super) finished: Option<&'a Start>,
}

impl Cut<'_> {
    /// The bounds on the old inequalities, by their place among those. No later sum lowers these values.
    pub(super) fn old_bounds(&self) -> Vec<(usize, i64)> {
        let place =
            |&(column, most): &(usize, i64)| Some((self.done.iter().position(|&c| c == column)?, most));
        self.bounds.iter().filter_map(place).collect()
    }

    /// Hands in the rows from `first` on that satisfy all inequalities. They are irreducible in a cone that
    /// holds the final one and has the same lines, and so in that one too.
    pub(super) fn publish<T: Lane>(&self, rows: &Rows<T>, first: usize, context: &Context) {
        let Some((partial, start)) = context.partial.zip(self.finished) else { return };
        if first == 0 {
            partial.clear(Source::Dual);
        }
        let is_inside = |row: &&[T]| row[..start.forms].iter().fold(true, |all, x| all & x.side().is_ge());
        let inside = (first..rows.len()).map(|i| &rows[i]).filter(is_inside);
        let some = Vectors::new(rows.width(), inside.take(partial.room(Source::Dual, rows.width())));
        if !some.is_empty() {
            let coordinates = start.coordinates.clone();
            partial.add(Source::Dual, some.len() * rows.width(), move || Ok(some.project(&coordinates)));
        }
    }
}
