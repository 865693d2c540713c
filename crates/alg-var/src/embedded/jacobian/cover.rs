//! Covers a closed set by the open sets of a few minors, exactly over Q.
//!
//! On a closed set Z, pivots are chosen for as long as their minor μ is not in its ideal. Off the zeros
//! of μ the rank is then known: it is full, or that of μ if all bordering minors vanish. What is left
//! is Z + (μ), a larger ideal, so this ends.

use exact::{Control, Stopped};
use itertools::Itertools;
use polyring::groebner::Halt;
use polyring::{Ideal, Monomial, Polynomial, coprime_basis, jacobian_minors};
use rustc_hash::FxHashSet;

use super::super::variety::EmbeddedVariety;
use super::cokernel::has_rank;
use super::guess::short_equations;
use super::minors::Bordered;
use super::pivots::simplest;

/// The most terms in a pivot over Q, and then the most steps modulo a prime, in each round.
const ROUNDS: [(usize, u64); 2] = [(1, 1 << 22), (8, u64::MAX)];

/// So many minors are worth listing.
const FEW: usize = 200;

/// The part of a set on which the rank may be smaller.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tolerance {
    /// Codimension two in the variety.
    Small,
    Empty,
}

pub(crate) enum Verdict {
    Full,
    Deficient,
    /// A large prime suggests that it is smaller, or the effort did not suffice.
    Unknown,
}

/// The question whether the Jacobian matrix of the equations of a subscheme has at least some rank.
pub(crate) struct Jacobian<'a> {
    y: &'a EmbeddedVariety,
    equations: &'a [Polynomial],
    rank: usize,
    tolerance: Tolerance,
    ideal: &'a Ideal,
    /// The closed sets that are not yet covered.
    pending: Vec<Ideal>,
    seen: FxHashSet<Ideal>,
    deficient: Vec<Ideal>,
    /// The pivots of the minors of full size that were used.
    charts: Vec<Vec<(usize, usize)>>,
    control: &'a Control,
}

impl<'a> Jacobian<'a> {
    pub(crate) fn new(
        y: &'a EmbeddedVariety,
        (equations, ideal): (&'a [Polynomial], &'a Ideal),
        rank: usize,
        tolerance: Tolerance,
        control: &'a Control,
    ) -> Self {
        let (pending, seen) = (vec![ideal.clone()], FxHashSet::default());
        Self {
            y,
            equations,
            rank,
            tolerance,
            ideal,
            pending,
            seen,
            deficient: Vec::new(),
            charts: Vec::new(),
            control,
        }
    }

    /// What sparse minors and a prime show, which is a proof unless it is `Unknown`.
    pub(crate) fn estimate(&mut self) -> Result<Verdict, Stopped> {
        self.take_turns(&ROUNDS)
    }

    /// The same with very little effort.
    pub(crate) fn glance(&mut self) -> Result<Verdict, Stopped> {
        self.take_turns(&[(0, 1 << 18)])
    }

    /// Closed sets on which the rank is smaller, and off which it is full within the tolerance. If that
    /// is [`Small`](Tolerance::Small), only the first is listed.
    pub(crate) fn decide(mut self) -> Result<Vec<Ideal>, Stopped> {
        match self.estimate()? {
            Verdict::Full => return Ok(Vec::new()),
            Verdict::Deficient => {}
            Verdict::Unknown => {
                self.start_from_guess()?;
                self.cover(usize::MAX, false)?;
            }
        }
        Ok(self.deficient)
    }

    /// The minors of full size with a further row for `f`, on charts that cover the set: the values of
    /// derivations that generate all there are. Fails with a set on which the rank is smaller.
    pub(crate) fn derivatives(mut self, f: &Polynomial) -> Result<Result<Vec<Polynomial>, Ideal>, Stopped> {
        self.cover(usize::MAX, true)?;
        let mut values: Vec<Polynomial> = Vec::new();
        for pivots in &self.charts {
            let rows = pivots.iter().map(|pivot| &self.equations[pivot.0]).chain([f]);
            let mut matrix = Bordered::new(f.variable_count(), rows.map(|g| gradient(g).collect()));
            for (row, pivot) in pivots.iter().enumerate() {
                matrix.eliminate((row, pivot.1), self.control)?;
            }
            values.extend(matrix.entries().map(|entry| matrix.value(&entry).primitive()));
        }
        Ok(self.deficient.pop().map_or_else(|| Ok(values.into_iter().unique().collect()), Err))
    }

    /// Equations with independent gradients, as many as the rank if there are so many, and a minor that shows it.
    pub(crate) fn independent_rows(self) -> Result<(Vec<Polynomial>, Polynomial), Stopped> {
        let row = |f: &Polynomial| gradient(f).map(|(j, g)| (j, self.ideal.normal_form(&g))).collect();
        let mut matrix = Bordered::new(self.ideal.variable_count(), self.equations.iter().map(row));
        while matrix.pivots.len() < self.rank
            && let Some((place, ..)) = simplest(&matrix, self.ideal)
        {
            matrix.eliminate(place, self.control)?;
        }
        Ok((
            matrix.pivots.iter().map(|pivot| self.equations[pivot.0].clone()).collect(),
            matrix.minor().clone(),
        ))
    }

