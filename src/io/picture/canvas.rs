//! The curves, the vertices, the faces and the legend of an arrangement.

use std::collections::BTreeMap;

use super::frame::Frame;
use super::lettering::{escaped, width_of};
use crate::arrangement::view::Extent;
use crate::io::Export;
use crate::io::export::in_order;
use crate::number::Point2;
use crate::{Control, Result};

pub(super) const COLOURS: [&str; 10] =
    ["#1f66b5", "#d9480f", "#2b8a3e", "#9c36b5", "#c99700", "#0c8599", "#d6336c", "#795548", "#74a300", "#4c4cdb"];
const TINTS: [&str; 7] = ["#ffffff", "#dcebfa", "#fdebd3", "#dff3df", "#f3e1f5", "#fbf6c8", "#e4e4e4"];
const LEGEND_ROWS: usize = 24;

/// A picture in the making.
pub(super) struct Canvas<'a> {
    export: &'a Export<'a>,
    control: &'a Control,
    frame: &'a Frame,
    /// The first curve of each run of curves with one name. A run has one colour.
    runs: Vec<usize>,
}

/// What is too small to be seen without a mark around it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Speck {
    /// A dot in a ring.
    Point,
    /// A component that only looks like a point: a square.
    Component,
}

impl Speck {
    pub fn draw(self, [x, y]: [f64; 2], colour: &str) -> String {
        match self {
            Self::Point => format!(
                "<circle cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"2.5\" fill=\"{colour}\"/>\
                 <circle class=\"isolated\" cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"7.0\" fill=\"none\" stroke=\"{colour}\"/>\n"
            ),
            Self::Component => format!(
                "<rect class=\"tiny\" x=\"{:.2}\" y=\"{:.2}\" width=\"14\" height=\"14\" fill=\"none\" stroke=\"{colour}\"/>\n",
                x - 7.0,
                y - 7.0
            ),
        }
    }
}

impl<'a> Canvas<'a> {
    pub fn new(export: &'a Export<'a>, frame: &'a Frame, control: &'a Control) -> Self {
        let starts_run =
            |&curve: &usize| curve == 0 || export.name(curve).is_none_or(|name| export.name(curve - 1) != Some(name));
        Self { export, control, frame, runs: (0..export.cells.curve_count()).filter(starts_run).collect() }
    }

    fn run(&self, curve: usize) -> usize {
        self.runs.partition_point(|&first| first <= curve) - 1
    }

    fn colour(run: usize) -> &'static str {
        COLOURS[run % COLOURS.len()]
    }

    /// The curves, and the box around each edge.
    pub fn curves(&self) -> Result<(String, Vec<Extent>)> {
        let Self { export, control, frame, .. } = self;
        // An edge of several curves has the first one's colour, with dashes in the last one's.
        let (mut paths, mut extents) = (BTreeMap::<(bool, usize), String>::new(), Vec::new());
        let trace = |edge: usize| {
            let points = export.cells.polyline(edge, &frame.view, frame.tolerance(), control)?;
            Ok((frame.path(&points), Extent::from_iter(points), export.cells.edge(edge).curves))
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

    /// The specks in view, each with its pixel and its curve. `extents` are those of the edges.
    pub fn specks(&self, positions: &[Point2], extents: &[Extent]) -> Result<Vec<(Speck, [f64; 2], usize)>> {
        let Self { export, control, frame, .. } = self;
        let (mut points, mut tiny) = (Vec::new(), Vec::new());
        // Each bounded component is a point or a hole in one face.
        for face in (0..export.summary.faces).map(|face| export.cells.face(face)) {
            control.check()?;
            let point =
                |vertex: usize| (Speck::Point, frame.pixel(positions[vertex]), export.cells.vertex(vertex).1[0]);
            points.extend(face.isolated_vertices.into_iter().map(point));
            for hole in face.holes {
                let mut extent = Extent::default();
                hole.iter().for_each(|half_edge| extent.merge(&extents[half_edge / 2]));
                if frame.is_tiny(&extent) {
                    tiny.push((Speck::Component, frame.pixel(extent.centre()), export.cells.curve(hole[0] / 2)));
                }
            }
        }
        // Where most of a picture is specks, squares would only hide them.
        points.extend(if tiny.len() <= 1000 { tiny } else { Vec::new() });
        points.retain(|speck| frame.shows(speck.1));
        Ok(points)
    }

    pub fn vertices(&self, positions: &[Point2], specks: &[(Speck, [f64; 2], usize)]) -> Result<String> {
        let Self { export, control, frame, .. } = self;
        let radius = (60.0 / (positions.len() as f64).sqrt()).clamp(0.7, 3.0);
        // In a crowd the dots are too small to tell apart.
        let is_singular = |vertex: usize| -> Result<bool> {
            Ok(radius == 3.0 && export.local(vertex, 1, control)?.is_some_and(|local| !local.singular.is_empty()))
        };
        let mut svg = String::from("<g class=\"vertices\">\n");
        for (vertex, &point) in positions.iter().enumerate() {
            control.check()?;
            let (pixel @ [x, y], (degree, curves)) = (frame.pixel(point), export.cells.vertex(vertex));
            let (radius, colour) = match degree {
                2 if curves.len() == 1 && !is_singular(vertex)? => (radius * 0.75, Self::colour(self.run(curves[0]))),
                _ => (radius, "#111"),
            };
            if degree > 0 && frame.shows(pixel) {
                svg += &format!("<circle cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"{radius:.1}\" fill=\"{colour}\"/>\n");
            }
        }
        svg.extend(specks.iter().map(|&(speck, pixel, curve)| speck.draw(pixel, Self::colour(self.run(curve)))));
        Ok(svg + "</g>\n")
    }

    pub fn faces(&self) -> Result<String> {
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

    /// The legend of the curves and of the kinds of speck that occur, and its width and height.
    pub fn legend(&self, specks: &[(Speck, [f64; 2], usize)]) -> (String, [f64; 2]) {
        let (x, y) = (self.frame.width + 24.0, |row: usize| 10.0 + 19.0 * row as f64);
        let mut rows = Vec::new();
        for (run, &curve) in self.runs.iter().take(LEGEND_ROWS).enumerate() {
            let line = format!("<path d=\"M{x} {}h22\" stroke=\"{}\" stroke-width=\"3\"/>", y(run), Self::colour(run));
            rows.push((line, self.export.label(curve)));
        }
        if self.runs.len() > LEGEND_ROWS {
            rows.push((String::new(), format!("and {} more", self.runs.len() - LEGEND_ROWS)));
        }
        for (kind, label) in [(Speck::Point, "isolated point"), (Speck::Component, "tiny component")] {
            if specks.iter().any(|speck| speck.0 == kind) {
                rows.push((kind.draw([x + 11.0, y(rows.len())], "#444"), label.into()));
            }
        }
        let mut svg = String::from("<g class=\"legend\">\n");
        for (row, (symbol, label)) in rows.iter().enumerate() {
            svg += &format!("{symbol}<text x=\"{}\" y=\"{}\">{}</text>\n", x + 28.0, y(row) + 4.0, escaped(label));
        }
        let longest = rows.iter().map(|row| width_of(&row.1)).fold(0.0, f64::max);
        (svg + "</g>\n", [52.0 + longest.ceil(), 19.0 * rows.len() as f64])
    }
}
