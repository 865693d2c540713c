//! The list L, kept free of elements that are algebraically redundant.

use exact::prelude::*;
use exact::{Arrange, Control, Integer, vector};
use graded::span::{outside_module, outside_span};
use graded::{Log, grading};
use pdivisor::{PDivisor, Ray, Weight};
use rustc_hash::{FxHashMap, FxHashSet};
use toric_var::RationalFunction;

use crate::{Error, Generator};

pub(super) struct List<'a> {
    pub(super) divisor: &'a PDivisor,
    pub(super) control: &'a Control,
    pub(super) elements: Vec<Generator>,
    grading: Vec<Integer>,
}

impl<'a> List<'a> {
    pub(super) fn new(divisor: &'a PDivisor, control: &'a Control) -> Self {
        Self { divisor, control, elements: Vec::new(), grading: grading(divisor.weight_cone()) }
    }

    pub(super) fn into_elements(self) -> Vec<Generator> {
        self.elements
    }

    fn level(&self, degree: &Weight) -> Integer {
        vector::dot(&self.grading, degree)
    }

    /// Takes in the sections on the rays, less those over which the rest are integral.
    pub(super) fn collect(
        &mut self,
        mut rays: Vec<(&Ray, Vec<RationalFunction>)>,
        log: &mut Log,
    ) -> Result<(), Error> {
        rays.arrange_by_key(|(ray, _)| self.level(&ray.weight()));
        let counts: FxHashMap<Weight, usize> = rays.iter().map(|(ray, s)| (ray.weight(), s.len())).collect();
        let mut lines: Vec<String> = Vec::new();
        for (ray, sections) in &rays {
            if let Some(unit) = self.trivial_summand(&ray.weight(), &counts) {
                lines.push(format!(
                    "ray {}: dropped, as multiplication by the section of degree {unit} is onto",
                    ray.direction
                ));
                continue;
            }
            let kept = self.extend(&ray.weight(), &without_geometric_means(sections))?;
            lines.push(format!("ray {}: {kept} of {} sections kept", ray.direction, sections.len()));
        }
        log.step(
            format!("Drop what is algebraically redundant: {} elements are left", self.elements.len()),
            lines,
        );
        Ok(())
    }

    /// The argument of the paper's Section 4: if u = u₀ + u₁ with D(u₀) trivial and D(u₁) equivalent
    /// to D(u), then the sections of u₀ and u₁ give all those of u.
    fn trivial_summand(&self, weight: &Weight, counts: &FxHashMap<Weight, usize>) -> Option<Weight> {
        let is_summand = |unit: &Weight| {
            let rest = weight - unit;
            counts[unit] == 1
                && counts.get(&rest) == counts.get(weight)
                && [unit, &rest].iter().all(|u| self.level(u).is_positive())
        };
        self.divisor
            .rays()
            .iter()
            .map(Ray::weight)
            .filter(|_| self.divisor.variety().is_projective())
            .find(is_summand)
    }

    /// Adds those sections of a degree that products of the list do not give, and counts them.
    pub(super) fn extend(&mut self, degree: &Weight, sections: &[RationalFunction]) -> Result<usize, Error> {
        let known = self.products(degree)?;
        let new = outside_module(&**self.divisor.variety(), &known, sections, self.control)?;
        self.elements.extend(new.iter().map(|&i| Generator::new(degree.clone(), sections[i].clone())));
        Ok(new.len())
    }

    /// A basis of the span of the elements of one degree and the products of elements of positive level.
    pub(super) fn products(&self, degree: &Weight) -> Result<Vec<RationalFunction>, Error> {
        let factors: Vec<&Generator> =
            self.elements.iter().filter(|g| self.level(&g.degree).is_positive()).collect();
        let mut below: Vec<Weight> = vec![degree.clone()];
        let mut seen: FxHashSet<Weight> = FxHashSet::default();
        let mut next: usize = 0;
        while let Some(u) = below.get(next).cloned() {
            let rests = factors
                .iter()
                .map(|g| &u - &g.degree)
                .filter(|rest| self.divisor.weight_cone().contains(rest));
            below.extend(rests.filter(|rest| seen.insert(rest.clone())));
            next += 1;
        }
        below.arrange_by_key(|u| self.level(u));
        let mut bases: FxHashMap<Weight, Vec<RationalFunction>> = FxHashMap::default();
        for u in below {
            let mut all: Vec<RationalFunction> =
                self.elements.iter().filter(|g| g.degree == u).map(|g| g.function.clone()).collect();
            for g in &factors {
                all.extend(bases.get(&(&u - &g.degree)).into_iter().flatten().map(|f| f * &g.function));
            }
            all.arrange();
            all.dedup();
            let independent = outside_span(&**self.divisor.variety(), &[], &all, self.control)?;
            bases.insert(u, independent.into_iter().map(|i| all[i].clone()).collect());
        }
        Ok(bases.remove(degree).unwrap_or_default())
    }
}

/// Drops each s with s² = ab for two other sections. At every point the least order of vanishing
/// is taken by a section that stays, so the rest still have no base point.
fn without_geometric_means(sections: &[RationalFunction]) -> Vec<RationalFunction> {
    let all: FxHashSet<&RationalFunction> = sections.iter().collect();
    let is_mean = |i: usize| {
        let square = sections[i].pow(2);
        sections[..i].iter().rev().any(|a| all.contains(&(&square * &a.pow(-1))))
    };
    (0..sections.len()).filter(|&i| !is_mean(i)).map(|i| sections[i].clone()).collect()
}
