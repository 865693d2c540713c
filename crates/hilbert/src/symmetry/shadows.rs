//! Which sets of rays some symmetry moves into a growing set of others, tested on 512 symmetries at once.

use std::hash::BuildHasher;

use exact::simd::{Block, InstructionSet};
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::group::Group;

/// The group elements that a random walk multiplies with each other.
const WALKERS: usize = 12;

pub(crate) struct Shadows {
    /// The number of elements that were asked for.
    pub(crate) wanted: u64,
    rays: usize,
    /// For each block of elements and each ray, the ray that each element moves there.
    sources: Vec<u16>,
    count: usize,
    /// For each block of elements and each ray, those that move it into the set.
    blocks: Vec<Block>,
    /// The set holds all rays of lower index.
    added: usize,
}

impl Shadows {
    /// The most rays that can be told apart.
    pub(crate) const MOST_RAYS: usize = 1 << 16;

    /// For the empty set, with about `count` elements of a group that is not trivial, or all. They come from
    /// a random walk, which affects only how much is found.
    pub(crate) fn new(group: &Group, count: u64) -> Self {
        let (rays, count) = (group.permutations[0].len(), count.min(group.order) as usize);
        let narrow = |permutation: &Vec<u32>| permutation.iter().map(|&i| i as u16).collect();
        let mut walkers: Vec<Vec<u16>> = group
            .permutations
            .iter()
            .cycle()
            .take(WALKERS.max(group.permutations.len()))
            .map(narrow)
            .collect();
        let (mut rng, mut seen) = (fastrand::Rng::with_seed(1), FxHashSet::default());
        let (mut sources, mut product): (Vec<u16>, Vec<u16>) =
            (vec![0; count.next_multiple_of(Block::BITS) * rays], vec![0; rays]);
        // Elements are transposed a few at a time, so that whole cache lines are written.
        let mut waiting: Vec<u16> = Vec::new();
        let mut flush = |waiting: &mut Vec<u16>, end: usize| {
            let first = end - waiting.len() / rays;
            for ray in (0..rays).filter(|_| first < end) {
                let run =
                    &mut sources[(first / Block::BITS * rays + ray) * Block::BITS + first % Block::BITS..];
                run.iter_mut().zip(waiting.chunks(rays)).for_each(|(source, element)| *source = element[ray]);
            }
            waiting.clear();
        };
        for _ in 0..2 * count + 64 {
            let a = rng.usize(..walkers.len());
            let b = (a + rng.usize(1..walkers.len())) % walkers.len();
            product.iter_mut().zip(&walkers[a]).for_each(|(image, &i)| *image = walkers[b][usize::from(i)]);
            std::mem::swap(&mut product, &mut walkers[a]);
            if seen.insert(FxBuildHasher.hash_one(&walkers[a])) {
                waiting.extend_from_slice(&walkers[a]);
                if seen.len().is_multiple_of(32) {
                    flush(&mut waiting, seen.len());
                }
            }
            if seen.len() == count {
                break;
            }
        }
        flush(&mut waiting, seen.len());
        Self {
            count: seen.len(),
            wanted: count as u64,
            rays,
            sources,
            added: 0,
            blocks: vec![Block::EMPTY; seen.len().div_ceil(Block::BITS) * rays],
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
        let elements = self.sources.chunks(self.rays * Block::BITS).zip(self.blocks.chunks_mut(self.rays));
        for (first, (sources, block)) in (0..).step_by(Block::BITS).zip(elements) {
            for &ray in rays {
                let run = &sources[ray as usize * Block::BITS..][..Block::BITS.min(self.count - first)];
                run.iter().enumerate().for_each(|(bit, &source)| block[usize::from(source)].insert(bit));
            }
        }
    }

    /// True only if some symmetry moves all of these rays into the set.
    pub(crate) fn hide(&self, rays: &[u32]) -> bool {
        InstructionSet::best().run(
            #[inline(always)]
            || {
                'blocks: for block in self.blocks.chunks_exact(self.rays) {
                    let mut all = Block::FULL;
                    for eight in rays.chunks(8) {
                        for &ray in eight {
                            all = all & block[ray as usize];
                        }
                        if all.is_empty() {
                            continue 'blocks;
                        }
                    }
                    return true;
                }
                false
            },
        )
    }
}
