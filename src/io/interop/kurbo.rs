//! Curves and regions from [`kurbo`] shapes, and regions as its paths.
//!
//! ```
//! use kurbo::{Rect, Shape};
//! use zeroset::Control;
//! use zeroset::arrangement::FillRule;
//! use zeroset::family::Segments;
//! use zeroset::io::interop::kurbo::{region, to_path};
//!
//! let (family, control): (Segments, _) = (Segments::default(), Control::new());
//! let a = region(family, &Rect::new(0.0, 0.0, 2.0, 2.0), FillRule::NonZero, 0.1, &control)?;
//! let b = region(family, &Rect::new(1.0, 1.0, 3.0, 3.0), FillRule::NonZero, 0.1, &control)?;
//! assert_eq!(to_path(&a.union(&b, &control)?, None, 0.1, &control)?.area(), 7.0);
//! # Ok::<(), zeroset::Error>(())
//! ```

use kurbo::{BezPath, PathEl, Point, Shape};

use crate::arrangement::{Family, FillRule, Geometry, Region, check_tolerance};
use crate::family::Curve;
use crate::number::{Integer, IntoPoint, Point2, Rational, Rect};
use crate::{Control, Error, Result};

/// How many pieces a shape may have for each that it has at the coarsest tolerance.
const MOST_PIECES: usize = 1 << 12;

impl From<Point> for Point2 {
    fn from(Point { x, y }: Point) -> Self {
        Self { x, y }
    }
}

impl From<Point2> for Point {
    fn from(Point2 { x, y }: Point2) -> Self {
        Self { x, y }
    }
}

impl From<kurbo::Rect> for Rect {
    fn from(rect: kurbo::Rect) -> Self {
        let kurbo::Rect { x0, y0, x1, y1 } = rect.abs();
        Self { min: Point2 { x: x0, y: y0 }, max: Point2 { x: x1, y: y1 } }
    }
}

impl From<Rect> for kurbo::Rect {
    fn from(Rect { min, max }: Rect) -> Self {
        Self::new(min.x, min.y, max.x, max.y)
    }
}

impl<I: Integer> IntoPoint<I> for Point {
    fn into_point(self) -> Result<[Rational<I>; 2]> {
        (self.x, self.y).into_point()
    }
}

/// The tolerance at which to ask a shape for its elements.
///
/// The pieces of an arc grow with the sixth root of its size over the tolerance, without a bound. But their control
/// points are floats, so pieces finer than 2⁻⁵³ of the size come no closer. That leaves under 500 to a full turn.
fn attainable(shape: &impl Shape, tolerance: f64) -> Result<f64> {
    check_tolerance(tolerance)?;
    // At this tolerance an arc has four pieces to a turn, whatever its size.
    let mut size = 0.0_f64;
    for (index, element) in shape.path_elements(f64::MAX).enumerate() {
        if !element.is_finite() {
            return Err(Error::invalid(format!("element {index} of the path is not finite: {element:?}")));
        }
        size = element.end_point().map_or(size, |end| size.max(end.x.abs()).max(end.y.abs()));
    }
    Ok(tolerance.max(size * f64::EPSILON / 2.0))
}

/// The curves of a shape, with each subpath closed if `filled`.
fn read<I: Integer>(shape: &impl Shape, tolerance: f64, filled: bool) -> Result<Vec<Curve<I>>> {
    let tolerance = attainable(shape, tolerance)?;
    if let Some(circle) = shape.as_circle() {
        return Ok(vec![Curve::circle(circle.center.into(), circle.radius.abs())?]);
    }
    // The start of the subpath, and where it has got to.
    let (mut curves, mut ends) = (Vec::new(), None::<(Point, Point)>);
    let most = shape.path_elements(f64::MAX).count().saturating_mul(MOST_PIECES);
    for (index, element) in shape.path_elements(tolerance).chain([PathEl::MoveTo(Point::ZERO)]).enumerate() {
        if index > most {
            return Err(Error::invalid(format!("at a tolerance of {tolerance:e} the shape has over {most} pieces")));
        }
        let controls = match (element, ends) {
            (PathEl::MoveTo(_), None) => Vec::new(),
            (_, None) => return Err(Error::invalid("a path must begin with `MoveTo`")),
            (PathEl::MoveTo(_), Some((start, at))) if filled && at != start => vec![at, start],
            (PathEl::ClosePath, Some((start, at))) if at != start => vec![at, start],
            (PathEl::MoveTo(_) | PathEl::ClosePath, _) => Vec::new(),
            (PathEl::LineTo(a), Some((_, at))) => vec![at, a],
            (PathEl::QuadTo(a, b), Some((_, at))) => vec![at, a, b],
            (PathEl::CurveTo(a, b, c), Some((_, at))) => vec![at, a, b, c],
        };
        if !element.is_finite() {
            return Err(Error::invalid(format!("element {index} of the path is not finite: {element:?}")));
        }
        match controls[..] {
            [] => {}
            [from, to] => curves.push(Curve::segment::<f64>(from.into(), to.into())?),
            _ => curves.push(Curve::bezier::<f64>(controls.iter().map(|&point| point.into()))?),
        }
        ends = match element {
            PathEl::MoveTo(point) => Some((point, point)),
            _ => ends.map(|(start, at)| (start, controls.last().copied().unwrap_or(at))),
        };
    }
    Ok(curves)
}

