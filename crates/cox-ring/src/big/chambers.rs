//! Generators of the monoid of nef classes, from one chamber of a group of reflections.
//!
//! The reflections in the roots fix K, its positive part and the curves that are neither roots nor lines. They
//! take lines to effective classes. So the nef cone is a union of chambers of one cone that they all preserve.

use alg_var::Class;
use exact::{Control, Integer};
use graded::Error;
use itertools::Itertools;
use pdivisor::Weight;
use rustc_hash::FxHashSet;

use super::surface::BigSurface;
use crate::curve::class;

/// With more positive roots, the chambers are so small that their generators far outnumber a Hilbert basis of the whole.
const FEW_ROOTS: usize = 36;

/// The simple ones among the positive roots of a system.
fn simple<'a>(positive: &[&'a Class]) -> Vec<&'a Class> {
    let all: FxHashSet<&Class> = positive.iter().copied().collect();
    let is_simple = |root: &&Class| !positive.iter().any(|other| all.contains(&(*root - *other)));
    positive.iter().copied().filter(is_simple).collect()
}

impl BigSurface {
    pub(super) fn reflected(&self, class: &Class, root: &Class) -> Class {
        class + &(root * self.dot(class, root) as i64)
    }

    fn positive_roots(&self) -> impl Iterator<Item = &Class> {
        let zero = self.resolution.smooth().zero_class();
        self.roots.iter().filter(move |root| **root > zero)
    }

    /// The simple roots of the group of reflections that permute the negative curves.
    pub(super) fn symmetries(&self) -> Vec<&Class> {
        let curves: FxHashSet<&Class> = self.curves.iter().collect();
        let permutes =
            |root: &&Class| self.curves.iter().all(|curve| curves.contains(&self.reflected(curve, root)));
        simple(&self.positive_roots().filter(permutes).collect_vec())
    }

    /// The image of a class in the chamber of some simple roots. Each step shortens an element of a finite group.
    fn dominant(&self, class: &Class, roots: &[&Class]) -> Class {
        let mut class = class.clone();
        while let Some(root) = roots.iter().find(|root| self.dot(&class, root) < 0) {
            class = self.reflected(&class, root);
        }
        class
    }

    /// The Hilbert basis of the classes that are negative on no root and no wall, or else the least
    /// that are positive on the walls.
    pub(super) fn lattice_points<'a>(
        &self,
        roots: &[&Class],
        walls: impl Iterator<Item = &'a Class>,
        is_interior: bool,
        control: &Control,
    ) -> Result<Vec<Class>, Error> {
        let system = hilbert::System::new(self.pairing.rank)
            .inequalities(roots.iter().map(|root| self.pairing.linear_form(root)).collect());
        let walls = walls.map(|wall| self.pairing.linear_form(wall));
        let system = if is_interior {
            system.affine_inequalities(walls.map(|wall| (wall, Integer::ONE)).collect())
        } else {
            system.inequalities(walls.collect())
        };
        let solution = system.solve(&control.subtask())?;
        let points = if is_interior { solution.module_generators() } else { solution.hilbert_basis() };
        points.iter().map(|v| class(&Weight::new(v))).collect()
    }

    /// Classes that generate the nef ones in the chamber of the symmetries: the images there of a Hilbert basis.
    pub(super) fn nef_generators(
        &self,
        symmetries: &[&Class],
        control: &Control,
    ) -> Result<Vec<Class>, Error> {
        let positive = self.positive_roots().collect_vec();
        let (nodal, others): (Vec<&Class>, Vec<&Class>) =
            self.curves.iter().partition(|curve| self.roots.contains(curve));
        let region = [&nodal, symmetries].concat();
        let is_divided = !nodal.is_empty() && positive.len() <= FEW_ROOTS;
        let chamber = if is_divided { simple(&positive) } else { region.clone() };
        let walls = others.iter().map(|curve| self.dominant(curve, &chamber)).unique().collect_vec();
        let on_region = |class: &Class| region.iter().map(|wall| self.dot(class, wall)).collect_vec();
        let steps = positive.iter().map(|root| (*root, on_region(root))).collect_vec();
        let basis = self.lattice_points(&chamber, walls.iter(), false, control)?;
        let mut all = basis.iter().map(|class| self.dominant(class, &region)).collect_vec();
        let (mut seen, mut done): (FxHashSet<Class>, usize) = (all.iter().cloned().collect(), 0);
        // The region is convex, so reflections lead from one of its chambers to all without leaving it.
        while let Some(class) = all.get(done).cloned().filter(|_| is_divided) {
            control.check()?;
            let own = on_region(&class);
            for (root, step) in &steps {
                let times = self.dot(&class, root);
                if times != 0 && own.iter().zip(step).all(|(own, step)| own + times * step >= 0) {
                    let image = self.reflected(&class, root);
                    if !seen.contains(&image) {
                        seen.insert(image.clone());
                        all.push(image);
                    }
                }
            }
            done += 1;
        }
        Ok(all)
    }
}
