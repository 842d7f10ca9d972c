//! `zeroset arrange`.

use std::mem::ManuallyDrop;
use std::path::PathBuf;

use clap::ValueEnum;
use zeroset::Error;
use zeroset::analysis::Method;
use zeroset::io::{Arranged, Drawing, Export, GeoJson, NamedCurve, Picture};
use zeroset::number::{Integer, Point2, Rect};
use zeroset::real::Kernel;

use crate::failure::{Failure, Outcome, tell};
use crate::input::{Source, Texts, Variables};
use crate::kernel::Job;
use crate::output::{check_destination, check_distinct, deliver};
use crate::session::{Common, Format, Session};

const EXAMPLES: &str = r#"Input, one curve a line:
  x^2 + y^2 = 1               a polynomial or an equation
  ring: x² + y² = 4           with a name; # starts a comment
  a = sqrt(2)                 a constant for the lines below
  (t^2 - a, t^3 - t)          a parametric curve
  segment 0 0 1 1/2           also ray and line, by two points
  circle 0 0 2.5              centre and radius
  arc 1 0 0 1 -1 0            from, through, to
  bezier 0 0 1 2 3 2 4 0      control points, any degree

Examples:
  zeroset arrange -e "x^2 + y^2 = 1" -e "y = x^2 - 1"
  zeroset arrange curves.txt --svg curves.svg --axes --legend --faces
  zeroset arrange curves.txt --json --exact > result.json
  zeroset arrange drawing.svg"#;

#[derive(Clone, Copy, ValueEnum)]
enum MethodName {
    Auto,
    Jacobi,
    Rational,
}

/// How a picture looks.
#[derive(clap::Args)]
#[command(next_help_heading = "Picture")]
pub struct PictureFlags {
    /// Draw a picture; - prints it in place of the report
    #[arg(long, value_name = "FILE")]
    pub svg: Option<PathBuf>,
    /// The part of the plane to draw [default: one that suits the curves]
    #[arg(long, num_args = 4, value_names = ["XMIN", "XMAX", "YMIN", "YMAX"], allow_hyphen_values = true)]
    #[arg(requires = "svg", action = clap::ArgAction::Set)]
    view: Option<Vec<f64>>,
    /// Draw a grid with numbers
    #[arg(long, requires = "svg")]
    axes: bool,
    /// List the curves by colour
    #[arg(long, requires = "svg")]
    legend: bool,
    /// Shade the faces
    #[arg(long, requires = "svg")]
    faces: bool,
}

impl PictureFlags {
    /// The picture that is asked for, once its view and its file have been checked.
    pub fn picture(&self, inputs: &[PathBuf]) -> Outcome<Picture> {
        let mut picture = Picture::default();
        (picture.axes, picture.legend, picture.faces) = (self.axes, self.legend, self.faces);
        if let Some(&[left, right, bottom, top]) = self.view.as_deref() {
            picture.view = Some(Rect { min: Point2 { x: left, y: bottom }, max: Point2 { x: right, y: top } });
        }
        picture.check()?;
        self.svg.iter().try_for_each(|path| check_destination(path, inputs))?;
        Ok(picture)
    }
}

/// The arrangement of plane curves: their vertices, edges and faces
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arrange {
    /// Files with one curve a line, SVG drawings or GeoJSON; - is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// A curve; may be given many times
    #[arg(short = 'e', long = "expression", value_name = "CURVE", allow_hyphen_values = true)]
    formulas: Vec<String>,
    #[command(flatten)]
    variables: Variables,
    #[command(flatten)]
    format: Format,

    /// Tell which analysis settled how many events, and how often the filter sufficed
    #[arg(long)]
    stats: bool,
    /// Write the faces, edges and vertices as GeoJSON; - prints it in place of the report
    #[arg(long, value_name = "FILE")]
    geojson: Option<PathBuf>,
    #[command(flatten)]
    picture: PictureFlags,
    #[command(flatten)]
    common: Common,
    /// The analysis of the curves
    #[arg(long, value_enum, default_value_t = MethodName::Auto)]
    method: MethodName,
}

/// Where a curve stands.
struct Origin<'a> {
    source: &'a Source,
    line: usize,
    column: usize,
    name: Option<String>,
}

/// The curves in the order of their sources.
struct Input<'a, I> {
    curves: Vec<NamedCurve<I>>,
    origins: Vec<Origin<'a>>,
    variables: Vec<String>,
}

