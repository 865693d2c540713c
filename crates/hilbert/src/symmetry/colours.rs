//! Colourings of some vectors that every linear symmetry keeps.
//!
//! Let Q be the sum of the matrices vvᵀ. A permutation of spanning vectors is linear exactly if it keeps
//! all products vᵀQ⁻¹w (Bremner, Dutour Sikirić, Pasechnik, Rehn and Schürmann). Here they are taken modulo a prime.

use exact::modular::{Echelon, Field};
use exact::simd::InstructionSet;
use exact::{Integer, Matrix};

const FIELD: Field = Field::FIRST;

pub(super) struct Products {
    /// Each coordinate of all the vectors.
    columns: Vec<Vec<u32>>,
    inverse: Vec<Vec<u32>>,
}

/// A hash for each vector.
pub(super) type Colouring = Vec<u64>;

fn mix(colour: u64, value: u64) -> u64 {
    let product = (colour.rotate_left(29) ^ value).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ product >> 32
}

/// The combination of some rows of one length.
fn combination(factors: &[u32], rows: &[Vec<u32>]) -> Vec<u32> {
    let (prime, mut sums) = (u64::from(FIELD.prime()), vec![0_u64; rows[0].len()]);
    // A word holds the sum of 255 products of residues.
    for (factors, rows) in factors.chunks(255).zip(rows.chunks(255)) {
        InstructionSet::best().run(
            #[inline(always)]
            || {
                for (&factor, row) in factors.iter().zip(rows).filter(|pair| *pair.0 != 0) {
                    for (sum, &x) in sums.iter_mut().zip(row) {
                        *sum = sum.wrapping_add(u64::from(factor).wrapping_mul(u64::from(x)));
                    }
                }
            },
        );
        sums.iter_mut().for_each(|sum| *sum %= prime);
    }
    sums.into_iter().map(|sum| sum as u32).collect()
}

fn residues(vector: &[Integer]) -> Vec<u32> {
    vector.iter().map(|x| FIELD.integer(x)).collect()
}

fn inverse(rows: impl ExactSizeIterator<Item = Vec<u32>>) -> Option<Vec<Vec<u32>>> {
    let rank = rows.len();
    let mut echelon = Echelon::new(FIELD, 2 * rank);
    for (k, mut row) in rows.enumerate() {
        row.extend((0..rank).map(|j| u32::from(j == k)));
        echelon.insert(&row).filter(|&j| j < rank)?;
    }
    Some(echelon.reduced_rows().into_iter().map(|row| row[rank..].to_vec()).collect())
}

/// A basis among some vectors, and its inverse modulo the prime.
pub(super) struct Frame {
    pub(super) basis: Vec<usize>,
    inverse: Vec<Vec<u32>>,
}

impl Frame {
    /// `None` if the vectors do not span modulo the prime.
    pub(super) fn new(vectors: &[Vec<Integer>]) -> Option<Self> {
        let rank = vectors.first()?.len();
        let mut span = Echelon::new(FIELD, rank);
        let is_new = |&i: &usize| span.rank() < rank && span.insert(&residues(&vectors[i])).is_some();
        let basis =
            Some(Vec::from_iter((0..vectors.len()).filter(is_new))).filter(|basis| basis.len() == rank)?;
        Some(Self { inverse: inverse(basis.iter().map(|&i| residues(&vectors[i])))?, basis })
    }

    /// The matrix with the least entries that gives the basis these images modulo the prime.
    pub(super) fn matrix<'a>(&self, image: impl Fn(usize) -> &'a [Integer]) -> Matrix {
        let images: Vec<Vec<u32>> = self.basis.iter().map(|&i| residues(image(i))).collect();
        let prime = i64::from(FIELD.prime());
        let least = |x: u32| Integer::from((i64::from(x) + prime / 2) % prime - prime / 2);
        let rows = self.inverse.iter().map(|row| combination(row, &images).into_iter().map(least).collect());
        Matrix::new(images.len(), rows.collect())
    }
}

impl Products {
    /// `None` if the vectors do not span modulo the prime.
    pub(super) fn new(vectors: &[Vec<Integer>]) -> Option<Self> {
        let rank = vectors.first()?.len();
        let rows: Vec<Vec<u32>> = vectors.iter().map(|v| residues(v)).collect();
        let columns: Vec<Vec<u32>> = (0..rank).map(|k| rows.iter().map(|row| row[k]).collect()).collect();
        let inverse = inverse(columns.iter().map(|column| combination(column, &rows)))?;
        Some(Self { columns, inverse })
    }

    /// The form that gives the products with one vector.
    fn form(&self, index: usize) -> Vec<u32> {
        combination(&self.columns.iter().map(|column| column[index]).collect::<Vec<u32>>(), &self.inverse)
    }

    /// Refines a colouring by the square of each vector.
    pub(super) fn by_squares(&self, colouring: &mut Colouring) {
        for (index, colour) in colouring.iter_mut().enumerate() {
            let terms = self
                .form(index)
                .into_iter()
                .zip(&self.columns)
                .map(|(a, column)| FIELD.mul(a, column[index]));
            *colour = mix(*colour, terms.fold(0, |sum, term| FIELD.add(sum, term)).into());
        }
    }

    /// The colouring that tells one vector from all others, and those apart by their products with it.
    pub(super) fn fixing(&self, colouring: &Colouring, index: usize) -> Colouring {
        let products = combination(&self.form(index), &self.columns);
        let mut refined: Colouring =
            colouring.iter().zip(products).map(|(&colour, x)| mix(colour, x.into())).collect();
        refined[index] = mix(refined[index], u64::MAX);
        refined
    }
}

/// A hash of the colours that does not depend on their order.
pub(super) fn signature(colouring: &Colouring) -> u64 {
    colouring.iter().fold(0, |sum, &colour| sum.wrapping_add(colour))
}
