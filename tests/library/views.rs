//! The default view of a picture, and its marks.

use zeroset::Control;
use zeroset::analysis::Method;
use zeroset::family::Curve;
use zeroset::io::{Arranged, Picture};
use zeroset::number::{Point2, Rect};

const FREE: &Control = &Control::new();

fn drawn(lines: &[&str], picture: &Picture, method: Method) -> (Rect, String) {
    let arranged = <Arranged>::new(lines.iter().map(|line| line.parse::<Curve>().unwrap()), method, FREE).unwrap();
    let export = arranged.export().unwrap();
    (export.view(picture, FREE).unwrap(), export.svg(picture, FREE).unwrap())
}

fn default(lines: &[&str]) -> (Rect, String) {
    drawn(lines, &Picture::default(), Method::Auto)
}

#[test]
fn a_view_holds_what_gives_a_curve_its_shape_and_little_more() {
    // The curves, the points to show, and the greatest width.
    type Case<'a> = (&'a [&'a str], &'a [[f64; 2]], f64);
    let cases: [Case<'_>; 18] = [
        (&["y = (x-50)^2 + 100"], &[[50.0, 100.0], [51.0, 101.0]], 20.0),
        (&["y = x^4 - 10x^2 + 9"], &[[-3.0, 0.0], [3.0, 0.0], [0.0, 9.0], [2.236, -16.0]], 12.0),
        (&["y^2 = x^3 + 497x + 1768"], &[[-3.47, 0.0], [0.0, 42.0], [0.0, -42.0]], 200.0),
        (&["y = x^2 - 10000"], &[[-100.0, 0.0], [100.0, 0.0], [0.0, -10000.0]], 600.0),
        (&["1000y = x^2"], &[[-1000.0, 1000.0], [0.0, 0.0]], 10000.0),
        (&["xy = 10^6"], &[[1000.0, 1000.0], [-1000.0, -1000.0]], 20000.0),
        (&["y = (x-50)^3 + 2(x-50)"], &[[50.0, 0.0]], 300.0),
        (&["x = (y-70)^2 + 30"], &[[30.0, 70.0], [31.0, 71.0]], 20.0),
        (&["(x^2 + 1)y = 1000x"], &[[1.0, 500.0], [-1.0, -500.0]], 30.0),
        (&["circle 1000 1000 1", "y = x + 3"], &[[999.0, 1000.0], [998.5, 1001.5]], 20.0),
        (&["y = x^2", "y = x^2 + 1/100"], &[[-1.0, 1.0], [1.0, 1.0]], 20.0),
        (&["y = x + 1000"], &[[0.0, 1000.0], [0.0, 0.0]], 5000.0),
        (&["y = 3x - 6"], &[[2.0, 0.0], [0.0, -6.0]], 20.0),
        (&["y = 50x + 1000", "y = 80x"], &[[33.4, 2667.0], [0.0, 1000.0], [-20.0, 0.0]], 300.0),
        (&["x = 0", "y = 0", "100x + y = 1000"], &[[10.0, 0.0], [0.0, 1000.0]], 50.0),
        (&["y = x^3 - x", "y = 50"], &[[3.78, 50.0], [-1.0, 0.0]], 30.0),
        (&["y = x^4 - 2x^2 - 8"], &[[2.0, 0.0], [-2.0, 0.0], [1.0, -9.0]], 10.0),
        (&["y = 2(x-3)^2 + 1"], &[[3.0, 1.0], [0.0, 19.0]], 15.0),
    ];
    for (lines, points, widest) in cases {
        for method in [Method::Auto, Method::Rational] {
            let (view @ Rect { min, max }, _) = drawn(lines, &Picture::default(), method);
            let shows = |&[x, y]: &[f64; 2]| min.x < x && x < max.x && min.y < y && y < max.y;
            assert!(points.iter().all(shows) && max.x - min.x <= widest, "{lines:?} by {method:?}: {view:?}");
        }
    }
    // One branch has the only extremum, at (7.94, 378), and the other the only root.
    let (Rect { min, max }, _) = default(&["xy = 2x^3 + 2000"]);
    assert!((-75.0..-10.0).contains(&min.x) && (8.0..75.0).contains(&max.x) && min.y < 0.0 && max.y > 378.0);
}

#[test]
fn a_few_far_points_are_marked_at_the_edge() {
    let (view, svg) = default(&["circle 0 0 1", "y = 0", "y = 1/2 - x/10^6"]);
    assert!(view.max.x < 10.0 && svg.contains("class=\"beyond\"") && svg.contains("at (500000, 0)"), "{svg}");
    assert!(default(&["y = 10^400"]).1.contains("1 point lies outside"));
    // Many events close together are a detail of the curve, and do not push the rest out.
    let (view, svg) = default(&["circle 0 0 1", "circle 0 0 1/10^6", "circle 0 0 2/10^6"]);
    assert!(view.max.x > 1.0 && !svg.contains("beyond"));
}

#[test]
fn scales_differ_only_where_a_curve_would_be_squashed() {
    let differ = |lines: &[&str]| default(lines).1.contains("the scales differ");
    assert!(differ(&["y = x^3 - 300x"]) && differ(&["10^6 y = x^3 - 300x"]) && differ(&["x^2 + 10^6 y^2 = 1"]));
    assert!(differ(&["y = x^4 - 10x^2 + 9", "y = 3x"]));
    let row = Vec::from_iter((0..30).map(|step| format!("circle {} 0 1", 3 * step)));
    assert!(!differ(&Vec::from_iter(row.iter().map(String::as_str))));
    assert!(!differ(&["x^2 + 36y^2 = 1"]) && !differ(&["x^2 - y^2 + xy/100 = 1"]) && !differ(&["segment 0 0 1000 1"]));
}

#[test]
fn an_isolated_point_and_a_tiny_oval_have_different_marks() {
    let (_, svg) = default(&["x^2 + y^2 = 0", "(x-1)^2 + y^2 = 10^-12"]);
    assert_eq!(["class=\"isolated\"", "class=\"tiny\""].map(|mark| svg.matches(mark).count()), [1, 1]);
    let set = zeroset::solve("x^2 + y^2 > 0.0001 and x^2 + y^2 <= 100").unwrap();
    let svg = zeroset::io::set_to_svg(&set, &Picture::default(), FREE).unwrap();
    assert_eq!(svg.matches("class=\"tiny\"").count(), 1);
}

#[test]
fn a_cusp_is_not_marked_as_a_vertical_tangent() {
    assert_eq!(["y^2 = x^3", "y^2 = x"].map(|line| default(&[line]).1.contains("fill=\"#111\"")), [true, false]);
}

#[test]
fn the_page_has_room_for_its_labels() {
    let mut picture = Picture::default();
    (picture.axes, picture.variables) = (true, vec!["time".into(), "height".into()]);
    picture.view = Some(Rect { min: Point2 { x: 1e6, y: -1.0 }, max: Point2 { x: 1e6 + 2.0, y: 1.0 } });
    let (_, svg) = drawn(&["circle 0 0 1"], &picture, Method::Auto);
    let number = |after: &str, index: usize| -> f64 {
        svg.split_once(after).unwrap().1.split(['"', ' ']).nth(index).unwrap().parse().unwrap()
    };
    // The last tick is at the right edge, and half of its seven digits lie beyond.
    let right = number("viewBox=\"", 0) + number("viewBox=\"", 2);
    assert!(svg.contains(">1000002<") && right >= number("<rect width=\"", 0) + 3.5 * 7.6, "{svg}");
    assert!(svg.contains(">time<") && svg.contains(">height<"));
}
