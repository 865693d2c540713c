//! A subalgebra of the Cox ring with its relations, completed at one centre after another.
//!
//! The forms are made homogeneous by a variable h, which the test inverts. Then there are positive levels in which
//! the last exceptional divisor e has level one. It is set to 1, so the relations modulo e are the leading forms.

use alg_var::ToricBlowup;
use exact::{Arranged, Control};
use graded::Error;
use itertools::Itertools;
use polyring::{Ideal, Monomial, Polynomial};

use super::weighting::{Weighting, leading_forms};
use crate::curve::Curve;
use crate::limits::Limits;

/// A homogenised form with its order along each exceptional divisor; or the form 1, with the order -1 along one.
struct Element {
    form: Polynomial,
    orders: Vec<i64>,
}

/// The exceptional divisors of all centres but some are inverted.
pub(super) struct Subalgebra<'a> {
    x: &'a ToricBlowup,
    /// The centres that count. Each but the last has an element.
    centres: Vec<usize>,
    /// The variables, then h, and then further forms and exceptional divisors.
    elements: Vec<Element>,
    /// Generators of the relations, once the `units` are inverted.
    relations: Vec<Polynomial>,
    units: Vec<usize>,
    limits: Limits,
    control: &'a Control,
}

impl<'a> Subalgebra<'a> {
    pub(super) fn new(x: &'a ToricBlowup, limits: Limits, control: &'a Control) -> Self {
        let (centres, elements, relations, units) = Default::default();
        let (mut algebra, n) =
            (Self { x, centres, elements, relations, units, limits, control }, x.variables().len());
        algebra.elements = (0..=n).map(|i| algebra.element(Polynomial::variable(n + 1, i))).collect();
        algebra
    }

    fn curve(&self, form: &Polynomial) -> Curve {
        Curve::strict(self.x, form.resized(self.x.variables().len()).primitive())
    }

    fn element(&self, form: Polynomial) -> Element {
        Element { orders: self.x.orders(self.x.multiplicities(&self.curve(&form).class)), form }
    }

    pub(super) fn strict_transforms(&self) -> impl Iterator<Item = Curve> {
        self.elements.iter().map(|element| self.curve(&element.form)).filter(|curve| !curve.is_exceptional())
    }

    /// The place among the elements of the exceptional divisor of a centre, if it has one.
    fn exceptional(&self, centre: usize) -> Option<usize> {
        self.elements.iter().position(|element| element.orders[centre] < 0)
    }

    /// Goes on to a centre with this ideal, and adds elements until this is the whole ring again.
    pub(super) fn blow_up(&mut self, centre: usize, ideal: &Ideal) -> Result<(), Error> {
        let (x, n) = (self.x, ideal.variable_count());
        self.advance(centre);
        for seed in self.generators(Ideal::zero(n), ideal)? {
            let total = |i: usize| self.monomial([(i, 1)], &self.elements[i].orders);
            self.add(&seed.homogenized().substitute(&(0..=n).map(total).collect_vec()))?;
        }
        let (mut units, earlier) = x.units_at(centre);
        units.retain(|_| x.toric().cones().len() > 1);
        units.extend(earlier.into_iter().filter_map(|j| self.exceptional(j)));
        // Each round adds all sections whose multiple by e is in the subalgebra. So every one is reached
        // in the end, and with them the generators if they are finitely many.
        loop {
            self.control.begin("saturating by an exceptional divisor", None);
            if let Some(most) = self.limits.presented().filter(|&most| self.elements.len() > most) {
                return Err(Error::TooLarge(format!("a presentation with more than {most} generators")));
            }
            let (weighting, all) = self.saturate()?;
            let restricted = weighting.saturated(&leading_forms(&all, self.control)?, &[n], self.control)?;
            let saturated = weighting.saturated(&restricted, &units, self.control)?;
            if saturated == restricted {
                return Ok(());
            }
            self.generators(restricted, &saturated)?
                .iter()
                .try_for_each(|f| self.add(&weighting.gathered(f)))?;
        }
    }

    /// The variables, h and further elements that hold some generators, with positive levels and their relations.
    pub(super) fn presentation(
        x: &'a ToricBlowup,
        curves: &[Curve],
        control: &'a Control,
    ) -> Result<(Vec<Curve>, Weighting, Vec<Polynomial>), Error> {
        let mut algebra = Self::new(x, Limits::NONE, control);
        for form in curves.iter().filter(|c| c.form.summands().len() > 1).map(|c| c.form.homogenized()) {
            let size = algebra.elements.len() + 1;
            algebra.relations.push(&Polynomial::variable(size, size - 1) - &form.resized(size));
            algebra.elements.push(algebra.element(form));
        }
        for centre in 0..x.names().len() {
            algebra.advance(centre);
            algebra.saturate()?;
        }
        algebra.restore();
        let element = |element: &Element| match element.orders.iter().position(|&order| order < 0) {
            Some(j) => Curve { class: x.exceptional_class(j), ..algebra.curve(&element.form) },
            None => algebra.curve(&element.form),
        };
        Ok((algebra.elements.iter().map(element).collect(), algebra.weighting(), algebra.relations))
    }

