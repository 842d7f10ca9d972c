//! The numbers that coordinates are rounded to.

use crate::path::number::{Number, PLACES, power_of_ten};
use crate::{Error, Result};

/// How many steps of a grid a coordinate may be from zero. Floats then count them with bits to spare.
const MOST_STEPS: f64 = 1e15;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    /// The multiples of `digits` / 10^`places`.
    Decimal { digits: i64, places: u32 },
    /// The multiples of a power of two.
    Binary,
    /// All floats.
    Floats,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Grid {
    kind: Kind,
    /// The distance between neighbours, at most.
    pub step: f64,
    /// Whether all numbers must be on it, and not only those that have to be rounded anyway.
    pub is_strict: bool,
}

impl Grid {
    fn decimal(digits: i64, places: u32) -> Self {
        let step = Number::Short { digits, places }.to_f64();
        Self { kind: Kind::Decimal { digits, places }, step, is_strict: false }
    }

    /// The coarsest binary grid whose step is at most this one.
    fn binary(step: f64) -> Self {
        let step = f64::from_bits(step.max(f64::MIN_POSITIVE).to_bits() >> 52 << 52);
        Self { kind: Kind::Binary, step, is_strict: false }
    }

    /// Whether all its numbers are floats.
    pub fn is_binary(&self) -> bool {
        !matches!(self.kind, Kind::Decimal { places: 1.., .. })
    }

    /// The finest grid for coordinates up to `size`.
    pub fn finest(size: f64) -> Self {
        Self::binary(2.0 * size / MOST_STEPS)
    }

    /// The grid that a caller asks for.
    pub fn given(step: f64, size: f64) -> Result<Self> {
        let grid = match Number::typed(step) {
            _ if size > MOST_STEPS * step => None,
            _ if Self::binary(step).step == step && step < 1e-6 => Some(Self::binary(step)),
            Some(Number::Short { digits, places }) => Some(Self::decimal(digits, places)),
            _ => None,
        };
        let refusal = || format!("the grid {step:e} has too many digits for coordinates up to {size:e}");
        grid.map(|grid| Self { is_strict: true, ..grid }).ok_or_else(|| Error::invalid(refusal()))
    }

    /// The most places that a decimal grid can have, if it can have any.
    fn most_places(size: f64) -> Option<u32> {
        (0..=PLACES).rev().find(|&places| size * power_of_ten(places) as f64 <= MOST_STEPS)
    }

    /// The grid with the fewest places that takes no more than a fifth of the tolerance for a step, if floats allow.
    pub fn for_tolerance(tolerance: f64, size: f64) -> Self {
        let mut grids = (0..=Self::most_places(size).unwrap_or(0)).map(|places| Self::decimal(1, places));
        let decimal = grids.find(|grid| grid.step <= tolerance * 0.200_001 && size <= MOST_STEPS * grid.step);
        decimal.unwrap_or_else(|| Self::binary((tolerance / 5.0).max(2.0 * size / MOST_STEPS)))
    }

    fn floats(size: f64) -> Self {
        Self { kind: Kind::Floats, step: size * f64::EPSILON, is_strict: false }
    }

    /// Ever finer grids, from that of the tolerance on.
    pub fn for_decimals(tolerance: f64, size: f64) -> Vec<Self> {
        let first = Self::for_tolerance(tolerance, size);
        let (Kind::Decimal { places, .. }, Some(most)) = (first.kind, Self::most_places(size)) else {
            return vec![first, Self::floats(size), Self::floats(size)];
        };
        (places..most).step_by(2).chain([most; 2]).map(|places| Self::decimal(1, places)).collect()
    }

    /// Two tries for floats. Pieces that touch may cross anew each time that they are rounded to the nearest floats,
    /// and the second try leaves room for finer grids.
    pub fn for_floats(tolerance: f64, size: f64) -> Vec<Vec<Self>> {
        let coarser = [1e-9, 1e-11, 1e-13]
            .map(|share| Self::binary((size * share).min(tolerance / 5.0).max(2.0 * size / MOST_STEPS)));
        vec![vec![Self::floats(size)], coarser.into_iter().chain([Self::floats(size); 2]).collect()]
    }

    /// The number of steps to the nearest of its numbers.
    #[inline]
    pub fn count(&self, value: f64) -> i64 {
        let steps = value / self.step;
        (steps + 0.5_f64.copysign(steps)) as i64
    }

    /// The number that is so many steps from zero.
    #[inline]
    pub fn number(&self, count: i64) -> Number {
        match self.kind {
            Kind::Decimal { digits, places } => {
                Number::Short { digits: count, places: 0 }.times(&Number::Short { digits, places })
            }
            Kind::Binary | Kind::Floats => Number::Float(count as f64 * self.step),
        }
    }

    /// The nearest of its numbers to a finite float. Where it has none, that is the float itself.
    #[inline]
    pub fn round(&self, value: f64) -> Number {
        if self.kind == Kind::Floats || value.abs() > 1e3 * MOST_STEPS * self.step {
            return Number::Float(value);
        }
        self.number(self.count(value))
    }

    /// An exact number as it is, unless all must be on the grid.
    #[inline]
    pub fn keeps(&self, number: &Number) -> bool {
        !self.is_strict || self.round(number.to_f64()) == *number
    }
}
