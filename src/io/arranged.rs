//! An arrangement in the cheapest family that covers its curves.

use super::export::at_vertex;
use super::vector::{cross, difference, dot};
use super::{Export, NamedCurve};
use crate::analysis::{Method, Statistics};
use crate::arrangement::{Arrangement, Summary};
use crate::family::{Algebraic, Circles, Contact, Contacts, Coordinates, Curve, Segments, Shape, VertexContacts};
use crate::number::{Integer, Rational, Sign};
use crate::real::{DefaultKernel, Kernel};
use crate::{Control, Result};

/// The built-in families, by their cost.
pub(super) enum Cheapest {
    Segments,
    Circles,
    Algebraic,
}

impl Cheapest {
    pub fn covering<'a, K: Kernel>(curves: impl Iterator<Item = &'a Curve<K::Integer>> + Clone) -> Self {
        if curves.clone().all(Segments::<K>::covers) {
            Self::Segments
        } else if curves.clone().all(Circles::<K>::covers) {
            Self::Circles
        } else {
            Self::Algebraic
        }
    }
}

/// An arrangement of one of the built-in families.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum AnyArrangement<K: Kernel = DefaultKernel> {
    /// Of segments, rays and lines.
    Segments(Arrangement<Segments<K>>),
    /// Of circles, circular arcs and segments.
    Circles(Arrangement<Circles<K>>),
    /// Of any curves.
    Algebraic(Arrangement<Algebraic<K>>),
}

/// Curves with their names, arranged in the cheapest family that covers them: all that `zeroset arrange` does.
///
/// ```
/// use zeroset::Control;
/// use zeroset::analysis::Method;
/// use zeroset::io::{Arranged, Detail, Limits, parse_curves};
///
/// let control = Control::new();
/// let curves = parse_curves("ring: x^2 + y^2 = 1\nroof: y = 1", &Limits::default(), &control)?;
/// let arranged: Arranged = Arranged::new(curves, Method::Auto, &control)?;
/// assert_eq!(arranged.summary().faces, 3);
/// let report = arranged.export()?.report(Detail::Full, &control)?;
/// assert!(report.contains("(0, 1)  tangency of order 2 between ring, roof"));
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Arranged<K: Kernel = DefaultKernel> {
    arrangement: AnyArrangement<K>,
    curves: Vec<Curve<K::Integer>>,
    names: Vec<Option<String>>,
}

impl<K: Kernel> Arranged<K> {
    /// Arranges [`Curve`]s or [`NamedCurve`]s. A method other than [`Method::Auto`] always takes [`Algebraic`].
    pub fn new(
        curves: impl IntoIterator<Item: Into<NamedCurve<K::Integer>>>,
        method: Method,
        control: &Control,
    ) -> Result<Self> {
        let (curves, names): (Vec<_>, _) =
            curves.into_iter().map(Into::into).map(|named| (named.curve, named.name)).unzip();

        let family = if method == Method::Auto { Cheapest::covering::<K>(curves.iter()) } else { Cheapest::Algebraic };
        let arrangement = match family {
            Cheapest::Segments => AnyArrangement::Segments(Arrangement::new(Segments::default(), &curves, control)?),
            Cheapest::Algebraic => AnyArrangement::Algebraic(Algebraic::arrange(&curves, method, control)?),
            Cheapest::Circles => AnyArrangement::Circles(Arrangement::new(Circles::default(), &curves, control)?),
        };
        Ok(Self { arrangement, curves, names })
    }

    /// The arrangement.
    pub fn arrangement(&self) -> &AnyArrangement<K> {
        &self.arrangement
    }

    /// Its counts.
    pub fn summary(&self) -> Summary {
        match &self.arrangement {
            AnyArrangement::Segments(arrangement) => arrangement.summary(),
            AnyArrangement::Circles(arrangement) => arrangement.summary(),
            AnyArrangement::Algebraic(arrangement) => arrangement.summary(),
        }
    }

    /// What the analyses did: nothing, unless the family is [`Algebraic`].
    pub fn statistics(&self) -> Statistics {
        match &self.arrangement {
            AnyArrangement::Algebraic(arrangement) => arrangement.family().statistics(),
            _ => Statistics::default(),
        }
    }

    /// For JSON, a picture or a report, with names, exact coordinates, contacts and singular points.
    pub fn export(&self) -> Result<Export<'_>> {
        let export = match &self.arrangement {
            AnyArrangement::Segments(arrangement) => self.export_simple(arrangement),
            AnyArrangement::Circles(arrangement) => self.export_simple(arrangement),
            AnyArrangement::Algebraic(arrangement) => {
                let contacts = Contacts::new(arrangement, &self.curves)?;
                let local = at_vertex(arrangement, move |vertex, control| contacts.at(vertex, control));
                let (shear, method) = (arrangement.family().shear(), arrangement.family().method());
                Export { local: Some(local), shear, method, ..Export::exact(arrangement) }
            }
        };
        Ok(Export { definition: Some(Box::new(|index| self.curves[index].to_string())), ..export.names(&self.names) })
    }

    fn export_simple<'a, F: Coordinates>(&'a self, arrangement: &'a Arrangement<F>) -> Export<'a> {
        let local = at_vertex(arrangement, |vertex, control| {
            let carrier = |index: usize| Some((index, Carrier::of(&self.curves[index].shape)?));
            let (carriers, mut contacts) =
                (Vec::from_iter(vertex.curves().into_iter().filter_map(carrier)), Vec::new());
            for (at, (first, a)) in carriers.iter().enumerate() {
                control.check()?;
                let contact =
                    |(second, b): &(usize, _)| Contact { curves: [*first, *second], multiplicity: a.multiplicity(b) };
                contacts.extend(carriers[at + 1..].iter().map(contact));
            }
            Ok(VertexContacts { contacts, singular: Vec::new() })
        });
        Export { local: Some(local), ..Export::exact(arrangement) }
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
