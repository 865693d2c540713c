//! The Cox ring of a contracted surface is the old one with the equations of the curves set to 1,
//! graded by the class group modulo their classes.

use alg_var::{Class, ToricBlowup};
use exact::{Arrange, Control, Lattice, Matrix, Rational, vector};
use graded::relations::{self, Grading, Parametrisation};
use graded::span::Columns;
use graded::{Generator, Relation, Ring};
use pdivisor::Weight;
use polyring::Polynomial;
use polyring::groebner::Powers;
use toric_var::ClassGroup;

use super::contraction::Contracted;
use super::substitution::Substitution;
use crate::Error;
use crate::curve::{Curve, unit_class, weight};

/// The dimension of the sections of a class.
pub(crate) type Dimension<'a> = &'a dyn Fn(&Class) -> Result<usize, graded::Error>;

/// The generators that survive a contraction, with their new degrees.
#[derive(Clone, Debug)]
pub(crate) struct Descent {
    contracted: Contracted,
    generators: Vec<Curve>,
    group: ClassGroup,
    grading: Grading,
    /// The rank before the contraction.
    free: usize,
}

impl Descent {
    pub(crate) fn new(
        contracted: Contracted,
        x: &ToricBlowup,
        h0: Dimension<'_>,
        old: &[Curve],
        control: &Control,
    ) -> Result<Self, Error> {
        let width = x.rank() + x.torsion().len();
        let orders = (x.rank()..)
            .zip(x.torsion())
            .map(|(k, &order)| vector::scale(&order.into(), &vector::unit(width, k)));
        let killed = Matrix::new(
            width,
            contracted.curves.iter().map(|c| weight(&c.class).to_vec()).chain(orders).collect(),
        );
        let group = ClassGroup::new(&killed);
        let generators: Vec<Curve> =
            contracted.irredundant(x, h0, old, control)?.into_iter().cloned().collect();
        let degrees = generators.iter().map(|c| Weight::new(group.class(&weight(&c.class)))).collect();
        let basis = (0..width).map(|i| unit_class(width, i));
        let level: Vec<Rational> = basis.map(|e| contracted.level(x, &e)).collect();
        let level = vector::clear_denominators(&level).0;
        let level = Lattice::new(width, killed.kernel().into_rows()).divide(&level).0;
        let grading = Grading::new(degrees, group.torsion().to_vec(), level);
        Ok(Self { contracted, generators, group, grading, free: x.rank() })
    }

    /// Puts these generators in the place of the old ones.
    pub(crate) fn rewrite(&self, ring: &mut Ring) {
        let generator =
            |(c, degree): (&Curve, &Weight)| Generator::new(degree.clone(), c.generator().function);
        ring.generators = self.generators.iter().zip(&self.grading.degrees).map(generator).collect();
        ring.torsion.clone_from(&self.grading.torsion);
    }

    pub(crate) fn substitution(&self) -> Result<Substitution, Error> {
        Substitution::new(&self.contracted.curves, &self.generators, self.free)
    }

    /// Setting variables to 1 and eliminating others keeps the degrees in which the ideal is generated.
    pub(crate) fn relations(&self, old: &[Relation], control: &Control) -> Result<Vec<Relation>, Error> {
        let degrees = old.iter().map(|relation| Weight::new(self.group.class(&relation.degree))).collect();
        Ok(relations::in_degrees(self, &self.grading, degrees, control)?)
    }
}

impl Parametrisation for Descent {
    fn number_field(&self) -> Option<&exact::NumberField> {
        Polynomial::common_field(
            self.generators.iter().chain(&self.contracted.curves).map(|curve| &curve.form),
        )
    }

    fn images(&self, monomials: &[Powers]) -> Vec<Polynomial> {
        let image = |word: &Powers| {
            let factors =
                || word.iter().flat_map(|(i, e)| std::iter::repeat_n(&self.generators[i], e as usize));
            let class = factors().map(|c| c.class.clone()).reduce(|sum, class| &sum + &class);
            self.contracted.padded(
                factors()
                    .fold(Polynomial::one(self.generators[0].form.variable_count()), |f, c| &f * &c.form),
                class.iter().flat_map(|class| self.contracted.floors(class)),
            )
        };
        monomials.iter().map(image).collect()
    }
}

impl Contracted {
    /// The level of the pull-back of a class's image.
    fn level(&self, x: &ToricBlowup, class: &Class) -> Rational {
        let level = x.level();
        let of = |class: &Class| vector::dot(&level, &weight(class)[..level.len()]);
        vector::pairing(
            &self.correction(class),
            &self.curves.iter().map(|c| of(&c.class)).collect::<Vec<_>>(),
        ) + of(class)
    }

    /// The pull-back of a class's image, rounded down, and what that adds of each curve.
    fn rounded(&self, class: &Class) -> (Class, Vec<i64>) {
        let floors = self.floors(class);
        (self.curves.iter().zip(&floors).fold(class.clone(), |sum, (c, &a)| &sum + &(&c.class * a)), floors)
    }

    fn floors(&self, class: &Class) -> Vec<i64> {
        self.correction(class)
            .iter()
            .map(|a| a.floor().to_integer().to_i64().expect("classes of generators are small"))
            .collect()
    }

    /// A form times these powers of the curves' equations.
    fn padded(&self, form: Polynomial, powers: impl IntoIterator<Item = i64>) -> Polynomial {
        self.curves.iter().zip(powers).fold(form, |product, (curve, e)| &product * &curve.form.pow(e as u32))
    }

    /// The generators that stay minimal. The sections of the image of a class are those of its
    /// pull-back, rounded down.
    fn irredundant<'a>(
        &self,
        x: &ToricBlowup,
        h0: Dimension<'_>,
        generators: &'a [Curve],
        control: &Control,
    ) -> Result<Vec<&'a Curve>, Error> {
        let mut candidates: Vec<&Curve> = generators.iter().filter(|c| !self.curves.contains(c)).collect();
        candidates.arrange_by_key(|c| self.level(x, &c.class));
        let mut kept: Vec<&Curve> = Vec::new();
        for candidate in candidates {
            let (whole, target) = self.rounded(&candidate.class);
            // An irreducible curve that is alone in its class is no product.
            if h0(&whole)? == 1 {
                kept.push(candidate);
                continue;
            }
            let mut spanning: Vec<Polynomial> = Vec::new();
            for factor in &kept {
                let (rounded, floors) = self.rounded(&(&candidate.class - &factor.class));
                if h0(&rounded)? > 0 {
                    let factor =
                        self.padded(factor.form.clone(), target.iter().zip(floors).map(|(a, b)| a - b));
                    spanning.extend(x.forms(&rounded, control)?.iter().map(|f| f * &factor));
                }
            }
            let form = self.padded(candidate.form.clone(), target);
            if !Columns::of(spanning.iter().chain([&form]))
                .complement(&spanning, &[&form], control)?
                .is_empty()
            {
                kept.push(candidate);
            }
        }
        Ok(kept)
    }
}
