//! A smooth, absolutely irreducible subvariety of the smooth locus, and orders of vanishing along it.
//!
//! By Zariski and Nagata, a form has order m if its derivatives below that order vanish there. Those in
//! some transversal directions are enough.

use std::sync::Arc;

use exact::prelude::*;
use exact::{Control, Integer, Number, NumberRow, Stopped};
use itertools::Itertools;
use polyring::{Ideal, Monomial, Polynomial};
use rustc_hash::FxHashMap;

use super::base::ToricBase;
use super::irreducible::check_connected;
use super::subschemes::{has_full_rank, is_graph, saturated};
use super::tower::{characters, small, value};
use crate::blowup::centre::BlowupError;
use crate::blowup::class::binomial;
use crate::cache::Cache;

#[derive(Debug)]
pub(super) struct Subvariety {
    pub(super) equations: Vec<Polynomial>,
    /// The saturated ideal.
    pub(super) ideal: Ideal,
    /// As many variables as the codimension, in which the Jacobian matrix has full rank at a general point.
    pub(super) transversal: Vec<usize>,
    /// The conditions for an order on the monomials of the degree of a given one.
    conditions: Cache<(Monomial, u32), Vec<NumberRow>>,
}

impl Subvariety {
    pub(super) fn new(
        base: &ToricBase,
        equations: &[Polynomial],
        control: &Control,
    ) -> Result<Self, BlowupError> {
        let (n, refuse) = (base.degrees.len(), |reason: &str| Err(BlowupError::unsuitable(reason)));
        let equations = equations.iter().filter(|f| !f.is_zero()).map(Polynomial::primitive).collect_vec();
        if equations.iter().any(|f| f.variable_count() != n || base.toric().class_of(f).is_none()) {
            return refuse("a polynomial of the ideal is not homogeneous");
        }
        let ideal = saturated(base, &equations, control)?;
        let Some(codimension) = ideal.dimension().map(|dimension| n - dimension) else {
            return refuse("the ideal has no zeros on the base");
        };
        if codimension < 2 {
            return refuse("a centre must have codimension at least two");
        }
        for cone in base.toric().cones().iter().filter(|cone| !base.is_smooth_at(cone)) {
            for zeros in cone.iter().copied().powerset().filter(|zeros| !base.is_smooth_at(zeros)) {
                let orbit = zeros.iter().map(|&i| Polynomial::variable(n, i));
                if !base.is_empty(&orbit.chain(equations.iter().cloned()).collect_vec(), control)? {
                    return refuse("the centre meets the singular locus of the base");
                }
            }
        }
        if !has_full_rank(base, &equations, &ideal, control)? {
            return refuse("a centre must be smooth, but this ideal is singular or not reduced");
        } else if codimension < base.toric().dimension() && !is_graph(&equations) {
            check_connected(base, &equations, &ideal, control)?;
        }
        let transversal = transversal(&equations, &ideal);
        Ok(Self { equations, ideal, transversal, conditions: Cache::default() })
    }

    /// The Cox coordinates of a point over the ground field, if it has just one where the fewest variables vanish.
    pub(super) fn point(&self, base: &ToricBase) -> Option<Vec<Number>> {
        let n = base.degrees.len();
        let zeros = (0..n).filter(|&i| self.ideal.contains(&Polynomial::variable(n, i))).collect_vec();
        let units =
            Some(&zeros).filter(|zeros| base.is_smooth_at(zeros)).map(|zeros| characters(base, zeros))?;
        let units = exact::Matrix::new(n, units.rows()[zeros.len()..].to_vec());
        let constant = |character: &Vec<Integer>| {
            let side = |sign: i64| {
                Monomial::new(&character.iter().map(|e| (sign * small(e)).max(0) as u32).collect_vec())
            };
            let [top, bottom] =
                [1, -1].map(|sign| self.ideal.normal_form(&Polynomial::from_monomial(side(sign))));
            let ratio = &top.summands().first()?.1 / &bottom.summands().first()?.1;
            (top == bottom.times(&ratio)).then_some(ratio)
        };
        let values: Vec<Number> = units.rows().iter().map(constant).collect::<Option<_>>()?;
        let transform = if values.is_empty() {
            exact::Matrix::identity(n)
        } else {
            units.transpose().hermite().transform
        };
        let coordinate =
            |i: usize| value(&values, transform.rows()[..values.len()].iter().map(|row| small(&row[i])));
        let point =
            (0..n).map(|i| if zeros.contains(&i) { Number::zero() } else { coordinate(i) }).collect_vec();
        Some(point).filter(|point| self.contains(point))
    }

