//! A triangulation of a large simplex that descends towards the lower boundary of its lattice points' hull.
//!
//! The simplices always form a convex surface. A new point beneath some of them replaces all of those, by
//! its cones over their horizon. Unlike a stellar subdivision, that leaves no walls through the low points.

use std::collections::BinaryHeap;

use exact::lane::{Lane, Overflow};
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use polytope::Hull;

use super::short_point::short_point;
use super::simplex::Simplex;
use crate::context::{Context, map_chunks};
use crate::error::Interrupt;
use crate::rows::{Rows, widen};

/// The walls that a word can mark, and so the greatest rank.
pub(super) const MOST_WALLS: usize = 64;
/// Neighbours from this number on are the walls of the cone.
const WALL: u32 = u32::MAX - MOST_WALLS as u32;
/// The descent ends when the simplices have this many corners.
const MOST_CORNERS: usize = 1 << 22;
/// No point is sought beneath a simplex of smaller volume.
const SEEK_FROM: i64 = if cfg!(test) { 4 } else { 1 << 14 };
/// One more simplex costs about as much as this volume.
const VOLUME_PER_SIMPLEX: i64 = if cfg!(test) { 0 } else { 500 };

/// A simplex, in a slot that is used again once it is replaced.
#[derive(Clone)]
struct Cell<T> {
    /// The indices of its points, ascending, each with the neighbour opposite to it. Empty in a free slot.
    corners: Vec<(u32, u32)>,
    /// The form that equals the volume on its points, and then the volume.
    plane: Vec<T>,
    /// The last visit, and the value of the plane on that visit's point.
    seen: (u64, T),
}

impl<T: Lane> Cell<T> {
    fn volume(&self) -> i64 {
        self.plane[self.plane.len() - 1].saturated()
    }

    fn ridge(&self, without: usize) -> impl Iterator<Item = u32> {
        self.corners.iter().enumerate().filter(move |(i, _)| *i != without).map(|(_, corner)| corner.0)
    }
}

pub(super) struct Descent<T> {
    /// Each is followed by -1, so that a plane is negative on the points beneath it.
    points: Rows<T>,
    /// For each point, the walls that it does not lie on.
    clear: Vec<u64>,
    /// The facets of the cone, as planes of volume zero.
    walls: Rows<T>,
    cells: Vec<Cell<T>>,
    free: Vec<u32>,
    /// The cells to look beneath: the volume, the slot and the last point.
    queue: BinaryHeap<(i64, u32, u32)>,
    visit: u64,
}

impl<T: Lane> Descent<T> {
    /// Descends for as long as that saves more than it costs.
    pub(super) fn of(simplex: &Simplex<T>, context: &Context) -> Result<Self, Interrupt> {
        let mut descent = Self::new(simplex)?;
        let rank = simplex.rays().width();
        while !descent.queue.is_empty() && descent.cells.len() * rank < MOST_CORNERS {
            context.check()?;
            // The cells of one batch must be few among all, or the first point would replace the others.
            let (size, mut batch) = ((descent.cells.len() / 256).clamp(1, 256), Vec::new());
            while batch.len() < size
                && let Some((_, slot, last)) = descent.queue.pop()
            {
                batch.extend(descent.holds(slot, last).then_some((slot, last)));
            }
            let found = map_chunks(&batch, 1, |one| {
                let mut simplex = Simplex::new(&descent.rays(one[0].0), context.instructions)?;
                Ok(short_point(&mut simplex, true)?
                    .map(|weights| simplex.point(&widen(&weights)))
                    .transpose()?)
            })?;
            for (&(slot, last), point) in batch.iter().zip(found) {
                if let Some(point) = point.filter(|_| descent.holds(slot, last)) {
                    descent.insert(point, slot)?;
                }
            }
        }
        Ok(descent)
    }

