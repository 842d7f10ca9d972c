//! The common points of two curves, without the topology of either.

use std::sync::Arc;

use super::curve::{Fibre, Point, Topology};
use super::pair::Germ;
use super::projection::{Abscissa, Form, Projection};
use super::queries::{PairAnalysis, Solution, square_free};
use crate::lazy::sharpen;
use crate::number::{BigBall, Filter, Sign};
use crate::polynomial::Poly2;
use crate::real::{FieldPoly2, Kernel};
use crate::{Control, Error, Result, Stage};

/// The real solutions of f = g = 0, as [`PairAnalysis::new`] gives them. Fails if a polynomial is zero.
///
/// This takes one resultant, and analyses neither curve. So a curve of a high degree and a line cost little.
///
/// ```
/// use zeroset::{Control, analysis::{PairAnalysis, solutions}};
///
/// let control = Control::new();
/// let pair: PairAnalysis = solutions(&"x^2 + y^2 - 25".parse()?, &"3x - 4y".parse()?, &control)?;
/// let last = pair.solutions()[1].point.approximate(&control)?;
/// assert_eq!((last.x, last.y), (4.0, 3.0));
/// # Ok::<(), zeroset::Error>(())
/// ```
pub fn solutions<K: Kernel>(
    f: &Poly2<K::Integer>,
    g: &Poly2<K::Integer>,
    control: &Control,
) -> Result<PairAnalysis<K>> {
    let (common, solutions) = solutions_of(&f.clone().into(), &g.clone().into(), control)?;
    Ok(PairAnalysis { shared: (common.total_degree() > 0).then(|| common.top_part().clone()), solutions })
}

/// The gcd of two polynomials, and the solutions of what is left of them.
type Solved<K> = (FieldPoly2<<K as Kernel>::Integer>, Vec<Solution<K>>);

/// [`solutions`] for any coefficients.
#[inline(never)]
pub(crate) fn solutions_of<K: Kernel>(
    f: &FieldPoly2<K::Integer>,
    g: &FieldPoly2<K::Integer>,
    control: &Control,
) -> Result<Solved<K>> {
    let (f, g) = (square_free(f, control)?, square_free(g, control)?);
    let common = f.gcd(&g, control)?;
    let mut curves = [f.cofactor(&common, control)?, g.cofactor(&common, control)?];
    curves.sort_by_key(FieldPoly2::degree);
    let [f, g] = curves.clone().map(Germ::<K>::new);
    let solution = |point: Point<K>| match f.multiplicity(&g, &point, control)? {
        Some(multiplicity) => Ok(Solution { point, multiplicity }),
        None => Err(Error::broken("coprime curves share a component")),
    };
    let solutions = common_points(curves, control)?.into_iter().map(solution).collect::<Result<_>>()?;
    Ok((common, solutions))
}

/// The common points of two square-free coprime curves, by x and then by y. They are sought in the fibres of the first,
/// except on its vertical lines.
fn common_points<K: Kernel>(curves: [FieldPoly2<K::Integer>; 2], control: &Control) -> Result<Vec<Point<K>>> {
    let unanalysed = |which: usize| curves[which].primitive_part(control).map(Topology::<K>::unanalysed);
    let carriers = [unanalysed(0)?, unanalysed(1)?];
    let [f, g] = curves.map(|curve| Arc::new(Form::new(curve)));
    let (projection, mut points) = (Projection::new(f, g), Vec::new());
    control.report(Stage::Solve, 0, 1);
    let abscissas = projection.abscissas(control)?;
    let steps = abscissas.len() + 1;
    for (done, (x, multiplicity)) in abscissas.into_iter().enumerate() {
        control.check()?;
        control.report(Stage::Solve, done + 1, steps);
        let own = usize::from(x.degree_of(&projection.forms[0].exact, control)?.is_none());
        if carriers[own].form.degree() == 0 {
            continue;
        }
        let fibre = Arc::new(Fibre::anywhere(&carriers[own].discriminant, &x, control)?);
        let other = &projection.forms[1 - own];
        let may_vanish =
            |&index: &usize| other.on(x.bounds, fibre.heights[index]).sign().is_none_or(|it| it == Sign::Zero);
        let mut found: Vec<usize> = (0..fibre.len()).filter(may_vanish).collect();
        // Over a simple root where a leading coefficient does not vanish there is one common point, which is real.
        let alone = multiplicity == 1 && own == 0 && fibre.degree == fibre.form.degree();
        if alone {
            sharpen(control, |precision| {
                if found.len() > 1 {
                    found = survivors(&found, &fibre, &x, other, precision, control)?;
                }
                Ok((found.len() <= 1).then_some(()))
            })?;
        } else {
            found = survivors(&found, &fibre, &x, other, 64, control)?;
        }
        for index in found {
            if alone || fibre.is_common(index, &projection, own, control)? {
                points.push(Point::solution(&carriers[own], &fibre, index, alone.then_some(1)));
            }
        }
    }
    control.report(Stage::Solve, steps, steps);
    Ok(points)
}

/// The points of a fibre at which intervals of this precision allow `other` to vanish.
fn survivors<K: Kernel>(
    indices: &[usize],
    fibre: &Fibre<K>,
    x: &Abscissa<K>,
    other: &Form<K>,
    precision: u64,
    control: &Control,
) -> Result<Vec<usize>> {
    let (terms, mut left) = (other.exact.over_ball(&x.ball(precision, control)?, precision + 16), Vec::new());
    for &index in indices {
        let y = BigBall::from_interval(&fibre.enclose(index, precision as i64, control)?);
        left.extend((!y.horner(&terms, precision + 16).is_nonzero()).then_some(index));
    }
    Ok(left)
}
