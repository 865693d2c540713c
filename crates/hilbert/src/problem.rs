//! A system as one homogeneous cone, in the coordinates of a basis of its lattice.
//!
//! An inhomogeneous system gains a last coordinate, the *level*. Its module generators are then the
//! irreducible elements of level one.

use exact::lane::Lane;
use exact::prelude::*;
use exact::{Integer, Lattice, Matrix, Stopped, vector};
use polytope::{Cone, Hull};

use crate::context::Context;
use crate::error::{Error, Interrupt};
use crate::order;
use crate::rows::{Rows, widen};
use crate::system::{Affine, System};

#[derive(Clone)]
pub(crate) enum Shape {
    /// Primitive generators that span the whole space.
    Rays(Vec<Vec<Integer>>),
    /// Forms that are non-negative on the cone, which need not be full-dimensional.
    Inequalities(Vec<Vec<Integer>>),
}

impl Shape {
    pub(crate) fn rows(&self) -> &[Vec<Integer>] {
        let (Self::Rays(rows) | Self::Inequalities(rows)) = self;
        rows
    }
}

#[derive(Clone)]
pub(crate) struct Problem {
    /// The lattice basis, in ambient coordinates.
    pub(crate) basis: Matrix,
    pub(crate) shape: Shape,
    /// Ambient forms that cut the cone out of the lattice, if it was given so. An equation gives two.
    pub(crate) constraints: Vec<Vec<Integer>>,
    pub(crate) inhomogeneous: bool,
}

impl Problem {
    pub(crate) fn new(system: &System, context: &Context) -> Result<Self, Error> {
        check_lengths(system)?;
        let inhomogeneous = system.inhomogeneous;
        let width = system.ambient + usize::from(inhomogeneous);
        let mut inequalities: Vec<_> = system.inequalities.iter().map(|row| form(system, row)).collect();
        let mut basis = lattice_basis(system, width);
        if let Some(rays) = rays(system) {
            let satisfied =
                |form: &Vec<Integer>| rays.iter().all(|ray| !vector::dot(form, ray).is_negative());
            if inequalities.iter().all(satisfied)
                && let Some((basis, rays)) = span(&basis, &rays, context)?
            {
                return Ok(Self { basis, shape: Shape::Rays(rays), constraints: Vec::new(), inhomogeneous });
            }
            let cone = Cone::try_from_rays(width, &rays, context.control)?;
            inequalities.extend_from_slice(cone.facets());
            basis = restrict(&basis, cone.equations());
        }
        if inhomogeneous {
            inequalities.push(vector::unit(width, system.ambient));
        }
        // Combining columns skips the zeros of a form, of which there are often many.
        let columns = basis.transpose();
        let forms = inequalities.iter().map(|form| columns.combine(form));
        let shape = Shape::Inequalities(distinct_directions(forms));
        let equations = system.equations.iter().map(|row| form(system, row));
        inequalities.extend(equations.flat_map(|form| [vector::neg(&form), form]));
        Ok(Self { basis, shape, constraints: inequalities, inhomogeneous })
    }

    pub(crate) fn rank(&self) -> usize {
        self.basis.rows().len()
    }

    /// The level as a form on the lattice coordinates.
    pub(crate) fn level(&self) -> Option<Vec<Integer>> {
        let last = |row: &Vec<Integer>| row[row.len() - 1].clone();
        self.inhomogeneous.then(|| self.basis.rows().iter().map(last).collect())
    }
}

fn check_lengths(system: &System) -> Result<(), Error> {
    let check = |part: &'static str, lengths: &mut dyn Iterator<Item = usize>| {
        let wrong = lengths.filter(|&found| found != system.ambient).last();
        wrong.map_or(Ok(()), |found| Err(Error::WrongLength { part, expected: system.ambient, found }))
    };
    check("rays", &mut system.rays.iter().flatten().map(Vec::len))?;
    check("vertices", &mut system.vertices.iter().flatten().map(Vec::len))?;
    check("lattice generators", &mut system.lattice.iter().flatten().map(Vec::len))?;
    check("offsets", &mut system.offset.iter().map(Vec::len))?;
    check("inequalities", &mut system.inequalities.iter().map(|(form, _)| form.len()))?;
    check("equations", &mut system.equations.iter().map(|(form, _)| form.len()))?;
    check("congruences", &mut system.congruences.iter().map(|((form, _), _)| form.len()))
}

/// The vector with `level` appended, if the system has levels.
fn lifted(system: &System, v: &[Integer], level: Integer) -> Vec<Integer> {
    v.iter().cloned().chain(system.inhomogeneous.then_some(level)).collect()
}

fn form(system: &System, (form, side): &Affine) -> Vec<Integer> {
    lifted(system, form, -side)
}

/// Generators of the homogenised cone, if the system gives any.
fn rays(system: &System) -> Option<Vec<Vec<Integer>>> {
    if system.rays.is_none() && system.vertices.is_none() {
        return None;
    }
    let mut rays: Vec<_> = system.rays.iter().flatten().map(|ray| lifted(system, ray, 0.into())).collect();
    for vertex in system.vertices.iter().flatten() {
        let (numerators, denominator) = vector::clear_denominators(vertex);
        rays.push(lifted(system, &numerators, denominator));
    }
    if system.inhomogeneous && system.vertices.is_none() {
        rays.push(vector::unit(system.ambient + 1, system.ambient));
    }
    Some(rays)
}

