//! An expression as a fraction of polynomials in its irrational leaves and roots, which are called atoms.
//!
//! Each atom satisfies an equation in itself and earlier atoms, by which its powers are reduced. So the form has the
//! value of the expression, and a numerator without terms proves it zero. The converse holds only if all atoms are
//! square roots of integers, since others may have hidden relations.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::node::{Node, Operation, Value};
use super::surds::{coprime_base, in_base};
use crate::number::{Filter, Integer, Rational, Sign};
use crate::polynomial::Poly;
use crate::real::AlgebraicReal;
use crate::real::isolated::Isolated;
use crate::{Control, Error, Result};

/// Atoms with their positive powers, by ascending index.
type Monomial = SmallVec<[(u32, u64); 2]>;
/// No coefficient is zero.
type Terms<I> = BTreeMap<Monomial, Rational<I>>;

/// Up to this degree a leaf is worth factoring, which may show it to be quadratic, or equal to another.
const FACTORED_DEGREE: usize = 32;

#[derive(Clone)]
struct Fraction<I> {
    numerator: Terms<I>,
    /// Its value is not zero. `None` is 1.
    denominator: Option<Terms<I>>,
}

struct Atom<I, F> {
    /// This power of the atom equals `lower`.
    degree: u64,
    lower: Terms<I>,
    /// The number, if it is a leaf.
    root: Option<Isolated<I, F>>,
    /// Whether it is the positive root of `lower`.
    is_positive_root: bool,
}

/// What the normal form shows.
pub(super) enum Finding<I, F> {
    Rational(Rational<I>),
    /// The number is irrational.
    Irrational,
    /// The number is the quotient of two polynomials at this root.
    InField(Isolated<I, F>, [Poly<I>; 2]),
    Nothing,
}

/// Why the work ended early.
enum Halt {
    Costly,
    Stopped(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Stopped(error)
    }
}

struct Normaliser<'a, I, F> {
    /// The first atoms are the square roots of these.
    base: Vec<I>,
    atoms: Vec<Atom<I, F>>,
    /// In products of words, roughly.
    budget: u64,
    control: &'a Control,
}

fn constant<I: Integer>(value: Rational<I>) -> Terms<I> {
    (value.sign() != Sign::Zero).then(|| (Monomial::new(), value)).into_iter().collect()
}

fn add_term<I: Integer>(terms: &mut Terms<I>, monomial: Monomial, value: Rational<I>) {
    let sum = match terms.remove(&monomial) {
        Some(old) => &old + &value,
        None => value,
    };
    terms.extend((sum.sign() != Sign::Zero).then_some((monomial, sum)));
}

fn merged(a: &Monomial, b: &Monomial) -> Monomial {
    let mut product = a.clone();
    for &(atom, power) in b {
        match product.binary_search_by_key(&atom, |factor| factor.0) {
            Ok(at) => product[at].1 += power,
            Err(at) => product.insert(at, (atom, power)),
        }
    }
    product
}

fn discriminant<I: Integer>(polynomial: &Poly<I>) -> Option<I> {
    let [c, b, a] = polynomial.coefficients() else { return None };
    Some(b.times(b).minus(&a.times(c).shifted(2)))
}

/// The square root of p/q is √(pq)/q.
fn under_root<I: Integer>(value: &Rational<I>) -> I {
    value.numerator().times(value.denominator())
}

