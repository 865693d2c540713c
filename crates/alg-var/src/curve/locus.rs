//! The ways to describe a divisor on a curve.

use exact::prelude::*;
use exact::{Control, Number};
use polyring::{Monomial, Polynomial, generator_name, root_field};
use toric_var::{Divisor, Factored};

use super::error::CurveError;
use super::model::{Curve, weight};
use super::place::Place;

/// A divisor on a curve. On an affine model, polynomials have their zeros away from infinity.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Locus {
    /// The zeros of a polynomial, with multiplicities.
    Hypersurface(Factored),
    /// The common zeros of some polynomials, each with its least multiplicity.
    Ideal(Vec<Polynomial>),
    /// The one place over a point.
    Point(Vec<Number>),
    /// The places over a point, or at infinity, at which a numerator over a denominator is zero.
    #[non_exhaustive]
    Branch {
        /// The point, or `None` for infinity.
        point: Option<Vec<Number>>,
        /// The numerator.
        numerator: Polynomial,
        /// The denominator.
        denominator: Polynomial,
    },
    /// The sum of the places at infinity.
    Infinity,
    /// The section by the hyperplane at infinity.
    Hyperplane,
    /// A canonical divisor.
    Canonical,
}

impl Locus {
    /// The [`Branch`](Self::Branch) with these parts.
    pub fn branch(point: Option<Vec<Number>>, numerator: Polynomial, denominator: Polynomial) -> Self {
        Self::Branch { point, numerator, denominator }
    }
}

const CHOOSE: &str = "name one by a function that is zero there and at none of the others, such as a slope: \
                      { point = [0, 0], zero_of = \"y/x - 1\" }";

impl Curve {
    /// Polynomials that cut out a point of the curve.
    fn point_ideal(&self, point: &[Number]) -> Result<Vec<Polynomial>, String> {
        let n = self.variables.len();
        if point.len() != n {
            return Err(format!(
                "the point has {} coordinates, but the curve has {n} variables",
                point.len()
            ));
        }
        let x = |i: usize| Polynomial::variable(n, i);
        let one = match self.unit {
            None => Polynomial::one(n),
            Some(_) => {
                let last = point
                    .iter()
                    .rposition(|a| !a.is_zero())
                    .ok_or("a point needs a coordinate that is not zero")?;
                x(last).times(&point[last].recip())
            }
        };
        if let Some(f) = self.equations.basis().iter().find(|f| !f.value(point).is_zero()) {
            let (text, value) = (f.display(&self.variables).to_string(), f.value(point));
            let name = if text.len() < 200 { &text } else { "an equation" };
            return Err(format!("the point is not on the curve: {name} has the value {value} there"));
        }
        Ok((0..n).map(|i| &x(i) - &one.times(&point[i])).collect())
    }

    /// The polynomials, none of them zero on the curve, whose orders decide a locus. The last are those
    /// of a [branch](Locus::Branch)'s function.
    pub(super) fn polynomials(&self, locus: &Locus) -> Result<[Vec<Polynomial>; 2], String> {
        let (mut own, function) = match locus {
            Locus::Hypersurface(factors) => (factors.iter().map(|f| f.0.clone()).collect(), Vec::new()),
            Locus::Ideal(generators) => (generators.clone(), Vec::new()),
            Locus::Point(point) => (self.point_ideal(point)?, Vec::new()),
            Locus::Branch { point, numerator: top, denominator: bottom } => {
                let ideal = point.as_deref().map(|point| self.point_ideal(point)).transpose()?;
                (ideal.unwrap_or_default(), vec![top.clone(), bottom.clone()])
            }
            _ => return Ok([Vec::new(), Vec::new()]),
        };
        let count = own.len();
        if own.iter().chain(&function).any(|f| f.variable_count() != self.variables.len()) {
            return Err("the polynomial is in other variables than the base".to_owned());
        }
        let is_function = || function.windows(2).all(|pair| pair[0].degree() == pair[1].degree());
        let fault = if self.unit.is_some() && !own.iter().chain(&function).all(Polynomial::is_homogeneous) {
            "a polynomial is not homogeneous"
        } else if self.unit.is_some() && !is_function() {
            "the numerator and the denominator have different degrees"
        } else if function.iter().any(|f| self.equations.contains(f)) {
            "the numerator or the denominator is zero on it"
        } else {
            own.retain(|f| !self.equations.contains(f));
            match locus {
                Locus::Hypersurface(_) if own.len() < count => "the polynomial is zero on it",
                Locus::Ideal(_) if own.is_empty() => "the ideal has codimension zero",
                _ => return Ok([own, function]),
            }
        };
        Err(format!("this is no divisor on the base: {fault}"))
    }

