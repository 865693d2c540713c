//! From the descriptions of divisors on a subvariety of a toric variety to its primes.

use exact::prelude::*;
use exact::{Control, Integer, Number, Rational, vector};
use itertools::Itertools;
use polyring::{Ideal, Monomial, Polynomial};
use toric_var::{Divisor, QDivisor, Variety};

use super::super::error::EmbeddedError;
use super::super::primes::Subscheme;
use super::function_field::ChartTwin;
use super::marked::MarkedSubvariety;
use super::variety::{SEVERAL, Subvariety};
use crate::Locus;

const NOT_SIMPLICIAL: &str = "it has a divisor over the points at which the toric variety is not simplicial; \
                              give a simplicial fan, on which its strict transform has the same sections";
const FIBRED: &str = "over a toric variety that is neither projective nor birational to an affine one, the equations \
                      must be normal also on the irrelevant set, and divisors must be given by polynomials";

type Boundary = (Vec<Polynomial>, Vec<Rational>);

impl Subvariety {
    /// This variety with the components of some loci as primes, and those as divisors. Only
    /// [`Locus::Hyperplane`] can be fractional, where the group has fixed points along a divisor.
    pub fn mark(
        self,
        loci: &[Locus],
        control: &Control,
    ) -> Result<(MarkedSubvariety, Vec<QDivisor>), EmbeddedError> {
        let form = loci.contains(&Locus::Canonical).then(|| self.cone.adjunction(control)).transpose()?;
        let mut subschemes: Vec<Subscheme> = Vec::new();
        for (i, locus) in loci.iter().enumerate() {
            subschemes.push(match (locus, &form) {
                (Locus::Canonical, Some(form)) => form.excess.clone(),
                _ => self.subscheme(locus, control)?.map_err(|reason| EmbeddedError::NoDivisor(i, reason))?,
            });
        }
        let is_birational = self.space.span(&self.present).facets().is_empty();
        let are_forms =
            self.is_complete() && subschemes.iter().all(|s| matches!(s, Subscheme::Hypersurface(_)));
        if !self.space.is_projective && !is_birational && !are_forms {
            return Err(EmbeddedError::Unsupported { reason: FIBRED });
        }
        subschemes.push(self.coordinate_planes());
        let (cone, divisors) = self.cone.clone().mark(&subschemes, control)?;
        if !cone.factors.iter().all(|f| self.space.degree_of(f).is_some()) {
            return Err(SEVERAL);
        } else if subschemes.iter().any(|s| matches!(s, Subscheme::Ideal(_))) && self.seems_smooth(control)? {
            cone.is_smooth.get_or(&(), || Ok::<bool, EmbeddedError>(true))?;
        }
        let orders = cone.primes.iter().map(|prime| self.ramification(prime)).collect::<Result<_, _>>()?;
        let mut y = MarkedSubvariety::new(self, cone, orders, control)?;
        if y.is_projective()
            && !y.variety.is_complete()
            && y.h0(&Divisor::zero(y.orders.len()), control)? != 1
        {
            return Err(SEVERAL);
        }
        if subschemes.iter().any(|s| matches!(s, Subscheme::Ideal(_))) {
            y.twin = ChartTwin::new(&y, control)?;
        }
        let divisor = |(i, (locus, zeros)): (usize, (&Locus, &Divisor))| match (locus, &form) {
            (Locus::Canonical, Some(form)) => y.canonical(&form.equations, zeros),
            (Locus::Hyperplane, _) => y.of_degree_one().ok_or(EmbeddedError::NoDivisor(
                i,
                "H needs variables whose weights are positive numbers without a common factor",
            )),
            _ => Ok(QDivisor::new(y.descended(zeros).coefficients().iter().map(Rational::ceil).collect())),
        };
        let divisors = loci.iter().zip(&divisors).enumerate().map(divisor).collect::<Result<_, _>>()?;
        Ok((y, divisors))
    }

    /// The primes on which some variable is zero, each as equations that cut out no more in the
    /// space of the variables, and the order of every variable.
    pub fn boundary(&self, control: &Control) -> Result<Vec<Boundary>, EmbeddedError> {
        let (cone, _) = self.cone.clone().mark(&[self.coordinate_planes()], control)?;
        let prime = |(q, ideal): (usize, &Ideal)| {
            let (index, mut orders) =
                (self.ramification(ideal)?, vec![Rational::zero(); self.cone.variables.len()]);
            for (&i, zeros) in self.present.iter().zip(&cone.zeros) {
                orders[i] = Rational::new(zeros.coefficients()[q].into(), index.into());
            }
            let whole = || self.cone.proper_part(ideal).cloned().collect();
            Ok((if self.is_complete() { cone.prime_equations(q) } else { whole() }, orders))
        };
        cone.primes.iter().enumerate().map(prime).collect()
    }

    fn coordinate_planes(&self) -> Subscheme {
        let n = self.cone.variables.len();
        Subscheme::Hypersurface(self.present.iter().map(|&i| (Polynomial::variable(n, i), 1)).collect())
    }

