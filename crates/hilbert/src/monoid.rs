//! The minimal generators of a monoid that need not be normal.
//!
//! The generators are embedded in an orthant and taken by rising degree. Each is kept unless it is a sum
//! of those kept before.

use exact::prelude::*;
use exact::{Integer, Matrix, vector};
use rustc_hash::FxHashSet;

use crate::context::Context;
use crate::solution::Generators;
use crate::{Error, System, Vectors};

/// After this many remainders, a sum is looked for as a lattice point of a polytope.
const MOST_REMAINDERS: usize = 1 << 16;

/// Those rays of the system that are no sums of others.
pub(crate) fn minimal_generators(system: &System, context: &Context) -> Result<Generators, Error> {
    if system.inhomogeneous
        || system.inequalities.len() + system.equations.len() + system.congruences.len() > 0
    {
        return Err(Error::NotPolyhedron);
    }
    let mut given: Vec<_> = system.rays.iter().flatten().filter(|v| !vector::is_zero(v)).cloned().collect();
    given.sort();
    given.dedup();
    let mut images = given.clone();
    if given.iter().flatten().any(Integer::is_negative) {
        let cone = polytope::Cone::try_from_rays(system.ambient, &given, context.control)?;
        if !cone.is_pointed() {
            return Err(Error::NotPositive);
        }
        let facets = Matrix::new(system.ambient, cone.facets().to_vec());
        images = given.iter().map(|v| facets.apply(v)).collect();
    }
    let mut order: Vec<usize> = (0..given.len()).collect();
    order.sort_by_cached_key(|&i| images[i].iter().sum::<Integer>());
    let (mut kept, mut elements) = (Vec::<&[Integer]>::new(), Vec::new());
    for i in order {
        let parts: Vec<_> = kept.iter().copied().filter(|part| fits(part, &images[i])).collect();
        if !is_sum(&images[i], &parts, context)? {
            kept.push(&images[i][..]);
            elements.push(given[i].clone());
        }
    }
    Ok(Generators { elements: Vectors::from_integers(system.ambient, &elements), lines: Vec::new() })
}

fn fits(part: &[Integer], whole: &[Integer]) -> bool {
    part.iter().zip(whole).all(|(a, b)| a <= b)
}

/// Whether a non-negative vector is a sum of non-negative parts, with repetition.
fn is_sum(whole: &[Integer], parts: &[&[Integer]], context: &Context) -> Result<bool, Error> {
    let (mut open, mut seen) = (vec![whole.to_vec()], FxHashSet::default());
    while let Some(rest) = open.pop() {
        context.check()?;
        // Some part of the sum has a share in the first non-zero entry.
        let Some(first) = rest.iter().position(|x| !x.is_zero()) else { return Ok(true) };
        if seen.len() > MOST_REMAINDERS {
            let row = |i: usize| (parts.iter().map(|part| part[i].clone()).collect(), whole[i].clone());
            let multiples = System::new(parts.len()).inequalities(Matrix::identity(parts.len()).into_rows());
            return multiples.affine_equations((0..whole.len()).map(row).collect()).has_point(context);
        }
        let taken = parts.iter().filter(|part| !part[first].is_zero() && fits(part, &rest));
        open.extend(taken.map(|part| vector::sub(&rest, part)).filter(|rest| seen.insert(rest.clone())));
    }
    Ok(false)
}
