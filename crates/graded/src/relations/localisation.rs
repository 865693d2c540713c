//! The kernel of a map Tₖ ↦ hₖ(s)·χ^wₖ whose image becomes a polynomial ring over a Laurent ring
//! once some constant hₖ are inverted.
//!
//! The kernel of the localised map is known: it expresses each Tₖ in units and linear generators.
//! Saturating that modulo a prime gives the degrees of generators of the kernel there. If the exact
//! relations of those degrees reduce to all of it, then by semicontinuity they generate.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use exact::modular::Field;
use exact::prelude::*;
use exact::{Control, Integer, Lattice, Matrix, Number, NumberField, Stopped, vector};
use pdivisor::Weight;
use polyring::groebner::{Form, Powers};
use polyring::{Monomial, Polynomial};
use rayon::prelude::*;

use super::finder::Finder;
use super::grading::{Grading, halted, product};
use super::kernel::{Exact, Parametrisation, kernel, residues};
use super::saturation::Saturation;
use crate::Error;

/// The map. The degree of each form must be a linear function of its weight, the constant forms
/// must generate the lattice on which that vanishes, and the linear ones must span all linear forms.
#[non_exhaustive]
pub struct Forms {
    /// The hₖ.
    pub forms: Vec<Polynomial>,
    /// The wₖ.
    pub grading: Grading,
}

impl Parametrisation for Forms {
    fn images(&self, monomials: &[Powers]) -> Vec<Polynomial> {
        let shared = monomials.iter().skip(1).fold(monomials[0].clone(), |shared, m| shared.gcd(m));
        let power = |(i, e): (usize, u32)| {
            if e == 1 { Cow::Borrowed(&self.forms[i]) } else { Cow::Owned(self.forms[i].pow(e)) }
        };
        let image = |m: &Powers| m.without(&shared).iter().map(power).reduce(|f, g| Cow::Owned(&*f * &*g));
        let one = || Polynomial::one(self.forms[0].variable_count());
        monomials.iter().map(|m| image(m).map_or_else(one, Cow::into_owned)).collect()
    }

    fn number_field(&self) -> Option<&NumberField> {
        Polynomial::common_field(&self.forms)
    }
}

/// The generators in terms of which the localised ring is free.
struct Coordinates {
    units: Vec<usize>,
    linear: Vec<usize>,
    /// The variables in terms of the linear forms.
    substitution: Vec<Polynomial>,
}

impl Forms {
    /// The map with these forms and weights.
    pub fn new(forms: Vec<Polynomial>, grading: Grading) -> Self {
        Self { forms, grading }
    }

    /// All relations whose terms have at most two factors.
    pub(super) fn short_relations(&self, control: &Control) -> Result<Vec<Exact>, Stopped> {
        let mut monomials: BTreeMap<Weight, Vec<Powers>> = BTreeMap::new();
        for word in (0..self.forms.len())
            .flat_map(|i| std::iter::once(product([i])).chain((0..=i).map(move |j| product([i, j]))))
        {
            monomials.entry(self.grading.degree(&word)).or_default().push(word);
        }
        let relations =
            |(_, words): (Weight, Vec<Powers>)| kernel(self, &words, control).inspect(|_| control.advance(1));
        Ok(monomials.into_par_iter().map(relations).collect::<Result<Vec<Vec<Exact>>, _>>()?.concat())
    }

    /// Generators of the kernel, grouped by degree, by ascending level. Each Gröbner basis may take `most` steps.
    pub(super) fn kernel(
        &self,
        ladder: &[Vec<Integer>],
        most: u64,
        control: &Control,
    ) -> Result<Vec<Vec<Exact>>, Error> {
        let coordinates = self.coordinates(control)?;
        let local = self.local_relations(&coordinates);
        // These follow from the local relations, but starting with them keeps the saturation small.
        let short = self.short_relations(control)?;
        let constants = coordinates.units.iter().map(|&i| self.forms[i].summands()[0].1.clone());
        let inverse = coordinates.substitution.iter().flat_map(Polynomial::summands).map(|term| &term.1);
        let critical: Vec<Number> = constants
            .chain(local.iter().map(|r| r[0].1.clone()))
            .chain([Number::common_denominator(inverse).into()])
            .collect();
        let is_fit = |field: &Field| {
            field.suits(self.number_field()) && critical.iter().all(|c| field.number(c) > Some(0))
        };
        // Finitely many primes are unlucky.
        for field in Field::chosen_by(&self.forms).filter(is_fit) {
            let images =
                |all: &[Exact]| all.iter().map(|r| residues(r, field)).collect::<Option<Vec<Form>>>();
            let Some((short, local)) = images(&short).zip(images(&local)) else { continue };
            let saturation = Saturation { grading: &self.grading, field, most, control };
            let generators = if ladder.is_empty() {
                saturation.by_units([short, local].concat(), &coordinates.units)?
            } else {
                saturation.by_stages(local, &short, ladder)?
            };
            let mut levels: BTreeMap<Integer, (BTreeSet<Weight>, Vec<Form>)> = BTreeMap::new();
            for form in generators {
                let degree = self.grading.degree(&form[0].0);
                let level = levels.entry(self.grading.level(&degree)).or_default();
                level.0.insert(degree);
                level.1.push(form);
            }
            let mut finder = Finder::new(self, &self.grading, field, control)?;
            let mut lifts = true;
            for (degrees, forms) in levels.into_values() {
                finder.search(&Vec::from_iter(degrees))?;
                lifts &= finder.basis.normal_forms(forms, control).map_err(halted)?.iter().all(Vec::is_empty);
            }
            if lifts {
                return Ok(finder.found);
            }
        }
        Err(Stopped.into())
    }

