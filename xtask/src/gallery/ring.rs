//! The Cox ring of a surface, as the program gives it.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::Result;
use serde_json::Value;
use tempfile::TempDir;

use crate::workspace::output;

pub(super) fn cox(program: &Path, problem: &Value, flags: &[&str]) -> Result<Value> {
    let folder = TempDir::new()?;
    let file = folder.path().join("surface.json");
    fs::write(&file, problem.to_string())?;
    let text = output(Command::new(program).arg("cox").arg(&file).args(["--format", "json"]).args(flags))?;
    Ok(serde_json::from_str(&text)?)
}

pub(super) fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// The number of negative curves that are not contracted.
pub(super) fn lines(ring: &Value) -> usize {
    list(&ring["surface"]["negative_curves"]).iter().filter(|curve| curve["contracted"] == false).count()
}

pub(super) fn class_group(ring: &Value) -> String {
    let torsion: Vec<String> = list(&ring["torsion"]).iter().map(|order| format!(" ⊕ Z/{order}")).collect();
    let rank = list(&ring["generators"][0]["degree"]).len() - torsion.len();
    (if rank == 1 { "Z".to_owned() } else { format!("Z^{rank}") }) + &torsion.concat()
}
