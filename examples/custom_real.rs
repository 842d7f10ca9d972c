//! An algebraic real of your own: Sturm sequences and plain bisection.
//!
//! The program checks the model with `conformance::real`, and then an arrangement against the built-in kernel's.

use std::cmp::Ordering;
use std::sync::{Arc, Mutex};

use zeroset::arrangement::Arrangement;
use zeroset::family::Algebraic;
use zeroset::number::{Ball, BigInt, Dyadic, Integer, Interval, Rational, Ring, Sign};
use zeroset::polynomial::Poly;
use zeroset::real::{AlgebraicReal, Kernel};
use zeroset::{Control, Result, conformance};

fn sign_at(polynomial: &Poly, x: &Dyadic) -> Sign {
    polynomial.sign_at(&x.clone().into())
}

/// The Sturm sequence of a square-free polynomial, up to positive factors.
struct Sturm(Vec<Poly>);

impl Sturm {
    fn new(polynomial: &Poly, control: &Control) -> Result<Self> {
        let mut chain = vec![polynomial.clone(), polynomial.derivative()];
        while let [.., dividend, divisor] = &chain[..]
            && divisor.degree() > 0
        {
            let (mut rest, leading) = (dividend.clone(), divisor.coefficient(divisor.degree()));
            while !rest.is_zero() && rest.degree() >= divisor.degree() {
                let top = rest.coefficient(rest.degree()) * leading.signum() as i64;
                let shifted = divisor.times(&Poly::variable().power((rest.degree() - divisor.degree()) as u32));
                rest = rest.scaled(&leading.absolute()) - shifted.scaled(&top);
            }
            let content = rest.content(control)?;
            chain.push(rest.map(|term| -term / &content));
        }
        Ok(Self(chain))
    }

    /// The number of roots above `lo`, up to and including `hi`.
    fn count(&self, Interval { lo, hi }: &Interval) -> usize {
        let changes = |x: &Dyadic| {
            let mut signs: Vec<Sign> =
                self.0.iter().map(|member| sign_at(member, x)).filter(|&sign| sign != Sign::Zero).collect();
            signs.dedup();
            signs.len()
        };
        changes(lo) - changes(hi)
    }
}

/// The one root of the polynomial above the interval's lower end, up to and including its upper end.
#[derive(Clone, Debug)]
struct Bisected(Arc<(Poly, Mutex<Interval>)>);

impl Bisected {
    fn new(polynomial: Poly, interval: Interval) -> Self {
        Self(Arc::new((polynomial, Mutex::new(interval))))
    }

    /// Halves the interval until it is `enough`.
    fn refine(&self, enough: impl Fn(&Interval) -> bool, control: &Control) -> Result<Interval> {
        let (polynomial, interval) = &*self.0;
        let mut interval = interval.lock().expect("nothing panics under the lock");
        while !enough(&interval) {
            control.check()?;
            let middle = interval.lo.midpoint(&interval.hi);
            let sign = sign_at(polynomial, &middle);
            let is_below = sign == Sign::Zero || sign == sign_at(polynomial, &interval.hi);
            *if is_below { &mut interval.hi } else { &mut interval.lo } = middle;
        }
        Ok(interval.clone())
    }
}

impl AlgebraicReal<BigInt> for Bisected {
    fn isolate(square_free: &Poly, control: &Control) -> Result<Vec<Self>> {
        // Cauchy's bound.
        let bits = square_free.coefficients().iter().map(Integer::bit_length).max().unwrap_or(0) + 1;
        let hi = Dyadic::new(BigInt::from(1), bits as i64);
        let (sturm, mut open, mut roots) =
            (Sturm::new(square_free, control)?, vec![Interval { lo: -hi.clone(), hi }], Vec::new());
        while let Some(interval) = open.pop() {
            control.check()?;
            let middle = interval.lo.midpoint(&interval.hi);
            match sturm.count(&interval) {
                0 => {}
                1 => roots.push(Self::new(square_free.clone(), interval)),
                _ => open.extend([
                    Interval { lo: middle.clone(), hi: interval.hi },
                    Interval { lo: interval.lo, hi: middle },
                ]),
            }
        }
        Ok(roots)
    }

    fn from_rational(value: &Rational) -> Self {
        let Interval { lo, hi } = value.enclose(0);
        let polynomial = Poly::new(vec![-value.numerator(), value.denominator().clone()]);
        Self::new(polynomial, Interval { lo: &lo - &Dyadic::from_i64(1), hi })
    }

    fn polynomial(&self) -> &Poly {
        &self.0.0
    }

    fn enclose(&self, precision: i64, control: &Control) -> Result<Interval> {
        self.refine(|interval| interval.is_within(precision), control)
    }

    fn compare(&self, other: &Self, control: &Control) -> Result<Ordering> {
        let Interval { lo, hi } = other.enclose(0, control)?;
        if self.sign_of(other.polynomial(), control)? == Sign::Zero
            && self.compare_rational(&lo.into(), control)?.is_gt()
            && self.compare_rational(&hi.into(), control)?.is_le()
        {
            return Ok(Ordering::Equal);
        }
        // The numbers differ, so their intervals part.
        let mut precision = 0;
        loop {
            if let Some(order) = self.enclose(precision, control)?.compare(&other.enclose(precision, control)?) {
                return Ok(order);
            }
            precision += 8;
        }
    }

    fn sign_of(&self, polynomial: &Poly, control: &Control) -> Result<Sign> {
        if Sturm::new(&self.polynomial().gcd(polynomial, control)?, control)?.count(&self.enclose(0, control)?) > 0 {
            return Ok(Sign::Zero);
        }
        let sturm = Sturm::new(&polynomial.square_free_part(control)?, control)?;
        Ok(sign_at(polynomial, &self.refine(|interval| sturm.count(interval) == 0, control)?.hi))
    }
}

#[derive(Clone, Copy, Debug, Default)]
struct Textbook;

impl Kernel for Textbook {
    type Integer = BigInt;
    type Filter = Ball;
    type Real = Bisected;
}

fn main() -> Result<()> {
    let (texts, control) = (["y^2 = (x^2 - 2)^2 (x + 2)", "x^2 + y^2 = 2", "y = x^2 - 2", "x^2 = 2"], Control::new());
    conformance::real::<BigInt, Bisected>(&control)?;

    let curves = texts.iter().map(|text| text.parse()).collect::<Result<Vec<_>>>()?;
    let ours = Arrangement::new(Algebraic::<Textbook>::default(), &curves, &control)?;
    println!("{:?}", ours.summary());

    let built_in = zeroset::arrange(texts)?;
    assert_eq!(ours.summary(), built_in.summary());
    for (a, b) in ours.vertices().zip(built_in.vertices()) {
        assert_eq!(a.point().approximate(&control)?, b.point().approximate(&control)?);
    }
    println!("The built-in kernel agrees.");
    Ok(())
}
