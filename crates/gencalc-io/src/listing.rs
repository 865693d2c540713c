//! A list of homogeneous elements with what is known about it: the result that most commands print.

use exact::{Integer, NumberField};
use gencalc::{
    Base, Findings, Generator, HilbertSeries, Method, Proof, RationalFunction, Relation, Ring, Step,
    Substitution, Support, Surface, Weight,
};
use polyring::Polynomial;

use crate::error::Error;
use crate::problem::ProblemFile;
use crate::surface::SurfaceReport;
use crate::table::counted;
use crate::warning::Warning;

/// What a result says if it rests on `--assume-normal`.
pub(crate) const ASSUMPTION: &str = "The base was assumed to be normal, and this holds only if it is";

/// What the elements are.
#[derive(Clone, Debug, Default)]
pub(crate) enum Claim {
    /// Some elements of an algebra, found before its computation was stopped.
    #[default]
    Stopped,
    /// The generators that a method ended with.
    Generators { complete: bool, minimal: bool, method: Method, proof: Option<Proof> },
    /// A basis of one piece, or its generators over H⁰(Y, O) where that is no field.
    Sections { degree: Weight, is_basis: bool },
}

/// Homogeneous elements of an algebra, with what is proved about them.
#[derive(Clone, Debug, Default)]
pub struct Listing {
    pub(crate) claim: Claim,
    pub(crate) field: Option<NumberField>,
    pub(crate) variables: Vec<String>,
    pub(crate) equations: Vec<Polynomial>,
    /// Where the variables are the canonical sections of divisors, the name of each divisor.
    pub(crate) divisors: Vec<String>,
    pub(crate) elements: Vec<Generator>,
    /// The last coordinates of a degree are residues modulo these numbers.
    pub(crate) torsion: Vec<Integer>,
    pub(crate) relations: Option<Vec<Relation>>,
    /// What an export sends the elements to, where that is not the elements themselves.
    pub(crate) substitution: Option<Substitution>,
    pub(crate) hilbert_series: Option<HilbertSeries>,
    pub(crate) dimension: Option<usize>,
    /// The names that the user gave to the first elements.
    pub(crate) given_names: Vec<String>,
    /// Which divisors K and H stand for.
    pub(crate) chosen: Vec<(&'static str, String)>,
    /// The named divisors that have an equation.
    pub(crate) abbreviations: Vec<(String, RationalFunction)>,
    pub(crate) steps: Vec<Step>,
    pub(crate) surface: Option<SurfaceReport>,
    /// What is known of a Cox ring whose search did not end.
    pub(crate) partial: Option<Findings>,
    pub(crate) assumes_normal: bool,
    pub(crate) stopped: Option<Error>,
    /// The flags whose work has not been done, without their dashes.
    pub(crate) not_done: Vec<&'static str>,
    pub(crate) warnings: Vec<Warning>,
}

impl Listing {
    /// No elements yet, on the base of this file.
    pub(crate) fn on(file: &ProblemFile) -> Self {
        let base = file.base();
        let variables = base.variables().to_vec();
        let below = if let Base::DivisorialFan(fan) = base { fan.quotient() } else { base };
        let equations = below.equations().iter().map(|f| f.resized(variables.len())).collect();
        let equation = |(name, support): (&String, &Support)| match support {
            Support::Polynomial(factors) if factors.iter().all(|(f, _)| !f.is_zero()) => {
                let powers = factors.iter().map(|(f, e)| (f.primitive(), i64::from(*e)));
                Some((name.clone(), RationalFunction::from_factors(variables.len(), powers)))
            }
            _ => None,
        };
        let abbreviations = file.named_divisors().filter_map(equation).collect();
        let (given_names, assumes_normal) = (file.generator_names().to_vec(), file.assumes_normal());
        let field = file.number_field().cloned();
        Self { field, variables, equations, abbreviations, given_names, assumes_normal, ..Self::default() }
    }

    /// Takes the place of the elements so far.
    pub(crate) fn set_ring(&mut self, ring: Ring) {
        let Ring { complete, minimal, method, proof, .. } = ring;
        self.dimension = ring.dimension;
        self.claim = Claim::Generators { complete, minimal, method, proof };
        (self.variables, self.equations, self.divisors) = (ring.variables, ring.equations, ring.divisors);
        (self.elements, self.torsion, self.steps) = (ring.generators, ring.torsion, ring.steps);
    }

    /// The variables in which the elements are written.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The ground field, unless it is Q.
    pub fn number_field(&self) -> Option<&NumberField> {
        self.field.as_ref()
    }

    /// The generators, or the sections.
    pub fn elements(&self) -> &[Generator] {
        &self.elements
    }

