//! The incidence matrix by generator, for counting on 512 facets at once.

use std::slice::ChunksExact;

use exact::simd::{Block, InstructionSet, ones};

/// For each block of facets and each generator, the facets through that generator.
pub(super) struct Columns<'a> {
    /// The labels of all generators.
    all: &'a [u64],
    /// The blocks for one range of facets: one for each label, and an empty one for padding.
    stride: usize,
    blocks: Vec<Block>,
}

/// Some facets for each of a list of label sets.
pub(super) struct Hits {
    /// The blocks of one set.
    stride: usize,
    blocks: Vec<Block>,
}

/// Lists of labels, each padded to a multiple of eight.
struct Lists {
    labels: Vec<u32>,
    ends: Vec<usize>,
}

impl Lists {
    fn push(&mut self, set: impl Iterator<Item = u64>, padding: u32) {
        let start = self.ends[self.ends.len() - 1];
        let end = start + write_ones(set, &mut self.labels[start..]);
        self.labels[end..end + 8].fill(padding);
        self.ends.push(end.next_multiple_of(8));
    }
}

impl Hits {
    #[inline(always)]
    pub(super) fn list(&self, set: usize, facets: &mut Vec<u32>) {
        for (index, block) in self.blocks[set * self.stride..][..self.stride].iter().enumerate() {
            if !block.is_empty() {
                for bit in ones(block.words()) {
                    facets.push((index * Block::BITS + bit) as u32);
                }
            }
        }
    }
}

impl<'a> Columns<'a> {
    /// Transposes incidence rows of `words` words each, which are subsets of `all`.
    pub(super) fn new(words: usize, all: &'a [u64], rows: &[u64]) -> Self {
        assert!(rows.len() / words <= u32::MAX as usize, "memory runs out first");
        let stride = 64 * all.len() + 1;
        let mut blocks = vec![Block::EMPTY; rows.len().div_ceil(words * Block::BITS) * stride];
        InstructionSet::best().run(
            #[inline(always)]
            || {
                for (blocks, rows) in blocks.chunks_exact_mut(stride).zip(rows.chunks(words * Block::BITS)) {
                    for (word, squares) in blocks.as_chunks_mut::<64>().0.iter_mut().enumerate() {
                        for (row, labels) in rows.chunks_exact(words).enumerate() {
                            squares[row % 64].words_mut()[row / 64 % 8] = labels[word];
                        }
                        transpose(squares);
                    }
                }
            },
        );
        Self { all, stride, blocks }
    }

    /// For each label set, those of the first `count` facets that have at least `threshold > 0` of its labels.
    /// Every facet has that many labels.
    pub(super) fn sharing(
        &self,
        instructions: InstructionSet,
        sets: ChunksExact<u64>,
        threshold: usize,
        count: usize,
    ) -> Hits {
        let stride = count.div_ceil(Block::BITS);
        let mut hits = Hits { stride, blocks: vec![Block::EMPTY; sets.len() * stride] };
        let size = |set: &[u64]| set.iter().map(|word| word.count_ones() as usize).sum::<usize>();
        let (total, sizes) = (size(self.all), sets.clone().map(size).sum::<usize>());
        // Of large sets it is quicker to count the labels that a facet has outside them.
        let by_others = (sets.len() + 1) * total < 2 * sizes && total < threshold + 64;
        let mut lists = Lists { labels: vec![0; total + sizes + 8 * (sets.len() + 1)], ends: vec![0] };
        let padding = self.stride as u32 - 1;
        if by_others {
            lists.push(self.all.iter().copied(), padding);
            sets.for_each(|set| lists.push(self.all.iter().zip(set).map(|(all, own)| all & !own), padding));
        } else {
            sets.for_each(|set| lists.push(set.iter().copied(), padding));
        }
        let count_with = match if by_others { total + 1 - threshold.min(total) } else { threshold } {
            ..=16 => Self::count::<4>,
            17..=64 => Self::count::<6>,
            _ => Self::count::<32>,
        };
        count_with(self, instructions, &lists, (threshold, by_others), count, &mut hits);
        hits
    }

    /// A counter starts at minus the threshold, so that reaching it is an overflow. If the first list is that of all
    /// labels, the counter then holds what a facet has to spare, and the complement of that overflows on one more.
    fn count<const DIGITS: usize>(
        &self,
        instructions: InstructionSet,
        lists: &Lists,
        (threshold, by_others): (usize, bool),
        count: usize,
        hits: &mut Hits,
    ) {
        instructions.run(
            #[inline(always)]
            || {
                for (index, columns) in self.blocks.chunks_exact(self.stride).take(hits.stride).enumerate() {
                    let digit = |place: usize| threshold.wrapping_neg() >> place & 1 == 1;
                    let mut start: [Block; DIGITS] =
                        std::array::from_fn(|place| if digit(place) { Block::FULL } else { Block::EMPTY });
                    let (wanted, mut flip) = (Block::below(count - index * Block::BITS), Block::EMPTY);
                    let mut lists = lists.ends.windows(2).map(|ends| &lists.labels[ends[0]..ends[1]]);
                    if by_others && let Some(all) = lists.next() {
                        overflows(&mut start, columns, all);
                        (start, flip) = (start.map(|digit| !digit), Block::FULL);
                    }
                    for (set, labels) in lists.enumerate() {
                        let reached = overflows(&mut { start }, columns, labels);
                        hits.blocks[set * hits.stride + index] = wanted & (reached ^ flip);
                    }
                }
            },
        );
    }

