//! Boolean operations on kurbo paths: curves go in, and the same curves come out, cut where they were crossed.
//!
//! `cargo run --example kurbo_paths --features kurbo`

use kurbo::{BezPath, Circle, Shape};
use zeroset::arrangement::{FillRule, Operation};
use zeroset::io::interop::kurbo::{boolean, intersections, remove_overlaps};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let leaf = BezPath::from_svg("M0 0 C0 60 40 100 100 100 C100 40 60 0 0 0 Z")?;
    let bite = Circle::new((85.0, 25.0), 30.0).to_path(0.1);

    let bitten = boolean(Operation::Difference, &leaf, &bite, FillRule::NonZero)?;
    println!("{} curves enclose an area of {:.3}", bitten.segments().count(), bitten.area());
    println!("{}", bitten.to_svg());

    for crossing in intersections(&leaf, &bite)? {
        let (point, on_leaf) = (crossing.point, crossing.first);
        println!("({:.3}, {:.3}) is at t = {:.6} on curve {} of the leaf", point.x, point.y, on_leaf.t, on_leaf.piece);
    }

    let looped = BezPath::from_svg("M0 0 C150 100 -50 100 100 0 Z")?;
    println!("without its overlaps: {}", remove_overlaps(&looped, FillRule::NonZero)?.to_svg());
    Ok(())
}
