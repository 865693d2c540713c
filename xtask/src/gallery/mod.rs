//! The gallery of singular del Pezzo surfaces in the manual.

mod cascades;
mod ring;

use std::path::Path;

use anyhow::Result;
use ring::{class_group, cox, lines, list};
use serde_json::{Value, json};

const FLEX: &str = "y^2*z-x^3-z^3";
const CONIC: &str = "x*z-y^2";

/// The centres of each surface, with C and Q for the two curves above.
const SURFACES: [&str; 26] = [
    "1,0,0 0,1,0 0,0,1 1,1,0",
    "0,1,0 C C C",
    "0,0,1 Q Q Q Q",
    "0,0,1 Q Q Q 0,1,0",
    "0,1,0 C C C C",
    "1,0,0 1,1,1 1,2,4 1,3,9 1,4,16 0,0,1",
    "1,0,0 0,1,0 0,0,1 1,-1,0 1,0,-1 0,1,-1",
    "1,0,0 y 0,1,0 z 0,0,1 x",
    "1,0,0 y 0,1,0 x 1,1,0 x-y-z",
    "0,1,0 C C C C 1,2,5",
    "0,1,0 C C C C C",
    "0,1,0 C C C C C C",
    "0,1,0 C C C C C C C",
    "1,0,0 1,1,0 1,2,0 1,3,0 1,4,0",
    "1,0,0 1,1,0 1,2,0 0,1,0 z",
    "1,0,0 1,1,0 1,2,0 1,3,0 1,4,0 0,0,1",
    "1,0,0 1,1,0 1,2,0 1,3,0",
    "1,0,0 1,1,0 1,3,0 1,7,0 0,0,1",
    "1,0,0 1,1,0 1,3,0 1,7,0 0,0,1 2,11,5",
    "1,0,0 1,1,1 1,2,4 1,3,9 1,4,16 1,5,25 0,0,1",
    "1,1,0 z z z 1,1,1 0,0,1",
    "1,0,1 y 0,1,0 x*y-z^2 E3 1,1,1 Q",
    "1,0,0 1,1,0 1,2,0 1,3,0 1,4,0 1,5,0",
    "1,3,0 1,2,0 1,0,0 y-z 1,1,0",
    "1,2,0 z 0,1,0 C y*z-x^2",
    "1,1,1 x*y-z^2 x*y-z^2 E2 E3",
];

fn problem(centres: &str) -> Value {
    let centre = |(i, text): (usize, &str)| match text {
        point if point.contains(',') => {
            json!({"name": format!("E{}", i + 1), "point": point.split(',').collect::<Vec<&str>>()})
        }
        curve => {
            json!({"name": format!("E{}", i + 1), "meet": [format!("E{i}"), curve.replace('C', FLEX).replace('Q', CONIC)]})
        }
    };
    let blowups: Vec<Value> = centres.split(' ').enumerate().map(centre).collect();
    json!({"base": {"type": "blowup", "variables": ["x", "y", "z"], "blowups": blowups}})
}

fn row(program: &Path, centres: &str) -> Result<String> {
    let smooth = cox(program, &problem(centres), &["--relations"])?;
    let singular = cox(program, &problem(centres), &["--relations", "--contract", "singular"])?;
    let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), String::from);
    let size =
        |ring: &Value| format!("{}, {}", list(&ring["generators"]).len(), list(&ring["relations"]).len());
    let surface = &singular["surface"];
    anyhow::ensure!(surface["log_del_pezzo"] == true, "the centres {centres} give no log del Pezzo surface");
    let types: Vec<String> =
        list(&surface["singularities"]).iter().map(|point| text(&point["type"])).collect();
    let (lines, group) = (lines(&singular), class_group(&singular));
    let (index, degree) = (&surface["index"], text(&surface["degree"]));
    Ok(format!(
        "| {} | {index} | {degree} | {lines} | {group} | {} | {} | `{centres}` |\n",
        types.join(" + "),
        size(&singular),
        size(&smooth)
    ))
}

/// The whole page.
pub(crate) fn page(program: &Path) -> Result<String> {
    let rows: Vec<String> = SURFACES.iter().map(|centres| row(program, centres)).collect::<Result<_>>()?;
    Ok(include_str!("gallery.md")
        .replace("{rows}\n", &rows.concat())
        .replace("{cascades}\n", &cascades::rows(program)?)
        .replace("{flex}", FLEX)
        .replace("{conic}", CONIC))
}
