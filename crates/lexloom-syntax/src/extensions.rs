//! Parses `(?&name)` and lookahead with `regex-syntax`, which supports neither.
//!
//! Each is swapped for known syntax of the same length, so spans stay true: `(?&name)` becomes
//! `\p{name}`, which is allowed in and out of brackets, and `(?=` becomes `(?:`.

use std::collections::HashMap;

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Ast};

use crate::effort::{Meter, Spent};
use crate::error::Fault;
use crate::span::span_of;
use crate::{ErrorKind, escape};

/// Each lookahead costs one more parse, so their number is bounded.
const MOST_LOOKAHEADS: usize = 256;

/// An AST, and which of its nodes are stand-ins, by the offset they start at.
pub(crate) struct Extended {
    pub ast: Ast,
    pub names: HashMap<usize, String>,
    /// Whether each lookahead is negated.
    pub lookaheads: HashMap<usize, bool>,
}

/// The inner error is a fault in the text.
pub(crate) fn parse(
    written: &str,
    nesting: usize,
    ignore_whitespace: bool,
    meter: Meter<'_>,
) -> Result<Result<Extended, Fault>, Spent> {
    let (mut text, names) = swap_names(written);
    let mut lookaheads = HashMap::new();
    let mut builder = ParserBuilder::new();
    builder.nest_limit(u32::try_from(nesting).unwrap_or(u32::MAX));
    builder.ignore_whitespace(ignore_whitespace);
    loop {
        let error = match builder.build().parse(&text) {
            Ok(ast) => {
                return Ok(Ok(Extended {
                    ast,
                    names,
                    lookaheads,
                }));
            }
            Err(error) => error,
        };
        let mut span = span_of(error.span());
        let kind = match error.kind() {
            ast::ErrorKind::UnsupportedLookAround if text[span.clone()].contains("?<") => {
                ErrorKind::Lookbehind
            }
            ast::ErrorKind::UnsupportedLookAround if lookaheads.len() == MOST_LOOKAHEADS => {
                ErrorKind::Syntax(format!(
                    "a pattern holds at most {MOST_LOOKAHEADS} lookaheads"
                ))
            }
            ast::ErrorKind::UnsupportedLookAround => {
                // The parse starts over, so it pays for its text again.
                meter.spend(32 * span.end + text.len())?;
                lookaheads.insert(span.start, text[span.clone()].ends_with('!'));
                text.replace_range(span.end - 1..span.end, ":");
                continue;
            }
            ast::ErrorKind::NestLimitExceeded(_) => ErrorKind::TooDeep(nesting),
            ast::ErrorKind::FlagUnrecognized if &text[span.clone()] == "&" => {
                ErrorKind::Syntax("expected a name and `)` after `(?&`".to_owned())
            }
            ast::ErrorKind::UnsupportedBackreference => {
                span.end = span.start + escape::digits_length(&text[span.start..]);
                let written = text[span.clone()].to_owned();
                if escape::is_backreference(&written)
                    && !ends_in_class(&builder, &text[..span.start])
                {
                    ErrorKind::Backreference(written)
                } else {
                    ErrorKind::UnknownEscape(written)
                }
            }
            ast::ErrorKind::EscapeUnrecognized => {
                ErrorKind::UnknownEscape(text[span.clone()].to_owned())
            }
            ast::ErrorKind::ClassEscapeInvalid | ast::ErrorKind::ClassRangeLiteral
                if is_assertion(&builder, &text[span.clone()]) =>
            {
                ErrorKind::AssertionInClass(text[span.clone()].to_owned())
            }
            other => ErrorKind::Syntax(other.to_string()),
        };
        return Ok(Err((kind, span)));
    }
}

fn ends_in_class(builder: &ParserBuilder, start: &str) -> bool {
    // The last character ends any range that has been begun.
    let parsed = builder.build().parse(&format!("{start}{}", char::MAX));
    parsed.is_err_and(|error| *error.kind() == ast::ErrorKind::ClassUnclosed)
}

fn is_assertion(builder: &ParserBuilder, text: &str) -> bool {
    matches!(builder.build().parse(text), Ok(Ast::Assertion(_)))
}

fn swap_names(written: &str) -> (String, HashMap<usize, String>) {
    let mut text = String::with_capacity(written.len());
    let mut names = HashMap::new();
    while text.len() < written.len() {
        let rest = &written[text.len()..];
        if let Some(name) = leading_name(rest) {
            names.insert(text.len(), name.to_owned());
            text.extend([r"\p{", name, "}"]);
        } else {
            text.extend(
                rest.chars()
                    .take(if rest.starts_with('\\') { 2 } else { 1 }),
            );
        }
    }
    (text, names)
}

fn leading_name(text: &str) -> Option<&str> {
    let rest = text.strip_prefix("(?&")?;
    let end = rest.find(|c: char| !c.is_alphanumeric() && c != '_')?;
    (end > 0 && rest[end..].starts_with(')')).then(|| &rest[..end])
}
