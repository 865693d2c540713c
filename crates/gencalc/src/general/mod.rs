//! The first algorithm of Ilten and Kastner. Steps 1 to 12 build a list L over which the algebra is
//! finite and birational; step 13 normalises by bounding and filling, without a presentation.

mod completion;
mod list;

use exact::Control;
use graded::{Log, minimise, sections};
use list::List;
use pdivisor::{PDivisor, Ray};
use rayon::prelude::*;
use toric_var::RationalFunction;

use crate::abilities::{TorusAction, abilities};
use crate::bounded::minimal_generators;
use crate::{Error, Generator, Method, Options, Proof, Ring, bound, torus};

pub(crate) fn run(
    divisor: &PDivisor,
    options: &Options,
    log: &mut Log,
    control: &Control,
) -> Result<Ring, Error> {
    describe_subdivision(divisor, log);
    let rays = sections_on_rays(divisor, log, control)?;
    let mut list = List::new(divisor, control);
    list.collect(rays, log)?;
    list.complete_lattice(log)?;
    list.complete_function_field(log)?;
    normalise(divisor, list.into_elements(), options, log, control)
}

/// Step 1, which the test that D is a p-divisor has already taken.
fn describe_subdivision(divisor: &PDivisor, log: &mut Log) {
    let cones = divisor.chambers().cones();
    let describe = |(i, cone): (usize, &polytope::Cone)| {
        format!(
            "cone {}: {}",
            i + 1,
            itertools::join(cone.generators().into_iter().map(pdivisor::Weight::new), " ")
        )
    };
    let title = format!("Step 1. D is linear on {} cones with {} rays", cones.len(), divisor.rays().len());
    log.step(title, cones.iter().enumerate().map(describe));
}

/// Steps 2 to 6: the sections of the base point free multiple on each ray.
fn sections_on_rays<'a>(
    divisor: &'a PDivisor,
    log: &mut Log,
    control: &Control,
) -> Result<Vec<(&'a Ray, Vec<RationalFunction>)>, Error> {
    control.begin("sections on the rays", Some(divisor.rays().len() as u64));
    let on_ray = |ray: &'a Ray| {
        sections(divisor, &ray.weight(), control).map(|s| (ray, s)).inspect(|_| control.advance(1))
    };
    let rays: Vec<(&Ray, Vec<RationalFunction>)> =
        divisor.rays().par_iter().map(on_ray).collect::<Result<_, _>>()?;
    let describe = |(ray, sections): &(&Ray, Vec<RationalFunction>)| {
        let value = divisor.display_at(&ray.weight());
        format!("ray {}: k = {}, {} sections of {value}", ray.direction, ray.multiple, sections.len())
    };
    let counts = itertools::join(rays.iter().map(|(_, sections)| sections.len()), " + ");
    log.step(format!("Steps 2-6. Base point free multiples: {counts} sections"), rays.iter().map(describe));
    Ok(rays)
}

/// Step 13. The normalisation of H⁰(Y, O)[L] is the algebra, whose pieces are known. Each degree of
/// a bound is completed from L first, so what else it needs is what the normalisation adds.
fn normalise(
    divisor: &PDivisor,
    list: Vec<Generator>,
    options: &Options,
    log: &mut Log,
    control: &Control,
) -> Result<Ring, Error> {
    let variables = divisor.variety().variables();
    let describe = |g: &Generator| format!("{}  {}", g.degree, g.function.display(variables));
    log.step(
        format!("Step 13. Normalise the algebra of the list L, which has {} elements", list.len()),
        list.iter().map(describe),
    );
    let (degrees, proof) = match abilities(divisor).torus_action() {
        Some(TorusAction::Invariant(_)) => {
            let quiet = Options { keep_redundant: false, observer: None, ..options.clone() };
            let ring = torus::on_quotient(divisor, Method::Auto, &quiet, log, control)?;
            (ring.generators.into_iter().map(|g| g.degree).collect(), ring.proof.unwrap_or(Proof::Upgrade))
        }
        _ => bound::fastest(divisor.semiample(), log, control).map(|bound| (bound.degrees, bound.proof))?,
    };
    let minimal = minimal_generators(divisor, &degrees, &list, options, control)?;
    let added: Vec<&Generator> =
        minimal.iter().filter(|g| !g.degree.is_zero() && !list.contains(g)).collect();
    let kept = list.iter().filter(|g| minimal.contains(g)).count();
    log.step(
        format!(
            "Fill from L: the normalisation adds {} generators, and {kept} of L are minimal",
            added.len()
        ),
        added.iter().copied().map(describe),
    );
    let generators = if options.keep_redundant {
        let regular = minimise::regular_functions(divisor, control)?;
        regular.into_iter().chain(list.iter().chain(added).cloned()).collect()
    } else {
        minimal
    };
    let mut ring = Ring::proved(variables, generators, Method::General, proof);
    ring.minimal = !options.keep_redundant;
    Ok(ring)
}
