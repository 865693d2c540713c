//! Lattice points, normality, bounds and partial results, against brute force and whole Hilbert bases.

use exact::prelude::*;
use exact::{Control, Integer, vector};
use fastrand::Rng;
use hilbert::formats::four_ti_two::{Project, zsolve_files};
use hilbert::formats::normaliz;
use hilbert::{Error, Method, PartialBasis, System};

const METHODS: [Method; 3] = [Method::Auto, Method::Primal, Method::Dual];

fn system(text: &str) -> System {
    normaliz::read(text).unwrap().system
}

fn rows(rng: &mut Rng, count: usize, width: usize, bound: i64) -> Vec<Vec<Integer>> {
    (0..count).map(|_| (0..width).map(|_| rng.i64(-bound..=bound).into()).collect()).collect()
}

#[test]
fn lattice_points_are_those_of_a_search_of_the_box() {
    let (mut rng, control) = (Rng::with_seed(1), Control::new());
    for round in 0..150 {
        // Huge multiples with small errors pass within a hair of many lattice points.
        let (width, scale) = (rng.usize(1..=4), Integer::from(10).pow([0, 15, 40][round % 3]));
        let mut forms = Vec::new();
        for (form, error) in rows(&mut rng, 3, width, 3).iter().zip(rows(&mut rng, 3, width, 1)) {
            forms.push((
                vector::combine(&scale, form, &1.into(), &error),
                &scale * Integer::from(rng.i64(-6..2)),
            ));
        }
        for unit in (0..width).map(|i| vector::unit(width, i)) {
            forms.extend([(vector::neg(&unit), (-3).into()), (unit, (-3).into())]);
        }
        let point = |n: i64| (0..width as u32).rev().map(|i| (n / 7_i64.pow(i) % 7 - 3).into()).collect();
        let mut expected: Vec<Vec<Integer>> = (0..7_i64.pow(width as u32)).map(point).collect();
        expected.retain(|x| forms.iter().all(|(form, side)| vector::dot(form, x) >= *side));
        let polytope = System::new(width).affine_inequalities(forms);
        let partial = PartialBasis::default();
        assert_eq!(
            polytope.lattice_points_watched(&control, &partial).unwrap().iter().collect::<Vec<_>>(),
            expected
        );
        let seen = partial.proved();
        assert!(seen.module_generators().iter().all(|x| expected.contains(&x)));
        assert!(expected.len() < 8 || !seen.module_generators().is_empty());
        assert_eq!(polytope.count_lattice_points(&control), Ok((expected.len() as i64).into()));
    }
}

#[test]
fn counts_need_no_memory_and_lists_do() {
    let control = Control::new();
    let long = system("amb_space 2 vertices 4  0 0 1  1e30 0 1  0 1 1  1e30 1 1").memory_limit(1 << 30);
    assert_eq!(
        long.count_lattice_points(&control),
        Ok(Integer::from(10).pow(30) * Integer::from(2) + Integer::one() + Integer::one())
    );
    assert!(matches!(long.lattice_points(&control), Err(Error::TooMany { .. })));
    for method in METHODS {
        let count = |text: &str| system(text).method(method).count_lattice_points(&control);
        assert_eq!(count("amb_space 2 cone 3  1 1  1 3  2 3"), Ok(3.into()));
        assert_eq!(count("amb_space 2 cone 2  2 1  1 2"), Err(Error::NoGrading));
        assert_eq!(count("amb_space 2 constraints 2  3 0 >= 1  3 0 <= 2"), Ok(0.into()));
        assert_eq!(count("amb_space 2 constraints 2  3 0 >= 1  3 0 <= 3"), Err(Error::Unbounded));
    }
}

#[test]
fn a_point_is_missing_exactly_if_the_basis_has_a_new_element() {
    let (mut rng, control, mut normal) = (Rng::with_seed(2), Control::new(), 0);
    for _ in 0..300 {
        let (width, count) = (rng.usize(1..=3), rng.usize(1..=7));
        let mut rays = rows(&mut rng, count, width, 1);
        rays.iter_mut().for_each(|ray| ray.insert(0, rng.i64(1..=2).into()));
        let cone = System::new(width + 1).rays(rays.clone());
        let is_normal = cone.solve(&control).unwrap().hilbert_basis().iter().all(|v| rays.contains(&v));
        let witness = cone.missing_point(&control).unwrap();
        assert_eq!(witness.is_none(), is_normal, "{rays:?}");
        normal += usize::from(is_normal);
        fn is_sum(x: &[Integer], rays: &[Vec<Integer>]) -> bool {
            vector::is_zero(x)
                || (x[0].is_positive() && rays.iter().any(|ray| is_sum(&vector::sub(x, ray), rays)))
        }
        let hull = polytope::Cone::from_rays(width + 1, &rays);
        assert!(witness.is_none_or(|x| hull.contains(&x) && !is_sum(&x, &rays)), "{rays:?}");
    }
    assert!(normal > 20);
    let is_normal = |text: &str| system(text).missing_point(&control).map(|point| point.is_none());
    assert_eq!(is_normal("amb_space 2 cone 3  2 0  -3 0  5 1"), Ok(true));
    assert_eq!(is_normal("amb_space 2 cone 3  2 0  -2 0  0 1"), Ok(false));
    assert_eq!(is_normal("amb_space 2 cone_and_lattice 3  2 0  -2 0  0 1"), Ok(true));
    assert_eq!(is_normal("amb_space 3 cone 3  1 0 0  0 1 0  1 1 4294967296"), Ok(false));
    assert_eq!(is_normal("amb_space 2 equations 1  1 -1"), Err(Error::NoGenerators));
}

