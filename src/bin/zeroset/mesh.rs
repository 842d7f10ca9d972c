//! The flags that ask for a mesh.

use std::path::{Path, PathBuf};

use zeroset::io::{mesh_to_obj, mesh_to_ply, mesh_to_stl};
use zeroset::number::Point3;
use zeroset::surface::{Mesh, MeshOptions};

use crate::failure::{Failure, Outcome, tell};
use crate::output::check_destination;

#[derive(clap::Args)]
#[command(next_help_heading = "Mesh")]
pub struct MeshFlags {
    /// Write a mesh: STL or PLY if the name ends in .stl or .ply, and else OBJ; - prints it in place of the report
    #[arg(long, value_name = "FILE")]
    pub mesh: Option<PathBuf>,
    /// The part of space to mesh [default: all of what is bounded, or the features of what is not]
    #[arg(long = "box", num_args = 6, value_names = ["XMIN", "XMAX", "YMIN", "YMAX", "ZMIN", "ZMAX"])]
    #[arg(requires = "mesh", allow_hyphen_values = true, action = clap::ArgAction::Set)]
    corners: Option<Vec<f64>>,
    /// Keep only what lies in the ball of this radius around the origin
    #[arg(long, value_name = "RADIUS", requires = "mesh", allow_negative_numbers = true)]
    ball: Option<f64>,
    /// The number of steps along each axis of the box
    #[arg(long, value_name = "N", requires = "mesh", default_value_t = MeshOptions::default().resolution)]
    resolution: u32,
}

/// The endings of formats that are not written. A file with one of them would be misread if it held OBJ.
const OTHER_FORMATS: [&str; 11] = ["off", "glb", "gltf", "3mf", "vtk", "step", "stp", "dae", "fbx", "svg", "png"];

fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

impl MeshFlags {
    /// The mesh that is asked for, once its box and its file have been checked.
    pub fn options(&self, inputs: &[PathBuf]) -> Outcome<MeshOptions> {
        let mut options = MeshOptions::default();
        (options.resolution, options.ball) = (self.resolution, self.ball);
        options.corners =
            self.corners.as_ref().map(|ends| [0, 1].map(|at| Point3 { x: ends[at], y: ends[2 + at], z: ends[4 + at] }));
        options.check()?;
        if let Some(path) = &self.mesh {
            if OTHER_FORMATS.contains(&&*ending(path)) {
                let cause = format!("cannot write {}: meshes are not written in that format", path.display());
                return Err(Failure::usage(cause + "\n  hint: let the name end in .obj, .stl or .ply"));
            }
            check_destination(path, inputs)?;
        }
        Ok(options)
    }

    /// The content of the file, with a warning for what that does not show.
    pub fn encode(&self, path: &Path, mesh: &Mesh) -> Vec<u8> {
        let (name, is_stl) = (path.display(), ending(path) == "stl");
        if mesh.vertices.is_empty() {
            let cause = match (&self.corners, self.ball) {
                (None, None) => "there is no real point",
                (Some(_), None) => "nothing lies in the box",
                (None, Some(_)) => "nothing lies in the ball",
                (Some(_), Some(_)) => "nothing lies in both the box and the ball",
            };
            tell(&format!("{name}: warning: the mesh is empty, since {cause}"));
        } else if is_stl && !(mesh.segments.is_empty() && mesh.points.is_empty()) {
            tell(&format!("{name}: warning: STL leaves out the curves and isolated points (OBJ keeps them)"));
        }
        if mesh.is_tangled {
            let hint = "raise --resolution, or choose a smaller --box near the origin";
            tell(&format!(
                "{name}: warning: the mesh cuts itself where the surface is too fine for it\n  hint: {hint}"
            ));
        }
        match &*ending(path) {
            "stl" => mesh_to_stl(mesh),
            "ply" => mesh_to_ply(mesh).into_bytes(),
            _ => mesh_to_obj(mesh).into_bytes(),
        }
    }
}
