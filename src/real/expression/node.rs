//! Expressions as graphs that share their operands. They may be deep, so nothing here recurses.

use std::sync::{Arc, Mutex, OnceLock};

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use crate::number::{BigBall, Bounds, Filter, Integer, Interval, Rational, Sign};
use crate::real::AlgebraicReal;
use crate::real::isolated::Isolated;

/// What a node does with its one or two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::real) enum Operation {
    Sum,
    Product,
    Negative,
    /// Of a number other than zero.
    Inverse,
    /// The positive root of this order, of a positive number.
    Root(u32),
}

/// A real algebraic number in one of its two forms.
pub(in crate::real) enum Value<I, F> {
    Isolated(Isolated<I, F>),
    Node(Arc<Node<I, F>>),
}

/// The precision of the best ball so far, and that ball.
type Estimate<I> = (u64, BigBall<I>);

pub(in crate::real) struct Node<I, F> {
    pub(super) operation: Operation,
    pub(super) operands: SmallVec<[Value<I, F>; 2]>,
    /// What the filter gives.
    first: Bounds,
    /// Bounds of full accuracy, where `first` falls short.
    pub(super) tight: OnceLock<Bounds>,
    /// The number of operations if nothing were shared, up to the range of the type.
    pub(super) weight: u32,
    pub(super) ball: Mutex<Option<Box<Estimate<I>>>>,
    /// The number as a root of its minimal polynomial.
    pub(super) resolved: OnceLock<Isolated<I, F>>,
}

impl<I, F> Clone for Value<I, F> {
    #[inline]
    fn clone(&self) -> Self {
        match self {
            Self::Isolated(root) => Self::Isolated(root.clone()),
            Self::Node(node) => Self::Node(node.clone()),
        }
    }
}

/// Takes over the operands of the nodes that die with it, so that their drops do not nest.
impl<I, F> Drop for Node<I, F> {
    fn drop(&mut self) {
        let mut dying = std::mem::take(&mut self.operands);
        while let Some(value) = dying.pop() {
            if let Value::Node(node) = value
                && let Some(mut node) = Arc::into_inner(node)
            {
                dying.append(&mut node.operands);
            }
        }
    }
}

impl<I: Integer, F: Filter> Value<I, F> {
    pub(in crate::real) fn from_rational(value: &Rational<I>) -> Self {
        Self::Isolated(Isolated::from_rational(value))
    }

    /// The operands satisfy the condition of the operation. Rational ones give a rational result at once, if there is
    /// one.
    pub(in crate::real) fn apply(operation: Operation, operands: &[&Self]) -> Self {
        let rationals: Option<SmallVec<[_; 2]>> = operands.iter().map(|operand| operand.known_rational()).collect();
        if let Some(value) = rationals.and_then(|rationals| on_rationals(operation, &rationals)) {
            return Self::from_rational(&value);
        }
        let weight = operands.iter().fold(1u32, |sum, operand| sum.saturating_add(operand.weight()));
        let [a, b] = [operands[0], operands[operands.len() - 1]].map(|it| F::from_bounds(it.known_bounds()));
        let first = match operation {
            Operation::Sum => (a + b).bounds(),
            Operation::Product => (a * b).bounds(),
            Operation::Negative => (-a).bounds(),
            Operation::Inverse => (F::from_f64(1.0) / a).bounds(),
            Operation::Root(2) => a.square_root().bounds(),
            Operation::Root(order) => Interval::<I>::from_bounds(a.bounds())
                .and_then(|radicand| BigBall::from_interval(&radicand).root(order, 56))
                .map_or(Bounds::UNKNOWN, |root| root.bounds()),
        };
        let operands = operands.iter().map(|&operand| operand.clone()).collect();
        let (tight, ball, resolved) = Default::default();
        Self::Node(Arc::new(Node { operation, operands, first, tight, weight, ball, resolved }))
    }

    /// The number as a root, or else the node that it waits in.
    #[inline]
    pub(in crate::real) fn form(&self) -> Result<&Isolated<I, F>, &Node<I, F>> {
        match self {
            Self::Isolated(root) => Ok(root),
            Self::Node(node) => node.resolved.get().ok_or(node),
        }
    }

    pub(in crate::real) fn known_rational(&self) -> Option<&Rational<I>> {
        self.form().ok()?.rational()
    }

    /// The best bounds that need no work.
    pub(in crate::real) fn known_bounds(&self) -> Bounds {
        self.form().map_or_else(|node| node.tight.get().copied().unwrap_or(node.first), Isolated::known_bounds)
    }

    pub(super) fn weight(&self) -> u32 {
        self.form().map_or_else(|node| node.weight, |_| 0)
    }

    /// The unresolved nodes that this one needs, each once and after its operands. It stops at those that are `done`.
    pub(super) fn pending(&self, done: impl Fn(&Node<I, F>) -> bool) -> Vec<&Node<I, F>> {
        let (mut order, mut seen) = (Vec::new(), FxHashSet::default());
        let mut stack = Vec::from_iter(self.form().err().map(|node| (node, false)));
        while let Some((node, is_ready)) = stack.pop() {
            if is_ready {
                order.push(node);
            } else if !done(node) && seen.insert(std::ptr::from_ref(node)) {
                stack.push((node, true));
                stack.extend(node.operands.iter().filter_map(|operand| Some((operand.form().err()?, false))));
            }
        }
        order
    }
}

fn on_rationals<I: Integer>(operation: Operation, operands: &[&Rational<I>]) -> Option<Rational<I>> {
    let first = operands[0];
    match operation {
        Operation::Sum => Some(first + operands[1]),
        Operation::Product => Some(first * operands[1]),
        Operation::Negative => Some(-first.clone()),
        Operation::Inverse => Rational::from_i64(1).divided_by(first).ok(),
        Operation::Root(order) => {
            Rational::new(exact_root(first.numerator(), order)?, exact_root(first.denominator(), order)?).ok()
        }
    }
}

/// The root of a positive integer, if it is one too.
pub(super) fn exact_root<I: Integer>(value: &I, order: u32) -> Option<I> {
    debug_assert_eq!(value.signum(), Sign::Positive);
    let root = match value.as_i64() {
        Some(small) => I::from_i64(num_integer::Roots::nth_root(&small, order)),
        None => value.convert::<crate::number::BigInt>().nth_root(order).convert(),
    };
    (root.power(order) == *value).then_some(root)
}
