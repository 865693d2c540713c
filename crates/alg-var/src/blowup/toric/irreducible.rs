//! Whether a subvariety is absolutely irreducible: by a projective embedding, or by a curve on it.
//!
//! Let a linear space cut an affine variety in an irreducible curve of the same degree. By Bézout's theorem
//! the component through that curve has the whole degree, so no other has its dimension.

use exact::{Control, Number};
use itertools::Itertools;
use polyring::{Ideal, Polynomial, jacobian_minors};

use super::base::{ToricBase, narrow};
use super::tower::Tower;
use crate::blowup::centre::BlowupError;
use crate::curve::{Curve, CurveError};
use crate::embedded::{Ambient, EmbeddedError, EmbeddedVariety, Normality};

/// The most coordinates of a projective embedding in which a subvariety is shown to be connected.
const MAX_COORDINATES: usize = 64;

/// By Bertini's theorem a general linear space will do. So many are tried, with growing coefficients.
const TRIES: u32 = 4;

/// An ample Cartier class embeds the smooth locus, and a normal projective scheme is tested for h⁰(O) = 1.
/// Without a small such embedding, a curve on it is tested, once the Jacobian matrix has the same rank everywhere.
pub(super) fn check_connected(
    base: &ToricBase,
    equations: &[Polynomial],
    ideal: &Ideal,
    control: &Control,
) -> Result<(), BlowupError> {
    let n = base.degrees.len();
    let several = || BlowupError::unsuitable("the centre has several components; blow them up one at a time");
    let by_curve = || {
        let larger = jacobian_minors(equations, n + 1 - ideal.dimension().unwrap_or(0));
        let is_pure = larger.iter().all(|minor| ideal.contains(minor));
        (is_pure && is_irreducible(base, ideal, control)?).then_some(()).ok_or_else(several)
    };
    let (count, equations) = if !base.toric().is_complete() {
        return by_curve();
    } else if base.toric().is_projective_space() {
        (n, ideal.basis().to_vec())
    } else {
        let ample =
            narrow(&base.toric().ample_divisor().unwrap_or_default()).map_err(BlowupError::unsuitable)?;
        let monomials =
            base.monomials(&base.degree(ample.into_iter()), control).map_err(BlowupError::unsuitable)?;
        let count = monomials.len();
        if count > MAX_COORDINATES {
            return by_curve();
        }
        let graph = (n..).zip(monomials.iter()).map(|(j, m)| {
            &Polynomial::variable(n + count, j) - &Polynomial::from_monomial(m.clone()).resized(n + count)
        });
        let all = graph.chain(ideal.basis().iter().map(|f| f.resized(n + count))).collect();
        let image = Ideal::new(n + count, all, control)?.eliminate(&(0..n).collect_vec(), control)?;
        let renamed = (0..n + count).map(|j| Polynomial::variable(count, j.saturating_sub(n))).collect_vec();
        (count, image.basis().iter().map(|f| f.substitute(&renamed)).collect())
    };
    match EmbeddedVariety::new(
        Ambient::Projective,
        vec![String::new(); count],
        equations,
        Normality::Check,
        control,
    ) {
        Ok(_) => Ok(()),
        Err(EmbeddedError::Stopped(stopped)) => Err(stopped.into()),
        Err(_) => Err(several()),
    }
}

/// True only if a smooth subscheme of the smooth locus, of pure dimension, is irreducible. Its ideal is saturated.
fn is_irreducible(base: &ToricBase, ideal: &Ideal, control: &Control) -> Result<bool, BlowupError> {
    let (n, dimension) = (base.degrees.len(), base.toric().dimension());
    let is_unit = (0..n).map(|i| !ideal.contains(&Polynomial::variable(n, i))).collect_vec();
    if ideal.saturate(&Polynomial::product_of_variables(n, |i| is_unit[i]), control)? != *ideal {
        return Ok(false);
    }
    // So each component meets the chart of the smallest orbit closure that holds them all.
    let chart = Tower::new(base, &is_unit.iter().map(|&e| Number::from(i64::from(e))).collect_vec(), "", 0)?;
    let variables = (0..dimension).map(|j| Polynomial::variable(dimension, j));
    let affine = std::iter::once(Polynomial::one(dimension)).chain(variables).collect_vec();
    let local = ideal.basis().iter().map(|f| chart.local_form(f).substitute(&affine)).collect();
    let torus = affine[1 + chart.zeros.len()..].iter().fold(affine[0].clone(), |product, x| &product * x);
    let local = Ideal::new(dimension, local, control)?.saturate(&torus, control)?;
    let size = dimension + 1 - local.dimension().unwrap_or(0);
    let mut rng = fastrand::Rng::with_seed(1);
    for bound in (1..=TRIES).map(|round| 3_i64.pow(round * round)) {
        let mut number = || Number::from(rng.i64(-bound..=bound));
        let mut image = |j: usize| match size == dimension {
            true => Polynomial::variable(size, j),
            false => (0..size).fold(Polynomial::number(size, number()), |sum, k| {
                &sum + &Polynomial::variable(size, k).times(&number())
            }),
        };
        let images = (0..dimension).map(&mut image).collect_vec();
        let section =
            Ideal::new(size, local.basis().iter().map(|f| f.substitute(&images)).collect(), control)?;
        if section.dimension() == Some(1)
            && section.hilbert_series().degree() == local.hilbert_series().degree()
            && is_curve(&section, control)?
        {
            return Ok(true);
        } else if size == dimension {
            break;
        }
    }
    Ok(false)
}

fn is_curve(ideal: &Ideal, control: &Control) -> Result<bool, BlowupError> {
    let names = vec![String::new(); ideal.variable_count()];
    let marked = Curve::affine(names, ideal.basis(), control).and_then(|curve| curve.mark(&[], control));
    control.check()?;
    match marked {
        Err(CurveError::Sections(error)) => Err(BlowupError::unsuitable(error)),
        other => Ok(other.is_ok()),
    }
}
