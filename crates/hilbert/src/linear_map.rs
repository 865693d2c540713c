//! A linear map on a lane in which it has been proved not to overflow.

use exact::lane::{Lane, Overflow};
use exact::{Integer, Matrix};

use crate::Vectors;
use crate::context::Context;
use crate::error::{Error, Interrupt};
use crate::rows::{PACK, Rows};

/// Up to this length, skipping the zeros of a vector does not pay.
const SHORT: usize = 128;
/// From this length on, a plain loop is vectorised better than one over packs.
const LONG: usize = 256;

pub(crate) struct LinearMap<T> {
    /// The padded image of each unit vector.
    images: Rows<T>,
}

impl<T: Lane> LinearMap<T> {
    /// The map whose coordinates are the `forms`, for vectors whose entries lie within `bounds`.
    pub(crate) fn new(forms: &Vectors, bounds: &[Integer]) -> Result<Self, Overflow> {
        T::narrow(&exact::vector::dot(&forms.bounds(), bounds))?;
        Self::unchecked(forms)
    }

    /// For vectors whose images are known to fit. Sums that wrap on the way then end right.
    pub(crate) fn unchecked(forms: &Vectors) -> Result<Self, Overflow> {
        let forms = forms.to_rows::<T>()?;
        let mut images = Rows::new(forms.len().next_multiple_of(PACK));
        for column in 0..forms.width() {
            for (entry, form) in images.push_zero().iter_mut().zip(forms.iter()) {
                *entry = form[column].clone();
            }
        }
        Ok(Self { images })
    }

    /// From the padded image of each unit vector. Its arithmetic is modulo the size of the lane.
    pub(crate) fn with_images(images: Rows<T>) -> Self {
        Self { images }
    }

    /// The length of an image, with its padding.
    pub(crate) fn width(&self) -> usize {
        self.images.width()
    }

    /// One entry of an image.
    #[inline(always)]
    pub(crate) fn coordinate(&self, vector: &[T], index: usize) -> T {
        let terms = vector.iter().zip(self.images.iter());
        terms.fold(T::default(), |sum, (factor, unit)| sum.plus(&unit[index].times(factor)))
    }

    #[inline(always)]
    pub(crate) fn apply(&self, vector: &[T], image: &mut [T]) {
        if T::IS_NARROW && image.len() <= SHORT {
            // Each sum stays in a register, and no branch depends on the vector.
            let (packs, stride) = (self.images.entries().as_chunks::<PACK>().0, self.width() / PACK);
            let vector = &vector[..vector.len().min(self.images.len())];
            for (mut index, target) in image.as_chunks_mut::<PACK>().0.iter_mut().enumerate() {
                let mut sum: [T; PACK] = Default::default();
                for factor in vector {
                    let pack = &packs[index];
                    for lane in 0..PACK {
                        sum[lane] = sum[lane].plus(&pack[lane].times(factor));
                    }
                    index = index.wrapping_add(stride);
                }
                *target = sum;
            }
            return;
        }
        image.fill(T::default());
        for (factor, unit) in vector.iter().zip(self.images.iter()) {
            if factor.side().is_ne() && unit.len() > LONG {
                for (sum, entry) in image.iter_mut().zip(unit) {
                    *sum = sum.plus(&entry.times(factor));
                }
            } else if factor.side().is_ne() {
                for (sum, pack) in image.as_chunks_mut::<PACK>().0.iter_mut().zip(unit.as_chunks::<PACK>().0)
                {
                    *sum = std::array::from_fn(
                        #[inline(always)]
                        |lane| sum[lane].plus(&pack[lane].times(factor)),
                    );
                }
            }
        }
    }
}

/// The combinations of the rows of `basis` that have these coefficients.
pub(crate) fn combinations(
    coefficients: Vectors,
    basis: &Matrix,
    context: &Context,
) -> Result<Vectors, Error> {
    fn on_lane<T: Lane>(coefficients: &Vectors, forms: &Vectors) -> Result<Vectors, Interrupt> {
        let map = LinearMap::<T>::new(forms, &coefficients.bounds())?;
        let (mut images, mut image) = (Rows::new(forms.len()), vec![T::default(); map.width()]);
        for row in coefficients.to_rows::<T>()?.iter() {
            map.apply(row, &mut image);
            images.push(&image[..forms.len()]);
        }
        Ok(Vectors::from_rows(&images))
    }
    if *basis == Matrix::identity(basis.columns()) {
        return Ok(coefficients);
    }
    let forms = Vectors::from_integers(basis.rows().len(), basis.transpose().rows());
    let lanes = [on_lane::<i16>, on_lane::<i32>, on_lane::<i64>, on_lane::<Integer>];
    context.widening(lanes, |on_lane| on_lane(&coefficients, &forms))
}
