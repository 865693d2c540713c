//! The command line. Each command declares its own arguments beside its code.

use clap::{CommandFactory, Parser, Subcommand};
use gencalc_io::Error;

use crate::commands::{
    completions, cox, downgrade, example, generators, hilbert, info, macaulay2, plot, sections, verify,
};
use crate::common::Common;
use crate::session::{Outcome, Session};

const EXAMPLES: &str = "\
Examples:
  gencalc example plane > plane.toml     Write a ready problem file
  gencalc generators plane.toml          Its minimal generators
  gencalc info plane.toml                Is it a p-divisor?
  gencalc plot plane.toml -o plane.svg   A picture

Exit status: 0 done, 1 the answer is no, 2 bad input, 3 a limit was reached, 130 interrupted.";

/// Minimal generators of multigraded algebras, with proof.
#[derive(Debug, Parser)]
#[command(name = "gencalc", bin_name = "gencalc", version, after_help = EXAMPLES, max_term_width = 110)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) common: Common,
}

// Only the arguments of the chosen command are built, which shortens every start.
#[derive(Debug, Subcommand)]
#[command(defer = true)]
pub(crate) enum Command {
    /// Minimal generators of the algebra of a p-divisor, proved complete
    Generators(generators::Generators),
    /// Minimal generators of the Cox ring of a base
    Cox(cox::Cox),
    /// A basis of one graded piece
    Sections(sections::Sections),
    /// Is it a p-divisor? Its cones of linearity, their rays, and D on each ray
    Info(info::Info),
    /// Do the given elements lie in the algebra, and do they generate it?
    Verify(verify::Verify),
    /// A picture, as SVG
    Plot(plot::Plot),
    /// The problem file of a multigraded ring, or of a cone with the action of a subtorus
    Downgrade(downgrade::Downgrade),
    /// List the ready problem files, or print one
    Example(example::Example),
    /// A Hilbert basis, from a Normaliz or 4ti2 input file
    Hilbert(hilbert::Hilbert),
    /// The package Gencalc.m2, which runs this program from Macaulay2
    Macaulay2(macaulay2::Macaulay2),
    /// A completion script for a shell
    Completions(completions::Completions),
}

impl Command {
    pub(crate) fn run(self, session: &Session) -> Result<Outcome, Error> {
        match self {
            Self::Generators(command) => command.run(session),
            Self::Cox(command) => command.run(session),
            Self::Sections(command) => command.run(session),
            Self::Info(command) => command.run(session),
            Self::Verify(command) => command.run(session),
            Self::Plot(command) => command.run(session),
            Self::Downgrade(command) => command.run(session),
            Self::Example(command) => command.run(),
            Self::Hilbert(command) => command.run(session),
            Self::Macaulay2(command) => Ok(command.run()),
            Self::Completions(command) => Ok(command.run(Arguments::command())),
        }
    }
}
