//! Why equations are refused, and where.

use exact::{Number, Stopped};
use itertools::Itertools;
use polyring::{Ideal, Polynomial};
use toric_var::SectionsError;

use super::variety::EmbeddedVariety;

pub(super) const SINGULAR: &str = "it is singular in codimension one, or not reduced,";

const MODEL: &str = "; for the smooth model of the curve, give affine equations with type = \"curve\"";

/// The most characters that a message spends on equations.
const ROOM: usize = 300;

/// Why equations give no normal variety, or an ideal no divisor.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EmbeddedError {
    /// The equation with this index is no form.
    #[error("the equation is not homogeneous")]
    InhomogeneousEquation(usize),
    /// The equations have no solution, or finitely many.
    #[error("the equations define {0}, not a variety of positive dimension")]
    Degenerate(&'static str),
    /// The scheme is not a normal variety.
    #[error("the base is not a normal variety: {0}")]
    NotNormal(&'static str),
    /// The scheme is not a normal variety, for a reason that holds on a closed set.
    #[error("the base is not a normal variety: {reason} {place}{advice}")]
    #[non_exhaustive]
    NotNormalAt {
        /// What fails.
        reason: &'static str,
        /// The set, in words.
        place: String,
        /// Generators of an ideal of the set.
        locus: Vec<Polynomial>,
        /// What to do instead, if anything.
        advice: &'static str,
    },
    /// The subscheme with this index is no divisor.
    #[error("this is no divisor on the base: {1}")]
    NoDivisor(usize, &'static str),
    /// The variety is outside what can be computed with.
    #[error("this base cannot be used: {reason}")]
    #[non_exhaustive]
    Unsupported {
        /// What is in the way.
        reason: &'static str,
    },
    /// An object is beyond a limit on size.
    #[error(transparent)]
    TooLarge(SectionsError),
    /// The computation was cancelled.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

impl From<SectionsError> for EmbeddedError {
    fn from(error: SectionsError) -> Self {
        match error {
            SectionsError::Stopped(stopped) => stopped.into(),
            other => Self::TooLarge(other),
        }
    }
}

impl EmbeddedError {
    /// The error of a cone or a chart, with the advice that suits the variety below it.
    pub(super) fn on_curve(mut self, is_curve: bool) -> Self {
        if let Self::NotNormalAt { advice, .. } = &mut self {
            *advice = if is_curve { MODEL } else { "" };
        }
        self
    }

    pub(super) fn unplaced(self) -> Self {
        match self {
            Self::NotNormalAt { reason, .. } if reason.contains("several") => {
                Self::NotNormal("it has several components")
            }
            Self::NotNormalAt { reason, .. } => Self::NotNormal(reason.trim_end_matches(',')),
            other => other,
        }
    }
}

impl EmbeddedVariety {
    pub(super) fn fault(&self, reason: &'static str, set: &Ideal) -> EmbeddedError {
        let place = self.point(set).unwrap_or_else(|| self.equations_of(set));
        let is_model = self.dimension == 1 && self.dimension_of(set) == Some(0);
        let advice = if is_model { MODEL } else { "" };
        EmbeddedError::NotNormalAt { reason, advice, place, locus: set.basis().to_vec() }
    }

    /// The coordinates, if the set is one reduced point over the ground field.
    fn point(&self, set: &Ideal) -> Option<String> {
        if self.dimension_of(set) != Some(0) || set.basis().iter().any(|f| f.degree() > 1) {
            return None;
        }
        let n = self.variables.len();
        let value = |i: usize| set.normal_form(&Polynomial::variable(n, i)).value(&vec![Number::ONE; n]);
        Some(format!("at the point ({})", (0..n).map(value).join(if self.projective { " : " } else { ", " })))
    }

    fn equations_of(&self, set: &Ideal) -> String {
        let texts = self.proper_part(set).map(|f| format!("{} = ", f.display(&self.variables))).collect_vec();
        let mut length: usize = 0;
        let shown = texts.iter().take_while(|text| {
            length += text.len();
            length <= ROOM
        });
        let size = format!("a set of dimension {}", self.dimension_of(set).unwrap_or(0));
        match shown.map(String::as_str).collect_vec() {
            _ if texts.is_empty() => "everywhere".to_owned(),
            shown if shown.len() == texts.len() => format!("where {}0", shown.concat()),
            shown if shown.is_empty() => format!("on {size} and degree {}", set.hilbert_series().degree()),
            shown => format!("on {size} within {}0", shown.concat()),
        }
    }
}
