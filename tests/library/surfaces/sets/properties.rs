//! Laws that all sets and all arrangements of surfaces obey, on seeded degenerate formulas.

use std::collections::BTreeSet;

use zeroset::number::{BigInt, NoFilter};
use zeroset::polynomial::Poly3;
use zeroset::real::{DefaultKernel, Kernel, RealPoly3, Standard};
use zeroset::set::{Formula, Relation, Set, SetSummary};
use zeroset::surface::{SpaceCell, SurfaceArrangement};

use super::FREE;
use crate::surfaces::invariance::{Axes, SAME, in_axes, random_axes, seeds, sparse};

const RELATIONS: [Relation; 7] = [
    Relation::Equal,
    Relation::Equal,
    Relation::NotEqual,
    Relation::Less,
    Relation::LessOrEqual,
    Relation::Greater,
    Relation::GreaterOrEqual,
];

/// Three polynomials that tend to share factors, to touch, and to hold vertical lines and walls.
fn polynomials(random: &mut fastrand::Rng) -> [String; 3] {
    let [plane, other, quadric, second] = [1, 1, 2, 2].map(|degree| sparse(random, degree));
    match random.usize(0..6) {
        0 => [quadric, second, plane],
        1 => [format!("{quadric}+{plane}^2"), quadric, other],
        2 => [format!("{plane}*{quadric}"), format!("{plane}^2*{other}"), other],
        3 => [
            format!("{plane}*z-{}", other.replace('z', "y")).replacen('z', "x", plane.matches('z').count()),
            quadric,
            plane,
        ],
        4 => ["x^2+y^2+z^2-2".into(), quadric, format!("{plane}^2+{other}^2")],
        _ => [sparse(random, 3), plane, other],
    }
}

fn atoms(texts: &[String; 3], relations: [Relation; 3], axes: Axes) -> [Formula; 3] {
    [0, 1, 2].map(|at| Formula::atom(in_axes(&texts[at], axes).parse().unwrap(), relations[at]).in_variables(3))
}

fn set<K: Kernel<Integer = BigInt>>(formula: &Formula) -> Set<K> {
    Set::new(formula, FREE).unwrap_or_else(|error| panic!("{formula}: {error}"))
}

/// The summary, and the dimension, Euler characteristic and boundedness of each component, sorted.
fn facts<K: Kernel>(set: &Set<K>) -> (SetSummary, Vec<(usize, i64, bool)>) {
    let mut parts =
        Vec::from_iter(set.components().map(|it| (it.dimension(), it.euler_characteristic(), it.is_bounded())));
    parts.sort_unstable();
    (set.summary(), parts)
}

#[test]
fn no_fact_depends_on_the_axes_or_the_filter() {
    for seed in seeds(24) {
        let random = &mut fastrand::Rng::with_seed(seed);
        let (texts, relations) = (polynomials(random), [(); 3].map(|()| RELATIONS[random.usize(0..7)]));
        let formula = |axes: Axes| {
            let [a, b, c] = atoms(&texts, relations, axes);
            if seed % 3 == 0 { a & (b | c) } else { a & b & c }
        };
        let original = set::<DefaultKernel>(&formula(SAME));
        let with_boundary = |set: &Set| (facts(set), facts(&set.boundary(FREE).unwrap()));
        let (name, want) = (format!("seed {seed}: {}", formula(SAME)), with_boundary(&original));
        assert_eq!(facts(&set::<Standard<BigInt, NoFilter>>(&formula(SAME))), want.0, "{name}");
        for axes in random_axes(random) {
            assert_eq!(with_boundary(&set(&formula(axes))), want, "{name} in {axes:?}");
        }
        for component in original.components() {
            let sample = component.sample(FREE).unwrap();
            assert_eq!(original.component_of(&sample, FREE), Ok(Some(component.index())), "{name}");
        }
    }
}

#[test]
fn euler_characteristics_add_up() {
    for seed in seeds(24) {
        let random = &mut fastrand::Rng::with_seed(seed + (1 << 32));
        let (texts, relations) = (polynomials(random), [(); 3].map(|()| RELATIONS[random.usize(0..7)]));
        let [a, b, c] = atoms(&texts, relations, SAME);
        // Each of these has its own cells.
        let (first, second): (Set, Set) = (set(&(a & b)), set(&c));
        let euler = |set: zeroset::Result<Set>| set.unwrap().summary().euler_characteristic;
        let [own, other] = [&first, &second].map(|set| set.summary().euler_characteristic);
        let name = format!("seed {seed}: {texts:?} {relations:?}");
        assert_eq!(euler(first.union(&second, FREE)) + euler(first.intersection(&second, FREE)), own + other, "{name}");
        assert_eq!(own + euler(first.complement(FREE)), -1, "{name}");
        assert_eq!(euler(first.interior(FREE)) + euler(first.boundary(FREE)), euler(first.closure(FREE)), "{name}");
        assert!(first.closure(FREE).unwrap().summary().is_closed, "{name}");
    }
}

#[test]
fn cells_hold_their_samples_and_have_closed_boundaries() {
    for seed in seeds(10) {
        let texts = polynomials(&mut fastrand::Rng::with_seed(seed + (2 << 32)));
        let inputs = texts.each_ref().map(|text| RealPoly3::from(text.parse::<Poly3>().unwrap()));
        let (arrangement, name) =
            (<SurfaceArrangement>::new(&inputs, FREE).unwrap(), format!("seed {seed}: {texts:?}"));
        assert_eq!(arrangement.cells().map(SpaceCell::euler_characteristic).sum::<i64>(), -1, "{name}");
        for cell in arrangement.cells() {
            let sample = cell.sample(FREE).unwrap();
            assert_eq!(inputs.each_ref().map(|input| sample.sign_at(input, FREE).unwrap()), cell.signs(), "{name}");
            assert_eq!(arrangement.locate(&sample, FREE).unwrap().index(), cell.index(), "{name}");
            let boundary: BTreeSet<usize> = cell.boundary().map(SpaceCell::index).collect();
            for part in cell.boundary() {
                assert!(part.dimension() < cell.dimension() && (part.is_bounded() || !cell.is_bounded()), "{name}");
                assert!(part.boundary().all(|rim| boundary.contains(&rim.index())), "{name}");
                let mut signs = part.signs().iter().zip(cell.signs());
                assert!(signs.all(|(limit, sign)| limit == sign || *limit as i8 == 0), "{name}");
            }
        }
    }
}
