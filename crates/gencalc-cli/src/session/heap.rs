//! Cheaper fresh memory. Page faults would take a fifth of a short run.
//!
//! Each step is an allocation that is given back at once. It steers glibc, and does no harm elsewhere.

use std::hint::black_box;
use std::time::Duration;

const PAGE: usize = 4096;
/// A job that is done by this time needs few pages, and leaves no core idle.
const WARM_AFTER: Duration = Duration::from_micros(600);

/// Room for so many bytes, or for none if the system refuses.
fn block(bytes: usize) -> Vec<u8> {
    let mut block = Vec::new();
    _ = block.try_reserve_exact(bytes);
    black_box(block)
}

/// After a block of this size, freed memory is kept up to twice that.
pub(super) fn keep_freed() {
    drop(block(16 << 20));
}

/// The heap of this thread grows in one step, and not by a system call for every few pages.
pub(super) fn grow() {
    drop(block(8 << 20));
}

/// Lets an idle thread of the pool take the first page faults on the heap of this one.
pub(super) fn warm() {
    if rayon::current_num_threads() > 1 {
        let mut block = block(2 << 20);
        rayon::spawn(move || {
            std::thread::sleep(WARM_AFTER);
            block.spare_capacity_mut().chunks_mut(PAGE).for_each(|page| _ = page[0].write(0));
            black_box(block);
        });
    }
}
