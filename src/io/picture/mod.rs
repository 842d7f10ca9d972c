//! An arrangement as an SVG picture.

mod axes;
mod frame;
mod set;

use std::collections::BTreeMap;

use self::axes::Axes;
pub(super) use self::frame::Extent;
use self::frame::{FARTHEST, Frame};
pub use self::set::set_to_svg;
use super::Export;
use super::export::in_order;
use super::report::counted;
use crate::number::{Point2, Rect};
use crate::{Control, Error, Result};

/// What a picture shows. The default is the curves and the vertices, in a view that holds all vertices and ovals.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Picture {
    /// The part of the plane to show.
    pub view: Option<Rect>,
    /// Draw a grid, with numbers along it.
    pub axes: bool,
    /// List the curves by colour and name.
    pub legend: bool,
    /// Shade the faces, neighbours in different tints.
    pub faces: bool,
    /// Let y grow downwards, as it does in an SVG that was read.
    pub y_down: bool,
}

impl Picture {
    /// Fails unless the view, if there is one, has an inside and coordinates within ±10³⁰⁰.
    pub fn check(&self) -> Result<()> {
        let is_range = |low: f64, high: f64| -FARTHEST <= low && low < high && high <= FARTHEST;
        match self.view {
            Some(Rect { min, max }) if !is_range(min.x, max.x) || !is_range(min.y, max.y) => {
                Err(Error::invalid("a view needs XMIN < XMAX and YMIN < YMAX, all between -1e300 and 1e300"))
            }
            _ => Ok(()),
        }
    }
}

const COLOURS: [&str; 10] =
    ["#1f66b5", "#d9480f", "#2b8a3e", "#9c36b5", "#c99700", "#0c8599", "#d6336c", "#795548", "#74a300", "#4c4cdb"];
const TINTS: [&str; 7] = ["#ffffff", "#dcebfa", "#fdebd3", "#dff3df", "#f3e1f5", "#fbf6c8", "#e4e4e4"];
const LEGEND_ROWS: usize = 24;

/// Text as it must stand in XML.
fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// The SVG of a plot with a legend of this size beside it, and what is drawn `under` and `over` its axes.
fn page(frame: &Frame, picture: &Picture, [legend_width, legend_height]: [f64; 2], [under, over]: [&str; 2]) -> String {
    let Frame { view, width, height, .. } = *frame;
    let axes = picture.axes.then(|| Axes::of(frame));
    let (left, below) = axes.as_ref().map_or((0.0, 0.0), |axes| (axes.margin().ceil(), 20.0));
    let (all_width, all_height) =
        (left + width + legend_width.max(below) + 20.0, (height + below).max(legend_height) + 20.0);
    let corner = format!(r#"x="{}" y="-10" width="{all_width}" height="{all_height}""#, -left - 10.0);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{all_width}\" height=\"{all_height}\" \
             viewBox=\"{} -10 {all_width} {all_height}\" font-family=\"sans-serif\" font-size=\"12\">\n\
             <desc>x from {:?} to {:?}, y from {:?} to {:?}</desc>\n\
             <clipPath id=\"plot\"><rect width=\"{width}\" height=\"{height}\"/></clipPath>\n\
             <rect {corner} fill=\"#fff\"/>\n",
        -left - 10.0,
        view.min.x,
        view.max.x,
        view.min.y,
        view.max.y,
    );
    svg += under;
    svg.extend(axes.map(|axes| axes.draw(frame)));
    svg + over + "</svg>\n"
}

/// A picture in the making.
struct Canvas<'a> {
    export: &'a Export<'a>,
    control: &'a Control,
    frame: Frame,
    /// The first curve of each run of curves with one name. A run has one colour.
    runs: Vec<usize>,
}

