//! Formulas, the sets where they hold, and the cells of several surfaces.

use zeroset::set::{Formula, Relation, Set};
use zeroset::surface::{SpacePoint, SurfaceArrangement};
use zeroset::{Control, solve};

fn main() -> zeroset::Result<()> {
    let control = &Control::new();

    // A system with finitely many solutions lists them.
    for solution in solve("x^2 + y + z = 1 and x + y^2 + z = 1 and x + y + z^2 = 1")?.components() {
        println!("solution {:?}", solution.sample(control)?.to_decimal(20, control)?);
    }

    // A ball with a hole drilled through it, from a formula that is built.
    let (sphere, cylinder) = ("x^2 + y^2 + z^2 - 4", "(x - 1)^2 + y^2 - 1");
    let ball = Formula::atom(sphere.parse()?, Relation::LessOrEqual);
    let drill = Formula::atom(cylinder.parse()?, Relation::Less);
    let drilled: Set = Set::new(&(ball & !drill), control)?;
    println!("the solid: {:?}", drilled.summary());
    println!("it holds (2, 0, 0): {}", drilled.contains((2, 0, 0), control)?);

    // The wall of the hole has no thickness at that point, so the inside has no loop.
    println!("its inside: {:?}", drilled.interior(control)?.summary());
    let viviani = solve(&format!("{sphere} = 0 and {cylinder} = 0"))?;
    println!("Viviani's curve is on its boundary: {}", viviani.is_subset(&drilled.boundary(control)?, control)?);

    let space: SurfaceArrangement = SurfaceArrangement::new(&[sphere.parse()?, cylinder.parse()?], control)?;
    let cell = space.locate(&SpacePoint::new(1, 0, 0)?, control)?;
    println!("(1, 0, 0) is in a cell with the signs {:?} and {} cells around it", cell.signs(), cell.boundary().len());
    Ok(())
}
