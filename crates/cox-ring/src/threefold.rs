//! Smooth threefolds with -K = 2A, where A is nef and big and contracts no divisor.
//!
//! The pairing (D, D′) = A·D·D′ is the intersection form on a general member of |A|, which is a del Pezzo
//! surface. From rank four on, a generator is an exceptional plane, with (A, E) = 1 and (E, E) = -1; a pencil,
//! with 2 and 0; or has the class A, 2A or A + E. If A³ = 1, it may also be A plus the class of another that moves.

use alg_var::{Class, ToricBlowup};
use exact::{Arrange, Control, vector};
use graded::Error;
use itertools::Itertools;

use crate::curve::{Curve, weight};
use crate::lattice::{Pairing, Slices};
use crate::limits::Limits;
use crate::pieces::Pieces;
use crate::rees::with_some_prime;

/// The theorem is stated from this rank on.
const LEAST_RANK: usize = 4;
/// The rank of a del Pezzo surface and its degree add up to this.
const RANK_AND_DEGREE: i128 = 10;

pub(crate) struct Threefold<'a> {
    x: &'a ToricBlowup,
    half: Class,
    pairing: Pairing,
    planes: Vec<Class>,
    pencils: Vec<Class>,
}

impl<'a> Threefold<'a> {
    /// Tests the hypotheses.
    pub(crate) fn recognise(x: &'a ToricBlowup, control: &Control) -> Result<Option<Self>, Error> {
        let canonical = x.canonical_class();
        if x.dimension() != 3 || x.rank() < LEAST_RANK || canonical.coordinates().iter().any(|k| k % 2 != 0) {
            return Ok(None);
        }
        let half = Class::from_coordinates(canonical.coordinates().iter().map(|k| -k / 2).collect());
        let Some(pairing) = x.intersections_on(&half, control)?.and_then(|matrix| Pairing::new(&matrix))
        else {
            return Ok(None);
        };
        // A is positive on the exceptional planes, and not negative on a curve outside its base locus.
        let degree = pairing.scaled(&half, &half);
        if degree <= 0 || !x.has_finite_base_locus(&half, control)? {
            return Ok(None);
        }
        let Some(mut slices) = Slices::new(&pairing, &pairing.linear_form(&half), &[], u64::MAX) else {
            return Ok(None);
        };
        // A divisor that A contracts meets the surface in conjugate roots, whose differences are orthogonal to all divisors.
        let conjugates = RANK_AND_DEGREE - degree - x.rank() as i128 + 1;
        for class in slices.classes(0, -2 * conjugates as i64, control)?.unwrap_or_default() {
            if !vector::is_zero(&weight(&class)) && x.h0(&class, control)? > 0 {
                return Ok(None);
            }
        }
        // An exceptional divisor has degree one, so that is the step of the slices.
        let mut of = |degree: i64, square: i64| -> Result<Vec<Class>, Error> {
            let all = slices.classes(degree, square, control)?.unwrap_or_default();
            Ok(all.into_iter().filter(|class| pairing.scaled(class, class) == i128::from(square)).collect())
        };
        let (planes, pencils) = (of(1, -1)?, of(2, 0)?);
        Ok((!x.names().is_empty()).then_some(Self { x, half, pairing, planes, pencils }))
    }

    /// Minimal generators.
    pub(crate) fn generators(&self, control: &Control) -> Result<Vec<Curve>, Error> {
        let (x, half) = (self.x, &self.half);
        let mut pieces = Pieces::new(x, None, control);
        pieces.level = self.pairing.linear_form(half);
        let mut classes = [self.planes.clone(), self.pencils.clone(), vec![half.clone(), half * 2]].concat();
        classes.extend(self.planes.iter().map(|plane| half + plane));
        // A class is added only for a generator, and a weak Fano threefold has finitely many.
        loop {
            classes.arrange_by_key(|class| (self.pairing.scaled(half, class), x.form_degree(class)));
            control.begin("filling classes", Some(classes.len() as u64));
            let (elements, outcome) = with_some_prime(x, Limits::NONE, control, |algebra| {
                classes.iter().try_for_each(|class| algebra.fill(class).map(|_| control.advance(1)))
            })?;
            outcome.map_err(Error::TooLarge)?;
            let generators =
                pieces.minimal_generators(&elements.into_iter().map(|e| e.class).collect_vec())?;
            let moving = generators.iter().filter(|g| self.pairing.scaled(&g.class, &g.class) >= 0);
            let further =
                moving.map(|g| half + &g.class).filter(|class| !classes.contains(class)).collect_vec();
            if further.is_empty() || self.pairing.scaled(half, half) > 1 {
                return Ok(generators);
            }
            classes.extend(further);
        }
    }
}
