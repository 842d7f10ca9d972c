//! A surface as JSON and as a report.

use std::fmt::Write;

use serde::Serialize;
use serde_json::json;

use super::digits::coordinates;
use super::export::in_order;
use super::json::Document;
use super::report::counted;
use super::{Detail, Exact, OutputFormat};
use crate::number::Point3;
use crate::real::Kernel;
use crate::surface::{Node, Singularities, SpacePoint, Surface, SurfaceCell};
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
    digits: Option<Digits>,
    #[serde(skip_serializing_if = "Option::is_none")]
    exact: Option<ExactSample>,
}

#[derive(Serialize)]
struct Digits {
    x: String,
    y: String,
    z: String,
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

/// A point as the nearest floats, and exactly if that much is asked for.
fn sample<K: Kernel>(point: &SpacePoint<K>, format: &OutputFormat, control: &Control) -> Result<Sample> {
    let Point3 { x, y, z } = point.approximate(control)?;
    let digits = format.digits.map(|places| point.to_decimal(places, control)).transpose()?;
    Ok(Sample {
        x,
        y,
        z,
        digits: digits.map(|[x, y, z]| Digits { x, y, z }),
        exact: format.exact_point(point, control)?.map(|[x, y, z]| ExactSample { x, y, z }),
    })
}

/// The samples of many points, made in parallel.
fn samples<K: Kernel>(points: &[SpacePoint<K>], format: &OutputFormat, control: &Control) -> Result<Vec<Sample>> {
    let mut all = Vec::new();
    in_order(points.len(), |index| sample(&points[index], format, control), |_, sample| all.push(sample), control)?;
    Ok(all)
}

/// A surface as JSON of format 1.
pub fn surface_to_json<K: Kernel>(surface: &Surface<K>, detail: Detail, control: &Control) -> Result<String> {
    surface_to_json_with(surface, &OutputFormat { detail, ..OutputFormat::default() }, control)
}

/// [`surface_to_json`] with all choices of an [`OutputFormat`].
#[inline(never)]
pub fn surface_to_json_with<K: Kernel>(
    surface: &Surface<K>,
    format: &OutputFormat,
    control: &Control,
) -> Result<String> {
    let (summary, mut document) = (surface.summary(), Document::new());
    let [vertices, edges, faces] = summary.projection;
    let counts = json!({
        "projection": { "vertices": vertices, "edges": edges, "faces": faces },
        "cells": surface.cells().len(),
        "components": summary.components,
        "euler_characteristic": summary.euler_characteristic,
        "bounded": summary.is_bounded,
    });
    document.field("variables", &format.names(3));
    document.field("summary", &counts);
    if format.detail == Detail::Summary {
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
            sample: sample(&cell.sample(control)?, format, control)?,
            projection: cell.projection().index(),
            boundary: cell.boundary().map(SurfaceCell::index).collect(),
            component: cell.component(),
            bounded: cell.is_bounded(),
            singular: cell.is_singular(control)?,
            vertical: cell.is_vertical(),
        })
    };
    let Singularities { dimension, points, curves } = surface.singularities(control)?;
    let (points, curves) = (samples(&points, format, control)?, samples(&curves, format, control)?);
    document.field("singularities", &SingularitiesEntry { dimension, points, curves });
    document.list("projection", bases.len(), base, control)?;
    document.list("cells", cells.len(), cell, control)?;
    Ok(document.finish())
}

/// A surface for a person: the counts, then its components and singularities.
pub fn surface_report<K: Kernel>(surface: &Surface<K>, detail: Detail, control: &Control) -> Result<String> {
    surface_report_with(surface, &OutputFormat { detail, ..OutputFormat::default() }, control)
}