impl Export<'_> {
    /// The arrangement as an SVG: each curve in its colour, along its exact arcs, with the vertices marked. A ring
    /// draws the eye to each isolated point, and to each component that is too small to see.
    pub fn svg(&self, picture: &Picture, control: &Control) -> Result<String> {
        picture.check()?;
        let positions = self.positions(control)?;
        let view = picture.view.map_or_else(|| self.extent(&positions, control).map(|extent| extent.view(1.25)), Ok)?;
        let starts_run =
            |&curve: &usize| curve == 0 || self.name(curve).is_none_or(|name| self.name(curve - 1) != Some(name));
        let runs = (0..self.cells.curve_count()).filter(starts_run).collect();
        let canvas = Canvas { export: self, control, frame: Frame::new(view, picture.y_down), runs };

        let (legend, legend_size) = if picture.legend { canvas.legend() } else { Default::default() };
        let faces = if picture.faces { canvas.faces()? } else { String::new() };
        let (curves, extents) = canvas.curves()?;
        let mut svg = [curves, canvas.vertices(&positions, &extents)?, legend].concat();
        let lost = positions.iter().filter(|point| point.x.abs().max(point.y.abs()) > FARTHEST).count();
        if lost > 0 && picture.view.is_none() {
            let note = counted(lost, ["vertex lies", "vertices lie"]);
            svg += &format!("<text x=\"6\" y=\"16\" fill=\"#444\">{note} beyond 1e300, outside this view</text>\n");
        }
        Ok(page(&canvas.frame, picture, legend_size, [&faces, &svg]))
    }

    pub(super) fn positions(&self, control: &Control) -> Result<Vec<Point2>> {
        let mut positions = Vec::with_capacity(self.summary.vertices);
        in_order(
            self.summary.vertices,
            |at| self.cells.position(at, control),
            |_, point| positions.push(point),
            control,
        )?;
        Ok(positions)
    }

    /// A box with all vertices, all bounded edges, and some of each curve that has no vertex.
    pub(super) fn extent(&self, positions: &[Point2], control: &Control) -> Result<Extent> {
        self.extent_of(positions, 0..self.summary.edges, control)
    }

    /// The same for some vertices and edges.
    fn extent_of(&self, positions: &[Point2], edges: impl Iterator<Item = usize>, control: &Control) -> Result<Extent> {
        let (mut extent, mut bounded) = (Extent::default(), Vec::new());
        positions.iter().for_each(|&point| extent.add(point));
        for index in edges {
            control.check()?;
            let edge = self.cells.edge(index);
            match (edge.source, edge.target) {
                (Some(_), Some(_)) => bounded.push(index),
                (None, None) => extent.add(self.cells.sample(index, control)?),
                _ => {}
            }
        }
        // Edges bulge beyond their ends. Those that leave a wide view are followed in a wider one.
        while !bounded.is_empty() {
            let Rect { min, max } = extent.view(4.0);
            let (tolerance, mut leaving) = ((max.x - min.x) / 400.0, Vec::new());
            let is_inside = |point: &Point2| (min.x..=max.x).contains(&point.x) && (min.y..=max.y).contains(&point.y);
            let is_near = |point: &Point2| point.x.abs().max(point.y.abs()) <= FARTHEST;
            let follow = |at: usize| {
                let mut points = self.cells.polyline(bounded[at], &Rect { min, max }, tolerance, control)?;
                if !points.iter().all(is_inside) {
                    points.push(self.cells.sample(bounded[at], control)?);
                }
                Ok(points)
            };
            let grow = |at: usize, points: Vec<Point2>| {
                // Each round that keeps an edge has found a point outside its view, so the views double up to the limit.
                leaving.extend(points.iter().any(|point| !is_inside(point) && is_near(point)).then_some(bounded[at]));
                points.into_iter().for_each(|point| extent.add(point));
            };
            in_order(bounded.len(), follow, grow, control)?;
            bounded = leaving;
        }
        Ok(extent)
    }
}