    /// The last coordinates of a degree are residues modulo these numbers.
    pub fn torsion(&self) -> &[Integer] {
        &self.torsion
    }

    /// Whether it is proved that the elements generate.
    pub fn is_complete(&self) -> bool {
        matches!(self.claim, Claim::Generators { complete: true, .. } | Claim::Sections { .. })
    }

    /// The relations, if they were asked for and are proved complete.
    pub fn relations(&self) -> Option<&[Relation]> {
        self.relations.as_deref()
    }

    /// The Hilbert series, if it was asked for.
    pub fn hilbert_series(&self) -> Option<&HilbertSeries> {
        self.hilbert_series.as_ref()
    }

    /// For the Cox ring of a blown-up surface, its negative curves and singularities.
    pub fn surface(&self) -> Option<&Surface> {
        self.surface.as_ref().map(|report| &report.surface)
    }

    /// The limit or the interruption that ended the computation before all that was asked for was done.
    pub fn stopped(&self) -> Option<&Error> {
        self.stopped.as_ref()
    }

    /// What in the request may not say what was meant.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The user's names, and then T1, T2 and so on, with a longer stem if such names are taken.
    pub fn names(&self) -> Vec<String> {
        let mut stem = "T".to_owned();
        while self
            .variables
            .iter()
            .chain(&self.given_names)
            .map(String::as_str)
            .chain(self.field.as_ref().map(NumberField::name))
            .any(|name| name.strip_prefix(&stem).is_some_and(|rest| rest.parse::<usize>().is_ok()))
        {
            stem.push('T');
        }
        let name = |i: usize| self.given_names.get(i).cloned().unwrap_or_else(|| format!("{stem}{}", i + 1));
        (0..self.elements.len()).map(name).collect()
    }

    /// What is proved and what is not, in a few sentences without the last full stop.
    pub fn summary(&self) -> String {
        let mut sentences = vec![self.claim()];
        if let Some(Findings { degree, is_infinite, .. }) = self.partial {
            sentences.extend(is_infinite.then(|| "The ring is not finitely generated".to_owned()));
            sentences.push(format!(
                "Among the forms of degree up to {degree}, they are just the minimal generators"
            ));
        }
        sentences.extend(self.assumes_normal.then(|| ASSUMPTION.to_owned()));
        sentences.extend(self.chosen.iter().map(|(name, divisor)| format!("Here {name} = {divisor}")));
        if !self.torsion.is_empty() {
            sentences
                .push(format!("A degree ends with residues modulo {}", itertools::join(&self.torsion, ", ")));
        }
        if !self.not_done.is_empty() {
            let mark = if self.is_complete() { "The result is INCOMPLETE, as this was not" } else { "Not" };
            sentences.push(format!("{mark} done: {}", self.flags_not_done()));
        }
        if self.not_done.contains(&"contract") {
            sentences.push("The elements belong to the surface before the contraction".to_owned());
        }
        sentences.join(". ")
    }

    fn flags_not_done(&self) -> String {
        itertools::join(self.not_done.iter().map(|flag| format!("--{flag}")), ", ")
    }

    /// Records why the computation ended early, and says in the message what that leaves.
    pub(crate) fn stop(&mut self, reason: &Error) {
        let left = match (self.is_complete(), self.flags_not_done()) {
            (true, flags) if flags.is_empty() => return,
            (true, flags) => format!("the generators are proved complete, but this was not done: {flags}"),
            (false, flags) if flags.is_empty() => "the result is incomplete".to_owned(),
            (false, flags) => format!("the result is incomplete, and this was not done: {flags}"),
        };
        self.stopped = Some(reason.clone().and(&left));
    }

    fn claim(&self) -> String {
        let count = self.elements.len();
        match &self.claim {
            Claim::Stopped => {
                format!("INCOMPLETE: {} found before the computation was stopped", counted(count, "element"))
            }
            Claim::Generators { complete: false, .. } => {
                format!("INCOMPLETE: {}, not proved to generate", counted(count, "element"))
            }
            Claim::Generators { minimal, proof, .. } => {
                let generators = counted(count, if *minimal { "minimal generator" } else { "generator" });
                let reason = proof.map_or_else(String::new, |proof| format!(" by {proof}"));
                format!(
                    "{generators}{}, proved complete{reason}",
                    if *minimal { "" } else { ", not minimised" }
                )
            }
            Claim::Sections { degree, is_basis: true } => {
                format!("The piece of degree {degree} has dimension {count}")
            }
            Claim::Sections { degree, .. } => {
                format!(
                    "The piece of degree {degree} has {} over the regular functions",
                    counted(count, "generator")
                )
            }
        }
    }
}