    pub(super) fn contains(&self, point: &[Number]) -> bool {
        self.equations.iter().all(|f| f.value(point).is_zero())
    }

    /// The order of a form that is not zero.
    pub(super) fn order(&self, form: &Polynomial) -> i64 {
        let (mut order, mut derivatives) = (0, vec![form.clone()]);
        // Some derivative is a non-zero polynomial in the other variables, and those are independent on the subvariety.
        while derivatives.iter().all(|f| self.ideal.contains(f)) {
            let next = derivatives.iter().cartesian_product(&self.transversal).map(|(f, &i)| f.derivative(i));
            (order, derivatives) = (order + 1, next.filter(|f| !f.is_zero()).unique().collect());
        }
        order
    }

    /// The conditions for a combination of all monomials of a degree to have this order.
    pub(super) fn conditions(
        &self,
        order: u32,
        monomials: &[Monomial],
        control: &Control,
    ) -> Result<Arc<Vec<NumberRow>>, Stopped> {
        self.conditions.get_or(&(monomials[0].clone(), order), || {
            let mut remainders: FxHashMap<Monomial, Polynomial> = FxHashMap::default();
            let mut all: Vec<NumberRow> = Vec::new();
            for derivative in (0..order).flat_map(|k| Monomial::all_of_degree(self.transversal.len(), k)) {
                control.check()?;
                let mut orders = vec![0; self.ideal.variable_count()];
                self.transversal.iter().zip(derivative.exponents()).for_each(|(&i, &e)| orders[i] = e);
                let mut rows: FxHashMap<Monomial, NumberRow> = FxHashMap::default();
                for (column, m) in monomials.iter().enumerate() {
                    let Some(rest) = m.checked_div(&Monomial::new(&orders)) else { continue };
                    let factors =
                        m.exponents().iter().zip(&orders).map(|(&e, &k)| binomial(e.into(), k as usize));
                    let factor: Integer = factors.product();
                    let reduce =
                        |rest: &Monomial| self.ideal.normal_form(&Polynomial::from_monomial(rest.clone()));
                    for (standard, c) in remainders.entry(rest).or_insert_with_key(reduce).summands() {
                        rows.entry(standard.clone()).or_default().push((column, c.times(&factor)));
                    }
                }
                all.extend(rows.into_values());
            }
            Ok(all)
        })
    }
}

/// The pivot columns of the Jacobian matrix over the function field of the subvariety.
fn transversal(equations: &[Polynomial], ideal: &Ideal) -> Vec<usize> {
    let n = ideal.variable_count();
    let gradient = |f: &Polynomial| (0..n).map(|i| ideal.normal_form(&f.derivative(i))).collect_vec();
    let (mut rows, mut pivots) = (equations.iter().map(gradient).collect_vec(), Vec::new());
    for i in 0..n {
        let Some(k) = rows.iter().position(|row| !row[i].is_zero()) else { continue };
        let pivot = rows.swap_remove(k);
        for row in &mut rows {
            *row = (0..n)
                .map(|j| ideal.normal_form(&(&(&row[j] * &pivot[i]) - &(&pivot[j] * &row[i]))))
                .collect();
        }
        pivots.push(i);
    }
    pivots
}
