//! What a running command has around it: a control handle, warnings, and a watchdog.

mod heap;
mod progress;
mod shared;
mod watchdog;

pub(crate) use shared::{Outcome, Session};
pub(crate) use watchdog::supervise;
