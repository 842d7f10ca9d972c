//! Subresultants by evaluation, interpolation and Chinese remaindering up to a proven bound.
//!
//! At each point the determinants are taken with the degrees of the inputs, whether or not the leading coefficients
//! vanish there, so no point is unlucky. A prime is dropped only if a pivot vanishes for it and not for its whole batch.

use std::ops::Range;

use super::bounds::Minor;
use super::flat::{Axes, Flat};
use super::grid::{Grid, Sampler};
use super::lanes::{Engine, Fields, Instructions, LANES, Lanes, dispatch, vectorised};
use super::primes::Primes;
use super::remainders::{Image, Integers, reconstruct};
use super::{Meter, for_batches, probe, scatter};
use crate::number::Integer;
use crate::polynomial::{Nested, Poly, Poly2};
use crate::{Control, Error, Result};

/// Each term takes 32 bytes for each batch of primes, and a result this large needs many batches.
const MOST_TERMS: usize = 1 << 28;

/// Which coefficients of which subresultants are asked for.
#[derive(Clone)]
pub(in crate::polynomial) struct Wanted {
    /// Not empty, and below both degrees.
    pub indices: Range<usize>,
    pub principal_only: bool,
}

impl Wanted {
    pub fn powers(&self, index: usize) -> Range<usize> {
        (if self.principal_only { index } else { 0 })..index + 1
    }

    /// Index and power of each coefficient, by descending index and ascending power.
    pub fn coefficients(&self) -> impl Iterator<Item = (usize, usize)> {
        self.indices.clone().rev().flat_map(|index| self.powers(index).map(move |power| (index, power)))
    }
}

/// The [wanted coefficients](Wanted::coefficients), or `None` where the integers are too long for word-size primes.
pub(in crate::polynomial) fn subresultants<R: Nested>(
    f: &Poly<R>,
    g: &Poly<R>,
    wanted: &Wanted,
    control: &Control,
) -> Result<Option<Vec<R>>> {
    let job = Job::new(Flat::new(&[f, g]), wanted);
    Ok(job.run(Engine::best(), control)?.map(|integers| {
        let integers = &mut integers.iter();
        job.shapes.iter().map(|shape| R::assemble(shape, &job.flat.strides, integers)).collect()
    }))
}

/// True only if the principal subresultant of an index below both degrees has no root in common with `factor`.
pub(in crate::polynomial) fn proves_principal_coprime<I: Integer>(
    [f, g]: [&Poly2<I>; 2],
    index: usize,
    factor: &Poly<I>,
    control: &Control,
) -> Result<bool> {
    let wanted = Wanted { indices: index..index + 1, principal_only: true };
    Job::new(Flat::new(&[f, g]), &wanted).proves_coprime(&mut probe::residues(factor), control)
}

pub(super) struct Job<'a> {
    flat: Flat,
    wanted: &'a Wanted,
    degrees: [usize; 2],
    /// For each wanted coefficient, bounds on its lengths in the inner variables.
    shapes: Vec<Axes>,
    /// The largest of them.
    sizes: Axes,
}

impl<'a> Job<'a> {
    pub fn new(flat: Flat, wanted: &'a Wanted) -> Self {
        let degrees = [0, 1].map(|side| flat.main_lengths()[side] - 1);
        let shape = |(index, power)| -> Axes {
            let minor = Minor::new(degrees, index, power);
            flat.degrees.iter().map(|rows| minor.degree(rows.split_at(degrees[0] + 1).into()) + 1).collect()
        };
        let shapes: Vec<Axes> = wanted.coefficients().map(shape).collect();
        let sizes = (0..flat.depth()).map(|axis| shapes.iter().fold(1, |size, shape| shape[axis].max(size))).collect();
        Self { flat, wanted, degrees, shapes, sizes }
    }

