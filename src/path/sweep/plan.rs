//! The plan of a sweep over whole paths. Pieces share their ends, and copies of a segment become one span.

use std::ops::Range;

use super::Scale;
use super::sort::Points;
use crate::arrangement::{Direction, Lists, NONE, Plan, Span};
use crate::family::{PathArc, PathPoint, Paths, Splitter};
use crate::path::store::{Path, Piece, Verb};
use crate::real::Kernel;
use crate::{Control, Result};

/// A segment or an arc, between two points or, later, two stops.
#[derive(Clone, Copy)]
struct Link {
    from: u32,
    to: u32,
    figure: u32,
    /// Its number among the bends, or `NONE` for a segment.
    bend: u32,
}

/// A curved piece of a path, or a whole ellipse.
pub struct Curved<'a> {
    pub piece: Piece<'a>,
    /// Its bends, in the order of its parameter.
    pub bends: Range<u32>,
}

/// An arc of a curved piece.
#[derive(Clone, Copy)]
pub struct Bend {
    pub curved: u32,
    pub direction: Direction,
    /// What to add to its parameter: 1 on the second half of a whole ellipse.
    pub offset: u8,
}

/// A plan, and where its spans came from.
pub struct Layout<'a, K: Kernel> {
    pub plan: Plan<Paths<K>>,
    /// The figures along all spans, and where those of each span start.
    runs: Vec<(u32, Direction)>,
    run_starts: Vec<u32>,
    /// For each span, its bend or `NONE`. Empty if there are no bends.
    span_bends: Vec<u32>,
    pub bends: Vec<Bend>,
    pub curved: Vec<Curved<'a>>,
    /// For each stop, whether a subpath starts there.
    pub is_start: Vec<bool>,
}

/// The pieces read so far.
struct Reader<'a, K: Kernel> {
    points: Points<K>,
    /// The points where subpaths start.
    starts: Vec<u32>,
    links: Vec<Link>,
    arcs: Vec<Option<PathArc<K>>>,
    bends: Vec<Bend>,
    curved: Vec<Curved<'a>>,
}

impl<'a, K: Kernel> Reader<'a, K> {
    fn path(&mut self, path: &'a Path, figure: u32, scale: &Scale, control: &Control) -> Result<()> {
        // The numbers of the subpath's first point and of the current one, which is `here`.
        let (mut start, mut from, mut here) = (NONE, NONE, PathPoint::<K>::of_floats([0.0; 2]));
        for piece in path.pieces() {
            if self.links.len() % 1024 == 1023 {
                control.check()?;
            }
            let next = scale.point(piece.end());
            let to = if piece.verb == Verb::Close { start } else { self.points.add(&next) };
            match piece.verb {
                Verb::Move => {
                    self.segment(from, start, figure);
                    self.starts.push(to);
                    start = to;
                }
                Verb::Line | Verb::Close => self.segment(from, to, figure),
                _ => self.curve(piece, [here, next.clone()], [from, to], figure, scale, control)?,
            }
            (from, here) = (to, next);
        }
        self.segment(from, start, figure);
        Ok(())
    }

    #[inline]
    fn segment(&mut self, from: u32, to: u32, figure: u32) {
        if from != to {
            self.links.push(Link { from, to, figure, bend: NONE });
        }
    }

    fn curve(
        &mut self,
        piece: Piece<'a>,
        ends: [PathPoint<K>; 2],
        [mut from, to]: [u32; 2],
        figure: u32,
        scale: &Scale,
        control: &Control,
    ) -> Result<()> {
        let (first, offset) = (self.arcs.len(), piece.bow.and_then(|bow| bow.half).unwrap_or(0));
        if offset == 0 {
            self.curved.push(Curved { piece, bends: first as u32..first as u32 });
        }
        let curved = self.curved.len() - 1;
        let sink = |arc, direction| {
            self.arcs.push(Some(arc));
            self.bends.push(Bend { curved: curved as u32, direction, offset });
        };
        scale.split(&piece, ends, &mut Splitter { sink, control })?;
        self.curved[curved].bends.end = self.arcs.len() as u32;
        for (bend, arc) in self.arcs.iter().enumerate().skip(first) {
            let side = usize::from(self.bends[bend].direction == Direction::Forward);
            let inner = arc.as_ref().filter(|_| bend + 1 < self.arcs.len()).map(|arc| &arc.ends()[side]);
            let to = inner.map_or(to, |end| self.points.add(end));
            self.links.push(Link { from, to, figure, bend: bend as u32 });
            from = to;
        }
        Ok(())
    }
}

