//! From a curve and the descriptions of some divisors to its function field with primes.

use exact::Control;
use polyring::Polynomial;
use toric_var::{Divisor, Factored, coprime_factors};

use super::error::CurveError;
use super::jacobian::{Differential, differential};
use super::locus::Locus;
use super::marked::MarkedCurve;
use super::model::Curve;
use super::place::{Place, refine};
use super::residual::Residual;
use super::spaces::FunctionField;
use crate::cache::Cache;

impl Curve {
    /// This curve with the components of some loci as primes, and those as divisors.
    pub fn mark(self, loci: &[Locus], control: &Control) -> Result<(MarkedCurve, Vec<Divisor>), CurveError> {
        self.mark_within(loci, loci.len(), control)
    }

    /// The same, where the first `count` loci are given by polynomials that vanish on the others too.
    pub(crate) fn mark_within(
        self,
        loci: &[Locus],
        count: usize,
        control: &Control,
    ) -> Result<(MarkedCurve, Vec<Divisor>), CurveError> {
        control.begin("finding the places of the curve", None);
        let read =
            |(i, locus)| self.polynomials(locus).map_err(|reason| CurveError::NoDivisor { index: i, reason });
        let polynomials: Vec<_> = loci.iter().enumerate().map(read).collect::<Result<_, _>>()?;
        let form = match &self.differential {
            None if loci.contains(&Locus::Canonical) => {
                Some(differential(&self.ideal, &self.generators, true, control)?)
            }
            known => known.clone(),
        };
        let mut places = self.places_at_infinity(control)?;
        let (weights, leads) = self.weights(&places);

        let critical = form.iter().flat_map(|form| &form.critical).map(|f| vec![(f.clone(), 1)]);
        let covers =
            loci[..count].iter().zip(&polynomials).map(|(locus, [own, _])| self.cover(locus, own, &weights));
        let (all, exponents) =
            coprime_factors(self.width(), &covers.chain(critical).collect::<Vec<Factored>>());
        let is_marked = |k: &usize| exponents[..count].iter().any(|row| row[*k] > 0);
        let marked: Vec<Polynomial> = (0..all.len()).filter(is_marked).map(|k| all[k].clone()).collect();
        let others = (0..all.len()).filter(|k| !is_marked(k) && exponents.iter().any(|row| row[*k] > 0));
        let factors: Vec<Polynomial> = marked.iter().cloned().chain(others.map(|k| all[k].clone())).collect();
        for k in 0..marked.len() {
            places.extend(self.zeros(&marked[k..=k], &marked[..k], &[], control)?);
        }
        let minors = form
            .as_ref()
            .filter(|form| form.critical.is_some())
            .map_or(Vec::new(), |form| form.minors.clone());
        if !minors.is_empty() {
            places.extend(self.zeros(&minors, &marked, &[], control)?);
        }
        let residual = Residual { curve: self.clone(), marked, minors, known: Cache::default() };
        let named = polynomials.iter().flatten().flatten().map(|f| self.dehomogenised(f));
        for f in named.chain(factors.iter().cloned()).chain(form.iter().map(|form| form.minor.clone())) {
            refine(&mut places, &|place| place.germ(&f, control)?.ok_or_else(CurveError::partly_zero))?;
        }
        let canonical = form.map(|form| divisor_of(&form, &mut places, control)).transpose()?;

        let mut divisors: Vec<Divisor> = Vec::new();
        for (locus, own) in loci.iter().enumerate().zip(&polynomials) {
            divisors.push(match (locus.1, &canonical) {
                (Locus::Canonical, Some(canonical)) => canonical.clone(),
                _ => self.divisor(&places, locus, own, control)?,
            });
        }
        let with_zeros = |f: Polynomial| {
            let orders: Result<Vec<i64>, _> = places.iter().map(|place| place.order(&f, control)).collect();
            orders.map(|orders| (f, Divisor::new(orders)))
        };
        let factors: Vec<_> = factors.into_iter().map(with_zeros).collect::<Result<_, _>>()?;
        let is_singular = |(place, &order): (&Place, &i64)| {
            order > 0 && place.at_infinity() == 0 && place.branch.chart.is_blown_up
        };
        let conductor =
            (0..factors.len()).filter(|&k| places.iter().zip(factors[k].1.coefficients()).any(is_singular));
        let (conductor, spaces, dimensions) = (conductor.collect(), Cache::default(), Cache::default());
        let given = polynomials.iter().flatten().flatten().chain(&self.generators);
        let mut field = FunctionField {
            constants: Polynomial::common_field(given).cloned(),
            places,
            residual,
            factors,
            conductor,
            weights,
            leads,
            genus: 0,
            canonical,
            spaces,
            dimensions,
        };
        field.genus =
            field.canonical.as_ref().map_or_else(|| self.arithmetic_genus(), |k| field.degree(k) / 2 + 1);
        if self.unit.is_none() {
            field.check_connected(control)?;
        }
        Ok((MarkedCurve::new(self, field, control)?, divisors))
    }
}

/// The divisor of a differential, all of whose zeros and poles are among the places.
fn divisor_of(
    form: &Differential,
    places: &mut Vec<Place>,
    control: &Control,
) -> Result<Divisor, CurveError> {
    refine(places, &|place| place.differential_order(form.variable, control))?;
    let order = |place: &Place| {
        Ok(place.differential_order(form.variable, control)?.order - place.order(&form.minor, control)?)
    };
    places.iter().map(order).collect::<Result<_, _>>().map(Divisor::new)
}

impl FunctionField {
    /// A smooth curve with r components has h⁰(K) = r + deg K / 2. Each component has a place at
    /// infinity, so K plus those places has no higher cohomology, whatever r is.
    fn check_connected(&self, control: &Control) -> Result<(), CurveError> {
        // Components of a plane curve meet, and make it singular.
        let is_smooth_plane =
            self.weights.len() <= 2 && !self.places.iter().any(|p| p.branch.chart.is_blown_up);
        let Some(canonical) = self.canonical.as_ref().filter(|_| !is_smooth_plane) else { return Ok(()) };
        let infinity = Divisor::new(self.places.iter().map(|place| place.at_infinity().min(1)).collect());
        let h0 = self.h0_within(canonical, &(canonical + &infinity), self.genus.max(0) as usize, control)?;
        match h0 as i64 + 1 - self.genus {
            1 => Ok(()),
            r => Err(CurveError::Reducible {
                reason: format!("it has {r} components over the complex numbers"),
            }),
        }
    }
}
