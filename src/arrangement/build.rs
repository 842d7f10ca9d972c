//! From the events of a sweep to the edge list.

use super::dcel::{Escape, Node};
use super::ids::NONE;
use super::sweep::{Event, Groups, Plan, Runs, sweep};
use super::tables::Lists;
use super::wiring::Wiring;
use super::{Arrangement, End, Family};
use crate::{Control, Result};

impl<F: Family> Arrangement<F> {
    /// Sweeps a plan, and shows each event to `observe`.
    pub(super) fn build(
        family: F,
        plan: &Plan<F>,
        mut observe: impl FnMut(&Event<'_, F::Point>) + Send,
        control: &Control,
    ) -> Result<Self> {
        let mut wiring = Wiring::with_capacity(plan.spans.len());
        let (mut points, mut spokes) = (Vec::with_capacity(plan.stops.len()), Vec::with_capacity(plan.stops.len()));
        // For each stop so far, `vertices` has its vertex if it is finite.
        let (mut escapes, mut vertices) = (Vec::new(), Vec::new());
        let sink = |event: Event<'_, F::Point>| {
            observe(&event);
            let Event { place, stop, below, incoming, outgoing, .. } = event;
            let finite = matches!(place, End::Point(_));
            let node = if finite { Node::at_vertex(points.len()) } else { Node::at_escape(escapes.len()) };
            let spoke = wiring.event(place.as_ref().map(|_| ()), node, below, incoming, outgoing);
            vertices.extend(stop.map(|_| points.len() as u32));
            if let End::Point(point) = place {
                points.push(point);
                spokes.push(spoke);
            } else {
                escapes.push(Escape { place, vertices_before: points.len() as u32, floor: wiring.floor });
            }
        };
        let groups = sweep(&family, plan, sink, control)?;
        let (faces, count) = wiring.number_faces();
        escapes.iter_mut().for_each(|escape| escape.floor = faces[escape.floor as usize]);
        let mut marks: Vec<_> = plan.marks.iter().map(|&(stop, curve)| (vertices[stop as usize], curve)).collect();
        marks.sort_unstable();
        marks.dedup();
        let Wiring { edges, half_edges, isolated, .. } = wiring;
        let mut unbounded = vec![false; count];
        unbounded[0] = true;
        let searched = if escapes.is_empty() { &[] } else { &half_edges[..] };
        searched
            .iter()
            .filter(|half| half.origin.split().is_err())
            .for_each(|half| unbounded[half.face as usize] = true);
        let mut result = Self {
            family: family.clone(),
            curve_count: plan.curve_count,
            fingerprints: plan.fingerprints.clone(),
            arcs: Vec::new(),
            runs: Vec::new(),
            points,
            spokes,
            marks,
            islets: Lists::new(count, isolated.iter().map(|&(vertex, face)| (face, vertex))),
            isolated,
            escapes,
            edges,
            half_edges,
            unbounded,
            boundaries: Default::default(),
            index: Default::default(),
        };
        result.collect_tracks(plan, &groups, control)?;
        Ok(result)
    }

    /// Gives each edge a track in place of its group. Tracks that no edge uses are left behind.
    fn collect_tracks(&mut self, plan: &Plan<F>, groups: &Groups<'_>, control: &Control) -> Result<()> {
        // One entry for each of the plan's tracks, then one for each group of several spans.
        let mut known = vec![NONE; plan.arcs.len()];
        for edge in &mut self.edges {
            let (group, single) = (edge.track as usize, plan.spans.get(edge.track as usize));
            let key = single.map_or_else(|| group - plan.spans.len() + plan.arcs.len(), |span| span.track as usize);
            if key >= known.len() {
                known.resize(key + 1, NONE);
            }
            if known[key] == NONE {
                if self.arcs.len().is_multiple_of(64) {
                    control.check()?;
                }
                known[key] = self.arcs.len() as u32;
                // Each of the arcs covers every edge of the group.
                let tracks = || groups.members(edge.track).map(|span| plan.spans[span as usize].track as usize);
                let first = tracks().next().expect("a group has a span");
                let all = || Runs::of(tracks().flat_map(|track| plan.runs[track].iter(&plan.arcs[track])));
                self.arcs.push(plan.arcs[first].clone());
                self.runs.push(if single.is_some() { plan.runs[first].clone() } else { all() });
            }
            edge.track = known[key];
        }
        Ok(())
    }

    /// The boundaries of each face: open chains first, then cycles in the order of their first vertices. They are listed
    /// when they are first asked for.
    pub(super) fn boundaries(&self) -> &Lists {
        self.boundaries.get_or_init(|| {
            let (count, faces) = (self.half_edges.len() as u32, self.unbounded.len());
            let (mut seen, mut firsts) = (vec![false; count as usize], Vec::with_capacity(faces));
            let searched = if self.escapes.is_empty() { 0 } else { count };
            let open = (0..searched).filter(|&at| self.half_edges[at as usize].origin.split().is_err());
            // The lower side of each edge comes before its upper side, as `boundary_kind` expects.
            for first in open.chain((0..count).map(|at| at ^ 1)) {
                if !seen[first as usize] {
                    self.walk(first).for_each(|at| seen[at as usize] = true);
                    firsts.push((self.half_edges[first as usize].face, first));
                }
            }
            Lists::new(faces, firsts.iter().copied())
        })
    }
}
