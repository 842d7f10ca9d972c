//! Boolean operations on [`kurbo`] shapes, and conversions to and from them.
//!
//! ```
//! use kurbo::{BezPath, Rect};
//! use zeroset::arrangement::{FillRule, Operation};
//! use zeroset::io::interop::kurbo::boolean;
//!
//! let dome = BezPath::from_svg("M0 0 Q2 4 4 0 Z").unwrap();
//! let left = boolean(Operation::Difference, &dome, &Rect::new(2.0, -1.0, 5.0, 3.0), FillRule::NonZero)?;
//! assert_eq!(left.to_svg(), "M0,0 L2,0 L2,2 Q1,2 0,0 Z");
//! # Ok::<(), zeroset::Error>(())
//! ```

use kurbo::{BezPath, PathEl, Point, Shape, SvgArc};

use crate::arrangement::{Family, FillRule, Geometry, Operation, Region, check_tolerance};
use crate::family::{Curve, Paths};
use crate::number::{Integer, IntoPoint, Point2, Rational, Rect};
use crate::path::{Area, Crossing, Element, Options, Path};
use crate::real::{Kernel, Real, ToRealPoint};
use crate::{Control, Error, Result};

/// How many pieces a shape that is no path may have.
const MOST_PIECES: usize = 1 << 22;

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

impl<I: Integer> ToRealPoint<I> for Point {
    fn to_reals(&self, control: &Control) -> Result<[Real<I>; 2]> {
        (self.x, self.y).to_reals(control)
    }
}

impl<I: Integer> IntoPoint<I> for Point {
    fn into_point(self) -> Result<[Rational<I>; 2]> {
        (self.x, self.y).into_point()
    }
}

/// The elements of a shape, all finite.
///
/// The pieces of an arc grow with the sixth root of its size over the tolerance, without a bound. But their control
/// points are floats, so pieces finer than 2⁻⁵³ of the size come no closer. That leaves under 500 to a full turn.
fn elements(shape: &impl Shape, tolerance: Option<f64>) -> Result<Vec<PathEl>> {
    tolerance.map_or(Ok(()), check_tolerance)?;
    let gather = |tolerance: f64, most: usize| {
        let elements: Vec<_> = shape.path_elements(tolerance).take(most.saturating_add(1)).collect();
        if let Some(index) = elements.iter().position(|element| !element.is_finite()) {
            return Err(Error::invalid(format!("element {index} of the path is not finite: {:?}", elements[index])));
        } else if elements.len() > most {
            return Err(Error::invalid(format!("the shape has over {most} pieces")));
        }
        Ok(elements)
    };
    // At this tolerance an arc has four pieces to a turn, whatever its size and however many turns it makes.
    let coarse = gather(f64::MAX, shape.as_path_slice().map_or(MOST_PIECES, <[_]>::len))?;
    if shape.as_path_slice().is_some() {
        return Ok(coarse);
    }
    let ends = || coarse.iter().filter_map(PathEl::end_point);
    let size = ends().map(|end| end.x.abs().max(end.y.abs())).fold(f64::MIN_POSITIVE, f64::max);
    let extent = || {
        ends()
            .map(|end| kurbo::Rect::from_points(end, end))
            .reduce(|a, b| a.union(b))
            .map_or(0.0, |it| it.size().max_side())
    };
    let tolerance = tolerance.unwrap_or_else(|| extent() * 1e-6).max(size * f64::EPSILON / 2.0);
    gather(tolerance, coarse.len().saturating_mul(1 << 12).min(MOST_PIECES))
}

/// A shape as a path.
///
/// Paths, lines and rectangles are taken exactly. For circles, ellipses and the like, `kurbo` gives Bézier curves
/// within `tolerance`; by default a millionth of the shape's size.
pub fn path(shape: &impl Shape, tolerance: Option<f64>) -> Result<Path> {
    let (mut path, xy) = (Path::new(), |Point { x, y }| [x, y]);
    for element in elements(shape, tolerance)? {
        match element {
            PathEl::MoveTo(to) => path.move_to(xy(to)),
            PathEl::LineTo(to) => path.line_to(xy(to)),
            PathEl::QuadTo(control, to) => path.quad_to(xy(control), xy(to)),
            PathEl::CurveTo(first, second, to) => path.cubic_to(xy(first), xy(second), xy(to)),
            PathEl::ClosePath => path.close(),
        };
    }
    path.check().map(|()| path)
}