    fn run(&self, engine: Engine, control: &Control) -> Result<Option<Integers>> {
        let ([p, q], meter) = (self.degrees, &mut Meter::new(control));
        let (norms, mut bits) = (self.flat.norms.split_at(p + 1).into(), 0);
        for (index, power) in self.wanted.coefficients() {
            meter.spend(16 * (p + q))?;
            bits = bits.max(Minor::new(self.degrees, index, power).bits(norms) + 3);
        }
        // Remaindering is quadratic in the length of the integers, and loses to the few products of a low degree.
        if p.max(q) <= 3 && bits > 1 << 16 || self.sizes.iter().any(|&size| size >= 1 << 29) {
            return Ok(None);
        }
        let points = self.sizes.iter().fold(1usize, |points, &size| points.saturating_mul(size));
        if points.saturating_mul(self.shapes.len()) > MOST_TERMS {
            return Err(Error::Unsupported(
                format!("a resultant could have over {MOST_TERMS} terms, which is beyond memory").into(),
            ));
        }
        control.admit_memory(self.bytes(points, bits))?;
        let cost =
            points.saturating_mul(p * q + 8 * (p + q) + self.shapes.len() * self.sizes.iter().sum::<usize>() / 4);
        let (mut primes, mut images, mut have) = (Primes::default(), Vec::new(), 0);
        while have < bits {
            let image = |primes| self.image(engine, primes, control);
            let Some(more) = for_batches(&mut primes, bits - have, cost, control, image)? else { return Ok(None) };
            have += more.iter().map(Image::bits).sum::<u64>();
            images.extend(more);
        }
        reconstruct(engine, &images, control).map(Some)
    }

    /// About the most memory that [`run`](Self::run) holds: the images and the integers made of them, and the values
    /// on the grid for the batches under way.
    fn bytes(&self, points: usize, bits: u64) -> f64 {
        let terms: f64 = self.shapes.iter().map(|shape| shape.iter().product::<usize>() as f64).sum();
        let batches = bits.div_ceil(30 * LANES as u64 - 1) as f64;
        let per_point = self.shapes.len() * size_of::<Lanes>() + self.wanted.indices.len() * size_of::<Division>();
        let under_way = batches.min(rayon::current_num_threads() as f64);
        2.0 * terms * batches * size_of::<Lanes>() as f64 + under_way * points as f64 * per_point as f64
    }

    pub fn image(&self, engine: Engine, primes: Lanes, control: &Control) -> Result<Image> {
        let (starts, meter) = (&vec![Lanes::ZERO; self.sizes.len()], &mut Meter::new(control));
        dispatch!(engine, |set| {
            let grid = Grid { fields: Fields::new(set, primes), starts, sizes: &self.sizes };
            let (values, valid) = self.values(&grid, meter)?;
            Ok(Image { primes, valid, residues: grid.interpolate(&values, &self.shapes, meter)? })
        })
    }

    /// For one inner variable and one coefficient. There is one prime only, so the lanes share out the points.
    fn proves_coprime(&self, factor: &mut [u32], control: &Control) -> Result<bool> {
        let (engine, meter, size) = (Engine::best(), &mut Meter::new(control), self.sizes[0]);
        let share = size.div_ceil(LANES);
        let coefficients = dispatch!(engine, |set| {
            let fields = Fields::new(set, Lanes::splat(probe::PRIME));
            let starts = fields.element(Lanes::from_fn(|lane| scatter(0) + (lane * share) as u32));
            let (values, valid) = self.values(&Grid { fields, starts: &[starts], sizes: &[share] }, meter)?;
            if valid != u8::MAX || size >= 1 << 29 {
                return Ok(false);
            }
            let values: Vec<_> = (0..size).map(|at| Lanes::splat(values[at % share].0[at / share])).collect();
            let grid = Grid { fields, starts: &[Lanes::splat(starts.0[0])], sizes: &self.sizes };
            grid.interpolate(&values, &self.shapes, meter)?
        });
        let stride = self.flat.strides[0];
        let mut image = vec![0; (size - 1) * stride + 1];
        image.iter_mut().step_by(stride).zip(coefficients).for_each(|(term, lanes)| *term = lanes.0[0]);
        probe::coprime(engine, factor, &mut image, control)
    }

