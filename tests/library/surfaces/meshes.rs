//! The triangles, the winding, the box and the files of meshes, and what a report says of a surface.

use std::collections::{BTreeMap, BTreeSet};

use zeroset::io::{Detail, OutputFormat, mesh_to_obj, mesh_to_ply, surface_report, surface_report_with};
use zeroset::number::Point3;
use zeroset::surface::{Mesh, MeshOptions, Node};

use super::{FREE, SPHERE, TORUS, shape, surface};

type Vector = [f64; 3];

fn vector(Point3 { x, y, z }: Point3) -> Vector {
    [x, y, z]
}

fn dot(a: Vector, b: Vector) -> f64 {
    (0..3).map(|axis| a[axis] * b[axis]).sum()
}

fn minus(a: Vector, b: Vector) -> Vector {
    [0, 1, 2].map(|axis| a[axis] - b[axis])
}

fn corners(mesh: &Mesh) -> impl Iterator<Item = [Vector; 3]> {
    mesh.triangles.iter().map(|triangle| triangle.map(|corner| vector(mesh.vertices[corner])))
}

fn normal([a, b, c]: [Vector; 3]) -> Vector {
    let (u, v) = (minus(b, a), minus(c, a));
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| u[i] * v[j] - u[j] * v[i])
}

/// The share of the triangles that have an angle under 10°.
fn thin(mesh: &Mesh) -> f64 {
    let is_thin = |[a, b, c]: &[Vector; 3]| {
        let cosine = |u: Vector, v: Vector| dot(u, v) / (dot(u, u) * dot(v, v)).sqrt();
        [(a, b, c), (b, c, a), (c, a, b)].iter().any(|&(&at, &p, &q)| cosine(minus(p, at), minus(q, at)) > 0.9848)
    };
    corners(mesh).filter(is_thin).count() as f64 / mesh.triangles.len() as f64
}

fn meshed(text: &str, resolution: u32, ball: Option<f64>) -> Mesh {
    let mut options = MeshOptions::default();
    (options.resolution, options.ball) = (resolution, ball);
    surface(text).mesh(&options, FREE).unwrap()
}

#[test]
fn triangles_and_normals_follow_the_gradient() {
    type Gradient = fn(Vector) -> Vector;
    let cases: [(&str, Gradient); 6] = [
        ("x^2+y^2-1", |[x, y, _]| [x, y, 0.0]),
        ("xz-y", |[x, _, z]| [z, -1.0, x]),
        ("x^2-y^2-z", |[x, y, _]| [2.0 * x, -2.0 * y, -1.0]),
        ("(x-1)(y+z)", |[x, y, z]| [y + z, x - 1.0, x - 1.0]),
        ("1-x^2-y^2-z^2", |point| point),
        ("(x^2+y^2+z^2-1)^2", |point| point),
    ];
    for (text, gradient) in cases {
        let mesh = meshed(text, 4, None);
        assert!(thin(&mesh) < 0.03 && mesh.normals.len() == mesh.triangles.len(), "{text}");
        for (triangle @ [a, b, c], normals) in corners(&mesh).zip(&mesh.normals) {
            let centre = [0, 1, 2].map(|axis| (a[axis] + b[axis] + c[axis]) / 3.0);
            assert!(dot(normal(triangle), gradient(centre)) > 0.0, "{text}: {triangle:?}");
            for (own, exact) in normals.map(vector).into_iter().zip(triangle.map(gradient)) {
                assert!((dot(own, exact) - dot(exact, exact).sqrt()).abs() < 1e-6, "{text}: {triangle:?}");
            }
        }
    }
}

#[test]
fn better_triangles_keep_the_singular_points() {
    let cubic = "x^2+y^2+z^2+2xyz-1";
    let mesh = meshed(cubic, 6, None);
    assert!(thin(&mesh) < 0.03);
    for node in [[1.0, 1.0, -1.0], [1.0, -1.0, 1.0], [-1.0, 1.0, 1.0], [-1.0; 3]] {
        assert!(mesh.vertices.iter().any(|&vertex| minus(vector(vertex), node).iter().all(|it| it.abs() < 1e-8)));
    }
    let value = |Point3 { x, y, z }: &Point3| x * x + y * y + z * z + 2.0 * x * y * z - 1.0;
    assert!(mesh.vertices.iter().all(|vertex| value(vertex).abs() < 1e-6));
}

