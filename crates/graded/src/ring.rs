//! Results: a graded ring by generators and relations, with the argument behind it.

use exact::prelude::*;
use exact::{Integer, Number, NumberField};
use pdivisor::Weight;
use polyring::Polynomial;
use polyring::groebner::Powers;
use toric_var::RationalFunction;

use crate::{Method, Proof, Step};

/// The homogeneous element `function · χ^degree`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Generator {
    /// The degree.
    pub degree: Weight,
    /// A rational function in the base's variables.
    pub function: RationalFunction,
}

impl Generator {
    /// The element `function · χ^degree`.
    pub fn new(degree: Weight, function: RationalFunction) -> Self {
        Self { degree, function }
    }
}

/// A polynomial that vanishes on the generators.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Relation {
    /// The degree.
    pub degree: Weight,
    /// Each term as its coefficient and the ascending indices of its factors, with repetition. Over a
    /// number field its generator is a factor too, with the index [`FIELD`](Self::FIELD).
    pub terms: Vec<(Integer, Vec<usize>)>,
    field: Option<NumberField>,
}

impl Relation {
    /// The index of the generator of a number field among the factors of a [term](Self::terms).
    pub const FIELD: usize = usize::MAX;

    /// The relation with these terms, whose coefficients are made [primitive](Number::make_primitive).
    pub fn new(degree: Weight, summands: impl IntoIterator<Item = (Number, Vec<usize>)>) -> Self {
        let (mut coefficients, words): (Vec<Number>, Vec<Vec<usize>>) = summands.into_iter().unzip();
        Number::make_primitive(&mut coefficients);
        let field = coefficients.iter().find_map(Number::field).cloned();
        let mut terms: Vec<(Integer, Vec<usize>)> = Vec::with_capacity(words.len());
        for (coefficient, word) in coefficients.into_iter().zip(words) {
            if coefficient.field().is_none() {
                terms.extend(coefficient.into_integer().map(|c| (c, word)));
                continue;
            }
            let parts =
                coefficient.in_generator().into_iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
            terms.extend(parts.map(|(k, c)| (c, [word.clone(), vec![Self::FIELD; k]].concat())));
        }
        Self { degree, terms, field }
    }

    /// Each term as its coefficient in the ground field, and the ascending indices of its generators.
    pub fn summands(&self) -> impl Iterator<Item = (Number, &[usize])> {
        let length = |factors: &[usize]| factors.partition_point(|&i| i != Self::FIELD);
        let generator = self.field.as_ref().map_or(Number::ONE, NumberField::generator);
        let runs = self.terms.chunk_by(move |a, b| a.1[..length(&a.1)] == b.1[..length(&b.1)]);
        runs.map(move |run| {
            let word = &run[0].1[..length(&run[0].1)];
            (run.iter().map(|(c, all)| generator.pow((all.len() - word.len()) as u32).times(c)).sum(), word)
        })
    }

    /// The polynomial over the ground field, with one variable for each of this many generators.
    pub fn polynomial(&self, generator_count: usize) -> Polynomial {
        let monomial =
            |word: &[usize]| Powers::new(word.iter().map(|&i| (i, 1))).to_monomial(generator_count);
        Polynomial::from_summands(generator_count, self.summands().map(|(c, word)| (monomial(word), c)))
    }

    /// The polynomial, such as `T1*T4 - 2*T2^2`, given a name for each generator.
    pub fn display(&self, names: &[String]) -> String {
        let mut text = String::new();
        for (coefficient, factors) in self.summands() {
            let (sign, size) =
                if coefficient.is_negative() { (" - ", -coefficient) } else { (" + ", coefficient) };
            let power = |run: &[usize]| match run.len() {
                1 => names[run[0]].clone(),
                e => format!("{}^{e}", names[run[0]]),
            };
            let scalar = (factors.is_empty() || !size.is_one()).then(|| size.as_factor().to_string());
            let words: Vec<String> =
                scalar.into_iter().chain(factors.chunk_by(|a, b| a == b).map(power)).collect();
            text += if text.is_empty() { sign.trim_matches([' ', '+']) } else { sign };
            text += &words.join("*");
        }
        text
    }
}

/// A graded ring, by generators and, if they were asked for, relations.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ring {
    /// The variables in which the generators are written.
    pub variables: Vec<String>,
    /// The relations between the variables.
    pub equations: Vec<Polynomial>,
    /// Where the variables are the canonical sections of prime divisors, the name of each divisor.
    pub divisors: Vec<String>,
    /// The generators over the ground field, in an order that depends on the input alone.
    pub generators: Vec<Generator>,
    /// The last coordinates of a degree are residues modulo these numbers.
    pub torsion: Vec<Integer>,
    /// Whether it is proved that they generate.
    pub complete: bool,
    /// Whether it is proved that none can be dropped.
    pub minimal: bool,
    /// The method that ran.
    pub method: Method,
    /// The argument for completeness.
    pub proof: Option<Proof>,
    /// Minimal generators of the ideal of relations, proved complete.
    pub relations: Option<Vec<Relation>>,
    /// The Krull dimension, where it is known.
    pub dimension: Option<usize>,
    /// The steps, if they were asked for.
    pub steps: Vec<Step>,
}

impl Ring {
    /// A ring with proved minimal generators, and nothing else yet.
    pub fn proved(variables: &[String], generators: Vec<Generator>, method: Method, proof: Proof) -> Self {
        Self {
            variables: variables.to_vec(),
            equations: Vec::new(),
            divisors: Vec::new(),
            generators,
            torsion: Vec::new(),
            complete: true,
            minimal: true,
            method,
            proof: Some(proof),
            relations: None,
            dimension: None,
            steps: Vec::new(),
        }
    }
}

/// Whether some elements generate an algebra.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// They do.
    Generates,
    /// The element with this index is no section of its degree.
    NotASection(usize),
    /// They do not give this element of the algebra.
    Missing(Generator),
}

/// A verdict, with the extent of the check that relied on no bound.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verification {
    /// The verdict.
    pub verdict: Verdict,
    /// Every degree up to this level was filled from the definition of the algebra.
    pub level: Integer,
    /// The number of those degrees.
    pub degrees: usize,
    /// The highest level of a generator. Unless a level is asked for, the check goes past it if a
    /// fixed amount of work allows.
    pub last_generator: Integer,
    /// What the level of a degree is, in words.
    pub measure: String,
}

impl Verification {
    /// A verdict for which no degree has been filled yet.
    pub fn new(verdict: Verdict, last_generator: Integer, measure: String) -> Self {
        Self { verdict, level: Integer::ZERO, degrees: 0, last_generator, measure }
    }
}
