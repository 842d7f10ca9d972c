//! Multiplying a formula out. All operands lie one after another in one list of terms, so a sum costs nothing.

use rustc_hash::FxHashMap;

use super::size::{Size, division_by_zero, magnitude};
use super::terms::Powers;
use crate::Control;
use crate::io::Limits;
use crate::io::text::syntax::{Halt, Machine, Step};
use crate::number::{Integer, Rational};

/// `None` stands for 1, which spares most terms an allocation or two.
struct Term<I> {
    powers: Powers,
    numerator: Option<I>,
    denominator: Option<I>,
}

fn or_one<I: Integer>(value: Option<I>) -> I {
    value.unwrap_or_else(|| I::from_i64(1))
}

fn multiply<I: Integer>(target: &mut Option<I>, factor: Option<&I>) {
    if let Some(factor) = factor {
        *target = Some(target.as_ref().map_or_else(|| factor.clone(), |value| value.times(factor)));
    }
}

/// Terms with different powers and no zero among them, over a positive denominator.
pub struct Collected<I> {
    pub terms: Vec<(Powers, I)>,
    pub denominator: Option<I>,
}

impl<I: Integer> Collected<I> {
    fn size(&self) -> Size {
        let mut size = Size::of_terms(self.terms.iter().map(|(powers, value)| (*powers, value)));
        size.bits[1] = self.denominator.as_ref().map_or(0.0, magnitude);
        size
    }

    /// The value of a formula without variables.
    pub fn into_constant(mut self) -> Rational<I> {
        Rational::reduced(self.terms.pop().map_or_else(|| I::from_i64(0), |term| term.1), or_one(self.denominator))
    }
}

/// Evaluates a formula that [`Estimate`](super::Estimate) has passed, and found to be a rational polynomial.
pub struct Expansion<'a, I> {
    limits: &'a Limits,
    control: &'a Control,
    terms: Vec<Term<I>>,
    /// Where each operand starts in `terms`.
    starts: Vec<usize>,
    /// A sum longer than this has its like terms collected, to bound the memory.
    longest_sum: usize,
}

impl<'a, I: Integer> Expansion<'a, I> {
    pub fn new(limits: &'a Limits, control: &'a Control) -> Self {
        Self { limits, control, terms: Vec::new(), starts: Vec::new(), longest_sum: 1 << 16 }
    }

    fn top(&self) -> usize {
        *self.starts.last().expect("the grammar supplies the operands")
    }

    /// Whether the top operand has no variable in it, even one that cancels.
    pub fn is_constant(&self) -> bool {
        self.terms[self.top()..].iter().all(|term| term.powers == [0; 3])
    }

    fn push_term(&mut self, term: Term<I>) {
        self.starts.push(self.terms.len());
        self.terms.push(term);
    }

    fn push(&mut self, operand: Collected<I>) {
        self.starts.push(self.terms.len());
        let term = |(powers, value)| Term { powers, numerator: Some(value), denominator: operand.denominator.clone() };
        self.terms.extend(operand.terms.into_iter().map(term));
    }

