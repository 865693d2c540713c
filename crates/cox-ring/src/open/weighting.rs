//! A weighted order for an [`Ideal`], which knows only the usual degree: each variable is replaced by a power.
//! That is a flat extension, so it commutes with Gröbner bases and saturations.

use std::cmp::Reverse;

use exact::{Arranged, Control, Stopped};
use itertools::Itertools;
use polyring::{Ideal, Monomial, Polynomial};

pub(super) struct Weighting {
    levels: Vec<u32>,
    /// The variables by descending level, so that one that is a polynomial in others leads its relation.
    order: Vec<usize>,
}

fn mapped(f: &Polynomial, size: usize, map: impl Fn(&[u32]) -> Vec<u32>) -> Polynomial {
    Polynomial::from_summands(
        size,
        f.summands().iter().map(|(m, c)| (Monomial::new(&map(m.exponents())), c.clone())),
    )
}

impl Weighting {
    pub(super) fn new(levels: Vec<u32>) -> Self {
        Self { order: (0..levels.len()).arranged_by_key(|&i| Reverse((levels[i], i))).collect(), levels }
    }

    /// The image of a polynomial in the first few variables.
    pub(super) fn spread(&self, f: &Polynomial) -> Polynomial {
        let image =
            |own: &[u32]| self.order.iter().map(|&i| own.get(i).unwrap_or(&0) * self.levels[i]).collect();
        mapped(f, self.order.len(), image)
    }

    /// The other way round.
    pub(super) fn gathered(&self, f: &Polynomial) -> Polynomial {
        let places = (0..self.order.len()).arranged_by_key(|&k| self.order[k]).collect_vec();
        mapped(f, places.len(), |own| {
            places.iter().zip(&self.levels).map(|(&k, level)| own[k] / level).collect()
        })
    }

    pub(super) fn ideal(&self, generators: &[Polynomial], control: &Control) -> Result<Ideal, Stopped> {
        Ideal::new(self.order.len(), generators.iter().map(|f| self.spread(f)).collect(), control)
    }

    /// The saturation by some variables.
    pub(super) fn saturated(&self, ideal: &Ideal, by: &[usize], control: &Control) -> Result<Ideal, Stopped> {
        ideal.saturate(
            &Polynomial::product_of_variables(self.order.len(), |k| by.contains(&self.order[k])),
            control,
        )
    }
}

/// The ideal of the parts of highest degree. For the homogenised ideal, that is its zeros at infinity.
pub(super) fn leading_forms(ideal: &Ideal, control: &Control) -> Result<Ideal, Stopped> {
    let n = ideal.variable_count();
    let top = |f: &Polynomial| {
        Polynomial::from_summands(
            n,
            f.summands().iter().filter(|term| term.0.degree() == f.degree()).cloned(),
        )
    };
    Ideal::new(n, ideal.basis().iter().map(top).collect(), control)
}
