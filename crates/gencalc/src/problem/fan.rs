//! The description of a base that is a divisorial fan, and of the invariant divisors on it.

use std::sync::Arc;

use alg_var::Normality;
use exact::prelude::*;
use exact::{Control, Rational, vector};
use itertools::Itertools;
use polytope::{Cone, Fan, Polyhedron};
use toric_var::{Divisor, Variety};
use tvar_fan::{Chart, DivisorialFan, InvariantPrime, Marking, Slice, TVariety};

use super::description::{FanBase, FanShape, Rays, SliceShape, Vertices};
use super::space::Marked;
use crate::{Error, Place, Support};

impl FanBase {
    /// The variety, with the primes below the vertical divisors among `supports` marked on its quotient.
    pub(crate) fn mark(
        &self,
        supports: &[&Support],
        normality: Normality,
        control: &Control,
    ) -> Result<(TVariety, Vec<Divisor>), Error> {
        let mut below = self.supports();
        let own = below.len();
        for (i, support) in supports.iter().enumerate() {
            below.extend(on_quotient(support).map(|over| (Place::Divisor(i), over)));
        }
        let Marked { variety: z, divisors, denominators } = self
            .quotient()
            .mark(&below.iter().map(|entry| entry.1).collect_vec(), normality, control)
            .map_err(|error| match error.place() {
                Some(Place::Divisor(k)) => error.at(below[k].0),
                _ => error.at(Place::Quotient),
            })?;
        if let Some(k) = denominators.iter().position(|&denominator| denominator != 1) {
            return Err(Error::invalid("this is no integral divisor on the quotient").at(below[k].0));
        }
        let count = z.prime_names().len();
        let divisors = divisors.iter().map(|d| Divisor::from_components(count, d)).collect_vec();
        let fan = self.fan(z, &divisors[..own], control)?;
        let mut fibres = divisors[own..].iter();
        let divisor = |(i, support): (usize, &&Support)| {
            invariant_divisor(&fan, support, &mut fibres).map_err(|e| e.at(Place::Divisor(i)))
        };
        let divisors = supports.iter().enumerate().map(divisor).collect::<Result<_, _>>()?;
        Ok((TVariety::new(fan, self.characters(), control)?, divisors))
    }

    /// The divisors of the quotient that its slices or charts name.
    pub(super) fn supports(&self) -> Vec<(Place, &Support)> {
        match &self.shape {
            FanShape::Slices { slices, .. } => {
                slices.iter().enumerate().map(|(i, slice)| (Place::Slice(i), &slice.0)).collect()
            }
            FanShape::Charts { charts, .. } => charts
                .iter()
                .enumerate()
                .flat_map(|(i, chart)| chart.1.iter().map(move |term| (Place::Chart(i), &term.0)))
                .collect(),
        }
    }

    fn check_lengths<T>(&self, rows: &[Vec<T>], place: Place) -> Result<(), Error> {
        let rank = self.characters().len();
        if rows.iter().all(|row| row.len() == rank) {
            return Ok(());
        }
        Err(Error::invalid(format!(
            "each vertex and ray needs {rank} entries, one for each character of the torus"
        ))
        .at(place))
    }

    fn cone(&self, rays: &Rays, place: Place) -> Result<Cone, Error> {
        self.check_lengths(rays, place).map(|()| Cone::from_rays(self.characters().len(), rays))
    }

    fn fan(
        &self,
        z: Arc<dyn Variety>,
        divisors: &[Divisor],
        control: &Control,
    ) -> Result<DivisorialFan, Error> {
        if self.characters().is_empty() {
            return Err(
                Error::invalid("the torus of a divisorial fan needs at least one character").at(Place::Base)
            );
        }
        match &self.shape {
            FanShape::Slices { tail_fan, slices, marked } => {
                let tail_fan = self.tail_fan(tail_fan, slices)?;
                let slice = |(i, ((_, shape), over)): (usize, (&(Support, SliceShape), &Divisor))| {
                    self.slice(shape, over, &tail_fan, Place::Slice(i))
                };
                let slices: Vec<Slice> =
                    slices.iter().zip(divisors).enumerate().map(slice).collect::<Result<_, _>>()?;
                let cones = |cones: &Vec<Rays>| {
                    cones.iter().map(|rays| self.cone(rays, Place::Marking)).collect::<Result<_, _>>()
                };
                let marking = marked.as_ref().map(cones).transpose()?.map_or(Marking::All, Marking::Cones);
                Ok(DivisorialFan::from_slices(z, &tail_fan, &slices, &marking, control)?)
            }
            FanShape::Charts { charts, contraction_free } => {
                let mut divisors = divisors.iter();
                let mut built: Vec<Chart> = Vec::new();
                for (i, (tail, terms)) in charts.iter().enumerate() {
                    let mut coefficients: Vec<Option<Vertices>> = vec![None; z.prime_names().len()];
                    for ((_, vertices), divisor) in terms.iter().zip(&mut divisors) {
                        self.check_lengths(vertices, Place::Chart(i))?;
                        for (coefficient, &times) in coefficients
                            .iter_mut()
                            .zip(divisor.coefficients())
                            .filter(|(_, times)| **times > 0)
                        {
                            if coefficient.replace(vertices.clone()).is_some() || times > 1 {
                                return Err(Error::invalid(
                                    "the divisors of a chart must be reduced, without common components",
                                )
                                .at(Place::Chart(i)));
                            }
                        }
                    }
                    let origin = || vec![vec![Rational::zero(); self.characters().len()]];
                    let chart = Chart::new(
                        self.cone(tail, Place::Chart(i))?,
                        &coefficients.into_iter().map(|c| c.unwrap_or_else(origin)).collect_vec(),
                    );
                    built.push(if *contraction_free { chart.uncontracted() } else { chart });
                }
                Ok(DivisorialFan::new(z, built, control)?)
            }
        }
    }

