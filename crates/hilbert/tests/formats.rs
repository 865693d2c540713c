//! The readers, on small files whose answers can be checked by eye.

use exact::Control;
use hilbert::formats::four_ti_two::{self, Project};
use hilbert::formats::normaliz;

/// The `.gen` file on one line.
fn answer(text: &str) -> String {
    let input = normaliz::read(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    let file = input.gen_file(&input.system.solve(&Control::new()).unwrap());
    file.lines().skip(2).collect::<Vec<_>>().join(", ")
}

/// Spellings of the cone on (1, 0) and (1, 2).
const SPELLINGS: [&str; 12] = [
    "amb_space 2 cone 2 1 0 1 2",
    "2 2 1 0 1 2 integral_closure 1 2 1 0 grading",
    "/* a */ amb_space 2 /* b */ cone 2 1/3 0 /* c */ .5 1e0 grading unit_vector 1",
    "amb_space auto cone [[1,0]; [1 2]] grading [1, 0]",
    "amb_space auto cone transpose [[1, 1, 1], [0, 1, 2]]",
    "amb_space 2 cone transpose 3 1 1 1 0 1 2",
    "amb_space 2 cone 2 sparse 1:1; 1..2 : 1 2:2;",
    "amb_space 2 inequalities 1 2 −1 signs 0 1",
    "amb_space 2 inequalities 1 2 -1 nonnegative total_degree",
    "amb_space 2 constraints 2 0 1 >= 0 -2 1 <= 0",
    "amb_space 2 constraints 2 symbolic x[2]>=0; 3x[1] + 1 >= 1+x[2]+ 1*x[1];",
    "amb_space 2 cone unit_matrix inequalities 1 1 -1/2",
];

const MEANINGS: [(&str, &str); 16] = [
    ("amb_space 2 equations 1 2 -3", "3 2"),
    ("amb_space 2 equations 1 1 1", ""),
    ("amb_space 2 equations 1 1 1 inequalities 1 1 0", "1 -1"),
    ("amb_space 2 congruences 1 1 1 2", "0 2, 1 1, 2 0"),
    ("amb_space 2 polytope 2 1/2 2", "1 1, 1 2, 2 1"),
    ("amb_space 3 rees_algebra 1 2 0", "0 1 0, 1 0 0, 2 0 1"),
    ("amb_space 2 cone_and_lattice 2 2 0 0 2", "0 2, 2 0"),
    ("amb_space 2 saturation 1 2 2 offset 1 0", "1 1 0, 1 0 1"),
    ("amb_space 2 offset 1 1", "1 1 1"),
    ("amb_space 1 vertices 2 -1 2 5 2", "0 1, 1 1, 2 1"),
    ("amb_space 1 cone 1 -1 vertices 0", "-1 0, 0 1"),
    ("amb_space 1 constraints 2 1 > 2 1 ~ 1 (4)", "4 0, 5 1"),
    ("amb_space 2 strict_signs 1 -1", "0 -1 0, 1 0 0, 1 -1 1"),
    ("amb_space 2 hom_constraints 1 2 = 3", "3 2"),
    ("amb_space 2 inequalities 1 1 0 dehomogenization 0 1", "1 0, 0 1"),
    ("amb_space 2 subspace 1 1 1 cone 1 0 1", "0 1"),
];

#[test]
fn all_spellings_give_the_same_cone() {
    for text in SPELLINGS {
        assert_eq!(answer(text), "1 0, 1 1, 1 2", "{text}");
    }
}

#[test]
fn input_types_have_their_meanings_and_defaults() {
    for (text, expected) in MEANINGS {
        assert_eq!(answer(text), expected, "{text}");
    }
}

#[test]
fn other_goals_get_one_warning() {
    let input =
        normaliz::read("amb_space 1 cone 1 1 HilbertBasis Volume expansion_degree 3 FVector").unwrap();
    let messages: Vec<_> = input.warnings.iter().map(ToString::to_string).collect();
    assert_eq!(messages, ["only the Hilbert basis is computed; ignoring Volume, expansion_degree, FVector"]);
}

#[test]
fn open_facets_lose_their_points() {
    assert_eq!(answer("amb_space 2 cone 2 1 0 0 1 open_facets 1 0"), "0 1 0, 1 0 0, 1 0 1");
    assert_eq!(answer("amb_space 2 cone 2 1 0 1 2 open_facets 1 1"), "1 0 0, 1 1 0, 1 2 0, 1 1 1");
    assert_eq!(answer("amb_space 2 open_facets 1 1 cone 1 2 2 vertices 1 1 1 2"), "1 1 0, 1 1 1");
}

#[test]
fn errors_name_the_cause_and_the_place() {
    for (text, place, cause) in [
        ("amb_space 2000000000", "2000000000", "between 0 and 2000"),
        ("amb_space 2000 cone 16000000 sparse", "", "more than"),
        ("amb_space 2 cone 2 1 0 1 grading 1 0", "grading", "row 2 of 2, entry 2 of 2"),
        ("amb_space 2 cone 1 1 0 7 2", "7", "number of rows"),
        ("amb_space 2 cone 1 1,5 0", ",5", "expected a number"),
        ("amb_space 2 inequalites 1 1 0", "inequalites", "did you mean `inequalities`"),
        ("amb_space 2 cone 1 1 0 Nonnegative", "Nonnegative", "did you mean `nonnegative`"),
        ("amb_space 2 lattice_ideal 1 1 -1", "lattice_ideal", "not supported"),
        ("amb_space 2 rational_lattice 1 1/2 0", "rational_lattice", "common denominator"),
        ("amb_space 2 monoid 1 1 0 signs 1 1", "signs", "earlier `monoid`"),
        ("amb_space 2 cone 2 1 0 2 0 open_facets 1 0", "open_facets", "independent"),
        ("amb_space 1 vertices 2 0 1 1 1 open_facets 1", "open_facets", "one vertex"),
        ("amb_space 1 cone 1 1 open_facets 2", "open_facets", "0 and 1"),
        ("amb_space 2 lattice 1 1/2 0", "lattice", "integers only"),
        ("amb_space 2 cone 1 1 0 polytope 1 1", "polytope", "earlier `cone`"),
        ("amb_space 2 congruences 1 1 1 0", "congruences", "modulus 0"),
        ("amb_space 2 cone [[1 0] [1]]", "[1]", "2 entries, not 1"),
        ("amb_space 2 constraints 1 symbolic x[3] = 0;", "3", "between 1 and 2"),
        ("amb_space 2 /* cone", "/*", "never closed"),
    ] {
        let error = normaliz::read(text).unwrap_err();
        assert!(error.message.contains(cause), "{text}: {error}");
        assert_eq!(&text[error.span], place, "{text}");
    }
}

#[test]
fn projects_of_4ti2_take_signs_and_lattices() {
    let solve = |project: Project| project.system().solve(&Control::new()).unwrap();
    let free = solve(Project::from_mat("1 3\n1 1 -2\n").unwrap().with_sign("1 3\n0 0 1\n").unwrap());
    assert_eq!(four_ti_two::hil_file(&free), "1 3\n0 2 1\n");
    assert_eq!(four_ti_two::zfree_file(&free), "1 3\n1 -1 0\n");
    let lattice = Project::from_lat("2 3\n1 1 0\n0 2 -2\n").unwrap();
    assert_eq!(four_ti_two::hil_file(&solve(lattice.clone())), "2 3\n1 1 0\n2 0 2\n");
    assert!(lattice.clone().with_rel("1 2 < <").is_err() && lattice.with_sign("1 3 1 2 1").is_err());
    assert!(Project::from_mat("1 2 1 2 3").is_err());
}

#[test]
fn a_written_project_reads_back() {
    let system =
        normaliz::read("amb_space 3 equations 1 1 2 -3 inequalities 3 1 0 0 0 -2 0 1 1 1").unwrap().system;
    let files = Project::from_system(&system).unwrap().files();
    let project = Project::from_mat(&files[0].1)
        .unwrap()
        .with_sign(&files[1].1)
        .unwrap()
        .with_rel(&files[2].1)
        .unwrap();
    assert_eq!(project.system().solve(&Control::new()), system.solve(&Control::new()));
}

#[test]
fn mutated_files_are_solved_or_refused_at_a_valid_place() {
    let seeds: Vec<&str> =
        SPELLINGS.into_iter().chain(MEANINGS.map(|(text, _)| text)).chain(["1 2 1 -1"]).collect();
    let words: Vec<&str> =
        seeds.iter().flat_map(|text| text.split(' ')).chain(["é", "/*", "1/0", "-", ""]).collect();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut solved = 0;
    for _ in 0..30_000 {
        let mut text: Vec<&str> = seeds[rng.usize(..seeds.len())].split(' ').collect();
        for _ in 0..rng.usize(1..3) {
            let place = rng.usize(..text.len());
            text.splice(place..place + rng.usize(0..2), [words[rng.usize(..words.len())]]);
        }
        let mut text: Vec<char> = text.join(" ").chars().collect();
        if rng.u8(..4) == 0 {
            text.remove(rng.usize(..text.len()));
        }
        let text: String = text.into_iter().collect();
        let project = Project::from_mat(&text).and_then(|project| project.with_sign(&text));
        for result in
            [normaliz::read(&text).map(|input| input.system), project.map(|project| project.system())]
        {
            match result {
                Ok(system) => solved += usize::from(system.solve(&Control::new()).is_ok()),
                Err(error) => assert!(text.get(error.span).is_some(), "{text}"),
            }
        }
    }
    assert!(solved > 500);
}
