//! The main loop: each step takes the lowest level, and reduces one matrix for each multidegree in it.

use std::collections::BTreeMap;

use exact::prelude::*;
use exact::{Control, Integer};
use rayon::prelude::*;

use super::elements::{Elements, Packed};
use super::grading::{Degree, Grading};
use super::halt::Halt;
use super::linear::Coefficients;
use super::pairs::{Pairs, Syzygies};
use super::powers::{Form, Powers};
use super::series::Numerator;
use super::symbolic::Matrix;

/// The most new elements that the multidegree of a monomial can have, where that is known.
pub(super) type Bound<'a> = &'a (dyn Fn(&Powers) -> Option<usize> + Sync);

/// A generator, and its number.
type Numbered<C> = (usize, Form<C>);

/// A Gröbner basis in the making.
#[derive(Clone, Debug)]
pub(crate) struct Engine<R: Coefficients> {
    pub(super) ring: R,
    pub(super) basis: Elements<R::Element>,
    pub(super) pairs: Pairs,
    /// The generators still to be taken in, by level, with their numbers.
    waiting: BTreeMap<u64, Vec<Numbered<R::Element>>>,
    added: usize,
    /// The numbers of the generators that were not in the ideal of what came before them.
    pub(super) essential: Vec<usize>,
    /// If they are wanted, the elements of the multidegrees that had such generators.
    pub(super) record: Option<Vec<Form<R::Element>>>,
    /// A series that is at most that of the quotient at the first level where they differ.
    pub(crate) expected: Option<Numerator>,
    /// The variables by which new elements are divided.
    pub(crate) divided: Vec<usize>,
    /// Whether elements may be missed, with a chance of one in the size of the field or of a prime.
    pub(crate) is_sample_enough: bool,
    /// A division after this much work makes samples enough.
    pub(crate) samples_from: u64,
    pub(super) work: u64,
    pub(super) limit: u64,
}

/// The rows of one multidegree.
struct Task<C> {
    lcms: Vec<Powers>,
    generators: Vec<(usize, Packed<C>)>,
}

/// The new elements of one multidegree, the generators that were needed for them, and the work.
type Solution<C> = (Vec<Packed<C>>, Vec<usize>, u64);

impl<R: Coefficients> Engine<R> {
    pub(crate) fn new(ring: R, grading: Grading) -> Self {
        Self {
            ring,
            basis: Elements::new(grading),
            pairs: Pairs::default(),
            waiting: BTreeMap::new(),
            added: 0,
            essential: Vec::new(),
            record: None,
            expected: None,
            divided: Vec::new(),
            is_sample_enough: false,
            samples_from: u64::MAX,
            work: 0,
            limit: u64::MAX,
        }
    }

    /// Starts from nonzero forms that are a Gröbner basis, with distinct leading monomials.
    pub(crate) fn from_basis(ring: R, grading: Grading, known: Vec<Form<R::Element>>) -> Self {
        let mut engine = Self::new(ring, grading);
        known.into_iter().for_each(|form| engine.adopt(form));
        engine.pairs.settle(engine.basis.leads.len());
        engine
    }

    /// Makes a nonzero form with a new leading monomial an element.
    pub(super) fn adopt(&mut self, mut form: Form<R::Element>) {
        self.basis.grading.sort(&mut form);
        self.basis.make_room(self.basis.grading.level(&form[0].0));
        let mut packed = self.basis.pack(form);
        self.ring.normalize(&mut packed.values);
        self.basis.push(packed);
    }

    /// Queues a generator with nonzero coefficients, and returns its number.
    pub(crate) fn add(&mut self, form: Form<R::Element>) -> usize {
        if let Some((first, _)) = form.first() {
            let grading = &self.basis.grading;
            let level = grading.level(first);
            assert!(form.iter().all(|(m, _)| grading.level(m) == level), "generators are homogeneous");
            debug_assert!(form.iter().all(|(m, _)| grading.degree(m) == grading.degree(first)));
            self.waiting.entry(level).or_default().push((self.added, form));
        }
        self.added += 1;
        self.added - 1
    }

    /// The lowest level, up to `last`, at which something is left to do.
    pub(crate) fn next_level(&mut self, last: u64) -> Option<u64> {
        // The pairs of an element lie above it.
        if self.basis.leads[self.pairs.paired..].iter().any(|lead| self.basis.grading.level(lead) < last) {
            self.work += self.pairs.update(&self.basis);
        }
        self.waiting
            .keys()
            .next()
            .copied()
            .into_iter()
            .chain(self.pairs.next_level())
            .min()
            .filter(|&l| l <= last)
    }

    /// Completes the basis up to a level. Leading monomials only ever enlarge an ideal, so this ends.
    pub(crate) fn complete_to(&mut self, last: u64, bound: Bound, control: &Control) -> Result<(), Halt> {
        while let Some(level) = self.next_level(last) {
            self.step(level, bound, control).map_err(|halt| match halt {
                Halt::WorkLimit { .. } => Halt::WorkLimit { limit: self.limit },
                stopped => stopped,
            })?;
        }
        if last == u64::MAX {
            self.pairs.settle(self.basis.leads.len());
        }
        Ok(())
    }

    /// Takes in the generators below a level, where the pairs are known to give nothing more.
    pub(super) fn skip_pairs_below(&mut self, end: u64, control: &Control) -> Result<(), Halt> {
        self.pairs.skip_below(end);
        while let Some(level) = self.waiting.keys().next().copied().filter(|&level| level < end) {
            self.step(level, &|_| None, control)?;
        }
        Ok(())
    }

