//! The laws of [`ToReal`].

use std::fmt::Debug;
use std::ops::{Add, Mul};

use super::require;
use crate::number::{BigInt, Ring};
use crate::real::{Number, ToReal};
use crate::{Control, Result};

/// Checks that a number type's [`ToReal`] keeps the type's own equality, sums and products, on all pairs of `samples`.
///
/// A conjugate, such as −√5 for √5, keeps those too. So each sample comes with a float that is within 1% of it.
pub fn number<T>(samples: &[(T, f64)], control: &Control) -> Result<()>
where
    T: ToReal + Clone + Debug + PartialEq + Add<Output = T> + Mul<Output = T>,
{
    let exact = |value: &T| Number::<BigInt>::from_exact(value, control);
    for (a, near) in samples {
        let own = exact(a)?;
        let found = own.ball(128).mid().to_f64();
        require(
            (found - near).abs() <= near.abs() / 100.0,
            "`to_real` gives the number",
            format_args!("{a:?} is {found}"),
        )?;
        for (b, _) in samples {
            let law = |holds: bool, name: &str| require(holds, name, format_args!("{a:?} and {b:?}"));
            let other = exact(b)?;
            let [own, other] = own.beside(&other, control)?;
            law((own == other) == (a == b), "`to_real` keeps equality")?;
            law(own.plus(&other) == exact(&(a.clone() + b.clone()))?, "`to_real` keeps sums")?;
            law(own.times(&other) == exact(&(a.clone() * b.clone()))?, "`to_real` keeps products")?;
        }
    }
    Ok(())
}
