//! Several texts, their names, and the places of their errors.

use serde_json::json;

use super::{answer, run};

#[test]
fn texts_share_their_constants_and_variables() {
    let texts = ["arrange", "-e", "a = 2", "-e", "v = a", "-e", "u = a + 1"];
    let crossing = |flags: &[&str]| {
        let vertex = answer(&[&texts[..], flags].concat(), "")["vertices"][0].take();
        json!([vertex["x"], vertex["y"]])
    };
    assert_eq!(crossing(&[]), json!([3.0, 2.0]));
    assert_eq!(crossing(&["--variables", "v,u"]), json!([2.0, 3.0]));
}

#[test]
fn errors_and_warnings_point_into_their_own_text() {
    let (status, _, errors) = run(&["arrange", "-", "-e", "x +", "-e", "y"], "x\r\ny\n\n");
    assert!(status == 2 && errors.starts_with("-e#1:1:3: nothing follows"), "{errors}");
    let (status, _, errors) = run(&["arrange", "-e", "y", "-e", "\ny = t^2"], "");
    assert!(status == 0 && errors.starts_with("-e#2:2:5: warning: `t`"), "{errors}");
    let (status, _, errors) =
        run(&["arrange", "-", "-e", "y", "-e", "(t, t^2)", "--method", "jacobi"], "<svg><circle r='1'/></svg>");
    assert!(status == 2 && errors.starts_with("-e#2:1:2: "), "{errors}");
}

#[test]
fn roots_takes_any_letter_and_algebraic_numbers() {
    let roots = answer(&["roots", "-e", "t^2 - 2 sqrt(2) t + 2"], "");
    assert_eq!(roots["roots"], json!([{"value": 2f64.sqrt(), "multiplicity": 2}]));
}

#[test]
fn reports_use_the_names_of_the_variables() {
    let (_, report, _) = run(&["arrange", "-e", "v = u^2", "-e", "v = 2", "--exact"], "");
    assert!(report.contains("the coordinates are (u, v)") && report.contains("v = 2"), "{report}");
    assert!(run(&["roots", "-e", "t^3 - 8", "--exact"], "").1.contains("t = 2"));
}
