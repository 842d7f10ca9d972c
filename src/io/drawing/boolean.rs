//! The area of a drawing, and the outline of an area as a drawing.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::str::FromStr;

use super::affine::Affine;
use super::commands::Data;
use super::pen::{Frame, Pen};
use super::{Drawing, Figure};
use crate::arrangement::view::Extent;
use crate::arrangement::{FillRule, Geometry, Operation, Region};
use crate::family::Curve;
use crate::number::{BigInt, Integer, Point2, Rect};
use crate::path::{Area, Options, Outline, Path};
use crate::real::Kernel;
use crate::{Control, Error, Result};

impl<I: Integer> Drawing<I> {
    /// What the drawing fills: the union of its shapes, each closed, filled by its own rule and clipped. Strokes have no
    /// area. Shapes with `fill="none"` count only in a drawing that fills nothing.
    pub fn area(&self) -> Area {
        let mut clips = Vec::with_capacity(self.clips.len());
        for clip in &self.clips {
            clips.push(self.united(&clip.figures, &clips));
        }
        self.united(&self.figures, &clips)
    }

    /// The union of some figures. `clips` are the areas of the clips' own figures. Each is used once, for all the
    /// figures and the clips within it together.
    fn united(&self, figures: &[Figure], clips: &[Area]) -> Area {
        let mut within = BTreeMap::<Option<usize>, Vec<Area>>::new();
        for figure in figures.iter().filter(|figure| figure.is_filled) {
            let rule = if figure.is_even_odd { FillRule::EvenOdd } else { FillRule::NonZero };
            within.entry(figure.clip).or_default().push(Area::new(figure.path.clone(), rule));
        }
        // A clip lies only within earlier ones, and those without a clip come first of all.
        loop {
            let (clip, parts) = within.pop_last().unwrap_or_default();
            let union = Area::combine(Operation::Union, parts);
            let Some(clip) = clip else { return union };
            within.entry(self.clips[clip].within).or_default().push(union.intersection(clips[clip].clone()));
        }
    }

    /// Its [`area`](Self::area), as an exact region.
    pub fn region<F: Geometry<Curve = Curve<I>>>(&self, family: &F, control: &Control) -> Result<Region<F>> {
        self.area().region(family.clone(), control)
    }

    /// Combines the [areas](Self::area) of two drawings exactly, and returns an SVG of the result on the least page
    /// that holds both of theirs.
    ///
    /// Its outline is written as polygons within `tolerance` of the true one; by default a hundred-thousandth of the
    /// size of the result. [`Area::outline`] and [`svg_of`](Self::svg_of) offer more.
    ///
    /// ```
    /// use zeroset::Control;
    /// use zeroset::io::{Drawing, Limits, Operation};
    /// use zeroset::real::DefaultKernel;
    ///
    /// let (limits, control) = (Limits::default(), Control::new());
    /// let a = Drawing::parse(r#"<svg><rect width="2" height="2"/></svg>"#, &limits, &control)?;
    /// let b = Drawing::parse_over(&a, r#"<svg><rect x="1" y="1" width="2" height="2"/></svg>"#, &limits, &control)?;
    /// let svg = a.boolean::<DefaultKernel>(Operation::Intersection, &b, None, &control)?;
    /// assert!(svg.contains("M1 1 2 1 2 2 1 2Z"));
    /// # Ok::<(), zeroset::Error>(())
    /// ```
    pub fn boolean<K: Kernel<Integer = I>>(
        &self,
        operation: Operation,
        other: &Self,
        tolerance: Option<f64>,
        control: &Control,
    ) -> Result<String> {
        let options = Options { tolerance, ..Options::polygons() };
        let outline = Area::combine(operation, [self.area(), other.area()]).outline_with::<K>(&options, control)?;
        Ok(Self::svg_of(&outline, &[self, other]))
    }

    /// An SVG of an outline, on the least page that holds those of the drawings. If none has one, it fits the outline.
    pub fn svg_of(outline: &Outline, drawings: &[&Self]) -> String {
        let mut extent = Extent::default();
        for [x, y] in drawings.iter().flat_map(|drawing| &drawing.page.extent).flatten() {
            extent.add(Point2 { x: x.to_f64(), y: y.to_f64() });
        }
        let Rect { min, max } = extent.0.or_else(|| outline.path().bounding_box()).unwrap_or_else(|| extent.view(1.0));
        let (width, height) = (max.x - min.x, max.y - min.y);
        let mut svg =
            format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="{} {} {width} {height}""#, min.x, min.y);
        if let Some(transform) = drawings.iter().find_map(|drawing| drawing.page.to_pixels.as_ref()) {
            let [x, y] = [0, 1].map(|axis| transform.rows[axis][axis].to_f64());
            let _ = write!(svg, r#" width="{}" height="{}""#, width * x, height * y);
            svg += if x == y { "" } else { r#" preserveAspectRatio="none""# };
        }
        svg += ">\n";
        if !outline.path().is_empty() {
            let _ = writeln!(svg, r##"<path fill="#1f66b5" fill-rule="evenodd" d="{}"/>"##, outline.path());
        }
        svg + "</svg>\n"
    }
}

/// SVG path data. Its decimals are exact, and pieces without length are left out.
impl FromStr for Path {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (frame, mut data, mut letter) = (Frame::new(Affine::<BigInt>::identity()), Data::new(text), 0);
        let mut pen = Pen::new(&frame);
        while !data.is_done() {
            letter =
                pen.command(&mut data, letter).map_err(|cause| Error::invalid(format!("in path data, {cause}")))?;
        }
        Ok(pen.path)
    }
}
