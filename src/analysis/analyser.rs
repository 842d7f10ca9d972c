//! The analyses behind one arrangement: its method, its coordinates and its pairs of curves.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::fmt::Debug;
use std::sync::atomic::{self, AtomicBool};
use std::sync::{Arc, Mutex};

use rustc_hash::FxHashMap;

use super::curve::{Ordinate, Point, Topology};
use super::pair::{Pair, Resolver, Tangency};
use super::position::Position;
use super::projection::Abscissa;
use super::statistics::{Method, Statistics};
use crate::lazy::locked;
use crate::polynomial::Poly2;
use crate::real::{FieldPoly2, Kernel};
use crate::{Control, Error, Result};

/// Pairs by the addresses of their curves, which they keep alive, each with its [horizon](Pair::horizon).
type Pairs<K> = FxHashMap<[usize; 2], (f64, Arc<Pair<K>>)>;

type Ordered<K> = (Arc<Pair<K>>, bool);
type Curves<K> = BTreeMap<Poly2<<K as Kernel>::Integer>, Arc<Topology<K>>>;

/// Threads seldom want the same one of this many locks.
const SHARDS: usize = 16;

/// The zero set of a polynomial, in two parts.
#[derive(Debug)]
pub(crate) struct Parts<K: Kernel> {
    /// The x of each vertical line, ascending.
    pub(crate) verticals: Vec<Abscissa<K>>,
    /// The rest, unless the polynomial is one in x alone.
    pub(crate) curve: Option<Arc<Topology<K>>>,
}

/// A method other than the default one. It fails with [`Error::Position`] where it needs another shear.
pub(crate) trait Strategy<K: Kernel>: Debug + Sync {
    fn method(&self) -> Method;

    /// Analyses a square-free polynomial that has a positive degree in y and no factor in x alone.
    fn curve(&self, polynomial: Poly2<K::Integer>, shear: i32, control: &Control) -> Result<Arc<Topology<K>>>;

    /// Analyses two curves.
    fn pair(&'static self, curves: [Arc<Topology<K>>; 2], control: &Control) -> Result<Pair<K>>;
}

/// Analyses curves and pairs by one method, in one system of coordinates, and remembers the pairs.
#[derive(Debug, Default)]
pub(crate) struct Analyser<K: Kernel> {
    strategy: Option<&'static dyn Strategy<K>>,
    /// A point (x, y) of the analysis is the input's point (x + shear·y, y).
    pub(crate) shear: i32,
    /// How the default method resolves tangencies, if not by subresultants.
    tangency: Option<Arc<dyn Tangency<K>>>,
    pairs: [Mutex<Pairs<K>>; SHARDS],
    curve_events: Mutex<Statistics>,
    /// The curves of the Jacobi and rational methods, so that contacts can be looked up in their pairs.
    curves: Mutex<Curves<K>>,
    /// Whether it is too late to shear.
    committed: AtomicBool,
}

impl<K: Kernel> Analyser<K> {
    pub(crate) fn new(strategy: Option<&'static dyn Strategy<K>>, shear: i32) -> Self {
        Self { strategy, shear, ..Self::default() }
    }

    pub(crate) fn method(&self) -> Method {
        self.strategy.map_or(Method::Auto, Strategy::method)
    }

    pub(crate) fn with_tangency(tangency: Arc<dyn Tangency<K>>) -> Self {
        Self { tangency: Some(tangency), ..Self::default() }
    }

    /// Analyses a non-zero polynomial that is given in the coordinates of the analysis.
    #[inline(never)]
    pub(crate) fn parts(&self, polynomial: &FieldPoly2<K::Integer>, control: &Control) -> Result<Parts<K>> {
        let verticals = self.verticals(polynomial, control)?;
        let curve = (polynomial.degree() > 0).then(|| self.curve(polynomial.square_free_part(control)?, control));
        Ok(Parts { verticals, curve: curve.transpose()? })
    }

    /// The same zero set as a union of parts. The default method takes each [component](Poly2::components) alone.
    pub(crate) fn components(&self, polynomial: &FieldPoly2<K::Integer>, control: &Control) -> Result<Vec<Parts<K>>> {
        if self.strategy.is_some() || polynomial.degree() == 0 {
            return Ok(vec![self.parts(polynomial, control)?]);
        }
        let mut verticals = self.verticals(polynomial, control)?;
        let factors = polynomial.square_free_part(control)?.components(control)?;
        let part =
            |factor| Ok(Parts { verticals: std::mem::take(&mut verticals), curve: Some(self.curve(factor, control)?) });
        factors.into_iter().map(part).collect()
    }

