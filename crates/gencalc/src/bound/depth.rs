//! The algebra of a divisor that need not be Q-Cartier, on an affine variety.
//!
//! Let f vanish on the primes, and g on the singular points but on no prime. The algebra A is A_f ∩ A_g.
//! Where g is inverted all divisors are Cartier, and where f is they are zero, so a subalgebra B with
//! the pieces of a parallelepiped has B_f = A_f and B_g = A_g. Hence B = A if f, g is a regular sequence
//! on B. If it is not, gh = fh′ with h no multiple of f, and h/f is an element of A that B lacks.

use std::collections::BTreeSet;

use exact::prelude::*;
use exact::{Control, Integer, Matrix};
use graded::relations::by_elimination;
use graded::{Generator, Log, Proof, minimise};
use pdivisor::{PolyhedralDivisor, Weight};
use polyring::{Ideal, Polynomial};
use toric_var::RationalFunction;

use super::degrees::Bound;
use super::parallelepiped::{check_volume, parallelepiped};
use crate::Error;

/// Each round costs an elimination, so the limit on multiples allows fewer of them.
const MULTIPLES_PER_ROUND: i64 = 6;

/// The bound, unless the base does not suit it, or generators are still missing after the last round.
pub(crate) fn by_depth(
    divisor: &PolyhedralDivisor,
    limit: i64,
    log: &mut Log,
    control: &Control,
) -> Result<Option<Bound>, Error> {
    let y = divisor.variety();
    let Some(g) = y.smooth_off(control)? else { return Ok(None) };
    let f =
        y.factors().iter().fold(Polynomial::one(y.variables().len()), |product, factor| &product * factor);
    let mut degrees = integral_box(divisor)?;
    for _ in 0..=limit / MULTIPLES_PER_ROUND {
        let generators = minimise::irredundant_generators(divisor, &degrees, &[], &|_| (), control)?;
        let missing = missing_degrees(divisor, generators, [&f, &g], control)?;
        if missing.is_empty() {
            return Ok(Some(Bound { degrees, proof: Proof::Depth }.logged(log)));
        }
        degrees.extend(missing);
    }
    Ok(None)
}

/// The parallelepipeds of the least integral multiples of the rays, with those multiples.
fn integral_box(divisor: &PolyhedralDivisor) -> Result<BTreeSet<Weight>, Error> {
    let mut degrees: BTreeSet<Weight> = BTreeSet::new();
    for cone in divisor.chambers().simplicial_subdivision().cones() {
        let edge = |ray: &Vec<Integer>| {
            let ray = Weight::new(ray.clone());
            Ok((&ray * &divisor.evaluate(&ray).integral_multiple()?.1).to_vec())
        };
        let edges = Matrix::new(divisor.rank(), cone.rays().iter().map(edge).collect::<Result<_, Error>>()?);
        check_volume(&edges.determinant().abs())?;
        degrees.extend(parallelepiped(&edges, &edges.combine(&vec![Integer::ONE; divisor.rank()])));
        degrees.extend(edges.into_rows().into_iter().map(Weight::new));
    }
    degrees.retain(|u| !u.is_zero());
    Ok(degrees)
}

/// The degrees of the h that g multiplies into fB, and that are not in it. The coordinates come first in B.
fn missing_degrees(
    divisor: &PolyhedralDivisor,
    others: Vec<Generator>,
    [f, g]: [&Polynomial; 2],
    control: &Control,
) -> Result<Vec<Weight>, Error> {
    let (count, zero) = (divisor.variety().variables().len(), Weight::zero(divisor.rank()));
    let coordinate = |i: usize| {
        Generator::new(zero.clone(), RationalFunction::from_polynomial(Polynomial::variable(count, i)))
    };
    let all: Vec<Generator> =
        (0..count).map(coordinate).chain(others.into_iter().filter(|g| !g.degree.is_zero())).collect();
    let n = all.len();
    let relations = by_elimination(divisor, &all, control)?.into_iter().map(|r| r.polynomial(n));
    let section = Ideal::new(n, relations.chain([f.resized(n)]).collect(), control)?;
    let larger = section.quotient(&Ideal::new(n, vec![g.resized(n)], control)?, control)?;
    let degree = |h: &Polynomial| {
        let powers = all.iter().zip(h.summands()[0].0.exponents());
        powers.fold(zero.clone(), |sum, (generator, &e)| &sum + &(&generator.degree * &e.into()))
    };
    Ok(larger.basis().iter().filter(|h| !section.contains(h)).map(degree).collect())
}
