//! What is known of a Cox ring whose generators are not.

use alg_var::ToricBlowup;
use exact::Control;
use graded::Error;
use itertools::Itertools;

use crate::curve::Curve;
use crate::found::Found;
use crate::lattice::Pairing;
use crate::limits::Limits;
use crate::pieces::{Pieces, sorted};
use crate::rees::sweep;
use crate::surface::NegativeCurve;

/// What a search has learnt that did not end.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Findings {
    /// Up to this [degree](ToricBlowup::form_degree) of forms, the listed elements are just the minimal generators.
    pub degree: i64,
    /// On a surface, all negative curves up to that degree.
    pub negative_curves: Vec<NegativeCurve>,
    /// Whether it is proved that the ring is not finitely generated.
    pub is_infinite: bool,
}

impl Findings {
    /// Fills all classes of low degree, whose minimal generators then take the place of the elements there.
    pub(crate) fn new(
        x: &ToricBlowup,
        found: &mut Found,
        limits: Limits,
        control: &Control,
    ) -> Result<Self, Error> {
        let swept = sweep(x, limits.reduced(), control)?;
        let low = Pieces::new(x, None, control)
            .minimal_generators(&swept.elements.into_iter().map(|e| e.class).collect_vec())?;
        let pairing = Pairing::of(x);
        let negative = |curve: &Curve| NegativeCurve::new(x, pairing.as_ref()?, curve, false);
        let negative_curves = low.iter().filter_map(negative).collect();
        let high = found.curves.drain(..).filter(|curve| x.form_degree(&curve.class) > swept.degree);
        found.curves = sorted(x, low.into_iter().chain(high).collect());
        Ok(Self { degree: swept.degree, negative_curves, is_infinite: found.is_infinite })
    }
}
