//! Unusual text made from real text, which keeps its irregular rhythm.

use std::collections::HashSet;

use anyhow::{Context, Result};
use lexloom::runtime::Grammar;

use crate::grammars::{ERROR, Language, sql_keywords};
use crate::lexers::with_logos::tokens;

/// Puts a character that begins no token before one token in four, chosen at random.
pub fn with_errors(language: Language, text: &str) -> String {
    const STRAYS: [char; 4] = ['`', '`', '§', '€'];
    let mut random = Random::default();
    let mut spoiled = String::new();
    let mut copied = 0;
    for (_, span) in tokens(language, text) {
        if random.below(4) == 0 {
            spoiled += &text[copied..span.start];
            spoiled.push(STRAYS[random.below(STRAYS.len())]);
            copied = span.start;
        }
    }
    spoiled + &text[copied..]
}

/// Spells every identifier in CJK ideographs, one for two of its letters.
pub fn with_cjk_names(language: Language, text: &str) -> String {
    const IDEOGRAPHS: std::ops::RangeInclusive<u32> = 0x4E00..=0x9FA5;
    let ideograph = |letters: &[u8]| {
        let hash = letters
            .iter()
            .fold(0, |hash, &letter| hash * 251 + u32::from(letter));
        char::from_u32(IDEOGRAPHS.start() + hash % (IDEOGRAPHS.end() - IDEOGRAPHS.start()))
    };
    let name = language.code("Ident").or(language.code("Name"));
    let mut spelled = String::new();
    let mut copied = 0;
    for (code, span) in tokens(language, text) {
        if Some(code) == name {
            spelled += &text[copied..span.start];
            copied = span.end;
            spelled.extend(text.as_bytes()[span].chunks(2).filter_map(ideograph));
        }
    }
    spelled + &text[copied..]
}

/// The lines that hold an SQL keyword in capitals: statements, and comments about them.
pub fn sql_lines(text: &str) -> String {
    let keywords: HashSet<&str> = sql_keywords().collect();
    let has_keyword = |line: &&str| {
        line.split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
            .any(|word| keywords.contains(word))
    };
    text.split_inclusive('\n').filter(has_keyword).collect()
}

/// Text for `template.loom`: each line becomes a string, and its outermost parentheses become `${…}`.
pub fn as_templates(text: &str) -> String {
    let mut templates = String::new();
    for line in text.lines().filter(|line| !line.trim().is_empty()) {
        let code = line.trim_start();
        templates += &line[..line.len() - code.len()];
        templates.push('"');
        let mut depth = 0_usize;
        for character in code.chars() {
            match (depth, character) {
                (0, '(') => templates += "${",
                (0, '"' | '\\' | '$') => templates.extend(['\\', character]),
                (1, ')') => templates.push('}'),
                (0, _) | (_, '(' | ')' | ',' | ' ' | '_') => templates.push(character),
                _ if character.is_ascii_alphanumeric() => templates.push(character),
                _ => templates.push('+'),
            }
            match character {
                '(' => depth += 1,
                ')' => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
        if depth > 0 {
            templates += &")".repeat(depth - 1);
            templates.push('}');
        }
        templates += "\",\n";
    }
    templates
}

/// Ends each line with a `/* comment */` that holds the text's next word, and opens no other.
pub fn with_short_comments(text: &str) -> String {
    let text = text.replace("/*", "/ *");
    let words = text.split(|character: char| !character.is_alphabetic());
    let words = words.filter(|word| !word.is_empty()).cycle();
    let commented = |(line, word)| format!("{line} /* {word} */\n");
    text.lines().zip(words).map(commented).collect()
}

/// JavaScript for a lexer that relies on its parser to find regexes and the ends of substitutions.
/// A regex becomes a string of its length, and `` `a${b}c` `` becomes `` `a`(b)`c` ``.
pub fn without_parser_feedback(javascript: &Grammar, text: &str) -> Result<String> {
    let regex = javascript.kind("Regex").context("no kind `Regex`")?;
    let punct = javascript.kind("Punct").context("no kind `Punct`")?;
    let template = javascript.mode("Template").context("no mode `Template`")?;
    let mut rewritten = String::new();
    let mut copied = 0;
    let mut lexer = javascript.lexer(text);
    while let Some(token) = lexer.next() {
        let replacement = match lexer.slice() {
            slice if token == Ok(regex) => format!("'{}'", "x".repeat(slice.len() - 2)),
            "${" => "`(".to_owned(),
            "}" if token == Ok(punct) && lexer.mode() == template => ")`".to_owned(),
            _ => continue,
        };
        rewritten += &text[copied..lexer.span().start];
        rewritten += &replacement;
        copied = lexer.span().end;
    }
    Ok(rewritten + &text[copied..])
}

/// Blanks unmatched text, for peers that differ in how much of it makes one error.
pub(crate) fn without_errors(language: Language, text: &str) -> String {
    let mut text = text.to_owned();
    // Blanking one error can uncover another, but each round leaves fewer bytes to blank.
    loop {
        let errors: Vec<_> = tokens(language, &text)
            .filter(|(code, _)| *code == ERROR)
            .collect();
        if errors.is_empty() {
            return text;
        }
        for (_, span) in errors {
            text.replace_range(span.clone(), &" ".repeat(span.len()));
        }
    }
}

/// Knuth's linear congruential generator: the same numbers on every run.
#[derive(Default)]
pub(crate) struct Random(u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }
}
