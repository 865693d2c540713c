//! The search for generators, by the same regular sequences as over a complete base.
//!
//! That a subalgebra is the whole ring can be tested locally on the spectrum of the base's Cox ring. So centres
//! with comaximal ideals are treated apart. Over an affine base the powers of a centre's ideal are symbolic,
//! so no variable needs a test, and a centre that meets no other needs none at all.

use alg_var::ToricBlowup;
use exact::Control;
use graded::{Error, Log, Proof};
use itertools::Itertools;
use petgraph::unionfind::UnionFind;

use super::ambient::Ambient;
use super::subalgebra::Subalgebra;
use crate::curve::Curve;
use crate::limits::Limits;

/// Elements of which none can be dropped, with the argument that they generate; or else those found and the limit that was met.
pub(crate) fn generators(
    x: &ToricBlowup,
    limits: Limits,
    publish: &mut dyn FnMut(&[Curve]),
    log: &mut Log,
    control: &Control,
) -> Result<(Vec<Curve>, Result<Proof, String>), Error> {
    let count = x.names().len();
    let simple = |k: usize| {
        let multiplicities = x.cluster((0..count).map(|j| i64::from(j == k)).collect());
        x.ideal(&x.with_multiplicities(&x.zero_class(), multiplicities), control)
    };
    let ideals: Vec<_> = (0..count).map(simple).collect::<Result<_, _>>()?;
    let mut linked = UnionFind::<usize>::new(count);
    for (i, j) in (0..count).tuple_combinations() {
        if !linked.equiv(i, j) && !ideals[i].sum(&ideals[j], control)?.is_unit() {
            linked.union(i, j);
        }
    }
    let mut all = Curve::coordinates(x).collect_vec();
    for group in (0..count).map(|k| linked.find(k)).unique() {
        let mut algebra = Subalgebra::new(x, limits, control);
        for k in (0..count).filter(|&k| linked.find(k) == group) {
            let outcome = algebra.blow_up(k, &ideals[k]);
            let new = algebra.strict_transforms().filter(|element| !all.contains(element)).collect_vec();
            all.extend(new);
            publish(&all);
            match outcome {
                Err(Error::TooLarge(limit)) => return Ok((all, Err(limit))),
                other => other?,
            }
            log.step(format!("Blow up {}: {} elements so far", x.names()[k], all.len()), []);
        }
    }
    Ok((Ambient::new(x, control).irredundant(&all)?, Ok(Proof::ReesAlgebra)))
}
