//! The search for generators: fix one vector after another until all differ, and try their other images.

use std::cell::OnceCell;

use exact::prelude::*;
use exact::{Integer, Matrix, Stopped};
use rustc_hash::FxHashMap;

use super::colours::{Colouring, Frame, Products, signature};
use crate::context::Context;

/// A group of automorphisms of the lattice that permute some vectors.
#[derive(Default)]
pub(crate) struct Group {
    /// For each generator, the index of the image of each vector.
    pub(crate) permutations: Vec<Vec<u32>>,
    /// For each generator, the images of the unit vectors.
    pub(crate) matrices: Vec<Matrix>,
    /// At most the order, and equal to it unless the search ran out.
    pub(crate) order: u64,
    /// Whether a larger budget would find no more.
    pub(crate) is_whole: bool,
}

struct Search<'a> {
    vectors: &'a [Vec<Integer>],
    products: Products,
    /// The colouring after each of the fixed vectors, and the next one to fix.
    path: Vec<(Colouring, usize)>,
    /// The last colouring, in which all differ.
    leaf: Colouring,
    /// Independent vectors, for the matrix of a permutation.
    frame: Frame,
    /// A multiple of their exact inverse, with its scale.
    inverse: OnceCell<Option<(Matrix, Integer)>>,
    /// The multiplications that are left.
    budget: u64,
    context: &'a Context<'a>,
}

/// The first vector of the most frequent colour, unless all differ.
fn next_to_fix(colouring: &Colouring) -> Option<usize> {
    let mut counts: FxHashMap<u64, usize> = FxHashMap::default();
    colouring.iter().for_each(|&colour| *counts.entry(colour).or_default() += 1);
    (0..colouring.len()).rev().max_by_key(|&i| counts[&colouring[i]]).filter(|&i| counts[&colouring[i]] > 1)
}

/// Replaces one of at least two permutations by its product with a random other one.
pub(crate) fn stir<P: Copy + Into<u32>>(permutations: &mut [Vec<P>], index: usize, rng: &mut fastrand::Rng) {
    let other = &permutations[(index + rng.usize(1..permutations.len())) % permutations.len()];
    permutations[index] = permutations[index].iter().map(|&i| other[i.into() as usize]).collect();
}

impl Group {
    /// Symmetries of distinct, spanning vectors that keep a mark on each, found within about `budget`
    /// multiplications. Mostly the squares of the vectors already show that there are none.
    pub(crate) fn of(
        vectors: &[Vec<Integer>],
        marks: &[i64],
        budget: u64,
        context: &Context,
    ) -> Result<Self, Stopped> {
        let rank = vectors[0].len();
        let budget = budget.saturating_sub(((vectors.len() + rank) * rank * rank) as u64);
        let mut group = Self { order: 1, is_whole: budget > 0, ..Self::default() };
        let Some(mut search) = Search::new(vectors, marks, budget, context) else {
            return Ok(group);
        };
        for level in (0..search.path.len()).rev() {
            let (colouring, fixed) = search.path[level].clone();
            let (mut orbit, mut is_tried) = (group.orbit(fixed), vec![false; vectors.len()]);
            for image in (0..vectors.len()).filter(|&i| colouring[i] == colouring[fixed]) {
                orbit.iter().for_each(|&i| is_tried[i] = true);
                if is_tried[image] {
                    continue;
                } else if let Some((permutation, matrix)) = search.extend(level, &colouring, image, marks)? {
                    group.permutations.push(permutation);
                    group.matrices.push(matrix);
                    orbit = group.orbit(fixed);
                } else {
                    group.orbit(image).into_iter().for_each(|i| is_tried[i] = true);
                }
            }
            group.order = group.order.saturating_mul(orbit.len() as u64);
        }
        Ok(Self { is_whole: search.budget > 0, ..group })
    }

    /// Becomes the group that it generates together with another.
    pub(crate) fn absorb(&mut self, other: Self) {
        for (permutation, matrix) in other.permutations.into_iter().zip(other.matrices) {
            if !self.permutations.contains(&permutation) {
                self.permutations.push(permutation);
                self.matrices.push(matrix);
            }
        }
        (self.order, self.is_whole) = (self.order.max(other.order), other.is_whole);
    }

    /// The images of a vector.
    pub(crate) fn orbit(&self, start: usize) -> Vec<usize> {
        let (mut orbit, mut is_met) =
            (vec![start], vec![false; self.permutations.first().map_or(start + 1, Vec::len)]);
        is_met[start] = true;
        let mut next: usize = 0;
        while let Some(&index) = orbit.get(next) {
            let images = self.permutations.iter().map(|permutation| permutation[index] as usize);
            orbit.extend(images.filter(|&image| !std::mem::replace(&mut is_met[image], true)));
            next += 1;
        }
        orbit
    }
}

