//! The set of a formula, its queries and its operations.

use std::fmt;
use std::sync::Arc;

use super::definition::Definition;
use super::finite::{holds_at, solutions};
use super::formula::Formula;
use super::place::Place;
use super::region::{Part, Region};
use crate::internal::Internal;
use crate::real::{DefaultKernel, Kernel};
use crate::surface::SpacePoint;
use crate::surface::lift::Space;
use crate::surface::progress::Meter;
use crate::{Control, Result, Stage};

/// The counts of a set.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct SetSummary {
    /// The highest of its components; `None` if it is empty.
    pub dimension: Option<usize>,
    /// The connected components.
    pub components: usize,
    /// With compact supports, so that it adds up over disjoint unions: an open interval has −1, and a closed one 1.
    pub euler_characteristic: i64,
    /// Whether it fits in a ball.
    pub is_bounded: bool,
    /// Whether it holds its boundary.
    pub is_closed: bool,
    /// If it is closed and bounded: the numbers of its components, of its independent loops, and of its cavities.
    pub betti: Option<[usize; 3]>,
}

#[derive(Debug)]
pub(super) enum Body<K: Kernel> {
    /// By ascending x, y and z. The definition is then a formula.
    Points(Vec<SpacePoint<K>>),
    Cells(Region<K>),
}

/// The real points of the line, the plane or space where a [`Formula`] holds. Cloning is cheap.
///
/// Strict and weak inequalities differ: nothing is closed or regularised unless you ask for it. An operation on two sets
/// in different numbers of variables takes place in the larger space.
///
/// ```
/// use zeroset::{Control, solve};
///
/// let control = Control::new();
/// let discs = solve("(x-1)^2 + y^2 < 1 or (x+1)^2 + y^2 < 1")?;
/// assert_eq!(discs.summary().components, 2);
/// assert!(!discs.contains((0, 0), &control)?);
///
/// let closed = discs.closure(&control)?;
/// assert!(closed.connects((-1, 0), (1, 0.5), &control)?);
/// assert_eq!(closed.boundary(&control)?.summary().betti, Some([1, 2, 0]));
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Clone)]
pub struct Set<K: Kernel = DefaultKernel> {
    pub(super) definition: Arc<Definition<K::Integer>>,
    variables: usize,
    pub(super) body: Arc<Body<K>>,
    pub(super) parts: Arc<[Part]>,
}

impl<K: Kernel> fmt::Debug for Set<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Set")
            .field("variables", &self.variables)
            .field("summary", &self.summary())
            .finish_non_exhaustive()
    }
}

impl<K: Kernel> Set<K> {
    /// The set where a formula holds, in as many [variables](Formula::variables) as that has.
    ///
    /// Its [progress](crate::Progress) is one count that only grows.
    #[inline(never)]
    pub fn new(formula: &Formula<K::Integer>, control: &Control) -> Result<Self> {
        Self::defined(Definition::new(formula.clone()), formula.variables(), &[], control)
    }

    /// The set of a definition, among the cells of one of the `operands` if they are fine enough.
    fn defined(
        definition: Definition<K::Integer>,
        variables: usize,
        operands: &[&Self],
        control: &Control,
    ) -> Result<Self> {
        control.check()?;
        let (meter, polynomials) = (Meter::new(control), definition.polynomials());
        let mut spaces = operands.iter().filter_map(|operand| Some(&operand.region()?.space));
        let known = spaces.find(|space| {
            polynomials.iter().all(|&polynomial| space.inputs().iter().any(|input| input.key() == polynomial.key()))
        });
        let mut points = None;
        if let (None, Some(formula)) = (known, definition.formula()) {
            points = solutions::<K>(&formula.clone().in_variables(variables), &meter.part(Stage::Project, 0..0))?;
        }
        let (body, parts) = if let Some(points) = points {
            let parts = (0..points.len()).map(Part::point).collect();
            (Body::Points(points), parts)
        } else {
            let space = match known {
                Some(space) => space.clone(),
                None => Arc::new(Space::of(polynomials.into_iter().cloned().collect(), &meter)?),
            };
            let is_in = definition.select(&space, control)?;
            let (region, parts) = Region::new(space, &is_in, variables, control)?;
            (Body::Cells(region), parts)
        };
        meter.finish(Stage::Lift);
        Ok(Self { definition: Arc::new(definition), variables, body: Arc::new(body), parts: parts.into() })
    }

    /// Its cells, unless it was found as a list of points.
    pub(crate) fn region(&self) -> Option<&Region<K>> {
        if let Body::Cells(region) = &*self.body { Some(region) } else { None }
    }

