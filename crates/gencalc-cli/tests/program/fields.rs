//! Problems over number fields: the laws that tie them to rational ones, and what is refused.

use fastrand::Rng;
use serde_json::Value;

use crate::{Folder, length};

/// Fields, each with another root of its polynomial where it has one.
const FIELDS: [(&str, &str); 6] = [
    ("w^2+w+1", "w^2"),
    ("w^2-5", "-w"),
    ("2*w^2+3", "-w"),
    ("w^3-3*w+1", "w^2-2"),
    ("w^3-2", "w"),
    ("w^4+1", "w^3"),
];

/// Rational problems in the coordinates X, y, …, where X is A*x + B*y. On a toric base, X is A*x.
const PROBLEMS: [(&str, &str); 10] = [
    (
        "generators",
        r#"weight_cone = [[-1, 1], [1, 1]]
        base = { type = "projective", variables = ["x", "y"] }
        terms = [{ divisor = "X*y", vertices = [[0, "1/2"]] }, { divisor = "X^2+y^2", vertices = [[-1, 1], [1, 1]] }]"#,
    ),
    (
        "generators",
        r#"section_ring = "1/2*P + 1/3*Q"
        base = { type = "curve", variables = ["x", "y"], equations = ["y^2 + y - X^3 + X"] }
        divisors = { P = { point = ["1/A", 0] }, Q = { point = ["(1+B)/A", -1] } }"#,
    ),
    (
        "generators",
        r#"section_ring = "K + 5/2*P"
        base = { type = "curve", variables = ["x", "y"], equations = ["y^2 - (X^2+3)^2*(X+1)"] }
        divisors = { P = ["X", "y-3"] }"#,
    ),
    (
        "generators",
        r#"section_ring = "H + 1/2*L"
        base = { type = "projective", variables = ["x", "y", "z", "u"], equations = ["X*u - y*z"] }
        divisors = { L = ["X", "z"] }"#,
    ),
    (
        "generators",
        r#"weight_cone = [[1], [-1]]
        base = { type = "affine", variables = ["x", "y"], equations = ["X^2 + y^2 - 1"] }
        terms = [{ divisor = ["X", "y-1"], vertices = [[0], ["1/2"]] }]"#,
    ),
    (
        "generators",
        r#"section_ring = "H"
        base = { type = "projective", variables = ["x", "y", "z"], weights = [1, 1, 3], equations = ["z^2 - X^6 - X*y^5"] }"#,
    ),
    (
        "cox",
        r#"base = { type = "blowup", variables = ["x", "y", "z"], blowups = [
          { name = "E1", point = [0, 0, 1] }, { name = "E2", meet = ["E1", "X-y"] }, { name = "E3", point = ["1/A", 0, 0] },
          { name = "E4", point = ["-B/A", 1, 0] }, { name = "E5", point = ["(2-3*B)/A", 3, 1] }] }"#,
    ),
    (
        "cox",
        r#"base = { type = "projective", variables = ["x", "y", "z", "u"], blowups = [
          { name = "E1", ideal = ["X", "z"] }, { name = "E2", ideal = ["y", "u"] }, { name = "E3", ideal = ["X-y", "z-u"] }] }"#,
    ),
    (
        "cox",
        r#"base = { type = "divisorial-fan", torus = ["t"], marked = "all", slices = [
          { over = "X", vertices = ["-1", "-4/5"] }, { over = "y", vertices = ["1/2"] }, { over = "X-y", vertices = ["1/3"] }] }"#,
    ),
    (
        "cox",
        r#"base = { type = "blowup", variables = ["x", "y", "z"], blowups = [
          { name = "E1", point = [0, 0, 1] }, { name = "E2", point = ["1/A", 0, 0] }, { name = "E3", point = ["-B/A", 1, 0] },
          { name = "E4", point = ["(1-B)/A", 1, 1] }, { name = "E5", point = ["(2-3*B)/A", 3, 1] }] }"#,
    ),
];

/// A problem after a change of coordinates.
fn moved(problem: &str, field: &str, [a, b]: [&str; 2]) -> String {
    let text =
        problem.replace('X', "(A*x+B*y)").replace('A', &format!("({a})")).replace('B', &format!("({b})"));
    format!("field = \"{field}\"\n{text}")
}

fn ring(folder: &Folder, verb: &str, problem: &str) -> Value {
    folder.write("problem.toml", problem);
    let series = if problem.contains("affine") { "" } else { "--hilbert-series" };
    let ring = folder.run(&format!("{verb} problem.toml --relations {series} --format json")).json(0);
    folder.write("result.json", ring.to_string());
    folder.run("verify problem.toml result.json --level 2").text();
    ring
}

/// Those of the generators and of the relations, and the Hilbert series.
fn degrees(ring: &Value) -> ([Vec<String>; 2], Value) {
    let degrees = ["generators", "relations"].map(|key| {
        let mut all: Vec<String> =
            ring[key].as_array().unwrap().iter().map(|g| g["degree"].to_string()).collect();
        all.sort();
        all
    });
    (degrees, ring["hilbert_series"].clone())
}

