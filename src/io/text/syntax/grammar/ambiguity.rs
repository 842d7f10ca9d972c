//! Spellings with two likely meanings: told apart where that is certain, and refused where it is not.

use std::ops::Range;

use super::{Parser, Pending, Rank};
use crate::Result;
use crate::io::text::layout::has_relation;
use crate::io::text::layout::line::is_space;
use crate::io::text::syntax::complaint::DIGIT_AFTER_VARIABLE;
use crate::io::text::syntax::scope::Dialect;
use crate::io::text::syntax::step::Step;
use crate::io::text::syntax::token::Token;

/// Whether `bytes` start with digits and then `closer`.
fn is_whole_number_before(bytes: &[u8], closer: u8) -> bool {
    let length = bytes.iter().take_while(|byte| byte.is_ascii_digit()).count();
    length > 0 && bytes.get(length) == Some(&closer)
}

impl<'a> Parser<'_, 'a> {
    /// Whether the last open bracket is a `|`.
    pub(super) fn is_within_bars(&self) -> bool {
        let closer =
            |entry: &(Pending, usize)| if let Pending::Bracket(_, closer) = entry.0 { Some(closer) } else { None };
        self.depths[0] > 0 && self.pending.iter().rev().find_map(closer) == Some(b'|')
    }

    /// Whether a `|` after an operand means "or". If it opened an absolute value, a number and a bar would follow.
    pub(super) fn is_or(&self) -> bool {
        let (rest, is_after_space) = (self.lexer.rest(), is_space(self.lexer.line.at(self.lexer.start - 1)));
        let is_double = rest.first() == Some(&b'|');
        let rest = &rest[usize::from(is_double)..];
        let Some(next) = rest.iter().position(|&byte| byte == b'|') else { return true };
        let stands_alone = is_after_space && is_space(rest[0]);
        stands_alone || rest[..next].iter().all(|&byte| is_space(byte)) || has_relation(&rest[..next])
    }

    /// Whether the brace just read holds a condition on the formula before it, as in Desmos's `y = x^2 {0 < x < 1}`.
    pub(super) fn is_restriction(&self) -> bool {
        let (line, start) = (self.lexer.line, self.lexer.start);
        self.scope.dialect == Dialect::Set
            && self.depths[0] == 0
            && line.after_group(start).is_some_and(|end| has_relation(&line.bytes[start..end]))
    }

    /// A polynomial beside `and` or `or` is zero. A number or a variable may be short for more, as in `x = 1 or 2`.
    pub(super) fn make_operand_of_logic(&mut self, column: usize) -> Result<()> {
        let (line, [steps, variables]) = (self.lexer.line, self.loose);
        if self.operands.last() == Some(&false) && (variables == 0 || (steps == 1 && self.has_relation())) {
            let cause = "a lone number or variable stands beside this, and not a condition";
            return Err(line.error(column, cause, "write each comparison out, as in `x = 1 or x = 2`"));
        }
        self.make_condition(column)
    }

    /// Whether a comparison is near.
    fn has_relation(&self) -> bool {
        let (bytes, at) = (&self.lexer.line.bytes, self.lexer.start);
        has_relation(&bytes[at.saturating_sub(40)..bytes.len().min(at + 40)])
    }

    /// Refuses `2e+1` in a text that gives `e` a meaning.
    pub(super) fn check_exponent(&self) -> Result<()> {
        let is_signed = |pair: &[u8]| matches!(pair, [b'e', b'+' | b'-']);
        let digits = &self.lexer.line.bytes[self.lexer.start..self.lexer.at];
        if digits.len() > 3
            && self.scope.names.table.contains_key("e")
            && digits.windows(2).any(is_signed)
            && !digits.contains(&b'.')
        {
            return Err(self.lexer.error("this `e` may be a factor or a power of ten", "write 2*e + 1, or 2E+1"));
        }
        Ok(())
    }

    /// Refuses a product without a sign wherever it has another likely meaning.
    pub(super) fn check_juxtaposition(
        &self,
        token: Token<'a>,
        previous: Token<'a>,
        before: Range<usize>,
    ) -> Result<()> {
        let (lexer, rest) = (&self.lexer, self.lexer.rest());
        let touching = before.end == lexer.start;
        let is_numeric_frac = || match rest {
            [b'{', inside @ ..] => is_whole_number_before(inside, b'}'),
            _ => rest.first().is_some_and(u8::is_ascii_digit),
        };
        let waiting = self.pending.iter().rev().map(|entry| entry.0);
        let is_tight = |pending: &Pending| matches!(pending, Pending::Operator(_, Rank::Sign | Rank::Power));
        let is_root = |pending: Pending| matches!(pending, Pending::Operator(Some(Step::Root(_)), _));
        let is_under_root = || {
            waiting.clone().take_while(is_tight).any(is_root) && !matches!(token, Token::Prefix(_) | Token::Call(..))
        };
        let is_below_bar = || {
            matches!(
                waiting.clone().find(|pending| !is_tight(pending)),
                Some(Pending::Operator(Some(Step::Divide), Rank::Product))
            )
        };
        let [cause, hint] = match (previous, token) {
            (Token::Number(_), Token::Number(_)) => [
                "one number follows another",
                "put an operator between them; write a number without thousands separators",
            ],
            (Token::Name(_), Token::Number(_)) => DIGIT_AFTER_VARIABLE,
            (_, Token::Number(_)) => ["an operator is missing before this number", "write +, * or ^ before it"],
            (Token::Number(_), Token::Fraction(..) | Token::Frac)
                if matches!(token, Token::Fraction(..)) || is_numeric_frac() =>
            {
                ["a fraction after a number may be a sum or a product", "write + or * between them"]
            }
            (Token::Number(_), Token::Open(b')'))
                if touching && lexer.line.bytes[before].contains(&b'.') && is_whole_number_before(rest, b')') =>
            {
                ["this may be a repeating decimal or a product", "write a fraction, or * before the bracket"]
            }
            (Token::Name(_), Token::Open(closer @ (b']' | b'}'))) if is_whole_number_before(rest, closer) => {
                ["this may be a subscript, a power or a product", DIGIT_AFTER_VARIABLE[1]]
            }
            (Token::Bar, Token::Name(_) | Token::Open(_))
                if rest.iter().take_while(|byte| !b"=<>".contains(byte)).any(|&byte| byte == b'|') =>
            {
                ["it is not clear which bars belong together", "write abs(…), or * before this factor"]
            }
            _ if touching && is_under_root() => {
                ["it is not clear whether this factor is under the root", "write √(2x) or √2*x"]
            }
            _ if touching && is_below_bar() => {
                ["it is not clear whether this factor is above or below the `/`", "for 1/2x write (1/2)*x or x/2"]
            }
            _ => return Ok(()),
        };
        Err(lexer.error(cause, hint))
    }
}
