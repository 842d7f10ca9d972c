//! The plane curves over which the fibres of a surface change.

use std::sync::Arc;

use super::equation::Equation;
use crate::analysis::cofactor;
use crate::number::Integer;
use crate::polynomial::{Poly, Poly2, Poly3};
use crate::real::Kernel;
use crate::{Control, Result};

/// A square-free curve of the projection, coprime with the others.
#[derive(Debug)]
pub(super) struct Contour<I> {
    pub curve: Poly2<I>,
    pub gradient: [Poly2<I>; 2],
    /// Whether it divides res(f, f_z), so that roots meet or leave over it.
    pub is_fold: bool,
    /// Whether the surface contains all that is over it.
    pub is_wall: bool,
}

impl<I: Integer> Contour<I> {
    fn new(curve: Poly2<I>, is_fold: bool, is_wall: bool) -> Self {
        Self { gradient: [curve.derivative_x(), curve.derivative()], curve, is_fold, is_wall }
    }
}

/// A surface, split into its walls and the rest, f.
#[derive(Debug)]
pub(super) struct Silhouette<K: Kernel> {
    pub equation: Arc<Equation<K>>,
    /// The square-free polynomial of the whole surface.
    pub whole: Poly3<K::Integer>,
    pub contours: Vec<Contour<K::Integer>>,
}

/// Pairwise coprime square-free polynomials with the zeros of a non-zero one.
fn factors<K: Kernel>(polynomial: &Poly2<K::Integer>, control: &Control) -> Result<Vec<Poly2<K::Integer>>> {
    let mut factors: Vec<_> = polynomial.square_free_factors(control)?.into_iter().map(|(factor, _)| factor).collect();
    let verticals = polynomial.content(control)?;
    if verticals.degree() > 0 {
        factors.push(Poly::constant(verticals.square_free_part(control)?));
    }
    Ok(factors)
}

impl<K: Kernel> Silhouette<K> {
    /// The polynomial is not zero.
    pub fn new(polynomial: &Poly3<K::Integer>, control: &Control) -> Result<Self> {
        let equation = Equation::<K>::new(polynomial.square_free_part(control)?);
        let walls = factors::<K>(&polynomial.content(control)?, control)?;
        let mut walls = walls.iter().fold(Poly2::from_i64s(&[1]), |product, factor| &product * factor);
        let whole = equation.exact.scaled(&walls);
        let resultant = match equation.exact.degree() {
            0 => Poly2::from_i64s(&[1]),
            _ => equation.exact.resultant(&equation.exact.derivative(), control)?,
        };
        let mut contours = Vec::new();
        // Factors of different multiplicity are analysed apart, which costs far less than their product would.
        for fold in factors::<K>(&resultant, control)? {
            let both = fold.gcd(&walls, control)?;
            walls = cofactor(&walls, &both, control)?;
            contours.push(Contour::new(cofactor(&fold, &both, control)?, true, false));
            contours.push(Contour::new(both, true, true));
        }
        contours.push(Contour::new(walls, false, true));
        contours.retain(|contour| contour.curve.total_degree() > 0);
        Ok(Self { equation, whole, contours })
    }

    /// The contours among some curves of the arrangement, where they come first.
    pub fn among(&self, curves: Vec<usize>) -> Vec<&Contour<K::Integer>> {
        curves.into_iter().filter_map(|curve| self.contours.get(curve)).collect()
    }
}
