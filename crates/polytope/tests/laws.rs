//! Laws that hold for all cones, polyhedra and fans, on seeded random ones.

use exact::prelude::*;
use exact::vector::{self, dot, from_i64};
use exact::{Integer, Lattice, Matrix, Rational};
use fastrand::Rng;
use polytope::{Cone, Fan, FanError, Polyhedron};

fn random_vector(rng: &mut Rng, ambient: usize, bound: i64) -> Vec<Integer> {
    (0..ambient).map(|_| rng.i64(-bound..=bound).into()).collect()
}

fn random_rays(rng: &mut Rng, ambient: usize) -> Vec<Vec<Integer>> {
    let bound = rng.i64(1..=3);
    (0..rng.usize(0..=2 * ambient + 1)).map(|_| random_vector(rng, ambient, bound)).collect()
}

fn random_polyhedron(rng: &mut Rng, ambient: usize) -> Polyhedron {
    let mut entry = || Rational::new(rng.i64(-4..5).into(), rng.i64(1..4).into());
    let vertices: Vec<Vec<Rational>> = (0..4).map(|_| (0..ambient).map(|_| entry()).collect()).collect();
    let tail: Vec<_> = (0..rng.usize(0..3)).map(|_| random_vector(rng, ambient, 1)).collect();
    Polyhedron::from_vertices(ambient, &vertices[..rng.usize(1..=4)], &Cone::from_rays(ambient, &tail))
}

fn cone(rays: &[&[i64]]) -> Cone {
    Cone::from_rays(rays[0].len(), &rays.iter().map(|ray| from_i64(ray)).collect::<Vec<_>>())
}

#[test]
fn both_descriptions_give_the_same_cone() {
    let mut rng = Rng::with_seed(1);
    for round in 0..1500 {
        let ambient = round % 6;
        let rays = random_rays(&mut rng, ambient);
        let cone = Cone::from_rays(ambient, &rays);
        assert!(rays.iter().all(|ray| cone.contains(ray)));
        assert_eq!(cone.dimension(), Matrix::new(ambient, rays.clone()).rank());
        assert_eq!(Cone::from_inequalities(ambient, cone.facets(), cone.equations()), cone);
        assert_eq!(Cone::from_rays(ambient, &cone.generators()), cone);
        assert!(cone.contains_in_relative_interior(&cone.interior_point()));
        for facet in cone.facets() {
            let on = rays.iter().filter(|ray| dot(facet, ray).is_zero()).cloned().collect();
            assert_eq!(Matrix::new(ambient, on).rank() + 1, cone.dimension());
        }
    }
}

#[test]
fn faces_satisfy_eulers_relation() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..200 {
        let cone = Cone::from_rays(4, &random_rays(&mut rng, 4));
        let faces = cone.faces();
        let euler: i32 = faces.iter().map(|face| [1, -1][face.dimension() % 2]).sum();
        assert_eq!(euler == 0, !cone.rays().is_empty());
        assert!(faces.iter().all(|face| face.is_face_of(&cone)));
        let part = Cone::from_rays(4, &random_rays(&mut rng, 4)).intersection(&cone);
        assert_eq!(part.is_face_of(&cone), faces.contains(&part));
    }
}

#[test]
fn large_hulls_have_their_known_facet_counts() {
    let moments = |t: i64| (0..7).map(|power| Integer::from(t).pow(power)).collect();
    let cyclic = Cone::from_rays(7, &(1..=30).map(moments).collect::<Vec<_>>());
    assert_eq!((cyclic.rays().len(), cyclic.facets().len()), (30, 3250));

    // The cut polytope of the complete graph on six nodes.
    let cut = |side: u32| {
        let edges = (0..6).flat_map(|i| (0..i).map(move |j| i64::from((side >> i ^ side >> j) & 1)));
        edges.chain([1]).map(Integer::from).collect()
    };
    let cuts = Cone::from_rays(16, &(0..32).map(cut).collect::<Vec<_>>());
    assert_eq!(cuts.facets().len(), 368);

    // The free sum of polygons has a facet for each choice of an edge of each, and these edges have
    // generators in their interiors.
    let outline = [[-1, -1], [-1, 0], [-1, 1], [0, -1], [0, 1], [1, -1], [1, 0], [1, 1]];
    let placed = |summand: usize, [x, y]: [i64; 2]| {
        let mut ray = vector::unit(15, 14);
        (ray[2 * summand], ray[2 * summand + 1]) = (x.into(), y.into());
        ray
    };
    let rays: Vec<_> = (0..7).flat_map(|summand| outline.map(|point| placed(summand, point))).collect();
    let sum = Cone::from_rays(15, &rays);
    assert_eq!((sum.rays().len(), sum.facets().len()), (28, 4usize.pow(7)));
}

