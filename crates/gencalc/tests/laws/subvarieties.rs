//! Subvarieties of toric varieties, canonical divisors, and the way back from a ring to its p-divisor.

use gencalc::{FanBase, FanShape, Normality, SliceShape};

use super::section_rings::{check, ring_of};
use super::*;

fn weighted(variables: &str, weights: &str, equations: &[&str]) -> Base {
    Base::weighted(letters(variables), rays(weights), None)
        .subvariety(polynomials(&letters(variables), equations))
}

fn h0(problem: &Problem, degree: &[i64]) -> i64 {
    problem.sections(&Weight::from_i64(degree), &Control::new()).unwrap().len() as i64
}

fn shape(problem: &Problem) -> [BTreeMap<Weight, usize>; 2] {
    let ring = solve(problem, |o| o.relations = true).unwrap();
    [
        tally(ring.generators.iter().map(|g| &g.degree)),
        tally(ring.relations.iter().flatten().map(|r| &r.degree)),
    ]
}

/// Each base has a smooth curve C on which the last letter is zero, of this genus, and its χ(O) and K².
#[test]
fn the_canonical_divisor_of_a_surface_satisfies_adjunction_and_riemann_roch() {
    let scroll = ["a*c-b^2", "a*e-b*d", "b*e-c*d"];
    let surfaces = [
        (projective("xyz", &[]), "x^3+y^3+z^3", 1, 1, 9),
        (toric("abcd", "1,0; -1,2; 0,1; 0,-1", "ac ad bc bd"), "c", 0, 1, 8),
        (Base::weighted(letters("abcd"), rays("1,0; 1,0; 0,1; 0,1"), None), "a*c-b*d", 0, 1, 8),
        (blowup("xyz", &["1,0,0", "0,1,0", "1,1,1"]), "x^4+y^4+z^4", 3, 1, 6),
        (projective("xyzw", &["x^5+y^5+z^5+w^5"]), "w", 6, 5, 5),
        (projective("abcde", &scroll), "a+c+e", 0, 1, 8),
        (weighted("xyzw", "1; 1; 1; 4", &["w^2-x^8-y^8-z^8"]), "x", 3, 4, 2),
        (weighted("abxyz", "1,0; 1,0; 0,1; 0,1; 0,1", &["a*(x^2-y^2)+b*(z^2-y^2)"]), "a+2*b", 0, 1, 5),
    ];
    let mut rng = Rng::with_seed(21);
    for (base, curve, genus, trivial, square) in surfaces {
        let problem = ring_of(&base, &[("K", "1,0"), (curve, "0,1")]);
        let y = problem.divisor().variety().cohomology().unwrap();
        let chi = |a: i64, b: i64| {
            let [k, c] = [[1, 0], [0, 1]].map(|u| problem.divisor().floor(&Weight::from_i64(&u)).unwrap());
            y.euler_characteristic(&(&(&k * a) + &(&c * b)), &Control::new()).unwrap()
        };
        // χ(K + C) = χ(O) + g - 1, χ(mK) = χ(O) + m(m - 1)K²/2, and Serre duality.
        assert_eq!(chi(1, 1), (trivial + genus - 1).into(), "{base:?}");
        for _ in 0..3 {
            let (a, b) = (rng.i64(-2..=3), rng.i64(-2..=2));
            assert_eq!(chi(a, 0), (trivial + a * (a - 1) / 2 * square).into(), "{base:?}");
            assert_eq!(chi(a, b), chi(1 - a, -b), "{base:?}");
        }
    }
}

