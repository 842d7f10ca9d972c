//! `zeroset surface`.

use std::mem::ManuallyDrop;

use zeroset::io::{Export, surface_report_with, surface_to_json_with};
use zeroset::real::Kernel;

use crate::arrange::PictureFlags;
use crate::failure::Outcome;
use crate::input::OnePolynomial;
use crate::kernel::Job;
use crate::mesh::MeshFlags;
use crate::output::{check_distinct, deliver_bytes};
use crate::session::{Common, Format, Session};

const EXAMPLES: &str = r#"Examples:
  zeroset surface -e "x^2 + y^2 + z^2 = 1"
  zeroset surface -e "x^2 = y^2 z" --mesh umbrella.obj --box -2 2 -2 2 -2 2
  zeroset surface torus.txt --svg silhouette.svg --json"#;

/// The topology of a surface in x, y and z: its cells, components and Euler characteristic
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Surface {
    #[command(flatten)]
    input: OnePolynomial,
    #[command(flatten)]
    format: Format,
    /// Cut the cells until each is simply connected
    #[arg(long)]
    refine: bool,
    #[command(flatten)]
    mesh: MeshFlags,
    #[command(flatten)]
    picture: PictureFlags,
    #[command(flatten)]
    common: Common,
}

impl Job for Surface {
    fn common(&self) -> &Common {
        &self.common
    }

    fn run<K: Kernel>(&self, session: &Session) -> Outcome {
        let control = &session.control;
        let (mut picture, options) =
            (self.picture.picture(self.input.files())?, self.mesh.options(self.input.files())?);
        check_distinct(self.mesh.mesh.iter().chain(&self.picture.svg).map(|path| path.as_path()))?;
        let parsed = self.input.read(session)?;
        let format = self.format.output(&parsed.variables);
        picture.variables = parsed.variables;
        // The process is about to end, which frees memory faster than dropping does.
        let surface = ManuallyDrop::new(zeroset::surface::Surface::<K>::from_polynomial(&parsed.value, control)?);
        let refined = self.refine.then(|| surface.refined(control)).transpose()?;
        let write = if self.format.json { surface_to_json_with } else { surface_report_with };
        let (text, mut files) = (write(refined.as_ref().unwrap_or(&surface), &format, control)?, Vec::new());
        if let Some(path) = &self.picture.svg {
            files.push((
                path.as_path(),
                Export::new(&surface.silhouette(control)?).svg(&picture, control)?.into_bytes(),
            ));
        }
        if let Some(path) = &self.mesh.mesh {
            files.push((path.as_path(), self.mesh.encode(path, &surface.mesh(&options, control)?)));
        }
        deliver_bytes(session, &files, &text)
    }
}
