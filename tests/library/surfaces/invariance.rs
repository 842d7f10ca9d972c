//! No fact about a surface depends on the axes or on the filter. `ZEROSET_CASES` sets the number of cases.

use std::sync::{Arc, Mutex};

use zeroset::number::{BigInt, NoFilter, Sign};
use zeroset::polynomial::Poly3;
use zeroset::real::{DefaultKernel, Kernel, Standard};
use zeroset::surface::Surface;
use zeroset::{Control, Stage};

const FREE: &Control = &Control::new();

/// The rows of an invertible matrix, which gives the old coordinates from the new.
pub type Axes = [[i32; 3]; 3];

pub const SAME: Axes = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

/// The number of cases of a property test, and the seed of the first. `ZEROSET_SEED` moves that.
pub fn seeds(quick: u64) -> std::ops::Range<u64> {
    let setting = |name| std::env::var(name).ok().map(|text| text.parse::<u64>().expect("a whole number"));
    let first = setting("ZEROSET_SEED").unwrap_or(0);
    first..first + setting("ZEROSET_CASES").unwrap_or(quick)
}

/// A permutation of the axes, and the same followed by a shear.
pub fn random_axes(random: &mut fastrand::Rng) -> [Axes; 2] {
    let mut swapped = SAME;
    while swapped == SAME {
        random.shuffle(&mut swapped);
    }
    let (mut sheared, row) = (swapped, random.usize(0..3));
    let (other, slope) = (swapped[(row + random.usize(1..3)) % 3], [-2, -1, 1, 2][random.usize(0..4)]);
    sheared[row] = [0, 1, 2].map(|column| swapped[row][column] + slope * other[column]);
    [swapped, sheared]
}

/// A text in x, y and z, in other axes.
pub fn in_axes(text: &str, axes: Axes) -> String {
    let forms = axes.map(|[a, b, c]| format!("(({a})*x+({b})*y+({c})*z)"));
    text.chars().map(|letter| "xyz".find(letter).map_or(letter.to_string(), |axis| forms[axis].clone())).collect()
}

/// A polynomial of at most this degree with a few small terms.
pub fn sparse(random: &mut fastrand::Rng, degree: usize) -> String {
    let term = |at: usize| {
        let factors = if at == 0 { degree } else { random.usize(0..=degree) };
        (0..factors).fold(format!("({})", [-2, -1, 1, 2][random.usize(0..4)]), |term, _| {
            term + ["*x", "*y", "*z"][random.usize(0..3)]
        })
    };
    format!("({})", (0..=degree + 1).map(term).collect::<Vec<_>>().join("+"))
}

#[derive(Debug, PartialEq)]
struct Facts {
    /// The dimension, the Euler characteristic and the boundedness of each, sorted.
    components: Vec<(usize, i64, bool)>,
    singular_dimension: Option<usize>,
    singular_curves: usize,
    /// In the original coordinates, in units of 1/4099, which no small rational is half-way between.
    singular_points: Vec<[i64; 3]>,
}

fn facts<K: Kernel<Integer = BigInt>>(text: &str, axes: Axes) -> Facts {
    let polynomial: Poly3 = in_axes(text, axes).parse().unwrap();
    let surface = Surface::<K>::new(&polynomial, FREE).unwrap_or_else(|error| panic!("{text} {axes:?}: {error}"));
    let mut components = vec![(0, 0, true); surface.summary().components];
    for cell in surface.cells() {
        let (dimension, euler, is_bounded) = &mut components[cell.component()];
        *dimension = cell.dimension().max(*dimension);
        *euler += cell.euler_characteristic();
        *is_bounded &= cell.is_bounded();
    }
    components.sort_unstable();
    let singular = surface.singularities(FREE).unwrap();
    let mut singular_points = Vec::new();
    for point in &singular.points {
        assert_eq!(point.sign_of(&polynomial, FREE), Ok(Sign::Zero), "{text} {axes:?}");
        let at = point.approximate(FREE).unwrap();
        let original = axes.map(|[a, b, c]| f64::from(a) * at.x + f64::from(b) * at.y + f64::from(c) * at.z);
        singular_points.push(original.map(|value| (value * 4099.0 + 0.137).floor() as i64));
    }
    singular_points.sort_unstable();
    Facts {
        components,
        singular_dimension: singular.dimension,
        singular_curves: singular.curves.len(),
        singular_points,
    }
}

