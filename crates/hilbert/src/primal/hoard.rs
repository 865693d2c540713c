//! The candidates that the threads have found, which are reduced from time to time.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use exact::Integer;
use exact::lane::{Lane, Overflow};

use super::reduction::Reducer;
use super::screen::Screen;
use crate::Vectors;
use crate::context::Context;
use crate::error::Interrupt;
use crate::partial::{MOST_ENTRIES, Source};
use crate::rows::Rows;

/// A thread reduces its candidates when it has this many more than the last reduction left.
const CANDIDATES_HELD: usize = if cfg!(test) { 8 } else { 1 << 15 };

/// From this many entries on, candidates are moved to the narrowest lane that holds them.
const LOOSE_ENTRIES: usize = if cfg!(test) { 16 } else { 1 << 13 };

/// What one thread holds.
#[repr(align(128))]
struct Share<T> {
    points: Rows<T>,
    packed: Vec<Vectors>,
    /// The number of candidates in both.
    count: usize,
    limit: usize,
    screen: Option<Arc<Screen>>,
}

impl<T: Lane> Share<T> {
    fn pack(&mut self) {
        self.packed.push(Vectors::from_rows(&self.points));
        self.points.clear();
    }
}

pub(super) struct Hoard<'a, T> {
    rays: &'a Rows<T>,
    level: Option<Vec<T>>,
    /// Without one, candidates that need a reduction are [`Interrupt::Crowded`].
    reducer: Option<&'a Reducer>,
    context: &'a Context<'a>,
    shares: Vec<Mutex<Share<T>>>,
    /// What the reductions so far have left, for all threads together.
    reduced: Mutex<Vec<Vectors>>,
}

fn lock<V>(mutex: &Mutex<V>) -> MutexGuard<'_, V> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'a, T: Lane> Hoard<'a, T> {
    pub(super) fn new(
        rays: &'a Rows<T>,
        level: Option<&[Integer]>,
        reducer: Option<&'a Reducer>,
        context: &'a Context<'a>,
    ) -> Result<Self, Overflow> {
        let level = level.map(|level| level.iter().map(T::narrow).collect()).transpose()?;
        let limit = if context.inspect.is_some() { 0 } else { CANDIDATES_HELD };
        let share = |_| {
            Mutex::new(Share {
                points: Rows::new(rays.width()),
                packed: Vec::new(),
                count: 0,
                limit,
                screen: None,
            })
        };
        let shares = (0..rayon::current_num_threads()).map(share).collect();
        Ok(Self { rays, level, reducer, context, shares, reduced: Mutex::default() })
    }

    /// The rays and all that was kept, less some points that are reducible or above level one.
    pub(super) fn finish(self) -> Result<Vectors, Interrupt> {
        self.keep(self.rays)?;
        Ok(self.drain(None))
    }

    fn drain(&self, more: Option<&Rows<T>>) -> Vectors {
        let mut all = std::mem::take(&mut *lock(&self.reduced));
        for mut share in self.shares.iter().map(lock) {
            share.pack();
            all.append(&mut share.packed);
            share.count = 0;
        }
        all.extend(more.map(Vectors::from_rows));
        Vectors::concat(self.rays.width(), &all)
    }

    /// Takes non-zero candidates.
    pub(super) fn keep(&self, points: &Rows<T>) -> Result<(), Interrupt> {
        let mut share = lock(&self.shares[rayon::current_thread_index().unwrap_or(0) % self.shares.len()]);
        let passing = match &share.screen {
            Some(screen) => screen.passing(points, self.context.instructions)?,
            None => (0..points.len()).collect(),
        };
        for point in passing.into_iter().map(|index| &points[index]) {
            let level = self.level.as_ref().map(|level| T::dot(level, point)).transpose()?;
            if level.is_none_or(|level| level.saturated() <= 1) {
                share.points.push(point);
                share.count += 1;
                if share.points.entries().len() >= LOOSE_ENTRIES {
                    share.pack();
                }
            }
        }
        let limit = share.limit;
        if share.count <= limit {
            return Ok(());
        }
        // The reduction is parallel, so this thread may run another task that wants its share.
        drop(share);
        self.reduce(limit)
    }

    fn reduce(&self, limit: usize) -> Result<(), Interrupt> {
        let (context, is_whole) = (self.context, !lock(&self.reduced).is_empty());
        let reducer = self.reducer.ok_or(Interrupt::Crowded)?;
        let held = self.drain(context.inspect.map(|_| self.rays));
        let reduced = reducer.irreducible(&held, &[], &Context { partial: None, ..*context })?;
        drop(held);
        context.inspect.map(|inspect| inspect(&reduced)).transpose()?;
        if let Some(partial) = context.partial.filter(|_| reduced.len() * reduced.dimension() < MOST_ENTRIES)
        {
            partial.clear(Source::Candidates);
            partial.add_lowest(Source::Candidates, reduced.clone(), &reducer.grading);
        }
        // An inspector is to see the candidates soon, and all of them.
        let reach = (context.inspect.is_none() && context.machine_lanes).then(|| reducer.reach()).flatten();
        let screen = reach.and_then(|reach| Screen::new(reducer, &reduced, reach).ok()).map(Arc::new);
        let limit = (2 * limit + self.rays.len()).min(CANDIDATES_HELD) + reduced.len();
        lock(&self.reduced).extend((!reduced.is_empty()).then_some(reduced));
        for mut share in self.shares.iter().map(lock) {
            // While another reduction holds the earlier candidates, this one has seen only a few.
            if is_whole || share.screen.is_none() {
                (share.limit, share.screen) = (limit, screen.clone());
            }
        }
        Ok(())
    }
}
