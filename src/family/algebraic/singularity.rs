//! The singular points of plane curves, and their names.

use std::fmt;

/// A singular point of a curve, by numbers that do not depend on the coordinates. It prints as its name.
///
/// ```
/// use zeroset::{Control, analysis::Method, family::{Algebraic, Contacts, SingularityKind}};
///
/// let (curves, control) = (["y^2 = x^3".parse()?], Control::new());
/// let arrangement = <Algebraic>::arrange(&curves, Method::Auto, &control)?;
/// let tip = arrangement.vertices().next().unwrap();
/// let found = Contacts::new(&arrangement, &curves)?.singularity(tip, 0, &control)?.unwrap();
/// assert_eq!((found.kind(), found.to_string()), (SingularityKind::Cusp, "cusp".into()));
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Singularity {
    /// The least order of a derivative that does not vanish: at least 2.
    pub multiplicity: u32,
    /// The intersection multiplicity of the two partial derivatives. A double point with k here is of the type A_k.
    pub milnor_number: u32,
    /// The real branches through the point. Each leaves it in two edges.
    pub real_branches: u32,
}

/// The singular points that have a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum SingularityKind {
    /// No real branch passes through it, as with x² + y² = 0.
    IsolatedPoint,
    /// Two real branches with different tangents, as with y² = x².
    Node,
    /// As with y² = x³.
    Cusp,
    /// Two real branches that touch and have different curvatures, as with y² = x⁴.
    Tacnode,
    /// Three or more smooth branches with different tangents, of which at least one is real.
    Ordinary,
    /// Any other.
    Other,
}

impl Singularity {
    /// What it is called.
    pub fn kind(&self) -> SingularityKind {
        match (self.real_branches, self.multiplicity, self.milnor_number) {
            (0, ..) => SingularityKind::IsolatedPoint,
            (_, 2, 1) => SingularityKind::Node,
            (_, 2, 2) => SingularityKind::Cusp,
            (_, 2, 3) => SingularityKind::Tacnode,
            // The Milnor number is at least (m − 1)², and is that exactly if the m tangents differ.
            (_, m, milnor) if u64::from(milnor) == u64::from(m.saturating_sub(1)).pow(2) => SingularityKind::Ordinary,
            _ => SingularityKind::Other,
        }
    }
}

impl fmt::Display for Singularity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { multiplicity, milnor_number, real_branches } = *self;
        let branches = format!("{real_branches} real branch{}", if real_branches == 1 { "" } else { "es" });
        let fold = if multiplicity == 3 { "triple".into() } else { format!("{multiplicity}-fold") };
        f.pad(&match self.kind() {
            SingularityKind::IsolatedPoint if multiplicity == 2 => "isolated point".into(),
            SingularityKind::IsolatedPoint => format!("isolated point (multiplicity {multiplicity})"),
            SingularityKind::Node => "node".into(),
            SingularityKind::Cusp => "cusp".into(),
            SingularityKind::Tacnode => "tacnode".into(),
            SingularityKind::Ordinary if real_branches == multiplicity => format!("ordinary {fold} point"),
            SingularityKind::Ordinary => format!("ordinary {fold} point ({branches})"),
            SingularityKind::Other if multiplicity == 2 => {
                format!("singular point A{milnor_number} (multiplicity 2, {branches})")
            }
            SingularityKind::Other => format!("singular point (multiplicity {multiplicity}, {branches})"),
        })
    }
}
