//! The sections of a class: forms with prescribed orders along the exceptional divisors.

use std::sync::Arc;

use exact::modular::{Echelon, Field};
use exact::{Control, NumberRow};
use polyring::{Monomial, Polynomial};
use toric_var::SectionsError;

use super::space::{Site, ToricBlowup};
use crate::blowup::class::Class;
use crate::blowup::linear::solved;

impl ToricBlowup {
    /// The monomials of the forms of a class, ascending.
    pub fn monomials(&self, class: &Class, control: &Control) -> Result<Arc<Vec<Monomial>>, SectionsError> {
        self.base.monomials(&self.degree(class), control)
    }

    /// Each centre with the order that a class asks for there; `None` if no form can have those. A centre
    /// without a positive multiplicity asks for no more than the earlier ones give.
    fn demands(&self, class: &Class, monomials: &[Monomial]) -> Option<Vec<(usize, u32)>> {
        let (degree, multiplicities) = (monomials.last()?.degree(), self.multiplicities(class));
        let orders = self.orders(multiplicities.iter().copied());
        let most = self.orders(multiplicities.iter().map(|_| degree.into()));
        let asked = (0..orders.len()).filter(|&i| orders[i] > 0 && multiplicities[i] > 0);
        asked.map(|i| (orders[i] <= most[i]).then_some((i, orders[i] as u32))).collect()
    }

    /// The reduced basis of the forms that are sections of a class, by descending leading monomial.
    /// Over a base that is not complete, generators over the regular functions.
    pub fn forms(&self, class: &Class, control: &Control) -> Result<Arc<Vec<Polynomial>>, SectionsError> {
        self.forms.get_or(class, || {
            if !self.toric().is_complete() {
                return self.module_generators(class, control);
            }
            let monomials = self.monomials(class, control)?;
            let Some(demands) = self.demands(class, &monomials) else { return Ok(Vec::new()) };
            let mut rows: Vec<NumberRow> = Vec::new();
            for (centre, order) in demands {
                control.check()?;
                match &self.sites[centre] {
                    Site::Subvariety(z) => {
                        rows.extend(z.conditions(order, &monomials, control)?.iter().cloned())
                    }
                    Site::Point(tower, k) => {
                        let (local, factors) = &*self.towers[*tower].cached(&monomials);
                        let scaled =
                            |row: NumberRow| row.into_iter().map(|(j, c)| (j, c * &factors[j])).collect();
                        rows.extend(
                            self.towers[*tower]
                                .local
                                .order_conditions(*k, order, local)
                                .into_iter()
                                .map(scaled),
                        );
                    }
                }
            }
            Ok(solved(&monomials, rows, control)?)
        })
    }

    /// The coefficients at the [monomials](Self::monomials) of a basis of the solutions modulo a prime,
    /// unless a number that gives a centre has no residue. They span at least the reductions of the sections.
    pub fn solutions(
        &self,
        class: &Class,
        field: Field,
        control: &Control,
    ) -> Result<Option<Vec<Vec<u32>>>, SectionsError> {
        let Some((span, columns, _)) = self.conditions_modulo(class, field, control)? else {
            return Ok(None);
        };
        Ok(Some((0..columns).filter(|&j| !span.is_pivot(j)).map(|j| span.kernel_vector(j)).collect()))
    }

    /// The span of the conditions, the number of monomials, and a bound for the number of exact conditions.
    fn conditions_modulo(
        &self,
        class: &Class,
        field: Field,
        control: &Control,
    ) -> Result<Option<(Echelon, usize, usize)>, SectionsError> {
        let monomials = self.monomials(class, control)?;
        let Some(demands) = self.demands(class, &monomials) else {
            return Ok(Some((Echelon::new(field, 0), 0, 0)));
        };
        let (mut span, mut count) = (Echelon::new(field, monomials.len()), 0);
        for (centre, order) in demands {
            let Some(rows) = self.rows_modulo(class, centre, order, field, control)? else { return Ok(None) };
            count += rows.len();
            for row in rows.iter().filter(|row| row.iter().any(|&x| x != 0)) {
                control.check()?;
                if span.insert(row).is_some() && span.rank() == monomials.len() {
                    return Ok(Some((span, monomials.len(), count)));
                }
            }
        }
        Ok(Some((span, monomials.len(), count)))
    }

    fn rows_modulo(
        &self,
        class: &Class,
        centre: usize,
        order: u32,
        field: Field,
        control: &Control,
    ) -> Result<Option<Vec<Vec<u32>>>, SectionsError> {
        let monomials = self.monomials(class, control)?;
        let (tower, k) = match &self.sites[centre] {
            Site::Point(tower, k) => (&self.towers[*tower], *k),
            Site::Subvariety(z) => {
                let rows = z.conditions(order, &monomials, control)?;
                return Ok(rows.iter().map(|row| field.row(row, monomials.len())).collect());
            }
        };
        let local = tower.cached(&monomials);
        let Some(factors) = local.1.iter().map(|factor| field.number(factor)).collect::<Option<Vec<u32>>>()
        else {
            return Ok(None);
        };
        let mut rows = tower.local.order_rows(k, order, &local.0, field);
        for row in rows.iter_mut().flatten() {
            row.iter_mut().zip(&factors).for_each(|(x, &factor)| *x = field.mul(*x, factor));
        }
        Ok(rows)
    }

    /// The dimension of the sections of a class. A prime settles it if it leaves no more than the
    /// count of conditions does.
    pub fn h0(&self, class: &Class, control: &Control) -> Result<usize, SectionsError> {
        let count = || {
            if self.toric().is_complete()
                && self.forms.get(class).is_none()
                && let Some((span, columns, rows)) =
                    self.conditions_modulo(class, Field::drawn(class, self.number_field()), control)?
                && (span.rank() == columns || span.rank() == rows)
            {
                return Ok(columns - span.rank());
            }
            Ok(self.forms(class, control)?.len())
        };
        self.counts.get_or(class, count).map(|count| *count)
    }
}
