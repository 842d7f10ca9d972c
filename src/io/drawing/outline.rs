//! The outline of one shape, as a compact path.

use super::affine::{Place, difference, square_root};
use super::number::{Point, to_place};
use crate::family::{Curve, Shape};
use crate::io::vector::cross;
use crate::number::{Integer, Rational, Sign};
use crate::polynomial::Poly2;

/// One step of an [`Outline`]. All but `Move` and `Whole` start where the step before ended, and none stands still.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verb {
    /// Starts a subpath at the next point.
    Move,
    Line,
    Quadratic,
    Cubic,
    /// The next of the round curves, which ends at the next point.
    Arc,
    /// The next of the round curves, which is a circle or an ellipse.
    Whole,
}

impl Verb {
    /// How many points it takes.
    pub fn points(self) -> usize {
        match self {
            Self::Whole => 0,
            Self::Move | Self::Line | Self::Arc => 1,
            Self::Quadratic => 2,
            Self::Cubic => 3,
        }
    }
}

/// Subpaths in the coordinates of the drawing. Those that are open count as closed when they are filled.
#[derive(Clone, Debug)]
pub(super) struct Outline<I> {
    pub verbs: Vec<Verb>,
    pub points: Vec<Point<I>>,
    pub round: Vec<Curve<I>>,
}

impl<I: Integer> Outline<I> {
    pub fn new() -> Self {
        Self { verbs: Vec::new(), points: Vec::new(), round: Vec::new() }
    }

    /// Each verb with its points, after the point that it starts from if it has one.
    pub fn steps(&self) -> impl Iterator<Item = (Verb, &[Point<I>])> {
        let mut end = 0;
        self.verbs.iter().map(move |&verb| {
            let start = if matches!(verb, Verb::Move | Verb::Whole) { end } else { end - 1 };
            end += verb.points();
            (verb, &self.points[start..end])
        })
    }

    /// The pieces that are drawn.
    pub fn curves(&self) -> impl Iterator<Item = Curve<I>> {
        let mut round = self.round.iter();
        self.steps().filter_map(move |(verb, points)| match verb {
            Verb::Move => None,
            Verb::Line => Some(segment(&points[0], &points[1])),
            Verb::Quadratic | Verb::Cubic => {
                Some(Curve { shape: Shape::Bezier(points.iter().map(to_place).collect()) })
            }
            Verb::Arc | Verb::Whole => round.next().cloned(),
        })
    }

    /// The segments that close the open subpaths.
    pub fn closures(&self) -> Vec<Curve<I>> {
        let mut subpaths = Vec::new();
        for (verb, points) in self.steps() {
            match (verb, points.last(), subpaths.last_mut()) {
                (Verb::Move, Some(start), _) => subpaths.push((start, start)),
                (_, Some(point), Some((_, end))) => *end = point,
                _ => {}
            }
        }
        subpaths.into_iter().filter(|(start, end)| start != end).map(|(start, end)| segment(end, start)).collect()
    }

    /// Points whose bounding box is the outline's: exactly if that is rational, and to about 40 bits if not.
    pub fn extremes(&self) -> Vec<Place<I>> {
        let mut places = Vec::new();
        for curve in self.curves() {
            match curve.shape {
                Shape::Segment(from, to) => places.extend([from, to]),
                Shape::Bezier(controls) => places.extend(bezier_extremes(&controls)),
                Shape::Circle { centre, radius_squared } => {
                    places.extend(compass(&centre, [radius_squared.clone(), radius_squared]));
                }
                Shape::CircularArc { centre, radius_squared, from, to, clockwise } => {
                    // An arc is the part of its circle on one side of its chord.
                    let (chord, side) =
                        (difference(&to, &from), if clockwise { Sign::Positive } else { Sign::Negative });
                    let is_on_arc = |place: &Place<I>| cross(&chord, &difference(place, &from)).sign() == side;
                    places.extend(compass(&centre, [radius_squared.clone(), radius_squared]).filter(is_on_arc));
                    places.extend([from, to]);
                }
                Shape::Polynomial(ellipse) => places.extend(ellipse_extremes(&ellipse)),
                _ => {}
            }
        }
        places
    }
}

fn segment<I: Integer>(from: &Point<I>, to: &Point<I>) -> Curve<I> {
    Curve { shape: Shape::Segment(to_place(from), to_place(to)) }
}

/// The four points beside, above and below `centre`, at these squared distances.
fn compass<I: Integer>(centre: &Place<I>, squares: Place<I>) -> impl Iterator<Item = Place<I>> + use<I> {
    let ([x, y], [across, up]) = (centre, squares.each_ref().map(square_root));
    [[x - &across, y.clone()], [x + &across, y.clone()], [x.clone(), y - &up], [x.clone(), y + &up]].into_iter()
}

/// For a x² + 2b xy + c y² + 2d x + 2e y + f with ac > b².
fn ellipse_extremes<I: Integer>(ellipse: &Poly2<I>) -> impl Iterator<Item = Place<I>> + use<I> {
    let term = |x: usize, y: usize, divisor: i64| {
        let coefficient = ellipse.coefficients().get(y).and_then(|row| row.coefficients().get(x));
        Rational::reduced(coefficient.cloned().unwrap_or_else(|| I::from_i64(0)), I::from_i64(divisor))
    };
    let [a, b, c, d, e, f] = [term(2, 0, 1), term(1, 1, 2), term(0, 2, 1), term(1, 0, 2), term(0, 1, 2), term(0, 0, 1)];
    let determinant = &(&a * &c) - &(&b * &b);
    let reciprocal = Rational::reduced(determinant.denominator().clone(), determinant.numerator().clone());
    let centre = [&(&b * &e) - &(&c * &d), &(&b * &d) - &(&a * &e)].map(|entry| &entry * &reciprocal);
    let level = -(&(&(&d * &centre[0]) + &(&e * &centre[1])) + &f);
    compass(&centre, [c, a].map(|entry| &(&entry * &level) * &reciprocal))
}

/// The ends of a quadratic or cubic, and its points with an upright or level tangent.
fn bezier_extremes<I: Integer>(controls: &[Place<I>]) -> Vec<Place<I>> {
    let (zero, one) = (Rational::from_i64(0), Rational::from_i64(1));
    let mut parameters = vec![zero.clone(), one.clone()];
    for axis in 0..2 {
        let steps: Vec<_> = controls.windows(2).map(|pair| &pair[1][axis] - &pair[0][axis]).collect();
        let (first, slope) = (&steps[0], &steps[1] - &steps[0]);
        let Some(last) = steps.get(2) else {
            parameters.extend((-first.clone()).divided_by(&slope));
            continue;
        };
        // The derivative is a multiple of bend t² + 2 slope t + first. Each root has two forms, of which one is defined.
        let bend = &(last - &steps[1]) - &slope;
        let discriminant = &(&slope * &slope) - &(&bend * first);
        if discriminant.sign() != Sign::Negative {
            let root = square_root(&discriminant);
            let large = -if slope.sign() == Sign::Negative { &slope - &root } else { &slope + &root };
            parameters.extend(large.divided_by(&bend).into_iter().chain(first.divided_by(&large)));
        }
    }
    let evaluate = |t: &Rational<I>| {
        let between = |pair: &[Place<I>]| [0, 1].map(|axis| &pair[0][axis] + &(t * &(&pair[1][axis] - &pair[0][axis])));
        let mut row = controls.to_vec();
        while row.len() > 1 {
            row = row.windows(2).map(between).collect();
        }
        row.swap_remove(0)
    };
    parameters.iter().filter(|&t| (&zero..=&one).contains(&t)).map(evaluate).collect()
}
