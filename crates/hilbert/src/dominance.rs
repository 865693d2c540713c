//! An index that finds a vector below a given one, testing 512 vectors with each instruction.
//!
//! Entries are rounded to *grades*: exact below 16, and eight to each doubling above. For each column
//! and each grade in it, a *plane* of bits marks the vectors whose entry has at most that grade. The
//! intersection of one plane per column holds every vector below the query, and few others.

use exact::lane::Lane;
use exact::simd::{Block, InstructionSet, ones};
use rayon::prelude::*;

use crate::pages::Table;
use crate::rows::PACK;

/// The position of a plane among those of a block.
pub(crate) type Plane = u32;

/// The plane of no vector.
pub(crate) const NONE: Plane = 0;
/// The plane of all vectors.
pub(crate) const ALL: Plane = 1;

/// Grades are merged if a block would have more planes than this, so that it stays in a fast cache.
const MOST_PLANES: usize = 1024;
/// From this many entries on, an index is built on all threads.
const PARALLEL_ENTRIES: usize = 1 << 13;

/// A non-decreasing function of a non-negative value: itself, or its exponent and three leading bits.
#[inline(always)]
fn grade(value: i64) -> i32 {
    let bits = ((value as f32).to_bits() >> 20) as i32;
    if value < 8 { value as i32 } else { bits.wrapping_sub(129 * 8) }
}

/// Merges each 2^`coarseness` positive grades into one.
#[inline(always)]
fn merged(grade: i32, coarseness: u32) -> i32 {
    grade.wrapping_neg().wrapping_shr(coarseness).wrapping_neg()
}

/// Where the planes of a pack of columns are. A column has one plane for the entry zero, and then one
/// for each grade from its least positive one to its greatest.
#[derive(Clone, Copy)]
struct Layout {
    first: [i32; PACK],
    last: [i32; PACK],
    /// The plane of a grade is the grade plus this, if that is in range.
    shift: [i32; PACK],
}

impl Layout {
    #[inline(always)]
    fn plane(&self, lane: usize, grade: i32) -> Plane {
        grade.wrapping_add(self.shift[lane]).max(self.first[lane]).min(self.last[lane]) as Plane
    }
}

#[derive(Default)]
pub(crate) struct Dominance {
    width: usize,
    coarseness: u32,
    layouts: Vec<Layout>,
    stride: usize,
    /// Allocations of one size are used again, and each thread pays for the pages of its own.
    blocks: Vec<Vec<Block>>,
}

impl Dominance {
    /// Indexes the first `width` entries of the rows, which are padded and non-negative.
    pub(crate) fn new<T: Lane>(rows: &impl Table<T>, width: usize) -> Self {
        let is_large = rows.len() > Block::BITS && rows.len() * width >= PARALLEL_ENTRIES;
        let index = Self::laid_out(rows, width, is_large);
        let blocks = map(rows.len().div_ceil(Block::BITS), is_large, &|number| {
            index.filled(rows, number * Block::BITS)
        });
        Self { blocks, ..index }
    }

