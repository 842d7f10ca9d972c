//! The result of a Boolean operation.

use super::element::to_point2;
use super::store::{Path, Verb};
use crate::number::Point2;

/// The outline of an [`Area`](super::Area): closed rings that cross neither themselves nor each other.
///
/// The area is on the left of each, so outer rings run in the direction of growing angles, and holes against it. Each
/// outer ring is followed by its holes. Two rings have at most corners in common, and both fill rules paint the same.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outline {
    pub(super) path: Path,
    /// For each ring, whether it is a hole.
    pub(super) holes: Vec<bool>,
}

impl Outline {
    /// All rings, as one path.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// All rings, as one path, by value.
    pub fn into_path(self) -> Path {
        self.path
    }

    /// For each connected part of the interior, a path of its outer ring and its holes.
    pub fn parts(&self) -> Vec<Path> {
        let (mut parts, mut holes) = (Vec::new(), self.holes.iter());
        for piece in self.path.pieces() {
            if piece.verb == Verb::Move && holes.next() == Some(&false) {
                parts.push(Path::new());
            }
            let part = parts.last_mut().expect("the first ring is an outer one");
            match piece.bow {
                Some(bow) => part.push_bow(bow.clone(), piece.end().clone()),
                None => part.push(piece.verb, piece.points[usize::from(piece.verb != Verb::Move)..].iter().cloned()),
            }
        }
        parts
    }

    /// For each part, the corners of its outer ring and then those of each hole. The first is not repeated. These are
    /// the whole outline unless it was asked to keep curves.
    pub fn polygons(&self) -> Vec<Vec<Vec<Point2>>> {
        let (mut parts, mut holes, mut ring) = (Vec::<Vec<_>>::new(), self.holes.iter(), Vec::new());
        for piece in self.path.pieces() {
            if piece.verb != Verb::Close {
                ring.push(to_point2(piece.end()));
                continue;
            } else if !piece.is_drawn() {
                ring.pop();
            }
            match parts.last_mut().filter(|_| holes.clone().next() == Some(&true)) {
                Some(part) => part.push(std::mem::take(&mut ring)),
                None => parts.push(vec![std::mem::take(&mut ring)]),
            }
            holes.next();
        }
        parts
    }
}
