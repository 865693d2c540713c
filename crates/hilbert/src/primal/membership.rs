//! Whether a point satisfies a long list of facets, tested a few at a time so that a failure shows early.

use exact::Integer;
use exact::lane::{Lane, Overflow};

use crate::Vectors;
use crate::linear_map::LinearMap;
use crate::rows::{RowSet, Rows};

/// The most points that are subtracted in the search for a known one.
const MOST_SUMMANDS: usize = 32;

/// The number of a run, and of a facet in it.
pub(super) type Place = (usize, usize);

pub(super) struct Membership<T> {
    maps: Vec<LinearMap<T>>,
    /// Points that are known to lie in the cone.
    members: RowSet<T>,
}

impl<T: Lane> Membership<T> {
    /// For the differences of points within `bounds`, or of their images under symmetries.
    pub(super) fn new(runs: &[Vectors], bounds: &[Integer]) -> Result<Self, Overflow> {
        let maps = runs.iter().map(|run| LinearMap::new(run, bounds)).collect::<Result<_, _>>()?;
        Ok(Self { maps, members: RowSet::new(bounds.len()) })
    }

    /// Takes note of points of the cone, which spares their tests.
    pub(super) fn admit(&mut self, points: &Rows<T>) {
        points.iter().filter(|_| !self.maps.is_empty()).for_each(|point| _ = self.members.insert(point));
    }

    /// Whether no facet is negative on `point - other`. While `further` names points of the cone, they are
    /// subtracted too, in the hope of reaching a known one. The facets that have `failed` for this point are tried first.
    #[inline(always)]
    pub(super) fn holds<'a>(
        &self,
        point: &[T],
        other: &'a [T],
        failed: &mut Vec<Place>,
        mut further: impl FnMut() -> Option<&'a [T]>,
    ) -> bool {
        let difference: Vec<T> = point.iter().zip(other).map(|(x, y)| x.minus(y)).collect();
        if failed.iter().any(|&(run, facet)| self.maps[run].coordinate(&difference, facet).side().is_lt()) {
            return false;
        }
        let (mut rest, mut next) = (point.to_vec(), Some(other));
        for _ in 0..MOST_SUMMANDS {
            let Some(summand) = next else { break };
            rest.iter_mut().zip(summand).for_each(|(x, y)| *x = x.minus(y));
            if !rest.iter().fold(true, |fits, x| fits & x.fits()) {
                break;
            } else if self.members.contains(&rest) {
                return true;
            }
            next = further();
        }
        let mut values = Vec::new();
        for (run, map) in self.maps.iter().enumerate() {
            values.resize(map.width(), T::default());
            map.apply(&difference, &mut values);
            let mut is_negative = false;
            for value in &values {
                is_negative |= *value < T::default();
            }
            if is_negative {
                failed
                    .extend((0..values.len()).min_by_key(|&facet| &values[facet]).map(|facet| (run, facet)));
                return false;
            }
        }
        true
    }
}
