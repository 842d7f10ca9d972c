//! Writing JSON: one field, or one entry of a list, on each line.

use serde::Serialize;
use serde_json::json;

use super::FORMAT;
use crate::analysis::Method;
use crate::arrangement::Summary;
use crate::arrangement::view::Site;
use crate::family::{Contact, Singularity};
use crate::io::OutputFormat;
use crate::io::export::{in_order, write_crossing};
use crate::io::{Detail, Exact, Export};
use crate::number::{Integer, Rect};
use crate::real::{AlgebraicReal, Root};
use crate::{Control, Error, Result};

/// The methods that the JSON names.
pub(super) const METHODS: [(&str, Method); 2] = [("jacobi", Method::Jacobi), ("rational", Method::Rational)];

const PLAIN: &str = "the records hold only numbers, strings and lists";

fn append(value: &impl Serialize, out: &mut Vec<u8>) {
    serde_json::to_writer(out, value).expect(PLAIN);
}

fn text(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect(PLAIN)
}

/// A JSON object that starts with the format.
pub(crate) struct Document(String);

impl Document {
    pub fn new() -> Self {
        Self(format!("{{\n\"format\": {FORMAT}"))
    }

    pub fn field(&mut self, name: &str, value: &impl Serialize) {
        self.0.extend([",\n\"", name, "\": ", &text(value)]);
    }

    /// A list whose entries are made in parallel.
    pub fn list<T: Serialize>(
        &mut self,
        name: &str,
        length: usize,
        entry: impl Fn(usize) -> Result<T> + Sync,
        control: &Control,
    ) -> Result<()> {
        self.written_list(name, length, |index, out| entry(index).map(|entry| append(&entry, out)), control)
    }

    /// The same for entries that write themselves.
    fn written_list(
        &mut self,
        name: &str,
        length: usize,
        entry: impl Fn(usize, &mut Vec<u8>) -> Result<()> + Sync,
        control: &Control,
    ) -> Result<()> {
        self.0.extend([",\n\"", name, "\": ["]);
        // Long lists go in runs, each into one buffer. Short ones may have costly entries, which threads should share.
        let run = (length / 256).clamp(1, 64);
        let write = |number: usize| {
            let mut buffer = Vec::with_capacity(128 * run);
            for index in number * run..length.min((number + 1) * run) {
                buffer.extend_from_slice(if index == 0 { b"\n  " } else { b",\n  " });
                entry(index, &mut buffer)?;
            }
            Ok(String::from_utf8(buffer).expect("JSON is UTF-8"))
        };
        // Few buffers at a time are reused while they are in the cache.
        let runs = length.div_ceil(run);
        for first in (0..runs).step_by(128) {
            in_order((runs - first).min(128), |number| write(first + number), |_, text| self.0 += &text, control)?;
        }
        self.0 += if length == 0 { "]" } else { "\n]" };
        Ok(())
    }

    pub fn finish(self) -> String {
        self.0 + "\n}\n"
    }
}

#[derive(Serialize, serde::Deserialize)]
#[serde(remote = "Summary")]
struct SummaryFields {
    vertices: usize,
    edges: usize,
    faces: usize,
    unbounded_faces: usize,
    components: usize,
    degrees: std::collections::BTreeMap<usize, usize>,
}

