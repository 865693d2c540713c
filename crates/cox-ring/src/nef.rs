//! Semiampleness on a blow-up whose Cox ring is finitely generated. The classes of the generators
//! decide it, so no space of sections is needed, however large the class is.

use std::sync::{Mutex, PoisonError};

use alg_var::{Blowup, Class, MarkedBlowup, MarkedToricBlowup};
use exact::prelude::*;
use exact::{Control, Integer, Rational, vector};
use graded::Error;
use polytope::Polyhedron;
use toric_var::{Divisor, Semiampleness, Variety};

use crate::del_pezzo::WeakDelPezzo;
use crate::found::toric_generator_classes;
use crate::lattice::Pairing;
use crate::points::generator_classes;

/// Up to this degree, trying a few multiples is cheaper than finding the Cox ring.
const SMALL_DEGREE: i64 = 12;
const FEW_MULTIPLES: i64 = 4;

/// The test for semiampleness on one blow-up.
#[derive(Debug)]
pub struct NefCone<'a> {
    y: &'a MarkedBlowup,
    del_pezzo: Option<WeakDelPezzo>,
    /// The classes of the Cox generators, once they have been looked for.
    generators: Mutex<Option<Classes>>,
    limit: i64,
    control: &'a Control,
}

impl<'a> NefCone<'a> {
    /// The test. Where it has to search for a free multiple, it ends at `limit`.
    pub fn new(y: &'a MarkedBlowup, limit: i64, control: &'a Control) -> Result<Self, Error> {
        let x = y.blowup();
        let is_small = x.dimension() == 2 && x.names().len() <= 8;
        let del_pezzo = if is_small { WeakDelPezzo::recognise(x, control)? } else { None };
        Ok(Self { y, del_pezzo, generators: Mutex::default(), limit, control })
    }

    /// A multiple of the divisor that is base point free, or the reason why there is none.
    pub fn semiampleness(&self, divisor: &Divisor) -> Result<Semiampleness, Error> {
        let (x, class) = (self.y.blowup(), self.y.class(divisor));
        if let Some(surface) = &self.del_pezzo {
            let curves: Vec<Class> = surface.negative_curves().cloned().chain(rulings(x)).collect();
            return self.on_surface(&class, &curves);
        }
        if x.dimension() == 2 {
            let few = FEW_MULTIPLES.min(self.limit) * i64::from(class.degree() <= SMALL_DEGREE);
            let quick = self.y.semiampleness(divisor, few, self.control)?;
            if !matches!(quick, Semiampleness::Undecided(_)) {
                return Ok(quick);
            } else if let Some(curves) = self.generators()? {
                return self.on_surface(&class, &curves);
            }
        }
        self.y.semiampleness(divisor, self.limit, self.control)
    }

    fn generators(&self) -> Result<Classes, Error> {
        once(&self.generators, &|| {
            generator_classes(self.y.blowup(), self.limit / 3, &self.control.subtask())
        })
    }

    /// The curves span the effective cone, and on a Mori dream surface a nef class is semiample.
    fn on_surface(&self, class: &Class, curves: &[Class]) -> Result<Semiampleness, Error> {
        let x = self.y.blowup();
        if let Some(curve) = curves.iter().find(|curve| curve.dot(class) < 0) {
            return Ok(Semiampleness::Never(format!("it has negative degree on {}", self.name(curve)?)));
        }
        // Harbourne: on a rational surface with effective -K, a nef class with -K·L ≥ 2 is free.
        let anticanonical = &x.canonical_class() * -1;
        let degree = anticanonical.dot(class);
        let multiple = if class.degree() == 0 {
            Integer::ONE
        } else if degree > 0 && x.h0(&anticanonical, self.control)? > 0 {
            if degree == 1 { 2.into() } else { Integer::ONE }
        } else {
            vertex_denominators(class.coordinates(), curves)
        };
        Ok(Semiampleness::Multiple(Divisor::narrow(multiple)?))
    }

