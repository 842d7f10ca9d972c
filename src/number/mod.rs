//! Exact integers, rationals and dyadics, and the floating-point filters that spare most of their use.
//!
//! Two traits plug in here: [`Integer`] (with [`Ring`]) and [`Filter`].

mod approximate;
mod ball;
mod big_ball;
mod bounds;
mod double;
mod dyadic;
mod filter;
mod floats;
#[cfg(all(
    feature = "inari",
    any(target_arch = "aarch64", all(target_arch = "x86_64", target_feature = "avx", target_feature = "fma"))
))]
mod inari;
mod integer;
mod lehmer;
#[cfg(feature = "malachite")]
mod malachite;
mod nearest;
mod num;
mod operators;
mod point;
mod rational;
mod sign;

#[cfg(all(
    feature = "inari",
    any(target_arch = "aarch64", all(target_arch = "x86_64", target_feature = "avx", target_feature = "fma"))
))]
pub use self::inari::InariFilter;
/// The integer of the `malachite` backend.
#[cfg(feature = "malachite")]
pub use ::malachite::Integer as MalachiteInteger;
pub(crate) use approximate::nearest_f64;
pub use approximate::{Point2, Point3, Rect};
pub use ball::Ball;
pub(crate) use big_ball::BigBall;
pub use bounds::Bounds;
pub(crate) use bounds::scale_by_power_of_two;
pub(crate) use double::Double;
pub use dyadic::{Dyadic, Interval};
pub use filter::{Filter, NoFilter};
pub(crate) use floats::Floats;
pub use integer::{Integer, Ring};
pub(crate) use nearest::{Equation, Nearest, Round};
/// The integer of the default backend.
pub use num_bigint::BigInt;
pub use point::IntoPoint;
pub use rational::{IntoRational, Rational};
pub use sign::Sign;
