//! The affine model of a curve, and the places over its points.

use exact::prelude::*;
use exact::{Control, Integer, Number};
use polyring::{Ideal, Monomial, Polynomial};

use super::branch::Chart;
use super::error::CurveError;
use super::jacobian::{Differential, differential};
use super::place::Place;
use super::points::{Points, points};
use super::table::Table;

/// A smooth projective curve, given by a model that may be affine and singular.
#[derive(Clone, Debug)]
pub struct Curve {
    pub(super) variables: Vec<String>,
    /// The equations in the user's variables.
    pub(super) equations: Ideal,
    /// For a smooth projective model, the coordinate that is 1 on the affine part.
    pub(super) unit: Option<usize>,
    /// The equations of the affine part, as given.
    pub(super) generators: Vec<Polynomial>,
    pub(super) ideal: Ideal,
    /// For a model that may be singular.
    pub(super) differential: Option<Differential>,
}

impl Curve {
    /// The smooth projective model of an affine curve, after checking that it is a reduced curve.
    /// [`mark`](Self::mark) checks that it is irreducible.
    pub fn affine(
        variables: Vec<String>,
        equations: &[Polynomial],
        control: &Control,
    ) -> Result<Self, CurveError> {
        control.begin("finding the singular points", None);
        let generators: Vec<Polynomial> = equations.iter().filter(|f| !f.is_zero()).cloned().collect();
        let ideal = Ideal::new(variables.len(), generators.clone(), control)?;
        let fault = |what: &str| Err(CurveError::Dimension { solutions: what.to_owned() });
        match ideal.dimension() {
            None => return fault("the empty set"),
            Some(0) => return fault("finitely many points"),
            Some(1) => {}
            Some(d) => return fault(&format!("a set of dimension {d}")),
        }
        let generators =
            if ideal.basis().len() < generators.len() { ideal.basis().to_vec() } else { generators };
        let differential = differential(&ideal, &generators, false, control)?;
        // A complete intersection is unmixed. Otherwise isolated and embedded points are zeros of the minor.
        if generators.len() >= variables.len() && ideal.saturate(&differential.minor, control)? != ideal {
            return Err(CurveError::Reducible {
                reason: "it has several components, or an embedded point".to_owned(),
            });
        }
        Ok(Self {
            variables,
            equations: ideal.clone(),
            unit: None,
            generators,
            ideal,
            differential: Some(differential),
        })
    }

    /// A projective curve that is known to be smooth and connected, with its saturated ideal.
    pub(crate) fn smooth(
        variables: Vec<String>,
        (generators, equations): (&[Polynomial], Ideal),
        control: &Control,
    ) -> Result<Self, CurveError> {
        let n = variables.len();
        let unit = (0..n).rev().find(|&i| !equations.contains(&Polynomial::variable(n, i)));
        let (ideal, differential) = (Ideal::zero(n - 1), None);
        let mut curve = Self { variables, equations, unit, generators: Vec::new(), ideal, differential };
        curve.generators = generators.iter().map(|f| curve.dehomogenised(f)).collect();
        curve.ideal = Ideal::new(n - 1, curve.generators.clone(), control)?;
        if curve.ideal.basis().len() < generators.len() {
            curve.generators = curve.ideal.basis().to_vec();
        }
        Ok(curve)
    }

    /// The number of affine coordinates.
    pub(super) fn width(&self) -> usize {
        self.ideal.variable_count()
    }

    /// A polynomial in the user's variables, on the affine part.
    pub(super) fn dehomogenised(&self, f: &Polynomial) -> Polynomial {
        self.unit.map_or_else(|| f.clone(), |unit| without(f, unit))
    }

    /// A polynomial on the affine part in the user's variables, as a form of this degree if they are homogeneous.
    pub(super) fn homogenised(&self, f: &Polynomial, degree: u32) -> Polynomial {
        let Some(unit) = self.unit else { return f.clone() };
        let raised = |(m, c): &(Monomial, Number)| {
            let (before, after) = m.exponents().split_at(unit);
            (Monomial::new(&[before, &[degree - m.degree()], after].concat()), c.clone())
        };
        Polynomial::from_summands(self.variables.len(), f.summands().iter().map(raised))
    }

    fn places(&self, chart: Chart, centre: Points, control: &Control) -> Result<Vec<Place>, CurveError> {
        let n = self.width();
        let vanishes: Vec<bool> =
            (0..=n).map(|i| i < n && self.ideal.contains(&Polynomial::variable(n, i))).collect();
        let degree = self.ideal.hilbert_series().degree().to_usize().unwrap_or(usize::MAX);
        let mut places = Vec::new();
        for branch in chart.branches(centre, control)? {
            places.extend(Place::of(branch, &vanishes, degree, control)?);
        }
        Ok(places)
    }

