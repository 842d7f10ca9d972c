//! `Serialize` and `Deserialize` for points of space, as their exact `x`, `y` and `z`.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use super::point::SpacePoint;
use crate::Control;
use crate::real::Kernel;

#[derive(Serialize, Deserialize)]
struct Coordinates<R> {
    x: R,
    y: R,
    z: R,
}

impl<K: Kernel<Real: Serialize>> Serialize for SpacePoint<K> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let [x, y, z] = self.coordinates(&Control::new()).map_err(ser::Error::custom)?;
        Coordinates { x, y, z }.serialize(serializer)
    }
}

impl<'de, K: Kernel<Real: Deserialize<'de>>> Deserialize<'de> for SpacePoint<K> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Coordinates { x, y, z } = Coordinates::deserialize(deserializer)?;
        Self::from_coordinates([x, y, z], &Control::new()).map_err(de::Error::custom)
    }
}
