//! Ways of typing, refusals, limits, and mutated input.

mod common;

use common::{names, random_polynomial, read};
use fastrand::Rng;
use polyring::{ParseErrorKind as Kind, Polynomial, parse, parse_factors, parse_fraction};

#[test]
fn ordinary_spellings_agree() {
    for (typed, clean) in [
        ("2xy^2z", "2*x*(y^2)*z"),
        ("(y − z)·(x – z)", "(y-z)*(x-z)"),
        ("x**2 - -y", "x^2+y"),
        ("-x^2", "0-(x^2)"),
        ("0.5x + .25", "x/2+1/4"),
        ("1/2 x", "x/2"),
        ("x¹²y³", "x^12*y^3"),
        ("x^{2}\\cdot[y+z]", "x^2*(y+z)"),
        ("y^2 z = x^3", "y^2*z-x^3"),
        ("(x^2-y^2)/(x-y)", "x+y"),
        ("2^-1 x\u{a0}y", "x*y/2"),
    ] {
        assert_eq!(read(3, typed), read(3, clean), "{typed}");
    }
    let indexed = ["x_1", "x_10", "α"].map(String::from);
    assert_eq!(parse("x₁x_{10}α", &indexed), parse("x_1*x_10*α", &indexed));
}

#[test]
fn faults_are_named_and_placed() {
    for (text, kind, place) in [
        ("x+w", Kind::UnknownVariable("w".into()), "w"),
        ("x2+y", Kind::UnknownVariable("x2".into()), "x2"),
        ("x*(y+z", Kind::UnmatchedBracket, "("),
        ("x+y)", Kind::UnmatchedBracket, ")"),
        ("x/(y-y)", Kind::DivisionByZero, "(y-y)"),
        ("x/y", Kind::NotPolynomial, "x/y"),
        ("x^2^3", Kind::AmbiguousGrouping, "x^2^"),
        ("x$y", Kind::Character('$'), "$"),
        ("(x+y+z)^999999999", Kind::DegreeTooLarge, "999999999"),
        ("(x^9999)^9999", Kind::DegreeTooLarge, "(x^9999)^9999"),
        ("(9^9999)^9999", Kind::NumberTooLarge, "(9^9999)^9999"),
        ("(x+y+z+1)^9999", Kind::ExpansionTooLarge, "(x+y+z+1)^9999"),
        (&"x+".repeat(2_000_000), Kind::TooLong, ""),
        (&"(".repeat(100_000), Kind::TooDeep, "("),
    ] {
        let error = parse(text, &names(3)).unwrap_err();
        assert_eq!((error.kind, &text[error.span]), (kind, place));
    }
    let overlapping = ["a", "b", "ab"].map(String::from);
    assert_eq!(parse("aab", &overlapping).unwrap_err().kind, Kind::AmbiguousProduct("aab".into()));
    assert_eq!(parse_fraction("x/2y", &names(3)).unwrap_err().kind, Kind::AmbiguousGrouping);
}

#[test]
fn factors_stay_as_typed() {
    let factors = |text: &str| parse_factors(text, &names(3)).unwrap();
    assert_eq!(factors("-3x(x+y)^5000 x = 0"), [(read(3, "x"), 2), (read(3, "x+y"), 5000)]);
    assert_eq!(factors("x(y-y)"), [(Polynomial::zero(3), 1)]);
    assert_eq!(factors("7"), []);
}

#[test]
fn fractions_add_up() {
    let mut random = Rng::with_seed(1);
    for _ in 0..50 {
        let [a, b, c, d] = [(); 4].map(|()| &random_polynomial(&mut random, 2, 2, 3) + &read(2, "x^3"));
        let [p, q, r, s] = [&a, &b, &c, &d].map(|f| f.display(&names(2)).to_string());
        let (top, bottom) = parse_fraction(&format!("({p})/({q}) + ({r})({s})⁻¹ + 1"), &names(2)).unwrap();
        assert_eq!(&(&top - &bottom) * &(&b * &d), &bottom * &(&(&a * &d) + &(&c * &b)));
    }
}

#[test]
fn mutated_texts_are_read_back_or_refused_with_a_place() {
    let alphabet: Vec<char> = "xyz_019.+-*/^=()[]{} ²⁻−·₁é\\".chars().collect();
    let mut random = Rng::with_seed(2);
    for _ in 0..20_000 {
        let mut letters: Vec<char> = "(x-2y)^2z/3 + x_{}y²".chars().collect();
        for _ in 0..random.usize(1..5) {
            let start = random.usize(..letters.len());
            let end = (start + random.usize(..4)).min(letters.len() - 1);
            letters.splice(start..end, random.choice(&alphabet).copied());
        }
        let text: String = letters.into_iter().collect();
        match parse(&text, &names(3)) {
            Ok(f) => assert_eq!(read(3, &f.display(&names(3)).to_string()), f, "{text}"),
            Err(error) => assert!(text.get(error.span).is_some(), "{text}"),
        }
    }
}

#[test]
fn a_function_is_no_product_of_variables() {
    let names: Vec<String> = "expqrst".chars().map(String::from).collect();
    for (text, name) in [("x - sqrt(2)*t", "sqrt"), ("exp (1) + x", "exp")] {
        assert_eq!(parse(text, &names).unwrap_err().kind, Kind::UnknownVariable(name.into()));
    }
    assert_eq!(parse("sqrt + qrst(2)", &names), parse("3*q*r*s*t", &names));
}
