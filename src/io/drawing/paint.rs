//! Whether a fill or a stroke shows.

use roxmltree::Node;

use super::affine::Checked;
use super::css::{Dimension, Paint, Property, Sheet, Style, is_transparent, link};
use super::source::Source;
use super::xml::tag;

/// A fill or a stroke, before `currentColor` is known.
#[derive(Clone, Copy)]
struct Ink {
    paint: Paint,
    is_pattern: bool,
    /// Its opacity is zero.
    is_clear: bool,
}

/// The inherited properties, reduced to what they mean for the area.
#[derive(Clone, Copy)]
pub(super) struct Painting {
    pub is_visible: bool,
    pub fills_even_odd: bool,
    pub clips_even_odd: bool,
    colour: Paint,
    fill: Ink,
    stroke: Ink,
    has_width: bool,
    markers: [bool; 3],
}

/// Where gradients and markers are looked up.
#[derive(Clone, Copy)]
pub(super) struct Servers<'a> {
    pub source: &'a Source<'a>,
    pub sheet: &'a Sheet<'a>,
}

impl<'a> Servers<'a> {
    /// Whether a stop of a gradient has any colour. One without stops takes those of the gradient that it refers to.
    fn shows(self, gradient: Node<'a, 'a>) -> Checked<bool> {
        let stops = |node: Node<'a, 'a>| node.children().filter(|&child| tag(child) == "stop");
        // The links may form a circle.
        let mut templates = std::iter::successors(Some(gradient), |&node| self.source.target(node)).take(64);
        for stop in templates.find(|&node| stops(node).next().is_some()).into_iter().flat_map(stops) {
            let style = self.sheet.style(stop)?;
            let is_clear = style.is_transparent(Property::StopOpacity);
            if !is_clear && style.get(Property::StopColor).and_then(Paint::parse) != Some(Paint::Transparent) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn apply(self, ink: &mut Ink, style: &Style<'_>, [paint, opacity]: [Property; 2]) -> Checked<()> {
        ink.is_clear = style.get(opacity).and_then(is_transparent).unwrap_or(ink.is_clear);
        let Some(value) = style.get(paint) else { return Ok(()) };
        let (server, fallback) = link(value).map_or((None, value), |(link, rest)| (self.source.find(&link), rest));
        ink.is_pattern = server.is_some_and(|server| tag(server) == "pattern");
        ink.paint = match server.filter(|&server| matches!(tag(server), "linearGradient" | "radialGradient")) {
            Some(gradient) if self.shows(gradient)? => Paint::Visible,
            None if ink.is_pattern => Paint::Visible,
            Some(_) => Paint::Transparent,
            None => Paint::parse(fallback).unwrap_or(Paint::Transparent),
        };
        Ok(())
    }
}

impl Painting {
    pub const INITIAL: Self = Self {
        is_visible: true,
        fills_even_odd: false,
        clips_even_odd: false,
        colour: Paint::Visible,
        fill: Ink { paint: Paint::Visible, is_pattern: false, is_clear: false },
        stroke: Ink { paint: Paint::None, is_pattern: false, is_clear: false },
        has_width: true,
        markers: [false; 3],
    };

    /// From the painting of the parent to that of an element with this style.
    pub fn apply(&mut self, style: &Style<'_>, servers: Servers<'_>) -> Checked<()> {
        self.is_visible = style.is(Property::Visibility, &["visible"]).unwrap_or(self.is_visible);
        self.fills_even_odd = style.is(Property::FillRule, &["evenodd"]).unwrap_or(self.fills_even_odd);
        self.clips_even_odd = style.is(Property::ClipRule, &["evenodd"]).unwrap_or(self.clips_even_odd);
        let colour = style.get(Property::Color).and_then(Paint::parse).filter(|&colour| colour != Paint::Current);
        self.colour = colour.unwrap_or(self.colour);
        servers.apply(&mut self.fill, style, [Property::Fill, Property::FillOpacity])?;
        servers.apply(&mut self.stroke, style, [Property::Stroke, Property::StrokeOpacity])?;
        let width = style.get(Property::StrokeWidth).and_then(Dimension::parse);
        self.has_width = width.map_or(self.has_width, |width| width.number > 0.0);
        let is_marker = |value| link(value).is_some_and(|(link, _)| servers.source.find(&link).is_some());
        let places = [Property::MarkerStart, Property::MarkerMid, Property::MarkerEnd];
        for (marker, place) in self.markers.iter_mut().zip(places) {
            *marker = style.get(place).map_or(*marker, is_marker);
        }
        Ok(())
    }

    fn shows(&self, ink: Ink) -> bool {
        let paint = if ink.paint == Paint::Current { self.colour } else { ink.paint };
        paint == Paint::Visible && !ink.is_clear
    }

    pub fn fills(&self) -> bool {
        self.shows(self.fill)
    }

    pub fn fills_with_pattern(&self) -> bool {
        self.fills() && self.fill.is_pattern
    }

    /// Whether it says `fill="none"`, as the outlines for a plotter or a cutter do.
    pub fn is_hollow(&self) -> bool {
        self.fill.paint == Paint::None
    }

    pub fn strokes(&self) -> bool {
        self.shows(self.stroke) && self.has_width
    }

    pub fn has_markers(&self) -> bool {
        self.markers.contains(&true)
    }
}