/// The Hermite basis of the homogenised lattice, within the equations and congruences.
fn lattice_basis(system: &System, width: usize) -> Matrix {
    let mut basis = Matrix::identity(width);
    if let Some(generators) = &system.lattice {
        let mut rows: Vec<_> = generators.iter().map(|v| lifted(system, v, 0.into())).collect();
        let origin = vec![Integer::zero(); system.ambient];
        rows.push(lifted(system, system.offset.as_ref().unwrap_or(&origin), 1.into()));
        basis = Matrix::new(width, rows).hermite_basis();
    }
    basis = restrict(&basis, &system.equations.iter().map(|row| form(system, row)).collect::<Vec<_>>());
    for (row, modulus) in &system.congruences {
        // The congruence is an equation with one more unknown: the multiple of the modulus.
        let mut equation = basis.apply(&form(system, row));
        equation.push(modulus.clone());
        let rank = basis.rows().len();
        let solutions = Matrix::new(rank + 1, vec![equation]).kernel();
        let rows = solutions.rows().iter().map(|solution| basis.combine(&solution[..rank]));
        basis = Matrix::new(width, rows.collect()).hermite_basis();
    }
    basis
}

/// The Hermite basis of the part of a lattice on which the equations vanish.
fn restrict(basis: &Matrix, equations: &[Vec<Integer>]) -> Matrix {
    if equations.is_empty() {
        return basis.clone();
    }
    let values = Matrix::new(basis.rows().len(), equations.iter().map(|form| basis.apply(form)).collect());
    values.kernel().product(basis).hermite_basis()
}

/// A lattice basis, and rays in its coordinates.
type Span = (Matrix, Vec<Vec<Integer>>);

/// A basis of the part of a lattice in the span of the rays, and the rays in that basis. There is none
/// if a ray leaves the span of the lattice, whose `basis` is in Hermite form.
pub(crate) fn span(
    basis: &Matrix,
    rays: &[Vec<Integer>],
    context: &Context,
) -> Result<Option<Span>, Stopped> {
    let width = basis.columns();
    let basis = restrict(basis, &equations_of(width, rays, context)?);
    if basis == Matrix::identity(width) {
        return Ok(Some((basis, distinct_directions(rays.iter().cloned()))));
    }
    // The product of the pivots clears the denominators of all coordinates.
    let pivots = basis.rows().iter().filter_map(|row| row.iter().find(|entry| !entry.is_zero()));
    let scale: Integer = pivots.cloned().product();
    let lattice = Lattice::new(width, basis.into_rows());
    let rays = rays.iter().map(|ray| lattice.coordinates(&vector::scale(&scale, ray)));
    let rays = rays.collect::<Option<Vec<_>>>();
    Ok(rays.map(|rays| (lattice.basis().clone(), distinct_directions(rays.into_iter()))))
}

/// A basis of the forms that vanish on all the vectors.
pub(crate) fn equations_of(
    width: usize,
    vectors: &[Vec<Integer>],
    context: &Context,
) -> Result<Vec<Vec<Integer>>, Stopped> {
    let mut equations = Matrix::identity(width).into_rows();
    for v in vectors {
        context.check()?;
        let Some(pivot) = equations.iter().position(|equation| !vector::dot(equation, v).is_zero()) else {
            continue;
        };
        let pivot = equations.swap_remove(pivot);
        let height = vector::dot(&pivot, v);
        for equation in &mut equations {
            let value = vector::dot(equation, v);
            if !value.is_zero() {
                *equation = vector::primitive(vector::combine(&height, equation, &-value, &pivot));
            }
        }
    }
    Ok(equations)
}

/// The primitive vectors along the non-zero ones, each once and in their first order.
pub(crate) fn distinct_directions(vectors: impl Iterator<Item = Vec<Integer>>) -> Vec<Vec<Integer>> {
    let mut seen = rustc_hash::FxHashSet::default();
    vectors.map(vector::primitive).filter(|v| !vector::is_zero(v) && seen.insert(v.clone())).collect()
}

/// The facets of the cone on generators that span the whole space.
pub(crate) fn facets(
    rank: usize,
    generators: &[Vec<Integer>],
    context: &Context,
) -> Result<Vec<Vec<Integer>>, Error> {
    fn on_lane<T: Lane>(
        rank: usize,
        generators: &[Vec<Integer>],
        context: &Context,
    ) -> Result<Vec<Vec<Integer>>, Interrupt> {
        let generators = order::for_hull(&Rows::<T>::from_integers(rank, generators)?, context)?;
        let mut hull = Hull::new(rank, 0);
        for (label, generator) in generators.iter().enumerate() {
            hull.insert(label, generator, &|| context.check(), |_, _| {})?;
        }
        Ok(hull.facets().map(|(normal, _)| widen(normal)).collect())
    }
    let lanes = [on_lane::<i32>, on_lane::<i64>, on_lane::<Integer>];

    context.widening(lanes, |on_lane| on_lane(rank, generators, context))
}
