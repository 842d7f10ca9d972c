//! A mesh as a file.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use crate::number::Point3;
use crate::surface::Mesh;
use crate::surface::remesh::{Vector, area_vector};

/// The normals of a mesh, unless they do not go with its triangles.
fn normals(mesh: &Mesh) -> Option<&[[Point3; 3]]> {
    (mesh.normals.len() == mesh.triangles.len()).then_some(&mesh.normals)
}

fn single(vector: Vector) -> [f32; 3] {
    vector.0.map(|value| value as f32 + 0.0)
}

/// A mesh in Wavefront's OBJ format: `f` for triangles with the normals of their corners, `l` for bare curves and `p`
/// for isolated points.
pub fn mesh_to_obj(mesh: &Mesh) -> String {
    let (mut text, mut faces, mut known) = (String::new(), String::new(), FxHashMap::default());
    for Point3 { x, y, z } in &mesh.vertices {
        let _ = writeln!(text, "v {x:?} {y:?} {z:?}");
    }
    for (index, triangle) in mesh.triangles.iter().enumerate() {
        faces.push('f');
        for (corner, vertex) in triangle.iter().enumerate() {
            let _ = write!(faces, " {}", vertex + 1);
            if let Some(normal @ [x, y, z]) = normals(mesh).map(|all| single(all[index][corner].into())) {
                let next = known.len() + 1;
                let number = *known.entry(normal.map(f32::to_bits)).or_insert(next);
                if number == next {
                    let _ = writeln!(text, "vn {x:?} {y:?} {z:?}");
                }
                let _ = write!(faces, "//{number}");
            }
        }
        faces.push('\n');
    }
    text += &faces;
    text.extend(mesh.segments.iter().map(|[a, b]| format!("l {} {}\n", a + 1, b + 1)));
    text.extend(mesh.points.iter().map(|point| format!("p {}\n", point + 1)));
    text
}

/// The triangles of a mesh in binary STL. That format has single precision, and neither curves nor points.
pub fn mesh_to_stl(mesh: &Mesh) -> Vec<u8> {
    let mut bytes = format!("{:80}", "zeroset").into_bytes();
    bytes.extend((mesh.triangles.len() as u32).to_le_bytes());
    for triangle in &mesh.triangles {
        let corners @ [a, b, c] = triangle.map(|corner| Vector::from(mesh.vertices[corner]));
        let normal = area_vector(corners).unit().unwrap_or_default();
        bytes.extend([normal, a, b, c].into_iter().flat_map(single).flat_map(f32::to_le_bytes));
        bytes.extend([0, 0]);
    }
    bytes
}

/// A mesh in ASCII PLY: vertices with normals, faces, and bare curves as edges. On a sharp edge the normal is the mean
/// of those on its sides, or one of them if they cancel, and where there is no triangle it is zero.
pub fn mesh_to_ply(mesh: &Mesh) -> String {
    // For each vertex, the sum of its normals and the last of them.
    let mut sums = vec![[Vector::default(); 2]; mesh.vertices.len()];
    for (index, triangle) in mesh.triangles.iter().enumerate() {
        let own = || area_vector(triangle.map(|corner| mesh.vertices[corner].into())).unit().unwrap_or_default();
        for (corner, &vertex) in triangle.iter().enumerate() {
            let normal = normals(mesh).map_or_else(own, |all| all[index][corner].into());
            sums[vertex] = [sums[vertex][0] + normal, normal];
        }
    }
    let mut text = format!(
        "ply\nformat ascii 1.0\nelement vertex {}\nproperty double x\nproperty double y\nproperty double z\n\
         property float nx\nproperty float ny\nproperty float nz\n\
         element face {}\nproperty list uchar int vertex_indices\n",
        mesh.vertices.len(),
        mesh.triangles.len(),
    );
    if !mesh.segments.is_empty() {
        let _ = writeln!(text, "element edge {}\nproperty int vertex1\nproperty int vertex2", mesh.segments.len());
    }
    text += "end_header\n";
    for (Point3 { x, y, z }, [sum, last]) in mesh.vertices.iter().zip(sums) {
        let [nx, ny, nz] = single(sum.unit().filter(|_| sum.length() > 1e-6).unwrap_or(last));
        let _ = writeln!(text, "{x:?} {y:?} {z:?} {nx:?} {ny:?} {nz:?}");
    }
    text.extend(mesh.triangles.iter().map(|[a, b, c]| format!("3 {a} {b} {c}\n")));
    text.extend(mesh.segments.iter().map(|[a, b]| format!("{a} {b}\n")));
    text
}
