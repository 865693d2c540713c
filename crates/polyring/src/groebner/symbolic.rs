//! Symbolic preprocessing: the multiples of basis elements that reduce some rows, as a matrix.

use std::cmp::Reverse;

use exact::Control;
use rustc_hash::FxHashMap;

use super::elements::{Elements, Packed};
use super::halt::Halt;
use super::linear::{Line, Shape, Sparse};
use super::packing::Table;
use super::pairs::Syzygies;
use super::powers::Powers;

/// A matrix of one multidegree. Its columns are monomials, the leading one first.
pub(super) struct Matrix<'a, C> {
    pub(super) shape: Shape,
    /// The coefficients of the forms of which the rows are multiples.
    pub(super) sources: Vec<&'a [C]>,
    table: Table,
    /// The number in the table of each column.
    order: Vec<u32>,
}

impl<'a, C: Clone> Matrix<'a, C> {
    /// The rows to reduce are those of the syzygies, and then the forms. Gives up beyond `limit` entries.
    pub(super) fn new(
        basis: &'a Elements<C>,
        syzygies: &[Syzygies],
        forms: &[&'a Packed<C>],
        limit: u64,
        control: &Control,
    ) -> Result<Self, Halt> {
        let table = Table::new(basis.packing.words);
        let mut matrix = Self { shape: Shape::default(), sources: Vec::new(), table, order: Vec::new() };
        let mut known: FxHashMap<usize, u32> = FxHashMap::default();
        let mut factor: Vec<u64> = Vec::new();
        let mut multiple = |matrix: &mut Self, i: usize, lead: &Powers| {
            let source = *known.entry(i).or_insert_with(|| matrix.source(&basis.forms[i]));
            factor.clear();
            basis.packing.pack(lead, &mut factor);
            factor.iter_mut().zip(&basis.forms[i].monomials).for_each(|(word, own)| *word -= own);
            matrix.line(source, &factor, &basis.forms[i])
        };
        let mut reducers: Vec<Option<Line>> = Vec::new();
        for Syzygies { lcm, elements } in syzygies {
            let line = multiple(&mut matrix, elements[0], lcm);
            reducers.resize(matrix.table.len(), None);
            reducers[matrix.shape.entries[line.start] as usize] = Some(line);
            for &i in &elements[1..] {
                let line = multiple(&mut matrix, i, lcm);
                matrix.shape.inputs.push(line);
            }
        }
        matrix.shape.pair_count = matrix.shape.inputs.len();
        for form in forms {
            let source = matrix.source(form);
            let line = matrix.line(source, &vec![0; basis.packing.words], form);
            matrix.shape.inputs.push(line);
        }
        let mut ranks: Vec<Reverse<u64>> = Vec::new();
        // There are finitely many monomials of this level.
        while ranks.len() < matrix.table.len() {
            control.check()?;
            if matrix.shape.entries.len() as u64 > limit {
                return Err(Halt::WorkLimit { limit });
            }
            let number = ranks.len();
            let monomial = basis.packing.unpack(matrix.table.get(number));
            ranks.push(Reverse(basis.grading.eliminated_degree(&monomial)));
            reducers.resize(matrix.table.len(), None);
            if reducers[number].is_none() {
                reducers[number] = basis.index.find(&monomial).map(|i| multiple(&mut matrix, i, &monomial));
            }
        }
        matrix.sort_columns(&ranks, &reducers);
        Ok(matrix)
    }

    /// The form that a row stands for.
    pub(super) fn form(&self, row: Sparse<C>) -> Packed<C> {
        let mut monomials: Vec<u64> = Vec::with_capacity(row.columns.len() * self.table.width());
        for &column in &row.columns {
            monomials.extend(self.table.get(self.order[column as usize] as usize).iter().copied());
        }
        Packed { monomials, values: row.values }
    }

    fn source(&mut self, form: &'a Packed<C>) -> u32 {
        self.sources.push(&form.values);
        self.sources.len() as u32 - 1
    }

    fn line(&mut self, source: u32, factor: &[u64], form: &Packed<C>) -> Line {
        let start = self.shape.entries.len();
        self.table.number_products(factor, &form.monomials, &mut self.shape.entries);
        Line { start, source }
    }

    fn sort_columns(&mut self, ranks: &[Reverse<u64>], reducers: &[Option<Line>]) {
        let key = |k: usize| (ranks[k], self.table.get(k)[0], k as u32);
        let mut keys: Vec<(Reverse<u64>, u64, u32)> = (0..ranks.len()).map(key).collect();
        let words = |number: u32| self.table.get(number as usize);
        keys.sort_unstable_by(|a, b| (a.0, a.1).cmp(&(b.0, b.1)).then_with(|| words(a.2).cmp(words(b.2))));
        self.order = keys.into_iter().map(|key| key.2).collect();
        let mut columns: Vec<u32> = vec![0; ranks.len()];
        (0..).zip(&self.order).for_each(|(column, &number)| columns[number as usize] = column);
        self.shape.entries.iter_mut().for_each(|entry| *entry = columns[*entry as usize]);
        self.shape.reducers = self.order.iter().map(|&number| reducers[number as usize]).collect();
    }
}
