//! The Cox ring of a base.

use alg_var::Normality;
use cox_ring::{Contraction, Findings, Substitution, Surface};
use exact::{Control, Integer, vector};
use graded::{Generator, HilbertSeries, Relation, Ring, Verdict, Verification};
use polyring::Polynomial;
use polytope::Cone;
use toric_var::{ToricVariety, Variety};

use crate::problem::{Space, check_one_field};
use crate::{Base, Error, FanBase, Options, Place};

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
    whole: cox_ring::CoxRing,
}

impl CoxRing {
    /// Decides whether the elements lie in this ring and generate it.
    pub fn verify(&self, elements: &[Generator], control: &Control) -> Result<Verdict, Error> {
        Ok(self.verify_up_to(elements, None, control)?.verdict)
    }

    /// Like [`verify`](Self::verify), and says how far the check without a bound went. On a blow-up
    /// it fills all classes of forms up to the degree `level`.
    pub fn verify_up_to(
        &self,
        elements: &[Generator],
        level: Option<&Integer>,
        control: &Control,
    ) -> Result<Verification, Error> {
        let all = self.ring.generators.iter().chain(elements).filter_map(|g| g.function.number_field());
        check_one_field(Polynomial::common_field(&self.ring.equations).into_iter().chain(all))?;
        Ok(self.whole.verify(elements, level, control)?)
    }

    /// After a contraction the generators are listed as plane curves, between which the relations hold
    /// only up to powers of the contracted curves. These are functions that satisfy them exactly.
    pub fn substitution(&self) -> Result<Option<Substitution>, Error> {
        Ok(self.whole.substitution()?)
    }

    /// The Hilbert series. On a blow-up it is read off the leading monomials of the relations.
    pub fn hilbert_series(&self, control: &Control) -> Result<HilbertSeries, Error> {
        let rank = self.ring.generators.first().map_or(0, |g| g.degree.len() - self.ring.torsion.len());
        let free: Vec<Vec<Integer>> =
            self.ring.generators.iter().map(|g| g.degree[..rank].to_vec()).collect();
        if free.iter().any(|degree| vector::is_zero(degree)) || !Cone::from_rays(rank, &free).is_pointed() {
            return Err(
                Error::invalid("there is no Hilbert series: the grading is not positive").at(Place::Base)
            );
        }
        let relations = self.ring.relations.clone().map_or_else(|| self.relations(control), Ok)?;
        Ok(HilbertSeries::from_relations(&self.ring, &relations, control)?)
    }

    /// Minimal generators of the ideal of relations, as [`Options::relations`] gives them at once.
    pub fn relations(&self, control: &Control) -> Result<Vec<Relation>, Error> {
        Ok(self.whole.relations(control)?)
    }
}

/// Minimal generators of the Cox ring of a base.
///
/// On a blow-up the search for generators ends, with an incomplete result, at forms of degree above
/// [`Options::max_degree`], or else at a size that [`Options::max_multiple`] sets.
pub fn cox(
    base: &Base,
    contraction: &Contraction,
    options: &Options,
    control: &Control,
) -> Result<CoxRing, Error> {
    base.check_field(&[])?;
    let space = base.build(Normality::Check, control).map_err(|error| base.with_advice(error, control))?;
    let is_surface = matches!(&space, Space::Blowup(x) if x.dimension() == 2)
        || matches!(&space, Space::ToricBlowup(x) if x.intersections().is_some());
    if *contraction != Contraction::Nothing && !is_surface {
        return Err(Error::invalid(
            "curves can be contracted only on a blown-up plane or toric surface that is complete",
        )
        .at(Place::Base));
    }
    let publish = |generator: &Generator| options.publish(generator);
    let mut settings = cox_ring::Options::default();
    settings.explain = options.explain;
    (settings.limit, settings.max_degree) = (options.max_multiple, options.max_degree);
    settings.observer = options.observer.is_some().then_some(&publish);
    let whole = match space {
        Space::Toric(x) => cox_ring::CoxRing::of_toric(&x),
        Space::Fan(fan) => of_fan(base, &fan, options, control)?,
        Space::Blowup(x) => cox_ring::CoxRing::of_blowup(&x, contraction, &settings, control)?,
        Space::ToricBlowup(x) => cox_ring::CoxRing::of_toric_blowup(&x, contraction, &settings, control)?,
        Space::AffineBlowup(_) => {
            let x = base.blown_up(ToricVariety::affine_space(base.variables().to_vec()), control)?;
            cox_ring::CoxRing::of_toric_blowup(&x, contraction, &settings, control)?
        }
        Space::Subvariety(_) if base.equations().is_empty() => {
            let message = "the weights are not well formed, so the variables are not the Cox coordinates of their quotient";
            return Err(Error::invalid(message).at(Place::Weights));
        }
        Space::Embedded(_) | Space::Curve(_) | Space::Subvariety(_) => {
            let message = "the class group of a base given by equations is not known; describe it as a blow-up, a fan or a divisorial fan";
            return Err(Error::invalid(message).at(Place::Base));
        }
    };
    let mut ring = whole.ring.clone();
    ring.relations = (options.relations && ring.complete).then(|| whole.relations(control)).transpose()?;
    Ok(CoxRing {
        ring,
        surface: whole.surface.clone(),
        limit: whole.limit.clone(),
        partial: whole.partial.clone(),
        whole,
    })
}

/// The points below the slices are told apart only where the ring needs that.
fn of_fan(
    base: &Base,
    fan: &FanBase,
    options: &Options,
    control: &Control,
) -> Result<cox_ring::CoxRing, Error> {
    let (x, _) =
        fan.mark(&[], Normality::Check, control).map_err(|error| base.with_advice(error, control))?;
    let refusal = match cox_ring::CoxRing::of_fan(&x) {
        Err(refusal @ cox_ring::Error::IrrationalSlice) => Error::from(refusal),
        outcome => return Ok(outcome?),
    };
    let (split, needed) = fan.split(x.number_field().or(options.field.as_ref()), control)?;
    let (x, _) = split.mark(&[], Normality::Check, control)?;
    cox_ring::CoxRing::of_fan(&x).map_err(|error| {
        match needed.filter(|_| error == cox_ring::Error::IrrationalSlice) {
            Some(field) => refusal.and(&format!("The line field = \"{field}\" would do")),
            None => error.into(),
        }
    })
}
