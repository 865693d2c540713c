//! The number fields of a problem, and bases that come apart over one.

use alg_var::{Centre, StrictTransform, component_field};
use exact::{Control, Number, NumberField};
use itertools::Itertools;
use pdivisor::Support;
use polyring::{Polynomial, generator_name, splitting_field};

use super::description::{Base, FanBase, FanShape};
use crate::{Error, ErrorKind, Place};

fn coefficients<'a>(polynomials: impl IntoIterator<Item = &'a Polynomial>) -> Vec<&'a Number> {
    polynomials.into_iter().flat_map(Polynomial::summands).map(|term| &term.1).collect()
}

fn numbers(support: &Support) -> Vec<&Number> {
    match support {
        Support::Polynomial(factors) => coefficients(factors.iter().map(|factor| &factor.0)),
        Support::Ideal(generators) => coefficients(generators),
        Support::Point(point) => point.iter().collect(),
        Support::Branch { point, numerator: top, denominator: bottom, .. } => {
            point.iter().flatten().chain(coefficients([top, bottom])).collect()
        }
        Support::Vertical(below, _) => numbers(below),
        _ => Vec::new(),
    }
}

/// Refuses numbers that cannot be added.
pub(crate) fn check_one_field<'a>(fields: impl Iterator<Item = &'a NumberField>) -> Result<(), Error> {
    match fields.dedup().next_tuple() {
        Some((a, b)) => {
            Err(Error::invalid(format!("the numbers lie in two fields, those of {a} and of {b}")))
        }
        None => Ok(()),
    }
}

impl Base {
    /// Refuses this base with these divisors unless all their numbers lie in one field.
    pub(crate) fn check_field(&self, supports: &[&Support]) -> Result<(), Error> {
        let mut all: Vec<&Number> = supports.iter().flat_map(|support| numbers(support)).collect();
        let mut base = self;
        while let Self::DivisorialFan(fan) = base {
            all.extend(fan.supports().into_iter().flat_map(|(_, support)| numbers(support)));
            base = fan.quotient();
        }
        all.extend(coefficients(base.equations()));
        for (_, centre) in base.centres() {
            all.extend(match centre {
                Centre::AlgebraicPoint { 0: point, .. } => point.iter().collect(),
                Centre::Meet(_, StrictTransform::Hypersurface(factors)) => {
                    coefficients(factors.iter().map(|f| &f.0))
                }
                Centre::Ideal(equations) => coefficients(equations),
                _ => Vec::new(),
            });
        }
        check_one_field(all.into_iter().filter_map(Number::field))
    }

    /// A refusal of this base. If its equations or those of a centre are at fault, and have a component
    /// that is not defined over Q, it names the field.
    pub(crate) fn with_advice(&self, error: Error, control: &Control) -> Error {
        let equations: &[Polynomial] = match (self, error.place()) {
            (Self::DivisorialFan(fan), Some(Place::Quotient)) => fan.quotient().equations(),
            (_, Some(Place::Base)) => self.equations(),
            (_, Some(Place::Centre(i))) => match self.centres().get(i) {
                Some((_, Centre::Ideal(equations))) => equations,
                _ => &[],
            },
            _ => &[],
        };
        let n = equations.first().map_or(0, Polynomial::variable_count);
        if error.kind() != ErrorKind::Invalid || equations.iter().any(|f| f.variable_count() != n) {
            return error;
        }
        match component_field(&generator_name(self.variables()), equations, control) {
            Ok(Some(field)) => error.and(&format!(
                "Its components are conjugate: with the line field = \"{field}\", give the equations of one of them"
            )),
            _ => error,
        }
    }
}

impl FanBase {
    /// On the line, the same fan with the points below its slices told apart as far as a field allows. Also
    /// a field over which they all have coordinates, if that is needed and found.
    pub(crate) fn split(
        &self,
        field: Option<&NumberField>,
        control: &Control,
    ) -> Result<(Self, Option<NumberField>), Error> {
        let mut fan = self.clone();
        let supports: Vec<&mut Support> = match &mut fan.shape {
            FanShape::Slices { slices, .. } => slices.iter_mut().map(|slice| &mut slice.0).collect(),
            FanShape::Charts { charts, .. } => {
                charts.iter_mut().flat_map(|chart| &mut chart.1).map(|term| &mut term.0).collect()
            }
        };
        let mut all = Polynomial::one(2);
        for support in supports {
            let given = match &*support {
                Support::Polynomial(factors) => factors.clone(),
                Support::Ideal(generators) => {
                    vec![(generators.iter().fold(Polynomial::zero(2), |g, f| g.gcd(f)), 1)]
                }
                _ => continue,
            };
            let mut factors: Vec<(Polynomial, u32)> = Vec::new();
            for (mut form, exponent) in given {
                all = &all * &form;
                for factor in form.irreducible_factors(form.number_field().or(field), control)? {
                    while let Some(rest) = form.checked_div(&factor) {
                        form = rest;
                        factors.push((factor.clone(), exponent));
                    }
                }
            }
            *support = Support::Polynomial(factors);
        }
        Ok((fan, splitting_field(&generator_name(self.variables()), &all, control)?))
    }
}
