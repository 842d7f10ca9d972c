//! A text with its statements and names, and the two passes over it.

mod company;

use std::cell::Cell;
use std::ops::Range;

use super::layout::line::{Line, Refusal, Warnings};
use super::layout::{Statement, statements, whole_lines};
use super::names::{self, Declared, Role, Wanted};
use super::syntax::{self, Definition, Dialect, Machine, Names, Scope};
use super::value::terms::FromTerms;
use super::value::{Cases, Estimate, Expansion};
use crate::io::Limits;
use crate::number::Integer;
use crate::real::{FieldPoly, Number};
use crate::{Control, Result};

pub(super) struct Document<'a> {
    pub lines: Vec<Line<'a>>,
    pub statements: Vec<Statement>,
    pub roles: Vec<Role>,
    pub names: Names,
    pub limits: &'a Limits,
    pub control: &'a Control,
}

impl<'a> Document<'a> {
    pub fn new(
        text: &'a str,
        wanted: Wanted,
        declared: Option<&Declared>,
        warnings: &mut Warnings,
        limits: &'a Limits,
        control: &'a Control,
    ) -> Result<Self> {
        limits.admit_file(text.len())?;
        let mut lines = whole_lines(text, warnings, control)?;
        let mut statements = statements(&lines, wanted == Wanted::Set, control)?;
        for statement in &mut statements {
            let line = &mut lines[statement.line];
            if let Some((_, start, _)) = statement.shape.as_ref().filter(|_| wanted != Wanted::Curves) {
                return Err(line.error(*start, "this shape is no formula", "`zeroset arrange` reads shapes"));
            }
            statement.drop_arguments_of_axis(line, wanted.room());
        }
        let (names, roles) = names::resolve(&lines, &statements, wanted, declared, warnings, control)?;
        Ok(Self { lines, statements, roles, names, limits, control })
    }

    pub fn line(&self, statement: usize) -> &Line<'a> {
        &self.lines[self.statements[statement].line]
    }

    pub fn formula(&self, statement: usize) -> Range<usize> {
        names::formula(&self.statements[statement], &self.roles[statement])
    }

    /// The name before a statement, or else that of its list.
    pub fn name(&self, index: usize) -> Option<String> {
        let statement = &self.statements[index];
        let own = statement.heading.as_ref().filter(|_| self.roles[index] == Role::Plain);
        let heading = own.into_iter().chain(&statement.list).find(|heading| !heading.name.is_empty())?;
        Some(self.line(index).typed(heading.name.clone()).trim_end().to_owned())
    }

    /// The statements that are curves or conditions, and neither constants nor the second half of a parametric curve.
    pub fn subjects(&self) -> impl Iterator<Item = usize> {
        (0..self.roles.len()).filter(|&index| !matches!(self.roles[index], Role::Constant(_) | Role::Partner))
    }
}

/// A formula that has passed the first pass.
pub(super) struct Surveyed {
    pub statement: usize,
    pub columns: Range<usize>,
    dialect: Dialect,
    pub has_radicals: bool,
}

/// The constants of a document, and the account of its size.
pub(super) struct Reading<'a> {
    pub document: &'a Document<'a>,
    definitions: Vec<Vec<Definition<'a>>>,
    bytes: f64,
}

impl<'a> Reading<'a> {
    pub fn new(document: &'a Document<'a>) -> Result<Self> {
        let mut reading = Self { document, definitions: Vec::new(), bytes: 0.0 };
        for (statement, role) in document.roles.iter().enumerate() {
            let &Role::Constant(constant) = role else { continue };
            let (number, mut steps) =
                (reading.survey(statement, document.formula(statement), Dialect::Number)?, Vec::new());
            reading.run(&number, &mut steps)?;
            reading.bytes += size_of_val(&steps[..]) as f64;
            reading.definitions.resize_with(reading.definitions.len().max(constant + 1), Vec::new);
            reading.definitions[constant].push(Definition { statement, steps, is_used: Cell::new(false) });
        }
        Ok(reading)
    }

    pub fn run(&self, formula: &Surveyed, machine: &mut dyn Machine<'a>) -> Result<()> {
        let (Document { names, limits, control, roles, .. }, statement) = (self.document, formula.statement);
        let first = statement - usize::from(roles[statement] == Role::Partner);
        let parameter = if let Role::Parametric(key, _) = &roles[first] { Some(&**key) } else { None };
        let scope = Scope {
            dialect: formula.dialect,
            names,
            definitions: &self.definitions,
            statement,
            parameter,
            limits,
            control,
        };
        control.check()?;
        syntax::run(self.document.line(statement), formula.columns.clone(), scope, machine)
    }