    /// An index without its blocks.
    fn laid_out<T: Lane>(rows: &impl Table<T>, width: usize, is_large: bool) -> Self {
        // The least positive entry and the greatest, in each column. Zero is the least of a column of zeros.
        let of_pack = |number: usize| {
            InstructionSet::best().run_on::<T, _>(
                #[inline(always)]
                || {
                    let (zero, mut least, mut greatest): (T, [T; PACK], [T; PACK]) = Default::default();
                    for row in 0..rows.len() {
                        let pack = &rows[row].as_chunks::<PACK>().0[number];
                        for lane in 0..PACK {
                            let is_less =
                                (pack[lane] != zero) & (pack[lane] < least[lane]) | (least[lane] == zero);
                            least[lane] = if is_less { pack[lane].clone() } else { least[lane].clone() };
                            greatest[lane] = greatest[lane].clone().max(pack[lane].clone());
                        }
                    }
                    (least.map(|x| x.saturated()), greatest.map(|x| x.saturated()))
                },
            )
        };
        let ranges = map(width.div_ceil(PACK), is_large && width > PACK, &of_pack);
        let range = |column: usize| {
            let (least, greatest) = &ranges[column / PACK];
            (grade(least[column % PACK]).max(1), grade(greatest[column % PACK]))
        };
        let planes: usize =
            (0..width).map(range).map(|(least, greatest)| (greatest + 2 - least) as usize).sum();
        let coarseness =
            (planes / MOST_PLANES.max(8 * width)).checked_ilog2().map_or(0, |log| log + 1).min(3);
        let unused = Layout { first: [ALL as i32; PACK], last: [ALL as i32; PACK], shift: [0; PACK] };
        let (mut layouts, mut stride) = (vec![unused; width.div_ceil(PACK)], 2);
        for column in 0..width {
            let (layout, lane, (least, greatest)) =
                (&mut layouts[column / PACK], column % PACK, range(column));
            let skipped = merged(least, coarseness) - 1;
            (layout.first[lane], layout.shift[lane]) = (stride, stride - skipped);
            layout.last[lane] = stride + merged(greatest, coarseness) - skipped;
            stride = layout.last[lane] + 1;
        }
        Self { width, coarseness, layouts, stride: stride as usize, blocks: Vec::new() }
    }

    /// The block of the rows from `first` on.
    fn filled<T: Lane>(&self, rows: &impl Table<T>, first: usize) -> Vec<Block> {
        let mut block = vec![Block::EMPTY; self.stride];
        let (count, mut planes) = (Block::BITS.min(rows.len() - first), Vec::new());
        InstructionSet::best().run_on::<T, _>(
            #[inline(always)]
            || {
                for bit in 0..count {
                    self.planes_up_to(&rows[first + bit], &mut planes);
                    for &plane in &planes.as_flattened()[..self.width] {
                        block[plane as usize].insert(bit);
                    }
                }
                for layout in &self.layouts {
                    for (&first, &last) in layout.first.iter().zip(&layout.last) {
                        let mut below = Block::EMPTY;
                        for plane in &mut block[first as usize..=last as usize] {
                            below = below | *plane;
                            *plane = below;
                        }
                    }
                }
            },
        );
        block[ALL as usize] = Block::below(count);
        block
    }

    #[inline(always)]
    fn grade(&self, value: i64) -> i32 {
        merged(grade(value), self.coarseness)
    }

    /// A plane with every vector whose entry is at most `value`, and perhaps some just above it.
    #[inline(always)]
    pub(crate) fn up_to(&self, column: usize, value: i64) -> Plane {
        self.layouts[column / PACK].plane(column % PACK, self.grade(value))
    }

    /// A plane with only vectors whose entry is below `value`, perhaps lacking some just below it.
    #[inline(always)]
    pub(crate) fn under(&self, column: usize, value: i64) -> Plane {
        if value > 0 { self.layouts[column / PACK].plane(column % PACK, self.grade(value) - 1) } else { NONE }
    }

    /// [`up_to`](Self::up_to) for each entry of a padded row.
    #[inline(always)]
    pub(crate) fn planes_up_to<T: Lane>(&self, row: &[T], planes: &mut Vec<[Plane; PACK]>) {
        planes.resize(self.layouts.len(), [ALL; PACK]);
        for ((planes, layout), pack) in planes.iter_mut().zip(&self.layouts).zip(row.as_chunks::<PACK>().0) {
            let mut found = [ALL; PACK];
            for lane in 0..PACK {
                found[lane] = layout.plane(lane, self.grade(pack[lane].saturated()));
            }
            *planes = found;
        }
    }

    /// The planes of the vectors from `512 * number` on.
    #[inline(always)]
    pub(crate) fn block(&self, number: usize) -> &[Block] {
        &self.blocks[number]
    }

    /// The first of the indexed `rows` that lies below `query`. The search stops at a block whose first
    /// row is not `worth` a look.
    #[inline(always)]
    pub(crate) fn find<T: Lane>(
        &self,
        rows: &impl Table<T>,
        query: &[T],
        worth: impl FnMut(usize) -> bool,
        planes: &mut Vec<[Plane; PACK]>,
    ) -> Option<usize> {
        self.find_where(rows, query, worth, |_| true, planes)
    }

