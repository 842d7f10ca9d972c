//! Two smooth coprime curves: which arcs meet over each root of their resultant.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::curves::{Crossings, Sequence};
use super::settled;
use super::tie::meeting_arcs;
use crate::analysis::method::tabulate::{Projected, Strip};
use crate::analysis::pair::Pair;
use crate::analysis::position::Position;
use crate::number::Sign;
use crate::real::Kernel;
use crate::{Control, Error, Result};

/// Fails unless the pairs (f, g), (f, f_y) and (g, g_y) are separate, and f and g are in general relation, at real x.
fn require_well_behaved<K: Kernel>(pair: &Projected<K>, control: &Control) -> Result<()> {
    let [f, g] = &pair.curves;
    let meetings = pair.roots.iter().flat_map(|(x, _)| [(x, f), (x, g)]);
    for (x, curve) in meetings.chain(f.events.iter().map(|event| (&event.x, g))) {
        if let Position::At(_) = curve.locate(x, control)? {
            return Err(Error::Position("an extreme point shares its x with another event of a pair"));
        }
    }
    // A simple root has one common point over it, and so has a curve of degree 1 in y.
    let mut multiple = pair.roots.iter().filter(|(_, multiplicity)| *multiplicity > 1).peekable();
    if multiple.peek().is_some() && f.form.degree().min(g.form.degree()) > 1 {
        let first = f.form.integers().principal_subresultant(g.form.integers(), 1, control)?;
        for (x, _) in multiple {
            if x.sign_of(&first, control)? == Sign::Zero {
                return Err(Error::Position("two curves meet twice over one x"));
            }
        }
    }
    Ok(())
}

pub(in crate::analysis) fn pair<K: Kernel>(pair: &Projected<K>, control: &Control) -> Result<Pair<K>> {
    require_well_behaved(pair, control)?;
    let [f, g] = &pair.curves;
    let (mut sequence, mut known) = (Sequence::new(&pair.curves), BTreeMap::new());
    let settle = |strip: &Strip<'_, K>| {
        let Some(root) = strip.root else {
            let below = strip.below_arcs().ok_or_else(|| Error::broken("an extreme point has no arcs"))?;
            return Ok((below, settled(strip.is_filtered(), 0)));
        };
        // With one common point over it, the multiplicity of the root is that of the contact.
        let k = pair.roots[root].1;
        if k % 2 == 1 {
            let below = strip.sides[0].stack.below_difference(&strip.sides[1].stack)?;
            return Ok((below, settled(k == 1 && strip.is_filtered(), 0)));
        }
        let crossings = match known.entry(k) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                let jacobi = sequence.get(k, control)?;
                entry.insert([Crossings::new(f, &jacobi, control)?, Crossings::new(g, &jacobi, control)?])
            }
        };
        Ok((even_contact(strip, crossings, control)?, settled(false, k)))
    };
    pair.tabulate(settle, control)
}

/// The arcs that touch are neighbours, and h_k crosses both.
fn even_contact<K: Kernel>(
    strip: &Strip<'_, K>,
    [first, second]: &[Crossings<'_, K>; 2],
    control: &Control,
) -> Result<[usize; 2]> {
    let crossed =
        [first.over(strip.x, strip.positions[0], control)?, second.over(strip.x, strip.positions[1], control)?];
    let stack = &strip.sides[0].stack;
    let neighbours = (1..stack.0.len()).filter(|&place| stack.0[place - 1] != stack.0[place]);
    let candidates = neighbours.map(|place| stack.below(place - 1)).filter(|&[i, j]| crossed[0][i] && crossed[1][j]);
    let forms = strip.curves.each_ref().map(|curve| &curve.form);
    meeting_arcs(forms, candidates.collect(), strip.x, strip.sides.map(|side| &side.x), 0, control)
}
