//! Surfaces, against known answers and their own invariants.

mod invariance;
mod meshes;
mod sets;

use std::collections::{BTreeMap, BTreeSet};

use zeroset::number::{BigInt, NoFilter, Point3, Sign};
use zeroset::polynomial::Poly3;
use zeroset::real::Standard;
use zeroset::surface::{Mesh, MeshOptions, Surface, SurfaceCell};
use zeroset::{Control, Error};

use self::invariance::sparse;

const FREE: &Control = &Control::new();
const SPHERE: &str = "x^2+y^2+z^2-1";
const TORUS: &str = "(x^2+y^2+z^2+3)^2-16(x^2+y^2)";
const TANGLE_CUBE: &str = "x^4-5x^2+y^4-5y^2+z^4-5z^2+10";
const CHAIR: &str = "(x^2+y^2+z^2-95/4)^2-4/5*((z-5)^2-2x^2)((z+5)^2-2y^2)";
/// Holds the part of the z-axis between its poles in the closure of a patch.
const ROMAN: &str = "x^2y^2+y^2z^2+z^2x^2+xyz";

/// With their components and Euler characteristics.
const KNOWN: [(&str, usize, i64); 20] = [
    (SPHERE, 1, 2),
    (TORUS, 1, 0),
    (TANGLE_CUBE, 1, -8),
    (CHAIR, 1, -4),
    (ROMAN, 1, -1),
    ("(x^2+y^2+z^2+3)^2-16(x^2+z^2)", 1, 0),
    ("(x^2+y^2+(z-1)^2-1)(x^2+y^2+(z+1)^2-1)", 1, 3),
    ("(x^2+y^2+z^2-4)(x^2+y^2+z^2)^2", 2, 3),
    ("(x^2+y^2-1)^2+z^2", 1, 0),
    ("x^2+y^2+z^2+1", 0, 0),
    ("7", 0, 0),
    ("xyz-1", 4, 4),
    ("xz-y", 1, 1),
    ("x^2-y^2z", 1, 1),
    ("x^2+y^2", 1, -1),
    ("xyz", 1, 7),
    ("(x^2+y^2+z^2-4)(x-1)", 1, 3),
    ("(x^2+y^2+z^2-1)(x^2+y^2-1)", 1, 2),
    // The graph of a function on the punctured plane, and the line over the puncture.
    ("(x^2+y^2)z-xy", 1, -1),
    // A graph over the plane without the lines x = ±√2, and one vertical line in each.
    ("(x^2-2)z-y", 1, 1),
];