    /// 1, 2 or 3, for a set on the line, in the plane or in space.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// Whether it has no point.
    pub fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    /// Its counts.
    pub fn summary(&self) -> SetSummary {
        let (components, is_bounded) = (self.parts.len(), self.parts.iter().all(|part| part.is_bounded));
        let euler_characteristic = self.parts.iter().map(|part| part.euler_characteristic).sum();
        let is_closed = self.region().is_none_or(|region| region.is_closed);
        let betti = (is_closed && is_bounded).then(|| {
            // By Alexander duality, the cavities of a compact set in space are the bounded components of the rest.
            let cavities = self.region().filter(|_| self.variables == 3).map_or(0, |region| region.outside - 1);
            [components, ((components + cavities) as i64 - euler_characteristic) as usize, cavities]
        });
        let dimension = self.parts.iter().map(|part| part.dimension).max();
        SetSummary { dimension, components, euler_characteristic, is_bounded, is_closed, betti }
    }

    /// The index of the [component](Self::components) that holds a point; `None` if the set does not.
    pub fn component_of(&self, point: impl Place<K>, control: &Control) -> Result<Option<usize>> {
        let point = point.to_point(self.variables, Internal, control)?;
        let points = match &*self.body {
            Body::Points(points) => points,
            Body::Cells(region) => {
                let (cell, slot) = region.space.lift.locate(&point, control)?;
                return Ok(region.component_of[region.space.index(cell, slot)].map(|component| component as usize));
            }
        };
        let formula = self.definition.formula().expect("only a formula is solved for points");
        if !holds_at(formula, &point, &[], control)? {
            return Ok(None);
        }
        // It is one of the points, and intervals part it from all others.
        let (mut left, mut precision) = (Vec::from_iter(0..points.len()), 16);
        while left.len() > 1 {
            control.check()?;
            let around = point.enclose(precision, control)?;
            for index in std::mem::take(&mut left) {
                let other = points[index].enclose(precision, control)?;
                left.extend((0..self.variables).all(|axis| around[axis].overlaps(&other[axis])).then_some(index));
            }
            precision *= 2;
        }
        Ok(left.pop())
    }

    /// Whether a point belongs to it, exactly.
    pub fn contains(&self, point: impl Place<K>, control: &Control) -> Result<bool> {
        Ok(self.component_of(point, control)?.is_some())
    }

    /// Whether a path within it joins two points. That is false if either is not in it.
    pub fn connects(&self, from: impl Place<K>, to: impl Place<K>, control: &Control) -> Result<bool> {
        let (from, to) = (self.component_of(from, control)?, self.component_of(to, control)?);
        Ok(from.is_some() && from == to)
    }

    fn derived(&self, definition: Definition<K::Integer>, other: &Self, control: &Control) -> Result<Self> {
        Self::defined(definition, self.variables.max(other.variables), &[self, other], control)
    }

    /// The points that it does not have.
    pub fn complement(&self, control: &Control) -> Result<Self> {
        self.derived(self.definition.complement(), self, control)
    }

    /// The set with all its limits. That may be less than what weak inequalities would give: `x^2 * (x - 1) > 0` has no
    /// limit at 0.
    pub fn closure(&self, control: &Control) -> Result<Self> {
        if self.summary().is_closed { Ok(self.clone()) } else { self.derived(self.definition.closure(), self, control) }
    }

    /// The points that have a ball around them within the set.
    pub fn interior(&self, control: &Control) -> Result<Self> {
        if self.summary().dimension < Some(self.variables) {
            let nothing = Definition::new(Formula::constant(false));
            return Self::defined(nothing, self.variables, &[], control);
        }
        self.derived(self.definition.complement().closure().complement(), self, control)
    }

    /// The closure without the interior. A curve in space is all boundary.
    pub fn boundary(&self, control: &Control) -> Result<Self> {
        if self.summary().dimension < Some(self.variables) {
            return self.closure(control);
        }
        self.derived(self.definition.closure().intersection(&self.definition.complement().closure()), self, control)
    }

    /// The points of either.
    pub fn union(&self, other: &Self, control: &Control) -> Result<Self> {
        self.derived(self.definition.union(&other.definition), other, control)
    }

    /// The points of both.
    pub fn intersection(&self, other: &Self, control: &Control) -> Result<Self> {
        self.derived(self.definition.intersection(&other.definition), other, control)
    }

    /// Its points that the other does not have.
    pub fn difference(&self, other: &Self, control: &Control) -> Result<Self> {
        self.derived(self.definition.intersection(&other.definition.complement()), other, control)
    }

    /// Whether the other has all its points.
    pub fn is_subset(&self, other: &Self, control: &Control) -> Result<bool> {
        Ok(self.difference(other, control)?.is_empty())
    }

    /// Whether the two have the same points, whatever their formulas.
    pub fn equals(&self, other: &Self, control: &Control) -> Result<bool> {
        let extra = self.difference(other, control)?;
        let missing = other.definition.intersection(&self.definition.complement());
        Ok(extra.is_empty() && extra.derived(missing, other, control)?.is_empty())
    }
}
