//! The irreducible ones among generators of the monoid.
//!
//! x - y lies in the cone exactly if no facet has a larger value on y than on x. A reducible point has
//! an irreducible summand of at most half its degree, so the points between two powers of two need only
//! those below, and are independent of each other.

use std::sync::OnceLock;

use exact::lane::Lane;
use exact::prelude::*;
use exact::{Integer, Matrix, vector};

use super::membership::{Membership, Place};
use crate::Vectors;
use crate::context::{Context, map_chunks};
use crate::dominance::Dominance;
use crate::error::{Error, Interrupt};
use crate::linear_map::LinearMap;
use crate::pages::{Pages, Table};
use crate::partial::Source;
use crate::rows::Rows;
use crate::sorting::by_degree;
use crate::symmetry::Orbits;

/// The most facets that are indexed. The others are compared only for the points that pass these.
pub(super) const INDEXED_FACETS: usize = if cfg!(test) { 8 } else { 128 };

/// The most facets whose values are stored. The others are evaluated on a difference that passes these.
const STORED_FACETS: usize = if cfg!(test) { 20 } else { 512 };
const DEGREES_PER_TASK: usize = 4096;

pub(super) struct Reducer {
    /// The first facets.
    pub(super) facets: Vectors,
    /// The others, in runs.
    further: Vec<Vectors>,
    /// Positive on the cone, apart from the origin.
    pub(super) grading: Vec<Integer>,
    /// The rays, if there are no further facets.
    rays: Option<Vectors>,
    reach: OnceLock<Option<i64>>,
}

impl Reducer {
    /// For a pointed cone, and *candidates* that combine its rays with coefficients whose sum is at most the rank.
    /// The facets are tried in some `order`. Without a grading, the sum of the facets serves.
    pub(super) fn new<T: Lane>(
        rays: &Rows<T>,
        facets: &Vectors,
        order: &[usize],
        grading: Option<Vec<Integer>>,
    ) -> Self {
        let zero = vec![Integer::default(); facets.dimension()];
        let grading =
            grading.unwrap_or_else(|| facets.iter().fold(zero, |sum, facet| vector::add(&sum, &facet)));
        let (first, rest) = order.split_at(order.len().min(STORED_FACETS));
        let further: Vec<Vectors> = rest.chunks(STORED_FACETS).map(|run| facets.select(run)).collect();
        let rays = further.is_empty().then(|| Vectors::from_rows(rays));
        Self { facets: facets.select(first), further, grading, rays, reach: OnceLock::new() }
    }

    /// A bound on the entries of all candidates and on their values, if all facets are stored.
    pub(super) fn reach(&self) -> Option<i64> {
        *self.reach.get_or_init(|| {
            let (rays, facets) = (self.rays.as_ref()?.to_rows::<i64>().ok()?, self.facets.to_rows().ok()?);
            let mut most = rays.bounds().into_iter().max()?;
            for facet in facets.iter() {
                most = rays.iter().try_fold(most, |most, ray| Some(most.max(i64::dot(facet, ray).ok()?)))?;
            }
            most.checked_mul(rays.width() as i64)
        })
    }

    pub(super) fn facet_count(&self) -> usize {
        self.facets.len() + self.further.iter().map(Vectors::len).sum::<usize>()
    }

    pub(super) fn degree<T: Lane>(&self, point: &[T]) -> Integer {
        self.grading.iter().zip(point).map(|(a, x)| a * x.widen()).sum()
    }

    /// Drops from non-zero candidates all repeats, and some that are reducible: all of those, if the
    /// points generate the monoid. The same is done for their images under the group of some `symmetries`.
    /// If the context takes partial results, the points must generate the monoid.
    pub(super) fn irreducible(
        &self,
        points: &Vectors,
        symmetries: &[Matrix],
        context: &Context,
    ) -> Result<Vectors, Error> {
        let lanes = [
            Self::on_lane::<i8>,
            Self::on_lane::<i16>,
            Self::on_lane::<i32>,
            Self::on_lane::<i64>,
            Self::on_lane::<Integer>,
        ];
        let bounds = points.bounds();
        context.widening(lanes, |on_lane| on_lane(self, points, &bounds, symmetries, context))
    }