fn surface(text: &str) -> Surface {
    Surface::new(&text.parse().unwrap(), FREE).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn topology(surface: &Surface) -> (usize, i64) {
    (surface.summary().components, surface.summary().euler_characteristic)
}

/// Boundaries are closed and of lower dimension. On open balls, the boundary of a boundary vanishes mod 2.
fn check_complex(surface: &Surface, name: &str) {
    let refined = surface.refined(FREE).unwrap();
    assert_eq!(topology(&refined), topology(surface), "{name}");
    for cell in surface.cells().chain(refined.cells()) {
        let boundary: BTreeSet<usize> = cell.boundary().map(SurfaceCell::index).collect();
        for part in cell.boundary() {
            assert!(part.dimension() < cell.dimension(), "{name}");
            assert!(part.boundary().all(|rim| boundary.contains(&rim.index())), "{name}");
            assert!(part.is_bounded() || !cell.is_bounded(), "{name}");
        }
    }
    for cell in refined.cells() {
        assert_eq!(cell.euler_characteristic(), [1, -1, 1][cell.dimension()], "{name}");
        let mut rim: Vec<usize> = cell.facets().flat_map(SurfaceCell::facets).map(SurfaceCell::index).collect();
        rim.sort_unstable();
        assert!(rim.chunk_by(usize::eq).all(|run| run.len() % 2 == 0), "{name}: {cell:?}");
    }
}

#[test]
fn known_surfaces_along_each_axis() {
    for (text, components, euler_characteristic) in KNOWN {
        for axes in [["x", "y", "z"], ["y", "z", "x"], ["z", "x", "y"]] {
            let turned: String =
                text.chars().map(|c| "xyz".find(c).map_or(c.to_string(), |at| axes[at].into())).collect();
            let surface = surface(&turned);
            assert_eq!(topology(&surface), (components, euler_characteristic), "{turned}");
            check_complex(&surface, &turned);
        }
    }
}

#[test]
fn the_counts_of_the_paper() {
    for (text, projection, cells) in [(SPHERE, [0, 1, 2], 3), (TANGLE_CUBE, [0, 6, 7], 28), (CHAIR, [8, 9, 7], 31)] {
        let summary = surface(text).summary();
        assert_eq!((summary.projection, summary.cells.iter().sum()), (projection, cells), "{text}");
        // Without a filter, samples of the chair's edges fall on events of the silhouette.
        assert_eq!(
            Surface::<Standard<BigInt, NoFilter>>::new(&text.parse().unwrap(), FREE).unwrap().summary(),
            summary
        );
    }
    assert_eq!(surface(ROMAN).summary().projection, [5, 12, 8]);
}

#[test]
fn samples_lie_on_the_surface_and_in_their_cells() {
    for (text, ..) in KNOWN {
        let (surface, polynomial) = (surface(text), text.parse::<Poly3>().unwrap());
        for cell in surface.cells() {
            let sample = cell.sample(FREE).unwrap();
            assert_eq!(sample.sign_of(&polynomial, FREE), Ok(Sign::Zero), "{text}");
            assert_eq!(surface.fibre_over(sample.base(), FREE).unwrap().projection.index(), cell.projection().index());
            let (near, exact) = (sample.approximate(FREE).unwrap(), sample.coordinates(FREE).unwrap());
            assert_eq!(exact.map(|value| value.to_f64(FREE).unwrap()), [near.x, near.y, near.z], "{text}");
            assert!(sample.enclose(200, FREE).unwrap().iter().all(|interval| interval.is_within(200)));
        }
    }
}

#[test]
fn singular_points_and_curves() {
    let points = |text| {
        Vec::from_iter(
            surface(text).singular_points(FREE).unwrap().iter().map(|point| point.approximate(FREE).unwrap()),
        )
    };
    let curves =
        |text| surface(text).cells().filter(|cell| cell.dimension() == 1 && cell.is_singular(FREE).unwrap()).count();
    let on_axis = |z| Point3 { x: 0.0, y: 0.0, z };
    assert_eq!((points(TORUS), curves(TORUS), points("xz-y"), curves("xz-y")), (vec![], 0, vec![], 0));
    assert_eq!(points("x^2+y^2-(z^2-2)^2"), [-std::f64::consts::SQRT_2, std::f64::consts::SQRT_2].map(on_axis));
    assert_eq!((points("x^2-y^2z"), curves("x^2-y^2z")), (vec![on_axis(0.0)], 2));
    // Here the point lies inside a curve of the minimal decomposition.
    assert_eq!((points("z^2+x^2-y^3"), surface("z^2+x^2-y^3").summary().cells), (vec![on_axis(0.0)], [0, 1, 2]));
    assert_eq!(curves("(x^2+y^2+z^2-4)(x-1)"), 2);
}

#[test]
fn fibres_know_their_degrees() {
    let (torus, roman) = (surface(TORUS), surface(ROMAN));
    for (x, gcd, heights) in [(0, 2, &[][..]), (1, 1, &[0.0]), (2, 0, &[-1.0, 1.0])] {
        let fibre = torus.fibre(x, 0, FREE).unwrap();
        assert_eq!(Vec::from_iter(fibre.points.iter().map(|point| point.approximate(FREE).unwrap().z)), heights);
        assert_eq!((fibre.projection.local_degree(), fibre.projection.gcd_degree()), (Some(4), gcd));
    }
    let line = roman.fibre(0, 0, FREE).unwrap();
    assert_eq!(Vec::from_iter(line.points.iter().map(|point| point.approximate(FREE).unwrap().z)), [-0.5, 0.0, 0.5]);
    assert!(line.projection.is_vertical() && line.projection.local_degree().is_none());
}

/// The number of triangles at each edge, and the Euler characteristic.
fn shape(mesh: &Mesh) -> (BTreeSet<usize>, i64) {
    let mut edges = BTreeMap::new();
    for &[a, b, c] in &mesh.triangles {
        for (from, to) in [(a, b), (b, c), (c, a)] {
            *edges.entry((from.min(to), from.max(to))).or_insert(0) += 1;
        }
    }
    let count = (mesh.vertices.len() + mesh.triangles.len()) as i64 - (edges.len() + mesh.segments.len()) as i64;
    (edges.into_values().collect(), count)
}

fn mesh(text: &str, reach: Option<f64>) -> Mesh {
    let mut options = MeshOptions::default();
    options.resolution = 3;
    options.corners = reach.map(|reach| [-reach, reach].map(|end| Point3 { x: end, y: end, z: end }));
    surface(text).mesh(&options, FREE).unwrap()
}

#[test]
fn meshes_of_closed_surfaces_are_closed_and_oriented() {
    for (text, want) in [(SPHERE, 2), (TORUS, 0), (TANGLE_CUBE, -8), (CHAIR, -4)] {
        let mesh = mesh(text, None);
        assert_eq!(shape(&mesh), (BTreeSet::from([2]), want), "{text}");
        let directed: BTreeSet<_> = mesh.triangles.iter().flat_map(|&[a, b, c]| [(a, b), (b, c), (c, a)]).collect();
        assert_eq!(directed.len(), 3 * mesh.triangles.len(), "{text}");
    }
    assert!(mesh(SPHERE, None).vertices.iter().all(|p| (p.x.hypot(p.y).hypot(p.z) - 1.0).abs() < 1e-8));
}

#[test]
fn meshes_keep_what_sampling_loses() {
    let specks = mesh("(x^2+y^2+z^2-10^-40)((x-1/3)^2+y^2+(z-1/7)^2)", Some(1.0));
    assert_eq!((shape(&specks), specks.points.len()), ((BTreeSet::from([2]), 3), 1));
    let umbrella = mesh("x^2-y^2z", Some(1.0));
    assert!(
        !umbrella.segments.is_empty() && umbrella.segments.iter().flatten().all(|&end| umbrella.vertices[end].z <= 0.0)
    );
    // Within a box: contractible; a tube; a sphere with a disc through it; a disc on the floor; four discs.
    for (text, want) in
        [("x^2-y^2z", 1), ("xyz", 1), ("xz-y", 1), ("x^2+y^2-1", 0), ("(x^2+y^2+z^2-1)x", 3), ("z+2", 1), ("xyz-1", 4)]
    {
        assert_eq!(shape(&mesh(text, Some(2.0))).1, want, "{text}");
    }
}

#[test]
fn topology_survives_linear_changes_of_coordinates() {
    let random = &mut fastrand::Rng::with_seed(5);
    for round in 0..40 {
        let [plane, other, quadric, cubic] = [1, 1, 2, 3].map(|degree| sparse(random, degree));
        let text = match round % 4 {
            0 => cubic,
            1 => format!("{plane}*{quadric}"),
            2 => format!("{plane}^2*{}-{other}^2", sparse(random, 1)),
            _ => format!("{quadric}^2+{plane}^3"),
        };
        let Ok(polynomial) = text.parse::<Poly3>() else { continue };
        let Ok(original) = <Surface>::new(&polynomial, FREE).inspect_err(|_| assert_eq!(polynomial, Poly3::zero()))
        else {
            continue;
        };
        check_complex(&original, &text);
        for axes in [["z", "x", "y"], ["x+z", "y-2z", "x+y+z"]] {
            let [x, y, z] = axes.map(|axis| axis.parse().unwrap());
            let changed = <Surface>::new(&polynomial.substituted(&x, &y, &z), FREE).unwrap();
            assert_eq!(topology(&changed), topology(&original), "{text} with {axes:?}");
            assert_eq!(changed.summary().is_bounded, original.summary().is_bounded, "{text} with {axes:?}");
        }
    }
}

/// Nodes and cusps of the silhouette, over which the filter shows k without algebra; and surfaces where it must not.
#[test]
fn the_filter_changes_no_degree() {
    let random = &mut fastrand::Rng::with_seed(6);
    for round in 0..12 {
        let (cubic, quadric) = (sparse(random, 3), sparse(random, 2));
        let scale = ["1", "10^-200", "10^200"][round % 3];
        let text = if round % 2 == 0 {
            format!("z^4-2z^2+{scale}*{cubic}+xz+y")
        } else {
            format!("z^2(z+2)+x^2-y^2+{scale}*x^2*{quadric}")
        };
        let (filtered, exact) =
            (surface(&text), Surface::<Standard<BigInt, NoFilter>>::new(&text.parse().unwrap(), FREE).unwrap());
        assert_eq!(filtered.summary(), exact.summary(), "{text}");
        assert!(
            filtered.projection().map(|cell| cell.gcd_degree()).eq(exact.projection().map(|cell| cell.gcd_degree())),
            "{text}"
        );
    }
}

#[test]
fn bad_arguments_and_deadlines_are_errors() {
    assert!(matches!(<Surface>::new(&Poly3::zero(), FREE), Err(Error::Invalid(_))));
    let stopped = Control::new().timeout(std::time::Duration::ZERO);
    assert_eq!(<Surface>::new(&CHAIR.parse().unwrap(), &stopped).err(), Some(Error::TimedOut));
    assert!(matches!(
        <Surface>::new(&"x^150+y^150+z^150+xyz+x+y+z".parse().unwrap(), FREE),
        Err(Error::Unsupported(_))
    ));
    let mut options = MeshOptions::default();
    assert_eq!(surface(SPHERE).mesh(&options, &stopped).err(), Some(Error::TimedOut));
    options.corners = Some([Point3 { x: 0.0, y: 0.0, z: f64::NAN }, Point3 { x: 1.0, y: 1.0, z: 1.0 }]);
    assert!(matches!(surface(SPHERE).mesh(&options, FREE), Err(Error::Invalid(_))));
}
