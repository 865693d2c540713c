//! A curve with its primes as a variety, with functions in the user's variables.

use std::sync::Arc;

use exact::modular::Field;
use exact::{Control, Integer, Number, NumberField, Stopped};
use polyring::{Ideal, Polynomial};
use toric_var::{
    Cohomology, Divisor, Expansion, Jets, RationalFunction, Sections, SectionsError, Semiampleness, Variety,
};

use super::basis::Basis;
use super::conditions::{MAX_TERMS, too_large};
use super::jets::Anchor;
use super::model::Curve;
use super::spaces::FunctionField;
use crate::cache::Cache;

/// A smooth projective curve with a list of primes.
#[derive(Debug)]
pub struct MarkedCurve {
    curve: Curve,
    field: FunctionField,
    /// Those of the function field, and for a projective model then the coordinate that is 1 on its affine part.
    factors: Vec<Polynomial>,
    names: Vec<String>,
    anchors: Vec<Anchor>,
    bases: Cache<Divisor, Basis>,
    functions: Cache<Divisor, Vec<RationalFunction>>,
    sections: Cache<Divisor, Sections>,
}

impl MarkedCurve {
    pub(super) fn new(curve: Curve, field: FunctionField, control: &Control) -> Result<Self, Stopped> {
        let (count, hyperplane) = (field.places.len(), field.hyperplane());
        let form = |(f, zeros): &(Polynomial, Divisor)| {
            (curve.homogenised(f, f.degree()).primitive(), zeros + &(&hyperplane * i64::from(f.degree())))
        };
        let unit = curve.unit.map(|i| (Polynomial::variable(curve.variables.len(), i), hyperplane.clone()));
        let forms: Vec<(Polynomial, Divisor)> = field.factors.iter().map(form).chain(unit).collect();
        let equation = |q: usize| {
            let mut whole = forms[..field.residual.marked.len()].iter().chain(&forms[field.factors.len()..]);
            whole.find(|f| f.1 == Divisor::prime(count, q)).map(|f| f.0.clone())
        };
        Ok(Self {
            names: curve.names(&field.places, &equation, control)?,
            factors: forms.into_iter().map(|form| form.0).collect(),
            anchors: field
                .places
                .iter()
                .enumerate()
                .filter_map(|place| Anchor::within(place, curve.unit))
                .collect(),
            bases: Cache::default(),
            functions: Cache::default(),
            sections: Cache::default(),
            curve,
            field,
        })
    }

    /// The genus.
    pub fn genus(&self) -> usize {
        self.field.genus as usize
    }

    /// A function on the affine part, in the user's variables.
    fn published(&self, function: &RationalFunction) -> RationalFunction {
        let (n, Some(unit)) = (self.variables().len(), self.curve.unit) else { return function.clone() };
        let degree: i64 = function.powers().map(|(f, e)| i64::from(f.degree()) * e).sum();
        let forms = function.powers().map(|(f, e)| (self.curve.homogenised(f, f.degree()), e));
        let rest =
            [(Polynomial::variable(n, unit), -degree), (Polynomial::number(n, function.constant()), 1)];
        RationalFunction::from_factors(n, forms.chain(rest))
    }

    /// The place at which sections are expanded, their highest pole there, and the number of terms that decide.
    fn anchor(&self, divisor: &Divisor) -> Result<(&Anchor, (i64, usize)), SectionsError> {
        let degree = self.field.degree(divisor).max(0);
        // Numerators vanish least where the poles are highest.
        let anchor = self.anchors.iter().max_by_key(|anchor| divisor.coefficients()[anchor.prime]);
        let anchor =
            anchor.filter(|_| degree < MAX_TERMS).ok_or_else(|| too_large("the order of a series"))?;
        Ok((anchor, (divisor.coefficients()[anchor.prime], degree as usize + 1)))
    }

    /// A basis over one denominator, with the products multiplied out.
    fn expanded(&self, divisor: &Divisor, control: &Control) -> Result<Sections, SectionsError> {
        let (basis, n) = (self.field.basis(divisor, &self.bases, control)?, self.curve.width());
        let exponent = |factor: &Polynomial| {
            let powers = basis.iter().flat_map(|element| element.function.powers());
            powers.filter(|(f, _)| *f == factor).map(|(_, e)| -e).fold(0, i64::max)
        };
        let powers: Vec<_> = self.field.factors.iter().map(|(f, _)| (f.clone(), exponent(f))).collect();
        let own: i64 = powers.iter().map(|(f, e)| i64::from(f.degree()) * e).sum();
        let mut denominator: Vec<i64> = powers.iter().map(|power| power.1).collect();
        let common = RationalFunction::from_factors(n, powers);
        let mut numerators: Vec<Polynomial> = Vec::new();
        for element in basis.iter() {
            control.check()?;
            numerators.push(self.curve.ideal.normal_form(&(&element.function * &common).numerator()));
        }
        let degree = numerators.iter().map(Polynomial::degree).fold(own as u32, u32::max);
        denominator.extend(self.curve.unit.map(|_| i64::from(degree) - own));
        let form =
            |f: &Polynomial| self.equations().normal_form(&self.curve.homogenised(f, degree)).primitive();
        let mut echelon: Vec<Polynomial> = Vec::new();
        for mut f in numerators.iter().map(form) {
            // Each step lowers the leading monomial.
            while let Some(g) = echelon.iter().find(|g| g.leading_monomial() == f.leading_monomial()) {
                f = (&f.times(&g.summands()[0].1) - &g.times(&f.summands()[0].1)).primitive();
            }
            echelon.push(f);
        }
        Ok(Sections::new(denominator, echelon))
    }
}

