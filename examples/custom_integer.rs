//! A third party's big integer as the kernel's numbers: `dashu`'s `IBig`.
//!
//! The program checks the model with `conformance::integer`, and then an arrangement against the built-in kernel's.

use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, UBig};
use zeroset::arrangement::Arrangement;
use zeroset::family::Algebraic;
use zeroset::number::{Integer, Ring, Sign};
use zeroset::real::Standard;
use zeroset::{Control, Result, conformance};

/// Neither the trait nor the type is ours, so a wrapper has to join them.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Dashu(IBig);

impl Ring for Dashu {
    fn from_i64(value: i64) -> Self {
        Self(value.into())
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    fn add_in(&mut self, other: &Self) {
        self.0 += &other.0;
    }

    fn sub_in(&mut self, other: &Self) {
        self.0 -= &other.0;
    }

    fn negate(&mut self) {
        self.0 = -std::mem::take(&mut self.0);
    }

    fn times(&self, other: &Self) -> Self {
        Self(&self.0 * &other.0)
    }
}

impl Integer for Dashu {
    fn from_words(negative: bool, words: &[u64]) -> Self {
        let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
        let magnitude = IBig::from(UBig::from_le_bytes(&bytes));
        Self(if negative { -magnitude } else { magnitude })
    }

    fn write_words(&self, words: &mut Vec<u64>) {
        let word = |bytes: &[u8]| bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
        words.extend((&self.0).unsigned_abs().to_le_bytes().chunks(8).map(word));
    }

    fn signum(&self) -> Sign {
        self.0.cmp(&IBig::ZERO).into()
    }

    fn bit_length(&self) -> u64 {
        (&self.0).unsigned_abs().bit_len() as u64
    }

    fn divide(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, remainder) = (&self.0).div_rem(&divisor.0);
        (Self(quotient), Self(remainder))
    }

    fn shift_left(&mut self, bits: u64) {
        self.0 <<= bits as usize;
    }

    fn shift_right(&mut self, bits: u64) {
        self.0 >>= bits as usize;
    }
}

fn main() -> Result<()> {
    conformance::integer::<Dashu>()?;

    let (texts, control) =
        (["(x^2 + y^2)^2 = x^2 - y^2", "y^2 = (x^2 - 1/2)^3", "8y^2 = 1", "y = x + 10^-40"], Control::new());
    let curves = texts.iter().map(|text| text.parse()).collect::<Result<Vec<_>>>()?;
    let ours = Arrangement::new(Algebraic::<Standard<Dashu>>::default(), &curves, &control)?;
    println!("{:?}", ours.summary());

    let built_in = zeroset::arrange(texts)?;
    assert_eq!(ours.summary(), built_in.summary());
    for (a, b) in ours.vertices().zip(built_in.vertices()) {
        assert_eq!(a.point().approximate(&control)?, b.point().approximate(&control)?);
    }
    println!("The built-in kernel agrees.");
    Ok(())
}