    /// A product on the affine part that vanishes on the locus with these polynomials.
    pub(super) fn cover(&self, locus: &Locus, own: &[Polynomial], weights: &[i64]) -> Factored {
        let mut all: Factored = own.iter().map(|f| (self.dehomogenised(f), 1)).collect();
        if !matches!(locus, Locus::Hypersurface(_)) {
            let heaviest =
                |f: &Polynomial| f.summands().iter().map(|(m, _): &(Monomial, _)| weight(weights, m)).max();
            all =
                all.into_iter().min_by_key(|(f, _)| (heaviest(f), f.summands().len())).into_iter().collect();
        }
        all
    }

    /// The zeros of a polynomial in the user's variables, among some places.
    fn zeros_among(
        &self,
        places: &[Place],
        f: &Polynomial,
        control: &Control,
    ) -> Result<Divisor, CurveError> {
        let affine = self.dehomogenised(f);
        let order = |place: &Place| match (self.unit, place.at_infinity()) {
            (None, 1..) => Ok(0),
            (_, m) => place.order(&affine, control).map(|order| order + m * i64::from(f.degree())),
        };
        places.iter().map(order).collect::<Result<_, _>>().map(Divisor::new)
    }

    /// The divisor of the locus with this index, on places at which its polynomials have one order each.
    pub(super) fn divisor(
        &self,
        places: &[Place],
        (index, locus): (usize, &Locus),
        [own, function]: &[Vec<Polynomial>; 2],
        control: &Control,
    ) -> Result<Divisor, CurveError> {
        let each = |value: &dyn Fn(usize) -> i64| Divisor::new((0..places.len()).map(value).collect());
        let zeros: Vec<Divisor> =
            own.iter().map(|f| self.zeros_among(places, f, control)).collect::<Result<_, _>>()?;
        let least =
            |q: usize| zeros.iter().map(|d| d.coefficients()[q]).min().unwrap_or(places[q].at_infinity());
        let fault = |reason: String| Err(CurveError::NoDivisor { index, reason });
        match locus {
            Locus::Hypersurface(factors) => {
                let order = |q: usize| {
                    factors.iter().zip(&zeros).map(|(f, d)| i64::from(f.1) * d.coefficients()[q]).sum()
                };
                Ok(each(&order))
            }
            Locus::Ideal(_) if each(&least).is_zero() => fault(
                "this is no divisor on the base: the ideal has no zero on it, so its codimension is not one"
                    .to_owned(),
            ),
            Locus::Point(_) => {
                match (0..places.len()).filter(|&q| least(q) > 0).map(|q| places[q].degree()).sum() {
                    1_i64 => Ok(each(&|q| least(q).min(1))),
                    count => {
                        let moduli =
                            (0..places.len()).filter(|&q| least(q) > 0).map(|q| &places[q].ring().modulus);
                        let all = moduli.fold(Polynomial::one(1), |product, modulus| &product * modulus);
                        let field = root_field(&generator_name(&self.variables), &all, control)?;
                        let advice = field.map(|field| {
                            format!(". Some are conjugate, and need the line field = \"{field}\"")
                        });
                        fault(format!(
                            "the curve is singular at this point, and {count} places lie over it; {CHOOSE}{}",
                            advice.unwrap_or_default()
                        ))
                    }
                }
            }
            Locus::Branch { .. } => {
                let mut chosen: Vec<i64> = Vec::new();
                for (q, place) in places.iter().enumerate() {
                    let order = |k: usize| place.order(&self.dehomogenised(&function[k]), control);
                    chosen.push((least(q) > 0 && order(0)? > order(1)?).into());
                }
                let chosen = Divisor::new(chosen);
                if chosen.is_zero() {
                    fault("the function is zero at none of the places there".to_owned())
                } else {
                    Ok(chosen)
                }
            }
            Locus::Infinity => Ok(each(&|q| least(q).min(1))),
            _ => Ok(each(&least)),
        }
    }
}
