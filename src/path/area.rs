//! Filled paths, and Boolean combinations of them.

use std::fmt;
use std::sync::Arc;

use super::round::{Options, rounded};
use super::sweep::{Engine, Job, resolve};
use super::{Outline, Path};
use crate::arrangement::{Arrangement, Family, FillRule, Formula, Operation, Region};
use crate::family::Curve;
use crate::number::Integer;
use crate::real::{DefaultKernel, Kernel};
use crate::{Control, Error, Result};

/// More points than this do not fit the tables of a sweep.
const MOST_POINTS: u64 = 1 << 30;

#[derive(Clone)]
enum Node {
    Fill(Arc<Path>, FillRule),
    Combine(Operation, Arc<Vec<Area>>),
}

/// What some paths fill, combined by Boolean operations. Nothing is computed until its [`outline`](Self::outline) or
/// its [`region`](Self::region) is asked for, and then in one sweep. Cloning is cheap.
#[derive(Clone)]
pub struct Area {
    node: Node,
    /// The nodes and points in it, each counted as often as it is used.
    size: u64,
}

impl Area {
    /// What a path fills. Subpaths that are open count as closed by a line.
    pub fn new(path: impl Into<Arc<Path>>, rule: FillRule) -> Self {
        let path = path.into();
        Self { size: 1 + path.points.len() as u64, node: Node::Fill(path, rule) }
    }

    /// What the first of some rings encloses and no other does. They may run either way, and need not repeat their first
    /// corner.
    pub fn polygon(rings: impl IntoIterator<Item: IntoIterator<Item: Into<[f64; 2]>>>) -> Self {
        let mut rings = rings.into_iter().map(|corners| Self::new(Path::new().with_ring(corners), FillRule::NonZero));
        match (rings.next(), rings.next()) {
            (Some(only), None) => only,
            (first, second) => Self::combine(Operation::Difference, first.into_iter().chain(second).chain(rings)),
        }
    }

    /// Any number of areas, combined. With none, the result is empty.
    pub fn combine(operation: Operation, operands: impl IntoIterator<Item = Self>) -> Self {
        let operands = Vec::from_iter(operands);
        let size = operands.iter().fold(1, |size: u64, operand| size.saturating_add(operand.size));
        Self { node: Node::Combine(operation, Arc::new(operands)), size }
    }

    fn with(mut self, operation: Operation, other: Self) -> Self {
        // A chain of one operation stays one node.
        if let Node::Combine(own, operands) = &mut self.node
            && *own == operation
            && !operands.is_empty()
        {
            self.size = self.size.saturating_add(other.size);
            Arc::make_mut(operands).push(other);
            return self;
        }
        Self::combine(operation, [self, other])
    }

    /// What is in either area.
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        self.with(Operation::Union, other)
    }

    /// What is in both areas.
    #[must_use]
    pub fn intersection(self, other: Self) -> Self {
        self.with(Operation::Intersection, other)
    }

    /// What is in this area and not in `other`.
    #[must_use]
    pub fn difference(self, other: Self) -> Self {
        self.with(Operation::Difference, other)
    }

    /// What is in exactly one of the areas.
    #[must_use]
    pub fn xor(self, other: Self) -> Self {
        self.with(Operation::Xor, other)
    }

    fn job(&self) -> Result<Job<'_>> {
        if self.size > MOST_POINTS {
            return Err(Error::Unsupported(
                format!("with all their copies, the paths have over {MOST_POINTS} points").into(),
            ));
        }
        let (mut job, mut pending) = (Job::new(Formula::new(), Vec::new()), vec![(Formula::ROOT, self)]);
        while let Some((parent, area)) = pending.pop() {
            match &area.node {
                Node::Fill(path, rule) => {
                    path.check().map_err(|error| Error::invalid(format!("path {}: {error}", job.paths.len())))?;
                    job.formula.add_figure(parent, (*rule).into());
                    job.paths.push(path);
                }
                Node::Combine(operation, operands) => {
                    let node = job.formula.add_node(parent, *operation);
                    pending.extend(operands.iter().rev().map(|operand| (node, operand)));
                }
            }
        }
        Ok(job)
    }

    /// Its outline, as the options say.
    #[inline(never)]
    pub fn outline(&self, options: &Options, control: &Control) -> Result<Outline> {
        self.outline_by(resolve::<DefaultKernel>, options, control)
    }

    /// [`outline`](Self::outline), with other numbers for the exact arithmetic.
    pub fn outline_with<K: Kernel>(&self, options: &Options, control: &Control) -> Result<Outline> {
        if std::any::TypeId::of::<K>() == std::any::TypeId::of::<DefaultKernel>() {
            return self.outline(options, control);
        }
        self.outline_by(resolve::<K>, options, control)
    }

    fn outline_by(&self, engine: Engine, options: &Options, control: &Control) -> Result<Outline> {
        rounded(engine, self.job()?, options, control)
    }

    /// The area as an exact region of a family that covers its curves, as [`Paths`](crate::family::Paths) does.
    ///
    /// Its curves are the pieces of each path in turn, followed each time by the lines that close its open subpaths.
    pub fn region<I: Integer, F: Family<Curve = Curve<I>>>(&self, family: F, control: &Control) -> Result<Region<F>> {
        let (job, mut curves, mut figures) = (self.job()?, Vec::new(), Vec::new());
        for (figure, path) in job.paths.iter().enumerate() {
            control.check()?;
            curves.append(&mut path.closed_curves());
            figures.resize(curves.len(), figure as u32);
        }
        Region::from_formula(
            &Arrangement::new(family, &curves, control)?,
            &job.formula,
            |curve| figures[curve],
            control,
        )
    }
}

/// Without recursion, since a chain of operations may be long.
impl Drop for Area {
    fn drop(&mut self) {
        let own = |area: &mut Self| match &mut area.node {
            Node::Combine(_, operands) => Arc::get_mut(operands).map(std::mem::take).unwrap_or_default(),
            Node::Fill(..) => Vec::new(),
        };
        let mut pending = own(self);
        while let Some(mut area) = pending.pop() {
            pending.append(&mut own(&mut area));
        }
    }
}

impl fmt::Debug for Area {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.node {
            Node::Fill(path, rule) => write!(f, "Area({rule:?} of {} elements)", path.verbs.len()),
            Node::Combine(operation, operands) => write!(f, "Area({operation:?} of {} areas)", operands.len()),
        }
    }
}

#[cfg(any(feature = "geo-types", feature = "geojson"))]
impl Outline {
    /// Valid polygons from rings that have their area on the left, and that only their rounding may have made cross.
    pub(crate) fn of_rounded_rings(rings: Vec<Vec<crate::number::Point2>>, control: &Control) -> Result<Self> {
        let path = rings.iter().fold(Path::new(), |path, ring| path.with_ring(ring.iter().map(|at| [at.x, at.y])));
        path.check()?;
        rounded(resolve::<DefaultKernel>, Job::of_rounded(&path), &Options::polygons(), control)
    }
}
