//! The properties that bear on what is painted, and their values on one element.

use std::borrow::Cow;

use super::syntax::{function, link, words};
use super::value::{Dimension, Paint, is_one_of, is_transparent, origin, path_data, transforms};

macro_rules! properties {
    ($($variant:ident $name:literal $initial:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Property { $($variant),* }

        /// The name and the initial value of each property.
        const TABLE: &[(&str, &str)] = &[$(($name, $initial)),*];

        impl Property {
            /// By its name in lower case.
            pub fn named(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }
    };
}

properties! {
    // These are inherited.
    Visibility "visibility" "visible",
    Color "color" "black",
    Fill "fill" "black",
    FillOpacity "fill-opacity" "1",
    FillRule "fill-rule" "nonzero",
    ClipRule "clip-rule" "nonzero",
    Stroke "stroke" "none",
    StrokeOpacity "stroke-opacity" "1",
    StrokeWidth "stroke-width" "1",
    MarkerStart "marker-start" "none",
    MarkerMid "marker-mid" "none",
    MarkerEnd "marker-end" "none",
    // These are not.
    Display "display" "inline",
    Opacity "opacity" "1",
    Overflow "overflow" "visible",
    ClipPath "clip-path" "none",
    Mask "mask" "none",
    Filter "filter" "none",
    StopColor "stop-color" "black",
    StopOpacity "stop-opacity" "1",
    TransformOrigin "transform-origin" "0 0",
    TransformBox "transform-box" "view-box",
    // Attributes with these names have a syntax of their own, or no meaning.
    Transform "transform" "none",
    Translate "translate" "none",
    Rotate "rotate" "none",
    Scale "scale" "none",
    OffsetPath "offset-path" "none",
    D "d" "none",
    X "x" "0",
    Y "y" "0",
    Cx "cx" "0",
    Cy "cy" "0",
    R "r" "0",
    Rx "rx" "auto",
    Ry "ry" "auto",
    Width "width" "auto",
    Height "height" "auto",
}

impl Property {
    pub fn name(self) -> &'static str {
        TABLE[self as usize].0
    }

    pub fn is_inherited(self) -> bool {
        (self as usize) < Self::Display as usize
    }

    /// Whether an attribute of its name sets it.
    pub fn is_presentation(self) -> bool {
        (self as usize) < Self::Transform as usize
    }

    /// Whether the value is one that CSS allows. Any other leaves an earlier declaration in force.
    pub fn accepts(self, value: &str) -> bool {
        let is_length = || Dimension::parse(value).is_some_and(|length| length.is_length());
        let is_none_or_function = || is_one_of(value, &["none"]) || link(value).is_some() || function(value).is_some();
        is_one_of(value, &["inherit", "initial", "unset", "revert"])
            || match self {
                Self::Visibility => is_one_of(value, &["visible", "hidden", "collapse"]),
                Self::Color | Self::StopColor => Paint::parse(value).is_some_and(|paint| paint != Paint::None),
                Self::Fill | Self::Stroke => link(value).is_some() || Paint::parse(value).is_some(),
                Self::FillOpacity | Self::StrokeOpacity | Self::Opacity | Self::StopOpacity => {
                    is_transparent(value).is_some()
                }
                Self::FillRule | Self::ClipRule => is_one_of(value, &["nonzero", "evenodd"]),
                Self::MarkerStart | Self::MarkerMid | Self::MarkerEnd | Self::Mask | Self::Filter => {
                    is_none_or_function()
                }
                Self::Display => words(value).next().is_some_and(is_display),
                Self::Overflow => is_one_of(value, &["visible", "hidden", "clip", "scroll", "auto"]),
                Self::TransformOrigin => origin(value).is_some(),
                Self::TransformBox => {
                    is_one_of(value, &["view-box", "fill-box", "content-box", "stroke-box", "border-box"])
                }
                Self::Transform => transforms(value).is_some(),
                Self::ClipPath | Self::Translate | Self::Rotate | Self::Scale | Self::OffsetPath => !value.is_empty(),
                Self::D => path_data(value).is_some(),
                Self::X | Self::Y | Self::Cx | Self::Cy => is_length(),
                Self::R | Self::StrokeWidth => is_length() && !value.starts_with('-'),
                Self::Rx | Self::Ry | Self::Width | Self::Height => {
                    (is_length() && !value.starts_with('-')) || is_one_of(value, &["auto"])
                }
            }
    }
}

fn is_display(word: &str) -> bool {
    let kinds = ["none", "inline", "block", "contents", "flex", "grid", "flow", "table", "list", "run", "ruby"];
    word.split('-').next().is_some_and(|kind| is_one_of(kind, &kinds) || is_one_of(kind, &["compact", "marker"]))
}

/// The declarations that apply to one element. Each property has at most one.
#[derive(Clone, Default)]
pub struct Style<'a> {
    values: Vec<(Property, Cow<'a, str>, bool)>,
    /// A property whose value has to be computed, as by `var()`, and was passed over.
    pub unread: Option<Property>,
}

impl<'a> Style<'a> {
    /// Overrides what was declared before, unless only that was important.
    pub(super) fn declare(&mut self, property: Property, value: Cow<'a, str>, is_important: bool) {
        if !property.accepts(&value) {
            if is_computed(&value) {
                self.unread = Some(property);
            }
            return;
        }
        match self.values.iter_mut().find(|entry| entry.0 == property) {
            Some(entry) if is_important >= entry.2 => *entry = (property, value, is_important),
            Some(_) => {}
            None => self.values.push((property, value, is_important)),
        }
    }

    /// Replaces `inherit` by the value of the parent, for a property that would not be inherited without it.
    pub fn inherit(&mut self, parent: &Self) {
        for (property, value, _) in &mut self.values {
            if !property.is_inherited() && is_one_of(value, &["inherit"]) {
                let inherited = parent.values.iter().find(|entry| entry.0 == *property);
                *value = inherited.map_or("initial".into(), |entry| entry.1.clone());
            }
        }
    }

    /// The value that the element itself sets.
    pub fn get(&self, property: Property) -> Option<&str> {
        let value = &*self.values.iter().find(|entry| entry.0 == property)?.1;
        let is_unset = is_one_of(value, &["unset", "revert"]);
        if is_one_of(value, &["initial"]) || (is_unset && !property.is_inherited()) {
            return Some(TABLE[property as usize].1);
        }
        (!is_unset && !is_one_of(value, &["inherit"])).then_some(value)
    }

    /// Whether the element sets the property to one of these keywords, if it sets it.
    pub fn is(&self, property: Property, keywords: &[&str]) -> Option<bool> {
        self.get(property).map(|value| is_one_of(value, keywords))
    }

    /// Whether the element sets this opacity to zero.
    pub fn is_transparent(&self, opacity: Property) -> bool {
        self.get(opacity).and_then(is_transparent) == Some(true)
    }

    /// Its value, unless that is `none`.
    pub fn some(&self, property: Property) -> Option<&str> {
        self.get(property).filter(|value| !is_one_of(value, &["none"]))
    }
}

fn is_computed(value: &str) -> bool {
    let value = value.to_ascii_lowercase();
    ["var(", "calc(", "env(", "attr(", "min(", "max(", "clamp("].iter().any(|function| value.contains(function))
}
