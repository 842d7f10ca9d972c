//! The walk through a drawing's elements, in the order in which they are painted.

use std::rc::Rc;

use roxmltree::Node;

use super::affine::{Affine, Checked, Place};
use super::element::{Element, positive};
use super::pen::Pen;
use super::source::Source;
use super::style::{Property, Sheet, Style};
use super::{Drawing, Figure};
use crate::io::Limits;
use crate::number::{Integer, Sign};
use crate::{Control, Result};

/// What an element inherits.
#[derive(Clone)]
struct Context<'a, I> {
    transform: Rc<Affine<I>>,
    viewport: Option<Rc<Place<I>>>,
    is_visible: bool,
    is_filled: bool,
    is_even_odd: bool,
    /// The `use` whose target the element is.
    user: Option<Node<'a, 'a>>,
}

pub(super) struct Walk<'a, I> {
    source: &'a Source<'a>,
    sheet: Sheet<'a>,
    limits: &'a Limits,
    control: &'a Control,
    stack: Vec<(Node<'a, 'a>, Context<'a, I>)>,
    drawing: Drawing<I>,
    curves: u64,
}

/// Reads the drawing under `root`, whose coordinates `transform` takes to those of the result.
pub(super) fn read<'a, I: Integer>(
    root: Node<'a, 'a>,
    source: &'a Source<'a>,
    drawing: Drawing<I>,
    transform: Affine<I>,
    limits: &'a Limits,
    control: &'a Control,
) -> Result<Drawing<I>> {
    let viewport = drawing.page.view.as_ref().map(|[_, size]| Rc::new(size.clone()));
    let transform = Rc::new(transform);
    let context = Context { transform, viewport, is_visible: true, is_filled: true, is_even_odd: false, user: None };
    let (sheet, stack) = (Sheet::of(root.document()), vec![(root, context)]);
    let mut walk = Walk { source, sheet, limits, control, stack, drawing, curves: 0 };
    while let Some((node, context)) = walk.stack.pop() {
        let outcome = walk.visit(node, context);
        control.check()?;
        outcome.map_err(|cause| source.remark(node, &cause, None))?;
    }
    Ok(walk.drawing)
}

impl<'a, I: Integer> Walk<'a, I> {
    fn note(&mut self, node: Node<'a, 'a>, cause: &str, hint: &str) {
        let note = self.source.remark(node, cause, Some(hint));
        if !self.drawing.notes.iter().any(|earlier| earlier.cause == note.cause) {
            self.drawing.notes.push(note);
        }
    }

    fn transform(&self, context: &mut Context<'a, I>, inner: &Affine<I>) -> Checked<()> {
        context.transform = Rc::new(context.transform.after(inner));
        // Every point is multiplied by these numbers, so they get a small share of the limit.
        if context.transform.bits() > self.limits.number_bits / 128 || self.control.check().is_err() {
            return Err("the numbers of its transforms together are too long".into());
        }
        Ok(())
    }

    fn inherit(&mut self, node: Node<'a, 'a>, style: &Style<'a>, context: &mut Context<'a, I>) -> Checked<()> {
        context.is_visible = style.get(Property::Visibility).map_or(context.is_visible, |value| value == "visible");
        context.is_filled = style.get(Property::Fill).map_or(context.is_filled, |value| value != "none");
        context.is_even_odd = style.get(Property::FillRule).map_or(context.is_even_odd, |value| value == "evenodd");
        if style.has(Property::ClipPath) || style.has(Property::Mask) {
            self.note(node, "its clip path or mask is ignored", "intersect the shapes instead");
        }
        if let Some(list) = style.get(Property::Transform).filter(|&list| list != "none") {
            if style.get(Property::TransformOrigin).is_some_and(|origin| !matches!(origin, "0 0" | "0px 0px")) {
                return Err("`transform-origin` is not supported: write it into the `transform`".into());
            }
            for inner in Affine::list(list) {
                self.transform(context, &inner.map_err(|cause| format!("cannot read `transform`: {cause}"))?)?;
            }
        }
        Ok(())
    }

