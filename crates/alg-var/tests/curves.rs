//! Curves by their function fields, against the genus formula, Riemann-Roch, Weierstrass semigroups,
//! other models of the same curve, and sections from ideals.

use alg_var::{Curve, CurveError, EmbeddedVariety, Locus, MarkedCurve, Subscheme};
use exact::prelude::*;
use exact::{Control, Integer, Number};
use polyring::Polynomial;
use toric_var::{Divisor, RationalFunction, Semiampleness, Variety};

fn names(letters: &str) -> Vec<String> {
    letters.chars().map(String::from).collect()
}

fn read(letters: &str, texts: &str) -> Vec<Polynomial> {
    texts.split(',').map(|text| polyring::parse(text, &names(letters)).unwrap()).collect()
}

fn point(coordinates: &[i64]) -> Vec<Number> {
    coordinates.iter().map(|&a| Number::from(a)).collect()
}

fn marked(equations: &str, loci: &[Locus]) -> Result<(MarkedCurve, Vec<Divisor>), CurveError> {
    let letters = if equations.contains('z') { "xyz" } else { "xy" };
    Curve::affine(names(letters), &read(letters, equations), &Control::new())?.mark(loci, &Control::new())
}

/// The number of sections that are listed, which must be independent and as many as h⁰ says.
fn listed(y: &dyn Variety, divisor: &Divisor) -> usize {
    let functions = y.sections(divisor, &Control::new()).unwrap().functions(y.factors());
    assert_eq!(rank(y, &functions), functions.len());
    assert_eq!(y.h0(divisor, &Control::new()).unwrap(), functions.len());
    functions.len()
}

fn rank(y: &dyn Variety, functions: &[RationalFunction]) -> usize {
    let all: Vec<Polynomial> = RationalFunction::over_common_denominator(functions)
        .iter()
        .map(|f| y.equations().normal_form(f).primitive())
        .collect();
    let monomials: std::collections::BTreeSet<_> = all.iter().flat_map(|f| f.terms()).map(|t| &t.0).collect();
    let row = |f: &Polynomial| {
        monomials
            .iter()
            .map(|m| f.terms().iter().find(|t| t.0 == **m).map_or(Integer::ZERO, |t| t.1.numer().clone()))
            .collect()
    };
    exact::Matrix::new(monomials.len(), all.iter().map(row).collect()).rank()
}

#[test]
fn odd_models_have_their_genus_and_that_many_differentials() {
    let curves = [
        ("y", 0),
        ("x - 3", 0),
        ("x*y - 1", 0),
        ("x^2 + y^2 + 1", 0),
        ("y^2 - x^2*(x+1)", 0),
        ("y^2 - x^21", 0),
        ("y^5 - x^7", 0),
        ("(y^2-x^3)^2 - 4*x^5*y - x^7", 0),
        ("(x^2+y^2)^2 - x^2 + y^2", 0),
        ("(x^2+y^2)^3 - 4*x^2*y^2", 0),
        ("x^2 + y^2 - 1 - 5*x^2*y^2", 1),
        ("y^2 - (x^2-2)^2*(x^3+1)", 1),
        ("y^2 - (x^3-2)^3*(x+1)", 1),
        ("3*x^3 + 4*y^3 + 5", 1),
        ("(x^2+1)*y^2 - x^3 - 10^40*x - 7", 2),
        ("x^3*y + y^3 + x", 3),
        ("y^7 - x^2*(x-1)", 3),
        ("y^3 - x^7 - 1", 6),
        ("x^6+y^6+1+(x^2+y^2+1)*(x^4+y^4+1)-12*x^2*y^2", 6),
        ("y^2 + x^22 + x + 1", 10),
        ("(x^2+y-3)^2*(x+2*y) + (x^2+y-3)*(x*y-1)*(3*x-y) + (x*y-1)^2*(x-y+7)", 2),
        ("y - x^2, z - x^3", 0),
        ("y^2 - x*z, z^2 - x^2*y, x^3 - y*z", 0),
        ("y^2 - x*(x-1), z^2 - x*(x-2)", 0),
        ("y^2 - x^3 - 1, z^2 - x", 2),
        ("y^2 - x^3 - 1, z^2 - x^3 - 2", 4),
    ];
    for (equations, genus) in curves {
        let (y, d) = marked(equations, &[Locus::Canonical, Locus::Infinity]).unwrap();
        assert_eq!(
            (y.genus(), listed(&y, &d[0]), listed(&y, &(&d[0] - &d[0]))),
            (genus, genus, 1),
            "{equations}"
        );
        listed(&y, &(&(&d[0] * 2) + &(&d[1] * 5)));
    }
}

