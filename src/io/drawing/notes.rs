//! Warnings about what a renderer would show and the reader does not.

use roxmltree::Node;
use rustc_hash::FxHashSet;

use super::source::Source;
use crate::InputError;

/// What lacks something.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Concern {
    Area,
    Curves,
    Both,
}

/// The first place of each kind.
#[derive(Clone, Debug, Default)]
pub(super) struct Notes {
    pub area: Vec<InputError>,
    pub curves: Vec<InputError>,
    causes: FxHashSet<String>,
}

impl Notes {
    pub fn add(&mut self, source: &Source<'_>, node: Node<'_, '_>, concern: Concern, cause: &str, hint: &str) {
        if self.causes.contains(cause) {
            return;
        }
        self.causes.insert(cause.into());
        let note = source.remark(node, cause, Some(hint));
        self.area.extend((concern != Concern::Curves).then(|| note.clone()));
        self.curves.extend((concern != Concern::Area).then_some(note));
    }
}
