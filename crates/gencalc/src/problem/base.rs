//! From the description of a base to a variety that has passed its checks.

use alg_var::{
    AffineBlowup, Ambient, Blowup, Centre, Curve, EmbeddedError, EmbeddedVariety, Normality, ToricBlowup,
};
use exact::Control;
use polyring::Polynomial;
use toric_var::{FanError, ToricVariety};

use super::description::Base;
use super::space::Space;
use super::weighted;
use crate::{Error, Place};

impl Base {
    pub(crate) fn build(&self, normality: Normality, control: &Control) -> Result<Space, Error> {
        let variables = self.variables().to_vec();
        if let Some(i) = self.equations().iter().position(|f| f.variable_count() != variables.len()) {
            return Err(
                Error::invalid("the equation is in other variables than the base").at(Place::Equation(i))
            );
        }
        let has_none = |equations: &[Polynomial]| equations.iter().all(Polynomial::is_zero);
        Ok(match self {
            Self::Point => Space::Toric(ToricVariety::point()),
            Self::DivisorialFan(fan) => Space::Fan(fan.clone()),
            Self::Projective { .. } if variables.len() < 2 => {
                return Err(
                    Error::invalid("a projective base needs at least two variables").at(Place::Variables)
                );
            }
            Self::Projective { equations, .. } if has_none(equations) => {
                Space::Toric(ToricVariety::projective_space(variables))
            }
            Self::Affine { equations, .. } if has_none(equations) => {
                Space::Toric(ToricVariety::affine_space(variables))
            }
            Self::Projective { equations, .. } => Space::Embedded(EmbeddedVariety::new(
                Ambient::Projective,
                variables,
                equations.clone(),
                normality,
                control,
            )?),
            Self::Affine { equations, .. } => Space::Embedded(EmbeddedVariety::new(
                Ambient::Affine,
                variables,
                equations.clone(),
                normality,
                control,
            )?),
            Self::Curve { equations, .. } => {
                Space::Curve(Box::new(Curve::affine(variables, equations, control)?))
            }
            Self::Toric { rays, cones, .. } => {
                Space::Toric(ToricVariety::from_fan(variables, rays.clone(), cones.clone())?)
            }
            Self::Weighted { .. } => weighted::build(self, &[], normality, control)?,
            Self::Subvariety { ambient, equations } => {
                weighted::build(ambient, equations, normality, control)?
            }
            Self::ToricBlowup { below, .. } => {
                let Space::Toric(toric) = below.build(normality, control)? else {
                    return Err(weighted::not_in_cox_coordinates(below));
                };
                Space::ToricBlowup(self.blown_up(toric, control)?)
            }
            Self::AffineBlowup { centres, .. } if centres.iter().any(|c| matches!(c.1, Centre::Ideal(_))) => {
                Space::ToricBlowup(self.blown_up(ToricVariety::affine_space(variables), control)?)
            }
            Self::Blowup { centres, .. } => {
                let mut space = Blowup::new(variables).map_err(|e| Error::invalid(e).at(Place::Variables))?;
                for (i, (name, centre)) in centres.iter().enumerate() {
                    space = space
                        .blow_up_advising(name.clone(), centre, self.variables())
                        .map_err(|e| Error::invalid(e).at(Place::Centre(i)))?;
                }
                Space::Blowup(space)
            }
            Self::AffineBlowup { centres, .. } => {
                let space =
                    AffineBlowup::new(variables).map_err(|e| Error::invalid(e).at(Place::Variables))?;
                Space::AffineBlowup(centres.iter().enumerate().try_fold(
                    space,
                    |space, (i, (name, centre))| {
                        space
                            .blow_up(name.clone(), centre)
                            .map_err(|e| Error::invalid(e).at(Place::Centre(i)))
                    },
                )?)
            }
        })
    }

    /// A toric variety, blown up in the centres of this base.
    pub(crate) fn blown_up(&self, toric: ToricVariety, control: &Control) -> Result<Box<ToricBlowup>, Error> {
        let mut space = ToricBlowup::new(toric).map_err(|e| Error::invalid(e).at(Place::Base))?;
        for (i, (name, centre)) in self.centres().iter().enumerate() {
            let next = space.blow_up(name.clone(), centre, control);
            control.check()?;
            space = next.map_err(|e| Error::invalid(e).at(Place::Centre(i)))?;
        }
        Ok(Box::new(space))
    }
}

impl From<FanError> for Error {
    fn from(error: FanError) -> Self {
        let place = match error {
            FanError::VariableCount { .. } => Place::Variables,
            FanError::Ray(i, _) => Place::Ray(i),
            FanError::Cone(i, _) | FanError::Overlap(_, i) => Place::Cone(i),
            _ => Place::Base,
        };
        Self::invalid(error).at(place)
    }
}

impl From<EmbeddedError> for Error {
    fn from(error: EmbeddedError) -> Self {
        let place = match error {
            EmbeddedError::Stopped(stopped) => return stopped.into(),
            EmbeddedError::TooLarge(error) => return error.into(),
            EmbeddedError::InhomogeneousEquation(i) => Place::Equation(i),
            EmbeddedError::NoDivisor(i, _) => Place::Divisor(i),
            _ => Place::Base,
        };
        Self::invalid(error).at(place)
    }
}
