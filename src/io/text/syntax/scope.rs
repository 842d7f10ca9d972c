//! What the words of a formula stand for.

use std::cell::Cell;

use rustc_hash::FxHashMap;

use super::step::Step;
use crate::Control;
use crate::io::Limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Variable(usize),
    /// All definitions of one name have one index.
    Constant(usize),
    Pi,
    GoldenRatio,
}

impl Symbol {
    /// What a key means unless the text says otherwise.
    pub fn built_in(key: &str) -> Option<Self> {
        match key {
            "π" => Some(Self::Pi),
            "φ" | "GoldenRatio" | "golden_ratio" => Some(Self::GoldenRatio),
            _ => None,
        }
    }
}

/// The variables and the constants of a text.
#[derive(Default)]
pub struct Names {
    /// By the keys of their words.
    pub table: FxHashMap<String, Symbol>,
    /// Which variables x, y and z are, for a look-up without a key.
    pub axes: [Option<usize>; 3],
    /// In their order, as they were typed.
    pub variables: Vec<String>,
}

impl Names {
    pub fn is_variable(&self, key: &str) -> bool {
        matches!(self.table.get(key), Some(Symbol::Variable(_)))
    }
}

/// One value of a constant.
pub struct Definition<'a> {
    /// The index of its statement.
    pub statement: usize,
    pub steps: Vec<Step<'a>>,
    pub is_used: Cell<bool>,
}

/// What a formula may be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// Without variables.
    Number,
    /// A quotient of polynomials.
    Quotient,
    /// A polynomial, or an equation between two.
    Polynomial,
    /// Any condition.
    Set,
}

/// All that is needed to read one formula.
#[derive(Clone, Copy)]
pub struct Scope<'s, 'a> {
    pub dialect: Dialect,
    pub names: &'s Names,
    /// For each constant, in the order of the text.
    pub definitions: &'s [Vec<Definition<'a>>],
    /// The index of the formula's statement.
    pub statement: usize,
    /// The key of the one variable of a parametric curve.
    pub parameter: Option<&'s str>,
    pub limits: &'s Limits,
    pub control: &'s Control,
}

impl<'s, 'a> Scope<'s, 'a> {
    pub fn look_up(&self, key: &str) -> Option<Symbol> {
        if self.parameter == Some(key) {
            return Some(Symbol::Variable(0));
        }
        self.names.table.get(key).copied().or_else(|| Symbol::built_in(key))
    }

    /// The last value that a constant got before this formula.
    pub fn value(&self, constant: usize) -> Option<&'s [Step<'a>]> {
        let all = self.definitions.get(constant)?;
        let definition = all[..all.partition_point(|definition| definition.statement < self.statement)].last()?;
        definition.is_used.set(true);
        Some(&definition.steps)
    }
}