    /// Facets other than the `pair` that have all of these labels, of which there is at least one. If there are
    /// any, then those of one block are returned, with the first facet of that block. `labels` is room for the
    /// labels and eight more.
    #[inline(always)]
    pub(super) fn others_around(
        &self,
        set: &[u64],
        pair: [usize; 2],
        labels: &mut [u32],
    ) -> Option<(usize, Block)> {
        let count = write_ones(set.iter().copied(), labels);
        let last = labels[count - 1];
        labels[count..count + 8].fill(last);
        let labels = labels[..count + 7].as_chunks::<8>().0;
        let (mut first, mut rest) = (0, &self.blocks[..]);
        while let Some((columns, later)) = rest.split_at_checked(self.stride) {
            let mut around = Block::FULL;
            // The latest generators lie on the fewest facets.
            for eight in labels.iter().rev() {
                for &label in eight {
                    around = around & columns[label as usize];
                }
                if around.is_empty() {
                    break;
                }
            }
            if !around.is_empty() {
                let own = pair.into_iter().filter(|facet| facet / Block::BITS == first / Block::BITS);
                if around.len() > own.count() {
                    return Some((first, around));
                }
            }
            (first, rest) = (first + Block::BITS, later);
        }
        None
    }
}

/// Writes the positions of the set bits, and returns their number.
#[inline(always)]
fn write_ones(set: impl Iterator<Item = u64>, labels: &mut [u32]) -> usize {
    let mut count = 0_usize;
    for (index, mut word) in set.enumerate() {
        while word != 0 {
            labels[count] = (index as u32) << 6 | word.trailing_zeros();
            (word, count) = (word & (word - 1), count.wrapping_add(1));
        }
    }
    count
}

/// Transposes eight squares of bits, one in each word of the blocks, by swapping the off-diagonal quarters of
/// ever smaller squares.
#[inline(always)]
fn transpose(squares: &mut [Block; 64]) {
    for half in [32, 16, 8, 4, 2, 1] {
        let mask = u64::MAX / ((1 << half) + 1);
        for rows in squares.chunks_exact_mut(2 * half) {
            let (low, high) = rows.split_at_mut(half);
            for (low, high) in low.iter_mut().zip(high) {
                let (mut a, mut b) = (*low.words(), *high.words());
                for word in 0..8 {
                    let change = (a[word] >> half ^ b[word]) & mask;
                    (a[word], b[word]) = (a[word] ^ change << half, b[word] ^ change);
                }
                (*low.words_mut(), *high.words_mut()) = (a, b);
            }
        }
    }
}

/// Adds two bits to each bit of `sum`, and returns the carries.
#[inline(always)]
fn add(sum: &mut Block, a: Block, b: Block) -> Block {
    let carry = (*sum & a) | ((*sum ^ a) & b);
    *sum = *sum ^ a ^ b;
    carry
}

/// Adds the chosen columns to a binary counter for each position, and returns the positions that overflow.
#[inline(always)]
fn overflows<const DIGITS: usize>(digits: &mut [Block; DIGITS], columns: &[Block], labels: &[u32]) -> Block {
    let mut reached = Block::EMPTY;
    for eight in labels.as_chunks::<8>().0 {
        let eight = eight.map(|label| label as usize);
        let a = add(&mut digits[0], columns[eight[0]], columns[eight[1]]);
        let b = add(&mut digits[0], columns[eight[2]], columns[eight[3]]);
        let first = add(&mut digits[1], a, b);
        let a = add(&mut digits[0], columns[eight[4]], columns[eight[5]]);
        let b = add(&mut digits[0], columns[eight[6]], columns[eight[7]]);
        let second = add(&mut digits[1], a, b);
        let mut carry = add(&mut digits[2], first, second);
        for digit in &mut digits[3..] {
            (*digit, carry) = (*digit ^ carry, *digit & carry);
        }
        reached = reached | carry;
    }
    reached
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counting_by_columns_agrees_with_counting_by_rows() {
        let mut rng = fastrand::Rng::with_seed(1);
        let cases = [(1, 1, 0), (1, 16, 0), (1, 17, 0), (4, 64, 0), (4, 65, 0), (33, 530, 0)];
        for (words, threshold, density) in
            cases.into_iter().chain([(1, 38, 1), (1, 49, 2), (1, 50, 3), (2, 98, 2)])
        {
            let mut row =
                || Vec::from_iter((0..words).map(|_| (0..=density).fold(0, |word, _| word | rng.u64(..))));
            let is_large = |row: &Vec<u64>| ones(row).count() >= threshold;
            let incidence: Vec<u64> =
                std::iter::repeat_with(&mut row).filter(is_large).take(700).flatten().collect();
            let all = vec![!0; words];
            let rows: Vec<&[u64]> = incidence.chunks(words).collect();
            let common = |a: &[u64], b: &[u64]| -> usize {
                a.iter().zip(b).map(|(x, y)| (x & y).count_ones() as usize).sum()
            };
            let columns = Columns::new(words, &all, &incidence);
            for instructions in InstructionSet::available() {
                let hits =
                    columns.sharing(instructions, incidence[..5 * words].chunks_exact(words), threshold, 650);
                for set in 0..5 {
                    let mut found = Vec::new();
                    hits.list(set, &mut found);
                    let expected = (0..650).filter(|&row| common(rows[set], rows[row as usize]) >= threshold);
                    assert_eq!(found, Vec::from_iter(expected));
                }
            }
        }
    }
}
