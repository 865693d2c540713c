//! Sorting of indices by machine keys.

use std::cmp::Ordering;

use exact::Integer;
use exact::lane::Lane;

/// From this length on, a list is sorted in buckets.
const BUCKETS_FROM: usize = if cfg!(test) { 8 } else { 256 };

/// Sorts indices by their keys, and those with equal keys by `compare`.
/// All sorting goes through here, because each instance of a sort is slow to compile.
pub(crate) fn sorted_indices(
    mut keyed: Vec<(i64, usize)>,
    compare: &dyn Fn(usize, usize) -> Ordering,
) -> Vec<usize> {
    let ends = if keyed.len() < BUCKETS_FROM { vec![keyed.len()] } else { into_buckets(&mut keyed) };
    ends.into_iter().fold(0, |start, end| {
        keyed[start..end].sort_unstable_by_key(|&(key, _)| key);
        end
    });
    for ties in keyed.chunk_by_mut(|a, b| a.0 == b.0).filter(|ties| ties.len() > 1) {
        ties.sort_unstable_by(|a, b| compare(a.1, b.1));
    }
    keyed.into_iter().map(|(_, index)| index).collect()
}

/// Sorts by the leading bits of the keys, and returns where each run with the same ones ends.
fn into_buckets(keyed: &mut Vec<(i64, usize)>) -> Vec<usize> {
    let (least, greatest) =
        keyed.iter().fold((i64::MAX, i64::MIN), |(a, b), &(key, _)| (a.min(key), b.max(key)));
    let shift = greatest.abs_diff(least).max(1).ilog2().saturating_sub(keyed.len().ilog2().min(16) - 2);
    let bucket = |key: i64| (key.abs_diff(least) >> shift) as usize;
    let mut next = vec![0; bucket(greatest) + 1];
    keyed.iter().for_each(|&(key, _)| next[bucket(key)] += 1);
    next.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
    for pair in std::mem::replace(keyed, vec![(0, 0); keyed.len()]) {
        let place = &mut next[bucket(pair.0)];
        keyed[*place] = pair;
        *place += 1;
    }
    next
}

/// The indices by increasing degree, which is not negative.
pub(crate) fn by_degree(indices: Vec<usize>, degree: impl Fn(usize) -> Integer) -> Vec<usize> {
    let keyed: Vec<_> = indices.into_iter().map(|index| (degree(index).saturated(), index)).collect();
    let is_exact = keyed.iter().all(|&(key, _)| key < i64::MAX);
    sorted_indices(keyed, &|a, b| if is_exact { Ordering::Equal } else { degree(a).cmp(&degree(b)) })
}
