//! Text as people type it: names, constants, systems, wrapped lines, algebraic numbers and conditions.

use zeroset::io::{Limits, NamedCurve, Parsed, Reader, parse_curves};
use zeroset::number::{BigInt, Integer};
use zeroset::polynomial::{Poly, Poly2, Poly3};
use zeroset::real::{RealPoly, RealPoly2};
use zeroset::set::Formula;
use zeroset::{Control, Error, InputError, Result};

fn with_reader<T>(variables: &str, read: impl FnOnce(Reader<'_>) -> Result<T>) -> Result<T> {
    let (limits, control) = (Limits::default(), Control::new());
    let reader = Reader::new(&limits, &control);
    read(if variables.is_empty() { reader } else { reader.variables(variables.split(','))? })
}

fn curves(text: &str, variables: &str) -> Result<Parsed<Vec<NamedCurve>>> {
    with_reader(variables, |reader| reader.curves(text))
}

fn refusal<T: std::fmt::Debug>(outcome: Result<T>) -> InputError {
    match outcome {
        Err(Error::Input(error)) => *error,
        other => panic!("no refusal: {other:?}"),
    }
}

/// Asserts the curves, given as lines in x and y between semicolons, the variables, and a part of the one warning.
fn assert_reads(text: &str, declared: &str, plain: &str, variables: &str, warning: &str) {
    let parsed = curves(text, declared).unwrap_or_else(|error| panic!("{text}: {error}"));
    let wanted: Vec<_> = plain.split(';').map(|line| line.parse().unwrap()).collect();
    assert_eq!(Vec::from_iter(parsed.value.into_iter().map(|named| named.curve)), wanted, "{text}");
    assert_eq!(parsed.variables.join(","), variables, "{text}");
    assert_eq!(parsed.warnings.len(), usize::from(!warning.is_empty()), "{text}: {:?}", parsed.warnings);
    assert!(parsed.warnings.iter().all(|given| given.cause.contains(warning)), "{text}: {:?}", parsed.warnings);
}

#[test]
fn variables_of_any_name() {
    assert_reads("v^2 = u^3 - u", "", "y^2 = x^3 - x", "u,v", "");
    assert_reads("v^2 = u^3 - u", "v,u", "x^2 = y^3 - y", "v,u", "");
    assert_reads("y = x^2", "y,x", "x = y^2", "y,x", "");
    assert_reads("v = u^2\nu = 2\nuv = 1", "", "y = x^2; x = 2; xy = 1", "u,v", "");
    assert_reads("u = 1\nv = u^2", "", "x = 1; y = x^2", "u,v", "");
    assert_reads("x2 = x1^2\nx_{1} = 3", "", "y = x^2; x = 3", "x1,x2", "");
    assert_reads("f = p^2 + q\np = q", "", "x^2 + y; x = y", "p,q", "");
    assert_reads("e = m^2", "m,e", "y = x^2", "m,e", "");
    assert_reads(r"r^2 + \theta^2 = 1", "", "x^2 + y^2 = 1", "r,θ", "");
    assert_reads("y = t^2", "", "y = x^2", "t,y", "taken for a variable");
    assert_reads("v^2 = 2", "", "x^2 = 2", "v,y", "too few variables");
    assert_reads("y^2 = z", "", "x^2 = y", "y,z", "second axis");
    assert_eq!("z^2 - 2".parse::<Poly>(), "x^2 - 2".parse());
    assert_eq!("t^3 - 8".parse::<Poly>(), "x^3 - 8".parse());
    assert_eq!("w = uv".parse::<Poly3>(), "z = xy".parse());
}

#[test]
fn what_may_be_no_variable_is_refused() {
    for (text, cause) in [
        ("q = p^2\nm = p", "name or an unknown"),
        ("x^2 - a", "`a` is not known"),
        ("u + v + w", "`w` is not known"),
        ("x3 - x2", "follows a variable"),
        ("y = a x\na = 2", "`a` is not known"),
        ("y = a x\na := 2", "no value yet"),
        ("(t, t^2, t^3)", "comma"),
        ("hello", "not known"),
        ("au = v^2 + u", "name or a product"),
    ] {
        let error = refusal(curves(text, ""));
        assert!(error.cause.contains(cause), "{text}: {error}");
    }
    assert!(refusal(curves("u + x", "u,v")).cause.contains("`x` is not known"));
    assert!(refusal("ax^2 + y^2 = 1".parse::<Poly3>()).cause.contains("`a` is not known"));
    for declared in ["u", "u,u", "u,2", "u,v w", "u,sqrt"] {
        assert!(matches!(curves("u^2 = 1", declared), Err(Error::Invalid(_))), "{declared}");
    }
    // Without a way to warn, a guess is an error.
    assert!(parse_curves::<BigInt>("v^2 = 2", &Limits::default(), &Control::new()).is_err());
}

#[test]
fn a_word_alone_on_the_left_is_a_variable_where_one_is_missing() {
    assert_reads("q = p^2", "", "y = x^2", "p,q", "");
    assert_reads("h = 20t - 5t^2", "", "y = 20x - 5x^2", "t,h", "");
    assert_reads("price = 2*demand\nprice = 9 - demand", "", "y = 2x; y = 9 - x", "demand,price", "");
    assert_reads("eq1 = t^2 - 4", "", "y = x^2 - 4", "t,eq1", "taken for a variable");
    assert_reads("price + qty = 2", "", "x + y = 2", "price,qty", "");
    assert_reads("p = 100 - 2x", "", "100 - 2x", "x,y", "taken for a name");
    assert_reads("p = 100 - 2x", "x,p", "y = 100 - 2x", "x,p", "");
    assert_reads("f = @(x) x.^2 - 1", "", "x^2 - 1", "x,y", "not its graph");
    assert_reads("x(y) = y^2", "", "xy = y^2", "x,y", "taken for a factor");
    assert_reads("y(x) = x^2\ny = f(x) = x^3", "", "y = x^2; y = x^3", "x,y", "");
    let solutions = |text: &str| zeroset::solve(text).unwrap().samples().unwrap();
    assert_eq!(solutions("h = 2r\nr = 2")[0].y, 4.0);
    assert_eq!(solutions("c = a + b\na = b\na^2 = 1")[1].z, 2.0);
    assert_eq!(solutions("f = x - 2\ng = x + y\nh = z - y")[0].z, -2.0);
}

#[test]
fn pasted_text_is_read_as_its_system_means_it() {
    for (text, plain, variables) in [
        ("f = @(x) x(1)^2 + x(2)^3 - 1", "x^2 + y^3 = 1", "x(1),x(2)"),
        ("ring r = 0,(x,y),dp; poly f2 = x2y-3y12+10;", "x^2 y - 3y^12 + 10", "x,y"),
        ("sage: R.<x,y> = QQ[]\nsage: x^2 - y", "x^2 - y", "x,y"),
        (r"\begin{multline} y = x^3 + x^2 \\ + x + 1 \end{multline}", "y = x^3 + x^2 + x + 1", "x,y"),
        (r"\begin{split} x^3 + y^3 \\ - 3xy = 0 \end{split}", "x^3 + y^3 = 3xy", "x,y"),
        (r"x + y = 3 \\ -x + y = 1 \qquad x = 2y", "x + y = 3; -x + y = 1; x = 2y", "x,y"),
        (r"\begin{cases} x+y=3 & (1) \\ x-y=1 & (2) \end{cases}", "x + y = 3; x - y = 1", "x,y"),
        (r"x^2+y^2-1 \qquad x-y", "x^2 + y^2 - 1; x - y", "x,y"),
        (r"x = 1 \quad \text{and} \quad y = 2", "x = 1; y = 2", "x,y"),
        ("a = 3\ny = a x^2 \\qquad (a)", "y = 3x^2", "x,y"),
        (r"x^2 + y^2 \quad - x \quad - y = 1", "x^2 + y^2 - x - y = 1", "x,y"),
        (r"y = (x+1) \quad (x-1) \cdot \quad (2)", "y = 2x^2 - 2", "x,y"),
        (r"\begin{multline} x^4 \\ - x^3 \\ - y^3 = 0 \end{multline}", "x^4 - x^3 = y^3", "x,y"),
        ("ring r = 0,(x,y),dp;\nring s = 0,(x1,x2),dp;\npoly g = x1 + x2;", "x + y", "x1,x2"),
        ("x = symbols('x'); y = symbols('y')\n(x + y +\n1) * x", "x^2 + xy + x", "x,y"),
        ("1. - x^2 - y^2\n2. - x - y", "1 - x^2 - y^2; 2 - x - y", "x,y"),
        ("f = x^2 y\nfx = 2xy\n(1) x + (2) y = 1", "x^2 y; 2xy; x + 2y = 1", "x,y"),
        ("y^2 = x^3 + 7.[12]", "y^2 = x^3 + 7", "x,y"),
        ("1) x + y = 3\n2) x - y = 1", "x + y = 3; x - y = 1", "x,y"),
        (":<math>y^2 = x^3,</math>", "y^2 = x^3", "x,y"),
        (r"(x,y) = \langle t^2, t^3 \rangle", "(t^2, t^3)", "x,y"),
    ] {
        assert_reads(text, "", plain, variables, "");
    }
    assert_reads("x = m^2 - 1, y = m^3 - m", "", "(t^2 - 1, t^3 - t)", "x,y", "parameter");
    let formula = |text: &str| text.parse::<Formula>().unwrap();
    assert_eq!(formula(r"y=x^{2}\left\{0<x\right\}\left\{x\not=1\right\}"), formula("y = x^2 and 0 < x and x != 1"));
}

#[test]
fn conditions_with_two_likely_meanings_are_refused() {
    for (text, cause) in [
        ("p = 100 - 2x\np = 3x", "name or an unknown"),
        ("c = 2x and x = 3", "name or an unknown"),
        (r"y = \begin{cases} x & x>0 \\ -x & x \le 0 \end{cases}", "cases"),
        (r"0 \le x, y \le 1", "variable before the comma"),
        ("x, y > 0", "variable before the comma"),
        ("{x+y=3, x-y=1}, {x, y}", "unknowns"),
        ("x^2 - 4, x", "unknowns"),
        ("x = 1 or -1", "lone number"),
        ("x and y > 0", "lone number or variable"),
        ("1. x + y = 3\n2. x - y = 1", "number of the equation"),
        ("e = 0.5\nx = e^2+2e+1", "power of ten"),
        ("ring r;0,", "not known"),
        ("x -> 2", "given to a number"),
        ("ring r = 7,(x,y),dp;", "characteristic"),
        ("Solve[x^2 == 1, x]", "command"),
        ("y = x^2 if x > 0", "no part"),
        ("x in [0, 1]", "name a set"),
        ("f = x^2 + y^2\nf*x", "names a curve"),
    ] {
        let error = refusal(text.parse::<Formula>());
        assert!(error.cause.contains(cause), "{text}: {error}");
    }
    for text in [
        "0 < x, y > 1",
        "0 < x, x < 1",
        "0 < x, y < x",
        "0 < x, 0 < y, x < 1, y < 1",
        r"x \gt \quad 1",
        "x < y, z < 1",
        "x or y",
        "x^2 - y and x > 0",
        "[x, y]",
    ] {
        assert!(text.parse::<Formula>().is_ok(), "{text}");
    }
    assert!(refusal(curves("x = t^2, y = t^3, 0 <= t <= 1", "")).cause.contains("no range"));
}

#[test]
fn constants_hold_from_their_line_on() {
    assert_reads("a = 2\ny^2 = x^3 - a^2*x", "", "y^2 = x^3 - 4x", "x,y", "");
    assert_reads("a = 2\nay = x\na = a + 1\nay = x", "", "2y = x; 3y = x", "x,y", "");
    assert_reads("x0 = 1\nr = 1/2\ncircle x0 -x0 2r", "", "circle 1 -1 1", "x,y", "");
    assert_reads("n = 3\nr = 2\nu^n + v^n = r", "", "x^3 + y^3 = 2", "u,v", "");
    assert_reads("e = 1/2\nk = 3\ny = e x", "", "y = x/2", "x,y", "never used");
    let doubling: String = (1..40).map(|n| format!("a_{n} = a_{0} * a_{0}\n", n - 1)).collect();
    assert!(refusal(curves(&format!("a_0 = 1\n{doubling}x = a_39"), "")).cause.contains("too long"));
}

#[test]
fn systems_and_wrapped_lines() {
    for text in [
        "{x^2 + y^2 == 1, y == x^2 - 1}",
        "[x^2 + y^2 - 1, y - x^2 + 1]",
        "x^2 + y^2 = 1 && y = x^2 - 1",
        "x^2 + y^2 = 1 and y = x^2 - 1",
        "x^2 + y^2 = 1; y = x^2 - 1;",
        "ring r = 0,(x,y),dp;\nideal I = x^2 + y^2 - 1, y - x^2 + 1;",
        "x, y = symbols('x y')\neqs = [Eq(x**2 + y**2, 1),\n  # the parabola\n  Eq(y, x**2 - 1),\n]",
        "\\left\\{\\begin{array}{l} x^2 + y^2 = 1, \\\\ y = x^2 - 1 \\end{array}\\right.",
        "\\begin{align}\nx^2 + y^2 &= 1 \\\\\ny &= x^2 \\\\\n&\\quad - 1\n\\end{align}",
        "ans =\n\n(x^2\n + y^2 - 1)\ny = x^\\\n2 - 1",
    ] {
        assert_reads(text, "", "x^2 + y^2 = 1; y = x^2 - 1", "x,y", "");
    }
    assert_reads("x^2 +\n y", "", "x^2 + y", "x,y", "continue");
    assert_reads("f = x^4 + y^4\n-2*x*y - 1", "", "x^4 + y^4; -2xy - 1", "x,y", "not taken to continue");
    assert_reads("+x -y\n+x +y\n-x", "", "x - y; x + y; -x", "x,y", "");
    let long = format!("{}\n-y^2 + 1", ["1234567*x^2*y^3"; 4].join(" + "));
    assert_reads(&long, "", "4938268x^2y^3; 1 - y^2", "x,y", "not taken to continue");
    for (text, place) in [(" 3\nx  - y", (1, 2)), ("f := x^4\n+y-1;", (2, 1)), ("(x +\n y ? 1)", (2, 4))] {
        let error = refusal(curves(text, ""));
        assert_eq!((error.line, error.column), place, "{text}: {error}");
    }
}

#[test]
fn a_function_of_x_and_y_in_space() {
    let read = |text: &str| with_reader("", |reader| reader.polynomial::<Poly3>(text)).unwrap();
    let (graph, cylinder) = (read("z(x, y) = x^2 - y"), read("f(x, y) = x^2 - y"));
    assert_eq!((Ok(graph.value), graph.warnings.len()), ("z = x^2 - y".parse(), 0));
    assert!(cylinder.value.degree() == 0 && cylinder.warnings[0].cause.contains("not its graph"));
}

#[test]
fn limits_are_where_they_are_stated() {
    assert_eq!("x - 10^300000".parse::<Poly>().unwrap().coefficient(0).bit_length(), 996_579);
    assert!(refusal("x - 10^316000".parse::<Poly>()).cause.contains("bits"));
    let dense = parse_curves::<BigInt>("x^1000*(y+1)^1000", &Limits::default(), &Control::new().memory_limit(1 << 20));
    assert!(matches!(dense, Err(Error::MemoryLimit { limit: 1_048_576, .. })));
    for sign in ["-", "+"] {
        assert!((sign.repeat(5000) + "x").parse::<Poly>().is_ok());
        assert!(refusal((sign.repeat(5001) + "x").parse::<Poly>()).cause.contains("nested"));
    }
    for (line, count) in [("x^2047*(y+1)^2047\n", 60), ("circle 1e300000 1e300000 1e300000\n", 2000)] {
        assert!(refusal(curves(&line.repeat(count), "")).cause.contains("together"), "{line}");
    }
}

#[test]
fn algebraic_numbers_in_each_spelling() {
    let equal = |spellings: &[&str]| {
        let all: Vec<RealPoly> =
            spellings.iter().map(|text| text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))).collect();
        assert!(all.iter().all(|other| *other == all[0]), "{spellings:?}: {all:?}");
        assert_eq!(all[0].to_string().parse().as_ref(), Ok(&all[0]));
    };
    equal(&[
        "sqrt(2) x",
        "√2 x",
        r"\sqrt2x",
        r"x\sqrt{2}",
        "xsqrt(8)/2",
        "Sqrt[2] x",
        "2^(1/2)x",
        "x*4^0.25",
        "2x/√(2)",
        "2x sin(45°)",
    ]);
    equal(&[
        "cbrt(2)",
        "∛2",
        r"\sqrt[3]{2}",
        "root(2, 3)",
        "-Surd[-2, 3]",
        "2^(1/3)",
        "Root[#1^3 - 2 &, 1]",
        "Root(x^3-2,1)",
    ]);
    equal(&[
        "(1 + sqrt(5))/2",
        "GoldenRatio",
        "2cos(pi/5)",
        r"2\cos\frac{\pi}{5}",
        "2 Cos[36 Degree]",
        "2 sin(54°)",
        "(%phi)",
    ]);
    equal(&["sqrt(5 + 2sqrt(6))", "sqrt(2) + sqrt(3)"]);
    equal(&["tan(pi/8) + 1", "cot(pi/8) - 1", "sec(pi/4)", "csc(45°)", "sqrt(2)"]);
    equal(&["cos(pi/7) - cos(2pi/7) + cos(3pi/7)", "1/2"]);
    assert_eq!(("x/2".parse::<RealPoly2>().unwrap() + "y/3".parse().unwrap()).to_string(), "(3*x + 2*y)/6");
    assert!(refusal("sqrt(2) x + y".parse::<Poly2>()).hint.unwrap().contains("RealPoly"));
}

