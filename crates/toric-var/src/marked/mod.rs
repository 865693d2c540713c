//! A toric variety with divisors that need not be invariant, and their sections.

mod cohomology;

use std::sync::{Arc, OnceLock};

use exact::prelude::*;
use exact::{Arrange, Control, Integer, Matrix, Rational, vector};
use polyring::{Ideal, Monomial, Polynomial};
use polytope::Polyhedron;

use crate::variety::sparse_factors;
use crate::{
    Cohomology, Components, Divisor, Factored, RationalFunction, Sections, SectionsError, Semiampleness,
    ToricVariety, Variety,
};

/// The polynomial with this index is zero, or not homogeneous for the class group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the polynomial is not homogeneous, so it defines no divisor on the base")]
#[non_exhaustive]
pub struct InhomogeneousDivisor {
    /// The index of the polynomial.
    pub index: usize,
}

/// A toric variety whose primes are its invariant ones, followed by some hypersurfaces.
#[derive(Debug)]
pub struct MarkedToric {
    toric: ToricVariety,
    is_projective_space: bool,
    primes: Vec<Polynomial>,
    equations: Ideal,
    polarized: OnceLock<Option<(ToricVariety, Vec<Integer>)>>,
}

impl ToricVariety {
    /// The class of a non-zero homogeneous polynomial in the Cox ring.
    pub fn class_of(&self, polynomial: &Polynomial) -> Option<Vec<Integer>> {
        let mut classes =
            polynomial.summands().iter().map(|(m, _)| self.class_group().class(&m.exponent_vector()));
        let first = classes.next()?;
        classes.all(|class| class == first).then_some(first)
    }

    /// This variety with the components of these polynomials as primes, and their divisors of zeros.
    pub fn mark(self, polynomials: &[Factored]) -> Result<(MarkedToric, Vec<Divisor>), InhomogeneousDivisor> {
        let (marked, divisors) = self.mark_sparsely(polynomials)?;
        let divisors = divisors.iter().map(|d| Divisor::from_components(marked.primes.len(), d)).collect();
        Ok((marked, divisors))
    }

    /// Like [`mark`](Self::mark), in a form that suits thousands of divisors.
    pub fn mark_sparsely(
        self,
        polynomials: &[Factored],
    ) -> Result<(MarkedToric, Vec<Components>), InhomogeneousDivisor> {
        let n = self.variables().len();
        let homogeneous = |(index, factors): (usize, &Factored)| {
            if factors.iter().all(|(p, _)| self.class_of(p).is_some()) {
                return Ok(factors.clone());
            }
            // Where the class group has torsion, a product can be homogeneous though its factors are not.
            let product = || factors.iter().fold(Polynomial::one(n), |product, (p, e)| &product * &p.pow(*e));
            let product = (!self.class_group().torsion().is_empty()).then(product);
            product
                .filter(|p| self.class_of(p).is_some())
                .map(|p| vec![(p, 1)])
                .ok_or(InhomogeneousDivisor { index })
        };
        let polynomials: Vec<Factored> =
            polynomials.iter().enumerate().map(homogeneous).collect::<Result<_, _>>()?;
        let (primes, multiplicities) = sparse_factors(n, &polynomials);
        let marked = MarkedToric {
            is_projective_space: self.is_projective_space(),
            toric: self,
            primes,
            equations: Ideal::zero(n),
            polarized: OnceLock::new(),
        };
        Ok((marked, multiplicities))
    }
}

impl MarkedToric {
    /// The variety without its marks.
    pub fn toric(&self) -> &ToricVariety {
        &self.toric
    }

    /// A linearly equivalent invariant divisor: each prime is replaced by its leading monomial.
    pub fn invariant_representative(&self, divisor: &Divisor) -> Vec<Integer> {
        let mut sum = vec![Integer::ZERO; self.toric.variables().len()];
        for (prime, &c) in self.primes.iter().zip(divisor.coefficients()) {
            vector::add_multiple(&mut sum, &c.into(), &prime.summands()[0].0.exponent_vector());
        }
        sum
    }

