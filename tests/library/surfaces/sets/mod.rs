//! Sets and arrangements of surfaces, against known answers.

mod properties;

use std::collections::BTreeMap;
use std::ops::Bound;
use std::sync::{Arc, Mutex};

use zeroset::io::{Picture, set_to_svg};
use zeroset::number::Point3;
use zeroset::real::AlgebraicReal;
use zeroset::real::Real;
use zeroset::set::Set;
use zeroset::surface::{Mesh, MeshOptions};
use zeroset::{Control, Error};

const FREE: &Control = &Control::new();

fn set(text: &str) -> Set {
    zeroset::solve(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The dimension, the components, the Euler characteristic and the Betti numbers.
type Facts = (Option<usize>, usize, i64, Option<[usize; 3]>);

const KNOWN: [(&str, Facts); 21] = [
    ("x^2 < 0", (None, 0, 0, Some([0, 0, 0]))),
    ("x^2 != 2", (Some(1), 3, -3, None)),
    ("x^2 (x^2-2)(x^2-3) <= 0", (Some(1), 3, 3, Some([3, 0, 0]))),
    ("y^2 <= x^2 (x-1)", (Some(2), 2, 1, None)),
    ("(x-1)^2+y^2 < 1 or (x+1)^2+y^2 < 1", (Some(2), 2, 2, None)),
    ("1 <= x^2+y^2 <= 4", (Some(2), 1, 0, Some([1, 1, 0]))),
    ("x^2+y^2 = 1 and y = x^2-1", (Some(0), 3, 3, Some([3, 0, 0]))),
    ("(x^2+y^2-1)(x-2) = 0 and (x^2+y^2-1)(y-2) = 0", (Some(1), 2, 1, Some([2, 1, 0]))),
    ("x^2+y^2+z^2 = 4 and (x-1)^2+y^2 = 1", (Some(1), 1, -1, Some([1, 2, 0]))),
    ("x^2+z^2 = 1 and y^2+z^2 = 1", (Some(1), 1, -2, Some([1, 3, 0]))),
    ("x^2+y^2+z^2 <= 9 and x^2+y^2 >= 1", (Some(3), 1, 0, Some([1, 1, 0]))),
    ("1 <= x^2+y^2+z^2 <= 4", (Some(3), 1, 2, Some([1, 0, 1]))),
    ("x^2+y+z = 1 and x+y^2+z = 1 and x+y+z^2 = 1", (Some(0), 5, 5, Some([5, 0, 0]))),
    ("x^2+y^2+z^2 = 3 and (x-2)^2+(y-2)^2+(z-2)^2 = 3", (Some(0), 1, 1, Some([1, 0, 0]))),
    // The three equations share a vertical line.
    ("xz = y and yz = x and x = 2y", (Some(1), 1, -1, None)),
    ("xz = y and yz = x^2", (Some(1), 1, -3, None)),
    ("x^2 < y^2 z", (Some(3), 2, -2, None)),
    ("xyz > 0", (Some(3), 4, -4, None)),
    // A sphere that touches a cylinder along a circle.
    ("x^2+y^2+z^2 >= 1 and x^2+z^2 <= 1 and y^2 <= 4", (Some(3), 1, 2, Some([1, 0, 1]))),
    // Two balls that touch, and two that are a little too far apart.
    ("x^2+y^2+z^2 <= 2 or (x-sqrt(8))^2+y^2+z^2 <= 2", (Some(3), 1, 1, Some([1, 0, 0]))),
    ("x^2+y^2+z^2 <= 2 or (x-2.8284271247461901)^2+y^2+z^2 <= 2", (Some(3), 2, 2, Some([2, 0, 0]))),
];

#[test]
fn known_sets_along_each_axis() {
    for (text, want) in KNOWN {
        let axes = &"xyz"[..set(text).variables()];
        for turn in 0..axes.len() {
            let turned =
                |letter| axes.find(letter).map_or(letter, |at| axes.as_bytes()[(at + turn) % axes.len()].into());
            let text: String = text.chars().map(turned).collect();
            let summary = set(&text).summary();
            assert_eq!(
                (summary.dimension, summary.components, summary.euler_characteristic, summary.betti),
                want,
                "{text}"
            );
        }
    }
}

/// So many that pairs are sorted out by boxes: a ring of twelve in which neighbours touch, and two apart.
#[test]
fn a_ring_of_touching_balls() {
    let ring = (0..3).flat_map(|step| [(step, 0), (3, step), (3 - step, 3), (0, 3 - step)]);
    let mut balls = Vec::from_iter(ring.map(|(a, b)| format!("(x-2*{a})^2+y^2+(z-2*{b})^2 <= 1")));
    balls.extend(["(x-3)^2+y^2+(z-3)^2 <= 1".into(), "x^2+(y-9)^2+z^2 <= 1".into()]);
    assert_eq!(set(&balls.join(" or ")).summary().betti, Some([3, 1, 0]));
}

#[test]
fn intervals_know_their_ends() {
    let line = set("x < -2 or x = 0 or 1 < x^2 <= 2 and x > 0");
    let floats = |end: Bound<Real>| end.map(|x| x.to_f64(FREE).unwrap());
    let ends = Vec::from_iter(line.components().map(|component| component.interval(FREE).unwrap().map(floats)));
    let want = [
        [Bound::Unbounded, Bound::Excluded(-2.0)],
        [Bound::Included(0.0); 2],
        [Bound::Excluded(1.0), Bound::Included(2_f64.sqrt())],
    ];
    assert_eq!(ends, want);
    assert!(Vec::from_iter(line.components().map(|component| component.is_bounded())) == [false, true, true]);
    assert!(matches!(set("y > 0").components().next().unwrap().interval(FREE), Err(Error::Invalid(_))));
}

#[test]
fn points_are_located_exactly() {
    let root = zeroset::real_roots("x^2 = 2").unwrap().remove(1).value;
    let (cone, circle) = (set("x^2+y^2 < z^2"), set("x^2+y^2 = 3 and z = xy"));
    assert_eq!(cone.contains((3, 4, 5), FREE), Ok(false));
    assert_eq!(cone.connects((3, 4, 5.000001), (0, 0, 1), FREE), Ok(true));
    assert_eq!(cone.connects((0, 0, -1), (0, 0, 1), FREE), Ok(false));
    assert_eq!(cone.closure(FREE).unwrap().connects((0, 0, -1), (0, 0, 1), FREE), Ok(true));
    assert_eq!(circle.contains((&root, 1, &root), FREE), Ok(true));
    assert_eq!(circle.contains((&root, 1, 2_f64.sqrt()), FREE), Ok(false));
    assert_eq!(set("x^2 = 2 and y^2 = 1").component_of((&root, -1), FREE), Ok(Some(2)));
    assert!(matches!(cone.contains((0, 0), FREE), Err(Error::Invalid(_))));
}

#[test]
fn operations_agree_with_formulas() {
    let same =
        |got: zeroset::Result<Set>, want: &str| assert_eq!(got.unwrap().equals(&set(want), FREE), Ok(true), "{want}");
    // Neither the acnode nor the handle of the umbrella is a limit of the inside.
    same(set("y^2 < x^2 (x-1)").closure(FREE), "y^2 <= x^2 (x-1) and x > 0");
    same(set("x^2 < y^2 z").closure(FREE), "x^2 <= y^2 z and z >= 0");
    same(set("x^2 <= y^2 z").interior(FREE), "x^2 < y^2 z");
    same(set("x^2 (x^2+y^2-1) <= 0").interior(FREE), "x^2+y^2 < 1");
    same(set("x^2+y^2+z^2 < 1 and z >= 0").boundary(FREE), "x^2+y^2+z^2 = 1 and z > 0 or x^2+y^2 <= 1 and z = 0");
    same(set("x^2 = 1").union(&set("x^2 < 1").closure(FREE).unwrap(), FREE), "x^4 <= 1");
    same(set("x > 0").difference(&set("y > 0"), FREE), "x > 0 and y <= 0");
    let (open, closed) = (set("x^2+y^2 < 1"), set("x^2+y^2 <= 1"));
    assert_eq!([open.is_subset(&closed, FREE), closed.is_subset(&open, FREE)], [Ok(true), Ok(false)]);
    assert_eq!([open.equals(&closed, FREE), closed.equals(&open, FREE)], [Ok(false), Ok(false)]);
}

#[test]
fn solutions_come_to_any_precision() {
    let points = set("x^2+y+z = 1 and x+y^2+z = 1 and x+y+z^2 = 1");
    let first = points.components().next().unwrap().sample(FREE).unwrap();
    assert_eq!(first.to_decimal(20, FREE).unwrap(), ["-2.41421356237309504880"; 3]);
    let tie = set("8x = 1 and 20y = 7 and z^2 = 0").components().next().unwrap().sample(FREE).unwrap();
    assert_eq!(tie.to_decimal(1, FREE).unwrap(), ["0.1", "0.4", "0.0"]);
    // In general position each coordinate has degree 8.
    let dense = set("x^2+2y^2+3z^2+xy-z = 9 and xy+yz+2xz+x = 1 and x^2-y^2+z^2+3y+xz = 2");
    assert!(!dense.is_empty());
    for point in dense.components().map(|component| component.sample(FREE).unwrap()) {
        let (exact, Point3 { x, y, z }) = (point.coordinates(FREE).unwrap(), point.approximate(FREE).unwrap());
        assert_eq!(exact.each_ref().map(|value| value.to_f64(FREE).unwrap()), [x, y, z]);
        assert!(exact[2].polynomial().degree() <= 16);
    }
}

fn mesh(text: &str, reach: Option<f64>) -> Mesh {
    let mut options = MeshOptions::default();
    options.resolution = 3;
    options.corners = reach.map(|reach| [-reach, reach].map(|end| Point3 { x: end, y: end, z: end }));
    set(text).mesh(&options, FREE).unwrap()
}

/// The Euler characteristic and the volume of a mesh in which each side is run once in each direction.
fn solid(mesh: &Mesh) -> (i64, f64) {
    let mut sides = BTreeMap::new();
    let mut volume = 0.0;
    for &[a, b, c] in &mesh.triangles {
        [(a, b), (b, c), (c, a)].into_iter().for_each(|side| *sides.entry(side).or_insert(0) += 1);
        let [a, b, c] = [a, b, c].map(|corner| mesh.vertices[corner]);
        volume += a.x * (b.y * c.z - b.z * c.y) + a.y * (b.z * c.x - b.x * c.z) + a.z * (b.x * c.y - b.y * c.x);
    }
    assert!(sides.iter().all(|(&(a, b), &count)| count == 1 && sides.contains_key(&(b, a))));
    ((mesh.vertices.len() + mesh.triangles.len()) as i64 - sides.len() as i64 / 2, volume / 6.0)
}

#[test]
fn solids_are_closed_and_face_outwards() {
    for (text, reach, euler, volume, slack) in [
        ("x >= 0 and y >= 0 and z >= 0 and x+y+z <= 3", None, 2, 4.5, 1e-6),
        ("x+y+2z < 0", Some(1.0), 2, 4.0, 1e-6),
        ("x^2+y^2+z^2 <= 25 and x^2+y^2 >= 9", None, 0, 268.08, 0.2),
        ("xz >= y", Some(1.0), 2, 4.0, 0.1),
    ] {
        let found = solid(&mesh(text, reach));
        assert!(found.0 == euler && (found.1 / volume - 1.0).abs() < slack, "{text}: {found:?}");
    }
}

#[test]
fn meshes_keep_curves_and_points() {
    let mixed = mesh("x^2+y^2+z^2 = 1 and z = x or x = 0 and y = 0 and z = 3", None);
    assert_eq!((mixed.triangles.len(), mixed.points.len(), mixed.segments.len() + 1), (0, 1, mixed.vertices.len()));
    assert_eq!(mesh("x^2 = 1 and y = 0 and (z-1)(z-3) = 0", Some(1.0)).points.len(), 2);
    assert!(matches!(set("x^2+y^2 < 1").mesh(&MeshOptions::default(), FREE), Err(Error::Invalid(_))));
}

#[test]
fn pictures_tell_what_is_excluded() {
    let svg = set_to_svg(&set("0 < x^2+y^2 < 1 or x = 2 and y = 0"), &Picture::default(), FREE).unwrap();
    let count = |part: &str| svg.matches(part).count();
    assert_eq!([count("<circle class=\"excluded\""), count("<circle class=\"included\"")], [1, 1]);
    assert_eq!([count("dasharray=\"6 5\" d=\"M"), count("linecap=\"round\" d=\"\"")], [1, 1]);
}

#[test]
fn work_is_watched_and_stopped() {
    let formula = "x^2+y^2+z^2 <= 4 and xz >= y".parse().unwrap();
    let reports = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&reports);
    <Set>::new(&formula, &Control::new().on_progress(move |progress| log.lock().unwrap().push(progress.done))).unwrap();
    assert!(reports.lock().unwrap().len() > 10 && reports.lock().unwrap().is_sorted());
    assert_eq!(<Set>::new(&formula, &Control::new().timeout(std::time::Duration::ZERO)).err(), Some(Error::TimedOut));
}
