//! The order in which generators enter a convex hull.
//!
//! A lexicographic order keeps the intermediate hulls small. Whether it should start from the first
//! coordinate or the last depends on the cone, and shows early, so both are tried.

use exact::lane::Lane;
use polytope::Hull;

use crate::context::Context;
use crate::error::Interrupt;
use crate::rows::Rows;
use crate::sorting::sorted_indices;

/// A trial ends when the hull has this many facets.
const TRIAL_FACETS: usize = 400;
/// A cone with at most this many more generators than dimensions is easy in any order.
const FEW_EXTRA: usize = 8;

/// The generators in the lexicographic order under which the hull stays small for longer.
pub(crate) fn for_hull<T: Lane>(generators: &Rows<T>, context: &Context) -> Result<Rows<T>, Interrupt> {
    let unsorted = || (0..generators.len()).map(|index| (0, index)).collect();
    let forwards = generators.select(sorted_indices(unsorted(), &|a, b| generators[a].cmp(&generators[b])));
    if generators.len() <= generators.width() + FEW_EXTRA {
        return Ok(forwards);
    }
    let Some(reached) = trial(&forwards, context)? else {
        return Ok(forwards);
    };
    let from_the_end = |a: usize, b: usize| generators[a].iter().rev().cmp(generators[b].iter().rev());
    let backwards = generators.select(sorted_indices(unsorted(), &from_the_end));
    Ok(if trial(&backwards, context)?.is_none_or(|other| other > reached) { backwards } else { forwards })
}

/// The index of the generator with which the hull gets large, if it does so early.
fn trial<T: Lane>(generators: &Rows<T>, context: &Context) -> Result<Option<usize>, Interrupt> {
    let mut hull = Hull::new(generators.width(), 0);
    for (label, generator) in generators.iter().enumerate().take(2 * generators.len() / 3) {
        hull.insert(label, generator, &|| context.check(), |_, _| {})?;
        if hull.facet_count() > TRIAL_FACETS {
            return Ok(Some(label));
        }
    }
    Ok(None)
}
