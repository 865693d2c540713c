//! The negative curves of a smooth surface with big -K, one blow-up after another.
//!
//! Let -K = P + N be Zariski's decomposition. A curve outside N has P·C ≤ -K·C = C² + 2, so by the Hodge
//! index theorem the classes are few. One is a curve if it is effective and meets all lower curves
//! non-negatively. That N is whole shows in the end: P has positive square, and is a sum of curves on which it is not negative.

use alg_var::{Class, ToricBlowup};
use exact::prelude::*;
use exact::{Arrange, Control, Integer, Rational, vector};
use graded::Error;
use itertools::Itertools;
use polyring::Polynomial;

use super::horizon::Horizon;
use crate::curve::{truncated, unit_class, weight};
use crate::lattice::{Pairing, Slices, is_in_cone};

/// This many intersection numbers take as long as a look at one lattice vector.
const PRODUCTS_PER_VECTOR: u64 = 32;

/// The surface after some of the blow-ups. Its classes are zero in the later coordinates.
#[derive(Clone)]
pub(super) struct Stage<'a> {
    x: &'a ToricBlowup,
    pub(super) pairing: &'a Pairing,
    pub(super) count: usize,
    /// Negative curves: all of them, unless the stage is in the making.
    pub(super) curves: Vec<Class>,
    /// The positive part of -K with respect to these.
    pub(super) positive: Vec<Rational>,
    /// How many more lattice vectors may be looked at.
    pub(super) budget: u64,
    control: &'a Control,
}

impl<'a> Stage<'a> {
    /// The toric surface, where the negative curves are invariant and -K is big.
    pub(super) fn toric(x: &'a ToricBlowup, pairing: &'a Pairing, budget: u64, control: &'a Control) -> Self {
        let mut stage =
            Self { x, pairing, count: 0, curves: Vec::new(), positive: Vec::new(), budget, control };
        let n = x.variables().len();
        let boundary = (0..n).map(|i| stage.truncated(&x.class_of(&Polynomial::variable(n, i))));
        stage.curves = boundary.filter(|c| pairing.scaled(c, c) < 0).collect();
        stage.decompose();
        stage
    }

    fn truncated(&self, class: &Class) -> Class {
        truncated(self.x, class, self.count)
    }

    pub(super) fn anticanonical(&self) -> Class {
        &self.truncated(&self.x.canonical_class()) * -1
    }

    fn rank(&self) -> usize {
        self.x.rank() - self.x.names().len() + self.count
    }

    /// Finds the positive part, and tells whether -K can be effective at all.
    fn decompose(&mut self) -> bool {
        let given = vector::to_rational(&weight(&self.anticanonical()));
        let parts = self.pairing.decompose(&given, &self.curves.iter().collect_vec());
        parts.map(|(positive, _)| self.positive = positive).is_some()
    }

    /// The intersection with the positive part.
    pub(super) fn degrees(&self) -> Vec<Rational> {
        let unit = |k: usize| unit_class(self.x.rank(), k);
        (0..self.rank())
            .map(|k| vector::pairing(&self.positive, &self.pairing.linear_form(&unit(k))))
            .collect()
    }

    /// The classes by their degree for P that meet its null curves non-negatively, and the least positive degree.
    pub(super) fn slices(&self) -> Option<(Slices, Rational)> {
        let is_null = |c: &&Class| vector::pairing(&self.positive, &self.pairing.linear_form(c)).is_zero();
        let (degrees, null) = (self.degrees(), self.curves.iter().filter(is_null).collect_vec());
        let slices =
            Slices::nef_on(self.pairing, &vector::clear_denominators(&degrees).0, &null, self.budget)?;
        let step = vector::pairing(&degrees, &weight(slices.step())[..degrees.len()]);
        Some((slices, step))
    }

    /// The product of the positive part with that of this stage or a later one.
    fn product(&self, other: &Self) -> Rational {
        other.degrees().iter().zip(&self.positive).map(|(a, b)| a * b).sum()
    }

    /// Whether the positive part is a sum of curves, on which it is not negative.
    fn is_proved_nef(&self) -> bool {
        self.rank() <= 2 || is_in_cone(&self.positive, &self.curves)
    }

    /// What the positive parts of this stage and the next say of the curves that the next one lacks.
    fn horizon(&self, next: &Self) -> Option<Horizon> {
        let degrees = |stage: &Self| stage.degrees().into_iter().pad_using(next.rank(), |_| Rational::zero());
        let products = [self.product(self), self.product(next), next.product(next)];
        Horizon::new(products, degrees(self).zip(degrees(next)))
    }

