//! A whole problem file.

use std::path::Path;

use exact::{Control, Matrix, NumberField};
use gencalc::{Base, Normality, Problem, Support, Term, WeightCone};

use super::divisors::Names;
use super::keys::{allow_inner, new_name};
use super::{base, ground, numbers, places};
use crate::document::{Document, Field, Table};
use crate::error::Error;
use crate::source::Source;
use crate::warning::{Warning, Warnings};

const KEYS: [&str; 10] = [
    "field",
    "section_ring",
    "weight_cone",
    "tail_cone",
    "base",
    "divisors",
    "terms",
    "names",
    "format_version",
    "$schema",
];

/// A problem file that has been read. Its geometry is checked by the calls that use it.
#[derive(Debug)]
pub struct ProblemFile {
    document: Document,
    ground: Option<NumberField>,
    base: Base,
    weights: Option<WeightCone>,
    terms: Vec<Term>,
    names: Names,
    /// For a section ring, the index of the name of each term's divisor.
    section_ring: Option<Vec<usize>>,
    generator_names: Vec<String>,
    warnings: Vec<Warning>,
    assumes_normal: bool,
}

impl ProblemFile {
    /// Reads a file in TOML or JSON, or standard input for `-`.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::new(Source::read(path.as_ref())?)
    }

    /// Reads the content of a file, which messages will call `name`.
    pub fn parse(name: &str, content: impl AsRef<[u8]>) -> Result<Self, Error> {
        Self::new(Source::decode(name, content.as_ref())?)
    }

    fn new(source: Source) -> Result<Self, Error> {
        let (document, warnings) = (Document::parse(source)?, Warnings::default());
        let root = document.root().table()?.check_version()?.allow(&KEYS)?;
        let ground = ground::read(root)?;
        let root = root.over(ground.as_ref());
        let base = base::read(root.require("base")?, &warnings)?;
        let (mut weights, names) = (weights(root, &warnings)?, Names::read(root, &base, &warnings)?);
        let mut terms = root.each("terms", |field| term(field, &names, &base, &warnings))?;
        let mut section_ring: Option<Vec<usize>> = None;
        if let Some(field) = root.get("section_ring") {
            if let Some(second) = root.get("terms") {
                return Err(second.error("give either `section_ring` or `terms`, not both"));
            }
            let (named, rank) = names.section_ring(field)?;
            let given =
                weights.get_or_insert_with(|| WeightCone::Weights(Matrix::identity(rank).into_rows()));
            if matches!(given, WeightCone::Weights(rows) | WeightCone::Tail(rows) if rows.iter().any(|row| row.len() != rank))
            {
                return Err(field.error(format!(
                    "there are {rank} divisors, so each generator of the cone needs {rank} entries"
                )));
            }
            terms.extend(named.iter().map(|(_, term)| term.clone()));
            section_ring = Some(named.into_iter().map(|(name, _)| name).collect());
        }
        let mut generator_names: Vec<String> = Vec::new();
        for field in root.each("names", Ok)? {
            generator_names.push(new_name(field, &generator_names)?);
        }
        let warnings = warnings.into_vec();
        Ok(Self {
            document,
            ground,
            base,
            weights,
            terms,
            names,
            section_ring,
            generator_names,
            warnings,
            assumes_normal: false,
        })
    }

    /// The names that the file gives to the first generators.
    pub(crate) fn generator_names(&self) -> &[String] {
        &self.generator_names
    }

    /// The divisors of `[divisors]`, by name.
    pub(crate) fn named_divisors(&self) -> impl Iterator<Item = (&String, &Support)> {
        self.names.names.iter().zip(&self.names.supports).take(self.names.defined)
    }

    /// For a section ring, its terms with the names of their divisors.
    pub(crate) fn named_terms(&self) -> Option<Vec<(&String, &Term)>> {
        Some(self.section_ring.as_ref()?.iter().map(|&i| &self.names.names[i]).zip(&self.terms).collect())
    }

    pub(crate) fn root(&self) -> Field<'_> {
        self.document.root().over(self.number_field())
    }

    /// Leaves out the test that a base given by equations is normal. Every result says so, and holds
    /// only if it is. Any other base is normal as it stands, and gets a warning.
    pub fn assume_normal(mut self) -> Self {
        let mut below = &self.base;
        while let Base::DivisorialFan(fan) = below {
            below = fan.quotient();
        }
        self.assumes_normal =
            !matches!(below, Base::Curve { .. }) && below.equations().iter().any(|f| !f.is_zero());
        if !self.assumes_normal {
            self.warnings
                .push(Error::input("`--assume-normal` has no effect: this base has no equations").into());
        }
        self
    }

    /// Whether results rest on the assumption that the base is normal.
    pub(crate) fn assumes_normal(&self) -> bool {
        self.assumes_normal
    }

    /// What in the file may not say what was meant.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The ground field, unless it is Q.
    pub fn number_field(&self) -> Option<&NumberField> {
        self.ground.as_ref()
    }

    /// The variety Y.
    pub fn base(&self) -> &Base {
        &self.base
    }

    /// Whether the file has only a base, and so asks for its Cox ring.
    pub fn is_bare(&self) -> bool {
        self.divisor_key().is_none()
    }

    /// The polyhedral divisor that the file describes.
    pub fn problem(&self, control: &Control) -> Result<Problem, Error> {
        let Some(weights) = &self.weights else {
            let missing = self
                .document
                .root()
                .error("the file has no `weight_cone` and no `tail_cone`, and is no `section_ring`");
            return Err(match self.is_bare() {
                true => missing.with_help("for the Cox ring of the base, use `gencalc cox`"),
                false => missing,
            });
        };
        self.problem_with(weights, &self.terms, control)
    }

    /// Another divisor on the file's base.
    pub(crate) fn problem_with(
        &self,
        weights: &WeightCone,
        terms: &[Term],
        control: &Control,
    ) -> Result<Problem, Error> {
        control.begin("checking the base", None);
        let normality = if self.assumes_normal { Normality::Assume } else { Normality::Check };
        let build = if self.section_ring.is_some() { Problem::section_ring } else { Problem::with_normality };
        build(&self.base, weights, terms, normality, control).map_err(|error| self.placed(&error))
    }

    /// Refuses a file with more than a base.
    pub(crate) fn require_bare(&self) -> Result<(), Error> {
        self.divisor_key().map_or(Ok(()), |field| {
            let error = field.error("a Cox ring has no use for weights or terms");
            Err(error.with_help("remove them, or use `gencalc generators`"))
        })
    }

    /// The rank of the class group of a base that must be a blown-up surface for some purpose.
    pub(crate) fn surface_rank(&self, purpose: &str) -> Result<usize, Error> {
        let dimension = |below: &Base| match below {
            Base::Toric { rays, .. } => rays.first().map(Vec::len),
            Base::Weighted { weights, .. } => weights.len().checked_sub(weights.first()?.len()),
            other => other.variables().len().checked_sub(1),
        };
        let rank = (self.base.variables().len() + self.base.centres().len()).saturating_sub(2);
        match &self.base {
            Base::Blowup { variables, .. } if variables.len() == 3 => Ok(rank),
            Base::ToricBlowup { below, .. } if dimension(below) == Some(2) => Ok(rank),
            _ => {
                let base = self.document.root().table()?.require("base")?;
                Err(base.error(format!("for {purpose}, the base must be a blown-up plane or toric surface")))
            }
        }
    }

    /// An error of the library, shown at the part of this file that it concerns.
    pub(crate) fn placed(&self, error: &gencalc::Error) -> Error {
        let named = self
            .named_terms()
            .map(|terms| terms.into_iter().map(|(name, _)| name.as_str()).collect::<Vec<&str>>());
        places::placed(self.document.root(), named.as_deref(), error)
    }

    fn divisor_key(&self) -> Option<Field<'_>> {
        let root = self.document.root().table().ok()?;
        ["section_ring", "weight_cone", "tail_cone", "terms"].iter().find_map(|key| root.get(key))
    }
}

