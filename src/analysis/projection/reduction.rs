//! Pairs of polynomials that are smaller pairs in disguise: in a power of y, or sparse about another origin. Each
//! holds what `project` makes of the smaller pair.

use crate::number::{Integer, Rational, Sign};
use crate::polynomial::Poly2;
use crate::real::FieldPoly2;
use crate::{Control, Result};

/// Below this degree in y, subresultants cost less than looking for a way around them.
const LEAST_DEGREE: usize = 6;

/// Each polynomial is y to its order, times the inner one at y^`stride`.
#[derive(Debug)]
pub(super) struct Deflated<T> {
    pub(super) orders: [usize; 2],
    pub(super) stride: usize,
    pub(super) inner: T,
}

impl<T> Deflated<T> {
    pub(super) fn find<I: Integer>([f, g]: [&FieldPoly2<I>; 2], project: fn([FieldPoly2<I>; 2]) -> T) -> Option<Self> {
        let (orders, stride) = ([f.order(), g.order()], f.common_stride(g));
        let pays = f.degree().max(g.degree()) >= LEAST_DEGREE && (stride > 1 || orders[0] + orders[1] > 1);
        pays.then(|| Self { orders, stride, inner: project([f.deflated(stride), g.deflated(stride)]) })
    }

    pub(super) fn inner_degrees(&self, degrees: [usize; 2]) -> [usize; 2] {
        [0, 1].map(|which| (degrees[which] - self.orders[which]) / self.stride)
    }
}

/// The inner polynomials are the same curves [seen from](Poly2::seen_from) the centre.
#[derive(Debug)]
pub(super) struct Centred<I, T> {
    pub(super) centre: [Rational<I>; 2],
    pub(super) inner: T,
}

impl<I: Integer, T> Centred<I, T> {
    pub(super) fn find(
        [f, g]: [&Poly2<I>; 2],
        project: fn([FieldPoly2<I>; 2]) -> T,
        control: &Control,
    ) -> Result<Option<Self>> {
        let (lower, total) = (f.degree().min(g.degree()), f.total_degree());
        if lower < 2 * LEAST_DEGREE || total > lower * lower || f.term_count() <= total {
            return Ok(None);
        }
        let Some(centre) = f.centre().filter(|centre| centre.iter().any(|it| it.sign() != Sign::Zero)) else {
            return Ok(None);
        };
        let moved = [f.seen_from(&centre, control)?, g.seen_from(&centre, control)?];
        let pays = 3 * (moved[0].term_count() + moved[1].term_count()) < f.term_count() + g.term_count();
        Ok(pays.then(|| Self { centre, inner: project(moved.map(Into::into)) }))
    }
}