    fn new(simplex: &Simplex<T>) -> Result<Self, Overflow> {
        let (rays, one) = (simplex.rays(), T::store(1)?);
        let rank = rays.width();
        let (mut hull, mut points) = (Hull::new(rank, rank), Rows::gather(rank + 1, rays.iter()));
        for ray in 0..rank {
            hull.raise(ray, &rays[ray])?;
            points[ray][rank] = one.negated();
        }
        let walls = Rows::gather(rank + 1, hull.facets().map(|(normal, _)| normal));
        let (mut plane, mut clear) = (vec![T::default(); rank + 1], vec![0; rank]);
        let mut corners = vec![(0, 0); rank];
        for (wall, (normal, labels)) in hull.facets().enumerate() {
            let ray = labels[0].trailing_ones() as usize;
            let scale = simplex.volume().widen() / T::dot(normal, &rays[ray])?.widen();
            T::eliminate(&mut plane, &one, &T::narrow(&-scale)?, &walls[wall], &one)?;
            (corners[ray], clear[ray]) = ((ray as u32, WALL + wall as u32), 1 << wall);
        }
        plane[rank] = simplex.volume().clone();
        let cell = Cell { corners, plane, seen: Default::default() };
        let queue = BinaryHeap::from([(cell.volume(), 0, rank as u32 - 1)]);
        Ok(Self { points, clear, walls, cells: vec![cell], free: Vec::new(), queue, visit: 0 })
    }

    /// The rays of all simplices, and some that they have replaced.
    pub(super) fn points(&self) -> Rows<T> {
        Rows::gather(self.points.width() - 1, self.points.iter())
    }

    /// The simplices that cover the cone.
    pub(super) fn slots(&self) -> Vec<u32> {
        (0..self.cells.len() as u32).filter(|&slot| !self.cells[slot as usize].corners.is_empty()).collect()
    }

    pub(super) fn rays(&self, slot: u32) -> Rows<T> {
        let corners = &self.cells[slot as usize].corners;
        Rows::gather(corners.len(), corners.iter().map(|corner| &self.points[corner.0 as usize]))
    }

    fn holds(&self, slot: u32, last: u32) -> bool {
        self.cells[slot as usize].corners.last().is_some_and(|corner| corner.0 == last)
    }

    /// Adds a point of the cone, if it lies beneath the cell in `start` and is worth its simplices.
    fn insert(&mut self, mut point: Vec<T>, start: u32) -> Result<(), Overflow> {
        point.push(T::store(-1)?);
        let heights: Vec<T> = self.walls.iter().map(|wall| T::dot(wall, &point)).collect::<Result<_, _>>()?;
        self.visit += 1;
        let cell = &mut self.cells[start as usize];
        cell.seen = (self.visit, T::dot(&cell.plane, &point)?);
        if cell.seen.1.side().is_ge() {
            return Ok(());
        }
        // The cells above the point are connected. Each loses as much volume as its plane is negative there.
        let (mut above, mut horizon, mut next, mut gain) = (vec![start], Vec::new(), 0, 0_i64);
        while let Some(&slot) = above.get(next) {
            next += 1;
            gain = gain.saturating_sub(self.cells[slot as usize].seen.1.saturated());
            for place in 0..heights.len() {
                let other = self.cells[slot as usize].corners[place].1;
                let is_horizon = if other >= WALL {
                    heights[(other - WALL) as usize].side().is_gt()
                } else {
                    let cell = &mut self.cells[other as usize];
                    if cell.seen.0 != self.visit {
                        cell.seen = (self.visit, T::dot(&cell.plane, &point)?);
                        above.extend(cell.seen.1.side().is_lt().then_some(other));
                    }
                    cell.seen.1.side().is_ge()
                };
                horizon.extend(is_horizon.then_some((slot, place)));
            }
        }
        if gain < VOLUME_PER_SIMPLEX * (horizon.len() as i64 - above.len() as i64) {
            return Ok(());
        }
        self.points.push(&point);
        self.clear
            .push(heights.iter().rev().fold(0, |bits, height| bits << 1 | u64::from(height.side().is_gt())));
        let new = horizon.iter().map(|&(slot, place)| self.cone_over(slot, place, &heights));
        let new: Vec<u32> = new.collect::<Result<_, _>>()?;
        self.link(&new);
        above.iter().for_each(|&slot| self.cells[slot as usize].corners.clear());
        self.free.extend(above);
        Ok(())
    }

