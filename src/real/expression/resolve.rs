//! The minimal polynomial of an expression: a resultant for each operation, and the factor that holds the value.

use super::node::{Node, Operation, Value};
use super::normal::Finding;
use crate::lazy::{once, sharpen};
use crate::number::{BigBall, Filter, Integer, Interval, Rational, Ring};
use crate::polynomial::{Poly, Poly2};
use crate::real::isolated::Isolated;
use crate::real::{AlgebraicReal, identify};
use crate::{Control, Result};

/// The effort that a normal form may take before polynomials are tried: some milliseconds.
pub(super) const MODEST: u64 = 1 << 22;

fn in_y<I: Integer>(polynomial: &Poly<I>) -> Poly2<I> {
    polynomial.map(|term| Poly::constant(term.clone()))
}

/// The polynomial whose roots are the sums of the roots of two.
fn for_sum<I: Integer>([p, q]: [&Poly<I>; 2], control: &Control) -> Result<Poly<I>> {
    let in_both = q.map(|term| Poly2::constant(Poly::constant(term.clone())));
    in_y(p).resultant(&in_both.evaluate(&(Poly2::x() - Poly2::y())), control)
}

/// The polynomial whose roots are the products of the roots of two: the resultant with yᵐ·q(x/y).
fn for_product<I: Integer>([p, q]: [&Poly<I>; 2], control: &Control) -> Result<Poly<I>> {
    let monomial = |(power, term): (usize, &I)| Poly::variable().power(power as u32).scaled(term);
    in_y(p).resultant(&Poly::new(q.coefficients().iter().enumerate().rev().map(monomial).collect()), control)
}

/// The polynomial whose roots are the values of a quotient at the roots of an irreducible one.
fn for_quotient<I: Integer>(p: &Poly<I>, [top, bottom]: &[Poly<I>; 2], control: &Control) -> Result<Poly<I>> {
    in_y(p).resultant(&(in_y(bottom) * Poly2::x() - in_y(top)), control)
}

/// The root of one of the irreducible `factors` that `enclose` closes in on.
fn root_among<I: Integer, F: Filter>(
    mut factors: Vec<Poly<I>>,
    enclose: impl Fn(i64) -> Result<Interval<I>>,
    control: &Control,
) -> Result<Isolated<I, F>> {
    sharpen(control, |precision| {
        if factors.len() > 1 {
            let around = BigBall::from_interval(&enclose(precision as i64)?);
            factors.retain(|factor| !around.horner_exact(factor.coefficients(), 2 * precision).is_nonzero());
        }
        Ok((factors.len() == 1).then_some(()))
    })?;
    let mut roots = Isolated::isolate_irreducible(&factors[0], control)?;
    let index = identify(0..roots.len(), |index, bits| roots[index].enclose(bits, control), enclose, control)?;
    Ok(roots.swap_remove(index))
}

fn irreducible_factors<I: Integer>(polynomial: &Poly<I>, control: &Control) -> Result<Vec<Poly<I>>> {
    Ok(polynomial.factors(control)?.into_iter().map(|(factor, _)| factor).collect())
}

/// The factors of a polynomial that has the result of an operation on minimal `operands` as a root.
fn candidates<I: Integer, F: Filter>(
    operation: Operation,
    operands: &[Isolated<I, F>],
    control: &Control,
) -> Result<Vec<Poly<I>>> {
    let (first, last) = (&operands[0], &operands[operands.len() - 1]);
    let (mut pair, one) = ([first.polynomial(), last.polynomial()], I::from_i64(1));
    pair.sort_by_key(|polynomial| polynomial.degree());
    let ([low, high], degree) = (pair, pair[1].degree());
    let is_twice = operands.len() == 2 && first.compare(last, control)?.is_eq();
    let irreducible = match (operation, low.coefficients()) {
        (Operation::Negative, _) => high.stretched(&one.negated(), &one, degree),
        (Operation::Inverse, _) => Poly::new(high.coefficients().iter().rev().cloned().collect()),
        (Operation::Sum, [top, bottom]) => {
            high.stretched(&one, bottom, degree).translated(top, control)?.stretched(bottom, &one, degree)
        }
        (Operation::Product, [top, _]) if top.is_zero() => low.clone(),
        (Operation::Product, [top, bottom]) => high.stretched(bottom, &top.negated(), degree),
        (Operation::Sum, _) if is_twice => high.stretched(&one, &I::from_i64(2), degree),
        (Operation::Product, _) if is_twice => {
            let square = [Poly::from_i64s(&[0, 0, 1]), Poly::from_i64(1)];
            for_quotient(high, &square, control)?.square_free_part(control)?
        }
        (Operation::Sum, _) => return irreducible_factors(&for_sum([high, low], control)?, control),
        (Operation::Product, _) => return irreducible_factors(&for_product([high, low], control)?, control),
        (Operation::Root(order), _) => {
            control.admit_memory(8.0 * f64::from(order) * (degree * size_of::<I>()) as f64)?;
            return irreducible_factors(&high.inflated(order as usize), control);
        }
    };
    Ok(vec![irreducible.primitive_part(control)?])
}

impl<I: Integer, F: Filter> Node<I, F> {
    /// The operands are resolved.
    fn resolve(&self, control: &Control) -> Result<()> {
        let minimal = |operand: &Value<I, F>| operand.resolved(control)?.minimal(control);
        let operands = self.operands.iter().map(minimal).collect::<Result<Vec<_>>>()?;
        let factors = candidates(self.operation, &operands, control)?;
        let operands: Vec<_> = operands.into_iter().map(Value::Isolated).collect();
        let value = Value::apply(self.operation, &Vec::from_iter(&operands));
        once(&self.resolved, || root_among(factors, |bits| value.enclose(bits, control), control)).map(drop)
    }
}

impl<I: Integer, F: Filter> Value<I, F> {
    /// Takes what a normal form has shown, if that gives the polynomial.
    pub(super) fn adopt(&self, finding: &Finding<I, F>, control: &Control) -> Result<()> {
        let Err(node) = self.form() else { return Ok(()) };
        let root = match finding {
            Finding::Rational(value) => Isolated::from_rational(value),
            Finding::InField(root, quotient) => {
                let power = for_quotient(root.minimal(control)?.polynomial(), quotient, control)?;
                root_among(vec![power.square_free_part(control)?], |bits| self.enclose(bits, control), control)?
            }
            Finding::Irrational | Finding::Nothing => return Ok(()),
        };
        node.resolved.get_or_init(|| root);
        Ok(())
    }

    /// The number as a root of a polynomial, which is the minimal one for an expression.
    pub(in crate::real) fn resolved(&self, control: &Control) -> Result<&Isolated<I, F>> {
        if self.weight() > 1 {
            self.adopt(&self.normalise(MODEST, control)?, control)?;
        }
        for node in self.pending(|_| false) {
            control.check()?;
            node.resolve(control)?;
        }
        Ok(self.form().ok().expect("the last node is resolved"))
    }

    /// The value, if it is rational.
    pub(in crate::real) fn to_rational(&self, control: &Control) -> Result<Option<Rational<I>>> {
        match self.normalise(MODEST << 8, control)? {
            Finding::Irrational => Ok(None),
            finding => self.adopt(&finding, control).and_then(|()| self.resolved(control)?.to_rational(control)),
        }
    }
}
