//! Any bytes, to each reader: none may panic or hang, and what is read prints as text that is read again.
#![no_main]

use std::time::Duration;

use zeroset::io::{
    Drawing, GeoJson, Limits, Reader, SavedArrangement, decode, parse_curves, parse_polynomial, roots_from_json,
};
use zeroset::number::BigInt;
use zeroset::polynomial::Poly3;
use zeroset::real::{DefaultKernel, RealPoly3};
use zeroset::{Control, Error};

/// Whether a text that we wrote is refused, other than for its size.
fn is_misread<T>(outcome: zeroset::Result<T>) -> bool {
    matches!(outcome, Err(Error::Input(error)) if !error.cause.contains("limit"))
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (mut limits, control) = (Limits::default(), Control::new());
    (limits.degree, limits.number_bits, limits.terms, limits.expansion_bytes) = (60, 1 << 15, 2000, 1 << 16);
    let Ok(text) = decode(bytes, &limits) else { return };
    // Joining number fields takes long at a high degree, however short the text.
    let control = control.timeout(Duration::from_secs(1));
    for named in parse_curves::<BigInt>(&text, &limits, &control).unwrap_or_default() {
        let printed = named.curve.to_string();
        assert!(!is_misread(parse_curves::<BigInt>(&printed, &Limits::default(), &control)), "{printed}");
    }
    let reader = Reader::new(&limits, &control);
    let _ = reader.clone().variables(["u", "x_1"]).and_then(|reader| reader.curves::<BigInt>(&text));
    if let Ok(parsed) = reader.formula::<BigInt>(&text) {
        let printed = parsed.value.to_string();
        assert!(!is_misread(Reader::new(&Limits::default(), &control).formula::<BigInt>(&printed)), "{printed}");
    }
    let _ = reader.polynomial::<RealPoly3>(&text);
    let _ = <Drawing>::parse(&text, &limits, &control);
    let _ = GeoJson::parse(&text, &limits, &control).map(|read| read.curves::<BigInt>());
    let _ = text.parse::<zeroset::path::Path>();
    let _ = <SavedArrangement>::from_json(&text, &limits, &control);
    let _ = roots_from_json::<DefaultKernel>(&text, &limits, &control);
    if let Ok(polynomial) = parse_polynomial::<Poly3>(&text, &limits, &control) {
        assert_eq!(polynomial.to_string().parse(), Ok(polynomial));
    }
});
