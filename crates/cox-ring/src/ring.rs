//! The Cox ring of each kind of variety, with its relations.

use alg_var::{Blowup, Class, ToricBlowup};
use exact::{Control, vector};
use graded::relations::{Forms, in_degrees};
use graded::{GradedAlgebra, Log, Method, Proof, Relation, Ring};
use toric_var::ToricVariety;
use tvar_fan::TVariety;

use crate::big::BigSurface;
use crate::curve::{Curve, weight};
use crate::del_pezzo::WeakDelPezzo;
use crate::found::{Found, of_toric_blowup};
use crate::limits::Limits;
use crate::pieces::{Pieces, grading};
use crate::points::{CoxAlgebra, generators, ladder, over_toric};
use crate::surface::{Contracted, Contraction, Descent, Model};
use crate::{Error, Findings, Options, Substitution, Surface, open, rees, toric, trinomial};

/// A Cox ring, and what its generators say about a surface.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CoxRing {
    /// The ring, graded by the class group. It is marked incomplete if the search reached its limit.
    pub ring: Ring,
    /// For a blown-up surface with a complete result, its negative curves and singularities.
    pub surface: Option<Surface>,
    /// For an incomplete result, what the search met and had to stop at, or why the ring is not finitely generated.
    pub limit: Option<String>,
    /// For an incomplete result over a complete base, what is known all the same.
    pub partial: Option<Findings>,
    pub(crate) source: Source,
}

/// What the relations come from.
#[derive(Clone, Debug)]
pub(crate) enum Source {
    Known(Vec<Relation>),
    Blowup(Box<BlownUp>),
}

/// A blow-up with the generators of its own Cox ring, before any contraction.
#[derive(Clone, Debug)]
pub(crate) struct BlownUp {
    pub(crate) space: ToricBlowup,
    /// The same variety, if it was given by points of projective space.
    pub(crate) points: Option<Blowup>,
    found: Found,
    descent: Option<Descent>,
}

impl CoxRing {
    fn presented((ring, relations): (Ring, Vec<Relation>)) -> Self {
        Self { ring, surface: None, limit: None, partial: None, source: Source::Known(relations) }
    }

    /// The Cox ring of a toric variety.
    pub fn of_toric(x: &ToricVariety) -> Self {
        Self::presented((toric::cox_ring(x), Vec::new()))
    }

    /// The Cox ring of a divisorial fan on the line.
    pub fn of_fan(x: &TVariety) -> Result<Self, Error> {
        trinomial::cox_ring(x).map(Self::presented)
    }

    /// The Cox ring of a blow-up, or of a contraction of a blown-up plane.
    pub fn of_blowup(
        x: &Blowup,
        contraction: &Contraction,
        options: &Options<'_>,
        control: &Control,
    ) -> Result<Self, Error> {
        Self::of_centres(over_toric(x), Some(x), contraction, options, control)
    }

    /// The Cox ring of a blown-up toric variety, or of a contraction of such a surface.
    pub fn of_toric_blowup(
        x: &ToricBlowup,
        contraction: &Contraction,
        options: &Options<'_>,
        control: &Control,
    ) -> Result<Self, Error> {
        Self::of_centres(x.clone(), None, contraction, options, control)
    }

