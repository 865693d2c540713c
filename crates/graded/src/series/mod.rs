//! Multigraded Hilbert series, as one fraction.

mod laurent;

use std::collections::BTreeMap;

use exact::prelude::*;
use exact::{Arranged, Control, Integer, vector};
use itertools::Itertools;
use laurent::{Laurent, Packing};
use pdivisor::Weight;
use polyring::groebner::{Numerator, Powers};
use polyring::{Ideal, Polynomial};
use polytope::Cone;
use rayon::prelude::*;

use crate::{Error, Relation, Ring, grading};

/// The term c · χ^corner / Π (1 - χ^pole) of a Hilbert series.
pub type SeriesTerm = (Integer, Weight, Vec<Weight>);

/// Up to this many generators, their degrees are the denominator.
const FEW_GENERATORS: usize = 12;

/// The series Σ dim(A_u) χᵘ, as Σ c χᵉ / Π (1 - χʷ).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct HilbertSeries {
    /// Each e with its c, lowest first.
    pub numerator: Vec<(Weight, Integer)>,
    /// The w, lowest first, with repetitions.
    pub denominator: Vec<Weight>,
}

/// A numerator over the factors 1 - χ^pole, with the poles ascending.
type Fraction = (Vec<i128>, Laurent);

impl HilbertSeries {
    fn unpacked((poles, numerator): Fraction, packing: &Packing<'_>) -> Self {
        let numerator = numerator.0.into_iter().map(|(e, c)| (packing.unpack(e), c)).collect();
        Self { numerator, denominator: poles.into_iter().arranged().map(|w| packing.unpack(w)).collect() }
    }

    /// The sum of some terms, for an algebra with generators of these degrees and a positive level. If
    /// they are few, they are the denominator. Otherwise the poles of the terms are, as far as needed.
    pub fn from_summands(
        terms: &[SeriesTerm],
        degrees: &[&Weight],
        level: &[Integer],
        control: &Control,
    ) -> Result<Self, Error> {
        let corners: Vec<&Weight> = terms.iter().map(|term| &term.1).collect();
        let steps: Vec<&Weight> =
            terms.iter().flat_map(|term| &term.2).chain(degrees.iter().copied()).unique().collect();
        let most = terms.iter().map(|term| term.2.len()).max().unwrap_or(0) + FEW_GENERATORS;
        let top = steps.iter().map(|w| vector::dot(level, w)).sum::<Integer>() * Integer::from(most)
            + corners.iter().map(|u| vector::dot(level, u)).max().unwrap_or_default();
        let packing = Packing::new(level, &corners, &steps, &top)?;
        let mut groups: BTreeMap<Vec<i128>, Vec<(i128, Integer)>> = BTreeMap::new();
        for (c, corner, poles) in terms {
            let poles = poles.iter().map(|w| packing.pack(w)).arranged().collect();
            groups.entry(poles).or_default().push((packing.pack(corner), c.clone()));
        }
        // Neighbours share most poles, and what they do not share often cancels.
        let mut fractions: Vec<Fraction> =
            groups.into_iter().map(|(poles, terms)| (poles, Laurent::new(terms))).collect();
        while fractions.len() > 1 {
            fractions = fractions.par_chunks(2).map(|pair| added(pair, control)).collect::<Result<_, _>>()?;
        }
        let (mut poles, mut numerator) = added(&fractions, control)?;
        let packed = degrees.iter().map(|w| packing.pack(w)).arranged();
        if degrees.len() <= FEW_GENERATORS {
            for degree in packed.clone() {
                numerator = numerator.cut(degree, control)?;
                cancel(&mut poles, &mut numerator);
            }
            return Ok(Self::unpacked((poles.into_iter().chain(packed).collect(), numerator), &packing));
        }
        // A pole may give way to the degree of a generator on its ray.
        let ray = |w: i128| vector::primitive(packing.unpack(w).to_vec());
        for pole in &mut poles {
            for lower in packed.clone().dedup().filter(|&w| w < *pole && ray(w) == ray(*pole)).collect_vec() {
                if let Some(quotient) = numerator.cut(lower, control)?.divided(*pole) {
                    (*pole, numerator) = (lower, quotient);
                    break;
                }
            }
        }
        Ok(Self::unpacked((poles, numerator), &packing))
    }

