//! A subalgebra of the Cox ring that is completed class by class.
//!
//! Modulo a prime its piece is no larger than the exact one, and the solutions of the conditions are no fewer.
//! So if the two have one dimension there, the piece is all sections.

use std::rc::Rc;

use alg_var::{Class, ToricBlowup};
use exact::modular::{Echelon, Field};
use exact::{Arrange, Arranged, Control, Stopped, vector};
use graded::Error;
use itertools::Itertools;
use polyring::Polynomial;
use polyring::groebner::{Form, Powers};

use super::halt::Halt;
use super::words::{SPARE_POINTS, Words};
use crate::curve::{Curve, truncated, weight};
use crate::limits::Limits;

/// How many multiplications modulo a prime take as long as one step of a Gröbner basis.
const PRODUCTS_PER_STEP: u64 = 2_000;

/// The whole search may take as many steps as this many of the largest Gröbner bases.
const BASES: u64 = 3;

/// Runs a search with one prime after another, until it ends or meets a limit. The primes are drawn
/// from the input, and finitely many are unlucky.
pub(crate) fn with_some_prime<'a, T>(
    x: &'a ToricBlowup,
    limits: Limits,
    control: &'a Control,
    mut run: impl FnMut(&mut Subalgebra<'a>) -> Result<T, Halt>,
) -> Result<(Vec<Curve>, Result<T, String>), Error> {
    let centres: Vec<_> =
        (0..x.names().len()).map(|i| x.centre_forms(i, control)).collect::<Result<_, _>>()?;
    for field in Field::chosen_by(&centres).filter(|field| field.suits(x.number_field())) {
        let mut algebra = Subalgebra::new(x, field, limits, control);
        match run(&mut algebra) {
            Ok(value) => return Ok((algebra.elements, Ok(value))),
            Err(Halt::Limit(what)) => return Ok((algebra.elements, Err(what))),
            Err(Halt::Failed(error)) => return Err(error),
            Err(Halt::Unlucky) => {}
        }
    }
    Err(Stopped.into())
}

pub(crate) struct Subalgebra<'a> {
    pub(super) x: &'a ToricBlowup,
    /// The exceptional divisors, the variables, and then further strict transforms.
    pub(crate) elements: Vec<Curve>,
    /// The number of blow-ups that count. The exceptional divisors of the others are inverted.
    pub(super) stage: usize,
    /// If they are kept: generators of the relations, once the last exceptional divisor is inverted.
    pub(super) relations: Option<Vec<Form>>,
    pub(super) words: Words<'a>,
    steps: u64,
    pub(super) most_elements: usize,
    limits: Limits,
    pub(super) control: &'a Control,
}

impl<'a> Subalgebra<'a> {
    fn new(x: &'a ToricBlowup, field: Field, limits: Limits, control: &'a Control) -> Self {
        let (stage, mut coordinates) = (x.names().len(), Curve::coordinates(x));
        let elements = coordinates.by_ref().take(stage).collect();
        let mut algebra = Self {
            x,
            elements,
            stage,
            relations: None,
            words: Words::new(x, field),
            steps: 0,
            most_elements: limits.generators(),
            limits,
            control,
        };
        coordinates.for_each(|variable| algebra.push(variable));
        algebra
    }

    fn push(&mut self, element: Curve) {
        self.words.push(element.form.clone(), &element.class);
        self.elements.push(element);
    }

    pub(super) fn field(&self) -> Field {
        self.words.field
    }

    /// The steps that the limit still allows, after these further ones.
    pub(super) fn spend(&mut self, steps: u64) -> Result<u64, Halt> {
        self.steps = self.steps.saturating_add(steps).saturating_add(self.words.work / PRODUCTS_PER_STEP);
        self.words.work %= PRODUCTS_PER_STEP;
        let most = self.limits.steps().saturating_mul(BASES);
        most.checked_sub(self.steps).ok_or_else(|| Halt::Limit(format!("more than {most} steps of work")))
    }

    /// A class without the later blow-ups.
    pub(super) fn at_stage(&self, class: &Class) -> Class {
        truncated(self.x, class, self.stage)
    }

    /// The class of a monomial in the elements.
    pub(super) fn class(&self, word: &Powers) -> Class {
        let zero = self.x.zero_class();
        self.at_stage(&word.iter().fold(zero, |sum, (i, e)| &sum + &(&self.elements[i].class * e.into())))
    }