    /// The degrees of the relations whose terms have at most two factors.
    pub fn short_degrees(&self, control: &Control) -> Result<BTreeSet<Weight>, Error> {
        Ok(self
            .short_relations(control)?
            .iter()
            .map(|relation| self.grading.degree(&relation[0].0))
            .collect())
    }

    /// The degrees in which the kernel is generated, unless a Gröbner basis takes more than `most` steps.
    pub fn kernel_degrees(&self, most: u64, control: &Control) -> Result<BTreeSet<Weight>, Error> {
        Ok(self
            .kernel(&[], most, control)?
            .iter()
            .map(|relations| self.grading.degree(&relations[0][0].0))
            .collect())
    }

    fn coordinates(&self, control: &Control) -> Result<Coordinates, Stopped> {
        let n = self.forms[0].variable_count();
        let of_degree = |d: u32| (0..self.forms.len()).filter(move |&i| self.forms[i].degree() == d);
        let mut lattice = Lattice::new(self.grading.level.len(), Vec::new());
        let units: Vec<usize> = of_degree(0).filter(|&i| lattice.insert(&self.grading.degrees[i])).collect();
        let all: Vec<usize> = of_degree(1).collect();
        let columns =
            all.iter().map(|&i| self.forms[i].clone()).chain((0..n).map(|j| Polynomial::variable(n, j)));
        // Each dependence writes one of these in the earlier independent ones, and the variables come last.
        let dependencies = Polynomial::dependencies(&columns.collect::<Vec<Polynomial>>(), control)?;
        let independent: Vec<usize> =
            (0..all.len()).filter(|&k| dependencies.iter().all(|row| row[row.len() - 1].0 != k)).collect();
        assert_eq!(independent.len(), n, "the linear generators span the linear forms");
        let variables = Monomial::all_of_degree(n, 1);
        let old_variable = |row: &Vec<(usize, Number)>| {
            let (rest, last) = (&row[..row.len() - 1], &row[row.len() - 1].1);
            let term = |(k, c): &(usize, Number)| {
                (variables[independent.partition_point(|i| i < k)].clone(), -c / last)
            };
            Polynomial::from_summands(n, rest.iter().map(term))
        };
        let substitution = dependencies[dependencies.len() - n..].iter().map(old_variable).collect();
        Ok(Coordinates { units, linear: independent.iter().map(|&k| all[k]).collect(), substitution })
    }

    /// The relations between the units, and for each other generator one that begins with it.
    fn local_relations(&self, Coordinates { units, linear, substitution }: &Coordinates) -> Vec<Exact> {
        let degrees = Matrix::new(
            self.grading.level.len(),
            units.iter().map(|&i| self.grading.degrees[i].to_vec()).collect(),
        );
        let (hermite, lattice) =
            (degrees.hermite(), Lattice::new(degrees.columns(), degrees.rows().to_vec()));
        let no_units = vec![Integer::ZERO; units.len()];
        let binomial = |exponents: &Vec<Integer>| {
            self.cleared(
                units,
                vec![
                    (Number::ONE, Vec::new(), no_units.clone()),
                    (-Number::ONE, Vec::new(), exponents.clone()),
                ],
            )
        };
        let expression = |k: usize| {
            let mut terms = vec![(Number::ONE, vec![k], no_units.clone())];
            for (m, c) in self.forms[k].substitute(substitution).summands() {
                let factors: Vec<usize> = linear
                    .iter()
                    .zip(m.exponents())
                    .flat_map(|(&i, &e)| std::iter::repeat_n(i, e as usize))
                    .collect();
                let rest = &self.grading.degrees[k] - &self.grading.degree(&product(factors.iter().copied()));
                let rest =
                    lattice.coordinates(&rest).expect("the constant generators generate their lattice");
                terms.push((-c, factors, hermite.transform.combine(&rest)));
            }
            self.cleared(units, terms)
        };
        let others = (0..self.forms.len()).filter(|k| !units.contains(k) && !linear.contains(k));
        degrees.transpose().kernel().lll().rows().iter().map(binomial).chain(others.map(expression)).collect()
    }

    /// A sum of terms c · Π factors · Π (unit / its value)^exponent, with all denominators cleared.
    fn cleared(&self, units: &[usize], terms: Vec<(Number, Vec<usize>, Vec<Integer>)>) -> Exact {
        let least: Vec<Integer> = (0..units.len())
            .map(|j| terms.iter().map(|t| t.2[j].clone()).min().unwrap_or_default())
            .collect();
        let expand = |(mut c, mut factors, exponents): (Number, Vec<usize>, Vec<Integer>)| {
            for (&unit, e) in units.iter().zip(vector::sub(&exponents, &least)) {
                for _ in 0..e.to_usize().unwrap_or(0) {
                    factors.push(unit);
                    c /= &self.forms[unit].summands()[0].1;
                }
            }
            (product(factors), c)
        };
        let (words, mut coefficients): (Vec<Powers>, Vec<Number>) = terms.into_iter().map(expand).unzip();
        Number::make_integral(&mut coefficients);
        words.into_iter().zip(coefficients).collect()
    }
}
