//! Shared inputs and checks.

use std::collections::BTreeMap;

use zeroset::Control;
use zeroset::arrangement::{Arrangement, Family};
use zeroset::family::{Algebraic, Curve};
use zeroset::real::{DefaultKernel, Kernel};

/// What does not depend on the coordinates or on where curves are cut: faces, unbounded faces, components, degrees.
pub type Facts = (usize, usize, usize, BTreeMap<usize, usize>);

pub fn facts<F: Family>(arrangement: &Arrangement<F>) -> Facts {
    arrangement.validate(&Control::new()).unwrap();
    let summary = arrangement.summary();
    (summary.faces, summary.unbounded_faces, summary.components, summary.degrees)
}

pub fn parse<K: Kernel>(lines: &[impl AsRef<str>]) -> Vec<Curve<K::Integer>> {
    lines.iter().map(|line| line.as_ref().parse().unwrap()).collect()
}

pub fn arrange<K: Kernel>(curves: &[Curve<K::Integer>]) -> Arrangement<Algebraic<K>> {
    Arrangement::new(Algebraic::default(), curves, &Control::new()).unwrap()
}

pub fn facts_of(lines: &[impl AsRef<str>]) -> Facts {
    facts(&arrange::<DefaultKernel>(&parse::<DefaultKernel>(lines)))
}

/// The sets of `known.txt`.
pub fn known() -> Vec<(&'static str, Vec<&'static str>, Facts)> {
    let sets = include_str!("known.txt").split("\n@ ").skip(1);
    sets.map(|set| {
        let mut lines = set.lines().filter(|line| !line.is_empty());
        let words: Vec<&str> = lines.next().unwrap().split(' ').collect();
        let number = |word: &str| word.parse::<usize>().unwrap();
        let degrees = words[4..].iter().map(|word| word.split_once(':').unwrap()).map(|(a, b)| (number(a), number(b)));
        (words[0], lines.collect(), (number(words[1]), number(words[2]), number(words[3]), degrees.collect()))
    })
    .collect()
}

/// A polynomial of at most this degree, not constant, with coefficients up to 2.
pub fn small(random: &mut fastrand::Rng, degree: usize) -> String {
    let power = random.usize(0..=degree);
    let mut text = format!("{}*x^{power}*y^{}", random.choice([-2, -1, 1, 2]).unwrap(), degree - power);
    for (i, j) in (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| (i, j))) {
        if (i, j) != (power, degree - power) && random.bool() {
            text += &format!("+({})*x^{i}*y^{j}", random.i32(-2..=2));
        }
    }
    format!("({text})")
}

/// A few curves with shared components, tangencies and singular points.
pub fn degenerate(random: &mut fastrand::Rng) -> Vec<String> {
    let pool: Vec<String> = [1, 1, 2, 2, 3].into_iter().map(|degree| small(random, degree)).collect();
    let curve = |random: &mut fastrand::Rng| {
        let (line, conic, any) = (&pool[random.usize(0..2)], &pool[random.usize(2..4)], &pool[random.usize(0..5)]);
        match random.usize(0..6) {
            0 => any.clone(),
            1 => format!("{conic}*{any}"),
            2 => format!("{conic}+{line}^3"),
            3 => format!("{}+{line}^4", pool[4]),
            4 => format!("{conic}^2+{line}^3"),
            _ => format!("{conic}^2+{line}^2"),
        }
    };
    (0..random.usize(1..=3)).map(|_| curve(random)).collect()
}

/// The curves with x and y replaced.
pub fn substituted(lines: &[impl AsRef<str>], x: &str, y: &str) -> Vec<String> {
    lines.iter().map(|line| line.as_ref().replace('x', "X").replace('y', y).replace('X', x)).collect()
}