#[test]
fn smooth_surfaces_do_not_cut_themselves() {
    let close = "(x^2+y^2+z^2-1)((x-1/100)^2+y^2+z^2-21/20)";
    let speck = "(x^2+y^2+z^2-1)((x-2)^2+y^2+z^2-10^-24)";
    for (text, euler) in [(TORUS, 0), (close, 4), ("x^2+y^2+10^4(z-x/3)^2-1", 2), (speck, 4)] {
        let mesh = meshed(text, 4, None);
        assert_eq!(shape(&mesh), (BTreeSet::from([2]), euler), "{text}");
        assert!(!mesh.is_tangled && mesh.self_intersections(FREE).unwrap().is_empty(), "{text}");
    }
    // No floats lie on this one, and the mesh says so.
    assert!(meshed("(x-1)^2+(y-1)^2+(z-1)^2-10^-60", 2, Some(2.0)).is_tangled);
    let mut dented = meshed(SPHERE, 2, None);
    let Point3 { x, y, z } = dented.vertices[0];
    dented.vertices[0] = Point3 { x: -2.0 * x, y: -2.0 * y, z: -2.0 * z };
    assert!(!dented.self_intersections(FREE).unwrap().is_empty());
}

#[test]
fn the_default_box_shows_extremes_and_keeps_components_whole() {
    let cases: [(&str, &[Vector], i64); 4] = [
        ("x^2+y^2-z^2-70", &[[8.36, 0.0, 0.0], [0.0, -8.36, 0.0]], 0),
        ("(x-50)^2+y^2-z", &[[50.0, 0.0, 0.2]], 1),
        ("(x-9)^2+(z+30)^2-y+7", &[[9.0, 7.2, -30.0]], 1),
        ("(z-20)^2-x^2-y^2-1", &[[0.0, 0.0, 19.0], [0.0, 0.0, 21.0]], 2),
    ];
    for (text, points, euler) in cases {
        let mesh = meshed(text, 6, None);
        assert_eq!(shape(&mesh).1, euler, "{text}");
        for (point, axis) in points.iter().flat_map(|point| (0..3).map(move |axis| (point, axis))) {
            let along = || mesh.vertices.iter().map(|&vertex| vector(vertex)[axis] - point[axis]);
            assert!(along().any(|it| it < 0.0) && along().any(|it| it > 0.0), "{text}");
            assert!(along().all(|it| it.abs() < 30.0), "{text}");
        }
    }
}

/// The least and the greatest coordinate along each axis.
fn span(mesh: &Mesh) -> [[f64; 2]; 3] {
    let along = |axis: usize| mesh.vertices.iter().map(move |&vertex| vector(vertex)[axis]);
    [0, 1, 2].map(|axis| [along(axis).fold(f64::MAX, f64::min), along(axis).fold(f64::MIN, f64::max)])
}

#[test]
fn the_default_box_has_the_scale_at_which_a_surface_bends() {
    for (text, least, most) in [("xyz-1000", 20.0, 100.0), ("xy-100", 20.0, 100.0), ("x^2+y^2-400z", 300.0, 1500.0)] {
        let [_, reach] = span(&meshed(text, 2, None))[0];
        assert!(least < reach && reach < most, "{text}: {reach}");
    }
}

#[test]
fn a_steep_graph_with_a_sharp_valley_has_even_triangles() {
    let mesh = meshed("(x^2+y^2-25)^2-z", 16, None);
    assert!(thin(&mesh) < 0.03 && !mesh.is_tangled, "{}", thin(&mesh));
}

#[test]
fn the_default_box_loses_no_far_component() {
    assert_eq!(meshed("((x-10^17)^2+y^2+z^2)((x-10^17-7)^2+y^2+z^2)", 1, None).points.len(), 2);
    assert!(!meshed("z-10^23", 1, None).triangles.is_empty());
    let beyond = surface("x-10^301").mesh(&MeshOptions::default(), FREE);
    assert!(matches!(beyond, Err(zeroset::Error::Unsupported(_))), "{beyond:?}");
}

#[test]
fn the_box_of_an_unbounded_set_shows_its_boundary() {
    let mut options = MeshOptions::default();
    options.resolution = 2;
    let mesh = |text: &str| zeroset::solve(text).unwrap().mesh(&options, FREE).unwrap();
    let [[left, right], _, [bottom, top]] = span(&mesh("z >= (x-50)^2 + y^2"));
    assert!(left < 50.0 && 50.0 < right && bottom < 0.2 && top < 10.0);
    assert!(span(&mesh("x^2 + z^2 <= 100"))[0][1] > 9.5);
    // A cusp of the silhouette lies at a height of 4,478, and the highest extreme at 182.
    assert!(span(&mesh("z = (x^2+y-11)^2 + (x+y^2-7)^2"))[2][1] < 1000.0);
    // An annulus.
    assert_eq!(shape(&mesh("z = (x^2+y^2-4)^2 and x^2+y^2 >= 1/100")).1, 0);
}

