//! Limits on time and memory, for a thread that watches a computation.

use std::cell::Cell;
use std::time::{Duration, Instant};

use crate::error::{Error, ErrorKind};
use crate::memory;

/// A process that holds fewer bytes is not what makes memory scarce.
const RESERVE: u64 = 32 << 20;

/// The stack that a thread needs to run the calls of this crate on any input, in bytes.
pub const STACK_SIZE: usize = 64 << 20;

/// Limits that count from the moment of their making.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    start: Instant,
    time: Option<Duration>,
    memory: Option<u64>,
    /// Resident bytes that do not count.
    exempt: u64,
}

impl Limits {
    /// A limit on the time from now, and one on the resident bytes of the process. Without the latter, on Linux
    /// the limit is reached shortly before the machine or a control group runs out of memory.
    pub fn new(time: Option<Duration>, memory: Option<u64>) -> Self {
        Self { start: Instant::now(), time, memory, exempt: 0 }
    }

    /// Does not count the memory that the process holds already.
    pub fn beyond_present_use(self) -> Self {
        Self { exempt: self.memory.map_or(0, |_| resident()), ..self }
    }

    /// How long to wait between two calls of [`check`](Self::check).
    pub fn interval(&self) -> Duration {
        Duration::from_millis(20).min(self.time.unwrap_or(Duration::MAX))
    }

    /// Fails once a limit is reached, and names it.
    pub fn check(&self) -> Result<(), Error> {
        let reached = |limit: String| Err(Error::new(ErrorKind::Limit, format!("the {limit} was reached")));
        if let Some(limit) = self.time.filter(|&limit| self.start.elapsed() >= limit) {
            return reached(format!("time limit of {} s", limit.as_secs_f64()));
        }
        match self.memory.filter(|&limit| resident().saturating_sub(self.exempt) > limit) {
            Some(limit) => reached(format!("memory limit of {} MB", limit >> 20)),
            None if self.memory.is_none() && is_memory_scarce() => Err(Error::new(
                ErrorKind::Limit,
                format!("the limit of the available memory was reached, with {} MB in use", resident() >> 20),
            )),
            None => Ok(()),
        }
    }

    /// The bytes that the machine, any control group and the address space have left, where the system tells.
    /// Asking takes several times as long as a small cone, so a thread keeps the answer for 50 ms.
    pub fn available_memory() -> Option<u64> {
        thread_local!(static LAST: Cell<Option<(Instant, Option<u64>)>> = const { Cell::new(None) });
        let ask = || (Instant::now(), memory::available().into_iter().chain(memory::addressable()).min());
        let fresh = LAST.get().filter(|(time, _)| time.elapsed() < Duration::from_millis(50));
        let (time, bytes) = fresh.unwrap_or_else(ask);
        LAST.set(Some((time, bytes)));
        bytes
    }

    /// Reads seconds, or a time such as `10m`.
    pub fn parse_time(text: &str) -> Result<Duration, Error> {
        let seconds = quantity(text).and_then(|(value, unit)| match unit.as_str() {
            "ms" => Some(value / 1000.0),
            "" | "s" | "sec" => Some(value),
            "m" | "min" => Some(value * 60.0),
            "h" => Some(value * 3600.0),
            _ => None,
        });
        seconds
            .and_then(|s| Duration::try_from_secs_f64(s).ok())
            .ok_or_else(|| Error::input("expected a positive time, such as 90, 0.5, 10m or 2h"))
    }

    /// Reads bytes, or a size such as `4GB`.
    pub fn parse_size(text: &str) -> Result<u64, Error> {
        let bytes = quantity(text).and_then(|(value, unit)| {
            let prefix = unit.trim_end_matches('b').trim_end_matches('i');
            let power = ["", "k", "m", "g", "t"].iter().position(|known| *known == prefix)?;
            Some((value * (1_u64 << (10 * power)) as f64) as u64)
        });
        bytes
            .filter(|&bytes| bytes >= 1 << 20)
            .ok_or_else(|| Error::input("expected a size of at least 1M, such as 500M or 4GB"))
    }
}

/// What is left must last until the next check, and for writing what was found.
fn is_memory_scarce() -> bool {
    let used = resident();
    // A list that doubles takes its addresses at once, and an allocator's arena takes more than it uses.
    used > RESERVE
        && (memory::available().is_some_and(|left| left < RESERVE + used / 8)
            || memory::addressable().is_some_and(|left| left < 4 * RESERVE + used))
}

fn resident() -> u64 {
    memory_stats::memory_stats().map_or(0, |used| used.physical_mem as u64)
}

/// A positive number, and the lowercase unit after it.
fn quantity(text: &str) -> Option<(f64, String)> {
    let number = text.trim().trim_end_matches(char::is_alphabetic);
    let value: f64 = number.trim().parse().ok()?;
    (value > 0.0).then(|| (value, text.trim()[number.len()..].to_lowercase()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantities_take_units() {
        let (time, size) = (|text| Limits::parse_time(text).ok(), |text| Limits::parse_size(text).ok());
        assert_eq!(["90", "1.5m", "90 s"].map(time), [Some(Duration::from_secs(90)); 3]);
        assert_eq!(["512M", "0.5 GB", "512MiB", "536870912"].map(size), [Some(1 << 29); 4]);
        assert_eq!(["0", "-1", "nan", "1e99", "3 days", ""].map(time), [None; 6]);
        assert_eq!(["500", "1X", "G"].map(size), [None; 3]);
    }
}
