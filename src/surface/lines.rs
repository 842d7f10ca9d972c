//! Where to cut the vertical lines of a surface (Berberich, Kerber and Sagraloff, section 4.3).
//!
//! Over a point p where all coefficients of f vanish, a sheet may end in a whole interval of heights. Theorem 4.4
//! gives finitely many *cuts* that hold the ends of all such intervals. Rational *levels* separate the cuts, and the
//! curves f(x, y, level) join the arrangement. Each lift of a cell then lies at a level or between two, which tells
//! where it meets the line.

use super::equation::local_degree;
use super::silhouette::Silhouette;
use crate::analysis::{Abscissa, Point, Position, cofactor};
use crate::arrangement::Arrangement;
use crate::family::{Algebraic, Curve};
use crate::number::{BigBall, Rational, Ring};
use crate::polynomial::{Poly, Poly2, Poly3};
use crate::real::{AlgebraicReal, Kernel, roots};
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

/// Heights that include the roots of u(x, z) over `x`, once all factors that vanish there are divided out.
fn leading_roots<K: Kernel>(mut u: Poly2<K::Integer>, x: &K::Real, control: &Control) -> Result<Vec<K::Real>> {
    let at = Abscissa::<K>::from_real(x.clone(), control)?;
    while at.degree_of(&u, control)?.is_none() {
        u = u.derivative_x();
    }
    u = u.primitive_part(control)?;
    let defining = x.polynomial().map(|term| Poly::constant(term.clone()));
    let mut heights = Vec::new();
    for root in roots::<K>(&u.transposed().resultant(&defining, control)?, control)? {
        // Most roots belong to the conjugates of x. One that stays by mistake is a spare cut, which does no harm.
        let z = BigBall::from_interval(&root.value.enclose(256, control)?);
        if !u.on_balls(&at.ball(256, control)?, &z, 256).is_nonzero() {
            heights.push(root.value);
        }
    }
    Ok(heights)
}

/// The set Z* of the line over `foot`, and the heights at which the line may be singular.
fn cuts<K: Kernel>(silhouette: &Silhouette<K>, foot: &Point<K>, control: &Control) -> Result<Vec<K::Real>> {
    let (f, [x, y]) = (&silhouette.equation.exact, foot.coordinates(control)?);
    // With y as the main variable, resultants are polynomials in x and z.
    let by_y = |curve: &Poly2<K::Integer>| -> Poly3<K::Integer> { curve.map(|row| Poly::constant(row.clone())) };
    let turned = f.transposed();
    let mut eliminated = vec![turned.resultant(&turned.derivative(), control)?];
    for contour in &silhouette.contours {
        if foot.sign_of(&contour.curve, control)? == crate::number::Sign::Zero {
            eliminated.push(turned.resultant(&by_y(&contour.curve), control)?);
        }
    }
    // Neither x − pₓ nor y − p_y divides f, so a derivative by the other variable is left over the foot.
    let row = by_y(&y.polynomial().map(|term| Poly::constant(term.clone())));
    for axis in [0, 1] {
        let mut slope = f.partial(axis);
        while !slope.is_zero() && local_degree(&slope, foot, control)?.is_none() {
            slope = slope.partial(axis);
        }
        let slope = slope.transposed();
        if !slope.is_zero() {
            eliminated.push(slope.resultant(&cofactor(&row, &row.gcd(&slope, control)?, control)?, control)?);
        }
    }
    let all = eliminated.into_iter().map(|u| leading_roots::<K>(u, &x, control)).collect::<Result<Vec<_>>>()?;
    Ok(all.concat())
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
