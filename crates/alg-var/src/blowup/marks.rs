//! What all blow-ups do alike with their primes: some hypersurfaces, and then the exceptional divisors.

use std::sync::Arc;

use polyring::Polynomial;
use toric_var::{Divisor, Factored, MarkedToric, Sections, ToricVariety, Variety};

use super::centre::{BlowupError, StrictTransform};
use super::class::Class;

/// The primes of a blow-up of a toric variety.
#[derive(Debug)]
pub(super) struct Marks {
    /// The toric variety, whose primes are the hypersurfaces.
    pub(super) below: MarkedToric,
    /// The class of each prime.
    pub(super) classes: Vec<Class>,
}

impl Marks {
    /// The components of some divisors, and those divisors, from the classes of strict transforms.
    pub(super) fn new(
        toric: ToricVariety,
        divisors: &[StrictTransform],
        class_of: &dyn Fn(&Polynomial) -> Class,
        exceptional: Vec<Class>,
    ) -> Result<(Self, Vec<Divisor>), BlowupError> {
        let count = exceptional.len();
        let equation = |divisor: &StrictTransform| match divisor {
            StrictTransform::Exceptional(j) if *j < count => Ok(Vec::new()),
            StrictTransform::Exceptional(_) => Err(BlowupError::UnknownExceptional),
            StrictTransform::Hypersurface(factors) => Ok(factors.clone()),
        };
        let equations: Vec<Factored> = divisors.iter().map(equation).collect::<Result<_, _>>()?;
        let (below, zeros) = toric.mark(&equations).map_err(|e| BlowupError::Inhomogeneous(e.index))?;
        let complete = |(zeros, divisor): (&Divisor, &StrictTransform)| {
            let exceptional = (0..count).map(|j| i64::from(*divisor == StrictTransform::Exceptional(j)));
            Divisor::new(zeros.coefficients().iter().copied().chain(exceptional).collect())
        };
        let classes = below.factors().iter().map(class_of).chain(exceptional).collect();
        Ok((Self { below, classes }, zeros.iter().zip(divisors).map(complete).collect()))
    }

    /// The class of a divisor, with its residues not reduced.
    pub(super) fn class(&self, divisor: &Divisor) -> Class {
        let terms = self.classes.iter().zip(divisor.coefficients());
        let zero = Class::from_coordinates(vec![0; self.classes[0].coordinates().len()]);
        terms.fold(zero, |sum, (class, &c)| &sum + &(class * c))
    }

    /// The sections of a divisor, from the forms of its class.
    pub(super) fn sections(&self, divisor: &Divisor, forms: &[Polynomial]) -> Arc<Sections> {
        Arc::new(Sections::new(divisor.coefficients()[..self.below.factors().len()].to_vec(), forms.to_vec()))
    }
}