    fn name(&self, curve: &Class) -> Result<String, Error> {
        let x = self.y.blowup();
        if let Some(i) = (0..x.names().len()).find(|&i| x.exceptional_class(i) == *curve) {
            return Ok(format!("the exceptional curve {}", x.names()[i]));
        }
        let forms = x.forms(curve, self.control)?;
        let shortest = forms.iter().min_by_key(|f| f.summands().len());
        Ok(shortest.map_or("a curve".to_owned(), |f| format!("the curve {}", f.display(x.variables()))))
    }
}

/// The same test on a blown-up toric variety.
#[derive(Debug)]
pub struct ToricNefCone<'a> {
    y: &'a MarkedToricBlowup,
    generators: Mutex<Option<Classes>>,
    limit: i64,
    control: &'a Control,
}

impl<'a> ToricNefCone<'a> {
    /// The test. Where it has to search for a free multiple, it ends at `limit`.
    pub fn new(y: &'a MarkedToricBlowup, limit: i64, control: &'a Control) -> Self {
        Self { y, generators: Mutex::default(), limit, control }
    }

    /// A multiple of the divisor that is base point free, or the reason why there is none.
    pub fn semiampleness(&self, divisor: &Divisor) -> Result<Semiampleness, Error> {
        let (x, class) = (self.y.blowup(), self.y.class(divisor));
        let Some(pairing) = Pairing::of(x) else {
            return x.semiampleness(&class, self.limit, self.control);
        };
        if pairing.scaled(&class, &class) < 0 {
            return Ok(Semiampleness::Never("its self-intersection is negative".to_owned()));
        }
        let quick = x.semiampleness(&class, FEW_MULTIPLES.min(self.limit), self.control)?;
        if !matches!(quick, Semiampleness::Undecided(_)) {
            return Ok(quick);
        }
        let search = || toric_generator_classes(x, self.limit, &self.control.subtask());
        let Some(curves) = once(&self.generators, &search)? else {
            return x.semiampleness(&class, self.limit, self.control);
        };
        if let Some(curve) = curves.iter().find(|curve| pairing.scaled(curve, &class) < 0) {
            let name = x
                .forms(curve, self.control)?
                .first()
                .map_or_else(String::new, |f| f.display(x.variables()).to_string());
            return Ok(Semiampleness::Never(format!("it has negative degree on the curve {name}")));
        }
        // The monomials of the vertices are sections once their residues agree too.
        let multiple = vertex_denominators(&class.coordinates()[..x.rank()], &curves)
            * Integer::from(*x.torsion().last().unwrap_or(&1));
        Ok(Semiampleness::Multiple(Divisor::narrow(multiple)?))
    }
}

type Classes = Option<Vec<Class>>;

/// No lock is held during the search, which runs on the same pool of threads as the callers.
fn once(
    cell: &Mutex<Option<Classes>>,
    search: &dyn Fn() -> Result<Classes, Error>,
) -> Result<Classes, Error> {
    let known = || cell.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(found) = known().clone() {
        return Ok(found);
    }
    let found = search()?;
    *known() = Some(found.clone());
    Ok(found)
}

/// With fewer than two points, the negative curves need a line to span the effective cone.
fn rulings(x: &Blowup) -> Option<Class> {
    (x.names().len() < 2).then(|| Class::new(1, vec![1; x.names().len()]))
}

/// A free multiple of a semiample class. Each monomial in the Cox generators whose class is a multiple
/// of it contains the variables of a vertex of {a ≥ 0 : Σ aᵢwᵢ = class}. So the monomials of the
/// vertices have no common zero, and they are sections of the multiple that makes all integral.
fn vertex_denominators(class: &[i64], generators: &[Class]) -> Integer {
    let n = generators.len();
    let mut bounds: Vec<(Vec<Integer>, Rational)> =
        (0..n).map(|i| (vector::unit(n, i), Rational::zero())).collect();
    for (k, &value) in class.iter().enumerate() {
        let row: Vec<Integer> = generators.iter().map(|w| w.coordinates()[k].into()).collect();
        bounds
            .extend([(vector::neg(&row), Integer::from(-value).into()), (row, Integer::from(value).into())]);
    }
    vector::clear_denominators(&Polyhedron::from_inequalities(n, &bounds).vertices().concat()).1
}
