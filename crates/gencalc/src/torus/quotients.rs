//! Models of the quotient of an affine variety by a torus, as subvarieties of toric varieties.

use exact::prelude::*;
use exact::{Control, Integer, Matrix, vector};
use itertools::Itertools;
use polyring::{Ideal, Monomial, Polynomial};
use polytope::Cone;
use toric_var::{Divisor, ToricVariety, Weights};
use tvar_fan::Downgrade;

use crate::{Base, Error, Place};

pub(super) struct Quotient {
    ambient: Base,
    pub(super) variables: Vec<String>,
    pub(super) weights: Weights,
    pub(super) equations: Vec<Polynomial>,
    /// For each variable of the ring, the exponents of the function by which it differs from a character.
    pub(super) functions: Vec<Vec<Integer>>,
}

/// The monomial with these exponents, which are not negative.
pub(super) fn monomial(exponents: &[Integer]) -> Result<Monomial, Error> {
    let small = Divisor::from_integers(exponents.iter().cloned())?;
    Ok(Monomial::new(&small.coefficients().iter().map(|&e| e as u32).collect_vec()))
}

impl Quotient {
    /// The GIT quotient for a general weight, in the ring's own variables. The degrees generate their lattice.
    pub(super) fn by_weights(
        variables: &[String],
        grading: &Matrix,
        equations: &[Polynomial],
    ) -> Result<Self, Error> {
        let (rank, degrees) = (grading.columns(), grading.rows());
        let whole = Cone::from_rays(rank, degrees);
        let weights = Weights::new(degrees, Some(&whole.interior_point()));
        let weights = weights.map_err(|error| Error::invalid(error).at(Place::Weights))?.simplicial();
        let span = |chart: &Vec<usize>| {
            Cone::from_rays(rank, &chart.iter().map(|&i| degrees[i].clone()).collect_vec())
        };
        let ample =
            weights.charts().iter().fold(whole, |nef, chart| nef.intersection(&span(chart))).interior_point();
        // The first rows of the transform are the exponents of monomials whose degrees are the unit vectors.
        let characters = Matrix::new(degrees.len(), grading.hermite().transform.rows()[..rank].to_vec());
        let function = |(i, w): (usize, &Vec<Integer>)| {
            vector::sub(&vector::unit(degrees.len(), i), &characters.combine(w))
        };
        Ok(Self {
            ambient: Base::weighted(variables.to_vec(), degrees.to_vec(), Some(vector::primitive(ample))),
            variables: variables.to_vec(),
            weights,
            equations: equations.to_vec(),
            functions: degrees.iter().enumerate().map(function).collect(),
        })
    }

    /// The closure in the toric variety that maps to all GIT quotients of the affine space.
    pub(super) fn of_chambers(
        grading: &Matrix,
        equations: &[Polynomial],
        control: &Control,
    ) -> Result<Self, Error> {
        control.begin("finding the chambers of the quotient", None);
        let space = ToricVariety::affine_space(vec![String::new(); grading.rows().len()]);
        let downgrade = Downgrade::new(&space, grading.transpose().rows(), control)?;
        let (z, functions) =
            (downgrade.quotient(), Matrix::new(grading.rows().len(), downgrade.coordinates().1).transpose());
        let (variables, count, weights) =
            (z.variables().to_vec(), z.rays().len(), Weights::from(z).simplicial());
        let substituted = |f: &Polynomial| {
            let image = |m: &Monomial| functions.combine(&m.exponent_vector());
            let images = f.summands().iter().map(|term| image(&term.0)).collect_vec();
            let least = (0..count)
                .map(|k| images.iter().map(|v| &v[k]).min().cloned().unwrap_or_default())
                .collect_vec();
            let terms = images
                .iter()
                .zip(f.summands())
                .map(|(v, term)| Ok((monomial(&vector::sub(v, &least))?, term.1.clone())));
            Ok(Polynomial::from_summands(count, terms.collect::<Result<Vec<_>, Error>>()?))
        };
        let mut equations: Vec<Polynomial> =
            equations.iter().filter(|f| !f.is_zero()).map(substituted).collect::<Result<_, Error>>()?;
        let given = Ideal::new(count, equations.clone(), control)?;
        let closure = given.saturate(&Polynomial::product_of_variables(count, |_| true), control)?;
        if closure != given {
            equations = closure.basis().to_vec();
        }
        let group = z.class_group();
        let ambient = if z.is_projective_space() {
            Base::Projective { variables: variables.clone(), equations: Vec::new() }
        } else if z.is_complete() && group.rank() == 1 && group.torsion().is_empty() {
            let weight = |i: usize| vec![group.class(&vector::unit(count, i))[0].abs()];
            Base::weighted(variables.clone(), (0..count).map(weight).collect(), None)
        } else if group.rank() == 0 && group.torsion().is_empty() {
            Base::Affine { variables: variables.clone(), equations: Vec::new() }
        } else {
            let cone = |chart: &Vec<usize>| (0..count).filter(|i| !chart.contains(i)).collect();
            let cones = weights.charts().iter().map(cone).collect();
            Base::Toric { variables: variables.clone(), rays: z.rays().to_vec(), cones }
        };
        Ok(Self { ambient, variables, weights, equations, functions: functions.into_rows() })
    }

    pub(super) fn base(self) -> Base {
        let Self { equations, variables, .. } = self;
        match self.ambient {
            Base::Projective { .. } => Base::Projective { variables, equations },
            Base::Affine { .. } => Base::Affine { variables, equations },
            ambient if equations.is_empty() => ambient,
            ambient => ambient.subvariety(equations),
        }
    }
}
