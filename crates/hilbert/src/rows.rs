//! Flat arrays of vectors of one length.

use std::hash::BuildHasher;
use std::ops::{Index, IndexMut};

use exact::Integer;
use exact::lane::{Lane, Overflow};
use exact::simd::InstructionSet;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

/// Rows that kernels compare or add are padded with zeros to a multiple of this length.
pub(crate) const PACK: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rows<T> {
    width: usize,
    len: usize,
    entries: Vec<T>,
}

impl<T: Lane> Rows<T> {
    pub(crate) fn new(width: usize) -> Self {
        Self { width, len: 0, entries: Vec::new() }
    }

    pub(crate) fn with_capacity(width: usize, rows: usize) -> Self {
        Self { width, len: 0, entries: Vec::with_capacity(width * rows) }
    }

    /// Rows of a positive width, one after another.
    pub(crate) fn from_entries(width: usize, entries: Vec<T>) -> Self {
        Self { width, len: entries.len() / width, entries }
    }

    /// The first `width` entries of each of these rows, padded with zeros.
    pub(crate) fn gather<'a>(width: usize, source: impl Iterator<Item = &'a [T]>) -> Self {
        let mut rows = Self::with_capacity(width, source.size_hint().0);
        for row in source {
            rows.len += 1;
            rows.entries.extend_from_slice(&row[..width.min(row.len())]);
            if row.len() < width {
                rows.entries.resize(rows.len * width, T::default());
            }
        }
        rows
    }

    /// The same rows in another lane.
    pub(crate) fn convert<U: Lane>(&self) -> Result<Rows<U>, Overflow> {
        let mut entries = Vec::with_capacity(self.entries.len());
        for run in self.entries.chunks(4096) {
            let (least, greatest) = range(run);
            if least == i64::MIN || greatest == i64::MAX {
                for entry in run {
                    entries.push(entry.convert()?);
                }
            } else {
                U::store(least).and(U::store(greatest))?;
                entries.extend(run.iter().map(|entry| U::fitting(entry.saturated())));
            }
        }
        Ok(Rows { width: self.width, len: self.len, entries })
    }

    pub(crate) fn from_integers(width: usize, source: &[Vec<Integer>]) -> Result<Self, Overflow> {
        Rows::gather(width, source.iter().map(Vec::as_slice)).convert()
    }

    pub(crate) fn append(&mut self, other: &Self) {
        self.entries.extend_from_slice(&other.entries);
        self.len += other.len;
    }

    /// Makes room for this many more rows.
    pub(crate) fn reserve(&mut self, count: usize) {
        self.entries.reserve(count * self.width);
    }

    pub(crate) fn clear(&mut self) {
        self.entries.clear();
        self.len = 0;
    }

    pub(crate) fn entries(&self) -> &[T] {
        &self.entries
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> + Clone {
        (0..self.len).map(|index| &self[index])
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, row: &[T]) {
        debug_assert_eq!(row.len(), self.width);
        self.entries.extend_from_slice(row);
        self.len += 1;
    }

    /// Appends a row of zeros, for the caller to fill.
    #[inline(always)]
    pub(crate) fn push_zero(&mut self) -> &mut [T] {
        let start = self.entries.len();
        self.entries.resize(start + self.width, T::default());
        self.len += 1;
        &mut self.entries[start..]
    }

    /// Appends the sum of two rows.
    #[inline(always)]
    pub(crate) fn push_sum(&mut self, first: usize, second: usize) -> Result<(), Overflow> {
        let start = self.entries.len();
        self.entries.extend_from_within(first * self.width..(first + 1) * self.width);
        self.len += 1;
        let (old, new) = self.entries.split_at_mut(start);
        let mut fits = true;
        for (entry, other) in new.iter_mut().zip(&old[second * self.width..]) {
            *entry = entry.plus(other);
            fits &= entry.fits();
        }
        fits.then_some(()).ok_or(Overflow)
    }

    /// The rows with these indices, in this order.
    pub(crate) fn select(&self, indices: impl IntoIterator<Item = usize>) -> Self {
        Self::gather(self.width, indices.into_iter().map(|index| &self[index]))
    }

    /// Keeps the rows that are wanted, in their order.
    pub(crate) fn retain(&mut self, is_wanted: impl Fn(&[T]) -> bool) {
        let mut kept = 0;
        for index in 0..self.len {
            if is_wanted(&self[index]) {
                if kept < index {
                    let (target, row) = self.pair(kept, index);
                    target.clone_from_slice(row);
                }
                kept += 1;
            }
        }
        self.entries.truncate(kept * self.width);
        self.len = kept;
    }

    /// The indices whose row differs from those of all earlier ones.
    pub(crate) fn distinct(&self, mut indices: Vec<usize>) -> Vec<usize> {
        let mut seen: HashTable<u32> = HashTable::with_capacity(indices.len());
        let hash_of = |&index: &u32| spread(hash(&self[index as usize]));
        indices.retain(|&index| {
            let number = u32::try_from(index).expect("memory runs out first");
            let is_same = |&other: &u32| self[other as usize] == self[index];
            let Entry::Vacant(entry) = seen.entry(hash_of(&number), is_same, hash_of) else { return false };
            entry.insert(number);
            true
        });
        indices
    }

    /// One row to change, and another to read.
    #[inline(always)]
    pub(crate) fn pair(&mut self, changed: usize, read: usize) -> (&mut [T], &[T]) {
        let (low, high) = self.entries.split_at_mut(changed.max(read) * self.width);
        let (low, high) = (&mut low[changed.min(read) * self.width..][..self.width], &mut high[..self.width]);
        if changed < read { (low, high) } else { (high, low) }
    }

    /// The largest absolute value in each column.
    pub(crate) fn bounds(&self) -> Vec<T> {
        // Several rows at a time make a loop that is long enough for vector registers.
        let mut bounds = vec![T::default(); self.width * if self.len < 256 { 1 } else { 64 }];
        InstructionSet::best().run_on::<T, _>(
            #[inline(always)]
            || {
                for run in self.entries.chunks(bounds.len().max(1)) {
                    for (bound, entry) in bounds.iter_mut().zip(run) {
                        *bound = entry.negated().max(entry.clone()).max(bound.clone());
                    }
                }
            },
        );
        for (column, bound) in (0..self.width).cycle().zip(bounds.split_off(self.width)) {
            bounds[column] = bound.max(bounds[column].clone());
        }
        bounds
    }

    /// The numbers of positive and of negative entries in each column.
    pub(crate) fn sign_counts(&self) -> [Vec<u32>; 2] {
        u32::try_from(self.len).expect("memory runs out first");
        let mut counts = [vec![0_u32; self.width], vec![0; self.width]];
        let ([above, below], zero) = (&mut counts, T::default());
        for row in self.iter() {
            for ((above, below), entry) in above.iter_mut().zip(&mut *below).zip(row) {
                *above = above.wrapping_add((*entry > zero).into());
                *below = below.wrapping_add((*entry < zero).into());
            }
        }
        counts
    }

    pub(crate) fn to_integers(&self) -> Vec<Vec<Integer>> {
        self.iter().map(widen).collect()
    }
}

