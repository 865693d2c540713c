//! The forms with given orders as an ideal. Over a base that is not complete, the sections of a class
//! are one degree of it, and a module over the regular functions.

use std::sync::Arc;

use exact::{Arranged, Control};
use itertools::Itertools;
use polyring::{Ideal, Polynomial};
use toric_var::SectionsError;

use super::space::{Site, ToricBlowup};
use super::subvariety::Subvariety;
use super::tower::Tower;
use crate::blowup::class::Class;

/// The highest order for which an ideal is written down.
const MAX_ORDER: i64 = 1_000;

impl ToricBlowup {
    /// The ideal of the forms of all degrees that have at least the orders of a class.
    pub fn ideal(&self, class: &Class, control: &Control) -> Result<Arc<Ideal>, SectionsError> {
        let multiplicities = self.multiplicities(class);
        if multiplicities.iter().any(|&m| m > MAX_ORDER) {
            return Err(SectionsError::TooLarge(format!("the order of a form (the limit is {MAX_ORDER})")));
        }
        self.ideals.get_or(&multiplicities, || {
            let mut all = Ideal::unit(self.variables().len());
            for (site, &order) in self.sites.iter().zip(&multiplicities) {
                let own = match site {
                    Site::Subvariety(z) => self.symbolic_power(z, order, control)?,
                    Site::Point(k, 0) => self.cluster_ideal(&self.towers[*k], &multiplicities, control)?,
                    Site::Point(..) => continue,
                };
                all = all.intersection(&own, control)?;
            }
            Ok(all)
        })
    }

    /// The zeros of the ideal are smooth where the variables outside it are inverted, so there its powers are symbolic.
    fn symbolic_power(&self, z: &Subvariety, order: i64, control: &Control) -> Result<Ideal, SectionsError> {
        let n = self.variables().len();
        let power = (0..order).try_fold(Ideal::unit(n), |power, _| power.product(&z.ideal, control))?;
        self.closure(power, |i| z.ideal.contains(&Polynomial::variable(n, i)), control)
    }

    /// The forms of a degree in which a cluster's ideal sheaf is globally generated generate its ideal.
    fn cluster_ideal(&self, tower: &Tower, all: &[i64], control: &Control) -> Result<Ideal, SectionsError> {
        let cluster = tower.local.unloaded(&Class::new(0, tower.members.iter().map(|&j| all[j])));
        let free = tower.local.regular_class(&cluster.multiplicities().collect_vec(), control)?;
        let forms = tower.local.forms(&free, control)?.iter().map(|f| tower.with_same_orders(f)).collect();
        self.closure(
            Ideal::new(self.variables().len(), forms, control)?,
            |i| tower.zeros.contains(&i),
            control,
        )
    }

    /// An ideal without the components on which more than some variables vanish.
    fn closure(
        &self,
        ideal: Ideal,
        vanishes: impl Fn(usize) -> bool,
        control: &Control,
    ) -> Result<Ideal, SectionsError> {
        Ok(ideal
            .saturate(&Polynomial::product_of_variables(self.variables().len(), |i| !vanishes(i)), control)?)
    }

    /// A Gröbner basis of the module of sections: multiples of that of the ideal, with minimal leading monomials.
    pub(super) fn module_generators(
        &self,
        class: &Class,
        control: &Control,
    ) -> Result<Vec<Polynomial>, SectionsError> {
        let mut multiples: Vec<Polynomial> = Vec::new();
        for form in self.ideal(class, control)?.basis() {
            let own = self.base.degree(form.summands()[0].0.exponents().iter().map(|&e| e.into()));
            let cofactors =
                self.monomials(&(class - &self.class(&own, self.names.iter().map(|_| 0))), control)?;
            multiples.extend(cofactors.iter().map(|m| form.times_monomial(m)));
        }
        let mut minimal: Vec<Polynomial> = Vec::new();
        for form in multiples.into_iter().arranged_by_key(|f| (f.summands()[0].0.clone(), f.summands().len()))
        {
            control.check()?;
            if minimal.iter().all(|lower| form.summands()[0].0.checked_div(&lower.summands()[0].0).is_none())
            {
                minimal.push(form);
            }
        }
        minimal.reverse();
        Ok(minimal)
    }
}
