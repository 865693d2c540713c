//! Sections on a subvariety of a toric variety: the elements of one degree in the ideal of the excess.

use std::sync::Arc;

use exact::prelude::*;
use exact::{Arrange, Control, Integer, Rational, vector};
use itertools::Itertools;
use polyring::{Ideal, Monomial, Polynomial};
use toric_var::polytope::Polyhedron;
use toric_var::{
    Cohomology, Divisor, Jets, RationalFunction, Sections, SectionsError, Semiampleness, Variety, Weights,
};

use super::marked::{MarkedSubvariety, Twist};

impl MarkedSubvariety {
    /// The monomials of the degree of a Laurent monomial that generate the others over degree zero.
    fn monomials(&self, given: &[Integer], control: &Control) -> Result<Vec<Monomial>, SectionsError> {
        let (space, present) = (&self.variety.space, &self.variety.present);
        if space.is_projective
            && self.counter().monomials(space, &space.degree(given), control)? > Sections::LIMIT.into()
        {
            return Err(SectionsError::TooLarge(format!(
                "a space of forms (the limit on its dimension is {})",
                Sections::LIMIT
            )));
        }
        let Some(start) = space.monomial(present, &space.degree(given)) else { return Ok(Vec::new()) };
        let characters = space.characters(present);
        let columns = characters.transpose().into_rows();
        let bounds = columns.into_iter().zip(&start).map(|(ray, e)| (ray, Rational::from(-e))).collect_vec();
        let polyhedron = Polyhedron::from_inequalities(characters.rows().len(), &bounds);
        let monomial = |m: &Vec<Integer>| {
            let powers = Divisor::from_integers(vector::add(&characters.combine(m), &start))?;
            Ok(Monomial::new(&powers.coefficients().iter().map(|&e| e as u32).collect_vec()))
        };
        hilbert::lattice_points(&polyhedron, &control.subtask())?.iter().map(monomial).collect()
    }

    pub(super) fn numerators(
        &self,
        twist: &Twist,
        control: &Control,
    ) -> Result<Vec<Polynomial>, SectionsError> {
        let (own, ideal) = (self.equations(), &self.cone.ideal(&twist.excess, control)?.0);
        if !self.is_projective() {
            let mut generators: Vec<Polynomial> = Vec::new();
            for g in self.variety.cone.proper_part(ideal) {
                let cofactors = self.monomials(
                    &vector::sub(&twist.monomial, &g.summands()[0].0.exponent_vector()),
                    control,
                )?;
                generators
                    .extend(cofactors.iter().map(|m| own.normal_form(&g.times_monomial(m)).primitive()));
            }
            return Ok(generators.into_iter().unique().collect());
        }
        let is_leading =
            |m: &Monomial, ideal: &Ideal| ideal.basis().iter().any(|f| f.summands()[0].0.divides(m));
        let mut monomials = self.monomials(&twist.monomial, control)?;
        monomials.retain(|m| is_leading(m, ideal) && !is_leading(m, own));
        monomials.arrange_by(|a, b| b.cmp(a));
        let member = |m: Polynomial| control.check().map(|()| (&m - &ideal.normal_form(&m)).primitive());
        Ok(monomials.into_iter().map(Polynomial::from_monomial).map(member).collect::<Result<_, _>>()?)
    }

    fn character(&self, powers: &[Integer]) -> Result<RationalFunction, SectionsError> {
        let (n, powers) = (powers.len(), Divisor::from_integers(powers.iter().cloned())?);
        let variables = (0..n).map(|i| Polynomial::variable(n, i));
        Ok(RationalFunction::from_factors(n, variables.zip(powers.coefficients().iter().copied())))
    }

    /// On a projective curve, whether the degree is so high that there is no higher cohomology.
    fn is_non_special(&self, divisor: &Divisor) -> Option<bool> {
        self.degree_and_genus(divisor).map(|(degree, genus)| degree + Integer::ONE >= genus + genus)
    }
}

impl Variety for MarkedSubvariety {
    fn dimension(&self) -> usize {
        self.variety.dimension()
    }

    fn is_projective(&self) -> bool {
        self.variety.space.is_projective
    }

    fn variables(&self) -> &[String] {
        self.cone.variables()
    }

    fn equations(&self) -> &Ideal {
        self.cone.equations()
    }

    fn prime_names(&self) -> Vec<String> {
        self.cone.prime_names()
    }

    fn factors(&self) -> &[Polynomial] {
        self.cone.factors()
    }

    fn number_field(&self) -> Option<&exact::NumberField> {
        self.cone.number_field()
    }

    fn regular_functions(&self, control: &Control) -> Result<Vec<RationalFunction>, SectionsError> {
        if self.is_projective() {
            return Ok(Vec::new());
        }
        let characters = self.variety.space.characters(&self.variety.present);
        let system =
            hilbert::System::new(characters.rows().len()).inequalities(characters.transpose().into_rows());
        let solution = system.solve(&control.subtask())?;
        let mut functions: Vec<RationalFunction> =
            solution.hilbert_basis().iter().map(|m| self.character(&characters.combine(&m))).try_collect()?;
        if !self.variety.is_complete() {
            functions
                .extend(self.sections(&Divisor::zero(self.orders.len()), control)?.functions(self.factors()));
            functions.retain(|f| f.powers().next().is_some());
        }
        Ok(functions)
    }