#[test]
fn cyclic_covers_follow_riemann_hurwitz() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..25 {
        let n = rng.i64(2..=4);
        let orders: Vec<i64> =
            std::iter::once(1).chain((0..rng.usize(1..4)).map(|_| rng.i64(1..=3))).collect();
        let product: String = orders.iter().zip(-1..).map(|(e, a)| format!("*(x-({a}))^{e}")).collect();
        let ramification: i64 = orders.iter().chain([&orders.iter().sum()]).map(|e| n - e.gcd(&n)).sum();
        let (y, _) = marked(&format!("y^{n} - {}{product}", rng.i64(1..5)), &[]).unwrap();
        assert_eq!(2 * y.genus() as i64 - 2, ramification - 2 * n, "{n} {orders:?}");
    }
}

#[test]
fn weierstrass_semigroups() {
    for (a, b) in [(2, 9), (3, 7), (4, 5)] {
        let (y, d) = marked(&format!("y^{a} - x^{b} - x - 1"), &[Locus::Infinity]).unwrap();
        let is_order = |k: &i64| (0..=k / a).any(|i| (k - a * i) % b == 0);
        (0..a * b).for_each(|k| assert_eq!(listed(&y, &(&d[0] * k)), (0..=k).filter(is_order).count()));
    }
    let (y, d) = marked("x^3*y + y^3 + x", &[Locus::Point(point(&[0, 0]))]).unwrap();
    assert_eq!((0..8).map(|k| listed(&y, &(&d[0] * k))).collect::<Vec<_>>(), [1, 1, 1, 2, 2, 3, 4, 5]);
}

#[test]
fn riemann_roch_holds_and_the_model_does_not_matter() {
    // The curve Y² = x⁵ - x + 1, where Y is y, y + x², y/(x² + 2) and y(x - 3).
    let models = [
        ("y^2 - (x^5-x+1)", [1, 1]),
        ("(y+x^2)^2 - (x^5-x+1)", [1, 0]),
        ("y^2 - (x^2+2)^2*(x^5-x+1)", [2, 3]),
        ("y^2*(x+2)^2 - 36*(x^5-x+1)", [3, 2]),
    ];
    let dimensions = |(equation, heights): (&str, [i64; 2])| {
        let loci =
            [Locus::Canonical, Locus::Point(point(&[0, heights[0]])), Locus::Point(point(&[1, heights[1]]))];
        let (y, d) = marked(equation, &loci).unwrap();
        let mut rng = fastrand::Rng::with_seed(2);
        let one = |_| {
            let [k, p, q] = [rng.i64(-1..=1), rng.i64(-3..=5), rng.i64(-3..=5)];
            let divisor = &(&(&d[0] * k) + &(&d[1] * p)) + &(&d[2] * q);
            let (h0, h1) = (listed(&y, &divisor), listed(&y, &(&d[0] - &divisor)));
            assert_eq!(h0 as i64 - h1 as i64, 2 * k + p + q - 1, "{equation}");
            h0
        };
        (0..25).map(one).collect::<Vec<usize>>()
    };
    let all = models.map(dimensions);
    assert!(all.iter().all(|own| *own == all[0]));
}

