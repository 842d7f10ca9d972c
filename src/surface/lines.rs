//! Where to cut the vertical lines of a surface (Berberich, Kerber and Sagraloff, section 4.3).
//!
//! Over a point p where all coefficients of f vanish, a sheet may end in a whole interval of heights. Theorem 4.4
//! gives finitely many *cuts* that hold the ends of all such intervals. Rational *levels* separate the cuts, and the
//! curves f(x, y, level) join the arrangement. Each lift of a cell then lies at a level or between two, which tells
//! where it meets the line.

use super::equation::local_degree;
use super::heights::{along, leading_roots};
use super::silhouette::Silhouette;
use crate::analysis::{Point, Position};
use crate::arrangement::Arrangement;
use crate::family::{Algebraic, Curve};
use crate::number::{Rational, Ring, Sign};
use crate::polynomial::{Poly, Poly3};
use crate::real::{AlgebraicReal, Kernel};
use crate::{Control, Result};

/// Heights that alternate, from a level to a level; or none, if the surface has no vertical line outside its walls.
#[derive(Clone, Debug)]
pub(super) struct Lines<K: Kernel> {
    pub levels: Vec<Rational<K::Integer>>,
    pub cuts: Vec<K::Real>,
}

/// The points over which a primitive polynomial vanishes.
fn feet<K: Kernel>(f: &Poly3<K::Integer>, control: &Control) -> Result<Vec<Point<K>>> {
    let Some(leading) = f.leading().filter(|_| !f.has_constant_coefficient()) else { return Ok(Vec::new()) };
    // A factor of the leading coefficient that divided f(x, y, t) for more t than the degree would divide f.
    let mut t = 0;
    let level = loop {
        let level = f.cut(2, &Rational::from_i64(t));
        if !level.is_zero() && level.gcd(leading, control)?.total_degree() == 0 {
            break level;
        }
        t += 1;
    };
    let curves = [Curve::polynomial(leading.clone())?, Curve::polynomial(level)?];
    let mut feet = Vec::new();
    for vertex in Arrangement::new(Algebraic::<K>::default(), &curves, control)?.vertices() {
        if vertex.curves().len() == 2 && local_degree(f, vertex.point(), control)?.is_none() {
            feet.push(vertex.point().clone());
        }
    }
    Ok(feet)
}

/// The set Z* of the line over `foot`, and the heights at which the line may be singular.
fn cuts<K: Kernel>(silhouette: &Silhouette<K>, foot: &Point<K>, control: &Control) -> Result<Vec<K::Real>> {
    let (f, [x, y]) = (&silhouette.equation.exact, foot.coordinates(control)?);
    let turned = f.transposed();
    let mut cuts = leading_roots::<K>(turned.resultant(&turned.derivative(), control)?, &x, control)?;
    for contour in &silhouette.contours {
        if foot.sign_of(&contour.curve, control)? == Sign::Zero {
            cuts.extend(along::<K>(f, &contour.curve, &x, control)?);
        }
    }
    // Neither x − pₓ nor y − p_y divides f, so a derivative by each variable is left over the foot.
    let row = y.polynomial().map(|term| Poly::constant(term.clone()));
    for axis in [0, 1] {
        let mut slope = f.partial(axis);
        while !slope.is_zero() && local_degree(&slope, foot, control)?.is_none() {
            slope = slope.partial(axis);
        }
        if !slope.is_zero() {
            cuts.extend(along::<K>(&slope, &row, &x, control)?);
        }
    }
    Ok(cuts)
}

impl<K: Kernel> Lines<K> {
    pub fn new(silhouette: &Silhouette<K>, control: &Control) -> Result<Self> {
        let (feet, mut lines) =
            (feet::<K>(&silhouette.equation.exact, control)?, Self { levels: Vec::new(), cuts: Vec::new() });
        if feet.is_empty() {
            return Ok(lines);
        }
        for foot in &feet {
            for cut in cuts(silhouette, foot, control)? {
                if let Position::Between(at) = Position::search(&lines.cuts, |other| cut.compare(other, control))? {
                    lines.cuts.insert(at, cut);
                }
            }
        }
        for gap in 0..=lines.cuts.len() {
            let (below, above) = (lines.cuts[..gap].last(), lines.cuts.get(gap));
            lines.levels.push(K::Real::rational_between(below, above, control)?.into());
        }
        Ok(lines)
    }

    /// Adds a level, with a spare cut beside it, unless there is no line or the height is taken.
    pub fn add_level(&mut self, level: &Rational<K::Integer>, control: &Control) -> Result<()> {
        let order = |cut: &K::Real| Ok(cut.compare_rational(level, control)?.reverse());
        let (Err(at), Position::Between(gap)) =
            (self.levels.binary_search(level), Position::search(&self.cuts, order)?)
        else {
            return Ok(());
        };
        if let Some(beside) = self.levels.get(gap) {
            self.cuts.insert(gap, K::Real::from_rational(&(&(level + beside) * &Rational::ratio(1, 2)?)));
            self.levels.insert(at, level.clone());
        }
        Ok(())
    }
}
