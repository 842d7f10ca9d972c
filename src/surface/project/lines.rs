//! Where to cut the vertical lines of surfaces (Berberich, Kerber and Sagraloff, section 4.3).
//!
//! Over a point p where all coefficients of f vanish, a sheet may end in a whole interval of heights. Theorem 4.4
//! gives finitely many *cuts* that hold the ends of all such intervals. Rational *levels* separate the cuts, and the
//! curves f(x, y, level) join the arrangement. Each lift of a cell then lies at a level or between two, which tells
//! where it meets the line.

use super::silhouette::Silhouette;
use crate::analysis::{Point, Position};
use crate::arrangement::Arrangement;
use crate::family::{Algebraic, Curve};
use crate::number::{Rational, Ring, Sign};
use crate::real::{AlgebraicReal, FieldPoly3, Kernel};
use crate::surface::fibre::{Roots, Slot, along, buckets, has_constant_coefficient, leading_roots, local_degree, row};
use crate::{Control, Result};

/// A vertical line that some layers hold, with heights that alternate from a level to a level.
#[derive(Clone, Debug)]
pub(crate) struct Line<K: Kernel> {
    pub foot: Point<K>,
    /// The layers that hold it. Where any other crosses it there is a cut.
    pub layers: Vec<usize>,
    pub levels: Vec<Rational<K::Integer>>,
    pub cuts: Vec<K::Real>,
}

/// The points over which a primitive polynomial vanishes.
fn feet<K: Kernel>(f: &FieldPoly3<K::Integer>, control: &Control) -> Result<Vec<Point<K>>> {
    if has_constant_coefficient(f) {
        return Ok(Vec::new());
    }
    let leading = &f.coefficient(f.degree());
    // A factor of the leading coefficient that divided f(x, y, t) for more t than the degree would divide f.
    let mut t = 0;
    let level = loop {
        let level = f.cut(2, &Rational::from_i64(t));
        if !level.is_zero() && level.gcd(leading, control)?.total_degree() == 0 {
            break level;
        }
        t += 1;
    };
    let curves = [Curve::from_polynomial(leading.clone())?, Curve::from_polynomial(level)?];
    let mut feet = Vec::new();
    for vertex in Arrangement::new(Algebraic::<K>::default(), &curves, control)?.vertices() {
        if vertex.curves().len() == 2 && local_degree(f, vertex.point(), control)?.is_none() {
            feet.push(vertex.point().clone());
        }
    }
    Ok(feet)
}

/// The set Z* of the line of `f` over `foot`, which is at `x` and `y`, and the heights at which it may be singular.
fn cuts<K: Kernel>(
    f: &FieldPoly3<K::Integer>,
    silhouette: &Silhouette<K>,
    (foot, [x, y]): (&Point<K>, &[K::Real; 2]),
    control: &Control,
) -> Result<Vec<K::Real>> {
    let turned = f.transposed();
    let mut cuts = leading_roots::<K>(turned.resultant(&turned.derivative(), control)?, x, control)?;
    for contour in &silhouette.contours {
        if foot.sign_at(&contour.curve, control)? == Sign::Zero {
            cuts.extend(along::<K>(f, &contour.curve, x, control)?);
        }
    }
    // Neither x − pₓ nor y − p_y divides f, so a derivative by each variable is left over the foot.
    for axis in [0, 1] {
        let mut slope = f.partial(axis);
        while !slope.is_zero() && local_degree(&slope, foot, control)?.is_none() {
            slope = slope.partial(axis);
        }
        if !slope.is_zero() {
            cuts.extend(along::<K>(&slope, &row::<K>(y), x, control)?);
        }
    }
    Ok(cuts)
}

impl<K: Kernel> Line<K> {
    /// The lines of all layers.
    pub fn all(silhouette: &Silhouette<K>, control: &Control) -> Result<Vec<Self>> {
        let mut lines = Vec::new();
        let layers = Vec::from_iter(silhouette.pieces.layers.iter().map(|layer| &layer.polynomial.exact));
        for (first, f) in layers.iter().enumerate() {
            for foot in feet::<K>(f, control)? {
                let degrees = layers.iter().map(|f| local_degree(f, &foot, control)).collect::<Result<Vec<_>>>()?;
                if degrees[..first].iter().all(Option::is_some) {
                    lines.push(Self::new(silhouette, foot, &degrees, control)?);
                }
            }
        }
        Ok(lines)
    }

    /// The line over a point where the layers have these local `degrees`.
    fn new(silhouette: &Silhouette<K>, foot: Point<K>, degrees: &[Option<usize>], control: &Control) -> Result<Self> {
        let (place, mut all) = (foot.coordinates(control)?, Vec::<K::Real>::new());
        for (layer, degree) in degrees.iter().enumerate() {
            let f = &silhouette.pieces.equation(layer).exact;
            let heights = match degree {
                None => cuts(f, silhouette, (&foot, &place), control)?,
                Some(0) => continue,
                Some(_) => along::<K>(f, &row::<K>(&place[1]), &place[0], control)?,
            };
            for cut in heights {
                if let Position::Between(at) = Position::search(&all, |other| cut.compare(other, control))? {
                    all.insert(at, cut);
                }
            }
        }
        let level = |gap: usize| Ok(K::Real::rational_between(all[..gap].last(), all.get(gap), control)?.into());
        let levels = (0..=all.len()).map(level).collect::<Result<_>>()?;
        let layers = (0..degrees.len()).filter(|&layer| degrees[layer].is_none()).collect();
        Ok(Self { foot, layers, levels, cuts: all })
    }

    /// Its slots at the heights of some roots.
    pub fn slots(&self, roots: &Roots<K>, control: &Control) -> Result<Vec<Slot>> {
        buckets(roots.degrees.real, &self.levels, |index, level| roots.compare(index, level, control))
    }

    /// Adds a level, with a spare cut beside it, unless the height is taken.
    pub fn add_level(&mut self, level: &Rational<K::Integer>, control: &Control) -> Result<()> {
        let order = |cut: &K::Real| Ok(cut.compare_rational(level, control)?.reverse());
        let (Err(at), Position::Between(gap)) =
            (self.levels.binary_search(level), Position::search(&self.cuts, order)?)
        else {
            return Ok(());
        };
        self.cuts.insert(gap, K::Real::from_rational(&(&(level + &self.levels[gap]) * &Rational::ratio(1, 2)?)));
        self.levels.insert(at, level.clone());
        Ok(())
    }
}
