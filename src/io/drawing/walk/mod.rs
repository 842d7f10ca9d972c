//! The walk through a drawing's elements, in the order in which they are painted.

mod clip;
mod shape;

use std::rc::Rc;

use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::affine::{Affine, Checked, Place, difference, sum};
use super::css::{Property, Sheet, Style};
use super::element::{Element, Size, positive};
use super::notes::{Concern, Notes};
use super::page::Layout;
use super::paint::{Painting, Servers};
use super::pen::Frame;
use super::source::Source;
use super::xml::{attribute, tag};
use super::{Clip, Drawing, Figure};
use crate::io::Limits;
use crate::number::Integer;
use crate::{Control, Error, Result};

/// What an element inherits.
#[derive(Clone)]
struct Context<'a, I> {
    frame: Rc<Frame<I>>,
    viewport: Rc<Size<I>>,
    painting: Painting,
    clip: Option<usize>,
    parent: Rc<Style<'a>>,
    /// The width and the height of the `use` whose target the element is.
    user: Option<Rc<Size<I>>>,
}

/// Why elements are walked through.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Paint,
    /// They are the content of a clip path, where only geometry counts.
    Clip,
    /// To find a bounding box, which knows neither paint nor clips.
    Measure,
}

/// One walk. Those for a clip path or a bounding box interrupt the main one.
struct Pass<'a, I> {
    purpose: Purpose,
    stack: Vec<(Node<'a, 'a>, Context<'a, I>)>,
    figures: Vec<Figure>,
    /// The figures that are only stroked, and those that say `fill="none"` and are not even that.
    hollow: [Vec<usize>; 2],
}

impl<'a, I> Pass<'a, I> {
    fn new(purpose: Purpose, stack: Vec<(Node<'a, 'a>, Context<'a, I>)>) -> Self {
        Self { purpose, stack, figures: Vec::new(), hollow: [Vec::new(), Vec::new()] }
    }
}

/// What is wrong with the element at hand, or an error that has its place already.
enum Fault {
    Here(String),
    Placed(Error),
}

impl From<String> for Fault {
    fn from(cause: String) -> Self {
        Self::Here(cause)
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Placed(error)
    }
}

struct Walk<'a, I> {
    source: &'a Source<'a>,
    sheet: &'a Sheet<'a>,
    limits: &'a Limits,
    control: &'a Control,
    layout: Layout<I>,
    clips: Vec<Clip>,
    /// For a clip path and the clip around it, what it became last, and under which circumstances.
    recent: FxHashMap<(usize, Option<usize>), clip::Recent<I>>,
    notes: Notes,
    curves: u64,
    /// How many passes are under way.
    depth: usize,
    /// The bytes of the elements that passes other than the main one have read.
    repeated: usize,
}

/// Reads the drawing under `root`. `base` leads from the coordinates that it is wanted in to pixels.
pub(super) fn read<'a, I: Integer>(
    root: Node<'a, 'a>,
    source: &'a Source<'a>,
    base: Option<&Affine<I>>,
    limits: &'a Limits,
    control: &'a Control,
) -> Result<Drawing<I>> {
    let sheet = &Sheet::of(root.document(), limits.file_bytes.saturating_mul(4) as u64);
    let at_root = |cause: String| source.remark(root, &cause, None);
    let style = &sheet.style(root).map_err(at_root)?;
    let layout = Layout::of(&Element { node: root, style, viewport: &[None, None] }).map_err(at_root)?;
    let (from_page, page) = layout.over(base).map_err(at_root)?;
    let (frame, viewport) = (Rc::new(Frame::new(from_page)), Rc::new(layout.size.clone()));
    let context =
        Context { frame, viewport, painting: Painting::INITIAL, clip: None, parent: Rc::default(), user: None };
    let (clips, recent, notes) = (Vec::new(), FxHashMap::default(), Notes::default());
    let mut walk =
        Walk { source, sheet, limits, control, layout, clips, recent, notes, curves: 0, depth: 0, repeated: 0 };
    for &(node, cause) in &sheet.ignored {
        walk.note(node, Concern::Both, cause, "write its styles into the elements");
    }
    let mut pass = Pass::new(Purpose::Paint, vec![(root, context)]);
    walk.run(&mut pass)?;
    walk.fill_outlines(root, &mut pass);
    Ok(Drawing { figures: pass.figures, clips: walk.clips, notes: walk.notes, page })
}

fn is_shape(name: &str) -> bool {
    matches!(name, "path" | "rect" | "circle" | "ellipse" | "line" | "polyline" | "polygon")
}

/// Whether an element is shown whatever the reader's language and extensions.
fn is_unconditional(node: Node<'_, '_>) -> bool {
    ["requiredExtensions", "systemLanguage"].iter().all(|name| attribute(node, name).is_none())
}

