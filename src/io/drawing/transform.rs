//! An element's own transform, from its attribute or its style.

use super::affine::{Affine, Checked, Place, exact, rounded, sum, whole};
use super::css::{Dimension, Property, origin, transforms};
use super::element::{Element, Size, pixels};
use super::xml::attribute;
use crate::number::{Integer, Rational};

/// One function of the `transform` property. Percentages refer to `size`.
fn function<I: Integer>(name: &str, arguments: &[Dimension<'_>], size: &Size<I>) -> Checked<Affine<I>> {
    let length = |axis: usize, length: Dimension<'_>| pixels(name, length, || size[axis].clone());
    let factor = |factor: Dimension<'_>| match factor.unit {
        "" => exact(factor.number),
        "%" => pixels(name, factor, || Some(Rational::from_i64(1))),
        _ => Err(format!("`{name}` takes plain numbers")),
    };
    let degrees = |angle: Dimension<'_>| angle.degrees().ok_or_else(|| format!("`{name}` takes an angle"));
    let slope = |angle: Dimension<'_>| rounded::<I>(degrees(angle)?.to_radians().tan());
    let [zero, one] = whole::<I>(0, 1);
    let skew = |x, y| Affine::linear([[Rational::from_i64(1), x], [y, Rational::from_i64(1)]]);
    Ok(match (name, arguments) {
        ("matrix", &[a, b, c, d, e, f]) => {
            Affine { rows: [[factor(a)?, factor(c)?], [factor(b)?, factor(d)?]], offset: [factor(e)?, factor(f)?] }
        }
        ("translate", &[x, y]) | ("translate3d", &[x, y, _]) => Affine::translation([length(0, x)?, length(1, y)?]),
        ("translate" | "translatex", &[x]) => Affine::translation([length(0, x)?, zero]),
        ("translatey", &[y]) => Affine::translation([zero, length(1, y)?]),
        ("translatez" | "scalez", [_]) => Affine::identity(),
        ("scale", &[x, y]) | ("scale3d", &[x, y, _]) => Affine::scaling([factor(x)?, factor(y)?]),
        ("scale", &[both]) => Affine::scaling([factor(both)?, factor(both)?]),
        ("scalex", &[x]) => Affine::scaling([factor(x)?, one]),
        ("scaley", &[y]) => Affine::scaling([one, factor(y)?]),
        ("rotate" | "rotatez", &[angle]) => Affine::rotation(degrees(angle)?)?,
        ("rotate", &[angle, x, y]) => Affine::rotation(degrees(angle)?)?.about([length(0, x)?, length(1, y)?]),
        ("skew", &[x, y]) => skew(slope(x)?, slope(y)?),
        ("skew" | "skewx", &[x]) => skew(slope(x)?, zero),
        ("skewy", &[y]) => skew(zero, slope(y)?),
        _ => return Err(format!("`{name:.24}` with {} arguments is no transform of the plane", arguments.len())),
    })
}

impl<I: Integer> Element<'_, '_, I> {
    /// Whether it has a transform whose origin and percentages refer to its bounding box, and not to the viewport.
    pub fn is_transformed_in_its_box(&self) -> bool {
        let has_transform =
            self.style.some(Property::Transform).or_else(|| attribute(self.node, "transform")).is_some();
        has_transform && self.style.is(Property::TransformBox, &["view-box"]) == Some(false)
    }

    /// Calls `apply` with its transforms, outermost first. `bounds` are the corner and the size of the box that they
    /// refer to, unless that is the viewport.
    pub fn transforms(
        &self,
        bounds: Option<[Place<I>; 2]>,
        mut apply: impl FnMut(&Affine<I>) -> Checked<()>,
    ) -> Checked<()> {
        let (styled, plain) = (self.style.get(Property::Transform), attribute(self.node, "transform"));
        if styled.or(plain).is_none_or(|list| list.trim().eq_ignore_ascii_case("none")) {
            return Ok(());
        }
        let (mut centre, size) = bounds.map_or((whole(0, 0), self.viewport.clone()), |[at, size]| (at, size.map(Some)));
        if let Some(lengths) = self.style.get(Property::TransformOrigin).and_then(origin) {
            let [x, y] = [0, 1].map(|axis| pixels("transform-origin", lengths[axis], || size[axis].clone()));
            centre = sum(&centre, &[x?, y?]);
        }
        let mut apply = |inner: Checked<Affine<I>>| {
            let inner = inner.map_err(|cause| format!("cannot read `transform`: {cause}"))?;
            apply(&if centre == whole(0, 0) { inner } else { inner.about(centre.clone()) })
        };
        match styled.and_then(transforms) {
            Some(list) => list.iter().try_for_each(|(name, arguments)| apply(function(name, arguments, &size))),
            None => Affine::list(plain.unwrap_or_default()).try_for_each(apply),
        }
    }
}
