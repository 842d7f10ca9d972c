//! An arrangement as the writers see it: plain records behind one trait object, so that each writer is compiled once.

mod text;

use std::sync::OnceLock;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use self::text::CellText;
pub(super) use self::text::write_crossing;
use super::Exact;
use super::format::AXES;
use crate::analysis::{Method, Statistics};
use crate::arrangement::view::{Plot, Site, View};
use crate::arrangement::{Arrangement, BoundaryKind, Component, EdgeId, FaceId, Geometry, Summary, Vertex, VertexId};
use crate::family::{Coordinates, MOST_LISTED, Singularity, VertexContacts};
use crate::number::{Point2, Rect};
use crate::real::{AlgebraicReal, Real};
use crate::{Control, Error, Result};

/// An edge, as in the JSON.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct EdgeRecord {
    /// The vertex at its start; `None` at infinity.
    pub source: Option<usize>,
    /// The vertex at its finish; `None` at infinity.
    pub target: Option<usize>,
    /// The face on its left.
    pub left: usize,
    /// The face on its right.
    pub right: usize,
    /// The input curves along it.
    pub curves: Vec<usize>,
}

/// A face, as in the JSON. Half-edge `2e` is edge `e` from its source to its target, and `2e + 1` the way back. The
/// face is on the left of its half-edges.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FaceRecord {
    /// Whether it reaches infinity.
    pub unbounded: bool,
    /// The cycle around it, if it is bounded.
    pub outer: Vec<usize>,
    /// The chains from infinity to infinity beside it.
    pub chains: Vec<Vec<usize>>,
    /// The cycles around the components within it.
    pub holes: Vec<Vec<usize>>,
    /// The vertices without edges within it.
    pub isolated_vertices: Vec<usize>,
}

pub(super) trait Cells: Plot + CellText {
    fn curve_count(&self) -> usize;
    /// Its degree and its curves.
    fn vertex(&self, vertex: usize) -> (usize, Vec<usize>);
    /// Whether one of its curves has an odd number of edges there.
    fn is_end(&self, vertex: usize) -> bool;
    fn edge(&self, edge: usize) -> EdgeRecord;
    fn face(&self, face: usize) -> FaceRecord;
    fn components(&self) -> Vec<Component>;
    /// The lower and the upper ends of narrow intervals around x and y, rounded to so many digits after the point.
    fn decimals_around(&self, site: Site, places: u32, control: &Control) -> Result<[[String; 2]; 2]>;
    fn polygons(&self, face: usize, view: &Rect, tolerance: f64, control: &Control) -> Result<Vec<Vec<Point2>>>;
}

impl<F: Geometry> Cells for Arrangement<F> {
    fn curve_count(&self) -> usize {
        self.curve_count()
    }

    fn vertex(&self, vertex: usize) -> (usize, Vec<usize>) {
        let vertex = self.vertex(VertexId(vertex as u32));
        (vertex.degree(), vertex.curves())
    }

    fn is_end(&self, vertex: usize) -> bool {
        let outgoing = self.vertex(VertexId(vertex as u32)).outgoing();
        let mut curves: Vec<usize> = outgoing.flat_map(|half| half.edge().curves()).collect();
        curves.sort_unstable();
        curves.chunk_by(usize::eq).any(|run| run.len() % 2 == 1)
    }

    fn edge(&self, edge: usize) -> EdgeRecord {
        let edge = self.edge(EdgeId(edge as u32));
        let [source, target] = [edge.source(), edge.target()].map(|end| end.map(|vertex| vertex.id().index()));
        let [left, right] = [edge.left(), edge.right()].map(|face| face.id().index());
        EdgeRecord { source, target, left, right, curves: edge.curves() }
    }

    fn face(&self, face: usize) -> FaceRecord {
        let face = self.face(FaceId(face as u32));
        let isolated_vertices = face.isolated_vertices().map(|vertex| vertex.id().index()).collect();
        let mut record = FaceRecord { unbounded: face.is_unbounded(), isolated_vertices, ..FaceRecord::default() };
        for boundary in face.boundaries() {
            let half_edges = boundary.half_edges().map(|half| half.id().index()).collect();
            match boundary.kind() {
                BoundaryKind::Outer => record.outer = half_edges,
                BoundaryKind::Open => record.chains.push(half_edges),
                BoundaryKind::Hole => record.holes.push(half_edges),
            }
        }
        record
    }

    fn components(&self) -> Vec<Component> {
        self.components()
    }

    fn decimals_around(&self, site: Site, places: u32, control: &Control) -> Result<[[String; 2]; 2]> {
        let [x, y] = self.family().enclose(&self.point_of(site, control)?, i64::from(places) * 10 / 3 + 64, control)?;
        let [x_lo, y_lo, x_hi, y_hi] = [x.lo, y.lo, x.hi, y.hi]
            .map(|end| AlgebraicReal::to_decimal(&Real::<F::Integer>::from_rational(&end.into()), places, control));
        Ok([[x_lo?, y_lo?], [x_hi?, y_hi?]])
    }

