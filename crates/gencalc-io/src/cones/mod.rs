//! Hilbert bases, from the input files of Normaliz or 4ti2.

mod basis;
mod file;
mod reading;

pub use basis::HilbertBasis;
pub use file::ConeFile;