    /// Checks a formula and accounts for its size, without multiplying anything out.
    pub fn survey(&mut self, statement: usize, columns: Range<usize>, dialect: Dialect) -> Result<Surveyed> {
        let (line, limits) = (self.document.line(statement), self.document.limits);
        let (formula, mut estimate) =
            (Surveyed { statement, columns, dialect, has_radicals: false }, Estimate::new(dialect, limits));
        self.run(&formula, &mut estimate)?;
        let size = estimate.take();
        if matches!(dialect, Dialect::Polynomial | Dialect::Set) {
            self.document.check_company(statement, size.total_degree == 0.0, dialect)?;
        }
        self.bytes += size.stored_bytes();
        let most = limits.expansion_bytes.saturating_mul(16);
        if self.bytes > most as f64 {
            let cause = format!("the formulas and numbers together are beyond the limit of {most} bytes");
            return Err(line.error(formula.columns.start, cause, ""));
        }
        self.document.control.admit_memory(self.bytes)?;
        Ok(Surveyed { has_radicals: estimate.has_radicals, ..formula })
    }

    /// After the first pass: a number that has a name and no use may have been meant as an equation.
    pub fn check_constants(&self, warnings: &mut Warnings) -> Result<()> {
        let mut definitions = self.definitions.iter().flatten();
        let Some(unused) = definitions
            .clone()
            .filter(|definition| !definition.is_used.get())
            .min_by_key(|definition| definition.statement)
        else {
            return Ok(());
        };
        let hint = "use it on a later line; if it is a variable, list it with --variables";
        let refusal = Refusal::new("a name is given to a number, and is never used", hint);
        let remark =
            self.document.line(unused.statement).remark(self.document.formula(unused.statement).start, refusal);
        if definitions.any(|definition| definition.is_used.get()) {
            warnings.add_guess(remark)
        } else {
            return Err(remark.into());
        }
        Ok(())
    }

    /// The polynomial of a formula or an equation. `hint` is for one whose numbers `P` cannot hold.
    pub fn polynomial<P: FromTerms>(&self, formula: &Surveyed) -> Result<P> {
        let Document { limits, control, .. } = self.document;
        let (line, start) = (self.document.line(formula.statement), formula.columns.start);
        if !formula.has_radicals {
            let mut expansion = Expansion::new(limits, control);
            self.run(formula, &mut expansion)?;
            let collected = expansion.pop().map_err(|halt| halt.at(line, start))?;
            return Ok(P::from_fraction(collected.terms, collected.denominator));
        }
        let mut cases = Cases::new(Dialect::Polynomial, limits, control);
        self.run(formula, &mut cases)?;
        let [polynomial, _] = cases.take_quotient().map_err(|halt| halt.at(line, start))?;
        let hint = "read it as a `RealPoly`, `RealPoly2` or `RealPoly3`";
        P::from_real(polynomial)
            .ok_or_else(|| line.error(start, "a polynomial with integer coefficients has no roots in it", hint))
    }

    pub fn nonzero<P: FromTerms>(&self, formula: &Surveyed) -> Result<P> {
        let polynomial: P = self.polynomial(formula)?;
        if polynomial.is_zero() {
            let whole = ["every number is a root", "it holds on the whole plane", "it holds in all of space"];
            let cause = format!("the polynomial is zero, so {}", whole[P::VARIABLES - 1]);
            return Err(self.document.line(formula.statement).error(
                formula.columns.start,
                cause,
                "check the signs: all its terms cancel",
            ));
        }
        Ok(polynomial)
    }

    /// The numerator and the denominator of a quotient in one variable.
    pub fn quotient<I: Integer>(&self, formula: &Surveyed) -> Result<[FieldPoly<I>; 2]> {
        let mut cases = Cases::new(Dialect::Quotient, self.document.limits, self.document.control);
        self.run(formula, &mut cases)?;
        let parts = cases
            .take_quotient()
            .map_err(|halt| halt.at(self.document.line(formula.statement), formula.columns.start))?;
        Ok(parts.map(|part| part.coefficient(0).coefficient(0)))
    }

    pub fn number<I: Integer>(&self, formula: &Surveyed) -> Result<Number<I>> {
        self.polynomial::<FieldPoly<I>>(formula).map(|constant| constant.coefficient(0))
    }
}