    fn advance(&mut self, centre: usize) {
        self.restore();
        self.centres.push(centre);
    }

    /// Makes the relations a Gröbner basis of all of them.
    fn saturate(&mut self) -> Result<(Weighting, Ideal), Error> {
        let weighting = self.weighting();
        let all = weighting.ideal(&self.relations, self.control)?;
        let all = weighting.saturated(&all, &std::mem::take(&mut self.units), self.control)?;
        self.relations = all.basis().iter().map(|f| weighting.gathered(f)).collect();
        Ok((weighting, all))
    }

    /// Makes an element of the last exceptional divisor, which was set to 1.
    fn restore(&mut self) {
        let Some(&centre) = self.centres.last() else { return };
        let orders = (0..self.x.names().len()).map(|j| -i64::from(j == centre)).collect();
        self.elements.push(Element { form: Polynomial::one(self.x.variables().len() + 1), orders });
        let size = self.elements.len();
        let homogenised = |f: &Polynomial| {
            let own = f.summands().iter().map(|(m, _)| self.order(m, centre)).collect_vec();
            let least = own.iter().min().unwrap_or(&0);
            let term = |((m, c), order): (&(Monomial, _), &i64)| {
                let exponents = m.exponents().iter().copied().pad_using(size - 1, |_| 0);
                (Monomial::new(&exponents.chain([(order - least) as u32]).collect_vec()), Clone::clone(c))
            };
            Polynomial::from_summands(size, f.summands().iter().zip(&own).map(term))
        };
        // They are a Gröbner basis for the levels, so they stay saturated.
        self.relations = self.relations.iter().map(homogenised).collect();
    }

    fn order(&self, word: &Monomial, centre: usize) -> i64 {
        self.elements
            .iter()
            .zip(word.exponents())
            .map(|(element, &e)| element.orders[centre] * i64::from(e))
            .sum()
    }

    /// A product of some elements and of powers of the exceptional ones, with room for one more variable.
    fn monomial(&self, powers: impl IntoIterator<Item = (usize, u32)>, orders: &[i64]) -> Polynomial {
        let exceptional = self.centres.iter().filter_map(|&j| Some((self.exceptional(j)?, orders[j] as u32)));
        let mut exponents = vec![0; self.elements.len() + 1];
        powers.into_iter().chain(exceptional).for_each(|(i, e)| exponents[i] += e);
        Polynomial::from_monomial(Monomial::new(&exponents))
    }

    fn weighting(&self) -> Weighting {
        let pair = |element: &Element| {
            (i64::from(element.form.degree()), self.centres.iter().map(|&j| element.orders[j]).sum::<i64>())
        };
        let pairs = self.elements.iter().map(pair).collect_vec();
        let slope =
            pairs.iter().filter_map(|(degree, order)| order.checked_div(*degree)).max().unwrap_or(0) + 1;
        Weighting::new(pairs.iter().map(|(degree, order)| (slope * degree - order) as u32).collect())
    }

    /// Some elements that generate one ideal over another, the lowest first.
    fn generators(&self, mut known: Ideal, ideal: &Ideal) -> Result<Vec<Polynomial>, Error> {
        let mut new: Vec<Polynomial> = Vec::new();
        for element in ideal.basis().iter().arranged_by_key(|f| (f.degree(), f.summands().len())) {
            if !known.contains(element) {
                known = known.with(std::slice::from_ref(element), self.control)?;
                new.push(element.clone());
            }
        }
        Ok(new)
    }

    /// Adds a homogeneous polynomial in the elements, without the factors that are elements already.
    fn add(&mut self, word: &Polynomial) -> Result<(), Error> {
        let size = self.elements.len();
        let forms = self.elements.iter().map(|element| element.form.clone()).collect_vec();
        let word = word.resized(size);
        let (mut form, mut factors) = (word.substitute(&forms), vec![(size, 1)]);
        let mut excess = self.element(form.clone()).orders;
        for (i, factor) in forms.iter().enumerate().filter(|(_, factor)| !factor.is_constant()) {
            while let Some(quotient) = form.checked_div(factor) {
                form = quotient;
                factors.push((i, 1));
            }
        }
        if form.is_constant() {
            return Ok(());
        } else if let Some(most) = self.limits.degree.filter(|&most| i64::from(form.degree()) > most) {
            return Err(Error::TooLarge(format!("a form of degree above {most}")));
        }
        excess.iter_mut().enumerate().for_each(|(j, order)| *order -= self.order(&word.summands()[0].0, j));
        let (left, right) = (self.monomial(factors, &excess), word.resized(size + 1));
        let common = left.gcd(&right);
        let [left, right] =
            [left, right].map(|side| side.checked_div(&common).expect("it is a common factor"));
        self.units.extend(left.summands()[0].0.exponents()[..size].iter().positions(|&e| e > 0));
        self.relations.push(&left - &right);
        self.elements.push(self.element(form));
        Ok(())
    }
}
