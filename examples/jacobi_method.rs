//! Jacobi curves: two contacts of order 4, at x = ±√2, found as transversal crossings of h₄.

use zeroset::analysis::{Method, jacobi_curve};
use zeroset::family::{Algebraic, Curve};
use zeroset::polynomial::Poly2;
use zeroset::{Control, Result};

fn main() -> Result<()> {
    let control = Control::new();
    let (f, g): (Poly2, Poly2) = ("y - x^2".parse()?, "y - x^2 - (x^2 - 2)^4".parse()?);
    for k in 1..=4 {
        println!("h{k} = {}", jacobi_curve(&f, &g, k, &control)?);
    }
    let arrangement = <Algebraic>::arrange(&[Curve::polynomial(f)?, Curve::polynomial(g)?], Method::Jacobi, &control)?;
    println!("{:?}\n{:?}", arrangement.summary(), arrangement.family().statistics());
    Ok(())
}
