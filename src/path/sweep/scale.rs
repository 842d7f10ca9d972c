//! The power of ten that makes most decimals of a job whole, and so floats.

use crate::Result;
use crate::arrangement::Direction;
use crate::family::PathArc;
use crate::family::{PathPoint, Splitter};
use crate::number::Rational;
use crate::path::number::{Number, PLACES, Point, WHOLE_FLOATS, power_of_ten};
use crate::path::store::{Path, Piece};
use crate::real::Kernel;

/// What the numbers of some paths are like. They are swept multiplied by 10^`places`.
#[derive(Clone, Copy, Debug)]
pub struct Scale {
    pub places: u32,
    /// The most places that somebody has typed. Numbers with more are not worth keeping as they are.
    pub typed_places: u32,
    /// Whether some were given as floats. Then `places` is 0.
    pub has_floats: bool,
    /// The largest magnitude, approximately.
    pub size: f64,
}

impl Scale {
    pub fn of(paths: &[&Path]) -> Self {
        // For each number of places, the largest digits.
        let (mut largest, mut scale) =
            ([0_u64; PLACES as usize + 1], Self { places: 0, typed_places: 0, has_floats: false, size: 0.0 });
        for path in paths {
            let mut most = 0;
            for number in path.points.as_flattened() {
                if let Number::Short { digits, places } = *number {
                    largest[places as usize] = largest[places as usize].max(digits.unsigned_abs());
                    most = most.max(places);
                } else {
                    scale.has_floats |= matches!(number, Number::Float(_));
                    scale.size = scale.size.max(number.to_f64().abs());
                }
            }
            scale.places = scale.places.max(most);
            scale.typed_places = scale.typed_places.max(if path.is_derived { 0 } else { most });
        }
        for (places, digits) in (0..).zip(largest) {
            scale.size = scale.size.max(digits as f64 / power_of_ten(places) as f64);
        }
        while scale.places > 0 && (scale.has_floats || scale.size * scale.factor() >= WHOLE_FLOATS as f64) {
            scale.places -= 1;
        }
        scale
    }

    #[inline]
    pub fn factor(&self) -> f64 {
        power_of_ten(self.places) as f64
    }

    /// A number times the factor, if that is plainly a float.
    #[inline]
    fn float(&self, number: &Number) -> Option<f64> {
        match *number {
            Number::Short { digits, places } => {
                let scaled = digits.checked_mul(power_of_ten(self.places.checked_sub(places)?))?;
                (scaled.unsigned_abs() <= WHOLE_FLOATS as u64).then_some(scaled as f64)
            }
            Number::Float(value) => Some(value),
            Number::Long(_) => None,
        }
    }

    /// A point times the factor.
    #[inline]
    pub fn point<K: Kernel>(&self, point: &Point) -> PathPoint<K> {
        if let (Some(x), Some(y)) = (self.float(&point[0]), self.float(&point[1])) {
            return PathPoint::of_floats([x, y]);
        }
        let factor = Rational::from_i64(power_of_ten(self.places));
        PathPoint::of_rationals(point.each_ref().map(|number| &number.to_rational() * &factor))
    }

    /// The number that a float of the sweep stands for, if it is a float or a short decimal itself.
    #[inline]
    pub fn number(&self, scaled: f64) -> Option<Number> {
        if self.has_floats {
            return Some(Number::Float(scaled));
        }
        let digits = scaled as i64;
        (digits as f64 == scaled && digits != i64::MAX).then_some(Number::Short { digits, places: self.places })
    }

    /// Cuts a piece into arcs. `ends` are its ends times the factor.
    pub fn split<K: Kernel>(
        &self,
        piece: &Piece<'_>,
        [from, to]: [PathPoint<K>; 2],
        splitter: &mut Splitter<'_, impl FnMut(PathArc<K>, Direction)>,
    ) -> Result<()> {
        if let Some(bow) = piece.bow {
            return splitter.conic::<K>(&bow.conic_times(power_of_ten(self.places)), [0.0, 1.0]);
        }
        let inner = piece.points[1..piece.points.len() - 1].iter().map(|point| self.point(point));
        splitter.bezier([from].into_iter().chain(inner).chain([to]).collect())
    }
}
