//! Polynomials with square roots in them, and their signs as conditions on polynomials alone.

use super::size::Size;
use crate::Control;
use crate::io::Limits;
use crate::io::text::syntax::Halt;
use crate::number::{Integer, Ring};
use crate::real::{FieldPoly3, Number};
use crate::set::{Formula, Relation};

/// Every operation recurses over the roots, and a sign over each takes at least twice the atoms.
const MOST_ROOTS: usize = 64;

/// A function wherever its radicands are not negative.
#[derive(Clone, PartialEq)]
pub enum Surd<I: Integer> {
    Plain(FieldPoly3<I>),
    /// a + b√r for the radicand r of this index. Only roots of a lower index occur in a, b and r.
    Root(usize, Box<[Self; 2]>),
}

impl<I: Integer> Surd<I> {
    pub fn whole(value: i64) -> Self {
        Self::Plain(FieldPoly3::from_i64(value))
    }

    pub fn number(number: &Number<I>) -> Self {
        Self::Plain(FieldPoly3::from_number(number))
    }

    pub fn as_number(&self) -> Option<Number<I>> {
        let Self::Plain(polynomial) = self else { return None };
        (polynomial.total_degree() == 0).then(|| polynomial.coefficient(0).coefficient(0).coefficient(0))
    }

    fn is_zero(&self) -> bool {
        matches!(self, Self::Plain(polynomial) if polynomial.is_zero())
    }

    /// The index of its last root.
    fn level(&self) -> Option<usize> {
        if let Self::Root(level, _) = self { Some(*level) } else { None }
    }

    fn with_root(level: usize, a: Self, b: Self) -> Self {
        if b.is_zero() { a } else { Self::Root(level, Box::new([a, b])) }
    }

    pub fn negated(&self) -> Self {
        match self {
            Self::Plain(polynomial) => Self::Plain(polynomial.negated()),
            Self::Root(level, parts) => Self::Root(*level, Box::new(parts.each_ref().map(Self::negated))),
        }
    }
}

/// A formula that knows when it is trivial, and about how many bytes it takes.
pub enum Condition<I: Integer> {
    Always(bool),
    Where(Formula<I>, f64),
}

impl<I: Integer> Condition<I> {
    pub fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::Always(true), other) | (other, Self::Always(true)) => other,
            (Self::Where(a, first), Self::Where(b, second)) => Self::Where(a & b, first + second),
            _ => Self::Always(false),
        }
    }

    pub fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::Always(false), other) | (other, Self::Always(false)) => other,
            (Self::Where(a, first), Self::Where(b, second)) => Self::Where(a | b, first + second),
            _ => Self::Always(true),
        }
    }

    pub fn not(self) -> Self {
        match self {
            Self::Always(holds) => Self::Always(!holds),
            Self::Where(formula, bytes) => Self::Where(!formula, bytes),
        }
    }

    pub fn into_formula(self) -> Formula<I> {
        match self {
            Self::Always(holds) => Formula::constant(holds),
            Self::Where(formula, _) => formula,
        }
    }
}

/// For an algebraic coefficient, it counts one of its integers.
fn size<I: Integer>(polynomial: &FieldPoly3<I>) -> Size {
    let term = |(value, x, y, z): (_, usize, usize, usize)| ([x, y, z].map(|power| power as u32), value);
    if let Some(rational) = polynomial.as_integral() {
        return Size::of_terms(rational.terms().map(term));
    }
    let (one, numbers) = (I::from_i64(1), polynomial.numbers());
    let size = Size::of_terms(numbers.iter().map(|(powers, _)| term((&one, powers[0], powers[1], powers[2]))));
    Size { bits: [polynomial.height() as f64, 0.0], ..size }
}

/// The radicands of a text, and what is left of its budget.
pub struct Tower<'a, I: Integer> {
    limits: &'a Limits,
    pub control: &'a Control,
    radicands: Vec<Surd<I>>,
    /// The bytes that have been written so far. Each case distinction doubles them.
    bytes: f64,
}

impl<'a, I: Integer> Tower<'a, I> {
    pub fn new(limits: &'a Limits, control: &'a Control) -> Self {
        Self { limits, control, radicands: Vec::new(), bytes: 0.0 }
    }

    /// Forgets the radicands, once no surd is left.
    pub fn clear(&mut self) {
        self.radicands.clear();
    }

    pub fn spend(&mut self, bytes: f64) -> Result<(), Halt> {
        self.bytes += bytes + 256.0;
        let most = self.limits.expansion_bytes.saturating_mul(16);
        if self.bytes > most as f64 {
            let cause = format!("written as polynomials, the formulas are beyond the limit of {most} bytes");
            return Err(Halt::new(cause, "use fewer roots, quotients, absolute values, minima and maxima"));
        }
        Ok(self.control.check()?)
    }

    pub fn copy(&mut self, condition: &Condition<I>) -> Result<Condition<I>, Halt> {
        Ok(match condition {
            Condition::Always(holds) => self.spend(0.0).map(|()| Condition::Always(*holds))?,
            Condition::Where(formula, bytes) => {
                self.spend(*bytes).map(|()| Condition::Where(formula.clone(), *bytes))?
            }
        })
    }

