//! Named curves with their arrangement, ready to be written.

use std::sync::Arc;

use super::export::{at_vertex, vertex_of};
use super::{Export, NamedCurve};
use crate::analysis::{Method, Statistics};
use crate::arrangement::{Arrangement, Summary};
pub use crate::family::AnyArrangement;
use crate::family::{Contacts, Coordinates, Curve, PathContacts, simple_contacts};
use crate::real::{DefaultKernel, Kernel};
use crate::{Control, Result};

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
    /// Arranges [`Curve`]s or [`NamedCurve`]s in the cheapest of the families `Segments`, `Circles` and `Algebraic` that
    /// covers them. A method other than [`Method::Auto`] always takes `Algebraic`.
    pub fn new(
        curves: impl IntoIterator<Item: Into<NamedCurve<K::Integer>>>,
        method: Method,
        control: &Control,
    ) -> Result<Self> {
        Self::among(curves.into_iter().map(Into::into).collect(), method, false, control)
    }

    /// The same among all built-in families, as the command does. For Bézier curves that is `Paths`, which is faster.
    pub fn cheapest(
        curves: impl IntoIterator<Item: Into<NamedCurve<K::Integer>>>,
        method: Method,
        control: &Control,
    ) -> Result<Self> {
        Self::among(curves.into_iter().map(Into::into).collect(), method, true, control)
    }

    fn among(curves: Vec<NamedCurve<K::Integer>>, method: Method, paths: bool, control: &Control) -> Result<Self> {
        let (curves, names): (Vec<_>, _) = curves.into_iter().map(|named| (named.curve, named.name)).unzip();
        Ok(Self { arrangement: AnyArrangement::among(&curves, method, paths, control)?, curves, names })
    }

    /// The arrangement.
    pub fn arrangement(&self) -> &AnyArrangement<K> {
        &self.arrangement
    }

    /// Its counts.
    pub fn summary(&self) -> Summary {
        self.arrangement.summary()
    }

    /// What the analyses did: nothing, unless the family is [`Algebraic`](crate::family::Algebraic).
    pub fn statistics(&self) -> Statistics {
        self.arrangement.statistics()
    }

    /// For JSON, a picture or a report, with names, exact coordinates, contacts and singular points.
    #[inline(never)]
    pub fn export(&self) -> Result<Export<'_>> {
        let export = match &self.arrangement {
            AnyArrangement::Segments(arrangement) => self.export_simple(arrangement),
            AnyArrangement::Circles(arrangement) => self.export_simple(arrangement),
            AnyArrangement::Paths(arrangement) => {
                let contacts = Arc::new(PathContacts::new(&self.curves));
                let local = at_vertex(arrangement, {
                    let contacts = contacts.clone();
                    move |vertex, control| contacts.at(vertex, control)
                });
                let name = move |vertex, curve, control: &Control| {
                    contacts.singularity(vertex_of(arrangement, vertex), curve, control)
                };
                Export { local: Some(local), singularities: Some(Box::new(name)), ..Export::exact(arrangement) }
            }
            AnyArrangement::Algebraic(arrangement) => {
                let contacts = Arc::new(Contacts::new(arrangement, &self.curves)?);
                let local = at_vertex(arrangement, {
                    let contacts = contacts.clone();
                    move |vertex, control| contacts.at(vertex, control)
                });
                let name = move |vertex, curve, control: &Control| {
                    contacts.singularity(vertex_of(arrangement, vertex), curve, control)
                };
                let (shear, method) = (arrangement.family().shear(), arrangement.family().method());
                Export {
                    local: Some(local),
                    singularities: Some(Box::new(name)),
                    shear,
                    method,
                    ..Export::exact(arrangement)
                }
            }
        };
        Ok(Export { definition: Some(Box::new(|index| self.curves[index].to_string())), ..export.names(&self.names) })
    }

    fn export_simple<'a, F: Coordinates>(&'a self, arrangement: &'a Arrangement<F>) -> Export<'a> {
        let local = at_vertex(arrangement, |vertex, control| simple_contacts(&self.curves, &vertex.curves(), control));
        Export { local: Some(local), crossings_are_plain: true, ..Export::exact(arrangement) }
    }
}
