//! The public face of the analysis of one curve and of a pair.

use std::sync::Arc;

use super::analyser::{Analyser, Parts};
use super::curve::{Column, Point, Topology};
use super::pair::Germ;
use super::position::Position;
use super::projection::{Abscissa, cofactor};
use crate::number::{Integer, Rational, Ring};
use crate::polynomial::Poly2;
use crate::real::{DefaultKernel, FieldPoly2, Kernel};
use crate::{Control, Error, Result, Stage};

/// The square-free polynomial with the same zeros, vertical lines included.
pub(crate) fn square_free<I: Integer>(polynomial: &FieldPoly2<I>, control: &Control) -> Result<FieldPoly2<I>> {
    if polynomial.is_zero() {
        return Err(Error::invalid("the polynomial is zero, so its zero set is the whole plane"));
    }
    let (curve, content) = (polynomial.square_free_part(control)?, polynomial.content(control)?);
    Ok(if content.degree() == 0 { curve } else { curve * FieldPoly2::constant(&content.square_free_part(control)?) })
}

/// [`square_free`] for integer coefficients.
pub(crate) fn reduced<I: Integer>(polynomial: &Poly2<I>, control: &Control) -> Result<Poly2<I>> {
    Ok(square_free(&polynomial.clone().into(), control)?.into_top_part())
}

/// The topology of one real curve, in its own coordinates.
///
/// Apart from its vertical lines, the curve is a stack of disjoint arcs over each open interval between two
/// [events](Event). Repeated factors count once.
///
/// ```
/// use zeroset::{Control, analysis::CurveAnalysis};
///
/// let control = Control::new();
/// let cubic: CurveAnalysis = CurveAnalysis::new(&"y^2 - x^2 (x + 1)".parse()?, &control)?;
/// assert_eq!(cubic.arc_counts(), [0, 2, 2]);
/// let node = &cubic.events()[1].points()[0];
/// assert_eq!((node.arcs_left, node.arcs_right), (2, 2));
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CurveAnalysis<K: Kernel = DefaultKernel> {
    polynomial: Poly2<K::Integer>,
    parts: Arc<Parts<K>>,
    events: Vec<Event<K>>,
    vertical_lines: Vec<K::Real>,
}

/// An x over which a curve may change: a real root of res(f, f_y).
#[derive(Clone, Debug)]
pub struct Event<K: Kernel = DefaultKernel> {
    x: K::Real,
    points: Vec<EventPoint<K>>,
    asymptotes: [Asymptotes; 2],
}

/// A point of a curve over an event. The arcs on each side end in the points in order, from below.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EventPoint<K: Kernel = DefaultKernel> {
    /// The point.
    pub point: Point<K>,
    /// How many arcs come into it from the left.
    pub arcs_left: usize,
    /// How many arcs leave it to the right.
    pub arcs_right: usize,
    /// Whether f_y vanishes there: a singular point, or one with a vertical tangent.
    pub is_critical: bool,
}

/// How many arcs on one side of an event have its vertical line as their asymptote.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Asymptotes {
    /// The lowest arcs, which run to y = −∞.
    pub down: usize,
    /// The highest arcs, which run to y = +∞.
    pub up: usize,
}

impl<K: Kernel> Event<K> {
    #[inline(never)]
    fn new(curve: &Arc<Topology<K>>, index: usize, control: &Control) -> Result<Self> {
        let Column { x, left, right, critical, .. } = &curve.events[index];
        let point = |at: usize| EventPoint {
            point: Point::of_event(curve, index, at),
            arcs_left: left.points[at],
            arcs_right: right.points[at],
            is_critical: critical[at],
        };
        let asymptotes = [left, right].map(|ends| Asymptotes { down: ends.down, up: ends.up });
        Ok(Self { x: x.real(control)?.into_owned(), points: (0..critical.len()).map(point).collect(), asymptotes })
    }

    /// The abscissa.
    pub fn x(&self) -> &K::Real {
        &self.x
    }

    /// The points of the curve over it, from below. A vertical line adds none.
    pub fn points(&self) -> &[EventPoint<K>] {
        &self.points
    }

    /// The arcs from the left that run off to infinity here.
    pub fn asymptotes_left(&self) -> Asymptotes {
        self.asymptotes[0]
    }

    /// The arcs to the right that come from infinity here.
    pub fn asymptotes_right(&self) -> Asymptotes {
        self.asymptotes[1]
    }
}

/// The points of a curve over `x`, from below.
fn points_over<K: Kernel>(
    curve: Option<&Arc<Topology<K>>>,
    x: &Abscissa<K>,
    control: &Control,
) -> Result<Vec<Point<K>>> {
    let Some(curve) = curve else { return Ok(Vec::new()) };
    let fibre = curve.fibre(x, curve.locate(x, control)?, control)?;
    Ok((0..fibre.len()).map(|index| Point::in_fibre(curve, &fibre, index)).collect())
}

