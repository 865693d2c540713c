//! The Cox ring inside the Laurent polynomials over that of the base, with a variable for each centre.
//! That is the algebra of the zero divisor on an affine space, where membership can be tested.

use std::sync::Arc;

use alg_var::{Class, ToricBlowup};
use exact::{Control, Integer};
use graded::minimise::{Subalgebras, irredundant_generators, regular_functions};
use graded::relations::by_elimination;
use graded::{Error, Generator, Relation, Verdict, Verification};
use itertools::Itertools;
use pdivisor::{PolyhedralDivisor, Weight};
use polyring::{Monomial, Polynomial};
use polytope::Cone;
use toric_var::{RationalFunction, ToricVariety};

use crate::curve::{Curve, class, weight};

/// Unless a level is asked for, the most ideals that a verification computes.
const MOST_IDEALS: usize = 100;

/// The degree of a product of generators, among whose factors may be that of the ground field.
pub(super) fn degree(x: &ToricBlowup, curves: &[Curve], word: &[usize]) -> Weight {
    let factors = word.iter().filter_map(|&i| curves.get(i));
    weight(&x.reduced(factors.fold(x.zero_class(), |sum, curve| &sum + &curve.class)))
}

pub(crate) struct Ambient<'a> {
    x: &'a ToricBlowup,
    zero: PolyhedralDivisor,
    control: &'a Control,
}

impl<'a> Ambient<'a> {
    pub(crate) fn new(x: &'a ToricBlowup, control: &'a Control) -> Self {
        let (space, _) =
            ToricVariety::affine_space(x.variables().to_vec()).mark(&[]).expect("nothing is marked");
        let weights = Cone::from_inequalities(x.names().len(), &[], &[]);
        Self { x, zero: PolyhedralDivisor::new(Arc::new(space), weights).expect("the cone is full"), control }
    }

    fn element(&self, curve: &Curve) -> Generator {
        let function = RationalFunction::from_polynomial(curve.form.clone());
        Generator::new(Weight::from_i64(&self.x.multiplicities(&curve.class)), function)
    }

    /// The section of a form with the multiplicities in a weight.
    fn curve(&self, element: &Generator) -> Curve {
        let form = element.function.numerator();
        let multiplicities = element.degree.iter().filter_map(Integer::to_i64);
        Curve { class: self.x.with_multiplicities(&self.x.class_of(&form), multiplicities), form }
    }

    /// Some of these generators, of which none can be dropped. The last go first.
    pub(super) fn irredundant(&self, curves: &[Curve]) -> Result<Vec<Curve>, Error> {
        let elements = curves.iter().map(|curve| self.element(curve)).collect_vec();
        let kept = irredundant_generators(&self.zero, [], &elements, &|_| (), self.control)?;
        let is_kept = |(_, element): &(&Curve, &Generator)| kept.contains(element);
        Ok(curves.iter().zip(&elements).filter(is_kept).map(|(curve, _)| curve.clone()).collect())
    }

    /// Relations of which none can be dropped, from those that hold where the generators are inverted.
    pub(super) fn relations(&self, curves: &[Curve]) -> Result<Vec<Relation>, Error> {
        let elements = curves.iter().map(|curve| self.element(curve)).collect_vec();
        let mut relations = by_elimination(&self.zero, &elements, self.control)?;
        for relation in &mut relations {
            relation.degree = degree(self.x, curves, &relation.terms[0].1);
        }
        Ok(relations)
    }

    /// Compares some elements with the generators, and then with the ideals of all multiplicities up to a sum.
    pub(crate) fn verify(
        &self,
        elements: &[Generator],
        generators: &[Generator],
        level: Option<&Integer>,
    ) -> Result<Verification, Error> {
        let (x, mut given, mut known) = (self.x, Vec::new(), Vec::new());
        for generator in generators {
            known.extend(self.section(generator)?);
        }
        let last = known.iter().map(|g| g.degree.iter().cloned().sum::<Integer>()).max().unwrap_or_default();
        let mut outcome =
            Verification::new(Verdict::Generates, last, "the sum of the multiplicities".to_owned());
        for (i, element) in elements.iter().enumerate() {
            match self.section(element)? {
                Some(section) => given.push(section),
                None => {
                    return Ok(Verification::new(
                        Verdict::NotASection(i),
                        outcome.last_generator,
                        outcome.measure,
                    ));
                }
            }
        }
        // The other tests take the variables for granted.
        let mut wanted = [regular_functions(&self.zero, self.control)?, known].concat();
        let goal = level.cloned().unwrap_or_else(|| &outcome.last_generator + Integer::from(2));
        for sum in (1..).take_while(|&sum: &u32| Integer::from(sum) <= goal && !x.names().is_empty()) {
            let all = Monomial::all_of_degree(x.names().len(), sum);
            if level.is_none() && outcome.degrees + all.len() > MOST_IDEALS {
                break;
            }
            for multiplicities in &all {
                let class = x.with_multiplicities(
                    &x.zero_class(),
                    multiplicities.exponents().iter().map(|&m| m.into()),
                );
                let section =
                    |form: &Polynomial| self.element(&Curve { class: class.clone(), form: form.clone() });
                wanted.extend(x.ideal(&class, self.control)?.basis().iter().map(section));
            }
            (outcome.level, outcome.degrees) = (sum.into(), outcome.degrees + all.len());
        }
        let tests = Subalgebras::new(&self.zero, self.control);
        for batch in wanted.chunk_by(|a, b| a.degree == b.degree) {
            let functions = batch.iter().map(|g| g.function.clone()).collect_vec();
            if let Some(&i) = tests.outside(&given, &batch[0].degree, &functions)?.first() {
                outcome.verdict = Verdict::Missing(self.curve(&batch[i]).generator());
                break;
            }
        }
        Ok(outcome)
    }

    /// A section of the Cox ring as an element here, unless it is none.
    fn section(&self, element: &Generator) -> Result<Option<Generator>, Error> {
        let (x, form) = (self.x, element.function.numerator().checked_div(&element.function.denominator()));
        let has_rank = element.degree.len() == x.zero_class().coordinates().len();
        let Some(form) = form.filter(|form| has_rank && x.toric().class_of(form).is_some()) else {
            return Ok(None);
        };
        let class: Class = x.reduced(class(&element.degree)?);
        let is_section = x.with_multiplicities(&x.class_of(&form), x.multiplicities(&class)) == class
            && x.ideal(&class, self.control)?.contains(&form);
        Ok(is_section.then(|| self.element(&Curve { class, form })))
    }
}
