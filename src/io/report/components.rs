//! What the components of an arrangement are, for a person.

use std::collections::BTreeMap;

use super::points::Notable;
use super::words::counted;
use crate::arrangement::view::Site;
use crate::arrangement::{Component, ComponentKind};
use crate::io::Export;

/// The most components that a report lists.
const LISTED: usize = 30;

/// A component with what a report says of it.
pub(super) struct Part {
    component: Component,
    curves: Vec<usize>,
    names: [&'static str; 2],
    /// The components around it.
    depth: usize,
}

impl Export<'_> {
    pub(super) fn parts(&self, notable: &[Notable]) -> Vec<Part> {
        let mut has_corner = vec![false; self.summary.vertices];
        notable.iter().for_each(|point| has_corner[point.vertex] = true);
        let mut parts: Vec<Part> = Vec::new();
        for component in self.cells.components() {
            let on_edges = component.edges.iter().flat_map(|edge| self.cells.edge(edge.index()).curves);
            let on_first = component.vertices.iter().take(1).flat_map(|vertex| self.cells.vertex(vertex.index()).1);
            let mut curves = Vec::from_iter(on_edges.chain(on_first));
            curves.sort_unstable();
            curves.dedup();
            let is_smooth = !component.vertices.iter().any(|vertex| has_corner[vertex.index()]);
            let names = match component.kind {
                ComponentKind::Loop if is_smooth => ["oval", "ovals"],
                ComponentKind::Loop => ["closed loop", "closed loops"],
                ComponentKind::Branch => ["unbounded branch", "unbounded branches"],
                ComponentKind::Ray => ["half-branch", "half-branches"],
                ComponentKind::Arc => ["arc", "arcs"],
                ComponentKind::Network if component.ends_at_infinity == 0 => ["bounded network", "bounded networks"],
                ComponentKind::Network => ["unbounded network", "unbounded networks"],
                ComponentKind::Point => ["point", "points"],
            };
            let depth = component.parent.map_or(0, |parent| parts[parent].depth + 1);
            parts.push(Part { component, curves, names, depth });
        }
        parts
    }

    /// The components to list, each with a point of it. One alone needs no list.
    pub(super) fn part_rows(&self, parts: &[Part]) -> Vec<(Site, String)> {
        let row = |(index, Part { component, curves, names, .. }): (usize, &Part)| {
            let mut text = format!("component {index}: {} of {}", names[0], self.labels(curves));
            text.extend(component.parent.map(|parent| format!(", inside component {parent}")));
            let vertex = component.vertices.first().map(|vertex| Site::Vertex(vertex.index()));
            (vertex.unwrap_or_else(|| Site::Edge(component.edges[0].index())), text)
        };
        parts.iter().enumerate().take(if parts.len() > 1 { LISTED } else { 0 }).map(row).collect()
    }
}

/// The line that counts each kind of component, and tells how they nest.
pub(super) fn overview(parts: &[Part]) -> String {
    let mut counts = BTreeMap::<_, [usize; 2]>::new();
    for Part { component, names, .. } in parts {
        let [count, ends] = counts.entry((component.kind, *names)).or_default();
        (*count, *ends) = (*count + 1, *ends + component.ends_at_infinity);
    }
    let phrase = |(&(kind, names), &[count, ends]): (&(ComponentKind, [&str; 2]), &[usize; 2])| match kind {
        ComponentKind::Network if ends > 0 => {
            format!("{} with {} at infinity", counted(count, names), counted(ends, ["end", "ends"]))
        }
        _ => counted(count, names),
    };
    let inner = parts.iter().filter(|part| part.depth > 0).count();
    let can_enclose = |part: &Part| matches!(part.component.kind, ComponentKind::Loop | ComponentKind::Network);
    let bounded = parts.iter().filter(|part| part.component.ends_at_infinity == 0).count();
    let nesting = match parts.iter().map(|part| part.depth).max() {
        None => return "no real point\n".into(),
        Some(0) if bounded > 1 && parts.iter().any(can_enclose) => "; none inside another".into(),
        Some(0) => String::new(),
        Some(depth) => format!("; {inner} inside another, nested {} deep", depth + 1),
    };
    format!("components: {}{nesting}\n", Vec::from_iter(counts.iter().map(phrase)).join(", "))
}
