//! The entries that make up the bulk of a document, written straight from the arrangement.
//!
//! The text is what serde makes of [`EdgeRecord`](crate::io::EdgeRecord) and [`FaceRecord`](crate::io::FaceRecord).
//! Building those records would take longer than the sweep that found them.

use serde::Serialize;

use crate::arrangement::{Arrangement, BoundaryKind, EdgeId, FaceId, Family, VertexId};
use crate::number::Point2;

pub(in crate::io) trait CellText {
    fn write_edge(&self, edge: usize, out: &mut Vec<u8>);
    fn write_face(&self, face: usize, out: &mut Vec<u8>);
    /// The curves at a vertex, ascending, if they are just two and change sides there.
    fn crossing(&self, vertex: usize) -> Option<[usize; 2]>;
}

#[inline(always)]
fn put(out: &mut Vec<u8>, before: &str, value: impl Serialize) {
    out.extend_from_slice(before.as_bytes());
    serde_json::to_writer(out, &value).expect("a number can be written");
}

#[inline(always)]
fn put_list<T>(out: &mut Vec<u8>, before: &str, items: impl Iterator<Item = T>, write: impl Fn(&mut Vec<u8>, T)) {
    out.extend_from_slice(before.as_bytes());
    out.push(b'[');
    for (at, item) in items.enumerate() {
        if at > 0 {
            out.push(b',');
        }
        write(out, item);
    }
    out.push(b']');
}

#[inline(always)]
fn put_indices(out: &mut Vec<u8>, before: &str, indices: impl Iterator<Item = usize>) {
    put_list(out, before, indices, |out, index| put(out, "", index));
}

/// A vertex at which two curves cross with multiplicity 1.
pub(in crate::io) fn write_crossing(position: Point2, [first, second]: [usize; 2], out: &mut Vec<u8>) {
    put(out, r#"{"x":"#, position.x);
    put(out, r#","y":"#, position.y);
    put(out, r#","degree":4,"curves":["#, first);
    put(out, ",", second);
    put(out, r#"],"contacts":[{"curves":["#, first);
    put(out, ",", second);
    out.extend_from_slice(br#"],"multiplicity":1}]}"#);
}

impl<F: Family> CellText for Arrangement<F> {
    fn write_edge(&self, edge: usize, out: &mut Vec<u8>) {
        let (edge, mut last) = (self.edge(EdgeId(edge as u32)), None);
        put(out, r#"{"source":"#, edge.source().map(|vertex| vertex.id().index()));
        put(out, r#","target":"#, edge.target().map(|vertex| vertex.id().index()));
        put(out, r#","left":"#, edge.left().id().index());
        put(out, r#","right":"#, edge.right().id().index());
        let curves = edge.runs().map(|(curve, _)| curve).filter(|&curve| last.replace(curve) != Some(curve));
        put_indices(out, r#","curves":"#, curves);
        out.push(b'}');
    }

    fn write_face(&self, face: usize, out: &mut Vec<u8>) {
        let face = self.face(FaceId(face as u32));
        let boundaries = face.boundaries().map(|boundary| (boundary.kind(), boundary));
        let boundaries: smallvec::SmallVec<[_; 2]> = boundaries.collect();
        let cycles = |kind: BoundaryKind| {
            let matching = boundaries.iter().filter(move |(own, _)| *own == kind);
            matching.map(|(_, boundary)| boundary.half_edges().map(|half| half.id().index()))
        };
        put(out, r#"{"unbounded":"#, face.is_unbounded());
        put_indices(out, r#","outer":"#, cycles(BoundaryKind::Outer).flatten());
        put_list(out, r#","chains":"#, cycles(BoundaryKind::Open), |out, chain| put_indices(out, "", chain));
        put_list(out, r#","holes":"#, cycles(BoundaryKind::Hole), |out, hole| put_indices(out, "", hole));
        put_indices(out, r#","isolated_vertices":"#, face.isolated_vertices().map(|vertex| vertex.id().index()));
        out.push(b'}');
    }

    fn crossing(&self, vertex: usize) -> Option<[usize; 2]> {
        let vertex = self.vertex(VertexId(vertex as u32));
        let (spokes, mut around) = (Some(vertex.outgoing()).filter(|spokes| spokes.len() == 4)?, [0; 4]);
        for (curve, half) in around.iter_mut().zip(spokes) {
            *curve = Some(half.edge().runs()).filter(|runs| runs.len() == 1)?.next()?.0;
        }
        let [a, b, c, d] = around;
        (a == c && b == d && a != b && vertex.curves().len() == 2).then(|| [a.min(b), a.max(b)])
    }
}
