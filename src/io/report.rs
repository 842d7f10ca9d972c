//! Results as text for a person.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::export::in_order;
use super::{Detail, Exact, Export};
use crate::number::Integer;
use crate::real::{AlgebraicReal, Root};
use crate::{Control, Result};

/// The most points that a report lists.
const LISTED: usize = 30;

/// What makes a vertex notable, the rarest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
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

pub(crate) fn counted(count: usize, [one, many]: [&str; 2]) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// A float to ten digits, without the zeros at its end.
pub(crate) fn short(value: f64) -> String {
    let rounded = format!("{value:.9e}").parse().ok().filter(|rounded: &f64| rounded.is_finite()).unwrap_or(value);
    match rounded {
        f64::INFINITY => "above 1e308".into(),
        f64::NEG_INFINITY => "below -1e308".into(),
        _ if rounded == 0.0 || (1e-5..1e10).contains(&rounded.abs()) => rounded.to_string(),
        _ => format!("{rounded:e}"),
    }
}

/// Rows with their first column padded.
fn table(rows: &[[String; 2]]) -> String {
    let width = rows.iter().map(|row| row[0].chars().count()).max().unwrap_or(0).min(60);
    rows.iter().map(|[first, rest]| format!("  {first:width$}  {rest}").trim_end().to_owned() + "\n").collect()
}

impl Export<'_> {
    /// Its kind, and the highest multiplicity of a contact there.
    fn classify(&self, vertex: usize, control: &Control) -> Result<Option<(Kind, u32)>> {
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
        Ok(Some((kind, order)))
    }

    fn labels(&self, curves: &[usize]) -> String {
        let mut labels: Vec<_> = curves.iter().take(6).map(|&curve| self.label(curve)).collect();
        labels.dedup();
        labels.join(", ") + &if curves.len() > 6 { format!(" and {} more", curves.len() - 6) } else { String::new() }
    }

    fn describe(&self, vertex: usize, kind: Kind, order: u32, control: &Control) -> Result<[String; 2]> {
        let (position, (degree, curves)) = (self.cells.position(vertex, control)?, self.cells.vertex(vertex));
        let (local, all) = (self.local(vertex, curves.len(), control)?.unwrap_or_default(), self.labels(&curves));
        let highest = local.contacts.iter().find(|contact| contact.multiplicity == Some(order));
        let (what, concerned) = match (kind, highest) {
            (Kind::Tangency, Some(contact)) => (format!("tangency of order {order} between"), &contact.curves[..]),
            (Kind::Singular, _) if !local.singular.is_empty() => ("singular point of".into(), &local.singular[..]),
            (Kind::End, _) if curves.len() > 1 => ("end point on".into(), &curves[..]),
            _ => (format!("{} of", kind.names()[0]), &curves[..]),
        };
        let mut text = format!("{what} {}", self.labels(concerned));
        if concerned.len() < curves.len() {
            text += &format!("; on {all}");
        }
        if kind == Kind::Singular {
            text += &format!("; {}", counted(degree, ["edge", "edges"]));
        }
        Ok([format!("({}, {})", short(position.x), short(position.y)), text])
    }

    /// A short report: the counts, then the notable points with their kinds. [`Detail::Summary`] leaves out the points,
    /// and [`Detail::Exact`] adds their polynomials.
    ///
    /// The order of a tangency is its intersection multiplicity: 2 where a line touches a circle.
    pub fn report(&self, detail: Detail, control: &Control) -> Result<String> {
        let summary = &self.summary;
        let mut text = format!(
            "{}: {}, {}, {} ({} unbounded), {}\n",
            counted(self.cells.curve_count(), ["curve", "curves"]),
            counted(summary.vertices, ["vertex", "vertices"]),
            counted(summary.edges, ["edge", "edges"]),
            counted(summary.faces, ["face", "faces"]),
            summary.unbounded_faces,
            counted(summary.components, ["component", "components"]),
        );
        if self.shear != 0 {
            text += &format!("swept with x{:+}y in place of x; the coordinates are the input's own\n", self.shear);
        }
        if detail != Detail::Summary {
            text += &self.points(detail, control)?;
        }
        if let Some(statistics) = &self.statistics {
            let rows = [
                ("events settled by the default analysis", statistics.default_events.to_string()),
                ("events settled by Jacobi curves", statistics.jacobi_events.to_string()),
                ("events settled by the rational analysis", statistics.rational_events.to_string()),
                ("events for which the filter sufficed", statistics.filtered_events.to_string()),
                ("highest Jacobi order", statistics.highest_jacobi_order.to_string()),
                ("shear", statistics.shear.to_string()),
            ];
            text += &format!("\nstatistics\n{}", table(&rows.map(|(name, value)| [name.into(), value])));
        }
        Ok(text)
    }

    fn points(&self, detail: Detail, control: &Control) -> Result<String> {
        let (mut counts, mut notable) = (BTreeMap::<Kind, usize>::new(), Vec::new());
        let keep = |vertex, found: Option<(Kind, u32)>| {
            if let Some((kind, order)) = found {
                *counts.entry(kind).or_default() += 1;
                notable.push((kind, Reverse(if kind == Kind::Tangency { order } else { 0 }), vertex));
            }
        };
        in_order(self.summary.vertices, |vertex| self.classify(vertex, control), keep, control)?;
        if notable.is_empty() {
            return Ok(String::new());
        }
        notable.sort_unstable();
        let mut rows = Vec::new();
        for &(kind, Reverse(order), vertex) in notable.iter().take(LISTED) {
            rows.push(self.describe(vertex, kind, order, control)?);
            if let Some(exact) = self.exact_point(vertex, detail == Detail::Exact, control)? {
                let coordinates = ["x", "y"].into_iter().zip(exact);
                rows.extend(coordinates.map(|(name, exact)| [String::new(), exact.describe(name)]));
            }
        }
        let counts: Vec<_> = counts.iter().map(|(kind, &count)| counted(count, kind.names())).collect();
        let mut text = format!("{}\n\n{}", counts.join(", "), table(&rows));
        if notable.len() > LISTED {
            text += &format!("  and {} more, which the JSON lists\n", notable.len() - LISTED);
        }
        Ok(text)
    }
}

