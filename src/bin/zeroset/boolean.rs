//! `zeroset boolean`.

use std::path::PathBuf;

use clap::ValueEnum;
use zeroset::io::{Drawing, GeoJson, Operation, outline_to_geojson};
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
  zeroset boolean difference plate.svg holes.svg -o cut.svg --tolerance 0.001
  zeroset boolean intersection parcels.geojson flood.geojson --grid 1e-6 -o wet.geojson";

#[derive(Clone, Copy, ValueEnum)]
enum OperationName {
    Union,
    Intersection,
    Difference,
    Xor,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Svg,
    Geojson,
}

/// Combine the filled areas of drawings, or remove the overlaps of one
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Boolean {
    /// What to compute; difference is the first without the others
    #[arg(value_enum)]
    operation: OperationName,
    /// SVG drawings or GeoJSON; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Write to this file in place of standard output
    #[arg(short, long, alias = "svg", value_name = "FILE", default_value = "-", hide_default_value = true)]
    output: PathBuf,
    /// What to write [default: by the output's extension, or else as the first input is]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// How far the written outline may be from the exact one [default: 1/100,000 of its size]
    #[arg(long, value_name = "DISTANCE", value_parser = distance, allow_negative_numbers = true)]
    tolerance: Option<f64>,
    /// Keep curves and arcs, cut where they were crossed, in place of polygons
    #[arg(long)]
    curves: bool,
    /// Make every coordinate a multiple of this
    #[arg(long, value_name = "STEP", value_parser = distance, allow_negative_numbers = true)]
    grid: Option<f64>,
    /// Digits after the point: the grid of that power of ten
    #[arg(long, value_name = "N", conflicts_with = "grid", value_parser = clap::value_parser!(u8).range(0..=18))]
    digits: Option<u8>,
    #[command(flatten)]
    common: Common,
}

fn distance(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|value: &f64| *value > 0.0 && value.is_finite()).ok_or("expected a number above 0")
}

impl Boolean {
    fn format(&self, first: &Source) -> Outcome<Format> {
        let extension = self.output.extension().and_then(|extension| extension.to_str()).map(str::to_ascii_lowercase);
        let format = self.format.unwrap_or(match extension.as_deref() {
            Some("geojson") => Format::Geojson,
            Some("svg") => Format::Svg,
            _ if first.is_svg() => Format::Svg,
            _ => Format::Geojson,
        });
        if format == Format::Geojson && self.curves && first.is_svg() {
            return Err(Failure::usage("GeoJSON has no curves\n  hint: leave out --curves"));
        }
        Ok(format)
    }
}

impl Job for Boolean {
    fn common(&self) -> &Common {
        &self.common
    }

    fn run<K: Kernel>(&self, session: &Session) -> Outcome {
        let Session { limits, control, .. } = session;
        check_destination(&self.output, &self.files)?;
        let sources = Source::gather(&self.files, &[], session)?;
        let (format, mut drawings, mut areas) =
            (self.format(&sources[0])?, Vec::<Drawing<K::Integer>>::new(), Vec::new());
        for source in sources {
            if source.is_geojson() {
                let features = GeoJson::parse(&source.text, limits, control).map_err(|error| source.blame(error))?;
                source.warn(features.omissions());
                areas.push(features.area());
                continue;
            } else if !source.is_svg() {
                return Err(Failure::Input(source.message(1, 1, "this is not an SVG drawing, nor GeoJSON", None)));
            }
            let drawing = match drawings.first() {
                Some(first) => Drawing::parse_over(first, &source.text, limits, control),
                None => Drawing::parse(&source.text, limits, control),
            };
            let drawing = drawing.map_err(|error| source.blame(error))?;
            source.warn(drawing.omissions());
            areas.push(drawing.area());
            drawings.push(drawing);
        }
        let operation = match self.operation {
            OperationName::Union => Operation::Union,
            OperationName::Intersection => Operation::Intersection,
            OperationName::Difference => Operation::Difference,
            OperationName::Xor => Operation::Xor,
        };
        let mut options = Options::default();
        options.curves = self.curves && (format == Format::Svg || drawings.is_empty());
        options.tolerance = self.tolerance;
        options.grid = self.grid.or(self.digits.map(|digits| 1.0 / 10_u64.pow(digits.into()) as f64));
        let outline = Area::combine(operation, areas).outline_with::<K>(&options, control)?;
        let text = match format {
            Format::Svg => Drawing::svg_of(&outline, &Vec::from_iter(&drawings)),
            Format::Geojson => outline_to_geojson(&outline),
        };
        deliver(session, &[(&self.output, text)], "")
    }
}