#[test]
fn the_canonical_divisor_of_a_curve_satisfies_riemann_roch() {
    let affine_model = Base::curve(letters("xy"), polynomials(&letters("xy"), &["y^2-x^7-x^2"]));
    let curves = [
        (projective("xyz", &["x^4+y^4-z^4"]), "x,y-z", 3),
        (affine_model, "x+1,y", 2),
        (weighted("xzy", "1; 1; 4", &["y^2-x^7*z-z^8"]), "x,y-z^4", 3),
        (weighted("abcd", "1,0; 1,0; 0,1; 0,1", &["a^3*(c^3+d^3)+b^3*(c^3-d^3)"]), "a,c-d", 4),
        // It passes through both singular points of the plane.
        (weighted("xyz", "1; 2; 3", &["x^7+x*z^2+y^2*z+x*y^3"]), "x,y", 1),
    ];
    let mut rng = Rng::with_seed(22);
    for (base, point, genus) in curves {
        for _ in 0..4 {
            let (a, b) = (rng.i64(0..=2), rng.i64(-3..=3));
            let problem =
                ring_of(&base, &[("K", &format!("{a},{}", 1 - a)), (point, &format!("{b},{}", -b))]);
            assert_eq!(
                h0(&problem, &[1, 0]) - h0(&problem, &[0, 1]),
                a * (2 * genus - 2) + b + 1 - genus,
                "{base:?}"
            );
        }
    }
}

/// On the cone over the twisted cubic, K needs two generators and has index three. On the
/// blown-up plane K is the exceptional curve, so -mK is the power of the maximal ideal.
#[test]
fn the_canonical_divisor_of_an_affine_base_has_its_index() {
    let cone = [affine("abcd", &["a*c-b^2", "a*d-b*c", "b*d-c^2"]), toric("ab", "3,-1; 0,1", "ab")];
    for base in cone {
        let counts = degrees(&ring_of(&base, &[("K", "1")]), Method::Auto).unwrap();
        assert_eq!(counts, [(0, 4), (1, 2), (3, 1)].map(|(u, count)| (Weight::from_i64(&[u]), count)).into());
    }
    let origin = vec![("E1".to_owned(), Centre::Point(points("0,0").remove(0)))];
    assert_eq!(h0(&ring_of(&Base::affine_blowup(letters("uv"), origin), &[("K", "-1")]), &[4]), 5);
}

/// On a ruled surface, K plus its two invariant sections is the pull-back of the quotient's K.
#[test]
fn the_canonical_divisor_of_a_divisorial_fan_satisfies_adjunction_and_riemann_roch() {
    let quotients = [
        (projective("xy", &[]), "x", 0),
        (projective("xyz", &["x^4+y^4-z^4"]), "x,y-z", 3),
        (weighted("xzy", "1; 1; 3", &["y^2-x^5*z-z^6"]), "x,y-z^3", 2),
    ];
    let mut rng = Rng::with_seed(26);
    for (quotient, point, genus) in quotients {
        let (over, fibres) = (support(&quotient, point), rng.i64(1..6));
        let shape = FanShape::Slices {
            tail_fan: vec![rays("1"), rays("-1")],
            slices: vec![(over.clone(), SliceShape::Vertices(points(&rng.i64(1..4).to_string())))],
            marked: Some(Vec::new()),
        };
        let base = Base::DivisorialFan(Box::new(FanBase::new(quotient, &letters("t"), shape)));
        let terms = [
            (Support::Canonical, "1,0"),
            (Support::Horizontal(vector::from_i64(&[1])), "1,0"),
            (Support::Horizontal(vector::from_i64(&[-1])), "1,0"),
            (Support::Vertical(Box::new(over), None), "0,1"),
        ];
        let terms = terms.map(|(support, vertex)| Term::new(support, points(vertex)));
        let problem = Problem::new(&base, &WeightCone::Weights(orthant(2)), &terms, &Control::new()).unwrap();
        assert_eq!([0, fibres].map(|m| h0(&problem, &[1, m])), [genus, genus - 1 + fibres]);
    }
}

/// The canonical ring of the Godeaux surface has 13 generators and 54 relations.
#[test]
fn a_quintic_modulo_a_free_action_has_the_plurigenera_of_a_godeaux_surface() {
    let space = toric("abcd", "-5,1,2; 5,-2,-3; 0,1,0; 0,0,1", "abc abd acd bcd");
    let problem =
        ring_of(&space.subvariety(polynomials(&letters("abcd"), &["a^5+b^5+c^5+d^5"])), &[("K", "1")]);
    assert_eq!([1, 2, 3, 4, 5].map(|m| h0(&problem, &[m])), [0, 2, 4, 7, 11]);
    assert_eq!(shape(&problem).map(|counts| counts.values().sum::<usize>()), [13, 54]);
}

