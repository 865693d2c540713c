//! The symmetries of one cut, which are often more than those of the whole cone.
//!
//! A symmetry of a cut permutes the old inequalities and fixes the new one. It keeps degrees and sides,
//! so one element of each orbit looks for partners, and each new sum brings its orbit along.

use exact::lane::Lane;
use exact::{Integer, Stopped};

use super::start::Start;
use crate::context::{Context, map_chunks};
use crate::error::Interrupt;
use crate::rows::RowSet;
use crate::symmetry::{Group, stir};

/// Each element is moved by at most this many generators.
const GENERATORS: usize = 4;
const KEYS_PER_TASK: usize = 512;

/// Some symmetries of a cut after all pivots, as permutations of the places of the old inequalities.
pub(super) fn of_cut(
    start: &Start,
    done: &[usize],
    column: usize,
    budget: u64,
    context: &Context,
) -> Result<Vec<Vec<u32>>, Stopped> {
    let form = |&column: &usize| start.pivots.iter().map(|(_, line)| line[column].clone()).collect();
    let mark = |&other: &usize| if start.truncated && other == 0 { 2 } else { i64::from(other == column) };
    let columns = done.iter().chain([&column]);
    let (forms, marks): (Vec<Vec<Integer>>, Vec<i64>) =
        columns.map(|column| (form(column), mark(column))).unzip();
    let group = Group::of(&forms, &marks, budget, context)?;
    let mut all = group.permutations;
    if all.len() > GENERATORS {
        // A few random products mostly generate the same group, and any subgroup serves.
        let (count, mut rng) = (all.len(), fastrand::Rng::with_seed(1));
        (0..16 * count).for_each(|step| stir(&mut all, step % count, &mut rng));
        all.truncate(GENERATORS);
    }
    all.iter_mut().for_each(|permutation| permutation.truncate(done.len()));
    Ok(all)
}

/// What the generators do to the known elements.
pub(super) struct Action {
    pub(super) generators: usize,
    /// The images of one element after another.
    pub(super) images: Vec<u32>,
}

impl Action {
    /// For keys that the permutations of their first entries move among themselves.
    pub(super) fn new<T: Lane>(keys: &RowSet<T>, permutations: &[Vec<u32>]) -> Result<Self, Interrupt> {
        let count = if permutations.is_empty() { 0 } else { keys.rows().len() };
        let images = map_chunks(&Vec::from_iter((0..count).step_by(KEYS_PER_TASK)), 1, |first| {
            let (mut images, mut image) =
                (Vec::with_capacity(KEYS_PER_TASK * permutations.len()), Vec::new());
            for key in (first[0]..count).take(KEYS_PER_TASK).map(|element| &keys.rows()[element]) {
                key.clone_into(&mut image);
                for permutation in permutations {
                    permutation
                        .iter()
                        .zip(key)
                        .for_each(|(&place, value)| image[place as usize] = value.clone());
                    images.push(keys.position(&image).expect("symmetries permute a Hilbert basis") as u32);
                }
            }
            Ok(images)
        })?;
        Ok(Self { generators: permutations.len(), images: images.concat() })
    }

    pub(super) fn image(&self, element: usize, generator: usize) -> usize {
        self.images[element * self.generators + generator] as usize
    }

    /// Keeps the first element of each orbit.
    pub(super) fn thin_out(&self, elements: &mut Vec<usize>) {
        let Some(count) = self.images.len().checked_div(self.generators) else { return };
        let (mut is_met, mut stack) = (vec![false; count], Vec::new());
        elements.retain(|&first| {
            let is_new = !std::mem::replace(&mut is_met[first], true);
            stack.extend(is_new.then_some(first));
            while let Some(element) = stack.pop() {
                let images = (0..self.generators).map(|generator| self.image(element, generator));
                stack.extend(images.filter(|&image| !std::mem::replace(&mut is_met[image], true)));
            }
            is_new
        });
    }
}
