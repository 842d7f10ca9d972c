//! Boolean operations on paths and polygons: paths in, paths out.
//!
//! A [`Path`] and a fill rule make an [`Area`]. Areas combine freely, and [`Area::outline`] computes the result in one
//! exact sweep. Only then is it rounded, in such a way that it stays valid. `docs/paths.md` has the guarantees.
//!
//! ```
//! use zeroset::Control;
//! use zeroset::arrangement::FillRule;
//! use zeroset::path::{Area, Options, Path};
//!
//! let (mut dome, mut block) = (Path::new(), Path::new());
//! dome.move_to([0.0, 0.0]).quad_to([2.0, 4.0], [4.0, 0.0]).close();
//! block.move_to([2.0, -1.0]).line_to([5.0, -1.0]).line_to([5.0, 3.0]).line_to([2.0, 3.0]).close();
//! let left = Area::new(dome, FillRule::NonZero).difference(Area::new(block, FillRule::NonZero));
//! let outline = left.outline(&Options::curves(), &Control::new())?;
//! assert_eq!(outline.path().to_string(), "M0 0 2 0 2 2Q1 2 0 0Z");
//! # Ok::<(), zeroset::Error>(())
//! ```

mod area;
mod bow;
mod element;
#[cfg(feature = "svg")]
mod extremes;
mod meet;
mod number;
mod outline;
mod region;
mod round;
mod store;
mod sweep;

pub use area::Area;
#[cfg(feature = "svg")]
pub(crate) use bow::{Bow, Typed, rotation};
pub use element::Element;
pub use meet::{Crossing, Location};
#[cfg(feature = "svg")]
pub(crate) use number::{Number, Point, converted, to_point};
pub use outline::Outline;
pub use round::Options;
pub use store::Path;
#[cfg(feature = "svg")]
pub(crate) use store::Verb;
