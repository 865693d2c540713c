//! The input types: the shape of their rows, and which of them go together.

/// What the rows of an item mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Cone,
    ConeAndLattice,
    Monoid,
    Subspace,
    Polytope,
    ReesAlgebra,
    Vertices,
    Polyhedron,
    Lattice,
    Saturation,
    Offset,
    Inequalities,
    StrictInequalities,
    InhomInequalities,
    Equations,
    InhomEquations,
    Congruences,
    InhomCongruences,
    Signs,
    StrictSigns,
    OpenFacets,
    Dehomogenization,
    Nonnegative,
    NoOrthant,
    /// A vector that has no bearing on the Hilbert basis.
    Grading,
    /// A vector that only other goals use.
    Accessory,
    /// A part of the answer, which is computed anew.
    Precomputed,
}

impl Kind {
    /// How much longer than the dimension a row is.
    pub(super) fn extra_columns(self) -> isize {
        match self {
            Self::Polytope | Self::ReesAlgebra => -1,
            Self::Vertices
            | Self::Polyhedron
            | Self::InhomInequalities
            | Self::InhomEquations
            | Self::Congruences => 1,
            Self::InhomCongruences => 2,
            _ => 0,
        }
    }

    pub(super) fn is_vector(self) -> bool {
        matches!(
            self,
            Self::Offset
                | Self::OpenFacets
                | Self::Signs
                | Self::StrictSigns
                | Self::Dehomogenization
                | Self::Grading
                | Self::Accessory
        )
    }

    /// Whether clearing the denominators of a row would change its meaning.
    pub(super) fn is_integral(self) -> bool {
        self.is_vector()
            || matches!(
                self,
                Self::ConeAndLattice
                    | Self::Monoid
                    | Self::ReesAlgebra
                    | Self::Lattice
                    | Self::StrictInequalities
                    | Self::Congruences
                    | Self::InhomCongruences
            )
    }

    pub(super) fn is_inhomogeneous(self) -> bool {
        matches!(
            self,
            Self::Vertices
                | Self::Polyhedron
                | Self::OpenFacets
                | Self::Offset
                | Self::StrictInequalities
                | Self::InhomInequalities
                | Self::InhomEquations
                | Self::InhomCongruences
                | Self::StrictSigns
                | Self::Dehomogenization
        )
    }

    /// Whether one file cannot have both kinds.
    pub(super) fn excludes(self, other: Self) -> bool {
        let both = |group: &[Self]| self != other && group.contains(&self) && group.contains(&other);
        let one_way = |a: Self, b: Self| match a {
            Self::Polytope | Self::ReesAlgebra => b == Self::Subspace || b.is_inhomogeneous(),
            Self::Dehomogenization => b.is_inhomogeneous(),
            Self::Monoid => !matches!(b, Self::Monoid | Self::Grading | Self::Accessory),
            Self::OpenFacets => !matches!(b, Self::Cone | Self::Vertices | Self::Grading),
            Self::Offset => b == Self::Offset,
            _ => false,
        };
        both(&[Self::Cone, Self::ConeAndLattice, Self::Polytope, Self::ReesAlgebra])
            || both(&[Self::Lattice, Self::Saturation, Self::ConeAndLattice])
            || one_way(self, other)
            || one_way(other, self)
    }
}
