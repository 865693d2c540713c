//! The sections of a class: forms with prescribed orders along the exceptional divisors.

use std::sync::Arc;

use exact::prelude::*;
use exact::{Control, Number, NumberRow};
use polyring::{Monomial, Polynomial};
use rustc_hash::FxHashMap;
use toric_var::SectionsError;

use super::chart::{Place, fixed_coordinate, part};
use super::class::binomial;
use super::linear::{MAX_MONOMIALS, solved};
use super::{Blowup, Class};

impl Blowup {
    /// The number of monomials of a degree.
    pub(super) fn monomial_count(&self, degree: i64) -> usize {
        binomial(degree.max(-1) + self.dimension() as i64, self.dimension()).to_usize().unwrap_or(usize::MAX)
    }

    /// The reduced basis of the forms that are sections of a class, by descending leading monomial.
    pub fn forms(&self, class: &Class, control: &Control) -> Result<Arc<Vec<Polynomial>>, SectionsError> {
        self.forms.get_or(class, || {
            let (monomials, mut rows) = (self.monomials(class)?, Vec::new());
            for (centre, order) in self.demands(class).into_iter().filter(|_| !monomials.is_empty()) {
                control.check()?;
                rows.extend(self.order_conditions(centre, order, &monomials));
            }
            Ok(solved(&monomials, rows, control)?)
        })
    }

    /// The monomials of the class's degree, ascending, unless it plainly has no sections.
    pub(super) fn monomials(&self, class: &Class) -> Result<Vec<Monomial>, SectionsError> {
        if class.degree() < 0 || self.exceeds_degree(class) {
            return Ok(Vec::new());
        }
        if self.monomial_count(class.degree()) > MAX_MONOMIALS {
            let what =
                format!("a form of degree {} (the limit is {MAX_MONOMIALS} monomials)", class.degree());
            return Err(SectionsError::TooLarge(what));
        }
        let mut monomials = Monomial::all_of_degree(self.variables.len(), class.degree() as u32);
        monomials.reverse();
        Ok(monomials)
    }

    /// Each centre with the order that a class asks for there. A centre without a positive
    /// multiplicity asks for no more than the earlier ones give.
    pub(super) fn demands(&self, class: &Class) -> Vec<(usize, u32)> {
        let orders = self.orders(class.multiplicities()).into_iter().zip(class.multiplicities()).enumerate();
        orders
            .filter(|(_, (order, m))| *order > 0 && *m > 0)
            .map(|(i, (order, _))| (i, order as u32))
            .collect()
    }

    /// The conditions for a combination of monomials of one degree to have this order at a centre.
    pub(super) fn order_conditions(
        &self,
        centre: usize,
        order: u32,
        monomials: &[Monomial],
    ) -> Vec<NumberRow> {
        match &self.charts[centre].place {
            Place::Point(point) => taylor_conditions(point, order, monomials),
            Place::Above(..) => self.chart_conditions(centre, order, monomials),
        }
    }

    /// Whether the orders asked for are more than any form of this degree has.
    fn exceeds_degree(&self, class: &Class) -> bool {
        let most = self.orders(vec![class.degree(); self.charts.len()]);
        self.orders(class.multiplicities()).iter().zip(most).any(|(&order, most)| order > most)
    }

    /// The coefficients below `order` of a form in the chart at an infinitely near centre.
    fn chart_conditions(&self, centre: usize, order: u32, monomials: &[Monomial]) -> Vec<NumberRow> {
        let low = |p: &Polynomial| part(p, |degree| degree < order);
        let zero = Class::new(0, vec![0; self.charts.len()]);
        let powers = |j: usize| -> Vec<Polynomial> {
            let x = low(&self.local_equation(&Polynomial::variable(3, j), &zero, centre));
            let all = std::iter::successors(Some(Polynomial::one(2)), |power| Some(low(&(power * &x))));
            all.take(monomials[0].degree() as usize + 1).collect()
        };
        let powers: [Vec<Polynomial>; 3] = [0, 1, 2].map(powers);
        let mut rows: FxHashMap<Monomial, NumberRow> = FxHashMap::default();
        for (column, monomial) in monomials.iter().enumerate() {
            let factors = powers.iter().zip(monomial.exponents()).map(|(table, &e)| &table[e as usize]);
            for (m, c) in factors.fold(Polynomial::one(2), |product, f| low(&(&product * f))).summands() {
                rows.entry(m.clone()).or_default().push((column, c.clone()));
            }
        }
        rows.into_values().collect()
    }
}

/// The Taylor coefficients below `order` of a form at a point of projective space.
fn taylor_conditions(point: &[Number], order: u32, monomials: &[Monomial]) -> Vec<NumberRow> {
    let (degree, fixed) = (monomials[0].degree(), fixed_coordinate(point));
    // tables[j][b][e] is the coefficient of a^b in (point[j] + a)^e.
    let table = |x: &Number| -> Vec<Vec<Number>> {
        let entry = |b: u32, e: u32| {
            e.checked_sub(b).map_or(Number::ZERO, |k| x.pow(k).times(&binomial(e.into(), b as usize)))
        };
        (0..order).map(|b| (0..=degree).map(|e| entry(b, e)).collect()).collect()
    };
    let tables: Vec<Vec<Vec<Number>>> = point.iter().map(table).collect();
    let row = |derivative: Monomial| -> NumberRow {
        let mut orders = derivative.exponents().to_vec();
        orders.insert(fixed, 0);
        let entry = |m: &Monomial| -> Number {
            tables
                .iter()
                .zip(&orders)
                .zip(m.exponents())
                .fold(Number::ONE, |product, ((t, &b), &e)| product * &t[b as usize][e as usize])
        };
        monomials.iter().map(entry).enumerate().filter(|(_, c)| !c.is_zero()).collect()
    };
    (0..order).flat_map(|k| Monomial::all_of_degree(point.len() - 1, k)).map(row).collect()
}
