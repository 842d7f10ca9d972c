//! Any bytes, to each reader: none may panic or hang, and what is read as a polynomial prints as itself.
#![no_main]

use zeroset::Control;
use zeroset::io::{Drawing, Limits, SavedArrangement, decode, parse_curves, parse_polynomial, roots_from_json};
use zeroset::number::BigInt;
use zeroset::polynomial::Poly3;
use zeroset::real::DefaultKernel;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (mut limits, control) = (Limits::default(), Control::new());
    (limits.degree, limits.number_bits, limits.terms, limits.expansion_bytes) = (60, 1 << 15, 2000, 1 << 16);
    let Ok(text) = decode(bytes, &limits) else { return };
    let _ = parse_curves::<BigInt>(&text, &limits, &control);
    let _ = <Drawing>::parse(&text, &limits, &control);
    let _ = <SavedArrangement>::from_json(&text, &limits, &control);
    let _ = roots_from_json::<DefaultKernel>(&text, &limits, &control);
    if let Ok(polynomial) = parse_polynomial::<Poly3>(&text, &limits, &control) {
        assert_eq!(polynomial.to_string().parse(), Ok(polynomial));
    }
});
