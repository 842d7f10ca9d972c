//! The scheme of an arrangement: its arcs and event points, column by column.

use std::fmt;
use std::sync::Arc;

use super::analyser::Analyser;
use super::curve::{Limit, Topology};
use super::method::{all_events, analyser_for, in_position, points_over, samples};
use super::position::Position;
use super::projection::Abscissa;
use super::queries::reduced;
use super::statistics::Method;
use crate::polynomial::Poly2;
use crate::real::{AlgebraicReal, DefaultKernel, Kernel};
use crate::{Control, Result};

/// What the rational analysis finds: the arcs and event points of some curves over each event and each gap.
///
/// It displays with one column to a line, from left to right. A line lists the curves by index, from below: an event
/// point in brackets, and the curves that share an arc joined by `=`.
///
/// ```
/// use zeroset::{Control, analysis::Scheme};
///
/// let scheme: Scheme = Scheme::new(&["y^2 - x".parse()?, "y - 1".parse()?], &Control::new())?;
/// assert_eq!(scheme.events().len(), 2);
/// assert_eq!(scheme.events()[1].entries[1].curves, [0, 1]);
/// assert_eq!(scheme.to_string().lines().nth(3), Some("x2   1.00000  0 [0 1]"));
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Scheme<K: Kernel = DefaultKernel> {
    shear: i32,
    events: Vec<SchemeColumn<K>>,
    gaps: Vec<SchemeColumn<K>>,
}

/// The points of all curves over one x.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SchemeColumn<K: Kernel = DefaultKernel> {
    /// The x, in the [sheared](Scheme::shear) plane. That of a gap is a rational number within it.
    pub x: K::Real,
    /// The points, from below.
    pub entries: Vec<SchemeEntry>,
}

/// A point in a column of a [`Scheme`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SchemeEntry {
    /// The indices of the curves through it, ascending.
    pub curves: Vec<usize>,
    /// Whether a curve is singular or vertical there, or two arcs meet. If not, one arc passes through.
    pub is_event: bool,
    /// How many arcs of the column to the left end in it. The arcs end in the entries in order.
    pub arcs_left: usize,
    /// Likewise for the column to the right.
    pub arcs_right: usize,
}

/// The curves through a point or along an arc, each with the index that it has on that curve.
type Through = Vec<[usize; 2]>;

fn entry(through: &Through, is_event: bool, [arcs_left, arcs_right]: [usize; 2]) -> SchemeEntry {
    SchemeEntry { curves: through.iter().map(|&[curve, _]| curve).collect(), is_event, arcs_left, arcs_right }
}

/// The entries over an event, given the arcs on both sides.
fn event_entries<K: Kernel>(
    analyser: &Analyser<K>,
    curves: &[Option<Arc<Topology<K>>>],
    x: &Abscissa<K>,
    sides: [&[Through]; 2],
    control: &Control,
) -> Result<Vec<SchemeEntry>> {
    let mut columns = Vec::new();
    for curve in curves {
        columns.push(match curve.as_ref().map(|curve| curve.locate(x, control)).transpose()? {
            Some(Position::At(event)) => curve.as_ref().map(|curve| &curve.events[event]),
            _ => None,
        });
    }
    let limit = |side: usize, [curve, arc]: [usize; 2]| match columns[curve] {
        Some(column) => [&column.left, &column.right][side].limit(arc),
        None => Limit::Point(arc),
    };
    let describe = |through: &Through| {
        let arcs = [0, 1].map(|side| {
            let ends_here = |arc: &&Through| {
                through.iter().any(|&[curve, point]| curve == arc[0][0] && limit(side, arc[0]) == Limit::Point(point))
            };
            sides[side].iter().filter(ends_here).count()
        });
        let critical =
            through.iter().any(|&[curve, point]| columns[curve].is_some_and(|column| column.critical[point]));
        entry(through, critical || arcs != [1, 1], arcs)
    };
    Ok(points_over(analyser, curves, x, control)?.iter().map(describe).collect())
}

impl<K: Kernel> Scheme<K> {
    /// Analyses the zero sets of any polynomials but zero, and all their pairs. Shears if it must.
    pub fn new(polynomials: &[Poly2<K::Integer>], control: &Control) -> Result<Self> {
        let reduce = |(index, polynomial)| reduced(polynomial, control).map_err(|error| error.in_curve(index));
        let polynomials = polynomials.iter().enumerate().map(reduce).collect::<Result<Vec<_>>>()?;
        in_position(control, |shear| Self::sheared(&polynomials, shear, control))
    }

    fn sheared(polynomials: &[Poly2<K::Integer>], shear: i32, control: &Control) -> Result<Self> {
        let analyser = analyser_for::<K>(Method::Rational, shear);
        let curves = polynomials.iter().map(|f| Ok(analyser.parts(&f.sheared(shear.into()).into(), control)?.curve));
        let curves = curves.collect::<Result<Vec<_>>>()?;
        let xs = all_events(&analyser, &curves, control)?;
        let (mut scheme, mut arcs) = (Self { shear, events: Vec::new(), gaps: Vec::new() }, Vec::new());
        for sample in samples(&xs, control)? {
            let x = Abscissa::from_rational(sample.into());
            let over = points_over(&analyser, &curves, &x, control)?;
            let entries = over.iter().map(|through| entry(through, false, [1, 1])).collect();
            scheme.gaps.push(SchemeColumn { x: x.real(control)?.into_owned(), entries });
            arcs.push(over);
        }
        for (x, sides) in xs.iter().zip(arcs.windows(2)) {
            let entries = event_entries(&analyser, &curves, x, [&sides[0], &sides[1]], control)?;
            scheme.events.push(SchemeColumn { x: x.real(control)?.into_owned(), entries });
        }
        Ok(scheme)
    }

    /// The v of the shear that the analysis ran in: its point (x, y) is the input's (x + v·y, y).
    pub fn shear(&self) -> i64 {
        self.shear.into()
    }

    /// The columns over the events, from left to right.
    pub fn events(&self) -> &[SchemeColumn<K>] {
        &self.events
    }

    /// The columns left of all events, between each two, and right of all.
    pub fn gaps(&self) -> &[SchemeColumn<K>] {
        &self.gaps
    }
}

impl fmt::Display for SchemeEntry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<String> = self.curves.iter().map(usize::to_string).collect();
        if self.is_event { write!(f, "[{}]", names.join(" ")) } else { f.write_str(&names.join("=")) }
    }
}

impl<K: Kernel> fmt::Display for Scheme<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.shear != 0 {
            writeln!(f, "shear {0}: x here is the input's x - ({0})*y", self.shear)?;
        }
        let mut lines = Vec::new();
        for (index, gap) in self.gaps.iter().enumerate() {
            for (letter, column) in [('r', Some(gap)), ('x', self.events.get(index))] {
                let Some(column) = column else { continue };
                let x = Control::to_completion(|control| column.x.to_decimal(5, control));
                lines.push((format!("{letter}{}", index + 1), x, &column.entries));
            }
        }
        let names = lines.iter().map(|line| line.0.len()).max().unwrap_or(0);
        let digits = lines.iter().map(|line| line.1.len()).max().unwrap_or(0);
        for (name, x, entries) in lines {
            write!(f, "{name:names$}  {x:>digits$}{}", if entries.is_empty() { "" } else { " " })?;
            entries.iter().try_for_each(|entry| write!(f, " {entry}"))?;
            writeln!(f)?;
        }
        Ok(())
    }
}
