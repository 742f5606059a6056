//! Patterns over bytes, in the syntax that re2c and flex share.

use anyhow::{Result, bail};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

use crate::grammars::Pattern;

/// A pattern that matches the same text in valid UTF-8 without NUL, which is the sentinel.
pub fn translate(pattern: &Pattern) -> Result<String> {
    let regex = match pattern {
        Pattern::Literal(text) => regex_syntax::escape(text),
        Pattern::Caseless(text) => format!("(?i){}", regex_syntax::escape(text)),
        Pattern::Regex(regex) => regex.clone(),
    };
    write(&regex_syntax::parse(&regex)?, false)
}

/// `looping` tells whether `hir` is a whole turn of a `*` or `+`.
fn write(hir: &Hir, looping: bool) -> Result<String> {
    let all = |parts: &[Hir], looping| {
        parts
            .iter()
            .map(|part| write(part, looping))
            .collect::<Result<Vec<_>>>()
    };
    Ok(match hir.kind() {
        HirKind::Literal(literal) => literal.0.iter().map(|&byte| set([(byte, byte)])).collect(),
        HirKind::Class(Class::Unicode(characters)) => class(characters, looping),
        HirKind::Capture(group) => write(&group.sub, looping)?,
        HirKind::Concat(parts) => all(parts, false)?.concat(),
        HirKind::Alternation(parts) => format!("({})", all(parts, looping)?.join("|")),
        HirKind::Repetition(repeat) if repeat.greedy => {
            let count = match (repeat.min, repeat.max) {
                (0, None) => "*".to_owned(),
                (1, None) => "+".to_owned(),
                (0, Some(1)) => "?".to_owned(),
                (min, None) => format!("{{{min},}}"),
                (min, Some(max)) => format!("{{{min},{max}}}"),
            };
            format!(
                "({}){count}",
                write(&repeat.sub, repeat.min <= 1 && repeat.max.is_none())?
            )
        }
        _ => bail!("re2c and flex have no common form of {hir}"),
    })
}

fn class(characters: &ClassUnicode, looping: bool) -> String {
    let range = |start, end| ClassUnicode::new([ClassUnicodeRange::new(start, end)]);
    let (mut ascii, mut wide) = (range('\x01', '\x7F'), range('\u{80}', char::MAX));
    let every_wide = wide.clone();
    ascii.intersect(characters);
    wide.intersect(characters);
    let mut bytes: Vec<_> = ascii
        .iter()
        .map(|range| (range.start() as u8, range.end() as u8))
        .collect();
    let mut choices = Vec::new();
    // Users of these tools write `[^"]*` over bytes, so it must not pay for decoding here either.
    if wide == every_wide && looping {
        bytes.push((0x80, 0xFF));
    } else if wide == every_wide {
        choices.push(format!("{}{}+", set([(0xC0, 0xFF)]), set([(0x80, 0xBF)])));
    } else {
        let sequences = wide
            .iter()
            .flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
        choices.extend(sequences.map(|sequence| {
            sequence
                .into_iter()
                .map(|step| set([(step.start, step.end)]))
                .collect()
        }));
    }
    if !bytes.is_empty() {
        choices.push(set(bytes));
    }
    format!("({})", choices.join("|"))
}

fn set(ranges: impl IntoIterator<Item = (u8, u8)>) -> String {
    let ranges = ranges
        .into_iter()
        .map(|(start, end)| format!(r"\x{start:02x}-\x{end:02x}"));
    format!("[{}]", ranges.collect::<String>())
}
