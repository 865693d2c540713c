//! A blow-up with a list of prime divisors, as an instance of the variety trait.

use std::sync::Arc;

use exact::modular::Field;
use exact::prelude::*;
use exact::{Control, Integer};
use polyring::{Ideal, Polynomial};
use toric_var::{
    Cohomology, Divisor, RationalFunction, Sections, SectionsError, Semiampleness, ToricVariety, Variety,
};

use super::marks::Marks;
use super::{Blowup, BlowupError, Class, StrictTransform};

/// A blow-up whose primes are the strict transforms of some hypersurfaces, the coordinate
/// hyperplanes first, and then those of its exceptional divisors.
#[derive(Debug)]
pub struct MarkedBlowup {
    blowup: Blowup,
    marks: Marks,
}

impl Blowup {
    /// This space with the components of some divisors as primes, and those divisors.
    pub fn mark(self, divisors: &[StrictTransform]) -> Result<(MarkedBlowup, Vec<Divisor>), BlowupError> {
        let space = ToricVariety::projective_space(self.variables.clone());
        let exceptional = (0..self.names.len()).map(|j| self.exceptional_class(j)).collect();
        let (marks, divisors) = Marks::new(space, divisors, &|f| self.class_of(f), exceptional)?;
        Ok((MarkedBlowup { blowup: self, marks }, divisors))
    }
}

impl MarkedBlowup {
    /// The space without its marks.
    pub fn blowup(&self) -> &Blowup {
        &self.blowup
    }

    /// The class of a divisor.
    pub fn class(&self, divisor: &Divisor) -> Class {
        self.marks.class(divisor)
    }

    /// The divisor of a class that is supported on the first hyperplane and the exceptional divisors.
    pub fn representative(&self, class: &Class) -> Divisor {
        let rest = &(&self.marks.classes[0] * class.degree()) - class;
        let hyperplane = Divisor::prime(self.factors().len(), 0);
        Divisor::new(
            [(&hyperplane * class.degree()).coefficients(), &self.blowup.orders(rest.multiplicities())]
                .concat(),
        )
    }
}

impl Variety for MarkedBlowup {
    fn dimension(&self) -> usize {
        self.blowup.dimension()
    }

    fn is_projective(&self) -> bool {
        true
    }

    fn variables(&self) -> &[String] {
        &self.blowup.variables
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

    fn regular_functions(&self, _: &Control) -> Result<Vec<RationalFunction>, SectionsError> {
        Ok(Vec::new())
    }

    fn function_field(&self) -> Vec<RationalFunction> {
        let n = self.variables().len();
        let ratio = |i: usize| [(Polynomial::variable(n, i), 1), (Polynomial::variable(n, 0), -1)];
        (1..n).map(|i| RationalFunction::from_factors(n, ratio(i))).collect()
    }

    fn sections(&self, divisor: &Divisor, control: &Control) -> Result<Arc<Sections>, SectionsError> {
        Ok(self.marks.sections(divisor, &self.blowup.forms(&self.class(divisor), control)?))
    }

    fn sections_modulo(
        &self,
        divisor: &Divisor,
        field: Field,
        control: &Control,
    ) -> Result<Arc<Sections>, SectionsError> {
        let forms =
            self.blowup.forms_modulo(&self.class(divisor), self.h0(divisor, control)?, field, control)?;
        Ok(self.marks.sections(divisor, &forms))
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
        let class = self.class(divisor);
        match self.marks.classes.iter().position(|curve| self.dimension() == 2 && class.dot(curve) < 0) {
            Some(k) => Ok(Semiampleness::Never(format!(
                "it has negative degree on the curve {}",
                self.prime_names()[k]
            ))),
            None => self.blowup.semiampleness(&class, &[], limit, control),
        }
    }

    fn is_big(&self, divisor: &Divisor, control: &Control) -> Result<bool, SectionsError> {
        Ok(self.volume(divisor, self.dimension(), control)?.is_positive())
    }

    fn cohomology(&self) -> Option<&dyn Cohomology> {
        Some(self)
    }

    fn hyperplane(&self) -> Option<Divisor> {
        Some(self.representative(&self.blowup.hyperplane_class()))
    }

    fn canonical_divisor(&self) -> Option<Divisor> {
        Some(self.representative(&self.blowup.canonical_class()))
    }
}

impl Cohomology for MarkedBlowup {
    fn ample(&self, control: &Control) -> Result<Divisor, SectionsError> {
        Ok(self.representative(&self.blowup.ample_class(control)?))
    }

    fn is_acyclic(&self, divisor: &Divisor, control: &Control) -> Result<bool, SectionsError> {
        self.blowup.is_acyclic(&self.class(divisor), control)
    }

    fn euler_characteristic(&self, divisor: &Divisor, _: &Control) -> Result<Integer, SectionsError> {
        Ok(self.class(divisor).euler_characteristic(self.dimension()))
    }
}
