//! Functions that are given case by case, each case a quotient of surds on a domain of its own.
//!
//! A comparison holds where one of its cases does, and so is false wherever a side is not defined.

use super::size::division_by_zero;
use super::surd::{Condition, Surd, Tower};
use crate::io::text::syntax::Halt;
use crate::number::{Integer, Ring};
use crate::real::Number;
use crate::set::Relation::{self, Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};

/// Throughout the domain the radicands are not negative, and the denominator is not zero.
pub struct Case<I: Integer> {
    pub domain: Condition<I>,
    pub numerator: Surd<I>,
    pub denominator: Surd<I>,
}

/// Cases whose domains do not overlap.
pub type Value<I> = Vec<Case<I>>;

fn reversed(relation: Relation) -> Relation {
    match relation {
        Less => Greater,
        LessOrEqual => GreaterOrEqual,
        Greater => Less,
        GreaterOrEqual => LessOrEqual,
        Equal | NotEqual => relation,
    }
}

impl<I: Integer> Case<I> {
    /// One that is defined everywhere.
    pub fn whole(numerator: Surd<I>) -> Self {
        Self { domain: Condition::Always(true), numerator, denominator: Surd::whole(1) }
    }

    /// Its value, if it is defined everywhere and has no variable.
    pub fn as_number(&self) -> Option<Number<I>> {
        let is_whole = matches!(self.domain, Condition::Always(true)) && self.denominator == Surd::whole(1);
        self.numerator.as_number().filter(|_| is_whole)
    }

    pub fn negated(self) -> Self {
        Self { numerator: self.numerator.negated(), ..self }
    }

    fn within(self, condition: Condition<I>) -> Option<Self> {
        Some(Self { domain: self.domain.and(condition), ..self })
            .filter(|case| !matches!(case.domain, Condition::Always(false)))
    }
}

