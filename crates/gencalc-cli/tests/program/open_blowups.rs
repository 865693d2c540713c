//! Blow-ups of toric varieties that are not complete.

use serde_json::{Value, json};

use crate::blowups::{blown_up, space, weighted};
use crate::{Folder, length};

fn affine(dimension: usize) -> Value {
    let mut base = space(dimension - 1);
    base["type"] = json!("affine");
    base
}

/// The affine line with the coordinate t, times the projective line.
fn ruled() -> Value {
    json!({"type": "toric", "variables": ["t", "x", "y"], "rays": [[1, 0], [0, 1], [0, -1]], "cones": [["t", "x"], ["t", "y"]]})
}

fn counts(ring: &Value) -> (usize, usize) {
    (length(&ring["generators"]), length(&ring["relations"]))
}

/// Each ring is then checked against the ideals of low orders, and must fail without a generator.
#[test]
fn rings_with_a_known_presentation() {
    let folder = Folder::with(&[]);
    let quotient =
        json!({"type": "toric", "variables": ["x", "y"], "rays": [[1, 0], [1, 3]], "cones": [["x", "y"]]});
    let cusp =
        json!([[0, 0], {"meet": ["E1", "y^2-x^3"]}, {"meet": ["E2", "E1"]}, {"meet": ["E3", "y^2-x^3"]}]);
    let cases = [
        // Invariant centres give a toric variety.
        (affine(3), json!([{"ideal": ["x", "y"]}, {"ideal": ["x", "z"]}, {"ideal": ["y", "z"]}]), (6, 0)),
        // Each point has xᵢeᵢ + aᵢ = x and yᵢeᵢ + bᵢ = y.
        (affine(2), json!([[0, 0], [1, 2], [3, 1], [4, 7]]), (12, 6)),
        (affine(2), cusp, (7, 1)),
        (affine(3), json!([{"ideal": ["y^2-x^3-x-1", "z"]}]), (5, 1)),
        // A torus acts with complexity one, and four orbits are special.
        (ruled(), json!([[0, 1, 1], [0, 1, 2], [0, 1, 3], [0, 1, 4]]), (9, 2)),
        // The point is an orbit of three points of the plane, which two curves cut out; one of them gives x.
        (quotient, json!([[1, 1]]), (4, 1)),
    ];
    for (base, centres, expected) in cases {
        let problem = blown_up(base, &centres);
        let mut ring = folder.solve(&problem, "cox --relations", 0);
        assert_eq!(counts(&ring), expected, "{centres}");
        ring["relations"] = Value::Null;
        folder.write("ring.json", ring.to_string());
        assert_eq!(folder.solve(&problem, "verify ring.json", 0)["generates"], true);
        ring["generators"].as_array_mut().unwrap().pop();
        folder.write("ring.json", ring.to_string());
        assert_eq!(folder.solve(&problem, "verify ring.json", 1)["generates"], false);
    }
}

/// A line bundle on the plane, blown up in fibres or in points of its zero section, has one more generator than the del Pezzo surface.
#[test]
fn lines_through_a_point_are_points_of_the_plane() {
    let folder = Folder::with(&[]);
    let points = [[1, 0, 0], [1, 1, 1], [1, 2, 5], [1, -3, 7], [1, 4, -2]];
    let lines = points.map(|[_, y, z]| json!({"ideal": [format!("y-({y})*x"), format!("z-({z})*x")]}));
    let cone = blown_up(affine(3), &[json!([0, 0, 0])].into_iter().chain(lines).collect());
    assert_eq!(counts(&folder.solve(&cone, "cox --relations", 0)), (17, 20));
    let bundle = blown_up(
        weighted(json!([1, 1, 1, -1])),
        &points.iter().map(|[x, y, z]| json!([x, y, z, 0])).collect(),
    );
    assert_eq!(length(&folder.solve(&bundle, "cox", 0)["generators"]), 17);
    assert_eq!(folder.solve(&cone, "cox --max-degree 1", 3)["complete"], false);
}

#[test]
fn divisors_on_these_bases() {
    let folder = Folder::with(&[]);
    // The symbolic square of the ideal of three axes has xyz too.
    let mut axes =
        blown_up(affine(3), &json!([{"ideal": ["x", "y"]}, {"ideal": ["x", "z"]}, {"ideal": ["y", "z"]}]));
    axes["section_ring"] = json!("-E1 - E2 - E3");
    let ring = folder.solve(&axes, "generators", 0);
    assert_eq!(length(&ring["generators"]), 7);
    folder.write("ring.json", ring.to_string());
    assert_eq!(folder.solve(&axes, "verify ring.json", 0)["generates"], true);
    // A point by its ideal is blown up by other code than a point by its coordinates.
    let [first, second] = [json!([1, 2]), json!({"ideal": ["x-1", "y-2"]})].map(|point| {
        let mut problem = blown_up(affine(2), &json!([point, {"meet": ["E1", "y-2"]}, [0, 0]]));
        problem["section_ring"] = json!(["-1/2*E2 - E3", "1/3*E1"]);
        let ring = folder.solve(&problem, "generators", 0);
        ring["generators"].as_array().unwrap().iter().map(|g| g["degree"].clone()).collect::<Vec<_>>()
    });
    assert_eq!(first, second);
    // The fibre through three points needs a divisor of degree three.
    let mut problem = blown_up(ruled(), &json!([[0, 1, 1], [0, 1, 2], [0, 1, 3]]));
    let term = |divisor: &str, c: i64| json!({"divisor": divisor, "vertices": [[c]]});
    problem["weight_cone"] = json!([[1]]);
    problem["terms"] = json!([term("x", 3), term("E1", -1), term("E2", -1), term("E3", -1)]);
    assert_eq!(length(&folder.solve(&problem, "generators", 0)["generators"]), 5);
    problem["terms"][0] = term("x", 2);
    folder.write("problem.json", problem.to_string());
    folder.run("generators problem.json").assert_refused(&["not semiample"]);
}

#[test]
fn centres_must_be_smooth_and_irreducible_here_too() {
    let folder = Folder::with(&[]);
    let cases = [
        (affine(3), json!([{"ideal": ["x^2-2", "z"]}]), "several components"),
        (affine(4), json!([{"ideal": ["(x^2+y^2+z^2-1)*(x^2+y^2+z^2-2)", "w"]}]), "several components"),
        (affine(3), json!([{"ideal": ["x*z", "y*z", "x*(x-1)", "y"]}]), "several components"),
        (affine(3), json!([{"ideal": ["y^2-x^3", "z"]}]), "must be smooth"),
        (ruled(), json!([[1, 0, 0]]), "x = y = 0"),
    ];
    for (base, centres, word) in cases {
        folder.write("problem.json", blown_up(base, &centres).to_string());
        folder.run("cox problem.json").assert_refused(&[word]);
    }
}

#[test]
fn a_number_for_a_divisor_gets_the_name_of_its_blow_up() {
    let (folder, mut problem) = (Folder::with(&[]), blown_up(affine(2), &json!([[0, 0]])));
    problem["weight_cone"] = json!([[1]]);
    problem["terms"] = json!([{"divisor": "1", "vertices": [[1]]}]);
    folder.write("problem.json", problem.to_string());
    assert!(folder.run("info problem.json").stderr.contains("write \"E1\""));
}