/// The least and the greatest of zero and some entries, each as the nearest `i64`.
fn range<T: Lane>(entries: &[T]) -> (i64, i64) {
    InstructionSet::best().run(
        #[inline(always)]
        || {
            let (mut least, mut greatest) = (T::default(), T::default());
            for entry in entries {
                (least, greatest) = (least.min(entry.clone()), greatest.max(entry.clone()));
            }
            (least.saturated(), greatest.saturated())
        },
    )
}

pub(crate) fn widen<T: Lane>(row: &[T]) -> Vec<Integer> {
    row.iter().map(T::widen).collect()
}

impl<T> Index<usize> for Rows<T> {
    type Output = [T];

    #[inline(always)]
    fn index(&self, index: usize) -> &[T] {
        &self.entries[index * self.width..][..self.width]
    }
}

impl<T> IndexMut<usize> for Rows<T> {
    #[inline(always)]
    fn index_mut(&mut self, index: usize) -> &mut [T] {
        &mut self.entries[index * self.width..][..self.width]
    }
}

#[inline(always)]
fn hash<T: Lane>(row: &[T]) -> u32 {
    FxBuildHasher.hash_one(row) as u32
}

/// A call of the library's comparison takes longer than a few packs do.
#[inline(always)]
fn is_equal<T: Lane>(a: &[T], b: &[T]) -> bool {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<PACK>(), b.as_chunks::<PACK>());
    a.iter().zip(b).all(|(a, b)| a == b) && (a_rest.is_empty() || a_rest == b_rest)
}

/// The table looks at both ends of a hash.
#[inline(always)]
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

/// Distinct rows, in the order of their insertion.
pub(crate) struct RowSet<T> {
    rows: Rows<T>,
    /// The index of each row, with its hash so that growing need not read the rows.
    table: HashTable<(u32, u32)>,
}

impl<T: Lane> RowSet<T> {
    pub(crate) fn new(width: usize) -> Self {
        Self { rows: Rows::new(width), table: HashTable::new() }
    }

    /// Makes room for this many more rows.
    pub(crate) fn reserve(&mut self, count: usize) {
        self.rows.reserve(count);
        self.table.reserve(count, |&(_, hash)| spread(hash));
    }

    #[inline(always)]
    pub(crate) fn rows(&self) -> &Rows<T> {
        &self.rows
    }

    pub(crate) fn into_rows(self) -> Rows<T> {
        self.rows
    }

    #[inline(always)]
    pub(crate) fn contains(&self, row: &[T]) -> bool {
        self.position(row).is_some()
    }

    #[inline(always)]
    pub(crate) fn position(&self, row: &[T]) -> Option<usize> {
        let hash = hash(row);
        let is_same =
            |&(index, other): &(u32, u32)| other == hash && is_equal(&self.rows[index as usize], row);
        self.table.find(spread(hash), is_same).map(|&(index, _)| index as usize)
    }

    /// Adds a row, and says whether it is new.
    pub(crate) fn insert(&mut self, row: &[T]) -> bool {
        self.rows.len() == self.place(row)
    }

    /// The index of a row, which is added if it is new.
    pub(crate) fn place(&mut self, row: &[T]) -> usize {
        let Self { rows, table } = self;
        let hash = hash(row);
        let is_same = |&(index, other): &(u32, u32)| other == hash && is_equal(&rows[index as usize], row);
        match table.entry(spread(hash), is_same, |&(_, hash)| spread(hash)) {
            Entry::Occupied(entry) => entry.get().0 as usize,
            Entry::Vacant(entry) => {
                entry.insert((u32::try_from(rows.len()).expect("memory runs out first"), hash));
                rows.push(row);
                rows.len() - 1
            }
        }
    }
}
