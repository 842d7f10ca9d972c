//! A choice of cells, and its connected components.
//!
//! The boundary of a cell is a union of cells. So two cells are connected with each other exactly if one lies in the
//! closure of the other, and the components are the classes that this relation generates.

use std::sync::Arc;

use crate::arrangement::{Cell, Partition};
use crate::real::Kernel;
use crate::surface::lift::Space;
use crate::{Control, Result};

/// The facts about a connected component.
#[derive(Clone, Copy, Debug)]
pub(super) struct Part {
    pub dimension: usize,
    pub euler_characteristic: i64,
    pub is_bounded: bool,
    /// Its first cell of the full dimension.
    pub sample: usize,
    /// Its first and its last cell: on the line, from the left.
    pub ends: [usize; 2],
}

impl Part {
    /// A single point, which is this cell.
    pub fn point(cell: usize) -> Self {
        Self { dimension: 0, euler_characteristic: 1, is_bounded: true, sample: cell, ends: [cell; 2] }
    }
}

/// A set as a union of cells. In fewer than three variables, each cell stands for its shadow on the line or the plane.
#[derive(Debug)]
pub(crate) struct Region<K: Kernel> {
    pub space: Arc<Space<K>>,
    /// For each cell of the set.
    pub component_of: Vec<Option<u32>>,
    pub is_closed: bool,
    /// The number of components of the complement.
    pub outside: usize,
}

/// How the cells of a set, and those of its complement, hang together.
struct Contacts {
    classes: Partition,
    /// For each cell, whether it runs to z = ±∞.
    escapes: Vec<bool>,
    is_closed: bool,
}

fn contacts<K: Kernel>(space: &Space<K>, is_in: &[bool], control: &Control) -> Result<Contacts> {
    let (mut classes, mut escapes, mut is_closed) = (Partition::new(space.len()), vec![false; space.len()], true);
    let mut touch = |index: usize, limit: usize| {
        if is_in[index] == is_in[limit] {
            classes.unite(index as u32, limit as u32);
        } else if is_in[index] {
            is_closed = false;
        }
    };
    for cell in 0..space.lift.cells.len() {
        control.check()?;
        let (first, top) = (space.index(cell, 0), space.lift.stack(cell).top());
        for section in (first + 1..space.index(cell, top)).step_by(2) {
            touch(section - 1, section);
            touch(section + 1, section);
        }
        (escapes[first], escapes[space.index(cell, top - 1)]) = (true, true);
        space.lift.links(cell, |link| {
            for (slot, index) in (0..top).zip(first..) {
                escapes[index] |= link.escapes(slot);
                link.closure(slot).for_each(|limit| touch(index, space.index(link.cell, limit)));
            }
        });
    }
    Ok(Contacts { classes, escapes, is_closed })
}

/// The cells of the plane from the left, if all its curves are vertical lines.
fn from_the_left<K: Kernel>(space: &Space<K>) -> Vec<usize> {
    let plane = &space.lift.plane;
    let leftmost = plane.edges().next().map(|edge| edge.left()).or(plane.faces().next());
    let others = plane.edges().flat_map(|edge| [Cell::from(edge.id()), edge.right().id().into()]);
    leftmost.map(|face| face.id().into()).into_iter().chain(others).map(|cell| space.lift.number(cell)).collect()
}

impl<K: Kernel> Region<K> {
    /// The region of the cells for which `is_in` says so, and its components.
    pub(super) fn new(
        space: Arc<Space<K>>,
        is_in: &[bool],
        variables: usize,
        control: &Control,
    ) -> Result<(Self, Vec<Part>)> {
        let Contacts { classes, escapes, is_closed } = contacts(&space, is_in, control)?;
        let (class_of, classes) = classes.into_numbers();
        let (lift, spare) = (&space.lift, 3 - variables);
        let order = if variables == 1 { from_the_left(&space) } else { Vec::from_iter(0..lift.cells.len()) };
        let (mut parts, mut part_of) = (Vec::<Part>::new(), vec![None; classes]);
        let mut component_of = vec![None; space.len()];
        for (position, &cell) in order.iter().enumerate() {
            let (euler, is_on_line) = (lift.euler_characteristic(cell), variables == 1);
            let is_bounded =
                if is_on_line { position > 0 && position + 1 < order.len() } else { lift.is_bounded(cell) };
            for (slot, index) in (0..lift.stack(cell).top()).zip(space.index(cell, 0)..).filter(|it| is_in[it.1]) {
                let is_band = usize::from(slot % 2 == 0);
                let component = *part_of[class_of[index] as usize].get_or_insert(parts.len() as u32);
                if component as usize == parts.len() {
                    parts.push(Part { euler_characteristic: 0, ..Part::point(index) });
                }
                let (part, dimension) = (&mut parts[component as usize], lift.dimension(cell) + is_band - spare);
                if dimension > part.dimension {
                    (part.dimension, part.sample) = (dimension, index);
                }
                // Each factor that is an open interval turns the sign.
                part.euler_characteristic += if (is_band + spare) % 2 == 1 { -euler } else { euler };
                part.is_bounded &= is_bounded && (spare > 0 || !escapes[index]);
                part.ends[1] = index;
                component_of[index] = Some(component);
            }
        }
        Ok((Self { space, component_of, is_closed, outside: classes - parts.len() }, parts))
    }

    /// For each cell, whether it belongs to the set.
    pub fn is_in(&self) -> Vec<bool> {
        self.component_of.iter().map(Option::is_some).collect()
    }
}