#[test]
fn degrees_depend_on_neither_the_field_nor_the_root_nor_the_coordinates() {
    let (folder, mut rng) = (Folder::with(&[]), Rng::with_seed(1));
    for (index, (verb, problem)) in PROBLEMS.iter().enumerate() {
        let expected = degrees(&ring(&folder, verb, &moved(problem, "w-1", ["1", "0"])));
        for (field, root) in FIELDS.iter().cycle().skip(index).step_by(3).take(2) {
            let change = [(); 2].map(|()| format!("{}*w+{}", rng.i32(1..4), rng.i32(-3..4)));
            let conjugate = change.clone().map(|entry| entry.replace('w', &format!("({root})")));
            for [a, b] in [["1".to_owned(), "0".to_owned()], change, conjugate] {
                let text = moved(problem, field, [&a, &b]);
                let found = ring(&folder, verb, &text);
                assert_eq!(
                    (degrees(&found), found["field"].as_str()),
                    (expected.clone(), Some(*field)),
                    "{text}"
                );
            }
        }
    }
}

/// The Fermat cubic has 27 lines and 81 quadrics, as every smooth cubic does. The twelve points have a symbolic
/// cube that is not in their square (Dumnicki, Szemberg and Tutaj-Gasińska): the product of the nine lines.
#[test]
fn the_special_examples_are_as_known() {
    let folder = Folder::with(&["fermat-surface", "dual-hesse"]);
    let ring = folder.run("cox fermat-surface.toml --relations --hilbert-series --format json").json(0);
    assert_eq!([&ring["generators"], &ring["relations"]].map(length), [27, 81]);
    let ring = folder.run("generators dual-hesse.toml --format json").json(0);
    assert!(ring["generators"].as_array().unwrap().iter().any(|g| g["degree"] == serde_json::json!([9, 3])));
}

/// The point has order 13, which no point over Q has.
#[test]
fn torsion_beyond_that_of_the_rationals_is_found() {
    let folder = Folder::with(&[]);
    let info = |field: &str, b: &str| {
        let base = format!(
            r#"{{ type = "curve", variables = ["x", "y"], equations = ["y^2 + (2w-9)x y + ({b})y = x^3 + ({b})x^2"] }}"#
        );
        let terms = r#"[{ divisor = { point = [0, 0] }, vertices = [[1, 1]] }, { divisor = "Inf", vertices = [[-1, 0]] }]"#;
        folder.write(
            "a.toml",
            format!("field = \"{field}\"\nweight_cone = [[1, 0], [0, 1]]\nbase = {base}\nterms = {terms}"),
        );
        folder.run("info a.toml --format json")
    };
    assert!(
        info("w^2-17", "18w-74").json(0)["rays"].as_array().unwrap().iter().any(|ray| ray["multiple"] == 13)
    );
    assert!(info("w^2-17", "w").stdout.contains("Kamienny"));
    assert_eq!(info("w^4-17", "w").json(3)["p_divisor"], Value::Null);
}

#[test]
fn what_is_no_field_or_no_number_is_refused_at_its_place() {
    let folder = Folder::with(&[]);
    let cases: [(&str, &str, &[&str]); 11] = [
        ("\"w^4+4\"", "1", &["reducible", "w^2-2*w+2", "a.toml:1"]),
        ("\"(w^2+1)^2\"", "1", &["reducible", "w^2+1"]),
        ("\"7\"", "1", &["constant", "a.toml:1"]),
        ("\"w-w\"", "1", &["constant"]),
        ("\"QQ\"", "1", &["defines no field"]),
        ("\"w^2+v\"", "1", &["`v`", "minimal polynomial"]),
        ("[1, 0, 1]", "1", &["minimal polynomial"]),
        ("\"x^2+1\"", "1", &["`x`", "generator"]),
        ("\"w^2+1\"", "\"1/(w^2+1)\"", &["division by zero", "a.toml:2", "w^2+1 = 0"]),
        ("\"w^2+1\"", "\"i\"", &["`i`", "generated by w"]),
        ("\"w^2+1\"", "\"x\"", &["`x`", "a.toml:2"]),
    ];
    for (field, coordinate, words) in cases {
        let base = format!(
            r#"{{ type = "blowup", variables = ["x", "y", "z"], blowups = [{{ name = "E", point = [0, 1, {coordinate}] }}] }}"#
        );
        folder.write("a.toml", format!("field = {field}\nbase = {base}"));
        folder.run("cox a.toml").assert_refused(words);
    }
    let folder = Folder::with(&["dual-hesse"]);
    folder.write("list.toml", "field = \"w^2+1\"\ngenerators = []");
    folder.run("verify dual-hesse.toml list.toml").assert_refused(&["w^2+1", "w^2+w+1", "list.toml:1"]);
}