#[test]
fn a_subvariety_agrees_with_its_projective_embedding() {
    let elliptic = (weighted("xyz", "2; 3; 1", &["y^2+y*z^3-x^3+x*z^4"]), ["z", "x,y", "x-z^2,y"]);
    let cubic = (projective("xyz", &["y^2*z+y*z^2-x^3+x*z^2"]), ["x,z", "x,y", "x-z,y"]);
    let flags = (weighted("abxyz", "1,0; 1,0; 0,1; 0,1; 0,1", &["a*x-b*y"]), ["z", "x,y", "a"]);
    let plane = (toric("abez", "1,0; 0,1; 1,1; -1,-1", "ae be az bz"), ["z", "e", "a"]);
    let mut rng = Rng::with_seed(23);
    for (guises, rank) in [([elliptic, cubic], 1), ([flags, plane], 2)] {
        for _ in 0..8 {
            let mut vertices = [(); 3].map(|()| random_vertices(&mut rng, rank, 1, 3));
            vertices[0][0].iter_mut().for_each(|x| *x += Integer::ONE);
            let counts = guises.each_ref().map(|(base, names)| {
                let terms: Vec<_> = names.iter().copied().zip(vertices.clone()).collect();
                solve(&with_terms(base, orthant(rank), &terms), |_| ())
                    .ok()
                    .map(|ring| tally(ring.generators.iter().map(|g| &g.degree)))
            });
            assert_eq!(counts[0], counts[1], "{vertices:?}");
        }
    }
}

#[test]
fn the_ring_of_a_hyperplane_is_the_coordinate_ring_whether_or_not_it_is_well_formed() {
    for (weights, equation) in
        [("1; 2; 3", "x^7+x*z^2+y^2*z+x*y^3"), ("15; 10; 6", "x^2+y^3+z^5"), ("2; 2; 3", "0")]
    {
        let ring = check(&ring_of(&weighted("xyz", weights, &[equation]), &[("H", "1")]));
        let expected: Vec<Weight> = rays(weights).into_iter().map(Weight::new).collect();
        assert_eq!(tally(ring.generators.iter().map(|g| &g.degree)), tally(&expected));
    }
    let sparse = weighted("xyzw", "11; 49; 69; 128", &["x^17*z+x*y^5+y*z^3+w^2"]);
    assert_eq!(shape(&ring_of(&sparse, &[("K", "-1")]))[1], BTreeMap::from([(Weight::from_i64(&[256]), 1)]));
}

#[test]
fn what_is_no_normal_subvariety_or_no_q_cartier_divisor_is_refused() {
    let refusal = |base: Base, divisor: &str| {
        let terms = [Term::new(support(&base, divisor), points("1"))];
        let problem = Problem::new(&base, &WeightCone::Weights(rays("1")), &terms, &Control::new());
        problem.and_then(|problem| solve(&problem, |_| ())).unwrap_err().to_string()
    };
    let quadric = "1,0; 1,0; 0,1; 0,1";
    assert!(refusal(weighted("xyzw", "1; 1; 1; 2", &["w^2-x^2*y*z"]), "y").contains("where w = x = 0"));
    assert!(refusal(weighted("abcd", quadric, &["a^2+b^2"]), "c").contains("several components"));
    assert!(refusal(weighted("abcd", quadric, &["a+c"]), "c").contains("not homogeneous"));
    assert!(refusal(weighted("abcde", &format!("{quadric}; 1,1"), &[]), "c").contains("ample = ["));
    assert!(refusal(projective("xyzwt", &["x*y-z*w"]), "x,z").contains("not Q-Cartier"));
    assert!(refusal(affine("xyzw", &["x*y-z*w"]), "x,z").contains("not Q-Cartier"));
}

