//! The vocabulary of an input file.

use super::kinds::Kind;

#[derive(Clone, Copy)]
pub(super) enum Keyword {
    /// A matrix or a vector follows.
    Data(Kind),
    Flag(Kind),
    Constraints {
        homogeneous: bool,
    },
    /// It asks for what is done anyway, or only for a way of doing it.
    Harmless,
    /// The same, with a number.
    Setting,
    Goal,
    Parameter,
    Polynomial,
}

const KEYWORDS: &[(Keyword, &[&str])] = &[
    (Keyword::Data(Kind::Cone), &["cone", "integral_closure", "extreme_rays"]),
    (Keyword::Data(Kind::ConeAndLattice), &["cone_and_lattice", "normalization"]),
    (Keyword::Data(Kind::Monoid), &["monoid"]),
    (Keyword::Data(Kind::OpenFacets), &["open_facets"]),
    (Keyword::Data(Kind::Subspace), &["subspace", "maximal_subspace"]),
    (Keyword::Data(Kind::Polytope), &["polytope"]),
    (Keyword::Data(Kind::ReesAlgebra), &["rees_algebra"]),
    (Keyword::Data(Kind::Vertices), &["vertices"]),
    (Keyword::Data(Kind::Polyhedron), &["polyhedron"]),
    (Keyword::Data(Kind::Lattice), &["lattice", "generated_lattice"]),
    (Keyword::Data(Kind::Saturation), &["saturation"]),
    (Keyword::Data(Kind::Offset), &["offset"]),
    (
        Keyword::Data(Kind::Inequalities),
        &["inequalities", "hyperplanes", "support_hyperplanes", "excluded_faces"],
    ),
    (Keyword::Data(Kind::StrictInequalities), &["strict_inequalities"]),
    (Keyword::Data(Kind::InhomInequalities), &["inhom_inequalities", "inhom_excluded_faces"]),
    (Keyword::Data(Kind::Equations), &["equations"]),
    (Keyword::Data(Kind::InhomEquations), &["inhom_equations"]),
    (Keyword::Data(Kind::Congruences), &["congruences"]),
    (Keyword::Data(Kind::InhomCongruences), &["inhom_congruences"]),
    (Keyword::Data(Kind::Signs), &["signs"]),
    (Keyword::Data(Kind::StrictSigns), &["strict_signs"]),
    (Keyword::Data(Kind::Dehomogenization), &["dehomogenization"]),
    (Keyword::Data(Kind::Grading), &["grading"]),
    (Keyword::Data(Kind::Accessory), &["projection_coordinates", "gb_weight"]),
    (Keyword::Data(Kind::Precomputed), &["hilbert_basis_rec_cone"]),
    (Keyword::Flag(Kind::Grading), &["total_degree"]),
    (Keyword::Flag(Kind::Nonnegative), &["nonnegative"]),
    (Keyword::Flag(Kind::NoOrthant), &["no_pos_orth_def"]),
    (Keyword::Constraints { homogeneous: false }, &["constraints"]),
    (Keyword::Constraints { homogeneous: true }, &["hom_constraints"]),
    (
        Keyword::Harmless,
        &[
            "HilbertBasis",
            "ModuleGenerators",
            "MaximalSubspace",
            "DualMode",
            "PrimalMode",
            "BigInt",
            "LongLong",
            "convert_equations",
            "no_coord_transf",
            "verbose",
            "list_polynomials",
            "no_empty_output",
            "Projection",
            "ProjectionFloat",
            "NoProjection",
            "Approximate",
            "BottomDecomposition",
            "NoBottomDec",
            "NoSubdivision",
            "KeepOrder",
            "NoLLL",
            "NoRelax",
            "NoGradingDenom",
        ],
    ),
    (Keyword::Setting, &["parallel_threads"]),
    (
        Keyword::Parameter,
        &[
            "nr_coeff_quasipol",
            "expansion_degree",
            "face_codim_bound",
            "block_size_hollow_tri",
            "decimal_digits",
            "gb_degree_bound",
            "gb_min_degree",
            "autom_codim_bound_vectors",
            "autom_codim_bound_mult",
        ],
    ),
    (Keyword::Polynomial, &["polynomial"]),
];

/// Input types of Normaliz that describe something other than the lattice points of a polyhedron.
const UNSUPPORTED: &[&str] = &[
    "lattice_ideal",
    "toric_ideal",
    "normal_toric_ideal",
    "number_field",
    "polynomial_equations",
    "polynomial_inequalities",
    "scale",
];

impl Keyword {
    /// The meaning of a word, or why it is refused. Goals are capitalised, and have no data.
    pub(super) fn of(name: &str, has_data: bool) -> Result<Self, String> {
        if let Some((keyword, _)) = KEYWORDS.iter().find(|(_, names)| names.contains(&name)) {
            return Ok(*keyword);
        }
        if matches!(name, "rational_lattice" | "rational_offset") {
            return Err(format!(
                "the input type `{name}` is not supported, as results are integral; scale the coordinates by the common denominator"
            ));
        }
        if UNSUPPORTED.contains(&name) {
            return Err(format!("the input type `{name}` is not supported"));
        }
        let shown = &name[..name.len().min(40)];
        let known =
            KEYWORDS.iter().flat_map(|(keyword, names)| names.iter().map(move |name| (keyword, name)));
        let distances = known
            .filter(|(_, known)| known.len().abs_diff(shown.chars().count()) <= 2)
            .map(|(keyword, known)| (strsim::osa_distance(&shown.to_lowercase(), known), keyword, known));
        let near = distances.filter(|(distance, ..)| *distance <= 2).min_by_key(|(distance, ..)| *distance);
        let is_goal = name.starts_with(char::is_uppercase) && !has_data;
        match near {
            Some((_, keyword, known)) if !is_goal || matches!(keyword, Self::Flag(_)) => {
                Err(format!("unknown input type `{shown}`; did you mean `{known}`?"))
            }
            _ if is_goal => Ok(Self::Goal),
            _ => Err(format!("unknown input type `{shown}`")),
        }
    }
}

impl Kind {
    /// The usual keyword.
    pub(super) fn name(self) -> &'static str {
        let is_mine =
            |keyword: &Keyword| matches!(keyword, Keyword::Data(kind) | Keyword::Flag(kind) if *kind == self);
        KEYWORDS.iter().find(|(keyword, _)| is_mine(keyword)).map_or("", |(_, names)| names[0])
    }
}
