//! Reading exact results back.

use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::FORMAT;
use super::write::{Counts, ExactPoint, METHODS};
use crate::analysis::Method;
use crate::arrangement::Summary;
use crate::family::Curve;
use crate::io::Exact;
use crate::io::export::in_order;
use crate::io::{Arranged, EdgeRecord, FaceRecord, Limits, NamedCurve, parse_curves};
use crate::real::{DefaultKernel, Kernel, Root};
use crate::{Control, Error, InputError, Result};

fn parse<T: DeserializeOwned>(text: &str, limits: &Limits) -> Result<T> {
    #[derive(Deserialize)]
    struct Version {
        format: u64,
    }
    limits.admit_file(text.len())?;
    let text = text.trim_start_matches('\u{feff}');
    let refuse = |error: serde_json::Error| {
        let message = error.to_string();
        let cause = format!("{:.160}", message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause));
        let hint = cause.starts_with("missing field").then(|| "write the file with --json --exact".into());
        InputError { line: error.line().max(1), column: error.column().max(1), cause, hint }
    };
    let Version { format } = serde_json::from_str(text).map_err(refuse)?;
    if format != FORMAT {
        let message = format!("the file has format {format}, but this version of zeroset reads format {FORMAT}");
        return Err(Error::Unsupported(message.into()));
    }
    Ok(serde_json::from_str(text).map_err(refuse)?)
}

fn real<K: Kernel>(exact: &Exact, kind: &str, index: usize, limits: &Limits, control: &Control) -> Result<K::Real> {
    exact.real(limits, control).map_err(|error| match error {
        Error::Invalid(message) => Error::invalid(format!("{kind} {index}: {message:.200}")),
        other => other,
    })
}

/// Reads what [`roots_to_json`](super::roots_to_json) writes with [`Detail::Exact`](crate::io::Detail::Exact).
///
/// ```
/// use zeroset::Control;
/// use zeroset::io::{Detail, Limits, roots_from_json, roots_to_json};
/// use zeroset::real::{DefaultKernel, roots};
///
/// let control = Control::new();
/// let found = roots::<DefaultKernel>(&"x^3 - 2x".parse()?, &control)?;
/// let json = roots_to_json(&found, Detail::Exact, &control)?;
/// assert_eq!(roots_from_json::<DefaultKernel>(&json, &Limits::default(), &control)?, found);
/// # Ok::<(), zeroset::Error>(())
/// ```
pub fn roots_from_json<K: Kernel>(text: &str, limits: &Limits, control: &Control) -> Result<Vec<Root<K::Real>>> {
    #[derive(Deserialize)]
    struct Entry {
        multiplicity: std::num::NonZeroU32,
        exact: Exact,
    }
    #[derive(Deserialize)]
    struct File {
        roots: Vec<Entry>,
    }
    let root = |(index, entry): (usize, &Entry)| {
        Ok(Root {
            value: real::<K>(&entry.exact, "root", index, limits, control)?,
            multiplicity: entry.multiplicity.get(),
        })
    };
    parse::<File>(text, limits)?.roots.iter().enumerate().map(root).collect()
}

/// A vertex of a [`SavedArrangement`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SavedVertex<K: Kernel = DefaultKernel> {
    /// Its exact x.
    pub x: K::Real,
    /// Its exact y.
    pub y: K::Real,
    /// The input curves through it.
    pub curves: Vec<usize>,
}

/// An arrangement read back from JSON: its exact vertices and its topology. Every index in it is in range.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SavedArrangement<K: Kernel = DefaultKernel> {
    /// The counts.
    pub summary: Summary,
    /// The name of each input curve.
    pub names: Vec<Option<String>>,
    /// The input curves. A file from version 0.1.0, or from an export that was not given them, has none.
    pub curves: Option<Vec<Curve<K::Integer>>>,
    /// The analysis that made it.
    pub method: Method,
    /// The vertices.
    pub vertices: Vec<SavedVertex<K>>,
    /// The edges.
    pub edges: Vec<EdgeRecord>,
    /// The faces.
    pub faces: Vec<FaceRecord>,
}

#[derive(Deserialize)]
struct CurveEntry {
    name: Option<String>,
    definition: Option<String>,
}

fn curve<K: Kernel>(index: usize, text: &str, limits: &Limits, control: &Control) -> Result<Curve<K::Integer>> {
    let cause = match parse_curves(text, limits, control).map(<[_; 1]>::try_from) {
        Ok(Ok([only])) => return Ok(only.curve),
        Ok(Err(_)) => Error::invalid("the definition is not one curve"),
        Err(error @ Error::Input(_)) => error,
        Err(other) => return Err(other),
    };
    Err(Error::Curve { index, source: Box::new(cause) })
}

#[derive(Deserialize)]
struct VertexEntry {
    curves: Vec<usize>,
    exact: ExactPoint,
}

#[derive(Deserialize)]
struct ArrangementFile {
    summary: Counts,
    method: Option<String>,
    curves: Vec<CurveEntry>,
    vertices: Vec<VertexEntry>,
    edges: Vec<EdgeRecord>,
    faces: Vec<FaceRecord>,
}

