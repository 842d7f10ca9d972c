//! Boolean formulas in the winding numbers of many figures, and the faces where they hold.

use super::Direction;
use super::dcel::HalfEdgeRecord;
use super::ids::NONE;
use super::tables::Lists;
use crate::{Control, Result};

/// Which points closed paths enclose.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FillRule {
    /// Those that the paths wind around, counter-clockwise turns less clockwise ones, other than zero times.
    NonZero,
    /// Those that the paths wind around an odd number of times. Their directions do not matter.
    EvenOdd,
}

/// A way to combine areas.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operation {
    /// What is in any.
    Union,
    /// What is in all.
    Intersection,
    /// What is in the first and in no other.
    Difference,
    /// What is in an odd number of them: of two, in exactly one.
    Xor,
}

/// The winding numbers that count as inside.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Winding {
    NonZero,
    Odd,
    Positive,
}

impl From<FillRule> for Winding {
    fn from(rule: FillRule) -> Self {
        if rule == FillRule::NonZero { Self::NonZero } else { Self::Odd }
    }
}

impl Winding {
    pub(super) fn fills(self, winding: i64) -> bool {
        match self {
            Self::NonZero => winding != 0,
            Self::Odd => winding % 2 != 0,
            Self::Positive => winding > 0,
        }
    }
}

/// The node of which something is an operand, and what it adds to that node's sum while it holds.
#[derive(Clone, Copy, Debug)]
struct Link {
    node: u32,
    weight: i64,
}

#[derive(Clone, Debug)]
struct Node {
    operation: Operation,
    operands: i64,
    parent: Link,
}

impl Node {
    fn holds(&self, sum: i64) -> bool {
        match self.operation {
            Operation::Union => sum > 0,
            Operation::Intersection => sum > 0 && sum == self.operands,
            Operation::Difference => sum == 1,
            Operation::Xor => sum % 2 == 1,
        }
    }
}

/// A tree of operations whose leaves are figures. Nodes and figures are each numbered as they are added.
#[derive(Clone, Debug)]
pub(crate) struct Formula {
    nodes: Vec<Node>,
    figures: Vec<(Winding, Link)>,
}

/// The winding numbers at one place, and for each node the sum of its operands that hold there.
struct State<'a> {
    formula: &'a Formula,
    windings: Vec<i64>,
    sums: Vec<i64>,
}

impl State<'_> {
    /// Changes one winding number, and the nodes above it for as long as that changes them.
    fn wind(&mut self, figure: u32, turns: i64) {
        let ((rule, mut link), winding) = (self.formula.figures[figure as usize], &mut self.windings[figure as usize]);
        let (mut held, mut holds) = (rule.fills(*winding), rule.fills(*winding + turns));
        *winding += turns;
        while held != holds && link.node != NONE {
            let (node, sum) = (&self.formula.nodes[link.node as usize], &mut self.sums[link.node as usize]);
            held = node.holds(*sum);
            *sum += if holds { link.weight } else { -link.weight };
            (holds, link) = (node.holds(*sum), node.parent);
        }
    }
}

impl Formula {
    /// The node that stands for the whole formula: a union.
    pub const ROOT: u32 = 0;

    /// The formula that holds nowhere.
    pub fn new() -> Self {
        let root = Node { operation: Operation::Union, operands: 0, parent: Link { node: NONE, weight: 0 } };
        Self { nodes: vec![root], figures: Vec::new() }
    }

    /// The formula of figure 0 alone.
    pub fn of_one(rule: Winding) -> Self {
        let mut formula = Self::new();
        formula.add_figure(Self::ROOT, rule);
        formula
    }

    fn link(&mut self, parent: u32) -> Link {
        let node = &mut self.nodes[parent as usize];
        node.operands += 1;
        // Only the first operand of a difference, alone, can make its sum 1.
        Link { node: parent, weight: if node.operation == Operation::Difference { node.operands.min(2) } else { 1 } }
    }

    /// Adds an operation as the next operand of `parent`.
    pub fn add_node(&mut self, parent: u32, operation: Operation) -> u32 {
        let parent = self.link(parent);
        self.nodes.push(Node { operation, operands: 0, parent });
        self.nodes.len() as u32 - 1
    }

    /// Adds a figure as the next operand of `parent`.
    pub fn add_figure(&mut self, parent: u32, rule: Winding) {
        let link = self.link(parent);
        self.figures.push((rule, link));
    }

    /// For each face of an arrangement of closed paths, whether the formula holds there. `runs` gives the figures that
    /// run along an edge.
    ///
    /// Each face hangs from the face below its first edge, which is an earlier one. A walk through that tree crosses
    /// one edge at each step, so the work does not grow with the number of figures that lie over a face.
    pub(super) fn select<Runs: Iterator<Item = (u32, Direction)>>(
        &self,
        half_edges: &[HalfEdgeRecord],
        faces: usize,
        runs: impl Fn(u32) -> Runs,
        control: &Control,
    ) -> Result<Vec<bool>> {
        let mut firsts = vec![NONE; faces];
        for (edge, twins) in half_edges.chunks_exact(2).enumerate().rev() {
            firsts[twins[0].face as usize] = edge as u32;
        }
        let parent = |face: u32| half_edges[2 * firsts[face as usize] as usize + 1].face;
        let children = Lists::new(faces, (1..faces as u32).map(|face| (parent(face), face)));
        let mut state = State { formula: self, windings: vec![0; self.figures.len()], sums: vec![0; self.nodes.len()] };
        let (mut inside, mut steps) = (vec![false; faces], 0_usize);
        // Each face is on the stack to be entered, and then to be left.
        let mut stack: Vec<_> = children.get(0).iter().map(|&face| (face, 1)).collect();
        while let Some((face, way)) = stack.pop() {
            steps += 1;
            if steps % 1024 == 0 {
                control.check()?;
            }
            for (figure, direction) in runs(firsts[face as usize]) {
                state.wind(figure, if direction == Direction::Forward { way } else { -way });
            }
            if way == 1 {
                inside[face as usize] = self.nodes[0].holds(state.sums[0]);
                stack.push((face, -1));
                stack.extend(children.get(face).iter().map(|&child| (child, 1)));
            }
        }
        Ok(inside)
    }
}
