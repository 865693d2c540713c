//! Which argument gives the generators of a blow-up, and what is said where none does.

use alg_var::{Class, ToricBlowup};
use exact::prelude::*;
use exact::{Control, Rational, vector};
use graded::{Error, Log, Proof};
use itertools::Itertools;

use crate::big::{BigSurface, infinite_generation, is_big};
use crate::curve::{Curve, weight};
use crate::del_pezzo::WeakDelPezzo;
use crate::lattice::Pairing;
use crate::limits::Limits;
use crate::pieces::Pieces;
use crate::rees::{self, Searched};
use crate::threefold::Threefold;
use crate::{Options, open};

/// From this rank on, the negative curves are looked for first. A search by Gröbner bases comes before the
/// nef cone only if they are few, and the rank is below the second number.
const HIGH_RANKS: [usize; 2] = [5, 9];
/// With several centres they are also looked for first if the resolution has no higher rank than this.
const SMALL_RESOLUTION: usize = 11;
const FEW_CURVES: usize = 24;

/// Generators of the Cox ring of a blow-up, with the argument that they are complete if there is one.
#[derive(Clone, Debug)]
pub(crate) struct Found {
    pub(crate) curves: Vec<Curve>,
    /// The argument, or else what ended the search.
    pub(crate) proof: Result<Proof, String>,
    /// Whether that is a reason why the ring is not finitely generated.
    pub(crate) is_infinite: bool,
    /// The negative curves of a weak del Pezzo surface, or of another with big -K.
    pub(crate) del_pezzo: Option<WeakDelPezzo>,
    pub(crate) big: Option<BigSurface>,
    /// Classes in which the relations are generated, if the search gave them.
    pub(crate) relations: Option<Vec<Class>>,
}

impl Found {
    pub(crate) fn new(curves: Vec<Curve>, proof: Result<Proof, String>) -> Self {
        Self { curves, proof, is_infinite: false, del_pezzo: None, big: None, relations: None }
    }

    /// The class of each generator, if they are complete.
    pub(crate) fn classes(self) -> Option<Vec<Class>> {
        self.proof.ok().map(|_| self.curves.into_iter().map(|curve| curve.class).collect())
    }
}

/// Shows each element to the observer once.
pub(crate) fn publisher<'a>(options: &'a Options<'_>) -> impl FnMut(&[Curve]) + 'a {
    let mut shown: Vec<Curve> = Vec::new();
    move |curves| {
        for (observe, curve) in options.observer.iter().cartesian_product(curves) {
            if !shown.contains(curve) {
                observe(&curve.generator());
                shown.push(curve.clone());
            }
        }
    }
}

/// The generators of any blown-up toric variety.
pub(crate) fn of_toric_blowup(
    x: &ToricBlowup,
    options: &Options<'_>,
    log: &mut Log,
    control: &Control,
) -> Result<Found, Error> {
    let mut publish = publisher(options);
    if !x.toric().is_complete() {
        let (curves, proof) = open::generators(x, Limits::new(options), &mut publish, log, control)?;
        return Ok(Found::new(curves, proof));
    }
    let mut search = |limits: Limits, log: &mut Log| {
        let Searched { elements, relations } = rees::search(x, limits, &mut publish, log, control)?;
        let relations = match relations {
            Ok(relations) => Some(relations),
            Err(limit) => return Ok(Found::new(elements, Err(limit))),
        };
        let curves = Pieces::new(x, None, control)
            .minimal_generators(&elements.into_iter().map(|e| e.class).collect_vec())?;
        Ok(Found { relations, ..Found::new(curves, Ok(Proof::ReesAlgebra)) })
    };
    choose(x, Limits::new(options), &mut search, log, control)
}

/// A search for generators within some limits.
pub(crate) type Search<'a> = &'a mut dyn FnMut(Limits, &mut Log) -> Result<Found, Error>;

