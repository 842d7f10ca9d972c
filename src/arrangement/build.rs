//! From the events of a sweep to the edge list.

use super::dcel::{EdgeRecord, Escape, HalfEdgeRecord, Node};
use super::ids::NONE;
use super::sweep::{Event, Groups, Plan, Track, sweep};
use super::tables::{Lists, Partition};
use super::{Arrangement, End, Family};
use crate::{Control, Result};

/// An arrangement under way. Its faces are still *gaps*: a gap opens between two edges that start together, and two
/// gaps become one where all edges between them finish. Its edges still name groups of spans instead of tracks.
struct Builder<F: Family> {
    result: Arrangement<F>,
    gaps: Partition,
    /// The gap below all edges.
    floor: u32,
    /// For each stop so far, its vertex if it is finite.
    vertices: Vec<u32>,
}

impl<F: Family> Builder<F> {
    fn event(&mut self, Event { place, stop, below, incoming, outgoing, .. }: Event<'_, F::Point>) {
        let Arrangement { points, spokes, isolated, escapes, edges, half_edges, .. } = &mut self.result;
        let gap_above = |edge: u32| half_edges[2 * edge as usize].face;
        let mut lower = below.map_or(self.floor, gap_above);
        let mut upper = incoming.last().map_or(lower, |strand| gap_above(strand.edge));
        // Edges that reach infinity part the gaps on their two sides for good.
        match (&place, outgoing.is_empty()) {
            (End::Point(_), true) => _ = self.gaps.unite(lower, upper),
            (End::Bottom(_), true) => self.floor = upper,
            (End::Bottom(_), false) => {
                lower = self.gaps.add();
                self.floor = lower;
            }
            (End::Left | End::Top(_), false) => upper = self.gaps.add(),
            _ => {}
        }
        let finite = matches!(place, End::Point(_));
        let node = if finite { Node::at_vertex(points.len()) } else { Node::at_escape(escapes.len()) };
        let (mut under, mut below) = (lower, below.unwrap_or(NONE));
        for (at, strand) in outgoing.iter().enumerate() {
            let over = if at + 1 == outgoing.len() { upper } else { self.gaps.add() };
            half_edges.push(HalfEdgeRecord { origin: node, next: NONE, face: over });
            half_edges.push(HalfEdgeRecord { origin: Node::UNSET, next: NONE, face: under });
            edges.push(EdgeRecord { track: strand.group, below });
            (under, below) = (over, strand.edge);
        }
        for strand in incoming {
            half_edges[2 * strand.edge as usize + 1].origin = node;
        }
        if stop.is_some() {
            self.vertices.push(points.len() as u32);
        }
        let End::Point(point) = place else {
            return escapes.push(Escape { place, vertices_before: points.len() as u32, floor: self.floor });
        };
        // The half-edges that leave the vertex, counter-clockwise. A boundary turns into the next one clockwise.
        let leaving = outgoing.iter().map(|strand| 2 * strand.edge);
        let leaving = leaving.chain(incoming.iter().rev().map(|strand| 2 * strand.edge + 1));
        let last = leaving.clone().next_back().unwrap_or(NONE);
        leaving.fold(last, |previous, half_edge| {
            half_edges[half_edge as usize ^ 1].next = previous;
            half_edge
        });
        if last == NONE {
            isolated.push((points.len() as u32, lower));
        }
        points.push(point);
        spokes.push(last);
    }

    fn finish(self, plan: &Plan<F>, groups: &Groups<'_>, control: &Control) -> Result<Arrangement<F>> {
        let mut result = self.result;
        let (faces, count) = self.gaps.into_numbers();
        let gaps = result.half_edges.iter_mut().map(|half_edge| &mut half_edge.face);
        let gaps = gaps.chain(result.isolated.iter_mut().map(|(_, gap)| gap));
        gaps.chain(result.escapes.iter_mut().map(|escape| &mut escape.floor))
            .for_each(|gap| *gap = faces[*gap as usize]);
        result.islets = Lists::new(count, result.isolated.iter().map(|&(vertex, face)| (face, vertex)));
        result.marks = plan.marks.iter().map(|&(stop, curve)| (self.vertices[stop as usize], curve)).collect();
        result.marks.sort_unstable();
        result.marks.dedup();
        result.collect_tracks(plan, groups, control)?;
        result.collect_boundaries(count, control)?;
        Ok(result)
    }
}