    /// Takes in the curves among classes of genus zero and one degree, and tells whether there were any.
    fn accept(&mut self, mut classes: Vec<Class>) -> Result<bool, Error> {
        let (level, count) = (self.x.level(), self.curves.len());
        classes.arrange_by_key(|class| (vector::dot(&level, &weight(class)), class.clone()));
        for class in classes.into_iter().filter(|class| vector::dot(&level, &weight(class)).is_positive()) {
            self.budget = self.budget.saturating_sub(self.curves.len() as u64 / PRODUCTS_PER_VECTOR);
            if self.budget == 0 {
                break;
            }
            self.control.check()?;
            // By Riemann-Roch a class of square -1 is effective.
            if self.pairing.is_nef_on(&class, &self.curves)
                && (self.pairing.scaled(&class, &class) == -1 || self.x.h0(&class, self.control)? > 0)
            {
                self.curves.push(class);
            }
        }
        Ok(self.curves.len() > count)
    }

    /// The next stage, with the exceptional curve and the strict transforms of these curves.
    pub(super) fn blown_up(&self) -> Result<Self, Error> {
        let mut next = Self { count: self.count + 1, ..self.clone() };
        let exceptional = next.truncated(&self.x.exceptional_class(self.count));
        for curve in &mut next.curves {
            let through = &*curve - &exceptional;
            if self.x.h0(&through, self.control)? > 0 {
                *curve = through;
            }
        }
        next.curves.push(exceptional);
        Ok(next)
    }

    /// Adds to the next stage the negative curves C - mE for nef C of one degree d = P·C. Their genus
    /// is zero, so m² - m - 2 = C² + K·C, and d ≤ -K·C ≤ m + 1.
    pub(super) fn lift(
        &self,
        next: &mut Self,
        (slices, step): &mut (Slices, Rational),
        multiple: i64,
    ) -> Result<Option<bool>, Error> {
        let degree = (&*step * Integer::from(multiple)).ceil().to_integer().to_i64().unwrap_or(0);
        let least = (degree - 1).max(1);
        let found = slices.classes(multiple, (least * least - least - 2 + degree).max(0), self.control)?;
        let Some(found) = found else { return Ok(None) };
        let (anticanonical, exceptional) =
            (self.anticanonical(), next.truncated(&self.x.exceptional_class(self.count)));
        let through = |class: &Class| {
            let square = self.pairing.scaled(class, class);
            let discriminant = 9 + 4 * (square - self.pairing.scaled(&anticanonical, class));
            let m = (1 + discriminant.checked_isqrt().filter(|root| root * root == discriminant)?) / 2;
            (m * m > square).then(|| class - &(&exceptional * m as i64))
        };
        next.budget = slices.budget;
        let is_changed = next.accept(found.iter().filter_map(through).collect())?;
        slices.budget = next.budget.saturating_sub(u64::from(is_changed) * 20 * next.curves.len() as u64);
        Ok((slices.budget > 0).then_some(is_changed))
    }

    /// The next stage with enough curves to show that -K is big, and if asked for with its whole negative part;
    /// `None` if it is not big, or the budget runs out.
    pub(super) fn shown_big(&self, is_whole: bool) -> Result<Option<Self>, Error> {
        let (mut next, Some(mut slices)) = (self.blown_up()?, self.slices()) else { return Ok(None) };
        let (mut is_changed, mut horizon) = (true, None);
        // The positive part changes finitely often. If -K is big, all curves come in the end; if not, the horizon does.
        for multiple in 1.. {
            if is_changed {
                horizon = if next.decompose() { self.horizon(&next) } else { None };
                if matches!(horizon, Some(Horizon::Big)) && (!is_whole || next.is_proved_nef()) {
                    break;
                }
            }
            if horizon
                .as_ref()
                .is_none_or(|horizon| horizon.is_passed(&(&slices.1 * Integer::from(multiple))))
            {
                return Ok(None);
            }
            let Some(outcome) = self.lift(&mut next, &mut slices, multiple)? else { return Ok(None) };
            is_changed = outcome;
        }
        Ok(Some(next))
    }

    /// The next stage with all its negative curves. Once -K is known to be big there, the budget may be lifted.
    pub(super) fn next(&self, is_lifted: bool) -> Result<Option<Self>, Error> {
        let Some(mut next) = self.shown_big(true)? else { return Ok(None) };
        next.budget = if is_lifted { u64::MAX } else { next.budget };
        Ok(next.complete()?.then_some(next))
    }

    /// Adds the curves of squares -2 and -1, whose degrees are 0 and at most 1.
    fn complete(&mut self) -> Result<bool, Error> {
        let (anticanonical, Some((mut slices, step))) = (self.anticanonical(), self.slices()) else {
            return Ok(false);
        };
        for multiple in (0..).take_while(|&k: &i64| &step * Integer::from(k) <= Rational::one()) {
            if multiple == 1 {
                slices.require_one(&self.pairing.linear_form(&anticanonical));
            }
            let Some(mut found) =
                slices.classes(multiple, if multiple == 0 { -2 } else { -1 }, self.control)?
            else {
                return Ok(false);
            };
            found.retain(|c| {
                self.pairing.scaled(c, c) < 0 && self.pairing.scaled(c, &(c - &anticanonical)) == -2
            });
            self.budget = slices.budget;
            self.accept(found)?;
            slices.budget = self.budget;
        }
        Ok(self.budget > 0)
    }
}
