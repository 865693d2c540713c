//! Maintenance tasks, run as `cargo xtask TASK`. Each has a module with its arguments and a `run`.

mod dist;
mod fixtures;
mod gallery;
mod hilbert;
mod modules;
mod soak;
mod workspace;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Time `gencalc hilbert` beside Normaliz and 4ti2, compare the answers, and print a Markdown table
    BenchHilbert(hilbert::Bench),
    /// Compare `gencalc hilbert` with Normaliz and 4ti2 on seeded random input files
    CheckHilbert(hilbert::Check),
    /// Fail if modules of a crate import each other in a circle
    CheckModules,
    /// Solve seeded random problems in several guises and by every method, and shrink any disagreement
    Soak(soak::Soak),
    /// Rewrite the expected results in fixtures/, the gallery and the manual's pictures
    RegenerateFixtures(fixtures::Regenerate),
    /// Build an archive of the program, its manual and its examples in target/dist
    Dist,
    /// Check the archive, `cargo install --git`, and projects that depend on a single crate
    CheckInstall,
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::BenchHilbert(task) => task.run(),
        Task::CheckHilbert(task) => task.run(),
        Task::CheckModules => modules::check(),
        Task::Soak(task) => task.run(),
        Task::RegenerateFixtures(task) => task.run(),
        Task::Dist => dist::archive().map(|path| println!("{}", path.display())),
        Task::CheckInstall => dist::check_install(),
    }
}