/// A path as kurbo's. That has no elliptical arcs, so those become cubics within `tolerance`.
pub fn to_bez_path(path: &Path, tolerance: f64) -> Result<BezPath> {
    check_tolerance(tolerance)?;
    let mut result = BezPath::new();
    for element in path.elements() {
        match element {
            Element::MoveTo(to) => result.move_to(to),
            Element::LineTo(to) => result.line_to(to),
            Element::QuadTo(control, to) => result.quad_to(control, to),
            Element::CubicTo(first, second, to) => result.curve_to(first, second, to),
            Element::Close => result.close_path(),
            Element::ArcTo { radii: [a, b], degrees, large: large_arc, sweep, to } => {
                let from = result.elements().last().and_then(PathEl::end_point).unwrap_or_default();
                let arc = SvgArc {
                    from,
                    to: to.into(),
                    radii: (a, b).into(),
                    x_rotation: degrees.to_radians(),
                    large_arc,
                    sweep,
                };
                let mut cubics =
                    kurbo::Arc::from_svg_arc(&arc).map_or(Ok(Vec::new()), |arc| elements(&arc, Some(tolerance)))?;
                // The last one ends exactly where the next piece starts.
                let last = match cubics.pop() {
                    Some(PathEl::CurveTo(first, second, _)) => PathEl::CurveTo(first, second, to.into()),
                    _ => PathEl::LineTo(to.into()),
                };
                result.extend(cubics.into_iter().skip(1).chain([last]));
            }
        }
    }
    Ok(result)
}

/// Combines what any number of shapes fill. [`boolean`] tells more.
pub fn combine<S: Shape>(operation: Operation, shapes: impl IntoIterator<Item = S>, rule: FillRule) -> Result<BezPath> {
    let areas = shapes.into_iter().map(|shape| Ok(Area::new(path(&shape, None)?, rule))).collect::<Result<Vec<_>>>()?;
    outline(&Area::combine(operation, areas))
}

fn outline(area: &Area) -> Result<BezPath> {
    to_bez_path(area.outline(&Options::curves(), &Control::new())?.path(), 1.0)
}

/// Combines what two shapes fill, exactly, and rounds the result to floats.
///
/// It consists of their own lines and curves, cut where they were crossed, and does not cross itself. Outer rings have
/// a positive area, and each is followed by its holes. For a deadline or a grid, use [`path`] and an [`Area`].
pub fn boolean(operation: Operation, a: &impl Shape, b: &impl Shape, rule: FillRule) -> Result<BezPath> {
    outline(&Area::combine(operation, [Area::new(path(a, None)?, rule), Area::new(path(b, None)?, rule)]))
}

/// The outline of what one shape fills, without overlaps. [`boolean`] tells more.
pub fn remove_overlaps(shape: &impl Shape, rule: FillRule) -> Result<BezPath> {
    combine(Operation::Union, [shape], rule)
}

/// All points where two shapes cross or touch, as in [`Path::intersections`]. The pieces of a path are numbered as its
/// `segments` are.
pub fn intersections(a: &impl Shape, b: &impl Shape) -> Result<Vec<Crossing>> {
    path(a, None)?.intersections(&path(b, None)?, &Control::new())
}

/// The boundary of a bounded region, as the curves that it was made from. See [`Region::outline`].
pub fn to_curves<K: Kernel>(region: &Region<Paths<K>>, tolerance: f64, control: &Control) -> Result<BezPath> {
    to_bez_path(region.outline(tolerance, control)?.path(), tolerance)
}

/// The curves of a shape, with each subpath closed if `filled`.
fn read<I: Integer>(shape: &impl Shape, tolerance: f64, filled: bool) -> Result<Vec<Curve<I>>> {
    check_tolerance(tolerance)?;
    if let Some(circle) = shape.as_circle() {
        return Ok(vec![Curve::circle(circle.center.into(), circle.radius.abs())?]);
    }
    // The start of the subpath, and where it has got to.
    let (mut curves, mut ends) = (Vec::new(), None::<(Point, Point)>);
    for element in elements(shape, Some(tolerance))?.into_iter().chain([PathEl::MoveTo(Point::ZERO)]) {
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
        let spiral = kurbo::Arc::new((0.0, 0.0), (1.0, 1.0), 0.0, 1e15, 0.0);
        assert!(curves::<crate::number::BigInt>(&spiral, 0.1).unwrap_err().to_string().contains("pieces"));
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
