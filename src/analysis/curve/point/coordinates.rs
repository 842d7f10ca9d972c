//! The coordinates of a point, as the nearest floats and as algebraic reals.

use super::{Ordinate, Point};
use crate::number::{Filter, Interval, Nearest, Point2, Rational, nearest_f64};
use crate::polynomial::{Poly, Poly2};
use crate::real::{AlgebraicReal, FieldPoly, FieldPoly2, Kernel, Root, identify, quiet_roots};
use crate::{Control, Result};

impl<K: Kernel> Point<K> {
    /// The nearest floats to the coordinates; infinite beyond their range.
    #[inline(never)]
    pub fn approximate(&self, control: &Control) -> Result<Point2> {
        let exact_x = || {
            nearest_f64(
                |precision| self.enclose_along(self.0.shear.into(), precision, control),
                |at| Ok(self.sign_of(&Poly2::constant(Poly::with_root(&at.clone().into())), control)?.into()),
            )
        };
        let exact_y = || {
            nearest_f64(
                |precision| self.enclose_y(precision, control),
                |at| self.compare_y(&at.clone().into(), control),
            )
        };
        let [x, y] = self.filtered_floats(control)?;
        Ok(Point2 { x: x.map_or_else(exact_x, Ok)?, y: y.map_or_else(exact_y, Ok)? })
    }

    /// The nearest floats, as far as the filter finds them.
    fn filtered_floats(&self, control: &Control) -> Result<[Option<f64>; 2]> {
        if !K::Filter::ACTIVE || self.0.shear != 0 {
            return Ok([None; 2]);
        }
        let mut nearest = Nearest::new([self.x().bounds, self.0.height]);
        if let Some(forms) = self.solved() {
            nearest.on_both(forms);
        }
        if let (Ordinate::Root { curve, .. }, None) = (&self.0.y, nearest.floats[1])
            && self.0.height.sign().is_some()
        {
            // At a node the curve is no graph, but its derivative by y is.
            let x = self.x().enclose(80, control)?;
            self.solved().unwrap_or([&curve.form; 2]).into_iter().for_each(|form| nearest.over(form, &x));
        }
        Ok(nearest.floats)
    }

    /// Two coprime polynomials that vanish here, in the coordinates of the analysis.
    fn equations(&self, control: &Control) -> Result<[FieldPoly2<K::Integer>; 2]> {
        if let Some(projection) =
            self.x().projection().filter(|projection| self.0.solves_projection && !projection.is_shared())
        {
            return Ok(projection.forms.each_ref().map(|form| form.exact.clone()));
        }
        let vertical = Poly2::constant(self.x().real(control)?.polynomial().clone()).into();
        let horizontal = |y: &Rational<K::Integer>| Ok(Poly2::constant(Poly::with_root(y)).transposed().into());
        Ok([vertical, self.with_y(control, horizontal, |curve, _, _| Ok(curve.form.exact.clone()))?])
    }

    /// [`equations`](Self::equations) in the input's coordinates.
    fn input_equations(&self, control: &Control) -> Result<[FieldPoly2<K::Integer>; 2]> {
        Ok(self.equations(control)?.map(|equation| equation.sheared(-i64::from(self.0.shear))))
    }

    /// The exact y.
    pub(crate) fn y(&self, control: &Control) -> Result<K::Real> {
        if let Some([_, y]) = self.to_rational(control)? {
            return Ok(K::Real::from_rational(&y));
        }
        self.with_y(
            control,
            |y| Ok(K::Real::from_rational(y)),
            |_, _, _| {
                // A shear keeps y, so the pair's own coordinates serve.
                if let Some(projection) = self.x().projection().filter(|it| self.0.solves_projection && !it.is_shared())
                {
                    return root_among::<K>(
                        projection.ordinates(control)?,
                        |bits| self.enclose_y(bits, control),
                        control,
                    );
                }
                let [f, g] = self.input_equations(control)?.map(|equation| equation.transposed());
                projected::<K>(&f, &g, |bits| self.enclose_y(bits, control), control)
            },
        )
    }

    /// The exact x and y.
    #[inline(never)]
    pub fn coordinates(&self, control: &Control) -> Result<[K::Real; 2]> {
        let x = match i64::from(self.0.shear) {
            0 => self.x().real(control)?.into_owned(),
            shear => {
                let [f, g] = self.input_equations(control)?;
                projected::<K>(&f, &g, |bits| self.enclose_along(shear, bits, control), control)?
            }
        };
        Ok([x, self.y(control)?])
    }
}

/// The root of a non-zero polynomial that `enclose` closes in on.
pub(crate) fn root_within<K: Kernel>(
    polynomial: &Poly<K::Integer>,
    enclose: impl Fn(i64) -> Result<Interval<K::Integer>>,
    control: &Control,
) -> Result<K::Real> {
    root_among::<K>(&quiet_roots::<K>(polynomial, control)?, enclose, control)
}

/// The same for the resultant of two coprime polynomials.
fn projected<K: Kernel>(
    f: &FieldPoly2<K::Integer>,
    g: &FieldPoly2<K::Integer>,
    enclose: impl Fn(i64) -> Result<Interval<K::Integer>>,
    control: &Control,
) -> Result<K::Real> {
    let powers = f.resultant_powers(g, control)?;
    let roots = FieldPoly::roots_of_product::<K>(powers.iter().map(|(base, _)| (base, 1)), control)?;
    root_among::<K>(&roots, enclose, control)
}

fn root_among<K: Kernel>(
    roots: &[Root<K::Real>],
    enclose: impl Fn(i64) -> Result<Interval<K::Integer>>,
    control: &Control,
) -> Result<K::Real> {
    let index = identify(0..roots.len(), |index, bits| roots[index].value.enclose(bits, control), enclose, control)?;
    Ok(roots[index].value.clone())
}
