//! Reading the shapes and paths of an SVG.

mod affine;
mod boolean;
mod commands;
mod css;
mod element;
mod notes;
mod page;
mod paint;
mod pen;
mod source;
mod transform;
mod walk;
mod xml;

use std::sync::Arc;

use self::affine::Affine;
use self::notes::Notes;
use self::page::Page;
use self::source::Source;
use super::{Limits, NamedCurve};
pub use crate::arrangement::Operation;
use crate::number::{BigInt, Integer};
use crate::path::Path;
use crate::{Control, InputError, Result};

/// One shape or path. Its area is what its path encloses within its clip.
#[derive(Clone, Debug)]
struct Figure {
    name: String,
    /// The line and column of its element.
    place: (usize, usize),
    path: Arc<Path>,
    /// Whether its area counts.
    is_filled: bool,
    is_even_odd: bool,
    /// An index of the drawing's clips.
    clip: Option<usize>,
}

/// The union of the areas of some figures, within another clip. It and its figures refer only to earlier clips.
#[derive(Clone, Debug)]
struct Clip {
    figures: Vec<Figure>,
    within: Option<usize>,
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
    figures: Vec<Figure>,
    clips: Vec<Clip>,
    notes: Notes,
    page: Page<I>,
}

impl<I: Integer> Drawing<I> {
    /// Reads an SVG.
    pub fn parse(text: &str, limits: &Limits, control: &Control) -> Result<Self> {
        Self::read(text, None, limits, control)
    }

    /// Reads an SVG in the coordinates of `base`. If both state their size, the two pages are laid on each
    /// other at their true sizes; otherwise their coordinates are taken to be the same.
    pub fn parse_over(base: &Self, text: &str, limits: &Limits, control: &Control) -> Result<Self> {
        Self::read(text, base.page.to_pixels.as_ref(), limits, control)
    }

    #[inline(never)]
    fn read(text: &str, base: Option<&Affine<I>>, limits: &Limits, control: &Control) -> Result<Self> {
        let document = xml::parse(text, limits)?;
        let (root, source) = (document.root_element(), Source::of(&document));
        source.admit(root, limits)?;
        walk::read(root, &source, base, limits, control)
    }

    /// Every segment, arc, circle, ellipse and Bézier curve, named by the `id` of its element or, without one, as in
    /// `path 3`. They are whole, also where they are clipped.
    pub fn curves(&self) -> Vec<NamedCurve<I>> {
        let mut all = Vec::new();
        for Figure { name, place: (line, column), path, .. } in &self.figures {
            let named = |curve| NamedCurve { curve, name: Some(name.clone()), line: *line, column: *column };
            all.extend(path.drawn_curves().map(named));
        }
        all
    }

    /// Where the area may differ from what a renderer paints, as for text and strokes: the first place of each kind.
    pub fn omissions(&self) -> &[InputError] {
        &self.notes.area
    }

    /// Where the [curves](Self::curves) may differ from those that a renderer shows, as for text and clipped shapes.
    pub fn curve_omissions(&self) -> &[InputError] {
        &self.notes.curves
    }
}