    fn subscheme(
        &self,
        locus: &Locus,
        control: &Control,
    ) -> Result<Result<Subscheme, &'static str>, EmbeddedError> {
        let is_form = |f: &Polynomial| f.is_zero() || self.space.degree_of(f).is_some();
        let subscheme = match locus {
            Locus::Hypersurface(factors) if factors.iter().all(|f| is_form(&f.0)) => {
                Some(Subscheme::Hypersurface(factors.clone()))
            }
            // Where degrees have torsion, a product can be homogeneous though its factors are not.
            Locus::Hypersurface(factors) if !self.space.weights.group().torsion().is_empty() => {
                let product = factors.iter().map(|(f, e)| f.pow(*e)).reduce(|a, b| &a * &b);
                product.filter(is_form).map(|f| Subscheme::Hypersurface(vec![(f, 1)]))
            }
            Locus::Hypersurface(_) => None,
            Locus::Ideal(generators) => {
                generators.iter().all(is_form).then(|| Subscheme::Ideal(generators.clone()))
            }
            Locus::Point(point) => return self.orbit(point, control),
            Locus::Hyperplane => Some(Subscheme::Hypersurface(Vec::new())),
            _ => return Ok(Err("only a base of type \"curve\" has branches, and places at infinity")),
        };
        Ok(subscheme.ok_or("a polynomial is not homogeneous"))
    }

    /// The orbit of a point is cut out by the variables that are zero there, and the values of the characters.
    fn orbit(
        &self,
        point: &[Number],
        control: &Control,
    ) -> Result<Result<Subscheme, &'static str>, EmbeddedError> {
        let n = self.cone.variables.len();
        let units = point.iter().positions(|x| !x.is_zero()).collect_vec();
        if self.dimension() != 1 {
            return Ok(Err("a point is a divisor only on a curve"));
        } else if point.len() != n {
            return Ok(Err("a point needs one coordinate for each variable"));
        } else if self.space.irrelevant.iter().any(|set| !set.iter().any(|i| units.contains(i))) {
            return Ok(Err("the coordinates that are zero have no common zero on the toric variety"));
        } else if self.cone.generators.iter().any(|f| !f.value(point).is_zero()) {
            return Ok(Err("the point does not satisfy the equations"));
        }
        let x = |i: usize| Polynomial::variable(n, i);
        let mut generators = (0..n).filter(|i| !units.contains(i)).map(x).collect_vec();
        for character in self.space.characters(&units).rows() {
            let orders = Divisor::from_integers(character.iter().cloned())?;
            let [top, bottom] = [1, -1].map(|sign: i64| {
                let powers = orders.coefficients().iter().map(|e| (sign * e).max(0) as u32).collect_vec();
                Polynomial::from_monomial(Monomial::new(&powers))
            });
            generators.push(&top.times(&bottom.value(point)) - &bottom.times(&top.value(point)));
        }
        let product = Polynomial::product_of_variables(n, |i| units.contains(&i));
        let orbit = Ideal::new(n, generators, control)?.saturate(&product, control)?;
        Ok(Ok(Subscheme::Ideal(orbit.basis().to_vec())))
    }

    /// The multiplicity of a prime of the cone in the preimage of its image.
    fn ramification(&self, prime: &Ideal) -> Result<i64, EmbeddedError> {
        let (n, space) = (self.cone.variables.len(), &self.space);
        let units = (0..n).filter(|&i| !prime.contains(&Polynomial::variable(n, i))).collect_vec();
        let is_stable = space.span(&units).contains_in_relative_interior(&space.given_ample);
        let orders = space.stabiliser(&units).zip(space.stabiliser(&self.present)).filter(|_| is_stable);
        let (along, generic) = orders.ok_or(EmbeddedError::Unsupported { reason: NOT_SIMPLICIAL })?;
        Ok(Divisor::narrow(along / generic)?)
    }
}

impl MarkedSubvariety {
    /// The divisor whose preimage is one on the cone.
    fn descended(&self, divisor: &Divisor) -> QDivisor {
        let pairs = divisor.coefficients().iter().zip(&self.orders);
        QDivisor::new(pairs.map(|(&c, &e)| Rational::new(c.into(), e.into())).collect())
    }

    fn of_degree_one(&self) -> Option<QDivisor> {
        let (space, present) = (&self.variety.space, &self.variety.present);
        let degree = space.degrees.first().filter(|degree| space.is_projective && degree.len() == 1)?;
        Some(self.descended(&self.zeros_of(&space.monomial(present, &[degree[0].signum()])?).ok()?))
    }

    /// Adjunction on the cone, less the ramification divisor.
    fn canonical(&self, equations: &[Polynomial], excess: &Divisor) -> Result<QDivisor, EmbeddedError> {
        let space = &self.variety.space;
        let start = vec![-Integer::ONE; space.degrees.len()];
        let sum =
            equations.iter().fold(start, |sum, f| vector::add(&sum, &f.summands()[0].0.exponent_vector()));
        // The degree is that of a minor over differentials of variables, none of which is zero.
        let monomial = space.monomial(&self.variety.present, &space.degree(&sum)).ok_or(SEVERAL)?;
        let ramification = Divisor::new(self.orders.iter().map(|e| e - 1).collect());
        Ok(self.descended(&(&(&self.zeros_of(&monomial)? - excess) - &ramification)))
    }
}
