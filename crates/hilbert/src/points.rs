//! The lattice points of a polytope, or their number, without any Hilbert basis.

use exact::prelude::*;
use exact::{Control, Integer, Matrix, Rational, vector};

use crate::context::Context;
use crate::generated::{Splitting, by_rays, on_rays};
use crate::primal::{self, Tower};
use crate::problem::{self, Problem};
use crate::race::{self, Algorithm};
use crate::{Error, Method, PartialBasis, Solution, System, Vectors, dual};

/// Up to this rank, projecting is likelier to win than the dual algorithm.
const LOW_RANK: usize = 12;

impl System {
    /// The slice on which `grading` is one.
    pub fn degree_one(mut self, grading: Vec<Integer>) -> Self {
        let vertex = |ray: &Vec<Integer>| {
            let degree = (ray.len() == grading.len()).then(|| vector::dot(&grading, ray))?;
            degree
                .is_positive()
                .then(|| ray.iter().map(|x| Rational::new(x.clone(), degree.clone())).collect())
        };
        // Vertices need no convex hull to be cut by the equation.
        let rays = self.rays.as_ref().filter(|_| !self.inhomogeneous);
        if let Some(vertices) = rays.and_then(|rays| rays.iter().map(vertex).collect::<Option<Vec<_>>>()) {
            (self.rays, self.vertices) = (None, Some(vertices));
        }
        self.affine_equations(vec![(grading, Integer::one())])
    }

    /// The lattice points of the polytope, in lexicographic order.
    ///
    /// For a homogeneous system, these are the points of degree one for the form that is one on the
    /// primitive vector of each extreme ray, if the lattice has such a form. For any other form, use
    /// [`degree_one`](Self::degree_one).
    pub fn lattice_points(&self, control: &Control) -> Result<Vectors, Error> {
        self.list(&self.context(control))
    }

    /// The same, while `partial` shows the points found so far to any thread, as module generators.
    pub fn lattice_points_watched(
        &self,
        control: &Control,
        partial: &PartialBasis,
    ) -> Result<Vectors, Error> {
        partial.start(self.ambient, true, &[]);
        self.list(&Context { partial: Some(partial), ..self.context(control) })
    }

    fn list(&self, context: &Context) -> Result<Vectors, Error> {
        let lift =
            |tower: Tower, context: &Context| Ok(tower.points(context)?.sorted(self.ambient, &|_| true));
        self.on_polytope(context, &lift, Vectors::clone)
    }

    /// The number of [`lattice_points`](Self::lattice_points), which need not fit the memory.
    pub fn count_lattice_points(&self, control: &Control) -> Result<Integer, Error> {
        let count = |points: &Vectors| Integer::from(points.len() as i64);
        self.on_polytope(&self.context(control), &|tower, context| tower.count(None, context), count)
    }

    /// Whether an inhomogeneous system without a tail cone has a lattice point.
    pub(crate) fn has_point(&self, context: &Context) -> Result<bool, Error> {
        match tower(&Problem::new(self, context)?, context)?.count(Some(0), context) {
            Err(Error::TooMany { .. }) => Ok(true),
            count => Ok(!count?.is_zero()),
        }
    }

    fn on_polytope<R: Send>(
        &self,
        context: &Context,
        from_tower: &(dyn Fn(Tower, &Context) -> Result<R, Error> + Sync),
        from_points: fn(&Vectors) -> R,
    ) -> Result<R, Error> {
        if self.is_monoid {
            return Err(Error::NotPolyhedron);
        }
        let lifting: Algorithm<R> = &|problem, context| from_tower(tower(problem, context)?, context);
        let cutting: Algorithm<R> = &|problem, context| {
            let solution = Solution::new(dual::solve(problem, context)?, self.ambient, true);
            let is_bounded = solution.hilbert_basis().is_empty() && solution.lineality().is_empty();
            let points = solution.module_generators();
            if is_bounded || points.is_empty() { Ok(from_points(points)) } else { Err(Error::Unbounded) }
        };
        rayon::scope(|_| {
            let context = &Context { truncation: &[], ..*context };
            context.check()?;
            let problem = &self.polytope(context)?;
            match self.method {
                Method::Primal => lifting(problem, context),
                Method::Dual => cutting(problem, context),
                Method::Auto if problem.rank() <= LOW_RANK && race::has_huge_coefficients(problem) => {
                    lifting(problem, context)
                }
                Method::Auto if problem.rank() <= LOW_RANK || race::primal_is_likelier(problem) => {
                    race::run(lifting, cutting, problem, context)
                }
                Method::Auto => race::run(cutting, lifting, problem, context),
            }
        })
    }

    /// The inhomogeneous problem whose points of level one are asked for.
    fn polytope(&self, context: &Context) -> Result<Problem, Error> {
        if self.inhomogeneous {
            let sides = self.truncation.iter().flat_map(|(i, most)| {
                let unit = vector::unit(self.ambient, *i);
                [(vector::neg(&unit), -most), (unit, -most)]
            });
            return Problem::new(&self.clone().affine_inequalities(sides.collect()), context);
        }
        let (cone, rays) = by_rays(&Problem::new(self, context)?, context)?;
        let grading = match unit_form(cone.rank(), &rays) {
            Some(grading) => grading,
            None => {
                let hull = polytope::Cone::try_from_rays(cone.rank(), &rays, context.control)?;
                unit_form(cone.rank(), hull.rays()).filter(|_| hull.is_pointed()).ok_or(Error::NoGrading)?
            }
        };
        let rows = cone.basis.into_rows().into_iter().zip(grading).map(|(row, g)| [row, vec![g]].concat());
        let rays = problem::distinct_directions(rays.into_iter());
        Ok(on_rays(Matrix::new(self.ambient + 1, rows.collect()), &rays, true))
    }
}

/// The integral form that is one on vectors that span the space.
fn unit_form(rank: usize, vectors: &[Vec<Integer>]) -> Option<Vec<Integer>> {
    let form = Matrix::new(rank, vectors.to_vec()).solve(&vec![Rational::one(); vectors.len()])?;
    let (form, denominator) = vector::clear_denominators(&form);
    denominator.is_one().then_some(form)
}

fn tower(problem: &Problem, context: &Context) -> Result<Tower, Error> {
    if let Some(tower) = primal::tower_without_rays(problem, context)? {
        return Ok(tower);
    }
    let (cone, rays) = by_rays(problem, context)?;
    let level = cone.level().expect("the problem is inhomogeneous");
    let tail: Vec<_> = rays.iter().filter(|ray| vector::dot(&level, ray).is_zero()).cloned().collect();
    let empty = Tower::empty(cone.basis.columns());
    if tail.len() == rays.len() {
        return Ok(empty);
    } else if tail.is_empty() {
        return primal::tower(&cone, &level, &rays, context);
    }
    // Over each lattice point of the image modulo the span of the tail cone lie infinitely many.
    let splitting = Splitting::new(cone.rank(), tail);
    let ([_, basis], rays) = (splitting.bases(&cone.basis), splitting.directions(&rays));
    let image = on_rays(basis, &rays, true);
    let level = image.level().expect("the image is inhomogeneous");
    match primal::tower(&image, &level, &rays, context)?.count(Some(0), context) {
        Ok(count) if count.is_zero() => Ok(empty),
        Ok(_) | Err(Error::TooMany { .. }) => Err(Error::Unbounded),
        Err(error) => Err(error),
    }
}
