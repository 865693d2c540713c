//! Functions in terms of the equations of named divisors.

use std::collections::BTreeSet;

use gencalc::RationalFunction;
use polyring::Polynomial;

use crate::listing::Listing;

/// Each element in its shortest form, and a line that says what the names in them stand for.
pub(super) fn abbreviated(listing: &Listing) -> (Vec<String>, String) {
    let named = &listing.abbreviations;
    let variables: Vec<String> =
        listing.variables.iter().chain(named.iter().map(|(name, _)| name)).cloned().collect();
    let (first, n) = (listing.variables.len(), variables.len());
    let widened = |f: &RationalFunction| f.map(|factor| factor.resized(n));
    // Each name divided by its equation.
    let ones: Vec<RationalFunction> = (0..named.len())
        .map(|k| {
            &RationalFunction::from_polynomial(Polynomial::variable(n, first + k))
                * &widened(&named[k].1).pow(-1)
        })
        .collect();
    let mut used: BTreeSet<usize> = BTreeSet::new();
    let mut shortest = |function: &RationalFunction| {
        let (mut best, mut text) = (widened(function), function.display(&listing.variables));
        for (k, one) in ones.iter().enumerate() {
            let order = |(factor, e): (&Polynomial, i64)| {
                best.powers().find(|(p, _)| *p == factor).map_or(0, |(_, own)| own / -e)
            };
            let times =
                one.powers().filter(|(_, e)| *e < 0).map(order).min_by_key(|times| times.abs()).unwrap_or(0);
            let other = &best * &one.pow(times);
            if times != 0 && other.display(&variables).len() < text.len() {
                (text, best) = (other.display(&variables), other);
                used.insert(k);
            }
        }
        text
    };
    let texts = listing.elements.iter().map(|element| shortest(&element.function)).collect();
    let equations = itertools::join(
        used.iter().map(|&k| format!("{} = {}", named[k].0, named[k].1.display(&listing.variables))),
        ", ",
    );
    (
        texts,
        if used.is_empty() {
            String::new()
        } else {
            format!("In the functions, a divisor stands for its equation: {equations}.\n")
        },
    )
}