    /// The square root, wherever the radicand is not negative.
    pub fn root(&mut self, radicand: Surd<I>) -> Result<Surd<I>, Halt> {
        let level = self.radicands.iter().position(|known| *known == radicand).unwrap_or(self.radicands.len());
        if level == MOST_ROOTS {
            return Err(Halt::new(format!("a formula can have at most {MOST_ROOTS} different roots"), ""));
        } else if level == self.radicands.len() {
            self.radicands.push(radicand);
        }
        Ok(Surd::with_root(level, Surd::whole(0), Surd::whole(1)))
    }

    pub fn plus(&mut self, left: &Surd<I>, right: &Surd<I>) -> Result<Surd<I>, Halt> {
        Ok(match (left, right) {
            (Surd::Plain(a), Surd::Plain(b)) => {
                let [a, b] = a.beside(b, self.control)?;
                Surd::Plain(a.plus(&b))
            }
            (Surd::Root(level, a), Surd::Root(same, b)) if level == same => {
                Surd::with_root(*level, self.plus(&a[0], &b[0])?, self.plus(&a[1], &b[1])?)
            }
            (Surd::Root(level, parts), _) if left.level() > right.level() => {
                Surd::with_root(*level, self.plus(&parts[0], right)?, parts[1].clone())
            }
            _ => self.plus(right, left)?,
        })
    }

    /// ab + cd.
    pub fn sum_of_products(&mut self, [a, b, c, d]: [&Surd<I>; 4]) -> Result<Surd<I>, Halt> {
        let (first, second) = (self.times(a, b)?, self.times(c, d)?);
        self.plus(&first, &second)
    }

    pub fn times(&mut self, left: &Surd<I>, right: &Surd<I>) -> Result<Surd<I>, Halt> {
        Ok(match (left, right) {
            (Surd::Plain(a), Surd::Plain(b)) => {
                let product = size(a).times(&size(b));
                product.admit(self.limits)?;
                self.spend(product.stored_bytes() + product.work / 16.0)?;
                let [a, b] = a.beside(b, self.control)?;
                Surd::Plain(a.times(&b))
            }
            (Surd::Root(level, first), Surd::Root(same, second)) if level == same => {
                let ([a, b], [c, d], radicand) = (&**first, &**second, self.radicands[*level].clone());
                let roots = self.times(b, d)?;
                Surd::with_root(
                    *level,
                    self.sum_of_products([a, c, &roots, &radicand])?,
                    self.sum_of_products([a, d, b, c])?,
                )
            }
            (Surd::Root(level, parts), _) if left.level() > right.level() => {
                Surd::with_root(*level, self.times(&parts[0], right)?, self.times(&parts[1], right)?)
            }
            _ => self.times(right, left)?,
        })
    }

    fn atom(&mut self, polynomial: &FieldPoly3<I>, relation: Relation) -> Result<Condition<I>, Halt> {
        let bytes = size(polynomial).stored_bytes();
        self.spend(bytes)?;
        Ok(Condition::Where(Formula::atom(polynomial.clone().cleared(), relation), bytes + 64.0))
    }

    /// Where a surd is in this relation to zero, among the points at which its radicands are not negative.
    ///
    /// If a and b have the same sign or one is zero, that settles the sign of a + b√r but for r = 0. Otherwise the larger
    /// of |a| and |b|√r does, which the sign of the norm a² − b²r tells.
    pub fn compare(&mut self, surd: &Surd<I>, relation: Relation) -> Result<Condition<I>, Halt> {
        use Relation::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
        let (radicand, [a, b]) = match (surd, relation) {
            _ if let Some(number) = surd.as_number() => return Ok(Condition::Always(relation.holds(number.sign()))),
            (Surd::Plain(polynomial), _) => return self.atom(polynomial, relation),
            (_, NotEqual) => return Ok(self.compare(surd, Equal)?.not()),
            (_, Less) => return self.compare(&surd.negated(), Greater),
            (_, LessOrEqual) => return self.compare(&surd.negated(), GreaterOrEqual),
            (Surd::Root(level, parts), _) => (self.radicands[*level].clone(), &**parts),
        };
        let square = self.times(b, b)?;
        let norm = self.sum_of_products([a, a, &square.negated(), &radicand])?;
        if relation == Equal {
            let rising = self.compare(a, LessOrEqual)?.and(self.compare(b, GreaterOrEqual)?);
            let falling = self.compare(a, GreaterOrEqual)?.and(self.compare(b, LessOrEqual)?);
            return Ok(self.compare(&norm, Equal)?.and(rising.or(falling)));
        }
        let a_prevails = self.compare(b, GreaterOrEqual)?.or(self.compare(&norm, relation)?);
        let b_prevails = self.compare(&norm, if relation == Greater { Less } else { LessOrEqual })?;
        Ok(self.compare(a, relation)?.and(a_prevails).or(self.compare(b, relation)?.and(b_prevails)))
    }
}
