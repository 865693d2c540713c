//! Affine space blown up in points, as a blown-up projective space without its last hyperplane.

use std::sync::Arc;

use exact::{Control, Number};
use polyring::{Ideal, Polynomial};
use toric_var::{Divisor, RationalFunction, Sections, SectionsError, Semiampleness, ToricVariety, Variety};

use super::{Blowup, BlowupError, Centre, Class, MarkedBlowup, StrictTransform, ToricBlowup};
use crate::cache::Cache;

/// Affine space, blown up in finitely many points one after another.
#[derive(Clone, Debug)]
pub struct AffineBlowup(Blowup);

/// A blow-up of affine space whose primes are the strict transforms of some hypersurfaces, the
/// coordinate hyperplanes first, and then those of its exceptional divisors.
#[derive(Debug)]
pub struct MarkedAffineBlowup {
    closure: MarkedBlowup,
    factors: Vec<Polynomial>,
    equations: Ideal,
    /// Generators of the ideal of each cluster, which is given as a class of degree zero.
    ideals: Cache<Class, Vec<Polynomial>>,
}

fn homogenised(divisor: &StrictTransform) -> StrictTransform {
    match divisor {
        StrictTransform::Hypersurface(factors) => {
            StrictTransform::Hypersurface(factors.iter().map(|(f, e)| (f.homogenized(), *e)).collect())
        }
        exceptional => exceptional.clone(),
    }
}

fn dehomogenised(form: &Polynomial) -> Polynomial {
    form.resized(form.variable_count() - 1).primitive()
}

impl AffineBlowup {
    /// Affine space with these coordinates, of which there must be at least two.
    pub fn new(mut variables: Vec<String>) -> Result<Self, BlowupError> {
        variables.push("1".to_owned());
        Blowup::new(variables).map(Self).map_err(|_| BlowupError::AffineLine)
    }

    /// Blows up one more point, and gives its exceptional divisor a name.
    pub fn blow_up(self, name: String, centre: &Centre) -> Result<Self, BlowupError> {
        let centre = match centre {
            Centre::Point(_) | Centre::AlgebraicPoint(_) => {
                let point = centre.coordinates().filter(|point| point.len() == self.0.dimension());
                Centre::at(
                    [
                        point.ok_or(BlowupError::NoAffinePoint { dimension: self.0.dimension() })?,
                        vec![Number::ONE],
                    ]
                    .concat(),
                )
            }
            Centre::Meet(exceptional, other) => Centre::Meet(*exceptional, homogenised(other)),
            Centre::Ideal(_) => centre.clone(),
        };
        let taken = self.0.variables.clone();
        self.0.blow_up_advising(name, &centre, &taken).map(Self)
    }

    /// This space with the components of some divisors as primes, and those divisors.
    pub fn mark(
        self,
        divisors: &[StrictTransform],
    ) -> Result<(MarkedAffineBlowup, Vec<Divisor>), BlowupError> {
        let n = self.0.dimension();
        let (closure, divisors) = self.0.mark(&divisors.iter().map(homogenised).collect::<Vec<_>>())?;
        let factors = closure.factors().iter().map(dehomogenised).filter(|f| !f.is_constant()).collect();
        let marked =
            MarkedAffineBlowup { closure, factors, equations: Ideal::zero(n), ideals: Cache::default() };
        let divisors = divisors.iter().map(|divisor| marked.restricted(divisor)).collect();
        Ok((marked, divisors))
    }
}

impl MarkedAffineBlowup {
    /// The same variety without its marks, and with affine space as a toric one.
    pub fn over_toric(&self, control: &Control) -> Result<ToricBlowup, BlowupError> {
        let (x, space) = (self.closure.blowup(), ToricVariety::affine_space(self.variables().to_vec()));
        let affine = |centre: &Centre| match (centre, centre.coordinates()) {
            (_, Some(point)) => Centre::at(point[..self.dimension()].to_vec()),
            (Centre::Meet(i, StrictTransform::Hypersurface(factors)), _) => {
                let factors = factors.iter().map(|(f, e)| (dehomogenised(f), *e));
                Centre::Meet(*i, StrictTransform::Hypersurface(factors.collect()))
            }
            _ => centre.clone(),
        };
        let blow_up = |space: ToricBlowup, (name, centre): (&String, _)| {
            space.blow_up(name.clone(), &affine(centre), control)
        };
        x.names().iter().zip(&x.centres).try_fold(ToricBlowup::new(space)?, blow_up)
    }

