//! Balls around an expression, to any precision.

use super::node::{Node, Operation, Value};
use crate::lazy::locked;
use crate::number::{BigBall, Dyadic, Filter, Integer, Interval};
use crate::real::AlgebraicReal;
use crate::{Control, Error, Result};

/// Each operation at most doubles an exponent, so this limit keeps them all far from overflow.
const RANGE: i64 = 1 << 56;

/// A ball around the same number whose exponents are in range, unless that takes more precision.
fn within_range<I: Integer>(ball: BigBall<I>) -> Result<Option<BigBall<I>>> {
    match ball.mid().size().max(ball.radius_size()) {
        Some(size) if size.abs() > RANGE && ball.is_nonzero() => {
            Err(Error::Unsupported("a number is beyond 2 to the power of plus or minus 2^56".into()))
        }
        Some(size) if size > RANGE => Ok(None),
        Some(size) if size < -RANGE => {
            let hi = Dyadic::power_of_two(1 - RANGE);
            Ok(Some(BigBall::from_interval(&Interval { lo: -hi.clone(), hi })))
        }
        _ => Ok(Some(ball)),
    }
}

impl<I: Integer, F: Filter> Node<I, F> {
    fn ball_from(&self, precision: u64) -> Option<BigBall<I>> {
        locked(&self.ball).as_deref().filter(|(known, _)| *known >= precision).map(|(_, ball)| ball.clone())
    }

    /// The operands have their balls.
    fn compute(&self, precision: u64, control: &Control) -> Result<Option<BigBall<I>>> {
        let Some(first) = self.operands[0].stored_ball(precision, control)? else { return Ok(None) };
        let second = || self.operands[1].stored_ball(precision, control);
        Ok(match self.operation {
            Operation::Sum => second()?.map(|second| first.add(&second, precision)),
            Operation::Product => second()?.map(|second| first.mul(&second, precision)),
            Operation::Negative => Some(BigBall::from_i64(0).sub(&first, precision)),
            Operation::Inverse => BigBall::from_i64(1).div(&first, precision),
            Operation::Root(order) => first.root(order, precision),
        })
    }
}

impl<I: Integer, F: Filter> Value<I, F> {
    fn stored_ball(&self, precision: u64, control: &Control) -> Result<Option<BigBall<I>>> {
        let root = match self.form() {
            Ok(root) => root,
            Err(node) => return Ok(node.ball_from(precision).map(|ball| ball.rounded(precision))),
        };
        Ok(Some(match root.rational() {
            Some(value) => BigBall::from_rational(value, precision),
            None => BigBall::from_interval(&root.enclose(precision as i64, control)?),
        }))
    }

    /// The expression with each step rounded to `precision` bits. `None` while that does not keep a divisor or a
    /// radicand from zero.
    pub(super) fn ball(&self, precision: u64, control: &Control) -> Result<Option<BigBall<I>>> {
        let is_done = |node: &Node<I, F>| locked(&node.ball).as_deref().is_some_and(|(known, _)| *known >= precision);
        let nodes = self.pending(is_done);
        control.admit_memory((nodes.len() + 16) as f64 * precision as f64 / 8.0)?;
        for node in nodes {
            control.check()?;
            let Some(ball) = node.compute(precision, control)? else { return Ok(None) };
            let Some(ball) = within_range(ball)? else { return Ok(None) };
            let mut stored = locked(&node.ball);
            if stored.as_deref().is_none_or(|(known, _)| *known < precision) {
                *stored = Some(Box::new((precision, ball)));
            }
        }
        self.stored_ball(precision, control)
    }

    /// An interval around the number, at most 2^−`precision` wide.
    pub(in crate::real) fn enclose(&self, precision: i64, control: &Control) -> Result<Interval<I>> {
        let mut spare = 32;
        loop {
            if let Ok(root) = self.form() {
                return root.enclose(precision, control);
            }
            let ball = self.ball(precision.max(32) as u64 + spare, control)?;
            let missing = ball.as_ref().and_then(BigBall::radius_size).map_or(0, |radius| radius + precision);
            match ball.map(|ball| ball.interval()).filter(|interval| interval.is_within(precision)) {
                Some(interval) => return Ok(interval),
                // The radius of a power can be vast at a low precision, and says little then.
                None => spare = 2 * spare + (missing.max(0) as u64).min(16 * spare),
            }
        }
    }
}
