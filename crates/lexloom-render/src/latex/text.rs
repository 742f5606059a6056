//! Any text as LaTeX that prints it, in every engine and font encoding.
//!
//! A word with signs in it is set in typewriter type, where each ASCII sign has its own shape. That
//! also keeps a row from starting with `[` or `*`, which the `\\` before it would take for its own.

use lexloom_diagnostic::printable;
use lexloom_symbols::maths;

use super::page::POINT;

/// A longer word may be broken across lines.
const LONGEST_WORD: usize = 16;

/// TeX reads its input a line at a time, into a buffer of fixed size.
const LONGEST_SOURCE_LINE: usize = 10_000;

/// In points, as are the other widths of characters.
const TYPEWRITER_WIDTH: f64 = 5.25;

#[derive(Default)]
pub(super) struct Tex {
    pub source: String,
    /// On one line, roughly.
    pub width: f64,
}

/// Whether the text stands where lines are broken.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Breaks {
    Allowed,
    Never,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Font {
    Roman,
    Typewriter,
}

pub(super) fn words(text: &str, breaks: Breaks) -> Tex {
    Writer::write(text, Font::Roman, breaks)
}

/// A pattern, a name or a quoted text. A set of states looks as it does in a table.
pub(super) fn code(text: &str, breaks: Breaks) -> Tex {
    if text.starts_with('{') {
        words(text, breaks)
    } else {
        Writer::write(text, Font::Typewriter, breaks)
    }
}

/// A cell or a label, which is code if it starts with a sign, as `"if"` and `[a-z]` do.
pub(super) fn cell(text: &str, breaks: Breaks) -> Tex {
    if text != "-" && text.starts_with(|first: char| first.is_ascii_punctuation()) {
        code(text, breaks)
    } else {
        words(text, breaks)
    }
}

struct Writer {
    tex: Tex,
    breaks: Breaks,
    /// Where the last line of the source starts.
    line_start: usize,
}

impl Writer {
    fn write(text: &str, font: Font, breaks: Breaks) -> Tex {
        let mut writer = Self {
            tex: Tex::default(),
            breaks,
            line_start: 0,
        };
        let text = spell_out_missing_glyphs(text);
        match font {
            Font::Roman => writer.spaced(&text, font),
            Font::Typewriter => writer.typewritten(&text),
        }
        writer.tex
    }

    fn push(&mut self, source: &str, points: f64) {
        if self.tex.source.len() - self.line_start > LONGEST_SOURCE_LINE {
            // The braces keep a space that comes next.
            self.tex.source += "%\n{}";
            self.line_start = self.tex.source.len();
        }
        self.tex.source += source;
        self.tex.width += points * POINT;
    }

    fn typewritten(&mut self, text: &str) {
        self.push(r"\texttt{", 0.0);
        self.spaced(text, Font::Typewriter);
        self.push("}", 0.0);
    }

    fn spaced(&mut self, text: &str, font: Font) {
        let mut follows_space = false;
        for piece in text.split_inclusive(' ') {
            let word = piece.trim_end_matches(' ');
            match font {
                Font::Roman if word == "*" => self.push("$*$", 5.0),
                Font::Roman if !is_plain(word) => self.typewritten(word),
                _ => self.word(word, font),
            }
            if word.len() < piece.len() {
                // TeX reads a run of spaces as one.
                let is_repeat = follows_space && word.is_empty();
                self.push(if is_repeat { r"\ " } else { " " }, width(' ', font));
                follows_space = true;
            }
        }
    }