    fn step(&mut self, level: u64, bound: Bound, control: &Control) -> Result<(), Halt> {
        control.check()?;
        let lcms = self.pairs.take(level, &self.basis.leads);
        let generators = self.waiting.remove(&level).unwrap_or_default();
        let most = if lcms.is_empty() { None } else { self.missing(level, lcms.len(), control)? };
        if most == Some(0) {
            return Ok(());
        }
        self.basis.make_room(level);
        let mut tasks: BTreeMap<Degree, (Powers, Task<R::Element>)> = BTreeMap::new();
        let (basis, size) = (&self.basis, lcms.len() + generators.len());
        let empty = |m: &Powers| (m.clone(), Task { lcms: Vec::new(), generators: Vec::new() });
        for lcm in lcms {
            tasks.entry(basis.grading.degree(&lcm)).or_insert_with(|| empty(&lcm)).1.lcms.push(lcm);
        }
        for (number, form) in generators {
            let task = tasks.entry(basis.grading.degree(&form[0].0)).or_insert_with(|| empty(&form[0].0));
            task.1.generators.push((number, basis.pack(form)));
        }
        let solve = |(m, task)| self.solve(task, bound(&m).into_iter().chain(most).min(), control);
        let tasks: Vec<(Powers, Task<R::Element>)> = tasks.into_values().collect();
        let solutions: Vec<Solution<R::Element>> = if tasks.len() == 1 || size < 256 {
            tasks.into_iter().map(solve).collect::<Result<_, _>>()?
        } else {
            tasks.into_par_iter().map(solve).collect::<Result<_, _>>()?
        };
        for (forms, numbers, work) in solutions {
            self.work += work;
            let first = self.basis.forms.len();
            forms.into_iter().for_each(|form| self.insert(form));
            if let Some(record) = self.record.as_mut().filter(|_| !numbers.is_empty()) {
                record.extend(self.basis.forms[first..].iter().map(|form| self.basis.unpack(form)));
            }
            self.essential.extend(numbers);
        }
        if self.work > self.limit { Err(Halt::WorkLimit { limit: self.limit }) } else { Ok(()) }
    }

    /// The most new elements that the expected series allows at a level, below which the basis is complete.
    fn missing(&mut self, level: u64, pairs: usize, control: &Control) -> Result<Option<usize>, Halt> {
        let (leads, longest) = (&self.basis.leads, self.basis.forms.last().map_or(0, |f| f.values.len()));
        let Some(expected) = self.expected.as_ref().filter(|_| pairs * longest > 4 * leads.len()) else {
            return Ok(None);
        };
        let series = Numerator::of_monomials(self.basis.grading.levels(), leads, control)?;
        Ok(match series.plus(&-Integer::ONE, 0, expected).terms().first() {
            None => {
                self.pairs.settle(leads.len());
                Some(0)
            }
            Some((first, _)) if *first > level => Some(0),
            Some((first, count)) if *first == level => count.to_usize(),
            Some(_) => {
                self.expected = None;
                None
            }
        })
    }

    fn solve(
        &self,
        Task { mut lcms, generators }: Task<R::Element>,
        most: Option<usize>,
        control: &Control,
    ) -> Result<Solution<R::Element>, Halt> {
        let (mut found, mut work): (Vec<Packed<R::Element>>, u64) = (Vec::new(), 0);
        if most == Some(0) {
            return Ok((found, Vec::new(), work));
        }
        lcms.sort_unstable_by(|a, b| b.cmp(a));
        lcms.dedup();
        // Where few elements are missing, a sample of the pairs is likely to give them.
        let mut sample = most.map_or(usize::MAX, |most| most.saturating_mul(4).saturating_add(16));
        if lcms.len() / 4 > sample {
            fastrand::Rng::with_seed(7).shuffle(&mut lcms);
        }
        loop {
            let taken = lcms.drain(..if lcms.len() / 4 > sample { sample } else { lcms.len() });
            let syzygies: Vec<Syzygies> = taken.filter_map(|m| self.pairs.syzygies(m, &self.basis)).collect();
            let own = if lcms.is_empty() { &generators[..] } else { &[] };
            let forms: Vec<&Packed<R::Element>> = found.iter().chain(own.iter().map(|g| &g.1)).collect();
            let limit = self.limit.saturating_sub(self.work + work);
            let mut matrix = Matrix::new(&self.basis, &syzygies, &forms, limit, control)?;
            matrix.shape.is_sample_enough = self.is_sample_enough;
            let outcome = self.ring.echelon(&matrix.shape, &matrix.sources, most, control)?;
            let first = matrix.shape.inputs.len() - own.len();
            let numbers = outcome.useful.iter().filter_map(|k| Some(own[k.checked_sub(first)?].0)).collect();
            work += matrix.shape.entries.len() as u64;
            found = outcome.rows.into_iter().map(|row| matrix.form(row)).collect();
            if lcms.is_empty() || Some(found.len()) == most {
                return Ok((found, numbers, work));
            }
            sample *= 4;
        }
    }

    /// Adds an element, or queues its quotient by the variables that are divided out.
    fn insert(&mut self, form: Packed<R::Element>) {
        let mut common = Powers::new(self.divided.iter().map(|&i| (i, u32::MAX)));
        for monomial in self.basis.monomials(&form) {
            if common.is_one() {
                break;
            }
            common = common.gcd(&monomial);
        }
        if common.is_one() {
            return self.basis.push(form);
        }
        self.expected = None;
        self.is_sample_enough |= self.work >= self.samples_from;
        self.add(self.basis.unpack(&form).into_iter().map(|(m, c)| (m.without(&common), c)).collect());
    }
}
