//! A set in the plane as an SVG picture.

use super::canvas::{COLOURS, Speck};
use super::frame::Frame;
use super::options::Picture;
use super::page::Page;
use crate::arrangement::Partition;
use crate::arrangement::view::{Extent, View};
use crate::io::export::in_order;
use crate::io::{EdgeRecord, Export};
use crate::number::Point2;
use crate::real::Kernel;
use crate::set::Set;
use crate::{Control, Error, Result};

const INK: &str = COLOURS[0];
const SHADE: &str = "#c5dcf5";

/// How an edge or a vertex is drawn.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    /// It is no different from what is around it.
    None,
    /// It belongs to the set: a solid line, or a dot.
    Included,
    /// It is a limit of the set and does not belong: dashes, or a ring.
    Excluded,
}

/// Which cells of an arrangement belong to a set.
struct Sketch<'a> {
    export: Export<'a>,
    records: Vec<EdgeRecord>,
    faces: Vec<bool>,
    edges: Vec<Mark>,
    vertices: Vec<Mark>,
    /// The marked edges at each vertex.
    spokes: Vec<Vec<usize>>,
}

impl<'a> Sketch<'a> {
    /// `is_in` is for the vertices, the edges and the faces in turn.
    fn new(export: Export<'a>, is_in: &[bool]) -> Self {
        let (is_vertex_in, rest) = is_in.split_at(export.summary.vertices);
        let (is_edge_in, faces) = rest.split_at(export.summary.edges);
        let records = Vec::from_iter((0..is_edge_in.len()).map(|edge| export.cells.edge(edge)));
        let (mut edges, mut spokes) = (Vec::new(), vec![Vec::new(); is_vertex_in.len()]);
        let mut is_shaded = vec![false; is_vertex_in.len()];
        for (edge, (record, &is_in)) in records.iter().zip(is_edge_in).enumerate() {
            let is_plain = faces[record.left] == is_in && faces[record.right] == is_in;
            edges.push(if is_plain {
                Mark::None
            } else if is_in {
                Mark::Included
            } else {
                Mark::Excluded
            });
            for vertex in record.source.into_iter().chain(record.target) {
                spokes[vertex].extend((!is_plain).then_some(edge));
                is_shaded[vertex] = faces[record.left];
            }
        }
        for (face, &is_in) in faces.iter().enumerate() {
            export.cells.face(face).isolated_vertices.into_iter().for_each(|vertex| is_shaded[vertex] = is_in);
        }
        let mark = |(vertex, &is_in): (usize, &bool)| {
            let own = if is_in { Mark::Included } else { Mark::Excluded };
            let is_plain = match spokes[vertex][..] {
                [] => is_shaded[vertex] == is_in,
                [first, second] => edges[first] == own && edges[second] == own,
                ref many => is_in && many.len() > 1 && many.iter().all(|&edge| edges[edge] == own),
            };
            if is_plain { Mark::None } else { own }
        };
        let vertices = is_vertex_in.iter().enumerate().map(mark).collect();
        Self { export, records, faces: faces.to_vec(), edges, vertices, spokes }
    }

    /// The view that is asked for, or one of all that is marked.
    fn view(&self, picture: &Picture, control: &Control) -> Result<View> {
        let is_shown = |vertex: &usize| self.vertices[*vertex] != Mark::None || !self.spokes[*vertex].is_empty();
        let vertices = (0..self.vertices.len()).filter(is_shown).collect();
        let edges = (0..self.edges.len()).filter(|&edge| self.edges[edge] != Mark::None).collect();
        picture
            .view
            .map_or_else(|| self.export.view_of(vertices, edges, picture, control), |rect| Ok(View::given(rect)))
    }

    fn shade(&self, frame: &Frame, control: &Control) -> Result<String> {
        let (faces, mut data) = (Vec::from_iter((0..self.faces.len()).filter(|&face| self.faces[face])), String::new());
        let outline = |at: usize| {
            let polygons = self.export.cells.polygons(faces[at], &frame.view, frame.tolerance(), control)?;
            let closed = |polygon: &Vec<Point2>| frame.path(&[polygon, &polygon[..polygon.len().min(1)]].concat());
            Ok(polygons.iter().map(closed).collect::<String>())
        };
        in_order(faces.len(), outline, |_, outline| data += &outline, control)?;
        // One path for all faces leaves no seams between them.
        Ok(format!(
            "<path class=\"inside\" clip-path=\"url(#plot)\" fill=\"{SHADE}\" fill-rule=\"evenodd\" d=\"{data}\"/>\n"
        ))
    }

    /// The edge that goes on from another at a vertex, if nothing is marked there.
    fn onward(&self, edge: usize, vertex: Option<usize>) -> Option<(usize, Option<usize>)> {
        let vertex = vertex.filter(|&vertex| self.vertices[vertex] == Mark::None)?;
        let [first, second] = self.spokes[vertex][..] else { return None };
        let next = first + second - edge;
        let EdgeRecord { source, target, .. } = self.records[next];
        Some((next, if source == Some(vertex) { target } else { source }))
    }

