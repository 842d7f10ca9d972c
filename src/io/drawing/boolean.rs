//! Boolean operations on the areas of two drawings.

use std::fmt::Write;

use rayon::prelude::*;

use super::{Drawing, Figure};
use crate::arrangement::{FillRule, Geometry, Region};
use crate::family::{Algebraic, Circles, Curve, Segments};
use crate::io::Export;
use crate::io::arranged::Cheapest;
use crate::io::picture::Extent;
use crate::number::{Integer, Point2, Rect};
use crate::real::Kernel;
use crate::{Control, Result};

/// A way to combine two areas.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operation {
    /// What is in either.
    Union,
    /// What is in both.
    Intersection,
    /// What is in the first and not in the second.
    Difference,
    /// What is in exactly one.
    Xor,
}

impl<I: Integer> Drawing<I> {
    /// The area that the drawing fills: the union of its shapes, each closed, filled by its own rule and clipped. Strokes
    /// have no area. Shapes with `fill="none"` count only in a drawing that fills nothing.
    pub fn region<F: Geometry<Curve = Curve<I>>>(&self, family: &F, control: &Control) -> Result<Region<F>> {
        let mut clips = Vec::new();
        for clip in &self.clips {
            let region = united(&clip.figures, &clips, family, control)?;
            clips.push(clipped(region, clip.within, &clips, control)?);
        }
        united(&self.figures, &clips, family, control)
    }

    /// Combines the [areas](Self::region) of two drawings exactly, and returns an SVG of the result on the least page
    /// that holds both of theirs.
    ///
    /// Its outline is written as polygons within `tolerance` of the true one; by default a hundred-thousandth of the
    /// size of the result.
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
        let pair = [self, other];
        let clipping = pair.iter().flat_map(|drawing| &drawing.clips).flat_map(|clip| &clip.figures);
        let figures = self.figures.iter().chain(&other.figures).chain(clipping);
        let curves: Vec<_> = figures.flat_map(|figure| figure.outline.curves()).collect();
        let polygons = match Cheapest::covering::<K>(curves.iter()) {
            Cheapest::Segments => outline(&Segments::<K>::default(), pair, operation, tolerance, control),
            Cheapest::Circles => outline(&Circles::<K>::default(), pair, operation, tolerance, control),
            Cheapest::Algebraic => outline(&Algebraic::<K>::default(), pair, operation, tolerance, control),
        };
        Ok(self.page_with(other, &polygons?))
    }

    fn page_with(&self, other: &Self, polygons: &[Vec<Point2>]) -> String {
        let (mut extent, mut data) = (Extent::default(), String::new());
        for [x, y] in [self, other].iter().flat_map(|drawing| &drawing.page.extent).flatten() {
            extent.add(Point2 { x: x.to_f64(), y: y.to_f64() });
        }
        let has_page = extent.0.is_some();
        for polygon in polygons.iter().filter(|polygon| polygon.len() > 2) {
            for (index, &point) in polygon.iter().enumerate() {
                if !has_page {
                    extent.add(point);
                }
                let _ = write!(data, "{}{} {}", if index == 0 { "M" } else { " " }, point.x, point.y);
            }
            data += "Z";
        }
        let Rect { min, max } = extent.0.unwrap_or_else(|| extent.view(1.0));
        let (width, height) = (max.x - min.x, max.y - min.y);
        let mut svg =
            format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="{} {} {width} {height}""#, min.x, min.y);
        if let Some(transform) = self.page.to_pixels.as_ref().or(other.page.to_pixels.as_ref()) {
            let [x, y] = [0, 1].map(|axis| transform.rows[axis][axis].to_f64());
            let _ = write!(svg, r#" width="{}" height="{}""#, width * x, height * y);
            svg += if x == y { "" } else { r#" preserveAspectRatio="none""# };
        }
        svg += ">\n";
        if !data.is_empty() {
            let _ = writeln!(svg, r##"<path fill="#1f66b5" fill-rule="evenodd" d="{data}"/>"##);
        }
        svg + "</svg>\n"
    }
}

fn clipped<F: Geometry>(
    region: Region<F>,
    clip: Option<usize>,
    clips: &[Region<F>],
    control: &Control,
) -> Result<Region<F>> {
    clip.map(|clip| region.intersection(&clips[clip], control)).unwrap_or(Ok(region))
}

fn united<I: Integer, F: Geometry<Curve = Curve<I>>>(
    figures: &[Figure<I>],
    clips: &[Region<F>],
    family: &F,
    control: &Control,
) -> Result<Region<F>> {
    let area = |figure: &Figure<I>| {
        let curves: Vec<_> = figure.outline.curves().chain(figure.outline.closures()).collect();
        // An ellipse is a polynomial, which has no direction; for a simple curve the two rules agree.
        let is_even_odd = figure.is_even_odd || curves[0].as_polynomial().is_some();
        let rule = if is_even_odd { FillRule::EvenOdd } else { FillRule::NonZero };
        clipped(Region::from_paths(family.clone(), &curves, rule, control)?, figure.clip, clips, control)
    };
    let mut regions = figures.par_iter().filter(|figure| figure.is_filled).map(area).collect::<Result<Vec<_>>>()?;
    // Uniting in pairs sweeps each edge a logarithmic number of times.
    while regions.len() > 1 {
        let unite =
            |pair: &[Region<F>]| pair.get(1).map_or_else(|| Ok(pair[0].clone()), |next| pair[0].union(next, control));
        regions = regions.par_chunks(2).map(unite).collect::<Result<_>>()?;
    }
    regions.pop().map_or_else(|| Region::from_paths(family.clone(), &[], FillRule::NonZero, control), Ok)
}

fn outline<I: Integer, F: Geometry<Curve = Curve<I>>>(
    family: &F,
    [a, b]: [&Drawing<I>; 2],
    operation: Operation,
    tolerance: Option<f64>,
    control: &Control,
) -> Result<Vec<Vec<Point2>>> {
    let (a, b) = (a.region(family, control)?, b.region(family, control)?);
    let result = match operation {
        Operation::Union => a.union(&b, control),
        Operation::Intersection => a.intersection(&b, control),
        Operation::Difference => a.difference(&b, control),
        Operation::Xor => a.xor(&b, control),
    }?;
    let tolerance = match tolerance {
        Some(tolerance) => tolerance,
        None => {
            let export = Export::new(result.boundary());
            let Rect { min, max } = export.extent(&export.positions(control)?, control)?.view(1.0);
            (max.x - min.x).max(max.y - min.y) * 1e-5
        }
    };
    result.paths(tolerance, control)
}
