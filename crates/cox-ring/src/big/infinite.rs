//! Surfaces whose Cox ring is not finitely generated, since that of a surface below them is not.
//!
//! Let -K be nef with square zero. If a multiple moves, the least one is the order of the normal bundle of an
//! anticanonical curve, and so at most [`most_torsion`]. The roots of unity of a singular one are no higher. If none moves, -K is nef but not
//! semiample. Otherwise the pencil has infinitely many (-1)-curves, unless its components span the lattice orthogonal to K.

use alg_var::{Class, ToricBlowup, most_torsion};
use exact::{Control, Matrix};
use graded::Error;
use itertools::Itertools;

use super::curves::Stage;
use super::surface::resolved;
use crate::curve::weight;
use crate::lattice::Slices;

/// The multiples that are tried over a field for which no bound on the torsion is known.
const MULTIPLES: i64 = 12;
/// The rank at which K² is zero.
const RANK: usize = 10;
/// Far more lattice vectors than the curves of a weak del Pezzo surface need.
const BUDGET: u64 = 1_000_000;

/// The reason, if the first blow-ups of a smooth surface give such a one.
pub(crate) fn infinite_generation(x: &ToricBlowup, control: &Control) -> Result<Option<String>, Error> {
    let count =
        (RANK + x.names().len()).checked_sub(x.rank()).filter(|count| (1..=x.names().len()).contains(count));
    let Some(count) = count.filter(|_| x.dimension() == 2 && x.is_smooth()) else { return Ok(None) };
    let Some((_, pairing)) = resolved(x, control)? else { return Ok(None) };
    let is_nef = |stage: &Stage<'_>| stage.curves.iter().all(|c| pairing.scaled(c, c) >= -2);
    let mut stage = Stage::toric(x, &pairing, BUDGET, control);
    while stage.count + 1 < count {
        let Some(next) =
            Some(&stage).filter(|stage| is_nef(stage)).map(|stage| stage.next(false)).transpose()?.flatten()
        else {
            return Ok(None);
        };
        stage = next;
    }
    // On the blow-up of a weak del Pezzo surface of degree one, only a negative curve or an anticanonical
    // one with a double point can meet -K negatively. Both have degree at most one below.
    let (mut last, Some(mut slices)) = (stage.blown_up()?, stage.slices()) else { return Ok(None) };
    if !is_nef(&stage) || stage.lift(&mut last, &mut slices, 1)?.is_none() || !is_nef(&last) {
        return Ok(None);
    }
    let (anticanonical, place) = (last.anticanonical(), &x.names()[count - 1]);
    let (most, mut index) = (most_torsion(x.number_field()).map(|bound| bound.0), None);
    for multiple in 1..=most.unwrap_or(MULTIPLES) {
        if index.is_none() && x.h0(&(&anticanonical * multiple), control)? > 1 {
            index = Some(multiple);
        }
    }
    let Some(index) = index else {
        return Ok(
            most.map(|_| format!("after the blow-up {place}, -K is nef, but none of its multiples moves"))
        );
    };
    // Up to K, every root is one of the stage before. A component of a fibre meets the last exceptional curve at most `index` times.
    let all = Slices::new(&pairing, &pairing.linear_form(&stage.anticanonical())[..RANK - 1], &[], BUDGET);
    let Some(mut roots) = all.map(|mut all| all.classes(0, -2, control)).transpose()?.flatten() else {
        return Ok(None);
    };
    roots.retain(|root| pairing.scaled(root, root) == -2);
    let mut components: Vec<Class> = Vec::new();
    for (root, k) in roots.iter().cartesian_product(0..=index) {
        let class = root + &(&anticanonical * k);
        if !components.contains(root) && x.h0(&class, control)? > 0 {
            components.push(root.clone());
        }
    }
    let rank = Matrix::new(x.rank(), components.iter().map(|root| weight(root).to_vec()).collect()).rank();
    Ok((rank < RANK - 2).then(|| {
        format!("after the blow-up {place}, it has a pencil of curves of genus one with infinitely many (-1)-curves")
    }))
}
