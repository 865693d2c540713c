//! Integers of fixed width, for algorithms that start narrow and widen on overflow.
//!
//! A *stored* value uses at most half of its type's range, so the sum or difference of two stored
//! values never wraps. Operations that could leave that range return [`Overflow`], and the caller
//! starts again with a wider [`Lane`]. [`Integer`] is the widest, and never overflows.

use std::fmt::Debug;
use std::hash::Hash;

use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};

use crate::Integer;

/// A value does not fit its lane.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a value does not fit its lane")]
pub struct Overflow;

/// The entry type of a flat array of integers. `Default` is zero.
pub trait Lane: Clone + Ord + Hash + Debug + Default + Send + Sync + 'static {
    /// Whether many values fit one vector register.
    const IS_NARROW: bool = size_of::<Self>() <= 4;

    /// Stores an integer.
    fn narrow(value: &Integer) -> Result<Self, Overflow>;
    /// Stores a machine integer.
    fn store(value: i64) -> Result<Self, Overflow>;
    /// The same value as an [`Integer`].
    fn widen(&self) -> Integer;
    /// The nearest `i64`.
    fn saturated(&self) -> i64;
    /// Whether the value is small enough to be stored.
    fn fits(&self) -> bool;
    /// The sum, which the caller knows to be in the type's range.
    fn plus(&self, other: &Self) -> Self;
    /// The difference, which the caller knows to be in the type's range.
    fn minus(&self, other: &Self) -> Self;
    /// The product, which the caller knows to be in the type's range.
    fn times(&self, other: &Self) -> Self;
    /// The scalar product of two stored vectors.
    fn dot(left: &[Self], right: &[Self]) -> Result<Self, Overflow>;
    /// Replaces `row` by the primitive vector along `a * row - b * other`.
    fn combine(row: &mut [Self], a: &Self, b: &Self, other: &[Self]) -> Result<(), Overflow>;
    /// Replaces `row` by `(a * row - b * other) / divisor`, where the division is exact and the
    /// divisor positive: one step of fraction-free elimination.
    fn eliminate(
        row: &mut [Self],
        a: &Self,
        b: &Self,
        other: &[Self],
        divisor: &Self,
    ) -> Result<(), Overflow>;

    /// A machine integer that the caller knows to fit.
    #[inline(always)]
    fn fitting(value: i64) -> Self {
        Self::store(value).unwrap_or_default()
    }

    /// The negative.
    #[inline(always)]
    fn negated(&self) -> Self {
        Self::default().minus(self)
    }

    /// The comparison with zero.
    #[inline(always)]
    fn side(&self) -> std::cmp::Ordering {
        self.cmp(&Self::default())
    }

    /// The same value in another lane.
    #[inline(always)]
    fn convert<T: Lane>(&self) -> Result<T, Overflow> {
        match self.saturated() {
            i64::MIN | i64::MAX => T::narrow(&self.widen()),
            value => T::store(value),
        }
    }
}

/// `$wide` holds `a * x - b * y` for any stored `a`, `x`, `b` and `y`.
macro_rules! machine_lane {
    ($lane:ty, $wide:ty) => {
        impl Lane for $lane {
            #[inline(always)]
            fn narrow(value: &Integer) -> Result<Self, Overflow> {
                Self::store(value.to_i64().ok_or(Overflow)?)
            }

            #[inline(always)]
            fn store(value: i64) -> Result<Self, Overflow> {
                Self::try_from(value).ok().filter(Self::fits).ok_or(Overflow)
            }

            #[inline(always)]
            fn fitting(value: i64) -> Self {
                value as Self
            }

            #[inline(always)]
            fn widen(&self) -> Integer {
                Integer::from(self.saturated())
            }

            #[inline(always)]
            fn saturated(&self) -> i64 {
                i64::from(*self)
            }

            #[inline(always)]
            fn fits(&self) -> bool {
                (-(Self::MAX / 2)..=Self::MAX / 2).contains(self)
            }

            #[inline(always)]
            fn plus(&self, other: &Self) -> Self {
                self.wrapping_add(*other)
            }

            #[inline(always)]
            fn minus(&self, other: &Self) -> Self {
                self.wrapping_sub(*other)
            }

            #[inline(always)]
            fn times(&self, other: &Self) -> Self {
                self.wrapping_mul(*other)
            }

            #[inline(always)]
            fn dot(left: &[Self], right: &[Self]) -> Result<Self, Overflow> {
                // Without checks the loop is vectorised, and the sizes then tell whether it was right.
                let (mut sum, mut left_bits, mut right_bits): ($wide, Self, Self) = (0, 0, 0);
                for (&x, &y) in left.iter().zip(right) {
                    sum = sum.wrapping_add(<$wide>::from(x).wrapping_mul(y.into()));
                    (left_bits, right_bits) = (left_bits | x.wrapping_abs(), right_bits | y.wrapping_abs());
                }
                let largest = <$wide>::from(left_bits).wrapping_mul(right_bits.into());
                if largest < <$wide>::MAX >> 12 && left.len() < 1 << 12 {
                    return Self::try_from(sum).ok().filter(Self::fits).ok_or(Overflow);
                }
                sum = 0;
                for (&x, &y) in left.iter().zip(right) {
                    let product = <$wide>::from(x).wrapping_mul(y.into());
                    sum = sum.checked_add(product).ok_or(Overflow)?;
                }
                Self::try_from(sum).ok().filter(Self::fits).ok_or(Overflow)
            }

            #[inline(always)]
            fn combine(row: &mut [Self], a: &Self, b: &Self, other: &[Self]) -> Result<(), Overflow> {
                let (a, b) = (<$wide>::from(*a), <$wide>::from(*b));
                let mut content: $wide = 0;
                for (&x, &y) in row.iter().zip(other) {
                    let entry = a.wrapping_mul(x.into()).wrapping_sub(b.wrapping_mul(y.into()));
                    content = if content == 0 { entry.abs() } else { content.gcd(&(entry % content)) };
                    if content == 1 {
                        break;
                    }
                }
                let mut fits = true;
                for (x, &y) in row.iter_mut().zip(other) {
                    let entry = a.wrapping_mul((*x).into()).wrapping_sub(b.wrapping_mul(y.into()));
                    let entry = if content > 1 { entry / content } else { entry };
                    *x = entry as Self;
                    fits &= (<$wide>::from(*x) == entry) & x.fits();
                }
                fits.then_some(()).ok_or(Overflow)
            }

            #[inline(always)]
            fn eliminate(
                row: &mut [Self],
                a: &Self,
                b: &Self,
                other: &[Self],
                divisor: &Self,
            ) -> Result<(), Overflow> {
                // An exact division is a shift, and a product with the inverse of the odd part
                // modulo the word size. Each Newton step doubles the inverse's correct bits.
                let shift = divisor.trailing_zeros();
                let odd = <$wide>::from(*divisor >> shift);
                let mut inverse = odd.wrapping_mul(3) ^ 2;
                for _ in 0..if odd == 1 { 0 } else { (<$wide>::BITS / 4).ilog2() } {
                    inverse = inverse.wrapping_mul(<$wide>::wrapping_sub(2, odd.wrapping_mul(inverse)));
                }
                let (a, b) = (<$wide>::from(*a), <$wide>::from(*b));
                let mut fits = true;
                for (x, &y) in row.iter_mut().zip(other) {
                    let entry = a.wrapping_mul((*x).into()).wrapping_sub(b.wrapping_mul(y.into()));
                    let entry = entry.wrapping_shr(shift).wrapping_mul(inverse);
                    *x = entry as Self;
                    fits &= (<$wide>::from(*x) == entry) & x.fits();
                }
                fits.then_some(()).ok_or(Overflow)
            }
        }
    };
}

