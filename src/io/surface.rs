//! A surface as JSON and as a report.

use std::fmt::Write;

use serde::Serialize;
use serde_json::json;

use super::export::in_order;
use super::json::{Detail, Document, Exact};
use super::report::{counted, short};
use crate::number::Point3;
use crate::real::Kernel;
use crate::surface::{Singularities, SpacePoint, Surface, SurfaceCell};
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

#[derive(Serialize)]
struct SingularitiesEntry {
    dimension: Option<usize>,
    points: Vec<Sample>,
    curves: Vec<Sample>,
}

/// The exact coordinates, if that much is asked for.
fn exact<K: Kernel>(point: &SpacePoint<K>, detail: Detail, control: &Control) -> Result<Option<ExactSample>> {
    if detail != Detail::Exact {
        return Ok(None);
    }
    let [x, y, z] = point.coordinates(control)?.map(|value| Exact::of(&value, control));
    Ok(Some(ExactSample { x: x?, y: y?, z: z? }))
}

/// A point as the nearest floats, and exactly if that much is asked for.
fn sample<K: Kernel>(point: &SpacePoint<K>, detail: Detail, control: &Control) -> Result<Sample> {
    let Point3 { x, y, z } = point.approximate(control)?;
    Ok(Sample { x, y, z, exact: exact(point, detail, control)? })
}

/// The samples of many points, made in parallel.
fn samples<K: Kernel>(points: &[SpacePoint<K>], detail: Detail, control: &Control) -> Result<Vec<Sample>> {
    let mut all = Vec::new();
    in_order(points.len(), |index| sample(&points[index], detail, control), |_, sample| all.push(sample), control)?;
    Ok(all)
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
        Ok(CellEntry {
            dimension: cell.dimension(),
            sample: sample(&cell.sample(control)?, detail, control)?,
            projection: cell.projection().index(),
            boundary: cell.boundary().map(SurfaceCell::index).collect(),
            component: cell.component(),
            bounded: cell.is_bounded(),
            singular: cell.is_singular(control)?,
            vertical: cell.is_vertical(),
        })
    };
    let Singularities { dimension, points, curves } = surface.singularities(control)?;
    let (points, curves) = (samples(&points, detail, control)?, samples(&curves, detail, control)?);
    document.field("singularities", &SingularitiesEntry { dimension, points, curves });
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
    let Singularities { points, curves, .. } = surface.singularities(control)?;
    let totals = [(points.len(), ["point", "points"]), (curves.len(), ["curve", "curves"])];
    let totals =
        Vec::from_iter(totals.into_iter().filter(|total| total.0 > 0).map(|(count, names)| counted(count, names)));
    let _ = writeln!(text, "singular: {}\n", if totals.is_empty() { "nowhere".into() } else { totals.join(", ") });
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
    for Sample { x, y, z, exact } in samples(&points, detail, control)? {
        let _ = writeln!(text, "singular point at ({}, {}, {})", short(x), short(y), short(z));
        if let Some(ExactSample { x, y, z }) = exact {
            text.extend([(x, "x"), (y, "y"), (z, "z")].map(|(value, name)| format!("  {}\n", value.describe(name))));
        }
    }
    for point in curves {
        let _ = writeln!(text, "singular curve through {}", place(point)?);
    }
    Ok(text)
}
