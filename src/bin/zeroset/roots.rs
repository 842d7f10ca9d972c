//! `zeroset roots`.

use std::mem::ManuallyDrop;

use zeroset::io::{roots_report_with, roots_to_json_with};
use zeroset::polynomial::Poly;
use zeroset::real::{Extended, Kernel};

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

    #[command(flatten)]
    common: Common,
}

impl Job for Roots {
    fn common(&self) -> &Common {
        &self.common
    }

    fn run<K: Kernel>(&self, session: &Session) -> Outcome {
        let control = &session.control;
        // The process is about to end, which frees memory faster than dropping does.
        let polynomial = ManuallyDrop::new(self.input.read::<Extended<Poly<K::Integer>>>(session)?);
        let roots = ManuallyDrop::new(polynomial.value.roots::<K>(control)?);
        let write = if self.format.json { roots_to_json_with } else { roots_report_with };
        let text = write(&roots, &self.format.output(&polynomial.variables), control)?;
        deliver(session, &[], &text)
    }
}