fn is_drawn(source: &Source) -> bool {
    source.is_svg() || source.is_geojson()
}

/// The curves of an SVG or of GeoJSON.
fn drawn<I: Integer>(source: &Source, Session { limits, control, .. }: &Session) -> Outcome<Vec<NamedCurve<I>>> {
    if !source.is_svg() {
        return Ok(GeoJson::parse(&source.text, limits, control).map_err(|error| source.blame(error))?.curves());
    }
    let drawing = Drawing::parse(&source.text, limits, control).map_err(|error| source.blame(error))?;
    source.warn(drawing.curve_omissions());
    Ok(drawing.curves())
}

fn read<'a, I: Integer>(sources: &'a [Source], variables: &Variables, session: &Session) -> Outcome<Input<'a, I>> {
    let texts = Texts::new(sources.iter().filter(|source| !is_drawn(source)));
    let parsed = texts.read(variables, session, |reader, text| reader.curves(text))?;
    let mut input = Input { curves: parsed.value, origins: Vec::new(), variables: parsed.variables };
    for source in sources {
        let start = input.origins.len();
        let origin =
            |curve: &NamedCurve<I>, line| Origin { source, line, column: curve.column, name: curve.name.clone() };
        if is_drawn(source) {
            let curves = drawn(source, session)?;
            input.origins.extend(curves.iter().map(|curve| origin(curve, curve.line)));
            input.curves.splice(start..start, curves);
        } else {
            let located = input.curves[start..].iter().map(|curve| (curve, texts.locate(curve.line)));
            let own = located.take_while(|(_, (found, _))| std::ptr::eq(*found, source));
            input.origins.extend(own.map(|(curve, (_, line))| origin(curve, line)));
        }
        // A source may well hold only constants for the others.
        if input.origins.len() == start && (is_drawn(source) || !source.text.contains('=') || input.curves.is_empty()) {
            tell(&format!("{}: warning: there is no curve", source.name));
        }
    }
    Ok(input)
}

fn blame(error: Error, origins: &[Origin<'_>]) -> Failure {
    let Error::Curve { index, source: cause, .. } = error else { return error.into() };
    let Origin { source, line, column, name } = &origins[index];
    let name = name.as_ref().map(|name| format!("{:.40}: ", name.replace(char::is_control, " "))).unwrap_or_default();
    Failure::Input(source.message(*line, *column, &format!("{name}{:.500}", cause.to_string()), None))
}

impl Arrange {
    fn write(&self, export: &Export<'_>, picture: &Picture, session: &Session) -> Outcome {
        let (control, detail) = (&session.control, self.format.detail());
        let text = if self.format.json { export.json(detail, control)? } else { export.report(detail, control)? };
        let mut files = Vec::new();
        if let Some(path) = &self.picture.svg {
            files.push((path.as_path(), export.svg(picture, control)?));
        }
        if let Some(path) = &self.geojson {
            files.push((path.as_path(), export.geojson(None, control)?));
        }
        deliver(session, &files, &text)
    }
}

impl Job for Arrange {
    fn common(&self) -> &Common {
        &self.common
    }

    fn run<K: Kernel>(&self, session: &Session) -> Outcome {
        let mut picture = self.picture.picture(&self.files)?;
        self.geojson.iter().try_for_each(|path| check_destination(path, &self.files))?;
        check_distinct(self.picture.svg.iter().chain(&self.geojson).map(PathBuf::as_path))?;
        let sources = Source::gather(&self.files, &self.formulas, session)?;
        picture.y_down = sources.iter().any(Source::is_svg);
        let Input { curves, origins, variables } = read(&sources, &self.variables, session)?;
        picture.variables = variables;
        let method = match self.method {
            MethodName::Auto => Method::Auto,
            MethodName::Jacobi => Method::Jacobi,
            MethodName::Rational => Method::Rational,
        };
        let arranged =
            Arranged::<K>::cheapest(curves, method, &session.control).map_err(|error| blame(error, &origins))?;
        // The process is about to end, which frees memory faster than dropping does.
        let arranged = ManuallyDrop::new(arranged);
        let export =
            if self.stats { arranged.export()?.statistics(arranged.statistics()) } else { arranged.export()? };
        let mut export = export.minimal(self.format.minimal).digits(self.format.digits).variables(&picture.variables);
        if self.picture.svg.is_some() {
            let view = export.view(&picture, &session.control)?;
            export = export.with_view(view);
        }
        self.write(&export, &picture, session)
    }
}