impl Canvas<'_> {
    fn run(&self, curve: usize) -> usize {
        self.runs.partition_point(|&first| first <= curve) - 1
    }

    fn colour(run: usize) -> &'static str {
        COLOURS[run % COLOURS.len()]
    }

    /// The curves, and the box around each edge.
    fn curves(&self) -> Result<(String, Vec<Extent>)> {
        let Self { export, control, frame, .. } = self;
        // An edge of several curves has the first one's colour, with dashes in the last one's.
        let (mut paths, mut extents) = (BTreeMap::<(bool, usize), String>::new(), Vec::new());
        let trace = |edge: usize| {
            let (points, mut extent) =
                (export.cells.polyline(edge, &frame.view, frame.tolerance(), control)?, Extent::default());
            points.iter().for_each(|&point| extent.add(point));
            Ok((frame.path(&points), extent, export.cells.edge(edge).curves))
        };
        let keep = |_, (data, extent, curves): (String, Extent, Vec<usize>)| {
            extents.push(extent);
            let (first, last) = (self.run(curves[0]), self.run(curves[curves.len() - 1]));
            *paths.entry((false, first)).or_default() += &data;
            if last != first {
                *paths.entry((true, last)).or_default() += &data;
            }
        };
        in_order(export.summary.edges, trace, keep, control)?;
        let stroke = if export.summary.edges > 3000 { 0.7 } else { 1.8 };
        let mut svg = format!(
            "<g class=\"curves\" clip-path=\"url(#plot)\" fill=\"none\" stroke-width=\"{stroke}\" \
             stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"
        );
        for ((is_dashed, run), data) in paths.into_iter().filter(|entry| !entry.1.is_empty()) {
            let (colour, title) = (Self::colour(run), escaped(&export.label(self.runs[run])));
            let dashes = if is_dashed { " stroke-dasharray=\"5 8\"" } else { "" };
            svg += &format!("<path stroke=\"{colour}\"{dashes} d=\"{data}\"><title>{title}</title></path>\n");
        }
        Ok((svg + "</g>\n", extents))
    }

    fn vertices(&self, positions: &[Point2], extents: &[Extent]) -> Result<String> {
        let Self { export, control, frame, .. } = self;
        let radius = (60.0 / (positions.len() as f64).sqrt()).clamp(0.7, 3.0);
        let mut svg = String::from("<g class=\"vertices\">\n");
        let mut mark = |point: Point2, radius: f64, colour: &str, is_ring: bool| {
            let pixel @ [x, y] = frame.pixel(point);
            let paint = if is_ring { "fill=\"none\" stroke" } else { "fill" };
            if frame.shows(pixel) {
                svg += &format!("<circle cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"{radius:.1}\" {paint}=\"{colour}\"/>\n");
            }
        };
        for (vertex, &point) in positions.iter().enumerate() {
            control.check()?;
            let (degree, curves) = export.cells.vertex(vertex);
            let colour = Self::colour(self.run(curves[0]));
            match degree {
                0 => {
                    mark(point, 2.5, colour, false);
                    mark(point, 7.0, colour, true);
                }
                2 if curves.len() == 1 => mark(point, radius * 0.75, colour, false),
                _ => mark(point, radius, "#111", false),
            }
        }
        // Each bounded component is a hole in one face. Where most of a picture is specks, rings would only hide them.
        let mut specks = Vec::new();
        for hole in (0..export.summary.faces).flat_map(|face| export.cells.face(face).holes) {
            control.check()?;
            let mut extent = Extent::default();
            let boxes = hole.iter().filter_map(|half_edge| extents[half_edge / 2].0);
            boxes.flat_map(|Rect { min, max }| [min, max]).for_each(|corner| extent.add(corner));
            if let Some(Rect { min, max }) = extent.0
                && (0..2).all(|axis| (frame.pixel(max)[axis] - frame.pixel(min)[axis]).abs() < 4.0)
            {
                let centre = Point2 { x: min.x.midpoint(max.x), y: min.y.midpoint(max.y) };
                specks.push((centre, self.run(export.cells.edge(hole[0] / 2).curves[0])));
            }
        }
        if specks.len() <= 1000 {
            specks.into_iter().for_each(|(centre, run)| mark(centre, 7.0, Self::colour(run), true));
        }
        Ok(svg + "</g>\n")
    }

    fn faces(&self) -> Result<String> {
        let Self { export, control, frame, .. } = self;
        let mut svg = String::from("<g class=\"faces\" clip-path=\"url(#plot)\" fill-rule=\"evenodd\">\n");
        let mut tints = Vec::with_capacity(export.summary.faces);
        let outline = |face: usize| {
            let polygons = export.cells.polygons(face, &frame.view, frame.tolerance(), control)?;
            let closed = |polygon: &Vec<Point2>| frame.path(&[polygon, &polygon[..polygon.len().min(1)]].concat());
            let record = export.cells.face(face);
            let half_edges = record.chains.iter().chain(&record.holes).chain([&record.outer]).flatten();
            let neighbours =
                half_edges.map(|half_edge| export.cells.edge(half_edge / 2)).map(|edge| edge.left + edge.right - face);
            Ok((polygons.iter().map(closed).collect::<String>(), neighbours.collect::<Vec<_>>()))
        };
        let shade = |face: usize, (data, neighbours): (String, Vec<usize>)| {
            let mut uses = [0; TINTS.len()];
            neighbours.iter().filter_map(|&other| tints.get(other)).for_each(|&tint: &usize| uses[tint] += 1);
            // White is left to the first face, which is the outside of bounded curves.
            let tint = if face == 0 { 0 } else { (1..TINTS.len()).min_by_key(|&tint| uses[tint]).unwrap_or(0) };
            tints.push(tint);
            if !data.is_empty() {
                svg += &format!("<path fill=\"{}\" d=\"{data}\"><title>face {face}</title></path>\n", TINTS[tint]);
            }
        };
        in_order(export.summary.faces, outline, shade, control)?;
        Ok(svg + "</g>\n")
    }

    /// The legend, and its width and height.
    fn legend(&self) -> (String, [f64; 2]) {
        let mut labels: Vec<_> = self.runs.iter().take(LEGEND_ROWS).map(|&curve| self.export.label(curve)).collect();
        labels.extend((self.runs.len() > LEGEND_ROWS).then(|| format!("and {} more", self.runs.len() - LEGEND_ROWS)));
        let (mut svg, x) = (String::from("<g class=\"legend\">\n"), self.frame.width + 14.0);
        for (run, label) in labels.iter().enumerate() {
            let y = 10 + 19 * run;
            if run < LEGEND_ROWS {
                svg += &format!("<path d=\"M{x} {y}h22\" stroke=\"{}\" stroke-width=\"3\"/>", Self::colour(run));
            }
            svg += &format!("<text x=\"{}\" y=\"{}\">{}</text>\n", x + 28.0, y + 4, escaped(label));
        }
        let longest = labels.iter().map(|label| label.chars().count()).max().unwrap_or(0);
        (svg + "</g>\n", [44.0 + 8.0 * longest as f64, 19.0 * labels.len() as f64])
    }
}
