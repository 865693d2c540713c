//! Which sums need never be formed, judged from the values of the summands of the two parts.
//!
//! Let z be irreducible and new. Among its proper summands in the old monoid, let p have the least
//! positive value a. Then n = z - p has the greatest negative value -b, and both are irreducible. So z
//! is the sum of a pair for which no proper summand of z has a value strictly between -b and a, and
//! every pair that is known to have such a summand can be skipped.

/// What is known of the summands of an element that lie on the other side of the hyperplane.
/// All values here are absolute, and `i64::MAX` stands for anything larger too.
#[derive(Clone, Copy)]
pub(super) struct Summands {
    /// The value of the element itself.
    pub(super) value: i64,
    /// The least known value of such a summand.
    pub(super) nearest: i64,
    /// Bit `s` is set if such a summand has the value `s`, and bit zero for the empty summand.
    small: u64,
}

fn shifted_up(bits: u64, by: i64) -> u64 {
    if by < 64 { bits << by } else { 0 }
}

fn shifted_down(bits: u64, by: i64) -> u64 {
    if by < 64 { bits >> by } else { 0 }
}

impl Summands {
    /// An element of the old Hilbert basis has no proper summands.
    pub(super) fn of_generator(value: i64) -> Self {
        Self { value, nearest: i64::MAX, small: 1 }
    }

    /// For the sum, of this `value`, of two elements on opposite sides; `major` is on the sum's side.
    pub(super) fn of_sum(value: i64, major: Self, minor: Self) -> Self {
        let mut small = 1;
        for r in exact::simd::ones(&[minor.small]).map(|r| r as i64) {
            // A summand of `minor` has the value r, so the rest of it has the value -r - minor.value.
            small |= shifted_up(major.small, r.saturating_add(minor.value)) | shifted_down(major.small, r);
        }
        for s in exact::simd::ones(&[major.small]).map(|s| s as i64) {
            small |= shifted_down(minor.small, s.saturating_add(value));
        }
        Self { value, nearest: minor.value, small }
    }
}

/// The test for all partners of one element.
pub(super) struct PairTest {
    /// By the partner's value: the values that none of its summands may have.
    forbidden: [u64; 64],
}

impl PairTest {
    pub(super) fn new() -> Self {
        Self { forbidden: [0; 64] }
    }

    /// Summands of values -s in the element and r in the partner rule the pair out if -b < r - s < a.
    #[inline(always)]
    pub(super) fn reset(&mut self, element: Summands) {
        let (mut above, mut covered) = (element.small, 1);
        while covered < element.value.min(64) {
            let step = covered.min(element.value.min(64) - covered);
            above |= above << step;
            covered += step;
        }
        self.forbidden = [above & !1; 64];
        if element.small != 1 {
            let mut rest = element.small;
            for forbidden in &mut self.forbidden[2..=element.nearest.clamp(1, 63) as usize] {
                rest >>= 1;
                above |= rest;
                *forbidden = above & !1;
            }
        }
    }

    #[inline(always)]
    pub(super) fn allows(&self, partner: &Summands) -> bool {
        self.forbidden[partner.value.min(63) as usize] & partner.small == 0
    }
}
