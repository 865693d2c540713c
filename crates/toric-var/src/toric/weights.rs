//! A toric variety as the quotient of an affine space by a group that acts with given weights.

use exact::prelude::*;
use exact::{Arranged, Control, Integer, Lattice, Matrix, Rational, Stopped, vector};
use itertools::Itertools;
use polyring::{Ideal, Polynomial};
use polytope::{Cone, Polyhedron};

use super::{ClassGroup, ToricVariety};

/// Why weights give no variety.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WeightError {
    /// The weights cannot be used.
    #[error("{reason}")]
    #[non_exhaustive]
    Weights {
        /// What is wrong.
        reason: String,
    },
    /// The ample class cannot be used, or is missing.
    #[error("{reason}")]
    #[non_exhaustive]
    Ample {
        /// What is wrong.
        reason: String,
    },
}

/// A degree for each variable, and the charts on which the quotient is taken. Unlike the variables of a
/// [`ToricVariety`], these need not be its Cox coordinates: P(4, 6) is a line.
#[derive(Clone, Debug)]
pub struct Weights {
    /// The degree of a monomial, from its exponents.
    group: ClassGroup,
    /// For each chart, the variables that are not zero on it.
    charts: Vec<Vec<usize>>,
    count: usize,
}

impl Weights {
    /// The quotient on which a class is ample. Without one, only one fan may have a ray for each variable.
    pub fn new(degrees: &[Vec<Integer>], ample: Option<&[Integer]>) -> Result<Self, WeightError> {
        let (count, rank) = (degrees.len(), degrees.first().map_or(0, Vec::len));
        let fault = |message: &str| Err(WeightError::Weights { reason: message.to_owned() });
        if rank == 0 || degrees.iter().any(|degree| degree.len() != rank) {
            return fault("the weights must be numbers, or vectors of one length");
        }
        let matrix = Matrix::new(rank, degrees.to_vec());
        if matrix.rank() < rank {
            return fault("the weights do not span their space; leave out a coordinate that the others give");
        } else if count == rank {
            return fault(
                "these weights give a point: there must be more variables than a weight has entries",
            );
        }
        let group = ClassGroup::free(matrix.transpose());
        let charts = match ample {
            Some(class) => given_charts(&group, degrees, class)?,
            None => only_charts(&group, degrees)?,
        };
        Ok(Self { group, charts, count })
    }

    /// The group of degrees, and the degree of a monomial.
    pub fn group(&self) -> &ClassGroup {
        &self.group
    }

    /// For each chart, the variables that are not zero on it.
    pub fn charts(&self) -> &[Vec<usize>] {
        &self.charts
    }

    /// For each chart, the sum of an ideal and some forms on the slice where the chart's variables are 1.
    pub fn on_charts(
        &self,
        ideal: &Ideal,
        forms: &[Polynomial],
        control: &Control,
    ) -> impl Iterator<Item = Result<Ideal, Stopped>> {
        let one = |&i: &usize| &Polynomial::variable(self.count, i) - &Polynomial::one(self.count);
        let equations =
            move |chart: &Vec<usize>| chart.iter().map(one).chain(forms.iter().cloned()).collect_vec();
        self.charts.iter().map(move |chart| ideal.with(&equations(chart), control))
    }

    /// Whether a homogeneous ideal and some forms have a common zero on the quotient.
    pub fn has_zero(&self, ideal: &Ideal, forms: &[Polynomial], control: &Control) -> Result<bool, Stopped> {
        self.on_charts(ideal, forms, control).process_results(|mut all| all.any(|ideal| !ideal.is_unit()))
    }

    /// The same with smaller charts, on which orbits are closed: those of a class near the ample one.
    pub fn simplicial(&self) -> Self {
        let (rank, free) = (self.group.rank(), self.free_degrees());
        if self.charts.iter().all(|chart| chart.len() == rank) {
            return self.clone();
        }
        let nef = self.charts.iter().map(|chart| span(rank, &free, chart)).reduce(|a, b| a.intersection(&b));
        let ample = nef.map_or_else(Vec::new, |nef| nef.interior_point());
        Self { charts: general_charts(&self.group, &free, &ample, &free), ..self.clone() }
    }

    /// The vertices of the polyhedron of the exponents of a degree, up to torsion.
    pub fn vertices(&self, degree: &[Integer]) -> Vec<Vec<Rational>> {
        vertices(&self.group, &self.free_degrees(), degree)
    }

    fn free_degrees(&self) -> Vec<Vec<Integer>> {
        let degree = |i| self.group.class(&vector::unit(self.count, i))[..self.group.rank()].to_vec();
        (0..self.count).map(degree).collect()
    }

