//! The singular points of a contraction, read off the dual graph of their minimal resolutions.

use std::fmt;

use alg_var::Class;
use exact::prelude::*;
use exact::{Arrange, Integer, Rational, vector};
use petgraph::graph::{NodeIndex, UnGraph};
use petgraph::visit::Dfs;

use crate::lattice::Pairing;

/// The kind of a normal surface singularity.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SingularityType {
    /// A rational double point: the letter A, D or E, and the number of curves.
    DoublePoint(char, usize),
    /// The cyclic quotient 1/n(1, q), with the smaller of the two possible q.
    Cyclic(Integer, Integer),
    /// Another quotient singularity, with the determinants of the three branches of its graph.
    Quotient([Integer; 3]),
    /// Not log terminal.
    NotLogTerminal,
}

impl fmt::Display for SingularityType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&match self {
            Self::DoublePoint(letter, count) => format!("{letter}{count}"),
            Self::Cyclic(n, q) => format!("1/{n}(1,{q})"),
            Self::Quotient([a, b, c]) => format!("quotient({a},{b},{c})"),
            Self::NotLogTerminal => "not log terminal".to_owned(),
        })
    }
}

/// A singular point of a contracted surface.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Singularity {
    /// Its kind.
    pub kind: SingularityType,
    /// The curves of its minimal resolution, as indices of the surface's negative curves. Those
    /// that resolve a singular point of a toric base are not listed.
    pub curves: Vec<usize>,
    /// If it is log terminal, the least multiple of K that is Cartier there.
    pub index: Option<Integer>,
}

/// A curve of a smooth surface, with its index if it has one.
type Node = (Option<usize>, Class);

/// The singular points that come from contracting some curves.
pub(crate) fn singularities(
    pairing: &Pairing,
    mut curves: Vec<Node>,
    mut canonical: Class,
) -> Vec<Singularity> {
    let dot = |a: &Class, b: &Class| pairing.scaled(a, b) as i64;
    // Blowing down (-1)-curves leaves the minimal resolution, in terms of pulled back classes.
    while let Some(k) = curves.iter().position(|(_, c)| dot(c, c) == -1 && dot(&canonical, c) == -1) {
        let (_, line) = curves.remove(k);
        canonical = &canonical - &line;
        curves.iter_mut().for_each(|(_, c)| *c = &*c + &(&line * dot(c, &line)));
    }
    let mut graph: UnGraph<Node, ()> = UnGraph::default();
    for curve in curves {
        let met: Vec<NodeIndex> = graph.node_indices().filter(|&n| dot(&graph[n].1, &curve.1) > 0).collect();
        let node = graph.add_node(curve);
        for other in met {
            graph.add_edge(node, other, ());
        }
    }
    let mut components = petgraph::algo::kosaraju_scc(&graph);
    components.iter_mut().for_each(|nodes| nodes.arrange());
    components.arrange();
    components.iter().map(|nodes| classify(pairing, &graph, nodes, &canonical)).collect()
}

fn classify(
    pairing: &Pairing,
    graph: &UnGraph<Node, ()>,
    nodes: &[NodeIndex],
    canonical: &Class,
) -> Singularity {
    let classes = |nodes: &[NodeIndex]| -> Vec<&Class> { nodes.iter().map(|&n| &graph[n].1).collect() };
    let determinant = |nodes: &[NodeIndex]| pairing.gram(&classes(nodes)).determinant();
    let curves = nodes.iter().filter_map(|&n| graph[n].0).collect();
    let degrees: Vec<Rational> = classes(nodes).iter().map(|c| pairing.dot(canonical, c)).collect();
    // K + Σ aᵢCᵢ is orthogonal to the curves. If all aᵢ < 1, they are a tree of smooth rational curves.
    let coefficients = pairing.gram(&classes(nodes)).solve(&degrees).unwrap_or_default();
    if coefficients.iter().any(|a| *a >= Rational::one()) {
        return Singularity { kind: SingularityType::NotLogTerminal, curves, index: None };
    }
    let index = vector::clear_denominators(&coefficients).1;
    let branch = |start: NodeIndex, avoided: NodeIndex| {
        let mut walk = Dfs::new(graph, start);
        walk.discovered.insert(avoided.index());
        determinant(&std::iter::from_fn(|| walk.next(graph)).collect::<Vec<NodeIndex>>())
    };
    let kind = match nodes.iter().find(|&&n| graph.neighbors(n).count() == 3) {
        None if index.is_one() => SingularityType::DoublePoint('A', nodes.len()),
        None => {
            let without = |end: &NodeIndex| {
                determinant(&nodes.iter().copied().filter(|n| n != end).collect::<Vec<NodeIndex>>())
            };
            let ends = nodes.iter().filter(|&&n| graph.neighbors(n).count() < 2);
            SingularityType::Cyclic(determinant(nodes), ends.map(without).min().unwrap_or_default())
        }
        Some(&centre) => {
            let mut branches = itertools::sorted(graph.neighbors(centre).map(|n| branch(n, centre)));
            let branches: [Integer; 3] = std::array::from_fn(|_| branches.next().unwrap_or_default());
            match (index.is_one(), branches[1] == 2.into()) {
                (true, is_dihedral) => {
                    SingularityType::DoublePoint(if is_dihedral { 'D' } else { 'E' }, nodes.len())
                }
                (false, _) => SingularityType::Quotient(branches),
            }
        }
    };
    Singularity { kind, curves, index: Some(index) }
}
