//! Numbers for a person: short, but never alike for distinct points.

use std::collections::{BTreeMap, BTreeSet};

use super::export::in_order;
use crate::number::Point3;
use crate::real::Kernel;
use crate::surface::SpacePoint;
use crate::{Control, Error, Result};

/// The most digits after the point that may be asked for.
const MOST_PLACES: u32 = 1_000_000;

/// A float to ten digits, without the zeros at its end.
pub(crate) fn short(value: f64) -> String {
    let rounded = format!("{value:.9e}").parse().ok().filter(|rounded: &f64| rounded.is_finite()).unwrap_or(value);
    match rounded {
        f64::INFINITY => "above 1e308".into(),
        f64::NEG_INFINITY => "below -1e308".into(),
        0.0 => "0".into(),
        _ if (1e-5..1e10).contains(&rounded.abs()) => rounded.to_string(),
        _ => format!("{rounded:e}"),
    }
}

/// A decimal without the zeros at its end, and with an exponent in place of a long run of zeros.
fn trimmed(decimal: &str) -> String {
    let (sign, digits) = decimal.strip_prefix('-').map_or(("", decimal), |digits| ("-", digits));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let fraction = fraction.trim_end_matches('0');
    let all = [whole, fraction].concat();
    let (leading, core) = (all.len() - all.trim_start_matches('0').len(), all.trim_matches('0'));
    let point = |before: &str, after: &str| [sign, before, if after.is_empty() { "" } else { "." }, after].concat();
    if all.len() - core.len() <= 5 || core.is_empty() {
        return point(whole, fraction);
    }
    format!("{}e{}", point(&core[..1], &core[1..]), whole.len() as i64 - leading as i64 - 1)
}

/// Some points, or some numbers as points with one coordinate.
pub(crate) struct Points<'a> {
    pub count: usize,
    /// The coordinates of one as they are printed by default.
    pub brief: &'a (dyn Fn(usize) -> Result<Vec<String>> + Sync),
    /// The same, correctly rounded to so many digits after the point.
    pub decimals: &'a (dyn Fn(usize, u32) -> Result<Vec<String>> + Sync),
    /// Whether two are the same point.
    pub are_equal: &'a dyn Fn(usize, usize) -> Result<bool>,
}

/// The digits after the point that a number shows, or would show to ten digits in all.
fn places_of(text: &str) -> u32 {
    let size = text.parse::<f64>().ok().filter(|value| value.is_normal()).map(|value| value.abs().log10().floor());
    let shown = text.split_once('.').filter(|_| !text.contains('e')).map_or(0, |(_, fraction)| fraction.len());
    size.map_or(0, |size| (9.0 - size).max(0.0) as u32).max(shown as u32)
}

