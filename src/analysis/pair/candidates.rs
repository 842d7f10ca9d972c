//! The pairs of points over one x that may be common to two curves.

use smallvec::SmallVec;

use crate::analysis::curve::Fibre;
use crate::analysis::projection::Projection;
use crate::real::Kernel;
use crate::{Control, Result};

/// Pairs of indices into two fibres whose points may be equal.
pub(crate) type Candidates = SmallVec<[[usize; 2]; 2]>;

pub(super) fn candidates<K: Kernel>(f: &Fibre<K>, g: &Fibre<K>) -> Candidates {
    let mut found = Candidates::new();
    for (i, own) in f.heights.iter().enumerate() {
        found.extend((0..g.len()).filter(|&j| own.overlaps(g.heights[j])).map(|j| [i, j]));
    }
    found
}

/// Drops the candidates that intervals of this precision tell apart.
pub(crate) fn thin_out<K: Kernel>(
    found: &mut Candidates,
    [f, g]: [&Fibre<K>; 2],
    precision: i64,
    control: &Control,
) -> Result<()> {
    control.check()?;
    for [i, j] in std::mem::take(found) {
        if f.enclose(i, precision, control)?.overlaps(&g.enclose(j, precision, control)?) {
            found.push([i, j]);
        }
    }
    Ok(())
}

/// The candidates that are common points, by exact zero tests.
pub(crate) fn confirmed<K: Kernel>(
    projection: &Projection<K>,
    found: &Candidates,
    [f, g]: [&Fibre<K>; 2],
    control: &Control,
) -> Result<Candidates> {
    let mut common = Candidates::new();
    for group in found.chunk_by(|a, b| a[0] == b[0]) {
        let i = group[0][0];
        if f.is_common(i, projection, 0, control)? {
            common.push([i, g.identify(f.heights[i], |precision| f.enclose(i, precision, control), control)?]);
        }
    }
    Ok(common)
}
