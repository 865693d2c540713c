//! Generators of the Cox ring of points of projective space: by a theorem as far as one applies, and then point by point.

use alg_var::{Blowup, Class, ToricBlowup};
use exact::Control;
use graded::{Error, Log, Proof};

use super::algebra::CoxAlgebra;
use super::{normal_curve, stages};
use crate::Options;
use crate::curve::Curve;
use crate::del_pezzo::WeakDelPezzo;
use crate::found::{Found, choose, publisher};
use crate::limits::Limits;

/// The number of blow-ups up to which a theorem gives the classes of the generators, with those.
struct Start {
    stage: usize,
    classes: Vec<Class>,
    proof: Proof,
    del_pezzo: Option<WeakDelPezzo>,
}

fn start(x: &Blowup, control: &Control) -> Result<Start, Error> {
    for stage in (0..=x.names().len()).rev() {
        let y = x.stage(stage);
        if y.dimension() == 2
            && stage <= 8
            && let Some(surface) = WeakDelPezzo::recognise(&y, control)?
        {
            return Ok(Start {
                stage,
                classes: surface.generator_classes(),
                proof: Proof::DelPezzo,
                del_pezzo: Some(surface),
            });
        }
        if let Some(classes) = normal_curve::generator_classes(&y) {
            return Ok(Start { stage, classes, proof: Proof::NormalCurve, del_pezzo: None });
        }
    }
    Ok(Start { stage: 0, classes: vec![Class::new(1, [])], proof: Proof::CoxCoordinates, del_pezzo: None })
}

/// Starts where a theorem leaves off, and takes the other points one by one.
pub(crate) fn generators(
    x: &Blowup,
    options: &Options<'_>,
    log: &mut Log,
    control: &Control,
) -> Result<Found, Error> {
    let count = x.names().len();
    let Start { stage, classes, proof, del_pezzo } = start(x, control)?;
    log.step(format!("After {stage} blow-ups, the generators lie in {} classes", classes.len()), []);
    let first = CoxAlgebra::new(&x.stage(stage), del_pezzo.as_ref(), control).minimal_generators(&classes)?;
    let mut show = publisher(options);
    let mut publish =
        |curves: &[Curve]| options.observer.iter().for_each(|_| show(&stages::transforms(x, curves)));
    publish(&first);
    if stage == count {
        return Ok(Found { del_pezzo, ..Found::new(first, Ok(proof)) });
    }
    let mut search = |limits: Limits, log: &mut Log| {
        let mut curves = first.clone();
        for k in stage + 1..=count {
            let (next, limit) = stages::advance(&x.stage(k), &curves, limits, control)?;
            log.step(format!("Blow up {}: {} generators", x.names()[k - 1], next.len()), []);
            curves = next;
            publish(&curves);
            if let Some(limit) = limit {
                return Ok(Found::new(stages::transforms(x, &curves), Err(limit)));
            }
        }
        Ok(Found::new(curves, Ok(Proof::Subduction)))
    };
    let found = choose(&over_toric(x), Limits::new(options), &mut search, log, control)?;
    Ok(if found.is_infinite { Found { curves: stages::transforms(x, &first), ..found } } else { found })
}

pub(crate) fn over_toric(x: &Blowup) -> ToricBlowup {
    x.over_toric().expect("the centres have passed the same tests")
}

/// The class of each minimal generator of the Cox ring, unless the search for them reaches this
/// [limit](Options::limit).
pub fn generator_classes(x: &Blowup, limit: i64, control: &Control) -> Result<Option<Vec<Class>>, Error> {
    let found = generators(x, &Options { limit, ..Options::default() }, &mut Log::new(false), control)?;
    Ok(found.classes())
}
