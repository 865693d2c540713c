//! From a multigraded ring by its equations to its p-divisor, by the recipe of Altmann and Hausen.
//!
//! Let Y be a normal model of the quotient that maps to all GIT quotients, and write each variable as
//! xᵢ = fᵢ·χ^wᵢ with a function fᵢ on Y. The coefficient at a prime P is {n : ord_P fᵢ + ⟨n, wᵢ⟩ ≥ 0 for all i}.

use alg_var::{Ambient, EmbeddedError, EmbeddedVariety, Normality, Subvariety};
use exact::prelude::*;
use exact::{Control, Integer, Lattice, Matrix, Rational, vector};
use itertools::Itertools;
use pdivisor::{Support, Term, WeightCone};
use polyring::{Ideal, Monomial, Polynomial};
use polytope::{Cone, Polyhedron};

use super::quotients::{Quotient, monomial};
use crate::{Base, Error, ErrorKind, Place};

/// The p-divisor of a ring.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RingDivisor {
    /// The base.
    pub base: Base,
    /// The weight cone.
    pub weights: WeightCone,
    /// The terms.
    pub terms: Vec<Term>,
    /// A basis of the lattice that the degrees generate. Weights are written in it.
    pub lattice: Vec<Vec<Integer>>,
}

/// The p-divisor of the normal domain with these variables, their degrees, and homogeneous equations. The
/// quotient by the torus must be normal as it stands, which a curve always is.
pub fn downgrade_ring(
    variables: &[String],
    degrees: &[Vec<Integer>],
    equations: &[Polynomial],
    control: &Control,
) -> Result<RingDivisor, Error> {
    let (n, lattice) = (variables.len(), lattice(variables.len(), degrees)?);
    let degrees = degrees.iter().filter_map(|degree| lattice.coordinates(degree)).collect_vec();
    let grading = Matrix::new(lattice.rank(), degrees);
    let cone = Base::Affine { variables: variables.to_vec(), equations: equations.to_vec() };
    cone.check_field(&[])?;
    let ideal = domain(variables, &grading, equations, control)?;
    let dimension = ideal.dimension().unwrap_or(0).saturating_sub(lattice.rank());
    EmbeddedVariety::new(Ambient::Affine, variables.to_vec(), equations.to_vec(), Normality::Check, control)
        .map_err(|error| abnormal(error, "only a normal ring has a p-divisor, and this one is not"))
        .map_err(|error| cone.with_advice(error, control))?;
    let own = || Quotient::by_weights(variables, &grading, equations);
    let invariants = if dimension == 1 { invariants(&grading, &ideal, control)? } else { Vec::new() };
    let (base, terms) = if dimension == 0 {
        single_orbit(&grading, &ideal, control)?
    } else if !invariants.is_empty() {
        let terms = own()?.terms(&grading, control)?;
        over_affine_curve(&ideal, &invariants, terms, control)?
    } else {
        let solved =
            |quotient: Quotient| quotient.terms(&grading, control).map(|terms| (quotient.base(), terms));
        let is_large = dimension == 1 && n > lattice.rank() + LARGE_AROUND_CURVE;
        match (!is_large).then(|| Quotient::of_chambers(&grading, equations, control).and_then(solved)) {
            Some(Err(error)) if dimension > 1 || error.kind() != ErrorKind::Invalid => return Err(error),
            Some(Ok(found)) => found,
            _ => solved(own()?)?,
        }
    };
    let weights = WeightCone::Weights(Cone::from_rays(lattice.rank(), grading.rows()).generators());
    Ok(RingDivisor { base, weights, terms, lattice: lattice.basis().rows().to_vec() })
}

/// Beyond this dimension, the chambers of the toric quotient are not listed for the sake of a curve.
const LARGE_AROUND_CURVE: usize = 4;

fn abnormal(error: EmbeddedError, what: &str) -> Error {
    let cause = match error {
        EmbeddedError::NotNormal(reason) => reason.to_owned(),
        EmbeddedError::NotNormalAt { reason, place, .. } => format!("{reason} {place}"),
        other => return other.into(),
    };
    Error::invalid(format!("{what}: {cause}")).at(Place::Base)
}

fn lattice(count: usize, degrees: &[Vec<Integer>]) -> Result<Lattice, Error> {
    let (rank, fault) =
        (degrees.first().map_or(0, Vec::len), |text: String| Err(Error::invalid(text).at(Place::Weights)));
    if degrees.len() != count {
        fault(format!("there are {count} variables but {} weights", degrees.len()))
    } else if degrees.iter().any(|degree| degree.len() != rank) {
        fault("the weights must be numbers, or vectors of one length".to_owned())
    } else if degrees.iter().all(|degree| vector::is_zero(degree)) {
        fault("some weight must not be zero, or no torus acts".to_owned())
    } else {
        Ok(Lattice::new(rank, degrees.to_vec()))
    }
}

