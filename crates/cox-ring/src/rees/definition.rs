//! The relation by which a new element joins the presentation of a subalgebra.

use alg_var::Class;
use exact::modular::Echelon;
use itertools::Itertools;
use polyring::Polynomial;
use polyring::groebner::{Form, Powers};

use super::halt::Halt;
use super::subalgebra::Subalgebra;
use super::words::SPARE_POINTS;
use crate::curve::Curve;

impl Subalgebra<'_> {
    /// The relation that writes a new element, times a power of the last exceptional divisor, in the others.
    pub(super) fn definition(&mut self, element: &Curve) -> Result<Form, Halt> {
        let (last, first, field) = (self.stage - 1, self.x.names().len(), self.field());
        for power in 1..=self.x.orders(self.x.multiplicities(&element.class))[last] {
            let class = self.at_stage(&(&element.class + &(&self.elements[last].class * power)));
            let solutions = self.solutions(&class)?;
            let (products, count) = (self.products(&class, solutions.len())?, solutions.len() + SPARE_POINTS);
            let mut span = Echelon::new(field, count + products.len());
            for (k, word) in products.iter().enumerate() {
                span.insert(
                    &[
                        self.words.value(word, count),
                        (0..products.len()).map(|j| u32::from(j == k)).collect(),
                    ]
                    .concat(),
                );
            }
            let own = self.words.evaluate(std::slice::from_ref(&element.form), count).concat();
            let rest = span.reduce(&[own, vec![0; products.len()]].concat());
            if rest[..count].iter().any(|&x| x != 0) {
                continue;
            } else if !self.are_separated(&class, &solutions)? {
                break;
            }
            let term = |(word, &c): (&Powers, &u32)| {
                let word = Powers::new(word.iter().map(|(i, e)| (first + i, e)));
                let excess = self.x.orders(self.x.multiplicities(&(&self.class(&word) - &class)));
                (word.times(&Powers::new(excess[..self.stage].iter().map(|&e| e as u32).enumerate())), c)
            };
            let leading = (Powers::new([(self.elements.len(), 1), (last, power as u32)]), 1);
            return Ok(products.iter().zip(&rest[count..]).map(term).chain([leading]).collect());
        }
        Err(Halt::Unlucky)
    }

    /// Whether the values at the points tell all solutions apart, so that what holds there is an identity.
    fn are_separated(&mut self, class: &Class, solutions: &[Vec<u32>]) -> Result<bool, Halt> {
        let (field, count) = (self.field(), solutions.len() + SPARE_POINTS);
        let monomials = self
            .x
            .monomials(class, self.control)?
            .iter()
            .cloned()
            .map(Polynomial::from_monomial)
            .collect_vec();
        let (values, mut span) = (self.words.evaluate(&monomials, count), Echelon::new(field, count));
        Ok(solutions.iter().all(|solution| {
            let mut row: Vec<u32> = vec![0; count];
            for (values, &c) in values.iter().zip(solution).filter(|(_, c)| **c != 0) {
                row.iter_mut().zip(values).for_each(|(sum, &x)| *sum = field.add(*sum, field.mul(c, x)));
            }
            span.insert(&row).is_some()
        }))
    }
}
