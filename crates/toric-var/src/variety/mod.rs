//! What the algorithms need of a variety: divisors, their sections, and base points.

mod cohomology;
mod divisor;
mod error;
mod factors;
mod function;
mod jets;
mod sections;

use std::any::Any;
use std::fmt::Debug;
use std::sync::Arc;

pub use cohomology::Cohomology;
pub use divisor::{Components, Divisor, QDivisor};
pub use error::SectionsError;
use exact::modular::Field;
use exact::{Control, Integer, NumberField};
pub(crate) use factors::sparse_factors;
pub use factors::{Factored, coprime_factors};
pub use function::RationalFunction;
pub use jets::{Expansion, Jets};
use polyring::{Ideal, Polynomial};
pub use sections::Sections;

use crate::toric::{ToricVariety, Weights};

/// Whether a multiple of a divisor is Cartier and base point free.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Semiampleness {
    /// This multiple is.
    Multiple(i64),
    /// None is, for the reason given.
    Never(String),
    /// None up to this multiple was shown to be.
    Undecided(i64),
}

/// A normal semiprojective variety Y over Q or a number field, with a list of *primes*: reduced effective divisors
/// without common components. Divisors are combinations of the primes.
pub trait Variety: Any + Debug + Send + Sync {
    /// The dimension.
    fn dimension(&self) -> usize;

    /// Whether Y is projective, so that spaces of sections have finite dimension.
    fn is_projective(&self) -> bool;

    /// The coordinates in which functions on Y are written.
    fn variables(&self) -> &[String];

    /// The ideal of relations between the coordinates.
    fn equations(&self) -> &Ideal;

    /// A name for each prime.
    fn prime_names(&self) -> Vec<String>;

    /// The primitive polynomials of which the denominators of sections are products.
    fn factors(&self) -> &[Polynomial];

    /// Generators of H⁰(Y, O) as an algebra.
    fn regular_functions(&self, control: &Control) -> Result<Vec<RationalFunction>, SectionsError>;

    /// Generators of the function field.
    fn function_field(&self) -> Vec<RationalFunction>;

    /// The field over which the variety and its primes are given, unless that is Q.
    fn number_field(&self) -> Option<&NumberField> {
        Polynomial::common_field(self.factors().iter().chain(self.equations().basis()))
    }

    /// The global sections of a Weil divisor.
    fn sections(&self, divisor: &Divisor, control: &Control) -> Result<Arc<Sections>, SectionsError>;

    /// On a projective variety, sections whose numerators are right only modulo a prime: there they
    /// span the same space as integral sections do. That may be much quicker than an exact basis.
    fn sections_modulo(
        &self,
        divisor: &Divisor,
        _field: Field,
        control: &Control,
    ) -> Result<Arc<Sections>, SectionsError> {
        self.sections(divisor, control)
    }

    /// The number of generators that [`sections`](Self::sections) lists: h⁰ on a projective variety.
    fn h0(&self, divisor: &Divisor, control: &Control) -> Result<usize, SectionsError> {
        Ok(self.sections(divisor, control)?.numerators.len())
    }

    /// A small multiple that is Cartier and base point free. Where that takes a search, it ends at `limit`.
    fn semiampleness(
        &self,
        divisor: &Divisor,
        limit: i64,
        control: &Control,
    ) -> Result<Semiampleness, SectionsError>;

    /// True only if a divisor has sections, and they have no common zero in codimension one.
    fn is_movable(&self, _divisor: &Divisor, _: &Control) -> Result<bool, SectionsError> {
        Ok(false)
    }

    /// Whether a base point free Cartier divisor is big.
    fn is_big(&self, divisor: &Divisor, control: &Control) -> Result<bool, SectionsError>;

    /// Higher cohomology, for a projective variety that knows it.
    fn cohomology(&self) -> Option<&dyn Cohomology> {
        None
    }

    /// Power series of sections, for a projective variety on which they are quicker than polynomials.
    fn jets(&self) -> Option<&dyn Jets> {
        None
    }

    /// Whether Y is known to be affine, so that taking sections is exact.
    fn is_affine(&self) -> bool {
        self.dimension() == 0
    }

    /// The degree of a divisor, if the sections of every divisor are all forms of its degree over its
    /// equation, as on projective space.
    fn form_degree(&self, _divisor: &Divisor) -> Option<i64> {
        None
    }

    /// Whether a fraction of polynomials in the variables is a rational function on Y.
    fn is_function(&self, _numerator: &Polynomial, denominator: &Polynomial) -> bool {
        !self.equations().contains(denominator)
    }

    /// A canonical divisor, if one is known that is made of the primes.
    fn canonical_divisor(&self) -> Option<Divisor> {
        None
    }

    /// A divisor of degree 1, if the variables have integer degrees and one is made of the primes.
    fn hyperplane(&self) -> Option<Divisor> {
        None
    }

    /// If the variety has a test of its own: true only if H⁰(F + L) is spanned by products, for this F and
    /// every sum L of the free divisors. It must hold once enough of all of them is added to F.
    fn multiplies_onto(&self, _divisor: &Divisor, _free: &[&Divisor]) -> Option<bool> {
        None
    }

    /// On an affine variety, a polynomial off whose zeros it is smooth, and which vanishes on no
    /// component of the variety or of the divisor of a factor.
    fn smooth_off(&self, _: &Control) -> Result<Option<Polynomial>, SectionsError> {
        Ok(None)
    }

    /// The divisor of each of the [factors](Self::factors), if Y is projective and every section of
    /// O(d) is known to be a form.
    fn hypersurface_sections(&self) -> Option<&[Divisor]> {
        None
    }

    /// The zeros of the equations in affine space with the same primes, if they are normal, and the sections
    /// on Y are those of degree zero there: for the [weights](Self::weights), or else for the usual degree.
    fn affine_cone(&self) -> Option<Arc<dyn Variety>> {
        None
    }

    /// The degrees of the variables, on a subvariety of a toric variety.
    fn weights(&self) -> Option<&Weights> {
        None
    }

    /// The degree for those [weights](Self::weights) of a divisor whose sections are all forms of that
    /// degree over its equation. Such divisors form a group, on which this is additive.
    fn form_class(&self, _divisor: &Divisor) -> Option<Vec<Integer>> {
        None
    }

    /// The fan, if a torus acts with a dense orbit and the variables are its Cox coordinates. Each
    /// prime is then the divisor of the factor with its index, and the variables come first.
    fn fan(&self) -> Option<&ToricVariety> {
        None
    }
}
