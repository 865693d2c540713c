//! The search for a Cartier, base point free multiple of a divisor on a subvariety of a toric variety.

use exact::prelude::*;
use exact::{Control, Integer};
use itertools::Itertools;
use polyring::Polynomial;
use toric_var::{Divisor, SectionsError, Semiampleness, Variety};

use super::super::base_points::{NEGATIVE, NOT_Q_CARTIER, meets_negatively};
use super::marked::MarkedSubvariety;

impl MarkedSubvariety {
    pub(super) fn search_free_multiple(
        &self,
        divisor: &Divisor,
        limit: i64,
        control: &Control,
    ) -> Result<Semiampleness, SectionsError> {
        let (twist, curve) = (self.twist(divisor)?, self.degree_and_genus(divisor));
        if curve.as_ref().is_some_and(|(degree, _)| degree.is_negative()) {
            return Ok(Semiampleness::Never("it has negative degree on the curve".to_owned()));
        } else if twist.excess.is_zero() {
            match self.free_multiple_of_degree(&twist.degree, control)? {
                Some(k) if curve.is_none() || k.is_one() => {
                    return Ok(Semiampleness::Multiple(Divisor::narrow(k)?));
                }
                None if self.variety.is_complete() => {
                    return Ok(Semiampleness::Never(
                        "the forms of all its multiples have a common zero".to_owned(),
                    ));
                }
                _ => {}
            }
        } else if self.cone.is_never_cartier(&twist.excess, control)? {
            return Ok(Semiampleness::Never(NOT_Q_CARTIER.to_owned()));
        }
        // On a curve, every divisor of degree at least 2g is free, so that search needs no limit.
        let is_certain = curve.is_some_and(|(degree, _)| degree.is_positive());
        let mut is_tested =
            self.cohomology().is_none() || self.dimension() == 1 || !self.acts_freely(control)?;
        for k in 1..=if is_certain { i64::MAX } else { limit } {
            let multiple = divisor * k;
            if self.degree_and_genus(&multiple).is_some_and(|(degree, genus)| degree >= genus + genus) {
                return Ok(Semiampleness::Multiple(k));
            } else if self.dimension() > 1
                && !self.cone.is_cartier(&self.twist(&multiple)?.excess, control)?
            {
                continue;
            } else if self.is_globally_generated(&multiple, control)? {
                return Ok(Semiampleness::Multiple(k));
            } else if !is_tested && meets_negatively(self, self, &multiple, control)? {
                return Ok(Semiampleness::Never(NEGATIVE.to_owned()));
            }
            is_tested = true;
        }
        Ok(Semiampleness::Undecided(limit))
    }

    /// An invertible ideal of the cone that its elements of one degree generate descends to a free divisor.
    fn is_globally_generated(&self, divisor: &Divisor, control: &Control) -> Result<bool, SectionsError> {
        let twist = self.polynomial_twist(divisor, control)?;
        let generated = self.equations().with(&self.numerators(&twist, control)?, control)?;
        let ideal = self.cone.ideal(&twist.excess, control)?;
        Ok(self.variety.cone.saturated(generated, control)? == ideal.0)
    }

    /// True only if no point has a stabiliser, so that a divisor is Cartier if its preimage is.
    fn acts_freely(&self, control: &Control) -> Result<bool, SectionsError> {
        let (space, n) = (&self.variety.space, self.variables().len());
        let free =
            space.weights.charts().iter().filter(|chart| space.stabiliser(chart) == Some(Integer::ONE));
        let monomial = |chart: &Vec<usize>| Polynomial::product_of_variables(n, |i| chart.contains(&i));
        Ok(self.variety.misses(&free.map(monomial).collect_vec(), control)?)
    }
}