    /// The toric variety, if the variables are its Cox coordinates and the degrees their classes.
    pub fn variety(&self, variables: &[String]) -> Option<ToricVariety> {
        let (n, rank) = (self.count, self.group.rank());
        let degrees = Matrix::new(rank, self.free_degrees());
        let characters = degrees.transpose().kernel();
        let rays = if characters.rows().is_empty() { characters } else { characters.lll() }.transpose();
        let cone = |chart: &Vec<usize>| (0..n).filter(|i| !chart.contains(i)).collect_vec();
        let cones = self.charts.iter().map(cone).collect_vec();
        // A variable is a divisor of its own if some chart needs no other to vanish with it.
        let is_ray = |i: usize| {
            let own = |cone: &&Vec<usize>| cone.contains(&i);
            let is_edge =
                |cone: &Vec<usize>| span(n - rank, rays.rows(), cone).rays().contains(&rays.rows()[i]);
            cones.iter().any(|cone| own(&cone)) && cones.iter().filter(own).all(is_edge)
        };
        let is_well_formed = variables.len() == n
            && self.group.torsion().is_empty()
            && Lattice::new(rank, degrees.rows().to_vec()).index().is_some_and(|index| index.is_one())
            && rays.rows().iter().all_unique()
            && (0..n).all(is_ray);
        let complete = Cone::from_rays(n - rank, rays.rows()).facets().is_empty();
        let (variables, class_group) = (variables.to_vec(), self.group.clone());
        is_well_formed.then_some(ToricVariety { variables, rays, cones, class_group, complete })
    }
}

impl From<&ToricVariety> for Weights {
    fn from(toric: &ToricVariety) -> Self {
        let count = toric.variables.len();
        let chart = |cone: &Vec<usize>| (0..count).filter(|i| !cone.contains(i)).collect();
        Self { group: toric.class_group.clone(), charts: toric.cones.iter().map(chart).collect(), count }
    }
}

fn span(rank: usize, vectors: &[Vec<Integer>], chosen: &[usize]) -> Cone {
    Cone::from_rays(rank, &chosen.iter().map(|&i| vectors[i].clone()).collect_vec())
}

/// The supports of the vertices of the polyhedron of exponents of a class.
fn charts_of(group: &ClassGroup, degrees: &[Vec<Integer>], class: &[Integer]) -> Vec<Vec<usize>> {
    let support = |v: &Vec<Rational>| v.iter().positions(|x| !x.is_zero()).collect();
    vertices(group, degrees, class).iter().map(support).arranged().collect()
}

fn vertices(group: &ClassGroup, degrees: &[Vec<Integer>], class: &[Integer]) -> Vec<Vec<Rational>> {
    let n = degrees.len();
    let mut bounds = (0..n).map(|i| (vector::unit(n, i), Rational::zero())).collect_vec();
    for (k, value) in class.iter().enumerate().take(group.rank()) {
        let row = degrees.iter().map(|degree| degree[k].clone()).collect_vec();
        bounds.extend([(vector::neg(&row), (-value).into()), (row, value.clone().into())]);
    }
    Polyhedron::from_inequalities(n, &bounds).vertices().to_vec()
}

/// The charts of a class on no wall, near this one in the cone of some directions of full rank.
fn general_charts(
    group: &ClassGroup,
    degrees: &[Vec<Integer>],
    class: &[Integer],
    directions: &[Vec<Integer>],
) -> Vec<Vec<usize>> {
    let (rank, mut base) = (group.rank(), Integer::from(2));
    // In the limit the perturbation is lexicographic, and so both small and on none of finitely many walls.
    loop {
        let shifted = |sum: Vec<Integer>, next: &Vec<Integer>| vector::add(&vector::scale(&base, &sum), next);
        let charts = charts_of(group, degrees, &directions.iter().fold(class.to_vec(), shifted));
        if charts.iter().all(|chart| chart.len() == rank && span(rank, degrees, chart).contains(class)) {
            return charts;
        }
        base = &base * &base;
    }
}

fn given_charts(
    group: &ClassGroup,
    degrees: &[Vec<Integer>],
    class: &[Integer],
) -> Result<Vec<Vec<usize>>, WeightError> {
    let rank = group.rank();
    if class.len() != rank {
        return Err(WeightError::Ample {
            reason: format!("the ample class needs {rank} entries, as the weights have"),
        });
    } else if !Cone::from_rays(rank, degrees).contains_in_relative_interior(class) {
        return Err(WeightError::Ample {
            reason: "the ample class must lie inside the cone of the weights".to_owned(),
        });
    }
    Ok(charts_of(group, degrees, class))
}

/// Every variable is a divisor just for the classes inside the moving cone.
fn only_charts(group: &ClassGroup, degrees: &[Vec<Integer>]) -> Result<Vec<Vec<usize>>, WeightError> {
    let (n, rank) = (degrees.len(), group.rank());
    let without = |i: usize| span(rank, degrees, &(0..n).filter(|&j| j != i).collect_vec());
    let whole = Cone::from_rays(rank, degrees);
    let moving = (0..n).map(without).fold(whole.clone(), |a, b| a.intersection(&b));
    let fitting = if moving.is_full_dimensional() { moving } else { whole };
    let charts = general_charts(group, degrees, &fitting.interior_point(), &fitting.generators());
    let nef = charts.iter().fold(fitting.clone(), |nef, chart| nef.intersection(&span(rank, degrees, chart)));
    if nef == fitting {
        return Ok(charts);
    }
    let example = vector::primitive(nef.interior_point());
    Err(WeightError::Ample {
        reason: format!(
            "several fans fit these weights; choose one by a class, such as `ample = [{}]`",
            example.iter().format(", ")
        ),
    })
}
