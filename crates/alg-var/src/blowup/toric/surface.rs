//! Intersection numbers, and the minimal resolution of a surface.

use exact::prelude::*;
use exact::{Control, Integer, Number, Rational, vector};
use itertools::Itertools;
use polyring::{Monomial, Polynomial};
use toric_var::{Cohomology, Divisor, SectionsError, ToricVariety};

use super::base::narrow;
use super::space::ToricBlowup;
use super::tower::small;
use crate::blowup::centre::{BlowupError, Centre, StrictTransform};
use crate::blowup::class::Class;

/// The most curves that a resolution may add.
const MAX_CURVES: usize = 128;

fn determinant(a: &[Integer], b: &[Integer]) -> Integer {
    &a[0] * &b[1] - &a[1] * &b[0]
}

/// The minimal resolution of a blown-up toric surface.
#[derive(Clone, Debug)]
pub struct Resolution {
    singular: ToricBlowup,
    smooth: ToricBlowup,
    /// Each new ray as a combination of two old ones.
    rays: Vec<[(usize, Rational); 2]>,
}

impl ToricBlowup {
    /// The two rays of each cone of a surface, anticlockwise.
    fn oriented_cones(&self) -> impl Iterator<Item = (usize, usize)> {
        let rays = self.toric().rays();
        let oriented =
            |a: usize, b: usize| if determinant(&rays[a], &rays[b]).is_positive() { (a, b) } else { (b, a) };
        self.toric().cones().iter().map(move |cone| oriented(cone[0], cone[1]))
    }

    fn unit_divisors(&self) -> Vec<Vec<Integer>> {
        let unit = |k: usize| (0..self.base.degrees[0].len()).map(|j| i64::from(j == k)).collect_vec();
        (0..self.base.rank()).map(|k| self.base.divisor(&unit(k))).collect()
    }

    /// The matrix with this block for the toric variety, and this number for each exceptional divisor.
    fn block_matrix(
        &self,
        toric: &[Vec<Rational>],
        exceptional: impl Fn(usize) -> i64,
    ) -> Vec<Vec<Rational>> {
        let entry = |i: usize, j: usize| match i.max(j).checked_sub(toric.len()) {
            None => toric[i][j].clone(),
            Some(k) => Integer::from(i64::from(i == j) * exceptional(k)).into(),
        };
        (0..self.rank()).map(|i| (0..self.rank()).map(|j| entry(i, j)).collect()).collect()
    }

    /// On a complete surface, the intersection numbers of the unit vectors of the free coordinates.
    pub fn intersections(&self) -> Option<Vec<Vec<Rational>>> {
        let (rays, n) = (self.toric().rays(), self.variables().len());
        (self.dimension() == 2 && self.toric().is_complete()).then_some(())?;
        let mut boundary = vec![vec![Rational::zero(); n]; n];
        for (a, b) in self.oriented_cones() {
            let number = Rational::new(Integer::ONE, determinant(&rays[a], &rays[b]));
            // The divisor of a character meets each curve trivially.
            for (i, j) in [(a, b), (b, a)] {
                boundary[i][i] -=
                    &number * Rational::new(vector::dot(&rays[i], &rays[j]), vector::dot(&rays[i], &rays[i]));
                boundary[i][j] += &number;
            }
        }
        let units = self.unit_divisors();
        let product = |a: &[Integer], b: &[Integer]| {
            vector::pairing(&boundary.iter().map(|row| vector::pairing(row, a)).collect_vec(), b)
        };
        let toric = units.iter().map(|a| units.iter().map(|b| product(a, b)).collect()).collect_vec();
        Some(self.block_matrix(&toric, |_| -1))
    }

    /// On a smooth threefold whose centres are points, the same numbers on a divisor of a class.
    pub fn intersections_on(
        &self,
        class: &Class,
        control: &Control,
    ) -> Result<Option<Vec<Vec<Rational>>>, SectionsError> {
        let is_threefold = self.dimension() == 3 && self.toric().is_complete();
        if !is_threefold || self.towers.len() != self.names.len() || !self.is_smooth() {
            return Ok(None);
        }
        let (own, zero) = (
            Divisor::from_integers(self.base.divisor(&self.degree(class)))?,
            Divisor::zero(self.variables().len()),
        );
        let units: Vec<Divisor> =
            self.unit_divisors().into_iter().map(Divisor::from_integers).collect::<Result<_, _>>()?;
        let product = |a, b| {
            self.base.marked.restricted_characteristic(&zero, &[&own, a, b], control).map(Rational::from)
        };
        let toric: Vec<Vec<Rational>> =
            units.iter().map(|a| units.iter().map(|b| product(a, b)).collect()).collect::<Result<_, _>>()?;
        let multiplicities = self.multiplicities(class);
        Ok(Some(self.block_matrix(&toric, |k| -multiplicities[k])))
    }

