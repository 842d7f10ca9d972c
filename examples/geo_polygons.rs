//! Boolean operations on geo polygons, with results that are valid as OGC asks.
//!
//! `cargo run --example geo_polygons --features geo-types`

use geo_types::polygon;
use zeroset::Control;
use zeroset::arrangement::Operation;
use zeroset::io::interop::geo_types::{area, boolean, to_polygons, union};
use zeroset::path::Options;

fn main() -> zeroset::Result<()> {
    let field = polygon![(x: 0.0, y: 0.0), (x: 10.0, y: 1.0), (x: 9.0, y: 8.0), (x: 1.0, y: 7.0)];
    let road = polygon![(x: -1.0, y: 3.0), (x: 11.0, y: 5.0), (x: 11.0, y: 5.3), (x: -1.0, y: 3.3)];
    println!("the road leaves {:?}", boolean(Operation::Difference, [&field], [&road])?);

    let bow_tie = polygon![(x: 0.0, y: 0.0), (x: 2.0, y: 2.0), (x: 2.0, y: 0.0), (x: 0.0, y: 2.0)];
    println!("a bow tie, made valid, is {:?}", union([&bow_tie])?);

    // An area takes any formula, a grid and a deadline.
    let paved = area([&field]).intersection(area([&road]));
    let outline = paved.outline(&Options::polygons().with_grid(0.01), &Control::new())?;
    println!("to the centimetre, the paved part is {:?}", to_polygons(&outline));
    Ok(())
}
