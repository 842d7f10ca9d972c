//! A region's boundary as a path of its own curves.

use super::{Area, Options, Outline, Path};
use crate::arrangement::{FillRule, HalfEdge, Region, check_tolerance};
use crate::family::{FloatCurve, Paths, Xy, chords};
use crate::real::Kernel;
use crate::{Control, Error, Result};

/// A part of a segment or of a Bézier curve.
struct Stretch<'a> {
    /// The index of its input curve.
    curve: usize,
    floats: Option<&'a FloatCurve>,
    range: [f64; 2],
    ends: [Xy; 2],
}

impl<'a> Stretch<'a> {
    /// Along the curve of the stretch `before`, if that runs along the edge.
    fn of<K: Kernel>(half_edge: HalfEdge<'a, Paths<K>>, before: Option<&Self>, control: &Control) -> Result<Self> {
        let runs = half_edge.edge().runs().zip(half_edge.edge().arcs());
        let best = runs.min_by_key(|((curve, _), _)| before.is_none_or(|before| before.curve != *curve));
        let ((curve, _), arc) = best.expect("a curve runs along each edge");
        let [from, to] = [half_edge.source(), half_edge.target()].map(|end| end.expect("a path is bounded").point());
        let parameter = |point| if arc.is_straight() { Ok(0.0) } else { arc.parameter(point, 1.0, control) };
        let (range, ends) =
            ([parameter(from)?, parameter(to)?], [from.close_floats(control)?, to.close_floats(control)?]);
        Ok(Self { curve, floats: arc.floats(), range, ends })
    }

    fn leads_to(&self, next: &Self) -> bool {
        let is_same_way = (self.range[0] < self.range[1]) == (next.range[0] < next.range[1]);
        let carrier = |stretch: &Self| stretch.floats.map(std::ptr::from_ref);
        self.curve == next.curve && carrier(self) == carrier(next) && self.range[1] == next.range[0] && is_same_way
    }

    fn draw(&self, path: &mut Path, tolerance: f64, control: &Control) -> Result<()> {
        let to = self.ends[1];
        let Some(curve) = self.floats else {
            path.line_to(to);
            return Ok(());
        };
        match curve.part(self.range)[..] {
            [_, control, _] if !curve.is_rational() => _ = path.quad_to(control, to),
            [_, first, second, _] if !curve.is_rational() => _ = path.cubic_to(first, second, to),
            _ => {
                let mut from = self.range[0];
                let mut draw_to = |t: f64, end: Xy| {
                    let [_, first, second, _] = curve.cubic([std::mem::replace(&mut from, t), t]);
                    path.cubic_to(first, second, end);
                    Ok(())
                };
                // The distance grows with the fourth power of the length, and `chords` expects the second.
                let tolerance = tolerance.max(curve.resolution());
                chords(
                    self.range,
                    |range| (curve.cubic_error(range) / tolerance).sqrt(),
                    |t| draw_to(t, curve.at(t)),
                    control,
                )?;
                draw_to(self.range[1], to)?;
            }
        }
        Ok(())
    }
}

impl<K: Kernel> Region<Paths<K>> {
    /// The outline of a bounded region in floats, as the lines, quadratics and cubics that it was made from, cut where
    /// they were crossed. Any other curve becomes cubics that are about `tolerance` from it at most.
    pub fn outline(&self, tolerance: f64, control: &Control) -> Result<Outline> {
        check_tolerance(tolerance)?;
        if !self.is_bounded() {
            return Err(Error::invalid("the region is unbounded, so it has no outline"));
        }
        let mut path = Path::new();
        for boundary in
            self.boundary().faces().filter(|face| self.has_face(face.id())).flat_map(|face| face.boundaries())
        {
            let (mut ring, mut starts_at_junction) = (Vec::<Stretch<'_>>::new(), false);
            for half_edge in boundary.half_edges() {
                control.check()?;
                let next = Stretch::of(half_edge, ring.last(), control)?;
                let is_junction = half_edge.source().is_some_and(|vertex| vertex.degree() > 2);
                starts_at_junction |= ring.is_empty() && is_junction;
                match ring.last_mut().filter(|last| !is_junction && last.leads_to(&next)) {
                    Some(last) => (last.range[1], last.ends[1]) = (next.range[1], next.ends[1]),
                    None => ring.push(next),
                }
            }
            if let [first, .., last] = &mut ring[..]
                && !starts_at_junction
                && last.leads_to(first)
            {
                (first.range[0], first.ends[0]) = (last.range[0], last.ends[0]);
                ring.pop();
            }
            path.move_to(ring[0].ends[0]);
            ring.iter().try_for_each(|stretch| stretch.draw(&mut path, tolerance, control))?;
        }
        Area::new(path, FillRule::NonZero).outline(&Options::curves().with_tolerance(tolerance), control)
    }
}
