//! Toric varieties by the weights of their variables, and subvarieties of toric varieties.

use std::sync::Arc;

use alg_var::{Normality, Subvariety};
use exact::prelude::*;
use exact::{Control, Integer, vector};
use itertools::Itertools;
use polyring::Polynomial;
use toric_var::{Divisor, ToricVariety, WeightError, Weights};

use super::description::Base;
use super::loci;
use super::space::{Marked, Space};
use crate::{Error, Place, Support};

/// The zeros of some equations in a toric base. Where there are none and the variables are the Cox
/// coordinates, that is a toric variety.
pub(super) fn build(
    ambient: &Base,
    equations: &[Polynomial],
    normality: Normality,
    control: &Control,
) -> Result<Space, Error> {
    let variables = ambient.variables().to_vec();
    let (weights, toric) = match ambient {
        Base::Weighted { weights, .. } if weights.len() != variables.len() => {
            let message = format!("there are {} variables but {} weights", variables.len(), weights.len());
            return Err(Error::invalid(message).at(Place::Weights));
        }
        Base::Weighted { weights, ample, .. } => {
            let weights = Weights::new(weights, ample.as_deref()).map_err(|error| match error {
                WeightError::Ample { .. } => Error::invalid(error).at(Place::Ample),
                _ => Error::invalid(error).at(Place::Weights),
            })?;
            let toric = weights.variety(&variables);
            (weights, toric)
        }
        Base::Toric { rays, cones, .. } => {
            let toric = ToricVariety::from_fan(variables.clone(), rays.clone(), cones.clone())?;
            (Weights::from(&toric), Some(toric))
        }
        _ => return Err(Error::invalid("these equations need a base with weights or a fan").at(Place::Base)),
    };
    Ok(match toric.filter(|_| equations.iter().all(Polynomial::is_zero)) {
        Some(toric) => Space::Toric(toric),
        None => {
            Space::Subvariety(Box::new(Subvariety::new(variables, &weights, equations, normality, control)?))
        }
    })
}

pub(super) fn mark(y: Subvariety, supports: &[&Support], control: &Control) -> Result<Marked, Error> {
    let mut denominators: Vec<i64> = Vec::new();
    let (y, divisors) = loci::mark(supports, |loci| {
        let (y, divisors) = y.mark(loci, control)?;
        let mut multiples: Vec<Divisor> = Vec::new();
        for divisor in divisors {
            let (multiple, denominator) = divisor.integral_multiple()?;
            denominators.push(Divisor::narrow(denominator)?);
            multiples.push(multiple);
        }
        Ok((y, multiples))
    })?;
    Ok(Marked {
        variety: Arc::new(y),
        divisors: divisors.iter().map(Divisor::components).collect(),
        denominators,
    })
}

/// Why a base cannot be blown up. A weighted projective space is given the well-formed weights that can.
pub(super) fn not_in_cox_coordinates(base: &Base) -> Error {
    let mut message = "only a toric variety in its Cox coordinates can be blown up: no equations, and weights that are well formed".to_owned();
    if let Base::Weighted { variables, weights, .. } = base
        && weights.iter().all(|weight| weight.len() == 1 && weight[0].is_positive())
    {
        // The other weights have a common factor, so a variable occurs in functions only by that power.
        let weights = vector::primitive(weights.concat());
        let others = |i: usize| weights.iter().enumerate().filter(move |(j, _)| *j != i);
        let powers =
            (0..weights.len()).map(|i| others(i).fold(Integer::ZERO, |g, (_, w)| g.gcd(w))).collect_vec();
        let reduced = vector::primitive(weights.iter().zip(&powers).map(|(w, k)| w * k).collect());
        let power = |(x, k): (&String, &Integer)| if k.is_one() { x.clone() } else { format!("{x}^{k}") };
        let coordinates = variables.iter().zip(&powers).map(power).join(", ");
        message += &format!(
            "; this space has the weights [{}] in the coordinates {coordinates}",
            reduced.iter().format(", ")
        );
    }
    Error::invalid(message).at(Place::Base)
}
