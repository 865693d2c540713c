//! The classes of the primes and of the generators of a Cox ring.

use std::collections::BTreeSet;

use alg_var::{Class, MarkedBlowup, ToricBlowup};
use exact::prelude::*;
use exact::{Arranged, Control, Integer, Matrix, Number, Rational, vector};
use itertools::Itertools;
use pdivisor::PolyhedralDivisor;
use polyring::Polynomial;
use polytope::Polyhedron;
use toric_var::{ClassGroup, Divisor, ToricVariety, Variety};

use super::rounding::{Group, rounding};
use crate::Error;

/// What a covering cone needs to know of the Cox ring. Classes end in residues modulo `torsion`.
pub(crate) struct CoxData {
    pub(crate) torsion: Vec<Integer>,
    pub(crate) prime_classes: Vec<Vec<Integer>>,
    /// The Cox generators, class by class.
    pub(crate) generators: Vec<GeneratorClass>,
}

pub(crate) struct GeneratorClass {
    pub(crate) class: Vec<Integer>,
    pub(crate) count: usize,
    /// The primes that are linear combinations of these generators, with their coefficients.
    pub(crate) primes: Vec<(usize, Vec<Number>)>,
}

/// The Cox ring, or one that serves as well, where the variables generate it.
pub(crate) fn of_coordinates(divisor: &PolyhedralDivisor) -> Option<CoxData> {
    let y = &**divisor.variety();
    y.fan()
        .map(|toric| toric_data(y, toric))
        .or_else(|| hypersurface_data(divisor))
        .or_else(|| form_data(divisor))
}

fn toric_data(y: &dyn Variety, toric: &ToricVariety) -> CoxData {
    let n = y.variables().len();
    let prime_classes: Vec<Vec<Integer>> = y.factors().iter().filter_map(|f| toric.class_of(f)).collect();
    let classes: BTreeSet<&Vec<Integer>> = prime_classes[..n].iter().collect();
    let of_class = |class: &Vec<Integer>| {
        let is_linear = |k: &usize| {
            prime_classes[*k] == *class && y.factors()[*k].summands().iter().all(|t| t.0.degree() == 1)
        };
        let unit = |i: usize| (0..n).map(|j| Number::from(i64::from(i == j))).collect_vec();
        let coefficients = |k: usize| (0..n).map(|i| y.factors()[k].value(&unit(i))).collect();
        GeneratorClass {
            class: class.clone(),
            count: prime_classes[..n].iter().filter(|c| *c == class).count(),
            primes: (0..prime_classes.len()).filter(is_linear).map(|k| (k, coefficients(k))).collect(),
        }
    };
    let generators = classes.into_iter().map(of_class).collect();
    CoxData { torsion: toric.class_group().torsion().to_vec(), prime_classes, generators }
}

/// On a projectively normal variety, the coordinate ring serves as a Cox ring for divisors that are
/// made of reduced hypersurface sections. One prime of each section stands for its degree.
fn hypersurface_data(divisor: &PolyhedralDivisor) -> Option<CoxData> {
    let (y, coefficients) = (divisor.variety(), divisor.coefficients());
    let mut degrees: Vec<Option<Integer>> = vec![None; coefficients.len()];
    for (factor, zeros) in y.factors().iter().zip(y.hypersurface_sections()?) {
        let primes = zeros.coefficients().iter().positions(|&c| c > 0).collect_vec();
        if primes.iter().all(|&q| {
            zeros.coefficients()[q] == 1 && degrees[q].is_none() && coefficients[q] == coefficients[primes[0]]
        }) {
            primes.iter().for_each(|&q| {
                degrees[q] = Some(if q == primes[0] { factor.degree().into() } else { Integer::ZERO })
            });
        }
    }
    let class = |(degree, coefficient): (Option<Integer>, &Polyhedron)| {
        degree
            .or_else(|| {
                coefficient.vertices().iter().flatten().all(Rational::is_zero).then_some(Integer::ZERO)
            })
            .map(|d| vec![d])
    };
    let prime_classes = degrees.into_iter().zip(coefficients).map(class).collect::<Option<_>>()?;
    let generators =
        vec![GeneratorClass { class: vec![Integer::ONE], count: y.variables().len(), primes: Vec::new() }];
    Some(CoxData { torsion: Vec::new(), prime_classes, generators })
}