    /// The wanted coefficients at each point, and the lanes in which they are valid.
    fn values<S: Instructions>(&self, grid: &Grid<S>, meter: &mut Meter) -> Result<(Vec<Lanes>, u8)> {
        let (fields, room) = (grid.fields, grid.sizes.first().copied().unwrap_or(1).min(1 << 12));
        let (values, divisors) = (Vec::with_capacity(room), Vec::with_capacity(room));
        let mut euclid = Euclid { fields, job: self, values, divisors, product: fields.one };
        grid.evaluate(&self.flat, &mut euclid, meter)?;
        let Euclid { mut values, divisors, product, .. } = euclid;
        vectorised!(fields.set, {
            // One inversion serves all divisors: each factor already holds the product of the divisors before it.
            let (mut inverse, mut end) = (fields.invert(product), values.len());
            for division in divisors.iter().rev() {
                meter.spend(division.count)?;
                let factor = fields.mul(division.factor, inverse);
                for value in &mut values[end - division.count..end] {
                    *value = fields.mul(*value, factor);
                }
                (inverse, end) = (fields.mul(inverse, division.divisor), end - division.count);
            }
            Ok((values, fields.set.nonzero(product)))
        })
    }
}

/// The postponed scaling of the `count` values of one subresultant at one point.
struct Division {
    factor: Lanes,
    divisor: Lanes,
    count: usize,
}

/// Euclid's algorithm without divisions, as row operations on Sylvester's matrix.
struct Euclid<'a, S> {
    fields: Fields<S>,
    job: &'a Job<'a>,
    values: Vec<Lanes>,
    divisors: Vec<Division>,
    /// The product of the divisors.
    product: Lanes,
}

impl<S: Instructions> Sampler for Euclid<'_, S> {
    /// Let A and B have formal degrees a and b, both above j. Their subresultant j
    /// - changes by (−1)^((a − j)(b − j)) when they swap;
    /// - is multiplied by c^(b − j) when A is multiplied by c, and ignores multiples of B added to A;
    /// - is (−1)^(b − j)·lc(B) times that for a − 1, if A's top coefficient is zero;
    /// - is lc(A)^(b − j − 1)·A once a has come down to j.
    fn sample(&mut self, values: &mut [Lanes], meter: &mut Meter) -> Result<()> {
        let (fields, wanted) = (self.fields, self.job.wanted);
        vectorised!(fields.set, {
            let (mut a, mut b) = values.split_at_mut(self.job.degrees[0] + 1);
            // `divisor` takes in `scale`, the product of the factors c, each time that the lower degree falls.
            let (mut scale, mut divisor, mut factor) = (fields.one, fields.one, fields.one);
            // The sign is (−1)^(turns[0] + j·turns[1]).
            let mut turns = [0, 0];
            let mut index = a.len().min(b.len()) - 1;
            while index > wanted.indices.start {
                meter.spend(a.len() * b.len())?;
                let (a_drops, b_drops) = (fields.is_zero(a[a.len() - 1]), fields.is_zero(b[b.len() - 1]));
                // If both drop, the first column is zero, and so is `factor` from here on.
                let swap =
                    if a_drops && b_drops { a.len() > b.len() } else { b_drops || !a_drops && a.len() < b.len() };
                if swap {
                    turns = [turns[0] ^ (a.len() - 1) & (b.len() - 1), turns[1] ^ a.len() ^ b.len() ^ 1];
                    (a, b) = (b, a);
                }
                let steps = if a.len() < b.len() || a_drops && b_drops {
                    factor = fields.mul(factor, b[b.len() - 1]);
                    1
                } else {
                    let power = fields.pseudo_remainder(a, b);
                    (scale, factor) = (fields.mul(scale, power), fields.mul(factor, power));
                    a.len() - b.len() + 1
                };
                turns = [turns[0] ^ steps & (b.len() - 1), turns[1] ^ steps];
                (a, index, divisor) = (a.split_at_mut(index).0, index - 1, fields.mul(divisor, scale));
                if index < wanted.indices.end {
                    let mut factor = fields.mul(factor, self.product);
                    for _ in index + 2..b.len() {
                        factor = fields.mul(factor, a[index]);
                    }
                    if (turns[0] ^ index & turns[1]) & 1 == 1 {
                        factor = fields.neg(factor);
                    }
                    let terms = &a[wanted.powers(index)];
                    self.values.extend_from_slice(terms);
                    self.divisors.push(Division { factor, divisor, count: terms.len() });
                    self.product = fields.mul(self.product, divisor);
                }
            }
            Ok(())
        })
    }
}
