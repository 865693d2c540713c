//! Blown-up planes on which -K is nef and big. There adjunction lists the negative curves, and
//! few other classes can hold generators of the Cox ring.

use std::collections::BTreeSet;

use alg_var::{Blowup, Class};
use exact::prelude::*;
use exact::{Arrange, Control};
use graded::Error;
use toric_var::Semiampleness;

#[derive(Clone, Debug)]
pub(crate) struct WeakDelPezzo {
    anticanonical: Class,
    /// The curves of square -2, and those of square -1: there are no other negative ones.
    roots: Vec<Class>,
    lines: Vec<Class>,
}

impl WeakDelPezzo {
    /// Tests a plane blown up at most eight times: -K is nef if and only if -2K is base point free.
    pub(crate) fn recognise(x: &Blowup, control: &Control) -> Result<Option<Self>, Error> {
        let anticanonical = &x.canonical_class() * -1;
        if !matches!(x.semiampleness(&anticanonical, &[], 4, control)?, Semiampleness::Multiple(_)) {
            return Ok(None);
        }
        let count = x.names().len();
        let order = x.ample_class(control)?;
        let mut candidates = classes(count, -2, 0);
        candidates.arrange_by_key(|class| order.dot(class));
        // An effective root is irreducible if it meets the smaller irreducible ones non-negatively.
        let mut roots: Vec<Class> = Vec::new();
        for class in candidates {
            if roots.iter().all(|root| root.dot(&class) >= 0) && !x.forms(&class, control)?.is_empty() {
                roots.push(class);
            }
        }
        let mut lines = classes(count, -1, 1);
        lines.retain(|class| roots.iter().all(|root| root.dot(class) >= 0));
        Ok(Some(Self { anticanonical, roots, lines }))
    }

    /// Whether -K is ample.
    pub(crate) fn is_smooth(&self) -> bool {
        self.roots.is_empty()
    }

    pub(crate) fn negative_curves(&self) -> impl Iterator<Item = &Class> {
        self.roots.iter().chain(&self.lines)
    }

    /// Removes fixed curves until the class is nef, where Kawamata-Viehweg vanishing gives h⁰ = χ.
    pub(crate) fn h0(&self, class: &Class) -> usize {
        let mut class = class.clone();
        // Each round lowers the degree for an ample class, and a nef class of negative degree ends it.
        while class.degree() >= class.multiplicities().next().unwrap_or(0).max(0)
            && self.anticanonical.dot(&class) >= 0
        {
            match self.negative_curves().find(|curve| curve.dot(&class) < 0) {
                Some(curve) => class = &class - curve,
                None => return class.euler_characteristic(2).to_usize().unwrap_or(0),
            }
        }
        0
    }

    /// Classes that hold all generators. By Artebani and Pérez Garbayo a generator is a negative
    /// curve or lies in the Hilbert basis of the nef cone, and so is a conic or comes from -K on a
    /// contraction. Sections that vanish at one of two contracted points span, so only one can be.
    pub(crate) fn generator_classes(&self) -> Vec<Class> {
        let mut found: BTreeSet<Class> = self.negative_curves().cloned().collect();
        // Batyrev and Popov: on a del Pezzo surface the lines generate, with -K in degree one.
        let points = self.anticanonical.multiplicities().len();
        if self.is_smooth() && points >= 4 {
            return found.into_iter().chain((points == 8).then(|| self.anticanonical.clone())).collect();
        }
        let has_one_broken_fibre =
            |conic: &Class| self.lines.iter().filter(|line| line.dot(conic) == 0).count() <= 2;
        let conics = classes(self.anticanonical.multiplicities().len(), 0, 2).into_iter();
        found.extend(conics.filter(|conic| {
            self.negative_curves().all(|c| c.dot(conic) >= 0) && has_one_broken_fibre(conic)
        }));
        // Each entry is the pull-back of -K after contracting a chain, and the sum of that chain.
        let mut chains: Vec<(Class, Class)> =
            self.lines.iter().map(|line| (&self.anticanonical + line, line.clone())).collect();
        found.insert(primitive(&self.anticanonical));
        while let Some((anticanonical, chain)) = chains.pop() {
            for root in
                self.roots.iter().filter(|root| root.dot(&chain) == 1 && root.dot(&anticanonical) == 1)
            {
                let longer = &chain + root;
                chains.push((&anticanonical + &longer, longer));
            }
            found.insert(primitive(&anticanonical));
        }
        found.into_iter().collect()
    }
}

fn primitive(class: &Class) -> Class {
    let content = class.coordinates().iter().fold(0, |g: i64, x| g.gcd(x));
    Class::new(class.degree() / content, class.multiplicities().map(|m| m / content))
}

/// All classes of non-negative degree with this square and this degree for -K, on at most eight points.
fn classes(points: usize, square: i64, anticanonical: i64) -> Vec<Class> {
    fn extend(prefix: &mut Vec<i64>, left: i64, sum: i64, squares: i64, found: &mut impl FnMut(&[i64])) {
        if left == 0 && sum == 0 && squares == 0 {
            found(prefix);
        } else if left > 0 && squares >= 0 && sum * sum <= left * squares {
            for m in -squares.isqrt()..=squares.isqrt() {
                prefix.push(m);
                extend(prefix, left - 1, sum - m, squares - m * m, found);
                prefix.pop();
            }
        }
    }
    let mut all: Vec<Class> = Vec::new();
    // By the Cauchy-Schwarz inequality, (3d - k)² ≤ 8(d² - s), which bounds the degree d.
    let is_possible =
        |d: &i64| *d <= 3 * anticanonical || (3 * d - anticanonical).pow(2) <= 8 * (d * d - square);
    for degree in (0..).take_while(is_possible) {
        let mut found = |m: &[i64]| all.push(Class::new(degree, m.iter().copied()));
        extend(
            &mut Vec::new(),
            points as i64,
            3 * degree - anticanonical,
            degree * degree - square,
            &mut found,
        );
    }
    all
}
