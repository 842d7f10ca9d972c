//! A Bézier curve with positive weights, and the control points of its parts.
//!
//! Error bound, with u = 2⁻⁵³, degree n, and M the largest coordinate of a control point. The given coordinates and
//! weights are nearest floats, so the products wx are off by 3u·wM at most. A part's control points are blossoms, each
//! taken from the given ones in n rounds of (1 − t)a + tb with 0 ≤ t ≤ 1, and a round adds 3u times the same
//! combination of the magnitudes. So wx is within (3n + 3)u·wM, w within (3n + 1)u·w, and their quotient within
//! (6n + 5)u·M, to first order. `noise` is (8n + 16)u·M. It is infinite unless M and the weights are so far inside the
//! range of floats that nothing overflows, and that underflow is lost in what this has to spare.

use smallvec::SmallVec;

use super::{Hull, Xy};

/// The range of sizes within which the error bound holds.
const SIZES: std::ops::RangeInclusive<f64> = 1e-60..=1e60;

/// Above this degree the filters would cost more than they spare.
const MOST_CONTROLS: usize = 32;

/// One round of de Casteljau's algorithm on the first `count` entries. Plain loops unroll where the length is known.
#[inline(always)]
#[expect(clippy::needless_range_loop, reason = "two entries of the row are read")]
fn round<const D: usize>(row: &mut [[f64; D]], count: usize, t: f64) {
    for at in 1..count {
        for axis in 0..D {
            row[at - 1][axis] = (1.0 - t) * row[at - 1][axis] + t * row[at][axis];
        }
    }
}

/// Entry k of the result is the blossom with k arguments `hi`, and the others `lo`.
#[inline(always)]
fn blossoms<const D: usize, Row: AsMut<[[f64; D]]> + Clone>(mut row: Row, [lo, hi]: [f64; 2]) -> Row {
    let mut part = row.clone();
    let count = row.as_mut().len();
    for done in 0..count {
        let mut rest = row.clone();
        for gone in done..count {
            round(rest.as_mut(), count - gone, lo);
        }
        part.as_mut()[done] = rest.as_mut()[0];
        round(row.as_mut(), count - done, hi);
    }
    part
}

/// [`blossoms`] of a cubic, written out.
#[inline(always)]
fn cubic_blossoms<const D: usize>(given: [[f64; D]; 4], [lo, hi]: [f64; 2]) -> [[f64; D]; 4] {
    let (mut low, mut high) = (given, given);
    round(&mut low, 4, lo);
    round(&mut low, 3, lo);
    round(&mut high, 4, hi);
    round(&mut high, 3, hi);
    let mut part = [low[0], low[0], high[0], high[0]];
    for axis in 0..D {
        part[0][axis] = (1.0 - lo) * low[0][axis] + lo * low[1][axis];
        part[1][axis] = (1.0 - hi) * low[0][axis] + hi * low[1][axis];
        part[2][axis] = (1.0 - lo) * high[0][axis] + lo * high[1][axis];
        part[3][axis] = (1.0 - hi) * high[0][axis] + hi * high[1][axis];
    }
    part
}

/// The Bernstein coefficients over a range. The common degrees get loops of a known length.
#[inline(always)]
pub(super) fn restricted<const D: usize>(terms: &[[f64; D]], range: [f64; 2]) -> SmallVec<[[f64; D]; 4]> {
    match *terms {
        [a, b, c] => {
            let [a, b, c] = blossoms([a, b, c], range);
            SmallVec::from_buf_and_len([a, b, c, c], 3)
        }
        [a, b, c, d] => SmallVec::from_buf(cubic_blossoms([a, b, c, d], range)),
        _ => blossoms(SmallVec::<[_; 4]>::from_slice(terms), range),
    }
}

#[inline(always)]
fn last_two<const D: usize>(row: &mut [[f64; D]], t: f64) -> [[f64; D]; 2] {
    for gone in 0..row.len() - 2 {
        round(row, row.len() - gone, t);
    }
    [row[0], row[1]]
}

