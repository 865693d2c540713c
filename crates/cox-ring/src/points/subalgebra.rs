//! A subalgebra that is completed class by class.

use std::sync::Arc;

use alg_var::Class;
use exact::Arrange;
use graded::fill::{Batch, Products, new_generators, rank_modulo_prime};
use graded::{Error, GradedAlgebra};
use polyring::Ideal;
use rustc_hash::FxHashSet;
use toric_var::Sections;

use super::algebra::CoxAlgebra;
use crate::curve::{Curve, weight};

/// A subalgebra of the Cox ring, with the classes in which it is known to be everything.
pub(super) struct Subalgebra<'a> {
    algebra: &'a CoxAlgebra<'a>,
    pub(super) curves: Vec<Curve>,
    filled: FxHashSet<Class>,
}

impl<'a> Subalgebra<'a> {
    pub(super) fn new(algebra: &'a CoxAlgebra<'a>, curves: Vec<Curve>) -> Self {
        Self { algebra, curves, filled: FxHashSet::default() }
    }

    /// Adds generators until the subalgebra has all sections of a class. Only those smaller classes
    /// are visited whose products are needed.
    pub(super) fn fill(&mut self, target: &Class) -> Result<(), Error> {
        let dimension = self.algebra.h0(target)?;
        if dimension == 0 || self.algebra.movable.dot(target) == 0 || !self.filled.insert(target.clone()) {
            return Ok(());
        }
        // A round is repeated only if a smaller class gained a generator, and each is filled once.
        loop {
            let count = self.curves.len();
            let partners = self.partners(target, dimension)?;
            let (useful, rank) = self.useful(target, &partners, dimension)?;
            for i in if rank == dimension { useful } else { partners } {
                self.fill(&(target - &self.curves[i].class))?;
            }
            if rank == dimension {
                return Ok(());
            } else if self.curves.len() == count {
                break;
            }
        }
        let batch = |c: &Curve| Batch::new(weight(&c.class), Sections::new(Vec::new(), vec![c.form.clone()]));
        let known: Vec<Batch> = self.curves.iter().map(batch).collect();
        let new = new_generators(self.algebra, &weight(target), &known, self.algebra.control)?;
        self.curves.extend(
            new.into_iter()
                .flat_map(|b| b.sections.numerators)
                .map(|form| Curve { class: target.clone(), form }),
        );
        Ok(())
    }

    /// The generators that divide a section of the class, those that divide most first. One that
    /// divides all is enough.
    fn partners(&self, target: &Class, dimension: usize) -> Result<Vec<usize>, Error> {
        let mut order: Vec<usize> = (0..self.curves.len()).collect();
        order.arrange_by_key(|&i| self.curves[i].class.dot(target));
        let mut partners: Vec<(usize, usize)> = Vec::new();
        for i in order {
            match self.algebra.h0(&(target - &self.curves[i].class))? {
                0 => {}
                multiples if multiples == dimension => return Ok(vec![i]),
                multiples => partners.push((dimension - multiples, i)),
            }
        }
        partners.arrange();
        Ok(partners.into_iter().map(|(_, i)| i).collect())
    }

    /// The partners that raise the rank of the products modulo a prime, and that rank.
    fn useful(
        &self,
        target: &Class,
        partners: &[usize],
        dimension: usize,
    ) -> Result<(Vec<usize>, usize), Error> {
        let equations: &Ideal = self.algebra.equations();
        let (mut useful, mut rank): (Vec<(usize, Arc<Sections>)>, usize) = (Vec::new(), 0);
        for &i in partners {
            useful.push((i, self.algebra.piece(&weight(&(target - &self.curves[i].class)))?));
            let mut products = Products::new(&[], equations);
            for (j, rest) in &useful {
                products
                    .push(&Sections::new(Vec::new(), vec![self.curves[*j].form.clone()]), Arc::clone(rest));
            }
            match rank_modulo_prime(&products, dimension, self.algebra.control)? {
                raised if raised > rank => rank = raised,
                _ => drop(useful.pop()),
            }
            if rank == dimension {
                break;
            }
        }
        Ok((useful.into_iter().map(|(i, _)| i).collect(), rank))
    }
}