impl Variety for MarkedCurve {
    fn dimension(&self) -> usize {
        1
    }

    fn is_projective(&self) -> bool {
        true
    }

    fn variables(&self) -> &[String] {
        &self.curve.variables
    }

    fn equations(&self) -> &Ideal {
        &self.curve.equations
    }

    fn prime_names(&self) -> Vec<String> {
        self.names.clone()
    }

    fn factors(&self) -> &[Polynomial] {
        &self.factors
    }

    fn number_field(&self) -> Option<&NumberField> {
        self.field.constants.as_ref()
    }

    fn regular_functions(&self, _: &Control) -> Result<Vec<RationalFunction>, SectionsError> {
        Ok(Vec::new())
    }

    fn function_field(&self) -> Vec<RationalFunction> {
        let n = self.curve.width();
        let coordinates =
            (0..n).map(|i| Polynomial::variable(n, i)).filter(|x| !self.curve.ideal.contains(x));
        coordinates.map(|x| self.published(&RationalFunction::from_polynomial(x))).collect()
    }

    fn sections(&self, divisor: &Divisor, control: &Control) -> Result<Arc<Sections>, SectionsError> {
        self.sections.get_or(divisor, || self.expanded(divisor, control))
    }

    fn h0(&self, divisor: &Divisor, control: &Control) -> Result<usize, SectionsError> {
        self.field.h0(divisor, control)
    }

    fn semiampleness(
        &self,
        divisor: &Divisor,
        limit: i64,
        control: &Control,
    ) -> Result<Semiampleness, SectionsError> {
        self.field.semiampleness(divisor, limit, &self.bases, control)
    }

    fn is_big(&self, divisor: &Divisor, _: &Control) -> Result<bool, SectionsError> {
        Ok(self.field.degree(divisor) > 0)
    }

    fn cohomology(&self) -> Option<&dyn Cohomology> {
        Some(self)
    }

    fn canonical_divisor(&self) -> Option<Divisor> {
        self.field.canonical.clone()
    }

    fn jets(&self) -> Option<&dyn Jets> {
        self.anchors.first().map(|_| self as &dyn Jets)
    }
}

impl Cohomology for MarkedCurve {
    fn ample(&self, _: &Control) -> Result<Divisor, SectionsError> {
        Ok(self.field.hyperplane())
    }

    fn is_acyclic(&self, divisor: &Divisor, _: &Control) -> Result<bool, SectionsError> {
        Ok(self.field.degree(divisor) > 2 * self.field.genus - 2)
    }

    fn euler_characteristic(&self, divisor: &Divisor, _: &Control) -> Result<Integer, SectionsError> {
        Ok((self.field.degree(divisor) + 1 - self.field.genus).into())
    }
}

impl Jets for MarkedCurve {
    fn basis(
        &self,
        divisor: &Divisor,
        control: &Control,
    ) -> Result<Arc<Vec<RationalFunction>>, SectionsError> {
        self.functions.get_or(divisor, || {
            let basis = self.field.basis(divisor, &self.bases, control)?;
            Ok(basis
                .iter()
                .map(|e| e.published.get_or_init(|| self.published(&e.function)).clone())
                .collect())
        })
    }

    fn exact(
        &self,
        divisor: &Divisor,
        sections: &[RationalFunction],
        control: &Control,
    ) -> Result<Vec<Vec<Number>>, SectionsError> {
        let (anchor, range) = self.anchor(divisor)?;
        Ok(anchor.jets(sections, range, control)?)
    }

    fn window(&self, divisor: &Divisor) -> Result<(i64, usize), SectionsError> {
        let (_, (_, count)) = self.anchor(divisor)?;
        Ok((divisor.coefficients()[self.anchors[0].prime], count))
    }

    fn expansion(
        &self,
        function: &RationalFunction,
        count: usize,
        field: Field,
        control: &Control,
    ) -> Result<Option<Expansion>, SectionsError> {
        let anchor = self.anchors.first().ok_or_else(|| too_large("the order of a series"))?;
        Ok(anchor.expansion(function, count, field, control)?)
    }
}
