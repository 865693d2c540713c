//! `gencalc hilbert`: a Hilbert basis, from the input files of Normaliz or 4ti2.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use gencalc_io::hilbert::formats::four_ti_two::zsolve_files;
use gencalc_io::{ConeFile, Error, HilbertBasis, hilbert};

use crate::output;
use crate::session::{Outcome, Session};

#[derive(Debug, Args)]
pub(crate) struct Hilbert {
    /// A Normaliz file (.in), a 4ti2 file (.mat or .lat, beside any .sign, .rel, .rhs, .lb and .ub), or the name of
    /// either without its ending; - reads a Normaliz file from standard input
    file: PathBuf,
    /// The algorithm; the result does not depend on it
    #[arg(long, value_enum, default_value_t)]
    method: Method,
    /// The form of the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Only the lattice points of the polytope, or those of degree 1 in the cone
    #[arg(long)]
    lattice_points: bool,
    /// Only the number of those points
    #[arg(long, requires = "lattice_points")]
    count: bool,
    /// Whether the generators give all lattice points of their cone; if not, print one and exit with 1
    #[arg(long, conflicts_with_all = ["lattice_points", "method"])]
    is_normal: bool,
    /// Do not look for symmetries; the basis does not depend on it
    #[arg(long)]
    no_symmetry: bool,
    #[arg(from_global)]
    memory_limit: Option<u64>,
    #[arg(from_global)]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum Method {
    /// Let both take turns until one is done
    #[default]
    Auto,
    /// Cut by one half-space after another
    Dual,
    /// Triangulate and reduce
    Primal,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum Format {
    /// Lists with headings
    #[default]
    Text,
    /// One object with a list for each part
    Json,
    /// A .gen file; any lines follow as a second matrix, or with -o go to a .msp file beside it
    Normaliz,
    /// A .hil file; any lines follow as a second matrix, or with -o go to a .zfree file beside it
    #[value(name = "4ti2")]
    FourTiTwo,
    /// The .zinhom, .zhom and .zfree files in a row, or with -o beside each other; 4ti2 means this for a .rhs
    Zsolve,
}

impl Hilbert {
    pub(crate) fn run(self, session: &Session) -> Result<Outcome, Error> {
        let file = ConeFile::read(&self.file)?;
        let memory = self.memory_limit.or_else(|| session.available_memory()).unwrap_or(u64::MAX);
        let file = file.configured(|system| system.symmetry(!self.no_symmetry).memory_limit(memory));
        session.warn(if self.lattice_points || self.is_normal {
            file.warnings_on_data()
        } else {
            file.warnings()
        });
        let method = match self.method {
            Method::Auto => hilbert::Method::Auto,
            Method::Dual => hilbert::Method::Dual,
            Method::Primal => hilbert::Method::Primal,
        };
        let format = match self.format {
            Format::FourTiTwo if file.is_for_zsolve() => Format::Zsolve,
            format => format,
        };
        if self.is_normal {
            let witness = file.missing_point(session.control())?;
            let entries = witness.map(|point| point.iter().map(ToString::to_string).collect::<Vec<_>>());
            return Ok(Outcome { status: entries.is_some().into(), text: format.verdict(entries) });
        } else if self.count {
            let count = file.count_lattice_points(method, session.control())?;
            let is_json = matches!(format, Format::Json);
            return Ok(
                if is_json { format!("{{\"count\": {count}}}\n") } else { format!("{count}\n") }.into()
            );
        }
        let partial = hilbert::PartialBasis::default();
        let (watched, input) = (partial.clone(), file.clone());
        session.on_stop(move |reason| {
            let proved = watched.proved();
            let text = if self.lattice_points {
                format.points(proved.module_generators())
            } else {
                in_a_row(format.files(&input.answer(proved)))
            };
            (format.incomplete(&text, reason.message()), reason.clone().and("the result is incomplete"))
        });
        if self.lattice_points {
            return Ok(format
                .points(&file.lattice_points_watched(method, session.control(), &partial)?)
                .into());
        }
        let mut files = format.files(&file.solve_watched(method, session.control(), &partial)?);
        let is_plain_file = |path: &PathBuf| path != Path::new("-") && (path.is_file() || !path.exists());
        let Some(path) = self.output.filter(is_plain_file) else { return Ok(in_a_row(files).into()) };
        let named =
            files.iter().position(|file| path.extension().is_some_and(|ending| ending == file.ending));
        let main = files.remove(named.filter(|&index| files[index].ending == "zhom").unwrap_or(0));
        for file in files {
            // A file from an earlier run must not go on claiming lines.
            let beside = path.with_extension(file.ending);
            if file.is_needed || beside.exists() {
                output::write(&file.text, Some(&beside))?;
            }
        }
        Ok(main.text.into())
    }
}

struct File {
    ending: &'static str,
    text: String,
    is_needed: bool,
}

fn in_a_row(files: Vec<File>) -> String {
    let texts = files.into_iter().filter(|file| file.is_needed).map(|file| file.text);
    texts.reduce(|all, text| all + &text).unwrap_or_default()
}

impl Format {
    fn files(self, basis: &HilbertBasis) -> Vec<File> {
        let file = |ending, text| File { ending, text, is_needed: true };
        let lines = |ending, text| File { ending, text, is_needed: !basis.solution().lineality().is_empty() };
        let both = |(generators, rest), ending| vec![file("", generators), lines(ending, rest)];
        match self {
            Self::Text => vec![file("", basis.text())],
            Self::Json => vec![file("", basis.json())],
            Self::Normaliz => both(basis.normaliz(), "msp"),
            Self::FourTiTwo => both(basis.four_ti_two(), "zfree"),
            Self::Zsolve => {
                let [points, steps, free] = zsolve_files(basis.solution());
                vec![file("zinhom", points), file("zhom", steps), lines("zfree", free)]
            }
        }
    }

    /// The mark comes first, so that no program takes a matrix for a whole one.
    fn incomplete(self, text: &str, reason: &str) -> String {
        match self {
            Self::Json => {
                text.replacen('{', &format!("{{\n  \"complete\": false,\n  \"stopped\": {reason:?},"), 1)
            }
            _ => format!("Incomplete ({reason}): these vectors are proved, and there may be more.\n{text}"),
        }
    }

    fn points(self, points: &hilbert::Vectors) -> String {
        let (count, width) = (points.len(), points.dimension());
        match self {
            Self::Text => format!("Lattice points: {count}\n{}", points.to_text("  ", ' ', "\n")),
            Self::Json => {
                let rows = points.to_text("\n    [", ',', "],");
                format!("{{\n  \"lattice_points\": [{}\n  ]\n}}\n", rows.trim_end_matches(','))
            }
            Self::Normaliz => format!("{count}\n{width}\n{}", points.to_text("", ' ', "\n")),
            Self::FourTiTwo | Self::Zsolve => format!("{count} {width}\n{}", points.to_text("", ' ', "\n")),
        }
    }

    fn verdict(self, witness: Option<Vec<String>>) -> String {
        match (self, witness) {
            (Self::Json, None) => "{\"normal\": true}\n".to_owned(),
            (Self::Json, Some(point)) => {
                format!("{{\"normal\": false, \"witness\": [{}]}}\n", point.join(","))
            }
            (_, None) => "Yes: the generators give all lattice points of their cone.\n".to_owned(),
            (_, Some(point)) => format!(
                "No: this lattice point of the cone is no sum of the generators.\n  {}\n",
                point.join(" ")
            ),
        }
    }
}
