//! The outline of the area where a formula holds, from one sweep and without an [`Arrangement`](super::Arrangement).

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::dcel::{HalfEdgeRecord, Node};
use super::ids::NONE;
use super::sweep::{Event, Plan, sweep_alone};
use super::tables::Partition;
use super::wiring::Wiring;
use super::{Direction, End, Family, Formula};
use crate::{Control, Result};

/// An edge of the outline, taken with the area on its left.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    /// The vertex that it leaves: a stop, or after those one of the crossings.
    pub vertex: u32,
    /// One of the spans along it.
    pub span: u32,
    pub is_forward: bool,
    /// Whether the outline passes its vertex more than once.
    pub is_junction: bool,
}

/// The outline of an area, as cycles that pass no vertex twice.
pub(crate) struct Cycles<P> {
    pub steps: Vec<Step>,
    /// The steps of each cycle, and whether it is a hole. The outer cycle of each component of the interior is followed
    /// by its holes.
    pub cycles: Vec<(Range<usize>, bool)>,
    /// The vertices of the sweep that are no stops, on the outline or not.
    pub crossings: Vec<P>,
}

/// An edge of the outline before it has found its cycle.
#[derive(Clone, Copy)]
struct Link {
    half_edge: u32,
    /// The link that follows it, or `NONE` once it is in a cycle.
    next: u32,
    vertex: u32,
}

/// The half-edges that have the area on their left alone, in the order of their edges. Faces that are parted by any
/// other edge are united in `components`.
fn links(half_edges: &[HalfEdgeRecord], inside: &[bool], components: &mut Partition) -> Vec<Link> {
    let (mut links, mut numbers) = (Vec::with_capacity(half_edges.len() / 2), vec![NONE; half_edges.len() / 2]);
    for (edge, twins) in half_edges.chunks_exact(2).enumerate() {
        match [inside[twins[0].face as usize], inside[twins[1].face as usize]] {
            [true, true] => _ = components.unite(twins[0].face, twins[1].face),
            [false, false] => {}
            [_, is_backward] => {
                let HalfEdgeRecord { origin, next, .. } = twins[usize::from(is_backward)];
                let vertex = origin.split().expect("closed paths have no end at infinity");
                numbers[edge] = links.len() as u32;
                links.push(Link { half_edge: 2 * edge as u32 + u32::from(is_backward), next, vertex });
            }
        }
    }
    for link in &mut links {
        // Turn around the vertex, through the area, to the next edge of the outline.
        while numbers[link.next as usize / 2] == NONE {
            link.next = half_edges[link.next as usize ^ 1].next;
        }
        link.next = numbers[link.next as usize / 2];
    }
    links
}

/// Follows the links, and cuts off a cycle whenever they return to a vertex. Gives the links in their new order, and
/// the range of each cycle with its first link.
fn follow(links: &mut [Link], passes: &[u8]) -> (Vec<u32>, Vec<(Range<usize>, u32)>) {
    let (mut order, mut cycles) = (Vec::with_capacity(links.len()), Vec::new());
    let (mut path, mut junctions) = (Vec::<u32>::new(), FxHashMap::default());
    for first in 0..links.len() as u32 {
        let mut at = first;
        while links[at as usize].next != NONE {
            let Link { next, vertex, .. } = links[at as usize];
            if passes[vertex as usize] > 1 {
                junctions.insert(vertex, path.len());
            }
            path.push(at);
            (links[at as usize].next, at) = (NONE, next);
            let vertex = links[at as usize].vertex;
            let earlier = if passes[vertex as usize] > 1 { junctions.get(&vertex).copied() } else { None };
            if let Some(start) = earlier.or((at == first).then_some(0)) {
                if !junctions.is_empty() {
                    path[start..].iter().for_each(|&link| _ = junctions.remove(&links[link as usize].vertex));
                }
                let least = path[start..].iter().copied().min().expect("a cycle has a link");
                cycles.push((order.len()..order.len() + path.len() - start, least));
                order.extend(path.drain(start..));
            }
        }
    }
    (order, cycles)
}

/// The outline of the area where a formula holds.
///
/// The spans of the plan make closed paths, and `runs` gives the figures that run along each. Where several spans lie
/// along a step, it names one of the same `piece` as the step before if it can, and else one of the least.
pub(crate) fn fill<F: Family, Runs: Iterator<Item = (u32, Direction)>>(
    family: &F,
    plan: &Plan<F>,
    formula: &Formula,
    runs: impl Fn(u32) -> Runs,
    piece: impl Fn(u32) -> u32,
    control: &Control,
) -> Result<Cycles<F::Point>> {
    let (mut wiring, mut crossings) = (Wiring::with_capacity(plan.spans.len()), Vec::new());
    let sink = |Event { place, stop, below, incoming, outgoing, .. }: Event<'_, F::Point>| {
        let vertex = stop.map_or(plan.stops.len() + crossings.len(), |stop| stop as usize);
        if stop.is_none() {
            crossings.extend(place.finite());
        }
        wiring.event(End::Point(()), Node::at_vertex(vertex), below, incoming, outgoing);
    };
    let groups = sweep_alone(family, plan, sink, control)?;
    let (_, faces) = wiring.number_faces();
    let Wiring { edges, half_edges, .. } = wiring;
    let spans = |edge: u32| groups.members(edges[edge as usize].track);
    let inside = formula.select(&half_edges, faces, |edge| spans(edge).flat_map(&runs), control)?;

    let mut components = Partition::new(faces);
    let mut links = links(&half_edges, &inside, &mut components);
    let mut passes = vec![0_u8; plan.stops.len() + crossings.len()];
    links.iter().for_each(|link| passes[link.vertex as usize] = passes[link.vertex as usize].saturating_add(1));
    control.check()?;
    let (order, cycles) = follow(&mut links, &passes);

    let step = |&link: &u32| {
        let Link { half_edge, vertex, .. } = links[link as usize];
        let (span, is_junction) = (edges[half_edge as usize / 2].track, passes[vertex as usize] > 1);
        Step { vertex, span, is_forward: half_edge % 2 == 0, is_junction }
    };
    let mut steps: Vec<_> = order.iter().map(step).collect();
    let mut last = NONE;
    for step in &mut steps {
        if step.span as usize >= plan.spans.len() {
            let last = if last == NONE { NONE } else { piece(last) };
            let best = groups.members(step.span).min_by_key(|&span| (piece(span) != last, piece(span)));
            step.span = best.expect("a group has a span");
        }
        last = step.span;
    }
    // The first edge of a component is on its outer cycle.
    let mut component = |link: u32| components.find(half_edges[links[link as usize].half_edge as usize].face);
    let mut keyed: Vec<_> = cycles.into_iter().map(|(range, least)| (component(least), least, range)).collect();
    keyed.sort_unstable_by_key(|&(component, least, _)| (component, least));
    let is_hole = |at: usize| at > 0 && keyed[at - 1].0 == keyed[at].0;
    let cycles = keyed.iter().enumerate().map(|(at, (_, _, range))| (range.clone(), is_hole(at))).collect();
    Ok(Cycles { steps, cycles, crossings })
}
