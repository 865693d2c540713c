//! A Hilbert basis, in each of the output formats.

use hilbert::formats::{four_ti_two, normaliz};
use hilbert::{Solution, Vectors};

/// The answer for a [`ConeFile`](crate::ConeFile).
#[derive(Clone, Debug)]
pub struct HilbertBasis {
    pub(super) input: normaliz::Input,
    pub(super) solution: Solution,
}

impl HilbertBasis {
    /// The vectors.
    pub fn solution(&self) -> &Solution {
        &self.solution
    }

    /// Lists with headings.
    pub fn text(&self) -> String {
        text(&self.solution)
    }

    /// One object with a list for each part.
    pub fn json(&self) -> String {
        json(&self.solution)
    }

    /// The `.gen` and `.msp` files of Normaliz.
    pub fn normaliz(&self) -> (String, String) {
        (self.input.gen_file(&self.solution), self.input.msp_file(&self.solution))
    }

    /// The `.hil` and `.zfree` files of 4ti2.
    pub fn four_ti_two(&self) -> (String, String) {
        (four_ti_two::hil_file(&self.solution), four_ti_two::zfree_file(&self.solution))
    }
}

fn text(solution: &Solution) -> String {
    let section = |title: &str, vectors: &Vectors| {
        let noun = if vectors.len() == 1 { "vector" } else { "vectors" };
        format!("{title}: {} {noun}\n{}", vectors.len(), vectors.to_text("  ", ' ', "\n"))
    };
    let mut sections = Vec::new();
    if solution.is_inhomogeneous() {
        sections.push(section("Module generators", solution.module_generators()));
        sections.push(section("Hilbert basis of the recession cone", solution.hilbert_basis()));
    } else {
        sections.push(section("Hilbert basis", solution.hilbert_basis()));
    }
    if !solution.lineality().is_empty() {
        sections.push(section("Lattice basis of the largest subspace", solution.lineality()));
    }
    sections.join("\n")
}

/// Written directly, since a basis may have millions of entries, each of any size.
fn json(solution: &Solution) -> String {
    let mut parts = vec![("hilbert_basis", solution.hilbert_basis()), ("lineality", solution.lineality())];
    if solution.is_inhomogeneous() {
        parts.push(("module_generators", solution.module_generators()));
    }
    let mut text = String::from("{");
    for (key, vectors) in parts {
        text += &format!("\n  \"{key}\": [");
        let mut rows = vectors.to_text("\n    [", ',', "],");
        rows.pop();
        // The longer part keeps its allocation, so that a large basis is not held twice.
        if rows.len() > text.len() {
            rows.insert_str(0, &text);
            text = rows;
        } else {
            text += &rows;
        }
        text += if vectors.is_empty() { "]," } else { "\n  ]," };
    }
    text.pop();
    text + "\n}\n"
}
