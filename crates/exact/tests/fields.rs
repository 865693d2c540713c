//! Number fields, factorisation and kernels over a field, against theorems and on seeded random input.

use exact::modular::Field;
use exact::prelude::*;
use exact::{
    Control, FieldError, Integer, Number, NumberField, NumberRow, Solutions, irreducible_factors, vector,
};
use fastrand::Rng;

fn field(coefficients: &[i64]) -> Result<NumberField, FieldError> {
    NumberField::new("w", &vector::to_rational(&vector::from_i64(coefficients)), &Control::new())
}

/// Among them are one that is not monic, one whose integers are more than Z[w], and one that is not Galois.
fn fields() -> Vec<NumberField> {
    let all: [&[i64]; 6] =
        [&[1, 1, 1], &[-5, 0, 1], &[3, 1, 2], &[-2, 0, 0, 1], &[1; 7], &[-1, -1, 0, 0, 0, 0, 0, 0, 1]];
    all.map(|coefficients| field(coefficients).unwrap()).into()
}

fn random(rng: &mut Rng, field: &NumberField) -> Number {
    let coordinates = (0..rng.usize(..=field.degree())).map(|_| rng.i64(-9..10).into()).collect();
    field.number(coordinates).over(&rng.i64(1..4).into())
}

fn product(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let mut product = vec![Integer::ZERO; a.len() + b.len() - 1];
    a.iter().enumerate().for_each(|(k, x)| vector::add_multiple(&mut product[k..], x, b));
    product
}

fn factors(f: &[Integer]) -> Vec<Vec<Integer>> {
    irreducible_factors(f, &Control::new()).unwrap()
}

#[test]
fn numbers_form_a_field_that_maps_to_the_residues() {
    assert_eq!(size_of::<Number>(), size_of::<Integer>());
    let mut rng = Rng::with_seed(1);
    for k in fields() {
        let w = k.generator();
        assert!(k.polynomial().iter().zip(0..).map(|(c, e)| w.pow(e).times(c)).sum::<Number>().is_zero());
        let prime = Field::drawn(&k.degree(), Some(&k));
        let residue = |x: &Number| prime.number(x).unwrap();
        for _ in 0..200 {
            let [a, b, c] = [(); 3].map(|()| random(&mut rng, &k));
            let mut sum = c.clone();
            sum.add_product(&a, &b);
            assert_eq!((&sum - &c, &a * (&b + &c)), (&b * &a, &a * &b + &a * &c));
            assert_eq!(residue(&sum), prime.add(residue(&c), prime.mul(residue(&a), residue(&b))));
            assert!(b.is_zero() || &a / &b * &b == a);
            assert_eq!((a.pow(5), a.numerator()), (&a * a.pow(2) * &a * &a, a.times(a.denominator())));
        }
    }
}

#[test]
fn all_multiples_of_a_vector_have_one_primitive_form() {
    let mut rng = Rng::with_seed(2);
    for k in fields().iter().cycle().take(120) {
        let (mut v, factor) = ([(); 4].map(|()| random(&mut rng, k)), random(&mut rng, k) + Number::from(50));
        let mut multiple = v.clone().map(|x| x * &factor);
        [&mut v, &mut multiple].into_iter().for_each(|v| Number::make_primitive(v));
        assert!(v == multiple && Number::common_denominator(&v).is_one());
    }
}

#[test]
fn numbers_are_written_in_the_generator() {
    let w = field(&[3, 1, 2]).unwrap().generator();
    assert_eq!(
        [w.pow(2), w.recip(), -&w].map(|x| x.as_factor().to_string()),
        ["(-1/2*w-3/2)", "(-2/3*w-1/3)", "-w"]
    );
    assert_eq!(w.conjugate(&(-&w - Number::ONE.over(&2.into()))) * &w, Number::from(3).over(&2.into()));
}

#[test]
fn primes_that_ramify_or_are_inert_are_passed_over() {
    let first = Field::FIRST;
    let ramified = field(&[-i64::from(first.prime()), 0, 1]).unwrap();
    assert!(!first.suits(Some(&ramified)) && first.number(&ramified.generator()).is_none());
    let gaussian = field(&[1, 0, 1]).unwrap();
    assert!(Field::all().take(50).all(|prime| prime.suits(Some(&gaussian)) == (prime.prime() % 4 == 1)));
    let split = Field::drawn(&(), Some(&gaussian));
    assert_eq!(split.number(&gaussian.generator().over(&split.prime().into())), None);
}