    fn restricted(&self, divisor: &Divisor) -> Divisor {
        let mut coefficients = divisor.coefficients().to_vec();
        coefficients.remove(self.dimension());
        Divisor::new(coefficients)
    }

    /// The multiplicities that a divisor asks of the numerators of its sections.
    fn cluster(&self, divisor: &Divisor) -> Class {
        let mut coefficients = divisor.coefficients().to_vec();
        coefficients.insert(self.dimension(), 0);
        Class::new(0, self.closure.class(&Divisor::new(coefficients)).multiplicities())
    }
}

impl Variety for MarkedAffineBlowup {
    fn dimension(&self) -> usize {
        self.closure.dimension()
    }

    fn is_projective(&self) -> bool {
        false
    }

    fn variables(&self) -> &[String] {
        &self.closure.variables()[..self.dimension()]
    }

    fn equations(&self) -> &Ideal {
        &self.equations
    }

    fn prime_names(&self) -> Vec<String> {
        let hypersurfaces = self.factors.iter().map(|f| f.display(self.variables()).to_string());
        hypersurfaces.chain(self.closure.blowup().names().iter().cloned()).collect()
    }

    fn factors(&self) -> &[Polynomial] {
        &self.factors
    }

    fn number_field(&self) -> Option<&exact::NumberField> {
        self.closure.number_field()
    }

    fn regular_functions(&self, _: &Control) -> Result<Vec<RationalFunction>, SectionsError> {
        Ok(self.function_field())
    }

    fn function_field(&self) -> Vec<RationalFunction> {
        let n = self.dimension();
        (0..n).map(|i| RationalFunction::from_polynomial(Polynomial::variable(n, i))).collect()
    }

    /// The forms of a degree in which the cluster's ideal sheaf is globally generated generate its ideal.
    fn sections(&self, divisor: &Divisor, control: &Control) -> Result<Arc<Sections>, SectionsError> {
        let x = self.closure.blowup();
        let cluster = x.unloaded(&self.cluster(divisor));
        let numerators = self.ideals.get_or(&cluster, || -> Result<_, SectionsError> {
            let class = x.regular_class(&cluster.multiplicities().collect::<Vec<i64>>(), control)?;
            let ideal = Ideal::new(
                self.dimension(),
                x.forms(&class, control)?.iter().map(dehomogenised).collect(),
                control,
            )?;
            Ok(ideal.basis().iter().map(Polynomial::primitive).collect())
        })?;
        Ok(Arc::new(Sections::new(
            divisor.coefficients()[..self.factors.len()].to_vec(),
            numerators.to_vec(),
        )))
    }

    /// A divisor that is not negative on the exceptional curves is that of a complete ideal, and so free.
    fn semiampleness(&self, divisor: &Divisor, _: i64, _: &Control) -> Result<Semiampleness, SectionsError> {
        let (x, cluster) = (self.closure.blowup(), self.cluster(divisor));
        Ok(match (0..x.names().len()).find(|&i| cluster.dot(&x.exceptional_class(i)) < 0) {
            Some(i) => Semiampleness::Never(format!("it has negative degree on a curve in {}", x.names()[i])),
            None => Semiampleness::Multiple(1),
        })
    }

    fn is_big(&self, _: &Divisor, _: &Control) -> Result<bool, SectionsError> {
        Ok(true)
    }

    fn canonical_divisor(&self) -> Option<Divisor> {
        let x = self.closure.blowup();
        let discrepancies = x.orders(vec![self.dimension() as i64 - 1; x.names().len()]);
        Some(Divisor::new([vec![0; self.factors.len()], discrepancies].concat()))
    }

    /// Products of complete ideals are complete: by Zariski's theorem on a surface, and otherwise as they
    /// are powers of maximal ideals. So it is enough that the fixed curves stay the same.
    fn multiplies_onto(&self, divisor: &Divisor, free: &[&Divisor]) -> Option<bool> {
        let cluster = self.cluster(divisor);
        let fixed = &cluster - &self.closure.blowup().unloaded(&cluster);
        Some(free.iter().all(|free| self.cluster(free).dot(&fixed) == 0))
    }
}
