//! The description of a monoid or module of lattice points.

use exact::{Integer, Rational};

/// The algorithm. It changes the time taken, and never the answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Let both take turns, giving most of the time to the likelier winner.
    #[default]
    Auto,
    /// Cut by one half-space after another. Good for few constraints with small coefficients.
    Dual,
    /// Triangulate, and reduce the points of the simplices. Good for few rays.
    Primal,
}

/// A linear form with a right-hand side.
pub(crate) type Affine = (Vec<Integer>, Integer);

/// A cone or polyhedron in a lattice, as the intersection of all that is said about it.
///
/// A new system is the whole of Z^n: there is no implicit orthant. Calling a method again adds to what
/// it was given before. Calling [`vertices`](Self::vertices), [`offset`](Self::offset) or one of the
/// `affine_` methods, even with no rows, makes the system inhomogeneous.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct System {
    pub(crate) ambient: usize,
    pub(crate) inhomogeneous: bool,
    pub(crate) rays: Option<Vec<Vec<Integer>>>,
    pub(crate) vertices: Option<Vec<Vec<Rational>>>,
    pub(crate) lattice: Option<Vec<Vec<Integer>>>,
    pub(crate) offset: Option<Vec<Integer>>,
    pub(crate) inequalities: Vec<Affine>,
    pub(crate) equations: Vec<Affine>,
    pub(crate) congruences: Vec<(Affine, Integer)>,
    /// Whether only the sums of the rays are meant, and not all lattice points of their cone.
    pub(crate) is_monoid: bool,
    pub(crate) method: Method,
    pub(crate) ignores_symmetry: bool,
    pub(crate) memory: Option<u64>,
    /// Coordinates of fixed sign, and the absolute values beyond which vectors are left out of the answer.
    pub(crate) truncation: Vec<(usize, Integer)>,
}

impl System {
    /// All of Z^`ambient`.
    pub fn new(ambient: usize) -> Self {
        Self { ambient, ..Self::default() }
    }

    /// Confines the points to the cone on these rays, or with [`vertices`](Self::vertices) to the
    /// polyhedron with this tail cone. A line is two opposite rays.
    pub fn rays(mut self, rows: Vec<Vec<Integer>>) -> Self {
        self.rays.get_or_insert_default().extend(rows);
        self
    }

    /// Confines the points to the convex hull of these, plus the cone on the [`rays`](Self::rays).
    pub fn vertices(mut self, points: Vec<Vec<Rational>>) -> Self {
        self.vertices.get_or_insert_default().extend(points);
        self.affine()
    }

    /// Confines the points to the group that these vectors generate, moved by the
    /// [`offset`](Self::offset).
    pub fn lattice(mut self, generators: Vec<Vec<Integer>>) -> Self {
        self.lattice.get_or_insert_default().extend(generators);
        self
    }

    /// Moves the [`lattice`](Self::lattice) so that it passes through this point. It replaces an
    /// earlier offset.
    pub fn offset(mut self, point: Vec<Integer>) -> Self {
        self.offset = Some(point);
        self.affine()
    }

    /// Requires `a . x >= 0` for each row `a`.
    pub fn inequalities(mut self, rows: Vec<Vec<Integer>>) -> Self {
        self.inequalities.extend(rows.into_iter().map(homogeneous));
        self
    }

    /// Requires `a . x = 0` for each row `a`.
    pub fn equations(mut self, rows: Vec<Vec<Integer>>) -> Self {
        self.equations.extend(rows.into_iter().map(homogeneous));
        self
    }

    /// Requires that `m` divides `a . x` for each pair `(a, m)`.
    pub fn congruences(mut self, rows: Vec<(Vec<Integer>, Integer)>) -> Self {
        self.congruences.extend(rows.into_iter().map(|(form, modulus)| (homogeneous(form), modulus)));
        self
    }

    /// Requires `a . x >= b` for each pair `(a, b)`.
    pub fn affine_inequalities(mut self, rows: Vec<(Vec<Integer>, Integer)>) -> Self {
        self.inequalities.extend(rows);
        self.affine()
    }

    /// Requires `a . x = b` for each pair `(a, b)`.
    pub fn affine_equations(mut self, rows: Vec<(Vec<Integer>, Integer)>) -> Self {
        self.equations.extend(rows);
        self.affine()
    }

    /// Requires that `m` divides `a . x - b` for each triple `(a, b, m)`.
    pub fn affine_congruences(mut self, rows: Vec<(Vec<Integer>, Integer, Integer)>) -> Self {
        self.congruences.extend(rows.into_iter().map(|(form, side, modulus)| ((form, side), modulus)));
        self.affine()
    }

    /// Chooses the algorithm.
    pub fn method(mut self, method: Method) -> Self {
        self.method = method;
        self
    }

    /// Whether to look for symmetries and use them, which is the default. It changes only the time taken.
    pub fn symmetry(mut self, is_used: bool) -> Self {
        self.ignores_symmetry = !is_used;
        self
    }

    /// Refuses an answer as soon as it is proved to need more bytes than this. The memory that a
    /// computation takes is not watched.
    pub fn memory_limit(mut self, bytes: u64) -> Self {
        self.memory = Some(bytes);
        self
    }

    /// Whether it describes a polyhedron rather than a cone.
    #[must_use]
    pub fn is_inhomogeneous(&self) -> bool {
        self.inhomogeneous
    }

    fn affine(mut self) -> Self {
        self.inhomogeneous = true;
        self
    }
}

fn homogeneous(form: Vec<Integer>) -> Affine {
    (form, Integer::default())
}
