//! Curves and polynomials as people type them.
//!
//! A text is read twice. The first pass checks every line and estimates its size, and only the second multiplies out,
//! so that a refusal never waits for an expansion.

mod decimal;
mod expand;
mod grammar;
mod lexer;
mod line;
mod shape;
mod size;
mod statement;
#[cfg(test)]
mod tests;

use std::ops::Range;
use std::str::FromStr;

use self::expand::{Expansion, Powers};
use self::line::{Line, is_space, lines};
use self::size::Estimate;
use self::statement::Statement;
use super::Limits;
use crate::family::Curve;
use crate::number::{BigInt, Integer, Ring};
use crate::polynomial::{Poly, Poly2, Poly3};
use crate::{Control, Error, InputError, Result};

/// A curve, and where it came from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NamedCurve<I = BigInt> {
    /// The curve.
    pub curve: Curve<I>,
    /// The name before it, if there is one.
    pub name: Option<String>,
    /// Its line, from 1.
    pub line: usize,
    /// The column in which it starts, from 1.
    pub column: usize,
}

/// A curve without a name, whose line and column are 0.
impl<I> From<Curve<I>> for NamedCurve<I> {
    fn from(curve: Curve<I>) -> Self {
        Self { curve, name: None, line: 0, column: 0 }
    }
}

/// A formula that has passed the first pass.
struct Formula<'a> {
    line: Line<'a>,
    columns: Range<usize>,
}

/// The state of the first pass.
struct Survey<'a> {
    variables: usize,
    limits: &'a Limits,
    control: &'a Control,
    estimate: Estimate<'a>,
    bytes: f64,
    /// The line and the indentation of the last formula.
    last: Option<(usize, usize)>,
}

impl<'a> Survey<'a> {
    fn new(variables: usize, limits: &'a Limits, control: &'a Control) -> Self {
        Self { variables, limits, control, estimate: Estimate::new(limits), bytes: 0.0, last: None }
    }

    fn statements<'t>(
        &self,
        text: &'t str,
    ) -> Result<impl Iterator<Item = Result<(Line<'t>, Statement)>> + use<'a, 't>> {
        self.limits.admit_file(text.len())?;
        let (variables, control) = (self.variables, self.control);
        Ok(lines(text).enumerate().filter_map(move |(index, text)| {
            let line = Line::new(index + 1, text);
            let running = if index % 64 == 0 { control.check() } else { Ok(()) };
            Some(running.and_then(|()| Statement::of(&line, variables)).transpose()?.map(|statement| (line, statement)))
        }))
    }

    fn formula<'t>(&mut self, line: Line<'t>, statement: &Statement) -> Result<Formula<'t>> {
        let (start, indent) = (statement.body.start, line.skip_spaces(0));
        if self.last.is_some_and(|(number, before)| number + 1 == line.number && before < indent)
            && matches!(line.bytes[indent..], [b'+' | b'-', next, ..] if is_space(next))
        {
            let hint = "join the two lines, or remove the indentation if this is another curve";
            return Err(line.error(indent, "this looks like the rest of the line above", hint));
        }
        self.last = Some((line.number, indent));
        grammar::run(&line, statement.body.clone(), self.variables, &mut self.estimate, self.limits, self.control)?;
        let size = self.estimate.take();
        if statement.is_assignment && size.total_degree == 0.0 {
            let hint = "there are no parameters: put the number in place of the name";
            return Err(line.error(start, "a name is given to a number, not to a curve", hint));
        }
        // Each power below the degree takes an integer's room, even where its coefficient is zero.
        self.bytes += size.bytes() + 32.0 * size.total_degree;
        let most = self.limits.expansion_bytes.saturating_mul(16);
        if self.bytes > most as f64 {
            return Err(line.error(
                start,
                format!("the polynomials together are beyond the limit of {most} bytes"),
                "",
            ));
        }
        Ok(Formula { line, columns: statement.body.clone() })
    }
}

impl Formula<'_> {
    fn expand<P: Polynomial>(&self, limits: &Limits, control: &Control) -> Result<P> {
        control.check()?;
        let mut expansion = Expansion::new(limits, control);
        grammar::run(&self.line, self.columns.clone(), P::VARIABLES, &mut expansion, limits, control)?;
        let collected = expansion.pop().map_err(|halt| halt.at(&self.line, self.columns.start))?;
        Ok(P::from_terms(collected.terms))
    }

    fn expand_nonzero<P: Polynomial>(&self, limits: &Limits, control: &Control) -> Result<P> {
        let polynomial: P = self.expand(limits, control)?;
        if polynomial.is_zero() {
            let whole = ["every number is a root", "it holds on the whole plane", "it holds in all of space"];
            let cause = format!("the polynomial is zero, so {}", whole[P::VARIABLES - 1]);
            return Err(self.line.error(self.columns.start, cause, "check the signs: all its terms cancel"));
        }
        Ok(polynomial)
    }
}

