//! The search for generators, with its test for completeness.
//!
//! Let e be the equation of the last exceptional divisor, and u the product of the units at its centre. A
//! subalgebra B with the generators of the stage before and the forms of the centre has B[1/e] = Cox[1/e] and
//! B[1/u] = Cox[1/u]. So B is the Cox ring if e, u is a regular sequence on it. That is tested modulo a prime.
//! It carries over to Q if the relations lift, and they do if B has all sections in their degrees.

use alg_var::{Class, ToricBlowup};
use exact::Control;
use graded::{Error, Log};
use itertools::Itertools;

use super::halt::Halt;
use super::subalgebra::{Subalgebra, with_some_prime};
use crate::curve::Curve;
use crate::limits::Limits;

/// For this many rounds, the same unit is tested first.
const ROUNDS_PER_UNIT: u64 = 8;

pub(crate) struct Searched {
    /// Strict transforms, of which some may be products of others.
    pub(crate) elements: Vec<Curve>,
    /// If they generate, classes in which the relations are generated; else the limit that was met.
    pub(crate) relations: Result<Vec<Class>, String>,
}

pub(crate) fn search(
    x: &ToricBlowup,
    limits: Limits,
    publish: &mut dyn FnMut(&[Curve]),
    log: &mut Log,
    control: &Control,
) -> Result<Searched, Error> {
    let mut counts: Vec<usize> = Vec::new();
    let (elements, relations) = with_some_prime(x, limits, control, |algebra| {
        (algebra.stage, counts) = (0, Vec::new());
        for _ in x.names() {
            algebra.advance();
            algebra.saturate(publish)?;
            counts.push(algebra.elements.len() - x.names().len() + algebra.stage);
        }
        Ok(algebra.relation_classes())
    })?;
    x.names()
        .iter()
        .zip(counts)
        .for_each(|(name, count)| log.step(format!("Blow up {name}: {count} elements generate"), []));
    Ok(Searched { elements, relations })
}

impl Subalgebra<'_> {
    fn relation_classes(&self) -> Vec<Class> {
        self.relations.iter().flatten().map(|form| self.class(&form[0].0)).unique().collect()
    }

    /// Completes the subalgebra at this stage.
    fn saturate(&mut self, publish: &mut dyn FnMut(&[Curve])) -> Result<(), Halt> {
        let (x, centre) = (self.x, self.stage - 1);
        let seeds =
            x.centre_forms(centre, self.control)?.iter().map(|f| self.at_stage(&x.class_of(f))).collect_vec();
        // The second time, those beyond the limit on degrees are tested.
        (0..2).try_for_each(|_| self.fill_all(seeds.clone()))?;
        let (variables, earlier) = x.units_at(centre);
        let mut units = variables.iter().map(|i| x.names().len() + i).chain(earlier).collect_vec();
        // Each round adds an element or ends. It fills the lowest class that its first unit reveals, and the units
        // take turns. So every section is reached in the end, and with them the generators if they are finitely many.
        for round in 1.. {
            units.rotate_left(usize::from(round % ROUNDS_PER_UNIT == 0));
            publish(&self.elements);
            self.control.begin("saturating by an exceptional divisor", None);
            let count = self.elements.len();
            if self.are_regular(&units)? {
                self.fill_all(self.relation_classes())?;
            }
            if self.elements.len() == count {
                break;
            }
        }
        Ok(())
    }
}
