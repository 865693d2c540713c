//! The table `[base]`.

use gencalc::{Base, Centre, StrictTransform};
use polyring::Reader;

use super::keys::{allow_inner, exceptional, new_name};
use super::{fan, ground, numbers, support};
use crate::document::{Field, Table};
use crate::error::Error;
use crate::warning::Warnings;

/// A type of base: its name, its keys, and how to read it.
struct Kind {
    name: &'static str,
    keys: &'static [&'static str],
    read: fn(Table<'_>, &Warnings) -> Result<Base, Error>,
}

const KINDS: [Kind; 7] = [
    Kind { name: "point", keys: &["type"], read: |_, _| Ok(Base::Point) },
    Kind {
        name: "projective",
        keys: &["type", "variables", "weights", "ample", "equations", "blowups"],
        read: projective,
    },
    Kind { name: "affine", keys: &["type", "variables", "equations", "blowups"], read: affine },
    Kind { name: "curve", keys: &["type", "variables", "equations"], read: curve },
    Kind {
        name: "toric",
        keys: &["type", "variables", "rays", "cones", "equations", "blowups"],
        read: toric,
    },
    Kind { name: "blowup", keys: &["type", "variables", "blowups"], read: blowup },
    Kind { name: "divisorial-fan", keys: fan::KEYS, read: divisorial_fan },
];

pub(super) fn read(field: Field<'_>, warnings: &Warnings) -> Result<Base, Error> {
    let table = field.table()?;
    // A misspelt `type` is reported as such, and not as a missing one.
    allow_inner(table, &KINDS.map(|kind| kind.keys).concat())?;
    let name = table.require("type")?;
    // `Projective` and `blow-up` can mean only one thing.
    let letters = |text: &str| text.to_lowercase().replace(['-', '_', ' '], "");
    let typed = letters(name.text()?);
    let index = KINDS.iter().position(|kind| letters(kind.name) == typed);
    let kind = &KINDS[index.map_or_else(|| name.choice("type of base", &KINDS.map(|kind| kind.name)), Ok)?];
    (kind.read)(table.allow(kind.keys)?, warnings)
}

fn projective(table: Table<'_>, warnings: &Warnings) -> Result<Base, Error> {
    if let Some(weights) = table.get("weights") {
        let ample = table.get("ample").map(numbers::degree).transpose()?;
        return modified(
            Base::weighted(variables(table)?, weights.each(numbers::degree)?, ample),
            table,
            warnings,
        );
    } else if let Some(ample) = table.get("ample") {
        return Err(ample.error("`ample` goes with `weights`"));
    } else if table.get("blowups").is_some() {
        return blowup(table, warnings);
    }
    let variables = variables(table)?;
    let equations = table.each("equations", |field| field.expression(&variables, Reader::polynomial))?;
    Ok(Base::Projective { variables, equations })
}

fn affine(table: Table<'_>, warnings: &Warnings) -> Result<Base, Error> {
    let variables = variables(table)?;
    if table.get("blowups").is_some() {
        return centres(table, &variables, warnings).map(|centres| Base::affine_blowup(variables, centres));
    }
    let equations = table.each("equations", |field| field.expression(&variables, Reader::polynomial))?;
    Ok(Base::Affine { variables, equations })
}

fn curve(table: Table<'_>, _: &Warnings) -> Result<Base, Error> {
    let variables = variables(table)?;
    let equations = table.each("equations", |field| field.expression(&variables, Reader::polynomial))?;
    Ok(Base::curve(variables, equations))
}

fn toric(table: Table<'_>, warnings: &Warnings) -> Result<Base, Error> {
    let variables = variables(table)?;
    let rays = table
        .require("rays")?
        .each(|ray| numbers::entries(ray)?.into_iter().map(Field::integer).collect())?;
    let cones = table.require("cones")?.each(|cone| cone.each(|name| name.choice("variable", &variables)))?;
    modified(Base::Toric { variables, rays, cones }, table, warnings)
}

/// A toric base with the blow-ups or the equations of its table, if there are any.
fn modified(ambient: Base, table: Table<'_>, warnings: &Warnings) -> Result<Base, Error> {
    if table.get("blowups").is_some() {
        let centres = centres(table, ambient.variables(), warnings)?;
        return Ok(Base::toric_blowup(ambient, centres));
    }
    let equations =
        table.each("equations", |field| field.expression(ambient.variables(), Reader::polynomial))?;
    Ok(if equations.is_empty() { ambient } else { ambient.subvariety(equations) })
}

fn blowup(table: Table<'_>, warnings: &Warnings) -> Result<Base, Error> {
    let variables = variables(table)?;
    let centres = centres(table, &variables, warnings)?;
    if centres.iter().any(|(_, centre)| matches!(centre, Centre::Ideal(_))) {
        return Ok(Base::toric_blowup(Base::Projective { variables, equations: Vec::new() }, centres));
    }
    Ok(Base::Blowup { variables, centres })
}

fn centres(
    table: Table<'_>,
    variables: &[String],
    warnings: &Warnings,
) -> Result<Vec<(String, Centre)>, Error> {
    if let Some(equations) = table.get("equations") {
        return Err(
            equations.error("only the whole space can be blown up, so give either `equations` or `blowups`")
        );
    }
    let mut names: Vec<String> = Vec::new();
    table.require("blowups")?.each(|field| {
        let entry = field.table()?.allow(&["name", "point", "meet", "ideal"])?;
        let name = new_name(entry.require("name")?, &[variables, &names].concat())?;
        let centre = match (entry.get("point"), entry.get("meet"), entry.get("ideal")) {
            (Some(point), None, None) => {
                numbers::entries(point)?;
                Centre::at(ground::point(point, warnings)?)
            }
            (None, Some(pair), None) => meet(pair, variables, &names)?,
            (None, None, Some(ideal)) => {
                Centre::Ideal(ideal.each(|f| f.expression(variables, Reader::polynomial))?)
            }
            _ => return Err(field.error("a blow-up needs either a `point`, a `meet` or an `ideal`")),
        };
        names.push(name.clone());
        Ok((name, centre))
    })
}

fn divisorial_fan(table: Table<'_>, warnings: &Warnings) -> Result<Base, Error> {
    let line = || Base::Projective { variables: vec!["x".to_owned(), "y".to_owned()], equations: Vec::new() };
    let quotient = table.get("quotient").map_or_else(|| Ok(line()), |field| read(field, warnings))?;
    fan::read(table, quotient, warnings)
}

fn meet(pair: Field<'_>, variables: &[String], names: &[String]) -> Result<Centre, Error> {
    let [mut first, mut second] = pair.list()?[..] else {
        return Err(pair.error("`meet` takes two divisors, of which the first is exceptional"));
    };
    if exceptional(first, names).is_none() && exceptional(second, names).is_some() {
        (first, second) = (second, first);
    }
    let other = match exceptional(second, names) {
        Some(index) => StrictTransform::Exceptional(index),
        None => StrictTransform::Hypersurface(support::curve(second, variables, names)?),
    };
    Ok(Centre::Meet(first.choice("exceptional divisor", names)?, other))
}

pub(super) fn variables(table: Table<'_>) -> Result<Vec<String>, Error> {
    let mut names: Vec<String> = Vec::new();
    for field in table.require("variables")?.list()? {
        names.push(new_name(field, &names)?);
    }
    Ok(names)
}
