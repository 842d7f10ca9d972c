//! Reading a path back: as floats, and as SVG path data.

use std::fmt::{self, Write};

use smallvec::SmallVec;

use super::bow::{Bow, Typed};
use super::number::{Number, Point, to_floats};
use super::store::{Path, Verb};
use crate::family::FloatCurve;
use crate::number::{Point2, Rect};

/// One step of a [`Path`], in the nearest floats. Each is made by the method of its name.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Element {
    /// The start of a subpath.
    MoveTo(Point2),
    /// A line.
    LineTo(Point2),
    /// A quadratic Bézier curve: its control point and its end.
    QuadTo(Point2, Point2),
    /// A cubic Bézier curve: its control points and its end.
    CubicTo(Point2, Point2, Point2),
    /// An elliptical arc, as in SVG.
    ArcTo {
        /// The radii of the ellipse.
        radii: [f64; 2],
        /// The angle of the first radius from the x-axis.
        degrees: f64,
        /// Whether it is more than half of the ellipse.
        large: bool,
        /// Whether it runs in the direction of growing angles.
        sweep: bool,
        /// Its end.
        to: Point2,
    },
    /// The end of a closed subpath, with a line to its start unless it is there.
    Close,
}

pub(super) fn to_point2(point: &Point) -> Point2 {
    let [x, y] = to_floats(point);
    Point2 { x, y }
}

impl Bow {
    /// Its radii and rotation as they were given, or else in floats.
    fn axes(&self) -> Typed {
        self.typed.clone().unwrap_or_else(|| {
            let (radii, degrees) = self.floats().axes();
            Typed { radii: radii.map(|radius| Number::Float(radius.min(f64::MAX))), degrees }
        })
    }
}

/// The parameters, from 0 to 1 or not, at which a quadratic or a cubic with these control values turns back.
fn turns(values: impl Iterator<Item = f64> + Clone) -> [f64; 2] {
    let steps: SmallVec<[f64; 3]> = values.clone().zip(values.skip(1)).map(|(from, to)| to - from).collect();
    let (first, slope) = (steps[0], steps[1] - steps[0]);
    let Some(last) = steps.get(2) else { return [-first / slope; 2] };
    // The derivative is a multiple of bend·t² + 2·slope·t + first.
    let bend = last - steps[1] - slope;
    let large = -(slope + (slope * slope - bend * first).sqrt().copysign(slope));
    [large / bend, first / large]
}

impl Path {
    /// The least box around it, to the precision of floats; `None` if it is empty.
    pub fn bounding_box(&self) -> Option<Rect> {
        let (mut min, mut max) = ([f64::INFINITY; 2], [f64::NEG_INFINITY; 2]);
        let mut add = |at: [f64; 2]| {
            (min, max) = ([min[0].min(at[0]), min[1].min(at[1])], [max[0].max(at[0]), max[1].max(at[1])])
        };
        let is_inside = |t: &f64| 0.0 < *t && *t < 1.0;
        for piece in self.pieces() {
            add(to_floats(piece.end()));
            if let Some(ellipse) = piece.bow.map(Bow::floats) {
                ellipse.turns().into_iter().filter(is_inside).for_each(|t| add(ellipse.at(t)));
            } else if piece.points.len() > 2 {
                let along = |axis: usize| turns(piece.points.iter().map(move |point| point[axis].to_f64()));
                let curve = || FloatCurve::new(piece.points.iter().map(to_floats), None, [0; 2]);
                (0..2).flat_map(along).filter(is_inside).for_each(|t| add(curve().at(t)));
            }
        }
        (!self.is_empty())
            .then_some(Rect { min: Point2 { x: min[0], y: min[1] }, max: Point2 { x: max[0], y: max[1] } })
    }

    /// Its steps, in order.
    pub fn elements(&self) -> impl Iterator<Item = Element> {
        self.pieces().map(|piece| {
            let (to, control) = (to_point2(piece.end()), |at: usize| to_point2(&piece.points[at]));
            match (piece.verb, piece.bow) {
                (_, Some(bow)) => {
                    let (Typed { radii, degrees }, [large, sweep]) = (bow.axes(), bow.flags());
                    Element::ArcTo { radii: to_floats(&radii), degrees, large, sweep, to }
                }
                (Verb::Move, _) => Element::MoveTo(to),
                (Verb::Quadratic, _) => Element::QuadTo(control(1), to),
                (Verb::Cubic, _) => Element::CubicTo(control(1), control(2), to),
                (Verb::Close, _) => Element::Close,
                (Verb::Line | Verb::Arc, _) => Element::LineTo(to),
            }
        })
    }
}

/// SVG path data, with absolute coordinates.
impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut before = Verb::Close;
        for piece in self.pieces() {
            f.write_char(match (piece.verb, std::mem::replace(&mut before, piece.verb)) {
                (Verb::Move, _) => 'M',
                (Verb::Line, Verb::Move | Verb::Line) => ' ',
                (Verb::Line, _) => 'L',
                (Verb::Quadratic, _) => 'Q',
                (Verb::Cubic, _) => 'C',
                (Verb::Arc, _) => 'A',
                (Verb::Close, _) => 'Z',
            })?;
            if let Some(bow) = piece.bow {
                let (Typed { radii: [a, b], degrees }, [large, sweep]) = (bow.axes(), bow.flags().map(u8::from));
                write!(f, "{a} {b} {} {large} {sweep} ", degrees + 0.0)?;
            }
            let written =
                if piece.verb == Verb::Close { &[] } else { &piece.points[usize::from(piece.verb != Verb::Move)..] };
            for (at, number) in written.as_flattened().iter().enumerate() {
                if at > 0 {
                    f.write_char(' ')?;
                }
                number.fmt(f)?;
            }
        }
        Ok(())
    }
}
