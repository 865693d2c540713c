//! The p-divisor of Altmann and Wiśniewski: D(u) is the positive part of the class u.
//!
//! The coefficient of a negative curve C in the negative part of u is the least a_C with u = Σ aₖwₖ
//! over the generators' classes. By duality, minus that is the minimum of u on {y : ⟨y, wₖ⟩ ≥ -δ_{kC}}.

use exact::{Integer, Rational, vector};
use itertools::Itertools;
use pdivisor::{Support, Term, WeightCone};
use polyring::{Monomial, Polynomial};
use polytope::Polyhedron;

use super::invariants::Surface;
use crate::curve::{Curve, unit_class, weight};

impl Surface {
    /// The weight cone and terms, on the surface before the contraction, of a p-divisor whose algebra is its
    /// Cox ring. If the class group has torsion, it is the part whose residues are zero.
    pub fn pdivisor(&self) -> (WeightCone, Vec<Term>) {
        let (x, rank) = (&self.model.space, self.rank());
        let (mut terms, orders) = self.linear_part();
        for curve in self.generators.iter().filter(|curve| self.model.is_negative(curve)) {
            let bound = |other: &Curve| {
                (weight(&other.class)[..rank].to_vec(), Integer::from(-i64::from(other == curve)).into())
            };
            let bounds: Vec<(Vec<Integer>, Rational)> = self.generators.iter().map(bound).collect();
            let mut vertices = Polyhedron::from_inequalities(rank, &bounds).vertices().to_vec();
            let Some(j) = curve.exceptional_index(x) else {
                terms.push(Term::new(Support::Polynomial(vec![(curve.form.clone(), 1)]), vertices));
                continue;
            };
            for vertex in &mut vertices {
                vertex.iter_mut().zip(&orders).for_each(|(entry, orders)| *entry += Integer::from(orders[j]));
            }
            terms.push(Term::new(Support::Exceptional(j), vertices));
        }
        (WeightCone::Weights(self.effective_cone().rays().to_vec()), terms)
    }

    /// A divisor for each unit class: the terms of its hypersurfaces, and its coefficients at the exceptional curves.
    fn linear_part(&self) -> (Vec<Term>, Vec<Vec<i64>>) {
        let (x, rank, n) = (&self.model.space, self.rank(), self.model.space.variables().len());
        let unit = |k: usize| unit_class(rank + x.torsion().len(), k);
        let term = |form: Polynomial, vertex: &[Integer]| {
            Term::new(Support::Polynomial(vec![(form, 1)]), vec![vector::to_rational(vertex)])
        };
        if x.toric().is_projective_space() {
            let orders = (0..rank).map(|k| x.orders(x.multiplicities(&(&unit(k) * -1))));
            return (vec![term(self.general_line(), &vector::unit(rank, 0))], orders.collect());
        }
        let (invariant, orders): (Vec<Vec<i64>>, Vec<Vec<i64>>) = (0..rank)
            .map(|k| x.representative(&unit(k)).expect("the generators have divisors within the limit"))
            .unzip();
        let column = |i: usize| invariant.iter().map(|row| Integer::from(row[i])).collect_vec();
        ((0..n).map(|i| term(Polynomial::variable(n, i), &column(i))).collect(), orders)
    }

    /// A line through none of the centres. Each centre rules out at most two of x + ty + t²z.
    fn general_line(&self) -> Polynomial {
        let x = &self.model.space;
        let line = |t: i64| {
            let coefficients = [1, t, t * t].map(exact::Number::from);
            Polynomial::from_summands(3, Monomial::all_of_degree(3, 1).into_iter().zip(coefficients))
        };
        let is_general = |line: &Polynomial| x.multiplicities(&x.class_of(line)).iter().all(|&m| m == 0);
        (1..).map(|t: i64| line(-t)).find(is_general).unwrap_or_else(|| Polynomial::zero(3))
    }
}
