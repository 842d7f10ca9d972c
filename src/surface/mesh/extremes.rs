//! The points of an unbounded surface that its mesh should show.

use crate::number::{Integer, Point3};
use crate::polynomial::{Poly, Poly2};
use crate::real::{FieldPoly3, Kernel};
use crate::surface::remesh::{Field, Vector};
use crate::surface::single::{Fibre, Surface};
use crate::{Control, Result};

/// The extremes in y and z take two more decompositions. They are sought while the total degree times the degree along
/// the new direction of projection is at most this.
const MOST_FOR_TURNS: usize = 48;

/// The polynomial with each variable replaced by the one `turn` places later.
fn turned<I: Integer>(polynomial: &FieldPoly3<I>, turn: usize) -> FieldPoly3<I> {
    let variables = [Poly::constant(Poly2::x()), Poly::constant(Poly2::y()), Poly::variable()];
    let [x, y, z] = [0, 1, 2].map(|axis| &variables[(axis + turn) % 3]);
    polynomial.linear(|part| part.substituted(x, y, z))
}

/// What a surface shows along its x-axis.
struct Sights {
    /// Its singular points, and its extremes in x.
    extremes: Vec<Vector>,
    /// Those of its silhouette.
    cusps: Vec<Vector>,
    /// For each component that has no extreme, some points.
    others: Vec<Vec<Vector>>,
}

impl Sights {
    /// `surface` was [`turned`], and the points are turned back. `scale` is that at the origin.
    fn of<K: Kernel>(surface: &Surface<K>, turn: usize, scale: Option<f64>, control: &Control) -> Result<Self> {
        let back = |point: Point3| Vector([0, 1, 2].map(|axis| Vector::from(point).0[(axis + turn) % 3]));
        let (reduced, mut candidates) = (surface.reduced(), Vec::new());
        let [f_y, f_z, f_zz] = [reduced.partial(1), reduced.partial(2), reduced.partial(2).partial(2)];
        for (cell, vertex, slot) in surface.over_vertices() {
            candidates.push((cell.component(), surface.lift.sample(vertex, slot, control)?, true));
        }
        for cell in surface.cells().filter(|cell| cell.dimension() == 1) {
            candidates.push((cell.component(), cell.sample(control)?, false));
        }
        let (mut extremes, mut cusps) = (Vec::new(), Vec::new());
        let mut is_shown = vec![false; surface.summary().components];
        for (component, point, is_over_vertex) in candidates {
            let may_vanish = |polynomial| point.is_plainly_off(polynomial, control).map(|is_off| !is_off);
            if !may_vanish(&f_z)? {
                continue;
            } else if may_vanish(&f_y)? {
                extremes.push(back(point.approximate(control)?));
                is_shown[component] = true;
            } else if is_over_vertex && may_vanish(&f_zz)? {
                cusps.push(back(point.approximate(control)?));
            }
        }
        let mut others = vec![Vec::new(); is_shown.len()];
        for cell in surface.cells().filter(|cell| !is_shown[cell.component()]) {
            others[cell.component()].push(back(cell.sample(control)?.approximate(control)?));
        }
        // The samples of cells may be far from where a component passes the origin.
        let step = scale.filter(|_| is_shown.contains(&false)).map(|scale| scale.log2().round().exp2());
        for (step, spot) in step.into_iter().flat_map(|step| (0..25).map(move |spot| (step, spot))) {
            let [x, y] = [spot / 5, spot % 5].map(|place| step * f64::from(place - 2));
            let Fibre { projection, points } = surface.fibre(x, y, control)?;
            for (cell, point) in projection.cells().filter(|cell| !cell.is_vertical()).zip(points) {
                let point = back(point.approximate(control)?);
                others[cell.component()].extend((!is_shown[cell.component()]).then_some(point));
            }
        }
        others.retain(|samples| !samples.is_empty());
        Ok(Self { extremes, cusps, others })
    }
}

/// The singular points, the points at which a coordinate is stationary, and a point of each component. Where those
/// tell no size, there are two more at the distance at which the surface bends.
pub(crate) fn extremes<K: Kernel>(surface: &Surface<K>, control: &Control) -> Result<Vec<Vector>> {
    let reduced = surface.reduced();
    let (degree, scale) = (reduced.total_degree(), Field::scale(&reduced, Vector::default(), control)?);
    let mut all = vec![Sights::of(surface, 0, scale, control)?];
    for turn in [1, 2] {
        let polynomial = turned(&reduced, turn);
        if degree * polynomial.degree() <= MOST_FOR_TURNS {
            all.push(Sights::of(&Surface::<K>::from_polynomial(&polynomial, control)?, turn, scale, control)?);
        }
    }
    let mut points = Vec::from_iter(all.iter().flat_map(|sights| &sights.extremes).copied());
    let [lo, hi] = Vector::span(points.iter().copied());
    let centre = if points.is_empty() { Vector::default() } else { lo.midpoint(hi) };
    let (is_bare, size) = (points.is_empty(), (hi - lo).reach());
    let is_near = |cusp: &&Vector| is_bare || size == 0.0 || (**cusp - centre).reach() <= 2.0 * size;
    points.extend(all.iter().flat_map(|sights| &sights.cusps).filter(is_near));
    // The components are numbered anew in each turn, so one turn must account for them all: that which strays least.
    let distance = |point: &Vector| (*point - centre).reach();
    let nearest = |samples: &Vec<Vector>| samples.iter().copied().min_by(|a, b| distance(a).total_cmp(&distance(b)));
    let stray = |points: &Vec<Vector>| points.iter().map(distance).fold(0.0, f64::max);
    let choices = all.iter().map(|sights| Vec::from_iter(sights.others.iter().filter_map(nearest)));
    points.extend(choices.min_by(|a, b| stray(a).total_cmp(&stray(b))).unwrap_or_default());
    let [lo, hi] = Vector::span(points.iter().copied());
    let (centre, size) = (lo.midpoint(hi), (hi - lo).reach());
    if centre.reach() < 1e100 && (is_bare || size == 0.0) {
        let scale = Field::scale(&reduced, centre, control)?.filter(|&scale| size == 0.0 || scale < size);
        let reach = |scale: f64| if size == 0.0 { 1.1 * scale } else { 2.0 * scale };
        points.extend(
            scale.into_iter().flat_map(|scale| [-1.0, 1.0].map(|way| centre + Vector([way * reach(scale); 3]))),
        );
    }
    Ok(points)
}
