//! Ranks modulo two of sets of generators. They are lower bounds for the true ranks, and far cheaper.

use exact::simd::ones;

pub(super) struct Parities<'a> {
    /// Each generator modulo two, folded linearly into one word.
    vectors: &'a [u64],
    /// If there are at most 64 independent relations among those: their number, and each generator's
    /// coefficients in them.
    gale: Option<(usize, Vec<u64>)>,
}

impl<'a> Parities<'a> {
    /// For subsets of the generators with the labels in `all`.
    pub(super) fn new(vectors: &'a [u64], all: &[u64]) -> Self {
        Self { vectors, gale: gale_dual(vectors, all) }
    }

    /// True only if the generators with these labels have at least this rank.
    #[inline(always)]
    pub(super) fn have_rank(&self, labels: &[u64], all: &[u64], rank: usize) -> bool {
        let size =
            |set: &[u64]| set.iter().fold(0, |sum: usize, word| sum.wrapping_add(word.count_ones() as usize));
        let (mut rows, mut count, mut wanted) = ([0u64; 64], 0, rank);
        // In the dual matroid, the other generators have the rank of these, plus the relations, less their number.
        let dual = self.gale.as_ref().filter(|_| size(all) < 2 * size(labels));
        if let Some((relations, _)) = dual {
            wanted = (rank + relations).saturating_sub(size(labels));
        }
        for (index, (&word, &whole)) in labels.iter().zip(all).enumerate() {
            let (vectors, mut word) = dual.map_or((self.vectors, word), |(_, gale)| (gale, whole & !word));
            while word != 0 && count < 64 {
                rows[count] = vectors[64 * index + word.trailing_zeros() as usize];
                (word, count) = (word & (word - 1), count + 1);
            }
        }
        let mut dependent = 0;
        for index in 0..count {
            let pivot = rows[index];
            dependent += usize::from(pivot == 0);
            if count < wanted + dependent {
                return false;
            }
            let bit = pivot & pivot.wrapping_neg();
            for eight in &mut rows.as_chunks_mut::<8>().0[index / 8..count.div_ceil(8)] {
                *eight = eight.map(|row| row ^ if row & bit == 0 { 0 } else { pivot });
            }
        }
        count >= wanted
    }
}

fn gale_dual(vectors: &[u64], all: &[u64]) -> Option<(usize, Vec<u64>)> {
    // Each element of the basis: its label, a reduced vector, and the elements whose sum that is.
    let mut basis: Vec<(usize, u64, u64)> = Vec::new();
    let (mut relations, mut gale) = (0, vec![0; vectors.len()]);
    for label in ones(all) {
        let (mut rest, mut terms) = (vectors[label], 0);
        for &(_, reduced, its_terms) in &basis {
            if rest & reduced & reduced.wrapping_neg() != 0 {
                (rest, terms) = (rest ^ reduced, terms ^ its_terms);
            }
        }
        if rest != 0 {
            basis.push((label, rest, terms | 1 << basis.len()));
            continue;
        }
        let bit = 1_u64.checked_shl(relations)?;
        ones(&[terms]).map(|term| basis[term].0).chain([label]).for_each(|label| gale[label] |= bit);
        relations += 1;
    }
    Some((relations as usize, gale))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_ways_give_the_rank_modulo_two() {
        let mut rng = fastrand::Rng::with_seed(1);
        for round in 0..3000 {
            let (count, dimension, rare) = (rng.usize(1..=100), rng.u32(1..=64), rng.usize(2..9));
            let vectors: Vec<u64> =
                (0..count).map(|_| (rng.u64(..) & rng.u64(..)) >> (64 - dimension)).collect();
            let (mut all, mut some, mut basis) = ([0; 2], [0; 2], Vec::<u64>::new());
            for label in (0..count).filter(|label| label % 7 != round % 8) {
                all[label / 64] |= 1 << (label % 64);
                if (rng.usize(..rare) == 0) == (round % 2 == 0) {
                    some[label / 64] |= 1 << (label % 64);
                    let rest = basis.iter().fold(vectors[label], |rest, row| rest.min(rest ^ row));
                    basis.extend((rest != 0).then_some(rest));
                }
            }
            let parities = Parities::new(&vectors, &all);
            assert!(!parities.have_rank(&some, &all, basis.len() + 1));
            assert!(parities.have_rank(&some, &all, basis.len()) || ones(&some).count() > 64);
        }
    }
}
