//! Forms as the solutions of linear conditions, and the limits on their size.

use exact::{Arrange, Control, NumberRow, Solutions, Stopped};
use polyring::{Monomial, Polynomial};

/// The most monomials that a form on a blow-up may have.
pub(super) const MAX_MONOMIALS: usize = 50_000;

/// For each multiple that the search for a free one may try, the monomials that its forms may have.
pub(super) const MONOMIALS_PER_MULTIPLE: usize = 50;

/// The reduced basis of the combinations of ascending monomials that satisfy some conditions, by descending
/// leading monomial.
pub(super) fn solved(
    monomials: &[Monomial],
    mut conditions: Vec<NumberRow>,
    control: &Control,
) -> Result<Vec<Polynomial>, Stopped> {
    conditions.arrange_by_key(Vec::len);
    let form = |v: NumberRow| {
        let terms = v.into_iter().map(|(j, c)| (monomials[j].clone(), c));
        Polynomial::from_summands(monomials[0].exponents().len(), terms)
    };
    Ok(Solutions::of(conditions, monomials.len(), control)?
        .into_basis()
        .into_iter()
        .rev()
        .map(form)
        .collect())
}
