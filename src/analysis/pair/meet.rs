//! Finding the common points of two curves over a root of their resultant.

use std::num::NonZeroU32;
use std::sync::Arc;

use smallvec::SmallVec;

use super::candidates::{candidates, thin_out};
use super::tangency::{Over, Site, Subresultants, Tangency};
use crate::analysis::curve::{Point, Topology};
use crate::analysis::position::Position;
use crate::analysis::projection::Abscissa;
use crate::analysis::statistics::Settled;
use crate::number::{Bounds, Dyadic};
use crate::real::Kernel;
use crate::{Control, Error, Result};

/// A real point of both curves.
#[derive(Debug)]
pub(crate) struct Common<K: Kernel> {
    /// Its index in the fibre of each curve.
    pub(crate) indices: [u32; 2],
    /// The intersection multiplicity, where it came at no cost.
    pub(crate) multiplicity: Option<std::num::NonZeroU32>,
    pub(crate) point: Point<K>,
}

/// What happens over a real root of the resultant.
#[derive(Debug)]
pub(crate) struct Meetings<K: Kernel> {
    /// The place of the root among the events of each curve.
    pub(crate) positions: [Position; 2],
    /// From below.
    pub(crate) points: SmallVec<[Common<K>; 1]>,
    pub(crate) settled: Settled,
}

/// The multiplicity of the root is the sum of those of the points over it, the non-real ones too. So each point has 1
/// if there are as many, and a point has it all if it is known to be `alone`.
fn multiplicity_of_each(multiplicity: u32, points: usize, alone: bool) -> Option<NonZeroU32> {
    NonZeroU32::new(if points == multiplicity as usize { 1 } else { multiplicity * u32::from(alone) })
}

/// The common points over a root of the resultant.
pub(crate) fn common_points<K: Kernel>(
    over: Over<'_, K>,
    tangency: Option<&dyn Tangency<K>>,
    control: &Control,
) -> Result<Meetings<K>> {
    let Over { curves, x, multiplicity, shared, .. } = over;
    let positions = [curves[0].locate(x, control)?, curves[1].locate(x, control)?];
    let (f, g) = (curves[0].fibre(x, positions[0], control)?, curves[1].fibre(x, positions[1], control)?);
    let mut found = candidates(&f, &g);
    // Over a root where one leading coefficient does not vanish, the fibres have a common root, and the order of the
    // resultant is at least the degree of their gcd. A lone common root is real, since its conjugate is one too.
    let finite = !shared && (f.degree == f.form.degree() || g.degree == g.form.degree());
    let mut alone = finite && multiplicity == 1;
    let filtered = f.filtered && g.filtered && (found.is_empty() || alone && found.len() == 1);
    let mut settled = Settled::by_default(filtered);
    if !alone && !found.is_empty() {
        let mut site = Site { over, positions, fibres: [&f, &g], finite, found, alone, settled };
        tangency.unwrap_or(&Subresultants).resolve(&mut site, control)?;
        Site { found, alone, settled, .. } = site;
    }
    let mut precision = 24;
    while alone && found.len() != 1 {
        if found.is_empty() {
            return Err(Error::broken("two fibres lack the common point that their resultant promises"));
        }
        thin_out(&mut found, [&f, &g], precision, control)?;
        precision *= 2;
    }
    let multiplicity = multiplicity_of_each(multiplicity, found.len(), alone).filter(|_| !shared);
    let common = |&[i, j]: &[usize; 2]| {
        let point = Point::meeting(&curves[0], x, i, f.heights[i].meet(g.heights[j]), multiplicity);
        Common { indices: [i as u32, j as u32], multiplicity, point }
    };
    Ok(Meetings { positions, points: found.iter().map(common).collect(), settled })
}

/// The multiple of 1/1024 within narrow bounds, if there is one.
fn on_grid(bounds: Bounds) -> Option<f64> {
    let scaled = bounds.hi * 1024.0;
    // Truncation by a cast, since `floor` is a library call on plain x86-64.
    let near = (scaled + 0.5_f64.copysign(scaled)) as i64 as f64 / 1024.0;
    (bounds.hi - bounds.lo < 1e-4 && bounds.lo <= near && near <= bounds.hi).then_some(near)
}

/// The common points of two coprime curves over the only root of their resultant within `bounds`, if all have short
/// dyadic coordinates. These are guessed from the floats and proved by putting them in. Inputs on a grid meet there
/// in bulk, and their points then compare as floats.
pub(crate) fn grid_points<K: Kernel>(
    curves: &[Arc<Topology<K>>; 2],
    bounds: Bounds,
    multiplicity: u32,
    control: &Control,
) -> Result<Option<Meetings<K>>> {
    let Some(exact_x) = on_grid(bounds).and_then(Dyadic::<K::Integer>::from_f64) else { return Ok(None) };
    let rational_x = exact_x.into();
    let sections = curves.each_ref().map(|curve| curve.form.exact.at_x(&rational_x));
    let x = Abscissa::from_rational(rational_x);
    let positions = [curves[0].locate(&x, control)?, curves[1].locate(&x, control)?];
    let (f, g) = (curves[0].fibre(&x, positions[0], control)?, curves[1].fibre(&x, positions[1], control)?);
    let found = candidates(&f, &g);
    let multiplicity = multiplicity_of_each(multiplicity, found.len(), false);
    let prove = |&[i, j]: &[usize; 2]| {
        let y = on_grid(f.heights[i].meet(g.heights[j]))?;
        let exact_y = Dyadic::from_f64(y)?;
        let on_both = sections.iter().all(|section| section.vanishes_at(&exact_y));
        let point = Point::root(&curves[0], &x, i, Bounds::exact(y), false);
        on_both.then_some(Common { indices: [i as u32, j as u32], multiplicity, point })
    };
    // The bounds from the filter are disjoint, so a root within those of index i is root i.
    let points = found
        .iter()
        .map(prove)
        .collect::<Option<SmallVec<_>>>()
        .filter(|_| f.filtered && g.filtered && !found.is_empty());
    Ok(points.map(|points| Meetings { positions, points, settled: Settled::by_default(true) }))
}
