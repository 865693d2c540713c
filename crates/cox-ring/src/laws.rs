//! The arguments agree wherever two of them apply.

use alg_var::{Blowup, Centre, Class, StrictTransform, ToricBlowup};
use exact::{Control, vector};
use graded::Log;
use itertools::Itertools;
use polyring::Polynomial;
use toric_var::Weights;

use crate::Options;
use crate::big::{BigSurface, is_big};
use crate::limits::Limits;
use crate::pieces::Pieces;
use crate::points::generator_classes;
use crate::rees::{search, sweep};
use crate::threefold::Threefold;

fn point(coordinates: &[i64]) -> Centre {
    Centre::Point(vector::to_rational(&vector::from_i64(coordinates)))
}

fn names(count: usize) -> Vec<String> {
    (0..count).map(|i| format!("x{i}")).collect()
}

fn weighted(weights: &[&[i64]]) -> ToricBlowup {
    let degrees = weights.iter().map(|weight| vector::from_i64(weight)).collect_vec();
    ToricBlowup::new(Weights::new(&degrees, None).unwrap().variety(&names(weights.len())).unwrap()).unwrap()
}

fn minimal(x: &ToricBlowup, big: Option<&BigSurface>, classes: &[Class]) -> Vec<Class> {
    Pieces::new(x, big, &Control::new())
        .minimal_generators(classes)
        .unwrap()
        .into_iter()
        .map(|c| c.class)
        .collect()
}

fn by_rees(x: &ToricBlowup) -> Vec<Class> {
    let found = search(x, Limits::NONE, &mut |_| (), &mut Log::new(false), &Control::new()).unwrap();
    assert!(found.relations.is_ok());
    minimal(x, None, &found.elements.into_iter().map(|e| e.class).collect_vec())
}

fn by_nef_cone(x: &ToricBlowup) -> Option<Vec<Class>> {
    let big = BigSurface::recognise(x, false, &Control::new()).unwrap()?;
    Some(minimal(x, Some(&big), &big.generator_classes(&Control::new()).unwrap()?))
}

/// A point with small coordinates, or one on the last exceptional curve.
fn random_centre(rng: &mut fastrand::Rng, variables: usize, count: usize) -> Centre {
    match rng.usize(..5) {
        0 if count > 0 => {
            let variable = Polynomial::variable(variables, rng.usize(..variables));
            Centre::Meet(count - 1, StrictTransform::Hypersurface(vec![(variable, 1)]))
        }
        1 if count > 1 => Centre::Meet(count - 1, StrictTransform::Exceptional(count - 2)),
        _ => point(&(0..variables).map(|_| rng.i64(-1..3)).collect_vec()),
    }
}

#[test]
fn three_arguments_agree_on_blown_up_planes() {
    let (mut rng, mut decided) = (fastrand::Rng::with_seed(3), 0);
    for _ in 0..25 {
        let mut x = Blowup::new(names(3)).unwrap();
        while x.names().len() < 6 {
            x = x.clone().blow_up(String::new(), &random_centre(&mut rng, 3, x.names().len())).unwrap_or(x);
        }
        let (toric, classes) =
            (x.over_toric().unwrap(), generator_classes(&x, Options::default().limit - 1, &Control::new()));
        let classes = classes.unwrap().unwrap();
        assert_eq!(by_rees(&toric), classes);
        decided += by_nef_cone(&toric).inspect(|found| assert_eq!(found, &classes)).iter().count();
    }
    assert!(decided >= 20);
}

