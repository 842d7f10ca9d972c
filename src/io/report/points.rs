//! The notable vertices of an arrangement, for a person.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::words::counted;
use crate::io::Export;
use crate::io::export::in_order;
use crate::{Control, Result};

/// What makes a vertex notable, the rarest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Isolated,
    Singular,
    Tangency,
    Crossing,
    End,
}

impl Kind {
    fn names(self) -> [&'static str; 2] {
        match self {
            Self::Isolated => ["isolated point", "isolated points"],
            Self::Singular => ["singular point", "singular points"],
            Self::Tangency => ["tangency", "tangencies"],
            Self::Crossing => ["crossing", "crossings"],
            Self::End => ["end point", "end points"],
        }
    }
}

/// They sort as they are listed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Notable {
    pub kind: Kind,
    /// The highest multiplicity of a contact, at a tangency.
    order: Reverse<u32>,
    pub vertex: usize,
}

/// The line that counts each kind, if there are any.
pub(super) fn overview(notable: &[Notable]) -> String {
    let mut counts = BTreeMap::<Kind, usize>::new();
    notable.iter().for_each(|point| *counts.entry(point.kind).or_default() += 1);
    let counts = Vec::from_iter(counts.iter().map(|(kind, &count)| counted(count, kind.names())));
    if counts.is_empty() { String::new() } else { counts.join(", ") + "\n" }
}

impl Export<'_> {
    fn classify(&self, vertex: usize, control: &Control) -> Result<Option<Notable>> {
        let (degree, curves) = self.cells.vertex(vertex);
        let local = self.local(vertex, curves.len(), control)?;
        // A curve that is one point has no contacts.
        let has_point =
            local.as_ref().is_some_and(|local| 2 * local.contacts.len() < curves.len() * (curves.len() - 1));
        let local = local.unwrap_or_default();
        let order = local.contacts.iter().filter_map(|contact| contact.multiplicity).max().unwrap_or(0);
        let kind = match degree {
            0 => Kind::Isolated,
            _ if self.cells.is_end(vertex) => Kind::End,
            _ if !local.singular.is_empty() || (curves.len() == 1 && degree > 2) => Kind::Singular,
            2 if has_point => Kind::End,
            2 => return Ok(None),
            _ if order > 1 => Kind::Tangency,
            _ => Kind::Crossing,
        };
        Ok(Some(Notable { kind, order: Reverse(if kind == Kind::Tangency { order } else { 0 }), vertex }))
    }

    /// The notable vertices, the rarest kinds first.
    pub(super) fn notable(&self, control: &Control) -> Result<Vec<Notable>> {
        let (mut notable, classify) = (Vec::new(), |vertex| self.classify(vertex, control));
        in_order(self.summary.vertices, classify, |_, found| notable.extend(found), control)?;
        notable.sort_unstable();
        Ok(notable)
    }

    pub(super) fn labels(&self, curves: &[usize]) -> String {
        let mut labels: Vec<_> = curves.iter().take(6).map(|&curve| self.label(curve)).collect();
        labels.dedup();
        labels.join(", ") + &if curves.len() > 6 { format!(" and {} more", curves.len() - 6) } else { String::new() }
    }

    /// What some curves have at a vertex where each is singular, as in "node of a, b; cusp of c".
    fn singularities(&self, vertex: usize, singular: &[usize], control: &Control) -> Result<String> {
        let mut named = Vec::<(String, Vec<usize>)>::new();
        for &curve in singular {
            let name = self.singularity(vertex, curve, control)?.map_or("singular point".into(), |it| it.to_string());
            match named.iter_mut().find(|known| known.0 == name) {
                Some(known) => known.1.push(curve),
                None => named.push((name, vec![curve])),
            }
        }
        Ok(Vec::from_iter(named.iter().map(|(name, curves)| format!("{name} of {}", self.labels(curves)))).join("; "))
    }

    pub(super) fn describe(&self, Notable { kind, order, vertex }: Notable, control: &Control) -> Result<String> {
        let (degree, curves) = self.cells.vertex(vertex);
        let local = self.local(vertex, curves.len(), control)?.unwrap_or_default();
        let highest = local.contacts.iter().find(|contact| contact.multiplicity == Some(order.0));
        let (mut text, concerned) = match (kind, highest) {
            (Kind::Tangency, Some(contact)) => {
                (format!("tangency of order {} between {}", order.0, self.labels(&contact.curves)), 2)
            }
            (Kind::Singular | Kind::Isolated, _) if !local.singular.is_empty() => {
                (self.singularities(vertex, &local.singular, control)?, local.singular.len())
            }
            (Kind::End, _) if curves.len() > 1 => (format!("end point on {}", self.labels(&curves)), curves.len()),
            _ => (format!("{} of {}", kind.names()[0], self.labels(&curves)), curves.len()),
        };
        if concerned < curves.len() {
            text += &format!("; on {}", self.labels(&curves));
        }
        if kind == Kind::Singular {
            text += &format!("; {}", counted(degree, ["edge", "edges"]));
        }
        Ok(text)
    }
}
