//! `zeroset boolean`.

use std::path::PathBuf;

use clap::ValueEnum;
use zeroset::io::{Drawing, Operation};
use zeroset::real::Kernel;

use crate::failure::{Failure, Outcome};
use crate::input::Source;
use crate::kernel::Job;
use crate::output::{check_destination, deliver};
use crate::session::{Common, Session};

const EXAMPLES: &str = "Examples:
  zeroset boolean union a.svg b.svg > both.svg
  zeroset boolean difference plate.svg holes.svg -o cut.svg --tolerance 0.001";

#[derive(Clone, Copy, ValueEnum)]
enum OperationName {
    Union,
    Intersection,
    Difference,
    Xor,
}

/// Combine the filled areas of two SVG drawings, and write the result as SVG
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Boolean {
    /// What to compute; difference is A without B
    #[arg(value_enum)]
    operation: OperationName,
    /// The first drawing, whose page the result takes
    #[arg(value_name = "A.svg")]
    first: PathBuf,
    /// The second drawing
    #[arg(value_name = "B.svg")]
    second: PathBuf,
    /// Write to this file in place of standard output
    #[arg(short, long, alias = "svg", value_name = "FILE", default_value = "-", hide_default_value = true)]
    output: PathBuf,
    /// How far the written outline may be from the exact one [default: 1/100,000 of its size]
    #[arg(long, value_name = "DISTANCE", value_parser = distance, allow_negative_numbers = true)]
    tolerance: Option<f64>,
    #[command(flatten)]
    common: Common,
}

fn distance(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|value: &f64| *value > 0.0 && value.is_finite()).ok_or("expected a number above 0")
}

impl Job for Boolean {
    fn common(&self) -> &Common {
        &self.common
    }

    fn run<K: Kernel>(&self, session: &Session) -> Outcome {
        let (Session { limits, control, .. }, files) = (session, [self.first.clone(), self.second.clone()]);
        check_destination(&self.output, &files)?;
        let sources = Source::gather(&files, &[], session)?;
        if let Some(other) = sources.iter().find(|source| !source.is_svg()) {
            return Err(Failure::Input(other.message(1, 1, "this is not an SVG drawing", None)));
        }
        let a = Drawing::parse(&sources[0].text, limits, control).map_err(|error| sources[0].blame(error))?;
        let b = Drawing::parse_over(&a, &sources[1].text, limits, control).map_err(|error| sources[1].blame(error))?;
        sources[0].warn(a.omissions());
        sources[1].warn(b.omissions());
        let operation = match self.operation {
            OperationName::Union => Operation::Union,
            OperationName::Intersection => Operation::Intersection,
            OperationName::Difference => Operation::Difference,
            OperationName::Xor => Operation::Xor,
        };
        deliver(session, &[(&self.output, a.boolean::<K>(operation, &b, self.tolerance, control)?)], "")
    }
}
