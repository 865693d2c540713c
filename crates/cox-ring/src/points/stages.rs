//! From the Cox ring of one blow-up to that of the next, in any dimension.
//!
//! Let E be the last exceptional divisor, with equation e, and B a subalgebra that contains e and
//! the strict transforms of the old generators. Then B[1/e] = Cox[1/e]. So B = Cox if, for generators
//! ρ of the kernel of the restriction of B to E, each ρ/e lies in B: powers of e can then be peeled off.

use alg_var::{Blowup, Class};
use exact::{Arrange, Control};
use graded::Error;
use graded::relations::Forms;
use polyring::Polynomial;

use super::algebra::CoxAlgebra;
use super::subalgebra::Subalgebra;
use crate::curve::{Curve, class};
use crate::limits::Limits;

/// The exceptional divisors of a blow-up, and the strict transforms of generators from an earlier stage.
pub(super) fn transforms(x: &Blowup, earlier: &[Curve]) -> Vec<Curve> {
    let exceptional = (0..x.names().len())
        .map(|i| Curve { class: x.exceptional_class(i), form: Polynomial::one(x.variables().len()) });
    let forms = earlier.iter().filter(|curve| curve.class.degree() > 0);
    exceptional
        .chain(forms.map(|curve| Curve { class: x.class_of(&curve.form), form: curve.form.clone() }))
        .collect()
}

/// Generators after the last blow-up of `x`. They are complete unless a limit is named beside them.
pub(super) fn advance(
    x: &Blowup,
    earlier: &[Curve],
    limits: Limits,
    control: &Control,
) -> Result<(Vec<Curve>, Option<String>), Error> {
    let algebra = CoxAlgebra::new(x, None, control);
    let last = x.names().len() - 1;
    let (most, limit) = (limits.generators(), limits.degree.or(limits.unit).unwrap_or(i64::MAX));
    let mut subalgebra = Subalgebra::new(&algebra, transforms(x, earlier));
    let too_many = || Some(format!("more than {most} generators"));
    if subalgebra.curves.len() > most {
        return Ok((subalgebra.curves, too_many()));
    }
    subalgebra.fill(&transversal_class(x, control)?)?;
    // Short relations are cheap and find most generators. All relations are needed only for the proof.
    let mut is_proof = false;
    // Of two rounds in a row, one ends the search or adds a generator, and their number is limited, or known to be finite.
    loop {
        control.begin("restricting to an exceptional divisor", None);
        let count = subalgebra.curves.len();
        let others: Vec<Curve> =
            subalgebra.curves.iter().filter(|c| c.class != x.exceptional_class(last)).cloned().collect();
        let forms = others.iter().map(|c| x.tangent_cone(&c.form, &c.class, last).primitive()).collect();
        let restriction = Forms::new(forms, algebra.grading(&others));
        let degrees = match if is_proof {
            restriction.kernel_degrees(limits.steps(), control)
        } else {
            restriction.short_degrees(control)
        } {
            Err(Error::TooLarge(what)) => return Ok((subalgebra.curves, Some(what))),
            other => other?,
        };
        let mut classes: Vec<Class> = degrees
            .iter()
            .map(|u| Ok(&class(u)? - &x.exceptional_class(last)))
            .collect::<Result<_, Error>>()?;
        classes.retain(|class| is_proof || limits.degree.is_some() || class.degree() <= limit);
        classes.arrange_by_key(|class| (class.degree() > limit && !is_proof, algebra.movable.dot(class)));
        control.begin("filling classes", Some(classes.len() as u64));
        for class in &classes {
            if class.degree() > limit {
                return Ok((subalgebra.curves, Some(format!("a form of degree above {limit}"))));
            } else if subalgebra.curves.len() > most {
                return Ok((subalgebra.curves, too_many()));
            }
            subalgebra.fill(class)?;
            control.advance(1);
        }
        let is_unchanged = subalgebra.curves.len() == count;
        if is_unchanged && is_proof {
            let classes: Vec<Class> = subalgebra.curves.into_iter().map(|curve| curve.class).collect();
            return Ok((algebra.minimal_generators(&classes)?, None));
        }
        is_proof = is_unchanged;
    }
}

/// A class of degree one on the last exceptional divisor whose sections restrict onto all its linear forms.
fn transversal_class(x: &Blowup, control: &Control) -> Result<Class, Error> {
    let last = x.names().len() - 1;
    let mut class = Class::new(1, x.cluster((0..=last).map(|i| i64::from(i == last)).collect()));
    // In a high degree the class minus E has no H¹, and then restriction is onto.
    while x.forms(&class, control)?.len() - x.forms(&(&class - &x.exceptional_class(last)), control)?.len()
        < x.dimension()
    {
        class = class.twisted(1);
    }
    Ok(class)
}

#[cfg(test)]
mod tests {
    use alg_var::{Centre, StrictTransform};
    use exact::vector;

    use super::*;
    use crate::Options;
    use graded::Log;

    fn plane_or_space(variables: &str) -> (Blowup, Vec<Curve>) {
        let x = Blowup::new(variables.chars().map(String::from).collect()).unwrap();
        let curves =
            CoxAlgebra::new(&x, None, &Control::new()).minimal_generators(&[x.hyperplane_class()]).unwrap();
        (x, curves)
    }

    #[test]
    fn subduction_agrees_with_the_theorem_on_rational_normal_curves() {
        let control = Control::new();
        for (variables, count, generators) in [("xyz", 7, 29), ("xyzw", 6, 32)] {
            let (mut x, mut curves) = plane_or_space(variables);
            for t in 0..count {
                let point: Vec<i64> = (0..variables.len() as u32).map(|e| (t - 2_i64).pow(e)).collect();
                x = x
                    .blow_up(format!("E{t}"), &Centre::Point(vector::to_rational(&vector::from_i64(&point))))
                    .unwrap();
                curves = advance(&x, &curves, Limits::NONE, &control).unwrap().0;
            }
            let quick =
                crate::points::generators(&x, &Options::default(), &mut Log::new(false), &control).unwrap();
            assert_eq!(
                (quick.proof, curves.len(), &curves),
                (Ok(graded::Proof::NormalCurve), generators, &quick.curves)
            );
        }
    }

    /// Points with small coordinates are often special, so this meets many weak del Pezzo surfaces.
    #[test]
    fn subduction_from_the_plane_agrees_with_the_classes_on_weak_del_pezzo_surfaces() {
        let (mut rng, control) = (fastrand::Rng::with_seed(9), Control::new());
        for _ in 0..20 {
            let (mut x, mut curves) = plane_or_space("xyz");
            while x.names().len() < 6 {
                let count = x.names().len();
                let centre = if count > 0 && rng.bool() {
                    let other =
                        &curves[rng.usize(..curves.len())].form * &curves[rng.usize(..curves.len())].form;
                    Centre::Meet(
                        count - 1,
                        StrictTransform::Hypersurface(vec![(
                            &other + &curves[count].form.pow(other.degree()),
                            1,
                        )]),
                    )
                } else {
                    Centre::Point(vector::to_rational(&vector::from_i64(&[(); 3].map(|()| rng.i64(-2..3)))))
                };
                let Ok(next) = x.clone().blow_up(format!("E{count}"), &centre) else { continue };
                x = next;
                let limit;
                (curves, limit) = advance(&x, &curves, Limits::NONE, &control).unwrap();
                let quick =
                    crate::points::generators(&x, &Options::default(), &mut Log::new(false), &control)
                        .unwrap();
                assert_eq!((limit, &curves), (None, &quick.curves));
            }
        }
    }
}
