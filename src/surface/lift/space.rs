//! All sections and bands in one row, with the signs of the inputs on each.
//!
//! Signs are evaluated at one point only. A square-free polynomial changes its sign across each sheet and each wall of
//! its own, which gives them on all open cells; and where it is not zero, a cell has the sign of any open cell beside it.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::ground::Ground;
use super::stacks::Lift;
use crate::number::Sign;
use crate::real::{FieldPoly3, Kernel};
use crate::surface::fibre::{Slot, section};
use crate::surface::progress::Meter;
use crate::surface::project::{Pieces, Scope};
use crate::{Control, Result, Stage};

/// What happens to one piece on the way from a cell to the next.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Change {
    Crossed,
    Vanishes,
}

/// The distinct rows of signs, and the changes between them that have been worked out.
#[derive(Default)]
struct Table<'a> {
    /// For each layer and then each wall, the inputs that it divides, with its multiplicity.
    divides: Vec<&'a [(usize, u32)]>,
    rows: Vec<Arc<[Sign]>>,
    known: FxHashMap<Arc<[Sign]>, u32>,
    changes: FxHashMap<(u32, u32, Change), u32>,
}

impl Table<'_> {
    fn row(&mut self, signs: Vec<Sign>) -> u32 {
        *self.known.entry(signs.into()).or_insert_with_key(|signs| {
            self.rows.push(signs.clone());
            self.rows.len() as u32 - 1
        })
    }

    fn changed(&mut self, row: u32, piece: usize, change: Change) -> u32 {
        if let Some(&known) = self.changes.get(&(row, piece as u32, change)) {
            return known;
        }
        let mut signs = self.rows[row as usize].to_vec();
        for &(input, multiplicity) in self.divides[piece] {
            match change {
                Change::Vanishes => signs[input] = Sign::Zero,
                Change::Crossed if multiplicity % 2 == 1 => signs[input] = -signs[input],
                Change::Crossed => {}
            }
        }
        let changed = self.row(signs);
        self.changes.insert((row, piece as u32, change), changed);
        changed
    }
}

/// Cells are numbered stack by stack, from below.
#[derive(Debug)]
pub(crate) struct Space<K: Kernel> {
    pub lift: Lift<K>,
    /// The number of the lowest band over each cell of the plane, and at last the count of all cells.
    first: Vec<usize>,
    /// The distinct rows of signs of the inputs.
    pub rows: Vec<Arc<[Sign]>>,
    /// For each cell.
    pub row_of: Vec<u32>,
}

impl<K: Kernel> Space<K> {
    /// Decomposes space so that each input has one sign on each cell.
    pub fn of(inputs: Vec<FieldPoly3<K::Integer>>, meter: &Meter) -> Result<Self> {
        let pieces = Pieces::new(inputs, &meter.part(Stage::Project, 0..0))?;
        let ground = Ground::project(pieces, Scope::Real, meter)?;
        let control = &meter.part(Stage::Lift, 500..900);
        Self::new(Lift::new(ground, control)?, control)
    }

    pub fn new(lift: Lift<K>, control: &Control) -> Result<Self> {
        let mut first = vec![0];
        lift.columns.iter().for_each(|column| first.push(first[first.len() - 1] + column.stack.top() as usize));
        let mut space = Self { lift, rows: Vec::new(), row_of: Vec::new(), first };
        let pieces = &space.lift.silhouette.pieces;
        let layers = pieces.layers.iter().map(|layer| &layer.divides[..]);
        let divides = layers.chain(pieces.walls.iter().map(|wall| &wall.divides[..])).collect();
        let (mut table, mut row_of) = (Table { divides, ..Table::default() }, vec![0; space.len()]);
        space.sign_open_cells(&mut table, &mut row_of, control)?;
        space.sign_other_cells(&mut table, &mut row_of, control)?;
        (space.rows, space.row_of) = (table.rows, row_of);
        Ok(space)
    }

    pub fn inputs(&self) -> &[FieldPoly3<K::Integer>] {
        &self.lift.silhouette.pieces.inputs
    }

    /// The count of all cells.
    pub fn len(&self) -> usize {
        self.first[self.first.len() - 1]
    }

    /// The number of a slot over a cell of the plane.
    pub fn index(&self, cell: usize, slot: Slot) -> usize {
        self.first[cell] + slot as usize
    }