#[test]
fn circular_functions_have_their_values() {
    for (top, bottom) in (1..=12).flat_map(|bottom| [-7, 0, 1, 2, 5, 25].map(|top| (top, bottom))) {
        let angle = std::f64::consts::PI * f64::from(top) / f64::from(bottom);
        for (name, wanted) in [("cos", angle.cos()), ("sin", angle.sin())] {
            let sum: RealPoly = format!("3 + {name}({top}*pi/{bottom})").parse().unwrap();
            let value = sum.terms().next().unwrap().0.to_f64(&Control::new()).unwrap();
            assert!((value - 3.0 - wanted).abs() < 1e-12, "{name}({top}π/{bottom})");
        }
    }
}

/// Whether a formula holds at a point, by putting the point into its text: comparisons of numbers are decided on reading.
fn holds(formula: &Formula, [x, y]: [i64; 2]) -> bool {
    let text = formula.to_string().replace('x', &format!("({x}+0)")).replace('y', &format!("({y}+0)"));
    text.parse::<Formula>().unwrap() == Formula::constant(true)
}

#[test]
fn conditions_in_each_spelling() {
    let spellings = [
        "0 < x <= 2 and not y = 1 or y >= 3",
        "0 < x ≤ 2 ∧ y ≠ 1 ∨ y ≥ 3",
        "x > 0 && x <= 2 && y != 1 || y >= 3",
        "(x > 0) & (x <= 2) & ~Eq(y, 1) | (y >= 3)",
        "Or[And[x > 0, 2 >= x, Not[y - 1]], y >= 3]",
        r"0 \lt x \le 2 \land \lnot y = 1 \lor y \geq 3",
        "x>0||y>=3, x<=2|y>=3\ny <> 1 or false",
        "0 < x and 2|x - 1| <= 2 and ||y - 1| - 5| != 5 or max(y, 0, 1) >= 3",
    ];
    for text in spellings {
        let formula: Formula = text.parse().unwrap_or_else(|error| panic!("{text}: {error}"));
        for [x, y] in (-1..4).flat_map(|x| (0..5).map(move |y| [x, y])) {
            assert_eq!(holds(&formula, [x, y]), 0 < x && x <= 2 && y != 1 || y >= 3, "{text} at {x}, {y}");
        }
    }
    let variables = |text: &str| text.parse::<Formula>().unwrap().variables();
    assert_eq!(["x > 0", "y > 0", "z = z", "t > 0", "u < v", "a = 1\nx < a"].map(variables), [1, 2, 3, 1, 2, 1]);
    for (text, column, cause) in [
        ("x + y + z + w > 0", 13, "fourth variable"),
        ("exists y: x = y^2", 1, "quantifier"),
        ("ForAll[y, x < y^2]", 1, "quantifier"),
        ("∀x x > 0", 1, "quantifier"),
        ("x > 0 and", 7, "nothing follows"),
        ("(x > 0) + 1", 9, "condition stands"),
        ("x > 0 => y > 0", 7, "no relation"),
        ("x != y != 1", 8, "may or may not"),
        ("y = cbrt(x)", 5, "only square roots"),
        ("y = |2|x|-1|", 8, "which bars"),
    ] {
        let error = refusal(text.parse::<Formula>());
        assert!(error.column == column && error.cause.contains(cause), "{text}: {error}");
    }
}