#[test]
fn a_monoid_keeps_the_generators_that_are_no_sums() {
    let (mut rng, control, mut dropped) = (Rng::with_seed(4), Control::new(), 0);
    fn is_sum(x: &[Integer], parts: &[Vec<Integer>]) -> bool {
        vector::is_zero(x) || (x[0].is_positive() && parts.iter().any(|v| is_sum(&vector::sub(x, v), parts)))
    }
    let basis = |text: &str| Ok(system(text).solve(&control)?.hilbert_basis().iter().collect::<Vec<_>>());
    for _ in 0..300 {
        let (width, count) = (rng.usize(0..=2), rng.usize(0..=8));
        let mut given = rows(&mut rng, count, width, 1);
        given.iter_mut().for_each(|v| v.insert(0, rng.i64(1..=5).into()));
        let entries: String = given.iter().flatten().map(|x| format!(" {x}")).collect();
        let mut expected = given.clone();
        expected.retain(|x| !is_sum(x, &given.iter().filter(|v| *v != x).cloned().collect::<Vec<_>>()));
        expected.sort();
        dropped += count - expected.len();
        expected.dedup();
        assert_eq!(basis(&format!("amb_space {} monoid {count}{entries}", width + 1)), Ok(expected));
    }
    assert!(dropped > 100);
    let size = |text: &str| basis(text).map(|basis| basis.len());
    assert_eq!(size("amb_space 1 monoid 4  6 10 1e30 1000000000000000000000000000001"), Ok(3));
    // The largest gap of two coprime numbers is their product less their sum.
    assert_eq!(size("amb_space 1 monoid 3  1000000 1000001 999998999999"), Ok(3));
    assert_eq!(size("amb_space 1 monoid 3  1000000 1000001 999999000000"), Ok(2));
    assert_eq!(size("amb_space 1 monoid 2  2 -3"), Err(Error::NotPositive));
    let gaps = system("amb_space 1 monoid 2  4 6");
    assert_eq!(gaps.missing_point(&control), Ok(Some(vector::from_i64(&[2]))));
    assert_eq!(gaps.lattice_points(&control), Err(Error::NotPolyhedron));
}

#[test]
fn a_basis_that_cannot_fit_is_refused() {
    for rays in ["1 0 0  0 1 0  1 1 4294967296", "1 0 0  1 4294967291 0  1 7 4294967279"] {
        let cone = system(&format!("amb_space 3 cone 3 {rays}")).memory_limit(1 << 30);
        let (control, (done, wait)) = (Control::new(), std::sync::mpsc::channel::<()>());
        let guard = control.clone();
        std::thread::spawn(move || {
            wait.recv_timeout(std::time::Duration::from_secs(5)).map_err(|_| guard.cancel())
        });
        assert!(matches!(cone.solve(&control), Err(Error::TooMany { .. })), "{rays}");
        drop(done);
    }
}

#[test]
fn all_that_is_handed_in_belongs_to_the_solution() {
    let (mut rng, control, mut total) = (Rng::with_seed(3), Control::new(), 0);
    for round in 0..300 {
        let (width, count) = (rng.usize(2..=4), rng.usize(1..=5));
        let (rows, space) = (rows(&mut rng, count, width, 3), System::new(width));
        let input = match round % 3 {
            0 => space.rays(rows),
            1 => space.inequalities(rows),
            _ => {
                space.affine_inequalities(rows.into_iter().map(|row| (row, rng.i64(-4..2).into())).collect())
            }
        };
        let partial = PartialBasis::default();
        let whole = input.method(METHODS[round / 3 % 3]).solve_watched(&control, &partial).unwrap();
        let part = partial.proved();
        for (some, all) in [
            (part.hilbert_basis(), whole.hilbert_basis()),
            (part.module_generators(), whole.module_generators()),
        ] {
            let all: Vec<_> = all.iter().collect();
            assert!(some.len() <= all.len() && some.iter().all(|v| all.contains(&v)), "round {round}");
            total += some.len();
        }
    }
    assert!(total > 1000);
}

#[test]
fn projects_take_words_bounds_and_right_hand_sides() {
    let project = Project::from_mat("1 3\n1 2 -3\nx y z").unwrap();
    let files = |project: Project, method| {
        zsolve_files(&project.system().method(method).solve(&Control::new()).unwrap())
    };
    for method in METHODS {
        let signed = project.clone().with_sign("1 3 hilbert free -h").unwrap();
        assert_eq!(files(signed, method)[1], "3 3\n0 -3 -2\n1 -2 -1\n2 -1 0\n");
        let moved = project.clone().with_rhs("1 1 4").unwrap();
        assert!(files(moved.clone(), method)[2].starts_with("2 3"));
        let bounded = moved.with_sign("1 3 1 1 1").unwrap().with_ub("1 3 2 * *").unwrap();
        assert_eq!(files(bounded, method), ["2 3\n0 2 0\n2 1 0\n", "2 3\n0 3 2\n1 1 1\n", "0 3\n"]);
    }
    assert_eq!(project.with_lb("1 3 * -1 *").unwrap().idle_bounds(), [1]);
}

#[test]
fn directives_and_brackets_change_nothing_and_a_polyhedron_needs_a_vertex() {
    let plain = system("amb_space 2 constraints 1 symbolic 1/2x[1] <= x[2] - 3;");
    let dressed = "amb_space 2 verbose parallel_threads 2 constraints 1 symbolic (1/2)x[1] <= x[2] + (-3); no_coord_transf";
    assert_eq!(system(dressed), plain);
    let empty = system("amb_space 2 polyhedron 1  1 0 0").solve(&Control::new()).unwrap();
    assert_eq!([empty.module_generators().len(), empty.hilbert_basis().len()], [0, 1]);
}
