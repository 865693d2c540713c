//! What a caller can choose.

use std::sync::Arc;

use exact::Integer;
use graded::{Generator, Method};

/// A function that is shown each generator as soon as it is found.
pub type Observer = Arc<dyn Fn(&Generator) + Send + Sync>;

/// The settings of a computation. Start from the default and set fields.
#[derive(Clone)]
#[non_exhaustive]
pub struct Options {
    /// The method.
    pub method: Method,
    /// Return the method's generating set as it stands.
    pub keep_redundant: bool,
    /// Also find minimal generators of the ideal of relations.
    pub relations: bool,
    /// Record the method's steps.
    pub explain: bool,
    /// For the torus method on a toric base, the one-parameter subgroups of the torus to use.
    pub subtorus: Option<Vec<Vec<Integer>>>,
    /// For the torus method: refuse a divisor that is not locally T-moveable, as the paper does,
    /// instead of rounding its fractional parts down in further coordinates.
    pub only_moveable: bool,
    /// Where a search for a base point free multiple of a divisor ends.
    pub max_multiple: i64,
    /// Where the search for the generators of a Cox ring ends: at forms of a higher degree. It takes the
    /// place of the default `max_multiple` there.
    pub max_degree: Option<i64>,
    /// The ground field. Only the Cox ring of a divisorial fan depends on it: it needs the coordinates of the
    /// points below the slices. All else takes its field from the coefficients.
    pub field: Option<exact::NumberField>,
    /// Sees partial results, which is all that a stopped computation leaves.
    pub observer: Option<Observer>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::Auto,
            keep_redundant: false,
            relations: false,
            explain: false,
            subtorus: None,
            only_moveable: false,
            max_multiple: 24,
            max_degree: None,
            field: None,
            observer: None,
        }
    }
}

impl Options {
    pub(crate) fn publish(&self, generator: &Generator) {
        self.observer.iter().for_each(|observer| observer(generator));
    }
}
