//! A set as JSON and as a report.

use std::fmt::Write;
use std::ops::Bound;

use serde::Serialize;
use serde_json::json;

use super::digits::{Points, coordinates, short};
use super::export::in_order;
use super::format::AXES;
use super::json::Document;
use super::report::counted;
use super::{Detail, Exact, OutputFormat};
use crate::real::{AlgebraicReal, Kernel};
use crate::set::{Component, Set};
use crate::surface::SpacePoint;
use crate::{Control, Result};

/// One value for each variable.
#[derive(Serialize)]
struct ByAxis<T> {
    x: T,
    #[serde(skip_serializing_if = "Option::is_none")]
    y: Option<T>,
    #[serde(skip_serializing_if = "Option::is_none")]
    z: Option<T>,
}

impl<T> ByAxis<T> {
    fn new([x, y, z]: [T; 3], variables: usize) -> Self {
        Self { x, y: (variables > 1).then_some(y), z: (variables > 2).then_some(z) }
    }

    fn values(&self) -> impl Iterator<Item = &T> {
        [&self.x].into_iter().chain(&self.y).chain(&self.z)
    }
}

#[derive(Serialize)]
struct Sample {
    #[serde(flatten)]
    floats: ByAxis<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    digits: Option<ByAxis<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    exact: Option<ByAxis<Exact>>,
}

/// An end of an interval.
#[derive(Serialize)]
struct End {
    value: f64,
    included: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    digits: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    exact: Option<Exact>,
}

#[derive(Serialize)]
struct Entry {
    dimension: usize,
    euler_characteristic: i64,
    bounded: bool,
    sample: Sample,
    /// On the line; an infinite end is `null`.
    #[serde(skip_serializing_if = "Option::is_none")]
    interval: Option<[Option<End>; 2]>,
}

/// How numbers are written.
struct Writer<'a> {
    variables: usize,
    format: &'a OutputFormat,
    control: &'a Control,
}

impl<'a> Writer<'a> {
    fn new(variables: usize, format: &'a OutputFormat, control: &'a Control) -> Self {
        Self { variables, format, control }
    }

    fn sample<K: Kernel>(&self, point: &SpacePoint<K>) -> Result<Sample> {
        let (at, control) = (point.approximate(self.control)?, self.control);
        let digits = self.format.digits.map(|places| point.to_decimal(places, control)).transpose()?;
        let exact = self.format.exact_point(point, control)?.map(|exact| ByAxis::new(exact, self.variables));
        let digits = digits.map(|digits| ByAxis::new(digits, self.variables));
        Ok(Sample { floats: ByAxis::new([at.x, at.y, at.z], self.variables), digits, exact })
    }

    fn end<K: Kernel>(&self, end: Bound<K::Real>) -> Result<Option<End>> {
        let included = matches!(end, Bound::Included(_));
        let (Bound::Included(x) | Bound::Excluded(x)) = end else { return Ok(None) };
        let digits = self.format.digits.map(|places| x.to_decimal(places, self.control)).transpose()?;
        let exact = self.format.exact(&x, self.control)?;
        Ok(Some(End { value: x.to_f64(self.control)?, included, digits, exact }))
    }

    fn entry<K: Kernel>(&self, component: Component<'_, K>) -> Result<Entry> {
        let mut interval = None;
        if self.variables == 1 {
            let [left, right] = component.interval(self.control)?;
            interval = Some([self.end::<K>(left)?, self.end::<K>(right)?]);
        }
        Ok(Entry {
            dimension: component.dimension(),
            euler_characteristic: component.euler_characteristic(),
            bounded: component.is_bounded(),
            sample: self.sample(&component.sample(self.control)?)?,
            interval,
        })
    }
}

impl Writer<'_> {
    /// Gives the numbers in the entries of some components the digits that a person sees, so that none look alike.
    fn tell_apart<K: Kernel>(&self, components: &[Component<'_, K>], entries: &mut [Entry]) -> Result<()> {
        let (control, mut values, mut slots) = (self.control, Vec::new(), Vec::new());
        if self.variables > 1 {
            let samples = components.iter().map(|component| component.sample(control)).collect::<Result<Vec<_>>>()?;
            for (entry, mut own) in
                entries.iter_mut().zip(coordinates(&samples, self.variables, self.format.digits, control)?)
            {
                entry.sample.digits = Some(ByAxis { x: own.remove(0), y: Some(own.remove(0)), z: own.pop() });
            }
            return Ok(());
        }
        for (component, entry) in components.iter().zip(entries) {
            for (bound, end) in component.interval(control)?.into_iter().zip(entry.interval.iter_mut().flatten()) {
                if let (Bound::Included(x) | Bound::Excluded(x), Some(end)) = (bound, end) {
                    values.push(x);
                    slots.push(&mut end.digits);
                }
            }
        }
        let brief = &|index: usize| Ok(vec![short(values[index].to_f64(control)?)]);
        let decimals = &|index: usize, places: u32| Ok(vec![values[index].to_decimal(places, control)?]);
        let are_equal = &|a: usize, b: usize| Ok(values[a].compare(&values[b], control)?.is_eq());
        let texts = Points { count: values.len(), brief, decimals, are_equal }.texts(self.format.digits, control)?;
        slots.into_iter().zip(texts).for_each(|(slot, mut text)| *slot = text.pop());
        Ok(())
    }
}