machine_lane!(i8, i32);
machine_lane!(i16, i64);
machine_lane!(i32, i64);
machine_lane!(i64, i128);

impl Lane for Integer {
    fn narrow(value: &Integer) -> Result<Self, Overflow> {
        Ok(value.clone())
    }

    fn store(value: i64) -> Result<Self, Overflow> {
        Ok(value.into())
    }

    fn widen(&self) -> Integer {
        self.clone()
    }

    #[inline]
    fn saturated(&self) -> i64 {
        self.to_i64().unwrap_or_else(|| if self.is_negative() { i64::MIN } else { i64::MAX })
    }

    fn fits(&self) -> bool {
        true
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn dot(left: &[Self], right: &[Self]) -> Result<Self, Overflow> {
        Ok(crate::vector::dot(left, right))
    }

    fn combine(row: &mut [Self], a: &Self, b: &Self, other: &[Self]) -> Result<(), Overflow> {
        let mut content = Self::zero();
        for (x, y) in row.iter_mut().zip(other) {
            *x = a * &*x - b * y;
            if !content.is_one() {
                content = content.gcd(x);
            }
        }
        if content > Self::one() {
            row.iter_mut().for_each(|x| *x = &*x / &content);
        }
        Ok(())
    }

    fn eliminate(
        row: &mut [Self],
        a: &Self,
        b: &Self,
        other: &[Self],
        divisor: &Self,
    ) -> Result<(), Overflow> {
        for (x, y) in row.iter_mut().zip(other) {
            *x = (a * &*x - b * y) / divisor;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every operation either overflows, and then the true result is too large, or is right.
    fn agrees_with_integers<T: Lane>(bits: u32) {
        let mut rng = fastrand::Rng::with_seed(bits.into());
        let widen = |row: &[T]| row.iter().map(T::widen).collect::<Vec<_>>();
        let narrow = |row: &[Integer]| row.iter().map(T::narrow).collect::<Result<Vec<_>, _>>();
        for _ in 0..2000 {
            let limit = (1i64 << rng.u32(1..bits - 1)) - 1;
            let mut draw = || T::store(rng.i64(-limit..=limit)).unwrap();
            let (x, y) = (vec![draw(), draw(), draw()], vec![draw(), draw(), draw()]);
            let (a, b) = (draw(), draw());
            let dot = Integer::dot(&widen(&x), &widen(&y)).unwrap();
            assert_eq!(T::dot(&x, &y), T::narrow(&dot));

            let (mut row, mut truth) = (x.clone(), widen(&x));
            Integer::combine(&mut truth, &a.widen(), &b.widen(), &widen(&y)).unwrap();
            assert_eq!(T::combine(&mut row, &a, &b, &y).map(|()| row), narrow(&truth));

            let divisor = a.widen().gcd(&b.widen()).max(Integer::one());
            let (mut row, mut truth) = (x.clone(), widen(&x));
            Integer::eliminate(&mut truth, &a.widen(), &b.widen(), &widen(&y), &divisor).unwrap();
            let done = T::eliminate(&mut row, &a, &b, &y, &T::narrow(&divisor).unwrap());
            assert_eq!(done.map(|()| row), narrow(&truth));
        }
    }

    #[test]
    fn machine_lanes_agree_with_integers() {
        agrees_with_integers::<i8>(8);
        agrees_with_integers::<i16>(16);
        agrees_with_integers::<i32>(32);
        agrees_with_integers::<i64>(64);
    }
}
