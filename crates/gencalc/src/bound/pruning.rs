//! Drops degrees from a bound where a theorem shows, from numbers alone, that products fill them.
//!
//! If u = w + v then ⌊D(u)⌋ = ⌊D(w)⌋ + ⌊D(v)⌋ + C with C effective. Where the multiplication of the two
//! smaller pieces is onto, the products are all sections of ⌊D(u)⌋ that vanish on C.

use std::collections::BTreeSet;

use exact::{Arrange, Control, vector};
use graded::grading;
use pdivisor::{PolyhedralDivisor, Weight};
use rayon::prelude::*;
use toric_var::{Divisor, Semiampleness};

use super::classes::Classes;
use super::curve::Curve;
use super::restriction::Criterion;
use crate::Error;

/// How many of the lowest degrees are tried as w, on a curve and on a surface.
const SUMMANDS: [usize; 2] = [256, 24];

/// The degrees that may still hold generators, for a positively graded algebra.
pub(super) fn prune(
    divisor: &PolyhedralDivisor,
    criterion: &Criterion<'_>,
    degrees: BTreeSet<Weight>,
    control: &Control,
) -> Result<BTreeSet<Weight>, Error> {
    let y = divisor.variety();
    let (Some(cohomology), Some(&most)) = (y.cohomology(), SUMMANDS.get(y.dimension().wrapping_sub(1)))
    else {
        return Ok(degrees);
    };
    let level = grading(divisor.weight_cone());
    let mut lowest: Vec<&Weight> = degrees.iter().collect();
    lowest.arrange_by_key(|w| vector::dot(&level, w));
    let primes = divisor.coefficients().len();
    let curve = (y.dimension() == 1).then(|| Curve::new(cohomology, primes, control)).transpose()?;
    let classes = curve.as_ref().map(|curve| Classes::new(divisor, &curve.degrees));
    let curve = curve
        .zip(classes.as_ref())
        .map(|(curve, classes)| Curve { degrees: classes.degrees.clone(), ..curve });
    let rounded =
        |u: &Weight| classes.as_ref().map_or_else(|| Ok(divisor.floor(u)?), |classes| classes.floor(u));
    let mut summands: Vec<(&Weight, Divisor, bool)> = Vec::new();
    for (tried, w) in lowest.into_iter().enumerate() {
        if most == if curve.is_some() { summands.len() } else { tried } {
            break;
        }
        let floor = rounded(w)?;
        let is_free = || {
            Ok::<bool, Error>(
                y.h0(&floor, control)? > 0
                    && y.semiampleness(&floor, 1, control)? == Semiampleness::Multiple(1),
            )
        };
        if curve.as_ref().map_or_else(is_free, |curve| Ok(!curve.is_negative(&floor)))? {
            let is_zero = floor.is_zero() && divisor.floor(w)?.is_zero();
            summands.push((w, floor, is_zero));
        }
    }
    let keep = |u: &Weight| -> Result<Option<Weight>, Error> {
        control.check()?;
        let whole = rounded(u)?;
        if curve.as_ref().is_some_and(|curve| curve.is_negative(&whole)) {
            return Ok(None);
        }
        let mut missed: Option<Divisor> = None;
        for (w, first, is_zero) in summands.iter().filter(|summand| summand.0 != u) {
            let v = u - w;
            if !divisor.weight_cone().contains(&v) {
                continue;
            }
            let second = rounded(&v)?;
            let excess = &(&whole - first) - &second;
            let is_filled = match &curve {
                Some(curve) => {
                    (*is_zero || curve.multiplies_onto(first, &second))
                        && curve.absorb(&whole, &mut missed, excess)
                }
                None => {
                    excess.is_zero()
                        && (criterion.size(first)?.is_none() || criterion.generates(&second, &[first])?)
                }
            };
            if is_filled {
                return Ok(None);
            }
        }
        Ok(Some(u.clone()))
    };
    degrees.par_iter().filter_map(|u| keep(u).transpose()).collect()
}
