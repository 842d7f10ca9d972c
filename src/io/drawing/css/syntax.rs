//! Rules, declarations and the parts of values, cut by `cssparser`.
//!
//! They stay slices of the text, since its tokens keep numbers only as `f32`.

use std::borrow::Cow;

use cssparser::{
    AtRuleParser, CowRcStr, DeclarationParser, ParseError, Parser, ParserState, QualifiedRuleParser,
    RuleBodyItemParser, RuleBodyParser, StyleSheetParser, Token,
};

/// Reads all that is left, and returns it.
fn remainder<'a>(input: &mut Parser<'a>) -> &'a str {
    let start = input.position();
    while input.next().is_ok() {}
    input.slice_from(start)
}

/// A token, or a function or bracket with all that it holds.
struct Component<'a> {
    token: Token<'a>,
    /// Where it is in the text.
    span: std::ops::Range<usize>,
    inside: &'a str,
}

/// The components of a text, without white space and comments.
fn components(text: &str) -> impl Iterator<Item = Component<'_>> {
    let mut input = Parser::new(text);
    std::iter::from_fn(move || {
        input.skip_whitespace();
        let (start, token, mut inside) = (input.position().byte_index(), input.next().ok()?.clone(), "");
        if matches!(
            token,
            Token::Function(_) | Token::ParenthesisBlock | Token::SquareBracketBlock | Token::CurlyBracketBlock
        ) {
            inside = input.parse_nested_block(|input| Ok::<_, ParseError<()>>(remainder(input))).ok()?;
        }
        Some(Component { token, span: start..input.position().byte_index(), inside })
    })
}

/// The texts of its components.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    components(text).map(|component| &text[component.span])
}

/// The trimmed parts between the components that are `delimiter`.
pub fn parts<'a>(text: &'a str, delimiter: &str) -> Vec<&'a str> {
    let mut spans = vec![None];
    for Component { span, .. } in components(text) {
        match spans.last_mut() {
            Some(last) if text[span.clone()] != *delimiter => last.get_or_insert(span.clone()).end = span.end,
            _ => spans.push(None),
        }
    }
    spans.into_iter().map(|span| span.map_or("", |span| &text[span])).collect()
}

/// The name in lower case and the arguments, if the text starts with a function.
pub fn function(text: &str) -> Option<(String, &str)> {
    match components(text).next()? {
        Component { token: Token::Function(name), inside, .. } => Some((name.to_ascii_lowercase(), inside)),
        _ => None,
    }
}

/// The content of the string that the text starts with.
pub fn string(text: &str) -> Option<String> {
    Parser::new(text).expect_string().ok().map(|content| content.to_string())
}

/// The link in a `url(…)` at the start of a text, and the rest.
pub fn link(text: &str) -> Option<(String, &str)> {
    let mut input = Parser::new(text);
    let link = input.expect_url().ok()?.to_string();
    Some((link, remainder(&mut input).trim()))
}

/// One part of a style sheet or of a block.
pub enum Item<'a> {
    /// Its selectors, and the content of its block.
    Rule(&'a str, &'a str),
    /// Its keyword in lower case, its condition, and the content of its block if it has one.
    AtRule(String, &'a str, &'a str),
    /// Its name in lower case, its value, and whether it is important.
    Declaration(Cow<'a, str>, &'a str, bool),
}

/// Makes an item of whatever the standard's recovery from errors leaves.
struct Cutter;

impl<'a> DeclarationParser<'a> for Cutter {
    type Declaration = Item<'a>;
    type Error = ();

    fn parse_value(
        &mut self,
        name: CowRcStr<'a>,
        input: &mut Parser<'a>,
        start: &ParserState,
    ) -> Result<Item<'a>, ParseError<()>> {
        let text = remainder(input);
        let typed = input.slice_from(start.position()).get(..name.len());
        let typed = typed.filter(|&typed| *name == *typed && !typed.contains(char::is_uppercase));
        let name = typed.map_or_else(|| name.to_ascii_lowercase().into(), Cow::from);
        match parts(text, "!")[..] {
            // It is a nested rule such as `a:hover {…}`.
            _ if text.contains('{') && words(text).any(|word| word.starts_with('{')) => {
                Err(ParseError::unexpected_token())
            }
            [value] => Ok(Item::Declaration(name, value, false)),
            [value, priority] if priority.eq_ignore_ascii_case("important") => Ok(Item::Declaration(name, value, true)),
            _ => Err(ParseError::unexpected_token()),
        }
    }
}

impl<'a> QualifiedRuleParser<'a> for Cutter {
    type Prelude = &'a str;
    type QualifiedRule = Item<'a>;
    type Error = ();

    fn parse_prelude(&mut self, input: &mut Parser<'a>) -> Result<&'a str, ParseError<()>> {
        Ok(remainder(input))
    }

    fn parse_block(
        &mut self,
        selectors: &'a str,
        _: &ParserState,
        input: &mut Parser<'a>,
    ) -> Result<Item<'a>, ParseError<()>> {
        Ok(Item::Rule(selectors, remainder(input)))
    }
}

impl<'a> AtRuleParser<'a> for Cutter {
    type Prelude = (String, &'a str);
    type AtRule = Item<'a>;
    type Error = ();

    fn parse_prelude(
        &mut self,
        keyword: CowRcStr<'a>,
        input: &mut Parser<'a>,
    ) -> Result<Self::Prelude, ParseError<()>> {
        Ok((keyword.to_ascii_lowercase(), remainder(input)))
    }

    fn rule_without_block(&mut self, (keyword, condition): Self::Prelude, _: &ParserState) -> Result<Item<'a>, ()> {
        Ok(Item::AtRule(keyword, condition, ""))
    }

    fn parse_block(
        &mut self,
        head: Self::Prelude,
        _: &ParserState,
        input: &mut Parser<'a>,
    ) -> Result<Item<'a>, ParseError<()>> {
        Ok(Item::AtRule(head.0, head.1, remainder(input)))
    }
}

impl<'a> RuleBodyItemParser<'a, Item<'a>, ()> for Cutter {
    fn parse_declarations(&self) -> bool {
        true
    }

    fn parse_qualified(&self) -> bool {
        true
    }
}

/// The rules of a style sheet.
pub fn rules(text: &str) -> Vec<Item<'_>> {
    StyleSheetParser::new(&mut Parser::new(text), &mut Cutter).flatten().collect()
}

/// The declarations and the nested rules of a block or a `style` attribute.
pub fn items(text: &str) -> Vec<Item<'_>> {
    RuleBodyParser::new(&mut Parser::new(text), &mut Cutter).flatten().collect()
}