/// Reads one curve from each line that is neither blank nor a comment. `docs/input.md` has the spellings.
///
/// ```
/// use zeroset::Control;
/// use zeroset::io::{Limits, NamedCurve, parse_curves};
///
/// let text = "ring: x² + y² = 1  # the unit circle\nsegment 0 0 1 1/2";
/// let curves: Vec<NamedCurve> = parse_curves(text, &Limits::default(), &Control::new())?;
/// assert_eq!(curves[0].name.as_deref(), Some("ring"));
/// assert_eq!(curves[1].curve, "segment (0, 0) (1, 0.5)".parse()?);
/// # Ok::<(), zeroset::Error>(())
/// ```
pub fn parse_curves<I: Integer>(text: &str, limits: &Limits, control: &Control) -> Result<Vec<NamedCurve<I>>> {
    let mut survey = Survey::new(2, limits, control);
    let (mut curves, mut formulas) = (Vec::new(), Vec::new());
    for entry in survey.statements(text)? {
        let (line, statement) = entry?;
        let (number, Range { start, end }) = (line.number, statement.body.clone());
        if let Some((kind, after)) = shape::keyword(&line, start) {
            let curve = shape::read(&line, kind, start, after..end, limits, control)?;
            curves.push(NamedCurve { curve, name: statement.name, line: number, column: start + 1 });
        } else {
            formulas.push((survey.formula(line, &statement)?, statement.name));
        }
    }
    let is_mixed = !curves.is_empty() && !formulas.is_empty();
    for (formula, name) in formulas {
        let curve = Curve::polynomial(formula.expand_nonzero(limits, control)?)?;
        curves.push(NamedCurve { curve, name, line: formula.line.number, column: formula.columns.start + 1 });
    }
    if is_mixed {
        curves.sort_by_key(|curve| curve.line);
    }
    Ok(curves)
}

fn missing(what: &str) -> Error {
    InputError { line: 1, column: 1, cause: format!("there is no {what}"), hint: None }.into()
}

fn only_formula<'t>(text: &'t str, variables: usize, limits: &Limits, control: &Control) -> Result<Formula<'t>> {
    let mut survey = Survey::new(variables, limits, control);
    let mut statements = survey.statements(text)?;
    let (line, statement) = statements.next().ok_or_else(|| missing("polynomial"))??;
    let formula = survey.formula(line, &statement)?;
    match statements.next().transpose()? {
        Some((line, second)) => Err(line.error(second.body.start, "a second polynomial", "give one, on one line")),
        None => Ok(formula),
    }
}

/// Reads the one polynomial or equation of a text, which must not be zero. Fractions are cleared: the result is
/// multiplied by the least common denominator of its coefficients, and has the same zeros.
///
/// [`str::parse`] does the same with the default limits, and also reads zero.
///
/// ```
/// use zeroset::polynomial::Poly;
///
/// assert_eq!("x^2 = 1/2".parse::<Poly>()?, Poly::from_i64s(&[-1, 0, 2]));
/// # Ok::<(), zeroset::Error>(())
/// ```
pub fn parse_polynomial<P: Polynomial>(text: &str, limits: &Limits, control: &Control) -> Result<P> {
    only_formula(text, P::VARIABLES, limits, control)?.expand_nonzero(limits, control)
}

/// What [`parse_polynomial`] reads: a [`Poly`] in x, a [`Poly2`] in x and y, or a [`Poly3`] in x, y and z.
pub trait Polynomial: sealed::FromTerms {}

mod sealed {
    pub trait FromTerms: super::Ring {
        type Integer: super::Integer;
        const VARIABLES: usize;

        /// The terms have different powers, and are sorted by z, y, x.
        fn from_terms(terms: Vec<(super::Powers, Self::Integer)>) -> Self;
    }
}

/// The polynomial in variable number `axis` whose coefficients `inner` makes from runs of terms.
fn nest<I, R: Ring>(terms: Vec<(Powers, I)>, axis: usize, inner: impl Fn(Vec<(Powers, I)>) -> R) -> Poly<R> {
    let mut coefficients = Vec::new();
    let mut terms = terms.into_iter().peekable();
    while let Some(power) = terms.peek().map(|term| term.0[axis]) {
        coefficients.resize_with(power as usize, || R::from_i64(0));
        coefficients.push(inner(std::iter::from_fn(|| terms.next_if(|term| term.0[axis] == power)).collect()));
    }
    Poly::new(coefficients)
}

fn in_x<I: Integer>(terms: Vec<(Powers, I)>) -> Poly<I> {
    let mut coefficients = Vec::with_capacity(terms.last().map_or(0, |term| term.0[0] as usize + 1));
    for (powers, value) in terms {
        coefficients.resize_with(powers[0] as usize, || I::from_i64(0));
        coefficients.push(value);
    }
    Poly::new(coefficients)
}

macro_rules! polynomials {
    ($($type:ident in $variables:literal => $build:expr;)*) => {$(
        impl<I: Integer> Polynomial for $type<I> {}

        impl<I: Integer> sealed::FromTerms for $type<I> {
            type Integer = I;
            const VARIABLES: usize = $variables;

            fn from_terms(terms: Vec<(Powers, I)>) -> Self {
                $build(terms)
            }
        }

        /// As [`parse_polynomial`]: fractions are cleared.
        impl<I: Integer> FromStr for $type<I> {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self> {
                let (limits, control) = (Limits::default(), Control::new());
                only_formula(text, $variables, &limits, &control)?.expand(&limits, &control)
            }
        }
    )*};
}
polynomials! {
    Poly in 1 => in_x;
    Poly2 in 2 => |terms| nest(terms, 1, in_x);
    Poly3 in 3 => |terms| nest(terms, 2, |layer| nest(layer, 1, in_x));
}

/// One line of [`parse_curves`].
impl<I: Integer> FromStr for Curve<I> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut curves = parse_curves(text, &Limits::default(), &Control::new())?.into_iter();
        match (curves.next(), curves.next()) {
            (None, _) => Err(missing("curve")),
            (Some(only), None) => Ok(only.curve),
            (_, Some(NamedCurve { line, column, .. })) => {
                let hint = Some("`parse_curves` reads several".into());
                Err(InputError { line, column, cause: "a second curve".into(), hint }.into())
            }
        }
    }
}
