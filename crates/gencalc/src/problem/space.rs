//! A base that has passed its checks, without and with divisors.

use std::sync::Arc;

use alg_var::{AffineBlowup, Blowup, Curve, EmbeddedVariety, Subvariety, ToricBlowup};
use toric_var::{Components, ToricVariety, Variety};

use super::description::FanBase;

/// A base that has passed its checks.
pub(crate) enum Space {
    Toric(ToricVariety),
    Blowup(Blowup),
    ToricBlowup(Box<ToricBlowup>),
    AffineBlowup(AffineBlowup),
    Embedded(EmbeddedVariety),
    Curve(Box<Curve>),
    Subvariety(Box<Subvariety>),
    /// A fan is checked when it is marked, since its quotient depends on the divisors.
    Fan(Box<FanBase>),
}

/// A variety with primes, and some divisors on it.
pub(crate) struct Marked {
    pub(crate) variety: Arc<dyn Variety>,
    pub(crate) divisors: Vec<Components>,
    /// What each divisor has to be divided by.
    pub(crate) denominators: Vec<i64>,
}

impl From<(Arc<dyn Variety>, Vec<Components>)> for Marked {
    fn from((variety, divisors): (Arc<dyn Variety>, Vec<Components>)) -> Self {
        Self { denominators: vec![1; divisors.len()], variety, divisors }
    }
}
