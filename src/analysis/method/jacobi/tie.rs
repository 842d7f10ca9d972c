//! Choosing among several pairs of arcs that an auxiliary curve points to.
//!
//! The auxiliary curves f_y and h_k need not be well behaved in any coordinates, so they may have events of their own
//! over the same x.

use std::sync::Arc;

use crate::analysis::method::section::section;
use crate::analysis::projection::{Abscissa, Form};
use crate::lazy::sharpen;
use crate::number::{BigBall, Dyadic, Interval};
use crate::real::Kernel;
use crate::{Control, Error, Result};

/// Of some pairs of neighbouring arcs, the one that meets over `x`, given that exactly one does and the others keep
/// apart. The arcs are one of each form, at `sides[side]`; no event but `x` lies between the sides.
///
/// Two arcs do not meet if a horizontal line runs between them that neither curve reaches. Close enough to `x`, the
/// line half way between two arcs with different limits is one.
pub(super) fn meeting_arcs<K: Kernel>(
    forms: [&Arc<Form<K>>; 2],
    mut candidates: Vec<[usize; 2]>,
    x: &Abscissa<K>,
    sides: [&Dyadic<K::Integer>; 2],
    side: usize,
    control: &Control,
) -> Result<[usize; 2]> {
    sharpen(control, |precision| {
        if candidates.len() > 1 {
            let bits = precision as i64 / 4;
            let (around, step) = (x.enclose(bits, control)?, Dyadic::power_of_two(-bits));
            let lo = (&around.lo.floor(-bits) - &step).max(sides[0].clone());
            let hi = (&around.hi.ceil(-bits) + &step).min(sides[1].clone());
            let at = [&lo, &hi][side];
            let fibres = [section(forms[0], at, control)?, section(forms[1], at, control)?];
            let range = BigBall::from_interval(&Interval { lo, hi });
            for arcs in std::mem::take(&mut candidates) {
                let (a, b) = (fibres[0].enclose(arcs[0], bits, control)?, fibres[1].enclose(arcs[1], bits, control)?);
                let line = BigBall::exact(if a.hi < b.lo { a.hi.midpoint(&b.lo) } else { b.hi.midpoint(&a.lo) });
                let clear = |form: &&Arc<Form<K>>| form.exact.on_balls(&range, &line, precision).is_nonzero();
                if a.overlaps(&b) || !forms.iter().all(clear) {
                    candidates.push(arcs);
                }
            }
        }
        match candidates[..] {
            [] => Err(Error::broken("no arcs meet over an event")),
            [arcs] => Ok(Some(arcs)),
            _ => Ok(None),
        }
    })
}
