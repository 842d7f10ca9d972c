//! The topology of one curve: its events, and how its arcs join them.

use std::any::Any;
use std::sync::{Arc, Mutex, OnceLock};

use rayon::prelude::*;

use super::connect::connect;
use super::ends::Ends;
use super::fibre::Fibre;
use crate::analysis::position::Position;
use crate::analysis::projection::{Abscissa, Form, Projection};
use crate::analysis::statistics::{Method, Settled};
use crate::lazy::{locked, once};
use crate::number::Ring;
use crate::real::{FieldPoly2, Kernel};
use crate::{Control, Result};

/// A real root of res(f, f_y).
#[derive(Debug)]
pub(crate) struct Column<K: Kernel> {
    pub(crate) x: Abscissa<K>,
    /// Its multiplicity as that root.
    pub(crate) multiplicity: u32,
    pub(crate) left: Ends,
    pub(crate) right: Ends,
    /// For each point of the fibre, whether f_y vanishes there. One arc passes straight through each of the others.
    pub(crate) critical: Vec<bool>,
    pub(crate) settled: Settled,
    pub(crate) fibre: OnceLock<Arc<Fibre<K>>>,
}

/// The method that analysed a curve.
#[derive(Debug, Default)]
pub(crate) struct Origin {
    pub(crate) method: Method,
    /// What that method found out, and needs again for the curve's pairs.
    pub(crate) findings: Option<Box<dyn Any + Send + Sync>>,
}

impl Origin {
    /// Whether decisions may rest on fibres over irrational x.
    #[inline]
    pub(crate) fn takes_fibres(&self) -> bool {
        self.method == Method::Auto
    }
}

/// A square-free curve without vertical lines. Over each *gap* between its events, it is a stack of disjoint arcs.
#[derive(Debug)]
pub(crate) struct Topology<K: Kernel> {
    pub(crate) form: Arc<Form<K>>,
    /// f with f_y.
    pub(crate) discriminant: Arc<Projection<K>>,
    pub(crate) events: Vec<Column<K>>,
    /// The number of arcs over each gap.
    pub(crate) arcs: Vec<usize>,
    /// A point (x, y) of this curve is the input's point (x + shear·y, y).
    pub(crate) shear: i32,
    pub(crate) origin: Origin,
    /// f with the polynomials that were last tested for a zero on it, for the sake of their subresultants.
    probes: Mutex<Vec<Arc<Projection<K>>>>,
    horizontal: OnceLock<Vec<Abscissa<K>>>,
    /// The analysis of an [unanalysed](Self::unanalysed) curve.
    whole: OnceLock<Arc<Self>>,
}

/// From this degree on, one fibre is worth a task of its own.
const PARALLEL_DEGREE: usize = 10;
const PROBES_KEPT: usize = 16;

fn map_each<T: Send, U: Send>(
    items: Vec<T>,
    parallel: bool,
    work: impl Fn(usize, T) -> Result<U> + Sync,
) -> Result<Vec<U>> {
    if parallel {
        items.into_par_iter().enumerate().map(|(index, item)| work(index, item)).collect()
    } else {
        items.into_iter().enumerate().map(|(index, item)| work(index, item)).collect()
    }
}

impl<K: Kernel> Topology<K> {
    /// Analyses a square-free polynomial that has no factor in x alone and a positive degree in y.
    pub(crate) fn new(
        polynomial: impl Into<FieldPoly2<K::Integer>>,
        shear: i32,
        control: &Control,
    ) -> Result<Arc<Self>> {
        Self::analyse(polynomial.into(), shear, control)
    }

