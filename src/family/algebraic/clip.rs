//! The part of a zero set in a closed box.

use super::AlgebraicArc;
use super::arc::end_of_gap;
use super::cut::{Cut, add};
use crate::analysis::{Abscissa, Branch, Parts, Point, Position};
use crate::arrangement::{End, Side};
use crate::family::curve::Place;
use crate::number::{Rational, Ring};
use crate::real::Kernel;
use crate::{Control, Result};

/// Arcs enter and leave the box only at its sides, and where the curve meets the lines of its top and bottom.
pub(super) fn clip<K: Kernel>(
    parts: &Parts<K>,
    min: &Place<K::Integer>,
    max: &Place<K::Integer>,
    cut: &mut Cut<K>,
    control: &Control,
) -> Result<()> {
    let mut cuts = vec![Abscissa::<K>::from_rational(min[0].clone()), Abscissa::from_rational(max[0].clone())];
    let place = |cuts: &[Abscissa<K>], x: &Abscissa<K>| Position::search(cuts, |cut| x.compare(cut, control));
    for x in &parts.verticals {
        if matches!(place(&cuts, x)?, Position::At(_) | Position::Between(1)) {
            let [bottom, top] = [min, max].map(|corner| End::Point(Point::level(x.clone(), corner[1].clone(), 0)));
            add(cut, [AlgebraicArc::vertical(bottom, top)], true);
        }
    }
    let Some(curve) = &parts.curve else { return Ok(()) };

    let mut inner: Vec<Abscissa<K>> = curve.events.iter().map(|event| event.x.clone()).collect();
    // A side that is a component of the curve meets the rest in singular points, which are events.
    for section in
        [min, max].map(|corner| curve.form.exact.at_y(&corner[1])).iter().filter(|section| !section.is_zero())
    {
        for root in section.quiet_roots::<K>(control)? {
            inner.push(Abscissa::from_real(root.value, control)?);
        }
    }
    for x in inner {
        match place(&cuts, &x)? {
            Position::Between(gap) if gap > 0 && gap < cuts.len() => cuts.insert(gap, x),
            _ => {}
        }
    }

    // The points of a fibre that are in the box, by index.
    let inside = |x: &Abscissa<K>, position: Position| -> Result<Vec<(usize, Point<K>)>> {
        let fibre = curve.fibre(x, position, control)?;
        let side = |index: usize, y: &Rational<K::Integer>| fibre.compare_rational(index, y, control);
        let mut points = Vec::new();
        for index in 0..fibre.len() {
            if side(index, &min[1])?.is_ge() && side(index, &max[1])?.is_le() {
                points.push((index, Point::in_fibre(curve, &fibre, index)));
            }
        }
        Ok(points)
    };
    // Arcs under way, by their start and their index over the last slab.
    let mut open: Vec<(End<Point<K>>, [usize; 2], usize)> = Vec::new();
    for (number, x) in cuts.iter().enumerate() {
        let position = curve.locate(x, control)?;
        let gap = position.right();
        let mut next = match cuts.get(number + 1) {
            Some(hi) => inside(&Abscissa::sample(Some(x), Some(hi), control)?, Position::Between(gap))?,
            None => Vec::new(),
        };
        let fibre = curve.fibre(x, position, control)?;
        let end = |gap: usize, arc: usize, side: Side| match position {
            Position::At(_) => end_of_gap(curve, gap, arc, side),
            Position::Between(_) => End::Point(Point::in_fibre(curve, &fibre, arc)),
        };
        let mut passed = Vec::new();
        for (start, [first_gap, first_arc], arc) in std::mem::take(&mut open) {
            let branch = Branch::follow(curve, first_gap, first_arc, gap);
            if let Some(at) = next.iter().position(|(index, _)| Some(*index) == branch.arc_over(gap)) {
                passed.extend(branch.point_at(position));
                open.push((start, [first_gap, first_arc], next.remove(at).0));
            } else {
                add(cut, [AlgebraicArc::new(branch, start, end(position.left(), arc, Side::Finish))], true);
            }
        }
        open.extend(next.into_iter().map(|(arc, _)| (end(gap, arc, Side::Start), [gap, arc], arc)));
        cut.points.extend(
            inside(x, position)?.into_iter().filter(|(index, _)| !passed.contains(index)).map(|(_, point)| point),
        );
    }
    Ok(())
}
