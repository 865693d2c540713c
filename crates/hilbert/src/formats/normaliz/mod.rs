//! The `.in` files of Normaliz, in the old syntax and the new, and its matrix output files.

mod assembly;
mod constraints;
mod keywords;
mod kinds;
mod matrices;
mod open_facets;

use std::ops::Range;

use exact::{Integer, vector};

use super::scanner::Scanner;
use super::{Diagnostic, MAX_DIMENSION, MAX_ENTRIES, generators_file, lineality_file};
use crate::{Solution, System};
use assembly::Item;
use keywords::Keyword;
use kinds::Kind;

/// The goals that `gencalc hilbert` reaches with a flag.
const FLAGS: [(&str, &str); 5] = [
    ("LatticePoints", "--lattice-points"),
    ("Deg1Elements", "--lattice-points"),
    ("NumberLatticePoints", "--lattice-points --count"),
    ("IsIntegrallyClosed", "--is-normal"),
    ("WitnessNotIntegrallyClosed", "--is-normal"),
];

/// What a file asks for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Input {
    /// The cone or polyhedron, with Normaliz's implicit rules applied.
    pub system: System,
    /// What was ignored, or may not mean what it seems to.
    pub warnings: Vec<Diagnostic>,
    /// Whether the last warning is about goals other than the Hilbert basis.
    pub has_other_goals: bool,
    /// The form that `grading` or `total_degree` gives, or else the height of a `polytope`.
    pub grading: Option<Vec<Integer>>,
    /// Whether output has a homogenising coordinate beyond those of the file.
    appends_level: bool,
}

impl Input {
    /// The `.gen` file: the Hilbert basis, and then any module generators, marked by a last entry of 1.
    pub fn gen_file(&self, solution: &Solution) -> String {
        generators_file('\n', solution, self.appends_level)
    }

    /// The `.msp` file: a basis of the lineality lattice.
    pub fn msp_file(&self, solution: &Solution) -> String {
        lineality_file('\n', solution, self.appends_level)
    }
}

impl From<System> for Input {
    fn from(system: System) -> Self {
        Self { system, warnings: Vec::new(), has_other_goals: false, grading: None, appends_level: true }
    }
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    ambient: Option<usize>,
    items: Vec<Item>,
    /// The goals and parameters that are not acted on.
    ignored: Vec<(&'a str, Range<usize>)>,
    warnings: Vec<Diagnostic>,
}

/// Reads an input file.
///
/// Computation goals other than the Hilbert basis get one warning. An input type that is unknown, or
/// that describes anything but a monoid or a rational polyhedron in a lattice, is an error.
pub fn read(text: &str) -> Result<Input, Diagnostic> {
    let scanner = Scanner::new(text);
    let mut reader =
        Reader { scanner, ambient: None, items: Vec::new(), ignored: Vec::new(), warnings: Vec::new() };
    let is_new_style = reader.scanner.eat_word("amb_space");
    if is_new_style && !reader.scanner.eat_word("auto") {
        reader.ambient = Some(reader.scanner.dimension("the dimension of the ambient space")?);
    } else if !is_new_style && !reader.scanner.rest().starts_with(|c: char| c.is_ascii_digit()) {
        return Err(reader.scanner.expected("`amb_space`, or the size of a matrix"));
    }
    while !reader.scanner.rest().is_empty() {
        if is_new_style || !reader.scanner.word().is_empty() { reader.item() } else { reader.old_item() }?;
    }
    let Reader { ambient, items, ignored, mut warnings, .. } = reader;
    let ambient = ambient.filter(|_| !items.is_empty());
    let ambient =
        ambient.ok_or_else(|| Diagnostic::new(0..0, "the file has no generators and no constraints"))?;
    if let Some((_, span)) = ignored.first() {
        let names: Vec<&str> = ignored.iter().map(|(name, _)| *name).take(20).collect();
        let mut message = format!("only the Hilbert basis is computed; ignoring {}", names.join(", "));
        for (goal, flag) in FLAGS.iter().filter(|(goal, _)| ignored.iter().any(|(name, _)| name == goal)) {
            message += &format!("; for {goal}, use {flag}");
        }
        warnings.push(Diagnostic::new(span.clone(), message));
    }
    let appends_level = items.iter().all(|item| item.kind != Kind::Dehomogenization);
    let system = assembly::assemble(ambient, &items)?;

    let grading = match items.iter().find(|item| item.kind == Kind::Grading).map(|item| item.rows.first()) {
        Some(row) => Some(row.map_or(vec![Integer::ONE; ambient], |row| vector::clear_denominators(row).0)),
        None => {
            items.iter().find(|item| item.kind == Kind::Polytope).map(|_| vector::unit(ambient, ambient - 1))
        }
    };
    Ok(Input { system, grading, warnings, has_other_goals: !ignored.is_empty(), appends_level })
}

impl<'a> Reader<'a> {
    fn keyword(&mut self, what: &str) -> Result<(&'a str, Keyword, Range<usize>), Diagnostic> {
        let (start, name) = (self.scanner.position(), self.scanner.word());
        if name.is_empty() {
            return Err(self.scanner.expected(what));
        }
        self.scanner.advance(name.len());
        let span = self.scanner.since(start);
        let has_data = self.scanner.word().is_empty() && !self.scanner.rest().is_empty();
        match Keyword::of(name, has_data) {
            Ok(keyword) => Ok((name, keyword, span)),
            Err(message) => Err(Diagnostic::new(span, message)),
        }
    }

