//! Reading GeoJSON, one feature at a time.

use std::sync::Arc;

use geojson::feature::Id;
use geojson::{GeometryValue, Position};
use serde::Deserialize;
use serde_json::value::RawValue;

use crate::arrangement::{FillRule, Operation};
use crate::family::Curve;
use crate::io::{Limits, NamedCurve};
use crate::number::Integer;
use crate::path::{Area, Path};
use crate::{Control, Error, InputError, Result};

/// What is needed of the outermost object to find its features.
#[derive(Deserialize)]
struct Document<'a> {
    #[serde(rename = "type")]
    kind: String,
    #[serde(borrow)]
    features: Option<Vec<&'a RawValue>>,
}

#[derive(Clone, Debug, Default)]
struct Feature {
    name: String,
    /// Its line and column.
    place: (usize, usize),
    /// For each polygon, its exterior and then its holes.
    polygons: Vec<Vec<Arc<Path>>>,
    /// Its lines. A point is a line of no length.
    lines: Vec<Path>,
}

fn path(positions: &[Position]) -> Result<Path, String> {
    let mut corners = Vec::with_capacity(positions.len());
    for (index, position) in positions.iter().enumerate() {
        let [x, y, ..] = *position.as_slice() else {
            return Err(format!("position {index} has fewer than two numbers"));
        };
        corners.push([x, y]);
    }
    // A position may be repeated.
    corners.dedup();
    if let [only] = corners[..] {
        corners.push(only);
    }
    Ok(Path::new().with_ring(corners))
}

impl Feature {
    fn add_line(&mut self, positions: &[Position], least: usize) -> Result<(), String> {
        if (1..least).contains(&positions.len()) {
            return Err("a line needs two positions".into());
        }
        self.lines.extend((!positions.is_empty()).then_some(path(positions)?));
        Ok(())
    }

    fn add_polygon(&mut self, rings: &[Vec<Position>]) -> Result<(), String> {
        let ring = |(index, positions): (usize, &Vec<Position>)| {
            let path = path(positions).map_err(|cause| format!("in ring {index}, {cause}"))?;
            match &positions[..] {
                [first, _, _, .., last] if first.as_slice()[..2] == last.as_slice()[..2] => Ok(Arc::new(path)),
                [_, _, _, _, ..] => Err(format!("ring {index} does not end where it starts")),
                _ => Err(format!("ring {index} has fewer than four positions")),
            }
        };
        // Some programs write an empty polygon with one empty ring.
        if rings.iter().any(|ring| !ring.is_empty()) {
            self.polygons.push(rings.iter().enumerate().map(ring).collect::<Result<_, _>>()?);
        }
        Ok(())
    }

    fn add(&mut self, geometry: &GeometryValue) -> Result<(), String> {
        let part = |index: usize| move |cause| format!("in part {index}, {cause}");
        match geometry {
            GeometryValue::Point { coordinates } => self.add_line(std::slice::from_ref(coordinates), 1),
            GeometryValue::LineString { coordinates } => self.add_line(coordinates, 2),
            GeometryValue::Polygon { coordinates } => self.add_polygon(coordinates),
            GeometryValue::MultiPoint { coordinates } => {
                coordinates.chunks(1).enumerate().try_for_each(|(at, point)| self.add_line(point, 1).map_err(part(at)))
            }
            GeometryValue::MultiLineString { coordinates } => {
                coordinates.iter().enumerate().try_for_each(|(at, line)| self.add_line(line, 2).map_err(part(at)))
            }
            GeometryValue::MultiPolygon { coordinates } => {
                coordinates.iter().enumerate().try_for_each(|(at, rings)| self.add_polygon(rings).map_err(part(at)))
            }
            // The JSON parser bounds the depth.
            GeometryValue::GeometryCollection { geometries } => {
                geometries.iter().enumerate().try_for_each(|(at, inner)| self.add(&inner.value).map_err(part(at)))
            }
        }
    }

    fn read(text: &str, is_bare: bool, index: usize) -> Result<Self, String> {
        let parsed = if is_bare {
            serde_json::from_str::<geojson::Geometry>(text).map(Into::into)
        } else {
            serde_json::from_str(text)
        };
        let parsed: geojson::Feature = parsed.map_err(|error| cause_of(&error))?;
        let name = match (parsed.property("name").and_then(|name| name.as_str()), &parsed.id) {
            (Some(name), _) => name.chars().take(200).collect(),
            (_, Some(Id::String(id))) => id.chars().take(200).collect(),
            _ => format!("feature {index}"),
        };
        let mut feature = Self { name, ..Self::default() };
        parsed.geometry.iter().try_for_each(|geometry| feature.add(&geometry.value))?;
        Ok(feature)
    }

    fn paths(&self) -> impl Iterator<Item = &Path> {
        self.polygons.iter().flatten().map(|ring| &**ring).chain(&self.lines)
    }
}

