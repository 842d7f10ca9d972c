//! `Serialize` and `Deserialize` for curves, each of which is its line of a curve file.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::family::Curve;
use crate::number::Integer;

impl<I: Integer> Serialize for Curve<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de, I: Integer> Deserialize<'de> for Curve<I> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}
