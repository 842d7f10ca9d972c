//! `zeroset roots`.

use std::mem::ManuallyDrop;

use zeroset::io::{OutputFormat, roots_report_with, roots_to_json_with_digits};
use zeroset::polynomial::Poly;
use zeroset::real::{AlgebraicReal, Extended, Kernel};

use crate::failure::Outcome;
use crate::input::OnePolynomial;
use crate::kernel::Job;
use crate::output::deliver;
use crate::session::{Common, Format, Session};

const EXAMPLES: &str = r#"Examples:
  zeroset roots -e "x^3 = 2x"
  zeroset roots -e "x^5 - x - 1" --digits 50
  zeroset roots polynomial.txt --json --exact"#;

/// The real roots of a polynomial in one variable
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Roots {
    #[command(flatten)]
    input: OnePolynomial,
    #[command(flatten)]
    format: Format,
    /// Give every exact value by its minimal polynomial, however high its degree
    #[arg(long, requires = "exact")]
    minimal: bool,
    #[command(flatten)]
    common: Common,
}

impl Job for Roots {
    fn common(&self) -> &Common {
        &self.common
    }

    fn run<K: Kernel>(&self, session: &Session) -> Outcome {
        let (control, detail) = (&session.control, self.format.detail());
        // The process is about to end, which frees memory faster than dropping does.
        let polynomial = ManuallyDrop::new(self.input.read::<Extended<Poly<K::Integer>>>(session)?);
        let mut roots = ManuallyDrop::new(polynomial.value.roots::<K>(control)?);
        for root in roots.iter_mut().filter(|_| self.minimal) {
            root.value = root.value.minimal(control)?;
        }
        let text = if self.format.json {
            roots_to_json_with_digits(&roots, detail, self.format.digits, control)?
        } else {
            let mut format = OutputFormat::default();
            (format.detail, format.digits) = (detail, self.format.digits);
            format.variables.clone_from(&polynomial.variables);
            roots_report_with(&roots, &format, control)?
        };
        deliver(session, &[], &text)
    }
}
