//! A blown-up toric variety with a list of prime divisors, as an instance of the variety trait.

use std::sync::Arc;

use exact::prelude::*;
use exact::{Control, Integer};
use polyring::{Ideal, Polynomial};
use toric_var::{Cohomology, Divisor, RationalFunction, Sections, SectionsError, Semiampleness, Variety};

use super::base::narrow;
use super::space::ToricBlowup;
use crate::blowup::centre::{BlowupError, StrictTransform};
use crate::blowup::class::Class;
use crate::blowup::marks::Marks;

/// A blown-up toric variety whose primes are the strict transforms of some hypersurfaces, the invariant
/// ones first, and then those of its exceptional divisors.
#[derive(Debug)]
pub struct MarkedToricBlowup {
    blowup: ToricBlowup,
    marks: Marks,
}

impl ToricBlowup {
    /// This variety with the components of some divisors as primes, and those divisors.
    pub fn mark(
        self,
        divisors: &[StrictTransform],
    ) -> Result<(MarkedToricBlowup, Vec<Divisor>), BlowupError> {
        let exceptional = (0..self.names.len()).map(|j| self.exceptional_class(j)).collect();
        let (marks, divisors) =
            Marks::new(self.toric().clone(), divisors, &|f| self.class_of(f), exceptional)?;
        Ok((MarkedToricBlowup { blowup: self, marks }, divisors))
    }

    /// A divisor of a class, by its coefficients at the strict transforms of the variables, and then
    /// at the exceptional divisors.
    pub fn representative(&self, class: &Class) -> Result<(Vec<i64>, Vec<i64>), SectionsError> {
        let (invariant, n) = (narrow(&self.base.divisor(&self.degree(class)))?, self.variables().len());
        let variable = |i: usize| self.class_of(&Polynomial::variable(n, i));
        let rest = (0..n).fold(class * -1, |rest, i| &rest + &(&variable(i) * invariant[i]));
        Ok((invariant, self.orders(self.multiplicities(&rest))))
    }
}

impl MarkedToricBlowup {
    /// The variety without its marks.
    pub fn blowup(&self) -> &ToricBlowup {
        &self.blowup
    }

    /// The class of a divisor.
    pub fn class(&self, divisor: &Divisor) -> Class {
        self.blowup.reduced(self.marks.class(divisor))
    }

    fn representative(&self, class: &Class) -> Result<Divisor, SectionsError> {
        let (mut invariant, exceptional) = self.blowup.representative(class)?;
        invariant.resize(self.factors().len(), 0);
        Ok(Divisor::new([invariant, exceptional].concat()))
    }

    /// The divisor that is this one below, and has these multiplicities.
    fn lifted(&self, below: &Divisor, wanted: &[i64]) -> Divisor {
        let own = self.blowup.multiplicities(&self.class(below));
        let orders = self.blowup.orders(own.iter().zip(wanted).map(|(own, wanted)| own - wanted));
        Divisor::new([below.coefficients(), &orders].concat())
    }
}

impl Variety for MarkedToricBlowup {
    fn dimension(&self) -> usize {
        self.blowup.dimension()
    }

    fn is_projective(&self) -> bool {
        self.marks.below.is_projective()
    }

    fn variables(&self) -> &[String] {
        self.marks.below.variables()
    }

    fn equations(&self) -> &Ideal {
        self.marks.below.equations()
    }

    fn prime_names(&self) -> Vec<String> {
        [self.marks.below.prime_names(), self.blowup.names.clone()].concat()
    }

    fn factors(&self) -> &[Polynomial] {
        self.marks.below.factors()
    }

    fn number_field(&self) -> Option<&exact::NumberField> {
        self.blowup().number_field().or_else(|| Polynomial::common_field(self.factors()))
    }

    fn regular_functions(&self, control: &Control) -> Result<Vec<RationalFunction>, SectionsError> {
        self.marks.below.regular_functions(control)
    }

    fn function_field(&self) -> Vec<RationalFunction> {
        self.marks.below.function_field()
    }

    fn sections(&self, divisor: &Divisor, control: &Control) -> Result<Arc<Sections>, SectionsError> {
        Ok(self.marks.sections(divisor, &self.blowup.forms(&self.class(divisor), control)?))
    }

    fn h0(&self, divisor: &Divisor, control: &Control) -> Result<usize, SectionsError> {
        self.blowup.h0(&self.class(divisor), control)
    }

    fn semiampleness(
        &self,
        divisor: &Divisor,
        limit: i64,
        control: &Control,
    ) -> Result<Semiampleness, SectionsError> {
        self.blowup.semiampleness(&self.class(divisor), limit, control)
    }

    fn is_big(&self, divisor: &Divisor, control: &Control) -> Result<bool, SectionsError> {
        if self.cohomology().is_some() {
            return Ok(self.volume(divisor, self.dimension(), control)?.is_positive());
        }
        self.blowup.is_generically_finite(&self.class(divisor), control)
    }

    fn cohomology(&self) -> Option<&dyn Cohomology> {
        (self.is_projective() && self.blowup.has_only_points()).then_some(self as &dyn Cohomology)
    }

    fn is_function(&self, numerator: &Polynomial, denominator: &Polynomial) -> bool {
        self.marks.below.is_function(numerator, denominator)
    }

    fn hyperplane(&self) -> Option<Divisor> {
        Some(self.lifted(&self.marks.below.hyperplane()?, &vec![0; self.blowup.names.len()]))
    }

    fn canonical_divisor(&self) -> Option<Divisor> {
        Some(self.lifted(
            &self.marks.below.canonical_divisor()?,
            &self.blowup.multiplicities(&self.blowup.canonical_class()),
        ))
    }
}

impl Cohomology for MarkedToricBlowup {
    fn ample(&self, control: &Control) -> Result<Divisor, SectionsError> {
        self.representative(&self.blowup.ample_class(control)?)
    }

    fn is_acyclic(&self, divisor: &Divisor, control: &Control) -> Result<bool, SectionsError> {
        self.blowup.is_acyclic(&self.class(divisor), control)
    }

    fn euler_characteristic(&self, divisor: &Divisor, control: &Control) -> Result<Integer, SectionsError> {
        self.blowup.euler_characteristic(&self.class(divisor), control)
    }
}
