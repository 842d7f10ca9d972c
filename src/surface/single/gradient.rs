//! Whether a surface is singular on a cell.

use crate::arrangement::{Cell, Partition};
use crate::number::Sign;
use crate::real::Kernel;
use crate::surface::fibre::{Slot, sections};
use crate::surface::lift::{Half, Lift};
use crate::{Control, Result};

/// The number of sheets of the face of a half-edge that end in a section over it.
fn sheets_at<K: Kernel>(lift: &Lift<K>, half: Half<'_, K>, slot: Slot) -> usize {
    let sheets = sections(lift.stack(lift.number(half.face().id())).sections);
    sheets.into_iter().filter(|&sheet| lift.side(half, sheet) == slot).count()
}

/// Whether the sheets around a section that lies on no vertical cell fail to make a disc, as they would at a smooth
/// point. That shows most singular points without any algebra.
fn is_pinched<K: Kernel>(lift: &Lift<K>, cell: usize, slot: Slot) -> bool {
    let is_plain = |half: Half<'_, K>, slot| sheets_at(lift, half, slot) + sheets_at(lift, half.twin(), slot) == 2;
    let vertex = match lift.cells[cell] {
        Cell::Vertex(vertex) => lift.plane.vertex(vertex),
        Cell::Edge(edge) => return !is_plain(lift.plane.edge(edge).forward(), slot),
        Cell::Face(_) => return false,
    };
    if let Some(limits) = lift.alone.get(&cell) {
        return limits.iter().filter(|&&limit| limit == slot).count() != 1;
    }
    // The curves that end in the point, and the sheets between them, must make one cycle.
    let mut spokes = Vec::new();
    for half in vertex.outgoing() {
        let curves = sections(lift.stack(lift.number(half.edge().id())).sections);
        for curve in curves.into_iter().filter(|&curve| lift.end(half, cell, curve) == slot) {
            if !is_plain(half, curve) {
                return true;
            }
            spokes.push((half.edge().id(), curve));
        }
    }
    let mut cycles = Partition::new(spokes.len());
    for (before, after) in vertex.outgoing().filter_map(|half| Some((half.twin(), half.twin().next()?))) {
        for sheet in sections(lift.stack(lift.number(before.face().id())).sections) {
            let spoke =
                |half: Half<'_, K>| spokes.iter().position(|&it| it == (half.edge().id(), lift.side(half, sheet)));
            if let (Some(first), Some(second)) = (spoke(before), spoke(after)) {
                cycles.unite(first as u32, second as u32);
            }
        }
    }
    cycles.into_numbers().1 != 1
}

/// Whether the gradient of the square-free polynomial of a surface vanishes at the sample of one of its slots.
pub(super) fn is_singular<K: Kernel>(lift: &Lift<K>, cell: usize, slot: Slot, control: &Control) -> Result<bool> {
    let (pieces, walls) = (&lift.silhouette.pieces, lift.walls(cell));
    let upright = lift.line(cell).map_or(&[][..], |line| &line.layers);
    let members = Vec::from_iter(lift.columns[cell].members_at(slot));
    let layer = match (&walls[..], upright, &members[..]) {
        ([_], [], []) if lift.dimension(cell) == 1 => return Ok(false),
        (&[wall], [], []) => {
            let (wall, base) = (&pieces.walls[wall].polynomial, &lift.over(cell, control)?.base);
            return Ok(base.sign_at(&wall.derivative_x(), control)? == Sign::Zero
                && base.sign_at(&wall.derivative(), control)? == Sign::Zero);
        }
        ([], &[layer], []) => layer,
        ([], [], [member]) => {
            // At a simple root f_z is not zero.
            let layer = member.layer as usize;
            if lift.layers.layers[layer].degrees(lift, lift.cells[cell]).gcd == 0 {
                return Ok(false);
            }
            if !lift.stack(cell).is_vertical && is_pinched(lift, cell, slot) {
                return Ok(true);
            }
            if lift.layers.roots(lift.over(cell, control)?, layer).multiplicity(member.index as usize, control)? == 1 {
                return Ok(false);
            }
            layer
        }
        // A product is singular where two of its factors vanish.
        _ => return Ok(true),
    };
    let gradient = [0, 1].map(|axis| pieces.equation(layer).exact.partial(axis));
    lift.sample(cell, slot, control)?.is_zero_of_all(&gradient, control)
}