    /// Makes the cell on the last point and the ridge of a cell that is opposite to its corner at `place`.
    fn cone_over(&mut self, slot: u32, place: usize, heights: &[T]) -> Result<u32, Overflow> {
        let new = self.free.pop().unwrap_or_else(|| {
            self.cells.push(Cell { corners: Vec::new(), plane: Vec::new(), seen: Default::default() });
            self.cells.len() as u32 - 1
        });
        let [cell, old] = self.cells.get_disjoint_mut([new as usize, slot as usize]).expect("a free slot");
        let ((corner, other), last) = (old.corners[place], self.points.len() as u32 - 1);
        cell.corners.clone_from(&old.corners);
        cell.corners.remove(place);
        cell.corners.push((last, other));
        cell.plane.clone_from(&old.plane);
        let (mut plane, depth) = (std::mem::take(&mut cell.plane), old.seen.1.clone());
        // The planes are vectors of minors, so by a Plücker relation these divisions are exact.
        if other >= WALL {
            let wall = (other - WALL) as usize;
            let divisor = T::dot(&self.walls[wall], &self.points[corner as usize])?;
            T::eliminate(&mut plane, &heights[wall], &depth, &self.walls[wall], &divisor)?;
        } else {
            let beyond = &mut self.cells[other as usize];
            let far =
                beyond.corners.iter_mut().find(|corner| corner.1 == slot).expect("neighbours are mutual");
            far.1 = new;
            let divisor = T::dot(&plane, &self.points[far.0 as usize])?;
            T::eliminate(&mut plane, &beyond.seen.1, &depth, &beyond.plane, &divisor)?;
        }
        let cell = &mut self.cells[new as usize];
        cell.plane = plane;
        self.queue.extend((cell.volume() >= SEEK_FROM).then_some((cell.volume(), new, last)));
        Ok(new)
    }

    /// Finds the neighbours of the new cells across their ridges through the new point.
    fn link(&mut self, new: &[u32]) {
        let key = |point: u32| {
            let product = u64::from(point + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            (product ^ product >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9)
        };
        let mut open: HashTable<(u64, u32, u32)> = HashTable::with_capacity(new.len());
        for &slot in new {
            let (mut sum, mut once, mut twice) = (0, 0, 0);
            for &(point, _) in &self.cells[slot as usize].corners {
                let clear = self.clear[point as usize];
                (sum, once, twice) = (sum ^ key(point), once | clear, twice | once & clear);
            }
            for place in 0..self.walls.len() - 1 {
                let cell = &self.cells[slot as usize];
                let point = cell.corners[place].0;
                // The ridge lies on a wall if only the opposite corner is off that wall.
                let (wall, hash) = (self.clear[point as usize] & !twice, sum ^ key(point));
                if wall != 0 {
                    self.cells[slot as usize].corners[place].1 = WALL + wall.trailing_zeros();
                    continue;
                }
                let is_same = |&(known, other, at): &(u64, u32, u32)| {
                    known == hash && self.cells[other as usize].ridge(at as usize).eq(cell.ridge(place))
                };
                match open.entry(hash, is_same, |entry| entry.0) {
                    Entry::Vacant(entry) => _ = entry.insert((hash, slot, place as u32)),
                    Entry::Occupied(entry) => {
                        let (_, other, at) = entry.remove().0;
                        self.cells[slot as usize].corners[place].1 = other;
                        self.cells[other as usize].corners[at as usize].1 = slot;
                    }
                }
            }
        }
        assert!(open.is_empty(), "each inner ridge has two sides");
    }
}
