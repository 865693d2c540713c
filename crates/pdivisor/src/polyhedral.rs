//! Formal sums of polyhedra times primes, and the concave functions that they define.

use std::collections::HashSet;
use std::sync::Arc;

use exact::prelude::*;
use exact::{Integer, Rational, vector};
use polytope::{Cone, Fan, Polyhedron};
use toric_var::{Divisor, QDivisor, SectionsError, Variety};

use crate::{Error, Weight};

/// A sum Σ Δ_P ⊗ P over the primes of a variety, where all Δ_P have the dual of the weight cone
/// as their tail. It need not be a p-divisor: see [`validate`](Self::validate).
#[derive(Clone, Debug)]
pub struct PolyhedralDivisor {
    variety: Arc<dyn Variety>,
    weight_cone: Cone,
    coefficients: Vec<Polyhedron>,
    /// The vertices of each coefficient over one denominator, for quick evaluation.
    scaled: Vec<Scaled>,
}

#[derive(Clone, Debug)]
struct Scaled {
    vertices: Vec<Vec<Integer>>,
    /// The same entries in one row, if they are small.
    narrow: Option<Vec<i32>>,
    denominator: Integer,
}

impl PolyhedralDivisor {
    /// The zero divisor with this weight cone.
    pub fn new(variety: Arc<dyn Variety>, weight_cone: Cone) -> Result<Self, Error> {
        let vertices =
            vec![vec![vec![Rational::zero(); weight_cone.ambient_dimension()]]; variety.prime_names().len()];
        Self::from_vertices(variety, weight_cone, &vertices)
    }

    /// The divisor whose coefficient at each prime is the hull of these vertices plus the tail cone.
    ///
    /// # Panics
    /// If there is not one list of vertices for each prime.
    pub fn from_vertices(
        variety: Arc<dyn Variety>,
        weight_cone: Cone,
        vertices: &[Vec<Vec<Rational>>],
    ) -> Result<Self, Error> {
        assert_eq!(vertices.len(), variety.prime_names().len(), "one coefficient for each prime");
        let (dimension, rank) = (weight_cone.dimension(), weight_cone.ambient_dimension());
        if dimension < rank {
            return Err(Error::FlatWeightCone { dimension, rank });
        }
        let tail = weight_cone.dual();
        let coefficients = vertices.iter().map(|v| hull(v, &tail)).collect::<Result<_, _>>()?;
        Ok(Self::assemble(variety, weight_cone, coefficients))
    }

    fn assemble(variety: Arc<dyn Variety>, weight_cone: Cone, coefficients: Vec<Polyhedron>) -> Self {
        Self {
            variety,
            weight_cone,
            scaled: coefficients.iter().map(over_one_denominator).collect(),
            coefficients,
        }
    }

    /// Adds (conv(vertices) + tail cone) ⊗ divisor. With several vertices the divisor must be effective.
    pub fn with_term(self, divisor: &Divisor, vertices: &[Vec<Rational>]) -> Result<Self, Error> {
        self.with_components(&divisor.components(), vertices)
    }

    /// Like [`with_term`](Self::with_term), for a divisor that lists only its own primes.
    pub fn with_components(
        mut self,
        divisor: &[(usize, i64)],
        vertices: &[Vec<Rational>],
    ) -> Result<Self, Error> {
        let tail = self.weight_cone.dual();
        let term = hull(vertices, &tail)?;
        if divisor.iter().any(|(_, times)| *times < 0) && term.vertices().len() > 1 {
            return Err(Error::NotEffective);
        }
        for &(k, times) in divisor {
            let scale = |v: &Vec<Rational>| v.iter().map(|x| x * Integer::from(times)).collect();
            let multiple = hull(&term.vertices().iter().map(scale).collect::<Vec<_>>(), &tail)?;
            self.coefficients[k] = self.coefficients[k].minkowski_sum(&multiple);
            self.scaled[k] = over_one_denominator(&self.coefficients[k]);
        }
        Ok(self)
    }

    /// The variety Y.
    pub fn variety(&self) -> &Arc<dyn Variety> {
        &self.variety
    }

    /// The variety, if it is of this kind.
    pub fn variety_as<Y: Variety>(&self) -> Option<&Y> {
        (&*self.variety as &dyn std::any::Any).downcast_ref()
    }

    /// The cone ω on which D is defined.
    pub fn weight_cone(&self) -> &Cone {
        &self.weight_cone
    }

    /// The rank of the lattice of weights.
    pub fn rank(&self) -> usize {
        self.weight_cone.ambient_dimension()
    }

    /// The coefficient Δ_P of each prime.
    pub fn coefficients(&self) -> &[Polyhedron] {
        &self.coefficients
    }

