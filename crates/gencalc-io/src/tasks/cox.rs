//! The Cox ring of a base.

use exact::{Control, NumberField};
use gencalc::{Base, Contraction, CoxRing, Method, Options, StrictTransform, Surface};

use super::request::Request;
use crate::error::{Error, ErrorKind};
use crate::listing::Listing;
use crate::problem::{ProblemFile, constant_warning, ground};
use crate::surface::SurfaceReport;
use crate::warning::Warning;

impl ProblemFile {
    /// Minimal generators of the Cox ring of a file that has only a base.
    ///
    /// If the search for generators reaches its limit, or that for relations is stopped, what has been
    /// found is returned, and [`Listing::stopped`] says why.
    pub fn cox(&self, request: &Request, control: &Control) -> Result<Listing, Error> {
        let (partial, options) = request.begin(self)?;
        self.check_classes(request)?;
        let contraction = contraction(&request.contract, self.base(), self.number_field())?;
        partial.lock().warnings = warnings(request, self.base(), self.number_field());
        let cox = self.cox_ring(&contraction, &options, control)?;
        let surface = cox.surface.clone().map(|surface| report(surface, self.base(), request));
        if cox.ring.complete && surface.is_none() && (request.cones || !request.zariski.is_empty()) {
            return Err(limit(&cox, &options));
        }
        let substitution = cox.substitution().map_err(|error| self.placed(&error))?;
        {
            let mut listing = partial.lock();
            listing.set_ring(cox.ring.clone());
            (listing.surface, listing.substitution) = (surface, substitution);
            listing.partial = cox.partial.clone();
            listing.not_done.retain(|flag| {
                if cox.ring.complete {
                    ["hilbert-series", "relations"].contains(flag)
                } else {
                    *flag != "explain"
                }
            });
            if !cox.ring.complete {
                listing.stop(&limit(&cox, &options));
                return Ok(listing.clone());
            }
        }
        partial.finish(
            || cox.hilbert_series(control).map_err(|error| self.placed(&error)),
            || cox.relations(control).map_err(|error| self.placed(&error)),
        )
    }

    pub(super) fn cox_ring(
        &self,
        contraction: &Contraction,
        options: &Options,
        control: &Control,
    ) -> Result<CoxRing, Error> {
        self.require_bare()?;
        let mut options = options.clone();
        options.field = self.number_field().cloned();
        let cox =
            gencalc::cox(self.base(), contraction, &options, control).map_err(|error| self.placed(&error))?;
        ground::check_names(self.root(), self.number_field(), &cox.ring.variables).map(|()| cox)
    }

    /// The negative curves and cones of a blown-up surface.
    pub(super) fn surface(&self, options: &Options, control: &Control) -> Result<Surface, Error> {
        let mut cox = self.cox_ring(&Contraction::Nothing, options, control)?;
        cox.surface.take().ok_or_else(|| limit(&cox, options).and("the negative curves are not known"))
    }

    fn check_classes(&self, request: &Request) -> Result<(), Error> {
        if !request.cones && request.zariski.is_empty() {
            return Ok(());
        }
        let rank = self.surface_rank("`--cones` and `--zariski`")?;
        request.zariski.iter().find(|class| class.len() != rank).map_or(Ok(()), |class| {
            Err(Error::input(format!(
                "the class {class} has {} entries, but classes have {rank}",
                class.len()
            )))
        })
    }
}

/// The limit at which the search for the generators ended, or why it has no end. For a complete ring, why
/// nothing is known of its surface.
pub(super) fn limit(cox: &CoxRing, options: &Options) -> Error {
    let Some(met) = &cox.limit else {
        return Error::new(
            ErrorKind::Limit,
            "the base is not complete, or its resolution is beyond the limit of 128 curves",
        );
    };
    if cox.partial.as_ref().is_some_and(|partial| partial.is_infinite) {
        return Error::new(ErrorKind::Limit, format!("the Cox ring is not finitely generated: {met}"))
            .with_help("`--max-degree D` lists the generators among the forms of degree up to D");
    }
    let flag = match options.max_degree {
        Some(degree) => format!("--max-degree {degree}"),
        None => format!("--max-multiple {}", options.max_multiple),
    };
    Error::new(ErrorKind::Limit, format!("the search for generators reached the limit of {flag}, at {met}"))
        .with_help("`--max-degree D` searches the forms of degree up to D, however long that takes")
}

fn report(surface: Surface, base: &Base, request: &Request) -> SurfaceReport {
    let decompose = |class: &gencalc::Weight| (class.clone(), surface.zariski_decomposition(class));
    SurfaceReport {
        noun: if matches!(base, Base::Blowup { .. }) { "plane" } else { "surface" },
        cones: request.cones.then(|| [surface.effective_cone(), surface.nef_cone()]),
        decompositions: request.zariski.iter().map(decompose).collect(),
        surface,
    }
}

fn contraction(curves: &[String], base: &Base, field: Option<&NumberField>) -> Result<Contraction, Error> {
    let curve = |text: &String| {
        if let Some(index) = base.centres().iter().position(|(name, _)| name == text.trim()) {
            return Ok(StrictTransform::Exceptional(index));
        }
        polyring::Reader::new(base.variables(), field)
            .factors(text)
            .map(StrictTransform::Hypersurface)
            .map_err(|error| {
                Error::input(format!("in `--contract {text}`: {error}"))
                    .with_help("give `singular`, or names of exceptional curves and equations of others")
            })
    };
    match curves {
        [] => Ok(Contraction::Nothing),
        [word] if word == "singular" => Ok(Contraction::Singular),
        curves => curves.iter().map(curve).collect::<Result<_, _>>().map(Contraction::Curves),
    }
}

/// The parts of a request that have no effect.
fn warnings(request: &Request, base: &Base, field: Option<&NumberField>) -> Vec<Warning> {
    let options = &request.options;
    let unused = [
        ("method", options.method != Method::Auto),
        ("keep-redundant", options.keep_redundant),
        ("subtorus", options.subtorus.is_some()),
        ("only-moveable", options.only_moveable),
    ];
    let unused = unused.iter().filter(|(_, is_given)| *is_given);
    let constants = request.contract.iter().filter_map(|text| constant_warning(text, base, field));
    unused
        .map(|(flag, _)| Error::input(format!("`--{flag}` has no effect on a Cox ring")))
        .chain(constants.map(|warning| warning.and("`--contract` passes over it")))
        .map(Warning)
        .collect()
}