#[test]
fn the_nef_cone_and_a_sweep_agree_with_the_rees_algebra_on_toric_surfaces() {
    let (mut rng, mut decided, control) = (fastrand::Rng::with_seed(4), 0, Control::new());
    let bases: [&[&[i64]]; 4] = [
        &[&[1], &[1], &[2]],
        &[&[1], &[2], &[3]],
        &[&[1], &[1], &[4]],
        &[&[1, 0], &[1, 0], &[0, 1], &[2, 1]],
    ];
    for weights in bases.iter().cycle().take(24) {
        let mut x = weighted(weights);
        while x.names().len() < 4 {
            let centre = random_centre(&mut rng, weights.len(), x.names().len());
            x = x.clone().blow_up(String::new(), &centre, &control).unwrap_or(x);
        }
        let mut classes = by_rees(&x);
        decided += by_nef_cone(&x).inspect(|found| assert_eq!(found, &classes)).iter().count();
        let swept = sweep(&x, Limits { degree: Some(6), unit: None }, &control).unwrap();
        classes.retain(|class| x.form_degree(class) <= 6);
        assert_eq!(minimal(&x, None, &swept.elements.into_iter().map(|e| e.class).collect_vec()), classes);
    }
    assert!(decided >= 16);
}

/// By Testa, Várilly-Alvarado and Velasco, a, b and c points on three lines have big -K just if 1/a + 1/b + 1/c > 1.
/// A weighted plane P(1, 1, n) has it for fewer than (n + 2)²/n general points.
#[test]
fn bigness_is_decided() {
    let control = Control::new();
    let decide = |weights: &[&[i64]], points: Vec<[i64; 3]>| {
        let blow_up = |x: ToricBlowup, p: &[i64; 3]| x.blow_up(String::new(), &point(p), &control).unwrap();
        is_big(&points.iter().fold(weighted(weights), blow_up), &control).unwrap()
    };
    for [a, b, c] in [[2, 3, 5], [3, 3, 3], [2, 4, 4], [2, 2, 7], [3, 3, 4], [1, 5, 6]] {
        let points =
            (1..=a).map(|t| [0, 1, t]).chain((1..=b).map(|t| [t, 0, 1])).chain((1..=c).map(|t| [1, t, 0]));
        assert_eq!(
            decide(&[&[1][..]; 3], points.collect()),
            a * b + b * c + c * a > a * b * c,
            "{a} {b} {c}"
        );
    }
    for (n, count) in [(2, 7), (2, 8), (4, 8), (4, 9), (5, 9), (5, 10)] {
        let mut rng = fastrand::Rng::with_seed(1);
        let points = (0..count).map(|t| [1, t, rng.i64(1..1000)]).collect();
        assert_eq!(decide(&[&[1], &[1], &[n]], points), count * n < (n + 2).pow(2), "{n} {count}");
    }
    assert!(
        decide(&[&[8], &[9], &[11]], vec![[1, 1, 1]]) && !decide(&[&[25], &[29], &[72]], vec![[1, 1, 1]])
    );
}

#[test]
fn the_theorem_on_threefolds_agrees_with_the_rees_algebra() {
    let control = Control::new();
    let frame: [&[i64]; 6] =
        [&[1, 0, 0, 0], &[0, 1, 0, 0], &[0, 0, 1, 0], &[0, 0, 0, 1], &[1, 1, 1, 1], &[1, 2, 3, 4]];
    let cube: [&[i64]; 3] = [&[1, 0, 1, 0, 1, 0], &[0, 1, 0, 1, 0, 1], &[1, 1, 1, 1, 1, 1]];
    let space = weighted(&[&[1][..]; 4]);
    let lines = weighted(&[&[1, 0, 0], &[1, 0, 0], &[0, 1, 0], &[0, 1, 0], &[0, 0, 1], &[0, 0, 1]]);
    let blown_up = |x: &ToricBlowup, points: &[&[i64]]| {
        points.iter().fold(x.clone(), |x, p| x.blow_up(String::new(), &point(p), &control).unwrap())
    };
    for x in
        (3..=6).map(|k| blown_up(&space, &frame[..k])).chain((1..=3).map(|k| blown_up(&lines, &cube[..k])))
    {
        let generators = Threefold::recognise(&x, &control).unwrap().unwrap().generators(&control).unwrap();
        assert_eq!(generators.into_iter().map(|g| g.class).collect_vec(), by_rees(&x));
    }
    // A plane through four points is contracted, and -K is negative on a line through three.
    for special in [[1, 1, 1, 0], [1, 1, 0, 0]] {
        let x = blown_up(&space, &[frame[0], frame[1], frame[2], &special]);
        assert!(Threefold::recognise(&x, &control).unwrap().is_none());
    }
}
