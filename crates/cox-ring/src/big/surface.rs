//! A surface with big -K and all its negative curves, which give the dimension of every class.

use alg_var::{Class, Resolution, ToricBlowup};
use exact::{Control, Integer, vector};
use graded::Error;
use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::curves::Stage;
use crate::lattice::{Pairing, Slices, apply};

/// The largest coefficient of a linear form, which keeps its values within 64 bits.
const MAX_COEFFICIENT: u64 = 1 << 30;

/// The lattice vectors that the search for negative curves may look at before the other search has its turn.
const MOST_VECTORS: u64 = 3_000_000;
/// With more, the resolution may have far more negative curves than the surface has generators.
const FEW_RESOLVING_CURVES: usize = 12;

/// All classes are those of the minimal resolution.
#[derive(Clone, Debug)]
pub(crate) struct BigSurface {
    pub(super) resolution: Resolution,
    pub(super) pairing: Pairing,
    pub(super) anticanonical: Class,
    pub(super) curves: Vec<Class>,
    /// The intersection with each curve.
    pub(super) forms: Vec<Vec<i64>>,
    /// That with a multiple of the positive part of -K.
    pub(super) degree: Vec<i64>,
    /// Classes of square -2 that are orthogonal to K, to its positive part, to all curves below -2,
    /// and to the chains of (-2)-curves that meet those.
    pub(super) roots: Vec<Class>,
    /// The images on the given surface of the curves that are the only divisors in their classes there.
    rigid: FxHashSet<Class>,
}

fn narrow(form: &[Integer]) -> Option<Vec<i64>> {
    form.iter().map(|x| x.to_i64().filter(|x| x.unsigned_abs() < MAX_COEFFICIENT)).collect()
}

/// The minimal resolution of a surface, with its intersection form.
pub(super) fn resolved(x: &ToricBlowup, control: &Control) -> Result<Option<(Resolution, Pairing)>, Error> {
    let resolution = x.resolution(control).ok();
    control.check()?;
    Ok(resolution.and_then(|r| Pairing::of(r.smooth()).map(|pairing| (r, pairing))))
}

/// Whether the resolution adds so few curves that listing all negative ones is worth any wait.
fn is_mild(x: &ToricBlowup, resolution: &Resolution) -> bool {
    resolution.smooth().rank() <= x.rank() + FEW_RESOLVING_CURVES
}

/// The budget for a question that must be answered, if it can be.
fn ample_budget(x: &ToricBlowup, resolution: &Resolution) -> u64 {
    if is_mild(x, resolution) { u64::MAX } else { 10 * MOST_VECTORS }
}

/// Whether -K is big. That is decided, unless several centres lie on a base with a long resolution.
pub(crate) fn is_big(x: &ToricBlowup, control: &Control) -> Result<bool, Error> {
    let Some((resolution, pairing)) = resolved(x, control)? else { return Ok(false) };
    control.begin("deciding whether -K is big", Some(x.names().len() as u64));
    let mut stage = Stage::toric(resolution.smooth(), &pairing, ample_budget(x, &resolution), control);
    for _ in 1..x.names().len() {
        let Some(next) = stage.next(false)? else { return Ok(false) };
        stage = next;
        control.advance(1);
    }
    stage.budget = u64::MAX;
    Ok(x.names().is_empty() || stage.shown_big(false)?.is_some())
}

impl BigSurface {
    /// The surface, if its resolution has rank at least three, and its negative curves are found. Unless -K is known
    /// to be big, it has to be shown so with few lattice vectors.
    pub(crate) fn recognise(
        x: &ToricBlowup,
        is_known: bool,
        control: &Control,
    ) -> Result<Option<Self>, Error> {
        let Some((resolution, pairing)) = resolved(x, control)?.filter(|(r, _)| r.smooth().rank() >= 3)
        else {
            return Ok(None);
        };
        control.begin("finding the negative curves", Some(x.names().len() as u64));
        let budget = if is_known { ample_budget(x, &resolution) } else { MOST_VECTORS };
        let mut stage = Stage::toric(resolution.smooth(), &pairing, budget, control);
        for count in 1..=x.names().len() {
            let Some(next) = stage.next(count == x.names().len() && is_mild(x, &resolution))? else {
                return Ok(None);
            };
            stage = next;
            control.advance(1);
        }
        let (anticanonical, square) = (stage.anticanonical(), |c: &&Class| pairing.scaled(c, c));
        let mut low = stage.curves.iter().filter(|c| square(c) < -2).collect_vec();
        while let Some(next) = (stage.curves.iter()).find(|c| {
            square(c) == -2 && !low.contains(c) && low.iter().any(|other| pairing.scaled(c, other) > 0)
        }) {
            low.push(next);
        }
        let walls = low
            .iter()
            .map(|c| pairing.linear_form(c))
            .flat_map(|form| [vector::neg(&form), form])
            .collect_vec();
        let orthogonal =
            Slices::new(&pairing, &vector::clear_denominators(&stage.degrees()).0, &walls, u64::MAX);
        let Some(mut roots) = orthogonal.map(|mut all| all.classes(0, -2, control)).transpose()?.flatten()
        else {
            return Ok(None);
        };
        roots.retain(|root| pairing.scaled(root, root) == -2 && pairing.scaled(root, &anticanonical) == 0);
        let forms = stage.curves.iter().map(|c| narrow(&pairing.linear_form(c))).collect::<Option<_>>();
        let Some((forms, degree)) = forms.zip(narrow(&vector::clear_denominators(&stage.degrees()).0)) else {
            return Ok(None);
        };
        let curves = stage.curves;
        let mut surface = Self {
            resolution,
            pairing,
            anticanonical,
            curves,
            forms,
            degree,
            roots,
            rigid: FxHashSet::default(),
        };
        for curve in &surface.curves {
            let image = surface.resolution.push_forward(curve)?;
            if x.rank() == surface.pairing.rank || surface.h0_below(&image)? == 1 {
                surface.rigid.insert(image);
            }
        }
        Ok(Some(surface))
    }

    pub(crate) fn curve_count(&self) -> usize {
        self.curves.len()
    }

    /// Whether the given surface is smooth, and -K is ample on it.
    pub(crate) fn is_del_pezzo(&self) -> bool {
        self.curves.iter().all(|curve| self.dot(curve, curve) == -1)
    }

    pub(super) fn dot(&self, a: &Class, b: &Class) -> i128 {
        self.pairing.scaled(a, b)
    }

    /// Removes fixed curves until the class is nef. Each step lowers its degree, or is among curves with a
    /// negative definite matrix.
    fn h0(&self, mut class: Class) -> usize {
        while apply(&self.degree, &class) >= 0 {
            match self.forms.iter().position(|form| apply(form, &class) < 0) {
                Some(i) => class = &class - &self.curves[i],
                None => return 1 + self.dot(&class, &(&class + &self.anticanonical)) as usize / 2,
            }
        }
        0
    }

    /// The dimension of a class of the given surface.
    pub(crate) fn h0_below(&self, class: &Class) -> Result<usize, Error> {
        Ok(self.h0(self.resolution.pull_back(class)?))
    }

    /// Whether a class of the given surface has one divisor, and that is irreducible.
    pub(crate) fn is_rigid_curve(&self, class: &Class) -> bool {
        self.rigid.contains(class)
    }
}