/// The segments and Bézier curves of a shape, in order, or its circle.
///
/// Paths, lines, rectangles and circles are taken exactly. For other shapes, such as ellipses, `kurbo` gives Bézier
/// curves within `tolerance`, or as close as floats can come.
pub fn curves<I: Integer>(shape: &impl Shape, tolerance: f64) -> Result<Vec<Curve<I>>> {
    read(shape, tolerance, false)
}

/// The region that filling a shape would paint: that of its [`curves`], with open subpaths closed by a segment.
pub fn region<I: Integer, F: Family<Curve = Curve<I>>>(
    family: F,
    shape: &impl Shape,
    rule: FillRule,
    tolerance: f64,
    control: &Control,
) -> Result<Region<F>> {
    Region::from_paths(family, &read(shape, tolerance, true)?, rule, control)
}

/// The boundary of a region, or of its part in a `view`, as closed polygons of positive area within `tolerance` of it.
/// An unbounded region needs a view.
pub fn to_path<F: Geometry>(
    region: &Region<F>,
    view: Option<kurbo::Rect>,
    tolerance: f64,
    control: &Control,
) -> Result<BezPath> {
    let rings = match view {
        Some(view) => region.polygons_in(&view.into(), tolerance, control)?,
        None => region.polygons(tolerance, control)?,
    };
    let mut path = BezPath::new();
    for (&first, rest) in rings.iter().filter_map(|ring| ring.split_first()) {
        path.move_to(first);
        rest.iter().for_each(|&point| path.line_to(point));
        path.close_path();
    }
    Ok(path)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::family::Segments;

    #[test]
    fn paths_are_read_exactly() {
        let path = BezPath::from_svg("M0 0 L1 0 Q2 0 2 1 C2 2 1 2 0.1 2 Z L5 5 M7 7 L8 8").unwrap();
        let expected: Result<Vec<Curve>> = Result::from_iter([
            Curve::segment((0, 0), (1, 0)),
            Curve::bezier([(1, 0), (2, 0), (2, 1)]),
            Curve::bezier([(2.0, 1.0), (2.0, 2.0), (1.0, 2.0), (0.1, 2.0)]),
            Curve::segment((0.1, 2.0), (0.0, 0.0)),
            Curve::segment((0, 0), (5, 5)),
            Curve::segment((7, 7), (8, 8)),
        ]);
        assert_eq!(curves(&path, 1.0), expected);
        let circle: Curve = Curve::circle((1, 2), 3).unwrap();
        assert_eq!(curves(&kurbo::Circle::new((1.0, 2.0), 3.0), 1.0), Ok(vec![circle]));
    }

    #[test]
    fn bad_paths_are_refused() {
        let refusal =
            |path: &[PathEl], tolerance| curves::<crate::number::BigInt>(&path, tolerance).unwrap_err().to_string();
        let (start, bad) = (PathEl::MoveTo(Point::ZERO), PathEl::LineTo(Point::new(f64::NAN, 0.0)));
        assert!(refusal(&[start, bad], 1.0).starts_with("element 1 of the path is not finite"));
        assert!(refusal(&[PathEl::LineTo(Point::ZERO)], 1.0).contains("MoveTo"));
        assert!(refusal(&[start], 0.0).contains("tolerance"));
    }

    #[test]
    fn a_tiny_tolerance_gives_few_pieces() {
        let ellipse = kurbo::Ellipse::new((0.0, 0.0), (3.0, 2.0), 0.5);
        let pieces = curves::<crate::number::BigInt>(&ellipse, 1e-300).unwrap().len();
        assert!((100..1000).contains(&pieces), "{pieces}");
        // Its ends are near the origin, and say nothing of its radius.
        let flat = kurbo::Arc::new((0.0, -1e200), (1e200, 1e200), std::f64::consts::FRAC_PI_2, 1e-20, 0.0);
        assert!(curves::<crate::number::BigInt>(&flat, 1e-300).map_or(0, |curves| curves.len()) < 10_000);
    }

    #[test]
    fn open_subpaths_are_filled_and_come_back() {
        let (family, control): (Segments, _) = (Segments::default(), Control::new());
        let path = BezPath::from_svg("M0 0 H4 V4 H0 M1 1 H2 V2 H1").unwrap();
        for (rule, area) in [(FillRule::NonZero, 16.0), (FillRule::EvenOdd, 15.0)] {
            let filled = region(family, &path, rule, 1.0, &control).unwrap();
            assert_eq!(to_path(&filled, None, 0.1, &control).unwrap().area(), area);
            let view = Some(kurbo::Rect::new(-1.0, -1.0, 5.0, 3.0));
            assert_eq!(to_path(&filled.complement(), view, 0.1, &control).unwrap().area(), 28.0 - area);
        }
    }
}
