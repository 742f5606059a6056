//! Parses `(?&name)`, lookahead and repeated names of groups with `regex-syntax`, which supports none.
//!
//! Each is swapped for known syntax of the same length, so spans stay true: `(?&name)` becomes
//! `\p{name}`, which is allowed in and out of brackets, and `(?=` becomes `(?:`. A group whose name
//! is taken gets another.

use std::collections::{HashMap, HashSet};
use std::slice;

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Ast};

use crate::effort::{Meter, Spent};
use crate::error::Fault;
use crate::span::span_of;
use crate::{ErrorKind, Span, escape};

/// Each lookahead costs one more parse, so their number is bounded.
const MOST_LOOKAHEADS: usize = 256;

/// So does each group that repeats a name.
const MOST_REPEATED_NAMES: usize = 256;

/// An AST, and which of its nodes are stand-ins, by the offset they start at.
pub(crate) struct Extended {
    pub ast: Ast,
    pub names: HashMap<usize, String>,
    /// Whether each lookahead is negated.
    pub lookaheads: HashMap<usize, bool>,
    /// The true name of each group that has been renamed.
    renamed: HashMap<usize, String>,
}

impl Extended {
    /// A group's name as it is written.
    pub fn group_name<'a>(&'a self, name: &'a ast::CaptureName) -> &'a str {
        self.renamed
            .get(&name.span.start.offset)
            .unwrap_or(&name.name)
    }

    /// Each repeated name within `ast`, and where it stands. It is an error if one match could pass two
    /// groups of a name, other than in two rounds of a repetition.
    fn repeated_names<'a>(&'a self, ast: &'a Ast) -> Result<HashMap<&'a str, Span>, Fault> {
        let mut found = HashMap::new();
        let (parts, are_alternatives) = match ast {
            Ast::Alternation(alternation) => (&alternation.asts[..], true),
            Ast::Concat(concat) => (&concat.asts[..], false),
            Ast::Repetition(repetition) => (slice::from_ref(&*repetition.ast), false),
            Ast::Group(group) => {
                if let ast::GroupKind::CaptureName { name, .. } = &group.kind {
                    let text = self.group_name(name);
                    let is_repeated = self.renamed.values().any(|it| it == text);
                    found.extend(is_repeated.then(|| (text, span_of(&name.span))));
                }
                (slice::from_ref(&*group.ast), false)
            }
            _ => (&[][..], false),
        };
        for part in parts {
            let mut names = Vec::from_iter(self.repeated_names(part)?);
            names.sort_by_key(|(_, span)| span.start);
            for (name, span) in names {
                if found.insert(name, span.clone()).is_some() && !are_alternatives {
                    let message = format!(
                        "a match can have two groups `{name}`; only different alternatives may share a name"
                    );
                    return Err((ErrorKind::Syntax(message), span));
                }
            }
        }
        Ok(found)
    }
}

/// The inner error is a fault in the text.
pub(crate) fn parse(
    written: &str,
    nesting: usize,
    ignore_whitespace: bool,
    meter: Meter<'_>,
) -> Result<Result<Extended, Fault>, Spent> {
    let (mut text, names) = swap_names(written);
    let (mut lookaheads, mut renamed) = (HashMap::new(), HashMap::new());
    let mut builder = ParserBuilder::new();
    builder.nest_limit(u32::try_from(nesting).unwrap_or(u32::MAX));
    builder.ignore_whitespace(ignore_whitespace);
    loop {
        let error = match builder.build().parse(&text) {
            Ok(ast) => {
                let extended = Extended {
                    ast,
                    names,
                    lookaheads,
                    renamed,
                };
                if extended.renamed.is_empty() {
                    return Ok(Ok(extended));
                }
                return Ok(extended
                    .repeated_names(&extended.ast)
                    .map(drop)
                    .map(|()| extended));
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
            ast::ErrorKind::GroupNameDuplicate { .. } => {
                meter.spend(32 * span.end + 64 * text.len())?;
                match unused_name(&text, span.len()).filter(|_| renamed.len() < MOST_REPEATED_NAMES)
                {
                    Some(other) => {
                        renamed.insert(span.start, written[span.clone()].to_owned());
                        text.replace_range(span, &other);
                        continue;
                    }
                    None => ErrorKind::Syntax(
                        "too many groups repeat a name; split the rule".to_owned(),
                    ),
                }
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

/// A name of this many bytes that no group of `text` has.
fn unused_name(text: &str, length: usize) -> Option<String> {
    let letters = || ('a'..='z').chain('A'..='Z');
    let pairs = letters().flat_map(|second| letters().map(move |first| [first, second]));
    let used: HashSet<&str> = (text.split('<'))
        .filter_map(|rest| Some(rest.split_once('>')?.0))
        .collect();
    let mut names = pairs.map(|pair| pair.into_iter().cycle().take(length).collect::<String>());
    names.find(|name| !used.contains(name.as_str()))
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
