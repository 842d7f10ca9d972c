//! The flags that ask for a mesh.

use std::path::{Path, PathBuf};

use zeroset::io::{mesh_to_obj, mesh_to_stl};
use zeroset::number::Point3;
use zeroset::surface::{Mesh, MeshOptions};

use crate::failure::{Failure, Outcome, tell};
use crate::output::check_destination;

#[derive(clap::Args)]
#[command(next_help_heading = "Mesh")]
pub struct MeshFlags {
    /// Write a mesh: STL if the name ends in .stl, and else OBJ; - prints it in place of the report
    #[arg(long, value_name = "FILE")]
    pub mesh: Option<PathBuf>,
    /// The part of space to mesh [default: all of what is bounded, or the features of what is not]
    #[arg(long = "box", num_args = 6, value_names = ["XMIN", "XMAX", "YMIN", "YMAX", "ZMIN", "ZMAX"])]
    #[arg(requires = "mesh", allow_hyphen_values = true, action = clap::ArgAction::Set)]
    corners: Option<Vec<f64>>,
    /// The number of steps along each axis of the box
    #[arg(long, value_name = "N", requires = "mesh", default_value_t = MeshOptions::default().resolution)]
    resolution: u32,
}

/// The endings of formats that are not written. A file with one of them would be misread if it held OBJ.
const OTHER_FORMATS: [&str; 12] =
    ["ply", "off", "glb", "gltf", "3mf", "vtk", "step", "stp", "dae", "fbx", "svg", "png"];

fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

impl MeshFlags {
    /// The mesh that is asked for, once its box and its file have been checked.
    pub fn options(&self, inputs: &[PathBuf]) -> Outcome<MeshOptions> {
        let mut options = MeshOptions::default();
        options.resolution = self.resolution;
        options.corners =
            self.corners.as_ref().map(|ends| [0, 1].map(|at| Point3 { x: ends[at], y: ends[2 + at], z: ends[4 + at] }));
        options.check()?;
        if let Some(path) = &self.mesh {
            if OTHER_FORMATS.contains(&&*ending(path)) {
                let cause = format!("cannot write {}: meshes are not written in that format", path.display());
                return Err(Failure::usage(cause + "\n  hint: let the name end in .obj or .stl"));
            }
            check_destination(path, inputs)?;
        }
        Ok(options)
    }

    /// The content of the file, with a warning for what that does not show.
    pub fn encode(&self, path: &Path, mesh: &Mesh) -> Vec<u8> {
        let (name, is_stl) = (path.display(), ending(path) == "stl");
        if mesh.vertices.is_empty() {
            let cause = if self.corners.is_some() { "nothing lies in the box" } else { "there is no real point" };
            tell(&format!("{name}: warning: the mesh is empty, since {cause}"));
        } else if is_stl && !(mesh.segments.is_empty() && mesh.points.is_empty()) {
            tell(&format!("{name}: warning: STL leaves out the curves and isolated points (OBJ keeps them)"));
        }
        if is_stl { mesh_to_stl(mesh) } else { mesh_to_obj(mesh).into_bytes() }
    }
}
