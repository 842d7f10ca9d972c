//! Reading with a choice of variables, and with warnings.

use super::curves::{self, NamedCurve};
use super::document::{Document, Reading};
use super::layout::line::Warnings;
use super::names::{Declared, Wanted};
use super::syntax::Dialect;
use super::value::terms::FromTerms;
use super::value::{Cases, Condition};
use crate::io::Limits;
use crate::number::Integer;
use crate::set::Formula;
use crate::{Control, Error, InputError, Result};

/// What [`parse_polynomial`](super::parse_polynomial) reads: a [`Poly`](crate::polynomial::Poly) in one variable, a
/// `Poly2` in two or a `Poly3` in three; or a [`RealPoly`](crate::real::RealPoly), `RealPoly2` or `RealPoly3`, which keep
/// fractions and take algebraic numbers.
pub trait Polynomial: FromTerms {}

/// What a [`Reader`] has read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed<T> {
    /// The curves, the polynomial or the formula.
    pub value: T,
    /// What the text calls x, y and z.
    pub variables: Vec<String>,
    /// Where the text may have been meant in another way: the first place of each kind.
    pub warnings: Vec<InputError>,
    guess: Option<InputError>,
}

impl<T> Parsed<T> {
    /// The value, for a caller who sees no warnings: a guess is then an error.
    pub(super) fn certain(self) -> Result<T> {
        self.guess.map_or(Ok(self.value), |guess| Err(guess.into()))
    }
}

/// Reads curves, polynomials and formulas in variables of any names. `docs/input.md` has the spellings.
///
/// ```
/// use zeroset::Control;
/// use zeroset::io::{Limits, Parsed, Reader};
/// use zeroset::polynomial::Poly2;
///
/// let (limits, control) = (Limits::default(), Control::new());
/// let reader = Reader::new(&limits, &control);
/// let parabola: Parsed<Poly2> = reader.polynomial("a = 3\nv = a u^2")?;
/// assert_eq!((parabola.value.to_string(), parabola.variables), ("-3*x^2 + y".into(), vec!["u".into(), "v".into()]));
/// let turned: Parsed<Poly2> = reader.variables(["v", "u"])?.polynomial("v = 3u^2")?;
/// assert_eq!(turned.value.to_string(), "-3*y^2 + x");
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Reader<'a> {
    limits: &'a Limits,
    control: &'a Control,
    declared: Option<Declared>,
}

pub(super) fn missing(what: &str) -> Error {
    InputError { line: 1, column: 1, cause: format!("there is no {what}"), hint: None }.into()
}

impl<'a> Reader<'a> {
    /// A reader that finds the variables in the text, and orders them by the alphabet and by their subscripts.
    pub fn new(limits: &'a Limits, control: &'a Control) -> Self {
        Self { limits, control, declared: None }
    }

    /// States the variables and their order. Fails unless they are one to three different words.
    pub fn variables(self, names: impl IntoIterator<Item: AsRef<str>>) -> Result<Self> {
        let names: Vec<_> = names.into_iter().collect();
        Ok(Self { declared: Some(Declared::new(names.iter().map(AsRef::as_ref))?), ..self })
    }

    fn read<T>(
        &self,
        text: &str,
        wanted: Wanted,
        work: impl FnOnce(&Document<'_>, &mut Warnings) -> Result<T>,
    ) -> Result<Parsed<T>> {
        let mut warnings = Warnings::default();
        let document = Document::new(text, wanted, self.declared.as_ref(), &mut warnings, self.limits, self.control)?;
        let value = work(&document, &mut warnings)?;
        Ok(Parsed { value, variables: document.names.variables, warnings: warnings.all, guess: warnings.guess })
    }

    /// The curves of a text: one for each line, or for each member of a list.
    pub fn curves<I: Integer>(&self, text: &str) -> Result<Parsed<Vec<NamedCurve<I>>>> {
        self.read(text, Wanted::Curves, curves::read)
    }

    /// The one polynomial or equation of a text, which must not be zero.
    pub fn polynomial<P: Polynomial>(&self, text: &str) -> Result<Parsed<P>> {
        self.any_polynomial(text, false)
    }

    pub(super) fn any_polynomial<P: FromTerms>(&self, text: &str, may_be_zero: bool) -> Result<Parsed<P>> {
        self.read(text, Wanted::Polynomial(P::VARIABLES), |document, warnings| {
            let (mut reading, mut subjects) = (Reading::new(document)?, document.subjects());
            let formula = subjects
                .next()
                .map(|index| reading.survey(index, document.formula(index), Dialect::Polynomial))
                .transpose()?;
            if let Some(second) = subjects.next() {
                let hint = "give one, on one line; `zeroset solve` reads systems";
                return Err(document.line(second).error(document.formula(second).start, "a second polynomial", hint));
            }
            reading.check_constants(warnings)?;
            let formula = formula.ok_or_else(|| missing("polynomial"))?;
            if may_be_zero { reading.polynomial(&formula) } else { reading.nonzero(&formula) }
        })
    }

    /// The condition that all lines of a text hold.
    ///
    /// Quotients, `abs`, `min`, `max` and square roots are reduced to comparisons of polynomials. A comparison is false
    /// wherever one of its sides is not defined.
    pub fn formula<I: Integer>(&self, text: &str) -> Result<Parsed<Formula<I>>> {
        self.read(text, Wanted::Set, |document, warnings| {
            let mut reading = Reading::new(document)?;
            let surveyed =
                document.subjects().map(|index| reading.survey(index, document.formula(index), Dialect::Set));
            let surveyed = surveyed.collect::<Result<Vec<_>>>()?;
            reading.check_constants(warnings)?;
            if surveyed.is_empty() {
                return Err(missing("formula"));
            }
            let (mut cases, mut all) = (Cases::new(Dialect::Set, self.limits, self.control), Condition::Always(true));
            for formula in &surveyed {
                reading.run(formula, &mut cases)?;
                all = all.and(cases.take_condition());
            }
            Ok(all.into_formula().in_variables(document.names.variables.len()))
        })
    }
}
