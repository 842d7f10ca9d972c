//! Putting many points in the order of the sweep.

use crate::arrangement::{End, NONE, rank};
use crate::family::{PathPoint, Paths};
use crate::real::Kernel;
use crate::{Control, Result};

/// A point to be sorted.
#[derive(Clone, Copy, Default)]
struct Key {
    /// Its coordinates if it is plain, and else a lower bound on x.
    x: f64,
    y: f64,
    /// Its number, and that among the points that are not plain or else `NONE`.
    id: u32,
    deep: u32,
}

/// Deals keys into buckets by x, for at most `rounds` rounds, and then compares.
fn sort(keys: &mut [Key], spare: &mut Vec<Key>, rounds: usize) {
    let spread =
        |(lo, hi): (f64, f64), key: &Key| (if key.x < lo { key.x } else { lo }, if key.x > hi { key.x } else { hi });
    let (lo, hi) =
        if keys.len() > 32 && rounds > 0 { keys.iter().fold((f64::MAX, f64::MIN), spread) } else { (0.0, 0.0) };
    let count = (keys.len() / 2).min(1024);
    let density = count as f64 / (hi - lo);
    if !density.is_normal() {
        return keys.sort_unstable_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    }
    // Rounding is monotone, so a bucket's keys all precede the next one's.
    let bucket = |key: &Key| (((key.x - lo) * density) as usize).min(count - 1);
    let mut ends = vec![0; count + 1];
    keys.iter().for_each(|key| ends[bucket(key) + 1] += 1);
    (0..count).for_each(|at| ends[at + 1] += ends[at]);
    spare.clear();
    spare.extend_from_slice(keys);
    for key in spare.iter() {
        let end = &mut ends[bucket(key)];
        keys[*end] = *key;
        *end += 1;
    }
    let mut start = 0;
    for &end in &ends[..count] {
        if end > start + 1 {
            sort(&mut keys[start..end], spare, rounds - 1);
        }
        start = end;
    }
}

/// Points, numbered as they are added.
pub struct Points<K: Kernel> {
    keys: Vec<Key>,
    deep: Vec<PathPoint<K>>,
}

/// The distinct points in order, and the position among them of each point that was added.
type Ranked<K> = (Vec<End<PathPoint<K>>>, Vec<u32>);

impl<K: Kernel> Points<K> {
    pub fn with_capacity(count: usize) -> Self {
        Self { keys: Vec::with_capacity(count), deep: Vec::new() }
    }

    #[inline]
    pub fn add(&mut self, point: &PathPoint<K>) -> u32 {
        let (id, [x, y]) = (self.keys.len() as u32, point.guess());
        if point.is_plain() {
            self.keys.push(Key { x, y, id, deep: NONE });
        } else {
            self.keys.push(Key { x: point.bounds(0).lo, y, id, deep: self.deep.len() as u32 });
            self.deep.push(point.clone());
        }
        id
    }

    /// Of equal points, one that was given stands for the others, so that segments keep rational ends.
    pub fn rank(self, control: &Control) -> Result<Ranked<K>> {
        let Self { mut keys, deep } = self;
        sort(&mut keys, &mut Vec::new(), 3);
        let point =
            |key: &Key| deep.get(key.deep as usize).cloned().unwrap_or_else(|| PathPoint::of_floats([key.x, key.y]));
        let (mut stops, mut ranks) = (Vec::with_capacity(keys.len()), vec![0; keys.len()]);
        let (mut start, mut reach, mut is_plain) = (0, f64::NEG_INFINITY, true);
        for (at, key) in keys.iter().enumerate() {
            is_plain &= key.deep == NONE;
            reach = reach.max(if key.deep == NONE { key.x } else { deep[key.deep as usize].bounds(0).hi });
            if keys.get(at + 1).is_some_and(|next| next.x <= reach) {
                continue;
            }
            // These keys are linked by overlaps of their bounds, and apart from all others.
            let cluster = &keys[std::mem::replace(&mut start, at + 1)..=at];
            if std::mem::replace(&mut is_plain, true) || cluster.len() == 1 {
                for (at, key) in cluster.iter().enumerate() {
                    if at == 0 || key.y != cluster[at - 1].y {
                        stops.push(End::Point(point(key)));
                    }
                    ranks[key.id as usize] = stops.len() as u32 - 1;
                }
                continue;
            }
            let mut points: Vec<_> = cluster.iter().map(|key| (point(key), key.id)).collect();
            points.sort_unstable_by_key(|(point, id)| (!point.is_plain(), point.given().is_none(), *id));
            let places: Vec<_> = points.iter().map(|(point, _)| End::Point(point)).collect();
            let (distinct, positions) = rank(&Paths::<K>::default(), &places, control)?;
            points.iter().zip(positions).for_each(|((_, id), at)| ranks[*id as usize] = stops.len() as u32 + at);
            stops.extend(distinct);
        }
        Ok((stops, ranks))
    }
}
