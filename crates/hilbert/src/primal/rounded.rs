//! Projections of a polytope with long coefficients, rounded outwards to machine integers.
//!
//! A [`Sketch`] suggests a basis, a cube around the polytope, and the pairs of forms to combine. Each form
//! made here is non-negative on the part of the polytope in the cube. If the forms keep that part off the
//! boundary of the cube, and it is not empty, then by convexity it is the whole polytope. The last
//! coordinate is bounded by all the true forms, so no point is lost and none is gained.

use exact::prelude::*;
use exact::{Integer, Matrix, vector};

use super::intervals::Projection;
use super::projections::{Facet, eliminate, maximal};
use super::runs::Tower;
use super::sketch::Sketch;
use crate::context::Context;
use crate::error::Error;
use crate::problem::{Problem, Shape};

/// The bits of a rounded form.
const BITS: u32 = 50;
/// A coefficient this many bits below the largest is taken for the noise of a zero.
const NOISE_BITS: u32 = 30;
/// The cube is this many times as wide as the sketch,
const MARGIN: f64 = 256.0;
/// whose radius must be below this, or the rounding would be too coarse.
const MOST_RADIUS: f64 = 4096.0;
/// The denominator of the point that shows the polytope not to be empty.
const FINE: i64 = 1 << 40;

/// The conditions on the points of level one. There are none unless exact vertices would be long, and
/// the polyhedron is proved to be bounded and of full dimension.
pub(super) fn rounded_tower(problem: &Problem, context: &Context) -> Result<Option<Tower>, Error> {
    let (Shape::Inequalities(forms), Some(level)) = (&problem.shape, problem.level()) else {
        return Ok(None);
    };
    let (rank, bits) = (problem.rank(), forms.iter().flatten().map(Integer::bits).max().unwrap_or(0));
    if !context.machine_lanes || rank < 3 || forms.len() <= rank || bits * (rank as u64 - 1) < 64 {
        return Ok(None);
    }
    let hermite = Matrix::new(rank, vec![level]).transpose().hermite();
    if !hermite.form.rows()[0][0].is_one() {
        return Ok(None);
    }
    context.control.begin("projecting", None);
    let in_basis = |basis: &Matrix| forms.iter().map(|form| basis.apply(form)).collect::<Vec<_>>();
    let Some(mut sketch) = Sketch::new(&in_basis(&hermite.transform), context)? else { return Ok(None) };
    let basis = sketch.reduce().product(&hermite.transform);
    let (centre, radius) = (sketch.centre(), sketch.radius());
    let point = |level: i64, entry: &dyn Fn(f64) -> f64| -> Vec<Integer> {
        [level].into_iter().chain(centre.iter().map(|&x| entry(x) as i64)).map(Integer::from).collect()
    };
    let origin = basis.combine(&point(1, &f64::round));
    let basis = Matrix::new(rank, [origin].into_iter().chain(basis.into_rows().split_off(1)).collect());
    let (forms, inner) = (in_basis(&basis), point(FINE, &|x| (x - x.round()) * FINE as f64));
    if radius > MOST_RADIUS || !forms.iter().all(|form| vector::dot(form, &inner).is_positive()) {
        return Ok(None);
    }

    let cube = Cube(((radius + 1.0) * MARGIN) as i128);
    let facets = forms.iter().zip(sketch.incidence).map(|(form, rays)| Facet { form: cube.cut(form), rays });
    let facets = maximal(facets.collect(), context)?;
    let mut projections = eliminate(facets, rank, &|lower, upper| cube.combine(lower, upper), context)?;
    if !cube.has_inside(&projections) {
        return Ok(None);
    }
    projections[rank - 2] = forms;
    Ok(Some(Tower::new(projections, basis.product(&problem.basis))))
}

/// The points of level one whose other coordinates are at most this in absolute value.
struct Cube(i128);

impl Cube {
    /// A short form that is non-negative in the cube wherever the given one is.
    fn cut(&self, form: &[Integer]) -> Vec<Integer> {
        let excess = form.iter().map(Integer::bits).max().unwrap_or(0).saturating_sub(100);
        let scale = Integer::from(2).pow(excess as u32);
        let mut form: Vec<i128> = form.iter().map(|a| word(&(a / &scale))).collect();
        if excess > 0 {
            form[0] += self.0 * form.len() as i128;
        }
        self.round(form)
    }

