//! Run-time choice of the instruction set, and a block of bits as wide as its widest register.
//!
//! A kernel is written once, as plain loops over arrays, and passed to [`InstructionSet::run`] as an
//! `#[inline(always)]` closure. The compiler then makes one vectorised copy for each instruction
//! set. NEON is part of every 64-bit ARM target, so there the baseline copy uses it.
#![allow(unsafe_code)]

use std::ops::{BitAnd, BitOr, BitXor, Not};
use std::sync::LazyLock;

use crate::lane::Lane;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Baseline,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

/// An instruction set that this processor has been found to support.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InstructionSet(Kind);

impl InstructionSet {
    /// All that are supported, from the target's baseline to the widest.
    pub fn available() -> Vec<Self> {
        let kinds = [
            Some(Kind::Baseline),
            #[cfg(target_arch = "x86_64")]
            x86::has_avx2().then_some(Kind::Avx2),
            #[cfg(target_arch = "x86_64")]
            x86::has_avx512().then_some(Kind::Avx512),
        ];
        kinds.into_iter().flatten().map(Self).collect()
    }

    /// The widest that is supported.
    #[inline]
    pub fn best() -> Self {
        static BEST: LazyLock<InstructionSet> =
            LazyLock::new(|| InstructionSet::available().pop().unwrap_or(InstructionSet(Kind::Baseline)));
        *BEST
    }

    /// Like [`run`](Self::run) for a kernel on entries of type `T`. Wide ones gain too little to be
    /// worth more than the baseline copy.
    #[inline(always)]
    pub fn run_on<T: Lane, R>(self, kernel: impl FnOnce() -> R) -> R {
        if T::IS_NARROW { self.run(kernel) } else { kernel() }
    }

    /// Runs the copy of `kernel` that was compiled for this instruction set.
    #[inline(always)]
    pub fn run<R>(self, kernel: impl FnOnce() -> R) -> R {
        match self.0 {
            Kind::Baseline => kernel(),
            // SAFETY: only `available` makes this value, after `has_avx2` found every feature.
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2 => unsafe { x86::with_avx2(kernel) },
            // SAFETY: only `available` makes this value, after `has_avx512` found every feature.
            #[cfg(target_arch = "x86_64")]
            Kind::Avx512 => unsafe { x86::with_avx512(kernel) },
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::is_x86_feature_detected as has;

    pub(super) fn has_avx2() -> bool {
        has!("avx2") && has!("bmi1") && has!("bmi2") && has!("lzcnt") && has!("popcnt")
    }

    pub(super) fn has_avx512() -> bool {
        has_avx2() && has!("avx512f") && has!("avx512bw") && has!("avx512dq") && has!("avx512vl")
    }

    #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
    pub(super) fn with_avx2<R>(kernel: impl FnOnce() -> R) -> R {
        kernel()
    }

    #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt,avx512f,avx512bw,avx512dq,avx512vl")]
    pub(super) fn with_avx512<R>(kernel: impl FnOnce() -> R) -> R {
        kernel()
    }
}

/// A set of numbers below [`Block::BITS`], in one cache line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(64))]
pub struct Block([u64; 8]);

impl Block {
    /// The number of bits in a block.
    pub const BITS: usize = 512;
    /// No bit is set.
    pub const EMPTY: Self = Self([0; 8]);
    /// Every bit is set.
    pub const FULL: Self = Self([!0; 8]);

    /// The set of all numbers below `end`.
    #[inline(always)]
    pub fn below(end: usize) -> Self {
        let mut block = Self::EMPTY;
        for (index, word) in block.0.iter_mut().enumerate() {
            let bits = end.saturating_sub(64 * index);
            *word = if bits >= 64 { !0 } else { !(!0 << bits) };
        }
        block
    }

    /// Sets a bit.
    #[inline(always)]
    pub fn insert(&mut self, bit: usize) {
        self.0[bit / 64] |= 1 << (bit % 64);
    }

    /// Clears a bit.
    #[inline(always)]
    pub fn remove(&mut self, bit: usize) {
        self.0[bit / 64] &= !(1 << (bit % 64));
    }

    /// Whether no bit is set.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    /// The number of set bits.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.0.iter().fold(0, |sum: usize, word| sum.wrapping_add(word.count_ones() as usize))
    }

    /// The bits, 64 to a word, lowest first.
    #[inline(always)]
    pub fn words(&self) -> &[u64; 8] {
        &self.0
    }

    /// The same, to be changed.
    #[inline(always)]
    pub fn words_mut(&mut self) -> &mut [u64; 8] {
        &mut self.0
    }
}

/// The positions of the set bits in `words`, in increasing order.
#[inline(always)]
pub fn ones(words: &[u64]) -> impl Iterator<Item = usize> {
    let (mut next, mut word) = (0usize, 0u64);
    std::iter::from_fn(
        #[inline(always)]
        move || {
            while word == 0 {
                word = *words.get(next)?;
                next += 1;
            }
            let bit = word.trailing_zeros() as usize;
            word &= word.wrapping_sub(1);
            Some(next.wrapping_sub(1).wrapping_mul(64) | bit)
        },
    )
}

macro_rules! bitwise {
    ($operator:ident, $method:ident) => {
        impl $operator for Block {
            type Output = Self;

            #[inline(always)]
            fn $method(mut self, other: Self) -> Self {
                for index in 0..8 {
                    self.0[index] = self.0[index].$method(other.0[index]);
                }
                self
            }
        }
    };
}

bitwise!(BitAnd, bitand);
bitwise!(BitOr, bitor);
bitwise!(BitXor, bitxor);

impl Not for Block {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ Self::FULL
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_are_sets_on_every_instruction_set() {
        for set in InstructionSet::available() {
            for (start, end) in [(0, 0), (3, 64), (63, 65), (100, 512), (511, 900)] {
                let range = set.run(
                    #[inline(always)]
                    || Block::below(end) & !Block::below(start),
                );
                assert!(ones(range.words()).eq(start..end.min(Block::BITS)));
                assert_eq!(range.len(), end.min(Block::BITS) - start);
                assert_eq!(range.is_empty(), start == end);
            }
        }
    }
}
