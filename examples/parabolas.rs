//! A new family of curves from outside the crate: parabolas y = ax² + bx + c, whole or over a range of x.
//!
//! Seven small methods are all that the sweep needs. The program checks them with `conformance::family`, and then
//! checks the arrangement against that of the built-in algebraic family.

use std::cmp::Ordering;
use std::sync::Arc;

use zeroset::arrangement::{Arrangement, Direction, End, Family, Meeting, Pieces, Side};
use zeroset::family::{Algebraic, Curve};
use zeroset::number::{Bounds, Rational, Ring, Sign};
use zeroset::polynomial::{Poly, Poly2};
use zeroset::real::{AlgebraicReal, DefaultKernel, Real, roots};
use zeroset::{Control, Error, Result, conformance};

/// The input: the coefficients a, b and c, and the range of x unless that is everything.
#[derive(Clone, Copy, Debug)]
struct Parabola {
    coefficients: [i64; 3],
    range: Option<(i64, i64)>,
}

impl Parabola {
    fn height(&self) -> Poly {
        let [a, b, c] = self.coefficients;
        Poly::from_i64s(&[c, b, a])
    }

    /// The same curve for the built-in families.
    fn as_algebraic(&self) -> Result<Curve> {
        let equation = Poly2::y().minus(&Poly2::constant(self.height()));
        match self.range {
            Some((from, to)) => Curve::algebraic_arc(equation, 0, from, to),
            None => Curve::polynomial(equation),
        }
    }
}

/// The point (x, height(x)). Its y is never computed: at one x, two heights compare by the sign of their difference.
#[derive(Clone)]
struct Point {
    x: Real,
    bounds: Bounds,
    height: Arc<Poly>,
}

impl Point {
    fn new(x: Real, height: &Arc<Poly>, control: &Control) -> Result<Self> {
        Ok(Self { bounds: x.bounds(control)?, x, height: height.clone() })
    }

    fn compare_to_height(&self, height: &Poly, control: &Control) -> Result<Ordering> {
        Ok(self.x.sign_of(&self.height.minus(height), control)?.into())
    }
}

/// A parabola is the graph of a function already, so it is a single arc.
#[derive(Clone)]
struct Graph {
    height: Arc<Poly>,
    start: End<Point>,
    finish: End<Point>,
}

#[derive(Clone)]
struct Parabolas;

impl Family for Parabolas {
    type Curve = Parabola;
    type Point = Point;
    type Arc = Graph;

    fn split(&self, curve: &Parabola, control: &Control) -> Result<Pieces<Point, Graph>> {
        let height = Arc::new(curve.height());
        let at = |x| Point::new(Real::from_rational(&Rational::from_i64(x)), &height, control).map(End::Point);
        let (start, finish) = match curve.range {
            None => (End::Left, End::Right),
            Some((from, to)) if from < to => (at(from)?, at(to)?),
            Some(_) => return Err(Error::Invalid("the range of x is empty".into())),
        };
        let mut pieces = Pieces::default();
        pieces.arcs.push((Graph { height, start, finish }, Direction::Forward));
        Ok(pieces)
    }

    fn end<'a>(&self, arc: &'a Graph, side: Side) -> End<&'a Point> {
        if side == Side::Start { arc.start.as_ref() } else { arc.finish.as_ref() }
    }

    fn is_vertical(&self, _: &Graph) -> bool {
        false
    }

    fn compare_x(&self, a: &Point, b: &Point, control: &Control) -> Result<Ordering> {
        a.x.compare(&b.x, control)
    }

    fn compare_points(&self, a: &Point, b: &Point, control: &Control) -> Result<Ordering> {
        match self.compare_x(a, b, control)? {
            Ordering::Equal => a.compare_to_height(&b.height, control),
            order => Ok(order),
        }
    }

    fn compare_to_arc(&self, point: &Point, arc: &Graph, control: &Control) -> Result<Ordering> {
        point.compare_to_height(&arc.height, control)
    }

    fn compare_right(&self, from: End<&Point>, a: &Graph, b: &Graph, control: &Control) -> Result<Ordering> {
        let mut gap = a.height.minus(&b.height);
        let End::Point(point) = from else {
            // Far to the left, the leading term decides.
            let leading = gap.coefficient(gap.degree()).cmp(&0.into());
            return Ok(if gap.degree().is_multiple_of(2) { leading } else { leading.reverse() });
        };
        // To the right of a point, the first derivative that does not vanish there decides.
        while !gap.is_zero() {
            match point.x.sign_of(&gap, control)? {
                Sign::Zero => gap = gap.derivative(),
                sign => return Ok(sign.into()),
            }
        }
        Ok(Ordering::Equal)
    }

    fn intersect(&self, a: &Graph, b: &Graph, after: End<&Point>, control: &Control) -> Result<Option<Meeting<Point>>> {
        let gap = a.height.minus(&b.height);
        if gap.is_zero() {
            return Ok(Some(Meeting::Overlap));
        }
        for root in roots::<DefaultKernel>(&gap, control)? {
            let point = Point::new(root.value, &a.height, control)?;
            let order = |place: End<&Point>| match place {
                End::Point(other) => self.compare_points(&point, other, control),
                End::Left => Ok(Ordering::Greater),
                End::Right => Ok(Ordering::Less),
                End::Bottom(other) => Ok(self.compare_x(&point, other, control)?.then(Ordering::Greater)),
                End::Top(other) => Ok(self.compare_x(&point, other, control)?.then(Ordering::Less)),
            };
            if order(after)?.is_gt() && order(a.finish.as_ref())?.is_lt() && order(b.finish.as_ref())?.is_lt() {
                return Ok(Some(Meeting::Point(point, Some(root.multiplicity))));
            }
        }
        Ok(None)
    }

    /// Optional: with it the sweep orders most events by two floats.
    fn x_bounds(&self, point: &Point) -> Bounds {
        point.bounds
    }
}

fn main() -> Result<()> {
    let parabolas = [
        ([1, 0, 0], None),
        ([-1, 0, 0], None),          // touches the first at the origin
        ([0, 0, 0], Some((-3, 1))),  // a line through the same point
        ([-1, 0, 4], None),          // crosses the first at x = ±√2
        ([2, 0, -2], Some((-2, 2))), // through both of those crossings
        ([1, 0, 0], Some((-1, 3))),  // overlaps the first
        ([1, 0, 1], Some((0, 2))),   // parallel to the first
        ([1, -3, 2], Some((1, 4))),  // starts where the line finishes
    ]
    .map(|(coefficients, range)| Parabola { coefficients, range });
    let control = Control::new();
    conformance::family(&Parabolas, &parabolas, &control)?;

    let arrangement = Arrangement::new(Parabolas, &parabolas, &control)?;
    for vertex in arrangement.vertices() {
        let x = vertex.point().x.to_f64(&control)?;
        println!("x = {x:7.4}: degree {}, curves {:?}", vertex.degree(), vertex.curves());
    }
    println!("{:?}", arrangement.summary());

    let curves = parabolas.iter().map(Parabola::as_algebraic).collect::<Result<Vec<_>>>()?;
    let built_in: Arrangement<Algebraic> = Arrangement::new(Algebraic::default(), &curves, &control)?;
    assert_eq!(arrangement.summary(), built_in.summary());
    println!("The built-in algebraic family agrees.");
    Ok(())
}