    fn polygons(&self, face: usize, view: &Rect, tolerance: f64, control: &Control) -> Result<Vec<Vec<Point2>>> {
        self.face(FaceId(face as u32)).polygons(view, tolerance, control)
    }
}

type AtVertex<'a, T> = Box<dyn Fn(usize, &Control) -> Result<T> + Sync + 'a>;

/// Takes a vertex, and a curve through it.
type Singularities<'a> = Box<dyn Fn(usize, usize, &Control) -> Result<Option<Singularity>> + Sync + 'a>;

/// Takes the number of digits after the point.
type Decimals<'a> = Box<dyn Fn(Site, u32, &Control) -> Result<[String; 2]> + Sync + 'a>;

/// Takes a vertex, and whether the polynomials must be minimal.
type ExactPoints<'a> = Box<dyn Fn(usize, bool, &Control) -> Result<[Exact; 2]> + Sync + 'a>;

/// An arrangement of any family, ready to be written as [JSON](Self::json), as a [picture](Self::svg) or as a
/// [report](Self::report). None of them depends on the number of threads.
///
/// [`Arranged::export`](super::Arranged::export) makes one that also knows names, contacts and singular points.
///
/// ```
/// use zeroset::Control;
/// use zeroset::arrangement::Arrangement;
/// use zeroset::family::Segments;
/// use zeroset::io::{Detail, Export};
///
/// let (curves, control) = (["segment 0 0 2 2".parse()?, "line 0 1 1 1".parse()?], Control::new());
/// let arrangement: Arrangement<Segments> = Arrangement::new(Segments::default(), &curves, &control)?;
/// let json = Export::new(&arrangement).json(Detail::Full, &control)?;
/// assert!(json.contains(r#"{"x":1.0,"y":1.0,"degree":4,"curves":[0,1]}"#));
/// # Ok::<(), zeroset::Error>(())
/// ```
pub struct Export<'a> {
    pub(super) cells: &'a dyn Cells,
    pub(super) summary: Summary,
    pub(super) names: &'a [Option<String>],
    pub(super) exact: Option<ExactPoints<'a>>,
    pub(super) minimal: bool,
    pub(super) local: Option<AtVertex<'a, VertexContacts>>,
    /// Each input curve as a line of a curve file.
    pub(super) definition: Option<Box<dyn Fn(usize) -> String + Sync + 'a>>,
    pub(super) method: Method,
    /// Whether two curves that change sides always meet with multiplicity 1, as lines and circles do.
    pub(super) crossings_are_plain: bool,
    pub(super) shear: i64,
    pub(super) statistics: Option<Statistics>,
    pub(super) singularities: Option<Singularities<'a>>,
    pub(super) exact_decimals: Option<Decimals<'a>>,
    pub(super) digits: Option<u32>,
    pub(super) variables: [&'a str; 2],
    /// The view that the JSON names.
    pub(super) shown: Option<Rect>,
    pub(super) positions: OnceLock<Vec<Point2>>,
    /// The default view of curves, and of a drawing.
    pub(super) views: [OnceLock<View>; 2],
}

impl<'a> Export<'a> {
    /// Everything but exact coordinates.
    pub fn new<F: Geometry>(arrangement: &'a Arrangement<F>) -> Self {
        let summary = arrangement.summary();
        Self {
            cells: arrangement,
            summary,
            names: &[],
            exact: None,
            minimal: false,
            local: None,
            definition: None,
            method: Method::Auto,
            crossings_are_plain: false,
            shear: 0,
            statistics: None,
            singularities: None,
            exact_decimals: None,
            digits: None,
            variables: ["x", "y"],
            shown: None,
            positions: OnceLock::new(),
            views: Default::default(),
        }
    }

    /// With exact coordinates, for [`Detail::Exact`](super::Detail::Exact).
    pub fn exact<F: Coordinates>(arrangement: &'a Arrangement<F>) -> Self {
        let exact = |vertex: usize, minimal: bool, control: &Control| {
            let point = arrangement.vertex(VertexId(vertex as u32)).point();
            let [x, y] = arrangement.family().coordinates(point, control)?;
            Ok([Exact::of(&x, minimal, control)?, Exact::of(&y, minimal, control)?])
        };
        let decimals = |site: Site, places: u32, control: &Control| {
            let [x, y] = arrangement.family().coordinates(&arrangement.point_of(site, control)?, control)?;
            Ok([x.to_decimal(places, control)?, y.to_decimal(places, control)?])
        };
        Self { exact: Some(Box::new(exact)), exact_decimals: Some(Box::new(decimals)), ..Self::new(arrangement) }
    }

    /// Whether exact coordinates have their minimal polynomials at any degree, and not only where that is cheap.
    #[must_use]
    pub fn minimal(self, minimal: bool) -> Self {
        Self { minimal, ..self }
    }

