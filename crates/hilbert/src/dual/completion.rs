//! One cut: the irreducible elements on both sides of a hyperplane, from those of the whole cone.
//!
//! Each new element is the sum of one above and one below the hyperplane. The *degree* is the sum of
//! the old values. A reducible element has an irreducible summand of at most half its degree, and a
//! pair has a member of at most half its degree. So once all elements of degree below L are known,
//! they are the only reducers and the only partners needed up to 2L, and nothing is ever retracted.

use exact::Integer;
use exact::lane::Lane;

use super::half_space::Cut;
use super::known::{Completion, add_keys};
use super::pairs::PairSearch;
use crate::context::{Context, map_chunks};
use crate::error::Interrupt;
use crate::rows::Rows;

/// The tasks for each thread between two updates of the set of known elements.
const TASKS_PER_BATCH: usize = 64;
/// The pairs that are worth a task of their own.
const PAIRS_PER_TASK: usize = 20_000;

impl<T: Lane> Completion<T> {
    /// All irreducible elements.
    pub(super) fn complete(mut self, cut: &Cut, context: &Context) -> Result<Rows<T>, Interrupt> {
        cut.publish(&self.rows, 0, context);
        let mut waiting: Vec<usize> = (0..self.rows.len()).collect();
        let mut low = self.degrees.iter().min().cloned().unwrap_or_default() * Integer::from(2);
        loop {
            let high = &low * Integer::from(2);
            let ready = waiting.extract_if(.., |id| self.degrees[*id] < low).collect();
            let ready = self.by_side(ready);
            if waiting.is_empty() && self.reach().is_none_or(|reach| reach < low) {
                return Ok(self.rows);
            }
            self.settle(ready);
            let [below, _, above] = &self.sides;
            let mut queue =
                if below.members.len() < above.members.len() { below } else { above }.members.clone();
            queue.extend(waiting.iter().filter(|&&id| self.degrees[id] < high));
            self.action.thin_out(&mut queue);
            let known = self.rows.len();
            self.close(queue, &low, &high, cut, context)?;
            waiting.extend(known..self.rows.len());
            low = high;
        }
    }

    /// Adds the sums with a degree in `low..high` that start from the queue, or from such a sum.
    fn close(
        &mut self,
        mut queue: Vec<usize>,
        low: &Integer,
        high: &Integer,
        cut: &Cut,
        context: &Context,
    ) -> Result<(), Interrupt> {
        let partners = self.sides[0].members.len().max(self.sides[2].members.len());
        let per_task = (PAIRS_PER_TASK / (partners + 1)).clamp(16, 128);
        let (mut next, bounds) = (0, cut.old_bounds());
        while next < queue.len() {
            let batch = &queue
                [next..queue.len().min(next + per_task * TASKS_PER_BATCH * rayon::current_num_threads())];
            next += batch.len();
            let pairs = map_chunks(batch, per_task, |elements| {
                context.check()?;
                Ok(PairSearch::new(self, low..high).run(elements, context.instructions))
            })?;
            let mut key = vec![T::default(); self.keys.rows().width()];
            let known = self.rows.len();
            context.instructions.run_on::<T, _>(
                #[inline(always)]
                || {
                    for (first, second) in pairs.into_iter().flatten() {
                        add_keys(&self.keys.rows()[first], &self.keys.rows()[second], self.old, &mut key);
                        if bounds.iter().all(|&(place, most)| key[place].saturated() <= most)
                            && self.keys.insert(&key)
                        {
                            queue.push(self.rows.len());
                            self.record_orbit((first, second), &mut key)?;
                        }
                    }
                    Ok::<_, Interrupt>(())
                },
            )?;
            cut.publish(&self.rows, known, context);
        }
        Ok(())
    }
}
