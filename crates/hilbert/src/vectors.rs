//! Lists of vectors, stored in the narrowest lane that holds them.

use std::fmt;

use exact::Integer;
use exact::lane::{Lane, Overflow};

use crate::decimal;
use crate::rows::{Rows, widen};
use crate::sorting::sorted_indices;

/// A list of integral vectors of one length, stored flat on the narrowest integers that hold them.
#[derive(Clone, PartialEq, Eq)]
pub struct Vectors(Storage);

#[derive(Clone, PartialEq, Eq)]
enum Storage {
    I8(Rows<i8>),
    I16(Rows<i16>),
    I32(Rows<i32>),
    I64(Rows<i64>),
    Big(Rows<Integer>),
}

macro_rules! on_rows {
    ($vectors:expr, $rows:ident => $body:expr) => {
        match &$vectors.0 {
            Storage::I8($rows) => $body,
            Storage::I16($rows) => $body,
            Storage::I32($rows) => $body,
            Storage::I64($rows) => $body,
            Storage::Big($rows) => $body,
        }
    };
}

impl Vectors {
    /// The number of vectors.
    pub fn len(&self) -> usize {
        on_rows!(self, rows => rows.len())
    }

    /// Whether there is no vector.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of entries in each vector.
    pub fn dimension(&self) -> usize {
        on_rows!(self, rows => rows.width())
    }

    /// The vectors, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Vec<Integer>> + '_ {
        (0..self.len()).map(|index| on_rows!(self, rows => widen(&rows[index])))
    }

    /// Each vector in decimal, between `before` and `after`, with `separator` between its entries.
    /// This is many times faster than formatting what [`iter`](Self::iter) yields.
    pub fn to_text(&self, before: &str, separator: char, after: &str) -> String {
        on_rows!(self, rows => decimal::text(rows, before, separator, after))
    }

    /// The first `width` entries of each row.
    pub(crate) fn new<'a, T: Lane>(width: usize, rows: impl Iterator<Item = &'a [T]>) -> Self {
        Self::from_rows(&Rows::gather(width, rows))
    }

    pub(crate) fn from_rows<T: Lane>(rows: &Rows<T>) -> Self {
        let storage = (rows.convert().map(Storage::I8))
            .or_else(|_| rows.convert().map(Storage::I16))
            .or_else(|_| rows.convert().map(Storage::I32))
            .or_else(|_| rows.convert().map(Storage::I64))
            .or_else(|_| rows.convert().map(Storage::Big));
        Self(storage.expect("big integers do not overflow"))
    }

    pub(crate) fn from_integers(width: usize, rows: &[Vec<Integer>]) -> Self {
        Self::new(width, rows.iter().map(Vec::as_slice))
    }

    /// The vectors of one list after another.
    pub(crate) fn concat(width: usize, lists: &[Self]) -> Self {
        fn on_lane<T: Lane>(width: usize, lists: &[Vectors]) -> Rows<T> {
            let mut all = Rows::with_capacity(width, lists.iter().map(Vectors::len).sum());
            lists.iter().for_each(|list| all.append(&list.to_rows().expect("this is the widest lane")));
            all
        }
        let any = |is_on: fn(&Storage) -> bool| lists.iter().any(|list| is_on(&list.0));
        Self(match () {
            () if any(|lane| matches!(lane, Storage::Big(_))) => Storage::Big(on_lane(width, lists)),
            () if any(|lane| matches!(lane, Storage::I64(_))) => Storage::I64(on_lane(width, lists)),
            () if any(|lane| matches!(lane, Storage::I32(_))) => Storage::I32(on_lane(width, lists)),
            () if any(|lane| matches!(lane, Storage::I16(_))) => Storage::I16(on_lane(width, lists)),
            () => Storage::I8(on_lane(width, lists)),
        })
    }

    /// The vectors of some lists, each once.
    pub(crate) fn union(width: usize, lists: &[Self]) -> Self {
        let all = Self::concat(width, lists);
        all.select(&on_rows!(all, rows => rows.distinct((0..rows.len()).collect())))
    }

    pub(crate) fn to_rows<T: Lane>(&self) -> Result<Rows<T>, Overflow> {
        on_rows!(self, rows => rows.convert())
    }

    /// The largest absolute value in each column.
    pub(crate) fn bounds(&self) -> Vec<Integer> {
        on_rows!(self, rows => widen(&rows.bounds()))
    }

    /// The numbers of positive and of negative entries in each column.
    pub(crate) fn sign_counts(&self) -> [Vec<u32>; 2] {
        on_rows!(self, rows => rows.sign_counts())
    }

    /// The entries of a column, each as the nearest `i64`.
    pub(crate) fn column(&self, column: usize) -> Vec<i64> {
        on_rows!(self, rows => rows.iter().map(|row| row[column].saturated()).collect())
    }

    /// The vectors with these indices.
    pub(crate) fn select(&self, indices: &[usize]) -> Self {
        on_rows!(self, rows => Self::from_rows(&rows.select(indices.iter().copied())))
    }

    /// The vectors that are made of these columns.
    pub(crate) fn project(&self, columns: &[usize]) -> Self {
        on_rows!(self, rows => {
            let mut projected = Rows::new(columns.len());
            for row in rows.iter() {
                for (entry, &column) in projected.push_zero().iter_mut().zip(columns) {
                    Clone::clone_from(entry, &row[column]);
                }
            }
            Self::from_rows(&projected)
        })
    }

    /// The first `width` entries of the vectors whose index is `wanted`, in lexicographic order.
    pub(crate) fn sorted(&self, width: usize, wanted: &dyn Fn(usize) -> bool) -> Self {
        on_rows!(self, rows => {
            let order = lexicographic_order(rows, wanted);
            Self::new(width, order.iter().map(|&index| &rows[index]))
        })
    }
}

/// Sorts by a key into which the leading columns are packed, so that few rows need comparing.
fn lexicographic_order<T: Lane>(rows: &Rows<T>, wanted: &dyn Fn(usize) -> bool) -> Vec<usize> {
    let mut capacity = 1i64;
    let packs = |bound: &i64| {
        let grown = bound.checked_mul(2).and_then(|span| capacity.checked_mul(span + 1));
        grown.inspect(|&grown| capacity = grown).is_some()
    };
    let bounds: Vec<i64> = rows.bounds().iter().map(T::saturated).take_while(packs).collect();
    // The digits are balanced, so no sum exceeds the capacity.
    let place = |bound: &i64| {
        capacity /= 2 * bound + 1;
        capacity
    };
    let places: Vec<i64> = bounds.iter().map(place).collect();
    let key = |row: &[T]| {
        let digits = row.iter().zip(&places);
        digits.fold(0_i64, |key, (entry, place)| key.wrapping_add(entry.saturated().wrapping_mul(*place)))
    };
    let keyed = (0..rows.len()).filter(|&index| wanted(index)).map(|index| (key(&rows[index]), index));
    sorted_indices(keyed.collect(), &|a, b| rows[a].cmp(&rows[b]))
}

impl fmt::Debug for Vectors {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_list().entries(self.iter()).finish()
    }
}
