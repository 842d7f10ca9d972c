//! Boolean operations on [`geo_types`] polygons, and conversions to and from its geometries.
//!
//! ```
//! use geo_types::Rect;
//! use zeroset::arrangement::Operation;
//! use zeroset::io::interop::geo_types::boolean;
//!
//! let (field, pond) = (Rect::new((0.0, 0.0), (9.0, 9.0)), Rect::new((1.0, 1.0), (3.0, 3.0)));
//! let land = boolean(Operation::Difference, [&field.to_polygon()], [&pond.to_polygon()])?;
//! assert_eq!(land.0[0].interiors().len(), 1);
//! # Ok::<(), zeroset::Error>(())
//! ```

use geo_types::{Coord, CoordNum, Geometry as Geo, LineString, MultiPolygon, Polygon};

use crate::arrangement::{Family, FillRule, Geometry, Operation, Region};
use crate::family::Curve;
use crate::number::{Dyadic, Integer, IntoPoint, IntoRational, Point2, Rational, Sign};
use crate::path::{Area, Options, Outline};
use crate::real::{Real, ToReal, ToRealPoint};
use crate::{Control, Result};

impl From<Coord> for Point2 {
    fn from(Coord { x, y }: Coord) -> Self {
        Self { x, y }
    }
}

impl From<Point2> for Coord {
    fn from(Point2 { x, y }: Point2) -> Self {
        Self { x, y }
    }
}

impl<I: Integer, T: CoordNum + ToReal<I>> ToRealPoint<I> for Coord<T> {
    fn to_reals(&self, control: &Control) -> Result<[Real<I>; 2]> {
        self.x_y().to_reals(control)
    }
}

impl<I: Integer, T: CoordNum + ToReal<I>> ToRealPoint<I> for geo_types::Point<T> {
    fn to_reals(&self, control: &Control) -> Result<[Real<I>; 2]> {
        self.0.to_reals(control)
    }
}

impl<I, T: CoordNum + IntoRational<I>> IntoPoint<I> for Coord<T> {
    fn into_point(self) -> Result<[Rational<I>; 2]> {
        self.x_y().into_point()
    }
}

impl<I, T: CoordNum + IntoRational<I>> IntoPoint<I> for geo_types::Point<T> {
    fn into_point(self) -> Result<[Rational<I>; 2]> {
        self.0.into_point()
    }
}

fn push<I: Integer>(curves: &mut Vec<Curve<I>>, from: Coord, to: Coord) -> Result<()> {
    curves.push(Curve::segment(from.x_y(), to.x_y()).map_err(|error| error.in_curve(curves.len()))?);
    Ok(())
}

fn push_chain<I: Integer>(curves: &mut Vec<Curve<I>>, chain: &[Coord]) -> Result<()> {
    match *chain {
        [point] => push(curves, point, point),
        _ => chain.windows(2).try_for_each(|ends| push(curves, ends[0], ends[1])),
    }
}

fn rings(polygon: &Polygon) -> impl Iterator<Item = &LineString> {
    std::iter::once(polygon.exterior()).chain(polygon.interiors())
}

/// The segments of any geometry, in order. A point is a segment of no length.
pub fn curves<I: Integer>(geometry: &Geo) -> Result<Vec<Curve<I>>> {
    let (mut curves, mut pending) = (Vec::new(), vec![geometry]);
    while let Some(geometry) = pending.pop() {
        let mut chain = |chain: &[Coord]| push_chain(&mut curves, chain);
        let mut polygon = |polygon: &Polygon| rings(polygon).try_for_each(|ring| chain(&ring.0));
        match geometry {
            Geo::Point(point) => chain(&[point.0])?,
            Geo::MultiPoint(points) => points.iter().try_for_each(|point| chain(&[point.0]))?,
            Geo::Line(line) => chain(&[line.start, line.end])?,
            Geo::LineString(line) => chain(&line.0)?,
            Geo::MultiLineString(lines) => lines.iter().try_for_each(|line| chain(&line.0))?,
            Geo::Polygon(one) => polygon(one)?,
            Geo::MultiPolygon(polygons) => polygons.iter().try_for_each(polygon)?,
            Geo::Rect(rect) => polygon(&rect.to_polygon())?,
            Geo::Triangle(triangle) => polygon(&triangle.to_polygon())?,
            Geo::GeometryCollection(parts) => pending.extend(parts.0.iter().rev()),
        }
    }
    Ok(curves)
}

/// The exact sign of a ring's area; `None` if a coordinate is not finite.
fn orientation<I: Integer>(ring: &LineString) -> Option<Sign> {
    let mut area = Dyadic::<I>::from_i64(0);
    for line in ring.lines() {
        let [a, b, c, d] = [line.start.x, line.end.y, line.end.x, line.start.y].map(Dyadic::from_f64);
        area.add_in(&(&(&a? * &b?) - &(&c? * &d?)));
    }
    Some(area.sign())
}

