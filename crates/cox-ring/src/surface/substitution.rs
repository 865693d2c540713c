//! Functions that satisfy the relations of a contracted surface's Cox ring.
//!
//! Let φ be a homomorphism from the class group to the units of a field that holds the base's forms,
//! with φ(C) = 1/f for each contracted curve C with the equation f. Then a form g of class D goes to
//! g·φ(D) under a map of rings that sends those equations to 1, and kills no homogeneous element.
//! If the class group has torsion, φ needs roots of the f. They give a field, as the f are distinct primes.

use exact::prelude::*;
use exact::{Integer, Matrix, vector};
use polyring::Polynomial;
use toric_var::{RationalFunction, SectionsError};

use crate::Error;
use crate::curve::{Curve, weight};

/// A function for each generator of a Cox ring, such that its relations hold as they stand.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Substitution {
    /// The functions, in the ring's variables and then one more for each of the `roots`.
    pub functions: Vec<RationalFunction>,
    /// For each further variable r, its equation rⁿ - f.
    pub roots: Vec<Polynomial>,
}

impl Substitution {
    pub(crate) fn new(contracted: &[Curve], generators: &[Curve], rank: usize) -> Result<Self, Error> {
        let too_large = || SectionsError::TooLarge("an exponent beyond the limit of 2^31".to_owned());
        let small = |n: &Integer| n.to_i32().ok_or_else(too_large);
        // An exceptional curve has the equation 1, and needs no factor.
        let plane_curves = contracted.iter().filter(|curve| !curve.is_exceptional());
        let n = contracted[0].form.variable_count();
        let duals: Vec<(&Curve, Vec<Integer>)> =
            plane_curves.map(|curve| (curve, dual(curve, contracted, rank))).collect();
        let count = n + duals.iter().filter(|(_, dual)| !dual[0].is_one()).count();
        let (mut factors, mut roots): (Vec<Polynomial>, Vec<Polynomial>) = (Vec::new(), Vec::new());
        for (curve, dual) in &duals {
            let mut factor = curve.form.resized(count);
            if !dual[0].is_one() {
                let root = Polynomial::variable(count, n + roots.len());
                roots.push(&root.pow(small(&dual[0])?.unsigned_abs()) - &factor);
                factor = root;
            }
            factors.push(factor);
        }
        let function = |generator: &Curve| {
            let mut powers = vec![(generator.form.resized(count), 1)];
            for (factor, (_, dual)) in factors.iter().zip(&duals) {
                powers.push((
                    factor.clone(),
                    small(&vector::dot(&dual[1..], &weight(&generator.class)[..rank]))?.into(),
                ));
            }
            Ok(RationalFunction::from_factors(count, powers))
        };
        Ok(Self { functions: generators.iter().map(function).collect::<Result<_, Error>>()?, roots })
    }
}

/// The least n > 0, and then a linear form on the class group that is -n on the curve and zero on
/// the others. There is one, because their classes are independent.
fn dual(curve: &Curve, contracted: &[Curve], rank: usize) -> Vec<Integer> {
    let row =
        |other: &Curve| [&[Integer::from(i64::from(other == curve))], &weight(&other.class)[..rank]].concat();
    let equations = Matrix::new(1 + rank, contracted.iter().map(row).collect());
    equations.kernel().hermite_basis().into_rows().swap_remove(0)
}
