//! The relations of a subalgebra modulo a prime, and the test that they leave regular sequences.
//!
//! In a reverse lexicographic order the last variable divides a form if it divides its leading monomial.
//! So it is regular just if no leading monomial has it. One that none has is regular in any order.

use alg_var::Class;
use exact::Arranged;
use itertools::Itertools;
use polyring::groebner::{self, Basis, Form, Grading, Numerator, Powers};

use super::halt::Halt;
use super::subalgebra::Subalgebra;

/// The elements in the order of a Gröbner basis, and the place of each.
struct Order {
    elements: Vec<usize>,
    places: Vec<usize>,
}

fn renamed(word: &Powers, names: &[usize]) -> Powers {
    Powers::new(word.iter().map(|(i, e)| (names[i], e)))
}

fn renamed_form(form: &Form, names: &[usize]) -> Form {
    form.iter().map(|(word, c)| (renamed(word, names), *c)).collect()
}

impl Subalgebra<'_> {
    /// A low positive level for each element.
    fn levels(&self) -> Vec<u64> {
        let weights = self.x.cluster(vec![1; self.stage]);
        let pair = |class: &Class| {
            let weighted: i64 = self.x.multiplicities(class).iter().zip(&weights).map(|(m, w)| m * w).sum();
            (self.x.form_degree(class), weighted)
        };
        let pairs = self.elements.iter().map(|element| pair(&element.class)).collect_vec();
        let slope = pairs
            .iter()
            .filter(|pair| pair.0 > 0)
            .map(|(degree, weighted)| weighted / degree + 1)
            .max()
            .unwrap_or(1);
        pairs.iter().map(|(degree, weighted)| (slope * degree - weighted).max(1) as u64).collect()
    }

    /// An empty basis in whose order these elements are last. The others come by descending level, so
    /// one that is a polynomial in others leads its relation.
    fn basis(&mut self, last: &[usize]) -> Result<(Basis, Order), Halt> {
        let levels = self.levels();
        let others = (0..levels.len())
            .filter(|i| !last.contains(i))
            .arranged_by_key(|&i| std::cmp::Reverse((levels[i], i)));
        let elements = others.chain(last.iter().copied()).collect_vec();
        let places = (0..levels.len()).arranged_by_key(|&k| elements[k]).collect_vec();
        let classes = elements.iter().map(|&i| self.at_stage(&self.elements[i].class)).collect_vec();
        let mut grading = Grading::new(elements.iter().map(|&i| levels[i]).collect());
        for k in 0..self.x.rank() {
            grading = grading.with_degrees(classes.iter().map(|class| class.coordinates()[k]).collect(), 0);
        }
        Ok((Basis::new(self.field(), grading).with_work_limit(self.spend(0)?), Order { elements, places }))
    }

    /// Completes a basis level by level, unless an element is added on the way. If a unit u that is last but for e
    /// divides a leading monomial, some uᵏρ is a multiple of e. Then ρ/e is a section, and its class is filled.
    fn complete(&mut self, basis: &mut Basis, order: &Order, unit: Option<usize>) -> Result<bool, Halt> {
        let (count, mut seen, mut spent) = (self.elements.len(), 0, 0);
        let e = self.class(&Powers::new([(self.stage - 1, 1)]));
        while let Some(level) = basis.next_level().filter(|_| self.elements.len() == count) {
            let outcome = basis.complete_to(level, self.control);
            let is_over = matches!(outcome, Err(groebner::Halt::WorkLimit { .. }));
            self.spend(if is_over { u64::MAX } else { basis.work() - spent })?;
            outcome.map_err(|_| exact::Stopped)?;
            let new = basis.leading_monomials()[seen..].iter().map(|word| renamed(word, &order.elements));
            let divisible = new.cartesian_product(unit).filter(|(word, u)| word.exponent(*u) > 0);
            let class =
                |(word, u): (Powers, usize)| &self.class(&word.without(&Powers::new([(u, u32::MAX)]))) - &e;
            self.fill_all(divisible.map(class).collect())?;
            (seen, spent) = (basis.leading_monomials().len(), basis.work());
        }
        Ok(self.elements.len() == count)
    }

    /// Goes on to the next blow-up. The relations are made homogeneous by its exceptional divisor.
    pub(super) fn advance(&mut self) {
        let (last, old) = (self.stage, self.relations.take().unwrap_or_default());
        self.stage += 1;
        let homogenised = |form: &Form| {
            let own =
                form.iter().map(|(word, _)| self.x.multiplicities(&self.class(word))[last]).collect_vec();
            let least = own.iter().min().unwrap_or(&0);
            form.iter()
                .zip(&own)
                .map(|((word, c), m)| (word.times(&Powers::new([(last, (m - least) as u32)])), *c))
                .collect()
        };
        self.relations = Some(old.iter().map(homogenised).collect());
    }

    /// Saturates the relations by the last exceptional divisor e, which gives all of them, and tells whether
    /// some elements are regular modulo e. If not, the subalgebra has grown.
    pub(super) fn are_regular(&mut self, units: &[usize]) -> Result<bool, Halt> {
        let (e, mut open) = (self.stage - 1, units.to_vec());
        let mut tested = open.pop();
        let (mut basis, order) = self.basis(&[tested.as_slice(), &[e]].concat())?;
        // The ideal is prime and holds no variable, so any may be divided out.
        basis = basis.dividing_by(0..self.elements.len());
        self.relations.iter().flatten().for_each(|form| _ = basis.add(renamed_form(form, &order.places)));
        if !self.complete(&mut basis, &order, tested)? {
            return Ok(false);
        }
        let whole = basis.elements(self.control).map_err(|_| exact::Stopped)?;
        let mut relations = whole.iter().map(|form| renamed_form(form, &order.elements)).collect_vec();
        let mut leading = relations.iter().map(|form| form[0].0.clone()).collect_vec();
        let (series, mut is_minimal) =
            (Numerator::of_monomials(&self.levels(), &leading, self.control)?, false);
        // Each round tests one more unit.
        loop {
            let occurs = |u: &usize| leading.iter().any(|word| word.exponent(*u) > 0);
            if tested.as_ref().is_some_and(occurs) {
                return Err(Halt::Unlucky);
            }
            open.retain(occurs);
            if is_minimal && open.is_empty() {
                return Ok(true);
            }
            tested = open.pop();
            let (mut basis, order) = self.basis(tested.as_slice())?;
            for form in &relations {
                let restricted = form.iter().filter(|term| term.0.exponent(e) == 0).cloned().collect();
                basis.add(renamed_form(&restricted, &order.places));
            }
            basis.expect(series.clone());
            self.relations = Some(relations);
            if !self.complete(&mut basis, &order, tested)? {
                return Ok(false);
            }
            leading = basis.leading_monomials().iter().map(|word| renamed(word, &order.elements)).collect();
            // As e is regular, relations generate if they do modulo e.
            let all = self.relations.take().unwrap_or_default();
            relations = basis.minimal_generators().into_iter().map(|k| all[k].clone()).collect();
            (self.relations, is_minimal) = (Some(relations.clone()), true);
        }
    }
}