impl<I: Integer> Tower<'_, I> {
    fn duplicate(&mut self, case: &Case<I>) -> Result<Case<I>, Halt> {
        let one = Surd::whole(1);
        // Multiplying accounts for the copies.
        let (numerator, denominator) = (self.times(&case.numerator, &one)?, self.times(&case.denominator, &one)?);
        Ok(Case { domain: self.copy(&case.domain)?, numerator, denominator })
    }

    /// Where a quotient is in this relation to zero, given that it is defined.
    fn sign(&mut self, case: &Case<I>, relation: Relation) -> Result<Condition<I>, Halt> {
        if matches!(relation, Equal | NotEqual) {
            return self.compare(&case.numerator, relation);
        }
        let mut all = Condition::Always(false);
        for (below, above) in [(Greater, relation), (Less, reversed(relation))] {
            let side = self.compare(&case.denominator, below)?;
            if !matches!(side, Condition::Always(false)) {
                all = all.or(side.and(self.compare(&case.numerator, above)?));
            }
        }
        Ok(all)
    }

    fn common_domain(&mut self, a: &Case<I>, b: &Case<I>) -> Result<Condition<I>, Halt> {
        Ok(self.copy(&a.domain)?.and(self.copy(&b.domain)?))
    }

    pub fn sum(&mut self, a: &Case<I>, b: &Case<I>) -> Result<Case<I>, Halt> {
        let (one, domain) = (Surd::whole(1), self.common_domain(a, b)?);
        let [for_a, for_b] =
            if a.denominator == b.denominator { [&one, &one] } else { [&b.denominator, &a.denominator] };
        let numerator = self.sum_of_products([&a.numerator, for_a, &b.numerator, for_b])?;
        Ok(Case { domain, numerator, denominator: self.times(&a.denominator, for_a)? })
    }

    pub fn difference(&mut self, a: &Case<I>, b: &Case<I>) -> Result<Case<I>, Halt> {
        let negative = self.duplicate(b)?.negated();
        self.sum(a, &negative)
    }

    pub fn product(&mut self, a: &Case<I>, b: &Case<I>) -> Result<Case<I>, Halt> {
        let (numerator, denominator) =
            (self.times(&a.numerator, &b.numerator)?, self.times(&a.denominator, &b.denominator)?);
        Ok(Case { domain: self.common_domain(a, b)?, numerator, denominator })
    }

    pub fn inverse(&mut self, case: Case<I>) -> Result<Value<I>, Halt> {
        if let Some(number) = case.as_number() {
            let inverse = if number.is_zero() { Err(division_by_zero()) } else { Ok(number.inverse(self.control)?) };
            return Ok(vec![Case::whole(Surd::number(&inverse?))]);
        }
        let defined = self.compare(&case.numerator, NotEqual)?;
        Ok(Vec::from_iter(Case { numerator: case.denominator, denominator: case.numerator, ..case }.within(defined)))
    }

    fn power(&mut self, case: &Case<I>, exponent: u64) -> Result<Case<I>, Halt> {
        let mut parts = [Surd::whole(1), Surd::whole(1)];
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            for (part, base) in parts.iter_mut().zip([&case.numerator, &case.denominator]) {
                *part = self.times(part, part)?;
                if exponent >> bit & 1 == 1 {
                    *part = self.times(part, base)?;
                }
            }
        }
        let [numerator, denominator] = parts;
        Ok(Case { domain: self.copy(&case.domain)?, numerator, denominator })
    }

    pub fn absolute(&mut self, case: Case<I>) -> Result<Value<I>, Halt> {
        let (kept, turned, copy) = (self.sign(&case, GreaterOrEqual)?, self.sign(&case, Less)?, self.duplicate(&case)?);
        Ok(case.within(kept).into_iter().chain(copy.negated().within(turned)).collect())
    }

    /// √(n/d) is √(nd)/d where d is positive, and its negative where d is negative.
    fn square_root(&mut self, case: Case<I>) -> Result<Value<I>, Halt> {
        let (defined, radicand) = (self.sign(&case, GreaterOrEqual)?, self.times(&case.numerator, &case.denominator)?);
        let (kept, turned) = (self.compare(&case.denominator, Greater)?, self.compare(&case.denominator, Less)?);
        let Some(root) = (Case { numerator: self.root(radicand)?, ..case }).within(defined) else {
            return Ok(Vec::new());
        };
        let copy = self.duplicate(&root)?;
        Ok(root.within(kept).into_iter().chain(copy.negated().within(turned)).collect())
    }

    /// `a` where it is in this relation to `b`, and `b` elsewhere.
    pub fn choice(&mut self, a: &Case<I>, b: &Case<I>, relation: Relation) -> Result<Value<I>, Halt> {
        let difference = self.difference(a, b)?;
        let first = self.sign(&difference, relation)?;
        let second = self.copy(&first)?.not().and(self.copy(&a.domain)?);
        let first = first.and(self.copy(&b.domain)?);
        Ok(self.duplicate(a)?.within(first).into_iter().chain(self.duplicate(b)?.within(second)).collect())
    }

    pub fn each(
        &mut self,
        value: Value<I>,
        work: impl Fn(&mut Self, Case<I>) -> Result<Value<I>, Halt>,
    ) -> Result<Value<I>, Halt> {
        let mut all = Vec::new();
        for case in value {
            all.extend(work(self, case)?);
        }
        Ok(all)
    }

    pub fn each_pair<T: IntoIterator<Item = Case<I>>>(
        &mut self,
        [left, right]: [&Value<I>; 2],
        work: impl Fn(&mut Self, &Case<I>, &Case<I>) -> Result<T, Halt>,
    ) -> Result<Value<I>, Halt> {
        let mut all = Vec::new();
        for (a, b) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b))) {
            all.extend(work(self, a, b)?);
        }
        Ok(all)
    }

    pub fn holds(&mut self, value: Value<I>, relation: Relation) -> Result<Condition<I>, Halt> {
        let mut all = Condition::Always(false);
        for case in value {
            all = all.or(self.sign(&case, relation)?.and(case.domain));
        }
        Ok(all)
    }

    /// The power `exponent` / `index`.
    pub fn raise(&mut self, mut value: Value<I>, exponent: i64, index: i64) -> Result<Value<I>, Halt> {
        if index.count_ones() > 1 {
            return Err(Halt::new("only square roots of variables are read", "raise both sides to a power"));
        }
        for _ in 0..index.trailing_zeros() {
            value = self.each(value, Self::square_root)?;
        }
        if exponent < 0 {
            value = self.each(value, Self::inverse)?;
        }
        self.each(value, |tower, case| Ok(vec![tower.power(&case, exponent.unsigned_abs())?]))
    }
}
