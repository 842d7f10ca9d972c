//! The roots of a polynomial, for a person.

use super::words::{counted, table};
use crate::io::digits::Points;
use crate::io::export::in_order;
use crate::io::{Detail, OutputFormat};
use crate::number::Integer;
use crate::real::{AlgebraicReal, Root};
use crate::{Control, Result};

/// The [roots](crate::real::roots) of a polynomial as text: their number, then each on a line, rounded to `places`
/// digits after the point or, without that, to the nearest float. Roots that would look alike get more digits.
pub fn roots_report<I: Integer, R: AlgebraicReal<I>>(
    roots: &[Root<R>],
    detail: Detail,
    places: Option<u32>,
    control: &Control,
) -> Result<String> {
    roots_report_with(roots, &OutputFormat { detail, digits: places, ..OutputFormat::default() }, control)
}

/// [`roots_report`] with all choices of an [`OutputFormat`].
pub fn roots_report_with<I: Integer, R: AlgebraicReal<I>>(
    roots: &[Root<R>],
    format: &OutputFormat,
    control: &Control,
) -> Result<String> {
    let (detail, places, variable) = (format.detail, format.digits, format.names(1)[0]);
    let mut text = counted(roots.len(), ["real root", "real roots"]);
    let total: u64 = roots.iter().map(|root| u64::from(root.multiplicity)).sum();
    text += &if total > roots.len() as u64 { format!(", {total} with multiplicity\n") } else { "\n".into() };
    if detail == Detail::Summary {
        return Ok(text);
    }
    let decimals = &|index: usize, places: u32| Ok(vec![roots[index].value.to_decimal(places, control)?]);
    let brief = &|index: usize| match roots[index].value.to_f64(control)? {
        float if float.is_infinite() => decimals(index, 0),
        float => Ok(vec![format!("{:?}", float + 0.0).trim_end_matches(".0").to_owned()]),
    };
    let are_equal = &|a: usize, b: usize| Ok(roots[a].value.compare(&roots[b].value, control)?.is_eq());
    let mut values = Points { count: roots.len(), brief, decimals, are_equal }.texts(places, control)?;
    let notes = |index: usize| {
        let Root { value, multiplicity } = &roots[index];
        let mut notes = Vec::from_iter((*multiplicity > 1).then(|| format!("multiplicity {multiplicity}")));
        notes.extend(format.exact(value, control)?.map(|exact| exact.describe(variable)));
        Ok(notes.join("; "))
    };
    let mut rows = Vec::new();
    in_order(roots.len(), notes, |index, notes| rows.push([values[index].remove(0), notes]), control)?;
    Ok(text + &table(&rows))
}
