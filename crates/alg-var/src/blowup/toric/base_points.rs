//! Cohomology and base points of classes.

use exact::{Arranged, Control, Integer};
use itertools::Itertools;
use polyring::{Ideal, Polynomial};
use polytope::Cone;
use toric_var::{Cohomology, Divisor, SectionsError, Semiampleness, Variety};

use super::space::ToricBlowup;
use crate::blowup::class::{Class, binomial};
use crate::blowup::linear::MONOMIALS_PER_MULTIPLE;

/// Ideals are compared for this many multiples.
const FEW_MULTIPLES: i64 = 4;

impl ToricBlowup {
    /// Whether all centres are points, so that the cohomology is known.
    pub(super) fn has_only_points(&self) -> bool {
        (0..self.names.len()).all(|i| self.codimension(i) == self.dimension())
    }

    fn below(&self, class: &Class) -> Result<Divisor, SectionsError> {
        Divisor::from_integers(self.base.divisor(&self.degree(class)))
    }

    pub(super) fn euler_characteristic(
        &self,
        class: &Class,
        control: &Control,
    ) -> Result<Integer, SectionsError> {
        let n = self.dimension();
        let conditions: Integer =
            self.multiplicities(class).iter().map(|m| binomial(m + n as i64 - 1, n)).sum();
        Ok(self.base.marked.euler_characteristic(&self.below(class)?, control)? - conditions)
    }

    /// True only if the class has no higher cohomology. If its part below has none and the multiplicities
    /// are not negative, only H¹ can occur, and it is the excess of h⁰ over the Euler characteristic.
    pub(super) fn is_acyclic(&self, class: &Class, control: &Control) -> Result<bool, SectionsError> {
        Ok((self.dimension() == 2 || self.multiplicities(class).iter().all(|&m| m >= 0))
            && self.base.marked.is_acyclic(&self.below(class)?, control)?
            && Integer::from(self.h0(class, control)?) == self.euler_characteristic(class, control)?)
    }

    /// The pull-back of an ample, base point free class.
    fn ample_below(&self, control: &Control) -> Result<Class, SectionsError> {
        let ample = self.base.marked.ample(control)?;
        Ok(self.class(&self.base.degree(ample.coefficients().iter().copied()), self.names.iter().map(|_| 0)))
    }

    /// Mumford's theorem for an ample, free A on the toric variety: with consistent multiplicities at
    /// points, a Cartier class L is free if H¹(L - A) = 0 and the L - iA have no cohomology below.
    fn is_regular(&self, class: &Class, control: &Control) -> Result<bool, SectionsError> {
        let ample = self.ample_below(control)?;
        let least = self.below(&(class - &(&ample * self.dimension() as i64)))?;
        Ok(self.base.marked.is_acyclic(&least, control)? && self.is_acyclic(&(class - &ample), control)?)
    }

    /// An ample, base point free class, if all centres are points.
    pub(super) fn ample_class(&self, control: &Control) -> Result<Class, SectionsError> {
        let ample = self.ample_below(control)?;
        let mut class = self.with_multiplicities(&ample, self.cluster(vec![1; self.names.len()]));
        // By Serre's theorem H¹ vanishes in the end.
        while !self.is_regular(&class, control)? {
            class = &class + &ample;
        }
        Ok(&class + &ample)
    }

    /// Whether the forms of a class have only finitely many common zeros on the toric variety.
    pub fn has_finite_base_locus(&self, class: &Class, control: &Control) -> Result<bool, SectionsError> {
        let charts = self.base.on_charts(&self.forms(class, control)?, control)?;
        Ok(charts.iter().all(|ideal| ideal.dimension().unwrap_or(0) == 0))
    }

    /// The a with Σ mᵢEᵢ the divisor of Π Iᵢ^aᵢ, for the ideals of the centres, if none is negative. That
    /// needs clean intersections, and no infinitely near points.
    fn powers(&self, class: &Class, ideals: &[Ideal]) -> Option<Vec<i64>> {
        let mut powers = self.multiplicities(class);
        for i in (0..powers.len()).rev() {
            let inner = (0..i).filter(|&j| ideals[i].basis().iter().all(|f| ideals[j].contains(f)));
            inner.for_each(|j| powers[j] -= powers[i]);
        }
        Some(powers).filter(|powers| self.is_clean && powers.iter().all(|&a| a >= 0))
    }

