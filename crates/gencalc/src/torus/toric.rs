//! The torus algorithm on a toric base, for its full torus or a smaller one.

use std::collections::BTreeSet;

use exact::prelude::*;
use exact::{Control, Integer, Matrix, Rational, vector};
use graded::Log;
use itertools::Itertools;
use pdivisor::{PDivisor, PolyhedralDivisor, Weight};
use polytope::Cone;
use rayon::prelude::*;
use toric_var::{MarkedToric, ToricVariety, Variety};
use tvar_fan::Downgrade;

use super::moving::Moved;
use super::weights::{describe, split};
use crate::bounded::minimal_generators;
use crate::{Error, Generator, Method, Options, Place, Proof, Ring, bound};

pub(super) fn run(
    divisor: &PDivisor,
    y: &MarkedToric,
    options: &Options,
    log: &mut Log,
    control: &Control,
) -> Result<Ring, Error> {
    let subdivision = divisor.chambers().unimodular_subdivision();
    log.step(format!("Step 1. D is linear on {} unimodular cones", subdivision.cones().len()), []);
    let full_torus = Matrix::identity(y.dimension()).into_rows();
    let downgrade = Downgrade::new(y.toric(), options.subtorus.as_ref().unwrap_or(&full_torus), control)?;
    describe_blowup(&downgrade, log);

    control.begin("cones of the subdivision", Some(subdivision.cones().len() as u64));
    let on_cone = |(i, simplex): (usize, &Cone)| {
        let mut log = Log::new(options.explain);
        let moved = move_to_invariant(divisor, y, simplex, i, options, &mut log)?;
        let upgraded = upgrade(&moved, y.toric(), &downgrade)?;
        log.step(format!("Cone {}, steps 6-7. Upgrade to the quotient", i + 1), describe(&upgraded));
        let characters = generators_on_quotient(&upgraded, &downgrade, &control.subtask())?;
        let rows = characters.chunks(6).map(|row| row.iter().join(" "));
        log.step(
            format!("Cone {}, step 8. {} generators, as weights and characters", i + 1, characters.len()),
            rows,
        );
        control.advance(1);
        Ok((moved, characters, log))
    };
    let cones: Vec<Result<_, Error>> = subdivision.cones().par_iter().enumerate().map(on_cone).collect();

    let (mut list, mut degrees, mut count): (Vec<Generator>, BTreeSet<Weight>, usize) =
        (Vec::new(), BTreeSet::new(), 0);
    for cone in cones {
        let (moved, characters, steps) = cone?;
        steps.into_steps().into_iter().for_each(|step| log.step(step.title, step.lines));
        count += characters.len();
        degrees.extend(characters.iter().map(|character| split(character, divisor.rank()).0));
        for character in characters.iter().filter(|_| options.keep_redundant) {
            let (weight, m) = split(character, moved.cone.ambient_dimension());
            list.push(Generator::new(
                split(&weight, divisor.rank()).0,
                &y.character(&m)? * &moved.way_back(&weight)?,
            ));
        }
    }
    log.step(format!("Step 9. Back to D: {count} generators in {} degrees", degrees.len()), []);
    if options.keep_redundant {
        // On a projective base, an element of degree zero is a constant.
        list.retain(|generator| !(generator.degree.is_zero() && y.is_projective()));
    } else {
        list = minimal_generators(divisor, &degrees, &[], options, control)?;
        log.step(format!("Fill those degrees, in order: {} minimal generators", list.len()), []);
    }
    let mut ring = Ring::proved(y.variables(), list, Method::Torus, Proof::Upgrade);
    ring.minimal = !options.keep_redundant;
    Ok(ring)
}

/// Step 5, which is the same for all cones.
fn describe_blowup(downgrade: &Downgrade, log: &mut Log) {
    let (blowup, z) = (downgrade.fan().contraction_free(), downgrade.quotient());
    let title = format!(
        "Step 5. The contraction-free divisorial fan, on a quotient of dimension {}, has {} horizontal and {} vertical divisors",
        z.dimension(),
        blowup.horizontal_divisors().count(),
        blowup.vertical_divisors().count()
    );
    log.step(title, blowup.invariant_primes().iter().map(|prime| prime.name(z.variables())));
}