impl<F: Family> Arrangement<F> {
    /// Sweeps a plan, and shows each event to `observe`.
    pub(super) fn build(
        family: F,
        plan: &Plan<F>,
        mut observe: impl FnMut(&Event<'_, F::Point>) + Send,
        control: &Control,
    ) -> Result<Self> {
        let result = Self {
            family: family.clone(),
            curve_count: plan.curve_count,
            fingerprints: plan.fingerprints.clone(),
            tracks: Vec::new(),
            points: Vec::with_capacity(plan.stops.len()),
            spokes: Vec::with_capacity(plan.stops.len()),
            marks: Vec::new(),
            isolated: Vec::new(),
            escapes: Vec::new(),
            edges: Vec::with_capacity(plan.spans.len()),
            half_edges: Vec::with_capacity(2 * plan.spans.len()),
            unbounded: Vec::new(),
            boundaries: Lists::default(),
            islets: Lists::default(),
            index: Default::default(),
        };
        let mut builder = Builder { result, gaps: Partition::new(1), floor: 0, vertices: Vec::new() };
        let sink = |event: Event<'_, F::Point>| {
            observe(&event);
            builder.event(event);
        };
        let groups = sweep(&family, plan, sink, control)?;
        builder.finish(plan, &groups, control)
    }

    /// Gives each edge a track in place of its group. Tracks that no edge uses are left behind.
    fn collect_tracks(&mut self, plan: &Plan<F>, groups: &Groups<'_>, control: &Control) -> Result<()> {
        // One entry for each of the plan's tracks, then one for each group of several spans.
        let mut known = vec![NONE; plan.tracks.len()];
        for edge in &mut self.edges {
            let group = edge.track as usize;
            let key = plan
                .spans
                .get(group)
                .map_or_else(|| group - plan.spans.len() + plan.tracks.len(), |span| span.track as usize);
            if key >= known.len() {
                known.resize(key + 1, NONE);
            }
            if known[key] == NONE {
                control.check()?;
                known[key] = self.tracks.len() as u32;
                // Each of the arcs covers every edge of the group.
                let mut tracks =
                    groups.members(edge.track).map(|span| &plan.tracks[plan.spans[span as usize].track as usize]);
                let mut track: Track<_> = tracks.next().expect("a group has a span").clone();
                tracks.for_each(|other| track.runs.extend_from_slice(&other.runs));
                track.runs.sort_unstable_by_key(|&(curve, direction)| (curve, direction as u8));
                self.tracks.push(track);
            }
            edge.track = known[key];
        }
        Ok(())
    }

    /// Lists the boundaries of each face: open chains first, then cycles in the order of their first vertices.
    fn collect_boundaries(&mut self, faces: usize, control: &Control) -> Result<()> {
        let count = self.half_edges.len() as u32;
        let (mut seen, mut firsts) = (vec![false; count as usize], Vec::with_capacity(faces));
        let mut unbounded = vec![false; faces];
        unbounded[0] = true;
        let searched = if self.escapes.is_empty() { 0 } else { count };
        let open = (0..searched).filter(|&at| self.half_edges[at as usize].origin.split().is_err());
        // The lower side of each edge comes before its upper side, as `boundary_kind` expects.
        for first in open.chain((0..count).map(|at| at ^ 1)) {
            if first % 4096 == 0 {
                control.check()?;
            }
            if !seen[first as usize] {
                self.walk(first).for_each(|at| seen[at as usize] = true);
                let HalfEdgeRecord { origin, face, .. } = self.half_edges[first as usize];
                unbounded[face as usize] |= origin.split().is_err();
                firsts.push((face, first));
            }
        }
        self.boundaries = Lists::new(faces, firsts.iter().copied());
        self.unbounded = unbounded;
        Ok(())
    }
}
