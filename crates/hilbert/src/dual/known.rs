//! The elements that are known during a cut, sorted by their side of the hyperplane.

use std::cmp::Ordering;

use exact::Integer;
use exact::lane::Lane;

use super::half_space::Cut;
use super::summands::Summands;
use super::symmetries::Action;
use crate::dominance::Dominance;
use crate::error::Interrupt;
use crate::rows::{PACK, RowSet, Rows};
use crate::sorting::by_degree;

/// Values of summands are not told apart from here on.
pub(super) const NEAREST_LIMIT: i64 = 1 << 12;
/// From this many elements on, the sides are indexed at the same time.
const PARALLEL_ELEMENTS: usize = 1000;

/// The known elements on one side of the hyperplane, or in it, whose degree is below the current bound.
pub(super) struct Side<T> {
    /// By increasing degree.
    pub(super) keys: Rows<T>,
    pub(super) degrees: Vec<Integer>,
    /// This and the next are empty in the hyperplane, whose elements are no partners.
    pub(super) members: Vec<usize>,
    pub(super) summands: Vec<Summands>,
    pub(super) index: Dominance,
    /// An index of one column: the nearest summand, up to [`NEAREST_LIMIT`].
    pub(super) nearest: Dominance,
}

impl<T: Lane> Side<T> {
    /// Takes in elements whose degrees exceed those of all earlier ones. Only partners have `summands`.
    fn settle(
        &mut self,
        elements: Vec<usize>,
        (keys, degrees, summands): (&Rows<T>, &[Integer], Option<&[Summands]>),
        width: usize,
    ) {
        if elements.is_empty() {
            return;
        }
        let elements = by_degree(elements, |id| degrees[id].clone());
        self.keys.reserve(elements.len());
        elements.iter().for_each(|&id| self.keys.push(&keys[id]));
        self.degrees.extend(elements.iter().map(|&id| degrees[id].clone()));
        self.index = Dominance::new(&self.keys, width);
        if let Some(summands) = summands {
            self.members.extend(&elements);
            self.summands.extend(elements.iter().map(|&id| summands[id]));
            let mut nearest = vec![0; PACK * self.summands.len()];
            for (row, summands) in nearest.chunks_mut(PACK).zip(&self.summands) {
                row[0] = summands.nearest.min(NEAREST_LIMIT) as i16;
            }
            self.nearest = Dominance::new(&Rows::from_entries(PACK, nearest), 1);
        }
    }
}

pub(super) struct Completion<T> {
    /// The number of old inequalities.
    pub(super) old: usize,
    pub(super) truncated: bool,
    pub(super) rows: Rows<T>,
    /// The greatest degree below, in and above the hyperplane, where there is an element.
    tops: [Option<Integer>; 3],
    /// The old values, then the positive and the negative part of the new one. An element reduces
    /// another exactly if its key is below the other's.
    pub(super) keys: RowSet<T>,
    pub(super) degrees: Vec<Integer>,
    pub(super) summands: Vec<Summands>,
    pub(super) action: Action,
    /// Below, in and above the hyperplane.
    pub(super) sides: [Side<T>; 3],
}

impl<T: Lane> Completion<T> {
    pub(super) fn new(rows: Rows<T>, cut: &Cut) -> Result<Self, Interrupt> {
        let old = cut.done.len();
        let mut key = vec![T::default(); (old + 2).next_multiple_of(PACK)];
        let (mut keys, mut degrees, mut summands) =
            (RowSet::new(key.len()), Vec::with_capacity(rows.len()), Vec::with_capacity(rows.len()));
        keys.reserve(rows.len());
        for row in rows.iter() {
            key.iter_mut().zip(cut.done).for_each(|(entry, &column)| *entry = row[column].clone());
            set_value(&mut key, old, row[cut.column].clone());
            keys.insert(&key);
            degrees.push(match T::IS_NARROW {
                true => key[..old].iter().fold(0, |sum: i64, x| sum.wrapping_add(x.saturated())).into(),
                false => key[..old].iter().map(T::widen).sum(),
            });
            summands.push(Summands::of_generator(key[old].plus(&key[old + 1]).saturated()));
        }
        let sides = std::array::from_fn(|_| Side {
            members: Vec::new(),
            keys: Rows::new(key.len()),
            degrees: Vec::new(),
            summands: Vec::new(),
            index: Dominance::default(),
            nearest: Dominance::default(),
        });
        let action = Action::new(&keys, cut.symmetries)?;
        Ok(Self {
            old,
            truncated: cut.truncated,
            rows,
            tops: Default::default(),
            keys,
            degrees,
            summands,
            action,
            sides,
        })
    }

