//! A constant where a divisor belongs. It has no zeros, and mostly stands for a point or an index.

use exact::prelude::*;
use exact::{Number, NumberField};
use gencalc::Base;
use polyring::{Polynomial, Reader};

use crate::error::Error;

/// What to say if this text is a constant on the base.
pub(crate) fn constant_warning(text: &str, base: &Base, ground: Option<&NumberField>) -> Option<Error> {
    let variables = base.variables();
    let constant = Reader::new(variables, ground).polynomial(text).ok().filter(Polynomial::is_constant)?;
    let value = constant.summands().first().map_or_else(Number::zero, |(_, value)| value.clone());
    let message = match value.is_zero() {
        true => "the constant 0 vanishes everywhere, so it is no divisor".to_owned(),
        false => format!("the constant {value} has no zeros, so it stands for no divisor at all"),
    };
    let warning = Error::input(message);
    Some(if variables.is_empty() { warning } else { warning.with_help(advice(text, &value, base)) })
}

/// Advice for a number with which one of the names ends.
pub(super) fn numbered(text: &str, names: &[String]) -> Option<String> {
    let index = |name: &'_ str| name.trim_start_matches(|c: char| !c.is_ascii_digit()).to_owned();
    let name = names.iter().find(|name| index(name) == text.trim())?;
    Some(format!("if you mean the divisor {name}, write \"{name}\""))
}

fn advice(text: &str, value: &Number, base: &Base) -> String {
    let (variables, n) = (base.variables(), base.variables().len());
    let (first, last) = (&variables[0], &variables[n - 1]);
    let zeros = |unit: Polynomial| {
        let equation = (&Polynomial::variable(n, 0) - &unit.times(value)).primitive();
        equation.display(variables).to_string()
    };
    let homogeneous = || zeros(Polynomial::variable(n, n - 1));
    let points = if n == 1 { "the point" } else { "the points with" };
    let (named, general) = match base {
        Base::Affine { .. } | Base::Curve { .. } => {
            (None, format!("if you mean {points} {first} = {value}, write \"{}\"", zeros(Polynomial::one(n))))
        }
        Base::Projective { .. } if n >= 2 => {
            let points = if n == 2 { "the point" } else { points };
            (None, format!("if you mean {points} {first}/{last} = {value}, write \"{}\"", homogeneous()))
        }
        Base::Blowup { centres, .. } | Base::ToricBlowup { centres, .. } => {
            let names: Vec<String> = centres.iter().map(|(name, _)| name.clone()).collect();
            let general =
                format!("write an equation such as \"{}\", or the name of a blow-up", homogeneous());
            (numbered(text, &names), general)
        }
        Base::AffineBlowup { centres, .. } => {
            let names: Vec<String> = centres.iter().map(|(name, _)| name.clone()).collect();
            (
                numbered(text, &names),
                format!("write an equation such as \"{first}\", or the name of a blow-up"),
            )
        }
        Base::Weighted { .. } | Base::Subvariety { .. } => {
            (numbered(text, variables), format!("write an equation, such as \"{first}\""))
        }
        _ => (numbered(text, variables), format!("write an equation, such as \"{first}\" for the first ray")),
    };
    named.unwrap_or(general)
}
