#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod arguments;
mod commands;
mod common;
mod output;
mod session;

use std::ffi::OsString;

use clap::Parser;

use arguments::Arguments;

/// Runs the program on a command line, which starts with the program's name, and ends the process.
pub fn run(words: impl IntoIterator<Item = OsString>) -> ! {
    let Arguments { command, common } = Arguments::parse_from(words);
    let status = session::supervise(&common, move |session| command.run(session));
    // This also ends a computation that a limit has cut short, wherever it stands.
    std::process::exit(status.into())
}
