//! The sequence of blow-ups, and the classes of its divisors.

use exact::modular::Field;
use exact::prelude::*;
use exact::{Number, NumberField};
use polyring::Polynomial;

use super::centre::{BlowupError, Centre};
use super::chart::{self, Chart};
use super::class::Class;
use crate::cache::Cache;

/// Projective space, blown up in finitely many points one after another.
#[derive(Debug)]
pub struct Blowup {
    pub(super) variables: Vec<String>,
    pub(super) names: Vec<String>,
    pub(super) centres: Vec<Centre>,
    pub(super) charts: Vec<Chart>,
    pub(super) forms: Cache<Class, Vec<Polynomial>>,
    pub(super) counts: Cache<Class, usize>,
    pub(super) residues: Cache<(Class, Field), Vec<Polynomial>>,
}

impl Clone for Blowup {
    fn clone(&self) -> Self {
        self.stage(self.charts.len())
    }
}

impl Blowup {
    /// Projective space with these homogeneous coordinates.
    pub fn new(variables: Vec<String>) -> Result<Self, BlowupError> {
        if variables.len() < 3 {
            return Err(BlowupError::TooFewVariables);
        }
        Ok(Self {
            variables,
            names: Vec::new(),
            centres: Vec::new(),
            charts: Vec::new(),
            forms: Cache::default(),
            counts: Cache::default(),
            residues: Cache::default(),
        })
    }

    /// Blows up one more point, and gives its exceptional divisor a name.
    pub fn blow_up(self, name: String, centre: &Centre) -> Result<Self, BlowupError> {
        self.blow_up_advising(name, centre, &[]).map_err(|error| match error {
            BlowupError::ConjugatePoints { count, .. } => BlowupError::NotOnePoint(count),
            other => other,
        })
    }

    /// The same, where a refusal may [name a field](BlowupError::ConjugatePoints), by a letter that is not `taken`.
    pub fn blow_up_advising(
        mut self,
        name: String,
        centre: &Centre,
        taken: &[String],
    ) -> Result<Self, BlowupError> {
        let chart = match centre {
            Centre::Point(_) | Centre::AlgebraicPoint(_) => {
                self.chart_at_point(centre.coordinates().unwrap_or_default())?
            }
            Centre::Meet(exceptional, other) => self.chart_at_intersection(*exceptional, other, taken)?,
            Centre::Ideal(_) => {
                return Err(BlowupError::unsuitable("an `ideal` can be blown up only on a `ToricBlowup`"));
            }
        };
        self.names.push(name);
        self.centres.push(centre.clone());
        self.charts.push(chart);
        Ok(self.stage(self.charts.len()))
    }

    fn chart_at_point(&self, mut point: Vec<Number>) -> Result<Chart, BlowupError> {
        Number::make_primitive(&mut point);
        if point.len() != self.variables.len() || point.iter().all(Number::is_zero) {
            return Err(BlowupError::NoPoint(self.variables.len()));
        }
        let chart = Chart::at_point(point);
        match self.charts.iter().position(|known| known.place == chart.place) {
            Some(i) => Err(BlowupError::RepeatedPoint(self.names[i].clone())),
            None => Ok(chart),
        }
    }

    /// The space after only the first `count` blow-ups.
    pub fn stage(&self, count: usize) -> Self {
        let (names, charts) = (self.names[..count].to_vec(), self.charts[..count].to_vec());
        Self {
            variables: self.variables.clone(),
            names,
            centres: self.centres[..count].to_vec(),
            charts,
            forms: Cache::default(),
            counts: Cache::default(),
            residues: Cache::default(),
        }
    }

    /// The homogeneous coordinates of projective space.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The names of the exceptional divisors.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The dimension.
    pub fn dimension(&self) -> usize {
        self.variables.len() - 1
    }

    /// The field over which the centres are given, unless that is Q.
    pub(crate) fn number_field(&self) -> Option<&NumberField> {
        self.centres.iter().find_map(Centre::number_field)
    }

    /// The coordinates of a centre, unless it is infinitely near or not rational.
    pub fn point(&self, centre: usize) -> Option<&[exact::Integer]> {
        self.charts[centre].integers.as_deref()
    }

    /// The coordinates of a centre over any field, unless it is infinitely near.
    pub fn coordinates(&self, centre: usize) -> Option<&[Number]> {
        match &self.charts[centre].place {
            chart::Place::Point(point) => Some(point),
            chart::Place::Above(..) => None,
        }
    }

    /// The earlier exceptional divisors whose strict transforms pass through a centre.
    pub fn proximate_to(&self, centre: usize) -> &[usize] {
        &self.charts[centre].proximate
    }

    /// The class of a hyperplane.
    pub fn hyperplane_class(&self) -> Class {
        Class::new(1, vec![0; self.charts.len()])
    }

    /// The canonical class.
    pub fn canonical_class(&self) -> Class {
        let n = self.dimension() as i64;
        Class::new(-n - 1, vec![1 - n; self.charts.len()])
    }

    /// The class of the strict transform of an exceptional divisor.
    pub fn exceptional_class(&self, index: usize) -> Class {
        let multiplicity =
            |j: usize| i64::from(self.proximate_to(j).contains(&index)) - i64::from(j == index);
        Class::new(0, (0..self.charts.len()).map(multiplicity))
    }

    /// The class of the strict transform of a non-zero form.
    pub fn class_of(&self, form: &Polynomial) -> Class {
        let orders = self.strict_equations(form).into_iter().map(|local| i64::from(chart::order(&local)));
        Class::new(form.degree().into(), orders)
    }

    /// The coefficient of each strict exceptional divisor in Σ mᵢEᵢ.
    pub fn orders(&self, multiplicities: impl IntoIterator<Item = i64>) -> Vec<i64> {
        let mut orders: Vec<i64> = Vec::new();
        for (chart, m) in self.charts.iter().zip(multiplicities) {
            orders.push(m + chart.proximate.iter().map(|&j| orders[j]).sum::<i64>());
        }
        orders
    }

    /// The least multiplicities that exceed the sum of those at proximate points by `excess`.
    pub fn cluster(&self, mut excess: Vec<i64>) -> Vec<i64> {
        for (j, chart) in self.charts.iter().enumerate().rev() {
            chart.proximate.iter().for_each(|&i| excess[i] += excess[j]);
        }
        excess
    }
}
