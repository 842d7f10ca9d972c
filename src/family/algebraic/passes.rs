//! How a Bézier or parametric curve passes through a singular point of its implicit curve.
//!
//! Such a point lies on several branches of the implicit curve, or on one with a cusp. Only those that the parameter
//! reaches in its domain belong to the drawn curve.

use crate::analysis::{Germ, Point};
use crate::family::parametrisation::{Domain, Parametrisation};
use crate::number::{Integer, Rational, Ring, Sign};
use crate::real::{AlgebraicReal, FieldPoly, FieldPoly2, Kernel};
use crate::{Control, Result};

/// One branch through the point.
struct Pass<K: Kernel> {
    /// A parameter at which the curve is there, on that branch.
    t: K::Real,
    /// How often the complex parameters near `t` cover the branch. Every order in t is a multiple of this.
    cover: u32,
}

/// The drawn branches through a point.
pub(super) struct Passes<'a, K: Kernel> {
    path: &'a Parametrisation<K::Integer>,
    passes: Vec<Pass<K>>,
}

/// How often `t` is a root of a polynomial other than zero.
fn order_at<I: Integer>(polynomial: &FieldPoly<I>, t: &impl AlgebraicReal<I>, control: &Control) -> Result<u32> {
    let (mut derivative, mut order) = (polynomial.clone(), 0);
    while derivative.sign_at_real(t, control)? == Sign::Zero {
        (derivative, order) = (derivative.derivative(), order + 1);
    }
    Ok(order)
}

/// How often `t` is a root in y of `same`, at x = `t`.
fn cover_at<I: Integer>(same: &FieldPoly2<I>, t: &impl AlgebraicReal<I>, control: &Control) -> Result<u32> {
    let (mut derivative, mut order) = (same.derivative(), 1);
    while derivative.evaluate(&FieldPoly::variable()).sign_at_real(t, control)? == Sign::Zero {
        (derivative, order) = (derivative.derivative(), order + 1);
    }
    Ok(order)
}

impl<'a, K: Kernel> Passes<'a, K> {
    /// `point` is a singular point of `implicit`, which is the implicit curve of `path`.
    pub(super) fn new(
        path: &'a Parametrisation<K::Integer>,
        implicit: &FieldPoly2<K::Integer>,
        point: &Point<K>,
        control: &Control,
    ) -> Result<Self> {
        let [slope_x, slope_y] = [implicit.derivative_x(), implicit.derivative()].map(|slope| path.along(&slope));
        let coordinates = point.coordinates(control)?;
        // By Lüroth's theorem the path is h(t) put into a parametrisation that covers each branch once. This gcd is the
        // numerator of h(x) − h(y), so it vanishes where two parameters are on the same branch.
        let [apart_x, apart_y] = path.apart(path, control)?;
        let same = apart_x.gcd(&apart_y, control)?;
        let mut passes: Vec<Pass<K>> = Vec::new();
        'roots: for root in slope_x.gcd(&slope_y, control)?.quiet_roots::<K>(control)? {
            let against = |end: i64| root.value.compare_rational(&Rational::from_i64(end), control);
            let is_drawn = match path.1 {
                Domain::ZeroToOne => against(0)?.is_ge() && against(1)?.is_le(),
                Domain::AllReals => {
                    !path.0[0].has_pole_at(&root.value, control)? && !path.0[1].has_pole_at(&root.value, control)?
                }
            };
            if !is_drawn {
                continue;
            }
            for (coordinate, value) in path.0.iter().zip(&coordinates) {
                if coordinate.at_real::<K>(&root.value, control)?.compare(value, control)?.is_ne() {
                    continue 'roots;
                }
            }
            for known in &passes {
                if Point::<K>::from_coordinates(&known.t, &root.value, control)?.sign_at(&same, control)? == Sign::Zero
                {
                    continue 'roots;
                }
            }
            passes.push(Pass { cover: cover_at(&same, &root.value, control)?, t: root.value });
        }
        Ok(Self { path, passes })
    }

    /// Whether the drawn curve is singular, given how many of its edges end in the point. The tip of half a cusp is an
    /// end like any other.
    pub(super) fn is_singular(&self, edges: usize, control: &Control) -> Result<bool> {
        let [Pass { t, cover }] = &self.passes[..] else { return Ok(self.passes.len() > 1) };
        // A branch is smooth if one of its coordinates moves to first order.
        for coordinate in &self.path.0 {
            if order_at(&coordinate.speed(), t, control)? + 1 == *cover {
                return Ok(false);
            }
        }
        Ok(edges > 1)
    }

    /// The intersection multiplicity with the zero set of a polynomial; `None` if that contains the curve.
    pub(super) fn against_curve(&self, polynomial: &FieldPoly2<K::Integer>, control: &Control) -> Result<Option<u32>> {
        let along = self.path.along(polynomial);
        if along.is_zero() {
            return Ok(None);
        }
        self.passes.iter().map(|pass| Ok(order_at(&along, &pass.t, control)? / pass.cover)).sum::<Result<_>>().map(Some)
    }

    /// The intersection multiplicity with the branches of another; `None` if they share one. For two branches it is
    /// that of the curves x(s) = x(t) and y(s) = y(t) in the plane of their parameters.
    pub(super) fn against_passes(&self, other: &Self, control: &Control) -> Result<Option<u32>> {
        let [in_x, in_y] = self.path.apart(other.path, control)?.map(Germ::<K>::new);
        let mut sum = 0;
        for own in &self.passes {
            for theirs in &other.passes {
                let parameters = Point::from_coordinates(&own.t, &theirs.t, control)?;
                let Some(multiplicity) = in_x.multiplicity(&in_y, &parameters, control)? else { return Ok(None) };
                sum += multiplicity / (own.cover * theirs.cover);
            }
        }
        Ok(Some(sum))
    }
}