/// A set as JSON of format 1.
pub fn set_to_json<K: Kernel>(set: &Set<K>, format: &OutputFormat, control: &Control) -> Result<String> {
    let (summary, mut document) = (set.summary(), Document::new());
    let counts = json!({
        "dimension": summary.dimension,
        "components": summary.components,
        "euler_characteristic": summary.euler_characteristic,
        "bounded": summary.is_bounded,
        "closed": summary.is_closed,
        "betti": summary.betti,
    });
    document.field("variables", &format.names(set.variables()));
    document.field("summary", &counts);
    if format.detail != Detail::Summary {
        let (writer, components) = (Writer::new(set.variables(), format, control), Vec::from_iter(set.components()));
        document.list("components", components.len(), |index| writer.entry(components[index]), control)?;
    }
    Ok(document.finish())
}

fn boundedness(is_bounded: bool) -> &'static str {
    if is_bounded { "bounded" } else { "unbounded" }
}

impl Entry {
    /// One line, and one more for each exact number.
    fn describe(&self, names: &[&str]) -> String {
        let Sample { floats, digits, exact } = &self.sample;
        let coordinates: Vec<String> = match digits {
            Some(digits) => digits.values().cloned().collect(),
            None => floats.values().map(|&value| short(value)).collect(),
        };
        let mut exact = Vec::from_iter(exact.iter().flat_map(ByAxis::values).zip(names.iter().copied()));
        let mut text = match (self.dimension, &self.interval) {
            (0, Some([Some(End { digits: Some(digits), .. }), _])) => digits.clone(),
            (0, None) => format!("point ({})", coordinates.join(", ")),
            (_, Some([left, right])) => {
                let number = |end: &End| end.digits.clone().unwrap_or_else(|| short(end.value));
                let opening = |end: &End| format!("{}{}", if end.included { '[' } else { '(' }, number(end));
                let closing = |end: &End| format!("{}{}", number(end), if end.included { ']' } else { ')' });
                exact = left.iter().chain(right).filter_map(|end| Some((end.exact.as_ref()?, names[0]))).collect();
                format!(
                    "{}, {}",
                    left.as_ref().map_or("(-inf".into(), opening),
                    right.as_ref().map_or("inf)".into(), closing)
                )
            }
            (dimension, None) => format!(
                "{} {} through ({}), Euler characteristic {}",
                boundedness(self.bounded),
                ["point", "curve", if floats.z.is_some() { "surface" } else { "region" }, "solid"][dimension],
                coordinates.join(", "),
                self.euler_characteristic,
            ),
        };
        text.push('\n');
        text.extend(exact.into_iter().map(|(value, name)| format!("  {}\n", value.describe(name))));
        text
    }
}

/// A set for a person: the counts, then its components. On the line those are intervals.
pub fn set_report<K: Kernel>(set: &Set<K>, format: &OutputFormat, control: &Control) -> Result<String> {
    let (summary, space) = (set.summary(), ["on the line", "in the plane", "in space"][set.variables() - 1]);
    let names = format.names(set.variables());
    let space = if AXES.starts_with(&names) { space.into() } else { format!("{space} of {}", names.join(", ")) };
    let mut text = match summary.dimension {
        None => return Ok(format!("no real solution {space}\n")),
        Some(0) => format!("{} {space}\n", counted(summary.components, ["point", "points"])),
        Some(dimension) => format!(
            "{} {space}, dimension {dimension}, Euler characteristic {}, {}, {}\n",
            counted(summary.components, ["component", "components"]),
            summary.euler_characteristic,
            boundedness(summary.is_bounded),
            if summary.is_closed { "closed" } else { "not closed" },
        ),
    };
    if let Some([b0, b1, b2]) = summary.betti.filter(|_| set.variables() > 1 && summary.dimension > Some(0)) {
        let _ = writeln!(text, "Betti numbers {b0}, {b1}, {b2}");
    }
    if format.detail != Detail::Summary {
        let (writer, components) = (Writer::new(set.variables(), format, control), Vec::from_iter(set.components()));
        text.push('\n');
        let mut entries = Vec::new();
        in_order(components.len(), |index| writer.entry(components[index]), |_, entry| entries.push(entry), control)?;
        writer.tell_apart(&components, &mut entries)?;
        text.extend(entries.iter().map(|entry| entry.describe(&names)));
    }
    Ok(text)
}
