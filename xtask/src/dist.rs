//! `cargo xtask dist` and `check-install`: the ways in which the product leaves the checkout.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

use crate::workspace::{cargo, gencalc, output, root, target};

const CONTENTS: [&str; 6] =
    ["README.md", "LICENSE-MIT", "LICENSE-APACHE", "CITATION.cff", "docs", "fixtures"];
const PROGRAM: &str = if cfg!(windows) { "gencalc.exe" } else { "gencalc" };

/// Builds an archive of the program, its manual and its examples, and returns its path.
pub(crate) fn archive() -> Result<PathBuf> {
    let name =
        format!("gencalc-{}-{}-{}", env!("CARGO_PKG_VERSION"), std::env::consts::ARCH, std::env::consts::OS);
    let path = target().join("dist").join(format!("{name}.tar.gz"));
    fs::create_dir_all(target().join("dist"))?;
    let mut tar = tar::Builder::new(flate2::write::GzEncoder::new(
        fs::File::create(&path)?,
        flate2::Compression::default(),
    ));
    tar.mode(tar::HeaderMode::Deterministic);
    tar.append_path_with_name(gencalc()?, Path::new(&name).join(PROGRAM))?;
    for item in CONTENTS {
        let (from, to) = (root().join(item), Path::new(&name).join(item));
        if from.is_dir() { tar.append_dir_all(to, from)? } else { tar.append_path_with_name(from, to)? }
    }
    tar.into_inner()?.finish()?;
    Ok(path)
}

/// Checks the archive, `cargo install --git`, and projects that depend on one crate, all from the last commit.
pub(crate) fn check_install() -> Result<()> {
    let scratch = TempDir::new()?;
    tar::Archive::new(flate2::read::GzDecoder::new(fs::File::open(archive()?)?)).unpack(scratch.path())?;
    let unpacked = fs::read_dir(scratch.path())?.next().context("the archive is empty")??.path();
    main_job(&unpacked.join(PROGRAM), scratch.path())?;

    forget_earlier_commits()?;
    // An unoptimised build shows the same, in a fraction of the time.
    let url = format!("file://{}", root().display());
    let mut install = cargo();
    install
        .args(["install", "--quiet", "--locked", "--debug", "--git", &url, "gencalc-cli", "--root"])
        .arg(scratch.path());
    output(
        install
            .arg("--target-dir")
            .arg(target().join("installed"))
            .env("CARGO_PROFILE_DEV_OPT_LEVEL", "0")
            .current_dir(scratch.path()),
    )?;
    main_job(&scratch.path().join("bin").join(PROGRAM), scratch.path())?;

    single_crate(
        &scratch.path().join("polytope-user"),
        &url,
        "polytope",
        &["hilbert", "polyring", "clap", "serde", "petgraph"],
    )?;
    single_crate(
        &scratch.path().join("hilbert-user"),
        &url,
        "hilbert",
        &["polyring", "toric-var", "clap", "serde", "petgraph"],
    )?;
    println!("the archive, the installation and both single crates work");
    Ok(())
}

/// Cargo takes what it has built from another commit of the same repository for up to date.
fn forget_earlier_commits() -> Result<()> {
    let mut clean = cargo();
    clean.args(["clean", "--quiet", "--target-dir"]).arg(target().join("installed")).current_dir(root());
    for entry in fs::read_dir(root().join("crates"))? {
        clean.arg("--package").arg(entry?.file_name());
    }
    if target().join("installed").exists() { output(&mut clean).map(drop) } else { Ok(()) }
}

fn main_job(program: &Path, folder: &Path) -> Result<()> {
    output(Command::new(program).args(["example", "plane", "-o", "plane.toml"]).current_dir(folder))?;
    let text = output(Command::new(program).args(["generators", "plane.toml"]).current_dir(folder))?;
    ensure!(text.contains("93 minimal generators"), "{} printed:\n{text}", program.display());
    Ok(())
}

/// Runs the first example of a crate's README in a project that depends on that crate alone.
fn single_crate(folder: &Path, url: &str, name: &str, strangers: &[&str]) -> Result<()> {
    let readme = fs::read_to_string(root().join("crates").join(name).join("README.md"))?;
    let example = readme
        .split("```rust\n")
        .nth(1)
        .and_then(|rest| rest.split("```").next())
        .context("the README has no example")?;
    let body: Vec<&str> = example.lines().filter(|line| !line.starts_with("# ")).collect();
    fs::create_dir_all(folder.join("src"))?;
    fs::write(
        folder.join("src/main.rs"),
        format!("fn main() -> Result<(), Box<dyn std::error::Error>> {{\n{}\nOk(())\n}}\n", body.join("\n")),
    )?;
    let manifest = format!(
        "[package]\nname = \"user\"\nedition = \"2024\"\n\n[dependencies]\n{name} = {{ git = \"{url}\" }}\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest)?;
    output(
        cargo().args(["run", "--quiet", "--target-dir"]).arg(target().join("installed")).current_dir(folder),
    )?;
    let lock = fs::read_to_string(folder.join("Cargo.lock"))?;
    for stranger in strangers {
        ensure!(!lock.contains(&format!("name = \"{stranger}\"")), "{name} pulls in {stranger}");
    }
    Ok(())
}