    /// Removes the top operand, and brings it over its least denominator.
    pub fn pop(&mut self) -> Result<Collected<I>, Halt> {
        let start = self.top();
        self.starts.pop();
        let count = self.terms.len() - start;
        let mut common: Option<I> = None;
        for denominator in self.terms[start..].iter().filter_map(|term| term.denominator.as_ref()) {
            let Some(multiple) = &mut common else {
                common = Some(denominator.clone());
                continue;
            };
            if multiple != denominator {
                self.control.check()?;
                let shared = denominator.common_divisor(&multiple.divide(denominator).1);
                *multiple = multiple.times(&denominator.divide(&shared).0);
                let bytes = multiple.bit_length() / 8 * count as u64;
                if multiple.bit_length() > self.limits.number_bits || bytes > self.limits.expansion_bytes {
                    return Err(Halt::new("the common denominator is beyond the limits", "write decimals"));
                }
            }
        }
        let mut terms = Vec::with_capacity(count);
        for Term { powers, mut numerator, denominator } in self.terms.drain(start..) {
            match (&common, denominator) {
                (Some(common), Some(own)) if *common == own => {}
                (Some(common), Some(own)) => multiply(&mut numerator, Some(&common.divide(&own).0)),
                (common, _) => multiply(&mut numerator, common.as_ref()),
            }
            terms.push((powers, or_one(numerator)));
        }
        terms.sort_unstable_by_key(|&([x, y, z], _)| [z, y, x]);
        terms.dedup_by(|next, kept| {
            next.0 == kept.0 && {
                kept.1.add_in(&next.1);
                true
            }
        });
        terms.retain(|term| !term.1.is_zero());
        if let Some(denominator) = &mut common {
            let mut shared = denominator.clone();
            for (_, value) in &terms {
                if shared.bit_length() > 1 {
                    self.control.check()?;
                    shared = shared.common_divisor(&value.divide(&shared).1);
                }
            }
            if shared.bit_length() > 1 {
                terms.iter_mut().for_each(|term| term.1 = term.1.divide(&shared).0);
                *denominator = denominator.divide(&shared).0;
            }
        }
        Ok(Collected { terms, denominator: common.filter(|denominator| denominator.bit_length() > 1) })
    }

    fn negate(&mut self) {
        let start = self.top();
        for term in &mut self.terms[start..] {
            term.numerator.get_or_insert_with(|| I::from_i64(1)).negate();
        }
    }

    fn add(&mut self) -> Result<(), Halt> {
        self.starts.pop();
        if self.terms.len() - self.top() > self.longest_sum {
            let sum = self.pop()?;
            self.longest_sum = self.longest_sum.max(2 * sum.terms.len());
            self.push(sum);
        }
        Ok(())
    }

    fn multiply(&mut self) -> Result<(), Halt> {
        let (left, right) = (self.starts[self.starts.len() - 2], self.top());
        if self.terms.len() - right == 1 || right - left == 1 {
            let factor = self.terms.swap_remove(if self.terms.len() - right == 1 { right } else { left });
            self.starts.pop();
            for (index, term) in self.terms[left..].iter_mut().enumerate() {
                if index % 64 == 63 {
                    self.control.check()?;
                }
                term.powers = [0, 1, 2].map(|at| term.powers[at] + factor.powers[at]);
                multiply(&mut term.numerator, factor.numerator.as_ref());
                multiply(&mut term.denominator, factor.denominator.as_ref());
            }
            return Ok(());
        }
        let (b, mut a) = (self.pop()?, self.pop()?);
        a.size().times(&b.size()).admit(self.limits)?;
        a.terms = product(&a.terms, &b.terms, self.control)?;
        multiply(&mut a.denominator, b.denominator.as_ref());
        self.push(a);
        Ok(())
    }

    /// The top operand is a constant.
    fn invert(&mut self) -> Result<(), Halt> {
        let mut divisor = self.pop()?;
        let (powers, value) = divisor.terms.pop().ok_or_else(division_by_zero)?;
        self.push_term(Term { powers, numerator: divisor.denominator, denominator: Some(value.absolute()) });
        if value < I::from_i64(0) {
            self.negate();
        }
        Ok(())
    }

    fn raise(&mut self, exponent: i64) -> Result<(), Halt> {
        if exponent < 0 {
            self.invert()?;
        }
        let (exponent, start) = (exponent.unsigned_abs() as u32, self.top());
        if let [Term { powers, numerator: None, denominator: None }] = &mut self.terms[start..] {
            *powers = powers.map(|power| power * exponent);
            return Ok(());
        }
        let mut base = self.pop()?;
        base.size().power(exponent.into()).admit(self.limits)?;
        self.control.check()?;
        base.terms = match (&base.terms[..], exponent) {
            (_, 0) => vec![([0; 3], I::from_i64(1))],
            ([], _) | (_, 1) => base.terms,
            ([(powers, value)], _) => vec![(powers.map(|power| power * exponent), value.power(exponent))],
            (terms, 2) => product(terms, terms, self.control)?,
            (terms, _) => power(terms, exponent, self.control)?,
        };
        base.denominator = base.denominator.map(|denominator| denominator.power(exponent));
        self.push(base);
        Ok(())
    }
}