    pub(super) fn solutions(&mut self, class: &Class) -> Result<Vec<Vec<u32>>, Halt> {
        let columns = self.x.monomials(class, self.control)?.len() as u64;
        self.spend(40 * (1 + self.stage as u64) + columns * (columns + 30).pow(2) / (2 * PRODUCTS_PER_STEP))?;
        self.x.solutions(class, self.field(), self.control)?.ok_or(Halt::Unlucky)
    }

    /// Independent products of forms, each of which is a section of the class.
    pub(super) fn products(&mut self, class: &Class, most: usize) -> Result<Rc<Vec<Powers>>, Halt> {
        self.words.allowed = self.spend(0)?.saturating_add(1).saturating_mul(PRODUCTS_PER_STEP);
        let products = self.words.basis(&self.words.key(class, self.stage), most, self.control)?;
        self.spend(0).map(|_| products)
    }

    /// True only if all sections of a class are products.
    fn is_full(&mut self, class: &Class) -> Result<bool, Halt> {
        let dimension = self.solutions(class)?.len();
        Ok(dimension == 0 || self.products(class, dimension)?.len() == dimension)
    }

    /// Adds elements until all sections of a class are products, and tells whether it has any.
    pub(crate) fn fill(&mut self, class: &Class) -> Result<bool, Halt> {
        let dimension = self.solutions(class)?.len();
        let count = dimension + SPARE_POINTS;
        if dimension == 0 {
            return Ok(false);
        }
        let mut before: Option<usize> = None;
        // The products gain a dimension in each round.
        loop {
            let products = self.products(class, dimension)?;
            if products.len() == dimension {
                return Ok(true);
            } else if before.replace(products.len()) >= Some(products.len()) {
                return Err(Halt::Unlucky);
            } else if self.elements.len() >= self.most_elements {
                return Err(Halt::Limit(format!("more than {} generators", self.most_elements)));
            }
            // An exact basis takes about one prime for every few monomials.
            self.spend(
                (self.x.monomials(class, self.control)?.len() as u64).saturating_pow(4)
                    / (16 * PRODUCTS_PER_STEP),
            )?;
            let mut span = Echelon::new(self.field(), count);
            products.iter().for_each(|word| _ = span.insert(&self.words.value(word, count)));
            let forms = self.x.forms(class, self.control)?;
            let rows = forms
                .iter()
                .zip(self.words.evaluate(&forms, count))
                .arranged_by_key(|(f, _)| f.summands().len());
            let new = rows.into_iter().find(|(_, row)| span.insert(row).is_some()).ok_or(Halt::Unlucky)?;
            self.add(new.0.clone())?;
        }
    }

    /// Fills classes from the lowest on. Beyond the limit on degrees none may need an element.
    pub(super) fn fill_all(&mut self, mut classes: Vec<Class>) -> Result<(), Halt> {
        if classes.is_empty() {
            return Ok(());
        }
        let (level, count) = (self.x.level(), self.elements.len());
        classes.arrange_by_key(|class| (vector::dot(&level, &weight(class)[..level.len()]), class.clone()));
        classes.dedup();
        let most = self.limits.degree.unwrap_or(i64::MAX);
        let (low, high): (Vec<Class>, Vec<Class>) =
            classes.into_iter().partition(|class| self.x.form_degree(class) <= most);
        for class in &low {
            self.fill(class)?;
            self.control.advance(1);
        }
        for class in high.iter().filter(|_| self.elements.len() == count).collect_vec() {
            if !self.is_full(class)? {
                return Err(Halt::Limit(format!("a form of degree above {most}")));
            }
        }
        Ok(())
    }

    /// Adds a form without the factors that are elements already.
    fn add(&mut self, mut form: Polynomial) -> Result<(), Halt> {
        for element in self.elements.iter().filter(|element| !element.is_exceptional()) {
            while element.form.degree() < form.degree()
                && let Some(quotient) = form.checked_div(&element.form)
            {
                form = quotient;
            }
        }
        let element = Curve::strict(self.x, form);
        if self.relations.is_some() {
            let definition = self.definition(&element)?;
            self.relations.iter_mut().for_each(|relations| relations.push(definition.clone()));
        }
        self.push(element);
        Ok(())
    }
}
