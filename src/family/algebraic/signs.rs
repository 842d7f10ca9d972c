//! Signs of polynomials on cells, and regions that are given by signs.

use super::Algebraic;
use crate::arrangement::{Arrangement, Cell, Region};
use crate::family::Curve;
use crate::number::Sign;
use crate::polynomial::Poly2;
use crate::real::Kernel;
use crate::{Control, Result};

impl<K: Kernel> Arrangement<Algebraic<K>> {
    /// The sign of each polynomial at the [sample](Self::sample) of a cell. One whose whole zero set is among the curves
    /// has that sign on all of the cell.
    ///
    /// ```
    /// use zeroset::{Control, number::Sign};
    ///
    /// let arrangement = zeroset::arrange(["y - x^2", "y - 2"])?;
    /// let lens = arrangement.faces().find(|face| !face.is_unbounded()).unwrap();
    /// let signs = arrangement.signs(lens.id(), &["y - x^2".parse()?, "y - 2".parse()?], &Control::new())?;
    /// assert_eq!(signs, [Sign::Positive, Sign::Negative]);
    /// # Ok::<(), zeroset::Error>(())
    /// ```
    pub fn signs(
        &self,
        cell: impl Into<Cell>,
        polynomials: &[Poly2<K::Integer>],
        control: &Control,
    ) -> Result<Vec<Sign>> {
        let sample = self.sample(cell, control)?;
        polynomials.iter().map(|polynomial| sample.sign_of(polynomial, control)).collect()
    }
}

impl<K: Kernel> Region<Algebraic<K>> {
    /// The closure of the set on which all the polynomials are positive. Fails if one is zero.
    ///
    /// ```
    /// use zeroset::{Control, arrangement::Region, family::Algebraic};
    ///
    /// let (family, control): (Algebraic, _) = Default::default();
    /// let half_disc = Region::from_inequalities(family, &["1 - x^2 - y^2".parse()?, "y".parse()?], &control)?;
    /// assert!(half_disc.is_bounded() && !half_disc.is_empty());
    /// # Ok::<(), zeroset::Error>(())
    /// ```
    pub fn from_inequalities(family: Algebraic<K>, positive: &[Poly2<K::Integer>], control: &Control) -> Result<Self> {
        let curve = |(index, polynomial): (usize, &Poly2<K::Integer>)| {
            Curve::polynomial(polynomial.clone()).map_err(|error| error.in_curve(index))
        };
        let arrangement =
            Arrangement::new(family, &positive.iter().enumerate().map(curve).collect::<Result<Vec<_>>>()?, control)?;
        let is_inside = |signs: Vec<Sign>| signs.iter().all(|&sign| sign == Sign::Positive);
        Self::from_faces(&arrangement, |face| arrangement.signs(face.id(), positive, control).map(is_inside), control)
    }
}
