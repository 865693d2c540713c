//! `cargo xtask bench-hilbert`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::jobs::Job;
use super::programs::{Arena, Run};
use crate::workspace;

/// A run that is quicker than this many seconds is repeated, and the best time counts.
const REPEAT_BELOW: f64 = 1.0;
const REPEATS: usize = 3;

#[derive(clap::Args)]
pub(crate) struct Bench {
    /// A folder of Normaliz input files [default: the families of benches/]
    folder: Option<PathBuf>,
    /// Only the cones with these names
    #[arg(long, num_args = 1..)]
    only: Vec<String>,
    /// The threads for gencalc and Normaliz; 4ti2 uses one [default: one for each core]
    #[arg(long)]
    threads: Option<usize>,
    /// The seconds after which a run is given up
    #[arg(long, default_value_t = 60.0)]
    time_limit: f64,
    /// Leave out 4ti2
    #[arg(long)]
    no_4ti2: bool,
    /// Time the list and the count of the lattice points of the polytopes in the folder
    #[arg(long, requires = "folder")]
    lattice_points: bool,
}

impl Bench {
    pub(crate) fn run(self) -> Result<()> {
        let mut cones = match &self.folder {
            Some(folder) => {
                read_folder(folder).with_context(|| format!("cannot read {}", folder.display()))?
            }
            None => benches::cones::suite().into_iter().map(|(name, text)| (name.to_owned(), text)).collect(),
        };
        cones.retain(|(name, _)| self.only.is_empty() || self.only.contains(name));
        ensure!(!cones.is_empty(), "there is no cone to time");
        let (gencalc, cores) = (workspace::gencalc()?, std::thread::available_parallelism()?.get());
        if self.lattice_points {
            return self.points(&gencalc, self.threads.unwrap_or(cores), &cones);
        }
        println!("| Cone | Vectors | gencalc s | MB | Normaliz s | MB | Speed-up | 4ti2 s | MB | Speed-up |");
        println!("| --- |{}", " ---: |".repeat(9));
        let mut ratios = Vec::new();
        for (name, text) in &cones {
            let arena = Arena::new(&gencalc, self.threads.unwrap_or(cores), text);
            ratios.extend(arena.and_then(|arena| self.row(name, &arena)).context(name.clone())?);
        }
        if let Some(worst) = ratios.iter().copied().reduce(f64::min) {
            let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
            println!(
                "\nSpeed-up over Normaliz on the {} cones that both finish: geometric mean {mean:.1}, least {worst:.1}.",
                ratios.len()
            );
        }
        Ok(())
    }

    fn points(&self, gencalc: &Path, threads: usize, cones: &[(String, String)]) -> Result<()> {
        println!("| Polytope | Job | Points | gencalc s | MB | Normaliz s | MB | Speed-up |");
        println!("| --- | --- |{}", " ---: |".repeat(6));
        for ((name, text), job) in cones.iter().flat_map(|cone| [(cone, Job::List), (cone, Job::Count)]) {
            let arena = Arena::new(gencalc, threads, text)?;
            let runs = (0..REPEATS).map(|_| arena.points(job, self.time_limit));
            let (ours, theirs): (Vec<Run>, Vec<Run>) = runs.collect::<Result<_>>().context(name.clone())?;
            let [ours, theirs] = [ours, theirs]
                .map(|runs| runs.iter().fold(runs[0], |a, b| if b.seconds < a.seconds { *b } else { a }));
            let cost = |run: Run| format!("{:.3} | {:.0}", run.seconds, run.megabytes);
            let (count, ratio) = (ours.generators.count, theirs.seconds / ours.seconds);
            println!("| {name} | {job:?} | {count} | {} | {} | {ratio:.1} |", cost(ours), cost(theirs));
        }
        Ok(())
    }

    /// Prints one row, and returns the speed-up over Normaliz.
    fn row(&self, name: &str, arena: &Arena) -> Result<Option<f64>> {
        let ours = fastest(|| arena.gencalc("cone.in", "auto", self.time_limit))?;
        let normaliz = self.better_normaliz(arena)?;
        let runs_4ti2 = arena.has_project && !self.no_4ti2;
        let four_ti_two = if runs_4ti2 { fastest(|| arena.four_ti_two(self.time_limit))? } else { None };
        for (peer, theirs) in [("Normaliz", normaliz), ("4ti2", four_ti_two)] {
            ensure!(
                ours.zip(theirs).is_none_or(|(ours, theirs)| ours.agrees_with(&theirs)),
                "{peer} has another answer"
            );
        }
        let ratio =
            |theirs: Option<Run>| ours.zip(theirs).map(|(ours, theirs)| theirs.seconds / ours.seconds);
        let cost = |run: Option<Run>| {
            run.map_or(format!("> {} |", self.time_limit), |run| {
                format!("{:.3} | {:.0}", run.seconds, run.megabytes)
            })
        };
        let peer = |run: Option<Run>| {
            format!("{} | {}", cost(run), ratio(run).map_or(String::new(), |ratio| format!("{ratio:.1}")))
        };
        let size = ours.or(normaliz).map_or(String::new(), |run| run.generators.count.to_string());
        let last = if runs_4ti2 { peer(four_ti_two) } else { "| |".to_owned() };
        println!("| {name} | {size} | {} | {} | {last} |", cost(ours), peer(normaliz));
        Ok(ratio(normaliz))
    }

    /// The quicker of the dual and the primal mode. Limits grow, so that a hopeless mode costs little.
    fn better_normaliz(&self, arena: &Arena) -> Result<Option<Run>> {
        let modes: [&[&str]; 2] = [&["-d"], &["-N", "-P"]];
        for share in [64.0, 16.0, 4.0, 1.0] {
            let (mut limit, mut best) = (self.time_limit / share, None);
            for mode in modes {
                if let Some(run) = fastest(|| arena.normaliz(mode, limit))?.filter(|run| run.seconds < limit)
                {
                    (limit, best) = (run.seconds, Some(run));
                }
            }
            if best.is_some() {
                return Ok(best);
            }
        }
        Ok(None)
    }
}

fn fastest(run: impl Fn() -> Result<Option<Run>>) -> Result<Option<Run>> {
    let Some(mut best) = run()? else { return Ok(None) };
    for _ in 1..if best.seconds < REPEAT_BELOW { REPEATS } else { 1 } {
        best = run()?.filter(|again| again.seconds < best.seconds).unwrap_or(best);
    }
    Ok(Some(best))
}

fn read_folder(folder: &Path) -> Result<Vec<(String, String)>> {
    let mut cones = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if let Some(name) = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".in")) {
            cones.push((name.to_owned(), fs::read_to_string(&path)?));
        }
    }
    cones.sort();
    Ok(cones)
}
