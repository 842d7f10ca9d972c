//! The command line, as a user meets it.

#[path = "cli/files.rs"]
mod files;
#[path = "cli/input.rs"]
mod input;

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_zeroset"));
    command.args(arguments).current_dir(env!("CARGO_MANIFEST_DIR"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// The exit status, standard output and standard error.
fn run(arguments: &[&str], input: &str) -> (i32, String, String) {
    let mut child = command(arguments).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn answer(arguments: &[&str], input: &str) -> Value {
    let (status, output, errors) = run(&[arguments, &["--json"]].concat(), input);
    assert_eq!((status, errors.as_str()), (0, ""));
    serde_json::from_str(&output).unwrap()
}

#[test]
fn each_subcommand_answers_in_json() {
    let arrangement = answer(&["arrange", "examples/data/trott.txt"], "");
    assert_eq!((&arrangement["format"], &arrangement["summary"]["degrees"]), (&json!(1), &json!({"4": 8})));
    let roots = answer(&["roots", "-"], "x^3 = 4x^2");
    assert_eq!(roots["roots"], json!([{"value": 0.0, "multiplicity": 2}, {"value": 4.0, "multiplicity": 1}]));
    let sphere = answer(&["surface", "-e", "x^2 + y^2 + z^2 = 1"], "");
    assert_eq!(sphere["summary"]["projection"], json!({"vertices": 0, "edges": 1, "faces": 2}));
    assert_eq!(
        Vec::from_iter((0..3).map(|cell| sphere["cells"][cell]["boundary"].clone())),
        [json!([]), json!([0]), json!([0])]
    );
}

#[test]
fn solve_lists_intervals_points_and_components() {
    let report = |arguments: &[&str]| run(&[&["solve"], arguments].concat(), "").1;
    assert!(report(&["-e", "x^2 (x - 1) >= 0 and x != 2"]).ends_with("\n\n0\n[1, 2)\n(2, inf)\n"));
    assert_eq!(
        report(&["-e", "x^2 = 2", "-e", "y = x > 0", "--digits", "3"]),
        "1 point in the plane\n\npoint (1.414, 1.414)\n"
    );
    let bead = answer(&["solve", "-"], "x^2 + y^2 + z^2 <= 9\nx^2 + y^2 >= 1");
    assert_eq!((&bead["summary"]["betti"], &bead["components"][0]["dimension"]), (&json!([1, 1, 0]), &json!(3)));
    let (status, output, errors) = run(&["solve", "-e", "x > 0", "--svg", "-"], "");
    assert!(status == 2 && output.is_empty() && errors.contains("--variables x,y"), "{errors}");
}

#[test]
fn the_report_names_the_kind_of_each_point() {
    let (_, report, _) = run(&["arrange", "examples/data/tour.txt"], "");
    for kind in ["crossing", "tangency of order 2", "singular", "isolated"] {
        assert!(report.contains(kind), "{kind}: {report}");
    }
}

#[test]
fn threads_and_filters_do_not_change_the_output() {
    for job in [["arrange", "examples/data/shapes.txt"], ["surface", "examples/data/roman.txt"]] {
        let with = |flags: [&str; 2]| answer(&[job, flags].concat(), "");
        assert_eq!(with(["--threads", "1"]), with(["--threads", "3"]));
        assert_eq!(with(["--filter", "none"])["summary"], with(["--filter", "ball"])["summary"]);
    }
}

#[test]
fn bad_input_names_its_place_and_prints_nothing() {
    for (verb, input, place) in [
        ("arrange", "x\ny = sin(x)", ":2:5: "),
        ("roots", "x + y", ":1:5: "),
        ("surface", "x + w", ":1:5: "),
        ("surface", "z - z", ":1:"),
    ] {
        let (status, output, errors) = run(&[verb, "-"], input);
        assert!(status == 2 && output.is_empty() && errors.contains(place), "{errors}");
    }
    assert_eq!(run(&["arrange", "no-such-file.txt"], "").0, 2);
}

#[test]
fn a_file_without_curves_gets_a_warning() {
    let (status, _, errors) = run(&["arrange", "-"], "# nothing\n");
    assert!(status == 0 && errors.contains("there is no curve"), "{errors}");
}

#[test]
fn a_timeout_leaves_files_as_they_were() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("kept.obj");
    std::fs::write(&path, "kept").unwrap();
    let (status, output, _) =
        run(&["surface", "examples/data/roman.txt", "--timeout", "0", "--mesh", path.to_str().unwrap()], "");
    assert_eq!((status, output.as_str(), std::fs::read_to_string(&path).unwrap().as_str()), (3, "", "kept"));
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = command(&["arrange", "-"]).spawn().unwrap();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"x^2 + y^2 = 1").unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn names_stay_text() {
    let drawing = r#"<svg><circle id="&lt;script&gt;&quot;" r="1"/></svg>"#;
    assert_eq!(answer(&["arrange", "-"], drawing)["curves"][0]["name"], "<script>\"");
    let (_, picture, _) = run(&["arrange", "-", "--svg", "-", "--legend", "--axes", "--faces"], drawing);
    let picture = roxmltree::Document::parse(&picture).unwrap();
    assert!(picture.descendants().any(|node| node.is_text() && node.text() == Some("<script>\"")));
}

#[test]
fn drawings_are_read_with_their_transforms() {
    let drawing = r#"<svg><g transform="translate(1 2) scale(2)"><path d="M0 0h1M.5-1v2"/></g></svg>"#;
    let arrangement = answer(&["arrange", "-"], drawing);
    let crossing = arrangement["vertices"].as_array().unwrap().iter().find(|vertex| vertex["degree"] == 4).unwrap();
    assert_eq!((&crossing["x"], &crossing["y"]), (&json!(2.0), &json!(2.0)));
}

#[test]
fn boolean_takes_one_input_of_either_format() {
    let tie = r#"{"type": "Polygon", "coordinates": [[[0, 0], [3, 1], [3, 0], [0, 0.5], [0, 0]]]}"#;
    let (_, valid, _) = run(&["boolean", "union", "-", "--digits", "2"], tie);
    assert!(valid.contains("[[[[0,0],[1,0.33],[0,0.5],[0,0]]],[[[1,0.33],[3,0],[3,1],[1,0.33]]]]"), "{valid}");
    assert_eq!(answer(&["arrange", "-"], &valid)["summary"]["faces"], 3);
    let (_, drawing, _) = run(&["boolean", "union", "-", "--curves"], r#"<svg><path d="M0 0H4Q2 4 0 0"/></svg>"#);
    assert!(drawing.contains(r#"d="M0 0 4 0Q2 4 0 0Z""#), "{drawing}");
}

#[test]
fn boolean_results_read_back() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("disc.svg");
    std::fs::write(&path, r#"<svg><circle cx="2" cy="2" r="1"/></svg>"#).unwrap();
    for (operation, loops) in [("union", 1), ("intersection", 1), ("difference", 2), ("xor", 2)] {
        let (_, result, _) =
            run(&["boolean", operation, "-", path.to_str().unwrap()], r#"<svg><rect width="4" height="4"/></svg>"#);
        assert_eq!(answer(&["arrange", "-"], &result)["summary"]["components"], loops, "{operation}");
    }
}

#[test]
fn a_mesh_lists_bare_curves() {
    let (_, mesh, _) = run(
        &["surface", "-e", "x^2 + y^2", "--mesh", "-", "--resolution", "1", "--box", "-1", "1", "-1", "1", "0", "2"],
        "",
    );
    assert_eq!(mesh, "v 0.0 0.0 0.0\nv 0.0 0.0 1.0\nv 0.0 0.0 2.0\nl 1 2\nl 2 3\n");
}