impl ArrangementFile {
    fn check(&self) -> Result<()> {
        let [curves, vertices, edges, faces] =
            [self.curves.len(), self.vertices.len(), self.edges.len(), self.faces.len()];
        let Counts(summary) = &self.summary;
        if [summary.vertices, summary.edges, summary.faces] != [vertices, edges, faces] {
            return Err(Error::invalid("the lists are not as long as the summary says"));
        }
        let below = |indices: &[usize], end: usize| indices.iter().all(|&index| index < end);
        let vertex = self.vertices.iter().position(|vertex| !below(&vertex.curves, curves));
        let edge = self.edges.iter().position(|edge| {
            [edge.source, edge.target].into_iter().flatten().any(|end| end >= vertices)
                || !below(&[edge.left, edge.right], faces)
                || !below(&edge.curves, curves)
        });
        let face = self.faces.iter().position(|face| {
            !face.chains.iter().chain(&face.holes).chain([&face.outer]).all(|cycle| below(cycle, 2 * edges))
                || !below(&face.isolated_vertices, vertices)
        });
        match [("vertex", vertex), ("edge", edge), ("face", face)].into_iter().find(|entry| entry.1.is_some()) {
            Some((kind, Some(index))) => Err(Error::invalid(format!("{kind} {index} holds an index out of range"))),
            _ => Ok(()),
        }
    }
}

impl<K: Kernel> SavedArrangement<K> {
    /// Reads what [`Export::json`](crate::io::Export::json) writes with [`Detail::Exact`](crate::io::Detail::Exact), as
    /// `zeroset arrange --json --exact` does. Unknown fields are ignored, and a later format is refused.
    pub fn from_json(text: &str, limits: &Limits, control: &Control) -> Result<Self> {
        let file: ArrangementFile = parse(text, limits)?;
        file.check()?;
        let vertex = |index: usize| {
            let VertexEntry { curves, exact } = &file.vertices[index];
            let [x, y] = [&exact.x, &exact.y].map(|exact| real::<K>(exact, "vertex", index, limits, control));
            Ok(x.and_then(|x| Ok(SavedVertex { x, y: y?, curves: curves.clone() })))
        };
        // Errors are kept in order, so that the first is reported whatever the threads do.
        let mut vertices = Vec::new();
        in_order(file.vertices.len(), vertex, |_, vertex| vertices.push(vertex), control)?;
        let definitions: Option<Vec<&str>> = file.curves.iter().map(|curve| curve.definition.as_deref()).collect();
        let parse_all = |texts: Vec<&str>| {
            texts.iter().enumerate().map(|(index, text)| curve::<K>(index, text, limits, control)).collect()
        };
        let method = METHODS.iter().find(|(name, _)| file.method.as_deref() == Some(name));
        Ok(Self {
            curves: definitions.map(parse_all).transpose()?,
            method: method.map_or(Method::Auto, |(_, method)| *method),
            summary: file.summary.0,
            names: file.curves.into_iter().map(|curve| curve.name).collect(),
            vertices: vertices.into_iter().collect::<Result<_>>()?,
            edges: file.edges,
            faces: file.faces,
        })
    }

    /// Arranges the saved curves again, for queries. Fails if the file holds no [curves](Self::curves), or if they do
    /// not give its faces, components and degrees.
    ///
    /// ```
    /// use zeroset::io::{Arranged, Detail, Limits, SavedArrangement};
    /// use zeroset::{Control, analysis::Method, family::curves};
    ///
    /// let control = Control::new();
    /// let arranged: Arranged = Arranged::new([curves::circle((0, 0), 1)?], Method::Auto, &control)?;
    /// let json = arranged.export()?.json(Detail::Exact, &control)?;
    /// let saved: SavedArrangement = SavedArrangement::from_json(&json, &Limits::default(), &control)?;
    /// assert_eq!(saved.rebuild(&control)?.summary(), arranged.summary());
    /// # Ok::<(), zeroset::Error>(())
    /// ```
    pub fn rebuild(&self, control: &Control) -> Result<Arranged<K>> {
        let curves = self.curves.as_ref().ok_or_else(|| Error::invalid("the file does not hold its curves"))?;
        let named = |(curve, name): (&Curve<K::Integer>, &Option<String>)| NamedCurve {
            name: name.clone(),
            ..NamedCurve::from(curve.clone())
        };
        let named = || curves.iter().zip(&self.names).map(named);
        let mut arranged = Arranged::cheapest(named(), self.method, control)?;
        // It may have been saved from `Algebraic`, which cuts a Bézier curve at more points.
        if arranged.summary() != self.summary && matches!(arranged.arrangement(), crate::io::AnyArrangement::Paths(_)) {
            arranged = Arranged::new(named(), self.method, control)?;
        }
        // Where curves are cut into edges may differ between releases.
        let topology = |summary: Summary| (summary.faces, summary.components, summary.degrees);
        if topology(arranged.summary()) != topology(self.summary.clone()) {
            return Err(Error::invalid("the file's curves do not give the counts in its summary"));
        }
        Ok(arranged)
    }
}
