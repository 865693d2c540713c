//! `cargo xtask check-hilbert`.

use anyhow::{Context, Result, ensure};
use benches::cones::{matrix, random_rows};
use fastrand::Rng;

use super::programs::{Arena, Run};
use crate::workspace;

/// The seconds that one run may take. A peer that needs more is left out for that input.
const LIMIT: f64 = 10.0;

#[derive(clap::Args)]
pub(crate) struct Check {
    /// The number of input files
    #[arg(long, default_value_t = 200)]
    count: u64,
    /// The seed of the first
    #[arg(long, default_value_t = 0)]
    seed: u64,
}

impl Check {
    pub(crate) fn run(self) -> Result<()> {
        let gencalc = workspace::gencalc()?;
        let mut compared = [0, 0];
        for seed in (0..self.count).map(|offset| self.seed.wrapping_add(offset)) {
            let text = random_input(&mut Rng::with_seed(seed));
            let peers = Arena::new(&gencalc, 1, &text).and_then(|arena| compare(&arena));
            let peers = peers.with_context(|| format!("seed {seed}:\n{text}"))?;
            compared.iter_mut().zip(peers).for_each(|(count, ran)| *count += usize::from(ran));
            if seed % 4 == 0 {
                super::questions::compare(&gencalc, &mut Rng::with_seed(seed))
                    .with_context(|| format!("seed {seed}"))?;
            }
        }
        println!(
            "All methods agree with Normaliz on {} inputs, and with 4ti2 on {}.",
            compared[0], compared[1]
        );
        println!(
            "So do lattice points, normality, open facets, monoids, symmetric cones and zsolve's projects, for every fourth seed."
        );
        Ok(())
    }
}

/// Says whether Normaliz and 4ti2 each had an answer.
fn compare(arena: &Arena) -> Result<[bool; 2]> {
    let agree = |theirs: Option<Run>, file: &str| {
        let Some(theirs) = theirs else { return Ok(false) };
        for method in ["auto", "dual", "primal"] {
            let ours = arena.gencalc(file, method, LIMIT)?;
            ensure!(
                ours.is_some_and(|ours| ours.agrees_with(&theirs)),
                "{method} on {file} gives {ours:?}, not {theirs:?}"
            );
        }
        Ok(true)
    };
    let four_ti_two = if arena.has_project { arena.four_ti_two(LIMIT)? } else { None };
    Ok([agree(arena.normaliz(&["-N"], LIMIT)?, "cone.in")?, agree(four_ti_two, "cone.mat")?])
}

/// A small file in one of several combinations of input types.
fn random_input(rng: &mut Rng) -> String {
    let ambient = rng.usize(2..=4);
    let mut item = |kind: &str, most: usize, extra: usize, ends_positive: bool| {
        let count = rng.usize(1..=most);
        let mut rows = random_rows(rng, count, ambient + extra, 3);
        for row in rows.iter_mut().filter(|_| ends_positive) {
            row[ambient + extra - 1] = row[ambient + extra - 1].abs() + 1;
        }
        matrix(kind, &rows)
    };
    let choices = [
        item("equations", 2, 0, false),
        item("inequalities", 5, 0, false),
        item("inequalities", 2, 0, false) + &item("equations", 1, 0, false) + "nonnegative\n",
        item("cone", 6, 0, true),
        item("cone", 6, 0, false) + &item("inequalities", 2, 0, false),
        item("cone_and_lattice", 5, 0, true),
        item("lattice", 4, 0, false),
        item("congruences", 2, 1, true),
        item("vertices", 5, 1, true),
        item("vertices", 3, 1, true) + &item("cone", 3, 0, true),
        item("inhom_inequalities", 5, 1, false),
        item("inhom_equations", 1, 1, false) + &item("inhom_congruences", 1, 2, true),
        item("strict_inequalities", 3, 0, false) + "nonnegative\n",
    ];
    format!("amb_space {ambient}\n{}", choices[rng.usize(..choices.len())])
}
