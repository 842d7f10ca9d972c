//! A mesh as a file.

use std::fmt::Write;

use crate::number::Point3;
use crate::surface::Mesh;

/// A mesh in Wavefront's OBJ format: `f` for triangles, `l` for bare curves and `p` for isolated points.
pub fn mesh_to_obj(mesh: &Mesh) -> String {
    let mut text = String::new();
    for Point3 { x, y, z } in &mesh.vertices {
        let _ = writeln!(text, "v {x:?} {y:?} {z:?}");
    }
    let triangles = mesh.triangles.iter().map(|corners| ('f', &corners[..]));
    let segments = mesh.segments.iter().map(|ends| ('l', &ends[..]));
    for (kind, vertices) in triangles.chain(segments).chain(mesh.points.chunks(1).map(|point| ('p', point))) {
        text.push(kind);
        text.extend(vertices.iter().map(|vertex| format!(" {}", vertex + 1)));
        text.push('\n');
    }
    text
}

/// The triangles of a mesh in binary STL. That format has single precision, and neither curves nor points.
pub fn mesh_to_stl(mesh: &Mesh) -> Vec<u8> {
    let mut bytes = format!("{:80}", "zeroset").into_bytes();
    bytes.extend((mesh.triangles.len() as u32).to_le_bytes());
    for triangle in &mesh.triangles {
        let [a, b, c] = triangle.map(|corner| mesh.vertices[corner]).map(|Point3 { x, y, z }| [x, y, z]);
        let [u, v] = [b, c].map(|end| [0, 1, 2].map(|axis| end[axis] - a[axis]));
        let normal = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| u[i] * v[j] - u[j] * v[i]);
        let length = normal[0].hypot(normal[1]).hypot(normal[2]);
        let normal = normal.map(|part| if length.is_normal() { part / length } else { 0.0 });
        bytes.extend([normal, a, b, c].as_flattened().iter().flat_map(|&value| (value as f32).to_le_bytes()));
        bytes.extend([0, 0]);
    }
    bytes
}