    /// The series of a positively graded ring, from the leading monomials of its relations.
    pub fn from_relations(ring: &Ring, relations: &[Relation], control: &Control) -> Result<Self, Error> {
        let degrees: Vec<&Weight> = ring.generators.iter().map(|g| &g.degree).collect();
        let (n, rank) = (degrees.len(), degrees.first().map_or(1, |u| u.len() - ring.torsion.len()));
        let level =
            grading(&Cone::from_rays(rank, &degrees.iter().map(|u| u[..rank].to_vec()).collect_vec()));
        let monomial = |factors: &[usize]| Powers::new(factors.iter().map(|&i| (i, 1)));
        // A complete intersection has the Koszul complex as its resolution.
        let is_complete_intersection =
            relations.len() < 2 || ring.dimension == n.checked_sub(relations.len());
        let leads: Vec<Powers> = if is_complete_intersection {
            relations.iter().filter_map(|r| r.summands().next()).map(|(_, word)| monomial(word)).collect()
        } else {
            let ideal = Ideal::new(n, relations.iter().map(|r| r.polynomial(n)).collect(), control)?;
            ideal.basis().iter().filter_map(Polynomial::leading_monomial).map(Powers::from).collect()
        };
        // Each term of the numerator is the degree of a divisor of this monomial.
        let join = if is_complete_intersection { Powers::times } else { Powers::lcm };
        let all = leads.iter().fold(monomial(&(0..n).collect_vec()), |all, lead| join(&all, lead));
        let top = all.iter().map(|(i, e)| vector::dot(&level, &degrees[i][..rank]) * Integer::from(e)).sum();
        let packing = Packing::new(&level, &[], &degrees, &top)?;
        let poles: Vec<i128> = degrees.iter().map(|w| packing.pack(w)).collect();
        let packed = |m: &Powers| m.iter().map(|(i, e)| poles[i] * i128::from(e)).sum::<i128>();
        let numerator = if is_complete_intersection {
            leads
                .iter()
                .try_fold(Laurent::new([(0, Integer::ONE)]), |product, m| product.cut(packed(m), control))?
        } else if u64::try_from(packed(&all)).is_ok() {
            let numerator =
                Numerator::of_monomials(&poles.iter().map(|&w| w as u64).collect_vec(), &leads, control)?;
            Laurent::new(numerator.terms().iter().map(|(e, c)| (i128::from(*e), c.clone())))
        } else {
            Laurent::of_monomials(&poles, leads, control)?
        };
        let reduced = |(e, c): (i128, Integer)| {
            let u = packing.unpack(e);
            let residues = u[rank..].iter().zip(&ring.torsion).map(|(x, order)| x.mod_floor(order));
            (packing.pack(&Weight::new(u[..rank].iter().cloned().chain(residues).collect())), c)
        };
        Ok(Self::unpacked((poles, Laurent::new(numerator.0.into_iter().map(reduced))), &packing))
    }
}

/// The sum of at most two fractions, in lowest terms as far as whole factors go.
fn added(fractions: &[Fraction], control: &Control) -> Result<Fraction, Error> {
    let union = |all: Vec<i128>, (own, _): &Fraction| {
        all.into_iter()
            .merge_join_by(own.iter().copied(), Ord::cmp)
            .map(|either| either.into_left())
            .collect()
    };
    let (mut poles, mut total): Fraction = (fractions.iter().fold(Vec::new(), union), Laurent::default());
    for (own, numerator) in fractions {
        let mut missing = poles.iter().merge_join_by(own, Ord::cmp).filter(|either| either.is_left());
        let raised =
            missing.try_fold(numerator.clone(), |product, pole| product.cut(*pole.into_left(), control))?;
        total = total.plus(raised.0.into_iter());
    }
    cancel(&mut poles, &mut total);
    Ok((poles, total))
}

fn cancel(poles: &mut Vec<i128>, numerator: &mut Laurent) {
    poles.retain(|&pole| numerator.divided(pole).map(|quotient| *numerator = quotient).is_none());
}
