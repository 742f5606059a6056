//! Unusual text made from real text, which keeps its irregular rhythm.

use std::collections::HashSet;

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
