//! The degrees of the variables, and the monomial order that they give.

use std::cmp::Reverse;

use exact::modular::{Echelon, Field};
use smallvec::SmallVec;

use super::powers::{Form, Powers};

/// A multidegree without its level.
pub(super) type Degree = SmallVec<[i128; 1]>;

/// A positive *level* for each variable, and any number of further degrees. Forms must be homogeneous
/// for all of them. Each further degree splits the matrices into smaller ones.
#[derive(Clone, Debug)]
pub struct Grading {
    levels: Vec<u64>,
    /// The degree of each variable, and the modulus or 0.
    degrees: Vec<(Vec<i64>, u64)>,
    eliminated: Vec<bool>,
}

impl Grading {
    /// The grading by these levels.
    ///
    /// # Panics
    /// If one is 0.
    pub fn new(levels: Vec<u64>) -> Self {
        assert!(!levels.contains(&0), "levels are positive");
        Self { levels, degrees: Vec::new(), eliminated: Vec::new() }
    }

    /// The grading with a further degree for each variable, taken modulo `modulus` unless that is 0.
    pub fn with_degrees(mut self, degrees: Vec<i64>, modulus: u64) -> Self {
        assert_eq!(degrees.len(), self.levels.len(), "one degree for each variable");
        self.degrees.push((degrees, modulus));
        self
    }

    /// The grading with a further degree that stands for all those for which the forms are
    /// homogeneous: a random one among those modulo a prime.
    pub fn refined_for<'a, C: 'a>(self, forms: impl IntoIterator<Item = &'a Form<C>>) -> Self {
        let (n, field) = (self.levels.len(), Field::FIRST);
        let mut differences = Echelon::new(field, n);
        for form in forms {
            for (m, _) in form.iter().skip(1) {
                if differences.rank() + 1 >= n {
                    return self;
                }
                let mut row: Vec<u32> = vec![0; n];
                m.iter().for_each(|(i, e)| row[i] = e % field.prime());
                form[0].0.iter().for_each(|(i, e)| row[i] = field.sub(row[i], e % field.prime()));
                differences.insert(&row);
            }
        }
        let (mut degrees, mut rng) = (vec![0; n], fastrand::Rng::with_seed(1));
        for free in (0..n).filter(|&i| !differences.is_pivot(i)) {
            let factor = rng.u32(..field.prime());
            let pairs = degrees.iter_mut().zip(differences.kernel_vector(free));
            pairs.for_each(|(degree, x)| *degree = field.add(*degree, field.mul(factor, x)));
        }
        self.with_degrees(degrees.into_iter().map(i64::from).collect(), field.prime().into())
    }

    /// The order in which, within a level, the monomial with more factors from these variables is larger.
    pub(crate) fn eliminating(mut self, variables: impl IntoIterator<Item = usize>) -> Self {
        self.eliminated.resize(self.levels.len(), false);
        variables.into_iter().for_each(|i| self.eliminated[i] = true);
        self
    }

    /// The level of each variable.
    pub(crate) fn levels(&self) -> &[u64] {
        &self.levels
    }

    /// The level of a monomial.
    #[inline]
    pub(crate) fn level(&self, monomial: &Powers) -> u64 {
        monomial.iter().map(|(i, e)| self.levels[i] * u64::from(e)).sum()
    }

    pub(super) fn degree(&self, monomial: &Powers) -> Degree {
        let coordinate = |(degrees, modulus): &(Vec<i64>, u64)| {
            let sum: i128 = monomial.iter().map(|(i, e)| i128::from(degrees[i]) * i128::from(e)).sum();
            if *modulus == 0 { sum } else { sum.rem_euclid(i128::from(*modulus)) }
        };
        self.degrees.iter().map(coordinate).collect()
    }

    /// The number of factors that are eliminated variables.
    #[inline]
    pub(crate) fn eliminated_degree(&self, monomial: &Powers) -> u64 {
        if self.eliminated.is_empty() {
            return 0;
        }
        monomial.iter().filter(|power| self.eliminated[power.0]).map(|power| u64::from(power.1)).sum()
    }

    /// Puts the leading term first, and the others in order.
    pub(super) fn sort<C>(&self, form: &mut Form<C>) {
        let rank = |m: &Powers| Reverse(self.eliminated_degree(m));
        form.sort_by(|a, b| (rank(&a.0), &a.0).cmp(&(rank(&b.0), &b.0)));
    }

    /// The same degrees with the variables in another order, and none eliminated.
    pub(super) fn permuted(&self, order: &[usize]) -> Self {
        let degrees =
            self.degrees.iter().map(|(d, modulus)| (order.iter().map(|&i| d[i]).collect(), *modulus));
        Self { degrees: degrees.collect(), ..Self::new(order.iter().map(|&i| self.levels[i]).collect()) }
    }
}
