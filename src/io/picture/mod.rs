//! Arrangements and sets as SVG pictures.

// Each uses only those before it.
mod frame;
mod lettering;

mod axes;
mod options;

mod canvas;
mod page;

mod set;

use self::canvas::Canvas;
pub use self::options::Picture;
use self::page::Page;
pub use self::set::set_to_svg;
use super::Export;
use super::export::in_order;
use crate::arrangement::view::{Extent, Subject, View};
use crate::lazy::once;
use crate::number::{Point2, Rect};
use crate::{Control, Result};

impl Export<'_> {
    /// The arrangement as an SVG: each curve in its colour, along its exact arcs, with the vertices marked. A ring
    /// draws the eye to each isolated point, and a square to each component that is too small to see.
    pub fn svg(&self, picture: &Picture, control: &Control) -> Result<String> {
        let positions = self.positions(control)?;
        let page = Page::new(self.chosen_view(picture, control)?, picture);
        let canvas = Canvas::new(self, &page.frame, control);
        let faces = if picture.faces { canvas.faces()? } else { String::new() };
        let (curves, extents) = canvas.curves()?;
        let specks = canvas.specks(positions, &extents)?;
        let (legend, legend_size) = if picture.legend { canvas.legend(&specks) } else { Default::default() };
        Ok(page.write(legend_size, [&faces, &[curves, canvas.vertices(positions, &specks)?, legend].concat()]))
    }

    /// The part of the plane that the [picture](Self::svg) shows: its own [view](Picture::view), or the default.
    pub fn view(&self, picture: &Picture, control: &Control) -> Result<Rect> {
        Ok(self.chosen_view(picture, control)?.rect)
    }

    fn chosen_view(&self, picture: &Picture, control: &Control) -> Result<View> {
        picture.check()?;
        let choose =
            || self.view_of((0..self.summary.vertices).collect(), (0..self.summary.edges).collect(), picture, control);
        match picture.view {
            Some(rect) => Ok(View::given(rect)),
            None => once(&self.views[usize::from(picture.y_down)], choose).cloned(),
        }
    }

    /// The default view of some vertices and edges.
    fn view_of(&self, vertices: Vec<usize>, edges: Vec<usize>, picture: &Picture, control: &Control) -> Result<View> {
        let positions = self.positions(control)?;
        Subject { plot: self.cells, positions, vertices, edges, is_drawing: picture.y_down, control }.view()
    }

    /// A box with all vertices, all bounded edges, and some of each edge that has no vertex.
    #[cfg_attr(not(feature = "geojson"), allow(dead_code, reason = "only GeoJSON needs it"))]
    pub(super) fn extent(&self, control: &Control) -> Result<Extent> {
        let (vertices, edges) = ((0..self.summary.vertices).collect(), (0..self.summary.edges).collect());
        Subject { plot: self.cells, positions: self.positions(control)?, vertices, edges, is_drawing: true, control }
            .whole()
    }

    pub(super) fn positions(&self, control: &Control) -> Result<&[Point2]> {
        let compute = || {
            let (mut positions, position) = (Vec::new(), |at| self.cells.position(at, control));
            in_order(self.summary.vertices, position, |_, point| positions.push(point), control)?;
            Ok(positions)
        };
        Ok(once(&self.positions, compute)?)
    }
}