/// [`surface_report`] with all choices of an [`OutputFormat`].
#[inline(never)]
pub fn surface_report_with<K: Kernel>(
    surface: &Surface<K>,
    format: &OutputFormat,
    control: &Control,
) -> Result<String> {
    let summary = surface.summary();
    let bounded = |is_bounded: bool| if is_bounded { "bounded" } else { "unbounded" };
    let list =
        |counts: [usize; 3], names: [[&str; 2]; 3]| [0, 1, 2].map(|at| counted(counts[at], names[at])).join(", ");
    let text = format!(
        "{}, Euler characteristic {}, {}\n{}: {}\nprojection: {}\n",
        counted(summary.components, ["component", "components"]),
        summary.euler_characteristic,
        bounded(summary.is_bounded),
        counted(surface.cells().len(), ["cell", "cells"]),
        list(summary.cells, [["point", "points"], ["curve", "curves"], ["patch", "patches"]]),
        list(summary.projection, [["vertex", "vertices"], ["edge", "edges"], ["face", "faces"]]),
    );
    let names = format.names(3).join(", ");
    let text = if names == "x, y, z" { text } else { format!("{text}the coordinates are ({names})\n") };
    if format.detail == Detail::Summary || summary.components == 0 {
        return Ok(text);
    }
    Ok(text + &lists(surface, format, control)?)
}

/// A line for each component.
fn components<K: Kernel>(surface: &Surface<K>, format: &OutputFormat, control: &Control) -> Result<String> {
    let genera = surface.genera(control)?;
    let mut cells = vec![Vec::new(); genera.len()];
    surface.cells().for_each(|cell| cells[cell.component()].push(cell));
    let highest = Vec::from_iter(cells.iter().filter_map(|own| own.iter().max_by_key(|cell| cell.dimension())));
    let samples = highest.iter().map(|cell| cell.sample(control)).collect::<Result<Vec<_>>>()?;
    let mut text = String::new();
    for (index, place) in coordinates(&samples, 3, format.digits, control)?.into_iter().enumerate() {
        let extent = if cells[index].iter().all(|cell| cell.is_bounded()) { "bounded" } else { "unbounded" };
        let what = match (genera[index], highest[index].dimension()) {
            (Some(genus), _) => format!("closed smooth surface of genus {genus}"),
            (None, 0) => "isolated point".into(),
            (None, dimension) => format!("{extent} {}", if dimension == 1 { "curve" } else { "surface" }),
        };
        let euler: i64 = cells[index].iter().map(|cell| cell.euler_characteristic()).sum();
        let _ =
            writeln!(text, "component {index}: {what} through ({}), Euler characteristic {euler}", place.join(", "));
    }
    Ok(text)
}

/// The counts of the singular set, the components, and the singular points and curves.
fn lists<K: Kernel>(surface: &Surface<K>, format: &OutputFormat, control: &Control) -> Result<String> {
    let Singularities { points, curves, .. } = surface.singularities(control)?;
    let mut nodes = Vec::new();
    in_order(points.len(), |index| surface.node_at_singular(&points[index], control), |_, it| nodes.push(it), control)?;
    let node_count = nodes.iter().flatten().count();
    let totals = [
        (node_count, ["node", "nodes"]),
        (points.len() - node_count, if node_count > 0 { ["other point", "other points"] } else { ["point", "points"] }),
        (curves.len(), ["curve", "curves"]),
    ];
    let totals =
        Vec::from_iter(totals.into_iter().filter(|total| total.0 > 0).map(|(count, names)| counted(count, names)));
    let mut text = format!("singular: {}\n\n", if totals.is_empty() { "nowhere".into() } else { totals.join(", ") });
    text += &components(surface, format, control)?;
    for (index, place) in coordinates(&[&points[..], &curves].concat(), 3, format.digits, control)?.iter().enumerate() {
        let what = match nodes.get(index) {
            Some(Some(Node::Conical)) => "node at",
            Some(Some(Node::Solitary)) => "isolated node at",
            Some(None) => "singular point at",
            None => "singular curve through",
        };
        let _ = writeln!(text, "{what} ({})", place.join(", "));
        if let Some(exact) = points.get(index).map_or(Ok(None), |point| format.exact_point(point, control))? {
            text.extend(exact.iter().zip(format.names(3)).map(|(value, name)| format!("  {}\n", value.describe(name))));
        }
    }
    Ok(text)
}
