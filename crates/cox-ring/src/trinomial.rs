//! The Cox ring of a divisorial fan on the line, after Hausen and Süß. It has a generator for each
//! invariant prime over the special points, and the equations of the fibres, which are monomials in
//! them, satisfy the linear relations of the points.

use exact::prelude::*;
use exact::{Control, Integer, Number, vector};
use graded::{Generator, Method, Proof, Relation, Ring};
use itertools::Itertools;
use pdivisor::Weight;
use polyring::{Monomial, Polynomial};
use toric_var::{RationalFunction, Variety};
use tvar_fan::{InvariantPrime, TVariety};

use crate::Error;

pub(crate) fn cox_ring(x: &TVariety) -> Result<(Ring, Vec<Relation>), Error> {
    let fan = x.fan();
    let line = Some(fan.quotient()).filter(|z| z.dimension() == 1);
    let (line, group) = line.zip(fan.class_group()).ok_or(Error::NotOverLine)?;
    let primes = fan.invariant_primes();
    let fibre = |p: usize| {
        primes.iter().positions(move |d| matches!(d, InvariantPrime::Vertical { prime, .. } if *prime == p))
    };
    // A reduced, irreducible fibre is a combination of any two others, so it needs no generator.
    let is_plain = |&p: &usize| fibre(p).exactly_one().is_ok_and(|k| primes[k].multiplicity().is_one());
    let (plain, mut points): (Vec<usize>, Vec<usize>) = (0..line.factors().len()).partition(is_plain);
    points.extend(plain.into_iter().take(2_usize.saturating_sub(points.len())));
    if points.iter().any(|&p| line.factors()[p].degree() > 1) {
        return Err(Error::IrrationalSlice);
    }
    let horizontal = primes.iter().positions(|d| matches!(d, InvariantPrime::Horizontal(_)));
    let kept: Vec<usize> = points.iter().flat_map(|&p| fibre(p)).chain(horizontal).collect();
    let n = kept.len();
    let class = |k: usize| Weight::new(group.class(&vector::unit(primes.len(), k)));
    let generator = |(i, &k): (usize, &usize)| {
        Generator::new(class(k), RationalFunction::from_polynomial(Polynomial::variable(n, i)))
    };

    let too_large =
        || graded::Error::TooLarge("the multiplicity of a fibre (the limit is 2^20)".to_owned()).into();
    let monomial = |p: usize| -> Result<Vec<u32>, Error> {
        let exponent = |k: &usize| {
            if fibre(p).contains(k) {
                primes[*k].multiplicity().to_u32().filter(|&e| e < 1 << 20)
            } else {
                Some(0)
            }
        };
        kept.iter().map(exponent).collect::<Option<_>>().ok_or_else(too_large)
    };
    let (mut equations, mut relations): (Vec<Polynomial>, Vec<Relation>) = (Vec::new(), Vec::new());
    for &p in &points[2..] {
        let triple = [points[0], points[1], p];
        let dependence =
            Polynomial::dependencies(&triple.map(|p| line.factors()[p].clone()), &Control::new());
        let mut dependence =
            dependence.map_err(graded::Error::from)?.concat().into_iter().map(|term| term.1).collect_vec();
        Number::make_primitive(&mut dependence);
        let terms: Vec<(Number, Vec<u32>)> = dependence
            .into_iter()
            .zip(triple)
            .map(|(c, p)| Ok((c, monomial(p)?)))
            .collect::<Result<_, Error>>()?;
        let factors = |exponents: &[u32]| {
            exponents.iter().enumerate().flat_map(|(i, &e)| std::iter::repeat_n(i, e as usize)).collect_vec()
        };
        let divisor = (0..primes.len())
            .map(|k| if fibre(p).contains(&k) { primes[k].multiplicity() } else { Integer::ZERO });
        relations.push(Relation::new(
            Weight::new(group.class(&divisor.collect_vec())),
            terms.iter().map(|(c, e)| (c.clone(), factors(e))),
        ));
        equations.push(Polynomial::from_summands(n, terms.into_iter().map(|(c, e)| (Monomial::new(&e), c))));
    }
    let names = x.prime_names();
    let variables = (1..=n).map(|i| format!("D{i}")).collect_vec();
    let mut ring = Ring::proved(
        &variables,
        kept.iter().enumerate().map(generator).collect(),
        Method::Auto,
        Proof::Trinomial,
    );
    ring.torsion = group.torsion().to_vec();
    ring.divisors = kept.iter().map(|&k| names[k].clone()).collect();
    ring.dimension = Some(n - equations.len());
    ring.equations = equations;
    Ok((ring, relations))
}
