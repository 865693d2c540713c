//! On a divisorial fan D is invariant already, so steps 5 to 9 apply to its whole weight cone at once.

use exact::{Arrange, Control};
use graded::{Log, grading};
use pdivisor::{PDivisor, Weight};
use tvar_fan::TVariety;

use super::weights::{describe, split};
use crate::abilities::{TorusAction, abilities, validate};
use crate::bounded::from_bound;
use crate::{Error, Generator, Method, Options, Ring, bound};

/// A p-divisor on a T-variety, as one on the quotient.
pub(crate) struct Upgraded<'a> {
    original: &'a PDivisor,
    y: &'a TVariety,
    pub(crate) divisor: PDivisor,
}

impl<'a> Upgraded<'a> {
    /// Steps 5 to 7.
    pub(crate) fn new(
        original: &'a PDivisor,
        y: &'a TVariety,
        options: &Options,
        log: &mut Log,
        control: &Control,
    ) -> Result<Self, Error> {
        let (fan, blowup) = (y.fan(), y.fan().contraction_free());
        let exceptional = &blowup.invariant_primes()[fan.invariant_primes().len()..];
        let names = fan.quotient().prime_names();
        let title = format!(
            "Steps 5-6. Pull back to the contraction-free blow-up, which has {} more divisors",
            exceptional.len()
        );
        log.step(title, exceptional.iter().map(|prime| prime.name(&names)));
        let upgraded = blowup.upgrade(original.weight_cone(), &fan.pull_back_pdivisor(original)?)?;
        log.step("Step 7. Upgrade to a p-divisor on the quotient".to_owned(), describe(&upgraded));
        Ok(Self { original, y, divisor: validate(upgraded, options.max_multiple, control)? })
    }

    /// Steps 8 and 9. Minimal generators for the finer grading are minimal for the coarser one.
    fn generators(
        &self,
        method: Method,
        options: &Options,
        log: &mut Log,
        control: &Control,
    ) -> Result<Ring, Error> {
        let quiet = Options { observer: None, ..options.clone() };
        let mut ring = on_quotient(&self.divisor, method, &quiet, log, control)?;
        let lift = |generator: &Generator| {
            let (degree, weight) = split(&generator.degree, self.original.rank());
            Ok(Generator::new(degree, self.y.lift(&generator.function, &weight)?))
        };
        let mut generators: Vec<Generator> =
            ring.generators.iter().map(lift).collect::<Result<_, Error>>()?;
        let level = grading(self.original.weight_cone());
        generators.arrange_by_key(|g| (exact::vector::dot(&level, &g.degree), g.degree.clone()));
        generators.iter().for_each(|generator| options.publish(generator));
        (ring.generators, ring.variables) = (generators, self.original.variety().variables().to_vec());
        Ok(ring)
    }

    /// An element that is homogeneous for the torus, as one of the upgraded algebra.
    pub(crate) fn descend(&self, generator: &Generator) -> Option<Generator> {
        let (function, weight) = self.y.split(&generator.function)?;
        Some(Generator::new(Weight::new([&generator.degree[..], &weight[..]].concat()), function))
    }
}

/// Upgrades for as long as the base is a divisorial fan, and then bounds and fills: by the covering
/// cone if that is the method, and otherwise by the fastest bound.
pub(crate) fn on_quotient(
    divisor: &PDivisor,
    method: Method,
    options: &Options,
    log: &mut Log,
    control: &Control,
) -> Result<Ring, Error> {
    let Some(TorusAction::Invariant(y)) = abilities(divisor).torus_action() else {
        let bound = match method {
            Method::Cone => bound::covering(divisor, log, control)?,
            _ => bound::fastest(divisor.semiample(), log, control)?,
        };
        return from_bound(divisor, bound, options, log, control);
    };
    let mut ring =
        Upgraded::new(divisor, y, options, log, control)?.generators(method, options, log, control)?;
    if method != Method::Cone {
        ring.method = Method::Torus;
    }
    Ok(ring)
}
