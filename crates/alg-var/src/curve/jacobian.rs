//! A differential of the curve, and the points at which it may have a zero or a pole.
//!
//! Take n - 1 equations in n variables, and let Jᵢ be the minor of their Jacobian matrix without the
//! column i. The forms ±dxᵢ/Jᵢ agree on the curve, so they generate its differentials wherever a minor is a unit.

use std::collections::BTreeMap;

use exact::{Control, Stopped};
use polyring::{Ideal, Polynomial};

use super::error::CurveError;
use super::points::eliminant;

/// The differential dx/minor.
#[derive(Clone, Debug)]
pub(super) struct Differential {
    pub(super) variable: usize,
    pub(super) minor: Polynomial,
    pub(super) minors: Vec<Polynomial>,
    /// A polynomial in x that is zero wherever all minors are, and so at the singular points.
    pub(super) critical: Option<Polynomial>,
}

/// The minors of some rows that are not zero on the curve, by their sets of columns.
type Minors = BTreeMap<Vec<usize>, Polynomial>;

/// The minors with one more row, by Laplace's expansion.
fn extended(minors: &Minors, f: &Polynomial, ideal: &Ideal, control: &Control) -> Result<Minors, Stopped> {
    let n = ideal.variable_count();
    let mut larger = Minors::new();
    for (j, entry) in (0..n).map(|j| (j, f.derivative(j))).filter(|(_, entry)| !entry.is_zero()) {
        for (columns, minor) in minors {
            control.check()?;
            if let Err(k) = columns.binary_search(&j) {
                let sum = larger
                    .entry([&columns[..k], &[j], &columns[k..]].concat())
                    .or_insert(Polynomial::zero(n));
                *sum = if k % 2 == 0 { &*sum + &(minor * &entry) } else { &*sum - &(minor * &entry) };
            }
        }
    }
    Ok(larger
        .into_iter()
        .map(|(key, f)| (key, ideal.normal_form(&f)))
        .filter(|(_, f)| !f.is_zero())
        .collect())
}

/// A differential of an ideal of dimension one. Equations are taken as they raise the rank of the matrix.
pub(super) fn differential(
    ideal: &Ideal,
    generators: &[Polynomial],
    is_smooth: bool,
    control: &Control,
) -> Result<Differential, CurveError> {
    let n = ideal.variable_count();
    let (mut minors, mut rank) = (Minors::from([(Vec::new(), Polynomial::one(n))]), 0);
    for f in generators {
        if rank + 1 < n {
            let larger = extended(&minors, f, ideal, control)?;
            if !larger.is_empty() {
                (minors, rank) = (larger, rank + 1);
            }
        }
    }
    if rank + 1 < n {
        return Err(CurveError::NotReduced);
    }
    let (columns, minor) = minors.last_key_value().expect("the rank was reached");
    let variable = (0..n).find(|i| !columns.contains(i)).unwrap_or(0);
    let is_complete = generators.len() < n;
    let mut critical = None;
    if !(is_smooth && is_complete) {
        let locus = ideal.with(&minors.values().cloned().collect::<Vec<_>>(), control)?;
        match locus.dimension() {
            None => {}
            Some(0) => critical = Some(eliminant(&locus, variable, control)?),
            _ if is_complete => return Err(CurveError::NotReduced),
            _ => {
                return Err(CurveError::Reducible {
                    reason: "it has several components, or is not reduced".to_owned(),
                });
            }
        }
    }
    Ok(Differential { variable, minor: minor.clone(), minors: minors.values().cloned().collect(), critical })
}
