//! Factoring over a number field, from the factors of a norm (Trager, 1976).

use std::sync::Arc;

use super::extended::{Extended, FieldPoly2, Number};
use super::gcd::Common;
use super::generator::Field;
use crate::number::{Integer, Ring};
use crate::polynomial::Poly;
use crate::{Control, Result};

/// Irreducible factors, each with its multiplicity.
type Powers<P> = Vec<(Extended<P>, u32)>;

/// The rings whose elements factor over a number field.
pub trait Factor: Common {
    /// The [normalised](Extended::normalised) factors of an element over the field that `generator` generates.
    fn factors_in(
        element: &Extended<Self>,
        generator: &Number<Self::Integer>,
        control: &Control,
    ) -> Result<Powers<Self>>;
}

impl<I: Integer> Factor for I {
    fn factors_in(_: &Number<I>, _: &Number<I>, _: &Control) -> Result<Powers<I>> {
        Ok(Vec::new())
    }
}

impl<R: Factor> Factor for Poly<R> {
    fn factors_in(element: &Extended<Self>, generator: &Number<R::Integer>, control: &Control) -> Result<Powers<Self>> {
        let content = R::factors_in(&element.content(control)?, generator, control)?;
        let mut factors = Vec::from_iter(content.iter().map(|(factor, power)| (Extended::constant(factor), *power)));
        for (part, power) in element.square_free_factors(control)? {
            for factor in irreducibles(&part, generator, control)? {
                factors.push((factor.normalised(control)?, power));
            }
        }
        Ok(factors)
    }
}

/// The factors of a primitive square-free polynomial. Once a shift by a multiple of α has made its conjugates coprime,
/// which all but finitely many do, each factor of their product holds exactly one.
fn irreducibles<R: Factor>(
    part: &Extended<Poly<R>>,
    generator: &Number<R::Integer>,
    control: &Control,
) -> Result<Vec<Extended<Poly<R>>>> {
    let degree = generator.field.as_deref().map_or(1, Field::degree) * part.degree();
    let shift = |by: i64| Extended::variable() + Extended::from_number(&generator.times(&Number::from_i64(by)));
    for by in (0..).take_while(|_| part.degree() > 1) {
        let moved = part.composed(&shift(by));
        let norm = moved.norm(control)?.square_free_part(control)?;
        if norm.degree() < degree {
            continue;
        }
        let norms = norm.irreducibles(control)?;
        if norms.len() == 1 {
            break;
        }
        let factor = |norm: Poly<R>| Ok(moved.gcd(&norm.into(), control)?.composed(&shift(-by)));
        return norms.into_iter().map(factor).collect();
    }
    Ok(vec![part.clone()])
}

impl<R: Factor> Extended<Poly<R>> {
    /// The irreducible factors of each polynomial, with their multiplicities, over the least field that holds them all.
    /// Two factors are equal or coprime. Over the rationals they are those of [`Poly::factors`].
    #[inline(never)]
    pub(crate) fn factors_of_all(all: &[Self], control: &Control) -> Result<Vec<Powers<Poly<R>>>> {
        let mut all = all.to_vec();
        Self::unify(&mut all, control)?;
        let field: Option<&Arc<_>> = all.iter().find_map(|polynomial| polynomial.field.as_ref());
        let factors = |polynomial: &Self| {
            let Some(rational) = polynomial.rational() else {
                return Poly::factors_in(polynomial, &Number::generator(field.expect("this one has a field")), control);
            };
            let mut factors = Vec::new();
            for (factor, power) in rational.factors(control)? {
                match field.map(Number::generator) {
                    None => factors.push((factor.into(), power)),
                    Some(generator) => {
                        let finer = Poly::factors_in(&factor.into(), &generator, control)?;
                        factors.extend(finer.into_iter().map(|(factor, _)| (factor, power)));
                    }
                }
            }
            Ok(factors)
        };
        all.iter().map(factors).collect()
    }
}

impl<I: Integer> FieldPoly2<I> {
    /// See [`Poly2::components`](crate::polynomial::Poly2::components).
    pub(crate) fn components(self, control: &Control) -> Result<Vec<Self>> {
        let Some(field) = &self.field else {
            return Ok(self.into_top_part().components(control)?.into_iter().map(Self::from).collect());
        };
        // Factoring takes a norm, which for a large field costs more than it can save.
        if self.total_degree() < 3 || field.degree() > 4 {
            return Ok(vec![self]);
        }
        irreducibles(&self, &Number::generator(field), control)
    }
}