/// A random expression, and its value at a point where it has one. Floats that are near zero are taken to be zero.
fn expression(random: &mut fastrand::Rng, depth: u32, at: [i64; 2]) -> (String, Option<f64>) {
    if depth == 0 {
        let (text, value) = [("x", at[0]), ("y", at[1]), ("1", 1), ("2", 2)][random.usize(0..4)];
        return (text.into(), Some(value as f64));
    }
    let shallower = random.u32(0..depth);
    let ((a, u), (b, v)) = (expression(random, depth - 1, at), expression(random, shallower, at));
    let (text, value) = match random.u8(0..8) {
        0 => (format!("({a} + {b})"), u.zip(v).map(|(u, v)| u + v)),
        1 => (format!("({a} - {b})"), u.zip(v).map(|(u, v)| u - v)),
        2 => (format!("({a} * {b})"), u.zip(v).map(|(u, v)| u * v)),
        3 => (
            format!("({a} / (x - {b}))"),
            u.zip(v).filter(|(_, v)| (at[0] as f64 - v).abs() > 1e-9).map(|(u, v)| u / (at[0] as f64 - v)),
        ),
        4 => (format!("abs({a})"), u.map(f64::abs)),
        5 => (format!("min({a}, {b})"), u.zip(v).map(|(u, v)| u.min(v))),
        _ => (
            format!("sqrt(y + {a})"),
            u.map(|u| at[1] as f64 + u).filter(|&sum| sum > -1e-9).map(|sum| if sum < 1e-9 { 0.0 } else { sum.sqrt() }),
        ),
    };
    (text, value.map(|value| if value.abs() < 1e-9 { 0.0 } else { value }))
}