    #[inline(never)]
    fn analyse(polynomial: FieldPoly2<K::Integer>, shear: i32, control: &Control) -> Result<Arc<Self>> {
        let slope = Arc::new(Form::new(polynomial.derivative()));
        let form = Arc::new(Form::new(polynomial));
        let discriminant = Projection::new(form.clone(), slope);
        let roots = discriminant.abscissas(control)?;
        let parallel = form.degree() >= PARALLEL_DEGREE;

        let around =
            |gap: usize| (gap.checked_sub(1).map(|before| &roots[before].0), roots.get(gap).map(|root| &root.0));
        let samples = (0..=roots.len()).map(|gap| Abscissa::between(around(gap).0, around(gap).1, control));
        let samples = samples.collect::<Result<Vec<_>>>()?;
        let arcs = map_each(samples.iter().collect(), parallel, |_, x| {
            Ok(Fibre::regular(&form, &Abscissa::from_rational(x.clone().into()), control)?.len())
        })?;

        let fibres = map_each(roots.iter().collect(), parallel, |_, (x, multiplicity)| {
            control.check()?;
            Fibre::critical_unsolved(&discriminant, x, *multiplicity, control)
        })?;
        // Fibres share their subresultants. Here all threads compute each together, where later each would compute its own.
        fibres.iter().filter(|_| parallel).try_for_each(|fibre| fibre.prepare(control))?;
        let events = map_each(fibres, parallel, |index, fibre| {
            control.check()?;
            let (fibre, (x, multiplicity)) = (fibre.solved(control)?, &roots[index]);
            let [left, right] =
                connect(&fibre, [arcs[index], arcs[index + 1]], [&samples[index], &samples[index + 1]], control)?;
            let critical = (0..fibre.len()).map(|point| fibre.multiplicity(point) > 1).collect();
            let settled = Settled::by_default(fibre.filtered);
            Ok(Column {
                x: x.clone(),
                multiplicity: *multiplicity,
                left,
                right,
                critical,
                settled,
                fibre: Arc::new(fibre).into(),
            })
        })?;
        Ok(Self::assemble(discriminant, events, arcs, shear, Origin::default()))
    }

    pub(crate) fn assemble(
        discriminant: Arc<Projection<K>>,
        events: Vec<Column<K>>,
        arcs: Vec<usize>,
        shear: i32,
        origin: Origin,
    ) -> Arc<Self> {
        let (form, probes, horizontal) = (discriminant.forms[0].clone(), Mutex::default(), OnceLock::new());
        Arc::new(Self { form, discriminant, events, arcs, shear, origin, probes, horizontal, whole: OnceLock::new() })
    }

    /// A curve that only carries points which bring their own fibres. It has no events and no gaps.
    pub(crate) fn unanalysed(polynomial: FieldPoly2<K::Integer>) -> Arc<Self> {
        let slope = Arc::new(Form::new(polynomial.derivative()));
        let discriminant = Projection::new(Arc::new(Form::new(polynomial)), slope);
        Self::assemble(discriminant, Vec::new(), Vec::new(), 0, Origin::default())
    }

    /// This curve with its events.
    pub(crate) fn analysed<'a>(self: &'a Arc<Self>, control: &Control) -> Result<&'a Arc<Self>> {
        if self.arcs.is_empty() {
            once(&self.whole, || Self::new(self.form.exact.clone(), 0, control))
        } else {
            Ok(self)
        }
    }

    /// The place of `x` among the events.
    #[inline]
    pub(crate) fn locate(&self, x: &Abscissa<K>, control: &Control) -> Result<Position> {
        Position::search(&self.events, |event| x.compare(&event.x, control))
    }

    /// The fibre over `x`, which is at `position`.
    #[inline(never)]
    pub(crate) fn fibre(&self, x: &Abscissa<K>, position: Position, control: &Control) -> Result<Arc<Fibre<K>>> {
        let Position::At(index) = position else { return Ok(Arc::new(Fibre::regular(&self.form, x, control)?)) };
        let event = &self.events[index];
        once(&event.fibre, || Ok(Arc::new(Fibre::critical(&self.discriminant, &event.x, event.multiplicity, control)?)))
            .cloned()
    }

    /// Abscissas, ascending, between which every branch is monotone in y: the real roots of res(f, f_x).
    pub(crate) fn horizontal_events(&self, control: &Control) -> Result<&[Abscissa<K>]> {
        let events = once(&self.horizontal, || {
            let slope = self.form.exact.derivative_x();
            if slope.is_zero() {
                return Ok(Vec::new());
            }
            let roots = Projection::new(self.form.clone(), Arc::new(Form::new(slope))).abscissas(control)?;
            Ok(roots.into_iter().map(|(x, _)| x).collect())
        })?;
        Ok(events)
    }

    /// This curve paired with `other`, for zero tests.
    pub(crate) fn probe(&self, other: &FieldPoly2<K::Integer>) -> Arc<Projection<K>> {
        let mut probes = locked(&self.probes);
        if let Some(known) = probes.iter().find(|probe| probe.forms[1].exact == *other) {
            return known.clone();
        }
        if probes.len() == PROBES_KEPT {
            probes.remove(0);
        }
        let probe = Projection::new(self.form.clone(), Arc::new(Form::new(other.clone())));
        probes.push(probe.clone());
        probe
    }
}
