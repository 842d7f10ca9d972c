//! Grid lines, and the numbers along two sides of the plot.

use super::frame::Frame;
use super::lettering::width_of;
use crate::number::Point2;

/// Round numbers from `low` to `high`, at most `most` + 1 of them, and how each is written.
fn ticks(low: f64, high: f64, most: f64) -> Vec<(f64, String)> {
    let least = (high - low) / most;
    let exponent = least.log10().floor() as i32;
    // Parsing gives the float nearest to the decimal, whose shortest form is that decimal again.
    let number = |digits: i64| format!("{digits}e{exponent}").parse().unwrap_or(f64::NAN);
    let step = [1, 2, 5].into_iter().find(|&step| number(step) >= least).unwrap_or(10);
    let first = (low / number(step)).floor().clamp(-1e17, 1e17) as i64;
    let values = (first..=first + most as i64 + 2).map(|index| number(index * step));
    let label = |value: f64| {
        if value == 0.0 || (1e-4..1e7).contains(&value.abs()) { value.to_string() } else { format!("{value:e}") }
    };
    values.filter(|value| (low..=high).contains(value)).map(|value| (value, label(value))).collect()
}

pub(super) struct Axes {
    /// The pixel, whether it is zero, and the label of each tick along x and y.
    ticks: [Vec<(f64, bool, String)>; 2],
}

impl Axes {
    pub fn of(frame: &Frame) -> Self {
        let (min, max) = (frame.view.min, frame.view.max);
        // Fewer ticks may have shorter labels, so the first count that leaves room between them is taken.
        let has_room = |ticks: &Vec<(f64, String)>| {
            let gap = |pair: &[(f64, String)]| (pair[1].0 - pair[0].0) / (max.x - min.x) * frame.width;
            ticks.windows(2).all(|pair| gap(pair) > width_of(&pair[0].1).midpoint(width_of(&pair[1].1)) + 10.0)
        };
        let mut choices = (1..=(frame.width / 70.0) as u32).rev().map(|most| ticks(min.x, max.x, most.into()));
        let across = choices.find(has_room).unwrap_or_default();
        let place = |axis: usize, ticks: Vec<(f64, String)>| {
            let pixel = |value: f64| frame.pixel(Point2 { x: value, y: value })[axis];
            ticks.into_iter().map(|(value, label)| (pixel(value), value == 0.0, label)).collect()
        };
        Self { ticks: [place(0, across), place(1, ticks(min.y, max.y, (frame.height / 70.0).floor()))] }
    }

    /// The room that the labels need on the left and on the right of the plot.
    pub fn margins(&self, frame: &Frame) -> [f64; 2] {
        let beside = self.ticks[1].iter().map(|tick| [width_of(&tick.2) + 6.0, 0.0]);
        let below =
            self.ticks[0].iter().map(|(at, _, label)| [-at, at - frame.width].map(|it| it + width_of(label) / 2.0));
        beside.chain(below).fold([0.0; 2], |[left, right], more| [left.max(more[0].ceil()), right.max(more[1].ceil())])
    }

    pub fn draw(&self, frame: &Frame) -> String {
        let Frame { width, height, .. } = frame;
        let mut svg = String::from("<g class=\"axes\" fill=\"#444\">\n");
        for (axis, ticks) in self.ticks.iter().enumerate() {
            for (at, is_zero, label) in ticks {
                let (line, place) = match axis {
                    0 => (
                        format!("M{at:.2} 0V{height}"),
                        format!(r#"x="{at:.2}" y="{}" text-anchor="middle""#, height + 17.0),
                    ),
                    _ => (format!("M0 {at:.2}H{width}"), format!(r#"x="-6" y="{:.2}" text-anchor="end""#, at + 4.0)),
                };
                let opacity = if *is_zero { 0.5 } else { 0.1 };
                svg += &format!(
                    "<path d=\"{line}\" stroke=\"#000\" stroke-opacity=\"{opacity}\"/><text {place}>{label}</text>\n"
                );
            }
        }
        svg + &format!("<rect width=\"{width}\" height=\"{height}\" fill=\"none\" stroke=\"#888\"/>\n</g>\n")
    }
}