/// The [roots](crate::real::roots) of a polynomial as text: their number, then each on a line, rounded to `places`
/// digits after the point or, without that, to the nearest float.
pub fn roots_report<I: Integer, R: AlgebraicReal<I>>(
    roots: &[Root<R>],
    detail: Detail,
    places: Option<u32>,
    control: &Control,
) -> Result<String> {
    let mut text = counted(roots.len(), ["real root", "real roots"]);
    let total: u64 = roots.iter().map(|root| u64::from(root.multiplicity)).sum();
    text += &if total > roots.len() as u64 { format!(", {total} with multiplicity\n") } else { "\n".into() };
    if detail == Detail::Summary {
        return Ok(text);
    }
    let row = |index: usize| {
        let Root { value, multiplicity } = &roots[index];
        let digits = match places {
            Some(places) => value.to_decimal(places, control)?,
            None => match value.to_f64(control)? {
                float if float.is_infinite() => value.to_decimal(0, control)?,
                float => format!("{float:?}").trim_end_matches(".0").to_owned(),
            },
        };
        let mut notes = Vec::from_iter((*multiplicity > 1).then(|| format!("multiplicity {multiplicity}")));
        if detail == Detail::Exact {
            notes.push(Exact::of(value, control)?.describe("x"));
        }
        Ok([digits, notes.join("; ")])
    };
    let mut rows = Vec::new();
    in_order(roots.len(), row, |_, row| rows.push(row), control)?;
    text += &table(&rows);
    if rows.windows(2).any(|pair| pair[0][0] == pair[1][0]) {
        text += "roots that look alike differ in later digits\n";
    }
    Ok(text)
}