    /// The same for a form on words. No coefficient changes its sign, but to zero.
    fn round(&self, mut form: Vec<i128>) -> Vec<Integer> {
        let largest = |form: &[i128]| form.iter().map(|a| a.abs()).max().unwrap_or(0);
        let excess = (i128::BITS - largest(&form).leading_zeros()).saturating_sub(BITS);
        if excess > 0 {
            // Each entry moves by less than one.
            form.iter_mut().for_each(|a| *a = a.signum() * (a.abs() >> excess));
            form[0] += self.0 * form.len() as i128;
        }
        let noise = largest(&form[1..]) >> NOISE_BITS;
        for i in 1..form.len() {
            if form[i].abs() <= noise {
                form[0] += self.0 * std::mem::take(&mut form[i]).abs();
            }
        }
        form.into_iter().map(Integer::from).collect()
    }

    /// The rounded positive combination of two short forms in which the last coordinate cancels.
    fn combine(&self, lower: &[Integer], upper: &[Integer]) -> Vec<Integer> {
        let last = lower.len() - 1;
        let (s, t) = (-word(&upper[last]), word(&lower[last]));
        self.round(lower[..last].iter().zip(upper).map(|(a, b)| s * word(a) + t * word(b)).collect())
    }

    /// Whether the real points that satisfy the forms all lie in the interior.
    fn has_inside(&self, projections: &[Projection]) -> bool {
        let mut sizes = vec![1];
        for (forms, last) in projections.iter().zip(1..) {
            let reach = |form: &Vec<Integer>| {
                let most: i128 = form.iter().zip(&sizes).map(|(a, size)| word(a).abs() * size).sum();
                most / word(&form[last]).abs() + 1
            };
            let side = |upwards: bool| {
                let bounding = forms.iter().filter(|form| form[last].is_negative() == upwards);
                bounding.map(reach).min().unwrap_or(self.0)
            };
            let size = side(false).max(side(true));
            if size >= self.0 {
                return false;
            }
            sizes.push(size);
        }
        true
    }
}

fn word(entry: &Integer) -> i128 {
    entry.to_i128().expect("the entry was cut")
}

#[cfg(test)]
mod tests {
    use exact::Control;

    use super::*;
    use crate::System;

    #[test]
    fn rounded_projections_give_the_points_of_exact_ones() {
        let (mut rng, control) = (fastrand::Rng::with_seed(1), Control::new());
        let (context, mut rounded, mut total) = (Context::new(&control), 0, 0);
        for round in 0..400 {
            // Long multiples with small errors are nearly degenerate, and graze many lattice points.
            let (width, scale) = (rng.usize(2..=5), Integer::from(10).pow([7, 10, 13, 16, 40][round % 5]));
            let (noise, mut forms) = ([0, 1, 1000, 9_999_999][round % 4], Vec::new());
            for _ in 0..width + rng.usize(0..3) {
                let mut entry =
                    || &scale * Integer::from(rng.i64(-2..=2)) + Integer::from(rng.i64(0..=noise));
                let form: Vec<Integer> = (0..width).map(|_| entry()).collect();
                for form in [vector::neg(&form), form].into_iter().skip(usize::from(rng.u8(..8) == 0)) {
                    forms.push((
                        form,
                        &scale * Integer::from(rng.i64(-5..=0)) + Integer::from(rng.i64(-1..=1)),
                    ));
                }
            }
            let system = System::new(width).affine_inequalities(forms);
            let problem = Problem::new(&system, &context).unwrap();
            let Some(tower) = rounded_tower(&problem, &context).unwrap() else { continue };
            let exact = super::super::solve(&problem, &Context { machine_lanes: false, ..context }).unwrap();
            let [found, expected] = [tower.points(&context).unwrap(), exact.elements]
                .map(|points| points.sorted(width + 1, &|_| true).iter().collect::<Vec<_>>());
            assert_eq!(found, expected, "{system:?}");
            (rounded, total) = (rounded + 1, total + found.len());
        }
        assert!(rounded > 150 && total > 10_000, "{rounded} polytopes, {total} points");
    }
}