    fn verticals(&self, polynomial: &FieldPoly2<K::Integer>, control: &Control) -> Result<Vec<Abscissa<K>>> {
        let content = polynomial.content(control)?;
        let lines = if content.degree() > 0 { content.quiet_roots::<K>(control)? } else { Vec::new() };
        if !lines.is_empty() {
            self.admit_vertical()?;
        }
        lines.into_iter().map(|root| Abscissa::from_real(root.value, control)).collect()
    }

    /// Analyses a square-free polynomial that has a positive degree in y and no factor in x alone.
    pub(crate) fn curve(&self, polynomial: FieldPoly2<K::Integer>, control: &Control) -> Result<Arc<Topology<K>>> {
        let Some(strategy) = self.strategy else {
            return Topology::new(polynomial, self.shear, control).inspect(|curve| self.count_events(curve));
        };
        let Some(polynomial) = polynomial.rational().cloned() else {
            return Err(Error::Unsupported("this method takes only rational numbers; use the default method".into()));
        };
        if let Some(known) = locked(&self.curves).get(&polynomial) {
            return Ok(known.clone());
        }
        let curve = match strategy.curve(polynomial.clone(), self.shear, control) {
            Err(Error::Position(_)) if self.is_committed() => Topology::new(polynomial.clone(), self.shear, control)?,
            curve => curve?,
        };
        let kept = locked(&self.curves).entry(polynomial).or_insert_with(|| curve.clone()).clone();
        if Arc::ptr_eq(&kept, &curve) {
            self.count_events(&curve);
        }
        Ok(kept)
    }

    fn count_events(&self, curve: &Topology<K>) {
        let mut statistics = locked(&self.curve_events);
        curve.events.iter().for_each(|event| statistics.count(event.settled));
    }

    /// Ends the search for a shear. What a later query or insertion brings that is not in the method's position goes to
    /// the default analysis, and the statistics say so.
    pub(crate) fn commit(&self) {
        self.committed.store(true, atomic::Ordering::Relaxed);
    }

    fn is_committed(&self) -> bool {
        self.committed.load(atomic::Ordering::Relaxed)
    }

    /// Fails if the method needs a shear to get rid of a vertical line.
    pub(crate) fn admit_vertical(&self) -> Result<()> {
        let admitted = self.strategy.is_none() || self.is_committed();
        if admitted { Ok(()) } else { Err(Error::Position("a curve contains a vertical line")) }
    }

    /// The curve that the Jacobi or rational method made of a polynomial in the coordinates of the analysis,
    /// unless that lacks vertical lines which the polynomial may have.
    pub(crate) fn recall(
        &self,
        polynomial: &FieldPoly2<K::Integer>,
        control: &Control,
    ) -> Result<Option<Arc<Topology<K>>>> {
        if self.strategy.is_none() || polynomial.content(control)?.degree() > 0 {
            return Ok(None);
        }
        let key = polynomial.square_free_part(control)?;
        Ok(key.rational().and_then(|key| locked(&self.curves).get(key).cloned()))
    }

    /// The intersection multiplicity of two curves at a common point, if the analysis of their pair found it.
    pub(crate) fn multiplicity(
        &self,
        [f, g]: [&Arc<Topology<K>>; 2],
        point: &Point<K>,
        control: &Control,
    ) -> Result<Option<u32>> {
        if Arc::ptr_eq(f, g) {
            return Ok(None);
        }
        let (pair, _) = self.pair(f, g, control)?;
        let Position::At(event) = pair.locate(point.x(), control)? else { return Ok(None) };
        let points = &pair.meetings(&pair.events[event], control)?.points;
        for common in points {
            if points.len() == 1 || self.compare_y(point, &common.point, control)?.is_eq() {
                return Ok(common.multiplicity.map(u32::from));
            }
        }
        Ok(None)
    }

    fn shard(&self, a: &Arc<Topology<K>>, b: &Arc<Topology<K>>) -> (&Mutex<Pairs<K>>, [usize; 2]) {
        let (first, second) = (Arc::as_ptr(a).addr(), Arc::as_ptr(b).addr());
        (
            &self.pairs[((first ^ second).wrapping_mul(0x9E37_79B9) >> 24) % SHARDS],
            [first.min(second), first.max(second)],
        )
    }

    /// The pair of two different curves, and whether it holds them in the other order.
    pub(crate) fn pair(&self, a: &Arc<Topology<K>>, b: &Arc<Topology<K>>, control: &Control) -> Result<Ordered<K>> {
        Ok(self.pair_beyond(a, b, f64::NEG_INFINITY, control)?.expect("no horizon is below all floats"))
    }

