//! Reading SVG: the area is what a renderer paints, or there is a warning.
#![cfg(feature = "svg")]

use zeroset::family::Algebraic;
use zeroset::io::{Drawing, Limits, Operation, decode};
use zeroset::real::DefaultKernel;
use zeroset::{Control, Result};

fn parse(text: &str) -> Result<Drawing> {
    Drawing::parse(text, &Limits::default(), &Control::new())
}

fn page(content: &str) -> String {
    if content.starts_with("<svg") {
        return content.into();
    }
    format!(r#"<svg xmlns:xlink="http://www.w3.org/1999/xlink" width="100" height="100">{content}</svg>"#)
}

fn rectangles(list: &str) -> String {
    let rectangle = |numbers: &str| match numbers.split_whitespace().collect::<Vec<_>>()[..] {
        [x, y, width, height] => format!(r#"<path d="M{x} {y}h{width}v{height}h-{width}z"/>"#),
        _ => numbers.into(),
    };
    if list.starts_with('<') { list.into() } else { list.split(',').map(rectangle).collect() }
}

#[test]
fn areas_are_those_that_are_painted() {
    let control = Control::new();
    let region = |drawing: &Drawing| drawing.region(&<Algebraic>::default(), &control).unwrap();
    for case in include_str!("../data/drawings.txt").lines().filter(|line| line.starts_with('<')) {
        let parts: Vec<_> = case.split(" =>").map(str::trim).collect();
        let drawing = parse(&page(parts[0])).unwrap_or_else(|error| panic!("{case}: {error}"));
        let plain = parse(&page(&rectangles(parts[1]))).unwrap();
        assert!(region(&drawing).xor(&region(&plain), &control).unwrap().is_empty(), "{case}");
        let (given, wanted) = (drawing.omissions(), parts.get(2).map_or(Vec::new(), |list| list.split(", ").collect()));
        assert_eq!(given.len(), wanted.len(), "{case}: {given:?}");
        assert!(given.iter().zip(wanted).all(|(note, part)| note.cause.contains(part)), "{case}: {given:?}");
    }
}

#[test]
fn curves_are_warned_of_for_clips_and_not_for_strokes() {
    let stroked = r#"<path d="M0 0H9" stroke="red"/>"#;
    assert_eq!(parse(&page(stroked)).unwrap().curve_omissions(), []);
    let clipped = parse(&page(&format!(r#"<g><svg width="5" height="5">{stroked}</svg></g>"#))).unwrap();
    assert!(clipped.curve_omissions()[0].cause.contains("taken whole"));
    assert_eq!(clipped.curves().len(), 1);
}

#[test]
fn the_page_of_a_result_holds_the_pages_and_no_more() {
    let (limits, control) = (Limits::default(), Control::new());
    let union = |first: &str, second: &str| {
        let a = parse(&format!(r#"<svg {first}><rect x="-5" width="7" height="2"/></svg>"#)).unwrap();
        let b = Drawing::parse_over(&a, &format!("<svg {second}/>"), &limits, &control).unwrap();
        a.boolean::<DefaultKernel>(Operation::Union, &b, None, &control).unwrap()
    };
    assert!(union(r#"viewBox="0 0 4 4""#, "").contains(r#"viewBox="0 0 4 4""#));
    assert!(union("", r#"viewBox="1 1 4 4""#).contains(r#"viewBox="1 1 4 4""#));
    assert!(union("", "").contains(r#"viewBox="-5 0 7 2""#));
    // The first page is 8 by 4 pixels, and the second 2 by 12.
    let sized = union(r#"viewBox="0 0 4 2" width="8""#, r#"viewBox="0 0 100 600" height="12""#);
    assert!(sized.contains(r#"viewBox="0 0 4 6" width="8" height="12""#), "{sized}");
}

#[test]
fn files_are_unpacked_and_decoded() {
    let limits = Limits::default();
    // `<svg/>`, as gzip writes it.
    let packed = b"\x1f\x8b\x08\0\0\0\0\0\0\x03\xb3\x29\x2e\x4b\xd7\xb7\x03\x00\x49\xfb\xb9\xac\x06\x00\x00\x00";
    assert_eq!(decode(packed, &limits).unwrap(), "<svg/>");
    assert!(decode(&packed[..20], &limits).unwrap_err().to_string().contains("damaged"));
    let cyrillic = b"<?xml version='1.0' encoding='KOI8-R'?><svg><circle id='\xcb\xd2\xd5\xc7' r='1'/></svg>";
    assert_eq!(parse(&decode(cyrillic, &limits).unwrap()).unwrap().curves()[0].name.as_deref(), Some("круг"));
    let unknown = decode(b"<?xml version='1.0' encoding='cp437'?><svg id='\x81'/>", &limits);
    assert!(unknown.unwrap_err().to_string().contains("cp437"));
}

#[test]
fn entities_are_expanded_within_the_limit() {
    let text = r#"<!DOCTYPE svg [<!ENTITY two "&#50;"><!ENTITY dot "<circle r='&two;'/>">]><svg>&dot;</svg>"#;
    assert_eq!(parse(text).unwrap().curves()[0].curve, "circle 0 0 2".parse().unwrap());
    let (long, copies) = ("x".repeat(100_000), "&a;".repeat(100));
    let text = format!(r#"<!DOCTYPE svg [<!ENTITY b "{copies}"><!ENTITY a "{long}">]><svg>{}</svg>"#, "&b;".repeat(10));
    assert!(parse(&text).unwrap_err().to_string().contains("entities expand"));
}

#[test]
fn circles_of_references_are_refused() {
    let through_content = r#"<clipPath id="c"><rect width="1" height="1" clip-path="url(#c)"/></clipPath>"#;
    for clip in [through_content, r#"<clipPath id="c" clip-path="url(#c)"/>"#] {
        let error = parse(&page(&format!(r#"{clip}<rect width="1" height="1" clip-path="url(#c)"/>"#))).unwrap_err();
        assert!(error.to_string().contains("in a circle"), "{error}");
    }
}

#[test]
fn deep_and_wide_documents_stay_within_the_budget_of_matching() {
    let deep = format!("<svg>{}<circle r='1'/>{}</svg>", "<g>".repeat(30_000), "</g>".repeat(30_000));
    assert_eq!(parse(&deep).unwrap().curves().len(), 1);
    // Trying each rule on each element would take nine million steps, where the limit allows four million.
    let rules: String = (0..3000).map(|n| format!(".c{n}{{display:{}}}", ["none", "inline"][n % 2])).collect();
    let shapes: String = (0..3000).map(|n| format!("<circle class='c{n}' r='1'/>")).collect();
    let mut limits = Limits::default();
    limits.file_bytes = 1 << 20;
    let wide = <Drawing>::parse(&page(&format!("<style>{rules}</style>{shapes}")), &limits, &Control::new());
    assert_eq!(wide.unwrap().curves().len(), 1500);
}

#[test]
fn path_data_in_each_spelling() {
    let curves = |data: &str| -> Result<Vec<_>> {
        Ok(parse(&format!("<svg><path d='{data}'/></svg>"))?.curves().into_iter().map(|named| named.curve).collect())
    };
    let plain = curves(
        "M 1 2 L 1.5 2.5 L 3 2.5 C 3 3 4 4 5 4 C 6 4 7 5 7 6 Q 8 6 8 7 Q 8 8 9 8 A 1 1 0 0 1 11 8 L 11 -1 L 1 2",
    );
    assert_eq!(plain.as_ref().map(Vec::len), Ok(9));
    assert_eq!(
        curves(" m1,2 .5.5H+3.c0 .5 1 15e-1 2 1.5s2 1 2 2q1 0 1 1t1 1a1-1 0 012 0v-9.0000000000000000001z\n"),
        plain
    );
    for (data, cause) in
        [("L1 1", "`M`"), ("M1", "character 3"), ("M0 0X", "command"), ("M0 0Z1", "command"), ("M0 0h1e999", "range")]
    {
        assert!(curves(data).unwrap_err().to_string().contains(cause), "{data}");
    }
}