/// On a subvariety of a toric variety, the coordinate ring serves as a Cox ring if the sections of every
/// ⌊D(u)⌋ are forms. Those divisors are combinations of the integral parts of the coefficients, and of
/// sums of primes that are rounded together. The group of degrees is enlarged to hold a class for each prime.
fn form_data(divisor: &PolyhedralDivisor) -> Option<CoxData> {
    let (y, count) = (divisor.variety(), divisor.coefficients().len());
    let weights = y.weights()?.group();
    let (shifts, groups) = rounding(divisor);
    let parts = Matrix::new(divisor.rank(), shifts).transpose().into_rows();
    let sum = |group: &Group| (0..count).map(|k| i64::from(group.members.contains(&k)).into()).collect();
    let width = count + weights.rank() + weights.torsion().len();
    let orders = weights.torsion().iter().rev().enumerate();
    let mut relations =
        orders.map(|(i, t)| vector::scale(t, &vector::unit(width, width - 1 - i))).collect_vec();
    for part in parts.into_iter().chain(groups.iter().map(sum)) {
        let class = y.form_class(&Divisor::from_integers(part.clone()).ok()?)?;
        relations.push([part, vector::neg(&class)].concat());
    }
    let group = ClassGroup::new(&Matrix::new(width, relations));
    let n = y.variables().len();
    let degrees = (0..n).map(|i| [vec![Integer::ZERO; count], weights.class(&vector::unit(n, i))].concat());
    let of_class =
        |(count, class): (usize, Vec<Integer>)| GeneratorClass { class, count, primes: Vec::new() };
    Some(CoxData {
        prime_classes: (0..count).map(|k| group.class(&vector::unit(width, k))).collect(),
        generators: degrees
            .map(|degree| group.class(&degree))
            .arranged()
            .dedup_with_count()
            .map(of_class)
            .collect(),
        torsion: group.torsion().to_vec(),
    })
}

/// The Cox ring of a blow-up, given the classes of its generators.
pub(super) fn of_blowup(y: &MarkedBlowup, found: &[Class]) -> CoxData {
    let count = y.prime_names().len();
    let classes: Vec<Class> = (0..count).map(|k| y.class(&Divisor::prime(count, k))).collect();
    // A negative class has one divisor.
    of_classes(&classes, found, &|k| y.dimension() == 2 && classes[k].dot(&classes[k]) < 0, Vec::new())
}

/// The same for a blown-up toric variety, whose primes are some hypersurfaces and then the exceptional divisors.
pub(super) fn of_toric_blowup(
    x: &ToricBlowup,
    factors: &[Polynomial],
    limit: i64,
    control: &Control,
) -> Result<Option<CoxData>, Error> {
    let Some(found) = cox_ring::toric_generator_classes(x, limit, control)? else { return Ok(None) };
    let exceptional = (0..x.names().len()).map(|i| x.exceptional_class(i));
    let classes = factors.iter().map(|f| x.class_of(f)).chain(exceptional).collect_vec();
    let mut rigid: Vec<usize> = Vec::new();
    for (k, class) in classes.iter().enumerate().filter(|(_, class)| found.contains(class)) {
        // Over a base that is not complete, the prime may be a proper multiple of the one generating section.
        let degree = factors.get(k).map_or(0, |f| f.degree());
        if x.h0(class, control)? == 1 && x.forms(class, control)?[0].degree() == degree {
            rigid.push(k);
        }
    }
    Ok(Some(of_classes(&classes, &found, &|k| rigid.contains(&k), vector::from_i64(x.torsion()))))
}

/// A prime need not be a generator, unless it is the only divisor in a generator's class.
fn of_classes(
    primes: &[Class],
    found: &[Class],
    is_rigid: &dyn Fn(usize) -> bool,
    torsion: Vec<Integer>,
) -> CoxData {
    let of_class = |(class, count): (&Class, usize)| {
        let own = (0..primes.len()).filter(|&k| primes[k] == *class && is_rigid(k));
        GeneratorClass {
            class: vector::from_i64(class.coordinates()),
            count,
            primes: own.map(|k| (k, vec![Number::ONE])).collect(),
        }
    };
    let generators = found.iter().counts().into_iter().arranged().map(of_class).collect();
    let prime_classes = primes.iter().map(|class| vector::from_i64(class.coordinates())).collect();
    CoxData { torsion, prime_classes, generators }
}
