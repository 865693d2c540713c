//! The descent against an invariant, and the primal algorithm on large simplices against the dual one.

use exact::prelude::*;
use exact::{Control, Integer, Matrix, Rational};
use fastrand::Rng;

use super::descent::Descent;
use super::simplex::Simplex;
use crate::context::Context;
use crate::laws::random_rows;
use crate::rows::Rows;
use crate::{Method, System};

/// The volume of a simplex over the product of its rays' degrees is that of a cross-section.
#[test]
fn a_descent_fills_its_cone_with_less_volume() {
    let (mut rng, control, mut saved) = (Rng::with_seed(1), Control::new(), 0);
    let context = Context::new(&control);
    for round in 0..60 {
        let rank = 2 + round % 5;
        let mut rays = random_rows(&mut rng, rank, rank, 0..=if round % 2 == 0 { 2 } else { 4 });
        (0..rank).for_each(|i| rays[i][i] += Integer::from([500, 60, 24, 16, 12][rank - 2]));
        let volume = |rays: &[Vec<Integer>]| Matrix::new(rank, rays.to_vec()).determinant().abs();
        let section = |rays: &[Vec<Integer>]| {
            Rational::new(volume(rays), rays.iter().map(|ray| ray.iter().sum::<Integer>()).product())
        };
        let simplex = Simplex::new(&Rows::<i64>::from_integers(rank, &rays).unwrap(), context.instructions);
        let descent = Descent::of(&simplex.unwrap(), &context).ok().unwrap();
        let cells: Vec<_> =
            descent.slots().into_iter().map(|slot| descent.rays(slot).to_integers()).collect();
        assert_eq!(cells.iter().map(|cell| section(cell)).sum::<Rational>(), section(&rays));
        let total: Integer = cells.iter().map(|cell| volume(cell)).sum();
        assert!(total <= volume(&rays));
        saved += usize::from(total * Integer::from(10) < volume(&rays));
    }
    assert!(saved > 20);
}

#[test]
fn the_methods_agree_on_simplices_of_large_volume() {
    let (mut rng, control) = (Rng::with_seed(2), Control::new());
    for (rank, modulus) in
        [(2, 4096), (3, 1009), (4, 256), (5, 60), (6, 31), (7, 16), (8, 9), (18, 2)].repeat(3)
    {
        let form = random_rows(&mut rng, 1, rank, 1..=modulus - 1).remove(0);
        let system = System::new(rank).inequalities(Matrix::identity(rank).into_rows());
        let system = system.congruences(vec![(form, modulus.into())]);
        assert_eq!(
            system.clone().method(Method::Primal).solve(&control),
            system.method(Method::Dual).solve(&control)
        );
    }
}
