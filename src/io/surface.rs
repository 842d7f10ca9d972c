//! A surface as JSON, as a report and as a mesh file.

use std::fmt::Write;

use serde::Serialize;
use serde_json::json;

use super::export::in_order;
use super::json::{Detail, Document, Exact};
use super::report::{counted, short};
use crate::number::Point3;
use crate::real::Kernel;
use crate::surface::{Mesh, SpacePoint, Surface, SurfaceCell};
use crate::{Control, Result};

#[derive(Serialize)]
struct ProjectionEntry {
    dimension: usize,
    local_degree: Option<usize>,
    gcd_degree: usize,
    real_degree: usize,
    vertical: bool,
}

#[derive(Serialize)]
struct Sample {
    x: f64,
    y: f64,
    z: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    exact: Option<ExactSample>,
}

#[derive(Serialize)]
struct ExactSample {
    x: Exact,
    y: Exact,
    z: Exact,
}

#[derive(Serialize)]
struct CellEntry {
    dimension: usize,
    sample: Sample,
    projection: usize,
    boundary: Vec<usize>,
    component: usize,
    bounded: bool,
    singular: bool,
    vertical: bool,
}

/// The exact coordinates, if that much is asked for.
fn exact<K: Kernel>(point: &SpacePoint<K>, detail: Detail, control: &Control) -> Result<Option<ExactSample>> {
    if detail != Detail::Exact {
        return Ok(None);
    }
    let [x, y, z] = point.coordinates(control)?.map(|value| Exact::of(&value, control));
    Ok(Some(ExactSample { x: x?, y: y?, z: z? }))
}

/// A surface as JSON of format 1.
pub fn surface_to_json<K: Kernel>(surface: &Surface<K>, detail: Detail, control: &Control) -> Result<String> {
    let (summary, mut document) = (surface.summary(), Document::new());
    let [vertices, edges, faces] = summary.projection;
    let counts = json!({
        "projection": { "vertices": vertices, "edges": edges, "faces": faces },
        "cells": surface.cells().len(),
        "components": summary.components,
        "euler_characteristic": summary.euler_characteristic,
        "bounded": summary.is_bounded,
    });
    document.field("summary", &counts);
    if detail == Detail::Summary {
        return Ok(document.finish());
    }
    let (bases, cells) = (Vec::from_iter(surface.projection()), Vec::from_iter(surface.cells()));
    let base = |index: usize| {
        let base = bases[index];
        Ok(ProjectionEntry {
            dimension: base.dimension(),
            local_degree: base.local_degree(),
            gcd_degree: base.gcd_degree(),
            real_degree: base.real_degree(),
            vertical: base.is_vertical(),
        })
    };
    let cell = |index: usize| {
        let cell = cells[index];
        let sample = cell.sample(control)?;
        let Point3 { x, y, z } = sample.approximate(control)?;
        Ok(CellEntry {
            dimension: cell.dimension(),
            sample: Sample { x, y, z, exact: exact(&sample, detail, control)? },
            projection: cell.projection().index(),
            boundary: cell.boundary().map(SurfaceCell::index).collect(),
            component: cell.component(),
            bounded: cell.is_bounded(),
            singular: cell.is_singular(control)?,
            vertical: cell.is_vertical(),
        })
    };
    document.list("projection", bases.len(), base, control)?;
    document.list("cells", cells.len(), cell, control)?;
    Ok(document.finish())
}

/// A surface for a person: the counts, then its components and singularities.
pub fn surface_report<K: Kernel>(surface: &Surface<K>, detail: Detail, control: &Control) -> Result<String> {
    let summary = surface.summary();
    let bounded = |is_bounded: bool| if is_bounded { "bounded" } else { "unbounded" };
    let list =
        |counts: [usize; 3], names: [[&str; 2]; 3]| [0, 1, 2].map(|at| counted(counts[at], names[at])).join(", ");
    let mut text = format!(
        "{}, Euler characteristic {}, {}\n{}: {}\nprojection: {}\n",
        counted(summary.components, ["component", "components"]),
        summary.euler_characteristic,
        bounded(summary.is_bounded),
        counted(surface.cells().len(), ["cell", "cells"]),
        list(summary.cells, [["point", "points"], ["curve", "curves"], ["patch", "patches"]]),
        list(summary.projection, [["vertex", "vertices"], ["edge", "edges"], ["face", "faces"]]),
    );
    if detail == Detail::Summary || summary.components == 0 {
        return Ok(text);
    }
    let place = |point: SpacePoint<K>| -> Result<String> {
        let Point3 { x, y, z } = point.approximate(control)?;
        Ok(format!("({}, {}, {})", short(x), short(y), short(z)))
    };
    text += "\n";
    for component in 0..summary.components {
        let cells = surface.cells().filter(|cell| cell.component() == component);
        let Some(highest) = cells.clone().max_by_key(|cell| cell.dimension()) else { continue };
        let _ = writeln!(
            text,
            "component {component}: {} {} through {}, Euler characteristic {}",
            bounded(cells.clone().all(SurfaceCell::is_bounded)),
            ["point", "curve", "surface"][highest.dimension()],
            place(highest.sample(control)?)?,
            cells.map(SurfaceCell::euler_characteristic).sum::<i64>(),
        );
    }
    for point in surface.singular_points(control)? {
        let _ = writeln!(text, "singular point at {}", place(point.clone())?);
        if let Some(ExactSample { x, y, z }) = exact(&point, detail, control)? {
            text.extend([(x, "x"), (y, "y"), (z, "z")].map(|(value, name)| format!("  {}\n", value.describe(name))));
        }
    }
    let curves = Vec::from_iter(surface.cells().filter(|cell| cell.dimension() == 1));
    let line =
        |index: usize| curves[index].is_singular(control)?.then(|| place(curves[index].sample(control)?)).transpose();
    let append = |_, place: Option<String>| text.extend(place.map(|place| format!("singular curve through {place}\n")));
    in_order(curves.len(), line, append, control)?;
    Ok(text)
}

/// A mesh in Wavefront's OBJ format: `f` for triangles, `l` for bare curves and `p` for isolated points.
pub fn mesh_to_obj(mesh: &Mesh) -> String {
    let mut text = String::new();
    for Point3 { x, y, z } in &mesh.vertices {
        let _ = writeln!(text, "v {x:?} {y:?} {z:?}");
    }
    let triangles = mesh.triangles.iter().map(|corners| ('f', &corners[..]));
    let segments = mesh.segments.iter().map(|ends| ('l', &ends[..]));
    for (kind, vertices) in triangles.chain(segments).chain(mesh.points.chunks(1).map(|point| ('p', point))) {
        text.push(kind);
        text.extend(vertices.iter().map(|vertex| format!(" {}", vertex + 1)));
        text.push('\n');
    }
    text
}
