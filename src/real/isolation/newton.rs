//! Refinement to thousands of bits by Newton's method in ball arithmetic, which takes few long multiplications.
//!
//! If X holds the root and m, then by the mean value theorem so does m − p(m)/p′(X).

use super::taylor::{Log, NOTHING, Wide, bits, size};
use crate::number::{BigBall, Dyadic, Integer, Interval};
use crate::polynomial::Poly;
use crate::{Control, Result};

/// Shrinks an isolating interval to a width of at most 2^−`precision`, and keeps it so. It stops short while the
/// interval is too wide for the slope to be nearly constant on it.
pub(in crate::real) fn leap<I: Integer>(
    polynomial: &Poly<I>,
    wide: &Wide,
    interval: &mut Interval<I>,
    precision: i64,
    control: &Control,
) -> Result<()> {
    let (derivative, guard) = (polynomial.derivative(), 2 * bits(polynomial.degree()) + 16);
    while !interval.is_within(precision) {
        let known = -size(&(&interval.hi - &interval.lo));
        let middle = interval.lo.midpoint(&interval.hi);
        let significant = (known + size(&middle)).max(0);
        let slope = value(&derivative, &BigBall::from_interval(interval), (significant + guard) as u64, control)?;
        let sure = (size(slope.mid()) - slope.radius_size().unwrap_or(NOTHING)).min(significant) - 8;
        if sure < 32 {
            break;
        }
        // Each step doubles the bits but for a fixed loss. The steps are planned backwards, so that none overshoots.
        let mut goal = precision + 4;
        while goal > known + sure {
            goal = (goal + known - sure) / 2 + 4;
        }
        let cancelled = wide.majorant(Log::of(&middle)) - size(slope.mid());
        let centre = BigBall::exact(middle);
        let residual = value(polynomial, &centre, (goal + cancelled + guard).max(64) as u64, control)?;
        let Some(step) = residual.div(&slope, (goal - known + guard) as u64) else { break };
        let (step, margin) = (step.interval(), Dyadic::power_of_two(-goal - 4));
        let lo = (&(centre.mid() - &step.hi) - &margin).floor(-goal - 4).max(interval.lo.clone());
        let hi = (&(centre.mid() - &step.lo) + &margin).ceil(-goal - 4).min(interval.hi.clone());
        if -size(&(&hi - &lo)) <= known {
            break;
        }
        *interval = Interval { lo, hi };
    }
    Ok(())
}

/// The value of a polynomial of degree n by about 2√n long multiplications (Paterson and Stockmeyer).
fn value<I: Integer>(polynomial: &Poly<I>, x: &BigBall<I>, precision: u64, control: &Control) -> Result<BigBall<I>> {
    let (order, stride) = (polynomial.order(), polynomial.stride().max(1));
    let terms: Vec<&I> = polynomial.coefficients()[order..].iter().step_by(stride).collect();
    let block = terms.len().isqrt().max(terms.len().min(3));
    let mut powers = vec![BigBall::from_i64(1), x.power(stride as u32, precision)];
    for power in 2..=block.min(terms.len() - 1) {
        control.check()?;
        powers.push(powers[power / 2].mul(&powers[power - power / 2], precision));
    }
    let mut sum = None;
    for chunk in terms.chunks(block).rev() {
        control.check()?;
        let raised = sum.map_or_else(|| BigBall::from_i64(0), |sum| powers[block].mul(&sum, precision));
        let products =
            chunk.iter().zip(&powers).map(|(term, power)| power.mul(&BigBall::from_integer(term), precision));
        sum = Some(products.fold(raised, |sum, product| sum.add(&product, precision)));
    }
    Ok(sum.expect("the polynomial is not zero").mul(&x.power(order as u32, precision), precision))
}
