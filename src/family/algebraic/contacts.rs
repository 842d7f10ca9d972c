//! What kind of point a vertex is: which curves are singular there, and how each two meet.

use std::sync::{Arc, OnceLock};

use super::Algebraic;
use super::carrier::carrier;
use crate::analysis::{Analyser, Germ, Point, Topology, once, reduced};
use crate::arrangement::{Arrangement, Vertex};
use crate::family::{Curve, Shape};
use crate::real::{DefaultKernel, Kernel};
use crate::{Control, Error, Result};

/// How two input curves meet at a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Contact {
    /// The indices of the two curves, ascending.
    pub curves: [usize; 2],
    /// The intersection multiplicity: 1 for a transversal crossing, more for a tangency or a singular point. `None`
    /// where the two share a component through the vertex.
    pub multiplicity: Option<u32>,
}

/// The contacts and singular curves at one vertex.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct VertexContacts {
    /// One for each two curves through the vertex, except curves that are a single point.
    pub contacts: Vec<Contact>,
    /// The curves that are singular here, ascending.
    pub singular: Vec<usize>,
}

/// Classifies the vertices of an arrangement.
///
/// A curve is taken with repeated factors removed, and a bounded piece as the whole algebraic curve that carries it.
///
/// ```
/// use zeroset::{Control, analysis::Method, family::{Algebraic, Contacts}};
///
/// let (curves, control) = (["y = x^4".parse()?, "y = 0".parse()?], Control::new());
/// let arrangement = <Algebraic>::arrange(&curves, Method::Auto, &control)?;
/// let origin = arrangement.vertices().next().unwrap();
/// let found = Contacts::new(&arrangement, &curves)?.at(origin, &control)?;
/// assert_eq!(found.contacts[0].multiplicity, Some(4));
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Debug)]
pub struct Contacts<'a, K: Kernel = DefaultKernel> {
    curves: &'a [Curve<K::Integer>],
    analyser: Arc<Analyser<K>>,
    carriers: Vec<OnceLock<Option<Carrier<K>>>>,
}

/// The algebraic curve that carries an input curve.
#[derive(Debug)]
struct Carrier<K: Kernel> {
    germ: Germ<K>,
    /// Its analysis by the Jacobi or rational method, whose pairs know their multiplicities.
    curve: Option<Arc<Topology<K>>>,
}

impl<'a, K: Kernel> Contacts<'a, K> {
    /// `curves` are those that `arrangement` was built from, in the same order.
    pub fn new(arrangement: &Arrangement<Algebraic<K>>, curves: &'a [Curve<K::Integer>]) -> Result<Self> {
        if curves.len() != arrangement.curve_count() {
            return Err(Error::invalid(format!(
                "the arrangement has {} curves, not {}",
                arrangement.curve_count(),
                curves.len()
            )));
        }
        Ok(Self {
            curves,
            analyser: arrangement.family().analyser.clone(),
            carriers: curves.iter().map(|_| OnceLock::new()).collect(),
        })
    }

    fn carrier(&self, index: usize, control: &Control) -> Result<Option<&Carrier<K>>> {
        let found = once(&self.carriers[index], || {
            let Some(polynomial) = carrier(&self.curves[index].shape, control)? else { return Ok(None) };
            let polynomial = reduced(&polynomial, control)?.sheared(self.analyser.shear.into());
            Ok(Some(Carrier { curve: self.analyser.recall(&polynomial, control)?, germ: Germ::new(polynomial) }))
        })?;
        Ok(found.as_ref())
    }

    fn multiplicity(&self, [f, g]: [&Carrier<K>; 2], point: &Point<K>, control: &Control) -> Result<Option<u32>> {
        if let (Some(first), Some(second)) = (&f.curve, &g.curve)
            && let Some(multiplicity) = self.analyser.multiplicity([first, second], point, control)?
        {
            return Ok(Some(multiplicity));
        }
        f.germ.multiplicity(&g.germ, point, control)
    }

    /// The contacts at a vertex of that arrangement.
    pub fn at(&self, vertex: Vertex<'_, Algebraic<K>>, control: &Control) -> Result<VertexContacts> {
        let (point, mut found) = (vertex.point(), VertexContacts::default());
        let mut earlier: Vec<(usize, &Carrier<K>)> = Vec::new();
        for index in vertex.curves() {
            control.check()?;
            let Some(own) = self.carrier(index, control)? else { continue };
            // A Bézier curve that passes once through a node of its implicit curve is smooth there.
            let passes_once = matches!(self.curves[index].shape, Shape::Bezier(_)) && {
                let own = || vertex.outgoing().filter(|half| half.edge().runs().any(|(curve, _)| curve == index));
                own().filter(|half| half.is_forward()).count() <= 1
                    && own().filter(|half| !half.is_forward()).count() <= 1
            };
            if !passes_once && own.germ.is_singular(point, control)? {
                found.singular.push(index);
            }
            for &(other_index, other) in &earlier {
                found.contacts.push(Contact {
                    curves: [other_index, index],
                    multiplicity: self.multiplicity([other, own], point, control)?,
                });
            }
            earlier.push((index, own));
        }
        found.contacts.sort_unstable_by_key(|contact| contact.curves);
        Ok(found)
    }
}