impl<K: Kernel> CurveAnalysis<K> {
    /// Analyses the zero set of any polynomial but zero.
    #[inline(never)]
    pub fn new(polynomial: &Poly2<K::Integer>, control: &Control) -> Result<Self> {
        let polynomial = reduced(polynomial, control)?;
        let parts = Analyser::<K>::default().parts(&polynomial.clone().into(), control)?;
        let indices = parts.curve.iter().flat_map(|curve| (0..curve.events.len()).map(move |index| (curve, index)));
        let events = indices.map(|(curve, index)| Event::new(curve, index, control)).collect::<Result<_>>()?;
        let vertical_lines =
            parts.verticals.iter().map(|x| Ok(x.real(control)?.into_owned())).collect::<Result<_>>()?;
        Ok(Self { polynomial, parts: Arc::new(parts), events, vertical_lines })
    }

    /// The square-free polynomial of the curve.
    pub fn polynomial(&self) -> &Poly2<K::Integer> {
        &self.polynomial
    }

    /// The events, from left to right.
    pub fn events(&self) -> &[Event<K>] {
        &self.events
    }

    /// The number of arcs left of all events, between each two, and right of all.
    pub fn arc_counts(&self) -> &[usize] {
        self.parts.curve.as_ref().map_or(&[0], |curve| &curve.arcs)
    }

    /// The x of each vertical line in the curve, ascending.
    pub fn vertical_lines(&self) -> &[K::Real] {
        &self.vertical_lines
    }

    /// The points of the curve over a rational x, from below. A vertical line adds none.
    pub fn fibre(&self, x: &Rational<K::Integer>, control: &Control) -> Result<Vec<Point<K>>> {
        points_over(self.parts.curve.as_ref(), &Abscissa::from_rational(x.clone()), control)
    }
}

/// A real solution of f = g = 0.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution<K: Kernel = DefaultKernel> {
    /// The point.
    pub point: Point<K>,
    /// The intersection multiplicity: 1 for a transversal crossing, more for a tangency or a singular point.
    pub multiplicity: u32,
}

/// Where two curves meet: the component that they share, and the finitely many common points of what is left of them.
///
/// ```
/// use zeroset::{Control, analysis::{CurveAnalysis, PairAnalysis}};
///
/// let control = Control::new();
/// let parabola: CurveAnalysis = CurveAnalysis::new(&"y - x^2".parse()?, &control)?;
/// let other = CurveAnalysis::new(&"y - x^2 - (x^2 - 2)^3".parse()?, &control)?;
/// let pair = PairAnalysis::new(&parabola, &other, &control)?;
/// let contact = &pair.solutions()[1];
/// assert_eq!((contact.point.approximate(&control)?.x, contact.multiplicity), (2_f64.sqrt(), 3));
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PairAnalysis<K: Kernel = DefaultKernel> {
    pub(super) shared: Option<Poly2<K::Integer>>,
    pub(super) solutions: Vec<Solution<K>>,
}

impl<K: Kernel> PairAnalysis<K> {
    /// Solves f = g = 0 for the square-free polynomials of two curves, each divided by their gcd.
    #[inline(never)]
    pub fn new(f: &CurveAnalysis<K>, g: &CurveAnalysis<K>, control: &Control) -> Result<Self> {
        let common = f.polynomial.gcd(&g.polynomial, control)?;
        if common.total_degree() > 0 {
            let rest =
                |curve: &CurveAnalysis<K>| CurveAnalysis::new(&cofactor(&curve.polynomial, &common, control)?, control);
            return Ok(Self { solutions: Self::new(&rest(f)?, &rest(g)?, control)?.solutions, shared: Some(common) });
        }
        let analyser = Analyser::<K>::default();
        let (mut points, mut steps) = (Vec::new(), 1);
        control.report(Stage::Solve, 0, steps);
        if let (Some(f), Some(g)) = (&f.parts.curve, &g.parts.curve) {
            let (pair, _) = analyser.pair(f, g, control)?;
            steps += pair.events.len();
            for (done, event) in pair.events.iter().enumerate() {
                control.report(Stage::Solve, done + 1, steps);
                points.extend(pair.meetings(event, control)?.points.iter().map(|common| common.point.clone()));
            }
        }
        for (lines, other) in [(f, g), (g, f)] {
            for x in &lines.parts.verticals {
                for point in points_over(other.parts.curve.as_ref(), x, control)? {
                    let compare = |known: &Point<K>| analyser.compare_points(&point, known, control);
                    if let Position::Between(gap) = Position::search(&points, compare)? {
                        points.insert(gap, point);
                    }
                }
            }
        }
        let [f, g] = [f, g].map(|curve| Germ::<K>::new(curve.polynomial.clone()));
        let solution = |point: Point<K>| match f.multiplicity(&g, &point, control)? {
            Some(multiplicity) => Ok(Solution { point, multiplicity }),
            None => Err(Error::broken("coprime curves share a component")),
        };
        let solutions = points.into_iter().map(solution).collect::<Result<_>>()?;
        control.report(Stage::Solve, steps, steps);
        Ok(Self { shared: None, solutions })
    }

    /// The gcd of the two polynomials, unless it is a constant.
    pub fn shared(&self) -> Option<&Poly2<K::Integer>> {
        self.shared.as_ref()
    }

    /// The common real points, by x and then by y.
    pub fn solutions(&self) -> &[Solution<K>] {
        &self.solutions
    }
}