/// The union of some polygons, such as those of a `&MultiPolygon`. Their rings may run either way.
pub fn region<'a, I: Integer, F: Family<Curve = Curve<I>>>(
    family: F,
    polygons: impl IntoIterator<Item = &'a Polygon>,
    control: &Control,
) -> Result<Region<F>> {
    let mut curves = Vec::new();
    // With exteriors counter-clockwise and holes clockwise, the winding number counts the polygons over a point.
    for (index, ring) in polygons.into_iter().flat_map(|polygon| rings(polygon).enumerate()) {
        control.check()?;
        let backwards = (orientation::<I>(ring) == Some(Sign::Negative)) == (index == 0);
        for line in ring.lines() {
            let (from, to) = if backwards { (line.end, line.start) } else { (line.start, line.end) };
            push(&mut curves, from, to)?;
        }
    }
    Region::from_paths(family, &curves, FillRule::NonZero, control)
}

/// The union of some polygons, such as those of a `&MultiPolygon`. Each is what its exterior encloses, less its
/// interiors. Rings may run either way, and cross.
pub fn area<'a>(polygons: impl IntoIterator<Item = &'a Polygon>) -> Area {
    let corners = |ring: &'a LineString| ring.0.iter().map(|&Coord { x, y }| [x, y]);
    Area::combine(Operation::Union, polygons.into_iter().map(|polygon| Area::polygon(rings(polygon).map(corners))))
}

/// The [polygons](Outline::polygons) of an outline.
pub fn to_polygons(outline: &Outline) -> MultiPolygon {
    let polygon = |rings: Vec<Vec<Point2>>| {
        let mut rings = rings.into_iter().map(LineString::from);
        Some(Polygon::new(rings.next()?, rings.collect()))
    };
    outline.polygons().into_iter().filter_map(polygon).collect()
}

/// Combines the [`area`]s of two sets of polygons exactly, and rounds the result to floats.
///
/// It is valid as OGC asks, with exteriors counter-clockwise and holes clockwise. Corners of the input keep their
/// coordinates, unless rounding the crossings leaves them no room. For a deadline or a grid, use [`Area::outline`].
pub fn boolean<'a>(
    operation: Operation,
    a: impl IntoIterator<Item = &'a Polygon>,
    b: impl IntoIterator<Item = &'a Polygon>,
) -> Result<MultiPolygon> {
    Ok(to_polygons(&Area::combine(operation, [area(a), area(b)]).outline(&Options::polygons(), &Control::new())?))
}

/// The union of any number of polygons, valid or not, as valid ones. [`boolean`] tells more.
pub fn union<'a>(polygons: impl IntoIterator<Item = &'a Polygon>) -> Result<MultiPolygon> {
    boolean(Operation::Union, polygons, [])
}

/// A bounded region as polygons within `tolerance` of it, exteriors counter-clockwise and holes clockwise. They are
/// valid as OGC asks, and parts that are thinner than the tolerance may be left out.
pub fn to_multi_polygon<F: Geometry>(region: &Region<F>, tolerance: f64, control: &Control) -> Result<MultiPolygon> {
    Ok(to_polygons(&Outline::of_rounded_rings(region.polygons(tolerance, control)?, control)?))
}

#[cfg(test)]
mod tests {
    use geo_types::{GeometryCollection, Line, Point, Rect};

    use super::*;
    use crate::family::Segments;
    use crate::number::BigInt;

    #[test]
    fn collections_are_read_in_order() {
        let inner = Geo::GeometryCollection(GeometryCollection(vec![Line::new((0.0, 0.0), (0.1, 1.0)).into()]));
        let all = |x| Geo::GeometryCollection(GeometryCollection(vec![inner.clone(), Point::new(x, 3.0).into()]));
        let expected: Result<Vec<Curve>> =
            Result::from_iter([Curve::segment((0.0, 0.0), (0.1, 1.0)), Curve::segment((2, 3), (2, 3))]);
        assert_eq!(curves(&all(2.0)), expected);
        assert_eq!(curves::<BigInt>(&all(f64::NAN)).unwrap_err().to_string(), "curve 1: NaN is not a finite number");
    }

    #[test]
    fn a_hole_that_touches_the_exterior_comes_back_as_a_hole() {
        let (family, control): (Segments, _) = (Segments::default(), Control::new());
        for (turn_exterior, turn_hole) in [(false, false), (false, true), (true, false), (true, true)] {
            let mut exterior = Rect::new((0.0, 0.0), (4.0, 4.0)).to_polygon().exterior().clone();
            let mut hole = LineString::from(vec![(0.0, 0.0), (2.0, 1.0), (1.0, 2.0), (0.0, 0.0)]);
            for (ring, _) in [(&mut exterior, turn_exterior), (&mut hole, turn_hole)].into_iter().filter(|ring| ring.1)
            {
                ring.0.reverse();
            }
            let given =
                MultiPolygon(vec![Polygon::new(exterior, vec![hole]), Rect::new((3.0, 3.0), (5.0, 5.0)).into()]);
            let back = to_multi_polygon(&region(family, &given, &control).unwrap(), 0.1, &control).unwrap();
            let shapes: Vec<_> =
                back.iter().flat_map(rings).map(|ring| (ring.0.len(), orientation::<BigInt>(ring))).collect();
            assert_eq!((back.0.len(), shapes), (1, vec![(9, Some(Sign::Positive)), (4, Some(Sign::Negative))]));
        }
    }
}
