//! The engine against a naive Buchberger algorithm, known series, and primes chosen to mislead it.

use exact::modular::Field;
use exact::prelude::*;
use exact::{Control, Integer, Rational};
use fastrand::Rng;
use itertools::Itertools;
use polyring::groebner::{Basis, Form, Grading, Halt, Numerator, Powers, saturate};
use polyring::{Ideal, Monomial, Polynomial};

fn naive_remainder(mut f: Polynomial, basis: &[Polynomial]) -> Polynomial {
    loop {
        let step = f.terms().iter().cartesian_product(basis).find_map(|((m, c), g)| {
            Some(g.times_monomial(&m.checked_div(&g.terms()[0].0)?).scaled(&(c / &g.terms()[0].1)))
        });
        let Some(step) = step else { return f.primitive() };
        f = &f - &step;
    }
}

/// The reduced basis, by all pairs in the order of their lcms.
fn naive_basis(generators: &[Polynomial]) -> Vec<Polynomial> {
    let mut basis: Vec<Polynomial> = generators.iter().filter(|f| !f.is_zero()).cloned().collect();
    let mut pairs: Vec<(usize, usize)> = (0..basis.len()).tuple_combinations().collect();
    while let Some(k) =
        pairs.iter().position_min_by_key(|(i, j)| basis[*i].terms()[0].0.lcm(&basis[*j].terms()[0].0))
    {
        let (i, j) = pairs.swap_remove(k);
        let lcm = basis[i].terms()[0].0.lcm(&basis[j].terms()[0].0);
        let [f, g] = [&basis[i], &basis[j]].map(|f| {
            f.times_monomial(&lcm.checked_div(&f.terms()[0].0).unwrap()).scaled(&f.terms()[0].1.recip())
        });
        let rest = naive_remainder(&f - &g, &basis);
        if !rest.is_zero() {
            pairs.extend((0..basis.len()).map(|i| (i, basis.len())));
            basis.push(rest);
        }
    }
    basis.sort();
    basis.into_iter().fold(Vec::new(), |mut kept: Vec<Polynomial>, f| {
        if !kept.iter().any(|g| g.terms()[0].0.divides(&f.terms()[0].0)) {
            kept.push(naive_remainder(f, &kept));
        }
        kept
    })
}

fn random_form(rng: &mut Rng, n: usize, degree: u32, terms: usize) -> Polynomial {
    let monomials = rng.choose_multiple(Monomial::all_of_degree(n, degree), terms);
    Polynomial::from_terms(n, monomials.into_iter().map(|m| (m, Integer::from(rng.i64(-9..=9)).into())))
}

fn modular(n: usize, generators: &[Polynomial]) -> Basis {
    let forms: Vec<Form> = generators.iter().map(|f| f.modulo(Field::FIRST).unwrap()).collect();
    let mut basis = Basis::new(Field::FIRST, Grading::new(vec![1; n]).refined_for(&forms));
    forms.into_iter().for_each(|form| _ = basis.add(form));
    basis
}

fn assert_same_modulo_prime(n: usize, generators: &[Polynomial], exact: &[Polynomial]) {
    let (mut basis, control) = (modular(n, generators), Control::new());
    basis.complete(&control).unwrap();
    let monic = exact.iter().map(|f| f.scaled(&f.terms()[0].1.recip()).modulo(Field::FIRST).unwrap());
    assert_eq!(
        basis.elements(&control).unwrap().into_iter().sorted().collect_vec(),
        monic.sorted().collect_vec()
    );
}

#[test]
fn bases_are_those_of_a_naive_algorithm() {
    let mut rng = Rng::with_seed(1);
    for round in 0..150 {
        let (n, terms) = [(3, 4), (4, 3), (7, 2)][round % 3];
        let degrees = (0..rng.usize(2..5)).map(|_| rng.u32(1..4)).collect_vec();
        let mut generators = degrees.into_iter().map(|d| random_form(&mut rng, n, d, terms)).collect_vec();
        let expected = naive_basis(&generators);
        assert_eq!(Ideal::new(n, generators.clone(), &Control::new()).unwrap().basis(), expected);
        assert_same_modulo_prime(n, &generators, &expected);
        generators.iter_mut().for_each(|f| *f = f.resized(n - 1));
        assert_eq!(
            Ideal::new(n - 1, generators.clone(), &Control::new()).unwrap().basis(),
            naive_basis(&generators)
        );
    }
}

#[test]
fn dense_quadrics_are_lifted_from_several_primes() {
    let mut rng = Rng::with_seed(2);
    let generators = (0..6).map(|_| random_form(&mut rng, 7, 2, 28)).collect_vec();
    let ideal = Ideal::new(7, generators.clone(), &Control::new()).unwrap();
    assert_eq!((ideal.dimension(), ideal.hilbert_series().degree()), (Some(1), 64.into()));
    assert!(generators.iter().all(|f| ideal.contains(f)));
    assert_same_modulo_prime(7, &generators, ideal.basis());
}

