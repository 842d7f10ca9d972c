//! The laws of [`Family`].

use std::cmp::Ordering::{self, Equal, Greater, Less};

use crate::arrangement::{Arrangement, End, Family, Meeting, Side, compare_places, same_x, sort_unique};
use crate::{Control, Result};

/// Fails with the name of a law, and the curves that show its breach, unless it `holds`.
pub(super) fn law(holds: bool, name: &str, curves: &[usize]) -> Result<()> {
    super::require(holds, name, format_args!("sample curves {curves:?}"))
}

/// Checks the laws of [`Family`] on some sample curves, and fails with an error that names the first one
/// broken.
///
/// It holds all answers about the curves' arcs, ends and meetings against each other, and then validates their
/// arrangement. The work grows with the fourth power of the number of arcs, so give it about ten curves at a time, and
/// make them awkward: tangent, overlapping, vertical, unbounded, ending on each other.
///
/// ```
/// use zeroset::family::{Curve, Segments};
/// use zeroset::{Control, conformance};
///
/// let curves = [Curve::segment((0, 0), (2, 2))?, Curve::ray((1, 1), (1, 0))?, Curve::line((0, 0), (1, 1))?];
/// let family: Segments = Segments::default();
/// conformance::family(&family, &curves, &Control::new())?;
/// # Ok::<(), zeroset::Error>(())
/// ```
pub fn family<F: Family>(family: &F, curves: &[F::Curve], control: &Control) -> Result<()> {
    Samples::new(family, curves, control)?.check()?;
    Arrangement::new(family.clone(), curves, control)?.validate(control)
}

/// The points strictly inside two arcs, ascending, with their multiplicities; `None` for an overlap.
type Meetings<P> = Option<Vec<(P, Option<u32>)>>;

/// Arcs and points, each with a curve that it came from.
pub(super) struct Samples<'a, F: Family> {
    family: &'a F,
    control: &'a Control,
    pub arcs: Vec<(F::Arc, usize)>,
    pub points: Vec<(F::Point, usize)>,
}

impl<'a, F: Family> Samples<'a, F> {
    pub fn new(family: &'a F, curves: &[F::Curve], control: &'a Control) -> Result<Self> {
        let mut samples = Self { family, control, arcs: Vec::new(), points: Vec::new() };
        for (index, curve) in curves.iter().enumerate() {
            let pieces = family.split(curve, control).map_err(|error| error.in_curve(index))?;
            let ends = pieces.arcs.iter().flat_map(|arc| samples.ends(&arc.0)).filter_map(End::finite).cloned();
            let points: Vec<_> = ends.chain(pieces.points).map(|point| (point, index)).collect();
            samples.points.extend(points);
            samples.arcs.extend(pieces.arcs.into_iter().map(|(arc, _)| (arc, index)));
        }
        Ok(samples)
    }