    /// The exact coordinates of a vertex, if they are at hand and `wanted`.
    pub(super) fn exact_point(&self, vertex: usize, wanted: bool, control: &Control) -> Result<Option<[Exact; 2]>> {
        self.exact.as_ref().filter(|_| wanted).map(|exact| exact(vertex, self.minimal, control)).transpose()
    }

    /// Names the input curves, in their order.
    #[must_use]
    pub fn names(self, names: &'a [Option<String>]) -> Self {
        Self { names, ..self }
    }

    /// Adds what the analyses did to the JSON and the report.
    #[must_use]
    pub fn statistics(self, statistics: Statistics) -> Self {
        Self { statistics: Some(statistics), ..self }
    }

    /// Rounds the coordinates in the report correctly to so many digits after the point, and adds those to the JSON.
    /// Both then fail unless the export is [exact](Self::exact).
    #[must_use]
    pub fn digits(self, digits: Option<u32>) -> Self {
        Self { digits, ..self }
    }

    /// What the report and the JSON call x and y.
    #[must_use]
    pub fn variables(self, names: &'a [String]) -> Self {
        Self { variables: [0, 1].map(|axis| names.get(axis).map_or(AXES[axis], String::as_str)), ..self }
    }

    /// Adds the [view](Self::view) of a picture to the JSON.
    #[must_use]
    pub fn with_view(self, view: Rect) -> Self {
        Self { shown: Some(view), ..self }
    }

    /// The digits that were asked for, if they can be given.
    pub(super) fn places(&self) -> Result<Option<u32>> {
        if self.digits.is_some() && self.exact_decimals.is_none() {
            return Err(Error::Unsupported("exact digits need an export made by `Export::exact`".into()));
        }
        Ok(self.digits)
    }

    /// The coordinates of a point, rounded to so many digits after the point.
    pub(super) fn decimals(&self, site: Site, places: u32, control: &Control) -> Result<[String; 2]> {
        // Rounding is monotone. The ends differ only around a tie, which takes the exact number to settle.
        let [low, high] = self.cells.decimals_around(site, places, control)?;
        self.exact_decimals.as_ref().filter(|_| low != high).map_or(Ok(low), |exact| exact(site, places, control))
    }

    /// What a curve has at a vertex where it is singular, if that is known.
    pub(super) fn singularity(&self, vertex: usize, curve: usize, control: &Control) -> Result<Option<Singularity>> {
        self.singularities.as_ref().map_or(Ok(None), |find| find(vertex, curve, control))
    }

    /// The contacts at a vertex on this many curves, unless their pairs are too many to list.
    pub(super) fn local(&self, vertex: usize, curves: usize, control: &Control) -> Result<Option<VertexContacts>> {
        self.local.as_ref().filter(|_| curves <= MOST_LISTED).map(|local| local(vertex, control)).transpose()
    }

    pub(super) fn name(&self, curve: usize) -> Option<&str> {
        self.names.get(curve)?.as_deref()
    }

    /// What a person calls a curve: a short printable name, or its index.
    pub(super) fn label(&self, curve: usize) -> String {
        let Some(name) = self.name(curve) else { return format!("#{curve}") };
        let printable = |letter: char| {
            if letter.is_control() || ('\u{fffe}'..='\u{ffff}').contains(&letter) { '\u{fffd}' } else { letter }
        };
        name.chars().take(40).map(printable).chain(name.chars().nth(40).map(|_| '…')).collect()
    }
}

impl std::fmt::Debug for Export<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Export").field("summary", &self.summary).finish_non_exhaustive()
    }
}

pub(super) fn vertex_of<F: Geometry>(arrangement: &Arrangement<F>, index: usize) -> Vertex<'_, F> {
    arrangement.vertex(VertexId(index as u32))
}

pub(super) fn at_vertex<'a, F: Geometry, T>(
    arrangement: &'a Arrangement<F>,
    function: impl Fn(Vertex<'a, F>, &Control) -> Result<T> + Sync + 'a,
) -> AtVertex<'a, T> {
    Box::new(move |vertex, control| function(vertex_of(arrangement, vertex), control))
}

/// Hands `take` the results of `make` for 0, 1 and so on below `count`. They are made in parallel, a batch at a time.
pub(super) fn in_order<T: Send>(
    count: usize,
    make: impl Fn(usize) -> Result<T> + Sync,
    mut take: impl FnMut(usize, T),
    control: &Control,
) -> Result<()> {
    const BATCH: usize = 4096;
    for start in (0..count).step_by(BATCH) {
        let batch = (start..count.min(start + BATCH)).into_par_iter();
        let made: Result<Vec<T>> = batch.map(|index| control.check().and_then(|()| make(index))).collect();
        (start..).zip(made?).for_each(|(index, item)| take(index, item));
    }
    Ok(())
}