impl<I: Integer, F: Filter> Normaliser<'_, I, F> {
    fn spend(&mut self, value: &Rational<I>) -> Result<(), Halt> {
        let words = (value.numerator().bit_length() + value.denominator().bit_length()) / 64 + 16;
        let before = self.budget;
        self.budget = self.budget.checked_sub(words * words).ok_or(Halt::Costly)?;
        if before >> 18 != self.budget >> 18 {
            self.control.check()?;
        }
        Ok(())
    }

    fn product(&mut self, a: &Terms<I>, b: &Terms<I>) -> Result<Terms<I>, Halt> {
        let (mut done, mut open) = (Terms::new(), Terms::new());
        for ((first, x), (second, y)) in a.iter().flat_map(|first| b.iter().map(move |second| (first, second))) {
            let value = x * y;
            self.spend(&value)?;
            add_term(&mut open, merged(first, second), value);
        }
        // Each replacement lowers the power of one atom, and raises only those of earlier ones.
        while let Some((mut monomial, value)) = open.pop_last() {
            self.spend(&value)?;
            let Some(at) = monomial.iter().rposition(|&(atom, power)| power >= self.atoms[atom as usize].degree) else {
                add_term(&mut done, monomial, value);
                continue;
            };
            let atom = &self.atoms[monomial[at].0 as usize];
            monomial[at].1 -= atom.degree;
            monomial.retain(|factor| factor.1 > 0);
            atom.lower
                .iter()
                .for_each(|(other, factor)| add_term(&mut open, merged(&monomial, other), &value * factor));
        }
        Ok(done)
    }

    fn scaled(&mut self, terms: Terms<I>, factor: Option<&Terms<I>>) -> Result<Terms<I>, Halt> {
        match factor {
            Some(factor) => self.product(&terms, factor),
            None => Ok(terms),
        }
    }

    /// `factor` times the square root, if the base covers it.
    fn surd(&self, radicand: &I, factor: &Rational<I>) -> Option<Terms<I>> {
        let (outside, inside) = in_base(radicand, &self.base)?;
        let monomial = inside.into_iter().map(|atom| (atom as u32, 1)).collect();
        Some(Terms::from([(monomial, factor * &Rational::from_integer(outside))]))
    }

    fn leaf(&mut self, root: &Isolated<I, F>) -> Result<Terms<I>, Halt> {
        let polynomial = root.polynomial();
        let (degree, leading) = (polynomial.degree(), polynomial.coefficient(polynomial.degree()));
        if let Some(value) = root.rational() {
            return Ok(constant(value.clone()));
        }
        // The slope of a quadratic at its root is ±√D.
        let factor = || Rational::reduced(I::from_i64(if root.is_rising() { 1 } else { -1 }), leading.shifted(1));
        if let Some(mut terms) = discriminant(polynomial).and_then(|radicand| self.surd(&radicand, &factor())) {
            add_term(
                &mut terms,
                Monomial::new(),
                Rational::reduced(polynomial.coefficient(1), leading.shifted(1).negated()),
            );
            return Ok(terms);
        }
        let lower_for = |index: usize| -> Terms<I> {
            let monomial = |power: usize| (power > 0).then_some((index as u32, power as u64)).into_iter().collect();
            let below = polynomial.terms().filter(|(_, power)| *power < degree);
            below.map(|(term, power)| (monomial(power), Rational::reduced(term.negated(), leading.clone()))).collect()
        };
        let is_same = |atom: &Atom<I, F>| {
            atom.root.as_ref().map_or(Ok(false), |old| old.compare(root, self.control).map(|it| it.is_eq()))
        };
        let mut index = self.base.len();
        while index < self.atoms.len() && !is_same(&self.atoms[index])? {
            index += 1;
        }
        if index == self.atoms.len() {
            self.atoms.push(Atom {
                degree: degree as u64,
                lower: lower_for(index),
                root: Some(root.clone()),
                is_positive_root: false,
            });
        }
        Ok(power_of(index))
    }

    fn apply(&mut self, operation: Operation, mut operands: SmallVec<[Fraction<I>; 2]>) -> Result<Fraction<I>, Halt> {
        let Fraction { numerator, denominator } = operands.swap_remove(0);
        Ok(match (operation, operands.pop()) {
            (Operation::Sum, Some(other)) => {
                let (mut a, mut b, mut denominator) = (numerator, other.numerator, denominator);
                if denominator != other.denominator {
                    (a, b) = (self.scaled(a, other.denominator.as_ref())?, self.scaled(b, denominator.as_ref())?);
                    denominator = self.joint(denominator, other.denominator)?;
                }
                if a.len() < b.len() {
                    (a, b) = (b, a);
                }
                for (monomial, value) in b {
                    self.spend(&value)?;
                    add_term(&mut a, monomial, value);
                }
                Fraction { numerator: a, denominator }
            }
            (_, Some(other)) => Fraction {
                numerator: self.product(&numerator, &other.numerator)?,
                denominator: self.joint(denominator, other.denominator)?,
            },
            (Operation::Negative, _) => {
                Fraction { numerator: numerator.into_iter().map(|(at, value)| (at, -value)).collect(), denominator }
            }
            (Operation::Root(order), _) => self.radical(Fraction { numerator, denominator }, order)?,
            _ => self.inverse(Fraction { numerator, denominator })?,
        })
    }

    fn joint(&mut self, a: Option<Terms<I>>, b: Option<Terms<I>>) -> Result<Option<Terms<I>>, Halt> {
        match a {
            Some(a) => self.scaled(a, b.as_ref()).map(Some),
            None => Ok(b),
        }
    }

    /// With r the root of n/d, the atom is t = r·d, whose power is n·dᵏ⁻¹.
    fn radical(&mut self, radicand: Fraction<I>, order: u32) -> Result<Fraction<I>, Halt> {
        let Fraction { numerator: mut lower, denominator } = radicand;
        if let (2, None, Some(value)) = (order, &denominator, lower.get(&Monomial::new()).filter(|_| lower.len() == 1))
        {
            let share = Rational::reduced(I::from_i64(1), value.denominator().clone());
            if let Some(numerator) = self.surd(&under_root(value), &share) {
                return Ok(Fraction { numerator, denominator });
            }
        }
        for _ in (1..order).take_while(|_| denominator.is_some()) {
            lower = self.scaled(lower, denominator.as_ref())?;
        }
        // Without a denominator the atom is positive, so its equation determines it.
        let is_same =
            |atom: &Atom<I, F>| atom.is_positive_root && atom.degree == u64::from(order) && atom.lower == lower;
        let index = self.atoms.iter().position(is_same).filter(|_| denominator.is_none()).unwrap_or(self.atoms.len());
        if index == self.atoms.len() {
            self.atoms.push(Atom { degree: order.into(), lower, root: None, is_positive_root: denominator.is_none() });
        }
        Ok(Fraction { numerator: power_of(index), denominator })
    }

    /// A short sum of square roots is made rational by its conjugates, none of which is zero.
    fn inverse(&mut self, value: Fraction<I>) -> Result<Fraction<I>, Halt> {
        let (mut top, mut bottom) =
            (value.denominator.unwrap_or_else(|| constant(Rational::from_i64(1))), value.numerator);
        let mut atoms: Vec<u32> = bottom.keys().flatten().map(|factor| factor.0).collect();
        atoms.sort_unstable();
        atoms.dedup();
        if atoms.len() > 4 || atoms.last().is_some_and(|&atom| atom as usize >= self.base.len()) {
            return Ok(Fraction { numerator: top, denominator: Some(bottom) });
        }
        for atom in atoms {
            let flip = |(at, value): (&Monomial, &Rational<I>)| {
                (at.clone(), if at.contains(&(atom, 1)) { -value.clone() } else { value.clone() })
            };
            let conjugate = bottom.iter().map(flip).collect();
            (top, bottom) = (self.product(&top, &conjugate)?, self.product(&bottom, &conjugate)?);
        }
        let scale = Rational::from_i64(1).divided_by(&bottom[&Monomial::new()])?;
        Ok(Fraction { numerator: self.product(&top, &constant(scale))?, denominator: None })
    }

    /// `nodes` come after their operands, and each of the `leaves` stands for the operand at that address.
    fn run(&mut self, nodes: &[&Node<I, F>], leaves: &Leaves<I, F>) -> Result<Fraction<I>, Halt> {
        let address = |operand: &Value<I, F>| match operand {
            Value::Node(node) => std::sync::Arc::as_ptr(node),
            Value::Isolated(_) => std::ptr::null(),
        };
        // A form is handed on to its last user, so that a long sum is not copied at each step.
        let (mut uses, mut forms) = (FxHashMap::<_, usize>::default(), FxHashMap::<_, Fraction<I>>::default());
        nodes
            .iter()
            .flat_map(|node| &node.operands)
            .for_each(|operand| *uses.entry(address(operand)).or_default() += 1);
        for &node in nodes {
            let mut operands = SmallVec::new();
            for operand in &node.operands {
                let left = uses.entry(address(operand)).and_modify(|count| *count -= 1).or_default();
                let form =
                    if *left == 0 { forms.remove(&address(operand)) } else { forms.get(&address(operand)).cloned() };
                operands.push(match form {
                    Some(form) => form,
                    None => {
                        Fraction { numerator: self.leaf(&leaves[&std::ptr::from_ref(operand)])?, denominator: None }
                    }
                });
            }
            forms.insert(std::ptr::from_ref(node), self.apply(node.operation, operands)?);
        }
        Ok(forms.remove(&std::ptr::from_ref(nodes[nodes.len() - 1])).expect("nothing uses the last node"))
    }

    fn finding(&self, Fraction { numerator, denominator }: Fraction<I>) -> Finding<I, F> {
        let denominator = denominator.unwrap_or_else(|| constant(Rational::from_i64(1)));
        let Some(((_, top), (_, bottom))) = numerator.first_key_value().zip(denominator.first_key_value()) else {
            return Finding::Rational(Rational::from_i64(0));
        };
        let is_proportional = numerator.keys().eq(denominator.keys())
            && numerator.values().zip(denominator.values()).all(|(a, b)| a * bottom == b * top);
        if is_proportional && let Ok(ratio) = top.divided_by(bottom) {
            return Finding::Rational(ratio);
        }
        let mut atoms = numerator.keys().chain(denominator.keys()).flatten().map(|factor| factor.0 as usize);
        let last = atoms.clone().max().unwrap_or(0);
        if last < self.base.len() {
            return Finding::Irrational;
        }
        let Some(root) = self.atoms[last].root.as_ref().filter(|_| atoms.all(|atom| atom == last)) else {
            return Finding::Nothing;
        };
        let (values, _) = Rational::common_denominator(numerator.values().chain(denominator.values()));
        let mut values = values.into_iter();
        let polynomials = [numerator, denominator].map(|terms| {
            let mut coefficients = vec![I::from_i64(0); self.atoms[last].degree as usize];
            for (monomial, value) in terms.keys().zip(&mut values) {
                coefficients[monomial.first().map_or(0, |factor| factor.1 as usize)] = value;
            }
            Poly::new(coefficients)
        });
        Finding::InField(root.clone(), polynomials)
    }
}