impl<'a> Search<'a> {
    fn new(
        vectors: &'a [Vec<Integer>],
        marks: &[i64],
        budget: u64,
        context: &'a Context<'a>,
    ) -> Option<Self> {
        if !context.symmetry || budget == 0 {
            return None;
        }
        let (products, mut path) = (Products::new(vectors)?, Vec::new());
        let mut leaf: Colouring = marks.iter().map(|&mark| mark as u64).collect();
        products.by_squares(&mut leaf);
        // A fixed vector keeps a colour of its own, unless hashes collide.
        while let Some(fixed) = next_to_fix(&leaf).filter(|_| path.len() < vectors.len()) {
            let refined = products.fixing(&leaf, fixed);
            path.push((std::mem::replace(&mut leaf, refined), fixed));
        }
        path.first()?;
        Some(Self {
            vectors,
            products,
            path,
            leaf,
            frame: Frame::new(vectors)?,
            inverse: OnceCell::new(),
            budget,
            context,
        })
    }

    fn spend(&mut self, cost: usize) -> bool {
        self.budget = self.budget.saturating_sub(cost as u64);
        self.budget > 0
    }

    /// A symmetry that takes the colouring of a level to this one, and its fixed vector to `image`.
    fn extend(
        &mut self,
        level: usize,
        colouring: &Colouring,
        image: usize,
        marks: &[i64],
    ) -> Result<Option<(Vec<u32>, Matrix)>, Stopped> {
        self.context.check()?;
        let (count, rank) = (self.vectors.len(), self.vectors[0].len());
        if !self.spend((count + rank) * (rank / 4 + 16)) {
            return Ok(None);
        }
        let refined = self.products.fixing(colouring, image);
        let (own, wanted) =
            self.path.get(level + 1).map_or((&self.leaf, None), |(own, fixed)| (own, Some(own[*fixed])));
        if signature(own) != signature(&refined) {
            return Ok(None);
        }
        let Some(wanted) = wanted else { return Ok(self.checked(&refined, marks)) };
        for next in (0..count).filter(|&i| refined[i] == wanted) {
            if let Some(found) = self.extend(level + 1, &refined, next, marks)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// The permutation that matches the last colouring with another, if an integral matrix gives it. That
    /// is then injective on spanning vectors and has finite order, so it is an automorphism of the lattice.
    fn checked(&mut self, colouring: &Colouring, marks: &[i64]) -> Option<(Vec<u32>, Matrix)> {
        let (vectors, rank) = (self.vectors, self.vectors[0].len());
        self.spend(rank * rank * rank);
        let mut places: FxHashMap<u64, u32> = colouring.iter().copied().zip(0..).collect();
        let permutation: Vec<u32> =
            self.leaf.iter().map(|colour| places.remove(colour)).collect::<Option<_>>()?;
        let image = |i: usize| &vectors[permutation[i] as usize][..];
        let fits = |matrix: &Matrix| {
            (0..vectors.len()).all(|i| {
                marks[i] == marks[permutation[i] as usize] && matrix.combine(&vectors[i]) == image(i)
            })
        };
        let matrix =
            Some(self.frame.matrix(image)).filter(fits).or_else(|| self.long_matrix(image).filter(fits))?;
        Some((permutation, matrix))
    }

    /// The matrix that gives the frame these images, if it is integral. Its entries may exceed the prime.
    fn long_matrix(&self, image: impl Fn(usize) -> &'a [Integer]) -> Option<Matrix> {
        let basis = &self.frame.basis;
        let of = |row: &dyn Fn(usize) -> Vec<Integer>| {
            Matrix::new(basis.len(), basis.iter().map(|&i| row(i)).collect())
        };
        let (inverse, scale) =
            self.inverse.get_or_init(|| of(&|i| self.vectors[i].clone()).scaled_inverse()).as_ref()?;
        let images = of(&|i| image(i).to_vec());
        let divided = |x: Integer| {
            Some(x.div_rem(scale)).filter(|(_, rest)| rest.is_zero()).map(|(quotient, _)| quotient)
        };
        let rows = inverse.rows().iter().map(|row| images.combine(row).into_iter().map(divided).collect());
        Some(Matrix::new(basis.len(), rows.collect::<Option<_>>()?))
    }
}
