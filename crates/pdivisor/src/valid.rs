//! The test that a polyhedral divisor is a p-divisor, and the type of those that pass.

use std::collections::BTreeSet;
use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use exact::{Arrange, Control, Integer};
use polytope::Fan;
use rayon::prelude::*;
use toric_var::{Divisor, SectionsError, Semiampleness};

use crate::{Error, PolyhedralDivisor, Weight};

/// A test for a base point free multiple.
type Test<'a> = dyn Fn(&Divisor) -> Result<Semiampleness, SectionsError> + Sync + 'a;

/// A ray of the subdivision on which D is linear.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ray {
    /// The primitive generator ρ.
    pub direction: Weight,
    /// A number k for which D(kρ) is integral, Cartier and base point free.
    pub multiple: Integer,
    /// D(kρ).
    pub divisor: Divisor,
}

impl Ray {
    /// The weight kρ.
    pub fn weight(&self) -> Weight {
        &self.direction * &self.multiple
    }
}

/// A polyhedral divisor that is semiample on its weight cone and big inside it.
#[derive(Clone, Debug)]
pub struct PDivisor(SemiampleDivisor);

/// A polyhedral divisor that is semiample on its weight cone. That is enough for a finitely generated algebra.
#[derive(Clone, Debug)]
pub struct SemiampleDivisor {
    divisor: PolyhedralDivisor,
    chambers: Fan,
    simplicial: OnceLock<Fan>,
    rays: Vec<Ray>,
}

impl PolyhedralDivisor {
    /// Checks that this is a p-divisor. Where a base point free multiple has to be searched for,
    /// the search ends at `limit` times the least integral multiple.
    pub fn validate(self, limit: i64, control: &Control) -> Result<PDivisor, Error> {
        let y = Arc::clone(self.variety());
        self.semiample_by(&|divisor| y.semiampleness(divisor, limit, control), control)?.big(control)
    }

    /// The first half of that test, which leaves out bigness, by a test that may be better than the variety's own.
    pub fn semiample_by(self, test: &Test<'_>, control: &Control) -> Result<SemiampleDivisor, Error> {
        control.begin("subdividing the weight cone", None);
        let chambers = self.chambers();
        let simplicial: OnceLock<Fan> = OnceLock::new();
        let pointed = chambers.cones().iter().all(|cone| cone.is_pointed());
        let fan =
            if pointed { &chambers } else { simplicial.get_or_init(|| chambers.simplicial_subdivision()) };
        let directions: BTreeSet<Weight> =
            fan.cones().iter().flat_map(|cone| cone.rays()).cloned().map(Weight::new).collect();
        // Sums of semiample divisors are semiample, so the rays decide.
        control.begin("testing for base points", Some(directions.len() as u64));
        let mut rays: Vec<Result<Ray, Error>> =
            directions.into_par_iter().map(|direction| self.free_ray(direction, test, control)).collect();
        rays.arrange_by_key(|ray| !matches!(ray, Err(Error::NotSemiample { .. })));
        let rays: Vec<Ray> = rays.into_iter().collect::<Result<_, _>>()?;
        Ok(SemiampleDivisor { divisor: self, chambers, simplicial, rays })
    }

    fn free_ray(&self, direction: Weight, test: &Test<'_>, control: &Control) -> Result<Ray, Error> {
        let (integral, denominator) = self.evaluate(&direction).integral_multiple()?;
        let verdict = test(&integral)?;
        control.advance(1);
        let value = || self.display_at(&direction);
        let tried = match verdict {
            Semiampleness::Multiple(k) => {
                let multiple = denominator * Integer::from(k);
                return Ok(Ray { divisor: self.floor(&(&direction * &multiple))?, direction, multiple });
            }
            Semiampleness::Never(reason) => {
                return Err(Error::NotSemiample { value: value(), weight: direction, reason });
            }
            Semiampleness::Undecided(k) => k,
            _ => 1,
        };
        Err(Error::Undecided {
            value: value(),
            weight: direction,
            multiple: denominator * Integer::from(tried),
        })
    }
}

impl PDivisor {
    /// The same divisor, without the promise that it is big.
    pub fn semiample(&self) -> &SemiampleDivisor {
        &self.0
    }

    /// The coarsest subdivision of the weight cone on whose cones D is linear.
    pub fn chambers(&self) -> &Fan {
        self.0.chambers()
    }

    /// The rays of the chambers, in ascending order. Chambers with lines are cut into pointed cones first.
    pub fn rays(&self) -> &[Ray] {
        self.0.rays()
    }

    /// A triangulation of the chambers: each simplicial cone as its rays.
    pub fn simplices(&self) -> Vec<Vec<&Ray>> {
        self.0.simplices()
    }
}

impl SemiampleDivisor {
    /// The p-divisor, if this is big. D is concave, so it is big on the whole interior once it is big at one weight.
    pub fn big(self, control: &Control) -> Result<PDivisor, Error> {
        let cone = &self.simplicial.get().unwrap_or(&self.chambers).cones()[0];
        let inner = self.rays.iter().filter(|ray| cone.contains(&ray.direction));
        let weight = inner.fold(Weight::zero(self.rank()), |sum, ray| &sum + &ray.weight());
        if !self.variety().is_big(&self.floor(&weight)?, control)? {
            let weight = Weight::new(exact::vector::primitive(weight.to_vec()));
            return Err(Error::NotBig { value: self.display_at(&weight), weight });
        }
        Ok(PDivisor(self))
    }

    /// The coarsest subdivision of the weight cone on whose cones D is linear.
    pub fn chambers(&self) -> &Fan {
        &self.chambers
    }

    /// The rays of the chambers, in ascending order. Chambers with lines are cut into pointed cones first.
    pub fn rays(&self) -> &[Ray] {
        &self.rays
    }

    /// A triangulation of the chambers: each simplicial cone as its rays.
    pub fn simplices(&self) -> Vec<Vec<&Ray>> {
        let fan = self.simplicial.get_or_init(|| self.chambers.simplicial_subdivision());
        let members = |cone: &polytope::Cone| {
            self.rays.iter().filter(|ray| cone.rays().iter().any(|r| *ray.direction == **r)).collect()
        };
        fan.cones().iter().map(members).collect()
    }
}

impl Deref for PDivisor {
    type Target = PolyhedralDivisor;

    fn deref(&self) -> &PolyhedralDivisor {
        &self.0
    }
}

impl Deref for SemiampleDivisor {
    type Target = PolyhedralDivisor;

    fn deref(&self) -> &PolyhedralDivisor {
        &self.divisor
    }
}
