//! Clip paths, and the edges of nested viewports.

use std::rc::Rc;

use roxmltree::Node;

use super::{Context, Fault, Pass, Purpose, Walk};
use crate::io::drawing::affine::{Affine, Checked, Place, whole};
use crate::io::drawing::css::{Property, Style, link};
use crate::io::drawing::element::{Element, Size};
use crate::io::drawing::notes::Concern;
use crate::io::drawing::paint::Painting;
use crate::io::drawing::pen::{Frame, Pen};
use crate::io::drawing::xml::{attribute, tag};
use crate::io::drawing::{Clip, Figure};
use crate::number::Integer;

/// The clip that a clip path became, for the many elements in a row that share one.
pub(super) struct Recent<I> {
    frame: Rc<Frame<I>>,
    viewport: Rc<Size<I>>,
    clip: usize,
}

impl<'a, I: Integer> Walk<'a, I> {
    fn add_clip(&mut self, node: Node<'a, 'a>, figures: Vec<Figure>, within: Option<usize>) -> usize {
        self.note(node, Concern::Curves, "the curves that it clips are taken whole", "`zeroset boolean` clips areas");
        self.clips.push(Clip { figures, within });
        self.clips.len() - 1
    }

    /// The clip of a viewport of this size at the origin.
    pub(super) fn clip_to_viewport(
        &mut self,
        node: Node<'a, 'a>,
        size: &Place<I>,
        context: &Context<'a, I>,
    ) -> Checked<usize> {
        let mut pen = Pen::new(&context.frame);
        pen.rectangle(&whole(0, 0), size, None);
        let figure = self.figure(node, pen, 1)?;
        Ok(self.add_clip(node, vec![figure], context.clip))
    }

    /// The clip of `element` once the `clip-path` of `style` is applied, which is its own or that of its clip path.
    pub(super) fn clip_path(
        &mut self,
        style: &Style<'a>,
        element: &Element<'a, '_, I>,
        context: &Context<'a, I>,
    ) -> Result<Option<usize>, Fault> {
        let Some(value) = style.some(Property::ClipPath) else { return Ok(context.clip) };
        let target = link(value).and_then(|(link, _)| self.source.find(&link));
        let Some(node) = target.filter(|&node| tag(node) == "clipPath") else {
            let cause = "its `clip-path` is no <clipPath> of this file, and is ignored";
            self.note(element.node, Concern::Both, cause, "draw the shape in one");
            return Ok(context.clip);
        };
        self.repeat(node)?;
        let own = self.sheet.style(node)?;
        self.depth += 1;
        let within = self.clip_path(&own, element, context)?;
        self.depth -= 1;

        let mut inner = Context { clip: None, user: None, painting: Painting::INITIAL, ..context.clone() };
        let path = Element { node, style: &own, viewport: element.viewport };
        path.transforms(None, |transform| self.transform(&mut inner, transform))?;
        if attribute(node, "clipPathUnits").map(str::trim) == Some("objectBoundingBox") {
            let [corner, size] = self.bounding_box(element, context)?.unwrap_or_else(|| [whole(0, 0), whole(0, 0)]);
            self.transform(&mut inner, &Affine { offset: corner, ..Affine::scaling(size) })?;
        }
        let key = (node.id().get_usize(), within);
        let is_same =
            |recent: &&Recent<I>| recent.frame.affine == inner.frame.affine && recent.viewport == inner.viewport;
        if let Some(recent) = self.recent.get(&key).filter(is_same) {
            return Ok(Some(recent.clip));
        }

        // The content inherits from where it stands, and not from what it clips.
        for &ancestor in node.ancestors().filter(Node::is_element).collect::<Vec<_>>().iter().rev() {
            self.repeat(ancestor)?;
            inner.painting.apply(&self.sheet.style(ancestor)?, self.servers())?;
        }
        inner.parent = Rc::new(own);
        let children = node.children().filter(Node::is_element).rev();
        let mut pass = Pass::new(Purpose::Clip, children.map(|child| (child, inner.clone())).collect());
        self.run(&mut pass)?;
        let clip = self.add_clip(node, pass.figures, within);
        self.recent.insert(key, Recent { frame: inner.frame, viewport: inner.viewport, clip });
        Ok(Some(clip))
    }
}