    fn of_centres(
        x: ToricBlowup,
        points: Option<&Blowup>,
        contraction: &Contraction,
        options: &Options<'_>,
        control: &Control,
    ) -> Result<Self, Error> {
        let model = match Model::new(&x, control) {
            _ if *contraction != Contraction::Nothing && x.intersections().is_none() => {
                return Err(Error::invalid(
                    "curves can be contracted only on a blown-up plane or toric surface that is complete",
                ));
            }
            Err(Error::Invalid { .. }) if *contraction == Contraction::Nothing => None,
            model => Some(model?),
        };
        let mut log = Log::new(options.explain);
        let mut found = match points {
            Some(points) => generators(points, options, &mut log, control)?,
            None => of_toric_blowup(&x, options, &mut log, control)?,
        };
        let partial = (found.proof.is_err() && x.toric().is_complete())
            .then(|| Findings::new(&x, &mut found, Limits::new(options), control))
            .transpose()?;
        let Found { curves, proof, del_pezzo, big, .. } = &found;
        let generators = curves.iter().map(Curve::generator).collect();
        let mut ring = Ring::proved(x.variables(), generators, Method::Auto, Proof::Subduction);
        (ring.complete, ring.minimal, ring.proof) = (proof.is_ok(), proof.is_ok(), proof.clone().ok());
        (ring.torsion, ring.steps) = (vector::from_i64(x.torsion()), log.into_steps());
        let (mut surface, mut descent): (Option<Surface>, Option<Descent>) = (None, None);
        if let Some(model) = model.filter(|_| ring.complete) {
            let contracted = Contracted::new(&model, curves, contraction)?;
            surface = Some(Surface::new(model, curves.clone(), &contracted));
            if !contracted.curves.is_empty() {
                let plane =
                    points.filter(|_| big.is_none()).map(|y| CoxAlgebra::new(y, del_pezzo.as_ref(), control));
                let pieces = Pieces::new(&x, big.as_ref(), control);
                let h0 = |class: &Class| {
                    plane.as_ref().map_or_else(|| pieces.dimension(&weight(class)), |plane| plane.h0(class))
                };
                descent.insert(Descent::new(contracted, &x, &h0, curves, control)?).rewrite(&mut ring);
            }
        }
        ring.dimension = Some(x.dimension() + ring.generators[0].degree.len() - ring.torsion.len());
        let limit = proof.clone().err();
        let source = Source::Blowup(Box::new(BlownUp { space: x, points: points.cloned(), found, descent }));
        Ok(Self { ring, surface, limit, partial, source })
    }

    /// Minimal generators of the ideal of relations between complete generators.
    pub fn relations(&self, control: &Control) -> Result<Vec<Relation>, Error> {
        self.check_complete()?;
        let BlownUp { space, points, found, descent } = match &self.source {
            Source::Known(relations) => return Ok(relations.clone()),
            Source::Blowup(blown_up) => &**blown_up,
        };
        if !space.toric().is_complete() {
            return Ok(open::relations(space, &found.curves, control)?);
        }
        let forms = found.curves.iter().map(|c| c.form.clone()).collect();
        let map = Forms::new(forms, grading(space, &found.curves));
        // The Cox ring of a del Pezzo surface is a quadratic algebra (the Batyrev-Popov conjecture,
        // completed by Testa, Várilly-Alvarado and Velasco).
        let is_del_pezzo = found.del_pezzo.as_ref().is_some_and(WeakDelPezzo::is_smooth)
            || found.big.as_ref().is_some_and(BigSurface::is_del_pezzo);
        let relations = if is_del_pezzo && space.rank() >= 5 {
            map.quadrics(control)?
        } else if let Some(points) = points {
            map.relations(&ladder(points), control)?
        } else {
            let searched = || rees::search(space, Limits::NONE, &mut |_| (), &mut Log::new(false), control);
            let classes = match &found.relations {
                Some(classes) => classes.clone(),
                None => searched()?.relations.map_err(graded::Error::TooLarge)?,
            };
            in_degrees(&map, &map.grading, classes.iter().map(weight).collect(), control)?
        };
        match descent {
            Some(descent) => descent.relations(&relations, control),
            None => Ok(relations),
        }
    }

    /// After a contraction the generators are listed as plane curves, between which the relations hold
    /// only up to powers of the contracted curves. These are functions that satisfy them exactly.
    pub fn substitution(&self) -> Result<Option<Substitution>, Error> {
        match &self.source {
            Source::Blowup(blown_up) => blown_up.descent.as_ref().map(Descent::substitution).transpose(),
            Source::Known(_) => Ok(None),
        }
    }

    pub(crate) fn check_complete(&self) -> Result<(), Error> {
        let is_infinite = self.partial.as_ref().is_some_and(|partial| partial.is_infinite);
        let error = |text: String| {
            if is_infinite {
                Error::NotFinitelyGenerated { reason: text }
            } else {
                Error::Incomplete { limit: text }
            }
        };
        self.limit.clone().map_or(Ok(()), |limit| Err(error(limit)))
    }
}
