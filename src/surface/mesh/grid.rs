//! The fine arrangement of a mesh, and what lies over each of its cells.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::model::Extent;
use crate::analysis::{Abscissa, Point};
use crate::arrangement::{Cell, Face, Geometry, Vertex};
use crate::family::{Algebraic, Curve};
use crate::number::{IntoRational, Point2, Rational};
use crate::polynomial::Poly;
use crate::real::{FieldPoly2, Kernel};
use crate::surface::fibre::{Slot, section, sections};
use crate::surface::lift::{Ground, Lift, Over};
use crate::surface::single::verticals;
use crate::{Control, Result, Stage};

/// The lift of the fine arrangement.
pub(crate) fn subdivide<K: Kernel>(
    coarse: &Lift<K>,
    extent: &Extent<K::Integer>,
    steps: u32,
    control: &Control,
) -> Result<Lift<K>> {
    let marks = |axis: usize| -> Result<Vec<Rational<K::Integer>>> {
        let [lo, hi] = &extent[axis];
        (0..=steps).map(|step| Ok(lo + &(&(hi - lo) * &Rational::ratio(step.into(), steps.into())?))).collect()
    };
    let (mut lines, mut plane) = (Vec::from_iter(coarse.lines.values().cloned()), coarse.plane.clone());
    let mut curves: Vec<_> = marks(0)?.iter().map(|x| Poly::constant(Poly::with_root(x))).collect();
    curves.extend(marks(1)?.iter().map(|y| Poly::constant(Poly::with_root(y)).transposed()));
    let mut curves = Vec::from_iter(curves.into_iter().map(FieldPoly2::from));
    for z in marks(2)? {
        lines.iter_mut().try_for_each(|line| line.add_level(&z, control))?;
        for layer in &coarse.silhouette.pieces.layers {
            curves.push(layer.polynomial.level(&z, control)?);
        }
    }
    plane.insert(&curves.into_iter().map(Curve::from_polynomial).collect::<Result<Vec<_>>>()?, control)?;
    let goes = |vertex: Vertex<'_, Algebraic<K>>, forward: bool| {
        vertex.outgoing().any(|half| half.edge().arc().branch().is_some() && half.is_forward() == forward)
    };
    let mut turns = Vec::new();
    for vertex in plane.vertices().filter(|&vertex| !goes(vertex, true) || !goes(vertex, false)) {
        turns.extend(is_within(vertex.point(), extent, control)?.then_some(vertex));
    }
    plane.insert(&verticals(turns, control)?, control)?;
    Lift::new(Ground::new(coarse.silhouette.clone(), lines, plane, control)?, control)
}

/// Whether a point lies under the box.
fn is_within<K: Kernel>(point: &Point<K>, [across, up, _]: &Extent<K::Integer>, control: &Control) -> Result<bool> {
    let [left, right] = across.clone().map(|x| point.x().compare(&Abscissa::from_rational(x), control));
    Ok(left?.is_ge()
        && right?.is_le()
        && point.compare_y(&up[0], control)?.is_ge()
        && point.compare_y(&up[1], control)?.is_le())
}

/// What the mesh has over a cell of the plane.
pub(super) struct Column {
    pub at: Point2,
    /// Of the sections.
    pub heights: Vec<f64>,
    /// Of the bands, if they are segments of a vertical line with a level in each.
    pub levels: Vec<f64>,
    /// If this is a face: for each vertex of it under a vertical line, and each sheet of a layer that holds the line, the
    /// slot of the line at the height of the sheet.
    pub buckets: BTreeMap<(usize, Slot), Slot>,
    /// The sections below the box, and those that are not above it.
    pub within: [usize; 2],
}

struct Sampler<'a, K: Kernel> {
    lift: &'a Lift<K>,
    extent: &'a Extent<K::Integer>,
    /// Positions are rounded to multiples of 2^−`precision`.
    precision: i64,
    control: &'a Control,
}

