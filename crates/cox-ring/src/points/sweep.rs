//! The generators of a Cox ring in low degrees, from all classes and with no theorem on which to visit.

use alg_var::{Blowup, Class};
use exact::{Control, Integer};
use graded::{Generator, Verification};

use super::algebra::CoxAlgebra;
use crate::Error;
use crate::curve::Curve;

/// Unless a level is asked for, the most classes that are filled.
const MOST_CLASSES: usize = 4_000;

/// The generators among the forms of degree up to `level`, or else as far as one past the last
/// generator as the limit on classes allows. Records the extent in `outcome`.
pub(crate) fn sweep(
    x: &Blowup,
    level: Option<&Integer>,
    outcome: &mut Verification,
    control: &Control,
) -> Result<Vec<Generator>, Error> {
    let goal = level.cloned().unwrap_or_else(|| &outcome.last_generator + &Integer::ONE);
    let most = if level.is_some() { usize::MAX } else { MOST_CLASSES };
    let mut classes: Vec<Class> = (0..x.names().len()).map(|i| x.exceptional_class(i)).collect();
    for degree in (1..).take_while(|&degree: &i64| Integer::from(degree) <= goal) {
        control.check()?;
        let Some(new) = without_fixed_part(x, degree, most.saturating_sub(classes.len())) else { break };
        classes.extend(new);
        outcome.level = degree.into();
    }
    outcome.degrees = classes.len();
    let curves = CoxAlgebra::new(x, None, control).minimal_generators(&classes)?;
    Ok(curves.iter().map(Curve::generator).collect())
}

/// The classes of one degree that the strict transform of a form can have, unless there are more than
/// `most`. Any other class has an exceptional divisor as a fixed part.
fn without_fixed_part(x: &Blowup, degree: i64, most: usize) -> Option<Vec<Class>> {
    let mut partial: Vec<Vec<i64>> = vec![Vec::new()];
    for centre in 0..x.names().len() {
        let room = |known: &[i64], below: usize| {
            let beside = (below + 1..centre).filter(|&j| x.proximate_to(j).contains(&below));
            known[below] - beside.map(|j| known[j]).sum::<i64>()
        };
        let extensions = partial.iter().flat_map(|known| {
            let top = x.proximate_to(centre).iter().map(|&below| room(known, below)).min().unwrap_or(degree);
            (0..=top).map(move |m| [known, &[m][..]].concat())
        });
        partial =
            Some(extensions.take(most.saturating_add(1)).collect::<Vec<_>>()).filter(|p| p.len() <= most)?;
    }
    Some(partial.into_iter().map(|multiplicities| Class::new(degree, multiplicities)).collect())
}