#[test]
fn primes_that_lose_rank_or_move_pivots_are_passed_over() {
    let product: Integer =
        Field::all().step_by(2).take(30).map(|field| Integer::from(field.prime())).product();
    let (mut rng, control) = (Rng::with_seed(3), Control::new());
    let plain = (0..20).map(|_| random_form(&mut rng, 4, 4, 35)).collect_vec();
    let expected = Ideal::new(4, plain.clone(), &control).unwrap();
    let scale = Rational::from(product);
    // The same span, whose rank drops modulo each of the primes.
    let mut mixed = plain.clone();
    mixed[19] = &plain[0] + &plain[19].scaled(&scale);
    assert_eq!(Ideal::new(4, mixed, &control).unwrap(), expected);
    // Scaling a variable takes the first pivots away modulo the primes.
    let mut images = (0..4).map(|i| Polynomial::variable(4, i)).collect_vec();
    images[1] = images[1].scaled(&scale);
    let scaled = |forms: &[Polynomial]| forms.iter().map(|f| f.substitute(&images).primitive()).collect_vec();
    assert_eq!(Ideal::new(4, scaled(&plain), &control).unwrap().basis(), scaled(expected.basis()));
}

fn binomial(a: &[(usize, u32)], b: &[(usize, u32)]) -> Form {
    vec![(Powers::new(a.to_vec()), 1), (Powers::new(b.to_vec()), Field::FIRST.prime() - 1)]
}

#[test]
fn a_segre_product_in_many_variables() -> Result<(), Halt> {
    let (side, control) = (11, &Control::new());
    let grading = (0..side).fold(Grading::new(vec![1; side * side]), |grading, k| {
        let indicator =
            |of: &dyn Fn(usize) -> usize| (0..side * side).map(|v| i64::from(of(v) == k)).collect();
        grading.with_degrees(indicator(&|v| v / side), 0).with_degrees(indicator(&|v| v % side), 0)
    });
    let mut basis = Basis::new(Field::FIRST, grading);
    let pairs = (0..side).tuple_combinations::<(_, _)>();
    for ((i, j), (k, l)) in pairs.clone().cartesian_product(pairs) {
        let minor =
            binomial(&[(i * side + k, 1), (j * side + l, 1)], &[(i * side + l, 1), (j * side + k, 1)]);
        basis.add(minor.clone());
        basis.add(minor);
    }
    let outcome = basis.clone().with_work_limit(1000).complete(control);
    assert!(matches!(outcome, Err(Halt::WorkLimit { limit: 1000, .. })));
    basis.complete_to(2, control)?;
    assert_eq!(basis.next_level(), Some(3));
    basis.complete(control)?;
    assert!(basis.minimal_generators().into_iter().eq((0..55 * 55).map(|k| 2 * k)));
    assert_eq!(basis.standard_monomials(3).len(), 286 * 286);
    assert_eq!(basis.hilbert_numerator(control)?.codimension(), Some(100));
    Ok(())
}

#[test]
fn levels_and_exponents_in_the_millions() -> Result<(), Halt> {
    let (a, b, control) = (1_000_003, 999_983, &Control::new());
    let mut basis = Basis::new(Field::FIRST, Grading::new(vec![b.into(), a.into(), 1]));
    basis.add(binomial(&[(0, a)], &[(1, b)]));
    basis.add(binomial(&[(0, 2), (1, 1)], &[(2, 2 * b + a)]));
    basis.add(binomial(&[(0, 3)], &[(2, 3 * b)]));
    basis.complete_to(9_000_000, control)?;
    let rest =
        basis.normal_forms(vec![binomial(&[(1, 1), (2, 3 * b)], &[(0, 1), (2, 2 * b + a)])], control)?;
    assert_eq!((rest, basis.minimal_generators()), (vec![Vec::new()], vec![1, 2]));
    Ok(())
}

#[test]
fn saturation_finds_the_twisted_cubic() -> Result<(), Halt> {
    let (grading, control) = (Grading::new(vec![1; 4]), &Control::new());
    let quadrics =
        vec![binomial(&[(0, 1), (2, 1)], &[(1, 2)]), binomial(&[(0, 1), (3, 1)], &[(1, 1), (2, 1)])];
    let mut basis = Basis::new(Field::FIRST, grading.clone());
    for form in saturate(Field::FIRST, &grading, quadrics, &[0], u64::MAX, control)? {
        basis.add(form);
    }
    basis.complete(control)?;
    assert_eq!(
        basis.hilbert_numerator(control)?,
        Numerator::new([(0, 1.into()), (2, (-3).into()), (3, 2.into())])
    );
    Ok(())
}