impl<K: Kernel> Sampler<'_, K> {
    fn column(&self, over: &Over<K>) -> Result<Column> {
        let (control, [floor, ceiling]) = (self.control, &self.extent[2]);
        let round = |interval: crate::number::Interval<K::Integer>| interval.lo.midpoint(&interval.hi).to_f64();
        let [x, y] = over.base.enclose(self.precision, control)?.map(round);
        let mut column = Column {
            at: Point2 { x, y },
            heights: Vec::new(),
            levels: Vec::new(),
            buckets: BTreeMap::new(),
            within: [0; 2],
        };
        for slot in sections(self.lift.stack(over.cell).sections) {
            let point = self.lift.point(over, slot, control)?;
            column.heights.push(round(point.enclose_z(self.precision, control)?));
            column.within[0] += usize::from(point.compare_z(floor, control)?.is_lt());
            column.within[1] += usize::from(point.compare_z(ceiling, control)?.is_le());
        }
        if let Cell::Face(face) = self.lift.cells[over.cell] {
            let halves = self.lift.plane.face(face).boundaries().flat_map(|boundary| boundary.half_edges());
            for vertex in halves.filter_map(|half| Some(half.origin()?.id().index())) {
                let Some(line) = self.lift.line(vertex) else { continue };
                let members = self.lift.columns[over.cell].members.iter();
                for member in members.filter(|member| line.layers.contains(&(member.layer as usize))) {
                    let slots = line.slots(&self.lift.layers.roots(over, member.layer as usize), control)?;
                    column.buckets.insert((vertex, section(member.section as usize)), slots[member.index as usize]);
                }
            }
        }
        column.levels.extend(self.lift.line(over.cell).iter().flat_map(|line| &line.levels).map(Rational::to_f64));
        Ok(column)
    }

    /// The column over a vertex or an edge that is under the box.
    fn rim(&self, cell: usize) -> Result<Option<Column>> {
        self.control.check()?;
        let over = self.lift.layers.over(cell, self.control)?;
        is_within(&over.base, self.extent, self.control)?.then(|| self.column(&over)).transpose()
    }

    /// The column over a face that is under the box: at the mean of its rim, if that is inside.
    fn centre(&self, face: Face<'_, Algebraic<K>>, rims: &[Option<Column>]) -> Result<Option<Column>> {
        let (lift, cell) = (self.lift, self.lift.number(face.id()));
        let halves = face.boundaries().flat_map(|boundary| boundary.half_edges());
        let rim: Option<Vec<Point2>> =
            halves.map(|half| Some(rims[lift.number(half.edge().id())].as_ref()?.at)).collect();
        let Some(rim) = rim.filter(|_| !face.is_unbounded() && lift.stack(cell).sections > 0) else { return Ok(None) };
        let mean =
            |of: fn(&Point2) -> f64| rim.iter().map(|point| of(point) / rim.len() as f64).sum::<f64>().into_rational();
        let mean = lift.plane.family().point(&mean(|point| point.x)?, &mean(|point| point.y)?);
        let is_inside = lift.plane.locate(&mean, self.control)? == Cell::Face(face.id());
        self.column(&if is_inside { Over::new(cell, mean) } else { lift.layers.over(cell, self.control)? }).map(Some)
    }
}

/// The column over each cell that is under the box, with positions within 2^−`precision`.
pub(super) fn columns<K: Kernel>(
    lift: &Lift<K>,
    extent: &Extent<K::Integer>,
    precision: i64,
    control: &Control,
) -> Result<Vec<Option<Column>>> {
    let sampler = Sampler { lift, extent, precision, control };
    control.report(Stage::Mesh, 0, 2);
    let rims = (0..lift.cells.len() - lift.plane.faces().len()).into_par_iter().map(|cell| sampler.rim(cell));
    let mut columns = rims.collect::<Result<Vec<_>>>()?;
    control.report(Stage::Mesh, 1, 2);
    let centres = Vec::from_iter(lift.plane.faces()).into_par_iter().map(|face| sampler.centre(face, &columns));
    columns.extend(centres.collect::<Result<Vec<_>>>()?);
    control.report(Stage::Mesh, 2, 2);
    Ok(columns)
}
