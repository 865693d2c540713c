//! Each command, as a call of `gencalc-io`. Nothing here touches Python.

use std::path::PathBuf;

use gencalc_io::gencalc::Weight;
use gencalc_io::{Candidates, ConeFile, Control, Error, Limits, Picture, ProblemFile, RingFile, Warning};

use crate::answer::{Answer, Rows};
use crate::settings::Settings;

/// A file to read, or else its content with the name that messages will use.
pub(crate) struct Input {
    pub(crate) name: PathBuf,
    pub(crate) content: Option<Vec<u8>>,
}

impl Input {
    fn open<T>(
        self,
        read: impl FnOnce(PathBuf) -> Result<T, Error>,
        parse: impl FnOnce(&str, Vec<u8>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        match self.content {
            Some(content) => parse(&self.name.to_string_lossy(), content),
            None => read(self.name),
        }
    }
}

pub(crate) struct Task {
    pub(crate) command: String,
    pub(crate) input: Input,
    pub(crate) settings: Settings,
}

impl Task {
    pub(crate) fn run(self, control: &Control, warn: &dyn Fn(&[Warning])) -> Result<Answer, Error> {
        match self.command.as_str() {
            "hilbert_basis" | "lattice_points" => self.on_cone(control, warn),
            "downgrade" => self.downgrade(control).map(Answer::Text),
            // The tests need a panic, on a thread that is not the call's own.
            "defect" => rayon::join(|| unreachable!("a defect on request"), || ()).0,
            _ => self.on_problem(control, warn),
        }
    }

    fn on_problem(self, control: &Control, warn: &dyn Fn(&[Warning])) -> Result<Answer, Error> {
        let Self { command, input, settings } = self;
        let mut file = input.open(ProblemFile::read, ProblemFile::parse)?;
        if settings.assume_normal {
            file = file.assume_normal();
        }
        warn(file.warnings());
        let (request, options) = (&settings.request, &settings.request.options);
        let listed = |listing: gencalc_io::Listing| {
            warn(listing.warnings());
            Answer::from(listing)
        };
        match command.as_str() {
            "generators" => file.generators(request, control).map(listed),
            "cox" => file.cox(request, control).map(listed),
            "sections" => file.sections(&Weight::new(settings.degree), control).map(listed),
            "info" => file.info(options, control).map(|info| Answer::Report((info.text(), info.json()))),
            "verify" => {
                let (name, content) = settings.candidates;
                let list = Input { name, content }.open(Candidates::read, Candidates::parse)?;
                let answer = file.verify(&list, settings.level.as_ref(), options, control)?;
                Ok(Answer::Report((answer.text(), answer.json())))
            }
            "plot" => {
                let picture = match (settings.slices, settings.no_generators) {
                    (true, _) => Picture::Slices,
                    (_, true) => Picture::Divisor,
                    _ => Picture::Generators,
                };
                file.plot(picture, options, control).map(Answer::Text)
            }
            "pdivisor" if file.is_bare() => file.cox_pdivisor(options, control).map(Answer::Text),
            "pdivisor" => file.pdivisor(options, control).map(Answer::Text),
            _ => Err(Error::input(format!("there is no command `{command}`"))),
        }
    }

    fn on_cone(self, control: &Control, warn: &dyn Fn(&[Warning])) -> Result<Answer, Error> {
        let memory = self.settings.memory_limit.or_else(Limits::available_memory).unwrap_or(u64::MAX);
        let file = self
            .input
            .open(ConeFile::read, ConeFile::parse)?
            .configured(|system| system.memory_limit(memory));
        let method = self.settings.cone_method;
        if self.command == "lattice_points" {
            warn(file.warnings_on_data());
            return Ok(Answer::Parts(vec![Rows::new(&file.lattice_points(method, control)?)]));
        }
        warn(file.warnings());
        let basis = file.solve(method, control)?;
        let solution = basis.solution();
        let module = solution.is_inhomogeneous().then(|| solution.module_generators());
        let parts = [solution.hilbert_basis(), solution.lineality()].into_iter().chain(module);
        Ok(Answer::Parts(parts.map(Rows::new).collect()))
    }

    fn downgrade(self, control: &Control) -> Result<String, Error> {
        let Settings { cone, request, .. } = self.settings;
        match cone {
            Some(cone) => {
                gencalc_io::downgrade(&cone, &request.options.subtorus.unwrap_or_default(), control)
            }
            None => self.input.open(RingFile::read, RingFile::parse)?.downgrade(control),
        }
    }
}
