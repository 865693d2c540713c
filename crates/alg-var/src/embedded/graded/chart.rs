//! The choice of a chart of a projective curve, and the places that its primes have there.

use exact::{Control, Integer, Matrix, vector};
use itertools::Itertools;
use polyring::Polynomial;
use toric_var::{Cohomology, Divisor, Sections, SectionsError, Variety};

use super::super::function_field::Twin;
use super::function_field::{Chart, ChartTwin};
use super::marked::MarkedSubvariety;
use crate::cache::Cache;
use crate::{Curve, CurveError, Locus};

impl ChartTwin {
    /// There is one if the group acts freely on a chart that meets the curve. It affects no dimension.
    pub(super) fn new(y: &MarkedSubvariety, control: &Control) -> Result<Option<Self>, SectionsError> {
        let (space, n) = (&y.variety.space, y.variables().len());
        let is_free = |units: &&Vec<usize>| {
            units.iter().all(|i| y.variety.present.contains(i))
                && space.stabiliser(units) == Some(Integer::ONE)
        };
        let (Some(units), Some((_, degrees))) = (space.weights.charts().iter().rfind(is_free), &y.curve)
        else {
            return Ok(None);
        };
        let kept = (0..n).filter(|i| !units.contains(i)).collect_vec();
        let character =
            |&i: &usize| Some(vector::sub(&vector::unit(n, i), &space.monomial(units, &space.degrees[i])?));
        let Some(characters) = kept.iter().map(character).collect() else { return Ok(None) };
        let chart = Chart { characters: Matrix::new(n, characters), kept };
        let is_infinite =
            |q: &usize| units.iter().any(|&i| y.cone.primes[*q].contains(&Polynomial::variable(n, i)));
        let infinite = (0..degrees.len()).filter(is_infinite).collect_vec();
        let locus = |q: usize| match infinite[..] {
            _ if !infinite.contains(&q) => Ok(Some(Locus::Ideal(
                y.cone.prime_equations(q).iter().map(|f| chart.restricted(f)).collect(),
            ))),
            [_] => Ok(Some(Locus::Infinity)),
            _ => Ok(separating(y, q, control)?.map(|[f, g]| Locus::Branch {
                point: None,
                numerator: chart.restricted(&f),
                denominator: chart.restricted(&g),
            })),
        };
        let Some(loci) = (0..degrees.len()).map(locus).collect::<Result<Option<Vec<_>>, SectionsError>>()?
        else {
            return Ok(None);
        };
        let names = chart.kept.iter().map(|&i| y.variables()[i].clone()).collect();
        let equations = y.variety.cone.generators.iter().map(|f| chart.restricted(f)).collect_vec();
        let (curve, primes) =
            match Curve::affine(names, &equations, control).and_then(|c| c.mark(&loci, control)) {
                Ok(marked) => marked,
                Err(CurveError::Sections(stopped @ SectionsError::Stopped(_))) => return Err(stopped),
                Err(_) => return Ok(None),
            };
        // Each locus holds its prime, so they are equal if their degrees are.
        let own = curve.prime_degrees(primes[0].coefficients().len(), control)?;
        let are_equal = primes
            .iter()
            .zip(degrees)
            .all(|(p, d)| vector::dot(&own, &vector::from_i64(p.coefficients())) == *d);
        Ok((are_equal && curve.jets().is_some()).then(|| Self {
            affine: Twin { curve, primes },
            chart,
            bases: Cache::default(),
        }))
    }
}

/// Two forms of one free degree, whose ratio is zero on a prime, and most likely at no other place of a prime.
fn separating(
    y: &MarkedSubvariety,
    prime: usize,
    control: &Control,
) -> Result<Option<[Polynomial; 2]>, SectionsError> {
    let (count, mut rng) = (y.orders.len(), fastrand::Rng::with_seed(9));
    let (step, own) = (y.ample(control)?, Divisor::prime(count, prime));
    let mut free = step.clone();
    while y.degree_and_genus(&(&free - &own)).is_some_and(|(degree, genus)| degree < genus + genus) {
        free = &free + &step;
    }
    let mut general = |divisor: &Divisor| {
        let sections = y.sections(divisor, control)?;
        let terms = sections.numerators.iter().map(|f| f.scaled(&Integer::from(rng.i64(1..1000)).into()));
        let sum = terms.fold(Polynomial::zero(y.variables().len()), |sum, f| &sum + &f);
        Ok::<_, SectionsError>(Sections::new(sections.denominator.clone(), vec![sum]))
    };
    let (top, bottom, cone) = (general(&(&free - &own))?, general(&free)?, &y.variety.cone);
    let excess = y.cone.ideal(&y.polynomial_twist(&free, control)?.excess, control)?;
    let poles = cone.cut(&bottom.numerators, control)?.quotient(&excess.0, control)?;
    let ratio = &top.function(0, y.factors()) * &bottom.function(0, y.factors()).pow(-1);
    let is_zero_on_prime = cone.is_small(&poles.sum(&y.cone.primes[prime], control)?);
    Ok(is_zero_on_prime.then(|| [ratio.numerator(), ratio.denominator()]))
}
