//! What Lexloom must give where logos does a simpler job, worked out from logos's tokens.

use lexloom_bench_logos::lexers::tokens;

use crate::grammars::{Checksum, Job, Language};

/// The checksum of Lexloom's consumer, or `None` for a job in which it must equal logos's.
pub fn checksum(job: Job, language: Language, text: &str) -> Option<u64> {
    let expect = match job {
        Job::Positions => positions,
        Job::Lookahead => calls,
        Job::GoingBack => casts,
        Job::Modes => string_parts,
        _ => return None,
    };
    Some(expect(language, text).0)
}

/// Counts lines and columns a character at a time.
fn positions(language: Language, text: &str) -> Checksum {
    let mut sum = Checksum::default();
    let (mut line, mut column, mut utf16_column) = (1, 1, 1);
    let mut characters = text.char_indices().peekable();
    for (code, span) in tokens(language, text) {
        while let Some((at, character)) = characters.next_if(|&(at, _)| at < span.start) {
            if character == '\n' || character == '\r' && !text[at..].starts_with("\r\n") {
                (line, column, utf16_column) = (line + 1, 1, 1);
            } else {
                column += 1;
                utf16_column += character.len_utf16();
            }
        }
        sum.add(code, span);
        sum.add_position(line, column, utf16_column);
    }
    sum
}

/// A lower-case name before `(` becomes a call.
fn calls(language: Language, text: &str) -> Checksum {
    let (name, call) = (language.code("Ident"), language.kinds());
    let mut sum = Checksum::default();
    for (code, span) in tokens(language, text) {
        let is_call = Some(code) == name
            && after_lower_case_name(&text[span.clone()]) == Some("")
            && text[span.end..].trim_start().starts_with('(');
        sum.add(if is_call { call } else { code }, span);
    }
    sum
}

/// `name as type` becomes one token. It may end within one of logos's, so logos starts afresh
/// after each token.
fn casts(language: Language, text: &str) -> Checksum {
    let cast = language.kinds();
    let mut sum = Checksum::default();
    let mut at = 0;
    while let Some((code, span)) = tokens(language, &text[at..]).next() {
        let start = at + span.start;
        let (code, end) = match after_cast(&text[start..]) {
            Some(rest) => (cast, text.len() - rest.len()),
            None => (code, at + span.end),
        };
        sum.add(code, start..end);
        at = end;
    }
    sum
}

/// A string becomes its opening quote, runs of characters, escapes and its closing quote.
fn string_parts(language: Language, text: &str) -> Checksum {
    let string = language.code("Str");
    let [characters, escape, close] = [0, 1, 2].map(|index| language.kinds() + index);
    let mut sum = Checksum::default();
    for (code, span) in tokens(language, text) {
        if Some(code) != string {
            sum.add(code, span);
            continue;
        }
        let (mut at, end) = (span.start + 1, span.end - 1);
        sum.add(code, span.start..at);
        while at < end {
            let (part, length) = match text[at..end].find('\\') {
                Some(0) => (escape, 2),
                Some(length) => (characters, length),
                None => (characters, end - at),
            };
            sum.add(part, at..at + length);
            at += length;
        }
        sum.add(close, end..span.end);
    }
    sum
}

fn after_cast(text: &str) -> Option<&str> {
    let rest = after_lower_case_name(text)?;
    let rest = after_run(rest, |c| c == ' ')?.strip_prefix("as")?;
    let rest = after_run(rest, |c| c == ' ')?;
    after_run(rest, |c| matches!(c, 'a'..='z' | '0'..='9'))
}

fn after_lower_case_name(text: &str) -> Option<&str> {
    let rest = text.strip_prefix(|c| matches!(c, 'a'..='z' | '_'))?;
    Some(rest.trim_start_matches(|c| matches!(c, 'a'..='z' | '0'..='9' | '_')))
}

/// What follows one or more such characters.
fn after_run(text: &str, belongs: fn(char) -> bool) -> Option<&str> {
    Some(text.strip_prefix(belongs)?.trim_start_matches(belongs))
}