    fn word(&mut self, word: &str, font: Font) {
        let may_break = self.breaks == Breaks::Allowed && word.chars().count() > LONGEST_WORD;
        let (mut rest, mut previous, mut unbroken) = (word, ' ', 0);
        while let Some(character) = rest.chars().next() {
            let is_good_place = ",|)]_/".contains(previous) && unbroken >= LONGEST_WORD / 2;
            if may_break && (is_good_place || unbroken >= LONGEST_WORD) {
                self.push(r"\allowbreak{}", 0.0);
                unbroken = 0;
            }
            let may_be_name = font == Font::Roman && " {,(".contains(previous);
            let length = match indexed_name(rest).filter(|_| may_be_name) {
                Some((letter, index)) => {
                    let base = maths(letter).unwrap_or("q");
                    let points = 6.5 + 4.0 * index.len() as f64;
                    self.push(&format!("${base}_{{{index}}}$"), points);
                    letter.len_utf8() + index.len()
                }
                None => {
                    self.character(character, previous, font);
                    character.len_utf8()
                }
            };
            unbroken += rest[..length].chars().count();
            (rest, previous) = (&rest[length..], character);
        }
    }

    fn character(&mut self, character: char, previous: char, font: Font) {
        let source = match (character, maths(character)) {
            (_, Some(command)) => format!("${command}$"),
            ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => format!("\\{character}"),
            ('\\', _) => r"\textbackslash{}".to_owned(),
            ('^', _) => r"\textasciicircum{}".to_owned(),
            ('~', _) => r"\textasciitilde{}".to_owned(),
            ('<', _) => r"\textless{}".to_owned(),
            ('>', _) => r"\textgreater{}".to_owned(),
            ('`', _) => r"\textasciigrave{}".to_owned(),
            ('\'', _) if font == Font::Typewriter => r"\textquotesingle{}".to_owned(),
            // Under babel, a bare one can join the next letter.
            ('"', _) => r"\symbol{34}".to_owned(),
            ('-' | ',', _) if previous == character => format!("{{}}{character}"),
            _ => character.to_string(),
        };
        self.push(&source, width(character, font));
    }
}

/// Whether roman type prints the word as it is written.
fn is_plain(word: &str) -> bool {
    let is_sign = |c: char| c.is_ascii_punctuation() && !",.;:(){}-_'=".contains(c);
    !word.contains(is_sign) && !["--", "''", ",,"].iter().any(|pair| word.contains(pair))
}

/// The letter and the digits of a `q0` or `π1` at the start of `text`.
fn indexed_name(text: &str) -> Option<(char, &str)> {
    let letter = text.chars().next()?;
    let rest = text.strip_prefix(['q', 'π'])?;
    let after = rest.trim_start_matches(|c: char| c.is_ascii_digit());
    let index = &rest[..rest.len() - after.len()];
    let is_whole = !after.starts_with(|c: char| c.is_alphanumeric() || c == '_');
    (is_whole && (1..=4).contains(&index.len())).then_some((letter, index))
}

/// Writes what the standard fonts lack as a regex would.
fn spell_out_missing_glyphs(text: &str) -> String {
    let mut spelt = String::with_capacity(text.len());
    for character in printable(text).chars() {
        let is_accented = matches!(character, 'À'..='ÿ') && !"ÐÞðþ".contains(character);
        if character.is_ascii() || is_accented || maths(character).is_some() {
            spelt.push(character);
        } else {
            spelt.extend(character.escape_unicode());
        }
    }
    spelt
}

fn width(character: char, font: Font) -> f64 {
    match character {
        '→' | '←' | '…' => 11.0,
        '\u{100}'.. | '¬' | '×' | '÷' => 6.5,
        _ if font == Font::Typewriter => TYPEWRITER_WIDTH,
        ' ' | ',' | '.' | ';' | ':' | '\'' | '-' | 'i' | 'j' | 'l' | 'f' => 3.2,
        '(' | ')' | 'r' | 's' | 't' | 'I' => 4.0,
        'M' | 'W' | 'Æ' => 10.0,
        'm' | 'w' | '_' | '=' | 'A'..='Z' | 'À'..='Þ' => 7.7,
        '0'..='9' | '{' | '}' => 5.0,
        _ => 5.3,
    }
}