/// The cone over a quadric surface is toric, and its planes are not Q-Cartier.
#[test]
fn any_divisors_on_a_projective_cone_agree_with_its_fan() {
    let equations = (projective("xyzwt", &["x*y-z*w"]), ["x,z", "x,w", "t"]);
    let fan =
        (toric("abcdt", "1,0,0; -1,0,1; 0,1,0; 0,-1,1; 0,0,-1", "abcd act adt bct bdt"), ["a", "c", "t"]);
    let mut rng = Rng::with_seed(25);
    for _ in 0..6 {
        let vertices = [(); 3].map(|()| format!("{}/{}", rng.i64(-1..=3), rng.i64(1..=2)));
        let counts = [&equations, &fan].map(|(base, names)| {
            let terms: Vec<(&str, &str)> =
                names.iter().copied().zip(vertices.iter().map(String::as_str)).collect();
            degrees(&ring_of(base, &terms), Method::Auto)
        });
        assert_eq!(counts[0], counts[1], "{vertices:?}");
    }
}

/// Large pieces on the hyperplane are filled modulo its equation.
#[test]
fn fractional_hypersurfaces_of_a_threefold_agree_with_its_fan() {
    let guises = [projective("xyzwt", &["t-x-2*y-3*w"]), projective("xyzw", &[])];
    let counts = guises
        .map(|base| degrees(&ring_of(&base, &[("x", "1/2"), ("y", "2/3"), ("x+y+z", "1/5")]), Method::Auto));
    assert_eq!(counts[0], counts[1]);
}

fn round_trip(variables: &str, weights: &str, equation: &str) {
    let (names, control) = (letters(variables), Control::new());
    let equations = polynomials(&names, &[equation]);
    let found = gencalc::downgrade_ring(&names, &rays(weights), &equations, &control).unwrap();
    let problem =
        Problem::with_normality(&found.base, &found.weights, &found.terms, Normality::Check, &control);
    let [generators, relations] = shape(&problem.unwrap());
    let lattice = exact::Matrix::new(found.lattice[0].len(), found.lattice);
    let original = |counts: BTreeMap<Weight, usize>| -> BTreeMap<Weight, usize> {
        counts.into_iter().map(|(u, count)| (Weight::new(lattice.combine(&u)), count)).collect()
    };
    let grading = exact::Matrix::new(lattice.columns(), rays(weights));
    let lead: Vec<Integer> = equations[0].terms()[0].0.exponents().iter().map(|&e| e.into()).collect();
    let expected: Vec<Weight> = rays(weights).into_iter().map(Weight::new).collect();
    assert_eq!(original(generators), tally(&expected), "{equation}");
    assert_eq!(original(relations), tally([&Weight::new(grading.combine(&lead))]), "{equation}");
}

#[test]
fn a_ring_comes_back_from_its_p_divisor() {
    round_trip("xyzt", "6; -6; 3; 2", "x+x^2*y+z^2+t^3");
    round_trip("abcd", "1,0; 0,1; 0,-1; -1,0", "a*d-b*c-1");
    round_trip("abcd", "1; 1; -1; -1", "a*d-b*c-1");
    round_trip("abcdef", "1,1,0,0; 1,0,1,0; 1,0,0,1; 0,1,1,0; 0,1,0,1; 0,0,1,1", "a*f-b*e+c*d");
    round_trip("abcdef", "1; 1; 1; 1; 1; 1", "a*f-b*e+c*d");
    round_trip("txy", "0; 1; 2", "x^2*(t-1)-y*t");
    round_trip("xyz", "2,0; 1,1; 0,2", "x*z-y^2");
    let mut rng = Rng::with_seed(24);
    for _ in 0..6 {
        let [p, q, r] = [(); 3].map(|()| rng.i64(2..=6));
        round_trip("xyz", &format!("{}; {}; {}", q * r, p * r, p * q), &format!("x^{p}+y^{q}+z^{r}"));
    }
}
