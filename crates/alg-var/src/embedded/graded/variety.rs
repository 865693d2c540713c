//! The checks that equations give a normal subvariety of a toric variety.

use std::sync::OnceLock;

use exact::{Control, Stopped};
use itertools::Itertools;
use polyring::{Ideal, Polynomial};
use toric_var::Weights;

use super::super::error::EmbeddedError;
use super::super::jacobian::{Tolerance, Verdict};
use super::super::variety::{Ambient, EmbeddedVariety, Normality, without_irrelevant};
use super::space::Space;

pub(super) const SEVERAL: EmbeddedError = EmbeddedError::NotNormal("it has several components");

/// A normal closed subvariety of a toric variety, of positive dimension.
#[derive(Clone, Debug)]
pub struct Subvariety {
    pub(super) space: Space,
    pub(super) cone: EmbeddedVariety,
    /// The variables that are not zero on it.
    pub(super) present: Vec<usize>,
}

impl Subvariety {
    /// The zeros of some equations in the toric variety whose variables have these weights. They must be
    /// normal in those variables, off the irrelevant set.
    pub fn new(
        variables: Vec<String>,
        weights: &Weights,
        equations: &[Polynomial],
        normality: Normality,
        control: &Control,
    ) -> Result<Self, EmbeddedError> {
        let (n, space) = (variables.len(), Space::new(weights, variables.len()));
        if let Some(i) = equations.iter().position(|f| !f.is_zero() && space.degree_of(f).is_none()) {
            return Err(EmbeddedError::InhomogeneousEquation(i));
        }
        control.begin("checking that the base is normal", None);
        let generators = equations.iter().filter(|f| !f.is_zero()).cloned().collect_vec();
        let given = Ideal::new(n, generators.clone(), control)?;
        let ideal = without_irrelevant(given.clone(), &space.irrelevant, control)?;
        let dimension = match ideal.dimension() {
            None => return Err(EmbeddedError::Degenerate("the empty set")),
            Some(d) if d <= space.rank() => return Err(EmbeddedError::Degenerate("finitely many points")),
            Some(dimension) => dimension,
        };
        let x = |i: usize| Polynomial::variable(n, i);
        let present = (0..n).filter(|&i| !ideal.contains(&x(i))).collect_vec();
        let is_saturated = ideal == given;
        let irrelevant = space.irrelevant.clone();
        let mut cone = EmbeddedVariety {
            variables,
            projective: false,
            dimension,
            generators,
            ideal,
            complete_from: 1,
            is_cohen_macaulay: OnceLock::new(),
            irrelevant,
        };
        for &i in &present {
            if !cone.is_regular(&x(i), control)? {
                return Err(SEVERAL);
            }
        }
        if has_depth_two(&cone, &present, control)? {
            cone.complete_from = 0;
        }
        let y = Self { space, cone, present };
        match normality {
            Normality::Assume => {}
            _ if y.is_complete() && is_saturated => y.check_part(&[], control)?,
            _ => y.space.weights.charts().iter().try_for_each(|chart| y.check_part(chart, control))?,
        }
        Ok(y)
    }

    /// The dimension.
    pub fn dimension(&self) -> usize {
        self.cone.dimension - self.space.rank()
    }

    /// Whether every section of a degree is a polynomial.
    pub(super) fn is_complete(&self) -> bool {
        self.cone.complete_from == 0
    }

    /// The slice of the cone on which some variables are 1. A chart is its finite quotient.
    fn part(
        &self,
        units: &[usize],
        normality: Normality,
        control: &Control,
    ) -> Result<EmbeddedVariety, EmbeddedError> {
        let n = self.cone.variables.len();
        let ones = units.iter().map(|&i| &Polynomial::variable(n, i) - &Polynomial::one(n));
        let equations = self.cone.generators.iter().cloned().chain(ones).collect();
        EmbeddedVariety::new(Ambient::Affine, self.cone.variables.clone(), equations, normality, control)
    }

    fn check_part(&self, units: &[usize], control: &Control) -> Result<(), EmbeddedError> {
        match self.part(units, Normality::Check, control) {
            Ok(part) if part.dimension + units.len() == self.cone.dimension => Ok(()),
            Err(EmbeddedError::Degenerate("the empty set")) => Ok(()),
            Ok(_) | Err(EmbeddedError::Degenerate(_)) => Err(SEVERAL),
            Err(error) => Err(error.on_curve(self.dimension() == 1)),
        }
    }

    /// True only if the cone is smooth off the irrelevant set.
    pub(super) fn seems_smooth(&self, control: &Control) -> Result<bool, Stopped> {
        for chart in self.space.weights.charts() {
            match self.part(chart, Normality::Assume, control) {
                Ok(part) if !matches!(part.jacobian(Tolerance::Empty, control).glance()?, Verdict::Full) => {
                    return Ok(false);
                }
                Err(EmbeddedError::Stopped(stopped)) => return Err(stopped),
                _ => {}
            }
        }
        Ok(true)
    }

    /// Whether some polynomials have no common zero on the variety.
    pub(super) fn misses(&self, polynomials: &[Polynomial], control: &Control) -> Result<bool, Stopped> {
        let zeros = self.cone.ideal.with(polynomials, control)?;
        Ok(!self.space.weights.has_zero(&zeros, &[], control)?)
    }
}

/// Whether the irrelevant set has grade two: a variable that vanishes on it leaves a saturated ideal.
fn has_depth_two(cone: &EmbeddedVariety, present: &[usize], control: &Control) -> Result<bool, Stopped> {
    let n = cone.variables.len();
    for set in &cone.irrelevant {
        let variables =
            set.iter().filter(|i| present.contains(i)).map(|&i| Polynomial::variable(n, i)).collect_vec();
        if !cone.is_small(&cone.ideal.with(&variables, control)?) {
            return Ok(false);
        } else if cone.ideal.basis().len() > n - cone.dimension {
            let section = cone.ideal.with(&variables[..1], control)?;
            if without_irrelevant(section.clone(), std::slice::from_ref(set), control)? != section {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
