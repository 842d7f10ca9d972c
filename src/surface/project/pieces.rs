//! The factors of some polynomials: walls, which do not depend on z, and layers, which do.

use std::collections::BTreeMap;
use std::sync::Arc;

use rayon::prelude::*;

use crate::number::{Integer, Ring};
use crate::polynomial::Coefficient;
use crate::real::{Extended, FieldPoly2, FieldPoly3, Kernel};
use crate::surface::fibre::{Equation, Keyed};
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
    pub inputs: Vec<FieldPoly3<K::Integer>>,
    /// Coprime with one another.
    pub layers: Vec<Piece<Arc<Equation<K>>>>,
    /// Those of one input are coprime with one another.
    pub walls: Vec<Piece<FieldPoly2<K::Integer>>>,
}

/// Pairwise coprime square-free factors of a non-zero polynomial, with their multiplicities.
fn plane_factors<I: Integer>(polynomial: &FieldPoly2<I>, control: &Control) -> Result<Vec<(FieldPoly2<I>, u32)>> {
    let mut factors = polynomial.square_free_factors(control)?;
    let verticals = polynomial.content(control)?.square_free_factors(control)?;
    factors.extend(verticals.into_iter().map(|(factor, multiplicity)| (FieldPoly2::constant(&factor), multiplicity)));
    Ok(factors)
}

/// The same for a product of powers. They are irreducible if `is_thorough`, or if the powers may share any.
pub(super) fn coprime_factors<I: Integer>(
    mut powers: Vec<(FieldPoly2<I>, u32)>,
    is_thorough: bool,
    control: &Control,
) -> Result<Vec<(FieldPoly2<I>, u32)>> {
    powers.retain(|(base, power)| base.total_degree() > 0 && *power > 0);
    let (bases, powers): (Vec<_>, Vec<_>) = powers.into_iter().unzip();
    let factors = match &bases[..] {
        [base] if !is_thorough => vec![plane_factors(base, control)?],
        _ => FieldPoly2::factors_of_all(&bases, control)?,
    };
    let mut all: Vec<(FieldPoly2<I>, u32)> = Vec::new();
    for (factors, power) in factors.into_iter().zip(powers) {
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
fn gather<P: Coefficient + Ord>(factors: Vec<Vec<(Extended<P>, u32)>>) -> Vec<Piece<Extended<P>>> {
    let (mut pieces, mut known) = (Vec::new(), BTreeMap::new());
    for (input, factors) in factors.into_iter().enumerate() {
        for (polynomial, multiplicity) in factors {
            let index = *known.entry(Keyed(polynomial.clone())).or_insert(pieces.len());
            if index == pieces.len() {
                pieces.push(Piece { polynomial, divides: Vec::new() });
            }
            pieces[index].divides.push((input, multiplicity));
        }
    }
    pieces
}

impl<K: Kernel> Pieces<K> {
    pub fn new(inputs: Vec<FieldPoly3<K::Integer>>, control: &Control) -> Result<Self> {
        let mut unified = inputs.clone();
        FieldPoly3::unify(&mut unified, control)?;
        let split = |input: &FieldPoly3<K::Integer>| {
            control.check()?;
            if input.is_zero() {
                return Ok((FieldPoly3::from_i64(1), Vec::new()));
            }
            Ok((input.primitive_part(control)?, plane_factors(&input.content(control)?, control)?))
        };
        let (parts, walls): (Vec<_>, Vec<_>) = unified.par_iter().map(split).collect::<Result<_>>()?;
        let layers = FieldPoly3::factors_of_all(&parts, control)?;
        let layer = |Piece { polynomial, divides }| Piece { polynomial: Equation::new(polynomial), divides };
        Ok(Self { inputs, layers: gather(layers).into_iter().map(layer).collect(), walls: gather(walls) })
    }

    pub fn equation(&self, layer: usize) -> &Arc<Equation<K>> {
        &self.layers[layer].polynomial
    }
}
