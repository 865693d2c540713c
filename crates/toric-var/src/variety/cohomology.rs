//! Higher cohomology, and the intersection numbers that follow from it.

use exact::{Control, Integer};

use super::divisor::Divisor;
use super::error::SectionsError;

/// What a projective variety knows of the higher cohomology of Weil divisors. All three methods
/// may refer to one small modification of the variety, which has the same sections.
pub trait Cohomology: Sync {
    /// An ample, base point free Cartier divisor.
    fn ample(&self, control: &Control) -> Result<Divisor, SectionsError>;

    /// True only if Hⁱ vanishes for all i > 0, and true after adding enough of the ample divisor.
    fn is_acyclic(&self, divisor: &Divisor, control: &Control) -> Result<bool, SectionsError>;

    /// The alternating sum of the hⁱ.
    fn euler_characteristic(&self, divisor: &Divisor, control: &Control) -> Result<Integer, SectionsError>;

    /// The Euler characteristic of a divisor on the intersection of general members of some
    /// Cartier classes, by the Koszul complex.
    fn restricted_characteristic(
        &self,
        divisor: &Divisor,
        cuts: &[&Divisor],
        control: &Control,
    ) -> Result<Integer, SectionsError> {
        let Some((cut, rest)) = cuts.split_first() else {
            return self.euler_characteristic(divisor, control);
        };
        Ok(self.restricted_characteristic(divisor, rest, control)?
            - self.restricted_characteristic(&(divisor - *cut), rest, control)?)
    }

    /// On a curve with this many primes, the degree of each.
    fn prime_degrees(&self, primes: usize, control: &Control) -> Result<Vec<Integer>, SectionsError> {
        (0..primes).map(|p| self.volume(&Divisor::prime(primes, p), 1, control)).collect()
    }

    /// The top self-intersection of a Cartier divisor on a variety of this dimension.
    fn volume(
        &self,
        divisor: &Divisor,
        dimension: usize,
        control: &Control,
    ) -> Result<Integer, SectionsError> {
        self.restricted_characteristic(
            &Divisor::zero(divisor.coefficients().len()),
            &vec![divisor; dimension],
            control,
        )
    }
}
