//! The Cox ring of a toric variety is the polynomial ring in its Cox coordinates.

use exact::vector;
use graded::{Generator, Method, Proof, Ring};
use pdivisor::Weight;
use polyring::Polynomial;
use toric_var::{RationalFunction, ToricVariety};

pub(crate) fn cox_ring(x: &ToricVariety) -> Ring {
    let n = x.variables().len();
    let coordinate = |i: usize| {
        let class = Weight::new(x.class_group().class(&vector::unit(n, i)));
        Generator::new(class, RationalFunction::from_polynomial(Polynomial::variable(n, i)))
    };
    let mut ring =
        Ring::proved(x.variables(), (0..n).map(coordinate).collect(), Method::Auto, Proof::CoxCoordinates);
    ring.torsion = x.class_group().torsion().to_vec();
    ring.dimension = Some(n);
    ring
}
