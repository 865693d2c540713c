//! The algebra on a variety is the part of degree zero of the algebra on its affine cone.

use exact::{Control, Integer, Matrix, vector};
use graded::{Generator, Log, minimise};
use itertools::Itertools;
use pdivisor::{PolyhedralDivisor, Weight};
use polyring::Polynomial;

use crate::Error;
use crate::bound::Bound;

/// The same divisor on the affine cone, if the base has one.
pub(super) fn lifted(divisor: &PolyhedralDivisor) -> Result<Option<PolyhedralDivisor>, Error> {
    let vertices = divisor.coefficients().iter().map(|c| c.vertices().to_vec()).collect_vec();
    let on = |cone| PolyhedralDivisor::from_vertices(cone, divisor.weight_cone().clone(), &vertices);
    Ok(divisor.variety().affine_cone().map(on).transpose()?)
}

/// The products of degree zero of homogeneous generators on the cone are the points of a monoid, whose
/// Hilbert basis gives generators.
pub(super) fn descended(
    [divisor, above]: [&PolyhedralDivisor; 2],
    bound: Bound,
    log: &mut Log,
    control: &Control,
) -> Result<Option<Bound>, Error> {
    let (y, n) = (divisor.variety(), divisor.variety().variables().len());
    let group = y.weights().map(|weights| weights.group());
    let class = |exponents: &[Integer]| {
        group.map_or_else(|| vec![exponents.iter().cloned().sum()], |g| g.class(exponents))
    };
    let degree = |f: &Polynomial| {
        let of_term = |term: &(polyring::Monomial, _)| class(&term.0.exponent_vector());
        f.summands().iter().map(of_term).all_equal_value().ok()
    };
    let width = class(&vector::unit(n, 0)).len();
    let with_class = |g: &Generator| {
        let add = |sum: Vec<Integer>, (f, e): (&Polynomial, i64)| {
            Some(vector::combine(&Integer::ONE, &sum, &e.into(), &degree(f)?))
        };
        Some((g.degree.to_vec(), g.function.powers().try_fold(vec![Integer::ZERO; width], add)?))
    };
    let generators = minimise::irredundant_generators(above, &bound.degrees, &[], &|_| (), control)?;
    let Some(kinds) = generators.iter().map(with_class).collect::<Option<Vec<_>>>() else { return Ok(None) };
    let (weights, mut classes): (Vec<_>, Vec<_>) = kinds.into_iter().unique().unzip();
    let (count, torsion) = (weights.len(), group.map_or(&[][..], |group| group.torsion()));
    classes.extend(
        torsion.iter().rev().enumerate().map(|(i, t)| vector::scale(t, &vector::unit(width, width - 1 - i))),
    );
    let trivial = Matrix::new(width, classes).transpose().kernel().into_rows();
    let system = hilbert::System::new(count).inequalities(Matrix::identity(count).into_rows());
    let solution = system.lattice(trivial.iter().map(|v| v[..count].to_vec()).collect()).solve(control)?;
    let weights = Matrix::new(divisor.rank(), weights);
    let degrees =
        solution.hilbert_basis().iter().map(|b| Weight::new(weights.combine(&b))).filter(|u| !u.is_zero());
    log.step(
        format!("Take the part of degree zero of the {} generators on the affine cone", generators.len()),
        [],
    );
    Ok(Some(Bound { degrees: degrees.collect(), proof: bound.proof }))
}
