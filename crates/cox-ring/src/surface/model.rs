//! A blown-up toric surface with its intersection numbers, and those of its minimal resolution.

use alg_var::{Class, Resolution, ToricBlowup};
use exact::Control;
use polyring::Polynomial;

use crate::Error;
use crate::curve::Curve;
use crate::lattice::Pairing;

#[derive(Clone, Debug)]
pub(crate) struct Model {
    pub(crate) space: ToricBlowup,
    pub(crate) pairing: Pairing,
    resolution: Resolution,
    pub(crate) smooth_pairing: Pairing,
}

impl Model {
    pub(crate) fn new(x: &ToricBlowup, control: &Control) -> Result<Self, Error> {
        let resolution = x.resolution(control);
        control.check()?;
        let resolution = resolution.map_err(Error::invalid)?;
        let pairing = |y: &ToricBlowup| {
            Pairing::of(y).ok_or_else(|| Error::invalid("the intersection numbers are too large"))
        };
        Ok(Self {
            space: x.clone(),
            pairing: pairing(x)?,
            smooth_pairing: pairing(resolution.smooth())?,
            resolution,
        })
    }

    pub(crate) fn smooth(&self) -> &ToricBlowup {
        self.resolution.smooth()
    }

    pub(crate) fn is_negative(&self, curve: &Curve) -> bool {
        self.pairing.scaled(&curve.class, &curve.class) < 0
    }

    /// The class of a curve's strict transform on the resolution.
    pub(crate) fn resolved(&self, curve: &Curve) -> Class {
        match curve.exceptional_index(&self.space) {
            _ if self.smooth().rank() == self.space.rank() => curve.class.clone(),
            Some(i) => self.smooth().exceptional_class(i),
            None => self.smooth().class_of(&self.resolution.strict_transform(&curve.form)),
        }
    }

    /// The classes of the curves that resolve the singular points of the base.
    pub(crate) fn resolving_curves(&self) -> impl Iterator<Item = Class> {
        let n = self.smooth().variables().len();
        (self.space.variables().len()..n).map(move |i| self.smooth().class_of(&Polynomial::variable(n, i)))
    }
}