#[test]
fn a_power_less_one_has_a_factor_for_each_divisor() {
    for n in (1..40).chain([105, 120]) {
        let f = vector::sub(&vector::unit(n + 1, n), &vector::unit(n + 1, 0));
        let totient = |d: usize| (1..=d).filter(|k| k.gcd(&d) == 1).count();
        let mut degrees: Vec<usize> = (1..=n).filter(|d| n % d == 0).map(totient).collect();
        degrees.sort();
        assert_eq!(factors(&f).iter().map(|g| g.len() - 1).collect::<Vec<_>>(), degrees);
    }
}

/// The factors are irreducible by Eisenstein's criterion.
#[test]
fn products_come_apart_into_their_factors() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..60 {
        let mut given: Vec<Vec<Integer>> = Vec::new();
        for _ in 0..rng.usize(1..5) {
            let middle: Vec<i64> = (0..rng.usize(..6)).map(|_| 2 * rng.i64(-1_000_000..1_000_000)).collect();
            let factor = vector::from_i64(&[&[2], &middle[..], &[2 * rng.i64(0..50) + 1]].concat());
            given.extend(vec![factor; rng.usize(1..3)]);
        }
        given.sort_by_key(|g| (g.len(), g.clone()));
        assert_eq!(factors(&given.iter().fold(vector::from_i64(&[-6]), |all, g| product(&all, g))), given);
    }
}

#[test]
fn only_irreducible_polynomials_give_a_field() {
    // That of √2 + √3 + √5 + √7 has eight or more factors modulo every prime.
    let even = [46225, -5596840, 13950764, -7453176, 1513334, -141912, 6476, -136, 1];
    assert_eq!(field(&even.map(|c| [c, 0]).concat()).unwrap().degree(), 16);
    assert!(
        matches!(field(&[4, 0, 0, 0, 1]), Err(FieldError::Reducible { factor, .. }) if factor == "w^2-2*w+2")
    );
    assert!(matches!(field(&[0, 0, 1]), Err(FieldError::Reducible { factor, .. }) if factor == "w"));
    assert_eq!([field(&[3, 0]), field(&[])], [Err(FieldError::Constant), Err(FieldError::Constant)]);
    assert_eq!(field(&[-3, 2]).unwrap().generator(), Number::from(3).over(&2.into()));
}

#[test]
fn a_product_of_matrices_has_the_kernel_that_its_rank_leaves() {
    let (mut rng, control) = (Rng::with_seed(4), Control::new());
    for k in fields().iter().cycle().take(36) {
        let (rank, columns) = (rng.usize(1..4), rng.usize(4..7));
        // Triangular rows, and then combinations of them.
        let entry = |i: usize, j: usize, x: Number| if j < i { Number::ZERO } else { x + Number::from(50) };
        let mut rows: Vec<Vec<Number>> =
            (0..rank).map(|i| (0..columns).map(|j| entry(i, j, random(&mut rng, k))).collect()).collect();
        for _ in 0..3 {
            let (a, b) = (random(&mut rng, k), rng.usize(..rank));
            rows.insert(0, rows[b].iter().zip(&rows[rows.len() - 1]).map(|(x, y)| &a * x + y).collect());
        }
        let sparse =
            |row: &Vec<Number>| row.iter().cloned().enumerate().filter(|(_, x)| !x.is_zero()).collect();
        let all: Vec<NumberRow> = rows.iter().map(sparse).collect();
        assert_eq!(Solutions::dimension_at_most(&all, columns, &control), Ok(columns - rank));
        let kernel = Solutions::of(all, columns, &control).unwrap();
        assert!(kernel.free_columns().eq(rank..columns));
        for v in kernel.into_basis() {
            assert!(rows.iter().all(|row| v.iter().map(|(j, x)| x * &row[*j]).sum::<Number>().is_zero()));
        }
    }
}

/// Otherwise a field could be built from the primes of a question, so that a number vanishes modulo them.
#[test]
fn the_primes_of_a_question_depend_on_its_field() {
    let first = |k: &NumberField| Field::chosen_by(&k.integral_generator()).next().unwrap();
    let primes: std::collections::HashSet<Field> = fields().iter().map(first).collect();
    assert_eq!(primes.len(), fields().len());
}
