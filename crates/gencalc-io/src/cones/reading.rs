//! Finds and reads the files of a cone.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use hilbert::formats::four_ti_two::Project;
use hilbert::formats::{Diagnostic, normaliz};

use crate::error::Error;
use crate::source::Source;
use crate::warning::Warnings;

/// The file itself, or else the one input file of the project with this name.
pub(super) fn locate(path: &Path) -> Result<PathBuf, Error> {
    let with = |ending: &str| {
        let mut name = path.as_os_str().to_owned();
        name.push(ending);
        PathBuf::from(name)
    };
    let found: Vec<PathBuf> =
        [".in", ".mat", ".lat"].map(with).into_iter().filter(|file| file.is_file()).collect();
    match &found[..] {
        _ if path.is_file() || path == Path::new("-") => Ok(path.to_owned()),
        [] => Ok(path.to_owned()),
        [only] => Ok(only.clone()),
        [first, second, ..] => {
            Err(Error::input(format!("both {} and {} exist", first.display(), second.display()))
                .with_help("name the file with its ending"))
        }
    }
}

fn parse<T>(source: &Source, reader: impl FnOnce(&str) -> Result<T, Diagnostic>) -> Result<T, Error> {
    reader(source.text()).map_err(|error| source.error(error.span, error.message))
}

pub(super) fn read_normaliz(source: &Source, warnings: &Warnings) -> Result<normaliz::Input, Error> {
    let input = parse(source, normaliz::read)?;
    for warning in &input.warnings {
        warnings.add(source.error(warning.span.clone(), warning));
    }
    Ok(input)
}

/// The input, and whether it is a project of 4ti2.
pub(super) fn read(path: &Path, warnings: &Warnings) -> Result<(normaliz::Input, bool), Error> {
    let source = Source::read(path)?;
    let mut project = match path.extension().and_then(OsStr::to_str).map(str::to_lowercase).as_deref() {
        Some("mat") => parse(&source, Project::from_mat)?,
        Some("lat") => parse(&source, Project::from_lat)?,
        _ => return Ok((read_normaliz(&source, warnings)?, false)),
    };
    let sibling = |ending: &str| Some(path.with_extension(ending)).filter(|file| file.exists());
    let readers =
        [Project::with_sign, Project::with_rel, Project::with_rhs, Project::with_lb, Project::with_ub];
    for (ending, reader) in ["sign", "rel", "rhs", "lb", "ub"].into_iter().zip(readers) {
        if let Some(file) = sibling(ending) {
            project = parse(&Source::read(&file)?, |text| reader(project, text))?;
        }
    }
    if let Some(variable) = project.idle_bounds().first() {
        let message = format!("a bound on variable {} has no effect, given its sign", variable + 1);
        warnings.add(
            Error::input(message)
                .with_help("an upper bound needs the sign 1 in the .sign file, and a lower one -1"),
        );
    }
    Ok((project.system().into(), true))
}
