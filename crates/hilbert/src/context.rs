//! What every algorithm is handed: whom to report to, and which hardware paths to use.

use std::sync::OnceLock;

use exact::simd::InstructionSet;
use exact::{Control, Integer, Stopped};
use rayon::prelude::*;

use crate::Vectors;
use crate::error::{Error, Interrupt};
use crate::partial::PartialBasis;

/// Called often. It returns when the caller may go on, and fails if it is to give up.
pub(crate) type Gate<'a> = &'a (dyn Fn() -> Result<(), Stopped> + Sync);

/// Hears of points in lattice coordinates.
pub(crate) type Inspector<'a> = &'a (dyn Fn(&Vectors) -> Result<(), Stopped> + Sync);

#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) control: &'a Control,
    pub(crate) gate: Gate<'a>,
    pub(crate) instructions: InstructionSet,
    /// Whether machine integers are tried before big ones.
    pub(crate) machine_lanes: bool,
    /// Whether symmetries are looked for.
    pub(crate) symmetry: bool,
    /// The most vectors that the memory can hold, if it is limited.
    pub(crate) room: Option<u64>,
    /// Coordinates of fixed sign, and the absolute values beyond which elements are not wanted.
    pub(crate) truncation: &'a [(usize, Integer)],
    /// Where to hand in elements that are proved irreducible.
    pub(crate) partial: Option<&'a PartialBasis>,
    /// Hears of the facets that the primal algorithm finds, first of those of the problem's own rays.
    pub(crate) on_facets: Option<&'a (dyn Fn(&Vectors) + Sync)>,
    /// Sees what the rays fail to reduce in the primal algorithm, and may end it.
    pub(crate) inspect: Option<Inspector<'a>>,
}

impl<'a> Context<'a> {
    pub(crate) fn new(control: &'a Control) -> Self {
        Self {
            control,
            gate: &|| Ok(()),
            instructions: InstructionSet::best(),
            machine_lanes: true,
            symmetry: true,
            room: None,
            truncation: &[],
            partial: None,
            on_facets: None,
            inspect: None,
        }
    }

    pub(crate) fn check(&self) -> Result<(), Stopped> {
        self.control.check()?;
        (self.gate)()
    }

    /// Calls the instances of a generic function, narrowest lane first, until one does not overflow.
    /// The last instance is the one for big integers.
    pub(crate) fn widening<F, R, const N: usize>(
        &self,
        instances: [F; N],
        call: impl Fn(F) -> Result<R, Interrupt>,
    ) -> Result<R, Error> {
        for instance in instances.into_iter().skip(if self.machine_lanes { 0 } else { N - 1 }) {
            match call(instance) {
                Ok(result) => return Ok(result),
                Err(Interrupt::Overflow) => {}
                Err(other) => return Err(other.into()),
            }
        }
        Err(Error::TooLarge)
    }
}

/// Runs the tasks numbered below `count` in parallel. A single one stays on this thread.
pub(crate) fn for_each(
    count: usize,
    task: &(dyn Fn(usize) -> Result<(), Interrupt> + Sync),
) -> Result<(), Interrupt> {
    if count == 1 { task(0) } else { (0..count).into_par_iter().with_max_len(1).try_for_each(task) }
}

/// The results of `task` on chunks of the items, in order.
pub(crate) fn map_chunks<I: Sync, R: Send + Sync>(
    items: &[I],
    size: usize,
    task: impl Fn(&[I]) -> Result<R, Interrupt> + Sync,
) -> Result<Vec<R>, Interrupt> {
    let chunks: Vec<(&[I], OnceLock<R>)> = items.chunks(size).map(|chunk| (chunk, OnceLock::new())).collect();
    for_each(chunks.len(), &|index| task(chunks[index].0).map(|result| _ = chunks[index].1.set(result)))?;
    Ok(chunks.into_iter().filter_map(|(_, result)| result.into_inner()).collect())
}