    /// A square around each piece of the boundary that is too small to see. `traces` are those of the marked edges.
    fn specks(&self, frame: &Frame, traces: &[Option<Vec<Point2>>]) -> String {
        let mut pieces = Partition::new(traces.len());
        self.spokes.iter().flat_map(|edges| edges.windows(2)).for_each(|pair| {
            pieces.unite(pair[0] as u32, pair[1] as u32);
        });
        let mut extents = vec![Extent::default(); traces.len()];
        for (points, edge) in traces.iter().zip(0..) {
            extents[pieces.find(edge) as usize].extend(points.iter().flatten().copied());
        }
        let centres = extents.iter().filter(|extent| frame.is_tiny(extent)).map(|extent| frame.pixel(extent.centre()));
        centres.filter(|&pixel| frame.shows(pixel)).take(1000).map(|pixel| Speck::Component.draw(pixel, INK)).collect()
    }

    /// The marked edges, joined into long lines so that dashes run on across vertices.
    fn lines(&self, frame: &Frame, control: &Control) -> Result<String> {
        let trace = |edge: usize| match self.edges[edge] {
            Mark::None => Ok(None),
            _ => self.export.cells.polyline(edge, &frame.view, frame.tolerance(), control).map(Some),
        };
        let (mut traces, mut solid, mut dashed) = (Vec::new(), String::new(), String::new());
        in_order(self.edges.len(), trace, |_, points| traces.push(points), control)?;
        let specks = self.specks(frame, &traces);
        for start in 0..traces.len() {
            let Some(mut line) = traces[start].take() else { continue };
            for end in [self.records[start].target, self.records[start].source] {
                let mut way = self.onward(start, end);
                while let Some((edge, far)) = way {
                    let Some(mut points) = traces[edge].take() else { break };
                    if self.records[edge].target != far {
                        points.reverse();
                    }
                    line.extend(points);
                    way = self.onward(edge, far);
                }
                line.reverse();
            }
            *if self.edges[start] == Mark::Included { &mut solid } else { &mut dashed } += &frame.path(&line);
        }
        Ok(format!(
            "<g clip-path=\"url(#plot)\" fill=\"none\" stroke-width=\"1.8\" stroke-linejoin=\"round\">\n\
             <path stroke=\"#fff\" d=\"{dashed}\"/>\n\
             <path class=\"excluded\" stroke=\"{INK}\" stroke-dasharray=\"6 5\" d=\"{dashed}\"/>\n\
             <path class=\"included\" stroke=\"{INK}\" stroke-linecap=\"round\" d=\"{solid}\"/>\n</g>\n{specks}"
        ))
    }
}

fn dots(frame: &Frame, points: impl Iterator<Item = (Point2, Mark)>) -> String {
    let mut svg = format!("<g class=\"points\" stroke=\"{INK}\" stroke-width=\"1.5\">\n");
    for (point, mark) in points.filter(|&(point, mark)| mark != Mark::None && frame.shows(frame.pixel(point))) {
        let [x, y] = frame.pixel(point);
        let (class, fill) = if mark == Mark::Included { ("included", INK) } else { ("excluded", "#fff") };
        svg += &format!("<circle class=\"{class}\" cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"3.5\" fill=\"{fill}\"/>\n");
    }
    svg + "</g>\n"
}

/// A set in the plane as an SVG. Its inside is shaded. Curves and points that belong to it are solid lines and dots,
/// and limits that do not belong are dashes and rings. Of the `picture`, the legend and the faces have no effect.
///
/// Fails for a set on the line or in space.
pub fn set_to_svg<K: Kernel>(set: &Set<K>, picture: &Picture, control: &Control) -> Result<String> {
    picture.check()?;
    if set.variables() != 2 {
        return Err(Error::invalid("only a set in the plane has a picture"));
    }
    let Some(region) = set.region() else {
        let points = set.components().map(|point| point.sample(control)?.base().approximate(control));
        let points = points.collect::<Result<Vec<_>>>()?;
        let page = Page::new(picture.view.map_or_else(|| View::of_points(points.clone()), View::given), picture);
        let over = dots(&page.frame, points.into_iter().map(|point| (point, Mark::Included)));
        return Ok(page.write([0.0; 2], ["", &over]));
    };
    let sketch = Sketch::new(Export::new(&region.space.lift.plane), &region.is_in());
    let page = Page::new(sketch.view(picture, control)?, picture);
    let marks = sketch.export.positions(control)?.iter().copied().zip(sketch.vertices.iter().copied());
    let over = sketch.lines(&page.frame, control)? + &dots(&page.frame, marks);
    Ok(page.write([0.0; 2], [&sketch.shade(&page.frame, control)?, &over]))
}
