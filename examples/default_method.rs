//! The default analysis: the events of a curve, and where a second one meets it.

use zeroset::analysis::{CurveAnalysis, PairAnalysis};
use zeroset::{Control, Result};

fn main() -> Result<()> {
    let control = Control::new();
    let folium: CurveAnalysis = CurveAnalysis::new(&"x^3 + y^3 - 3xy".parse()?, &control)?;
    for event in folium.events() {
        let arcs: Vec<(usize, usize)> =
            event.points().iter().map(|point| (point.arcs_left, point.arcs_right)).collect();
        println!("over x = {}, the points have these arcs to the left and right: {arcs:?}", event.x());
    }
    let parabola = CurveAnalysis::new(&"3y - x^2".parse()?, &control)?;
    for solution in PairAnalysis::new(&folium, &parabola, &control)?.solutions() {
        println!(
            "the parabola meets it at {:?}, with multiplicity {}",
            solution.point.approximate(&control)?,
            solution.multiplicity
        );
    }
    Ok(())
}
