//! Serre's criterion: a scheme is normal if its singular set has codimension and grade at least two.

use std::sync::OnceLock;

use exact::{Arranged, Control, Integer, Stopped};
use itertools::Itertools;
use polyring::{Ideal, Polynomial};

use super::error::{EmbeddedError, SINGULAR};
use super::jacobian::{Jacobian, Tolerance};
use super::variety::{Ambient, EmbeddedVariety, Normality};

impl EmbeddedVariety {
    /// The projective variety with these equations, after checking that it is normal and connected.
    pub fn projective(
        variables: Vec<String>,
        equations: Vec<Polynomial>,
        control: &Control,
    ) -> Result<Self, EmbeddedError> {
        Self::new(Ambient::Projective, variables, equations, Normality::Check, control)
            .map_err(EmbeddedError::unplaced)
    }

    /// The affine variety with these equations, after checking that it is normal and equidimensional.
    pub fn affine(
        variables: Vec<String>,
        equations: Vec<Polynomial>,
        control: &Control,
    ) -> Result<Self, EmbeddedError> {
        Self::new(Ambient::Affine, variables, equations, Normality::Check, control)
            .map_err(EmbeddedError::unplaced)
    }

    /// Like [`projective`](Self::projective) or [`affine`](Self::affine), but the check can be left
    /// out, and a refusal [says where](EmbeddedError::NotNormalAt) normality fails.
    pub fn new(
        ambient: Ambient,
        variables: Vec<String>,
        mut generators: Vec<Polynomial>,
        normality: Normality,
        control: &Control,
    ) -> Result<Self, EmbeddedError> {
        let projective = ambient == Ambient::Projective;
        if let Some(i) = generators.iter().position(|f| projective && !f.is_homogeneous()) {
            return Err(EmbeddedError::InhomogeneousEquation(i));
        }
        control.begin("checking that the base is normal", None);
        generators.retain(|f| !f.is_zero());
        let ideal = Ideal::new(variables.len(), generators.clone(), control)?;
        let mut y = Self {
            variables,
            projective,
            dimension: 0,
            generators,
            ideal,
            complete_from: 0,
            is_cohen_macaulay: OnceLock::new(),
            irrelevant: Vec::new(),
        };
        y.dimension = match y.dimension_of(&y.ideal) {
            None => return Err(EmbeddedError::Degenerate("the empty set")),
            Some(0) => return Err(EmbeddedError::Degenerate("finitely many points")),
            Some(dimension) => dimension,
        };
        // Of dimension at least two, a Cohen-Macaulay graded ring is saturated, equidimensional and
        // connected, and holds all sections of O(d). A complete intersection is Cohen-Macaulay.
        let is_deep = y.generators.len() == y.codimension() || y.ideal.is_cohen_macaulay(control)?;
        if is_deep {
            y.is_cohen_macaulay = true.into();
        } else if projective {
            y.ideal = y.ideal.saturate_irrelevant(control)?;
            let regularity = y.ideal.regularity(control)?;
            y.complete_from = if regularity.depth >= 2 { 0 } else { regularity.bound.max(1) };
        }
        if normality == Normality::Check {
            if let Some(set) = y.jacobian(Tolerance::Small, control).decide()?.first() {
                return Err(y.fault(SINGULAR, set));
            }
            if !is_deep {
                y.check_depth(control)?;
                if projective { y.check_connected(control)? } else { y.check_equidimensional(control)? }
            }
        }
        Ok(y)
    }

    /// The question whether the variety is smooth, up to some set.
    pub(super) fn jacobian<'a>(&'a self, tolerance: Tolerance, control: &'a Control) -> Jacobian<'a> {
        Jacobian::new(self, (&self.generators, &self.ideal), self.codimension(), tolerance, control)
    }

    /// A regular element that vanishes on the singular points, and on no component of the divisors of
    /// some others. There is one unless the variety is singular in codimension one.
    pub(super) fn through_singular_points(
        &self,
        others: &[Polynomial],
        control: &Control,
    ) -> Result<Option<Polynomial>, Stopped> {
        let passes = |g: &Polynomial| {
            let mut meetings = others.iter().map(|f| self.ideal.with(&[f.clone(), g.clone()], control));
            Ok(meetings.try_fold(true, |all, ideal| ideal.map(|ideal| all && self.is_small(&ideal)))?
                && self.is_regular(g, control)?)
        };
        let mut product = Polynomial::one(self.variables.len());
        for set in self.jacobian(Tolerance::Empty, control).decide()? {
            if !self.is_small(&set) {
                return Ok(None);
            }
            let pool =
                self.proper_part(&set).arranged_by_key(|f| (f.degree(), f.summands().len())).collect_vec();
            product = &product * &self.general_member(&pool, passes)?;
        }
        Ok(Some(product))
    }

    /// The grade of a closed set is at least two if, for one f that vanishes on it, f is regular and no
    /// associated prime of (f) contains that set.
    fn check_depth(&self, control: &Control) -> Result<(), EmbeddedError> {
        if self.dimension == 1 {
            return Ok(());
        }
        for set in self.jacobian(Tolerance::Empty, control).decide()? {
            let f = &self.regular_member(&set, control)?;
            let rest = self.ideal.saturate(f, control)?;
            if rest != self.ideal {
                let extra = self.ideal.quotient(&rest, control)?;
                return Err(self.fault("it has an embedded or a smaller component", &extra));
            }
            let section = self.cut(std::slice::from_ref(f), control)?;
            let larger = section.quotient(&set, control)?;
            if larger != section {
                return Err(self.fault("it has depth one", &section.quotient(&larger, control)?));
            }
        }
        Ok(())
    }

    /// Counts the sections of O as the forms of a high degree d that are divisible by xᵈ on Y.
    fn check_connected(&self, control: &Control) -> Result<(), EmbeddedError> {
        if self.complete_from == 0 {
            return Ok(());
        }
        let x = Polynomial::variable(self.variables.len(), self.coordinate());
        let rest = self.ideal.saturate(&x, control)?;
        if rest != self.ideal {
            return Err(self.fault("it has several components, and only some of them lie", &rest));
        }
        let multiples = self.cut(&[x.pow(self.complete_from as u32)], control)?;
        let [all, rest] =
            [&self.ideal, &multiples].map(|ideal| ideal.hilbert_series().function(self.complete_from));
        if all - rest != Integer::ONE {
            return Err(EmbeddedError::NotNormal("it has several components"));
        }
        Ok(())
    }

    /// Linking twice in a complete intersection leaves the components of top dimension.
    fn check_equidimensional(&self, control: &Control) -> Result<(), EmbeddedError> {
        let link = self.complete_intersection(control)?;
        let top = link.quotient(&link.quotient(&self.ideal, control)?, control)?;
        if top != self.ideal {
            return Err(
                self.fault("it has a component of lower dimension", &self.ideal.quotient(&top, control)?)
            );
        }
        Ok(())
    }

    /// A complete intersection of the same dimension that contains the variety.
    fn complete_intersection(&self, control: &Control) -> Result<Ideal, Stopped> {
        let pool = self.generators.iter().arranged_by_key(|f| (f.degree(), f.summands().len())).collect_vec();
        let mut link = Ideal::zero(self.variables.len());
        for _ in 0..self.codimension() {
            let cut = |f: &Polynomial| link.with(std::slice::from_ref(f), control);
            link = cut(&self.general_member(&pool, |f| Ok(cut(f)?.dimension() < link.dimension()))?)?;
        }
        Ok(link)
    }
}