    pub fn ends<'b>(&self, arc: &'b F::Arc) -> [End<&'b F::Point>; 2] {
        [Side::Start, Side::Finish].map(|side| self.family.end(arc, side))
    }

    pub fn order(&self, a: End<&F::Point>, b: End<&F::Point>) -> Result<Ordering> {
        self.control.check()?;
        compare_places(self.family, a, b, self.control)
    }

    /// Whether a point is below, on or above an arc, if it is neither before the start nor after the finish.
    pub fn side(&self, point: &F::Point, arc: &F::Arc) -> Result<Option<Ordering>> {
        let (ends, place) = (self.ends(arc), End::Point(point));
        let orders = [self.order(place, ends[0])?, self.order(place, ends[1])?];
        if orders[0].is_lt() || orders[1].is_gt() {
            return Ok(None);
        } else if self.family.is_vertical(arc) {
            return Ok(Some(Equal));
        }
        for (end, order) in ends.into_iter().zip(orders) {
            if same_x(self.family, place, end, self.control)? {
                return Ok(Some(order));
            }
        }
        self.family.compare_to_arc(point, arc, self.control).map(Some)
    }

    /// Checks all laws, and leaves the distinct points among the ends and meetings.
    pub fn check(&mut self) -> Result<()> {
        self.check_points()?;
        for (arc, curve) in &self.arcs {
            let [start, finish] = self.ends(arc);
            law(self.order(start, finish)?.is_lt(), "an arc starts before it finishes", &[*curve])?;
            let upright = same_x(self.family, start, finish, self.control)?;
            law(upright == self.family.is_vertical(arc), "`is_vertical` says whether the ends have one x", &[*curve])?;
        }
        let mut pairs = Vec::new();
        for pair in (0..self.arcs.len()).flat_map(|a| (0..=a).map(move |b| [b, a])) {
            if let Some([start, _]) = self.common_range(pair)? {
                let meetings = self.meetings(pair, start)?;
                let curve = self.arcs[pair[0]].1;
                self.points.extend(meetings.iter().flatten().map(|(point, _)| (point.clone(), curve)));
                pairs.push((pair, meetings));
            }
        }
        self.check_points()?;
        let sides = |arc| self.points.iter().map(|(point, _)| self.side(point, arc)).collect::<Result<Vec<_>>>();
        let sides = self.arcs.iter().map(|(arc, _)| sides(arc)).collect::<Result<Vec<_>>>()?;
        pairs.iter().try_for_each(|(pair, meetings)| self.check_pair(*pair, meetings, pair.map(|arc| &sides[arc][..])))
    }

    /// Checks the two orders of points, sorts the points, and drops repeats.
    pub fn check_points(&mut self) -> Result<()> {
        let (family, control, points) = (self.family, self.control, &self.points);
        let compare = |a: u32, b: u32| self.order(End::Point(&points[a as usize].0), End::Point(&points[b as usize].0));
        let mut indices: Vec<_> = (0..points.len() as u32).collect();
        let sorted = sort_unique(&mut indices, &mut Vec::new(), &mut { compare })?;
        // Each point gets the rank of the sorted one that it equals, and a column that it shares with those of its x.
        let (mut ranks, mut columns) = (Vec::new(), vec![0]);
        for (at, (_, curve)) in points.iter().enumerate() {
            let orders = sorted.iter().map(|&other| compare(at as u32, other)).collect::<Result<Vec<_>>>()?;
            ranks.push(orders.iter().filter(|order| order.is_gt()).count());
            law(orders.get(ranks[at]) == Some(&Equal), "`compare_points` is a total order", &[*curve])?;
        }
        for (at, pair) in sorted.windows(2).enumerate() {
            let order = family.compare_x(&points[pair[0] as usize].0, &points[pair[1] as usize].0, control)?;
            columns.push(columns[at] + usize::from(order.is_ne()));
        }
        for ((a, first), &rank) in points.iter().zip(&ranks) {
            for ((b, second), &other) in points.iter().zip(&ranks) {
                let (curves, order) = ([*first, *second], self.order(End::Point(a), End::Point(b))?);
                law(order == rank.cmp(&other), "`compare_points` is a total order", &curves)?;
                let by_x = family.compare_x(a, b, control)?;
                law(by_x == columns[rank].cmp(&columns[other]), "`compare_x` agrees with `compare_points`", &curves)?;
                let (a, b) = (family.x_bounds(a), family.x_bounds(b));
                law(by_x.is_gt() || a.lo <= b.hi, "`x_bounds` contain x", &curves)?;
            }
        }
        self.points = sorted.iter().map(|&at| points[at as usize].clone()).collect();
        Ok(())
    }

    /// The later start and the earlier finish, if the sweep could ask about the two arcs between them.
    fn common_range(&self, pair: [usize; 2]) -> Result<Option<[End<&F::Point>; 2]>> {
        let [a, b] = pair.map(|arc| &self.arcs[arc].0);
        let ([a_start, a_finish], [b_start, b_finish]) = (self.ends(a), self.ends(b));
        let start = if self.order(a_start, b_start)?.is_lt() { b_start } else { a_start };
        let finish = if self.order(a_finish, b_finish)?.is_lt() { a_finish } else { b_finish };
        let both_vertical = self.family.is_vertical(a) && self.family.is_vertical(b);
        Ok((!both_vertical && self.order(start, finish)?.is_lt()).then_some([start, finish]))
    }

    /// The next meeting, unless it is an end of one of the arcs, which a family may pass over.
    fn next_meeting(&self, pair: [usize; 2], after: End<&F::Point>) -> Result<Option<Meeting<F::Point>>> {
        let ([a, b], curves) = (pair.map(|arc| &self.arcs[arc].0), pair.map(|arc| self.arcs[arc].1));
        let meeting = self.family.intersect(a, b, after, self.control)?;
        if let Some(Meeting::Point(point, multiplicity)) = &meeting {
            law(self.order(End::Point(point), after)?.is_gt(), "`intersect` gives a point after `after`", &curves)?;
            law(*multiplicity != Some(0), "a multiplicity is positive", &curves)?;
            let on_both = self.side(point, a)? == Some(Equal) && self.side(point, b)? == Some(Equal);
            law(on_both, "`intersect` gives a point that `compare_to_arc` finds on both arcs", &curves)?;
            if self.order(End::Point(point), self.ends(a)[1])?.is_eq()
                || self.order(End::Point(point), self.ends(b)[1])?.is_eq()
            {
                return Ok(None);
            }
        }
        Ok(meeting)
    }

    fn meetings(&self, pair: [usize; 2], start: End<&F::Point>) -> Result<Meetings<F::Point>> {
        let mut found: Vec<(F::Point, _)> = Vec::new();
        loop {
            match self.next_meeting(pair, found.last().map_or(start, |last| End::Point(&last.0)))? {
                None => return Ok(Some(found)),
                Some(Meeting::Overlap) => return Ok(None),
                Some(Meeting::Point(point, multiplicity)) => found.push((point, multiplicity)),
            }
        }
    }

    /// Walks along two arcs past all sample points, and holds what each says of their order against the others.
    fn check_pair(
        &self,
        pair: [usize; 2],
        meetings: &Meetings<F::Point>,
        sides: [&[Option<Ordering>]; 2],
    ) -> Result<()> {
        let Some([start, finish]) = self.common_range(pair)? else { return Ok(()) };
        let ([a, b], curves) = (pair.map(|arc| &self.arcs[arc].0), pair.map(|arc| self.arcs[arc].1));
        let law = |holds, name| law(holds, name, &curves);
        // Arcs with only one x in common have no order to the right of it.
        let wide = !same_x(self.family, start, finish, self.control)?;
        let right_of = |place: End<&F::Point>| -> Result<Ordering> {
            let order = self.family.compare_right(place, a, b, self.control)?;
            let reverse = self.family.compare_right(place, b, a, self.control)?;
            law(order == reverse.reverse(), "`compare_right` is antisymmetric")?;
            law(
                order.is_eq() == meetings.is_none(),
                "`compare_right` is `Equal` just where `intersect` finds an overlap",
            )?;
            Ok(order)
        };
        let (mut ahead, mut order) = (meetings.as_deref().unwrap_or_default(), None);
        let check_next = |after: End<&F::Point>, ahead: &[(F::Point, Option<u32>)]| {
            let same = match (self.next_meeting([pair[1], pair[0]], after)?, ahead.first()) {
                (Some(Meeting::Point(found, _)), Some((next, _))) => {
                    self.order(End::Point(&found), End::Point(next))?.is_eq()
                }
                (Some(Meeting::Overlap), _) => meetings.is_none(),
                // What is left of an overlap may be a single point.
                (None, None) => meetings.is_some() || same_x(self.family, after, finish, self.control)?,
                _ => false,
            };
            law(same, "`intersect` gives the first meeting after `after`, for the arcs in either order")
        };
        if wide {
            check_next(start, ahead)?;
            if self.order(self.ends(a)[0], self.ends(b)[0])?.is_eq() {
                order = Some(right_of(start)?);
            }
        }
        for (at, (point, _)) in self.points.iter().enumerate() {
            let ([Some(first), Some(second)], place) = (sides.map(|sides| sides[at]), End::Point(point)) else {
                continue;
            };
            let last = self.order(place, finish)?.is_eq();
            if first != second && wide {
                let seen = if first > second { Less } else { Greater };
                law(meetings.is_some(), "arcs that overlap do so on the whole of their common range")?;
                law(
                    *order.get_or_insert(seen) == seen,
                    "arcs keep the order of `compare_right` until their next meeting",
                )?;
            } else if [first, second] == [Equal; 2] && !last {
                let mut multiplicity = None;
                if meetings.is_some() && self.order(place, start)?.is_gt() {
                    let next = ahead.split_off_first();
                    let reported = next.map(|next| self.order(place, End::Point(&next.0))).transpose()? == Some(Equal);
                    law(reported, "`intersect` finds every common point")?;
                    multiplicity = next.and_then(|next| next.1);
                }
                let before = std::mem::replace(&mut order, wide.then(|| right_of(place)).transpose()?);
                if let (Some(before), Some(multiplicity)) = (before, multiplicity) {
                    let swapped = order != Some(before);
                    law(swapped == (multiplicity % 2 == 1), "arcs change sides just where the multiplicity is odd")?;
                }
            }
            if !last && (wide || meetings.is_some()) {
                check_next(place, ahead)?;
            }
        }
        Ok(())
    }
}