    fn take_turns(&mut self, rounds: &[(usize, u64)]) -> Result<Verdict, Stopped> {
        for &(terms, steps) in rounds {
            if self.cover(terms, false)? {
                return Ok(if self.deficient.is_empty() { Verdict::Full } else { Verdict::Deficient });
            }
            // An affine set is replaced by its closure.
            let closure = || self.ideal.basis().iter().map(Polynomial::homogenized).collect();
            let forms: Vec<Polynomial> = if self.y.projective { self.equations.to_vec() } else { closure() };
            let cuts = if self.tolerance == Tolerance::Small { self.y.dimension - 1 } else { 0 };
            match has_rank(&forms, self.rank, cuts, steps, self.control) {
                Ok(is_full) => return Ok(if is_full { Verdict::Full } else { Verdict::Unknown }),
                Err(Halt::WorkLimit { .. }) => {}
                Err(_) => return Err(Stopped),
            }
        }
        Ok(Verdict::Unknown)
    }

    fn has_few_minors(&self) -> bool {
        let (rows, columns) = (self.equations.len(), self.ideal.variable_count());
        subsets(rows, self.rank).saturating_mul(subsets(columns, self.rank)) <= FEW
    }

    /// Puts a subset first on which the rank seems to be smaller. Any subset may be examined.
    fn start_from_guess(&mut self) -> Result<(), Stopped> {
        if self.tolerance == Tolerance::Small && self.has_few_minors() {
            let n = self.ideal.variable_count();
            let all = [self.equations, &jacobian_minors(self.equations, self.rank)].concat();
            let (forms, charts) = if self.y.projective {
                (all, 0..n)
            } else {
                (all.iter().map(Polynomial::homogenized).collect(), n..n + 1)
            };
            let guess = short_equations(&forms, charts.rev(), self.y.codimension() + 1, self.control)
                .map_err(|_| Stopped)?;
            if !guess.is_empty() {
                self.pending
                    .push(self.ideal.with(&guess.iter().map(|f| f.resized(n)).collect_vec(), self.control)?);
            }
        }
        Ok(())
    }

    fn is_negligible(&self, set: &Ideal) -> bool {
        match self.tolerance {
            Tolerance::Small => self.y.is_small(set),
            Tolerance::Empty => self.y.dimension_of(set).is_none(),
        }
    }

    /// Works off the pending sets with pivots of at most so many terms, and tells whether that decided.
    fn cover(&mut self, terms: usize, one_at_a_time: bool) -> Result<bool, Stopped> {
        while let Some(set) = self.pending.pop() {
            if self.rank == 0 {
                self.charts.push(Vec::new());
            } else if self.is_negligible(&set) || self.seen.contains(&set) {
                continue;
            } else if terms == 0 || !self.visit(&set, terms, one_at_a_time)? {
                self.pending.push(set);
                return Ok(false);
            }
            if self.tolerance == Tolerance::Small && !self.deficient.is_empty() {
                break;
            }
            self.seen.insert(set);
        }
        Ok(true)
    }

    /// Replaces a set by the zeros of some minors on it, unless a pivot would have too many terms.
    fn visit(&mut self, set: &Ideal, terms: usize, one_at_a_time: bool) -> Result<bool, Stopped> {
        let (n, control) = (set.variable_count(), self.control);
        let row = |f: &Polynomial| gradient(f).map(|(j, g)| (j, set.normal_form(&g))).collect();
        let mut matrix = Bordered::new(n, self.equations.iter().map(row));
        let minors: Vec<Polynomial> = loop {
            let Some((place, length, value)) = simplest(&matrix, set) else {
                let open = set.saturate(matrix.minor(), control)?;
                if !self.is_negligible(&open) {
                    self.deficient.push(self.y.saturated(open, control)?);
                }
                break vec![matrix.minor().clone()];
            };
            if length > terms.saturating_mul(if value.summands().len() == 1 { 16 } else { 1 }) {
                return Ok(false);
            } else if matrix.pivots.len() + 1 < self.rank {
                matrix.eliminate(place, control)?;
                continue;
            }
            self.charts.push([&matrix.pivots[..], &[place]].concat());
            let factors = coprime_basis(std::slice::from_ref(&value));
            if one_at_a_time || value.summands().len() == 1 || factors.exponents[0].iter().any(|&e| e > 2) {
                for factor in factors.factors {
                    self.pending.push(set.with(&[factor], control)?);
                }
                return Ok(true);
            }
            // All minors together give an ideal with much shorter coefficients than a few do.
            if terms == usize::MAX && self.has_few_minors() {
                break jacobian_minors(self.equations, self.rank);
            }
            let short = matrix.entries().filter(|entry| entry.value.summands().len() <= terms.max(length));
            break short.map(|entry| matrix.value(&entry).primitive()).unique().collect();
        };
        let monomials = minors.iter().flat_map(Polynomial::summands).map(|term| term.0.clone());
        let common = monomials.reduce(|a, b| a.gcd(&b)).unwrap_or_else(|| Monomial::one(n));
        let divisor = Polynomial::from_monomial(common.clone());
        let rest: Vec<Polynomial> = minors.iter().filter_map(|f| f.checked_div(&divisor)).collect();
        self.pending.push(set.with(&rest, control)?);
        for i in common.exponents().iter().positions(|&e| e > 0) {
            self.pending.push(set.with(&[Polynomial::variable(n, i)], control)?);
        }
        Ok(true)
    }
}

/// The binomial coefficient, or some huge number.
fn subsets(n: usize, k: usize) -> usize {
    (0..k.min(n.saturating_sub(k))).fold(1, |count: usize, i| count.saturating_mul(n - i) / (i + 1))
}

fn gradient(f: &Polynomial) -> impl Iterator<Item = (usize, Polynomial)> {
    (0..f.variable_count()).filter(|&j| f.degree_in(j) > 0).map(|j| (j, f.derivative(j)))
}