impl Points<'_> {
    /// The coordinates of each, with `places` digits after the point or else [briefly](Self::brief). Those that would
    /// look like another's get as many more as it takes.
    pub fn texts(&self, places: Option<u32>, control: &Control) -> Result<Vec<Vec<String>>> {
        if places.is_some_and(|places| places > MOST_PLACES) {
            return Err(Error::invalid(format!("at most {MOST_PLACES} digits can be printed")));
        }
        let (brief, decimals, mut texts) = (self.brief, self.decimals, Vec::new());
        let first = |index| places.map_or_else(|| brief(index), |places| decimals(index, places));
        in_order(self.count, first, |_, text| texts.push(text), control)?;
        // A longer text may run into that of a neighbour, so this is repeated. It ends, since digits are only added.
        let mut had = vec![places.unwrap_or(0); self.count];
        loop {
            let groups = self.alike(&texts)?;
            if groups.is_empty() {
                return Ok(texts);
            }
            for (group, distinct) in groups {
                let shown = texts[group[0]].iter().filter(|_| places.is_none()).map(|text| places_of(text));
                let least = group.iter().map(|&index| had[index]).chain(shown).max().unwrap_or(0);
                let spare = if places.is_some() { 0 } else { 2 };
                let (longer, enough) = self.told_apart((&group, distinct), least, spare, control)?;
                group.iter().for_each(|&index| had[index] = enough);
                // A coordinate in which they all agree stays short.
                for axis in (0..longer[0].len()).filter(|&axis| longer.iter().any(|text| text[axis] != longer[0][axis]))
                {
                    for (&index, text) in group.iter().zip(&longer) {
                        texts[index][axis] = if places.is_some() { text[axis].clone() } else { trimmed(&text[axis]) };
                    }
                }
            }
        }
    }

    /// The groups with one text that are not all one point, each with the number of its distinct points.
    fn alike(&self, texts: &[Vec<String>]) -> Result<Vec<(Vec<usize>, usize)>> {
        let (mut by_text, mut groups) = (BTreeMap::<&[String], Vec<usize>>::new(), Vec::new());
        texts.iter().enumerate().for_each(|(index, text)| by_text.entry(text).or_default().push(index));
        for group in by_text.into_values() {
            let mut distinct = 0;
            for (at, &index) in group.iter().enumerate() {
                let is_repeated =
                    |found: bool, &other: &usize| Ok::<_, Error>(found || (self.are_equal)(other, index)?);
                distinct += usize::from(!group[..at].iter().try_fold(false, is_repeated)?);
            }
            groups.extend((distinct > 1).then_some((group, distinct)));
        }
        Ok(groups)
    }

    /// A group with more than `least` digits, and how many it takes to tell its points apart. It gets `spare` more.
    fn told_apart(
        &self,
        (group, distinct): (&[usize], usize),
        least: u32,
        spare: u32,
        control: &Control,
    ) -> Result<(Vec<Vec<String>>, u32)> {
        let attempt = |places: u32| {
            control.check()?;
            let texts = group.iter().map(|&index| (self.decimals)(index, places)).collect::<Result<Vec<_>>>()?;
            Ok::<_, Error>((BTreeSet::from_iter(&texts).len() >= distinct).then_some(texts))
        };
        // Distinct points differ once a unit of the last digit is well below their distance.
        let (mut few, mut enough) = (least, least + 4);
        let mut texts = loop {
            match attempt(enough)? {
                Some(texts) => break texts,
                None => (few, enough) = (enough, enough.saturating_mul(2)),
            }
        };
        while enough - few > 1 {
            let middle = few.midpoint(enough);
            match attempt(middle)? {
                Some(shorter) => (texts, enough) = (shorter, middle),
                None => few = middle,
            }
        }
        Ok((if spare > 0 { attempt(enough + spare)?.unwrap_or(texts) } else { texts }, enough))
    }

    /// The same as [`texts`](Self::texts), each in brackets.
    pub fn tuples(&self, places: Option<u32>, control: &Control) -> Result<Vec<String>> {
        Ok(self.texts(places, control)?.iter().map(|text| format!("({})", text.join(", "))).collect())
    }
}

/// The coordinates of some distinct points for a person, in the first so many variables.
pub(super) fn coordinates<K: Kernel>(
    points: &[SpacePoint<K>],
    variables: usize,
    digits: Option<u32>,
    control: &Control,
) -> Result<Vec<Vec<String>>> {
    let brief = &|index: usize| {
        let Point3 { x, y, z } = points[index].approximate(control)?;
        Ok([x, y, z].map(short)[..variables].to_vec())
    };
    let decimals = &|index: usize, places: u32| Ok(points[index].to_decimal(places, control)?[..variables].to_vec());
    Points { count: points.len(), brief, decimals, are_equal: &|a, b| Ok(a == b) }.texts(digits, control)
}

#[cfg(test)]
mod tests {
    #[test]
    fn long_runs_of_zeros_become_exponents() {
        let cases =
            [("-0.00000001250", "-1.25e-8"), ("0.000", "0"), ("1200000000.0", "1.2e9"), ("100.0010", "100.001")];
        for (decimal, want) in cases {
            assert_eq!(super::trimmed(decimal), want);
        }
    }
}
