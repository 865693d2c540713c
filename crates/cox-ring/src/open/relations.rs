//! The relations between generators, by saturating their definitions by one exceptional divisor after another.

use alg_var::ToricBlowup;
use exact::{Arranged, Control};
use graded::{Error, Relation};
use itertools::Itertools;
use polyring::{Ideal, Monomial, Polynomial};

use super::ambient::{Ambient, degree};
use super::subalgebra::Subalgebra;
use super::weighting::Weighting;
use crate::curve::Curve;

/// Relations of which none can be dropped.
pub(crate) fn relations(
    x: &ToricBlowup,
    curves: &[Curve],
    control: &Control,
) -> Result<Vec<Relation>, Error> {
    // Points of an affine base may be many, but their equations mostly need no saturation.
    if x.toric().cones().len() == 1 && (0..x.names().len()).all(|i| x.codimension(i) == x.dimension()) {
        return Ambient::new(x, control).relations(curves);
    }
    control.begin("finding relations", None);
    let (elements, weighting, all) = Subalgebra::presentation(x, curves, control)?;
    let places =
        elements.iter().map(|element| curves.iter().position(|curve| curve == element)).collect_vec();
    // The homogenising variable is 1, and the variables of the base that are no generators are polynomials in those.
    let (n, size) = (x.variables().len(), elements.len());
    let mut all = substituted(&all, n, &Polynomial::one(size));
    for i in (0..n).filter(|&i| places[i].is_none()) {
        let solved = all.iter().filter(|f| f.degree_in(i) == 1 && f.derivative(i).is_constant());
        all = match solved.min_by_key(|f| f.summands().len()) {
            Some(f) => {
                let monic = f.times(&f.derivative(i).summands()[0].1.recip());
                substituted(&all, i, &(&Polynomial::variable(size, i) - &monic))
            }
            None => Ideal::new(size, all, control)?.eliminate(&[i], control)?.basis().to_vec(),
        };
    }
    let word = |m: &Monomial| {
        let powers =
            places.iter().zip(m.exponents()).flat_map(|(place, &e)| std::iter::repeat_n(place, e as usize));
        powers.flatten().copied().arranged().collect_vec()
    };
    let relation = |f: &Polynomial| {
        let terms = f.summands().iter().map(|(m, c)| (c.clone(), word(m)));
        Relation::new(degree(x, curves, &word(&f.summands()[0].0)), terms)
    };
    Ok(irredundant(&all, &weighting, control)?.iter().map(relation).collect())
}

fn substituted(all: &[Polynomial], variable: usize, image: &Polynomial) -> Vec<Polynomial> {
    let size = image.variable_count();
    let mut images = (0..size).map(|i| Polynomial::variable(size, i)).collect_vec();
    images[variable] = image.clone();
    all.iter().map(|f| f.substitute(&images)).filter(|f| !f.is_zero()).collect()
}

/// Homogeneous polynomials are minimal if none is given by those before it. Others need a second pass.
fn irredundant(
    all: &[Polynomial],
    weighting: &Weighting,
    control: &Control,
) -> Result<Vec<Polynomial>, Error> {
    let (mut kept, mut ideal) = (Vec::<Polynomial>::new(), weighting.ideal(&[], control)?);
    for f in all.iter().arranged_by_key(|f| (weighting.spread(f).degree(), f.summands().len())) {
        if !ideal.contains(&weighting.spread(f)) {
            ideal = ideal.with(&[weighting.spread(f)], control)?;
            kept.push(f.clone());
        }
    }
    let is_minimal = kept.iter().all(|f| weighting.spread(f).is_homogeneous())
        || ideal.dimension() == ideal.variable_count().checked_sub(kept.len());
    for i in (0..kept.len()).rev().filter(|_| !is_minimal) {
        let f = kept.remove(i);
        if !weighting.ideal(&kept, control)?.contains(&weighting.spread(&f)) {
            kept.insert(i, f);
        }
    }
    Ok(kept)
}
