//! `Serialize` and `Deserialize` for rationals, polynomials and algebraic reals.
//!
//! A rational is a string such as `-1/3`. A polynomial is the list of its coefficients, lowest power first, and an integer is a string of decimal digits. A
//! real is its `polynomial` and an isolating `interval`, as in the JSON results. A polynomial with real coefficients is its
//! text.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use crate::Control;
use crate::io::Limits;
use crate::io::exact::{Exact, integer};
use crate::number::{Filter, Integer, Rational};
use crate::polynomial::{Poly, Poly2, Poly3};
use crate::real::{Extended, Real};

impl<I: Integer> Serialize for Rational<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de, I: Integer> Deserialize<'de> for Rational<I> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}

impl<I: Integer> Serialize for Poly<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.coefficients().iter().map(I::to_decimal))
    }
}

impl<'de, I: Integer> Deserialize<'de> for Poly<I> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let terms = Vec::<String>::deserialize(deserializer)?;
        let terms = terms.iter().map(|text| integer(text, &Limits::default(), &Control::new()));
        terms.collect::<Result<_, _>>().map(Self::new).map_err(de::Error::custom)
    }
}

macro_rules! nested {
    ($($type:ident),*) => {$(
        impl<I: Integer> Serialize for $type<I> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                self.coefficients().serialize(serializer)
            }
        }

        impl<'de, I: Integer> Deserialize<'de> for $type<I> {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                Vec::deserialize(deserializer).map(Self::new)
            }
        }
    )*};
}

nested!(Poly2, Poly3);

macro_rules! extended {
    ($($type:ident),*) => {$(
        impl<I: Integer> Serialize for Extended<$type<I>> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de, I: Integer> Deserialize<'de> for Extended<$type<I>> {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
            }
        }
    )*};
}

extended!(Poly, Poly2, Poly3);

impl<I: Integer, F: Filter> Serialize for Real<I, F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Exact::of(self, false, &Control::new()).map_err(ser::Error::custom)?.serialize(serializer)
    }
}

impl<'de, I: Integer, F: Filter> Deserialize<'de> for Real<I, F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Exact::deserialize(deserializer)?.real(&Limits::default(), &Control::new()).map_err(de::Error::custom)
    }
}