#[test]
fn a_ball_clips_along_its_sphere() {
    for (text, euler) in [("x^2+y^2-1", 0), ("x^2+y^2-z^2", 1), ("z", 1)] {
        let (mesh, mut sides) = (meshed(text, 4, Some(2.5)), BTreeMap::new());
        assert_eq!(shape(&mesh).1, euler, "{text}");
        for &[a, b, c] in &mesh.triangles {
            [(a, b), (b, c), (c, a)]
                .into_iter()
                .for_each(|(p, q)| *sides.entry([p.min(q), p.max(q)]).or_insert(0) += 1);
        }
        let radius = |index: usize| dot(vector(mesh.vertices[index]), vector(mesh.vertices[index])).sqrt();
        assert!((0..mesh.vertices.len()).all(|index| radius(index) < 2.5 + 1e-8), "{text}");
        assert!(sides.iter().filter(|side| *side.1 == 1).flat_map(|side| side.0).all(|&end| radius(end) > 2.5 - 1e-8));
    }
}

#[test]
fn files_hold_the_whole_mesh() {
    let mesh = meshed("x^2-y^2z", 2, Some(1.0));
    let (obj, ply) = (mesh_to_obj(&mesh), mesh_to_ply(&mesh));
    let rows = |kind: &'static str| Vec::from_iter(obj.lines().filter_map(move |line| line.strip_prefix(kind)));
    let (faces, normals) = (rows("f "), rows("vn "));
    assert_eq!([rows("v ").len(), rows("l ").len()], [mesh.vertices.len(), mesh.segments.len()]);
    for (index, triangle) in mesh.triangles.iter().enumerate() {
        let (vertex, number) = faces[index].split(' ').next().unwrap().split_once("//").unwrap();
        let x: f32 = normals[number.parse::<usize>().unwrap() - 1].split(' ').next().unwrap().parse().unwrap();
        assert_eq!((vertex.parse(), x), (Ok(triangle[0] + 1), mesh.normals[index][0].x as f32));
    }
    let (header, body) = ply.split_once("end_header\n").unwrap();
    assert!(header.contains(&format!("element face {}\n", mesh.triangles.len())) && !mesh.segments.is_empty());
    let widths = [(6, mesh.vertices.len()), (4, mesh.triangles.len()), (2, mesh.segments.len())];
    let widths = widths.into_iter().flat_map(|(width, count)| std::iter::repeat_n(width, count));
    assert!(body.lines().map(|line| line.split(' ').count()).eq(widths));
    assert!(!mesh_to_ply(&meshed("x^2-y^2", 2, None)).contains(" 0.0 0.0 0.0\n"));
}

#[test]
fn closed_smooth_components_have_a_genus() {
    let genera = |text: &str| surface(text).genera(FREE).unwrap();
    assert_eq!([SPHERE, TORUS, super::TANGLE_CUBE].map(genera), [0, 1, 5].map(|genus| [Some(genus)]));
    for text in ["z", "x^2+y^2+z^2", "(x^2+y^2-1)^2+z^2", "x^2+y^2-z^3+z^4", "(x^2+y^2+z^2)^2-4(x^2+y^2)"] {
        assert_eq!(genera(text), [None], "{text}");
    }
    assert_eq!(BTreeSet::from_iter(genera("(x^2+y^2+z^2-1)(z-5)")), BTreeSet::from([None, Some(0)]));
    assert!(surface_report(&surface(TORUS), Detail::Full, FREE).unwrap().contains("genus 1"));
}

#[test]
fn nodes_are_told_from_other_singular_points() {
    let cases = [
        ("xy-z^2", Some(Node::Conical)),
        ("(xy-z^2)^2(z-3)", Some(Node::Conical)),
        ("(x^2-2)^2+y^2-z^2", Some(Node::Conical)),
        ("z^3-x^2-y^2-z^2", Some(Node::Solitary)),
        ("x^2+y^2-z^3", None),
        ("xyz", None),
    ];
    for (text, want) in cases {
        let surface = surface(text);
        let points = surface.singularities(FREE).unwrap().points;
        assert_eq!(surface.node(points.first().unwrap(), FREE).unwrap(), want, "{text}");
    }
    let mut format = OutputFormat::default();
    format.digits = Some(12);
    let report = surface_report_with(&surface("(x^2-2)^2+y^2-z^2"), &format, FREE).unwrap();
    assert!(report.contains("2 nodes") && report.contains("node at (1.414213562373, 0.000000000000, 0.0"), "{report}");
}
