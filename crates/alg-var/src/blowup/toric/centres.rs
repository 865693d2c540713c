//! Adding a centre, with the tests that its strict transform is a smooth subvariety.

use std::sync::Arc;

use exact::{Control, Number};
use polyring::{Ideal, Polynomial};
use toric_var::ToricVariety;

use super::space::{Site, ToricBlowup};
use super::subschemes::{is_smooth, saturated};
use super::subvariety::Subvariety;
use super::tower::Tower;
use crate::blowup::centre::{BlowupError, Centre, StrictTransform};
use crate::blowup::space::Blowup;

impl Blowup {
    /// The same variety, with projective space as a toric one.
    pub fn over_toric(&self) -> Result<ToricBlowup, BlowupError> {
        let space = ToricBlowup::new(ToricVariety::projective_space(self.variables.clone()))?;
        let mut centres = self.names.iter().zip(&self.centres);
        centres.try_fold(space, |space, (name, centre)| space.blow_up(name.clone(), centre, &Control::new()))
    }
}

impl ToricBlowup {
    /// The field over which the centres are given, unless that is Q.
    pub fn number_field(&self) -> Option<&exact::NumberField> {
        self.centres.iter().find_map(Centre::number_field)
    }

    /// Blows up one more centre, and gives its exceptional divisor a name.
    pub fn blow_up(mut self, name: String, centre: &Centre, control: &Control) -> Result<Self, BlowupError> {
        let site = match centre {
            Centre::Point(_) | Centre::AlgebraicPoint(_) => {
                self.at_point(&name, &centre.coordinates().unwrap_or_default())?
            }
            Centre::Meet(exceptional, other) => self.at_intersection(&name, *exceptional, other)?,
            Centre::Ideal(equations) => {
                let z = Subvariety::new(&self.base, equations, control)?;
                if z.transversal.len() == self.dimension() {
                    let point = self.only_point(&z, control)?;
                    return self.blow_up(name, &Centre::at(point), control);
                }
                self.is_clean &= self.meets_cleanly(&z, control)?;
                Site::Subvariety(Arc::new(z))
            }
        };
        self.names.push(name);
        self.centres.push(centre.clone());
        self.sites.push(site);
        (self.forms, self.counts, self.ideals) = Default::default();
        Ok(self)
    }

    fn at_point(&mut self, name: &str, point: &[Number]) -> Result<Site, BlowupError> {
        let tower = Tower::new(&self.base, point, name, self.names.len())?;
        for (site, earlier) in self.sites.iter().zip(&self.names) {
            match site {
                Site::Point(k, _) if self.towers[*k].is_at(point) => {
                    return Err(BlowupError::RepeatedPoint(earlier.clone()));
                }
                Site::Subvariety(z) if z.contains(point) => return Err(inside(earlier)),
                _ => {}
            }
        }
        self.towers.push(tower);
        Ok(Site::Point(self.towers.len() - 1, 0))
    }

    fn at_intersection(
        &mut self,
        name: &str,
        index: usize,
        other: &StrictTransform,
    ) -> Result<Site, BlowupError> {
        let place = |i: usize| match self.sites.get(i) {
            _ if self.dimension() != 2 => Err(BlowupError::NotASurface),
            Some(Site::Point(tower, k)) => Ok((*tower, *k)),
            _ => Err(BlowupError::UnknownExceptional),
        };
        let (tower, k) = place(index)?;
        let local = match other {
            StrictTransform::Exceptional(j) if place(*j)?.0 != tower => {
                return Err(BlowupError::NotOnePoint(0));
            }
            StrictTransform::Exceptional(j) => StrictTransform::Exceptional(place(*j)?.1),
            StrictTransform::Hypersurface(factors) => {
                let one = Polynomial::one(self.variables().len());
                let support = factors.iter().fold(one, |product, (f, _)| &product * f);
                self.toric().class_of(&support).ok_or(BlowupError::Inhomogeneous(0))?;
                StrictTransform::Hypersurface(vec![(self.towers[tower].local_form(&support), 1)])
            }
        };
        let taken = self.variables().to_vec();
        let Tower { local: space, members, .. } = &mut self.towers[tower];
        *space = space.clone().blow_up_advising(name.to_owned(), &Centre::Meet(k, local), &taken)?;
        members.push(self.names.len());
        Ok(Site::Point(tower, members.len() - 1))
    }

    /// The coordinates of a centre of dimension zero.
    fn only_point(&self, z: &Subvariety, control: &Control) -> Result<Vec<Number>, BlowupError> {
        if let Some(point) = z.point(&self.base)
            && self.point_ideal(&Tower::new(&self.base, &point, "", 0)?, control)?.basis() == z.ideal.basis()
        {
            return Ok(point);
        }
        Err(BlowupError::unsuitable(
            "the ideal is not that of one point with coordinates in the ground field",
        ))
    }

    pub(super) fn point_ideal(&self, tower: &Tower, control: &Control) -> Result<Ideal, exact::Stopped> {
        let n = self.variables().len();
        let units = Polynomial::product_of_variables(n, |i| !tower.zeros.contains(&i));
        Ideal::new(n, tower.equations(), control)?.saturate(&units, control)
    }

    /// The saturated ideal of a centre that is not infinitely near.
    pub(super) fn centre_ideal(&self, centre: usize, control: &Control) -> Result<Ideal, exact::Stopped> {
        match &self.sites[centre] {
            Site::Point(tower, _) => self.point_ideal(&self.towers[*tower], control),
            Site::Subvariety(z) => Ok(z.ideal.clone()),
        }
    }

    /// Whether a subvariety meets each earlier centre in nothing, or in a centre that is not later than that.
    /// Its strict transform is then its blow-up in smooth centres. It is also smooth if it is a curve, or if
    /// the other intersections are smooth and away from all further centres; else it is refused.
    fn meets_cleanly(&self, z: &Subvariety, control: &Control) -> Result<bool, BlowupError> {
        let ideals: Vec<Ideal> =
            (0..self.sites.len()).map(|i| self.centre_ideal(i, control)).collect::<Result<_, _>>()?;
        let mut is_clean = true;
        for (i, site) in self.sites.iter().enumerate() {
            let Site::Subvariety(w) = site else { continue };
            let both = [&z.equations[..], &w.equations].concat();
            let common = saturated(&self.base, &both, control)?;
            if common.basis() == z.ideal.basis() {
                return Err(inside(&self.names[i]));
            } else if common.is_unit() || ideals[..=i].iter().any(|ideal| ideal.basis() == common.basis()) {
                continue;
            }
            is_clean = false;
            if z.transversal.len() + 1 == self.dimension() {
                continue;
            }
            let mut is_apart = is_smooth(&self.base, &both, &common, control)?;
            for other in ideals.iter().enumerate().filter(|(j, _)| *j != i) {
                is_apart = is_apart && self.base.is_empty(&[&both, other.1.basis()].concat(), control)?;
            }
            if !is_apart {
                return Err(BlowupError::unsuitable(format!(
                    "the strict transform may be singular; blow up its intersection with the centre of {0} before {0}",
                    self.names[i]
                )));
            }
        }
        Ok(is_clean)
    }
}

fn inside(earlier: &str) -> BlowupError {
    BlowupError::unsuitable(format!(
        "this lies in the centre of {earlier}, so it has no strict transform; blow it up before {earlier}"
    ))
}
