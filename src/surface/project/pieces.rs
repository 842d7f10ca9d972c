//! The factors of some polynomials: walls, which do not depend on z, and layers, which do.

use std::collections::BTreeMap;
use std::sync::Arc;

use rayon::prelude::*;

use crate::number::Integer;
use crate::polynomial::{Poly, Poly2, Poly3};
use crate::real::Kernel;
use crate::surface::fibre::Equation;
use crate::{Control, Result};

/// A square-free factor.
#[derive(Debug)]
pub(crate) struct Piece<T> {
    pub polynomial: T,
    /// The inputs that have it, each with its multiplicity there.
    pub divides: Vec<(usize, u32)>,
}

/// Each input but zero is a number times powers of these pieces.
#[derive(Debug)]
pub(crate) struct Pieces<K: Kernel> {
    pub inputs: Vec<Poly3<K::Integer>>,
    /// Coprime with one another.
    pub layers: Vec<Piece<Arc<Equation<K>>>>,
    /// Those of one input are coprime with one another.
    pub walls: Vec<Piece<Poly2<K::Integer>>>,
}

/// Pairwise coprime square-free factors of a non-zero polynomial, with their multiplicities.
fn plane_factors<I: Integer>(polynomial: &Poly2<I>, control: &Control) -> Result<Vec<(Poly2<I>, u32)>> {
    let mut factors = polynomial.square_free_factors(control)?;
    let verticals = polynomial.content(control)?.square_free_factors(control)?;
    factors.extend(verticals.into_iter().map(|(factor, multiplicity)| (Poly::constant(factor), multiplicity)));
    Ok(factors)
}

/// The same for a product of powers. They are irreducible if `is_thorough`, or if the powers may share any.
pub(super) fn coprime_factors<I: Integer>(
    mut powers: Vec<(Poly2<I>, u32)>,
    is_thorough: bool,
    control: &Control,
) -> Result<Vec<(Poly2<I>, u32)>> {
    powers.retain(|(base, power)| base.total_degree() > 0 && *power > 0);
    let mut all: Vec<(Poly2<I>, u32)> = Vec::new();
    for (base, power) in &powers {
        let factors =
            if is_thorough || powers.len() > 1 { base.factors(control)? } else { plane_factors(base, control)? };
        for (factor, multiplicity) in factors {
            match all.iter_mut().find(|known| known.0 == factor) {
                Some(known) => known.1 += multiplicity * power,
                None => all.push((factor, multiplicity * power)),
            }
        }
    }
    Ok(all)
}

/// The distinct ones among the factors of each input, in the order in which they first occur.
fn gather<T: Ord + Clone>(factors: Vec<Vec<(T, u32)>>) -> Vec<Piece<T>> {
    let (mut pieces, mut known) = (Vec::new(), BTreeMap::new());
    for (input, factors) in factors.into_iter().enumerate() {
        for (polynomial, multiplicity) in factors {
            let index = *known.entry(polynomial.clone()).or_insert(pieces.len());
            if index == pieces.len() {
                pieces.push(Piece { polynomial, divides: Vec::new() });
            }
            pieces[index].divides.push((input, multiplicity));
        }
    }
    pieces
}

impl<K: Kernel> Pieces<K> {
    pub fn new(inputs: Vec<Poly3<K::Integer>>, control: &Control) -> Result<Self> {
        let split = |input: &Poly3<K::Integer>| {
            control.check()?;
            if input.leading().is_none() {
                return Ok((Vec::new(), Vec::new()));
            }
            let layers = input.primitive_part(control)?.factors(control)?;
            Ok((layers, plane_factors(&input.content(control)?, control)?))
        };
        let (layers, walls): (Vec<_>, Vec<_>) = inputs.par_iter().map(split).collect::<Result<_>>()?;
        let layer = |Piece { polynomial, divides }| Piece { polynomial: Equation::new(polynomial), divides };
        Ok(Self { inputs, layers: gather(layers).into_iter().map(layer).collect(), walls: gather(walls) })
    }

    pub fn equation(&self, layer: usize) -> &Arc<Equation<K>> {
        &self.layers[layer].polynomial
    }
}