fn weights(root: Table<'_>, warnings: &Warnings) -> Result<Option<WeightCone>, Error> {
    Ok(match (root.get("weight_cone"), root.get("tail_cone")) {
        (Some(cone), None) => Some(WeightCone::Weights(numbers::rays(cone, warnings)?)),
        (None, Some(cone)) => Some(WeightCone::Tail(numbers::rays(cone, warnings)?)),
        (Some(_), Some(second)) => {
            return Err(second.error("give either `weight_cone` or `tail_cone`, not both"));
        }
        (None, None) => None,
    })
}

fn term(field: Field<'_>, names: &Names, base: &Base, warnings: &Warnings) -> Result<Term, Error> {
    let table = allow_inner(field.table()?, &["divisor", "vertices"])?;
    let support = names.support(table.require("divisor")?, base, warnings)?;
    Ok(Term::new(support, numbers::points(table.require("vertices")?, warnings)?))
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::examples::EXAMPLES;

    #[test]
    fn mutated_files_are_read_or_refused() {
        let json = r#"{"weight_cone": [[1]], "base": {"type": "affine", "variables": ["t"]},
            "terms": [{"divisor": "t\u005e2", "vertices": [[0.5], ["1/3"]]}]}"#;
        let seeds: Vec<&str> = EXAMPLES.iter().map(|(_, text)| *text).chain([json; 4]).collect();
        let pieces: Vec<&str> =
            "[ ] { } , = \" ' # \n . / \\ - − “ é ² 0 9 e x ^ ( : nan [[ ]] \"\"\" 1e9999"
                .split(' ')
                .collect();
        let mut random = Rng::with_seed(1);
        let mut accepted: usize = 0;
        for _ in 0..10_000 {
            let mut bytes: Vec<u8> = random.choice(&seeds).unwrap().as_bytes().to_vec();
            for _ in 0..random.usize(1..4) {
                let start = random.usize(..bytes.len());
                let end = (start + random.usize(..4)).min(bytes.len());
                bytes.splice(start..end, random.choice(&pieces).unwrap().bytes());
            }
            match ProblemFile::parse("file", &bytes) {
                Ok(_) => accepted += 1,
                Err(error) => assert!(error.render(false).contains("error:")),
            }
        }
        assert!(accepted > 100, "the mutations leave too little to test the later stages");
    }
}
