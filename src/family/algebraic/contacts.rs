//! What kind of point a vertex is: which curves are singular there, and how each two meet.

use std::sync::{Arc, OnceLock};

use super::Algebraic;
use super::carrier::carrier;
use super::passes::Passes;
use super::singularity::Singularity;
use crate::analysis::{Analyser, Germ, Point, Topology, square_free};
use crate::arrangement::{Arrangement, Family, Vertex};
use crate::family::Curve;
use crate::family::figure::Figure;
use crate::family::parametrisation::Parametrisation;
use crate::internal::Internal;
use crate::lazy::once;
use crate::real::{DefaultKernel, FieldPoly2, Kernel};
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
/// A curve is taken with repeated factors removed, and a piece of a line, a circle or a zero set as the whole of that.
/// A Bézier curve has only the branches that it draws: it is singular at its cusps and where it meets itself.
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
    /// What of it is drawn, if the input is a Bézier or parametric curve.
    path: Option<Parametrisation<K::Integer>>,
}

/// An input curve at a vertex.
struct Through<'a, K: Kernel> {
    index: usize,
    carrier: &'a Carrier<K>,
    /// The drawn branches, where the carrier may have others.
    passes: Option<Passes<'a, K>>,
}

impl<'a, K: Kernel> Contacts<'a, K> {
    /// `curves` are those that `arrangement` was built from, in the same order. Others are refused.
    pub fn new(arrangement: &Arrangement<Algebraic<K>>, curves: &'a [Curve<K::Integer>]) -> Result<Self> {
        if curves.len() != arrangement.curve_count() {
            return Err(Error::invalid(format!(
                "the arrangement has {} curves, not {}",
                arrangement.curve_count(),
                curves.len()
            )));
        }
        let family = arrangement.family();
        let is_other = |(curve, own): (&Curve<K::Integer>, &u64)| family.fingerprint(curve, Internal) != Some(*own);
        if let Some(index) = curves.iter().zip(&arrangement.fingerprints).position(is_other) {
            return Err(Error::invalid("the arrangement was built from another curve").in_curve(index));
        }
        Ok(Self::of_family(family, curves))
    }

    /// For points of this family.
    pub(crate) fn of_family(family: &Algebraic<K>, curves: &'a [Curve<K::Integer>]) -> Self {
        Self { curves, analyser: family.analyser.clone(), carriers: curves.iter().map(|_| OnceLock::new()).collect() }
    }

    fn carrier(&self, index: usize, control: &Control) -> Result<Option<&Carrier<K>>> {
        let found = once(&self.carriers[index], || {
            let figure = self.curves[index].shape.figure();
            let Some(polynomial) = carrier(&figure, control)? else { return Ok(None) };
            let path = match &*figure {
                Figure::Bezier(controls) => Some(Parametrisation::new(controls, control)?),
                Figure::Parametric(quotients) => {
                    Some(Parametrisation::of_quotients(quotients, control)?.smooth_at_infinity(&polynomial, control)?)
                }
                _ => None,
            };
            let polynomial = square_free(&polynomial, control)?.sheared(self.analyser.shear.into());
            Ok(Some(Carrier { path, curve: self.analyser.recall(&polynomial, control)?, germ: Germ::new(polynomial) }))
        })?;
        Ok(found.as_ref())
    }

    /// The carrier's polynomial in the input's coordinates.
    fn polynomial(&self, carrier: &Carrier<K>) -> FieldPoly2<K::Integer> {
        carrier.germ.polynomial().sheared(-i64::from(self.analyser.shear))
    }

    /// The multiplicity that the Jacobi or rational method finds.
    fn analysed(&self, [f, g]: [&Carrier<K>; 2], point: &Point<K>, control: &Control) -> Result<Option<u32>> {
        let (Some(first), Some(second)) = (&f.curve, &g.curve) else { return Ok(None) };
        self.analyser.multiplicity([first, second], point, control)
    }