#[test]
fn hulls_of_hundreds_of_generators_have_their_known_facet_counts() {
    let parabola = |t: i64| [t, t * t].map(Integer::from);
    let moments = |t: i64| (0..5).map(|power| Integer::from(t).pow(power)).collect();
    let cyclic = Cone::from_rays(5, &(-100..100).map(moments).collect::<Vec<_>>());
    assert_eq!((cyclic.rays().len(), cyclic.facets().len()), (200, 200 * 197 / 2));

    // A product of polygons has a facet for each edge of each, and its polar has one for each vertex.
    let corner = |n: i64| [n % 9 - 4, n / 9 % 8 - 4, n / 72 - 3].map(parabola).concat();
    let rays: Vec<_> = (0..9 * 8 * 7).map(|n| [corner(n), vec![Integer::ONE]].concat()).collect();
    let product = Cone::from_rays(7, &rays);
    assert_eq!((product.rays().len(), product.facets().len()), (504, 24));
    assert_eq!(Cone::from_rays(7, product.facets()).facets().len(), 504);
}

#[test]
fn huge_entries_widen() {
    for bits in [15, 30, 31, 62, 63, 100] {
        let big = Integer::from(2).pow(bits);
        let shear =
            |v: &[i64]| vec![v[0].into(), &big * Integer::from(v[0]) + Integer::from(v[1]), v[2].into()];
        let rays = [[1, 0, 1], [0, 1, 1], [-1, 0, 1], [0, -1, 1], [0, 0, 1]].map(|v| shear(&v));
        let cone = Cone::from_rays(3, &rays);
        assert_eq!((cone.rays().len(), cone.facets().len()), (4, 4));
        assert_eq!(Cone::from_inequalities(3, cone.facets(), &[]), cone);
    }
}

#[test]
fn minkowski_sums_add_support_functions_and_refine_normal_fans() {
    let mut rng = Rng::with_seed(3);
    for round in 0..300 {
        let ambient = 1 + round % 3;
        let (p, q) = (random_polyhedron(&mut rng, ambient), random_polyhedron(&mut rng, ambient));
        let sum = p.minkowski_sum(&q);
        assert_eq!(Polyhedron::from_inequalities(ambient, &p.inequalities()), p);
        assert_eq!(p.minkowski_sum(&p), p.scaled(&Integer::from(2).into()));
        let form = random_vector(&mut rng, ambient, 2);
        assert_eq!(sum.minimum(&form), p.minimum(&form).zip(q.minimum(&form)).map(|(a, b)| a + b));
        assert!(p.face(&form).is_face_of(&p));
        assert_eq!(sum.face(&form), p.face(&form).minkowski_sum(&q.face(&form)));
        let mut cones = sum.normal_fan().cones().to_vec();
        cones.sort();
        assert_eq!(p.normal_fan().common_refinement(&q.normal_fan()).cones(), cones);
        assert_eq!(p.normal_fan().convex_support(), Some(p.tail_cone().dual()));
        assert_eq!(p.normal_fan().is_complete(), p.tail_cone().dimension() == 0);
        let meet = p.intersection(&q);
        assert!(meet.vertices().iter().all(|v| p.contains(v) && q.contains(v)));
        assert!(p.vertices().iter().all(|v| meet.contains(v) == q.contains(v)));
    }
}

#[test]
fn subdivisions_are_fans_with_the_same_support() {
    let mut rng = Rng::with_seed(4);
    for round in 0..90 {
        let ambient = 1 + round % 3;
        let points: Vec<_> =
            (0..rng.usize(1..6)).map(|_| vector::to_rational(&random_vector(&mut rng, ambient, 1))).collect();
        let tail = Cone::from_rays(ambient, &[random_vector(&mut rng, ambient, 1)]);
        let fan = Polyhedron::from_vertices(ambient, &points, &tail).normal_fan();
        let (simplicial, smooth) = (fan.simplicial_subdivision(), fan.unimodular_subdivision());
        assert!(!fan.cones()[0].is_pointed() || simplicial.rays() == fan.rays());
        for finer in [&simplicial, &smooth] {
            assert_eq!(Fan::new(ambient, finer.cones().to_vec()).as_ref(), Ok(finer));
            assert_eq!(finer.convex_support(), fan.convex_support());
            for cone in finer.cones() {
                assert_eq!(cone.rays().len(), cone.dimension());
                assert!(fan.cones().iter().any(|coarse| coarse.contains_cone(cone)));
            }
        }
        for cone in smooth.cones() {
            let lattice = Lattice::new(ambient, cone.rays().to_vec());
            assert_eq!(lattice.saturation(), lattice);
        }
    }
}

#[test]
fn surface_singularities_get_their_minimal_resolution() {
    // 19/7 has the Hirzebruch-Jung continued fraction [3, 4, 2].
    let fan = Fan::from_cone(cone(&[&[0, 1], &[19, -7]]));
    assert_eq!(fan.unimodular_subdivision().rays().len(), 5);
}

#[test]
fn overlapping_cones_are_named() {
    let cones = vec![cone(&[&[1, 0], &[0, 1]]), cone(&[&[-1, 0]]), cone(&[&[1, 1], &[0, 1]])];
    assert_eq!(Fan::new(2, cones.clone()), Err(FanError::NoCommonFace { first: 0, second: 2 }));
    assert_eq!(Fan::new(2, cones[..2].to_vec()).unwrap().convex_support(), None);
    assert_eq!(Fan::new(3, cones), Err(FanError::WrongDimension { cone: 0 }));
}
