//! `zeroset surface`.

use std::mem::ManuallyDrop;
use std::path::PathBuf;

use zeroset::io::{Export, mesh_to_obj, surface_report, surface_to_json};
use zeroset::number::Point3;
use zeroset::real::Kernel;
use zeroset::surface::MeshOptions;

use crate::arrange::PictureFlags;
use crate::failure::Outcome;
use crate::input::OnePolynomial;
use crate::kernel::Job;
use crate::output::{check_destination, check_distinct, deliver};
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
    /// Write a mesh as OBJ; - prints it in place of the report
    #[arg(long, value_name = "FILE", help_heading = "Mesh")]
    mesh: Option<PathBuf>,
    /// The part of space to mesh [default: all of a bounded surface, or the features of any other]
    #[arg(long = "box", num_args = 6, value_names = ["XMIN", "XMAX", "YMIN", "YMAX", "ZMIN", "ZMAX"])]
    #[arg(requires = "mesh", allow_hyphen_values = true, action = clap::ArgAction::Set, help_heading = "Mesh")]
    corners: Option<Vec<f64>>,
    /// The number of steps along each axis of the box
    #[arg(long, value_name = "N", requires = "mesh", help_heading = "Mesh")]
    #[arg(default_value_t = MeshOptions::default().resolution)]
    resolution: u32,
    #[command(flatten)]
    picture: PictureFlags,
    #[command(flatten)]
    common: Common,
}

impl Surface {
    /// The mesh that is asked for, once its box and its file have been checked.
    fn mesh_options(&self) -> Outcome<MeshOptions> {
        let mut options = MeshOptions::default();
        options.resolution = self.resolution;
        options.corners =
            self.corners.as_ref().map(|ends| [0, 1].map(|at| Point3 { x: ends[at], y: ends[2 + at], z: ends[4 + at] }));
        options.check()?;
        check_distinct(self.mesh.iter().chain(&self.picture.svg).map(PathBuf::as_path))?;
        self.mesh.iter().try_for_each(|path| check_destination(path, self.input.files()))?;
        Ok(options)
    }
}

impl Job for Surface {
    fn common(&self) -> &Common {
        &self.common
    }

    fn run<K: Kernel>(&self, session: &Session) -> Outcome {
        let (control, detail) = (&session.control, self.format.detail());

        let (picture, options) = (self.picture.picture(self.input.files())?, self.mesh_options()?);
        // The process is about to end, which frees memory faster than dropping does.
        let surface = ManuallyDrop::new(zeroset::surface::Surface::<K>::new(&self.input.read(session)?, control)?);
        let refined = self.refine.then(|| surface.refined(control)).transpose()?;
        let write = if self.format.json { surface_to_json } else { surface_report };
        let (text, mut files) = (write(refined.as_ref().unwrap_or(&surface), detail, control)?, Vec::new());
        if let Some(path) = &self.picture.svg {
            files.push((path.as_path(), Export::new(&surface.silhouette(control)?).svg(&picture, control)?));
        }
        if let Some(path) = &self.mesh {
            files.push((path.as_path(), mesh_to_obj(&surface.mesh(&options, control)?)));
        }
        deliver(session, &files, &text)
    }
}