    /// Takes in the sum of a pair, whose key has just been added, and its orbit.
    #[inline(always)]
    pub(super) fn record_orbit(&mut self, pair: (usize, usize), key: &mut [T]) -> Result<(), Interrupt> {
        self.record(pair.0, pair.1, key)?;
        if self.action.generators == 0 {
            return Ok(());
        }
        let (mut pairs, mut next) = (vec![pair], 0);
        while let Some(&(first, second)) = pairs.get(next) {
            next += 1;
            for generator in 0..self.action.generators {
                let [first, second] = [first, second].map(|element| self.action.image(element, generator));
                add_keys(&self.keys.rows()[first], &self.keys.rows()[second], self.old, key);
                let image = self.keys.place(key);
                self.action.images.push(image as u32);
                if image == self.rows.len() {
                    self.record(first, second, key)?;
                    pairs.push((first, second));
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn record(&mut self, first: usize, second: usize, key: &[T]) -> Result<(), Interrupt> {
        self.rows.push_sum(first, second)?;
        self.degrees.push(&self.degrees[first] + &self.degrees[second]);
        let same_side = self.side_of(&self.keys.rows()[first]) == self.side_of(key);
        let (major, minor) = if same_side { (first, second) } else { (second, first) };
        let value = key[self.old].plus(&key[self.old + 1]).saturated();
        self.summands.push(Summands::of_sum(value, self.summands[major], self.summands[minor]));
        Ok(())
    }

    /// Sorts elements by their side, and takes note of their degrees.
    pub(super) fn by_side(&mut self, elements: Vec<usize>) -> [Vec<usize>; 3] {
        let mut lists: [Vec<usize>; 3] = Default::default();
        for id in elements {
            let position = position(self.side_of(&self.keys.rows()[id]));
            lists[position].push(id);
            if self.tops[position].as_ref() < Some(&self.degrees[id]) {
                self.tops[position] = Some(self.degrees[id].clone());
            }
        }
        lists
    }

    /// The greatest degree of a sum of the elements that were [sorted](Self::by_side) so far.
    pub(super) fn reach(&self) -> Option<Integer> {
        Some(self.tops[0].as_ref()? + self.tops[2].as_ref()?)
    }

    /// Makes these elements, whose degrees exceed those of all earlier ones, reducers and partners.
    pub(super) fn settle(&mut self, [below, within, above]: [Vec<usize>; 3]) {
        let (is_small, [low, middle, high]) = (self.rows.len() < PARALLEL_ELEMENTS, &mut self.sides);
        let settle = |(side, elements, are_partners): &mut (&mut Side<T>, Vec<usize>, bool)| {
            let summands = are_partners.then_some(&self.summands[..]);
            side.settle(std::mem::take(elements), (self.keys.rows(), &self.degrees, summands), self.old + 2);
        };
        let mut tasks = [(low, below, true), (high, above, true), (middle, within, false)];
        if is_small {
            tasks.iter_mut().for_each(settle);
        } else {
            let [first, second, third] = &mut tasks;
            rayon::join(|| settle(first), || rayon::join(|| settle(second), || settle(third)));
        }
    }

    #[inline(always)]
    pub(super) fn side(&self, side: Ordering) -> &Side<T> {
        &self.sides[position(side)]
    }

    #[inline(always)]
    pub(super) fn side_of(&self, key: &[T]) -> Ordering {
        key[self.old].cmp(&key[self.old + 1])
    }
}

#[inline(always)]
fn position(side: Ordering) -> usize {
    (side as isize + 1) as usize
}

#[inline(always)]
fn set_value<T: Lane>(key: &mut [T], old: usize, value: T) {
    key[old + 1] = value.negated().max(T::default());
    key[old] = value.max(T::default());
}

/// Writes the key of the sum of two elements.
#[inline(always)]
pub(super) fn add_keys<T: Lane>(first: &[T], second: &[T], old: usize, sum: &mut [T]) {
    let parts = first.as_chunks::<PACK>().0.iter().zip(second.as_chunks::<PACK>().0);
    for (sum, (first, second)) in sum.as_chunks_mut::<PACK>().0.iter_mut().zip(parts) {
        *sum = std::array::from_fn(
            #[inline(always)]
            |lane| first[lane].plus(&second[lane]),
        );
    }
    set_value(sum, old, sum[old].minus(&sum[old + 1]));
}