#[test]
fn no_fact_depends_on_the_axes_or_the_filter() {
    for seed in seeds(32) {
        let random = &mut fastrand::Rng::with_seed(seed);
        let [plane, other, third, quadric, second, cubic] = [1, 1, 1, 2, 2, 3].map(|degree| sparse(random, degree));
        let text = match seed % 10 {
            0 => cubic,
            1 => format!("{plane}*{quadric}"),
            2 => format!("{plane}^2*{third}-{other}^2"),
            3 => format!("{quadric}^2+{plane}^3"),
            4 => format!("{plane}*({other}^2+{third}^2)"),
            5 => format!("{quadric}*{second}"),
            6 => format!("({plane}^2-{other}^3)*{third}").replacen('z', "y", 3),
            7 => format!("{third}^2-{plane}*{other}*x").replace('z', "(z^2)"),
            8 => cubic.replacen('z', "y", 2).replace('z', "(z^2)"),
            _ => format!("{quadric}*({quadric}+{plane}^2)*{other}"),
        };
        if text.parse::<Poly3>().is_ok_and(|polynomial| polynomial != Poly3::zero()) {
            let original = facts::<DefaultKernel>(&text, SAME);
            assert_eq!(facts::<Standard<BigInt, NoFilter>>(&text, SAME), original, "seed {seed}: {text}");
            for axes in random_axes(random) {
                assert_eq!(facts::<DefaultKernel>(&text, axes), original, "seed {seed}: {text} in {axes:?}");
            }
        }
    }
}

#[test]
fn singular_sets_along_each_axis() {
    for (text, dimension, points, curves) in [
        ("x^2+y^2+z^2-1", None, 0, 0),
        ("y^2-x^3", Some(1), 0, 1),
        ("y*(x^2+y^2)", Some(1), 0, 1),
        ("x^2+y^2", Some(1), 0, 1),
        ("x^2-y^2*z", Some(1), 0, 1),
        ("z^2+x^2-y^3", Some(0), 1, 0),
        ("x^2+y^2+z^2+2*x*y*z-1", Some(0), 4, 0),
        ("x^2*y^2+y^2*z^2+z^2*x^2+x*y*z", Some(1), 1, 6),
        ("(x^2+y^2+z^2-4)*(y^2-x^3)", Some(1), 2, 5),
    ] {
        for axes in [SAME, [SAME[1], SAME[2], SAME[0]], [SAME[2], SAME[0], SAME[1]]] {
            let facts = facts::<DefaultKernel>(text, axes);
            let found = (facts.singular_dimension, facts.singular_points.len(), facts.singular_curves);
            assert_eq!(found, (dimension, points, curves), "{text} in {axes:?}");
        }
    }
}

#[test]
fn progress_only_grows() {
    let reports = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&reports);
    let control = Control::new().on_progress(move |progress| log.lock().unwrap().push(progress));
    <Surface>::new(&"x^2y^2+y^2z^2+z^2x^2+xyz".parse().unwrap(), &control).unwrap();
    let reports = reports.lock().unwrap();
    assert!(reports.len() > 10);
    assert!(reports.windows(2).all(|pair| pair[0].done < pair[1].done && pair[0].total == pair[1].total));
    let (first, last) = (reports[0], reports[reports.len() - 1]);
    assert_eq!((first.stage, first.done, last.stage, last.done), (Stage::Project, 0, Stage::Lift, last.total));
}

#[cfg(feature = "serde")]
#[test]
fn summaries_points_and_meshes_survive_serde() {
    fn again<T: serde::Serialize + serde::de::DeserializeOwned>(value: &T) -> T {
        serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap()
    }
    let polynomial = "(x^2-2)^2+(y^2-3)^2+(z-x-y)^2".parse().unwrap();
    let surface = <Surface>::new(&polynomial, FREE).unwrap();
    assert_eq!(again(&surface.summary()), surface.summary());
    let mesh = surface.mesh(&Default::default(), FREE).unwrap();
    assert_eq!((again(&mesh), mesh.points.len()), (mesh, 4));
    for point in surface.singularities(FREE).unwrap().points {
        assert_eq!(again(&point).approximate(FREE), point.approximate(FREE));
        assert_eq!(again(&point).sign_of(&polynomial, FREE), Ok(Sign::Zero));
    }
}
