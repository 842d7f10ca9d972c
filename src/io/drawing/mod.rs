//! Reading the shapes and paths of an SVG.

mod affine;
mod boolean;
mod element;
mod pen;
mod source;
mod style;
mod walk;

use roxmltree::Node;

use self::affine::{Affine, Checked, Place, sum, whole};
pub use self::boolean::Operation;
use self::element::{Element, positive};
use self::source::{Source, parse_xml};
use super::{Limits, NamedCurve};
use crate::family::Curve;
use crate::number::{BigInt, Integer, Point2};
use crate::{Control, InputError, Result};

/// One shape or path.
#[derive(Clone, Debug)]
struct Figure<I> {
    name: String,
    /// The line and column of its element.
    place: (usize, usize),
    curves: Vec<Curve<I>>,
    /// The segments that close its open subpaths.
    closures: Vec<Curve<I>>,
    is_filled: bool,
    is_even_odd: bool,
}

/// What the outermost element says of the page.
#[derive(Clone, Debug)]
struct Page<I> {
    /// The corner and the size of the page, in the drawing's coordinates.
    view: Option<[Place<I>; 2]>,
    /// From those coordinates to pixels, and the size in pixels, if the page has a width and a height.
    pixels: Option<(Affine<I>, Place<I>)>,
}

impl<I: Integer> Page<I> {
    fn of(node: Node<'_, '_>) -> Checked<Self> {
        let element = Element { node, viewport: None };
        // A width of `100%` or `2em` is as good as none.
        let size = element.size().ok().and_then(positive);
        let pixels = size.clone().map(|size| element.fitting(&size).map(|fit| (fit, size))).transpose()?;
        Ok(Self { view: element.view_box()?.or(size.map(|size| [whole(0, 0), size])), pixels })
    }

    fn to_pixels(&self) -> Option<&Affine<I>> {
        self.pixels.as_ref().map(|(transform, _)| transform)
    }

    /// Two opposite corners of all that the page shows.
    fn corners(&self) -> Option<[Point2; 2]> {
        let corners = match (&self.pixels, self.view.as_ref()?) {
            (Some((transform, size)), _) => {
                let inverse = transform.inverse().ok()?;
                [inverse.apply(size), inverse.offset]
            }
            (None, [corner, size]) => [corner.clone(), sum(corner, size)],
        };
        Some(corners.map(|[x, y]| Point2 { x: x.to_f64(), y: y.to_f64() }))
    }
}

/// The visible shapes and paths of an SVG, with their transforms applied.
///
/// Coordinates are those of the outermost `viewBox`, so y points down. `docs/input.md` says what is read, and what is
/// approximated.
///
/// ```
/// use zeroset::Control;
/// use zeroset::io::{Drawing, Limits};
///
/// let svg = r#"<svg><g transform="scale(2)"><circle id="dot" cx="1" r="0.1"/></g></svg>"#;
/// let drawing: Drawing = Drawing::parse(svg, &Limits::default(), &Control::new())?;
/// assert_eq!(drawing.curves()[0].curve, "circle 2 0 1/5".parse()?);
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Drawing<I = BigInt> {
    figures: Vec<Figure<I>>,
    notes: Vec<InputError>,
    page: Page<I>,
}

impl<I: Integer> Drawing<I> {
    /// Reads an SVG.
    pub fn parse(text: &str, limits: &Limits, control: &Control) -> Result<Self> {
        Self::read(text, None, limits, control)
    }

    /// Reads an SVG in the coordinates of `base`. If both state a width and a height, the two pages are laid on each
    /// other at their true sizes; otherwise their coordinates are taken to be the same.
    pub fn parse_over(base: &Self, text: &str, limits: &Limits, control: &Control) -> Result<Self> {
        Self::read(text, base.page.to_pixels(), limits, control)
    }

    fn read(text: &str, base: Option<&Affine<I>>, limits: &Limits, control: &Control) -> Result<Self> {
        let document = parse_xml(text, limits)?;
        let (root, source) = (document.root_element(), Source::of(&document));
        source.admit(root, limits)?;
        let at_root = |cause: String| source.remark(root, &cause, None);
        let page = Page::of(root).map_err(at_root)?;
        let transform = match base.zip(page.to_pixels()) {
            Some((base, own)) => base.inverse().map_err(at_root)?.after(own),
            None => Affine::identity(),
        };
        walk::read(root, &source, Self { figures: Vec::new(), notes: Vec::new(), page }, transform, limits, control)
    }

    /// Every segment, arc, circle, ellipse and Bézier curve, named by the `id` of its element or, without one, as in
    /// `path 3`.
    pub fn curves(&self) -> Vec<NamedCurve<I>> {
        let mut all = Vec::new();
        for Figure { name, place: (line, column), curves, .. } in &self.figures {
            let named = |curve: &Curve<I>| NamedCurve {
                curve: curve.clone(),
                name: Some(name.clone()),
                line: *line,
                column: *column,
            };
            all.extend(curves.iter().map(named));
        }
        all
    }

    /// What is visible in the SVG but has been left out, such as text: the first place of each kind.
    pub fn omissions(&self) -> &[InputError] {
        &self.notes
    }
}
