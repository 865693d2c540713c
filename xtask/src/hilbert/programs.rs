//! Runs the three programs as whole processes on one input.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, bail};
use hilbert::formats::four_ti_two::Project;
use hilbert::formats::normaliz;
use tempfile::TempDir;
use wait4::Wait4;

use super::digest::{Digest, digest};

/// The exit statuses by which `timeout` reports the end of the time, and a missing program.
const TIMED_OUT: i32 = 124;
const NOT_FOUND: i32 = 127;

#[derive(Clone, Copy, Debug)]
pub(super) struct Run {
    pub(super) seconds: f64,
    pub(super) megabytes: f64,
    pub(super) generators: Digest,
    pub(super) lines: usize,
}

impl Run {
    /// Generators are unique only if there are no lines; otherwise just the numbers must agree.
    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        (self.lines, self.generators.count) == (other.lines, other.generators.count)
            && (self.lines > 0 || self.generators == other.generators)
    }
}

/// One input in a scratch folder, as `cone.in` and, if 4ti2 can express it, as the project `cone`.
/// A run returns nothing if it takes longer than its limit.
pub(super) struct Arena<'a> {
    pub(super) gencalc: &'a Path,
    pub(super) threads: usize,
    pub(super) folder: TempDir,
    pub(super) has_project: bool,
}

impl<'a> Arena<'a> {
    pub(super) fn new(gencalc: &'a Path, threads: usize, text: &str) -> Result<Self> {
        let folder = TempDir::new()?;
        fs::write(folder.path().join("cone.in"), text)?;
        let project = Project::from_system(&normaliz::read(text)?.system);
        for (ending, text) in project.iter().flat_map(Project::files) {
            fs::write(folder.path().join("cone").with_extension(ending), text)?;
        }
        Ok(Self { gencalc, threads, folder, has_project: project.is_some() })
    }

    pub(super) fn gencalc(&self, file: &str, method: &str, limit: f64) -> Result<Option<Run>> {
        self.gencalc_with(file, &["--method", method], limit)
    }

    pub(super) fn gencalc_with(&self, file: &str, flags: &[&str], limit: f64) -> Result<Option<Run>> {
        let threads = self.threads.to_string();
        let arguments = ["hilbert", file, "--format", "normaliz", "--threads", &threads, "-o", "ours.gen"];
        self.run(self.gencalc, &[&arguments, flags].concat(), ["ours.gen", "ours.msp"], 2, limit)
    }

    pub(super) fn normaliz(&self, mode: &[&str], limit: f64) -> Result<Option<Run>> {
        let threads = format!("-x={}", self.threads);
        let arguments = [mode, &["--gen", "--msp", &threads, "cone.in"]].concat();
        self.run(Path::new("normaliz"), &arguments, ["cone.gen", "cone.msp"], 2, limit)
    }

    pub(super) fn four_ti_two(&self, limit: f64) -> Result<Option<Run>> {
        self.run(Path::new("4ti2-hilbert"), &["-q", "-p", "64", "cone"], ["cone.hil", "cone.zfree"], 1, limit)
    }

    pub(super) fn run(
        &self,
        program: &Path,
        arguments: &[&str],
        outputs: [&str; 2],
        header: usize,
        limit: f64,
    ) -> Result<Option<Run>> {
        let outputs: [PathBuf; 2] = outputs.map(|name| self.folder.path().join(name));
        for stale in outputs.iter().filter(|file| file.exists()) {
            fs::remove_file(stale)?;
        }
        let messages = self.folder.path().join("messages");
        let mut command = Command::new("timeout");
        command
            .args(["--kill-after=1", &format!("{limit:.3}")])
            .arg(program)
            .args(arguments)
            .current_dir(&self.folder);
        let start = Instant::now();
        let usage = command
            .stdout(Stdio::null())
            .stderr(File::create(&messages)?)
            .spawn()
            .context("cannot run `timeout`")?
            .wait4()?;
        let seconds = start.elapsed().as_secs_f64();
        match usage.status.code() {
            Some(0) => {}
            Some(NOT_FOUND) => {
                bail!("{} is not installed (Debian has the packages normaliz and 4ti2)", program.display())
            }
            code if code == Some(TIMED_OUT) || seconds >= limit => return Ok(None),
            _ => bail!("{} failed: {}", program.display(), fs::read_to_string(messages)?.trim()),
        }
        let (generators, lines) = (digest(&outputs[0], header)?, digest(&outputs[1], header)?.count);
        Ok(Some(Run { seconds, megabytes: usage.rusage.maxrss as f64 / 1e6, generators, lines }))
    }
}