    /// The [pair](Self::pair), or `None` if the table shows that the curves meet only left of `x`. That spares a large
    /// sweep many a cache miss.
    pub(crate) fn pair_beyond(
        &self,
        a: &Arc<Topology<K>>,
        b: &Arc<Topology<K>>,
        x: f64,
        control: &Control,
    ) -> Result<Option<Ordered<K>>> {
        let (shard, key) = self.shard(a, b);
        let known = match locked(shard).get(&key) {
            Some((horizon, _)) if *horizon < x => return Ok(None),
            known => known.map(|(_, pair)| pair.clone()),
        };
        let pair = match known {
            Some(pair) => pair,
            None => {
                let pair = self.analyse_pair(a, b, control)?;
                locked(shard).entry(key).or_insert_with(|| (pair.horizon(), Arc::new(pair))).1.clone()
            }
        };
        let flipped = !Arc::ptr_eq(&pair.curves[0], a);
        Ok(Some((pair, flipped)))
    }

    #[inline(never)]
    fn analyse_pair(&self, a: &Arc<Topology<K>>, b: &Arc<Topology<K>>, control: &Control) -> Result<Pair<K>> {
        same_shear(a.shear, b.shear)?;
        // The order depends on the curves alone, so that points are written alike whoever asks first.
        let rank = |curve: &'_ Arc<Topology<K>>| (curve.form.degree(), curve.form.total_degree);
        let ordered = rank(a).cmp(&rank(b)).then_with(|| a.form.exact.key().cmp(&b.form.exact.key())).is_le();
        let curves = if ordered { [a.clone(), b.clone()] } else { [b.clone(), a.clone()] };
        if curves.iter().any(|curve| curve.form.exact.rational().is_none()) {
            return Pair::new(curves, control);
        }
        if let Some(strategy) = self.strategy {
            match strategy.pair(curves.clone(), control) {
                Err(Error::Position(_)) if self.is_committed() => {}
                pair => return pair,
            }
        }
        let resolver = self.tangency.clone().map(|model| Box::new(Resolver::Tangency(model)));
        Ok(Pair { resolver, ..Pair::new(curves, control)? })
    }

    /// The order of point `i` of curve `f` and point `j` of curve `g` over `x`.
    pub(crate) fn compare_at(
        &self,
        x: &Abscissa<K>,
        (f, i): (&Arc<Topology<K>>, usize),
        (g, j): (&Arc<Topology<K>>, usize),
        control: &Control,
    ) -> Result<Ordering> {
        if Arc::ptr_eq(f, g) {
            return Ok(i.cmp(&j));
        }
        match self.pair(f, g, control)? {
            (pair, false) => pair.compare_at(x, [i, j], control),
            (pair, true) => Ok(pair.compare_at(x, [j, i], control)?.reverse()),
        }
    }

    /// The order of two points, by x and then by y.
    #[inline]
    pub(crate) fn compare_points(&self, a: &Point<K>, b: &Point<K>, control: &Control) -> Result<Ordering> {
        if Arc::ptr_eq(&a.0, &b.0) {
            return Ok(Ordering::Equal);
        }
        same_shear(a.0.shear, b.0.shear)?;
        match a.x().compare(b.x(), control)? {
            Ordering::Equal => self.compare_y(a, b, control),
            order => Ok(order),
        }
    }

    /// The order of two points with the same x.
    pub(crate) fn compare_y(&self, a: &Point<K>, b: &Point<K>, control: &Control) -> Result<Ordering> {
        if let Some(order) = a.0.height.compare(b.0.height) {
            return Ok(order);
        }
        match (&a.0.y, &b.0.y) {
            (_, Ordinate::Rational(y)) => a.compare_y(y, control),
            (Ordinate::Rational(y), _) => Ok(b.compare_y(y, control)?.reverse()),
            (Ordinate::Root { curve: f, index: i, .. }, Ordinate::Root { curve: g, index: j, .. }) => self.compare_at(
                a.x(),
                (f.analysed(control)?, *i as usize),
                (g.analysed(control)?, *j as usize),
                control,
            ),
        }
    }

    pub(crate) fn statistics(&self) -> Statistics {
        let mut statistics = Statistics { shear: self.shear.into(), ..locked(&self.curve_events).clone() };
        for shard in &self.pairs {
            locked(shard).values().flat_map(|(_, pair)| pair.settled()).for_each(|settled| statistics.count(settled));
        }
        statistics
    }
}

/// Fails for objects from analyses in different coordinates.
#[inline]
pub(crate) fn same_shear(a: i32, b: i32) -> Result<()> {
    if a == b { Ok(()) } else { Err(Error::Position("they were analysed under different shears")) }
}
