//! The points of a path that lie furthest along the axes.

use super::bow::{Bow, square_root};
use super::number::to_place;
use super::store::Path;
use crate::family::Place;
use crate::number::{Integer, Rational, Sign};

impl Path {
    /// Points whose bounding box is the path's: exactly if that is rational, and to about 40 bits if not.
    pub(crate) fn extremes<I: Integer>(&self) -> Vec<Place<I>> {
        let mut places = Vec::new();
        for piece in self.pieces() {
            places.push(to_place(piece.end()));
            if let Some(bow) = piece.bow {
                places.extend(arc_extremes(bow));
            } else if piece.points.len() > 2 {
                places.extend(bezier_extremes(&Vec::from_iter(piece.points.iter().map(to_place))));
            }
        }
        places
    }
}

/// The points of an arc with an upright or level tangent.
fn arc_extremes<I: Integer>(bow: &Bow) -> Vec<Place<I>> {
    let conic = bow.conic_times::<I>(1);
    let ([first, second], centre, chord) = (conic.radii(), conic.centre(), conic.chord());
    let side_of = |[x, y]: &Place<I>| (&(&chord[0] * y) - &(&chord[1] * x)).sign();
    let mut places = Vec::new();
    for axis in 0..2 {
        let inner = |other: usize| &(&first[axis] * &first[other]) + &(&second[axis] * &second[other]);
        let reach = square_root(&inner(axis));
        let offset = [0, 1].map(|other| inner(other).divided_by(&reach).expect("an ellipse is not flat"));
        places.push([0, 1].map(|at| &centre[at] + &offset[at]));
        places.push([0, 1].map(|at| &centre[at] - &offset[at]));
    }
    // An arc is the part of its ellipse on one side of its chord.
    places.retain(|place| side_of(&[0, 1].map(|at| &place[at] - &conic.from[at])) == side_of(&conic.side));
    places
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