    fn on_lane<T: Lane>(
        &self,
        points: &Vectors,
        bounds: &[Integer],
        symmetries: &[Matrix],
        context: &Context,
    ) -> Result<Vectors, Interrupt> {
        // An image has the same values and the same degree as its point, so sums that wrap on the way end right.
        let is_worth_it = self.rays.as_ref().is_some_and(|rays| points.len() > 16 * rays.len());
        let map = match is_worth_it.then(|| self.reach()).flatten().map(T::store) {
            Some(Ok(_)) => LinearMap::<T>::unchecked(&self.facets)?,
            _ => LinearMap::new(&self.facets, bounds)?,
        };
        let orbits = Orbits::<T>::new(symmetries)?;
        let mut points = points.to_rows::<T>()?;
        if self.facets.len() > INDEXED_FACETS {
            points = points.select(points.distinct((0..points.len()).collect()));
        }
        let mut rest = Membership::new(&self.further, bounds)?;
        rest.admit(&points);
        let narrow: Option<Vec<i64>> = self.grading.iter().map(Integer::to_i64).collect();
        let narrow = narrow.filter(|_| {
            vector::dot(&self.grading.iter().map(|a| a.abs()).collect::<Vec<_>>(), bounds) < i64::MAX.into()
        });
        // Degrees are cheap to compute, and would take nearly as much memory as the points.
        let degree_of = |point: &[T]| -> Integer {
            match &narrow {
                Some(grading) => grading
                    .iter()
                    .zip(point)
                    .fold(0, |sum: i64, (a, x)| sum.wrapping_add(a.wrapping_mul(x.saturated())))
                    .into(),
                None => self.degree(point),
            }
        };
        let count = u32::try_from(points.len()).expect("memory runs out first");
        let sizes = map_chunks(&Vec::from_iter((0..count).step_by(DEGREES_PER_TASK)), 1, |first| {
            let (mut top, chunk) = (Integer::default(), (first[0]..count).take(DEGREES_PER_TASK));
            let bits = chunk.map(|point| {
                let degree = degree_of(&points[point as usize]);
                let bits = degree.bits() as u32;
                top = degree.max(std::mem::take(&mut top));
                bits
            });
            Ok((bits.collect::<Vec<_>>(), top))
        })?;
        let top = sizes.iter().map(|(_, top)| top).max().cloned().unwrap_or_default();
        let mut rounds: Vec<Vec<u32>> = vec![Vec::new(); top.bits() as usize + 1];
        for (point, bits) in (0..count).zip(sizes.into_iter().flat_map(|(bits, _)| bits)) {
            rounds[bits as usize].push(point);
        }
        let columns = self.facets.len().min(INDEXED_FACETS);
        let per_task = (1 << 16) / (map.width() + 128) + 1;
        let (mut kept, mut values) = (Vec::<usize>::new(), Pages::<T>::new(map.width()));
        // Twice the degree of each reducer. Saturating on both sides of a comparison only admits more.
        let mut doubled: Vec<i64> = Vec::new();
        for (bits, round) in (0..).zip(rounds).filter(|(_, round)| !round.is_empty()) {
            let degree = |point: usize| degree_of(&points[point]);
            let new = kept[values.len()..].iter().map(|&point| degree(point) * Integer::from(2));
            doubled.extend(new.take_while(|twice| *twice <= top).map(|twice| twice.saturated()));
            values.grow(
                doubled.len(),
                #[inline(always)]
                |row, image| map.apply(&points[kept[row]], image),
            );
            let (index, least) = (Dominance::new(&values, columns), (1_i64 << bits.min(62)) / 2);
            // A binding cannot take the attribute that inlines a closure into the kernel, but an argument can.
            let is_summand = std::convert::identity(
                #[inline(always)]
                |point: usize, image: &[T], mut row: usize, failed: &mut Vec<Place>| {
                    let (first, mut left, mut planes) = (&points[kept[row]], Vec::new(), Vec::new());
                    rest.holds(
                        &points[point],
                        first,
                        failed,
                        #[inline(always)]
                        || {
                            if left.is_empty() {
                                left = image.to_vec();
                            }
                            for (x, y) in left.iter_mut().zip(&values[row]) {
                                *x = x.minus(y);
                            }
                            row = index.find(&values, &left, |_| true, &mut planes)?;
                            Some(&points[kept[row]])
                        },
                    )
                },
            );
            let survivors = map_chunks(&round, per_task, |chunk| {
                context.check()?;
                let (mut image, mut planes) = (vec![T::default(); map.width()], Vec::new());
                let (mut survivors, mut failed) = (Vec::new(), Vec::new());
                context.instructions.run_on::<T, _>(
                    #[inline(always)]
                    || {
                        for point in chunk.iter().map(|&point| point as usize) {
                            // Most points are settled by the first block, before their degree is needed.
                            let mut exact = None;
                            let mut worth = |row: usize| {
                                doubled[row] <= least
                                    || doubled[row] <= *exact.get_or_insert_with(|| degree(point).saturated())
                            };
                            if values.len() > 0 && worth(0) {
                                map.apply(&points[point], &mut image);
                                failed.clear();
                                if index
                                    .find_where(
                                        &values,
                                        &image,
                                        worth,
                                        #[inline(always)]
                                        |row| {
                                            self.further.is_empty()
                                                || is_summand(point, &image, row, &mut failed)
                                        },
                                        &mut planes,
                                    )
                                    .is_some()
                                {
                                    continue;
                                }
                            }
                            survivors.push(point);
                        }
                    },
                );
                Ok::<_, Interrupt>(survivors)
            })?;
            drop((index, round));
            let mut distinct = points.distinct(survivors.into_iter().flatten().collect());
            if !symmetries.is_empty() {
                let images = orbits.of(&points.select(distinct), context)?;
                distinct = (points.len()..points.len() + images.len()).collect();
                points.append(&images);
                rest.admit(&images);
            }
            if let Some(partial) = context.partial {
                let some = distinct.iter().take(partial.room(Source::Reduction, points.width()));
                partial.add_irreducible(Source::Reduction, Vectors::from_rows(&points.select(some.copied())));
            }
            if bits < top.bits() {
                // A block of reducers that are spread over the cone has one for most points.
                fastrand::Rng::with_seed(1).shuffle(&mut distinct);
                distinct = by_degree(distinct, |point| degree_of(&points[point]));
            }
            kept.extend(distinct);
        }
        Ok(Vectors::new(points.width(), kept.iter().map(|&point| &points[point])))
    }
}