    fn multiplicity(&self, [f, g]: [&Through<'_, K>; 2], point: &Point<K>, control: &Control) -> Result<Option<u32>> {
        match (&f.passes, &g.passes) {
            (Some(first), Some(second)) => first.against_passes(second, control),
            (Some(passes), None) => passes.against_curve(&self.polynomial(g.carrier), control),
            (None, Some(passes)) => passes.against_curve(&self.polynomial(f.carrier), control),
            (None, None) => match self.analysed([f.carrier, g.carrier], point, control)? {
                None => f.carrier.germ.multiplicity(&g.carrier.germ, point, control),
                known => Ok(known),
            },
        }
    }

    /// Has the method analyse each two curves through a vertex, which the sweep does only for neighbours.
    pub(super) fn analyse_pairs(&self, vertex: Vertex<'_, Algebraic<K>>, control: &Control) -> Result<()> {
        let mut earlier = Vec::new();
        for index in vertex.curves() {
            let Some(own) = self.carrier(index, control)? else { continue };
            earlier.iter().try_for_each(|&other| self.analysed([other, own], vertex.point(), control).map(drop))?;
            earlier.push(own);
        }
        Ok(())
    }

    /// The contacts at a vertex of that arrangement.
    pub fn at(&self, vertex: Vertex<'_, Algebraic<K>>, control: &Control) -> Result<VertexContacts> {
        let edges = |index| vertex.outgoing().filter(|half| half.edge().curves().contains(&index)).count();
        self.at_point(vertex.point(), &vertex.curves(), edges, control)
    }

    /// What kind of singular point the input curve of this index has at a vertex of that arrangement.
    ///
    /// `None` if it is smooth there, or does not pass through. So it is for a piece of a curve, such as a Bézier curve,
    /// unless the piece has every branch of the whole there.
    pub fn singularity(
        &self,
        vertex: Vertex<'_, Algebraic<K>>,
        curve: usize,
        control: &Control,
    ) -> Result<Option<Singularity>> {
        if !vertex.curves().contains(&curve) {
            return Ok(None);
        }
        let edges = vertex.outgoing().filter(|half| half.edge().curves().contains(&curve)).count();
        self.singularity_at(vertex.point(), curve, edges as u32, control)
    }

    /// The same at a point of a curve, in which so many of its edges end.
    pub(crate) fn singularity_at(
        &self,
        point: &Point<K>,
        curve: usize,
        edges: u32,
        control: &Control,
    ) -> Result<Option<Singularity>> {
        let Some(carrier) = self.carrier(curve, control)? else { return Ok(None) };
        let [multiplicity, milnor_number] = carrier.germ.invariants(point, control)?;
        // A point has at most as many branches as its multiplicity, and A_k has only one if k is even.
        let most_branches = if multiplicity == 2 && milnor_number % 2 == 0 { 1 } else { multiplicity };
        let is_whole =
            matches!(*self.curves[curve].shape.figure(), Figure::Polynomial(_)) || edges == 2 * most_branches;
        Ok((multiplicity > 1 && is_whole).then_some(Singularity {
            multiplicity,
            milnor_number,
            real_branches: edges / 2,
        }))
    }

    /// The contacts at a point, given the curves through it and how many edges of each end there.
    #[inline(never)]
    pub(crate) fn at_point(
        &self,
        point: &Point<K>,
        through: &[usize],
        edges: impl Fn(usize) -> usize,
        control: &Control,
    ) -> Result<VertexContacts> {
        let (mut found, mut earlier) = (VertexContacts::default(), Vec::<Through<'_, K>>::new());
        for &index in through {
            control.check()?;
            let Some(carrier) = self.carrier(index, control)? else { continue };
            let (mut is_singular, mut passes) = (carrier.germ.is_singular(point, control)?, None);
            if let Some(path) = carrier.path.as_ref().filter(|_| is_singular) {
                let drawn = passes.insert(Passes::new(path, &self.polynomial(carrier), point, control)?);
                is_singular = drawn.is_singular(edges(index), control)?;
            }
            found.singular.extend(is_singular.then_some(index));
            let own = Through { index, carrier, passes };
            for other in &earlier {
                let multiplicity = self.multiplicity([other, &own], point, control)?;
                found.contacts.push(Contact { curves: [other.index, index], multiplicity });
            }
            earlier.push(own);
        }
        found.contacts.sort_unstable_by_key(|contact| contact.curves);
        Ok(found)
    }
}
