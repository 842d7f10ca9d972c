//! What surrounds a plot: margins, axes, and notes on what the view does not tell.

use std::collections::BTreeMap;

use super::axes::Axes;
use super::frame::Frame;
use super::lettering::{escaped, width_of};
use super::options::Picture;
use crate::arrangement::view::View;
use crate::io::digits::short;
use crate::io::format::AXES;
use crate::io::report::counted;
use crate::number::Point2;

/// Around everything.
const BORDER: f64 = 10.0;

/// The height of a line of text.
const LINE: f64 = 17.0;

pub(super) struct Page<'a> {
    pub frame: Frame,
    left_out: Vec<Point2>,
    picture: &'a Picture,
}

impl<'a> Page<'a> {
    pub fn new(View { rect, left_out }: View, picture: &'a Picture) -> Self {
        Self { frame: Frame::new(rect, picture.y_down), left_out, picture }
    }

    fn variables(&self) -> [String; 2] {
        let printable = |name: String| name.chars().filter(|letter| !letter.is_control()).take(40).collect();
        [0, 1].map(|axis| printable(self.picture.variables.get(axis).map_or(AXES[axis], String::as_str).into()))
    }

    /// An arrowhead at the edge towards each point that is left out. Those that would overlap are one.
    fn pointers(&self) -> String {
        let (half, mut pointers) = ([self.frame.width / 2.0, self.frame.height / 2.0], BTreeMap::new());
        for &point in &self.left_out {
            let [x, y] = self.frame.pixel(point);
            let (dx, dy) = (x - half[0], y - half[1]);
            let beyond = (dx.abs() / (half[0] - 2.0)).max(dy.abs() / (half[1] - 2.0));
            let tip = [half[0] + dx / beyond, half[1] + dy / beyond];
            pointers.entry(tip.map(|at| (at / 12.0) as i64)).or_insert((tip, dy.atan2(dx).to_degrees(), point));
        }
        let draw = |([x, y], angle, point): ([f64; 2], f64, Point2)| {
            format!(
                "<path class=\"beyond\" transform=\"translate({x:.2} {y:.2}) rotate({angle:.1})\" d=\"M0 0l-13 6v-12z\" \
                 fill=\"#444\"><title>({}, {})</title></path>\n",
                short(point.x),
                short(point.y)
            )
        };
        pointers.into_values().map(draw).collect()
    }

    /// The lines under the plot.
    fn notes(&self) -> Vec<String> {
        let (mut notes, [x, y], [across, up]) = (Vec::new(), self.variables(), self.frame.pixel_sides());
        // Axes tell their scales themselves.
        if !self.picture.axes && !(0.95..1.05).contains(&(across / up)) {
            let (min, max) = (self.frame.view.min, self.frame.view.max);
            let [left, right] = range(min.x, max.x);
            let [bottom, top] = range(min.y, max.y);
            notes.push(format!("the scales differ: {x} from {left} to {right}, {y} from {bottom} to {top}"));
        }
        match self.left_out[..] {
            [] => {}
            [Point2 { x, y }] => notes.push(format!("1 point lies outside this view, at ({}, {})", short(x), short(y))),
            _ => notes.push(counted(self.left_out.len(), ["", "points lie outside this view"])),
        }
        notes
    }

    /// The SVG, with a legend of this size beside the plot, and what is drawn `under` and `over` the axes.
    pub fn write(&self, [legend_width, legend_height]: [f64; 2], [under, over]: [&str; 2]) -> String {
        let (Frame { view, width, height, .. }, [x, y]) = (self.frame, self.variables());
        let axes = self.picture.axes.then(|| Axes::of(&self.frame));
        let [left, mut right] = axes.as_ref().map_or([0.0; 2], |axes| axes.margins(&self.frame));
        let (mut top, mut bottom, mut lettering) = (0.0, height, String::new());
        if axes.is_some() {
            (top, bottom, right) = (LINE, height + 2.0 * LINE, right.max(width_of(&x).max(width_of(&y)) - width));
            let end = width.max(width_of(&x));
            lettering += &format!("<text x=\"{end}\" y=\"{bottom}\" text-anchor=\"end\">{}</text>\n", escaped(&x));
            lettering += &format!("<text y=\"-8\">{}</text>\n", escaped(&y));
        }
        for note in self.notes() {
            // A note that is wider than the plot goes below the legend too.
            bottom = LINE + if width_of(&note) > width { bottom.max(legend_height) } else { bottom };
            right = right.max(width_of(&note) - width);
            lettering += &format!("<text class=\"note\" y=\"{bottom}\">{}</text>\n", escaped(&note));
        }
        let (left, top) = (-left - BORDER, -top - BORDER);
        let all_width = (width + right.max(legend_width) + BORDER - left).ceil();
        let all_height = bottom.max(legend_height) + BORDER - top;
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{all_width}\" height=\"{all_height}\" \
             viewBox=\"{left} {top} {all_width} {all_height}\" font-family=\"sans-serif\" font-size=\"12\">\n\
             <desc>{} from {:?} to {:?}, {} from {:?} to {:?}</desc>\n\
             <clipPath id=\"plot\"><rect width=\"{width}\" height=\"{height}\"/></clipPath>\n\
             <rect x=\"{left}\" y=\"{top}\" width=\"{all_width}\" height=\"{all_height}\" fill=\"#fff\"/>\n{under}",
            escaped(&x),
            view.min.x,
            view.max.x,
            escaped(&y),
            view.min.y,
            view.max.y,
        );
        svg.extend(axes.map(|axes| axes.draw(&self.frame)));
        svg.extend([over, &self.pointers()]);
        if !lettering.is_empty() {
            svg.extend(["<g fill=\"#444\">\n", &lettering, "</g>\n"]);
        }
        svg + "</svg>\n"
    }
}

/// The ends of a range, to about a hundredth of its length.
fn range(low: f64, high: f64) -> [String; 2] {
    let unit = 10_f64.powf((high - low).log10().floor() - 1.0);
    [low, high].map(|end| short((end / unit).round() * unit))
}
