//! How a set was made from formulas, so that it can be found again among any finer cells.

use std::collections::{BTreeMap, BTreeSet};

use super::formula::{Formula, Step, fold};
use crate::number::{Integer, Sign};
use crate::real::{FieldPoly3, Kernel};
use crate::surface::lift::Space;
use crate::{Control, Result};

/// One step, in postfix order.
#[derive(Clone, Debug)]
enum Term<I: Integer> {
    Formula(Formula<I>),
    Not,
    And,
    Closure,
}

/// Formulas, joined by Boolean operations and closures.
#[derive(Clone, Debug)]
pub(super) struct Definition<I: Integer>(Vec<Term<I>>);

/// Whether a formula holds where its atoms have these signs.
pub(super) fn holds<T>(steps: &[Step<T>], mut sign: impl FnMut(&T) -> Sign) -> bool {
    fold(steps, |atom, relation| relation.holds(sign(atom)), |value| !value, |a, b| a && b, |a, b| a || b)
}

/// For each cell, whether a formula holds on it. That is worked out once for each row of signs.
fn select<K: Kernel>(formula: &Formula<K::Integer>, space: &Space<K>, control: &Control) -> Result<Vec<bool>> {
    let inputs = BTreeMap::from_iter(space.inputs().iter().map(|input| input.key()).zip(0_usize..));
    let steps = Vec::from_iter(formula.steps.iter().map(|step| step.map(|polynomial| inputs[&polynomial.key()])));
    let mut by_row = Vec::new();
    for signs in &space.rows {
        control.check()?;
        by_row.push(holds(&steps, |&input| signs[input]));
    }
    Ok(space.row_of.iter().map(|&row| by_row[row as usize]).collect())
}

impl<I: Integer> Definition<I> {
    pub fn new(formula: Formula<I>) -> Self {
        Self(vec![Term::Formula(formula)])
    }

    /// The formula, if it is no more than one.
    pub fn formula(&self) -> Option<&Formula<I>> {
        if let [Term::Formula(formula)] = &self.0[..] { Some(formula) } else { None }
    }

    fn then(&self, terms: impl IntoIterator<Item = Term<I>>) -> Self {
        Self(self.0.iter().cloned().chain(terms).collect())
    }

    pub fn complement(&self) -> Self {
        self.formula().map_or_else(|| self.then([Term::Not]), |formula| Self::new(!formula.clone()))
    }

    pub fn intersection(&self, other: &Self) -> Self {
        match self.formula().zip(other.formula()) {
            Some((first, second)) => Self::new(first.clone() & second.clone()),
            None => self.then(other.0.iter().cloned().chain([Term::And])),
        }
    }

    pub fn union(&self, other: &Self) -> Self {
        match self.formula().zip(other.formula()) {
            Some((first, second)) => Self::new(first.clone() | second.clone()),
            None => self.complement().intersection(&other.complement()).complement(),
        }
    }

    pub fn closure(&self) -> Self {
        self.then([Term::Closure])
    }

    /// The distinct polynomials of all formulas.
    pub fn polynomials(&self) -> Vec<&FieldPoly3<I>> {
        let formulas = self.0.iter().filter_map(|term| if let Term::Formula(it) = term { Some(it) } else { None });
        let mut seen = BTreeSet::new();
        formulas
            .flat_map(Formula::atoms)
            .map(|atom| atom.0)
            .filter(|&polynomial| seen.insert(polynomial.key()))
            .collect()
    }

    /// For each cell, whether it belongs to the set. The inputs of `space` include the [polynomials](Self::polynomials).
    pub fn select<K: Kernel<Integer = I>>(&self, space: &Space<K>, control: &Control) -> Result<Vec<bool>> {
        let mut values: Vec<Vec<bool>> = Vec::new();
        let pop = |values: &mut Vec<Vec<bool>>| values.pop().expect("operands come before their operator");
        for term in &self.0 {
            let value = match term {
                Term::Formula(formula) => select(formula, space, control)?,
                Term::Not => pop(&mut values).into_iter().map(|is_in| !is_in).collect(),
                Term::And => pop(&mut values).into_iter().zip(pop(&mut values)).map(|(a, b)| a && b).collect(),
                Term::Closure => space.closure(&pop(&mut values), control)?,
            };
            values.push(value);
        }
        Ok(pop(&mut values))
    }
}
