use std::time::Duration;

use super::*;
use crate::io::decode;
use crate::number::Rational;
use crate::number::{BigInt, Ring};

fn read(text: &str) -> Result<Vec<NamedCurve>> {
    parse_curves(text, &Limits::default(), &Control::new())
}

fn refusal(text: &str) -> InputError {
    match read(text) {
        Err(Error::Input(error)) => *error,
        other => panic!("{text:.80} gave {other:?}"),
    }
}

/// 20x² − y − 1/10, times 10.
fn parabola() -> Poly2 {
    Poly::new(vec![Poly::from_i64s(&[-1, 0, 200]), Poly::from_i64s(&[-10])])
}

#[test]
fn every_spelling_gives_the_same_polynomial() {
    for text in include_str!("../../../tests/data/spellings.txt").lines().filter(|line| !line.starts_with('#')) {
        assert_eq!(text.parse::<Poly2>(), Ok(parabola()), "{text}");
    }
}

#[test]
fn every_refusal_names_its_place_and_cause() {
    for case in include_str!("../../../tests/data/refusals.txt").lines().filter(|line| !line.starts_with('#')) {
        let (text, expected) = case.split_once("  => ").unwrap();
        let (column, cause) = expected.split_once(' ').unwrap();
        let error = refusal(&format!("x - y\n{}\n", text.trim_end()));
        assert_eq!((error.line, error.column), (2, column.parse().unwrap()), "{text}: {error}");
        assert!(error.cause.contains(cause), "{text}: {error}");
    }
}