    fn visit(&mut self, node: Node<'a, 'a>, mut context: Context<'a, I>) -> Checked<()> {
        let (name, user) = (node.tag_name().name(), context.user.take());
        let is_shape = matches!(name, "path" | "rect" | "circle" | "ellipse" | "line" | "polyline" | "polygon");
        let is_unread = matches!(name, "text" | "image" | "foreignObject" | "flowRoot");
        let is_group = matches!(name, "svg" | "g" | "a" | "switch" | "use") || (name == "symbol" && user.is_some());
        let is_foreign = node.tag_name().namespace() != node.document().root_element().tag_name().namespace();
        if is_foreign || !(is_shape || is_unread || is_group) {
            return Ok(());
        }
        let style = self.sheet.style(node)?;
        if style.get(Property::Display) == Some("none") {
            return Ok(());
        }
        self.inherit(node, &style, &mut context)?;
        let viewport = context.viewport.clone();
        let element = Element { node, viewport: viewport.as_deref() };
        if !is_group {
            // A transform without an inverse hides its element.
            if !context.is_visible || context.transform.determinant().sign() == Sign::Zero {
                return Ok(());
            } else if is_shape {
                return self.draw(&element, &context);
            }
            self.note(node, "it is left out", "convert it to paths");
            return Ok(());
        }
        if name == "use" {
            self.transform(&mut context, &Affine::translation(element.place("x", "y")?))?;
            let target = self.source.target(node).ok_or("it refers to no element of this file")?;
            self.stack.push((target, Context { user: Some(node), ..context }));
            return Ok(());
        }
        if matches!(name, "svg" | "symbol") && node.parent_element().is_some() {
            let outer = user.map_or(Ok([None, None]), |node| Element { node, ..element }.size())?;
            let (own, view) = (element.size()?, element.view_box()?.map(|[_, size]| size));
            let fallback = element.viewport.or(view.as_ref());
            let size =
                [0, 1].map(|axis| outer[axis].as_ref().or(own[axis].as_ref()).or(fallback.map(|size| &size[axis])));
            self.transform(&mut context, &Affine::translation(element.place("x", "y")?))?;
            if size.iter().all(Option::is_some) {
                let Some(size) = positive(size.map(Option::<&_>::cloned)) else { return Ok(()) };
                self.transform(&mut context, &element.fitting(&size)?)?;
                context.viewport = Some(Rc::new(view.unwrap_or(size)));
            }
        }
        let mut children = node.children().filter(Node::is_element);
        if name == "switch" {
            let is_plain = |child: &Node<'_, '_>| {
                !matches!(child.tag_name().name(), "foreignObject" | "title" | "desc" | "metadata")
                    && !["requiredExtensions", "systemLanguage"].iter().any(|&name| child.has_attribute(name))
            };
            self.stack.extend(children.find(is_plain).map(|child| (child, context)));
        } else {
            self.stack.extend(children.rev().map(|child| (child, context.clone())));
        }
        Ok(())
    }

    fn draw(&mut self, element: &Element<'_, I>, context: &Context<'a, I>) -> Checked<()> {
        let (mut pen, node) = (Pen::new(&context.transform), element.node);
        let count = |pen: &Pen<'_, I>| self.curves + pen.curves.len() as u64;
        element.draw(&mut pen, |pen| count(pen) <= self.limits.terms && self.control.check().is_ok())?;
        self.curves = count(&pen);
        if self.curves > self.limits.terms {
            return Err(format!("the drawing has more than the limit of {} curves", self.limits.terms));
        }
        if !pen.curves.is_empty() {
            let number = self.drawing.figures.len() + 1;
            let numbered = || format!("{} {number}", node.tag_name().name());
            self.drawing.figures.push(Figure {
                name: node.attribute("id").map_or_else(numbered, |id| id.chars().take(200).collect()),
                place: self.source.place(node),
                curves: pen.curves,
                closures: pen.closures,
                is_filled: context.is_filled && node.tag_name().name() != "line",
                is_even_odd: context.is_even_odd,
            });
        }
        Ok(())
    }
}
