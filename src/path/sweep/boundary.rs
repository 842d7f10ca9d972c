//! What goes into a sweep and what comes out, in types that are not generic.

use std::ops::Range;

use super::Scale;
use crate::arrangement::{Formula, Winding};
use crate::family::Xy;
use crate::path::number::Point;
use crate::path::store::{Path, Piece};
use crate::{Control, Result};

/// A formula, and the path of each of its figures.
pub struct Job<'a> {
    pub formula: Formula,
    pub paths: Vec<&'a Path>,
    /// The tolerance or the grid that has been asked for, or infinity. Corners are found well within it.
    pub precision: f64,
    /// Whether [`Boundary::pixels`] are wanted. The paths are then polygons with whole coordinates.
    pub wants_pixels: bool,
}

impl<'a> Job<'a> {
    pub fn new(formula: Formula, paths: Vec<&'a Path>) -> Self {
        Self { formula, paths, precision: f64::INFINITY, wants_pixels: false }
    }

    /// The area of an outline that has been rounded. Where that has turned a sliver inside out, nothing is left of it.
    pub fn of_rounded(path: &'a Path) -> Self {
        Self::new(Formula::of_one(Winding::Positive), vec![path])
    }
}

/// The sweep, for some kernel.
pub type Engine = for<'a> fn(&Job<'a>, &Control) -> Result<Boundary<'a>>;

/// What is known of a corner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// Its floats are exact, and stand for numbers that can be written as they are.
    Plain,
    /// It is this one of [`Boundary::given`].
    Given(u32),
    /// It has to be rounded.
    Inexact,
}

/// A part of one piece of the input, from its corner to that of the next side.
#[derive(Clone, Copy)]
pub struct Side {
    /// The corner, times the factor of the scale.
    pub scaled: Xy,
    pub source: Source,
    /// A number that is the same wherever the boundary passes this corner, and whether it does so more than once.
    pub vertex: u32,
    pub is_junction: bool,
    /// One of [`Boundary::bents`], unless it is straight.
    pub bent: Option<u32>,
}

/// A part of a curved piece.
#[derive(Clone, Copy)]
pub struct Bent<'a> {
    /// For a whole ellipse, its first half. The parameter then goes round it once in every 2.
    pub piece: Piece<'a>,
    /// The parameters at the side's start and end.
    pub range: [f64; 2],
}

impl Bent<'_> {
    /// Whether it is so small a part of its piece that its chord is closer to it than the piece's floats can come.
    pub fn is_tiny(&self) -> bool {
        (self.range[1] - self.range[0]).abs() < 1e-7
    }
}

/// The exact boundary of an area, in terms of its input.
pub struct Boundary<'a> {
    pub scale: Scale,
    pub sides: Vec<Side>,
    /// The sides of each ring, and whether it is a hole.
    pub rings: Vec<(Range<usize>, bool)>,
    pub bents: Vec<Bent<'a>>,
    pub given: Vec<Point>,
    /// For each crossing of the input, on the boundary or not, the nearest whole point. Halves round up.
    pub pixels: Vec<[i64; 2]>,
}

impl Boundary<'_> {
    /// How far a corner between straight sides may be from its [`position`](Self::position), as a share of the
    /// largest coordinate of a corner.
    pub const ERROR: f64 = 1.0 / (1_u64 << 40) as f64;

    #[inline]
    pub fn position(&self, side: &Side) -> Xy {
        side.scaled.map(|value| value / self.scale.factor())
    }

    /// The exact corner, unless it has to be rounded.
    #[inline]
    pub fn exact(&self, side: &Side) -> Option<Point> {
        match side.source {
            Source::Plain => Some([self.scale.number(side.scaled[0])?, self.scale.number(side.scaled[1])?]),
            Source::Given(at) => Some(self.given[at as usize].clone()),
            Source::Inexact => None,
        }
    }

    /// Each side of a ring, with the one after it.
    pub fn around(&self, ring: &Range<usize>) -> impl Iterator<Item = [&Side; 2]> {
        let sides = &self.sides[ring.clone()];
        sides.iter().zip(sides[1..].iter().chain(&sides[..1])).map(|(side, next)| [side, next])
    }
}
