//! The singular set of a surface, as a graph.

use rayon::prelude::*;

use super::Surface;
use super::gradient::is_singular;
use crate::arrangement::Partition;
use crate::real::{DefaultKernel, Kernel};
use crate::surface::fibre::{Slot, SpacePoint, sections};
use crate::surface::lift::Lift;
use crate::{Control, Result};

/// The real points of a surface at which the gradient of its square-free polynomial vanishes. But for the samples of
/// the curves, nothing here depends on the choice of axes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Singularities<K: Kernel = DefaultKernel> {
    /// 0 or 1; `None` if the surface is smooth.
    pub dimension: Option<usize>,
    /// The isolated points, and those where the curves branch, by ascending x, y and z.
    pub points: Vec<SpacePoint<K>>,
    /// A point on each curve that is left when the `points` are taken out.
    pub curves: Vec<SpacePoint<K>>,
}

/// A cell of the plane, and a slot over it.
type Place = (usize, Slot);

/// The singular ones among some places, which keep their order.
fn singular<K: Kernel>(lift: &Lift<K>, places: Vec<Place>, control: &Control) -> Result<Vec<Place>> {
    let test = |(cell, slot): Place| {
        control.check()?;
        Ok(is_singular(lift, cell, slot, control)?.then_some((cell, slot)))
    };
    places.into_par_iter().filter_map(|place| test(place).transpose()).collect()
}

impl<K: Kernel> Surface<K> {
    /// Its singular set.
    ///
    /// ```
    /// use zeroset::{Control, surface::Surface};
    ///
    /// let control = Control::new();
    /// let planes: Surface = Surface::new(&"xyz".parse()?, &control)?;
    /// let axes = planes.singularities(&control)?;
    /// assert_eq!((axes.dimension, axes.points.len(), axes.curves.len()), (Some(1), 1, 6));
    /// # Ok::<(), zeroset::Error>(())
    /// ```
    #[inline(never)]
    pub fn singularities(&self, control: &Control) -> Result<Singularities<K>> {
        // Before cells are merged, each is singular everywhere or nowhere: the surface is equisingular along an edge, a
        // wall is singular only over vertices, and a vertical line is cut wherever that may change.
        let (lift, mut nodes, mut arcs) = (&*self.lift, Vec::new(), Vec::new());
        for vertex in 0..lift.plane.vertices().len() {
            for slot in lift.stack(vertex).slots() {
                if slot % 2 == 1 { &mut nodes } else { &mut arcs }.push((vertex, slot));
            }
        }
        for edge in lift.plane.edges().filter(|&edge| lift.is_on_contour(edge)) {
            let cell = lift.number(edge.id());
            arcs.extend(sections(lift.stack(cell).sections).into_iter().map(|slot| (cell, slot)));
        }
        let arcs = singular(lift, arcs, control)?;

        let mut arcs_at = vec![Vec::new(); nodes.len()];
        for (arc, &(cell, slot)) in arcs.iter().enumerate() {
            let mut tips = if slot % 2 == 0 { vec![(cell, slot - 1), (cell, slot + 1)] } else { Vec::new() };
            lift.links(cell, |link| tips.extend(link.closure(slot).map(|limit| (link.cell, limit))));
            for node in tips.iter().filter_map(|tip| nodes.binary_search(tip).ok()) {
                arcs_at[node].push(arc as u32);
            }
        }
        // The singular set is closed, so only a point that no arc reaches needs a test.
        let (mut curves, mut points, mut alone) = (Partition::new(arcs.len()), Vec::new(), Vec::new());
        for (node, arcs) in nodes.into_iter().zip(arcs_at) {
            match arcs[..] {
                [] => alone.push(node),
                [first, second] => drop(curves.unite(first, second)),
                _ => points.push(node),
            }
        }
        points.extend(singular(lift, alone, control)?);
        points.sort_unstable();

        let sample = |&(cell, slot): &Place| lift.sample(cell, slot, control);
        let firsts = arcs.iter().zip(0..).filter(|&(_, arc)| curves.find(arc) == arc);
        Ok(Singularities {
            dimension: if arcs.is_empty() { points.first().map(|_| 0) } else { Some(1) },
            points: points.iter().map(sample).collect::<Result<_>>()?,
            curves: firsts.map(|(place, _)| sample(place)).collect::<Result<_>>()?,
        })
    }
}