fn product<I: Integer>(a: &[(Powers, I)], b: &[(Powers, I)], control: &Control) -> Result<Vec<(Powers, I)>, Halt> {
    let mut sums = FxHashMap::<Powers, I>::default();
    for (p, u) in a {
        for chunk in b.chunks(64) {
            control.check()?;
            for (q, v) in chunk {
                sums.entry([0, 1, 2].map(|at| p[at] + q[at])).or_insert_with(|| I::from_i64(0)).add_in(&u.times(v));
            }
        }
    }
    Ok(sums.into_iter().collect())
}

/// The n-th power of at least two terms, sorted by z, y, x.
///
/// Putting powers of t for the variables, far enough apart, gives p = t^s·(a₀ + a₁t + …). The coefficients of its power
/// c follow from c′p = n·c·p′ (J. C. P. Miller): k·a₀·c_k = Σ (n·i − (k − i))·aᵢ·c_{k−i} over i > 0.
fn power<I: Integer>(base: &[(Powers, I)], n: u32, control: &Control) -> Result<Vec<(Powers, I)>, Halt> {
    let span = |at: usize| 1 + i64::from(n) * base.iter().map(|term| i64::from(term.0[at])).max().unwrap_or(0);
    let (width, height) = (span(0), span(1));
    let place = |&[x, y, z]: &Powers| i64::from(x) + width * (i64::from(y) + height * i64::from(z));
    let (lowest, first) = (place(&base[0].0), &base[0].1);
    let others: Vec<(i64, &I)> = base[1..].iter().map(|(powers, value)| (place(powers) - lowest, value)).collect();
    let mut known = FxHashMap::from_iter([(0, first.power(n))]);
    for k in 1..=i64::from(n) * others[others.len() - 1].0 {
        let mut sum = I::from_i64(0);
        for &(i, a) in others.iter().take_while(|term| term.0 <= k) {
            if let Some(c) = known.get(&(k - i)) {
                let mut term = c.times(a);
                term.scale_in(i64::from(n) * i - (k - i));
                sum.add_in(&term);
            }
        }
        if k % 1024 == 0 || !sum.is_zero() {
            control.check()?;
        }
        if !sum.is_zero() {
            known.insert(k, sum.divide(&first.times(&I::from_i64(k))).0);
        }
    }
    let powers = |at: i64| [at % width, at / width % height, at / width / height].map(|power| power as u32);
    Ok(known.into_iter().map(|(k, value)| (powers(k + i64::from(n) * lowest), value)).collect())
}

impl<I: Integer> Machine<'_> for Expansion<'_, I> {
    fn apply(&mut self, step: Step<'_>) -> Result<(), Halt> {
        match step {
            Step::Number(number) => {
                let (numerator, denominator) = number.value::<I>();
                if numerator.bit_length().max(denominator.as_ref().map_or(0, I::bit_length)) > 4096 {
                    self.control.check()?;
                }
                self.push_term(Term { powers: [0; 3], numerator: Some(numerator), denominator });
            }
            Step::Variable(index) => {
                let powers = [0, 1, 2].map(|at| u32::from(at == index));
                self.push_term(Term { powers, numerator: None, denominator: None });
            }
            // The estimate has made sure that an angle is a fraction times π, and only that fraction is needed.
            Step::Pi => self.push_term(Term { powers: [0; 3], numerator: None, denominator: None }),
            Step::Negate => self.negate(),
            Step::Add => self.add()?,
            Step::Subtract | Step::Compare(_) => {
                self.negate();
                self.add()?;
            }
            Step::Multiply => self.multiply()?,
            Step::Divide => {
                self.invert()?;
                self.multiply()?;
            }
            Step::Power => {
                let exponent = self.pop()?.into_constant().numerator().as_i64();
                self.raise(exponent.expect("the estimate has computed the exponent"))?;
            }
            Step::Raise(exponent) => self.raise(exponent)?,
            _ => unreachable!("a formula with other steps is read by cases"),
        }
        Ok(())
    }
}
