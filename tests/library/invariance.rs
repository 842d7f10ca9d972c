//! Every reported fact of an arrangement is the same in other coordinates, by each method, with and without the filter.
//!
//! `ZEROSET_CASES` sets the number of cases for a long run, and `ZEROSET_SEED` the first seed.

use std::collections::BTreeSet;

use fastrand::Rng;
use rayon::prelude::*;
use serde_json::Value;
use zeroset::analysis::Method;
use zeroset::family::{Algebraic, Contacts, Curve};
use zeroset::io::{Arranged, Detail};
use zeroset::number::{BigInt, IntoRational, NoFilter, Rational};
use zeroset::real::{DefaultKernel, Kernel, Standard};
use zeroset::{Control, Error};

use crate::support::{degenerate, small, substituted};

type Place = [Rational; 2];

#[derive(Clone, Debug)]
enum Input {
    Polynomial(String),
    /// A keyword and its points.
    Shape(&'static str, Vec<Place>),
    Circle(Place, i64),
}

/// (x, y) is swapped or not, and then goes to (x + shear·y, y).
#[derive(Clone, Copy, Debug)]
struct Map {
    swap: bool,
    shear: i64,
}

const SAME: Map = Map { swap: false, shear: 0 };

impl Map {
    fn point(self, [x, y]: &Place) -> String {
        let [x, y] = if self.swap { [y, x] } else { [x, y] };
        format!("{} {y}", x + &(y * &Rational::from_i64(self.shear)))
    }

