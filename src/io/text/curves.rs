//! The curves of a text.

use rustc_hash::FxHashSet;

use super::document::{Document, Reading, Surveyed};
use super::layout::line::{Refusal, Warnings};
use super::names::Role;
use super::shape::{self, Field};
use super::syntax::{Dialect, Halt};
use crate::family::Curve;
use crate::number::{BigInt, Integer};
use crate::polynomial::Poly2;
use crate::real::{FieldPoly2, Number};
use crate::{Error, Result};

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

/// What the first pass leaves of a statement.
enum Plan<I> {
    Polynomial(Surveyed),
    Parametric([Surveyed; 2]),
    /// Its fields, those of them that are formulas, and the formula after `of`.
    Shape(Vec<Field<I>>, Vec<Surveyed>, Option<Surveyed>),
}

fn plan<I: Integer>(reading: &mut Reading<'_>, index: usize) -> Result<Plan<I>> {
    let (document, line) = (reading.document, reading.document.line(index));
    let mut survey = |index: usize, dialect| reading.survey(index, document.formula(index), dialect);
    let Some((keyword, _, columns)) = &document.statements[index].shape else {
        return Ok(match document.roles[index] {
            Role::Parametric(_, is_swapped) => {
                let [first, second] = [survey(index, Dialect::Quotient)?, survey(index + 1, Dialect::Quotient)?];
                Plan::Parametric(if is_swapped { [second, first] } else { [first, second] })
            }
            _ => Plan::Polynomial(survey(index, Dialect::Polynomial)?),
        });
    };
    if keyword.has_formula() && document.formula(index).is_empty() {
        return Err(keyword.refuse(line, line.body.end, "the formula is missing"));
    }
    let formula = keyword.has_formula().then(|| survey(index, Dialect::Polynomial)).transpose()?;
    let (fields, mut numbers) = (shape::fields(line, *keyword, columns.clone(), document.limits)?, Vec::new());
    for field in &fields {
        if let Field::Formula(columns) = field {
            numbers.push(reading.survey(index, columns.clone(), Dialect::Number)?);
        }
    }
    Ok(Plan::Shape(fields, numbers, formula))
}

/// The curve, and the column in which it starts.
fn carry_out<I: Integer>(reading: &Reading<'_>, index: usize, plan: Plan<I>) -> Result<(Curve<I>, usize)> {
    let (line, statement) = (reading.document.line(index), &reading.document.statements[index]);
    let (fields, surveyed, formula) = match plan {
        Plan::Polynomial(formula) if formula.has_radicals => {
            return Ok((Curve::from_polynomial(reading.nonzero::<FieldPoly2<I>>(&formula)?)?, formula.columns.start));
        }
        Plan::Polynomial(formula) => {
            return Ok((Curve::polynomial(reading.nonzero(&formula)?)?, formula.columns.start));
        }
        Plan::Parametric([x, y]) => {
            let curve = Curve::of_quotients([reading.quotient(&x)?, reading.quotient(&y)?], reading.document.control);
            return Ok((curve.map_err(|error| Halt::from(error).at(line, statement.start))?, statement.start));
        }
        Plan::Shape(fields, surveyed, formula) => (fields, surveyed, formula),
    };
    let &(keyword, start, _) = statement.shape.as_ref().expect("the plan is that of a shape");
    let curve = if surveyed.is_empty() && formula.is_none() {
        let short = |field| if let Field::Short(number) = field { Some(number) } else { None };
        shape::rational_curve(keyword, fields.into_iter().filter_map(short).collect())
    } else {
        let mut surveyed = surveyed.iter();
        let number = |field| match field {
            Field::Short(number) => Ok(Number::from_rational(&number)),
            Field::Formula(_) => reading.number(surveyed.next().expect("each formula has been surveyed")),
        };
        let numbers = fields.into_iter().map(number).collect::<Result<_>>()?;
        shape::curve(
            keyword,
            numbers,
            formula.map(|formula| reading.nonzero(&formula)).transpose()?,
            reading.document.control,
        )
    };
    curve.map(|curve| (curve, start)).map_err(|error| match error {
        Error::Invalid(cause) | Error::Unsupported(cause) => keyword.refuse(line, start, format!("{cause:.200}")),
        other => other,
    })
}

/// The parts of one wrapped polynomial have no monomial in common, while two long curves nearly always do.
fn have_no_common_term<I: Integer>(a: &Poly2<I>, b: &Poly2<I>) -> bool {
    let powers: FxHashSet<_> = a.terms().map(|(_, x, y)| (x, y)).collect();
    b.terms().all(|(_, x, y)| !powers.contains(&(x, y)))
}

pub(super) fn read<I: Integer>(document: &Document<'_>, warnings: &mut Warnings) -> Result<Vec<NamedCurve<I>>> {
    let mut reading = Reading::new(document)?;
    let plans = document.subjects().map(|index| plan::<I>(&mut reading, index)).collect::<Result<Vec<_>>>()?;
    reading.check_constants(warnings)?;
    document.control.admit_memory((plans.len() * 2 * size_of::<NamedCurve<I>>()) as f64)?;
    let mut curves = Vec::<NamedCurve<I>>::with_capacity(plans.len());
    for (index, plan) in document.subjects().zip(plans) {
        if index % 64 == 0 {
            document.control.check()?;
        }
        let ((curve, start), line) = (carry_out(&reading, index, plan)?, document.line(index));
        let before = curves.last().filter(|_| line.may_continue).and_then(|last| last.curve.as_polynomial());
        if before.zip(curve.as_polynomial()).is_some_and(|(a, b)| have_no_common_term(a, b)) {
            let hint = "join the two lines, or put a blank line between them if this is another curve";
            warnings.add(line.remark(start, Refusal::new("this line is not taken to continue the one above", hint)));
        }
        let (line, column) = line.place(start);
        curves.push(NamedCurve { curve, name: document.name(index), line, column });
    }
    Ok(curves)
}