    /// True only if a Cartier class is free: its forms generate such a product of ideals on each chart.
    fn generates_product(&self, class: &Class, control: &Control) -> Result<bool, SectionsError> {
        if self.h0(class, control)? == 0 {
            return Ok(false);
        } else if self.has_only_points() && !self.toric().is_complete() {
            // The ideal of a consistent cluster is such a product, of simple complete ideals.
            return self.generates(class, &*self.ideal(class, control)?, control);
        } else if (0..self.names.len()).any(|i| self.proximate_to(i).next().is_some()) {
            return Ok(false);
        }
        let ideals: Vec<Ideal> =
            (0..self.names.len()).map(|i| self.centre_ideal(i, control)).collect::<Result<_, _>>()?;
        let Some(powers) = self.powers(class, &ideals) else { return Ok(false) };
        let mut product = Ideal::unit(self.variables().len());
        for ideal in ideals.iter().zip(powers).flat_map(|(ideal, a)| std::iter::repeat_n(ideal, a as usize)) {
            product = product.product(ideal, control)?;
        }
        self.generates(class, &product, control)
    }

    fn generates(&self, class: &Class, ideal: &Ideal, control: &Control) -> Result<bool, SectionsError> {
        let charts = self.base.on_charts(&self.forms(class, control)?, control)?;
        Ok(charts.iter().all(|chart| ideal.basis().iter().all(|f| chart.contains(f))))
    }

    /// A small base point free multiple of a class, as far as ideals and Mumford's theorem show one.
    pub fn semiampleness(
        &self,
        class: &Class,
        limit: i64,
        control: &Control,
    ) -> Result<Semiampleness, SectionsError> {
        let mut excess = self.multiplicities(class);
        (0..excess.len()).for_each(|j| self.proximate_to(j).for_each(|i| excess[i] -= excess[j]));
        if let Some(i) = excess.iter().position(|&e| e < 0) {
            let curve = if self.dimension() == 2 { "the exceptional curve" } else { "a line in" };
            return Ok(Semiampleness::Never(format!("it has negative degree on {curve} {}", self.names[i])));
        }
        let below = self.base.divisor(&self.degree(class));
        let Some(index) = self.toric().cartier_index(&below) else {
            return Ok(Semiampleness::Never("it is not Q-Cartier".to_owned()));
        };
        if self.has_only_points() && !self.toric().is_nef(&below) {
            return Ok(Semiampleness::Never("its image on the toric variety is not nef".to_owned()));
        }
        let index = Divisor::narrow(index)?;
        let budget = MONOMIALS_PER_MULTIPLE.saturating_mul(limit.max(1) as usize);
        let is_simplicial = self.toric().cones().iter().all(|cone| cone.len() == self.dimension());
        let has_cohomology = self.has_only_points() && is_simplicial && self.toric().is_complete();
        let limit = if has_cohomology { limit } else { limit.min(FEW_MULTIPLES) };
        for k in 1..=limit {
            let multiple = self.reduced(class * (k * index));
            if k > 1 && self.monomials(&multiple, control)?.len() > budget {
                return Ok(Semiampleness::Undecided((k - 1) * index));
            } else if (has_cohomology && self.is_regular(&multiple, control)?)
                || (k <= FEW_MULTIPLES && self.generates_product(&multiple, control)?)
            {
                return Ok(Semiampleness::Multiple(k * index));
            } else if self.dimension() == 2 && !self.toric().is_complete() {
                // The fibres over the affine quotient are rational curves, so by Lipman a nef Cartier class passes.
                return Ok(Semiampleness::Never("it has negative degree on a complete curve".to_owned()));
            }
        }
        Ok(Semiampleness::Undecided(limit * index))
    }

    /// Whether the sections of a class give a generically finite map: with the regular functions, their
    /// Jacobian matrix has rank n + 1, unless those give one by themselves.
    pub(super) fn is_generically_finite(
        &self,
        class: &Class,
        control: &Control,
    ) -> Result<bool, SectionsError> {
        let n = self.variables().len();
        if Cone::from_rays(self.dimension(), self.toric().rays()).is_pointed() {
            return Ok(true);
        }
        let regular =
            self.base.marked.regular_functions(control)?.iter().map(|f| f.numerator()).collect_vec();
        let mut pivots: Vec<(usize, Vec<Polynomial>)> = Vec::new();
        // Bareiss's elimination, one row at a time.
        for form in self.forms(class, control)?.iter().chain(&regular).arranged_by_key(|f| f.summands().len())
        {
            control.check()?;
            let (mut row, mut last) = ((0..n).map(|i| form.derivative(i)).collect_vec(), Polynomial::one(n));
            for (i, pivot) in &pivots {
                let minor = |j: usize| (&(&row[j] * &pivot[*i]) - &(&pivot[j] * &row[*i])).checked_div(&last);
                row = (0..n).map(|j| minor(j).expect("the division is exact")).collect();
                last = pivot[*i].clone();
            }
            pivots.extend(row.iter().position(|f| !f.is_zero()).map(|i| (i, row)));
            if pivots.len() > self.dimension() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