    /// An item that starts with its name.
    fn item(&mut self) -> Result<(), Diagnostic> {
        let (name, keyword, span) = self.keyword("an input type (is the number of rows before it right?)")?;
        match keyword {
            Keyword::Data(kind) => {
                let rows = self.data(kind, &span)?;
                self.items.push(Item { kind, span, rows });
            }
            Keyword::Constraints { homogeneous } => self.constraints(homogeneous, &span)?,
            Keyword::Flag(kind) => self.items.push(Item { kind, span, rows: Vec::new() }),
            Keyword::Harmless => {}
            Keyword::Setting => _ = self.scanner.integer("the value of the setting")?,
            Keyword::Goal => self.ignored.push((name, span)),
            Keyword::Parameter => {
                self.scanner.integer("the value of the parameter")?;
                self.ignored.push((name, span));
            }
            Keyword::Polynomial => {
                let end = self.scanner.rest().find(';');
                self.scanner.advance(
                    end.ok_or_else(|| Diagnostic::new(span.clone(), "the polynomial must end with `;`"))? + 1,
                );
                self.ignored.push((name, span));
            }
        }
        Ok(())
    }

    /// A matrix that starts with its size, and ends with its name.
    fn old_item(&mut self) -> Result<(), Diagnostic> {
        let rows = self.scanner.count("the number of rows", 0, MAX_ENTRIES)?;
        let width = self.scanner.count("the number of columns", 0, MAX_DIMENSION)?;
        self.scanner.reserve(rows, width)?;
        let rows = self.scanner.matrix(rows, width, |scanner| scanner.number("a number"))?;
        let (start, name) = (self.scanner.position(), self.scanner.word());
        if name.is_empty() {
            return Err(self.scanner.expected("the name of the matrix's input type"));
        }
        self.scanner.advance(name.len());
        let span = self.scanner.since(start);
        let kind = match Keyword::of(name, true).map_err(|message| Diagnostic::new(span.clone(), message))? {
            Keyword::Data(kind) if !kind.is_vector() || rows.len() == 1 => kind,
            _ => return Err(Diagnostic::new(span, format!("`{name}` does not take a matrix of this size"))),
        };
        self.adopt_width(kind, width, &span)?;
        self.items.push(Item { kind, span, rows });
        Ok(())
    }

    /// The length of the rows of this kind.
    fn width(&self, kind: Kind, span: &Range<usize>) -> Result<usize, Diagnostic> {
        let unknown = "with `amb_space auto`, a matrix in brackets must come first";
        let ambient = self.ambient.ok_or_else(|| Diagnostic::new(span.clone(), unknown))?;
        let width = ambient.checked_add_signed(kind.extra_columns());
        width
            .ok_or_else(|| Diagnostic::new(span.clone(), "this needs an ambient space of positive dimension"))
    }

    /// Checks the length of a row against the dimension, or learns the dimension from it.
    fn adopt_width(&mut self, kind: Kind, width: usize, span: &Range<usize>) -> Result<(), Diagnostic> {
        let implied =
            width.checked_add_signed(-kind.extra_columns()).filter(|&ambient| ambient <= MAX_DIMENSION);
        self.ambient = self.ambient.or(implied);
        let message = match self.ambient {
            None => format!("a row of this type cannot have {width} entries"),
            Some(_) if self.ambient == implied => return Ok(()),
            Some(ambient) => {
                format!(
                    "in dimension {ambient} a row of this type has {} entries, not {width}",
                    self.width(kind, span)?
                )
            }
        };
        Err(Diagnostic::new(span.clone(), message))
    }
}
