//! `gencalc hilbert` beside its peers, Normaliz and 4ti2.

mod bench;
mod check;
mod digest;
mod jobs;
mod programs;
mod questions;

pub(crate) use bench::Bench;
pub(crate) use check::Check;

/// Whether gencalc and Normaliz find the same Hilbert basis for an input file, each within a minute.
pub(crate) fn agrees_with_normaliz(gencalc: &std::path::Path, text: &str) -> anyhow::Result<bool> {
    let arena = programs::Arena::new(gencalc, 1, text)?;
    let runs = arena.gencalc("cone.in", "auto", 60.0)?.zip(arena.normaliz(&["-N"], 60.0)?);
    Ok(runs.is_some_and(|(ours, theirs)| ours.agrees_with(&theirs)))
}
