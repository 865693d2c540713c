//! The incidences that one step of a hull works on, in as few words as they need.
//!
//! The ridges sought lie on some few facets. Only their generators count, and only the facets with enough of those.

use std::borrow::Cow;
use std::convert::Infallible;
use std::ops::Range;

use exact::simd::{InstructionSet, ones};

use super::tasks;

/// Label sets of more words may be narrowed to the generators that count.
const FOCUS_BEYOND: usize = 2;
const FACETS_PER_TASK: usize = 512;

pub(super) struct Incidences<'a> {
    /// The slot of each row.
    pub(super) slots: Vec<usize>,
    /// The rows whose ridges are sought. Their neighbours across those come before them.
    pub(super) queries: Range<usize>,
    pub(super) words: usize,
    pub(super) rows: Vec<u64>,
    /// The set of all labels, without padding.
    pub(super) all: Cow<'a, [u64]>,
    pub(super) parities: Cow<'a, [u64]>,
    /// Whether every row has all labels of its facet. A query always has.
    pub(super) are_whole: bool,
}

/// Short rows are padded to a width that has a kernel of its own.
fn padded(words: usize) -> usize {
    if words <= 8 { words.next_power_of_two() } else { words }
}

impl<'a> Incidences<'a> {
    /// For the ridges of this `rank` between many facets and a few, beside some others.
    pub(super) fn new<'b>(
        [many, few, others]: [&[usize]; 3],
        labels: impl Fn(usize) -> &'b [u64] + Sync,
        inserted: &'a [u64],
        parities: &'a [u64],
        rank: usize,
    ) -> Self {
        let used = inserted.iter().rposition(|&word| word != 0).unwrap_or(0) + 1;
        if used > FOCUS_BEYOND
            && rank > 0
            && let Some(focus) = Focus::on(few.iter().map(|&slot| labels(slot)), used)
        {
            let (all, mut slots, mut rows) = (focus.all(), Vec::new(), Vec::new());
            let words = padded(all.len());
            let narrow = |chunk: &[usize]| {
                let (mut slots, mut rows) = (Vec::new(), Vec::new());
                InstructionSet::best().run(
                    #[inline(always)]
                    || {
                        for &slot in chunk {
                            if focus.append(labels(slot), rank, words, &mut rows) {
                                slots.push(slot);
                            }
                        }
                    },
                );
                Ok::<_, Infallible>((slots, rows))
            };
            let [start, end, _] = [many, few, others].map(|group| {
                let Ok(parts) =
                    tasks::map(group.chunks(FACETS_PER_TASK), group.len() > 2 * FACETS_PER_TASK, &narrow);
                for (kept, narrowed) in parts {
                    slots.extend(kept);
                    rows.extend(narrowed);
                }
                slots.len()
            });
            let parities = focus.labels.iter().map(|&label| parities[label]).collect();
            return Self {
                slots,
                queries: start..end,
                words,
                rows,
                all: all.into(),
                parities,
                are_whole: false,
            };
        }
        let (slots, words) = ([many, few, others].concat(), padded(used));
        let mut rows = vec![0; slots.len() * words];
        match used {
            1 => rows.iter_mut().zip(&slots).for_each(|(word, &slot)| *word = labels(slot)[0]),
            _ => (rows.chunks_exact_mut(words).zip(&slots))
                .for_each(|(row, &slot)| row[..used].copy_from_slice(&labels(slot)[..used])),
        }
        let (queries, all) = (many.len()..many.len() + few.len(), inserted[..used].into());
        Self { slots, queries, words, rows, all, parities: parities.into(), are_whole: true }
    }
}

/// New labels for the generators of some facets.
struct Focus {
    /// The words of a label set that hold a label of the few facets, each with those labels.
    masks: Vec<(usize, u64)>,
    /// The old label for each new one.
    labels: Vec<usize>,
}

impl Focus {
    /// `None` unless the labels of these facets are at most half of what `words` words hold.
    fn on<'a>(facets: impl Iterator<Item = &'a [u64]>, words: usize) -> Option<Self> {
        let mut union = vec![0; words];
        facets.for_each(|labels| union.iter_mut().zip(labels).for_each(|(all, word)| *all |= word));
        let labels = Some(Vec::from_iter(ones(&union))).filter(|labels| labels.len() <= 32 * words)?;
        Some(Self { masks: union.into_iter().enumerate().filter(|&(_, mask)| mask != 0).collect(), labels })
    }

    /// The set of all new labels.
    fn all(&self) -> Vec<u64> {
        let word = |start: usize| u64::MAX >> (start + 64).saturating_sub(self.labels.len());
        (0..self.labels.len()).step_by(64).map(word).collect()
    }

    /// Appends a set in the new labels and in so many words, if it has at least `least` of them.
    #[inline(always)]
    fn append(&self, set: &[u64], least: usize, words: usize, rows: &mut Vec<u64>) -> bool {
        let shared = |&(word, mask): &(usize, u64)| set[word] & mask;
        let mut count = 0_u32;
        for pair in &self.masks {
            count = count.wrapping_add(shared(pair).count_ones());
        }
        if (count as usize) < least {
            return false;
        }
        let (start, mut before) = (rows.len(), 0);
        rows.resize(start + words, 0);
        for pair in &self.masks {
            for bit in ones(&[shared(pair)]) {
                let label = before + (pair.1 & !(!0 << bit)).count_ones() as usize;
                rows[start + label / 64] |= 1 << (label % 64);
            }
            before += pair.1.count_ones() as usize;
        }
        true
    }
}
