//! Checks a list of elements against a Cox ring whose generators are known.

use alg_var::ToricBlowup;
use exact::prelude::*;
use exact::{Arrange, Control, Integer, vector};
use graded::span::Columns;
use graded::{Generator, Verdict, Verification};
use pdivisor::Weight;
use polyring::{Ideal, Monomial, Polynomial};

use crate::curve::{Curve, class};
use crate::limits::Limits;
use crate::open::Ambient;
use crate::points::sweep;
use crate::ring::{CoxRing, Source};
use crate::{Error, rees};

/// Unless a level is asked for, the unit of the limit on the work of a sweep over a toric base.
const WORK: i64 = 12;

impl CoxRing {
    /// Decides whether the elements lie in this ring and generate it. On a blow-up, all classes
    /// of forms up to the degree `level` are filled too, with no use of the theorems on generators.
    pub fn verify(
        &self,
        elements: &[Generator],
        level: Option<&Integer>,
        control: &Control,
    ) -> Result<Verification, Error> {
        self.check_complete()?;
        let generators = &self.ring.generators;
        if let Some(x) = self.blowup().filter(|x| !x.toric().is_complete()) {
            return Ok(Ambient::new(x, control).verify(elements, generators, level)?);
        }
        let degree = |g: &Generator| match self.blowup().zip(class(&g.degree).ok()) {
            Some((x, class)) if x.rank() + x.torsion().len() == g.degree.len() => x.form_degree(&class),
            _ => g.function.numerator().degree().into(),
        };
        let last = generators.iter().map(degree).max().unwrap_or(0);
        let verdict = self.verdict(elements, generators, control)?;
        let mut outcome = Verification::new(verdict, last.into(), "the degree of a form".to_owned());
        if let Source::Blowup(blown_up) = &self.source
            && outcome.verdict == Verdict::Generates
        {
            let further = match &blown_up.points {
                Some(x) => sweep(x, level, &mut outcome, control)?,
                None => sweep_toric(&blown_up.space, level, &mut outcome, control)?,
            };
            outcome.verdict = self.verdict(elements, &further, control)?;
        }
        Ok(outcome)
    }

    fn blowup(&self) -> Option<&ToricBlowup> {
        if let Source::Blowup(blown_up) = &self.source { Some(&blown_up.space) } else { None }
    }

    fn verdict(
        &self,
        elements: &[Generator],
        wanted: &[Generator],
        control: &Control,
    ) -> Result<Verdict, Error> {
        if self.surface.iter().flat_map(|surface| &surface.negative_curves).any(|curve| curve.contracted) {
            return Err(Error::invalid(
                "elements can be checked only against the Cox ring before a contraction",
            ));
        }
        let rank = self.ring.generators.first().map_or(0, |g| g.degree.len());
        let mut forms: Vec<(&Weight, Polynomial)> = Vec::new();
        for (i, element) in elements.iter().enumerate() {
            match element.function.numerator().checked_div(&element.function.denominator()) {
                Some(form)
                    if element.degree.len() == rank
                        && self.has_degree(&form, &element.degree, control)? =>
                {
                    forms.push((&element.degree, form))
                }
                _ => return Ok(Verdict::NotASection(i)),
            }
        }
        let mut wanted: Vec<&Generator> = wanted.iter().collect();
        if let Some(x) = self.blowup() {
            let level = x.level();
            wanted.arrange_by_key(|g| vector::dot(&level, &g.degree[..level.len()]));
        }
        let ring = Ideal::new(self.ring.variables.len(), self.ring.equations.clone(), control)?;
        let polynomials: Vec<Polynomial> = forms.iter().map(|(_, form)| form.clone()).collect();
        for generator in wanted {
            let is_given = match self.blowup() {
                Some(x) => is_spanned(x, &forms, generator, control)?,
                None => ring.subalgebra_contains(&polynomials, &generator.function.numerator(), control)?,
            };
            if !is_given {
                return Ok(Verdict::Missing(generator.clone()));
            }
        }
        Ok(Verdict::Generates)
    }

    fn has_degree(&self, form: &Polynomial, degree: &Weight, control: &Control) -> Result<bool, Error> {
        if let Some(x) = self.blowup() {
            let basis = x.forms(&class(degree)?, control)?;
            return Ok(Columns::of(basis.iter().chain([form]))
                .complement(&basis, &[form], control)?
                .is_empty());
        }
        // Otherwise the generators are the variables.
        let moduli =
            [vec![Integer::ZERO; degree.len() - self.ring.torsion.len()], self.ring.torsion.clone()].concat();
        let fits = |monomial: &Monomial| {
            let powers = self.ring.generators.iter().zip(monomial.exponents());
            let rest = powers.fold(degree.clone(), |rest, (g, &e)| &rest - &(&g.degree * &e.into()));
            rest.iter().zip(&moduli).all(|(x, modulus)| x.is_multiple_of(modulus))
        };
        Ok(form.summands().iter().all(|(monomial, _)| fits(monomial)))
    }
}

/// Whether a generator lies in the ideal of some elements, which settles it once all lower degrees are given.
fn is_spanned(
    x: &ToricBlowup,
    elements: &[(&Weight, Polynomial)],
    generator: &Generator,
    control: &Control,
) -> Result<bool, Error> {
    let (form, mut spanning): (Polynomial, Vec<Polynomial>) = (generator.function.numerator(), Vec::new());
    if elements.iter().any(|(degree, other)| **degree == generator.degree && other.primitive() == form) {
        return Ok(true);
    }
    for (degree, factor) in elements.iter().filter(|(degree, _)| !degree.is_zero()) {
        spanning.extend(x.forms(&class(&(&generator.degree - degree))?, control)?.iter().map(|f| f * factor));
    }
    Ok(Columns::of(spanning.iter().chain([&form])).complement(&spanning, &[&form], control)?.is_empty())
}

/// Generators and some of their products among the forms of degree up to `level`, or else half as far again as
/// the last generator if the limit on work allows. Records the extent in `outcome`.
fn sweep_toric(
    x: &ToricBlowup,
    level: Option<&Integer>,
    outcome: &mut Verification,
    control: &Control,
) -> Result<Vec<Generator>, Error> {
    let goal = level
        .cloned()
        .unwrap_or_else(|| &outcome.last_generator * Integer::from(3) / Integer::from(2) + Integer::ONE);
    let limits =
        Limits { degree: Some(goal.to_i64().unwrap_or(i64::MAX)), unit: level.is_none().then_some(WORK) };
    let swept = rees::sweep(x, limits, control)?;
    (outcome.level, outcome.degrees) = (swept.degree.into(), swept.classes);
    Ok(swept.elements.iter().map(Curve::generator).collect())
}
