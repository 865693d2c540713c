//! A simplicial cone without some of its facets, as a closed one with another vertex.

use exact::prelude::*;
use exact::{Integer, Matrix, Rational, vector};

use crate::System;

/// Moves the vertex so that the facet opposite to each marked ray holds no point of the old facet, and
/// no other lattice point is lost. The error says what the system lacks.
pub(super) fn open(mut system: System, marks: &[Integer]) -> Result<System, &'static str> {
    let rays = Matrix::new(system.ambient, system.rays.get_or_insert_default().clone());
    let count = rays.rows().len();
    if rays.rank() < count {
        return Err("this needs linearly independent rays");
    }
    let mut vertex = match system.vertices.take().as_deref() {
        None => vec![Rational::zero(); system.ambient],
        Some([vertex]) => vertex.clone(),
        Some(_) => return Err("this takes at most one vertex"),
    };
    for (i, ray) in rays.rows().iter().enumerate().filter(|(i, _)| marks[*i].is_one()) {
        let form =
            rays.solve(&vector::to_rational(&vector::unit(count, i))).expect("the rays are independent");
        // The form is integral on lattice points, and vanishes on the other rays.
        let (form, height) = vector::clear_denominators(&form);
        let value = vector::pairing(&vertex, &form);
        let step = (value.floor() + Rational::one() - value) / Rational::from(height);
        vertex.iter_mut().zip(ray).for_each(|(x, entry)| *x += &step * Rational::from(entry.clone()));
    }
    Ok(system.vertices(vec![vertex]))
}