#[derive(Serialize, serde::Deserialize)]
pub(super) struct Counts(#[serde(with = "SummaryFields")] pub Summary);

#[derive(Serialize, serde::Deserialize)]
pub(super) struct ExactPoint {
    pub x: Exact,
    pub y: Exact,
}

#[derive(Serialize)]
struct ContactEntry {
    curves: [usize; 2],
    multiplicity: Option<u32>,
}

/// A float that is not finite is written as `null`.
#[derive(Serialize)]
struct VertexEntry {
    x: f64,
    y: f64,
    degree: usize,
    curves: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    contacts: Option<Vec<ContactEntry>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    singular: Vec<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    singularities: Vec<SingularityEntry>,
    #[serde(skip_serializing_if = "Option::is_none")]
    digits: Option<Digits>,
    #[serde(skip_serializing_if = "Option::is_none")]
    exact: Option<ExactPoint>,
}

#[derive(Serialize)]
struct Digits {
    x: String,
    y: String,
}

#[derive(Serialize)]
struct SingularityEntry {
    curve: usize,
    name: String,
    multiplicity: u32,
    milnor_number: u32,
    real_branches: u32,
}

impl SingularityEntry {
    fn new(curve: usize, found: Singularity) -> Self {
        let Singularity { multiplicity, milnor_number, real_branches } = found;
        Self { curve, name: found.to_string(), multiplicity, milnor_number, real_branches }
    }
}

#[derive(Serialize)]
struct RootEntry {
    value: f64,
    multiplicity: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    digits: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    exact: Option<Exact>,
}

impl Export<'_> {
    /// The arrangement as JSON of format 1, which `docs/json.md` describes.
    pub fn json(&self, detail: Detail, control: &Control) -> Result<String> {
        if detail == Detail::Exact && self.exact.is_none() {
            return Err(Error::Unsupported("exact coordinates need an export made by `Export::exact`".into()));
        }
        let mut document = Document::new();
        document.field("summary", &Counts(self.summary.clone()));
        if let Some((name, _)) = METHODS.iter().find(|(_, method)| *method == self.method) {
            document.field("method", name);
        }
        if self.shear != 0 {
            document.field("shear", &self.shear);
        }
        document.field("variables", &self.variables);
        if let Some(Rect { min, max }) = self.shown {
            document.field("view", &[min.x, max.x, min.y, max.y]);
        }
        if let Some(statistics) = &self.statistics {
            let events = json!({
                "auto": statistics.default_events,
                "jacobi": statistics.jacobi_events,
                "rational": statistics.rational_events,
            });
            let all = json!({
                "events": events,
                "filtered_events": statistics.filtered_events,
                "highest_jacobi_order": statistics.highest_jacobi_order,
                "shear": statistics.shear,
            });
            document.field("statistics", &all);
        }
        if detail == Detail::Summary {
            return Ok(document.finish());
        }
        let vertex = |index: usize| {
            let (position, (degree, curves)) = (self.cells.position(index, control)?, self.cells.vertex(index));
            let local = self.local(index, curves.len(), control)?;
            let entry = |contact: &Contact| ContactEntry { curves: contact.curves, multiplicity: contact.multiplicity };
            let contacts = local.as_ref().map(|local| local.contacts.iter().map(entry).collect());
            let singular = local.unwrap_or_default().singular;
            let exact = self.exact_point(index, detail == Detail::Exact, control)?.map(|[x, y]| ExactPoint { x, y });
            let mut singularities = Vec::new();
            for &curve in singular.iter().filter(|_| detail == Detail::Exact) {
                singularities
                    .extend(self.singularity(index, curve, control)?.map(|it| SingularityEntry::new(curve, it)));
            }
            let digits =
                self.places()?.map(|places| self.decimals(Site::Vertex(index), places, control)).transpose()?;
            let digits = digits.map(|[x, y]| Digits { x, y });
            Ok(VertexEntry {
                x: position.x,
                y: position.y,
                degree,
                curves,
                contacts,
                singular,
                singularities,
                digits,
                exact,
            })
        };
        let definition = self.definition.as_ref().filter(|_| detail == Detail::Exact);
        let curve = |index: usize| {
            Ok(match definition {
                Some(definition) => json!({ "name": self.name(index), "definition": definition(index) }),
                None => json!({ "name": self.name(index) }),
            })
        };
        document.list("curves", self.cells.curve_count(), curve, control)?;
        let is_plain = self.crossings_are_plain && detail == Detail::Full && self.digits.is_none();
        let write_vertex = |index: usize, out: &mut Vec<u8>| match is_plain
            .then(|| self.cells.crossing(index))
            .flatten()
        {
            Some(curves) => self.cells.position(index, control).map(|position| write_crossing(position, curves, out)),
            None => vertex(index).map(|entry| append(&entry, out)),
        };
        let write_edge = |index: usize, out: &mut Vec<u8>| {
            self.cells.write_edge(index, out);
            Ok(())
        };
        let write_face = |index: usize, out: &mut Vec<u8>| {
            self.cells.write_face(index, out);
            Ok(())
        };
        document.written_list("vertices", self.summary.vertices, write_vertex, control)?;
        document.written_list("edges", self.summary.edges, write_edge, control)?;
        document.written_list("faces", self.summary.faces, write_face, control)?;
        Ok(document.finish())
    }
}

/// The [roots](crate::real::roots) of a polynomial as JSON of format 1.
pub fn roots_to_json<I: Integer, R: AlgebraicReal<I>>(
    roots: &[Root<R>],
    detail: Detail,
    control: &Control,
) -> Result<String> {
    roots_to_json_with(roots, &OutputFormat { detail, ..OutputFormat::default() }, control)
}

/// [`roots_to_json`] with all choices of an [`OutputFormat`].
pub fn roots_to_json_with<I: Integer, R: AlgebraicReal<I>>(
    roots: &[Root<R>],
    format: &OutputFormat,
    control: &Control,
) -> Result<String> {
    let (detail, digits, mut document) = (format.detail, format.digits, Document::new());
    document.field("variables", &format.names(1));
    document.field("summary", &json!({ "distinct": roots.len() }));
    if detail != Detail::Summary {
        let entry = |index: usize| {
            let Root { value, multiplicity } = &roots[index];
            let exact = format.exact(value, control)?;
            let digits = digits.map(|places| value.to_decimal(places, control)).transpose()?;
            Ok(RootEntry { value: value.to_f64(control)?, multiplicity: *multiplicity, digits, exact })
        };
        document.list("roots", roots.len(), entry, control)?;
    }
    Ok(document.finish())
}
