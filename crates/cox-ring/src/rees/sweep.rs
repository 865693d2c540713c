//! The generators in low degrees, from all classes and with no theorem on which to visit.

use std::collections::BTreeSet;

use alg_var::{Class, ToricBlowup};
use exact::Control;
use graded::Error;
use itertools::Itertools;
use polyring::Polynomial;

use super::halt::Halt;
use super::subalgebra::{Subalgebra, with_some_prime};
use crate::curve::Curve;
use crate::limits::Limits;

pub(crate) struct Swept {
    /// Elements that generate all classes of forms up to the `degree`.
    pub(crate) elements: Vec<Curve>,
    pub(crate) degree: i64,
    /// The number of those classes that have sections and no exceptional divisor as an evident fixed part.
    pub(crate) classes: usize,
}

/// Goes up through the degrees of forms, until one of the limits is met.
pub(crate) fn sweep(x: &ToricBlowup, limits: Limits, control: &Control) -> Result<Swept, Error> {
    let (n, count) = (x.variables().len(), x.names().len());
    let plain = |i: usize| x.with_multiplicities(&x.class_of(&Polynomial::variable(n, i)), vec![0; count]);
    let steps = (0..n).map(plain).unique().collect_vec();
    let (mut degree, mut classes) = (0, 0);
    control.begin("filling all classes of low degree", None);
    let (mut elements, _) = with_some_prime(x, limits, control, |algebra| {
        let mut pending: BTreeSet<(i64, Class)> =
            steps.iter().map(|step| (x.form_degree(step), step.clone())).collect();
        // What an unlucky prime reached does not count, since its elements are gone.
        (degree, classes) = (0, 0);
        let mut filled = count;
        // With no Gröbner basis, elements cost little.
        algebra.most_elements = algebra.most_elements.saturating_mul(4);
        while let Some((own, class)) = pending.pop_first() {
            if own > degree + 1 || degree == 0 {
                (degree, classes) = ((own - 1).min(limits.degree.unwrap_or(own)), filled);
            }
            if limits.degree.is_some_and(|most| own > most) {
                break;
            }
            filled += algebra.fill_from(&class, 0)?;
            control.advance(1);
            pending.extend(steps.iter().map(|step| (own + x.form_degree(step), x.reduced(&class + step))));
        }
        Ok(())
    })?;
    elements.retain(|element| x.form_degree(&element.class) <= degree);
    Ok(Swept { elements, degree, classes })
}

impl Subalgebra<'_> {
    /// Fills the classes that come from one with sections by raising multiplicities from a centre on,
    /// the highest first, and counts them. At a point they add up to no more than that at one below it.
    fn fill_from(&mut self, class: &Class, centre: usize) -> Result<usize, Halt> {
        let (x, mut count) = (self.x, 0);
        if centre == x.names().len() {
            return self.fill(class).map(usize::from);
        }
        let (mut all, mut multiplicities) = (vec![class.clone()], x.multiplicities(class));
        let room = |below: usize| {
            let beside = (below + 1..centre).filter(|&j| x.proximate_to(j).contains(&below));
            multiplicities[below] - beside.map(|j| multiplicities[j]).sum::<i64>()
        };
        for m in 1..=x.proximate_to(centre).map(room).min().unwrap_or(i64::MAX) {
            multiplicities[centre] = m;
            let raised = x.with_multiplicities(class, multiplicities.iter().copied());
            if self.solutions(&raised)?.is_empty() {
                break;
            }
            all.push(raised);
        }
        for raised in all.iter().rev() {
            count += self.fill_from(raised, centre + 1)?;
        }
        Ok(count)
    }
}
