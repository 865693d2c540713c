//! Sums up a matrix file, so that answers of any size can be compared.

use std::fs::File;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{BufRead, BufReader};
use std::path::Path;

use anyhow::Result;

/// The number of vectors, and a hash that does not depend on their order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Digest {
    pub(super) count: usize,
    pub(super) hash: u64,
}

/// Reads a matrix file line by line, since a child inherits this process's peak memory as its own.
/// The programs write no file for an empty matrix.
pub(super) fn digest(path: &Path, header_lines: usize) -> Result<Digest> {
    digest_rows(path, header_lines, usize::MAX)
}

pub(super) fn digest_rows(path: &Path, header_lines: usize, rows: usize) -> Result<Digest> {
    let mut digest = Digest::default();
    if path.exists() {
        for line in BufReader::new(File::open(path)?).lines().skip(header_lines).take(rows) {
            let (line, mut hasher) = (line?, DefaultHasher::new());
            if !line.trim().is_empty() {
                line.split_whitespace().for_each(|entry| entry.hash(&mut hasher));
                digest = Digest { count: digest.count + 1, hash: digest.hash.wrapping_add(hasher.finish()) };
            }
        }
    }
    Ok(digest)
}