    fn line(self, input: &Input) -> String {
        let sheared = format!("(x-({})*y)", self.shear);
        let [x, y] = if self.swap { ["y", &sheared] } else { [&sheared, "y"] };
        match input {
            Input::Polynomial(text) => substituted(&[text], x, y).remove(0),
            Input::Shape(keyword, points) => {
                format!("{keyword} {}", Vec::from_iter(points.iter().map(|point| self.point(point))).join(" "))
            }
            Input::Circle(centre, radius) if self.shear == 0 => format!("circle {} {radius}", self.point(centre)),
            Input::Circle([a, b], radius) => format!("({x}-({a}))^2 + ({y}-({b}))^2 - {radius}^2"),
        }
    }
}

fn place(x: i64, y: i64) -> Place {
    [x, y].map(Rational::from_i64)
}

/// Control points that have a cusp, a loop, a node beyond the ends, a half cusp, a closed loop, and a doubled path.
const BEZIERS: [&[[i64; 2]]; 7] = [
    &[[0, 0], [4, 4], [0, 4], [4, 0]],
    &[[-1, 0], [3, 2], [-3, 2], [1, 0]],
    &[[9, -9], [1, 5], [-3, -1], [-3, -3]],
    &[[0, 0], [0, 0], [1, 0], [2, 1]],
    &[[0, 0], [2, 2], [-2, 2], [0, 0]],
    &[[0, 0], [1, 1], [2, 0], [1, 1], [0, 0]],
    &[[0, 0], [3, 0], [-1, 0], [2, 0]],
];

/// `kinds` is 1 for straight curves, 2 with circles, 3 with Bézier curves, and 4 with polynomials.
fn input(random: &mut Rng, kinds: usize) -> Input {
    let mut points = |count: usize| Vec::from_iter((0..count).map(|_| place(random.i64(-2..=2), random.i64(-2..=2))));
    let mut points = points(4);
    match (random.usize(0..kinds), random.usize(0..4)) {
        (0, kind) => Input::Shape(["segment", "segment", "ray", "line"][kind], points[..2].to_vec()),
        (1, 0) => Input::Shape("arc", points[..3].to_vec()),
        (1, _) => Input::Circle(points.remove(0), random.i64(1..=3)),
        (2, 0) => Input::Shape("bezier", points[..3].to_vec()),
        (2, 1) => Input::Shape("bezier", points),
        (2, _) => {
            let (controls, swap) = (random.choice(BEZIERS).unwrap(), usize::from(random.bool()));
            Input::Shape("bezier", controls.iter().map(|point| place(point[swap], point[1 - swap])).collect())
        }
        (_, 0) => Input::Polynomial(degenerate(random).remove(0)),
        (_, 1) => Input::Polynomial(format!("(x^2-{})^2+{}^2", random.usize(2..4), small(random, 1))),
        (_, degree) => Input::Polynomial(small(random, degree - 1)),
    }
}

/// A line, or the end of a segment, within a few floats of a vertex.
fn near(random: &mut Rng, vertex: &Value) -> Option<Input> {
    let mut nudged = |axis: &str| {
        // Next to zero the floats are so dense that their fractions would only make the case slow.
        let (value, steps) = (vertex[axis].as_f64()?, random.i32(-3..=3));
        IntoRational::<BigInt>::into_rational(value + f64::from(steps) * value.abs().max(0.5) * f64::EPSILON / 2.0).ok()
    };
    let [x, y] = [nudged("x")?, nudged("y")?];
    let [across, up] = random.choice([place(1, 0), place(0, 1), place(1, 1), place(-2, 1)]).unwrap();
    let other = [&x + &across, &y + &up];
    Some(Input::Shape(random.choice(["line", "segment"]).unwrap(), vec![[x, y], other]))
}

/// The JSON, and what the report says of the kinds of vertex, the components and the singular points. `None` if the Jacobi method refuses.
fn reported<K: Kernel<Integer = BigInt>>(inputs: &[Input], map: Map, method: Method) -> Option<(Value, String)> {
    let (curves, control) = (inputs.iter().map(|input| map.line(input).parse::<Curve>().unwrap()), Control::new());
    // Both choices of a family are tried, since the lines differ from one map to the next.
    let is_odd = inputs.iter().map(|input| map.line(input).len()).sum::<usize>() % 2 == 1;
    let arrange = if is_odd { Arranged::<K>::cheapest } else { Arranged::<K>::new };
    let arranged = match arrange(curves, method, &control) {
        Err(Error::Curve { source, .. }) if method == Method::Jacobi && matches!(*source, Error::Unsupported(_)) => {
            return None;
        }
        arranged => arranged.unwrap(),
    };
    let export = arranged.export().unwrap();
    let report = export.report(Detail::Full, &control).unwrap();
    let counts_kinds = |line: &&str| {
        let kinds = ["isolated point", "singular point", "tangenc", "crossing", "end point"];
        line.split_once(' ').is_some_and(|(_, rest)| kinds.iter().any(|kind| rest.starts_with(kind)))
    };
    let kinds = report.lines().find(counts_kinds).unwrap_or_default();
    let components = report.lines().find(|line| line.starts_with("components: ")).unwrap_or_default();
    // The report lists the singular points first, but only so many.
    let described = report.lines().filter_map(|line| Some(line.split_once(")  ")?.1.trim()));
    let is_singular = |text: &&str| text.ends_with("edges") || text.starts_with("isolated point");
    let names = sorted(described.filter(is_singular).map(str::to_owned));
    let kinds = format!("{kinds}\n{components}\n{:?}", if names.len() < 30 { &names[..] } else { &[] });
    Some((serde_json::from_str(&export.json(Detail::Full, &control).unwrap()).unwrap(), kinds))
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn sorted(items: impl Iterator<Item = String>) -> Vec<String> {
    let mut items = Vec::from_iter(items);
    items.sort();
    items
}

/// Each face with the vertices around and within it. Vertices are known by their coordinate `axis`, which the map
/// keeps, and left out where a curve is only cut for the sweep.
fn faces(json: &Value, axis: &str) -> Vec<String> {
    let (vertices, edges) = (list(&json["vertices"]), list(&json["edges"]));
    let label = |index: &Value| {
        let vertex = &vertices[index.as_u64()? as usize];
        let beside = edges.iter().filter(|edge| edge["source"] == *index || edge["target"] == *index);
        let beside = sorted(beside.map(|edge| edge["curves"].to_string()));
        let curves = vertex["curves"].to_string();
        let is_cut = beside == [&*curves; 2] && vertex["singular"].is_null();
        (!is_cut).then(|| format!("{} {curves} {beside:?} {} {}", vertex[axis], vertex["contacts"], vertex["singular"]))
    };
    let boundary = |half_edges: &Value| {
        let edges = list(half_edges).iter().map(|half| &edges[half.as_u64().unwrap() as usize / 2]);
        let ends = edges.clone().flat_map(|edge| [&edge["source"], &edge["target"]]).filter_map(label);
        format!("{:?} {:?}", BTreeSet::from_iter(edges.map(|edge| edge["curves"].to_string())), sorted(ends))
    };
    sorted(list(&json["faces"]).iter().map(|face| {
        let [chains, holes] = ["chains", "holes"].map(|kind| sorted(list(&face[kind]).iter().map(boundary)));
        let isolated = sorted(list(&face["isolated_vertices"]).iter().filter_map(label));
        format!("{} {} {chains:?} {holes:?} {isolated:?}", face["unbounded"], boundary(&face["outer"]))
    }))
}

fn check(seed: u64) {
    let random = &mut Rng::with_seed(seed);
    let (kinds, count) = (random.usize(1..=4), random.usize(1..=3));
    let candidates = std::iter::repeat_with(|| input(random, kinds));
    let mut inputs = Vec::from_iter(candidates.filter(|input| SAME.line(input).parse::<Curve>().is_ok()).take(count));
    let mut base = reported::<DefaultKernel>(&inputs, SAME, Method::Auto).unwrap();
    if random.bool()
        && let Some(line) = random.choice(list(&base.0["vertices"])).and_then(|vertex| near(random, vertex))
    {
        inputs.push(line);
        base = reported::<DefaultKernel>(&inputs, SAME, Method::Auto).unwrap();
    }
    let has_arc = inputs.iter().any(|input| matches!(input, Input::Shape("arc", _)));
    let map = Map { swap: random.bool(), shear: if has_arc { 0 } else { random.i64(-1..=2) } };
    let method = random.choice([Method::Auto, Method::Auto, Method::Rational, Method::Jacobi]).unwrap();
    let report = if random.u8(0..4) == 0 { reported::<Standard<BigInt, NoFilter>> } else { reported::<DefaultKernel> };
    let other = report(&inputs, map, method).or_else(|| report(&inputs, map, Method::Rational)).unwrap();

    let lines = Vec::from_iter(inputs.iter().map(|input| SAME.line(input)));
    let case = format!("seed {seed}: {lines:?} under {map:?} by {method:?}");
    assert_eq!(faces(&base.0, if map.swap { "x" } else { "y" }), faces(&other.0, "y"), "{case}");
    assert_eq!(base.1, other.1, "{case}");
    for key in ["components", "unbounded_faces", "degrees"] {
        assert_eq!(base.0["summary"][key], other.0["summary"][key], "{case}");
    }
}

#[test]
fn facts_do_not_depend_on_axes_method_or_filter() {
    let setting = |name: &str, default: u64| std::env::var(name).map_or(default, |value| value.parse().unwrap());
    let first = setting("ZEROSET_SEED", 0);
    (first..first + setting("ZEROSET_CASES", 200)).into_par_iter().for_each(check);
}

/// The contacts and the singular curves at a point, which must be the same in all coordinates and by all methods.
fn local(lines: &[&str], [x, y]: [f64; 2]) -> String {
    let found = [Method::Auto, Method::Rational].into_iter().flat_map(|method| [(method, false), (method, true)]);
    let found = BTreeSet::from_iter(found.map(|(method, swap)| {
        let input = |line: &&str| {
            let Some(numbers) = line.strip_prefix("bezier ") else { return Input::Polynomial(line.to_string()) };
            let numbers = Vec::from_iter(numbers.split(' ').map(|number| number.parse::<Rational>().unwrap()));
            Input::Shape("bezier", numbers.chunks(2).map(|pair| [pair[0].clone(), pair[1].clone()]).collect())
        };
        let inputs = Vec::from_iter(lines.iter().map(input));
        let (json, _) = reported::<DefaultKernel>(&inputs, Map { swap, shear: 0 }, method).unwrap();
        let [x, y] = if swap { [y, x] } else { [x, y] };
        let vertex = list(&json["vertices"]).iter().find(|vertex| vertex["x"] == x && vertex["y"] == y).unwrap();
        let orders = list(&vertex["contacts"]).iter().map(|contact| contact["multiplicity"].to_string());
        format!("[{}] {}", Vec::from_iter(orders).join(","), vertex["singular"])
    }));
    assert_eq!(found.len(), 1, "{found:?}");
    found.into_iter().next().unwrap()
}

#[test]
fn a_bezier_curve_has_only_the_branches_that_it_draws() {
    let cusp = "bezier 0 0 1 1 0 1 1 0";
    assert_eq!(local(&[cusp], [0.5, 0.75]), "[] [0]");
    assert_eq!(local(&[cusp, "4y - 3"], [0.5, 0.75]), "[2] [0]");
    assert_eq!(local(&[cusp, "2x - 1"], [0.5, 0.75]), "[3] [0]");
    // (t² − 1, t³ − t) for t from −2 to 0 and from 0 to 2: each has one branch of the node, with the slopes −1 and 1.
    let halves = ["bezier 3 -6 1/3 4/3 -1 2/3 -1 0", "bezier -1 0 -1 -2/3 1/3 -4/3 3 6"];
    assert_eq!(local(&[halves[0], "y - x"], [0.0, 0.0]), "[1] null");
    assert_eq!(local(&[halves[0], "y + x"], [0.0, 0.0]), "[2] null");
    assert_eq!(local(&halves, [0.0, 0.0]), "[1] null");
    assert_eq!(local(&[halves[0]; 2], [0.0, 0.0]), "[null] null");
    assert_eq!(local(&["bezier 3 -6 -7/3 26/3 -7/3 -26/3 3 6", "y - x"], [0.0, 0.0]), "[3] [0]");
    // (t⁴, t⁶) covers half a cusp twice, and ends in its tip.
    assert_eq!(local(&["bezier 0 0 0 0 0 0 0 0 1/15 0 1/3 0 1 1", "x"], [0.0, 0.0]), "[2] null");
}

#[test]
fn the_rational_method_places_a_point_next_to_a_line() {
    // The line is the float below √2, so it parts the points ±(√2, √2).
    let inputs =
        ["(x^2-2)^2 + (y-x)^2", "y - 1592262918131437/1125899906842624"].map(|text| Input::Polynomial(text.into()));
    let (json, _) = reported::<DefaultKernel>(&inputs, SAME, Method::Rational).unwrap();
    assert_eq!(Vec::from_iter(list(&json["faces"]).iter().map(|face| list(&face["isolated_vertices"]).len())), [1, 1]);
}

#[test]
fn contacts_count_the_vertical_lines_of_an_inserted_curve() {
    let (curves, control): ([Curve; 2], _) = (["y", "x*(y-x)"].map(|text| text.parse().unwrap()), Control::new());
    let mut arrangement = <Algebraic>::arrange(&curves[..1], Method::Rational, &control).unwrap();
    arrangement.insert(&curves[1..], &control).unwrap();
    let origin = arrangement.vertices().find(|vertex| vertex.degree() == 6).unwrap();
    let found = Contacts::new(&arrangement, &curves).unwrap().at(origin, &control).unwrap();
    assert_eq!(found.contacts[0].multiplicity, Some(2));

    let swapped = [curves[1].clone(), curves[0].clone()];
    assert!(matches!(Contacts::new(&arrangement, &swapped), Err(Error::Curve { index: 0, .. })));
    let other = [curves[0].clone(), "x*(y+x)".parse().unwrap()];
    assert!(matches!(Contacts::new(&arrangement, &other), Err(Error::Curve { index: 1, .. })));
}

#[test]
fn statistics_count_the_pairs_that_only_contacts_need() {
    // The lines keep the conics from being neighbours, and those meet twice over x = 0, which the method cannot take.
    let curves: [Curve; 4] = ["y^2=1+x^2", "y^2=1-x^2", "y=1", "y=-1"].map(|text| text.parse().unwrap());
    let arranged = <Arranged>::new(curves, Method::Rational, &Control::new()).unwrap();
    let before = arranged.statistics();
    assert_eq!((before.shear, before.default_events), (0, 1));
    arranged.export().unwrap().json(Detail::Full, &Control::new()).unwrap();
    assert_eq!(arranged.statistics(), before);
}

#[test]
fn roots_of_one_factor_of_a_resultant_may_differ_in_multiplicity() {
    let curves: [Curve; 2] = ["arc -2 -1 1 0 0 -1", "(-y^2-y-2x+2xy-x^2)*(y^2-y)"].map(|text| text.parse().unwrap());
    let summary = <Arranged>::new(curves, Method::Rational, &Control::new()).unwrap().summary();
    assert_eq!((summary.faces, summary.unbounded_faces, summary.components), (11, 6, 1));
}
