//! The rational analysis: the scheme of a nodal cubic and a circle, and their arrangement.

use zeroset::analysis::{Method, Scheme};
use zeroset::family::{Algebraic, Curve};
use zeroset::polynomial::Poly2;
use zeroset::{Control, Result};

fn main() -> Result<()> {
    let control = Control::new();
    let [f, g]: [Poly2; 2] = ["y^2 - x^2 (x + 1)".parse()?, "(x - 1)^2 + (y - 1)^2 - 3".parse()?];
    println!("{}", <Scheme>::new(&[f.clone(), g.clone()], &control)?);
    let arrangement =
        <Algebraic>::arrange(&[Curve::polynomial(f)?, Curve::polynomial(g)?], Method::Rational, &control)?;
    println!("{:?}\n{:?}", arrangement.summary(), arrangement.family().statistics());
    Ok(())
}