    /// The character of the torus, as a Laurent monomial in the Cox coordinates.
    pub fn character(&self, m: &[Integer]) -> Result<RationalFunction, SectionsError> {
        let orders = Divisor::from_integers(self.toric.orders(m))?;
        let powers = self.primes.iter().cloned().zip(orders.coefficients().iter().copied());
        Ok(RationalFunction::from_factors(self.toric.variables().len(), powers))
    }

    /// On a projective space, the degree of a divisor.
    pub fn degree(&self, divisor: &Divisor) -> Option<i64> {
        let terms = self.primes.iter().zip(divisor.coefficients());
        self.is_projective_space.then(|| terms.map(|(p, c)| i64::from(p.degree()) * c).sum())
    }

    fn monomials(&self, divisor: &Divisor, control: &Control) -> Result<Vec<Monomial>, SectionsError> {
        if let Some(degree) = self.degree(divisor) {
            if self.h0(divisor, control)? > Sections::LIMIT {
                return Err(too_many_forms(degree));
            }
            let all = |degree: u32| Monomial::all_of_degree(self.toric.variables().len(), degree);
            return Ok(u32::try_from(degree).map(all).unwrap_or_default());
        }
        let invariant = self.invariant_representative(divisor);
        let monomial = |m: &Vec<Integer>| {
            let orders = Divisor::from_integers(vector::add(&self.toric.orders(m), &invariant))?;
            Ok(Monomial::new(&orders.coefficients().iter().map(|&e| e as u32).collect::<Vec<u32>>()))
        };
        let polyhedron = self.toric.polyhedron(&invariant);
        if self.toric.is_complete() && inner_volume(&polyhedron) > Integer::from(Sections::LIMIT).into() {
            return Err(SectionsError::TooLarge(format!(
                "a polytope of sections (the limit is a volume of {})",
                Sections::LIMIT
            )));
        }
        let points = hilbert::lattice_points(&polyhedron, &control.subtask())?;
        let mut monomials: Vec<Monomial> =
            points.iter().map(monomial).collect::<Result<_, SectionsError>>()?;
        monomials.arrange_by(|a, b| b.cmp(a));
        Ok(monomials)
    }
}

/// The volume of some simplex of vertices, which tells a huge polytope before its points are listed.
fn inner_volume(polytope: &Polyhedron) -> Rational {
    let n = polytope.ambient_dimension();
    let rays = Matrix::new(n + 1, polytope.homogenization().rays().to_vec());
    let simplex: Vec<Vec<Integer>> =
        rays.independent_rows().into_iter().map(|i| rays.rows()[i].clone()).collect();
    let scale: Integer = simplex.iter().map(|ray| ray[n].clone()).chain((1..=n).map(Integer::from)).product();
    Rational::new(Matrix::new(n + 1, simplex).determinant().abs(), scale)
}

fn too_many_forms(degree: i64) -> SectionsError {
    SectionsError::TooLarge(format!(
        "the space of forms of degree {degree} (the limit is {} sections)",
        Sections::LIMIT
    ))
}

/// The Euler characteristic of O(degree) on the projective space of this dimension.
fn binomial_polynomial(degree: i64, dimension: usize) -> Integer {
    (1..=dimension as i64)
        .fold(Integer::ONE, |product, k| product * Integer::from(degree + k) / Integer::from(k))
}

impl Variety for MarkedToric {
    fn dimension(&self) -> usize {
        self.toric.dimension()
    }

    fn is_projective(&self) -> bool {
        self.toric.is_complete()
    }

    fn variables(&self) -> &[String] {
        self.toric.variables()
    }

    fn equations(&self) -> &Ideal {
        &self.equations
    }

    fn prime_names(&self) -> Vec<String> {
        self.primes.iter().map(|p| p.display(self.variables()).to_string()).collect()
    }

    fn factors(&self) -> &[Polynomial] {
        &self.primes
    }