    /// The cell of the plane and the slot that have this number.
    pub fn place(&self, index: usize) -> (usize, Slot) {
        let cell = self.first.partition_point(|&first| first <= index) - 1;
        (cell, (index - self.first[cell]) as Slot)
    }

    fn sign_open_cells(&self, table: &mut Table<'_>, row_of: &mut [u32], control: &Control) -> Result<()> {
        let (lift, first_wall) = (&self.lift, self.lift.layers.layers.len());
        let Some(start) = lift.plane.faces().next() else { return Ok(()) };
        let sample = lift.sample(lift.number(start.id()), 0, control)?;
        let signs = self.inputs().iter().map(|input| sample.sign_at(input, control)).collect::<Result<_>>()?;
        let (mut pending, mut is_reached) = (vec![(start, 0, table.row(signs))], vec![false; lift.plane.faces().len()]);
        is_reached[start.id().index()] = true;
        while let Some((face, known, row)) = pending.pop() {
            control.check()?;
            let cell = lift.number(face.id());
            let (column, rows) = (&lift.columns[cell], &mut row_of[self.first[cell]..self.first[cell + 1]]);
            let mut layer_of = vec![0; column.stack.sections];
            column.members.iter().for_each(|member| layer_of[member.section as usize] = member.layer as usize);
            rows[known] = row;
            for band in (0..known).step_by(2).rev() {
                rows[band] = table.changed(rows[band + 2], layer_of[band / 2], Change::Crossed);
            }
            for band in (known + 2..rows.len()).step_by(2) {
                rows[band] = table.changed(rows[band - 2], layer_of[band / 2 - 1], Change::Crossed);
            }
            for (index, layer) in layer_of.into_iter().enumerate() {
                rows[2 * index + 1] = table.changed(rows[2 * index], layer, Change::Vanishes);
            }
            // The way to the next face leads through the lowest band over the edge between them.
            for half in face.boundaries().flat_map(|boundary| boundary.half_edges()) {
                if !std::mem::replace(&mut is_reached[half.twin().face().id().index()], true) {
                    let walls = lift.walls(lift.number(half.edge().id())).into_iter();
                    let cross = |row, wall| table.changed(row, first_wall + wall, Change::Crossed);
                    let row = walls.fold(rows[lift.band_beside(half, 0) as usize], cross);
                    pending.push((half.twin().face(), lift.band_beside(half.twin(), 0) as usize, row));
                }
            }
        }
        Ok(())
    }

    fn sign_other_cells(&self, table: &mut Table<'_>, row_of: &mut [u32], control: &Control) -> Result<()> {
        let (lift, first_wall) = (&self.lift, self.lift.layers.layers.len());
        for cell in (0..lift.cells.len() - lift.plane.faces().len()).rev() {
            control.check()?;
            let mut vertical = Vec::from_iter(lift.walls(cell).into_iter().map(|wall| first_wall + wall));
            vertical.extend(lift.line(cell).iter().flat_map(|line| &line.layers));
            for slot in 0..lift.stack(cell).top() {
                let Some((other, band)) = lift.band_around(cell, slot) else { continue };
                let vanish = |row, &piece| table.changed(row, piece, Change::Vanishes);
                row_of[self.index(cell, slot)] = vertical.iter().fold(row_of[self.index(other, band)], vanish);
            }
            for member in &lift.columns[cell].members {
                let row = &mut row_of[self.index(cell, section(member.section as usize))];
                *row = table.changed(*row, member.layer as usize, Change::Vanishes);
            }
        }
        Ok(())
    }

    /// The cells of the closure of the marked ones.
    pub fn closure(&self, marked: &[bool], control: &Control) -> Result<Vec<bool>> {
        let mut closed = marked.to_vec();
        for cell in 0..self.lift.cells.len() {
            control.check()?;
            let stack = self.lift.stack(cell);
            let slots = Vec::from_iter((0..stack.top()).filter(|&slot| marked[self.index(cell, slot)]));
            if slots.is_empty() {
                continue;
            }
            let rims = slots.iter().filter(|&&slot| slot % 2 == 0).flat_map(|&band| [band - 1, band + 1]);
            rims.filter(|&rim| stack.is_finite(rim)).for_each(|rim| closed[self.index(cell, rim)] = true);
            self.lift.links(cell, |link| {
                let limits = slots.iter().flat_map(|&slot| link.closure(slot));
                limits.for_each(|limit| closed[self.index(link.cell, limit)] = true);
            });
        }
        Ok(closed)
    }
}
