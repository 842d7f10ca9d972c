//! `zeroset solve`.

use std::mem::ManuallyDrop;
use std::path::PathBuf;

use zeroset::io::{set_report, set_to_json, set_to_svg};
use zeroset::real::Kernel;
use zeroset::set::Set;

use crate::arrange::PictureFlags;
use crate::failure::{Failure, Outcome};
use crate::input::{Source, Texts, Variables};
use crate::kernel::Job;
use crate::mesh::MeshFlags;
use crate::output::deliver_bytes;
use crate::session::{Common, Format, Session};

const EXAMPLES: &str = r#"Polynomials are compared by =, !=, <, <=, > and >=, and joined by not, and, or and brackets.
Lines, files and -e are joined by and.

Examples:
  zeroset solve -e "x^3 - 2x > 0"
  zeroset solve -e "y^2 <= x^2 (x - 1)" --svg region.svg
  zeroset solve -e "x^2 + y + z = 1" -e "x + y^2 + z = 1" -e "x + y + z^2 = 1" --digits 30
  zeroset solve -e "x^2 + y^2 + z^2 <= 9 and x^2 + y^2 >= 1" --mesh bead.stl"#;

/// Where a formula holds, on the line, in the plane or in space: its solutions, components and topology
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Solve {
    /// Files that hold formulas; - is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// A formula; may be given many times
    #[arg(short = 'e', long = "expression", value_name = "FORMULA", allow_hyphen_values = true)]
    formulas: Vec<String>,
    #[command(flatten)]
    variables: Variables,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    mesh: MeshFlags,
    #[command(flatten)]
    picture: PictureFlags,
    #[command(flatten)]
    common: Common,
}

impl Solve {
    /// Refuses, before any work, a picture or a mesh that a set in this many variables does not have.
    fn check_outputs(&self, variables: usize) -> Outcome {
        let place = ["on the line", "in the plane", "in space"][variables - 1];
        let refuse =
            |what: &str, hint: &str| Err(Failure::usage(format!("{what}, but this one is {place}\n  hint: {hint}")));
        match (&self.picture.svg, &self.mesh.mesh, variables) {
            (Some(_), _, 1) => refuse("--svg draws a set in the plane", "add --variables x,y"),
            (Some(_), _, 3) => refuse("--svg draws a set in the plane", "use --mesh"),
            (_, Some(_), 1 | 2) => refuse("--mesh writes a set in space", "add --variables x,y,z"),
            _ => Ok(()),
        }
    }
}

impl Job for Solve {
    fn common(&self) -> &Common {
        &self.common
    }

    fn run<K: Kernel>(&self, session: &Session) -> Outcome {
        let (control, inputs) = (&session.control, &self.files);
        let (mut picture, options) = (self.picture.picture(inputs)?, self.mesh.options(inputs)?);
        let sources = Source::gather(inputs, &self.formulas, session)?;
        let parsed = Texts::new(&sources).read(&self.variables, session, |reader, text| reader.formula(text))?;
        let (formula, format) = (parsed.value, self.format.output(&parsed.variables));
        picture.variables = parsed.variables;
        self.check_outputs(formula.variables())?;
        // The process is about to end, which frees memory faster than dropping does.
        let set = ManuallyDrop::new(Set::<K>::new(&formula, control)?);
        let write = if self.format.json { set_to_json } else { set_report };
        let (text, mut files) = (write(&set, &format, control)?, Vec::new());
        if let Some(path) = &self.picture.svg {
            files.push((path.as_path(), set_to_svg(&set, &picture, control)?.into_bytes()));
        }
        if let Some(path) = &self.mesh.mesh {
            files.push((path.as_path(), self.mesh.encode(path, &set.mesh(&options, control)?)));
        }
        deliver_bytes(session, &files, &text)
    }
}
