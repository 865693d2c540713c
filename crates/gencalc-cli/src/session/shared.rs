//! What a command shares with the thread that watches it.

use std::io::{self, IsTerminal};
use std::sync::OnceLock;

use gencalc_io::{Control, Error, Limits, Warning};

use super::progress::Display;

/// The result of a command: its output, and its exit status.
#[derive(Debug)]
pub(crate) struct Outcome {
    pub(crate) text: String,
    pub(crate) status: u8,
}

impl From<String> for Outcome {
    fn from(text: String) -> Self {
        Self { text, status: 0 }
    }
}

/// From the reason for a stop to the output so far, and the message that goes with it.
type Salvage = Box<dyn Fn(&Error) -> (String, Error) + Send + Sync>;

pub(crate) struct Session {
    control: Control,
    quiet: bool,
    colour: bool,
    available_memory: OnceLock<Option<u64>>,
    pub(super) display: Display,
    pub(super) salvage: OnceLock<Salvage>,
}

impl Session {
    pub(super) fn new(quiet: bool) -> Self {
        let colour =
            io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        Self {
            control: Control::new(),
            quiet,
            colour,
            available_memory: OnceLock::new(),
            display: Display::new(quiet),
            salvage: OnceLock::new(),
        }
    }

    /// The handle to give to the libraries. Its progress is what the terminal shows.
    pub(crate) fn control(&self) -> &Control {
        &self.control
    }

    /// The bytes that were left at the start.
    pub(crate) fn available_memory(&self) -> Option<u64> {
        *self.available_memory.get_or_init(Limits::available_memory)
    }

    /// Sets what to print if Ctrl-C or a limit stops the command. It must say what is not done.
    /// It is called from another thread, while the command may still be running.
    pub(crate) fn on_stop(&self, salvage: impl Fn(&Error) -> (String, Error) + Send + Sync + 'static) {
        _ = self.salvage.set(Box::new(salvage));
    }

    pub(crate) fn warn(&self, warnings: &[Warning]) {
        if !self.quiet {
            warnings.iter().for_each(|warning| self.display.tell(&warning.render(self.colour)));
        }
    }

    /// Shows an error, and returns its exit status. Once the command is stopped, only the watchdog speaks.
    pub(crate) fn complain(&self, error: &Error) -> u8 {
        if self.control.check().is_ok() { self.announce(error) } else { error.status() }
    }

    pub(super) fn announce(&self, error: &Error) -> u8 {
        self.display.tell(&error.render(self.colour));
        error.status()
    }
}
