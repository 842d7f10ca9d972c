//! What crosses the sweep line: single spans, and groups of spans that overlap.

use super::plan::Span;

/// The spans that lie along one edge.
#[derive(Clone, Copy, Default)]
#[repr(align(16))]
pub struct Strand {
    /// The edge that it is drawing. Edges are numbered as they start.
    pub edge: u32,
    /// Its spans, in [`Groups`].
    pub group: u32,
    /// The track of a span that finishes last, which therefore speaks for all.
    pub track: u32,
    /// A stop where one of the spans started.
    pub(super) start: u32,
    /// The stop where the last span finishes.
    pub(super) finish: u32,
    /// A name that it keeps for life: one of the spans that began it.
    pub(super) name: u32,
    /// The layers of its spans.
    pub(super) layers: u32,
}

/// Sets of spans. A number below the count of spans stands for that span alone.
pub struct Groups<'a> {
    spans: &'a [Span],
    larger: Vec<Box<[u32]>>,
    /// For each span that has started, the name of its strand.
    names: Vec<u32>,
}

impl<'a> Groups<'a> {
    pub(super) fn new(spans: &'a [Span]) -> Self {
        Self { spans, larger: Vec::new(), names: (0..spans.len() as u32).collect() }
    }

    /// The spans of a group.
    pub fn members(&self, group: u32) -> impl Iterator<Item = u32> + use<'_> {
        let larger = (group as usize).checked_sub(self.spans.len()).map(|index| &self.larger[index]);
        larger.into_iter().flatten().copied().chain(larger.is_none().then_some(group))
    }

    #[inline]
    pub(super) fn name_of(&self, span: u32) -> u32 {
        self.names[span as usize]
    }

    #[inline]
    pub(super) fn single(&self, span: u32) -> Strand {
        let Span { track, start, finish, layer } = self.spans[span as usize];
        Strand { edge: 0, group: span, track, start, finish, name: span, layers: layer.into() }
    }

    /// The strand of some overlapping spans, at least one.
    fn strand(&mut self, name: u32, members: Box<[u32]>) -> Strand {
        let last = members.iter().max_by_key(|&&span| (self.spans[span as usize].finish, !span));
        let mut strand = Strand { name, ..self.single(*last.expect("a strand has a span")) };
        for &span in &members {
            self.names[span as usize] = name;
            strand.layers |= u32::from(self.spans[span as usize].layer);
        }
        if members.len() > 1 {
            strand.group = (self.spans.len() + self.larger.len()) as u32;
            self.larger.push(members);
        }
        strand
    }

    /// Two overlapping strands as one, under the name of the first.
    pub(super) fn join(&mut self, a: Strand, b: Strand) -> Strand {
        self.strand(a.name, self.members(a.group).chain(self.members(b.group)).collect())
    }

    /// What is left of a strand after `stop`.
    #[inline]
    pub(super) fn beyond(&mut self, strand: Strand, stop: u32) -> Option<Strand> {
        let goes_on = |span: &u32| self.spans[*span as usize].finish != stop;
        if strand.finish == stop {
            None
        } else if self.members(strand.group).all(|span| goes_on(&span)) {
            Some(strand)
        } else {
            Some(self.strand(strand.name, self.members(strand.group).filter(goes_on).collect()))
        }
    }
}
