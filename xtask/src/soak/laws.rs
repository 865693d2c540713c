//! What must hold of the answers to one problem. A breach is an error of the type [`Finding`].

use anyhow::Result;
use serde_json::Value;

use super::case::Case;
use super::geometry::Guise;
use super::program::{Answer, Finding, Program};

/// The last two may refuse a base.
const METHODS: [&str; 4] = ["auto", "general", "torus", "cone"];

/// Relations are asked for up to this many generators, for gradings that are positive and that are not.
const RELATIONS_LIMIT: [usize; 2] = [14, 6];

struct Trial<'a> {
    case: &'a Case,
    program: &'a Program,
    is_plain: bool,
}

/// Puts a problem to the program in every guise that can express it. With `is_strict`, every problem
/// must end within the time limit, and not only a plain one.
pub(super) fn check(case: &Case, program: &Program, is_strict: bool) -> Result<()> {
    let trial = Trial { case, program, is_plain: is_strict || case.is_plain() };
    let mut guises: Vec<&Guise> = Vec::new();
    for guise in &case.geometry.guises {
        if let Some(file) = case.file(guise) {
            program.write(&format!("{}.toml", guise.name), &file)?;
            guises.push(guise);
        }
    }
    if case.is_cox_ring() { trial.cox_rings(&guises) } else { trial.algebras(&guises) }
}

