//! A projective curve keeps its primes, and takes short sections from the function field of one chart.

use std::sync::Arc;

use exact::modular::Field;
use exact::{Control, Matrix, Number};
use itertools::Itertools;
use polyring::{Monomial, Polynomial};
use toric_var::{Divisor, Expansion, Jets, RationalFunction, SectionsError};

use super::super::function_field::Twin;
use crate::cache::Cache;

/// The twin of a curve on one chart, with its functions written as fractions of forms.
#[derive(Debug)]
pub(super) struct ChartTwin {
    pub(super) affine: Twin,
    pub(super) chart: Chart,
    pub(super) bases: Cache<Divisor, Vec<RationalFunction>>,
}

#[derive(Debug)]
pub(super) struct Chart {
    /// The variables that are not 1.
    pub(super) kept: Vec<usize>,
    /// The exponents of the Laurent monomial of degree zero that each of them stands for.
    pub(super) characters: Matrix,
}

impl Chart {
    pub(super) fn restricted(&self, f: &Polynomial) -> Polynomial {
        let kept = |m: &Monomial| Monomial::new(&self.kept.iter().map(|&i| m.exponents()[i]).collect_vec());
        Polynomial::from_summands(self.kept.len(), f.summands().iter().map(|(m, c)| (kept(m), c.clone())))
    }

    fn function(&self, function: &RationalFunction) -> RationalFunction {
        let scalar = (Polynomial::number(self.kept.len(), function.constant().clone()), 1);
        let powers = function.powers().map(|(f, e)| (self.restricted(f), e));
        RationalFunction::from_factors(self.kept.len(), powers.chain([scalar]))
    }

    /// A multiple of a function on the chart, as a fraction of forms.
    fn published(&self, function: &RationalFunction) -> Result<RationalFunction, SectionsError> {
        let n = self.characters.columns();
        let mut powers: Vec<(Polynomial, i64)> = Vec::new();
        for (f, e) in function.powers() {
            let image = |m: &Monomial| Divisor::from_integers(self.characters.combine(&m.exponent_vector()));
            let images: Vec<Divisor> = f.summands().iter().map(|term| image(&term.0)).try_collect()?;
            let least =
                (0..n).map(|i| images.iter().map(|v| v.coefficients()[i]).min().unwrap_or(0)).collect_vec();
            let shifted =
                |v: &Divisor| v.coefficients().iter().zip(&least).map(|(a, b)| (a - b) as u32).collect_vec();
            let terms =
                images.iter().zip(f.summands()).map(|(v, term)| (Monomial::new(&shifted(v)), term.1.clone()));
            powers.push((Polynomial::from_summands(n, terms).primitive(), e));
            powers.extend(least.iter().enumerate().map(|(i, &a)| (Polynomial::variable(n, i), a * e)));
        }
        Ok(RationalFunction::from_factors(n, powers))
    }
}

impl Jets for ChartTwin {
    fn basis(
        &self,
        divisor: &Divisor,
        control: &Control,
    ) -> Result<Arc<Vec<RationalFunction>>, SectionsError> {
        let basis = || self.affine.basis(divisor, control)?.iter().map(|f| self.chart.published(f)).collect();
        self.bases.get_or(divisor, basis)
    }

    fn exact(
        &self,
        divisor: &Divisor,
        sections: &[RationalFunction],
        control: &Control,
    ) -> Result<Vec<Vec<Number>>, SectionsError> {
        self.affine.exact(divisor, &sections.iter().map(|f| self.chart.function(f)).collect_vec(), control)
    }

    fn window(&self, divisor: &Divisor) -> Result<(i64, usize), SectionsError> {
        self.affine.window(divisor)
    }

    fn expansion(
        &self,
        function: &RationalFunction,
        count: usize,
        field: Field,
        control: &Control,
    ) -> Result<Option<Expansion>, SectionsError> {
        self.affine.expansion(&self.chart.function(function), count, field, control)
    }
}
