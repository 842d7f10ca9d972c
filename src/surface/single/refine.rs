//! Cutting the cells of the plane until all are simply connected (section 3).

use crate::arrangement::{HalfEdge, Partition, Vertex, VertexId};
use crate::family::{Algebraic, Curve};
use crate::number::Sign;
use crate::polynomial::Poly;
use crate::real::{AlgebraicReal, Kernel};
use crate::surface::lift::{Ground, Lift};
use crate::{Control, Result};

/// The first vertex, by x and then y, of each bounded connected component of the contours.
fn tips<K: Kernel>(lift: &Lift<K>) -> Vec<Vertex<'_, Algebraic<K>>> {
    // Node 0 is infinity. A class is named by its least member, and vertices are numbered in the order of the sweep.
    let node = |vertex: Option<Vertex<'_, Algebraic<K>>>| vertex.map_or(0, |vertex| vertex.id().0 + 1);
    let mut partition = Partition::new(lift.plane.vertices().len() + 1);
    for edge in lift.plane.edges().filter(|&edge| lift.is_on_contour(edge)) {
        partition.unite(node(edge.source()), node(edge.target()));
    }
    let mut is_first = |vertex| partition.find(node(Some(vertex))) == node(Some(vertex));
    lift.plane.vertices().filter(|&vertex| is_on_contour(lift, vertex) && is_first(vertex)).collect()
}

fn is_on_contour<K: Kernel>(lift: &Lift<K>, vertex: Vertex<'_, Algebraic<K>>) -> bool {
    !lift.silhouette.among(vertex.curves()).is_empty()
}

/// Vertical lines through these vertices, and through the conjugates of their x.
pub(in crate::surface) fn verticals<'a, K: Kernel>(
    vertices: impl IntoIterator<Item = Vertex<'a, Algebraic<K>>>,
    control: &Control,
) -> Result<Vec<Curve<K::Integer>>> {
    let mut polynomials = std::collections::BTreeSet::new();
    for vertex in vertices {
        polynomials.insert(vertex.point().x().real(control)?.polynomial().clone());
    }
    polynomials.into_iter().map(|polynomial| Curve::polynomial(Poly::constant(polynomial))).collect()
}

fn is_singular<K: Kernel>(lift: &Lift<K>, vertex: Vertex<'_, Algebraic<K>>, control: &Control) -> Result<bool> {
    let contours = lift.silhouette.among(vertex.curves());
    let [contour] = contours[..] else { return Ok(contours.len() > 1) };
    Ok(vertex.point().sign_at(&contour.gradient[0].exact, control)? == Sign::Zero
        && vertex.point().sign_at(&contour.gradient[1].exact, control)? == Sign::Zero)
}

/// The lift with a vertical line through the tip of each bounded component.
pub(super) fn finer<K: Kernel>(coarse: &Lift<K>, control: &Control) -> Result<Lift<K>> {
    let mut plane = coarse.plane.clone();
    plane.insert(&verticals(tips(coarse), control)?, control)?;
    Lift::new(
        Ground::new(coarse.silhouette.clone(), coarse.lines.values().cloned().collect(), plane, control)?,
        control,
    )
}

/// Which vertices and edges of a [`finer`] lift to keep, beside those that `is_kept` names.
///
/// A ray runs down from the tip of each bounded component, to infinity or to a component that starts earlier. That
/// leaves no bounded component and closes no cycle. The singular points of the contours become vertices too.
pub(super) fn simple<K: Kernel>(lift: &Lift<K>, mut is_kept: Vec<bool>, control: &Control) -> Result<Vec<bool>> {
    for vertex in lift.plane.vertices() {
        is_kept[vertex.id().index()] = is_kept[vertex.id().index()] || is_singular(lift, vertex, control)?;
    }
    let is_down = |half: &HalfEdge<'_, Algebraic<K>>| half.edge().arc().branch().is_none() && !half.is_forward();
    for tip in tips(lift) {
        let mut ends: Vec<VertexId> = vec![tip.id()];
        let mut way = tip.outgoing().find(is_down);
        while let Some(half) = way.take() {
            is_kept[lift.number(half.edge().id())] = true;
            match half.twin().origin() {
                Some(vertex) if is_on_contour(lift, vertex) => ends.push(vertex.id()),
                vertex => way = vertex.and_then(|vertex| vertex.outgoing().find(is_down)),
            }
        }
        ends.into_iter().for_each(|vertex| is_kept[vertex.index()] = true);
    }
    Ok(is_kept)
}