#[test]
fn reduced_formulas_hold_where_their_expressions_do() {
    let (mut random, mut outcomes) = (fastrand::Rng::with_seed(3), [0; 3]);
    for _ in 0..400 {
        let at = [random.i64(-3..5), random.i64(-2..5)];
        let ((left, u), (right, v)) = (expression(&mut random, 2, at), expression(&mut random, 1, at));
        let (sign, accepted) =
            [("<", "-"), ("<=", "-0"), ("=", "0"), ("!=", "-+"), (">", "+"), (">=", "0+")][random.usize(0..6)];
        let found = u.zip(v).map(|(u, v)| {
            if (u - v).abs() < 1e-9 {
                '0'
            } else if u < v {
                '-'
            } else {
                '+'
            }
        });
        let text = format!("{left} {sign} {right}");
        let formula = match text.parse::<Formula>() {
            Ok(formula) => formula,
            // A denominator that is zero everywhere.
            Err(error) if found.is_none() && error.to_string().contains("division by zero") => continue,
            Err(error) => panic!("{text}: {error}"),
        };
        let wanted = found.is_some_and(|found| accepted.contains(found));
        assert_eq!(holds(&formula, at), wanted, "{text} at {at:?}");
        outcomes[if found.is_none() { 2 } else { usize::from(wanted) }] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 20), "{outcomes:?}");
}