impl Trial<'_> {
    fn cox_rings(&self, guises: &[&Guise]) -> Result<()> {
        let rings = self.in_each(guises, "cox", "--relations")?;
        let sizes = |ring: &Answer| ["generators", "relations"].map(|key| list(ring, key).len());
        agree("the sizes of a Cox ring differ", &rings, sizes)?;
        self.series(guises, "cox")?;
        rings.iter().try_for_each(|ring| self.verified(ring, ring.guise))
    }

    fn algebras(&self, guises: &[&Guise]) -> Result<()> {
        let guises = self.p_divisors(guises)?;
        let mut rings: Vec<Answer> = Vec::new();
        for guise in &guises {
            rings.extend(self.by_every_method(guise)?);
        }
        let Some(first) = rings.first() else { return Ok(()) };
        if first.guise == self.case.geometry.guises[0].name {
            for guise in guises.iter().filter(|guise| guise.reads_first) {
                self.verified(first, guise.name)?;
            }
        }
        let is_positive = self.case.is_positive();
        let is_small = list(first, "generators").len() <= RELATIONS_LIMIT[usize::from(!is_positive)];
        let presented = self.in_each(if is_small { &guises } else { &[] }, "generators", "--relations")?;
        if is_positive {
            agree("the degrees of generators differ", &rings, |ring| degrees(ring, "generators"))?;
            agree("the degrees of relations differ", &presented, |ring| degrees(ring, "relations"))?;
            self.pieces(&guises, first)?;
            self.series(if is_small { &guises } else { &[] }, "generators")?;
        }
        Ok(())
    }

    /// The guises in which this is known to be a p-divisor. None may deny it if one is.
    fn p_divisors<'a>(&self, guises: &[&'a Guise]) -> Result<Vec<&'a Guise>> {
        let mut verdicts: Vec<Answer> = Vec::new();
        for guise in guises {
            verdicts.extend(self.program.run(guise.name, "info", "", self.is_plain)?);
        }
        if let Some(refusal) = verdicts.iter().find(|verdict| verdict.json.is_null()) {
            return Err(refusal.finding("a sound file is refused").into());
        }
        agree("the guises differ on whether this is a p-divisor", &verdicts, |verdict| verdict.status == 0)?;
        let is_accepted = |guise: &&Guise| verdicts.iter().any(|v| v.guise == guise.name && v.status == 0);
        Ok(guises.iter().copied().filter(is_accepted).collect())
    }

    /// Each result passes `verify`, and that of the default method fails it without its last element.
    fn by_every_method(&self, guise: &Guise) -> Result<Vec<Answer>> {
        let mut rings: Vec<Answer> = Vec::new();
        for (index, method) in METHODS.iter().enumerate() {
            match self.program.run(guise.name, "generators", &format!("--method {method}"), self.is_plain)? {
                Some(ring) if ring.status == 0 => rings.push(ring),
                Some(refusal) if index < 2 => return Err(refusal.finding("a p-divisor is refused").into()),
                None if index == 0 => return Ok(rings),
                _ => {}
            }
        }
        for (index, ring) in rings.iter().enumerate() {
            if rings[..index].iter().all(|known| known.json["generators"] != ring.json["generators"]) {
                self.verified(ring, guise.name)?;
            }
        }
        if let Some((_, fewer)) =
            list(&rings[0], "generators").split_last().filter(|(_, fewer)| !fewer.is_empty())
        {
            self.program.write("fewer.json", &Value::from(fewer).to_string())?;
            let answer = self.program.run(guise.name, "verify", "fewer.json", self.is_plain)?;
            if let Some(answer) = answer.filter(|answer| answer.status != 1) {
                return Err(answer.finding("the last of the minimal generators is not needed").into());
            }
        }
        Ok(rings)
    }

    fn verified(&self, ring: &Answer, guise: &'static str) -> Result<()> {
        self.program.write("result.json", &ring.json.to_string())?;
        match self.program.run(guise, "verify", "result.json", self.is_plain)? {
            Some(answer) if answer.status != 0 => {
                let mut finding = answer.finding("`verify` rejects a result");
                finding.guises.push(ring.guise);
                finding.details += &format!("where result.json is from gencalc {}\n", ring.command);
                Err(finding.into())
            }
            _ => Ok(()),
        }
    }

    /// The guises agree on some pieces, and the lowest piece consists of generators.
    fn pieces(&self, guises: &[&Guise], ring: &Answer) -> Result<()> {
        let mut all = degrees(ring, "generators");
        all.sort_by_key(|degree| degree.iter().sum::<i64>());
        let (Some(lowest), Some(highest)) = (all.first(), all.last()) else { return Ok(()) };
        for degree in [lowest.clone(), lowest.iter().zip(highest).map(|(a, b)| a + b).collect()] {
            let entries: Vec<String> = degree.iter().map(i64::to_string).collect();
            let pieces = self.in_each(guises, "sections", &format!("--degree {}", entries.join(",")))?;
            agree("the dimensions of a piece differ", &pieces, |piece| list(piece, "sections").len())?;
            let count = all.iter().filter(|other| *other == lowest).count();
            if let Some(piece) =
                pieces.first().filter(|piece| degree == *lowest && list(piece, "sections").len() != count)
            {
                let mut finding =
                    piece.finding("the lowest piece has another dimension than it has generators");
                finding.guises.push(ring.guise);
                return Err(finding.into());
            }
        }
        Ok(())
    }

    /// Over the degrees of the generators, the numerators of the Hilbert series have the same coefficients in any
    /// basis of the degrees. A grading that is not positive has none.
    fn series(&self, guises: &[&Guise], verb: &str) -> Result<()> {
        let mut rings: Vec<Answer> = Vec::new();
        for guise in guises {
            rings.extend(self.program.run(guise.name, verb, "--hilbert-series", false)?);
        }
        let part = |ring: &Answer, key: &str| {
            ring.json["hilbert_series"][key].as_array().cloned().unwrap_or_default()
        };
        let poles = |ring: &Answer| {
            let mut poles: Vec<Vec<i64>> = part(ring, "denominator").iter().map(integers).collect();
            poles.sort();
            poles
        };
        rings.retain(|ring| ring.status == 0 && poles(ring) == degrees(ring, "generators"));
        let coefficients = |ring: &Answer| {
            let mut all: Vec<String> =
                part(ring, "numerator").iter().map(|term| term[1].to_string()).collect();
            all.sort();
            all
        };
        Ok(agree("the Hilbert series differ", &rings, coefficients)?)
    }

    /// The answers to a command that no guise may refuse.
    fn in_each(&self, guises: &[&Guise], verb: &str, flags: &str) -> Result<Vec<Answer>> {
        let mut answers: Vec<Answer> = Vec::new();
        for guise in guises {
            match self.program.run(guise.name, verb, flags, self.is_plain)? {
                Some(refusal) if refusal.status != 0 => {
                    return Err(refusal.finding("a sound problem is refused").into());
                }
                answer => answers.extend(answer),
            }
        }
        Ok(answers)
    }
}

fn agree<T: PartialEq + std::fmt::Debug>(
    law: &'static str,
    answers: &[Answer],
    value: impl Fn(&Answer) -> T,
) -> Result<(), Finding> {
    let Some(other) = answers.iter().find(|answer| value(answer) != value(&answers[0])) else {
        return Ok(());
    };
    let pair = [&answers[0], other];
    let line = |answer: &Answer| {
        format!("gencalc {} gives {:?}\n{}", answer.command, value(answer), answer.messages)
    };
    Err(Finding { law, guises: pair.map(|answer| answer.guise).into(), details: pair.map(line).concat() })
}

fn list<'a>(answer: &'a Answer, key: &str) -> &'a [Value] {
    answer.json[key].as_array().map_or(&[], Vec::as_slice)
}

fn integers(list: &Value) -> Vec<i64> {
    list.as_array().into_iter().flatten().filter_map(Value::as_i64).collect()
}

fn degrees(answer: &Answer, key: &str) -> Vec<Vec<i64>> {
    let mut degrees: Vec<Vec<i64>> =
        list(answer, key).iter().map(|element| integers(&element["degree"])).collect();
    degrees.sort();
    degrees
}
