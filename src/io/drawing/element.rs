//! The geometry in the attributes of one element.

use roxmltree::Node;
use svgtypes::{AspectRatio, Length, LengthUnit, NumberListParser, PathParser, ViewBox};

use super::affine::{Affine, Checked, Place, dot, exact, rounded, sum, whole};
use super::pen::Pen;
use crate::number::{Integer, Rational, Sign};

/// An element, and the size of the viewport that its percentages refer to.
pub(super) struct Element<'a, I> {
    pub node: Node<'a, 'a>,
    pub viewport: Option<&'a Place<I>>,
}

fn named<T, E: ToString>(name: &str, result: Result<T, E>) -> Checked<T> {
    result.map_err(|error| format!("cannot read `{name}`: {}", error.to_string()))
}

impl<I: Integer> Element<'_, I> {
    pub fn length(&self, name: &str) -> Checked<Option<Rational<I>>> {
        let Some(text) = self.node.attribute(name).map(str::trim).filter(|&text| !matches!(text, "auto" | "")) else {
            return Ok(None);
        };
        let length: Length = named(name, text.parse())?;
        let (pixels, per) = match length.unit {
            LengthUnit::None | LengthUnit::Px => (1, 1),
            LengthUnit::In => (96, 1),
            LengthUnit::Cm => (9600, 254),
            LengthUnit::Mm => (960, 254),
            LengthUnit::Pt => (96, 72),
            LengthUnit::Pc => (16, 1),
            LengthUnit::Percent => (1, 100),
            LengthUnit::Em | LengthUnit::Ex => return Err(format!("`{name}` depends on the size of a font")),
        };
        let value = &exact(length.number)? * &Rational::reduced(I::from_i64(pixels), I::from_i64(per));
        if length.unit != LengthUnit::Percent {
            return Ok(Some(value));
        }
        let size = self.viewport.ok_or_else(|| format!("`{name}` is a percentage, but the drawing has no size"))?;
        Ok(Some(match name {
            "r" if size[0] != size[1] => &value * &rounded((dot(size, size).to_f64() / 2.0).sqrt())?,
            _ => &value * &size[usize::from(name.contains('y') || name == "height")],
        }))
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
    pub fn size(&self) -> Checked<[Option<Rational<I>>; 2]> {
        Ok([self.extent("width")?, self.extent("height")?])
    }

    /// `rx` and `ry`, of which each stands in for the other, unless one is zero.
    fn radii(&self) -> Checked<Option<Place<I>>> {
        let (x, y) = (self.extent("rx")?, self.extent("ry")?);
        Ok(positive([x.clone().or(y.clone()), y.or(x)]))
    }

    /// The corner and the size of the `viewBox`.
    pub fn view_box(&self) -> Checked<Option<[Place<I>; 2]>> {
        let Some(text) = self.node.attribute("viewBox") else { return Ok(None) };
        let ViewBox { x, y, w, h } = named("viewBox", text.parse())?;
        Ok(Some([[exact(x)?, exact(y)?], [exact(w)?, exact(h)?]]))
    }

    /// From the coordinates of its content to a viewport of this size.
    pub fn fitting(&self, size: &Place<I>) -> Checked<Affine<I>> {
        let aspect = self.node.attribute("preserveAspectRatio").map_or(Ok(AspectRatio::default()), str::parse);
        let aspect = named("preserveAspectRatio", aspect)?;
        self.view_box()?.map_or_else(|| Ok(Affine::identity()), |view| Affine::fitting(&view, size, aspect))
    }

    /// Draws a shape. `go_on` is asked after each command, and may end the drawing early.
    pub fn draw(&self, pen: &mut Pen<'_, I>, go_on: impl Fn(&Pen<'_, I>) -> bool) -> Checked<()> {
        match self.node.tag_name().name() {
            "path" => {
                for command in PathParser::from(self.node.attribute("d").filter(|&d| d != "none").unwrap_or_default()) {
                    pen.command(named("d", command)?)?;
                    if !go_on(pen) {
                        break;
                    }
                }
            }
            "line" => {
                pen.move_to(self.place("x1", "y1")?);
                pen.line_to(self.place("x2", "y2")?);
            }
            "rect" => self.rectangle(pen)?,
            name @ ("circle" | "ellipse") => {
                let radii =
                    if name == "circle" { positive([self.extent("r")?, self.extent("r")?]) } else { self.radii()? };
                if let Some(radii) = radii {
                    pen.ellipse(self.place("cx", "cy")?, radii)?;
                }
            }
            name => {
                let mut numbers = NumberListParser::from(self.node.attribute("points").unwrap_or_default().trim());
                let mut is_first = true;
                while let Some(x) = numbers.next().filter(|_| go_on(pen)) {
                    let x = exact(named("points", x)?)?;
                    let y = exact(named("points", numbers.next().ok_or("the last of its `points` has no y")?)?)?;
                    if std::mem::take(&mut is_first) { pen.move_to([x, y]) } else { pen.line_to([x, y]) }
                }
                if name == "polygon" {
                    pen.close();
                }
            }
        }
        pen.lift();
        Ok(())
    }

    fn rectangle(&self, pen: &mut Pen<'_, I>) -> Checked<()> {
        let Some(size) = positive(self.size()?) else { return Ok(()) };
        let (origin, half) = (self.place("x", "y")?, Rational::reduced(I::from_i64(1), I::from_i64(2)));
        let radii = self.radii()?.map(|radii| [0, 1].map(|axis| radii[axis].clone().min(&size[axis] * &half)));
        let scaled = |by: &Place<I>, (x, y): (i64, i64)| [0, 1].map(|axis| &by[axis] * &whole(x, y)[axis]);
        let inset = radii.clone().unwrap_or_else(|| whole(0, 0));
        // Each corner, and the directions from it to the corners before and after.
        let corners = [
            ((0, 0), (0, 1), (1, 0)),
            ((1, 0), (-1, 0), (0, 1)),
            ((1, 1), (0, -1), (-1, 0)),
            ((0, 1), (1, 0), (0, -1)),
        ];
        for (index, (corner, back, on)) in corners.into_iter().enumerate() {
            let corner = sum(&origin, &scaled(&size, corner));
            let entry = sum(&corner, &scaled(&inset, back));
            if index == 0 {
                pen.move_to(entry)
            } else {
                pen.line_to(entry)
            }
            if let Some(radii) = &radii {
                pen.arc_to(radii.clone(), 0.0, false, true, sum(&corner, &scaled(radii, on)))?;
            }
        }
        pen.close();
        Ok(())
    }
}

/// Both lengths, if both are given and above zero.
pub(super) fn positive<I: Integer>([x, y]: [Option<Rational<I>>; 2]) -> Option<Place<I>> {
    Some([x?, y?]).filter(|both| both.iter().all(|length| length.sign() == Sign::Positive))
}
