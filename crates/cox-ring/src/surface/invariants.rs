//! What complete generators of its Cox ring say about a surface: every negative curve is one of them.

use alg_var::{Class, ToricBlowup};
use exact::prelude::*;
use exact::{Integer, Rational, vector};
use itertools::Itertools;
use pdivisor::Weight;
use polytope::Cone;

use super::contraction::Contracted;
use super::model::Model;
use super::singularity::{Singularity, singularities};
use crate::curve::{Curve, weight};
use crate::lattice::Pairing;

/// An irreducible curve of negative square on a blown-up toric surface.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NegativeCurve {
    /// The name of an exceptional curve, or the equation of another.
    pub name: String,
    /// Its class: the degree of its equation, and the coefficients of the total transforms.
    pub class: Weight,
    /// Its square, rounded down. That is exact unless it passes through a singular point.
    pub self_intersection: i64,
    /// Its square.
    pub square: Rational,
    /// Whether it is contracted.
    pub contracted: bool,
}

/// An effective class as a nef class plus negative curves that are orthogonal to it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ZariskiDecomposition {
    /// The nef part.
    pub positive: Vec<Rational>,
    /// The negative part, as indices of negative curves with their coefficients.
    pub negative: Vec<(usize, Rational)>,
}

/// A blown-up toric surface with a finitely generated Cox ring, and the surface that a contraction makes of it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Surface {
    /// All negative curves before the contraction.
    pub negative_curves: Vec<NegativeCurve>,
    /// The singular points of the contracted surface.
    pub singularities: Vec<Singularity>,
    /// K² on the contracted surface.
    pub degree: Rational,
    /// If its singularities are log terminal, the least multiple of K that is Cartier.
    pub index: Option<Integer>,
    /// Whether they are, and -K is ample.
    pub is_log_del_pezzo: bool,
    pub(crate) model: Model,
    pub(crate) generators: Vec<Curve>,
}

impl NegativeCurve {
    /// The description of an irreducible curve, if it is negative.
    pub(crate) fn new(x: &ToricBlowup, pairing: &Pairing, curve: &Curve, contracted: bool) -> Option<Self> {
        let square = Some(pairing.dot(&curve.class, &curve.class)).filter(Rational::is_negative)?;
        let name = curve
            .exceptional_index(x)
            .map_or_else(|| curve.form.display(x.variables()).to_string(), |i| x.names()[i].clone());
        let self_intersection = square.floor().to_integer().to_i64().unwrap_or(i64::MIN);
        Some(Self { name, class: weight(&curve.class), self_intersection, square, contracted })
    }
}

impl Surface {
    pub(crate) fn new(model: Model, generators: Vec<Curve>, contracted: &Contracted) -> Self {
        let describe =
            |c: &Curve| NegativeCurve::new(&model.space, &model.pairing, c, contracted.curves.contains(c));
        let negative = generators.iter().filter(|c| model.is_negative(c)).enumerate();
        let exceptional = negative
            .filter(|(_, c)| contracted.curves.contains(c))
            .map(|(i, c)| (Some(i), model.resolved(c)));
        let exceptional = exceptional.chain(model.resolving_curves().map(|class| (None, class))).collect();
        let singularities =
            singularities(&model.smooth_pairing, exceptional, model.smooth().canonical_class());
        let index =
            singularities.iter().try_fold(Integer::ONE, |index, s| Some(index.lcm(s.index.as_ref()?)));
        // The generators span the cone of curves, so by Kleiman's criterion they decide ampleness.
        let canonical = model.space.canonical_class();
        let is_fano = generators
            .iter()
            .all(|c| contracted.curves.contains(c) || contracted.dot(&canonical, &c.class).is_negative());
        Self {
            negative_curves: generators.iter().filter_map(describe).collect(),
            degree: contracted.dot(&canonical, &canonical),
            is_log_del_pezzo: is_fano && index.is_some(),
            model,
            singularities,
            index,
            generators,
        }
    }

    /// The rank of the class group before the contraction.
    pub fn rank(&self) -> usize {
        self.model.space.rank()
    }

    /// How many of those coordinates are the degree on the toric surface.
    pub fn base_rank(&self) -> usize {
        self.rank() - self.model.space.names().len()
    }

    fn negative_classes(&self) -> Vec<&Class> {
        self.generators.iter().filter(|c| self.model.is_negative(c)).map(|curve| &curve.class).collect()
    }

    /// The edges of the dual graph: indices of negative curves that meet, with their intersection number.
    pub fn meetings(&self) -> Vec<(usize, usize, Rational)> {
        let classes = self.negative_classes();
        let pairs = (0..classes.len()).tuple_combinations();
        pairs
            .map(|(i, j)| (i, j, self.model.pairing.dot(classes[i], classes[j])))
            .filter(|edge| edge.2.is_positive())
            .collect()
    }

    /// The same with the numbers rounded up. They are exact unless the curves meet in a singular point.
    pub fn intersections(&self) -> Vec<(usize, usize, i64)> {
        let rounded = |number: Rational| number.ceil().to_integer().to_i64().unwrap_or(i64::MAX);
        self.meetings().into_iter().map(|(i, j, number)| (i, j, rounded(number))).collect()
    }

    /// The cone of effective classes before the contraction.
    pub fn effective_cone(&self) -> Cone {
        let classes = self.generators.iter().map(|curve| weight(&curve.class)[..self.rank()].to_vec());
        Cone::from_rays(self.rank(), &classes.collect_vec())
    }

    /// The cone of nef classes before the contraction.
    pub fn nef_cone(&self) -> Cone {
        let forms = self.generators.iter().map(|curve| self.model.pairing.linear_form(&curve.class));
        Cone::from_inequalities(self.rank(), &forms.collect_vec(), &[])
    }

    /// The Zariski decomposition of a class before the contraction, without residues, if that is effective.
    pub fn zariski_decomposition(&self, class: &Weight) -> Option<ZariskiDecomposition> {
        let (pairing, given) =
            (&self.model.pairing, Some(vector::to_rational(class)).filter(|u| u.len() == self.rank())?);
        let (positive, negative) = pairing.decompose(&given, &self.negative_classes())?;
        let is_nef = self
            .generators
            .iter()
            .all(|c| !vector::pairing(&positive, &pairing.linear_form(&c.class)).is_negative());
        is_nef.then_some(ZariskiDecomposition { positive, negative })
    }
}
