//! `zeroset boolean`.

use std::path::PathBuf;

use clap::ValueEnum;
use zeroset::io::{Drawing, Operation};
use zeroset::path::{Area, Options};
use zeroset::real::Kernel;

use crate::failure::{Failure, Outcome};
use crate::input::Source;
use crate::kernel::Job;
use crate::output::{check_destination, deliver};
use crate::session::{Common, Session};

const EXAMPLES: &str = "Examples:
  zeroset boolean union a.svg b.svg > both.svg
  zeroset boolean union glyph.svg --curves -o clean.svg
  zeroset boolean difference plate.svg holes.svg -o cut.svg --tolerance 0.001";

#[derive(Clone, Copy, ValueEnum)]
enum OperationName {
    Union,
    Intersection,
    Difference,
    Xor,
}

/// Combine the filled areas of drawings, or remove the overlaps of one
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Boolean {
    /// What to compute; difference is the first without the others
    #[arg(value_enum)]
    operation: OperationName,
    /// SVG drawings; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Write to this file in place of standard output
    #[arg(short, long, alias = "svg", value_name = "FILE", default_value = "-", hide_default_value = true)]
    output: PathBuf,
    /// How far the written outline may be from the exact one [default: 1/100,000 of its size]
    #[arg(long, value_name = "DISTANCE", value_parser = distance, allow_negative_numbers = true)]
    tolerance: Option<f64>,
    /// Keep curves and arcs, cut where they were crossed, in place of polygons
    #[arg(long)]
    curves: bool,
    /// Make every coordinate a multiple of this
    #[arg(long, value_name = "STEP", value_parser = distance, allow_negative_numbers = true)]
    grid: Option<f64>,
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
        let Session { limits, control, .. } = session;
        check_destination(&self.output, &self.files)?;
        let mut drawings = Vec::<Drawing<K::Integer>>::new();
        for source in Source::gather(&self.files, &[], session)? {
            if !source.is_svg() {
                return Err(Failure::Input(source.message(1, 1, "this is not an SVG drawing", None)));
            }
            let drawing = match drawings.first() {
                Some(first) => Drawing::parse_over(first, &source.text, limits, control),
                None => Drawing::parse(&source.text, limits, control),
            };
            drawings.push(drawing.map_err(|error| source.blame(error))?);
            source.warn(drawings[drawings.len() - 1].omissions());
        }
        let operation = match self.operation {
            OperationName::Union => Operation::Union,
            OperationName::Intersection => Operation::Intersection,
            OperationName::Difference => Operation::Difference,
            OperationName::Xor => Operation::Xor,
        };
        let mut options = Options::default();
        (options.curves, options.tolerance, options.grid) = (self.curves, self.tolerance, self.grid);
        let outline =
            Area::combine(operation, drawings.iter().map(Drawing::area)).outline_with::<K>(&options, control)?;
        deliver(session, &[(&self.output, Drawing::svg_of(&outline, &Vec::from_iter(&drawings)))], "")
    }
}
