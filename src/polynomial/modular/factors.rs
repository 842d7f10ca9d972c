//! Gcds and square-free factors from their images modulo primes and at points.
//!
//! Both split the inputs into parts whose powers multiply to them. Each monic image of a part is scaled by the leading
//! coefficient of an input that it divides, which makes it the image of one polynomial. The primitive parts of what is
//! reconstructed are then *proved* right, so unlucky primes and points can only cost time.

use smallvec::{SmallVec, smallvec};

use super::bounds::Size;
use super::euclid::{Part, Splitter};
use super::flat::{Axes, Flat};
use super::grid::Grid;
use super::lanes::{Engine, Fields, Lanes, dispatch};
use super::primes::Primes;
use super::remainders::{Image, Integers, reconstruct};
use super::{Meter, for_batches, scatter};
use crate::polynomial::{Nested, Poly};
use crate::{Control, Result};

type Powers<R> = Vec<(Poly<R>, u32)>;

/// For two inputs their gcd and the two cofactors, and for one its square-free factors, each with its power in the first
/// input. The inputs are primitive, with positive degree and leading coefficient. `None` if the primes do not suffice.
pub(in crate::polynomial) fn split<R: Nested>(inputs: &[&Poly<R>], control: &Control) -> Result<Option<Powers<R>>> {
    let mut job = Job::new(Flat::new(inputs));
    let needed = inputs.iter().map(|input| measure(*input).0).max().unwrap_or(0) as u64 / 8 + 3;
    // The parts' norms multiply to a little more than the input's, as a rule.
    let mut target = needed + needed / 32 + 24;
    loop {
        let Some(integers) = job.advance(target, control)? else { return Ok(None) };
        let mut integers = integers.iter();
        let mut parts = Vec::with_capacity(job.parts.len());
        for part in &job.parts {
            let terms = (0..=part.degree).map(|_| R::assemble(&job.sizes, &job.flat.strides, &mut integers));
            parts.push(Poly::new(terms.collect()).into_primitive(control)?);
        }
        let bits = job.bits();
        if inputs.iter().enumerate().all(|(side, input)| multiplies_to(input, side, &parts, &job.parts, bits)) {
            return Ok(Some(parts.into_iter().zip(job.parts.iter().map(|part| part.powers[0])).collect()));
        }
        target = bits + bits / 4;
    }
}

/// A bound on the logarithm of the 1-norm in eighths of a bit, and the degree in each variable.
fn measure<P: Nested>(f: &P) -> (i64, SmallVec<[usize; 3]>) {
    let (mut norm, mut degrees): (_, SmallVec<[usize; 3]>) = (Size::default(), smallvec![0; P::DEPTH]);
    f.visit(&mut degrees.clone(), &mut |powers, value| {
        norm = norm.plus(Size::of(value));
        degrees.iter_mut().zip(powers).for_each(|(degree, &power)| *degree = power.max(*degree));
    });
    (norm.eighths(), degrees)
}

/// Whether the product of the parts' powers is provably the input.
///
/// At each point and prime, the parts are multiples of monic polynomials whose product is the input made monic. If the
/// leading coefficients multiply to the input's, then, the product agrees with the input there. If its degrees fit the
/// grid, it does so modulo the primes; and if both norms are below half the primes' product, over the integers.
fn multiplies_to<R: Nested>(input: &Poly<R>, side: usize, parts: &[Poly<R>], pattern: &[Part], bits: u64) -> bool {
    let factors = || parts.iter().zip(pattern).map(|(part, of)| (part, of.powers[side])).filter(|factor| factor.1 > 0);
    let (mut norm, mut degrees): (_, SmallVec<[usize; 3]>) = (0, smallvec![0; R::DEPTH + 1]);
    for (part, power) in factors() {
        let (its_norm, its_degrees) = measure(part);
        norm += its_norm * i64::from(power);
        degrees.iter_mut().zip(its_degrees).for_each(|(sum, degree)| *sum += degree * power as usize);
    }
    let (input_norm, input_degrees) = measure(input);
    if norm.max(input_norm) + 8 >= 8 * bits as i64 || degrees != input_degrees {
        return false;
    }
    let leading = factors().map(|(part, power)| part.coefficient(part.degree()).power(power));
    leading.reduce(|a, b| a.times(&b)).as_ref() == input.leading()
}

pub(super) struct Job {
    flat: Flat,
    /// One more than the inputs' degrees in the inner variables. A part times its cofactor's leading coefficient fits.
    sizes: Axes,
    primes: Primes,
    /// The pattern with the smallest gcd so far, and the images that have it.
    parts: Vec<Part>,
    images: Vec<Image>,
}

impl Job {
    pub fn new(flat: Flat) -> Self {
        let sizes =
            flat.degrees.iter().map(|rows| rows.iter().flatten().max().map_or(1, |degree| degree + 1)).collect();
        Self { flat, sizes, primes: Primes::default(), parts: Vec::new(), images: Vec::new() }
    }

    fn bits(&self) -> u64 {
        self.images.iter().map(Image::bits).sum()
    }

    /// Collects images for `target` bits, and gives the coefficients of the scaled parts.
    fn advance(&mut self, target: u64, control: &Control) -> Result<Option<Integers>> {
        let (engine, lengths) = (Engine::best(), self.flat.main_lengths());
        let cost = self.sizes.iter().product::<usize>().saturating_mul(lengths[0] * lengths[lengths.len() - 1]);
        while self.bits() < target {
            let (mut primes, missing) = (std::mem::take(&mut self.primes), target - self.bits());
            let image = |primes| self.image(engine, primes, control);
            let Some(more) = for_batches(&mut primes, missing, cost, control, image)? else { return Ok(None) };
            self.primes = primes;
            for (parts, image) in more.into_iter().flatten() {
                // Bad luck only raises the degree of the gcd, and where it does not, the pattern is the true one.
                if self.parts.is_empty() || Part::gcd_degree(&parts) < Part::gcd_degree(&self.parts) {
                    (self.parts, self.images) = (parts, vec![image]);
                } else if parts == self.parts {
                    self.images.push(image);
                }
            }
        }
        reconstruct(engine, &self.images, control).map(Some)
    }

    /// `None` if the points disagree on the pattern, or a leading coefficient vanishes for all the primes.
    pub fn image(&self, engine: Engine, primes: Lanes, control: &Control) -> Result<Option<(Vec<Part>, Image)>> {
        // Each prime has a grid of its own, so that no unlucky point comes back.
        let start = |axis: usize| Lanes::from_fn(|lane| scatter((axis as u64) << 32 | u64::from(primes.0[lane])));
        let (starts, meter) = (&(0..self.sizes.len()).map(start).collect::<Vec<_>>(), &mut Meter::new(control));
        dispatch!(engine, |set| {
            let grid = Grid { fields: Fields::new(set, primes), starts, sizes: &self.sizes };
            let mut splitter = Splitter::new(grid.fields, self.flat.main_lengths());
            grid.evaluate(&self.flat, &mut splitter, meter)?;
            let Splitter { parts, values, valid, .. } = splitter;
            if valid == 0 {
                return Ok(None);
            }
            let shapes = vec![self.sizes.clone(); parts.iter().map(|part| part.degree + 1).sum()];
            Ok(Some((parts, Image { primes, valid, residues: grid.interpolate(&values, &shapes, meter)? })))
        })
    }
}