#[test]
fn no_damaged_text_panics() {
    let seeds = [include_str!("../data/spellings.txt"), include_str!("../data/refusals.txt")].map(str::lines);
    let mut seeds: Vec<Vec<char>> =
        seeds.into_iter().flatten().map(|line| line.split("  =>").next().unwrap().chars().collect()).collect();
    let more = [
        "0 < |x| <= min(y, 2) && !(z = 1)",
        "(t^2, 1/t)",
        "x(t) = t\ny(t) = t",
        "{u = 1,\n v}",
        "Root[#1^2 - 2 &, 1]",
        "clip 0 0 (1+√5)/2 1 of y",
    ];
    seeds.extend(more.map(|text| text.chars().collect()));
    let (mut random, mut limits, mut accepted) = (fastrand::Rng::with_seed(5), Limits::default(), 0);
    (limits.degree, limits.number_bits, limits.expansion_bytes) = (40, 2000, 1 << 14);
    let marks: Vec<_> = "\n\n  ()[]{}|,;:=<>\\_^&%#$√°₁".chars().collect();
    for _ in 0..5000 {
        let mut text = seeds[random.usize(..seeds.len())].clone();
        for _ in 0..random.usize(1..4) {
            let (other, at) = (&seeds[random.usize(..seeds.len())], random.usize(..=text.len()));
            let (from, end) = (random.usize(..=other.len()), (at + random.usize(0..4)).min(text.len()));
            let graft = other[from..].iter().copied().take(random.usize(0..12));
            let mark = [marks[random.usize(..marks.len())]];
            text.splice(at..end, if random.bool() { graft.collect::<Vec<_>>() } else { mark.to_vec() });
        }
        let (text, control) = (String::from_iter(text), Control::new());
        let reader = Reader::new(&limits, &control);
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            [
                reader.curves::<BigInt>(&text).err(),
                reader.formula::<BigInt>(&text).err(),
                reader.polynomial::<Poly3>(&text).err(),
            ]
        }));
        for error in outcome.unwrap_or_else(|_| panic!("{text:?}")) {
            assert!(matches!(error, None | Some(Error::Input(_))), "{text:?}: {error:?}");
            accepted += usize::from(error.is_none());
        }
    }
    assert!(accepted > 400, "{accepted}");
}