impl<'a, K: Kernel> Layout<'a, K> {
    /// Each path is the figure of its own number.
    pub fn new(paths: &[&'a Path], scale: &Scale, control: &Control) -> Result<Self> {
        let count = paths.iter().map(|path| path.verbs.len()).sum();
        let (points, links) = (Points::with_capacity(count), Vec::with_capacity(count));
        let mut reader =
            Reader { points, starts: Vec::new(), links, arcs: Vec::new(), bends: Vec::new(), curved: Vec::new() };
        for (path, figure) in paths.iter().zip(0..) {
            reader.path(path, figure, scale, control)?;
        }
        let Reader { points, starts, mut links, mut arcs, bends, curved } = reader;
        let (stops, ranks) = points.rank(control)?;
        links.retain_mut(|link| {
            (link.from, link.to) = (ranks[link.from as usize], ranks[link.to as usize]);
            link.from != link.to
        });
        let mut is_start = vec![false; stops.len()];
        starts.iter().for_each(|&point| is_start[ranks[point as usize] as usize] = true);
        drop(ranks);
        control.check()?;

        // Spans are numbered by their starts, so that the sweep reads them in order.
        let starting = Lists::new(stops.len(), links.iter().zip(0..).map(|(link, at)| (link.from.min(link.to), at)));
        let count = links.len();
        let mut layout = Self {
            plan: Plan::bare(stops, Vec::with_capacity(count), Vec::with_capacity(count)),
            runs: Vec::with_capacity(count),
            run_starts: Vec::with_capacity(count + 1),
            span_bends: Vec::new(),
            bends,
            curved,
            is_start,
        };
        let mut fan = Vec::new();
        for start in 0..layout.plan.stops.len() as u32 {
            fan.clear();
            fan.extend(starting.get(start).iter().map(|&at| links[at as usize]));
            let key = |link: &Link| (link.bend, link.from.max(link.to));
            if fan.len() > 2 {
                fan.sort_by_key(key);
            }
            for copies in fan.chunk_by(|a, b| key(a) == key(b)) {
                let (bend, finish) = key(&copies[0]);
                layout.add(start, finish, arcs.get_mut(bend as usize).and_then(Option::take), copies);
            }
        }
        layout.run_starts.push(layout.runs.len() as u32);
        Ok(layout)
    }

    #[inline]
    fn add(&mut self, start: u32, finish: u32, arc: Option<PathArc<K>>, copies: &[Link]) {
        let Plan { stops, arcs, spans, .. } = &mut self.plan;
        let point = |stop: u32| stops[stop as usize].clone().finite().expect("every stop is a point");
        spans.push(Span { track: arcs.len() as u32, start, finish, layer: 0 });
        arcs.push(arc.unwrap_or_else(|| PathArc::segment([point(start), point(finish)])));
        if !self.bends.is_empty() {
            self.span_bends.push(copies[0].bend);
        }
        self.run_starts.push(self.runs.len() as u32);
        let direction = |link: &Link| if link.from == start { Direction::Forward } else { Direction::Backward };
        self.runs.extend(copies.iter().map(|link| (link.figure, direction(link))));
    }

    /// The figures that run along a span.
    #[inline]
    pub fn runs(&self, span: u32) -> impl Iterator<Item = (u32, Direction)> {
        self.runs[self.run_starts[span as usize] as usize..self.run_starts[span as usize + 1] as usize].iter().copied()
    }

    /// The number of a span among the bends, unless it is a segment.
    #[inline]
    pub fn bend(&self, span: u32) -> Option<u32> {
        self.span_bends.get(span as usize).copied().filter(|&bend| bend != NONE)
    }

    /// A number that the spans of one piece share, and no others. Segments come first.
    #[inline]
    pub fn piece(&self, span: u32) -> u32 {
        self.bend(span).map_or(span, |bend| self.plan.spans.len() as u32 + self.bends[bend as usize].curved)
    }
}
