//! Formulas whose equations leave finitely many points, which need no cells.

use rayon::prelude::*;

use super::definition::holds;
use super::formula::{Formula, Relation, fold};
use crate::analysis::{Abscissa, Point, solutions_of};
use crate::number::{Integer, Rational, Ring, Sign};
use crate::real::{FieldPoly2, FieldPoly3, Kernel};
use crate::surface::SpacePoint;
use crate::surface::fibre::{Equation, Roots, has_constant_coefficient};
use crate::{Control, Result};

/// Points that include all solutions, by ascending x, y and z, and some polynomials that vanish at each.
type Candidates<'a, K> = (Vec<SpacePoint<K>>, Vec<&'a FieldPoly3<<K as Kernel>::Integer>>);

/// The common points of two curves, and the positions of those in a list.
type Crossings<K> = (Vec<Point<K>>, [usize; 2]);

/// Polynomials other than zero that vanish wherever a formula holds.
fn equations<'a, I: Integer>(formula: &'a Formula<I>) -> Vec<&'a FieldPoly3<I>> {
    // Those that vanish where it holds, and those that vanish where it fails.
    let atom = |polynomial: &'a FieldPoly3<I>, relation: Relation| {
        [Relation::Equal, Relation::NotEqual].map(|it| Vec::from_iter((it == relation).then_some(polynomial)))
    };
    let both = |mut first: Vec<&'a FieldPoly3<I>>, second: Vec<&'a FieldPoly3<I>>| {
        first.extend(second);
        first
    };
    let [mut equations, _] = fold(
        &formula.steps,
        atom,
        |[holds, fails]| [fails, holds],
        |[left, _], [right, _]| [both(left, right), Vec::new()],
        |[_, left], [_, right]| [Vec::new(), both(left, right)],
    );
    equations.retain(|polynomial| !polynomial.is_zero());
    equations
}

/// The common real points of the first two coprime curves among some.
fn in_plane<K: Kernel>(curves: &[FieldPoly2<K::Integer>], control: &Control) -> Result<Option<Crossings<K>>> {
    for pair in (0..curves.len()).flat_map(|second| (0..second).map(move |first| [first, second])) {
        let [f, g] = pair.map(|at| &curves[at]);
        if !f.is_zero() && !g.is_zero() && f.gcd(g, control)?.total_degree() == 0 {
            let both = solutions_of::<K>(f, g, control)?.1;
            return Ok(Some((both.into_iter().map(|solution| solution.point).collect(), pair)));
        }
    }
    Ok(None)
}

/// The common points of `f` and two of the `others`, if the shadows of their intersections with `f` are coprime curves
/// and `f` has no vertical line over a common point of those.
fn in_space<'a, K: Kernel>(
    f: &'a FieldPoly3<K::Integer>,
    others: &[&'a FieldPoly3<K::Integer>],
    control: &Control,
) -> Result<Option<Candidates<'a, K>>> {
    let shadow =
        |g: &&FieldPoly3<K::Integer>| if g.degree() == 0 { Ok(g.coefficient(0)) } else { f.resultant(g, control) };
    let shadows = others.par_iter().map(shadow).collect::<Result<Vec<_>>>()?;
    let Some((bases, pair)) = in_plane::<K>(&shadows, control)? else { return Ok(None) };
    let (equation, pair) = (Equation::<K>::new(f.clone()), pair.map(|at| others[at]));
    let lift = |base: Point<K>| {
        let degrees = equation.degrees(&base, 0, control)?;
        let (roots, mut points) = (Roots::new(&equation, base, degrees), Vec::new());
        'roots: for index in 0..degrees.real {
            let point = SpacePoint::root(&roots, index);
            let layers = pair.iter().filter(|other| other.degree() > 0);
            for other in layers.clone() {
                if point.is_plainly_off(other, control)? {
                    continue 'roots;
                }
            }
            // Their resultant vanishes, so at full degree they have a common root.
            for other in layers {
                if !roots.is_common(index, other, usize::from(roots.has_full_degree()), control)? {
                    continue 'roots;
                }
            }
            points.push(point);
        }
        Ok(degrees.local.map(|_| points))
    };
    let points = bases.into_par_iter().map(lift).collect::<Result<Option<Vec<_>>>>()?;
    Ok(points.map(|points| (points.concat(), vec![f, pair[0], pair[1]])))
}

fn candidates<'a, K: Kernel>(formula: &'a Formula<K::Integer>, control: &Control) -> Result<Option<Candidates<'a, K>>> {
    let mut equations = equations(formula);
    let flat = |base: Point<K>| SpacePoint::level(base, Rational::from_i64(0));
    match formula.variables() {
        variables if equations.len() < variables => Ok(None),
        1 => {
            let mut points = Vec::new();
            for root in equations[0].coefficient(0).coefficient(0).quiet_roots::<K>(control)? {
                points.push(flat(Point::level(Abscissa::from_real(root.value, control)?, Rational::from_i64(0), 0)));
            }
            Ok(Some((points, vec![equations[0]])))
        }
        2 => {
            let found = in_plane::<K>(&Vec::from_iter(equations.iter().map(|it| it.coefficient(0))), control)?;
            Ok(found.map(|(bases, pair)| (bases.into_iter().map(flat).collect(), pair.map(|at| equations[at]).into())))
        }
        _ => {
            // The lowest degree in z gives the smallest resultants, and a constant coefficient rules out vertical lines.
            equations.sort_by_key(|f| (f.degree() == 0, !has_constant_coefficient(f), f.degree()));
            for first in (0..3).filter(|&first| equations[first].degree() > 0) {
                let others = [&equations[..first], &equations[first + 1..]].concat();
                if let Some(found) = in_space::<K>(equations[first], &others, control)? {
                    return Ok(Some(found));
                }
            }
            Ok(None)
        }
    }
}

/// Whether a formula holds at a point where some of its polynomials are known to vanish.
pub(super) fn holds_at<K: Kernel>(
    formula: &Formula<K::Integer>,
    point: &SpacePoint<K>,
    zeros: &[&FieldPoly3<K::Integer>],
    control: &Control,
) -> Result<bool> {
    let sign =
        |polynomial| if zeros.contains(&polynomial) { Ok(Sign::Zero) } else { point.sign_at(polynomial, control) };
    let mut signs = formula.atoms().map(|atom| sign(atom.0)).collect::<Result<Vec<_>>>()?.into_iter();
    Ok(holds(&formula.steps, |_| signs.next().expect("atoms come in the order of the steps")))
}

/// All solutions, by ascending x, y and z. `None` if its equations do not show that they are finitely many.
pub(super) fn solutions<K: Kernel>(
    formula: &Formula<K::Integer>,
    control: &Control,
) -> Result<Option<Vec<SpacePoint<K>>>> {
    let Some((points, zeros)) = candidates::<K>(formula, control)? else { return Ok(None) };
    let keep = |point: SpacePoint<K>| Ok(holds_at(formula, &point, &zeros, control)?.then_some(point));
    points.into_par_iter().filter_map(|point| keep(point).transpose()).collect::<Result<_>>().map(Some)
}
