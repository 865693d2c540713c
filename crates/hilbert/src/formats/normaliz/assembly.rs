//! From the items of a file to a system, with the defaults that Normaliz supplies.

use std::ops::Range;

use exact::prelude::*;
use exact::{Integer, Lattice, Matrix, Rational, vector};

use super::kinds::Kind;
use super::open_facets;
use crate::System;
use crate::formats::Diagnostic;

/// A matrix or vector of the file.
pub(super) struct Item {
    pub(super) kind: Kind,
    /// Where its name stands.
    pub(super) span: Range<usize>,
    pub(super) rows: Vec<Vec<Rational>>,
}

pub(super) fn assemble(ambient: usize, items: &[Item]) -> Result<System, Diagnostic> {
    check_combination(items)?;
    let has = |kind: Kind| items.iter().any(|item| item.kind == kind);
    let spans_lattice = has(Kind::ConeAndLattice);
    let mut system = System::new(ambient);
    let mut saturated = Vec::new();
    for item in items {
        let rows = integral_rows(item)?;
        if item.kind.is_inhomogeneous() {
            system = system.affine_equations(Vec::new());
        }
        system = match item.kind {
            // An empty matrix has no other effect.
            _ if rows.is_empty() => system,
            Kind::Saturation => {
                saturated.extend(rows);
                system
            }
            Kind::Subspace if spans_lattice => add(system.lattice(rows.clone()), item, rows)?,
            _ => add(system, item, rows)?,
        };
    }
    if !saturated.is_empty() {
        system = system.lattice(Lattice::new(ambient, saturated).saturation().basis().rows().to_vec());
    }
    // Unlike a `cone`, the rays of a `polyhedron` get no vertex by default.
    if items.iter().any(|item| item.kind == Kind::Polyhedron && !item.rows.is_empty()) {
        system = system.vertices(Vec::new());
    }
    if has(Kind::Offset) {
        system = system.lattice(Vec::new());
    }
    if has(Kind::Monoid) {
        system = System { is_monoid: true, ..system.rays(Vec::new()).lattice(Vec::new()) };
    }
    if let Some(item) = items.iter().find(|item| item.kind == Kind::OpenFacets) {
        system = open_facets::open(system, &integral_rows(item)?[0])
            .map_err(|complaint| Diagnostic::new(item.span.clone(), complaint))?;
    }
    let is_bounded = system.rays.is_some() || system.vertices.is_some() || !system.inequalities.is_empty();
    let opts_out = [Kind::Inequalities, Kind::InhomInequalities, Kind::StrictInequalities, Kind::NoOrthant];
    if has(Kind::Nonnegative) || !(is_bounded || opts_out.into_iter().any(has)) {
        system = system.inequalities(Matrix::identity(ambient).into_rows());
    }
    Ok(system)
}

fn check_combination(items: &[Item]) -> Result<(), Diagnostic> {
    let mut seen: Vec<Kind> = Vec::new();
    for item in items {
        if let Some(earlier) = seen.iter().find(|earlier| earlier.excludes(item.kind)) {
            let message = format!("this cannot be combined with the earlier `{}`", earlier.name());
            return Err(Diagnostic::new(item.span.clone(), message));
        }
        if !seen.contains(&item.kind) {
            seen.push(item.kind);
        }
    }
    Ok(())
}

/// The rows without their denominators. Points of a polytope get their last coordinate first.
fn integral_rows(item: &Item) -> Result<Vec<Vec<Integer>>, Diagnostic> {
    let integral = |(index, row): (usize, &Vec<Rational>)| {
        let (mut numerators, denominator) = vector::clear_denominators(row);
        if item.kind.is_integral() && !denominator.is_one() {
            return Err(row_error(item, index, "has a fraction, but this type takes integers only"));
        }
        if matches!(item.kind, Kind::Polytope | Kind::ReesAlgebra) {
            numerators.push(denominator);
        }
        Ok(numerators)
    };
    item.rows.iter().enumerate().map(integral).collect()
}

