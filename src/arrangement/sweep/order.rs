//! The order of places, and sorting with comparisons that may fail.

use std::cmp::Ordering;

use crate::arrangement::{End, Family};
use crate::number::Bounds;
use crate::{Control, Result};

/// Floats around the x of a place.
#[inline]
pub fn bounds_of<F: Family>(family: &F, place: End<&F::Point>) -> Bounds {
    match place {
        End::Left => Bounds { lo: f64::NEG_INFINITY, hi: f64::NEG_INFINITY },
        End::Right => Bounds { lo: f64::INFINITY, hi: f64::INFINITY },
        End::Point(point) | End::Bottom(point) | End::Top(point) => family.x_bounds(point),
    }
}

/// The order of two numbers whose bounds are disjoint.
#[inline]
pub fn apart(a: Bounds, b: Bounds) -> Option<Ordering> {
    if a.hi < b.lo { Some(Ordering::Less) } else { (a.lo > b.hi).then_some(Ordering::Greater) }
}

/// The order in which the sweep meets two places: by x, and at one x the bottom, the points upwards, the top.
pub fn compare_places<F: Family>(
    family: &F,
    a: End<&F::Point>,
    b: End<&F::Point>,
    control: &Control,
) -> Result<Ordering> {
    let rank = |place: End<&F::Point>| match place {
        End::Left => 0,
        End::Bottom(_) => 1,
        End::Point(_) => 2,
        End::Top(_) => 3,
        End::Right => 4,
    };
    if let (End::Point(a), End::Point(b)) = (a, b) {
        return family.compare_points(a, b, control);
    }
    let by_x = match (a.abscissa(), b.abscissa()) {
        (Some(a), Some(b)) => family.compare_x(a, b, control)?,
        _ => Ordering::Equal,
    };
    Ok(by_x.then(rank(a).cmp(&rank(b))))
}

/// Whether two places have the same finite x.
#[inline]
pub fn same_x<F: Family>(family: &F, a: End<&F::Point>, b: End<&F::Point>, control: &Control) -> Result<bool> {
    let (Some(a), Some(b)) = (a.abscissa(), b.abscissa()) else { return Ok(false) };
    Ok(apart(family.x_bounds(a), family.x_bounds(b)).is_none() && family.compare_x(a, b, control)?.is_eq())
}

/// Appends the union of two ascending lists to `merged`. Of two equal items it keeps the one from `first`.
pub fn merge(
    mut first: &[u32],
    mut second: &[u32],
    merged: &mut Vec<u32>,
    compare: &mut impl FnMut(u32, u32) -> Result<Ordering>,
) -> Result<()> {
    while let (Some(&a), Some(&b)) = (first.first(), second.first()) {
        let order = compare(a, b)?;
        merged.push(if order.is_le() { a } else { b });
        first = &first[usize::from(order.is_le())..];
        second = &second[usize::from(order.is_ge())..];
    }
    merged.extend_from_slice(first);
    merged.extend_from_slice(second);
    Ok(())
}

/// Sorts `items` and gives the part that is left without repeats. Once `compare(a, b)` is `Equal`, `b` is dropped, so
/// `k` equal items cost `k − 1` such answers.
pub fn sort_unique<'a>(
    items: &'a mut [u32],
    scratch: &mut Vec<u32>,
    compare: &mut impl FnMut(u32, u32) -> Result<Ordering>,
) -> Result<&'a [u32]> {
    if items.len() < 2 {
        return Ok(items);
    }
    let (first, second) = items.split_at_mut(items.len() / 2);
    let (first, second) = (sort_unique(first, scratch, compare)?, sort_unique(second, scratch, compare)?);
    scratch.clear();
    merge(first, second, scratch, compare)?;
    let sorted = &mut items[..scratch.len()];
    sorted.copy_from_slice(scratch);
    Ok(sorted)
}

/// Finds `Ok(index)` where `probe` is `Equal`, or else `Err` of the number of indices where it is `Greater`, which
/// come first.
pub fn bisect(len: usize, mut probe: impl FnMut(usize) -> Result<Ordering>) -> Result<Result<usize, usize>> {
    let (mut lo, mut hi) = (0, len);
    while lo < hi {
        let middle = usize::midpoint(lo, hi);
        match probe(middle)? {
            Ordering::Less => hi = middle,
            Ordering::Equal => return Ok(Ok(middle)),
            Ordering::Greater => lo = middle + 1,
        }
    }
    Ok(Err(lo))
}