/// The ideal, after checking that it is homogeneous and that every component meets the torus.
fn domain(
    variables: &[String],
    grading: &Matrix,
    equations: &[Polynomial],
    control: &Control,
) -> Result<Ideal, Error> {
    let n = variables.len();
    let degree = |m: &Monomial| grading.combine(&m.exponent_vector());
    let is_form =
        |f: &Polynomial| f.variable_count() == n && f.summands().iter().map(|t| degree(&t.0)).all_equal();
    if let Some(i) = equations.iter().position(|f| !is_form(f)) {
        return Err(EmbeddedError::InhomogeneousEquation(i).into());
    }
    let ideal = Ideal::new(n, equations.to_vec(), control)?;
    if ideal.is_unit() {
        return Err(EmbeddedError::Degenerate("the empty set").into());
    }
    for (i, name) in variables.iter().enumerate() {
        let x = Polynomial::variable(n, i);
        let fault = if ideal.contains(&x) {
            "is zero in the ring; leave it out"
        } else {
            "is a zero divisor, so the ring is no domain"
        };
        if ideal.saturate(&x, control)? != ideal {
            return Err(Error::invalid(format!("the variable {name} {fault}")).at(Place::Base));
        }
    }
    Ok(ideal)
}

/// Monomials that generate the part of degree zero, and are not constant.
fn invariants(grading: &Matrix, ideal: &Ideal, control: &Control) -> Result<Vec<Polynomial>, Error> {
    let n = ideal.variable_count();
    let system = hilbert::System::new(n).inequalities(Matrix::identity(n).into_rows());
    let solution = system.lattice(grading.transpose().kernel().into_rows()).solve(&control.subtask())?;
    let monomials = solution.hilbert_basis().iter().map(|exponents| monomial(&exponents));
    let values = monomials.map_ok(|m| ideal.normal_form(&Polynomial::from_monomial(m)).primitive());
    values.filter_ok(|f| !f.is_constant()).try_collect().map(|all: Vec<_>| all.into_iter().unique().collect())
}

/// A ring with a dense orbit lives over a point. In the torus, its characters of degree zero are constant.
fn single_orbit(grading: &Matrix, ideal: &Ideal, control: &Control) -> Result<(Base, Vec<Term>), Error> {
    for character in grading.transpose().kernel().rows() {
        control.check()?;
        let side = |v: &[Integer]| {
            let powers = v.iter().map(|e| e.max(&Integer::ZERO).clone()).collect_vec();
            monomial(&powers).map(|m| ideal.normal_form(&Polynomial::from_monomial(m)).primitive())
        };
        if side(character)? != side(&vector::neg(character))? {
            return Err(Error::invalid("the ring is no domain over the complex numbers").at(Place::Base));
        }
    }
    Ok((Base::Point, Vec::new()))
}

/// The same terms on the spectrum of the part of degree zero, whose coordinates are some invariants.
fn over_affine_curve(
    ideal: &Ideal,
    invariants: &[Polynomial],
    terms: Vec<Term>,
    control: &Control,
) -> Result<(Base, Vec<Term>), Error> {
    let (n, k) = (ideal.variable_count(), invariants.len());
    let graph =
        invariants.iter().enumerate().map(|(j, f)| &Polynomial::variable(n + k, n + j) - &f.resized(n + k));
    let graph =
        Ideal::new(n + k, ideal.basis().iter().map(|f| f.resized(n + k)).chain(graph).collect(), control)?;
    let images =
        (0..n).map(|_| Polynomial::zero(k)).chain((0..k).map(|j| Polynomial::variable(k, j))).collect_vec();
    let image = |more: &[Polynomial]| {
        let above = graph.with(&more.iter().map(|f| f.resized(n + k)).collect_vec(), control)?;
        let below = above.eliminate(&(0..n).collect_vec(), control)?;
        Ok::<_, Error>(below.basis().iter().map(|f| f.substitute(&images)).collect_vec())
    };
    let term = |term: Term| {
        let mut generators = match term.support() {
            Support::Ideal(generators) => image(generators)?,
            Support::Polynomial(factors) => image(std::slice::from_ref(&factors[0].0))?,
            _ => return Ok(term),
        };
        generators.retain(|f| !f.is_zero());
        Ok(Term::new(support(generators), term.vertices().to_vec()))
    };
    let base = Base::Affine { variables: (1..=k).map(|j| format!("t{j}")).collect(), equations: image(&[])? };
    Ok((base, terms.into_iter().map(term).collect::<Result<_, Error>>()?))
}

fn support(mut generators: Vec<Polynomial>) -> Support {
    match generators.len() {
        1 => Support::Polynomial(vec![(generators.remove(0), 1)]),
        _ => Support::Ideal(generators),
    }
}

impl Quotient {
    /// The coefficients that differ from the tail cone. They lie at the zeros of the variables.
    fn terms(&self, grading: &Matrix, control: &Control) -> Result<Vec<Term>, Error> {
        let y = Subvariety::new(
            self.variables.clone(),
            &self.weights,
            &self.equations,
            Normality::Check,
            control,
        );
        let boundary = y
            .and_then(|y| y.boundary(control))
            .map_err(|error| abnormal(error, "the quotient by the torus is not normal as it stands"))?;
        let term = |(equations, orders): (Vec<Polynomial>, Vec<Rational>)| {
            let bound = |(w, f): (&Vec<Integer>, &Vec<Integer>)| (w.clone(), -vector::pairing(&orders, f));
            let bounds = grading.rows().iter().zip(&self.functions).map(bound).collect_vec();
            Term::new(
                support(equations),
                Polyhedron::from_inequalities(grading.columns(), &bounds).vertices().to_vec(),
            )
        };
        let terms = boundary.into_iter().map(term);
        Ok(terms.filter(|term| !term.vertices().iter().flatten().all(Rational::is_zero)).collect())
    }
}