/// Tries the theorems, and a search. Where -K is big on a surface, the search is sure to end, and has no limit.
pub(crate) fn choose(
    x: &ToricBlowup,
    limits: Limits,
    search: Search<'_>,
    log: &mut Log,
    control: &Control,
) -> Result<Found, Error> {
    if limits.is_short() {
        return search(limits, log);
    } else if let Some(threefold) = Threefold::recognise(x, control)? {
        return Ok(Found::new(threefold.generators(control)?, Ok(Proof::DelPezzoThreefold)));
    } else if x.dimension() != 2 {
        return search(limits, log);
    } else if let Some(reason) = infinite_generation(x, control)? {
        return Ok(Found { is_infinite: true, ..Found::new(Vec::new(), Err(reason)) });
    }
    let is_small =
        || x.resolution(control).is_ok_and(|resolution| resolution.smooth().rank() <= SMALL_RESOLUTION);
    let is_early = x.rank() >= HIGH_RANKS[0] || (x.names().len() > 1 && is_small());
    let mut big = if is_early { BigSurface::recognise(x, false, control)? } else { None };
    let has_many =
        big.as_ref().is_some_and(|big| big.curve_count() > FEW_CURVES || x.rank() >= HIGH_RANKS[1]);
    if let Some(found) = by_nef_cone(x, big.as_ref().filter(|_| has_many), log, control)? {
        return Ok(found);
    }
    let found = search(if has_many { limits.lifted() } else { limits }, log)?;
    if found.proof.is_ok() || has_many || limits.unit.is_none() {
        return Ok(found);
    } else if big.is_none() {
        if !shows_big(x, &found.curves) && !is_big(x, control)? {
            return Ok(found);
        }
        big = BigSurface::recognise(x, true, control)?;
    }
    by_nef_cone(x, big.as_ref(), log, control)?.map_or_else(|| search(limits.lifted(), log), Ok)
}

fn by_nef_cone(
    x: &ToricBlowup,
    big: Option<&BigSurface>,
    log: &mut Log,
    control: &Control,
) -> Result<Option<Found>, Error> {
    let Some(big) = big else { return Ok(None) };
    let Some(classes) = big.generator_classes(control)? else { return Ok(None) };
    let title = format!(
        "-K is big, with {} negative curves; the generators lie in {} classes",
        big.curve_count(),
        classes.len()
    );
    log.step(title, []);
    let curves = Pieces::new(x, Some(big), control).minimal_generators(&classes)?;
    Ok(Some(Found { big: Some(big.clone()), ..Found::new(curves, Ok(Proof::BigAnticanonical)) }))
}

/// Whether -K is some of these divisors plus a class of positive square and level, which is big by Riemann-Roch.
fn shows_big(x: &ToricBlowup, divisors: &[Curve]) -> bool {
    let Some(pairing) = Pairing::of(x) else { return false };
    let given = vector::to_rational(&weight(&(&x.canonical_class() * -1))[..x.rank()]);
    let negative = divisors.iter().map(|c| &c.class).filter(|c| pairing.scaled(c, c) < 0).collect_vec();
    pairing.decompose(&given, &negative).is_some_and(|(positive, parts)| {
        // The positive part is orthogonal to the rest of -K.
        let square: Rational = -vector::pairing(&positive, &pairing.linear_form(&x.canonical_class()));
        parts.iter().all(|(_, a)| !a.is_negative())
            && square.is_positive()
            && vector::pairing(&positive, &x.level()).is_positive()
    })
}

/// The class of each minimal generator of the Cox ring of a blown-up toric variety, unless the search
/// for them reaches this [limit](Options::limit).
pub fn toric_generator_classes(
    x: &ToricBlowup,
    limit: i64,
    control: &Control,
) -> Result<Option<Vec<Class>>, Error> {
    let found = of_toric_blowup(x, &Options { limit, ..Options::default() }, &mut Log::new(false), control)?;
    Ok(found.classes())
}
