//! The consumers, compiled once with each generator.
//!
//! The parent module names the generator's `Lexer` and its trait, as `Derived`, and has the
//! `enums` and `peek`, which cannot be written alike.

use std::hint::black_box;

use super::{Derived, Lexer, enums, peek};
use crate::grammars::{Checksum, Consumer, ERROR, Job, Language, Role, Token, Tokens};

/// A generated token enum.
pub(crate) trait Lexed<'s>:
    Derived<'s, Source = str, Extras = (), Error = ()> + Token + Clone
{
}

impl<'s, T: Derived<'s, Source = str, Extras = (), Error = ()> + Token + Clone> Lexed<'s> for T {}

/// The consumer for a job that both generators do alike, if the language has a lexer for it.
pub(super) fn shared(job: Job, language: Language) -> Option<Consumer> {
    use Language::{C, JavaScript, Json, Python, Rust, Sql};

    Some(match (job, language) {
        (Job::Bump, C) => |text| plain::<enums::CBump>(text),
        (Job::Bump, Json) => |text| plain::<enums::JsonBump>(text),
        (Job::Numbers, C) => |text| plain::<enums::CNumbers>(text),
        (Job::Numbers, Json) => |text| plain::<enums::JsonNumbers>(text),
        (Job::Slices, Rust) => |text| plain::<enums::RustSlices>(text),
        (Job::Slices, JavaScript) => |text| plain::<enums::JavaScriptSlices>(text),
        (Job::Collect, Rust) => |text| collect::<enums::RustSlices>(text),
        (Job::Collect, JavaScript) => |text| collect::<enums::JavaScriptSlices>(text),
        (Job::Peekable, Rust) => |text| peekable::<enums::RustSlices>(text),
        (Job::Peekable, JavaScript) => |text| peekable::<enums::JavaScriptSlices>(text),
        (Job::Owned, Rust) => |text| collect::<enums::RustOwned>(text),
        (Job::Owned, JavaScript) => |text| collect::<enums::JavaScriptOwned>(text),
        (Job::Plain, Sql) => |text| plain::<enums::Sql>(text),
        (_, C) => common::<enums::C>(job)?,
        (_, Rust) => common::<enums::Rust>(job)?,
        (_, Python) => common::<enums::Python>(job)?,
        (_, JavaScript) => common::<enums::JavaScript>(job)?,
        (_, Json) => common::<enums::Json>(job)?,
        (_, Sql) => return None,
    })
}

/// Every token of a text.
pub fn tokens(language: Language, text: &str) -> Tokens<'_> {
    fn all<'s, T: Lexed<'s> + 's>(text: &'s str) -> Tokens<'s> {
        let spanned = Lexer::<T>::new(text).spanned();
        Box::new(spanned.map(|(token, span)| (code(&token), span)))
    }
    match language {
        Language::C => all::<enums::C>(text),
        Language::Rust => all::<enums::Rust>(text),
        Language::Python => all::<enums::Python>(text),
        Language::JavaScript => all::<enums::JavaScript>(text),
        Language::Json => all::<enums::Json>(text),
        Language::Sql => all::<enums::Sql>(text),
    }
}

#[inline(always)]
pub(crate) fn code<T: Token>(token: &Result<T, ()>) -> u64 {
    match token {
        Ok(token) => token.code(),
        Err(()) => ERROR,
    }
}

pub(super) fn plain<'s, T: Lexed<'s>>(text: &'s str) -> u64 {
    let mut sum = Checksum::default();
    let mut lexer = Lexer::<T>::new(text);
    while let Some(token) = lexer.next() {
        sum.add(code(&token), lexer.span());
    }
    sum.0
}