#[test]
fn series_count_the_standard_monomials() -> Result<(), Halt> {
    let (mut rng, control) = (Rng::with_seed(4), &Control::new());
    for _ in 0..40 {
        let levels = (0..12).map(|_| rng.u64(1..4)).collect_vec();
        let mut basis = Basis::new(Field::FIRST, Grading::new(levels.clone()));
        for _ in 0..rng.usize(..16) {
            basis.add(vec![(Powers::new([(); 2].map(|()| (rng.usize(..12), rng.u32(1..3)))), 1)]);
        }
        basis.complete(control)?;
        let counted =
            Numerator::new((0..9).map(|level| (level, basis.standard_monomials(level).len().into())));
        let counted = levels.iter().fold(counted, |series, &level| series.cut(level));
        let difference = counted.plus(&-Integer::one(), 0, &basis.hilbert_numerator(control)?);
        assert!(difference.terms().iter().all(|term| term.0 >= 9));
    }
    // The edge ideal of a path has the codimension of a least vertex cover.
    let path = (0..200).map(|i| Powers::new([(i, 1), (i + 1, 1)])).collect_vec();
    assert_eq!(Numerator::of_monomials(&[1; 201], &path, control)?.codimension(), Some(100));
    Ok(())
}

#[test]
fn long_coefficients_hide_no_remainder() {
    // The last form differs from a combination of the others only by a multiple of many primes.
    let product: Integer = Field::all().take(12).map(|field| Integer::from(field.prime())).product();
    let (mut rng, control) = (Rng::with_seed(5), &Control::new());
    let long = Rational::from(Integer::from(3).pow(70));
    let mut form = || &random_form(&mut rng, 5, 4, 70).scaled(&long) + &random_form(&mut rng, 5, 4, 70);
    let (mut forms, extra) = ((0..66).map(|_| form()).collect_vec(), form());
    let sums = forms.iter().tuple_windows().map(|(f, g)| f + g).collect_vec();
    forms.extend(sums);
    forms.push(&forms[0] + &extra.scaled(&product.into()));
    let ideal = Ideal::new(5, forms, control).unwrap();
    assert!(ideal.contains(&extra));
    assert_eq!(ideal.hilbert_series().function(4), 3.into());
}

#[test]
fn pairs_that_a_prime_passes_over_after_a_fall_in_degree_are_found() {
    // Three ideals in separate variables: much work, then a fall in degree 8, and then pairs of
    // degree 9 whose remainders are multiples of the first prime.
    let (n, mut rng, control) = (12, Rng::with_seed(7), &Control::new());
    let x = |i: usize| Polynomial::variable(n, i);
    let power = |i: usize| (1..8).fold(x(i), |f, _| &f * &x(i));
    let copies = vec![random_form(&mut rng, 8, 4, 330).resized(n); 400];
    let falling = vec![&power(8) - &Polynomial::one(n), &power(8) - &x(8)];
    let tail = power(11).scaled(&Integer::from(Field::FIRST.prime()).into());
    let lead = |m: Monomial| &Polynomial::from_monomial(m).substitute(&[x(9), x(10), x(11)]) * &x(9);
    let hidden = Monomial::all_of_degree(3, 7).into_iter().map(|m| &lead(m) + &tail).collect_vec();
    let basis = |generators: Vec<Polynomial>| Ideal::new(n, generators, control).unwrap().basis().to_vec();
    let parts = [copies, falling, hidden];
    let whole = basis(parts.concat());
    assert!(whole.iter().any(|f| f.degree() == 9));
    assert_eq!(
        whole.into_iter().sorted().collect_vec(),
        parts.into_iter().flat_map(basis).sorted().collect_vec()
    );
}

#[test]
fn singular_finds_the_same_bases_where_it_is_installed() {
    use std::process::{Command, Stdio};
    let (mut rng, names) = (Rng::with_seed(6), ["a", "b", "c", "d", "e"].map(String::from));
    let list = |forms: &[Polynomial]| forms.iter().map(|f| f.display(&names).to_string()).join(",");
    let mut script = "ring R = 0, (a,b,c,d,e), dp; option(redSB); ideal I, J;".to_owned();
    for round in 0..12 {
        let generators =
            (0..3 + round % 3).map(|_| random_form(&mut rng, 6, 2, 4 + round).resized(5)).collect_vec();
        let ideal = Ideal::new(5, generators.clone(), &Control::new()).unwrap();
        script +=
            &format!("I = simplify(std(ideal({})), 1); J = {};\n", list(&generators), list(ideal.basis()));
        script += "size(I) == size(J) && matrix(I) == matrix(simplify(J, 1));\n";
    }
    let Ok(mut peer) =
        Command::new("Singular").arg("-q").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()
    else {
        return;
    };
    std::io::Write::write_all(&mut peer.stdin.take().unwrap(), (script + "quit;\n").as_bytes()).unwrap();
    assert_eq!(String::from_utf8(peer.wait_with_output().unwrap().stdout).unwrap(), "1\n".repeat(12));
}