#[test]
fn sections_agree_with_those_from_ideals() {
    let control = Control::new();
    let cases = [
        ("xyz", "y^2*z+y*z^2-x^3+x*z^2", ["x,y", "x,z", "x-3*z,y^2+y*z-24*z^2"]),
        ("xyz", "x^4+y^4-z^4", ["x,y-z", "z", "x,y^2+z^2"]),
        ("xyzw", "x*z-w^2, y^3-x^3+z^3", ["x-z,w-z,y", "x,w,y+z", "z,w,y-x"]),
    ];
    let mut rng = fastrand::Rng::with_seed(3);
    for (letters, equations, ideals) in cases {
        let embedded =
            EmbeddedVariety::projective(names(letters), read(letters, equations), &control).unwrap();
        let curve = embedded.curve(&control).unwrap().unwrap();
        let (new, a) = curve.mark(&ideals.map(|i| Locus::Ideal(read(letters, i))), &control).unwrap();
        let (old, b) = embedded.mark(&ideals.map(|i| Subscheme::Ideal(read(letters, i))), &control).unwrap();
        for _ in 0..12 {
            let c = [rng.i64(-2..=6), rng.i64(-1..=2), rng.i64(-1..=2)];
            let functions = |y: &dyn Variety, d: &[Divisor]| {
                let divisor = d.iter().zip(c).fold(&d[0] - &d[0], |sum, (d, c)| &sum + &(d * c));
                y.sections(&divisor, &control).unwrap().functions(y.factors())
            };
            let (ours, theirs) = (functions(&new, &a), functions(&old, &b));
            assert_eq!((ours.len(), rank(&new, &ours)), (theirs.len(), theirs.len()));
            assert_eq!(rank(&new, &[ours, theirs.clone()].concat()), theirs.len());
        }
    }
}

#[test]
fn torsion_is_decided_on_an_elliptic_curve() {
    let order = |equation: &str| {
        let (y, d) = marked(equation, &[Locus::Point(point(&[0, 0])), Locus::Infinity]).unwrap();
        y.semiampleness(&(&d[0] - &d[1]), 60, &Control::new()).unwrap()
    };
    assert_eq!(order("y^2 + y - x^3 + x^2"), Semiampleness::Multiple(5));
    assert_eq!(order("y^2 - x*y - 4*y - x^3 + 4*x^2"), Semiampleness::Multiple(7));
    assert!(matches!(order("y^2 + y - x^3 + x"), Semiampleness::Never(_)));
}

#[test]
fn a_function_names_one_of_several_places() {
    let branch = |at: Option<Vec<Number>>, top: &str, bottom: &str| {
        Locus::branch(at, read("xy", top).remove(0), read("xy", bottom).remove(0))
    };
    let origin = || Some(point(&[0, 0]));
    let loci = [branch(origin(), "y-x", "x"), branch(origin(), "y+x", "x"), Locus::Ideal(read("xy", "x,y"))];
    let (y, d) = marked("y^2 - x^2*(x+1)", &loci).unwrap();
    assert_eq!((&d[0] + &d[1], listed(&y, &d[0])), (d[2].clone(), 2));
    // A function with poles at one of the two places at infinity has order at least g + 1.
    let (y, d) = marked("y^2 - x^6 - x - 1", &[branch(None, "y-x^3", "x^3")]).unwrap();
    assert_eq!((0..5).map(|k| listed(&y, &(&d[0] * k))).collect::<Vec<_>>(), [1, 1, 1, 2, 3]);
}

#[test]
fn what_is_no_curve_or_no_place_is_refused() {
    let origin = [Locus::Point(point(&[0, 0]))];
    let cases: [(&str, &[Locus], &str); 12] = [
        ("x*y", &[], "reducible"),
        ("(y-x^2)*(y-x^2-1)", &[], "2 components"),
        ("x^2 + y^2", &[], "2 components"),
        ("x^3 - 2", &[], "3 components"),
        ("y^2 - x^3 - 1, z^2 - 2", &[], "2 components"),
        ("(y^2-x^3-1)^2", &[], "not reduced"),
        ("x*y, y^2", &[], "embedded point"),
        ("x, y", &[], "finitely many points"),
        ("x*y - z", &[], "dimension 2"),
        ("y^2 - x^3 - 1", &origin, "not on the curve"),
        ("y^2 - x^2*(x+1)", &origin, "2 places"),
        ("y^2 + x^2*(x+1)", &origin, "2 places"),
    ];
    for (equations, loci, words) in cases {
        let message = marked(equations, loci).unwrap_err().to_string();
        assert!(message.contains(words), "{equations}: {message}");
    }
}
