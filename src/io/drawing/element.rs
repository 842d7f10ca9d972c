//! The geometry in the attributes of one element.

use roxmltree::Node;
use svgtypes::{AspectRatio, ViewBox};

use super::affine::{Affine, Checked, Place, dot, exact, rounded};
use super::commands::Data;
use super::css::{Dimension, Property, Style, path_data};
use super::pen::Pen;
use super::xml::attribute;
use crate::number::{Integer, Rational, Sign};
use crate::path::to_point;

/// A width and a height, as far as they are known.
pub(super) type Size<I> = [Option<Rational<I>>; 2];

/// An element, and the size of the viewport that its percentages refer to.
pub(super) struct Element<'a, 'b, I> {
    pub node: Node<'a, 'a>,
    pub style: &'b Style<'a>,
    pub viewport: &'b Size<I>,
}

fn named<T, E: ToString>(name: &str, result: Result<T, E>) -> Checked<T> {
    result.map_err(|error| format!("cannot read `{name}`: {}", error.to_string()))
}

/// A length in pixels. `whole` gives what a percentage refers to, if that is known.
pub(super) fn pixels<I: Integer>(
    name: &str,
    length: Dimension<'_>,
    whole: impl FnOnce() -> Option<Rational<I>>,
) -> Checked<Rational<I>> {
    let number = exact(length.number)?;
    match length.pixels_per_unit() {
        Some((1, 1)) => Ok(number),
        Some((pixels, per)) => Ok(&number * &Rational::reduced(I::from_i64(pixels), I::from_i64(per))),
        None if length.unit == "%" => {
            let whole = whole().ok_or_else(|| format!("`{name}` is a percentage, but the drawing has no size"))?;
            Ok(&(&number * &whole) * &Rational::reduced(I::from_i64(1), I::from_i64(100)))
        }
        None if length.is_length() => Err(format!("`{name}` depends on the size of a font or a window")),
        None => Err(format!("cannot read `{name}`: it is no length")),
    }
}

impl<I: Integer> Element<'_, '_, I> {
    /// An attribute, or the style that overrides it.
    fn geometry(&self, name: &str) -> Option<&str> {
        let is_styled = match self.node.tag_name().name() {
            "rect" | "circle" | "ellipse" => true,
            "svg" => self.node.parent_element().is_none(),
            _ => false,
        };
        let styled = Property::named(name).filter(|_| is_styled).and_then(|property| self.style.get(property));
        styled.or_else(|| attribute(self.node, name))
    }

    pub fn length(&self, name: &str) -> Checked<Option<Rational<I>>> {
        let is_given = |text: &&str| !text.is_empty() && !text.eq_ignore_ascii_case("auto");
        let Some(text) = self.geometry(name).map(str::trim).filter(is_given) else { return Ok(None) };
        let whole = || match (name, self.viewport) {
            ("r", [width, height]) if width != height => {
                let size = [width.clone()?, height.clone()?];
                rounded((dot(&size, &size).to_f64() / 2.0).sqrt()).ok()
            }
            _ => self.viewport[usize::from(name.contains('y') || name == "height")].clone(),
        };
        pixels(name, named(name, Dimension::parse(text).ok_or("it is no length"))?, whole).map(Some)
    }

    fn extent(&self, name: &str) -> Checked<Option<Rational<I>>> {
        match self.length(name)? {
            Some(length) if length.sign() == Sign::Negative => Err(format!("`{name}` is negative")),
            length => Ok(length),
        }
    }

    pub fn place(&self, x: &str, y: &str) -> Checked<Place<I>> {
        Ok([self.length(x)?, self.length(y)?].map(|length| length.unwrap_or_else(|| Rational::from_i64(0))))
    }

    /// `width` and `height`, where they are given.
    pub fn size(&self) -> Checked<Size<I>> {
        Ok([self.extent("width")?, self.extent("height")?])
    }

    /// `rx` and `ry`, of which each stands in for the other, unless one is zero.
    fn radii(&self) -> Checked<Option<Place<I>>> {
        let (x, y) = (self.extent("rx")?, self.extent("ry")?);
        Ok(positive([x.clone().or(y.clone()), y.or(x)]))
    }

    /// The corner and the size of the `viewBox`.
    pub fn view_box(&self) -> Checked<Option<[Place<I>; 2]>> {
        let Some(text) = attribute(self.node, "viewBox") else { return Ok(None) };
        let ViewBox { x, y, w, h } = named("viewBox", text.parse())?;
        Ok(Some([[exact(x)?, exact(y)?], [exact(w)?, exact(h)?]]))
    }

    /// From the coordinates of its content to a viewport of this size.
    pub fn fitting(&self, size: &Place<I>) -> Checked<Affine<I>> {
        let aspect = attribute(self.node, "preserveAspectRatio").map_or(Ok(AspectRatio::default()), str::parse);
        let aspect = named("preserveAspectRatio", aspect)?;
        self.view_box()?.map_or_else(|| Ok(Affine::identity()), |view| Affine::fitting(&view, size, aspect))
    }

    /// Draws a shape. `go_on` is asked after each command, and may end the drawing early.
    pub fn draw(&self, pen: &mut Pen<'_, I>, go_on: impl Fn(&Pen<'_, I>) -> bool) -> Checked<()> {
        match self.node.tag_name().name() {
            "path" => {
                let styled = self.style.get(Property::D).and_then(path_data);
                let data = styled.as_deref().or_else(|| attribute(self.node, "d")).filter(|&data| data != "none");
                let (mut data, mut letter) = (Data::new(data.unwrap_or_default()), 0);
                while !data.is_done() && go_on(pen) {
                    letter = named("d", pen.command(&mut data, letter))?;
                }
            }
            "line" => {
                pen.move_to(to_point(self.place("x1", "y1")?));
                pen.line_to(to_point(self.place("x2", "y2")?));
            }
            "rect" => self.rectangle(pen)?,
            name @ ("circle" | "ellipse") => {
                let radii =
                    if name == "circle" { positive([self.extent("r")?, self.extent("r")?]) } else { self.radii()? };
                if let Some(radii) = radii {
                    pen.ellipse(self.place("cx", "cy")?, radii);
                }
            }
            name => {
                let (mut data, mut is_first) = (Data::new(attribute(self.node, "points").unwrap_or_default()), true);
                while !data.is_done() && go_on(pen) {
                    let point = named("points", data.point())?;
                    if std::mem::take(&mut is_first) { pen.move_to(point) } else { pen.line_to(point) }
                }
                if name == "polygon" {
                    pen.close();
                }
            }
        }
        Ok(())
    }

    fn rectangle(&self, pen: &mut Pen<'_, I>) -> Checked<()> {
        let Some(size) = positive(self.size()?) else { return Ok(()) };
        let (origin, half) = (self.place("x", "y")?, Rational::reduced(I::from_i64(1), I::from_i64(2)));
        let radii = self.radii()?.map(|radii| [0, 1].map(|axis| radii[axis].clone().min(&size[axis] * &half)));
        pen.rectangle(&origin, &size, radii.as_ref());
        Ok(())
    }
}

/// Both lengths, if both are given and above zero.
pub(super) fn positive<I: Integer>([x, y]: Size<I>) -> Option<Place<I>> {
    Some([x?, y?]).filter(|both| both.iter().all(|length| length.sign() == Sign::Positive))
}