impl<'a, I: Integer> Walk<'a, I> {
    fn note(&mut self, node: Node<'_, '_>, concern: Concern, cause: &str, hint: &str) {
        self.notes.add(self.source, node, concern, cause, hint);
    }

    fn servers(&self) -> Servers<'a> {
        Servers { source: self.source, sheet: self.sheet }
    }

    fn run(&mut self, pass: &mut Pass<'a, I>) -> Result<()> {
        self.depth += 1;
        while let Some((node, context)) = pass.stack.pop() {
            let outcome = self.visit(node, context, pass);
            self.control.check()?;
            outcome.map_err(|fault| match fault {
                Fault::Here(cause) => self.source.remark(node, &cause, None).into(),
                Fault::Placed(error) => error,
            })?;
        }
        self.depth -= 1;
        Ok(())
    }

    /// Accounts for reading an element once more.
    fn repeat(&mut self, node: Node<'a, 'a>) -> Checked<()> {
        self.repeated += 16 + node.attributes().map(|entry| 4 + entry.value().len()).sum::<usize>();
        if self.depth > 16 {
            return Err("clip paths or bounding boxes depend on each other in a circle, or too deeply".into());
        } else if self.repeated > self.limits.file_bytes {
            return Err(format!(
                "the copies of the clip paths are beyond the limit of {} bytes",
                self.limits.file_bytes
            ));
        }
        Ok(())
    }

    fn transform(&self, context: &mut Context<'a, I>, inner: &Affine<I>) -> Checked<()> {
        let affine = context.frame.affine.after(inner);
        // Every point is multiplied by these numbers, so they get a small share of the limit.
        if affine.bits() > self.limits.number_bits / 128 || self.control.check().is_err() {
            return Err("the numbers of its transforms together are too long".into());
        }
        context.frame = Rc::new(Frame::new(affine));
        Ok(())
    }

    /// Warns of the properties that a renderer follows and we do not.
    fn note_effects(&mut self, node: Node<'a, 'a>, style: &Style<'_>) {
        if let Some(property) = style.unread {
            let cause = format!("its `{}` has to be computed, and is ignored", property.name());
            self.note(node, Concern::Both, &cause, "write the value out");
        }
        let effects = [
            (Property::Mask, Concern::Both, "use a clip path"),
            (Property::Filter, Concern::Area, "the shapes count as they are drawn"),
            (Property::Translate, Concern::Both, "use `transform`"),
            (Property::Rotate, Concern::Both, "use `transform`"),
            (Property::Scale, Concern::Both, "use `transform`"),
            (Property::OffsetPath, Concern::Both, "use `transform`"),
        ];
        for (property, concern, hint) in effects.into_iter().filter(|effect| style.some(effect.0).is_some()) {
            self.note(node, concern, &format!("its `{}` is ignored", property.name()), hint);
        }
    }

    fn visit(&mut self, node: Node<'a, 'a>, mut context: Context<'a, I>, pass: &mut Pass<'a, I>) -> Result<(), Fault> {
        if pass.purpose != Purpose::Paint {
            self.repeat(node)?;
        }
        let is_shown = match tag(node) {
            "use" | "text" => true,
            "svg" | "g" | "a" | "switch" | "image" | "foreignObject" | "flowRoot" => pass.purpose != Purpose::Clip,
            "symbol" => pass.purpose != Purpose::Clip && context.user.is_some(),
            name => is_shape(name),
        };
        if !is_shown {
            return Ok(());
        }
        let mut style = self.sheet.style(node)?;
        style.inherit(&context.parent);
        let is_clear = pass.purpose == Purpose::Paint && style.is_transparent(Property::Opacity);
        if is_clear || (style.is(Property::Display, &["none"]) == Some(true) && tag(node) != "symbol") {
            return Ok(());
        } else if !is_unconditional(node) {
            self.note(
                node,
                Concern::Both,
                "what depends on a language or an extension is left out",
                "remove the condition",
            );
            return Ok(());
        }
        self.note_effects(node, &style);
        context.painting.apply(&style, self.servers())?;
        let (style, viewport) = (Rc::new(style), Rc::clone(&context.viewport));
        context.parent = Rc::clone(&style);
        let element = Element { node, style: &style, viewport: &viewport };
        self.enter(&element, &mut context)?;
        // A transform without an inverse hides its element.
        if !context.frame.is_invertible {
            return Ok(());
        }
        if pass.purpose != Purpose::Measure && style.some(Property::ClipPath).is_some() {
            context.clip = self.clip_path(&style, &element, &context)?;
        }
        self.content(&element, context, pass)
    }

    /// Goes into the coordinates that an element's clip path refers to.
    fn enter(&mut self, element: &Element<'a, '_, I>, context: &mut Context<'a, I>) -> Result<(), Fault> {
        let shift = if tag(element.node) == "use" { Some(element.place("x", "y")?) } else { None };
        let mut bounds = if element.is_transformed_in_its_box() { self.bounding_box(element, context)? } else { None };
        if let (Some([corner, _]), Some(shift)) = (&mut bounds, &shift) {
            *corner = sum(corner, shift);
        }
        let before = Rc::clone(&context.frame);
        element.transforms(bounds, |inner| self.transform(context, inner))?;
        let is_root = element.node.parent_element().is_none();
        if is_root
            && before.affine.rows != context.frame.affine.rows
            && element.style.get(Property::TransformOrigin).is_none()
        {
            let cause = "its transform is taken about the corner of the page, where browsers take the centre";
            self.note(element.node, Concern::Both, cause, "state a `transform-origin`");
        }
        Ok(shift.map_or(Ok(()), |shift| self.transform(context, &Affine::translation(shift)))?)
    }

    /// The corner and the size of the box around an element's geometry, if it has any.
    fn bounding_box(
        &mut self,
        element: &Element<'a, '_, I>,
        context: &Context<'a, I>,
    ) -> Result<Option<[Place<I>; 2]>, Fault> {
        let mut pass = Pass::new(Purpose::Measure, Vec::new());
        self.repeat(element.node)?;
        self.content(
            element,
            Context { frame: Rc::new(Frame::new(Affine::identity())), ..context.clone() },
            &mut pass,
        )?;
        self.run(&mut pass)?;
        let mut places = pass.figures.iter().flat_map(|figure| figure.path.extremes::<I>());
        let Some(mut low) = places.next() else { return Ok(None) };
        let mut high = low.clone();
        for place in places {
            self.control.check()?;
            for (axis, value) in place.into_iter().enumerate() {
                if value < low[axis] {
                    low[axis] = value;
                } else if value > high[axis] {
                    high[axis] = value;
                }
            }
        }
        let size = difference(&high, &low);
        Ok(Some([low, size]))
    }

    /// Draws a shape, or puts what a container holds on the stack.
    fn content(
        &mut self,
        element: &Element<'a, '_, I>,
        mut context: Context<'a, I>,
        pass: &mut Pass<'a, I>,
    ) -> Result<(), Fault> {
        let (node, user) = (element.node, context.user.take());
        let mut children = node.children().filter(Node::is_element);
        match tag(node) {
            name if is_shape(name) => self.draw(element, &context, pass)?,
            "use" => match self.source.target(node) {
                Some(target) => pass.stack.push((target, Context { user: Some(Rc::new(element.size()?)), ..context })),
                None => {
                    self.note(node, Concern::Both, "it refers to no element of this file", "copy that into the file")
                }
            },
            "switch" => {
                let is_chosen = |child: &Node<'_, '_>| {
                    let is_inert = matches!(child.tag_name().name(), "foreignObject" | "title" | "desc" | "metadata");
                    !is_inert && is_unconditional(*child)
                };
                pass.stack.extend(children.find(is_chosen).map(|child| (child, context)));
            }
            name @ ("g" | "a" | "svg" | "symbol") => {
                let is_group = matches!(name, "g" | "a");
                let is_open = is_group || self.open_viewport(element, user.as_deref(), &mut context, pass.purpose)?;
                pass.stack.extend(children.rev().filter(|_| is_open).map(|child| (child, context.clone())));
            }
            name if context.painting.is_visible => {
                self.note(node, Concern::Both, &format!("this {name} is left out"), "convert it to paths");
            }
            _ => {}
        }
        Ok(())
    }

    /// Goes into the content of an `svg` or a `symbol`, unless its viewport is empty. `user` is the size that a `use`
    /// gives it.
    fn open_viewport(
        &mut self,
        element: &Element<'a, '_, I>,
        user: Option<&Size<I>>,
        context: &mut Context<'a, I>,
        purpose: Purpose,
    ) -> Checked<bool> {
        if element.node.parent_element().is_none() {
            self.transform(context, &self.layout.fitting)?;
            context.viewport = Rc::new(self.layout.viewport.clone());
            return Ok(true);
        }
        let (own, view) = (element.size()?, element.view_box()?.map(|[_, size]| size));
        let size = [0, 1].map(|axis| {
            let given = user.and_then(|size| size[axis].as_ref()).or(own[axis].as_ref());
            given.or(element.viewport[axis].as_ref()).or(view.as_ref().map(|size| &size[axis])).cloned()
        });
        self.transform(context, &Affine::translation(element.place("x", "y")?))?;
        if size.iter().any(Option::is_none) {
            context.viewport = Rc::new(size);
            return Ok(true);
        }
        let Some(size) = positive(size) else { return Ok(false) };
        if purpose == Purpose::Paint && element.style.is(Property::Overflow, &["visible", "auto"]) != Some(true) {
            context.clip = Some(self.clip_to_viewport(element.node, &size, context)?);
        }
        self.transform(context, &element.fitting(&size)?)?;
        context.viewport = Rc::new(view.unwrap_or(size).map(Some));
        Ok(true)
    }
}
