//! From a shape and its paint to a figure.

use roxmltree::Node;

use super::{Context, Pass, Purpose, Walk};
use crate::io::drawing::Figure;
use crate::io::drawing::affine::Checked;
use crate::io::drawing::element::Element;
use crate::io::drawing::notes::Concern;
use crate::io::drawing::paint::Painting;
use crate::io::drawing::pen::Pen;
use crate::io::drawing::xml::{attribute, tag};
use crate::number::Integer;

impl<'a, I: Integer> Walk<'a, I> {
    /// What a pen has drawn, filled and not clipped. Its name has `number` in it, unless the element has an `id`.
    pub(super) fn figure(&mut self, node: Node<'a, 'a>, pen: Pen<'_, I>, number: usize) -> Checked<Figure> {
        self.curves += pen.count;
        if self.curves > self.limits.terms {
            return Err(format!("the drawing has more than the limit of {} curves", self.limits.terms));
        }
        let numbered = || format!("{} {number}", tag(node));
        let name = attribute(node, "id").map_or_else(numbered, |id| id.chars().take(200).collect());
        let (place, mut path) = (self.source.place(node), pen.path);
        path.shrink();
        Ok(Figure { name, place, path: path.into(), is_filled: true, is_even_odd: false, clip: None })
    }

    fn note_paint(&mut self, node: Node<'a, 'a>, painting: &Painting) {
        if painting.strokes() {
            self.note(node, Concern::Area, "its stroke is left out", "convert strokes to paths");
        }
        if painting.has_markers() && !matches!(tag(node), "rect" | "circle" | "ellipse") {
            self.note(node, Concern::Both, "its markers are left out", "convert them to paths");
        }
        if painting.fills_with_pattern() {
            self.note(node, Concern::Area, "its pattern counts as a solid fill", "convert the pattern to paths");
        }
    }

    pub(super) fn draw(
        &mut self,
        element: &Element<'a, '_, I>,
        context: &Context<'a, I>,
        pass: &mut Pass<'a, I>,
    ) -> Checked<()> {
        let (node, painting, number) = (element.node, &context.painting, pass.figures.len());
        if !painting.is_visible && pass.purpose != Purpose::Measure {
            return Ok(());
        }
        let is_painted = pass.purpose == Purpose::Paint;
        if is_painted {
            self.note_paint(node, painting);
            if !painting.fills() && !painting.strokes() && !painting.is_hollow() {
                return Ok(());
            }
        }
        let mut pen = Pen::new(&context.frame);
        element.draw(&mut pen, |pen| {
            self.curves + pen.count <= self.limits.terms && (pen.count % 64 > 0 || self.control.check().is_ok())
        })?;
        if pen.count == 0 {
            return Ok(());
        }
        let is_filled = tag(node) != "line" && (painting.fills() || !is_painted);
        let is_even_odd = if is_painted { painting.fills_even_odd } else { painting.clips_even_odd };
        if !is_filled && tag(node) != "line" {
            pass.hollow[usize::from(!painting.strokes())].push(number);
        }
        pass.figures.push(Figure { is_filled, is_even_odd, clip: context.clip, ..self.figure(node, pen, number + 1)? });
        Ok(())
    }

    /// In a drawing that fills nothing, the outlines stand for their areas: those that are stroked, if any are.
    pub(super) fn fill_outlines(&mut self, root: Node<'a, 'a>, pass: &mut Pass<'a, I>) {
        let Some(outlines) = pass.hollow.iter().find(|outlines| !outlines.is_empty()) else { return };
        if pass.figures.iter().all(|figure| !figure.is_filled) {
            outlines.iter().for_each(|&index| pass.figures[index].is_filled = true);
            self.note(root, Concern::Area, "nothing is filled, so the outlines count as areas", "fill the shapes");
        }
    }
}
