//! The toric variety around a subvariety: the degrees of monomials, and which of them are ample.

use exact::prelude::*;
use exact::{Arranged, Integer, Lattice, Matrix, Rational, vector};
use itertools::Itertools;
use polyring::Polynomial;
use toric_var::Weights;
use toric_var::polytope::Cone;

/// Free coordinates, and then least residues.
pub(super) type Degree = Vec<Integer>;

#[derive(Clone, Debug)]
pub(super) struct Space {
    /// With the charts of a simplicial model.
    pub(super) weights: Weights,
    pub(super) degrees: Vec<Degree>,
    pub(super) nef: Cone,
    /// A class that is ample on the variety as it was given, in free coordinates.
    pub(super) given_ample: Vec<Integer>,
    /// The least sets of variables that have no common zero.
    pub(super) irrelevant: Vec<Vec<usize>>,
    pub(super) is_projective: bool,
}

impl Space {
    pub(super) fn new(given: &Weights, count: usize) -> Self {
        let (weights, rank) = (given.simplicial(), given.group().rank());
        let degrees = (0..count).map(|i| weights.group().class(&vector::unit(count, i))).collect_vec();
        let free = degrees.iter().map(|degree| degree[..rank].to_vec()).collect_vec();
        let nef = |weights: &Weights| {
            let span = |chart: &Vec<usize>| chart.iter().map(|&i| free[i].clone()).collect_vec();
            let cones = weights.charts().iter().map(|chart| Cone::from_rays(rank, &span(chart)));
            cones.fold(Cone::from_rays(rank, &free), |a, b| a.intersection(&b))
        };
        Self {
            is_projective: Cone::from_rays(rank, &free).is_pointed()
                && !free.iter().any(|w| vector::is_zero(w)),
            irrelevant: transversals(weights.charts()),
            given_ample: nef(given).interior_point(),
            nef: nef(&weights),
            weights,
            degrees,
        }
    }

    pub(super) fn rank(&self) -> usize {
        self.weights.group().rank()
    }

    pub(super) fn zero(&self) -> Degree {
        vec![Integer::ZERO; self.rank() + self.weights.group().torsion().len()]
    }

    /// The degree `a + times · b`.
    pub(super) fn shifted(&self, a: &[Integer], times: &Integer, b: &[Integer]) -> Degree {
        let mut sum = vector::combine(&Integer::ONE, a, times, b);
        let residues = sum[self.rank()..].iter_mut().zip(self.weights.group().torsion());
        residues.for_each(|(x, order)| *x = x.mod_floor(order));
        sum
    }

    pub(super) fn degree(&self, exponents: &[Integer]) -> Degree {
        self.weights.group().class(exponents)
    }

    /// The degree of a homogeneous polynomial that is not zero.
    pub(super) fn degree_of(&self, f: &Polynomial) -> Option<Degree> {
        f.summands().iter().map(|term| self.degree(&term.0.exponent_vector())).all_equal_value().ok()
    }

    /// The cone of the degrees of some variables, in free coordinates.
    pub(super) fn span(&self, variables: &[usize]) -> Cone {
        let free = variables.iter().map(|&i| self.degrees[i][..self.rank()].to_vec()).collect_vec();
        Cone::from_rays(self.rank(), &free)
    }

    /// The degrees of some variables, and the relations of the group.
    fn generators(&self, variables: &[usize]) -> Matrix {
        let (width, torsion) = (self.zero().len(), self.weights.group().torsion());
        let relation = |(k, order)| vector::scale(order, &vector::unit(width, self.rank() + k));
        let own = variables.iter().map(|&i| self.degrees[i].clone());
        Matrix::new(width, own.chain(torsion.iter().enumerate().map(relation)).collect())
    }

    /// The order of the stabiliser of a point at which just these variables are not zero.
    pub(super) fn stabiliser(&self, variables: &[usize]) -> Option<Integer> {
        Lattice::new(self.zero().len(), self.generators(variables).into_rows()).index()
    }

    fn spread(&self, variables: &[usize], entries: &[Integer]) -> Vec<Integer> {
        let mut all = vec![Integer::ZERO; self.degrees.len()];
        variables.iter().zip(entries).for_each(|(&i, x)| all[i] = x.clone());
        all
    }

    /// A short basis of the exponents of the Laurent monomials of degree zero in some variables.
    pub(super) fn characters(&self, variables: &[usize]) -> Matrix {
        let kernel = self.generators(variables).transpose().kernel();
        let basis = kernel.rows().iter().map(|row| self.spread(variables, row)).collect_vec();
        let basis = Matrix::new(self.degrees.len(), basis);
        if basis.rows().is_empty() { basis } else { basis.lll() }
    }

    /// The exponents of a short Laurent monomial of some degree in some variables, if there is one.
    pub(super) fn monomial(&self, variables: &[usize], degree: &[Integer]) -> Option<Vec<Integer>> {
        let solve = |variables: &[usize]| {
            let generators = self.generators(variables).into_rows();
            let count = generators.len();
            let rows = generators.into_iter().enumerate().map(|(k, g)| [g, vector::unit(count, k)].concat());
            let target = [degree, &vec![Integer::ZERO; count]].concat();
            let rest = Lattice::new(target.len(), rows.collect()).divide(&target).1;
            let (missing, negated) = rest.split_at(degree.len());
            vector::is_zero(missing).then(|| self.spread(variables, &vector::neg(negated)))
        };
        let size = |v: &Vec<Integer>| v.iter().map(Integer::abs).sum::<Integer>();
        let few = (1..=self.rank().min(2) + 1).flat_map(|k| variables.iter().copied().combinations(k));
        let mut best = few.take(200).find_map(|few| solve(&few)).or_else(|| solve(variables))?;
        let steps = self.characters(variables).into_rows().into_iter().flat_map(|v| [vector::neg(&v), v]);
        let steps = steps.collect_vec();
        let is_power = |v: &Vec<Integer>| v.iter().filter(|x| !x.is_zero()).count() <= self.rank();
        // Each step makes it shorter.
        while !is_power(&best)
            && let Some(next) = steps.iter().map(|v| vector::add(&best, v)).find(|v| size(v) < size(&best))
        {
            best = next;
        }
        Some(best)
    }

    /// The vertices of the polyhedron of exponents, in some variables, of a degree up to torsion.
    pub(super) fn vertices(&self, variables: &[usize], degree: &[Integer]) -> Vec<Vec<Rational>> {
        let mut vertices = self.weights.vertices(degree);
        vertices.retain(|v| v.iter().positions(|x| !x.is_zero()).all(|i| variables.contains(&i)));
        vertices
    }
}

/// The least sets that meet all of some sets.
fn transversals(sets: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut least: Vec<Vec<usize>> = vec![Vec::new()];
    for set in sets {
        let (mut kept, missing): (Vec<_>, Vec<_>) =
            least.into_iter().partition(|t| t.iter().any(|i| set.contains(i)));
        for (old, &i) in missing.iter().cartesian_product(set) {
            let new = old.iter().copied().chain([i]).arranged().collect_vec();
            if !kept.iter().any(|t| t.iter().all(|j| new.contains(j))) {
                kept.push(new);
            }
        }
        least = kept;
    }
    least
}
