//! The subscheme of the toric variety that some equations give, and whether it is smooth.

use exact::{Control, Stopped};
use itertools::Itertools;
use polyring::{Ideal, Polynomial, jacobian_minors};

use super::base::ToricBase;

/// The forms that vanish on the subscheme of the toric variety that some equations give.
pub(super) fn saturated(
    base: &ToricBase,
    equations: &[Polynomial],
    control: &Control,
) -> Result<Ideal, Stopped> {
    let n = base.degrees.len();
    let (given, mut all) = (Ideal::new(n, equations.to_vec(), control)?, Ideal::unit(n));
    for cone in base.toric().cones() {
        let chart = given.saturate(&Polynomial::product_of_variables(n, |i| !cone.contains(&i)), control)?;
        if chart.basis() == given.basis() {
            return Ok(given);
        }
        all = all.intersection(&chart, control)?;
    }
    Ok(all)
}

/// Whether the Jacobian matrix has at least the rank of the codimension everywhere. Then the components of
/// the highest dimension are smooth, but others need not be.
pub(super) fn has_full_rank(
    base: &ToricBase,
    equations: &[Polynomial],
    ideal: &Ideal,
    control: &Control,
) -> Result<bool, Stopped> {
    let codimension = base.degrees.len() - ideal.dimension().unwrap_or(0);
    Ok(is_graph(equations)
        || base.is_empty(&[equations, &jacobian_minors(equations, codimension)].concat(), control)?)
}

/// Whether all components are smooth, whatever their dimensions. In characteristic zero that holds just if the
/// differentials are locally free, so if the minors of each size give an ideal that is locally zero or the unit ideal.
pub(super) fn is_smooth(
    base: &ToricBase,
    equations: &[Polynomial],
    ideal: &Ideal,
    control: &Control,
) -> Result<bool, Stopped> {
    let n = base.degrees.len();
    if !has_full_rank(base, equations, ideal, control)? {
        return Ok(false);
    }
    for size in n + 1 - ideal.dimension().unwrap_or(0)..=n.min(equations.len()) {
        let minors =
            jacobian_minors(equations, size).into_iter().filter(|f| !ideal.contains(f)).collect_vec();
        if minors.is_empty() {
            break;
        }
        let annihilator = ideal.quotient(&Ideal::new(n, minors.clone(), control)?, control)?;
        if !base.is_empty(&[annihilator.basis(), &minors].concat(), control)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether the equations give some variables as polynomials in the others, so that their zeros are an affine space.
pub(super) fn is_graph(equations: &[Polynomial]) -> bool {
    let Some(n) = equations.iter().find(|f| !f.is_zero()).map(Polynomial::variable_count) else {
        return true;
    };
    let is_solved = |(f, i): &(&Polynomial, usize)| f.degree_in(*i) == 1 && f.derivative(*i).is_constant();
    let Some((f, i)) = equations.iter().cartesian_product(0..n).find(is_solved) else { return false };
    let mut images = (0..n).map(|j| Polynomial::variable(n, j)).collect_vec();
    images[i] = &images[i] - &f.times(&f.derivative(i).summands()[0].1.recip());
    is_graph(&equations.iter().map(|g| g.substitute(&images)).collect_vec())
}