    /// The places at infinity, each from the chart of its first coordinate that is not zero.
    pub(super) fn places_at_infinity(&self, control: &Control) -> Result<Vec<Place>, CurveError> {
        let (n, mut places) = (self.width(), Vec::new());
        for j in 0..n {
            let equations: Vec<Polynomial> =
                self.ideal.basis().iter().map(|f| without(&f.homogenized(), j)).collect();
            let x = |i: usize| Polynomial::variable(n, i);
            let is_zero = |i: &usize| *i < j || i + 1 == n;
            let images: Vec<_> =
                (0..n).map(|i| if is_zero(&i) { Polynomial::zero(n) } else { x(i) }).collect();
            let fibre = equations.iter().map(|f| f.substitute(&images)).chain((0..n).filter(is_zero).map(x));
            if let Some(centre) = points(Ideal::new(n, fibre.collect(), control)?, control)? {
                let mut image: Vec<Polynomial> = (0..n).map(x).collect();
                image.insert(j, Polynomial::one(n));
                places.extend(self.places(chart(&equations, &image), centre, control)?);
            }
        }
        Ok(places)
    }

    /// The places of the affine part at which some polynomials vanish, but none of the `earlier` ones,
    /// nor all of a list `common` that is not empty.
    pub(super) fn zeros(
        &self,
        polynomials: &[Polynomial],
        earlier: &[Polynomial],
        common: &[Polynomial],
        control: &Control,
    ) -> Result<Vec<Place>, CurveError> {
        let section = self.ideal.with(polynomials, control)?;
        if section.dimension() == Some(1) {
            return Err(CurveError::partly_zero());
        }
        let Some(mut centre) = points(section, control)? else { return Ok(Vec::new()) };
        for set in earlier.chunks(1).chain([common]).filter(|set| !set.is_empty()) {
            let values = centre.coordinates.iter().map(|a| centre.ring.element(a, 1)).collect();
            let (mut table, mut zero) = (Table::new(&centre.ring, values, 1), centre.ring.modulus.clone());
            for g in set {
                zero = zero.gcd(&table.value(g, control)?.constant_term());
            }
            let [_, Some(rest)] = centre.ring.parts(&zero) else { return Ok(Vec::new()) };
            centre.ring = rest;
        }
        let n = self.width();
        let image: Vec<_> = (0..n).map(|i| Polynomial::variable(n, i)).chain([Polynomial::one(n)]).collect();
        self.places(chart(&self.generators, &image), centre, control)
    }

    /// A weight for each coordinate, and the leading monomials of the equations for an order that refines
    /// it. In the plane, the weight is the degree of the function, so that few monomials have too high a pole.
    pub(super) fn weights(&self, infinity: &[Place]) -> (Vec<i64>, Vec<Monomial>) {
        let poles = |i: usize| {
            infinity.iter().map(|p| p.degree() * (-p.coordinate_order(i)).max(0)).sum::<i64>().max(1)
        };
        if let ([f], 2) = (self.ideal.basis(), self.width()) {
            let weights = vec![poles(0), poles(1)];
            let lead =
                f.summands().iter().map(|t| &t.0).max_by_key(|m| (weight(&weights, m), m.exponents()[1]));
            return (weights, lead.into_iter().cloned().collect());
        }
        let degree = infinity.iter().map(|p| p.degree() * p.at_infinity()).sum();
        (vec![degree; self.width()], self.ideal.basis().iter().map(|f| f.summands()[0].0.clone()).collect())
    }

    /// The genus of a smooth projective model.
    pub(super) fn arithmetic_genus(&self) -> i64 {
        (Integer::ONE - self.equations.hilbert_series().polynomial_at(0)).to_i64().unwrap_or(i64::MAX)
    }
}

pub(super) fn weight(weights: &[i64], monomial: &Monomial) -> i64 {
    weights.iter().zip(monomial.exponents()).map(|(w, &e)| w * i64::from(e)).sum()
}

/// Sets one variable to 1 and drops it.
pub(super) fn without(f: &Polynomial, variable: usize) -> Polynomial {
    let term = |(m, c): &(Monomial, Number)| {
        (Monomial::new(&[&m.exponents()[..variable], &m.exponents()[variable + 1..]].concat()), c.clone())
    };
    Polynomial::from_summands(f.variable_count() - 1, f.summands().iter().map(term))
}

fn chart(equations: &[Polynomial], image: &[Polynomial]) -> Chart {
    let widened = |all: &[Polynomial]| all.iter().map(|f| f.resized(f.variable_count() + 1)).collect();
    Chart { equations: widened(equations), image: widened(image), is_blown_up: false }
}
