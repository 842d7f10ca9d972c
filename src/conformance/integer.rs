//! The laws of [`Integer`].

use super::{require, words};
use crate::Result;
use crate::number::{BigInt, Integer, Ring};

/// Signs and magnitudes around the ends of words, and some long ones.
fn samples() -> Vec<(bool, Vec<u64>)> {
    let mut magnitudes = Vec::from([0, 1, 2, 3, 10, 1 << 32, (1 << 63) - 1, 1 << 63, u64::MAX].map(|word| vec![word]));
    magnitudes.extend([vec![], vec![0, 1], vec![1, 1, 0], vec![u64::MAX; 3], vec![0, 0, 6]]);
    magnitudes.extend([1, 2, 5, 40].map(|length| words().skip(length).take(length).collect()));
    magnitudes.into_iter().flat_map(|magnitude| [(false, magnitude.clone()), (true, magnitude)]).collect()
}

/// Whether two integers have the same sign and the same words.
fn same<I: Integer>(ours: &I, theirs: &BigInt) -> bool {
    let (mut our_words, mut their_words) = (Vec::new(), Vec::new());
    ours.write_words(&mut our_words);
    theirs.write_words(&mut their_words);
    our_words == their_words && ours.signum() == theirs.signum()
}

fn changed<T: Clone>(value: &T, change: impl FnOnce(&mut T)) -> T {
    let mut value = value.clone();
    change(&mut value);
    value
}

fn one<I: Integer>(a: &I, x: &BigInt) -> Result<()> {
    let law = |holds: bool, name: &str| require(holds, name, x);
    law(same(a, x), "`write_words` and `signum` give back what `from_words` got, without zeros at the top")?;
    law(changed(&vec![7], |words| a.write_words(words))[0] == 7, "`write_words` appends")?;
    law(a.is_zero() == x.is_zero(), "`is_zero` holds for zero alone")?;
    law(a.bit_length() == x.bit_length(), "`bit_length` counts the bits of the magnitude")?;
    law(a.top_word() == x.top_word(), "`top_word` is the highest 64 bits of the magnitude")?;
    law(a.low_zeros() == x.low_zeros(), "`low_zeros` is the exponent of the largest power of two that divides")?;
    law(a.as_i64() == x.as_i64(), "`as_i64` gives the values below 2^63 in magnitude")?;
    law(same(&changed(a, I::negate), &-x) && same(&a.negated(), &-x), "`negate` and `negated` change the sign")?;
    law(same(&a.absolute(), &x.absolute()), "`absolute` drops the sign")?;
    law([0, 1, 5].into_iter().all(|n| same(&a.power(n), &x.power(n))), "`power` multiplies repeatedly")?;
    law(a.convert::<BigInt>() == *x, "`convert` keeps the value")?;
    law(a.to_decimal() == x.to_string(), "`to_decimal` gives the digits")?;
    law(I::from_decimal(&x.to_string()).as_ref() == Some(a), "`from_decimal` reads the digits")?;
    for small in [i64::MIN, -3, 0, i64::MAX] {
        law(same(&I::from_i64(small), &small.into()), "`from_i64` keeps the value")?;
        law(same(&changed(a, |a| a.scale_in(small)), &(x * small)), "`scale_in` multiplies")?;
    }
    for bits in [0, 1, 31, 63, 64, 65, 200] {
        let (left, right) = (x << bits, x >> bits);
        law(same(&changed(a, |a| a.shift_left(bits)), &left), "`shift_left` multiplies by a power of two")?;
        law(same(&changed(a, |a| a.shift_right(bits)), &right), "`shift_right` rounds towards minus infinity")?;
        law(same(&a.shifted(bits as i64), &left) && same(&a.shifted(-(bits as i64)), &right), "`shifted` shifts")?;
    }
    Ok(())
}

fn two<I: Integer>([a, b]: [&I; 2], [x, y]: [&BigInt; 2]) -> Result<()> {
    let law = |holds: bool, name: &str| require(holds, name, format_args!("{x} and {y}"));
    law(a.cmp(b) == x.cmp(y) && (a == b) == (x == y), "`Ord` and `Eq` compare values")?;
    law(same(&changed(a, |a| a.add_in(b)), &(x + y)) && same(&a.plus(b), &(x + y)), "`add_in` and `plus` add")?;
    law(same(&changed(a, |a| a.sub_in(b)), &(x - y)) && same(&a.minus(b), &(x - y)), "`sub_in` and `minus` subtract")?;
    law(same(&a.times(b), &(x * y)), "`times` multiplies")?;
    if !y.is_zero() {
        let (quotient, remainder) = a.divide(b);
        law(same(&quotient, &(x / y)) && same(&remainder, &(x % y)), "`divide` rounds towards zero")?;
    }
    law(
        same(&a.common_divisor(b), &num_integer::Integer::gcd(x, y)),
        "`common_divisor` is the greatest, and not negative",
    )
}

/// Checks every method of [`Integer`] and [`Ring`] against `num-bigint`.
///
/// ```
/// zeroset::conformance::integer::<zeroset::number::BigInt>()?;
/// # Ok::<(), zeroset::Error>(())
/// ```
pub fn integer<I: Integer>() -> Result<()> {
    let pair =
        |(negative, words): (bool, Vec<u64>)| (I::from_words(negative, &words), BigInt::from_words(negative, &words));
    let pairs: Vec<(I, BigInt)> = samples().into_iter().map(pair).collect();
    pairs.iter().try_for_each(|(a, x)| one(a, x))?;
    pairs.iter().try_for_each(|(a, x)| pairs.iter().try_for_each(|(b, y)| two([a, b], [x, y])))
}
