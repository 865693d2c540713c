//! The gallery's del Pezzo surfaces whose only singular points are of the type 1/3(1,1).

use std::path::Path;

use anyhow::{Result, ensure};
use serde_json::{Value, json};

use super::ring::{class_group, cox, lines, list};

/// The squares of a cycle of invariant curves, each with a `*` for each point on it that was blown up to reach
/// that square; and the most general points that can be blown up too.
const CASCADES: [(&str, usize); 8] = [
    ("-3 0 3 0", 8),
    ("-3**** 1 1", 0),
    ("-3 -1 -3** 2 0", 5),
    ("-3*** 0 -3*** 0", 0),
    ("-3 -1 -3 -1 -3* 1 0", 4),
    ("-3 -1 -3 -1 -3* 0 -3** -1", 2),
    ("-3 -1 -3 -1 -3* -1 -3* -1 -3 -1", 1),
    ("-3 -1 -3 -1 -3 -1 -3 -1 -3 -1 -3 -1", 1),
];

/// The first two Cox coordinates of the points in the torus. The others are 1.
const POINTS: [[i64; 2]; 8] =
    [[-1, 2], [5, -3], [-7, 11], [13, 17], [-19, -5], [23, -29], [31, 7], [-37, 41]];

/// Relations are asked for up to this many generators.
const RELATIONS_LIMIT: usize = 16;

fn problem(cycle: &str, general: usize) -> Result<Value> {
    let curves: Vec<&str> = cycle.split(' ').collect();
    let (n, mut rays, mut points) = (curves.len(), vec![[1, 0], [0, 1]], Vec::<Vec<i64>>::new());
    for (i, curve) in curves.iter().enumerate() {
        let stars = curve.matches('*').count();
        let square = curve.trim_end_matches('*').parse::<i64>()? + stars as i64;
        if 0 < i && i + 1 < n {
            rays.push([0, 1].map(|k| -square * rays[i][k] - rays[i - 1][k]));
        }
        for _ in 0..stars {
            let place = [2, 3, 7, 5, 11, 19][points.len()];
            points.push((0..n).map(|j| if j == (i + 1) % n { place } else { i64::from(j != i) }).collect());
        }
    }
    points.extend(POINTS[..general].iter().map(|first| [&first[..], &vec![1; n - 2]].concat()));
    let names: Vec<String> = (0..n).map(|i| format!("x{i}")).collect();
    let cones: Vec<_> = (0..n).map(|i| [&names[i], &names[(i + 1) % n]]).collect();
    let blowups: Vec<Value> =
        points.iter().enumerate().map(|(i, p)| json!({"name": format!("E{i}"), "point": p})).collect();
    Ok(
        json!({"base": {"type": "toric", "variables": names, "rays": rays, "cones": cones, "blowups": blowups}}),
    )
}

fn row(program: &Path, cycle: &str, general: usize) -> Result<String> {
    let problem = problem(cycle, general)?;
    let ring = cox(program, &problem, &["--contract", "singular"])?;
    let (surface, generators) = (&ring["surface"], list(&ring["generators"]).len());
    let points = list(&surface["singularities"]);
    ensure!(
        surface["log_del_pezzo"] == true && points.iter().all(|point| point["type"] == "1/3(1,1)"),
        "the cycle {cycle} with {general} points gives another surface"
    );
    let has_relations =
        generators <= RELATIONS_LIMIT && list(&surface["negative_curves"]).len() <= 3 * RELATIONS_LIMIT / 2;
    let relations = if has_relations {
        list(&cox(program, &problem, &["--contract", "singular", "--relations"])?["relations"])
            .len()
            .to_string()
    } else {
        String::new()
    };
    let (lines, group) = (lines(&ring), class_group(&ring));
    let (count, degree) = (points.len(), surface["degree"].as_str().unwrap_or_default());
    Ok(format!(
        "| {count} | {degree} | {lines} | {group} | {generators} | {relations} | `{cycle}` | {general} |\n"
    ))
}

/// The rows of the table.
pub(super) fn rows(program: &Path) -> Result<String> {
    let members = CASCADES.iter().flat_map(|&(cycle, most)| (0..=most).map(move |general| (cycle, general)));
    members.map(|(cycle, general)| row(program, cycle, general)).collect()
}
