//! Which sets of rays some symmetry moves into a growing set of others, tested on 512 symmetries at once.

use std::hash::BuildHasher;

use exact::simd::{Block, InstructionSet};
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::group::{Group, stir};

/// The group elements that a random walk multiplies with each other.
const WALKERS: usize = 12;

/// The symmetries tried are the products of one of the `firsts` and one of the `seconds`.
pub(crate) struct Shadows {
    /// The number of products that were asked for.
    pub(crate) wanted: u64,
    /// The images of all rays, under one element after another.
    firsts: Vec<u16>,
    /// For each ray, the ray that each of at most 512 elements moves there.
    seconds: Vec<u16>,
    /// For each ray, those of the `seconds` that move it into the set.
    blocks: Vec<Block>,
    /// The set holds all rays of lower index.
    added: usize,
}

/// About `count` distinct elements of a group, from a random walk. The identity comes first.
fn sample(walkers: &mut [Vec<u16>], count: usize, rng: &mut fastrand::Rng) -> Vec<Vec<u16>> {
    let mut elements = vec![Vec::from_iter((0..walkers[0].len()).map(|ray| ray as u16))];
    let mut seen = FxHashSet::from_iter([FxBuildHasher.hash_one(&elements[0])]);
    for _ in 0..3 * count + 64 {
        if elements.len() >= count {
            break;
        }
        let a = rng.usize(..walkers.len());
        stir(walkers, a, rng);
        if seen.insert(FxBuildHasher.hash_one(&walkers[a])) {
            elements.push(walkers[a].clone());
        }
    }
    elements
}

impl Shadows {
    /// The most rays that can be told apart.
    pub(crate) const MOST_RAYS: usize = 1 << 16;

    /// For the empty set, with about `count` elements of a group that is not trivial. They are random, which
    /// affects only how much is found.
    pub(crate) fn new(group: &Group, count: u64) -> Self {
        let narrow = |permutation: &Vec<u32>| permutation.iter().map(|&i| i as u16).collect();
        let generators = group.permutations.iter().cycle().take(WALKERS.max(group.permutations.len()));
        let mut walkers: Vec<Vec<u16>> = generators.map(narrow).collect();
        let (rays, mut rng) = (walkers[0].len(), fastrand::Rng::with_seed(1));
        let seconds = sample(&mut walkers, count.min(group.order).min(Block::BITS as u64) as usize, &mut rng);
        // Products repeat, so it takes more of them than the order to meet most elements.
        let products =
            if seconds.len() as u64 == group.order { 1 } else { count.min(group.order.saturating_mul(2)) };
        Self {
            wanted: count,
            firsts: sample(&mut walkers, (products as usize).div_ceil(seconds.len()), &mut rng).concat(),
            seconds: (0..rays).flat_map(|ray| seconds.iter().map(move |element| element[ray])).collect(),
            blocks: vec![Block::EMPTY; rays],
            added: 0,
        }
    }

    /// Makes these rays the set.
    pub(crate) fn restart(&mut self, rays: &[u32]) {
        self.blocks.fill(Block::EMPTY);
        self.added = 0;
        self.add(rays);
    }

    /// Adds the rays of lower index to the set.
    pub(crate) fn add_all_before(&mut self, end: usize) {
        self.add(&Vec::from_iter(self.added as u32..end as u32));
        self.added = self.added.max(end);
    }

    /// Adds these rays to the set.
    pub(crate) fn add(&mut self, rays: &[u32]) {
        let count = self.seconds.len() / self.blocks.len();
        for &ray in rays {
            for (bit, &source) in self.seconds[ray as usize * count..][..count].iter().enumerate() {
                self.blocks[usize::from(source)].insert(bit);
            }
        }
    }

    /// True only if some symmetry moves the rays of both lists into the set.
    pub(crate) fn hide(&self, rays: [&[u32]; 2]) -> bool {
        InstructionSet::best().run(
            #[inline(always)]
            || {
                'firsts: for first in self.firsts.chunks_exact(self.blocks.len()) {
                    let mut all = Block::FULL;
                    for eight in rays[0].chunks(8).chain(rays[1].chunks(8)) {
                        for &ray in eight {
                            all = all & self.blocks[usize::from(first[ray as usize])];
                        }
                        if all.is_empty() {
                            continue 'firsts;
                        }
                    }
                    return true;
                }
                false
            },
        )
    }
}
