//! Comparisons of polynomials with zero, joined by and, or and not.

use std::fmt;
use std::ops::{BitAnd, BitOr, Not};

use crate::number::{BigInt, Integer, Sign};
use crate::polynomial::Poly3;
use crate::real::FieldPoly3;

/// How a polynomial compares with zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// `= 0`
    Equal,
    /// `!= 0`
    NotEqual,
    /// `< 0`
    Less,
    /// `<= 0`
    LessOrEqual,
    /// `> 0`
    Greater,
    /// `>= 0`
    GreaterOrEqual,
}

impl Relation {
    /// Whether a value of this sign satisfies it.
    pub fn holds(self, sign: Sign) -> bool {
        match self {
            Self::Equal => sign == Sign::Zero,
            Self::NotEqual => sign != Sign::Zero,
            Self::Less => sign == Sign::Negative,
            Self::LessOrEqual => sign != Sign::Positive,
            Self::Greater => sign == Sign::Positive,
            Self::GreaterOrEqual => sign != Sign::Negative,
        }
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Equal => "=",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
        })
    }
}

/// One step of a formula in postfix order. No depth of nesting can then overflow the call stack.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Step<T> {
    Atom(T, Relation),
    Not,
    And,
    Or,
}

impl<T> Step<T> {
    pub fn map<'a, U>(&'a self, atom: impl FnOnce(&'a T) -> U) -> Step<U> {
        match self {
            Self::Atom(polynomial, relation) => Step::Atom(atom(polynomial), *relation),
            Self::Not => Step::Not,
            Self::And => Step::And,
            Self::Or => Step::Or,
        }
    }
}

/// A condition on x, y and z: polynomials that are compared with zero, joined by `&`, `|` and `!`.
///
/// ```
/// use zeroset::set::{Formula, Relation};
///
/// let disc: Formula = Formula::atom("x^2 + y^2 - 4".parse()?, Relation::LessOrEqual);
/// let axis = Formula::atom("y".parse()?, Relation::Equal);
/// let halves = disc & !axis;
/// assert_eq!(halves.to_string(), "x^2 + y^2 - 4 <= 0 and not y = 0");
/// assert_eq!(halves.variables(), 2);
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formula<I: Integer = BigInt> {
    pub(super) steps: Vec<Step<FieldPoly3<I>>>,
    variables: usize,
}

impl<I: Integer> Formula<I> {
    /// Compares a [`RealPoly3`](crate::real::RealPoly3) with zero. It may be a constant, or zero. A [`Poly3`] converts with
    /// `into`.
    pub fn atom(polynomial: FieldPoly3<I>, relation: Relation) -> Self {
        let variables = if polynomial.degree() > 0 { 3 } else { 1 + usize::from(polynomial.inner_degree() > 0) };
        Self { steps: vec![Step::Atom(polynomial, relation)], variables }
    }

    /// The formula that holds everywhere, or nowhere.
    pub fn constant(holds: bool) -> Self {
        Self::atom(Poly3::zero().into(), if holds { Relation::Equal } else { Relation::NotEqual })
    }

    /// 1, 2 or 3: whether it speaks of the line, the plane or space. That goes by the last of x, y and z that occurs.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The same condition in at least this many variables, and at most three: `x > 0` in two is a half-plane.
    #[must_use]
    pub fn in_variables(mut self, count: usize) -> Self {
        self.variables = self.variables.max(count.min(3));
        self
    }

    /// Its comparisons, in the order in which they were joined.
    pub fn atoms(&self) -> impl Iterator<Item = (&FieldPoly3<I>, Relation)> + Clone {
        self.steps.iter().filter_map(|step| match step {
            Step::Atom(polynomial, relation) => Some((polynomial, *relation)),
            _ => None,
        })
    }

    fn joined(mut self, other: Self, by: Step<FieldPoly3<I>>) -> Self {
        self.steps.extend(other.steps);
        self.steps.push(by);
        self.in_variables(other.variables)
    }
}

/// The value of a formula, from the values of its atoms and the ways to join them.
pub(super) fn fold<'a, T, V>(
    steps: &'a [Step<T>],
    mut atom: impl FnMut(&'a T, Relation) -> V,
    not: impl Fn(V) -> V,
    and: impl Fn(V, V) -> V,
    or: impl Fn(V, V) -> V,
) -> V {
    let mut values = Vec::new();
    let pop = |values: &mut Vec<V>| values.pop().expect("operands come before their operator");
    for step in steps {
        let value = match step {
            Step::Atom(polynomial, relation) => atom(polynomial, *relation),
            Step::Not => not(pop(&mut values)),
            Step::And | Step::Or => {
                let (right, left) = (pop(&mut values), pop(&mut values));
                if matches!(step, Step::And) { and(left, right) } else { or(left, right) }
            }
        };
        values.push(value);
    }
    pop(&mut values)
}

impl<I: Integer> BitAnd for Formula<I> {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        self.joined(other, Step::And)
    }
}

impl<I: Integer> BitOr for Formula<I> {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.joined(other, Step::Or)
    }
}

impl<I: Integer> Not for Formula<I> {
    type Output = Self;

    fn not(mut self) -> Self {
        if self.steps.pop_if(|last| matches!(last, Step::Not)).is_none() {
            self.steps.push(Step::Not);
        }
        self
    }
}

/// How tightly a text holds together, from the loosest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Or,
    And,
    Atom,
}

/// Writes what the parser reads: `x^2 - 1 < 0 and (y = 0 or not x > 0)`.
impl<I: Integer> fmt::Display for Formula<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let within =
            |(text, binding): (String, Binding), outer| if binding < outer { format!("({text})") } else { text };
        let (text, _) = fold(
            &self.steps,
            |polynomial, relation| (format!("{polynomial} {relation} 0"), Binding::Atom),
            |inner| (format!("not {}", within(inner, Binding::Atom)), Binding::Atom),
            |left, right| (within(left, Binding::And) + " and " + &within(right, Binding::And), Binding::And),
            |left, right| (left.0 + " or " + &right.0, Binding::Or),
        );
        f.write_str(&text)
    }
}
