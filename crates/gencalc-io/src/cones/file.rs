//! A cone that was read, and the questions that it answers.

use std::path::Path;

use exact::{Control, Integer};
use hilbert::formats::normaliz;
use hilbert::{Method, PartialBasis, Solution, System, Vectors};

use super::basis::HilbertBasis;
use super::reading::{locate, read, read_normaliz};
use crate::error::{Error, ErrorKind};
use crate::source::Source;
use crate::warning::{Warning, Warnings};

/// A cone or a polyhedron, from a file or from a [`System`].
#[derive(Clone, Debug)]
pub struct ConeFile {
    input: normaliz::Input,
    warnings: Vec<Warning>,
    is_project: bool,
}

impl ConeFile {
    /// Reads a Normaliz file, a 4ti2 file with its companions, or either by its name without an ending.
    /// `-` is a Normaliz file on standard input.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        if path.as_ref().extension().is_some_and(|ending| ending == "toml" || ending == "json") {
            let message = format!(
                "{} is a problem file, and `gencalc hilbert` finds Hilbert bases of cones",
                path.as_ref().display()
            );
            return Err(Error::input(message)
                .with_help("for the Hilbert series of a ring, use `gencalc generators --hilbert-series`"));
        }
        let warnings = Warnings::default();
        let (input, is_project) = read(&locate(path.as_ref())?, &warnings)?;
        Ok(Self { input, warnings: warnings.into_vec(), is_project })
    }

    /// Reads the content of a Normaliz file, which messages will call `name`.
    pub fn parse(name: &str, content: impl AsRef<[u8]>) -> Result<Self, Error> {
        let warnings = Warnings::default();
        let input = read_normaliz(&Source::decode(name, content.as_ref())?, &warnings)?;
        Ok(Self { input, warnings: warnings.into_vec(), is_project: false })
    }

    /// What in the file is passed over.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The same without the remark on the file's goals, for a caller that has its own.
    pub fn warnings_on_data(&self) -> &[Warning] {
        &self.warnings[..self.warnings.len() - usize::from(self.input.has_other_goals)]
    }

    /// Changes the settings of its system, such as [`System::symmetry`].
    #[must_use]
    pub fn configured(mut self, change: impl FnOnce(System) -> System) -> Self {
        self.input.system = change(self.input.system);
        self
    }

    /// Whether it is a 4ti2 project with right-hand sides, whose answer has the files of `zsolve`.
    pub fn is_for_zsolve(&self) -> bool {
        self.is_project && self.input.system.is_inhomogeneous()
    }

    /// Its Hilbert basis.
    pub fn solve(self, method: Method, control: &Control) -> Result<HilbertBasis, Error> {
        let solution = self.input.system.clone().method(method).solve(control).map_err(failure)?;
        Ok(self.answer(solution))
    }

    /// The same, while `partial` shows what is proved so far.
    pub fn solve_watched(
        &self,
        method: Method,
        control: &Control,
        partial: &PartialBasis,
    ) -> Result<HilbertBasis, Error> {
        Ok(self.answer(
            self.input.system.clone().method(method).solve_watched(control, partial).map_err(failure)?,
        ))
    }

    /// A solution or a part of one, ready to be written.
    pub fn answer(&self, solution: Solution) -> HilbertBasis {
        HilbertBasis { input: self.input.clone(), solution }
    }

    /// The lattice points of the polytope, for inhomogeneous input; otherwise those of degree 1 for the
    /// file's `grading`, at the height of its `polytope`, or for the implicit grading, with all coordinates.
    pub fn lattice_points(self, method: Method, control: &Control) -> Result<Vectors, Error> {
        self.polytope().method(method).lattice_points(control).map_err(failure)
    }

    /// The same, while `partial` shows the points found so far as module generators.
    pub fn lattice_points_watched(
        self,
        method: Method,
        control: &Control,
        partial: &PartialBasis,
    ) -> Result<Vectors, Error> {
        self.polytope().method(method).lattice_points_watched(control, partial).map_err(failure)
    }

    /// The number of those points.
    pub fn count_lattice_points(self, method: Method, control: &Control) -> Result<Integer, Error> {
        self.polytope().method(method).count_lattice_points(control).map_err(failure)
    }

    /// A lattice point of the cone that is no sum of the file's generators, if there is one.
    pub fn missing_point(&self, control: &Control) -> Result<Option<Vec<Integer>>, Error> {
        self.input.system.missing_point(control).map_err(failure)
    }

    fn polytope(self) -> System {
        match (self.input.grading, self.input.system) {
            (Some(grading), system) if !system.is_inhomogeneous() => system.degree_one(grading),
            (_, system) => system,
        }
    }
}

fn failure(error: hilbert::Error) -> Error {
    use hilbert::Error::{
        NoGenerators, NoGrading, NotPolyhedron, NotPositive, Stopped, Unbounded, WrongLength,
    };
    match error {
        Stopped(stopped) => stopped.into(),
        WrongLength { .. } | NoGenerators => Error::input(error),
        NoGrading => Error::input(error)
            .with_help("give a `grading`, a `polytope`, `vertices` or inhomogeneous constraints"),
        NotPolyhedron | NotPositive => {
            Error::input(error).with_help("`cone_and_lattice` gives its normalisation")
        }
        Unbounded => {
            Error::input(error).with_help("its Hilbert basis and module generators describe them all")
        }
        _ => Error::new(ErrorKind::Limit, error),
    }
}

impl From<System> for ConeFile {
    fn from(system: System) -> Self {
        Self { input: system.into(), warnings: Vec::new(), is_project: false }
    }
}