/// What the JSON parser says, without its place.
fn cause_of(error: &serde_json::Error) -> String {
    let message = error.to_string();
    format!("{:.200}", message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause))
}

fn remark((line, column): (usize, usize), cause: String) -> InputError {
    InputError { line, column, cause, hint: None }
}

/// The place after some text, given the place at its start.
fn advanced((line, column): (usize, usize), text: &str) -> (usize, usize) {
    match text.rsplit_once('\n') {
        Some((before, last)) => (line + 1 + before.matches('\n').count(), 1 + last.chars().count()),
        None => (line, column + text.chars().count()),
    }
}

/// The geometries of a GeoJSON text: a feature collection, a feature or a geometry.
///
/// Coordinates are the floats that they parse to, in a flat plane. Heights are ignored. Rings may run either way, and
/// need not be simple.
///
/// ```
/// use zeroset::Control;
/// use zeroset::io::{GeoJson, Limits, outline_to_geojson};
/// use zeroset::path::Options;
///
/// let bow_tie = r#"{"type": "Polygon", "coordinates": [[[0, 0], [2, 2], [2, 0], [0, 2], [0, 0]]]}"#;
/// let (limits, control) = (Limits::default(), Control::new());
/// let valid = GeoJson::parse(bow_tie, &limits, &control)?.area().outline(&Options::polygons(), &control)?;
/// assert!(outline_to_geojson(&valid).contains("[[[0,0],[1,1],[0,2],[0,0]]]"));
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GeoJson {
    features: Vec<Feature>,
    omissions: Vec<InputError>,
}

impl GeoJson {
    /// Reads a text. The error for a bad geometry has the place and the index of its feature, from 0.
    pub fn parse(text: &str, limits: &Limits, control: &Control) -> Result<Self> {
        limits.admit_file(text.len())?;
        let document: Document<'_> = serde_json::from_str(text).map_err(|error| {
            let line = text.split('\n').nth(error.line().saturating_sub(1)).unwrap_or_default();
            let column = line.char_indices().take_while(|&(at, _)| at < error.column()).count();
            remark((error.line().max(1), column.max(1)), format!("this is not GeoJSON: {}", cause_of(&error)))
        })?;
        let (texts, is_bare) = match (&*document.kind, document.features) {
            ("FeatureCollection", Some(features)) => (features.into_iter().map(RawValue::get).collect(), false),
            ("FeatureCollection", None) => return Err(remark((1, 1), "the collection has no `features`".into()).into()),
            (kind, _) => (vec![text], kind != "Feature"),
        };
        let (mut features, mut read, mut place, mut corners) = (Vec::with_capacity(texts.len()), 0, (1, 1), 0);
        for (index, own) in texts.into_iter().enumerate() {
            control.check()?;
            let start = own.as_ptr().addr() - text.as_ptr().addr();
            place = advanced(place, &text[std::mem::replace(&mut read, start)..start]);
            let refuse = |cause: String| Error::from(remark(place, format!("feature {index}: {cause}")));
            let feature = Feature { place, ..Feature::read(own, is_bare, index).map_err(refuse)? };
            corners += feature.paths().map(|path| path.pieces().count() as u64).sum::<u64>();
            if corners > limits.terms {
                return Err(refuse(format!("the features have more than the limit of {} positions", limits.terms)));
            }
            features.push(feature);
        }
        let thin = features.iter().enumerate().find(|(_, feature)| !feature.lines.is_empty());
        let note = |(index, feature): (usize, &Feature)| {
            remark(feature.place, format!("feature {index}: points and lines have no area"))
        };
        Ok(Self { omissions: thin.map(note).into_iter().collect(), features })
    }

    /// The union of its polygons.
    pub fn area(&self) -> Area {
        let polygon = |rings: &Vec<Arc<Path>>| {
            Area::combine(Operation::Difference, rings.iter().map(|ring| Area::new(ring.clone(), FillRule::NonZero)))
        };
        Area::combine(Operation::Union, self.features.iter().flat_map(|feature| &feature.polygons).map(polygon))
    }

    /// Every segment and point, named by its feature's property `name`, by its `id`, or as in `feature 3`.
    pub fn curves<I: Integer>(&self) -> Vec<NamedCurve<I>> {
        let mut all = Vec::new();
        for feature @ Feature { name, place: (line, column), .. } in &self.features {
            let named = |curve: Curve<I>| NamedCurve { curve, name: Some(name.clone()), line: *line, column: *column };
            all.extend(feature.paths().flat_map(Path::drawn_curves).map(named));
        }
        all
    }

    /// What is no part of its [`area`](Self::area): the first feature with points or lines.
    pub fn omissions(&self) -> &[InputError] {
        &self.omissions
    }
}
