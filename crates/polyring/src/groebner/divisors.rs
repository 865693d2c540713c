//! A trie of monomials, with a mask on each node, in which divisors are found.

use exact::Arrange;
use smallvec::SmallVec;

use super::powers::Powers;

/// A set of monomials, each with a number, that can be searched for divisors.
#[derive(Clone, Debug, Default)]
pub struct Divisors {
    root: Node,
    nodes: Vec<Node>,
}

#[derive(Clone, Debug, Default)]
struct Node {
    /// The variables of the edges, modulo 64.
    mask: u64,
    number: Option<u32>,
    /// Variable, exponent and node, ascending.
    edges: SmallVec<[(u32, u32, u32); 2]>,
}

impl Divisors {
    /// Adds a monomial, or changes its number.
    pub fn insert(&mut self, monomial: &Powers, number: usize) {
        let mut at: Option<usize> = None;
        for &(variable, exponent) in &monomial.0 {
            let fresh = self.nodes.len();
            let node = self.node(at);
            node.mask |= 1 << (variable % 64);
            at = Some(match node.edges.binary_search_by_key(&(variable, exponent), |e| (e.0, e.1)) {
                Ok(place) => node.edges[place].2 as usize,
                Err(place) => {
                    node.edges.insert(place, (variable, exponent, fresh as u32));
                    self.nodes.push(Node::default());
                    fresh
                }
            });
        }
        self.node(at).number = Some(number as u32);
    }

    /// The number of the divisor that leaves the latest variables in the cofactor. Such a cofactor keeps
    /// most standard monomials standard, so a reduction by it leads to few others.
    #[inline]
    pub(crate) fn find(&self, monomial: &Powers) -> Option<usize> {
        let mut found: Option<usize> = None;
        self.visit(&self.root, &monomial.0, &mut |number| found.replace(number).is_none());
        found
    }

    /// The numbers of all divisors of a monomial.
    pub fn find_all(&self, monomial: &Powers) -> Vec<usize> {
        let mut found: Vec<usize> = Vec::new();
        self.for_each(monomial, |number| found.push(number));
        found
    }

    pub(super) fn for_each(&self, monomial: &Powers, mut action: impl FnMut(usize)) {
        self.visit(&self.root, &monomial.0, &mut |number| {
            action(number);
            false
        });
    }

    fn node(&mut self, at: Option<usize>) -> &mut Node {
        at.map_or(&mut self.root, |index| &mut self.nodes[index])
    }

    /// Shows divisors to `is_enough` until it says so.
    fn visit(&self, node: &Node, powers: &[(u32, u32)], is_enough: &mut impl FnMut(usize) -> bool) -> bool {
        if node.number.is_some_and(|number| is_enough(number as usize)) {
            return true;
        }
        for (k, &(variable, exponent)) in powers.iter().enumerate().rev() {
            if node.mask >> (variable % 64) & 1 == 0 {
                continue;
            }
            let edges = &node.edges[node.edges.partition_point(|edge| edge.0 < variable)..];
            for edge in edges.iter().take_while(|edge| edge.0 == variable && edge.1 <= exponent) {
                if self.visit(&self.nodes[edge.2 as usize], &powers[k + 1..], is_enough) {
                    return true;
                }
            }
        }
        false
    }
}

/// The monomials that no other one divides, each once, with what they carry.
pub(super) fn minimal<T>(mut monomials: Vec<(Powers, T)>) -> (Vec<(Powers, T)>, Divisors) {
    monomials.arrange_by_key(|(m, _)| m.degree());
    let mut kept = Divisors::default();
    monomials.retain(|(m, _)| kept.find(m).is_none().then(|| kept.insert(m, 0)).is_some());
    (monomials, kept)
}
