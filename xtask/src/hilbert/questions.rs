//! Random inputs for the flags and files beyond a plain Hilbert basis, and their comparison with the peers.

use anyhow::{Result, ensure};
use benches::cones::{file, magic_squares, random_rows};
use fastrand::Rng;

use super::jobs::Job;
use super::programs::Arena;

const LIMIT: f64 = 10.0;

/// Compares one input of each kind.
pub(super) fn compare(gencalc: &std::path::Path, rng: &mut Rng) -> Result<()> {
    let ambient = rng.usize(3..=5);
    let count = rng.usize(2..9);
    let mut rays = random_rows(rng, count, ambient, 2);
    rays.iter_mut().for_each(|ray| ray[0] = 1);
    let text = file("cone", ambient, &rays) + "grading unit_vector 1\n";
    let arena = Arena::new(gencalc, 2, &text)?;
    let (ours, theirs) = arena.points(Job::List, LIMIT)?;
    ensure!(ours.agrees_with(&theirs), "the lattice points differ for\n{text}");
    arena.points(Job::Count, LIMIT)?;
    ensure!(arena.agrees_on_normality(LIMIT)?, "the verdicts on normality differ for\n{text}");

    let text = open_simplex(rng, ambient);
    let arena = Arena::new(gencalc, 2, &text)?;
    if let Some(theirs) = arena.normaliz(&["-N"], LIMIT)? {
        let ours = arena.gencalc("cone.in", "auto", LIMIT)?;
        ensure!(ours.is_some_and(|ours| ours.agrees_with(&theirs)), "the open facets differ for\n{text}");
    }

    // Not every Normaliz knows `monoid`. A Hilbert basis and some sums generate the monoid of the cone.
    let arena = Arena::new(gencalc, 2, &file("cone", ambient, &rays))?;
    if let Some(theirs) = arena.normaliz(&["-N"], LIMIT)? {
        let basis = std::fs::read_to_string(arena.folder.path().join("cone.gen"))?;
        let entries = basis.split_whitespace().skip(2).map(str::parse).collect::<Result<Vec<i64>, _>>()?;
        let sum = |ray: &Vec<i64>| ray.iter().zip(&rays[0]).map(|(a, b)| 2 * a + b).collect();
        let rows: Vec<_> = rays.iter().map(sum).chain(entries.chunks(ambient).map(<[i64]>::to_vec)).collect();
        let text = file("monoid", ambient, &rows);
        let ours = Arena::new(gencalc, 2, &text)?.gencalc("cone.in", "auto", LIMIT)?;
        ensure!(ours.is_some_and(|ours| ours.agrees_with(&theirs)), "the generators are wrong for\n{text}");
    }

    let text = symmetric(rng);
    let arena = Arena::new(gencalc, 2, &text)?;
    if let Some(theirs) = arena.normaliz(&["-N"], LIMIT)? {
        for flags in [&["--method", "primal"][..], &["--method", "primal", "--no-symmetry"], &[]] {
            let ours = arena.gencalc_with("cone.in", flags, LIMIT)?;
            ensure!(ours.is_some_and(|ours| ours.agrees_with(&theirs)), "{flags:?} is wrong for\n{text}");
        }
    }

    let mut list = |length: usize, words: &[&str]| {
        let entries: Vec<&str> = (0..length).map(|_| words[rng.usize(..words.len())]).collect();
        format!("1 {length}\n{}\n", entries.join(" "))
    };
    let files = [
        ("mat", list(ambient, &["-5", "-3", "-2", "1", "2", "4"]) + "names follow\n"),
        ("rel", list(1, &["=", "<", ">"])),
        ("rhs", list(1, &["-7", "0", "3", "8"])),
        ("sign", list(ambient, &["1", "h", "hilbert", "+"])),
        ("ub", list(ambient, &["*", "*", "0", "2", "3"])),
    ];
    ensure!(arena.agrees_with_zsolve(&files, LIMIT)?, "zsolve has another answer for {files:?}");
    Ok(())
}

/// A simplicial cone of full dimension with a rational vertex, and without some facets.
fn open_simplex(rng: &mut Rng, ambient: usize) -> String {
    let mut rays = random_rows(rng, ambient, ambient, 2);
    for (i, ray) in rays.iter_mut().enumerate() {
        ray[..i].fill(0);
        ray[i] = rng.i64(1..=3);
    }
    let mut entries = |most: i64| (0..ambient).map(|_| format!("{} ", rng.i64(0..=most))).collect::<String>();
    let (vertex, marks) = (entries(5), entries(1));
    file("cone", ambient, &rays) + &format!("vertices 1 {vertex}{}\nopen_facets {marks}\n", rng.u8(1..=3))
}

/// Magic squares, a cut cone, or rays that are closed under the dihedral group on all coordinates but one.
fn symmetric(rng: &mut Rng) -> String {
    let n = rng.usize(3..=5);
    match rng.u8(..8) {
        0 => magic_squares(n.min(4)),
        1 => {
            let cut =
                |side: i64| (0..n).flat_map(|i| (0..i).map(move |j| (side >> i ^ side >> j) & 1)).collect();
            file("cone", n * (n - 1) / 2, &(1..1 << (n - 1)).map(cut).collect::<Vec<_>>())
        }
        _ => {
            let (n, mut rays) = (n + 1, Vec::new());
            for mut ray in random_rows(rng, 3, n, 2) {
                for turn in 0..2 * n {
                    if turn == n {
                        ray.reverse()
                    } else {
                        ray.rotate_left(1)
                    }
                    rays.push([&ray[..], &[1]].concat());
                }
            }
            file("cone", n + 1, &rays)
        }
    }
}