    /// The minimal resolution of a surface. Its further variables come last.
    pub fn resolution(&self, control: &Control) -> Result<Resolution, BlowupError> {
        if self.dimension() != 2 || !self.toric().is_complete() {
            return Err(BlowupError::unsuitable("only a complete surface can be resolved"));
        }
        let (mut rays, mut cones, mut new) = (self.toric().rays().to_vec(), Vec::new(), Vec::new());
        for (a, b) in self.oriented_cones() {
            let (index, mut last) = (determinant(&rays[a], &rays[b]), a);
            // The next ray makes a smooth cone with the last one, and the index of what is left falls.
            while !determinant(&rays[last], &rays[b]).is_one() {
                if new.len() == MAX_CURVES {
                    return Err(BlowupError::unsuitable(format!(
                        "the resolution of the base has more than {MAX_CURVES} curves"
                    )));
                }
                let (left, bezout) =
                    (determinant(&rays[last], &rays[b]), rays[last][0].extended_gcd(&rays[last][1]));
                let partner = vector::scale(&bezout.gcd, &[-bezout.y, bezout.x]);
                let steps = determinant(&partner, &rays[b]).div_floor(&left);
                let next = vector::sub(&partner, &vector::scale(&steps, &rays[last]));
                let share = |numerator: Integer| Rational::new(numerator, index.clone());
                new.push([
                    (a, share(determinant(&next, &rays[b]))),
                    (b, share(determinant(&rays[a], &next))),
                ]);
                cones.push(vec![last, rays.len()]);
                last = rays.len();
                rays.push(next);
            }
            cones.push(vec![last, b]);
        }
        let mut resolution = Resolution { singular: self.clone(), smooth: self.clone(), rays: new };
        if !resolution.rays.is_empty() {
            let variables =
                self.variables().iter().cloned().pad_using(rays.len(), |i| format!("#{i}")).collect();
            let mut smooth = ToricBlowup::new(
                ToricVariety::from_fan(variables, rays, cones).map_err(BlowupError::unsuitable)?,
            )?;
            for (name, centre) in self.names.iter().zip(&self.centres) {
                smooth = smooth.blow_up(name.clone(), &resolution.centre(centre), control)?;
            }
            resolution.smooth = smooth;
        }
        Ok(resolution)
    }
}

impl Resolution {
    /// The smooth surface.
    pub fn smooth(&self) -> &ToricBlowup {
        &self.smooth
    }

    /// The coefficients of the new curves in the pull-back of an invariant divisor.
    fn pulled_back(&self, divisor: &[Integer]) -> impl Iterator<Item = Rational> {
        self.rays.iter().map(|shares| shares.iter().map(|(i, share)| share * &divisor[*i]).sum())
    }

    fn centre(&self, centre: &Centre) -> Centre {
        match centre {
            Centre::Point(_) | Centre::AlgebraicPoint(_) => Centre::at(
                [centre.coordinates().unwrap_or_default(), vec![Number::ONE; self.rays.len()]].concat(),
            ),
            Centre::Meet(i, StrictTransform::Hypersurface(factors)) => {
                let support = factors
                    .iter()
                    .fold(Polynomial::one(self.singular.variables().len()), |all, (f, _)| &all * f);
                Centre::Meet(*i, StrictTransform::Hypersurface(vec![(self.strict_transform(&support), 1)]))
            }
            other => other.clone(),
        }
    }

    /// The equation of the strict transform of a homogeneous form that is not zero.
    pub fn strict_transform(&self, form: &Polynomial) -> Polynomial {
        let orders = |m: &Monomial| self.pulled_back(&m.exponent_vector()).collect_vec();
        let orders = form.summands().iter().map(|term| orders(&term.0)).collect_vec();
        let least = (0..self.rays.len()).filter_map(|k| orders.iter().map(|row| &row[k]).min()).collect_vec();
        let term = |((m, c), row): (&(Monomial, Number), &Vec<Rational>)| {
            let further =
                row.iter().zip(&least).map(|(order, least)| small(&(order - *least).to_integer()) as u32);
            (Monomial::new(&m.exponents().iter().copied().chain(further).collect_vec()), c.clone())
        };
        Polynomial::from_summands(
            form.variable_count() + self.rays.len(),
            form.summands().iter().zip(&orders).map(term),
        )
    }

    /// The pull-back of a class, rounded down. It has the same sections.
    pub fn pull_back(&self, class: &Class) -> Result<Class, SectionsError> {
        if self.rays.is_empty() {
            return Ok(class.clone());
        }
        let old = self.singular.base.divisor(&self.singular.degree(class));
        let all =
            old.iter().cloned().chain(self.pulled_back(&old).map(|x| x.floor().to_integer())).collect_vec();
        let degree = narrow(&self.smooth.toric().class_group().class(&all))?;
        Ok(self.smooth.class(&degree, self.singular.multiplicities(class)))
    }

    /// The image of a class of the smooth surface.
    pub fn push_forward(&self, class: &Class) -> Result<Class, SectionsError> {
        let divisor = self.smooth.base.divisor(&self.smooth.degree(class));
        let degree =
            narrow(&self.singular.toric().class_group().class(&divisor[..self.singular.variables().len()]))?;
        Ok(self.singular.class(&degree, self.smooth.multiplicities(class)))
    }
}
