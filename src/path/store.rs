//! Paths, and drawing them.

use super::bow::{Bow, Typed};
use super::number::{Number, Point, to_place};
use crate::family::{Curve, Shape};
use crate::number::Integer;
use crate::{Error, Result};

/// One step of a [`Path`]. All but `Move` start where the step before ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verb {
    /// Starts a subpath at the next point.
    Move,
    Line,
    Quadratic,
    Cubic,
    /// The next of the bows, which ends at the next point.
    Arc,
    /// A line to the next point, which is the start of the subpath.
    Close,
}

impl Verb {
    /// How many points it takes.
    #[inline]
    fn points(self) -> usize {
        match self {
            Self::Quadratic => 2,
            Self::Cubic => 3,
            _ => 1,
        }
    }
}

/// A verb with its points, after the point that it starts from if it has one.
#[derive(Clone, Copy)]
pub(crate) struct Piece<'a> {
    pub verb: Verb,
    pub points: &'a [Point],
    pub bow: Option<&'a Bow>,
}

impl<'a> Piece<'a> {
    #[inline]
    pub fn end(&self) -> &'a Point {
        &self.points[self.points.len() - 1]
    }

    /// Whether it counts among the pieces of its path. A `Close` that stands still does not.
    pub fn is_drawn(&self) -> bool {
        self.verb != Verb::Move && (self.verb != Verb::Close || self.points[0] != self.points[1])
    }

    fn curve<I: Integer>(&self) -> Curve<I> {
        match (self.bow, self.points) {
            (Some(bow), _) => bow.curve(),
            (_, [from, to]) => Curve { shape: Shape::Segment(to_place(from), to_place(to)) },
            (_, controls) => Curve { shape: Shape::Bezier(controls.iter().map(to_place).collect()) },
        }
    }
}

/// Subpaths of lines, quadratic and cubic Bézier curves and elliptical arcs. Its coordinates are exact.
///
/// Floats are taken as they are. If one is not finite, or a path does not begin with [`move_to`](Self::move_to), the
/// first use of the path fails. It prints as SVG path data, and with the feature `svg` parses from that, with exact
/// decimals.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Path {
    pub(super) verbs: Vec<Verb>,
    pub(super) points: Vec<Point>,
    pub(super) bows: Vec<Bow>,
    /// Where in `points` the last subpath starts.
    start: usize,
    /// Whether its decimals come from a transform, so that nobody has typed them or wants them back.
    pub(crate) is_derived: bool,
    /// The first thing that was wrong with it.
    fault: Option<Box<str>>,
}

impl Path {
    /// The empty path.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether it has no subpath.
    pub fn is_empty(&self) -> bool {
        self.verbs.is_empty()
    }

    /// Starts a subpath.
    pub fn move_to(&mut self, to: impl Into<[f64; 2]>) -> &mut Self {
        self.draw(Verb::Move, [to.into()])
    }

    /// Draws a line.
    pub fn line_to(&mut self, to: impl Into<[f64; 2]>) -> &mut Self {
        self.draw(Verb::Line, [to.into()])
    }

    /// Draws a quadratic Bézier curve.
    pub fn quad_to(&mut self, control: impl Into<[f64; 2]>, to: impl Into<[f64; 2]>) -> &mut Self {
        self.draw(Verb::Quadratic, [control.into(), to.into()])
    }

    /// Draws a cubic Bézier curve.
    pub fn cubic_to(
        &mut self,
        first: impl Into<[f64; 2]>,
        second: impl Into<[f64; 2]>,
        to: impl Into<[f64; 2]>,
    ) -> &mut Self {
        self.draw(Verb::Cubic, [first.into(), second.into(), to.into()])
    }

    /// Draws an elliptical arc, as SVG's command `A` does. `sweep` is the direction of growing angles.
    ///
    /// It is an exact conic through both ends. Its centre is that of the given radii to about 40 bits.
    pub fn arc_to(
        &mut self,
        radii: [f64; 2],
        degrees: f64,
        large: bool,
        sweep: bool,
        to: impl Into<[f64; 2]>,
    ) -> &mut Self {
        let to = to.into();
        if self.admits(Verb::Arc, &[radii, [degrees; 2], to]) {
            let (from, to) = (self.points[self.points.len() - 1].clone(), to.map(Number::Float));
            if radii.contains(&0.0) || from == to {
                self.push(Verb::Line, [to]);
            } else {
                let typed = Typed { radii: radii.map(|radius| Number::Float(radius.abs())), degrees };
                self.push_bow(Bow::new([&from, &to], typed, large, sweep), to);
            }
        }
        self
    }

