//! Writing GeoJSON. Each feature is one line, and a whole number has no decimal point.

use std::fmt::Write;

use serde_json::{Value, json};

use crate::arrangement::check_tolerance;
use crate::io::Export;
use crate::number::{Point2, Rect};
use crate::path::Outline;
use crate::{Control, Error, Result};

/// A feature collection under way.
struct Collection(String);

fn write_list<T>(text: &mut String, items: impl IntoIterator<Item = T>, mut write: impl FnMut(&mut String, T)) {
    text.push('[');
    for (index, item) in items.into_iter().enumerate() {
        text.push_str(if index == 0 { "" } else { "," });
        write(text, item);
    }
    text.push(']');
}

fn write_position(text: &mut String, Point2 { x, y }: &Point2) {
    let _ = write!(text, "[{},{}]", x + 0.0, y + 0.0);
}

fn write_polygon(text: &mut String, rings: &Vec<Vec<Point2>>) {
    write_list(text, rings, |text, ring| write_list(text, ring.iter().chain(ring.first()), write_position));
}

impl Collection {
    fn new() -> Self {
        Self(r#"{"type":"FeatureCollection","features":["#.into())
    }

    fn add(&mut self, properties: &Value, kind: &str, coordinates: impl FnOnce(&mut String)) {
        let (separator, text) = (if self.0.ends_with('[') { "" } else { "," }, &mut self.0);
        let _ = writeln!(text, "{separator}");
        let _ =
            write!(text, r#"{{"type":"Feature","properties":{properties},"geometry":{{"type":"{kind}","coordinates":"#);
        coordinates(text);
        text.push_str("}}");
    }

    fn finish(self) -> String {
        self.0 + "\n]}\n"
    }
}

/// The [polygons](Outline::polygons) of an outline, as a collection of one feature: a multi-polygon. An empty outline
/// has no feature.
pub fn outline_to_geojson(outline: &Outline) -> String {
    let (mut collection, polygons) = (Collection::new(), outline.polygons());
    if !polygons.is_empty() {
        collection.add(&json!({}), "MultiPolygon", |text| write_list(text, &polygons, write_polygon));
    }
    collection.finish()
}

fn is_finite(at: &Point2) -> bool {
    at.x.is_finite() && at.y.is_finite()
}

impl Export<'_> {
    /// A view that holds all that is bounded with room to spare, and the polyline of each edge within it.
    fn polylines(&self, mut view: Rect, tolerance: f64, control: &Control) -> Result<(Rect, Vec<Vec<Point2>>)> {
        loop {
            let (mut lines, Rect { min, max }, margin) = (Vec::new(), view, 2.0 * tolerance);
            if !is_finite(&Point2 { x: max.x - min.x, y: max.y - min.y }) {
                return Err(Error::invalid("the curves are beyond the range of floats"));
            }
            let is_inside = |at: &Point2| (at.x - min.x).min(max.x - at.x).min(at.y - min.y).min(max.y - at.y) > margin;
            for edge in 0..self.summary.edges {
                control.check()?;
                let (record, line) = (self.cells.edge(edge), self.cells.polyline(edge, &view, tolerance, control)?);
                if record.source.and(record.target).is_some() && !line.iter().all(is_inside) {
                    break;
                }
                lines.push(line);
            }
            if lines.len() == self.summary.edges {
                return Ok((view, lines));
            }
            let room = (max.x - min.x).max(max.y - min.y) / 2.0 + margin;
            view = Rect {
                min: Point2 { x: min.x - room, y: min.y - room },
                max: Point2 { x: max.x + room, y: max.y + room },
            };
        }
    }

    /// The faces, edges and vertices as GeoJSON features, whose properties `cell` and `index` say which they are.
    ///
    /// Curves become lines within `tolerance`; by default a hundred-thousandth of the size of the picture. Polygons are
    /// valid. What is unbounded is cut off around all that is not, and the face around everything is left out.
    pub fn geojson(&self, tolerance: Option<f64>, control: &Control) -> Result<String> {
        tolerance.map_or(Ok(()), check_tolerance)?;
        let positions = self.positions(control)?;
        if !positions.iter().all(is_finite) {
            return Err(Error::invalid("a vertex is beyond the range of floats"));
        }
        let view @ Rect { min, max } = self.extent(control)?.view(1.0);
        let tolerance = tolerance.unwrap_or((max.x - min.x).max(max.y - min.y) * 1e-5);
        let ((view, lines), mut collection) = (self.polylines(view, tolerance, control)?, Collection::new());
        let names = |curves: &[usize]| {
            let mut names: Vec<_> = curves.iter().filter_map(|&curve| self.name(curve)).collect();
            names.dedup();
            json!(names)
        };
        for face in usize::from(self.summary.unbounded_faces == 1)..self.summary.faces {
            let rings = self.cells.polygons(face, &view, tolerance, control)?;
            let polygons = Outline::of_rounded_rings(rings, control)?.polygons();
            let properties = json!({"cell": "face", "index": face, "bounded": !self.cells.face(face).unbounded});
            match &polygons[..] {
                [polygon] => collection.add(&properties, "Polygon", |text| write_polygon(text, polygon)),
                _ => collection.add(&properties, "MultiPolygon", |text| write_list(text, &polygons, write_polygon)),
            }
        }
        for (edge, line) in lines.iter().enumerate() {
            let record = self.cells.edge(edge);
            let properties = json!({"cell": "edge", "index": edge, "source": record.source, "target": record.target,
                "left": record.left, "right": record.right, "curves": record.curves, "names": names(&record.curves)});
            collection.add(&properties, "LineString", |text| {
                write_list(text, line.iter().filter(|at| is_finite(at)), write_position)
            });
        }
        for (vertex, position) in positions.iter().enumerate() {
            let (degree, curves) = self.cells.vertex(vertex);
            let properties =
                json!({"cell": "vertex", "index": vertex, "degree": degree, "curves": curves, "names": names(&curves)});
            collection.add(&properties, "Point", |text| write_position(text, position));
        }
        Ok(collection.finish())
    }
}
