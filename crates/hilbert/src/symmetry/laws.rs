//! The groups that are found, and that their use changes no answer.

use exact::vector::{self, dot};
use exact::{Control, Integer};
use fastrand::Rng;
use polytope::Cone;

use super::Group;
use crate::context::Context;
use crate::laws::{cube, random_rows};
use crate::{Method, System};

/// The cone over the images of some points under the permutations of their coordinates, or only the cyclic ones.
fn symmetric_rays(rng: &mut Rng, width: usize, is_cyclic: bool) -> Vec<Vec<Integer>> {
    let mut rays = random_rows(rng, 1 + usize::from(is_cyclic), width, 0..=2);
    let mut next = 0;
    while let Some(ray) = rays.get(next).cloned() {
        let (mut turned, mut swapped) = (ray.clone(), ray);
        turned.rotate_left(1);
        swapped.swap(0, usize::from(!is_cyclic));
        for image in [turned, swapped] {
            if !rays.contains(&image) {
                rays.push(image);
            }
        }
        next += 1;
    }
    rays.into_iter().map(|ray| [ray, vec![Integer::ONE]].concat()).collect()
}

#[test]
fn the_groups_of_a_cube_are_found_in_each_lattice() {
    let control = Control::new();
    let order = |points: Vec<Vec<Integer>>, marks: &dyn Fn(&[Integer]) -> i64| {
        let rays: Vec<Vec<Integer>> = points.into_iter().map(|x| [x, vec![Integer::ONE]].concat()).collect();
        let marks: Vec<i64> = rays.iter().map(|ray| marks(ray)).collect();
        Group::of(&rays, &marks, u64::MAX, &Context::new(&control)).unwrap().order
    };
    let stretched = cube(4, 0..=1).into_iter().map(|x| [&[&x[0] + &x[0]], &x[1..]].concat()).collect();
    assert_eq!(order(cube(4, 0..=1), &|_| 0), 16 * 24);
    let shear = |x: Vec<Integer>| [&[&x[0] + &x[1] * Integer::from(1_i64 << 40)], &x[1..]].concat();
    assert_eq!(order(cube(4, 0..=1).into_iter().map(shear).collect(), &|_| 0), 16 * 24);
    assert_eq!(order(stretched, &|_| 0), 16 * 6);
    assert_eq!(order(cube(4, 0..=1), &|x| x[0].to_i64().unwrap()), 8 * 6);
    assert_eq!(order(random_rows(&mut Rng::with_seed(7), 12, 4, -9..=9), &|_| 0), 1);
}

#[test]
fn symmetries_do_not_change_the_answer() {
    let (mut rng, control) = (Rng::with_seed(8), Control::new());
    for round in 0..40 {
        let width = if round % 2 == 0 { 7 } else { 5 };
        let rays = symmetric_rays(&mut rng, width, round % 2 == 0);
        let mut system = System::new(width + 1).rays(rays.clone()).method(Method::Primal);
        if round % 5 == 0 {
            system = system.vertices(rays.iter().take(3).map(|ray| vector::to_rational(ray)).collect());
        } else if round % 5 == 1 {
            system = system
                .congruences(vec![([vec![Integer::ONE], vec![Integer::ZERO; width]].concat(), 2.into())]);
        }
        assert_eq!(system.solve(&control), system.clone().symmetry(false).solve(&control), "{system:?}");
    }
}

/// Most facets are tested on differences only.
#[test]
fn no_element_reduces_another_among_thousands_of_facets() {
    let (mut rng, control) = (Rng::with_seed(9), Control::new());
    let rays: Vec<Vec<Integer>> =
        random_rows(&mut rng, 34, 10, 0..=1).into_iter().map(|x| [x, vec![Integer::ONE]].concat()).collect();
    let cone = Cone::from_rays(11, &rays);
    assert!(cone.facets().len() > 2048);
    let basis: Vec<Vec<Integer>> =
        System::new(11).rays(rays).solve(&control).unwrap().hilbert_basis().iter().collect();
    let values: Vec<Vec<Integer>> =
        basis.iter().map(|x| cone.facets().iter().map(|facet| dot(facet, x)).collect()).collect();
    let is_below = |a: &[Integer], b: &[Integer]| a.iter().zip(b).all(|(x, y)| x <= y);
    assert!(values.iter().all(|b| values.iter().filter(|a| is_below(a, b)).count() == 1));
    assert!(basis.len() > 100);
}

/// The hull of these ends early. In the lattice of its cuts, the cut polytope of K₅ has one hole (Ohsugi).
#[test]
fn cut_cones_agree_with_and_without_symmetries() {
    let control = Control::new();
    let edges: Vec<(usize, usize)> = (0..5).flat_map(|i| (0..i).map(move |j| (i, j))).collect();
    let cut = |side: usize| edges.iter().map(move |(i, j)| Integer::from((side >> i ^ side >> j) as i64 & 1));
    let rays: Vec<Vec<Integer>> = (0..16).map(|side| cut(side).chain([Integer::ONE]).collect()).collect();
    let system = System::new(11).rays(rays.clone()).method(Method::Primal);
    assert_eq!(system.solve(&control), system.clone().symmetry(false).solve(&control));
    assert_eq!(system.lattice(rays).solve(&control).unwrap().hilbert_basis().len(), 17);
}

/// Equal coefficients make the cuts of the dual algorithm symmetric.
#[test]
fn symmetric_cuts_do_not_change_the_answer() {
    let (mut rng, control) = (Rng::with_seed(10), Control::new());
    for round in 0..120 {
        let columns = random_rows(&mut rng, 4, 2, -3..=3);
        let chosen: Vec<&Vec<Integer>> = (0..8).map(|i| &columns[i % (2 + round % 3)]).collect();
        let form = |k: usize| chosen.iter().map(|column| column[k].clone()).collect::<Vec<_>>();
        let signs = exact::Matrix::identity(8).into_rows().split_off(usize::from(round % 7 == 0) * 2);
        let system = System::new(8).inequalities(signs).method(Method::Dual);
        let system = match round % 4 {
            0 => system.inequalities(vec![form(0), form(1)]),
            1 => system.equations(vec![form(0)]).inequalities(vec![form(1)]),
            2 => system.affine_inequalities(vec![(form(0), 2.into()), (form(1), (-1).into())]),
            _ => system.inequalities(vec![form(0)]).congruences(vec![(form(1), 2.into())]),
        };
        assert_eq!(system.solve(&control), system.clone().symmetry(false).solve(&control), "{system:?}");
    }
}