/// Each problem is refused with a line, and then passes with it and with one word changed.
#[test]
fn a_refusal_for_want_of_a_field_gives_a_line_that_does() {
    let folder = Folder::with(&[]);
    let plane = |centres: &str| {
        format!(r#"base = {{ type = "blowup", variables = ["x", "y", "z"], blowups = [{centres}] }}"#)
    };
    let ring = |kind: &str, variables: &str| {
        format!(
            "section_ring = \"H\"\nbase = {{ type = \"{kind}\", variables = {variables}, equations = [\"#\"] }}"
        )
    };
    let slices = r##"{ over = "#", vertices = ["1/2"] }, { over = "y", vertices = ["-5/2", "-1/2"] }"##;
    let fan = format!(
        r#"base = {{ type = "divisorial-fan", torus = ["t"], marked = "all", slices = [{slices}] }}"#
    );
    let node = "section_ring = \"P\"\ndivisors = { P = { point = [0, 0]# } }\n\
                base = { type = \"curve\", variables = [\"x\", \"y\"], equations = [\"y^2+2x^2-x^3\"] }";
    let cases = [
        (
            plane("{ name = \"E\", point = [0, 0, 1] }, { name = \"F\", meet = [\"E\", \"#\"] }"),
            "x^2+y^2",
            "w^2+1",
            "x-w*y",
        ),
        (plane("{ name = \"E\", ideal = [\"z\", \"#\"] }"), "x^3-2y^3", "w^3-2", "x-w*y"),
        (ring("projective", r#"["x", "y", "z"]"#), "x^2+x*y+y^2", "w^2+w+1", "x-w*y"),
        (ring("projective", r#"["x", "y", "z", "u"]"#), "(x^2+y*u)^2-8z^2u^2", "w^2-2", "x^2+y*u-2w*z*u+z^2"),
        (ring("curve", r#"["x", "y"]"#), "(y^2-x^3)^2+5", "w^2+5", "y^2-x^3-w"),
        (node.to_owned(), "", "w^2+2", ", zero_of = \"y/x-w\""),
        (fan.clone(), "x^2+3y^2", "w^2+w+1", "x^2+3y^2"),
        (fan, "x^4+y^4", "w^4+1", "x^4+y^4"),
    ];
    for (problem, before, field, after) in cases {
        let (verb, line) =
            (if problem.starts_with("base") { "cox" } else { "generators" }, format!("field = \"{field}\""));
        folder.write("a.toml", problem.replace('#', before));
        folder.run(&format!("{verb} a.toml")).assert_refused(&[&line]);
        folder.write("a.toml", format!("{line}\n{}", problem.replace('#', after)));
        folder.run(&format!("{verb} a.toml")).text();
    }
    // A singular variety that stays in one piece needs no field.
    folder.write("a.toml", ring("projective", r#"["x", "y", "z"]"#).replace('#', "z*(x^2+y^2)-x^3"));
    assert!(!folder.run("generators a.toml").stderr.contains("field ="));
}

#[test]
fn written_problems_and_exports_carry_the_field() {
    let folder = Folder::with(&["dual-hesse"]);
    folder.write("plane.toml", moved(PROBLEMS[6].1, "ζ^2+1", ["ζ", "1"]));
    folder.write("ring.toml", "field = \"w^2+1\"\nvariables = [\"a\", \"b\", \"c\"]\nweights = [6, 10, 15]\nequations = [\"a^5+w*b^3+c^2\"]");
    for (command, count) in [("downgrade ring.toml", 3), ("generators dual-hesse.toml --emit-pdivisor", 10)] {
        folder.write("written.toml", folder.run(command).text());
        assert_eq!(length(&folder.run("generators written.toml --format json").json(0)["generators"]), count);
    }
    folder.write("written.toml", folder.run("cox plane.toml --emit-pdivisor").text());
    folder.run("info written.toml").text();
    for (format, words) in [
        ("sage", "NumberField(zetaVar^2+1, 'zetaVar')"),
        ("oscar", "number_field(zetaVar^2+1, :zetaVar)"),
        ("magma", "groundField<zetaVar> := NumberField(zetaVar^2+1);"),
        ("latex", "{\\zeta}^{2}+1 = 0"),
    ] {
        let script = folder.run(&format!("cox plane.toml --relations --format {format}")).text();
        assert!(script.contains(words) && script.is_ascii(), "{script}");
    }
}

/// For the peers: problems over a quadratic and a cubic field, with the dimensions of their rings.
pub(crate) fn for_peers(folder: &Folder) -> Vec<(String, usize)> {
    let mut commands: Vec<(String, usize)> = Vec::new();
    for (k, (field, change)) in
        [("w^2+w+1", ["w", "1"]), ("2*ζ^3-ζ-3", ["ζ+1", "ζ^2"])].into_iter().enumerate()
    {
        for (index, flags, dimension) in [(1, "", 2), (6, "", 8), (6, "--contract E1", 7), (8, "", 3)] {
            folder.write(&format!("field-{k}-{index}.toml"), moved(PROBLEMS[index].1, field, change));
            commands.push((format!("{} field-{k}-{index}.toml {flags}", PROBLEMS[index].0), dimension));
        }
    }
    commands
}
