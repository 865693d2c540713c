//! The one error type of this crate.

use std::fmt;

use exact::Stopped;
use serde_json::json;

pub use crate::excerpt::Location;
use crate::excerpt::{Severity, render};

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is bad, or a file cannot be read or written.
    Input,
    /// A limit was reached, which the message names.
    Limit,
    /// A defect in gencalc.
    Defect,
    /// The computation was cancelled.
    Stopped,
}

/// Why there is no result, or no whole one.
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    help: Option<String>,
    location: Option<Box<Location>>,
}

impl Error {
    /// An error that has no place in a file.
    pub fn new(kind: ErrorKind, message: impl ToString) -> Self {
        Self { kind, message: message.to_string(), help: None, location: None }
    }

    /// Bad input.
    pub fn input(message: impl ToString) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    /// Adds advice on what to do.
    pub(crate) fn with_help(self, help: impl ToString) -> Self {
        Self { help: Some(help.to_string()), ..self }
    }

    /// Adds a clause to the message.
    pub fn and(self, clause: &str) -> Self {
        Self { message: format!("{}; {clause}", self.message), ..self }
    }

    pub(crate) fn at(self, location: Location) -> Self {
        Self { location: Some(Box::new(location)), ..self }
    }

    /// The kind of fault.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The exit status with which the program reports it.
    pub fn status(&self) -> u8 {
        match self.kind {
            ErrorKind::Input => 2,
            ErrorKind::Limit => 3,
            ErrorKind::Defect => 70,
            ErrorKind::Stopped => 130,
        }
    }

    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Advice on what to do.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// The place in a file.
    pub fn location(&self) -> Option<&Location> {
        self.location.as_deref()
    }

    /// The message, an excerpt of the file and the advice, for a terminal.
    pub fn render(&self, colour: bool) -> String {
        render(Severity::Error, &self.message, self.location(), self.help(), colour)
    }

    /// One line of JSON that starts with `key: value`, for a problem among several that has no result.
    pub fn json_line(&self, key: &str, value: &str) -> String {
        let (line, column) = self.location().map(|at| (at.line(), at.column())).unzip();
        let (error, status) = (&self.message, self.status());
        let body =
            json!({"complete": false, "error": error, "status": status, "line": line, "column": column});
        crate::json::line(key, value, &body)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.location.iter().try_for_each(|location| write!(f, "{location}: "))?;
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl From<Stopped> for Error {
    fn from(stopped: Stopped) -> Self {
        Self::new(ErrorKind::Stopped, stopped)
    }
}