    /// Ends the subpath with a line to its start, unless it is there.
    pub fn close(&mut self) -> &mut Self {
        if self.verbs.last().is_some_and(|&verb| verb != Verb::Close) {
            self.push(Verb::Close, [self.points[self.start].clone()]);
        }
        self
    }

    /// The same with one more subpath, of lines through these corners.
    pub(crate) fn with_ring(mut self, corners: impl IntoIterator<Item: Into<[f64; 2]>>) -> Self {
        let corners = corners.into_iter();
        self.points.reserve(corners.size_hint().0);
        for (at, corner) in corners.enumerate() {
            self.draw(if at == 0 { Verb::Move } else { Verb::Line }, [corner.into()]);
        }
        self
    }

    /// Notes the fault if a step cannot be drawn. After `Close` it starts another subpath at the same point.
    fn admits(&mut self, verb: Verb, points: &[[f64; 2]]) -> bool {
        if self.fault.is_some() {
            return false;
        } else if let Some(bad) = points.as_flattened().iter().find(|value| !value.is_finite()) {
            self.fault =
                Some(format!("element {} of the path has {bad}, which is not finite", self.verbs.len()).into());
        } else if verb != Verb::Move && self.verbs.is_empty() {
            self.fault = Some("a path must begin with a move".into());
        } else if verb != Verb::Move && self.verbs.last() == Some(&Verb::Close) {
            self.push(Verb::Move, [self.points[self.start].clone()]);
        }
        self.fault.is_none()
    }

    fn draw<const N: usize>(&mut self, verb: Verb, points: [[f64; 2]; N]) -> &mut Self {
        if self.admits(verb, &points) {
            self.push(verb, points.map(|point| point.map(Number::Float)));
        }
        self
    }

    /// Adds a step with as many points as its verb takes.
    #[inline]
    pub(crate) fn push(&mut self, verb: Verb, points: impl IntoIterator<Item = Point>) {
        if verb == Verb::Move {
            self.start = self.points.len();
        }
        self.verbs.push(verb);
        self.points.extend(points);
    }

    /// Adds an arc from the last point to `to`.
    pub(crate) fn push_bow(&mut self, bow: Bow, to: Point) {
        self.bows.push(bow);
        self.push(Verb::Arc, [to]);
    }

    /// Gives back the room that it has grown beyond its needs.
    #[cfg(feature = "svg")]
    pub(crate) fn shrink(&mut self) {
        self.points.shrink_to_fit();
    }

    /// Fails if it was drawn wrongly.
    pub(crate) fn check(&self) -> Result<()> {
        self.fault.as_ref().map_or(Ok(()), |fault| Err(Error::invalid(fault.clone())))
    }

    pub(crate) fn pieces(&self) -> impl Iterator<Item = Piece<'_>> {
        let (mut end, mut bows) = (0, self.bows.iter());
        self.verbs.iter().map(move |&verb| {
            let start = if verb == Verb::Move { end } else { end - 1 };
            end += verb.points();
            Piece { verb, points: &self.points[start..end], bow: if verb == Verb::Arc { bows.next() } else { None } }
        })
    }

    /// Its pieces as curves, in order. An ellipse of a drawing is one curve.
    pub fn curves<I: Integer>(&self) -> Result<Vec<Curve<I>>> {
        self.check()?;
        Ok(self.drawn_curves().collect())
    }

    pub(crate) fn drawn_curves<I: Integer>(&self) -> impl Iterator<Item = Curve<I>> {
        self.pieces().filter(Piece::is_drawn).filter_map(|piece| match piece.bow {
            Some(bow @ Bow { half: Some(half), .. }) => (*half == 0).then(|| bow.whole()),
            _ => Some(piece.curve()),
        })
    }

    /// Its pieces, and the segments that close its open subpaths, as curves that all have a direction.
    pub(super) fn closed_curves<I: Integer>(&self) -> Vec<Curve<I>> {
        let (mut curves, mut subpaths) = (Vec::new(), Vec::<[&Point; 2]>::new());
        for piece in self.pieces() {
            match subpaths.last_mut() {
                Some([end, _]) if piece.verb != Verb::Move => *end = piece.end(),
                _ => subpaths.push([piece.end(); 2]),
            }
            curves.extend(piece.is_drawn().then(|| piece.curve()));
        }
        let open = subpaths.into_iter().filter(|[end, start]| end != start);
        curves.extend(open.map(|[end, start]| Curve { shape: Shape::Segment(to_place(end), to_place(start)) }));
        curves
    }
}
