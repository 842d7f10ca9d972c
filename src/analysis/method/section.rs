//! Fibres at rational x, which are all that the Jacobi and rational methods look at.

use std::sync::{Arc, OnceLock};

use super::table::Stack;
use crate::analysis::curve::{Column, Ends, Fibre, Origin, Topology};
use crate::analysis::position::Position;
use crate::analysis::projection::{Abscissa, Abscissas, Form, Projection};
use crate::analysis::statistics::Settled;
use crate::number::{Dyadic, Ring};
use crate::polynomial::Poly2;
use crate::real::Kernel;
use crate::{Control, Error, Result};

/// The fibre at an x where it has full degree and simple roots.
pub(super) fn section<K: Kernel>(form: &Arc<Form<K>>, x: &Dyadic<K::Integer>, control: &Control) -> Result<Fibre<K>> {
    control.check()?;
    Fibre::regular(form, &Abscissa::from_rational(x.clone().into()), control)
}

/// The order of the arcs of two curves at a rational x.
#[derive(Debug)]
pub(super) struct Crosscut<K: Kernel> {
    pub(super) x: Dyadic<K::Integer>,
    pub(super) stack: Stack,
    /// Whether the filter sufficed.
    pub(super) filtered: bool,
}

impl<K: Kernel> Crosscut<K> {
    /// Neither curve has an event at `x`, and they do not meet there.
    pub(super) fn new(forms: [&Arc<Form<K>>; 2], x: Dyadic<K::Integer>, control: &Control) -> Result<Self> {
        let (f, g) = (section(forms[0], &x, control)?, section(forms[1], &x, control)?);
        let (mut stack, mut filtered) = (Stack::default(), f.filtered && g.filtered);
        let (mut i, mut j) = (0, 0);
        while i < f.len() || j < g.len() {
            let first = if i < f.len() && j < g.len() {
                filtered &= !f.heights[i].overlaps(g.heights[j]);
                f.separate(i, &g, j, control)?.is_lt()
            } else {
                i < f.len()
            };
            stack.0.push([first, !first]);
            *(if first { &mut i } else { &mut j }) += 1;
        }
        Ok(Self { x, stack, filtered })
    }
}

/// A rational x before, between and after some ascending abscissas.
pub(crate) fn samples<K: Kernel>(xs: &[Abscissa<K>], control: &Control) -> Result<Vec<Dyadic<K::Integer>>> {
    (0..=xs.len()).map(|gap| Abscissa::between(xs.get(gap.wrapping_sub(1)), xs.get(gap), control)).collect()
}

/// The distinct ones among some abscissas, ascending.
pub(super) fn union<'a, K: Kernel>(
    all: impl IntoIterator<Item = &'a Abscissa<K>>,
    control: &Control,
) -> Result<Vec<Abscissa<K>>> {
    let mut xs: Vec<Abscissa<K>> = Vec::new();
    for x in all {
        control.check()?;
        if let Position::Between(gap) = Position::search(&xs, |known| x.compare(known, control))? {
            xs.insert(gap, x.clone());
        }
    }
    Ok(xs)
}

/// A rational x on each side of `x`, with no root of either ascending list between it and `x`.
pub(super) fn window<K: Kernel>(
    x: &Abscissa<K>,
    lists: [&[Abscissa<K>]; 2],
    control: &Control,
) -> Result<[Dyadic<K::Integer>; 2]> {
    let (mut before, mut after) = (Vec::new(), Vec::new());
    for list in lists {
        let position = Position::search(list, |root| x.compare(root, control))?;
        before.extend(list.get(position.left().wrapping_sub(1)));
        after.extend(list.get(position.right()));
    }
    let (before, after) = (union(before, control)?, union(after, control)?);
    Ok([Abscissa::between(before.last(), Some(x), control)?, Abscissa::between(Some(x), after.first(), control)?])
}

/// The one critical point over an event, by the arcs that pass it.
pub(super) struct Passing {
    pub(super) below: usize,
    pub(super) all: usize,
    pub(super) settled: Settled,
}

/// A curve without vertical asymptotes whose events are projected, but not yet settled.
pub(super) struct Outline<K: Kernel> {
    pub(super) discriminant: Arc<Projection<K>>,
    pub(super) roots: Abscissas<K>,
}

/// An event of an [`Outline`], with a rational x and the number of arcs in the gap on each side.
pub(super) struct Bracket<'a, K: Kernel> {
    pub(super) index: usize,
    pub(super) x: &'a Abscissa<K>,
    pub(super) sides: [&'a Dyadic<K::Integer>; 2],
    pub(super) arcs: [usize; 2],
    /// Whether the filter sufficed to count those.
    pub(super) filtered: bool,
}

impl<K: Kernel> Outline<K> {
    /// Fails unless the leading coefficient in y is a constant. Under the shear v, the coefficient of the highest
    /// possible power is the top form at (v, 1), so only finitely many shears fail.
    pub(super) fn new(polynomial: Poly2<K::Integer>, control: &Control) -> Result<Self> {
        debug_assert!(!polynomial.is_zero());
        if polynomial.leading().is_some_and(|row| row.degree() > 0) {
            return Err(Error::Position("the leading coefficient of a curve is not a constant"));
        }
        let slope = Arc::new(Form::new(polynomial.derivative()));
        let discriminant = Projection::new(Arc::new(Form::new(polynomial)), slope);
        Ok(Self { roots: discriminant.abscissas(control)?, discriminant })
    }

    pub(super) fn form(&self) -> &Arc<Form<K>> {
        &self.discriminant.forms[0]
    }

    /// The columns of the events, and the number of arcs over each gap, given that each event has one critical point.
    pub(super) fn columns(
        &self,
        mut settle: impl FnMut(&Bracket<'_, K>) -> Result<Passing>,
        control: &Control,
    ) -> Result<(Vec<Column<K>>, Vec<usize>)> {
        let samples = samples(&plain(&self.roots), control)?;
        let gaps = samples.iter().map(|x| section(self.form(), x, control)).collect::<Result<Vec<_>>>()?;
        let column = |(index, (x, multiplicity)): (usize, &(Abscissa<K>, u32))| {
            control.check()?;
            let (arcs, filtered) =
                ([gaps[index].len(), gaps[index + 1].len()], gaps[index].filtered && gaps[index + 1].filtered);
            let Passing { below, all, settled } =
                settle(&Bracket { index, x, sides: [&samples[index], &samples[index + 1]], arcs, filtered })?;
            let [left, right] = arcs.map(|count| Ends {
                down: 0,
                points: (0..=all).map(|point| if point == below { count - all } else { 1 }).collect(),
                up: 0,
            });
            let critical = (0..=all).map(|point| point == below).collect();
            let (x, multiplicity) = (x.clone(), *multiplicity);
            Ok(Column { x, multiplicity, left, right, critical, settled, fibre: OnceLock::new() })
        };
        let events = self.roots.iter().enumerate().map(column).collect::<Result<_>>()?;
        Ok((events, gaps.iter().map(Fibre::len).collect()))
    }

    pub(super) fn into_topology(
        self,
        (events, arcs): (Vec<Column<K>>, Vec<usize>),
        shear: i32,
        origin: Origin,
    ) -> Arc<Topology<K>> {
        Topology::assemble(self.discriminant, events, arcs, shear, origin)
    }
}

/// Roots without their multiplicities.
pub(super) fn plain<K: Kernel>(roots: &[(Abscissa<K>, u32)]) -> Vec<Abscissa<K>> {
    roots.iter().map(|(x, _)| x.clone()).collect()
}
