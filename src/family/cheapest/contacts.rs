//! How curves meet at a vertex, for the families that analyse no polynomials.

use crate::analysis::Point;
use crate::arrangement::{Geometry, Vertex};
use crate::family::Singularity;
use crate::family::vector::{cross, difference, dot};
use crate::family::{Algebraic, Contact, Contacts, Coordinates, Curve, Paths, Shape, VertexContacts};
use crate::number::{Integer, Rational, Sign};
use crate::real::Kernel;
use crate::{Control, Result};

/// The contacts at a point of lines, circles and their pieces. `through` are the indices of those through it.
pub(crate) fn simple_contacts<I: Integer>(
    curves: &[Curve<I>],
    through: &[usize],
    control: &Control,
) -> Result<VertexContacts> {
    let carrier = |&index: &usize| Some((index, Carrier::of(&curves[index].shape)?));
    let (carriers, mut contacts) = (Vec::from_iter(through.iter().filter_map(carrier)), Vec::new());
    for (at, (first, a)) in carriers.iter().enumerate() {
        control.check()?;
        let contact = |(second, b): &(usize, _)| Contact { curves: [*first, *second], multiplicity: a.multiplicity(b) };
        contacts.extend(carriers[at + 1..].iter().map(contact));
    }
    Ok(VertexContacts { contacts, singular: Vec::new() })
}

/// Classifies the vertices of an arrangement of [`Paths`], as [`Contacts`] would. That is asked only where floats have
/// not shown the answer.
pub(crate) struct PathContacts<'a, K: Kernel> {
    curves: &'a [Curve<K::Integer>],
    family: Algebraic<K>,
    contacts: Contacts<'a, K>,
}

impl<'a, K: Kernel> PathContacts<'a, K> {
    /// `curves` are those of the arrangement.
    pub fn new(curves: &'a [Curve<K::Integer>]) -> Self {
        let family = Algebraic::default();
        Self { curves, contacts: Contacts::of_family(&family, curves), family }
    }

    pub fn at(&self, vertex: Vertex<'_, Paths<K>>, control: &Control) -> Result<VertexContacts> {
        let (point, through) = (vertex.point(), vertex.curves());
        let edges = || vertex.outgoing().map(|half_edge| half_edge.edge());
        if through.iter().all(|&index| self.curves[index].shape.is_straight_or_circular()) {
            return simple_contacts(self.curves, &through, control);
        }
        match (&through[..], edges().map(|edge| edge.runs().len()).sum::<usize>()) {
            (&[first, second], 4) if point.is_transversal_crossing() => {
                let contacts = vec![Contact { curves: [first, second], multiplicity: Some(1) }];
                return Ok(VertexContacts { contacts, singular: Vec::new() });
            }
            (&[_], 2) if edges().all(|edge| edge.arc().turns_smoothly_at(point)) => {
                return Ok(VertexContacts::default());
            }
            _ => {}
        }
        let edges_of = |index| edges().filter(|edge| edge.curves().contains(&index)).count();
        self.contacts.at_point(&self.algebraic(vertex, control)?, &through, edges_of, control)
    }

    fn algebraic(&self, vertex: Vertex<'_, Paths<K>>, control: &Control) -> Result<Point<K>> {
        match vertex.point().to_rationals(control)? {
            Some([x, y]) => Ok(self.family.point(&x, &y)),
            None => self.family.point_of_reals(Paths::default().coordinates(vertex.point(), control)?, control),
        }
    }

    /// As [`Contacts::singularity`], for a curve through the vertex.
    pub fn singularity(
        &self,
        vertex: Vertex<'_, Paths<K>>,
        curve: usize,
        control: &Control,
    ) -> Result<Option<Singularity>> {
        let edges = vertex.outgoing().filter(|half_edge| half_edge.edge().curves().contains(&curve)).count();
        self.contacts.singularity_at(&self.algebraic(vertex, control)?, curve, edges as u32, control)
    }
}

/// The line or circle that a curve is a piece of: a point and a direction, or a centre and a squared radius.
enum Carrier<'a, I> {
    Line(&'a [Rational<I>; 2], [Rational<I>; 2]),
    Circle(&'a [Rational<I>; 2], &'a Rational<I>),
}

impl<'a, I: Integer> Carrier<'a, I> {
    /// `None` for a single point.
    fn of(shape: &'a Shape<I>) -> Option<Self> {
        match shape {
            Shape::Segment(a, b) | Shape::Ray(a, b) | Shape::Line(a, b) if a != b => {
                Some(Self::Line(a, difference(b, a)))
            }
            Shape::Circle { centre, radius_squared } | Shape::CircularArc { centre, radius_squared, .. } => {
                (radius_squared.sign() == Sign::Positive).then_some(Self::Circle(centre, radius_squared))
            }
            _ => None,
        }
    }

    /// The intersection multiplicity at a common point. Two of these that touch have no other, so the point is not
    /// needed.
    fn multiplicity(&self, other: &Self) -> Option<u32> {
        let square = |value: Rational<I>| &value * &value;
        let touches = match (self, other) {
            (Self::Line(_, u), Self::Line(_, v)) => return (cross(u, v).sign() != Sign::Zero).then_some(1),
            (Self::Line(point, u), Self::Circle(centre, r)) | (Self::Circle(centre, r), Self::Line(point, u)) => {
                square(cross(u, &difference(centre, point))) == *r * &dot(u, u)
            }
            (Self::Circle(c, _), Self::Circle(d, _)) if c == d => return None,
            (Self::Circle(c, r), Self::Circle(d, s)) => {
                let apart = difference(c, d);
                square(&dot(&apart, &apart) - &(*r + *s)) == &(*r + *r) * &(*s + *s)
            }
        };
        Some(1 + u32::from(touches))
    }
}