/// Step 4.
fn move_to_invariant<'a>(
    divisor: &PDivisor,
    y: &'a MarkedToric,
    simplex: &Cone,
    index: usize,
    options: &Options,
    log: &mut Log,
) -> Result<Moved<'a>, Error> {
    let moved = Moved::new(divisor, y, simplex)?;
    let mut lines: Vec<String> = Vec::new();
    for ray in &moved.rays {
        lines.push(format!("s{ray} = {}", moved.way_back(ray)?.display(y.variables())));
    }
    if let Some((ray, prime)) = &moved.obstacle {
        let fault = format!(
            "D is not locally T-moveable: D{ray} = {} has a fractional coefficient at [{}], which is not invariant",
            divisor.display_at(ray),
            y.prime_names()[*prime]
        );
        if options.only_moveable {
            return Err(Error::invalid(fault).at(Place::Terms));
        }
        lines.push(format!(
            "{fault}; {} more coordinates round it down",
            moved.cone.ambient_dimension() - divisor.rank()
        ));
    }
    log.step(format!("Cone {}, step 4. Move D to the invariant divisors", index + 1), lines);
    Ok(moved)
}

/// Steps 6 and 7. A ray of the blow-up is a positive combination of rays of one cone of Y, and the
/// same combination of their coefficients is the pull-back.
fn upgrade(moved: &Moved<'_>, y: &ToricVariety, downgrade: &Downgrade) -> Result<PolyhedralDivisor, Error> {
    let pull_back = |ray: Vec<Integer>| {
        let (target, mut simplices) = (
            vector::to_rational(&ray),
            y.cones().iter().flat_map(|cone| cone.iter().copied().combinations(y.dimension())),
        );
        let combination = simplices.find_map(|simplex| {
            let weights = Matrix::new(y.dimension(), simplex.iter().map(|&i| y.rays()[i].clone()).collect())
                .transpose()
                .solve(&target)?;
            weights.iter().all(|w| !w.is_negative()).then_some((simplex, weights))
        });
        let (simplex, weights) = combination.expect("the blow-up has the same support");
        let entry = |k: usize| {
            simplex.iter().zip(&weights).map(|(&i, w)| w * &moved.vertices[i][k]).sum::<Rational>()
        };
        vec![(0..moved.cone.ambient_dimension()).map(entry).collect_vec()]
    };
    Ok(downgrade
        .fan()
        .contraction_free()
        .upgrade(&moved.cone, &downgrade.rays().into_iter().map(pull_back).collect_vec())?)
}

/// Step 8: each generator as its weight followed by its character on Y.
fn generators_on_quotient(
    upgraded: &PolyhedralDivisor,
    downgrade: &Downgrade,
    control: &Control,
) -> Result<Vec<Weight>, Error> {
    let generators: Vec<Generator> = if downgrade.quotient().dimension() == 0 {
        let basis = hilbert::System::new(upgraded.rank())
            .inequalities(upgraded.weight_cone().facets().to_vec())
            .solve(control)?;
        let lines = basis.lineality().iter().flat_map(|line| [vector::neg(&line), line]);
        basis
            .hilbert_basis()
            .iter()
            .chain(lines)
            .map(|u| Generator::new(Weight::new(u), toric_var::RationalFunction::one(0)))
            .collect()
    } else {
        minimal_generators(
            upgraded,
            &bound::covering(upgraded, &mut Log::new(false), control)?.degrees,
            &[],
            &Options::default(),
            control,
        )?
    };
    let lift = |generator: &Generator| {
        let (weight, along) = split(&generator.degree, upgraded.rank() - downgrade.fan().rank());
        let character = downgrade
            .character(&along, &generator.function)
            .expect("an invariant divisor has monomial generators");
        Weight::new([&weight[..], &character[..]].concat())
    };
    Ok(generators.iter().map(lift).collect())
}
