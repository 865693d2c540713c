//! The incidence matrix by generator, for counting on 512 facets at once.

use exact::simd::{Block, ones};

/// For each block of facet slots and each generator, the facets through that generator.
#[derive(Clone, Debug)]
pub(super) struct Columns {
    /// The blocks for one range of slots: one for each label, and an empty one for padding.
    stride: usize,
    blocks: Vec<Block>,
}

impl Columns {
    /// Transposes incidence rows of `words` words each.
    pub(super) fn new<'a>(words: usize, rows: impl Iterator<Item = &'a [u64]>) -> Self {
        let mut columns = Self { stride: 64 * words + 1, blocks: Vec::new() };
        let (mut squares, mut rows, mut slot) = (vec![[0; 64]; words], rows.peekable(), 0);
        while rows.peek().is_some() {
            squares.fill([0; 64]);
            for (row, labels) in rows.by_ref().take(64).enumerate() {
                squares.iter_mut().zip(labels).for_each(|(square, &word)| square[row] = word);
            }
            columns.insert(slot, []);
            let blocks = &mut columns.blocks[slot / Block::BITS * columns.stride..];
            for (square, blocks) in squares.iter_mut().zip(blocks.chunks_mut(64)) {
                transpose(square);
                blocks
                    .iter_mut()
                    .zip(&*square)
                    .for_each(|(block, &word)| block.words_mut()[slot / 64 % 8] = word);
            }
            slot += 64;
        }
        columns
    }

    pub(super) fn insert(&mut self, slot: usize, labels: impl IntoIterator<Item = usize>) {
        let start = slot / Block::BITS * self.stride;
        if start >= self.blocks.len() {
            self.blocks.resize(start + self.stride, Block::EMPTY);
        }
        for label in labels {
            self.blocks[start + label].insert(slot % Block::BITS);
        }
    }

    pub(super) fn remove(&mut self, slot: usize, labels: impl IntoIterator<Item = usize>) {
        let start = slot / Block::BITS * self.stride;
        for label in labels {
            self.blocks[start + label].remove(slot % Block::BITS);
        }
    }

    /// The pairs of the index of a label set and a slot that has at least `threshold > 0` of its labels, in order.
    #[inline(always)]
    pub(super) fn sharing(&self, sets: &[&[u64]], threshold: usize) -> Vec<(usize, usize)> {
        let (mut labels, mut ends) = (Vec::new(), vec![0]);
        for set in sets {
            labels.extend(ones(set));
            labels.resize(labels.len().next_multiple_of(8), self.stride - 1);
            ends.push(labels.len());
        }
        let mut found = vec![Vec::new(); sets.len()];
        for (index, columns) in self.blocks.chunks_exact(self.stride).enumerate() {
            for set in 0..sets.len() {
                let labels = &labels[ends[set]..ends[set + 1]];
                let hits = match threshold {
                    ..=16 => at_least::<4>(columns, labels, threshold),
                    17..=64 => at_least::<6>(columns, labels, threshold),
                    _ => at_least::<32>(columns, labels, threshold),
                };
                if !hits.is_empty() {
                    for bit in ones(hits.words()) {
                        found[set].push((set, index * Block::BITS + bit));
                    }
                }
            }
        }
        found.concat()
    }

    /// Slots other than the `pair` that have all of these labels, of which there is at least one. If
    /// there are any, then those of one block are returned, with the first slot of that block.
    #[inline(always)]
    pub(super) fn others_around(
        &self,
        set: &[u64],
        pair: [usize; 2],
        labels: &mut Vec<usize>,
    ) -> Option<(usize, Block)> {
        labels.resize(self.stride + 8, 0);
        let mut count = 0;
        for (index, &word) in set.iter().enumerate() {
            let mut word = word;
            while word != 0 {
                labels[count] = 64 * index + word.trailing_zeros() as usize;
                (word, count) = (word & (word - 1), count + 1);
            }
        }
        let last = labels[count - 1];
        labels[count..count + 8].fill(last);
        let labels = labels[..count + 7].as_chunks::<8>().0;
        let (mut first, mut rest) = (0, &self.blocks[..]);
        while let Some((columns, later)) = rest.split_at_checked(self.stride) {
            let mut around = Block::FULL;
            // The latest generators lie on the fewest facets.
            for eight in labels.iter().rev() {
                for &label in eight {
                    around = around & columns[label];
                }
                if around.is_empty() {
                    break;
                }
            }
            if !around.is_empty() {
                let own = pair.into_iter().filter(|slot| slot / Block::BITS == first / Block::BITS);
                if around.len() > own.count() {
                    return Some((first, around));
                }
            }
            (first, rest) = (first + Block::BITS, later);
        }
        None
    }
}

/// Transposes a square of bits, by swapping the off-diagonal quarters of ever smaller squares.
fn transpose(square: &mut [u64; 64]) {
    fn swap<const HALF: usize>(square: &mut [u64; 64]) {
        let mask = u64::MAX / ((1 << HALF) + 1);
        for rows in square.chunks_exact_mut(2 * HALF) {
            for i in 0..HALF {
                let change = (rows[i] >> HALF ^ rows[i + HALF]) & mask;
                (rows[i], rows[i + HALF]) = (rows[i] ^ change << HALF, rows[i + HALF] ^ change);
            }
        }
    }
    [swap::<32>, swap::<16>, swap::<8>, swap::<4>, swap::<2>, swap::<1>].iter().for_each(|swap| swap(square));
}

/// Adds two bits to each bit of `sum`, and returns the carries.
#[inline(always)]
fn add(sum: &mut Block, a: Block, b: Block) -> Block {
    let carry = (*sum & a) | ((*sum ^ a) & b);
    *sum = *sum ^ a ^ b;
    carry
}

/// The positions set in at least `threshold` of the chosen columns. Each position has a binary counter
/// of `DIGITS` digits that starts at minus the threshold, so that reaching it is an overflow.
#[inline(always)]
fn at_least<const DIGITS: usize>(columns: &[Block], labels: &[usize], threshold: usize) -> Block {
    let mut digits = [Block::EMPTY; DIGITS];
    for (place, digit) in digits.iter_mut().enumerate() {
        if threshold.wrapping_neg() >> place & 1 == 1 {
            *digit = Block::FULL;
        }
    }
    let mut reached = Block::EMPTY;
    for eight in labels.as_chunks::<8>().0 {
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
    use exact::simd::InstructionSet;

    #[test]
    fn counting_by_columns_agrees_with_counting_by_rows() {
        let mut rng = fastrand::Rng::with_seed(1);
        for (words, threshold) in [(1, 1), (1, 16), (1, 17), (4, 64), (4, 65), (33, 530)] {
            let incidence: Vec<u64> = (0..700 * words).map(|_| rng.u64(..)).collect();
            let rows: Vec<&[u64]> = incidence.chunks(words).collect();
            let common = |a: &[u64], b: &[u64]| -> usize {
                a.iter().zip(b).map(|(x, y)| (x & y).count_ones() as usize).sum()
            };
            let pairs = (0..5).flat_map(|set| (0..rows.len()).map(move |slot| (set, slot)));
            let expected: Vec<_> =
                pairs.filter(|&(set, slot)| common(rows[set], rows[slot]) >= threshold).collect();
            let columns = Columns::new(words, rows.iter().copied());
            for set in InstructionSet::available() {
                let found = set.run(
                    #[inline(always)]
                    || columns.sharing(&rows[..5], threshold),
                );
                assert_eq!(found, expected);
            }
        }
    }
}
