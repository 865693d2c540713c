//! The canonical divisor of a variety given by equations, by adjunction.
//!
//! Let c equations fⱼ have independent gradients on a normal variety of codimension c. The residue of
//! dx/Πfⱼ is a form of top degree. Its poles are the common divisor of the minors of size c of the gradients.

use exact::{Control, Stopped};
use itertools::Itertools;
use polyring::{Polynomial, jacobian_minors};
use toric_var::Divisor;

use super::error::EmbeddedError;
use super::jacobian::Tolerance;
use super::marked::MarkedEmbedded;
use super::primes::Subscheme;
use super::variety::EmbeddedVariety;
use crate::Locus;

/// K is that of the space, plus the divisors of the equations, less the excess.
pub(super) struct Adjunction {
    pub(super) equations: Vec<Polynomial>,
    pub(super) excess: Subscheme,
}

const NOTHING: Subscheme = Subscheme::Hypersurface(Vec::new());

impl EmbeddedVariety {
    /// Like [`mark`](Self::mark), with the canonical divisor and the hyperplane among the loci.
    pub fn mark_loci(
        self,
        loci: &[Locus],
        control: &Control,
    ) -> Result<(MarkedEmbedded, Vec<Divisor>), EmbeddedError> {
        let canonical = loci.contains(&Locus::Canonical).then(|| self.canonical(control)).transpose()?;
        let subscheme = |(i, locus): (usize, &Locus)| match (locus, &canonical) {
            (Locus::Hypersurface(factors), _) => Ok(Subscheme::Hypersurface(factors.clone())),
            (Locus::Ideal(generators), _) => Ok(Subscheme::Ideal(generators.clone())),
            (Locus::Canonical, Some((_, excess))) => Ok(excess.clone()),
            (Locus::Hyperplane, _) if self.projective => Ok(NOTHING),
            (Locus::Hyperplane, _) => Err(EmbeddedError::NoDivisor(i, "an affine variety has no divisor H")),
            _ => Err(EmbeddedError::NoDivisor(i, "only a projective curve has such divisors")),
        };
        let subschemes: Vec<Subscheme> = loci.iter().enumerate().map(subscheme).try_collect()?;
        let (y, mut divisors) = self.mark(&subschemes, control)?;
        for (locus, divisor) in loci.iter().zip(&mut divisors) {
            match (locus, &canonical) {
                (Locus::Canonical, Some((0, _))) => *divisor = &*divisor * -1,
                (Locus::Canonical, Some((degree, _))) => *divisor = &(&y.zeros[0] * *degree) - divisor,
                (Locus::Hyperplane, _) => *divisor = y.zeros[0].clone(),
                _ => {}
            }
        }
        Ok((y, divisors))
    }

    /// The a with K = aH, if the coordinate ring of a projective variety is shown to be Gorenstein. By
    /// Stanley's theorem, a Cohen-Macaulay graded domain with a symmetric series is.
    pub fn canonical_degree(&self, control: &Control) -> Result<Option<i64>, Stopped> {
        let series = self.ideal.hilbert_series();
        let pairs = || series.numerator().iter().zip(series.numerator().iter().rev());
        let is_symmetric = pairs().all(|(a, b)| a == b) || pairs().all(|(a, b)| *a == -b);
        let is_gorenstein = self.projective && is_symmetric && self.is_cohen_macaulay(control)?;
        Ok(is_gorenstein.then(|| series.numerator().len() as i64 - 1 - self.variables.len() as i64))
    }

    fn is_cohen_macaulay(&self, control: &Control) -> Result<bool, Stopped> {
        let known = self.is_cohen_macaulay.get().copied();
        let answer = known.map_or_else(|| self.ideal.is_cohen_macaulay(control), Ok)?;
        Ok(*self.is_cohen_macaulay.get_or_init(|| answer))
    }

    /// K as a multiple of the hyperplane, less an effective divisor.
    fn canonical(&self, control: &Control) -> Result<(i64, Subscheme), EmbeddedError> {
        if let Some(degree) = self.canonical_degree(control)? {
            return Ok((degree, NOTHING));
        }
        let Adjunction { equations, excess } = self.adjunction(control)?;
        let degree =
            equations.iter().map(|f| i64::from(f.degree())).sum::<i64>() - self.variables.len() as i64;
        Ok((if self.projective { degree } else { 0 }, excess))
    }

    pub(super) fn adjunction(&self, control: &Control) -> Result<Adjunction, EmbeddedError> {
        if self.generators.len() == self.codimension() {
            return Ok(Adjunction { equations: self.generators.clone(), excess: NOTHING });
        }
        control.begin("finding the canonical divisor", None);
        let (equations, minor) = self.jacobian(Tolerance::Small, control).independent_rows()?;
        if equations.len() < self.codimension() || !self.is_regular(&minor, control)? {
            return Err(EmbeddedError::Unsupported {
                reason: "a canonical divisor is known only on a reduced, connected one",
            });
        }
        let minors = self.cut(&jacobian_minors(&equations, equations.len()), control)?;
        if self.is_small(&minors) {
            return Ok(Adjunction { equations, excess: NOTHING });
        }
        let section = self.cut(&[self.regular_member(&minors, control)?], control)?;
        let poles = section.quotient(&section.quotient(&minors, control)?, control)?;
        Ok(Adjunction { equations, excess: Subscheme::Ideal(self.proper_part(&poles).cloned().collect()) })
    }
}
