#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

mod abilities;
mod bound;
mod bounded;
mod cox;
mod error;
mod general;
mod methods;
mod options;
mod problem;
mod relations;
mod section_ring;
mod torus;
mod verify;

pub use alg_var::{Centre, Normality, StrictTransform};
pub use cox::{CoxRing, cox};
pub use cox_ring::{
    Contraction, Findings, NegativeCurve, Singularity, SingularityType, Substitution, Surface,
    ZariskiDecomposition,
};
pub use error::{Error, ErrorKind, Place};
pub use graded::{Generator, HilbertSeries, Method, Proof, Relation, Ring, Step, Verdict, Verification};
pub use methods::generators;
pub use options::{Observer, Options};
pub use pdivisor::{PDivisor, Support, Term, Weight, WeightCone};
pub use problem::{Base, FanBase, FanShape, Problem, SliceShape};
pub use relations::{hilbert_series, relations};
pub use section_ring::{EquivalentDivisor, equivalent_pdivisor};
pub use toric_var::RationalFunction;
pub use torus::{RingDivisor, downgrade, downgrade_ring};
pub use verify::{verify, verify_up_to};
pub use {exact, pdivisor, polyring, polytope, tvar_fan};
