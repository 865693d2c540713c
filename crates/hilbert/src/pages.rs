//! Rows in pages of one size, which all threads fill at once and which never move.

use std::ops::Index;

use exact::lane::Lane;
use exact::simd::{Block, InstructionSet};
use rayon::prelude::*;

use crate::rows::Rows;

/// From this many new entries on, pages are filled on all threads.
const PARALLEL_ENTRIES: usize = 1 << 14;

/// Rows of one length, however they are stored.
pub(crate) trait Table<T>: Index<usize, Output = [T]> + Sync {
    fn len(&self) -> usize;
}

impl<T: Lane> Table<T> for Rows<T> {
    #[inline(always)]
    fn len(&self) -> usize {
        self.len()
    }
}

/// A page has the rows of one [`Block`].
pub(crate) struct Pages<T> {
    width: usize,
    len: usize,
    pages: Vec<Vec<T>>,
}

impl<T: Lane> Pages<T> {
    pub(crate) fn new(width: usize) -> Self {
        Self { width, len: 0, pages: Vec::new() }
    }

    /// Adds rows until there are `len`. `fill` is given the index of each, and its zeros.
    pub(crate) fn grow(&mut self, len: usize, fill: impl Fn(usize, &mut [T]) + Sync) {
        let (width, old) = (self.width, std::mem::replace(&mut self.len, len));
        self.pages.resize(len.div_ceil(Block::BITS), Vec::new());
        let fill_page = |(number, page): (usize, &mut Vec<T>)| {
            let (first, known) = (number * Block::BITS, page.len() / width);
            page.reserve_exact((Block::BITS - known) * width);
            page.resize(Block::BITS.min(len - first) * width, T::default());
            InstructionSet::best().run_on::<T, _>(
                #[inline(always)]
                || {
                    for (row, entries) in page.chunks_exact_mut(width).enumerate().skip(known) {
                        fill(first + row, entries);
                    }
                },
            );
        };
        if len - old > Block::BITS && (len - old) * width >= PARALLEL_ENTRIES {
            let pages = self.pages.par_iter_mut().enumerate().skip(old / Block::BITS);
            pages.for_each(&fill_page as &(dyn Fn(_) + Sync));
        } else {
            self.pages.iter_mut().enumerate().skip(old / Block::BITS).for_each(fill_page);
        }
    }
}

impl<T: Lane> Table<T> for Pages<T> {
    #[inline(always)]
    fn len(&self) -> usize {
        self.len
    }
}

impl<T> Index<usize> for Pages<T> {
    type Output = [T];

    #[inline(always)]
    fn index(&self, index: usize) -> &[T] {
        &self.pages[index / Block::BITS][(index % Block::BITS).wrapping_mul(self.width)..][..self.width]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_row_is_filled_once_whatever_the_steps() {
        let mut pages = Pages::<i32>::new(16);
        for len in [0, 3, 3, 512, 513, 4000, 4096, 4100] {
            pages.grow(len, |index, row| row[index % 16] += index as i32);
            assert_eq!(pages.len(), len);
            assert!(
                (0..len).all(|i| pages[i][i % 16] == i as i32 && pages[i].iter().sum::<i32>() == i as i32)
            );
        }
    }
}
