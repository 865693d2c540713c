//! Runs for other questions than a Hilbert basis: lattice points, normality, and the files of `zsolve`.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use super::digest::{Digest, digest, digest_rows};
use super::programs::{Arena, Run};

/// What is asked about the lattice points of a polytope.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Job {
    List,
    Count,
}

impl Arena<'_> {
    /// Our run and that of Normaliz, which must find as many points. Normaliz projects and lifts, and
    /// the goals in the file give way to this one.
    pub(super) fn points(&self, job: Job, limit: f64) -> Result<(Run, Run)> {
        let text = self.read("cone.in")?;
        let is_data =
            |line: &&str| !line.trim().starts_with(char::is_uppercase) || line.contains("Projection");
        fs::write(
            self.folder.path().join("cone.in"),
            text.lines().filter(is_data).collect::<Vec<_>>().join("\n") + "\n",
        )?;
        let (flags, goal): (&[&str], _) = match job {
            Job::List => (&["--lattice-points"], "--LatticePoints"),
            Job::Count => (&["--lattice-points", "--count"], "--NumberLatticePoints"),
        };
        let ours = self.gencalc_with("cone.in", flags, limit)?.context("gencalc takes too long")?;
        let threads = format!("-x={}", self.threads);
        let variant = if text.contains("ProjectionFloat") { "--ProjectionFloat" } else { "--Projection" };
        let theirs =
            self.run(Path::new("normaliz"), &[goal, variant, &threads, "cone.in"], ["none"; 2], 0, limit)?;
        let mut theirs = theirs.context("Normaliz takes too long")?;
        let first = |name: &str| -> Result<usize> {
            let line = BufReader::new(File::open(self.folder.path().join(name))?).lines().next();
            Ok(line.context("no output")??.split(' ').next().unwrap_or_default().parse()?)
        };
        let count = first("ours.gen")?;
        anyhow::ensure!(count == first("cone.out")?, "Normaliz has another number of points");
        if job == Job::List {
            // The points are the first matrix of the file.
            let lines = BufReader::new(File::open(self.folder.path().join("cone.out"))?).lines();
            let before = lines
                .map_while(Result::ok)
                .take_while(|line| !line.ends_with(':') || !line.contains("lattice points"))
                .count();
            theirs.generators = digest_rows(&self.folder.path().join("cone.out"), before + 1, count)?;
        }
        Ok((Run { generators: Digest { count, ..ours.generators }, ..ours }, theirs))
    }

    pub(super) fn agrees_on_normality(&self, limit: f64) -> Result<bool> {
        self.normaliz(&["--IsIntegrallyClosed"], limit)?.context("Normaliz takes too long")?;
        let ours = Command::new(self.gencalc)
            .args(["hilbert", "cone.in", "--is-normal"])
            .current_dir(&self.folder)
            .output()?;
        Ok(ours.status.code() == Some(self.read("cone.out")?.contains("not integrally closed").into()))
    }

    /// Whether both find the same `.zinhom` and `.zhom` for the project with these files.
    pub(super) fn agrees_with_zsolve(&self, files: &[(&str, String)], limit: f64) -> Result<bool> {
        for (ending, text) in files {
            fs::write(self.folder.path().join("z").with_extension(ending), text)?;
        }
        let outputs = ["z.zinhom", "z.zhom"];
        let answer = |program: &Path, arguments: &[&str]| -> Result<_> {
            let run = self.run(program, arguments, outputs, 1, limit)?.context("a run takes too long")?;
            Ok((run.generators, digest(&self.folder.path().join(outputs[1]), 1)?))
        };
        let ours = answer(self.gencalc, &["hilbert", "z.mat", "--format", "4ti2", "-o", outputs[0]])?;
        Ok(ours == answer(Path::new("4ti2-zsolve"), &["-q", "z"])?)
    }

    fn read(&self, name: &str) -> Result<String> {
        Ok(fs::read_to_string(self.folder.path().join(name))?)
    }
}
