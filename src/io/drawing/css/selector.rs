//! Reading selectors with the crate `selectors`.

use std::fmt;

use cssparser::{ParseError, ToCss};
use precomputed_hash::PrecomputedHash;
use selectors::parser::{self, NonTSPseudoClass, PseudoElement, SelectorImpl, SelectorParseErrorKind};

use super::syntax::parts;
use super::value::is_one_of;

/// Matching recurses over the parts of a selector, so its length in bytes is bounded.
const LONGEST: usize = 512;

pub type Selector = parser::Selector<Svg>;

/// The selectors between commas, if all of them are understood.
pub fn list(text: &str) -> Option<Vec<Selector>> {
    let parse = |text: &str| {
        let mut input = cssparser::Parser::new(Some(text).filter(|text| text.len() <= LONGEST)?);
        input.set_nested_block_limit(8);
        input.parse_entirely(|input| Selector::parse(&Svg, input)).ok()
    };
    parts(text, ",").into_iter().map(parse).collect()
}

/// The selectors that a still picture knows.
#[derive(Clone, Debug)]
pub struct Svg;

/// Any name or value in a selector. As a pseudo-class or a pseudo-element, it matches nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Name(pub String);

impl From<&str> for Name {
    fn from(text: &str) -> Self {
        Self(text.into())
    }
}

impl AsRef<str> for Name {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl ToCss for Name {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        cssparser::serialize_identifier(&self.0, out)
    }
}

/// The hashes serve only filters that we do not use.
impl PrecomputedHash for Name {
    fn precomputed_hash(&self) -> u32 {
        0
    }
}

impl NonTSPseudoClass for Name {
    fn is_active_or_hover(&self) -> bool {
        false
    }

    fn is_user_action_state(&self) -> bool {
        false
    }
}

impl PseudoElement for Name {}

impl SelectorImpl for Svg {
    type ExtraMatchingData<'a> = ();
    type AttrValue = Name;
    type Identifier = Name;
    type LocalName = Name;
    type NamespaceUrl = Name;
    type NamespacePrefix = Name;
    type BorrowedNamespaceUrl = Name;
    type BorrowedLocalName = Name;
    type NonTSPseudoClass = Name;
    type PseudoElement = Name;
}

impl parser::Parser<'_> for Svg {
    type Impl = Self;
    type Error = SelectorParseErrorKind;

    fn parse_is_and_where(&self) -> bool {
        true
    }

    fn parse_has(&self) -> bool {
        true
    }

    /// What is not understood within `:is()` is warned of, and not passed over.
    fn allow_forgiving_selectors(&self) -> bool {
        false
    }

    fn parse_non_ts_pseudo_class(&self, name: &str) -> Result<Name, ParseError<Self::Error>> {
        let states = ["hover", "active", "focus", "focus-within", "focus-visible", "visited", "target", "checked"];
        let unknown = || ParseError::custom(SelectorParseErrorKind::UnsupportedPseudoClassOrElement);
        is_one_of(name, &states).then(|| name.into()).ok_or_else(unknown)
    }

    fn parse_pseudo_element(&self, name: &str) -> Result<Name, ParseError<Self::Error>> {
        Ok(name.into())
    }
}