    fn minima<'a>(
        primes: impl Iterator<Item = &'a Scaled>,
        weight: &'a Weight,
    ) -> impl Iterator<Item = (Integer, &'a Integer)> {
        let small = narrowed(weight);
        primes.map(move |Scaled { vertices, narrow, denominator }| {
            let quick = narrow.as_ref().zip(small.as_ref()).and_then(|(entries, u)| {
                entries
                    .chunks(u.len().max(1))
                    .map(|v| {
                        v.iter().zip(u).map(|(&a, &b)| i128::from(i64::from(a) * i64::from(b))).sum::<i128>()
                    })
                    .min()
            });
            let wide = || vertices.iter().map(|v| vector::dot(v, weight)).min().unwrap_or_default();
            (quick.map_or_else(wide, Integer::from), denominator)
        })
    }

    /// D(u) = Σ min⟨Δ_P, u⟩ P, for a weight in the weight cone.
    pub fn evaluate(&self, weight: &Weight) -> QDivisor {
        QDivisor::new(
            Self::minima(self.scaled.iter(), weight).map(|(n, d)| Rational::new(n, d.clone())).collect(),
        )
    }

    /// D(u) rounded down.
    pub fn floor(&self, weight: &Weight) -> Result<Divisor, SectionsError> {
        Divisor::from_integers(Self::minima(self.scaled.iter(), weight).map(|(n, d)| n.div_floor(d)))
    }

    /// The coefficients of some primes in [`floor`](Self::floor).
    pub fn floor_at(&self, primes: &[usize], weight: &Weight) -> Result<Vec<i64>, SectionsError> {
        let minima = Self::minima(primes.iter().map(|&p| &self.scaled[p]), weight);
        minima.map(|(n, d)| Divisor::narrow(n.div_floor(d))).collect()
    }

    /// D(u) in words.
    pub fn display_at(&self, weight: &Weight) -> String {
        self.evaluate(weight).display(&self.variety.prime_names())
    }

    /// The coarsest subdivision of the weight cone on whose cones D is linear.
    pub fn chambers(&self) -> Fan {
        let mut seen: HashSet<&Polyhedron> = HashSet::new();
        let bent = self.coefficients.iter().filter(|c| c.vertices().len() > 1 && seen.insert(c));
        let whole = Fan::from_cone(self.weight_cone.clone());
        let mut fans: HashSet<Vec<Cone>> = HashSet::new();
        let normal = bent.map(Polyhedron::normal_fan).filter(|fan| fans.insert(fan.cones().to_vec()));
        normal.fold(whole, |fan, normal| fan.common_refinement(&normal))
    }

    /// The restriction to the part of the weight cone that lies in `cone`.
    pub fn restrict(&self, cone: &Cone) -> Result<Self, Error> {
        let vertices: Vec<Vec<Vec<Rational>>> =
            self.coefficients.iter().map(|c| c.vertices().to_vec()).collect();
        Self::from_vertices(Arc::clone(&self.variety), self.weight_cone.intersection(cone), &vertices)
    }

    /// The pull-back to another variety, given the effective pull-back of each prime.
    pub fn pull_back(&self, variety: Arc<dyn Variety>, images: &[Divisor]) -> Result<Self, Error> {
        let zero = Self::new(variety, self.weight_cone.clone())?;
        images
            .iter()
            .zip(&self.coefficients)
            .try_fold(zero, |sum, (image, c)| sum.with_term(image, c.vertices()))
    }
}

fn over_one_denominator(coefficient: &Polyhedron) -> Scaled {
    let denominator = vector::clear_denominators(&coefficient.vertices().concat()).1;
    let integral = |v: &Vec<Rational>| v.iter().map(|x| (x * &denominator).to_integer()).collect();
    let vertices: Vec<Vec<Integer>> = coefficient.vertices().iter().map(integral).collect();
    Scaled { narrow: narrowed(&vertices.concat()), vertices, denominator }
}

fn narrowed(entries: &[Integer]) -> Option<Vec<i32>> {
    entries.iter().map(|x| x.to_i64()?.try_into().ok()).collect()
}

fn hull(vertices: &[Vec<Rational>], tail: &Cone) -> Result<Polyhedron, Error> {
    let rank = tail.ambient_dimension();
    match vertices.iter().position(|v| v.len() != rank) {
        Some(index) => Err(Error::VertexLength { index, length: vertices[index].len(), rank }),
        None if vertices.is_empty() => Err(Error::NoVertex),
        None => Ok(Polyhedron::from_vertices(rank, vertices, tail)),
    }
}
