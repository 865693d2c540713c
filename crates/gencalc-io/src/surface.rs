//! What a Cox ring tells about a surface, in text and in JSON.

use exact::Rational;
use gencalc::{Findings, NegativeCurve, Singularity, Surface, Weight, ZariskiDecomposition};
use itertools::Itertools;
use polytope::Cone;
use serde::Serialize;
use serde_json::json;

use crate::json::{self, Inline};
use crate::table::{counted, table};

/// A surface, with the answers to the questions that were asked about it.
#[derive(Clone, Debug)]
pub(crate) struct SurfaceReport {
    pub(crate) surface: Surface,
    /// What was blown up.
    pub(crate) noun: &'static str,
    /// The effective cone and the nef cone.
    pub(crate) cones: Option<[Cone; 2]>,
    /// Classes, each with its decomposition if it is effective.
    pub(crate) decompositions: Vec<(Weight, Option<ZariskiDecomposition>)>,
}

#[derive(Serialize)]
pub(crate) struct Body {
    degree: String,
    index: Option<Inline>,
    log_del_pezzo: bool,
    negative_curves: Vec<Inline>,
    singularities: Vec<Inline>,
    #[serde(skip_serializing_if = "Option::is_none")]
    effective_cone: Option<Vec<Inline>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    nef_cone: Option<Vec<Inline>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    zariski: Vec<Inline>,
}

impl SurfaceReport {
    /// Paragraphs of text.
    pub(crate) fn text(&self) -> Vec<String> {
        let Surface { negative_curves: curves, singularities, degree, index, is_log_del_pezzo, .. } =
            &self.surface;
        let kinds = singularities.iter().map(|singularity| &singularity.kind).join(", ");
        let facts = table([
            ["K^2".to_owned(), degree.to_string()],
            ["singularities".to_owned(), if kinds.is_empty() { "none".to_owned() } else { kinds }],
            ["index".to_owned(), index.as_ref().map_or("none".to_owned(), ToString::to_string)],
            ["log del Pezzo".to_owned(), if *is_log_del_pezzo { "yes" } else { "no" }.to_owned()],
        ]);
        let heading = format!("{} on the blown-up {}", counted(curves.len(), "negative curve"), self.noun);
        let mut parts = vec![facts, format!("{heading}:\n{}", curve_table(curves))];
        for (name, cone) in ["effective", "nef"].iter().zip(self.cones.iter().flatten()) {
            let rays = cone.rays().iter().map(|ray| format!("({})\n", ray.iter().format(","))).join("");
            parts.push(format!("The {name} cone has {}:\n{rays}", counted(cone.rays().len(), "ray")));
        }
        parts.extend(self.decompositions.iter().map(|(class, decomposition)| match decomposition {
            None => format!("The class {class} is not effective.\n"),
            Some(ZariskiDecomposition { positive, negative, .. }) => {
                let fixed = negative.iter().map(|(i, c)| format!(" + {c}*[{}]", curves[*i].name)).join("");
                format!("Zariski decomposition: {class} = ({}){fixed}\n", positive.iter().format(","))
            }
        }));
        parts
    }

    pub(crate) fn json(&self) -> Body {
        let surface = &self.surface;
        let rays = |which: usize| {
            self.cones.as_ref().map(|cones| cones[which].rays().iter().map(|r| json::vector(r)).collect())
        };
        Body {
            degree: surface.degree.to_string(),
            index: surface.index.as_ref().map(json::integer),
            log_del_pezzo: surface.is_log_del_pezzo,
            negative_curves: surface.negative_curves.iter().map(curve).collect(),
            singularities: surface.singularities.iter().map(singularity).collect(),
            effective_cone: rays(0),
            nef_cone: rays(1),
            zariski: self
                .decompositions
                .iter()
                .map(|(class, parts)| decomposition(class, parts.as_ref()))
                .collect(),
        }
    }
}

/// What a search has learnt that did not end.
#[derive(Serialize)]
pub(crate) struct Search {
    complete_up_to_degree: i64,
    finitely_generated: Option<bool>,
    negative_curves: Vec<Inline>,
}

impl Search {
    pub(crate) fn new(partial: &Findings) -> Self {
        Self {
            complete_up_to_degree: partial.degree,
            finitely_generated: partial.is_infinite.then_some(false),
            negative_curves: partial.negative_curves.iter().map(curve).collect(),
        }
    }
}

pub(crate) fn partial_text(Findings { degree, negative_curves: curves, .. }: &Findings) -> String {
    if curves.is_empty() {
        return String::new();
    }
    format!("{} up to degree {degree}:\n{}", counted(curves.len(), "negative curve"), curve_table(curves))
}

fn curve_table(curves: &[NegativeCurve]) -> String {
    let rows = curves.iter().map(|curve| {
        let remark = if curve.contracted { ", contracted" } else { "" };
        [curve.class.to_string(), format!("{}{remark}", curve.square), curve.name.clone()]
    });
    table([["class", "square", "curve"].map(String::from)].into_iter().chain(rows))
}

fn curve(curve: &NegativeCurve) -> Inline {
    #[derive(Serialize)]
    struct Row<'a> {
        name: &'a str,
        class: Inline,
        self_intersection: serde_json::Value,
        contracted: bool,
    }
    let NegativeCurve { ref name, ref class, ref square, self_intersection, contracted, .. } = *curve;
    let self_intersection =
        if square.is_integer() { json!(self_intersection) } else { json!(square.to_string()) };
    json::inline(&Row { name, class: json::vector(class), self_intersection, contracted })
}

fn singularity(singularity: &Singularity) -> Inline {
    json::inline(&json!({"type": singularity.kind.to_string(), "curves": singularity.curves}))
}

fn decomposition(class: &Weight, parts: Option<&ZariskiDecomposition>) -> Inline {
    #[derive(Serialize)]
    struct Row {
        class: Inline,
        positive: Option<Vec<String>>,
        negative: Option<Vec<(usize, String)>>,
    }
    json::inline(&Row {
        class: json::vector(class),
        positive: parts.map(|parts| parts.positive.iter().map(Rational::to_string).collect()),
        negative: parts.map(|parts| parts.negative.iter().map(|(i, c)| (*i, c.to_string())).collect()),
    })
}
