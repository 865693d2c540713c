//! Steps 7 to 12: further elements, until the list has the same field of fractions as the algebra.

use exact::{Arrange, Integer, Lattice, Matrix, vector};
use graded::span::outside_span;
use graded::{Log, sections};
use pdivisor::Weight;
use toric_var::RationalFunction;

use super::list::List;
use crate::{Error, Generator};

impl List<'_> {
    /// A primitive weight inside the weight cone.
    fn inner_weight(&self) -> Weight {
        let inner = vector::primitive(self.divisor.weight_cone().interior_point());
        Weight::new(if vector::is_zero(&inner) { vector::unit(inner.len(), 0) } else { inner })
    }

    /// A lattice basis inside the weight cone: any that starts with an inner weight, sheared along it.
    fn inner_basis(&self) -> Vec<Weight> {
        let inner = self.inner_weight();
        let to_first = Matrix::new(inner.len(), vec![inner.to_vec()]).transpose().hermite().transform;
        let (basis, _) = to_first.transpose().scaled_inverse().expect("a Hermite transform is unimodular");
        let shear = |row: Vec<Integer>| {
            let mut weight = Weight::new(row);
            // The ray of the inner weight has a neighbourhood inside the cone.
            while !self.divisor.weight_cone().contains_in_relative_interior(&weight) {
                weight = &weight + &inner;
            }
            weight
        };
        basis.into_rows().into_iter().map(shear).collect()
    }

    /// Steps 7 to 11. A multiple that the Hermite form shows to be in the lattice already is skipped.
    pub(super) fn complete_lattice(&mut self, log: &mut Log) -> Result<(), Error> {
        let mut lattice =
            Lattice::new(self.divisor.rank(), self.elements.iter().map(|g| g.degree.to_vec()).collect());
        let mut lines: Vec<String> = Vec::new();
        for vector in self.inner_basis() {
            let mut multiple = vector.clone();
            // D is big here, so all large multiples have sections, and two in a row give the vector.
            while !lattice.contains(&vector) {
                self.control.check()?;
                if !lattice.contains(&multiple)
                    && let Some(section) = sections(self.divisor, &multiple, self.control)?.pop()
                {
                    lattice.insert(&multiple);
                    lines.push(format!("one section of degree {multiple}"));
                    self.elements.push(Generator::new(multiple.clone(), section));
                }
                multiple = &multiple + &vector;
            }
        }
        log.step(format!("Steps 7-11. Complete the weight lattice: {} elements added", lines.len()), lines);
        Ok(())
    }

    /// Step 12: adds sections along an inner ray until each generator of the function field is
    /// shown to be a ratio of two elements of one degree.
    pub(super) fn complete_function_field(&mut self, log: &mut Log) -> Result<(), Error> {
        let y = self.divisor.variety();
        let before = self.elements.len();
        let mut missing = y.function_field();
        let regular = y.regular_functions(self.control)?;
        let mut scalars: Vec<RationalFunction> = vec![RationalFunction::one(y.variables().len())];
        let mut spaces: Vec<Vec<RationalFunction>> = self
            .elements
            .chunk_by(|a, b| a.degree == b.degree)
            .map(|run| run.iter().map(|g| g.function.clone()).collect())
            .collect();
        let mut degree = Weight::zero(self.divisor.rank());
        let mut is_extended = true;
        // D is big along the ray, so the ratios of the sections of a large multiple give the whole field.
        loop {
            for space in &spaces {
                let space: Vec<RationalFunction> =
                    scalars.iter().flat_map(|a| space.iter().map(move |f| a * f)).collect();
                missing = self.not_ratios(missing, &space)?;
            }
            if missing.is_empty() {
                break;
            }
            if is_extended {
                degree = &degree + &self.inner_weight();
                scalars = scalars
                    .iter()
                    .flat_map(|a| regular.iter().map(move |b| a * b).chain([a.clone()]))
                    .collect();
                scalars.arrange();
                scalars.dedup();
            } else {
                self.extend(&degree, &sections(self.divisor, &degree, self.control)?)?;
            }
            is_extended = !is_extended;
            spaces = vec![self.products(&degree)?];
        }
        log.step(
            format!("Step 12. Complete the function field: {} elements added", self.elements.len() - before),
            [],
        );
        Ok(())
    }

    /// The functions φ for which the span V of `space` and φV have only zero in common.
    fn not_ratios(
        &self,
        functions: Vec<RationalFunction>,
        space: &[RationalFunction],
    ) -> Result<Vec<RationalFunction>, Error> {
        let y = &**self.divisor.variety();
        let dimension = outside_span(y, &[], space, self.control)?.len();
        let mut left: Vec<RationalFunction> = Vec::new();
        for function in functions {
            let moved: Vec<RationalFunction> = space.iter().map(|f| f * &function).collect();
            if outside_span(y, space, &moved, self.control)?.len() == dimension {
                left.push(function);
            }
        }
        Ok(left)
    }
}