fn power_of<I: Integer>(atom: usize) -> Terms<I> {
    Terms::from([(Monomial::from_elem((atom as u32, 1), 1), Rational::from_i64(1))])
}

type Leaves<I, F> = FxHashMap<*const Value<I, F>, Isolated<I, F>>;

impl<I: Integer, F: Filter> Value<I, F> {
    /// What the normal form of an unresolved number shows, unless that takes more than about `budget` word products.
    pub(super) fn normalise(&self, budget: u64, control: &Control) -> Result<Finding<I, F>> {
        let nodes = self.pending(|_| false);
        let (mut leaves, mut radicands) = (Leaves::default(), Vec::new());
        for node in &nodes {
            for operand in &node.operands {
                let Ok(root) = operand.form() else { continue };
                let is_small = root.rational().is_none() && root.polynomial().degree() <= FACTORED_DEGREE;
                let root = if is_small { root.minimal(control)? } else { root.clone() };
                radicands.extend(discriminant(root.polynomial()).filter(|_| root.rational().is_none()));
                radicands.extend(root.rational().filter(|_| node.operation == Operation::Root(2)).map(under_root));
                leaves.insert(std::ptr::from_ref(operand), root);
            }
        }
        if nodes.is_empty() {
            return Ok(Finding::Nothing);
        }
        let base = coprime_base(radicands, control)?;
        let surd = |value: &I| Atom {
            degree: 2,
            lower: constant(Rational::from_integer(value.clone())),
            root: None,
            is_positive_root: true,
        };
        let mut normaliser = Normaliser { atoms: base.iter().map(surd).collect(), base, budget, control };
        match normaliser.run(&nodes, &leaves) {
            Ok(form) => Ok(normaliser.finding(form)),
            Err(Halt::Costly) => Ok(Finding::Nothing),
            Err(Halt::Stopped(error)) => Err(error),
        }
    }
}
