//! The cells into which several surfaces cut space.

mod cell;

use std::sync::Arc;

pub use cell::SpaceCell;

use super::fibre::{Slot, SpacePoint, sections};
use super::lift::{Base, Half, Lift, Space, merge_bases};
use super::progress::Meter;
use crate::arrangement::Cell;
use crate::real::{DefaultKernel, FieldPoly3, Kernel};
use crate::{Control, Result, Stage};

/// Space, cut into connected cells of dimension 0 to 3 on each of which every one of some polynomials has one sign.
///
/// The boundary of each cell is a union of other cells. Each is the graph of a root in z over a cell of the plane, or all
/// that lies between two such graphs; so several cells may make up one connected region of the same signs. A
/// [`Set`](crate::set::Set) joins them.
///
/// Any polynomials will do: they may share factors, touch along curves, hold vertical lines and walls, or be zero.
///
/// ```
/// use zeroset::{Control, number::Sign, surface::{SpacePoint, SurfaceArrangement}};
///
/// let control = Control::new();
/// let surfaces = ["x^2 + y^2 + z^2 - 4".parse()?, "z - 1".parse()?];
/// let space: SurfaceArrangement = SurfaceArrangement::new(&surfaces, &control)?;
/// let cap = space.locate(&SpacePoint::new(0.0, 0.0, 1.5)?, &control)?;
/// assert_eq!((cap.dimension(), cap.signs()), (3, &[Sign::Negative, Sign::Positive][..]));
/// // A disc, a dome, and the circle between them.
/// assert_eq!(cap.boundary().len(), 3);
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SurfaceArrangement<K: Kernel = DefaultKernel> {
    space: Arc<Space<K>>,
    bases: Vec<Base>,
    /// For each cell of the plane.
    base_of: Vec<usize>,
    /// The index of the lowest cell over each base, and at last the count of all.
    first: Vec<usize>,
}

/// Whether the stack over a half-edge goes straight on over its origin, `vertex`, with the same surfaces.
fn goes_straight<K: Kernel>(lift: &Lift<K>, half: Half<'_, K>, vertex: usize) -> bool {
    let edge = lift.number(half.edge().id());
    let stays = |slot: Slot| lift.end(half, vertex, slot) == slot;
    lift.columns[edge].members == lift.columns[vertex].members
        && lift.walls(edge) == lift.walls(vertex)
        && sections(lift.stack(edge).sections).into_iter().all(stays)
}

impl<K: Kernel> SurfaceArrangement<K> {
    /// Arranges the zero sets of these polynomials, which are [`RealPoly3`](crate::real::RealPoly3)s by default. Its progress is one count that only grows.
    #[inline(never)]
    pub fn new(polynomials: &[FieldPoly3<K::Integer>], control: &Control) -> Result<Self> {
        let meter = Meter::new(control);
        let space = Space::<K>::of(polynomials.to_vec(), &meter)?;
        let lift = &space.lift;
        let is_kept = |(number, &cell): (usize, &Cell)| match cell {
            _ if lift.contours(number).is_empty() => false,
            Cell::Vertex(vertex) if lift.line(number).is_none() => {
                let firm = lift.firm(vertex);
                firm.len() != 2 || !firm.into_iter().all(|half| goes_straight(lift, half, number))
            }
            _ => true,
        };
        let (bases, base_of) = merge_bases(lift, &Vec::from_iter(lift.cells.iter().enumerate().map(is_kept)));
        let mut first = vec![0];
        bases.iter().for_each(|base| first.push(first[first.len() - 1] + lift.stack(base.main).top() as usize));
        meter.finish(Stage::Lift);
        Ok(Self { space: Arc::new(space), bases, base_of, first })
    }

    /// The polynomials, in the order of the [signs](SpaceCell::signs).
    pub fn polynomials(&self) -> &[FieldPoly3<K::Integer>] {
        self.space.inputs()
    }

    /// Its cells: those over each cell of the plane in turn, from below.
    pub fn cells(&self) -> impl ExactSizeIterator<Item = SpaceCell<'_, K>> + DoubleEndedIterator + Clone {
        (0..self.first[self.bases.len()]).map(|index| SpaceCell { arrangement: self, index })
    }

    /// The cell of this [index](SpaceCell::index), if there is one.
    pub fn cell(&self, index: usize) -> Option<SpaceCell<'_, K>> {
        (index < self.first[self.bases.len()]).then_some(SpaceCell { arrangement: self, index })
    }

    /// The cell that holds a point.
    #[inline(never)]
    pub fn locate(&self, point: &SpacePoint<K>, control: &Control) -> Result<SpaceCell<'_, K>> {
        let (cell, slot) = self.space.lift.locate(point, control)?;
        Ok(SpaceCell { arrangement: self, index: self.index(cell, slot) })
    }

    /// The cell that holds a slot over a cell of the plane.
    fn index(&self, cell: usize, slot: Slot) -> usize {
        self.first[self.base_of[cell]] + slot as usize
    }
}