fn common<T: for<'s> Lexed<'s>>(job: Job) -> Option<Consumer> {
    match job {
        Job::Plain => Some(|text| plain::<T>(text)),
        Job::ForEach => Some(|text| for_each::<T>(text)),
        Job::Branch => Some(|text| branch::<T>(text)),
        Job::CloneAndNext => Some(|text| clone_and_next::<T>(text)),
        Job::Peek => Some(|text| peek::<T>(text)),
        _ => None,
    }
}

fn for_each<'s, T: Lexed<'s>>(text: &'s str) -> u64 {
    let mut sum = Checksum::default();
    let tokens = Lexer::<T>::new(text).spanned();
    tokens.for_each(|(token, span)| sum.add(code(&token), span));
    sum.0
}

fn collect<'s, T: Lexed<'s>>(text: &'s str) -> u64 {
    let tokens: Vec<_> = Lexer::<T>::new(text).spanned().collect();
    let mut sum = Checksum::default();
    // Reading the fields would add a branch for each token, which is no part of collecting.
    for (token, span) in black_box(&tokens) {
        sum.add(token.as_ref().map_or(ERROR, T::kind), span.clone());
    }
    sum.0
}

fn peekable<'s, T: Lexed<'s>>(text: &'s str) -> u64 {
    let mut sum = Checksum::default();
    let mut tokens = Lexer::<T>::new(text).spanned().peekable();
    while let Some((ahead, _)) = tokens.peek() {
        sum.mix(ahead.as_ref().map_or(ERROR, T::kind));
        if let Some((token, span)) = tokens.next() {
            sum.add(code(&token), span);
        }
    }
    sum.0
}

/// Each arm touches different memory, so the compiler cannot turn the `match` into a lookup.
fn branch<'s, T: Lexed<'s>>(text: &'s str) -> u64 {
    let mut sum = Checksum::default();
    let mut initials = [0_u64; 256];
    let mut keywords = [0_u64; 256];
    let mut brackets = Vec::new();
    let mut literal_bytes = 0;
    let mut lexer = Lexer::<T>::new(text);
    while let Some(token) = lexer.next() {
        let span = lexer.span();
        sum.add(code(&token), span.clone());
        let Ok(token) = token else { continue };
        match token.role() {
            Role::Name => initials[usize::from(text.as_bytes()[span.start])] += 1,
            Role::Keyword => keywords[token.code() as usize % 256] += 1,
            Role::Literal => literal_bytes += span.len() as u64,
            Role::Open => brackets.push(span.start as u64),
            Role::Close => sum.mix(brackets.pop().unwrap_or(0)),
            Role::Separator => sum.mix(brackets.last().copied().unwrap_or(0)),
            Role::Other => {}
        }
    }
    initials
        .iter()
        .chain(&keywords)
        .for_each(|&count| sum.mix(count));
    sum.mix(literal_bytes);
    sum.0
}

fn clone_and_next<'s, T: Lexed<'s>>(text: &'s str) -> u64 {
    let mut sum = Checksum::default();
    let mut lexer = Lexer::<T>::new(text);
    while let Some(token) = lexer.next() {
        sum.add(code(&token), lexer.span());
        if let Some(ahead) = lexer.clone().next() {
            sum.mix(code(&ahead));
        }
    }
    sum.0
}

/// Takes the rest of a string after its opening quote, and refuses one that is not closed.
pub(super) fn rest_of_string<'s, T: Lexed<'s>>(lexer: &mut Lexer<'s, T>) -> bool {
    let rest = lexer.remainder().as_bytes();
    let mut length = 0;
    while let Some(&byte) = rest.get(length) {
        length += if byte == b'\\' { 2 } else { 1 };
        if byte == b'"' {
            lexer.bump(length);
            return true;
        }
    }
    false
}

pub(super) fn c_integer(text: &str) -> Option<u64> {
    let digits = text.trim_end_matches(['u', 'U', 'l', 'L']);
    match digits.get(..2) {
        Some("0x" | "0X") => u64::from_str_radix(&digits[2..], 16).ok(),
        _ => digits.parse().ok(),
    }
}