    fn function_field(&self) -> Vec<RationalFunction> {
        let characters = self.variety.space.characters(&self.variety.present);
        characters.rows().iter().filter_map(|m| self.character(m).ok()).collect()
    }

    fn sections(&self, divisor: &Divisor, control: &Control) -> Result<Arc<Sections>, SectionsError> {
        self.sections.get_or(divisor, || {
            if self.degree_and_genus(divisor).is_some_and(|(degree, _)| degree.is_negative()) {
                return Ok(Sections::new(vec![0; self.factors().len()], Vec::new()));
            }
            let twist = self.polynomial_twist(divisor, control)?;
            let numerators = self.numerators(&twist, control)?;
            Ok(Sections::new(twist.exponents, numerators))
        })
    }

    fn h0(&self, divisor: &Divisor, control: &Control) -> Result<usize, SectionsError> {
        let h0 = if let Some(twin) = &self.twin {
            return twin.affine.curve.h0(&twin.affine.refined(divisor), control);
        } else if !self.is_projective() {
            self.sections(divisor, control)?.numerators.len().into()
        } else if self.degree_and_genus(divisor).is_some_and(|(degree, _)| degree.is_negative()) {
            Integer::ZERO
        } else if self.is_non_special(divisor) == Some(true) {
            self.characteristic(divisor, control)?
        } else {
            let free = |degree: &[Integer]| self.counter().monomials(&self.variety.space, degree, control);
            self.additive(&self.polynomial_twist(divisor, control)?, &free, control)?
        };
        h0.to_usize().ok_or_else(|| {
            SectionsError::TooLarge(format!("a space of {h0} sections (the limit is {})", usize::MAX))
        })
    }

    fn semiampleness(
        &self,
        divisor: &Divisor,
        limit: i64,
        control: &Control,
    ) -> Result<Semiampleness, SectionsError> {
        match &self.twin {
            Some(twin) => twin.affine.curve.semiampleness(&twin.affine.refined(divisor), limit, control),
            None => self.search_free_multiple(divisor, limit, control),
        }
    }

    fn jets(&self) -> Option<&dyn Jets> {
        self.twin.as_ref().map(|twin| twin as &dyn Jets)
    }

    /// An ample degree lies inside the cone of the variables, so every degree there is big. Where all
    /// sections are polynomials, no other degree is.
    fn is_big(&self, divisor: &Divisor, control: &Control) -> Result<bool, SectionsError> {
        let (space, twist) = (&self.variety.space, self.twist(divisor)?);
        let effective = space.span(&self.variety.present);
        if !self.is_projective() || (twist.excess.is_zero() && self.variety.is_complete()) {
            return Ok(effective.contains_in_relative_interior(&twist.degree[..space.rank()]));
        }
        Ok(self.volume(divisor, self.dimension(), control)?.is_positive())
    }

    fn cohomology(&self) -> Option<&dyn Cohomology> {
        self.polarisation.is_some().then_some(self as &dyn Cohomology)
    }

    fn is_affine(&self) -> bool {
        // A toric variety that is birational to an affine one has no complete curve that meets its torus.
        self.variety.space.irrelevant.iter().all(|set| set.len() == 1)
            || (self.dimension() == 1 && self.variety.space.span(&self.variety.present).facets().is_empty())
    }

    fn is_function(&self, numerator: &Polynomial, denominator: &Polynomial) -> bool {
        let degree = |f: &Polynomial| self.variety.space.degree_of(f);
        degree(numerator).is_some_and(|own| Some(own) == degree(denominator))
            && self.cone.is_function(numerator, denominator)
    }

    fn affine_cone(&self) -> Option<Arc<dyn Variety>> {
        let suits = self.variety.is_complete() && self.orders.iter().all(|&e| e == 1);
        suits.then(|| Arc::new(self.cone.as_affine()) as Arc<dyn Variety>)
    }

    fn weights(&self) -> Option<&Weights> {
        Some(&self.variety.space.weights)
    }

    fn form_class(&self, divisor: &Divisor) -> Option<Vec<Integer>> {
        let twist = self.twist(divisor).ok().filter(|_| self.variety.is_complete())?;
        twist.excess.is_zero().then_some(twist.degree)
    }
}

impl Cohomology for MarkedSubvariety {
    fn ample(&self, _: &Control) -> Result<Divisor, SectionsError> {
        self.polarisation
            .clone()
            .ok_or_else(|| SectionsError::TooLarge("an ample Cartier divisor".to_owned()))
    }

    fn is_acyclic(&self, divisor: &Divisor, control: &Control) -> Result<bool, SectionsError> {
        self.is_non_special(divisor).map_or_else(|| Ok(self.is_regular(&self.twist(divisor)?, control)?), Ok)
    }

    fn euler_characteristic(&self, divisor: &Divisor, control: &Control) -> Result<Integer, SectionsError> {
        self.characteristic(divisor, control)
    }
}
