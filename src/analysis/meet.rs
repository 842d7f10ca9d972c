//! Finding the common points of two curves over a root of their resultant.

use std::num::NonZeroU32;
use std::sync::Arc;

use smallvec::SmallVec;

use super::abscissa::Abscissa;
use super::fibre::Fibre;
use super::method::Settled;
use super::pair::{Common, Meetings, Pair, PairEvent};
use super::point::Point;
use super::strategy::Resolver;
use super::tangency::Site;
use super::topology::Topology;
use crate::number::{Bounds, Dyadic, Sign};
use crate::real::Kernel;
use crate::{Control, Error, Result};

/// Pairs of indices into two fibres whose points may be equal.
pub(super) type Candidates = SmallVec<[[usize; 2]; 2]>;

fn candidates<K: Kernel>(f: &Fibre<K>, g: &Fibre<K>) -> Candidates {
    let mut found = Candidates::new();
    for (i, own) in f.heights.iter().enumerate() {
        found.extend((0..g.len()).filter(|&j| own.overlaps(g.heights[j])).map(|j| [i, j]));
    }
    found
}

/// Drops the candidates that intervals of this precision tell apart.
pub(super) fn thin_out<K: Kernel>(
    found: &mut Candidates,
    [f, g]: [&Fibre<K>; 2],
    precision: i64,
    control: &Control,
) -> Result<()> {
    control.check()?;
    for [i, j] in std::mem::take(found) {
        if f.enclose(i, precision, control)?.overlaps(&g.enclose(j, precision, control)?) {
            found.push([i, j]);
        }
    }
    Ok(())
}

/// The multiplicity of the root is the sum of those of the points over it, the non-real ones too. So each point has 1
/// if there are as many, and a point has it all if it is known to be `alone`.
fn multiplicity_of_each(multiplicity: u32, points: usize, alone: bool) -> Option<NonZeroU32> {
    NonZeroU32::new(if points == multiplicity as usize { 1 } else { multiplicity * u32::from(alone) })
}

/// The common points over an event of a pair.
pub(super) fn common_points<K: Kernel>(pair: &Pair<K>, event: &PairEvent<K>, control: &Control) -> Result<Meetings<K>> {
    let positions = pair.positions(&event.x, control)?;
    let [f, g] = pair.fibres(&event.x, positions, control)?;
    let mut found = candidates(&f, &g);
    // Over a root where one leading coefficient does not vanish, the fibres have a common root, and the order of the
    // resultant is at least the degree of their gcd. A lone common root is real, since its conjugate is one too.
    let finite = !pair.shared && (f.degree == f.form.degree() || g.degree == g.form.degree());
    let mut alone = finite && event.multiplicity == 1;
    let filtered = f.filtered && g.filtered && (found.is_empty() || alone && found.len() == 1);
    let mut settled = Settled::by_default(filtered);
    if !alone && !found.is_empty() {
        let mut site = Site { pair, event, positions, fibres: [&f, &g], finite, found, alone, settled };
        match pair.resolver.as_deref() {
            Some(Resolver::Tangency(model)) => model.resolve(&mut site, control)?,
            _ => by_subresultants(&mut site, control)?,
        }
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
    let multiplicity = multiplicity_of_each(event.multiplicity, found.len(), alone).filter(|_| !pair.shared);
    let common = |&[i, j]: &[usize; 2]| {
        let point = Point::root(&pair.curves[0], &event.x, i, f.heights[i].meet(g.heights[j]), true);
        Common { indices: [i as u32, j as u32], multiplicity, point }
    };
    Ok(Meetings { positions, points: found.iter().map(common).collect(), settled })
}

/// Shows that there is one common point, or else keeps the candidates that are common points.
pub(super) fn by_subresultants<K: Kernel>(site: &mut Site<'_, K>, control: &Control) -> Result<()> {
    let (pair, [f, g]) = (site.pair, site.fibres);
    site.alone = site.finite && pair.projection.gcd_degree(&site.event.x, [f.degree, g.degree], 1, control)? == 1;
    if !site.alone {
        thin_out(&mut site.found, [f, g], 24, control)?;
        site.found = confirmed(pair, &site.found, [f, g], control)?;
    }
    Ok(())
}

/// The candidates that are common points, by exact zero tests.
pub(super) fn confirmed<K: Kernel>(
    pair: &Pair<K>,
    found: &Candidates,
    [f, g]: [&Fibre<K>; 2],
    control: &Control,
) -> Result<Candidates> {
    let mut common = Candidates::new();
    for group in found.chunk_by(|a, b| a[0] == b[0]) {
        let i = group[0][0];
        if f.is_common(i, &pair.projection, 0, control)? {
            common.push([i, g.identify(f.heights[i], |precision| f.enclose(i, precision, control), control)?]);
        }
    }
    Ok(common)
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
pub(super) fn grid_points<K: Kernel>(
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
        let on_both = sections.iter().all(|section| section.value_at_dyadic(&exact_y).sign() == Sign::Zero);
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
