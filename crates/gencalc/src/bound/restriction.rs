//! The test that H⁰(F) generates ⊕ H⁰(F + Σ aⱼLⱼ) over the sections of free divisors Lⱼ.
//!
//! Let Z be a general member of |Lⱼ|. The claim holds on Y if it holds on Y without Lⱼ, holds on Z,
//! and H⁰(Y, F) → H⁰(Z, F) is onto. So it is enough to count sections on general complete
//! [intersections](Intersections).

use exact::prelude::*;
use exact::{Control, Integer};
use toric_var::{Cohomology, Divisor, Variety};

use super::intersections::Intersections;
use super::orthants::Test;
use crate::{Error, Proof};

/// The test, in the quickest form that the variety allows.
pub(super) enum Criterion<'a> {
    /// Sections of a tensor product are products of sections.
    Affine,
    /// The variety has a test of its own.
    Own(&'a dyn Variety),
    /// Forms of degrees that are not negative multiply onto all forms.
    Forms(&'a dyn Variety, &'a dyn Cohomology),
    Restriction(Intersections<'a>),
}

impl<'a> Criterion<'a> {
    pub(super) fn new(y: &'a dyn Variety, control: &'a Control) -> Result<Self, Error> {
        let zero = Divisor::zero(y.prime_names().len());
        if y.is_affine() {
            return Ok(Self::Affine);
        } else if y.multiplies_onto(&zero, &[]).is_some() {
            return Ok(Self::Own(y));
        }
        let cohomology = y
            .cohomology()
            .ok_or_else(|| Error::invalid("no bound on degrees is known for this kind of base"))?;
        if y.form_degree(&zero).is_some() {
            return Ok(Self::Forms(y, cohomology));
        }
        Intersections::new(y, cohomology, control).map(Self::Restriction)
    }

    pub(super) fn proof(&self) -> Proof {
        match self {
            Self::Affine => Proof::Affine,
            Self::Own(_) => Proof::CompleteIdeals,
            Self::Forms(..) => Proof::ProjectiveSpace,
            Self::Restriction(z) if z.y.dimension() == 1 => Proof::Curve,
            Self::Restriction(_) => Proof::Restriction,
        }
    }

    /// The degree of a free divisor, unless multiplication by its sections is always onto.
    pub(super) fn size(&self, free: &Divisor) -> Result<Option<Integer>, Error> {
        let size = match self {
            Self::Affine => Integer::ZERO,
            Self::Own(_) => Integer::ONE,
            Self::Forms(y, _) => y.form_degree(free).unwrap_or(0).into(),
            Self::Restriction(z) => z.degree(&[free])?,
        };
        Ok(Some(size).filter(Integer::is_positive))
    }

    /// For a divisor that generates on a projective variety, its h⁰ on a general complete intersection.
    /// On projective space the Euler characteristic serves, since h⁰ follows it on the whole orthant.
    pub(super) fn restricted_sections(&self, divisor: &Divisor, cuts: &[&Divisor]) -> Result<Integer, Error> {
        let control = &Control::new();
        match self {
            Self::Affine | Self::Own(_) => Ok(Integer::ONE),
            Self::Forms(y, _) if y.h0(divisor, control)? == 0 => Ok(Integer::ZERO),
            Self::Forms(_, y) => Ok(y.restricted_characteristic(divisor, cuts, control)?),
            Self::Restriction(z) if z.degree(cuts)?.is_zero() => Ok(Integer::ZERO),
            Self::Restriction(z) if cuts.len() == z.y.dimension() => z.degree(cuts),
            Self::Restriction(z) => z.most_sections(divisor, cuts),
        }
    }

    /// True only if the sections of `divisor` generate, for free divisors that all have a size.
    pub(super) fn generates(&self, divisor: &Divisor, free: &[&Divisor]) -> Result<bool, Error> {
        match self {
            Self::Affine => Ok(true),
            Self::Own(y) => Ok(y.multiplies_onto(divisor, free) == Some(true)),
            Self::Forms(y, _) => Ok(y.form_degree(divisor).is_some_and(|degree| degree >= 0)),
            Self::Restriction(z) => {
                Ok(z.curves_pass(divisor, &[], free)? && z.restrictions_are_onto(divisor, &[], free)?)
            }
        }
    }
}

impl Test for Criterion<'_> {
    fn size(&self, free: &Divisor) -> Result<Option<Integer>, Error> {
        self.size(free)
    }

    fn passes(&self, divisor: &Divisor, free: &[&Divisor]) -> Result<bool, Error> {
        self.generates(divisor, free)
    }

    fn is_empty(&self, divisor: &Divisor) -> Result<bool, Error> {
        Ok(match self {
            Self::Affine | Self::Own(_) => false,
            Self::Forms(y, _) => y.form_degree(divisor).is_some_and(i64::is_negative),
            Self::Restriction(z) if z.is_curve(&[]) => z.degrees_on_curve(divisor, &[])?.0.is_negative(),
            Self::Restriction(z) => z.y.h0(divisor, z.control)? == 0,
        })
    }
}