    /// The first of those that also passes a test.
    #[inline(always)]
    pub(crate) fn find_where<T: Lane>(
        &self,
        rows: &impl Table<T>,
        query: &[T],
        mut worth: impl FnMut(usize) -> bool,
        mut passes: impl FnMut(usize) -> bool,
        planes: &mut Vec<[Plane; PACK]>,
    ) -> Option<usize> {
        if rows.len() == 0 {
            return None;
        }
        self.planes_up_to(query, planes);
        let planes = &planes.as_flattened().as_chunks::<8>().0[..self.width.div_ceil(8)];
        let (mut first, mut critical) = (0, 0);
        while first < rows.len() && worth(first) {
            let block = self.block(first / Block::BITS);
            let mut below = block[ALL as usize];
            for eight in planes {
                for &plane in eight {
                    below = below & block[plane as usize];
                }
                if below.is_empty() {
                    break;
                }
            }
            if !below.is_empty() {
                for bit in ones(below.words()) {
                    if is_below(&rows[first + bit], query, &mut critical) && passes(first + bit) {
                        return Some(first + bit);
                    }
                }
            }
            first += Block::BITS;
        }
        None
    }
}

/// The results of the tasks numbered below `count`, found on all threads or on this one.
fn map<R: Send>(count: usize, in_parallel: bool, task: &(dyn Fn(usize) -> R + Sync)) -> Vec<R> {
    if in_parallel { (0..count).into_par_iter().map(task).collect() } else { (0..count).map(task).collect() }
}

/// Whether no entry of one padded row exceeds that of another. Where one query has failed, it mostly fails
/// again, so that `critical` pack is tried first.
#[inline(always)]
fn is_below<T: Lane>(low: &[T], high: &[T], critical: &mut usize) -> bool {
    let (low, high) = (low.as_chunks::<PACK>().0, high.as_chunks::<PACK>().0);
    if *critical > 0 && exceeds(&low[*critical], &high[*critical]) {
        return false;
    }
    for (number, (low, high)) in low.iter().zip(high).enumerate() {
        if exceeds(low, high) {
            *critical = number;
            return false;
        }
    }
    true
}

#[inline(always)]
fn exceeds<T: Lane>(low: &[T; PACK], high: &[T; PACK]) -> bool {
    let mut exceeds = false;
    for lane in 0..PACK {
        exceeds |= low[lane] > high[lane];
    }
    exceeds
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rows::Rows;
    use exact::Integer;

    fn agrees_with_a_scan<T: Lane>(bound: i64) {
        let mut rng = fastrand::Rng::with_seed(bound as u64);
        for (len, width) in [(0, 3), (1, 1), (40, 4), (512, 8), (1300, 11), (1300, 18), (1300, 60)] {
            let mut random = |count: usize| {
                let mut rows = Rows::<T>::new(usize::next_multiple_of(width, PACK));
                for _ in 0..count {
                    rows.push_zero()[..width].fill_with(|| T::store(rng.i64(0..=bound)).unwrap());
                }
                rows
            };
            let (rows, queries) = (random(len), random(200));
            let index = Dominance::new(&rows, width);
            for query in queries.iter() {
                let expected = rows.iter().position(|row| row.iter().zip(query).all(|(a, b)| a <= b));
                for set in InstructionSet::available() {
                    let found = set.run(
                        #[inline(always)]
                        || index.find(&rows, query, |_| true, &mut Vec::new()),
                    );
                    assert_eq!(found, expected);
                }
            }
        }
    }

    #[test]
    fn the_index_agrees_with_a_scan_on_every_lane_and_instruction_set() {
        agrees_with_a_scan::<i8>(2);
        agrees_with_a_scan::<i8>(63);
        agrees_with_a_scan::<i16>(16_000);
        agrees_with_a_scan::<i32>(1 << 29);
        agrees_with_a_scan::<i64>(1 << 61);
        agrees_with_a_scan::<Integer>(i64::MAX);
    }
}