#[test]
fn encodings_and_line_ends() {
    let text = "# Lösung\r\n\r\n20·x² - .1 = y\rx\n";
    let marked = format!("\u{feff}{text}");
    let encodings: [Vec<u8>; 8] = [
        text.into(),
        marked.clone().into(),
        text.chars().map(|character| character as u8).collect(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
    ];
    for bytes in encodings {
        let curves = read(&decode(&bytes, &Limits::default()).unwrap()).unwrap();
        assert_eq!(curves[0].curve.as_polynomial(), Some(&parabola()));
        assert_eq!((curves[0].line, curves[1].line), (3, 4));
    }
    assert!(decode(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", &Limits::default()).is_err());
}

#[test]
fn names_and_order() {
    let text = "ring: x^2+y^2=1\ncircle 0 0 1\nf_{1}(x, y) := x\nthe long one: segment 0 0 1 1\nline = y\nxy = 1\nΓ₁: y\n50% level: x";
    let names: Vec<_> = read(text).unwrap().into_iter().map(|curve| curve.name.unwrap_or_default()).collect();
    assert_eq!(names, ["ring", "", "f_{1}", "the long one", "line", "", "Γ₁", "50% level"]);
}

#[test]
fn shapes() {
    let half = Rational::ratio(-1, 2).unwrap();
    let segment = Curve::<BigInt>::segment((0.0, 1.0), (100.0, -0.5));
    for text in
        ["segment 0 1 100 -1/2", "Segment((0, 1), (1e2, -.5));", "segment 0,1 10^2,−0.50", "s: SEGMENT\t0\t+1\t100\t-½"]
    {
        assert_eq!(text.parse(), segment, "{text}");
    }
    assert_eq!("circle -0.5 -1/2 3".parse::<Curve>(), Curve::circle((&half, &half), 3));
    assert_eq!("ray 0 0 1 2".parse::<Curve>(), Curve::ray((0, 0), (1, 2)));
    assert_eq!("line 0 0 1 2".parse::<Curve>(), Curve::line((0, 0), (1, 2)));
    assert_eq!("arc 1 0 0 1 -1 0".parse::<Curve>(), Curve::circular_arc((1, 0), (0, 1), (-1, 0)));
    let quarter = Curve::rational_bezier([((1, 0), 1), ((1, 1), 1), ((0, 1), 2)]);
    assert_eq!("rational 1 0 1  1 1 1  0 1 2".parse::<Curve>(), quarter);
    let (polynomial, root) = (|| "x*y - 1".parse().unwrap(), "circle 0 0 sqrt(1/2)");
    assert_eq!("clip 0 0 2 (1+2)/1 of x*y = 1".parse::<Curve>(), Curve::clipped(polynomial(), (0, 0), (2, 3)));
    assert_eq!("branch 0 1 2 of x*y - 1 = 0".parse::<Curve>(), Curve::algebraic_arc(polynomial(), 0, 1, 2));
    assert_eq!(root.parse::<Curve>().unwrap().to_string(), root);
    assert_eq!("Bézier 0 0 1 2 3 2".parse::<Curve>(), Curve::bezier([(0, 0), (1, 2), (3, 2)]));
}

#[test]
fn one_and_three_variables() {
    assert_eq!("p(x) = (x - 1)(x + 1)".parse::<Poly>(), Ok(Poly::from_i64s(&[-1, 0, 1])));
    assert_eq!("x - x".parse::<Poly>(), Ok(Poly::zero()));
    assert!("x - y".parse::<Poly>().is_err() && "x\nx".parse::<Poly>().is_err() && "# none".parse::<Poly>().is_err());
    let (x, y, z) = (Poly3::constant(Poly2::x()), Poly3::constant(Poly2::y()), Poly3::variable());
    assert_eq!("z = (x y^2 - z + x)^5".parse::<Poly3>(), Ok(&z - &(&(&x * &y.power(2)) - &z + x).power(5)));
}

/// A random formula, and its value at a point.
fn formula(random: &mut fastrand::Rng, depth: u32, at: &[Rational; 2]) -> (String, Rational) {
    if depth == 0 {
        let (number, axis) = (random.i64(0..30), random.usize(0..2));
        return match random.u8(0..4) {
            0 => (number.to_string(), Rational::from_i64(number)),
            1 => (format!("{number}e-1"), Rational::ratio(number, 10).unwrap()),
            _ => (["x", "y"][axis].into(), at[axis].clone()),
        };
    }
    let (a, u) = formula(random, depth - 1, at);
    let shallower = random.u32(0..depth);
    let (b, v) = formula(random, shallower, at);
    let (divisor, exponent) = (random.i64(1..9), random.u32(0..5));
    match random.u8(0..6) {
        0 | 1 => (format!("{a} + {b}"), &u + &v),
        2 => (format!("{a} - ({b})"), &u - &v),
        3 => (format!("({a})({b})"), &u * &v),
        4 => (format!("({a})/-{divisor}"), &u * &Rational::ratio(-1, divisor).unwrap()),
        _ => (format!("-({a})^{exponent}"), -(0..exponent).fold(Rational::from_i64(1), |power, _| &power * &u)),
    }
}

#[test]
fn random_formulas_have_their_values() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..1500 {
        let at = [random.i64(-9..9), random.i64(-9..9)];
        let (text, value) = formula(&mut random, 4, &at.map(Rational::from_i64));
        // The coefficient of z shows what the formula was multiplied by.
        let polynomial: Poly3 = format!("{text} + z").parse().unwrap();
        let [top, bottom] =
            [0, 1].map(|z| polynomial.coefficient(z).evaluate(&Poly::from_i64(at[1])).evaluate(&at[0].into()));
        assert_eq!(Rational::new(top, bottom).unwrap(), value, "{text}");
    }
}

#[test]
fn long_numbers() {
    let digits = "1234567890".repeat(9);
    let expected = Poly::new(vec![-digits.parse::<BigInt>().unwrap(), BigInt::from(10).pow(45)]);
    assert_eq!(
        format!("x = {}.{}1e1 - 1e-45", &digits[..44], &digits[44..]).parse::<Poly>().map(|p| p.degree()),
        Ok(1)
    );
    assert_eq!(format!("1e45 x = {digits}").parse::<Poly>(), Ok(expected.clone()));
    assert_eq!(format!("1e45 x = {}.{}e46", &digits[..44], &digits[44..]).parse::<Poly>(), Ok(expected));
}

#[test]
fn deep_and_long_lines() {
    let horner = format!("{}1{}", "(".repeat(1000), ")*x + 1".repeat(1000));
    assert_eq!(horner.parse::<Poly>(), Ok(Poly::from_i64s(&[1; 1001])));
    assert_eq!(("x/2 + ".repeat(100_000) + "1").parse::<Poly>(), Ok(Poly::from_i64s(&[1, 50_000])));
    for (piece, cause) in [("(", "nested"), ("-", "nested"), ("1^", "nested"), ("x", "degree"), ("w", "not known")] {
        let error = refusal(&(piece.repeat(100_000) + "x"));
        assert!(error.cause.contains(cause) && error.to_string().len() < 300, "{error}");
    }
    assert_eq!(refusal("x + 1\n  + y").line, 2);
}

#[test]
fn limits_and_control() {
    let (limits, control) = (Limits { degree: 60_000, file_bytes: 10, ..Limits::default() }, Control::new());
    assert!("x^60000".parse::<Poly>().is_err());
    assert_eq!(parse_polynomial::<Poly>("x^60000", &limits, &control).map(|p| p.degree()), Ok(60_000));
    assert!(parse_polynomial::<Poly>("x^60000 + 1", &limits, &control).is_err());
    assert_eq!(parse_curves::<BigInt>("x", &limits, &control.timeout(Duration::ZERO)), Err(Error::TimedOut));
    assert!(refusal(&"(x+y+1)^600\n".repeat(100)).cause.contains("together"));
}