    fn tail_fan(&self, given: &[Rays], slices: &[(Support, SliceShape)]) -> Result<Fan, Error> {
        let rank = self.characters().len();
        let listed = slices.iter().enumerate().find_map(|(i, (_, shape))| {
            if let SliceShape::Cells(cells) = shape { Some((i, cells)) } else { None }
        });
        let (tails, place): (Vec<Rays>, Place) = match listed {
            _ if !given.is_empty() => (given.to_vec(), Place::TailFan),
            _ if rank == 1 => ([1, -1].map(|sign| vec![vector::from_i64(&[sign])]).into(), Place::Base),
            Some((i, cells)) => (cells.iter().map(|cell| cell.1.clone()).collect(), Place::Slice(i)),
            None => {
                return Err(Error::invalid("give the tail fan, or the cells of one slice").at(Place::Base));
            }
        };
        let cones: Vec<Cone> = tails.iter().map(|rays| self.cone(rays, place)).collect::<Result<_, _>>()?;
        let fan = Fan::new(rank, cones.into_iter().filter(Cone::is_full_dimensional).unique().collect());
        let fan =
            fan.map_err(|error| Error::invalid(format!("the tail cones form no fan: {error}")).at(place))?;
        if fan.is_complete() {
            Ok(fan)
        } else {
            Err(Error::invalid("the tail fan does not cover the whole space").at(place))
        }
    }

    fn slice(
        &self,
        shape: &SliceShape,
        over: &Divisor,
        tail_fan: &Fan,
        place: Place,
    ) -> Result<Slice, Error> {
        match shape {
            SliceShape::Vertices(vertices) => {
                self.check_lengths(vertices, place)?;
                let slice = Slice::from_vertices(over.clone(), vertices, tail_fan);
                if vertices.iter().all(|v| slice.cells().iter().any(|cell| cell.vertices().contains(v))) {
                    return Ok(slice);
                }
                Err(Error::invalid("these vertices do not determine a slice; list its cells").at(place))
            }
            SliceShape::Cells(cells) => {
                let cell = |(vertices, rays): &(Vertices, Rays)| {
                    self.check_lengths(vertices, place)?;
                    Ok(Polyhedron::from_vertices(self.characters().len(), vertices, &self.cone(rays, place)?))
                };
                Ok(Slice::new(over.clone(), cells.iter().map(cell).collect::<Result<_, Error>>()?))
            }
        }
    }
}

/// The divisor on the quotient that a support needs.
fn on_quotient(support: &Support) -> Option<&Support> {
    match support {
        Support::Vertical(over, _) => Some(over),
        Support::Canonical | Support::Anticanonical => Some(&Support::Canonical),
        _ => None,
    }
}

/// The divisor that a support names. A vertical or canonical one takes the next of the divisors on the quotient.
fn invariant_divisor<'a>(
    fan: &DivisorialFan,
    support: &Support,
    below: &mut impl Iterator<Item = &'a Divisor>,
) -> Result<Divisor, Error> {
    let (primes, names) = (fan.invariant_primes(), fan.quotient().prime_names());
    let find = |wanted: InvariantPrime| match primes.iter().position(|prime| *prime == wanted) {
        Some(k) => Ok(Divisor::prime(primes.len(), k)),
        None => {
            let is_contracted = fan.contraction_free().invariant_primes().contains(&wanted);
            let reason = if is_contracted { "it is contracted" } else { "the fan has no such vertex or ray" };
            let known = primes.iter().map(|prime| format!("[{}]", prime.name(&names))).join(", ");
            Err(Error::invalid(format!(
                "[{}] is no divisor: {reason}. The invariant divisors are {known}",
                wanted.name(&names)
            )))
        }
    };
    match (support, on_quotient(support).and_then(|_| below.next())) {
        (Support::Horizontal(ray), _) => find(InvariantPrime::Horizontal(vector::primitive(ray.clone()))),
        (Support::Vertical(_, None), Some(over)) => {
            Ok(fan.principal_divisor(&crate::Weight::zero(fan.rank()), over)?)
        }
        (Support::Vertical(_, Some(vertex)), Some(over)) => {
            let mut components = over.coefficients().iter().enumerate().filter(|(_, times)| **times > 0);
            components.try_fold(Divisor::zero(primes.len()), |sum, (prime, &times)| {
                Ok(&sum + &(&find(InvariantPrime::Vertical { prime, vertex: vertex.clone() })? * times))
            })
        }
        (Support::Anticanonical | Support::Canonical, Some(boundary)) => {
            Ok(&fan.canonical_divisor(boundary)? * if *support == Support::Canonical { 1 } else { -1 })
        }
        _ => Err(Error::invalid("on a divisorial fan, a divisor is vertical, horizontal or canonical")),
    }
}

impl From<tvar_fan::Error> for Error {
    fn from(error: tvar_fan::Error) -> Self {
        let place = match error {
            tvar_fan::Error::Sections(error) => return error.into(),
            tvar_fan::Error::Chart(i, _) | tvar_fan::Error::Gluing(_, i, _) => Place::Chart(i),
            tvar_fan::Error::Slice(i, _) => Place::Slice(i),
            tvar_fan::Error::Marking(_) => Place::Marking,
            _ => Place::Base,
        };
        Self::invalid(error).at(place)
    }
}