    fn regular_functions(&self, control: &Control) -> Result<Vec<RationalFunction>, SectionsError> {
        if self.toric.is_complete() {
            return Ok(Vec::new());
        }
        let cone = hilbert::System::new(self.dimension()).inequalities(self.toric.rays().to_vec());
        let characters = cone.solve(&control.subtask())?;
        let mut functions: Vec<RationalFunction> =
            characters.hilbert_basis().iter().map(|m| self.character(&m)).collect::<Result<_, _>>()?;
        functions.arrange_by_key(|f| std::cmp::Reverse(f.numerator()));
        Ok(functions)
    }

    fn function_field(&self) -> Vec<RationalFunction> {
        let n = self.dimension();
        (0..n).filter_map(|i| self.character(&vector::unit(n, i)).ok()).collect()
    }

    fn sections(&self, divisor: &Divisor, control: &Control) -> Result<Arc<Sections>, SectionsError> {
        let numerators = self.monomials(divisor, control)?.into_iter().map(Polynomial::from_monomial);
        Ok(Arc::new(Sections::new(divisor.coefficients().to_vec(), numerators.collect())))
    }

    fn h0(&self, divisor: &Divisor, control: &Control) -> Result<usize, SectionsError> {
        match self.degree(divisor) {
            Some(..0) => Ok(0),
            Some(d) => binomial_polynomial(d, self.dimension()).to_usize().ok_or_else(|| too_many_forms(d)),
            None => Ok(self.monomials(divisor, control)?.len()),
        }
    }

    fn semiampleness(&self, divisor: &Divisor, _: i64, _: &Control) -> Result<Semiampleness, SectionsError> {
        let invariant = self.invariant_representative(divisor);
        Ok(match self.toric.cartier_index(&invariant) {
            None => Semiampleness::Never("it is not Q-Cartier".to_owned()),
            Some(_) if !self.toric.is_nef(&invariant) => {
                let wall = self.toric.negative_wall(&invariant).unwrap_or_default();
                let equations: Vec<&str> = wall.iter().map(|&i| self.variables()[i].as_str()).collect();
                Semiampleness::Never(match equations[..] {
                    [] => "it has negative degree on the curve".to_owned(),
                    _ => format!("it has negative degree on the curve {} = 0", equations.join(" = ")),
                })
            }
            Some(index) => Semiampleness::Multiple(Divisor::narrow(index)?),
        })
    }

    fn is_big(&self, divisor: &Divisor, _: &Control) -> Result<bool, SectionsError> {
        Ok(self.toric.is_big(&self.invariant_representative(divisor)))
    }

    fn cohomology(&self) -> Option<&dyn Cohomology> {
        self.toric.is_complete().then_some(self as &dyn Cohomology)
    }

    fn is_affine(&self) -> bool {
        self.toric.cones().len() == 1
    }

    fn form_degree(&self, divisor: &Divisor) -> Option<i64> {
        self.degree(divisor)
    }

    fn is_function(&self, numerator: &Polynomial, denominator: &Polynomial) -> bool {
        self.toric.class_of(numerator).is_some_and(|class| Some(class) == self.toric.class_of(denominator))
    }

    fn canonical_divisor(&self) -> Option<Divisor> {
        Some(Divisor::new((0..self.primes.len()).map(|p| -i64::from(p < self.variables().len())).collect()))
    }

    fn hyperplane(&self) -> Option<Divisor> {
        let (group, n) = (self.toric.class_group(), self.variables().len());
        if !self.toric.is_complete() || group.rank() != 1 || !group.torsion().is_empty() {
            return None;
        }
        let weights: Vec<Vec<Integer>> =
            (0..n).map(|i| vec![group.class(&vector::unit(n, i))[0].abs()]).collect();
        let combination = match weights.iter().position(|weight| weight[0].is_one()) {
            Some(i) => vector::unit(n, i),
            None => Matrix::new(1, weights).hermite().transform.into_rows().swap_remove(0),
        };
        Divisor::from_integers(
            combination.into_iter().chain(std::iter::repeat(Integer::ZERO)).take(self.primes.len()),
        )
        .ok()
    }

    fn fan(&self) -> Option<&ToricVariety> {
        Some(&self.toric)
    }
}