fn row_error(item: &Item, index: usize, complaint: &str) -> Diagnostic {
    let subject = if item.rows.len() == 1 { "this".to_owned() } else { format!("row {}", index + 1) };
    Diagnostic::new(item.span.clone(), format!("{subject} {complaint}"))
}

fn add(system: System, item: &Item, rows: Vec<Vec<Integer>>) -> Result<System, Diagnostic> {
    let ambient = system.ambient;
    let refuse = |is_bad: &dyn Fn(&Vec<Integer>) -> bool, complaint: &str| {
        rows.iter().position(is_bad).map_or(Ok(()), |index| Err(row_error(item, index, complaint)))
    };
    match item.kind {
        Kind::Vertices => refuse(&|row| !row[ambient].is_positive(), "must end with a positive denominator"),
        Kind::Polyhedron => refuse(&|row| row[ambient].is_negative(), "has a negative denominator"),
        Kind::Congruences | Kind::InhomCongruences => {
            refuse(&|row| row[row.len() - 1].is_zero(), "has the modulus 0")
        }
        Kind::Signs | Kind::StrictSigns => refuse(
            &|row| row.iter().any(|sign| sign.abs() > Integer::one()),
            "may only have the entries -1, 0 and 1",
        ),
        Kind::OpenFacets => refuse(
            &|row| row.iter().any(|mark| !mark.is_zero() && !mark.is_one()),
            "may only have the entries 0 and 1",
        ),
        _ => Ok(()),
    }?;
    let form = |row: &Vec<Integer>| row[..ambient].to_vec();
    let affine = |row: &Vec<Integer>| (form(row), -&row[ambient]);
    let at_one = |form: Vec<Integer>| (form, Integer::one());
    let vertex = |row: &Vec<Integer>| {
        row[..ambient].iter().map(|x| Rational::new(x.clone(), row[ambient].clone())).collect()
    };
    let signs = || {
        let signs = rows[0].iter().enumerate().filter(|(_, sign)| !sign.is_zero());
        signs.map(|(i, sign)| vector::scale(sign, &vector::unit(ambient, i)))
    };
    Ok(match item.kind {
        Kind::Cone | Kind::Polytope => system.rays(rows),
        Kind::ConeAndLattice | Kind::Monoid => system.rays(rows.clone()).lattice(rows),
        Kind::Subspace => system.rays(rows.iter().map(|row| vector::neg(row)).collect()).rays(rows),
        Kind::ReesAlgebra => {
            system.rays(rows).rays((1..ambient).map(|i| vector::unit(ambient, i - 1)).collect())
        }
        Kind::Vertices | Kind::Polyhedron => rows.iter().fold(system, |system, row| {
            if row[ambient].is_zero() {
                system.rays(vec![form(row)])
            } else {
                system.vertices(vec![vertex(row)])
            }
        }),
        Kind::Lattice => system.lattice(rows),
        Kind::Offset => system.offset(form(&rows[0])),
        Kind::Inequalities => system.inequalities(rows),
        Kind::StrictInequalities => system.affine_inequalities(rows.into_iter().map(at_one).collect()),
        Kind::InhomInequalities => system.affine_inequalities(rows.iter().map(affine).collect()),
        Kind::Equations => system.equations(rows),
        Kind::InhomEquations => system.affine_equations(rows.iter().map(affine).collect()),
        Kind::Dehomogenization => system.affine_equations(rows.into_iter().map(at_one).collect()),
        Kind::Congruences => {
            system.congruences(rows.iter().map(|row| (form(row), row[ambient].clone())).collect())
        }
        Kind::InhomCongruences => system.affine_congruences(
            rows.iter().map(|row| (form(row), -&row[ambient], row[ambient + 1].clone())).collect(),
        ),
        Kind::Signs => system.inequalities(signs().collect()),
        Kind::StrictSigns => system.affine_inequalities(signs().map(at_one).collect()),
        Kind::Saturation
        | Kind::OpenFacets
        | Kind::Nonnegative
        | Kind::NoOrthant
        | Kind::Grading
        | Kind::Accessory
        | Kind::Precomputed => system,
    })
}