/// The value and the derivative at `t` of at least two Bernstein coefficients.
#[inline(always)]
pub(super) fn evaluated<const D: usize>(terms: &[[f64; D]], t: f64) -> [[f64; D]; 2] {
    let [a, b] = match *terms {
        [a, b, c] => last_two(&mut [a, b, c], t),
        [a, b, c, d] => last_two(&mut [a, b, c, d], t),
        _ => last_two(&mut SmallVec::<[_; 8]>::from_slice(terms), t),
    };
    let degree = (terms.len() - 1) as f64;
    let (mut value, mut slope) = (a, a);
    for at in 0..D {
        (value[at], slope[at]) = ((1.0 - t) * a[at] + t * b[at], degree * (b[at] - a[at]));
    }
    [value, slope]
}

/// A Bézier curve with at least two control points, in floats.
#[derive(Clone, Debug)]
pub struct FloatCurve {
    /// wx, wy and w.
    controls: SmallVec<[[f64; 3]; 4]>,
    is_rational: bool,
    /// How far a coordinate of any point or control point that is computed here may be from the true one.
    pub noise: f64,
    /// How many more control points are exactly at the first, and at the last.
    stalls: [usize; 2],
}

impl FloatCurve {
    /// From the nearest floats to the points and, if it is rational, to the weights.
    pub fn new(points: impl Iterator<Item = Xy>, weights: Option<&[f64]>, stalls: [usize; 2]) -> Self {
        let (mut size, mut is_safe, mut controls) = (0.0_f64, true, SmallVec::new());
        for (at, [x, y]) in points.enumerate() {
            let weight = weights.map_or(1.0, |weights| weights[at]);
            size = size.max(x.abs()).max(y.abs());
            is_safe &= SIZES.contains(&weight);
            controls.push([weight * x, weight * y, weight]);
        }
        is_safe &= SIZES.contains(&size) && controls.len() <= MOST_CONTROLS;
        let noise = if is_safe { (4 * controls.len() + 4) as f64 * f64::EPSILON * size } else { f64::INFINITY };
        Self { controls, is_rational: weights.is_some(), noise, stalls }
    }

    /// Whether the filters can say anything about it.
    #[inline]
    pub fn is_filtered(&self) -> bool {
        self.noise < f64::INFINITY
    }

    /// Whether it has weights.
    pub fn is_rational(&self) -> bool {
        self.is_rational
    }

    /// The weight of a control point.
    #[inline]
    pub fn weight(&self, at: usize) -> f64 {
        self.controls[at][2]
    }

    /// The first three weights of a part of a curve that has so many.
    pub(super) fn first_weights(&self, range: [f64; 2]) -> [f64; 3] {
        let part = restricted(&self.controls, range);
        [part[0][2], part[1][2], part[2][2]]
    }

    #[inline]
    fn project(&self, [x, y, weight]: [f64; 3]) -> Xy {
        if self.is_rational { [x / weight, y / weight] } else { [x, y] }
    }

    /// The point at a parameter from 0 to 1.
    #[inline]
    pub fn at(&self, t: f64) -> Xy {
        self.project(evaluated(&self.controls, t)[0])
    }

    /// The point and, without an error bound, the derivative.
    #[inline(always)]
    pub fn motion(&self, t: f64) -> [Xy; 2] {
        let [value, [x, y, weight]] = evaluated(&self.controls, t);
        let point = self.project(value);
        let velocity = self.project([x - weight * point[0], y - weight * point[1], value[2]]);
        [point, if self.is_rational { velocity } else { [x, y] }]
    }

    /// The control points of the part between two parameters from 0 to 1. They may come in either order.
    #[inline(always)]
    pub fn part(&self, range: [f64; 2]) -> SmallVec<[Xy; 4]> {
        match *self.controls {
            // Without weights, a point is a pair that the processor takes at once.
            [[a, b, _], [c, d, _], [e, f, _]] if !self.is_rational => restricted(&[[a, b], [c, d], [e, f]], range),
            [[a, b, _], [c, d, _], [e, f, _], [g, h, _]] if !self.is_rational => {
                SmallVec::from_buf(cubic_blossoms([[a, b], [c, d], [e, f], [g, h]], range))
            }
            _ => restricted(&self.controls, range).iter().map(|&control| self.project(control)).collect(),
        }
    }

    /// The hull of the part between two ascending parameters from 0 to 1.
    #[inline(always)]
    pub(in super::super) fn hull(&self, range: [f64; 2]) -> Hull {
        // A part that has an end of the curve has the control points that coincide there.
        let stalls = [0, 1].map(|end| if range[end] == end as f64 { self.stalls[end] } else { 0 });
        Hull { points: self.part(range), noise: self.noise, stalls }
    }
}
