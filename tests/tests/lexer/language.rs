//! A small language with every kind of callback, and random texts in it.

use fastrand::Rng;
use lexloom::{Lexer, Lexloom, Skip};

/// The extras count the callbacks that have run to their end.
#[derive(Lexloom, Clone, Copy, Debug, PartialEq)]
#[lexloom(extras = usize, skip " +", skip("#", comment))]
pub enum Token {
    #[regex("[a-zé🦀]+")]
    Word,
    #[regex("\r|\n")]
    Break,
    #[regex("[0-9]+", int)]
    Int(u8),
    #[regex(r"[0-9]+\.[0-9]+")]
    Float,
    #[token("`", raw)]
    Raw,
    #[token(":", colon)]
    Colon,
    #[token("(", mode = [Main, Quoted], then = push(Quoted))]
    Open,
    #[token(")", mode = [Main, Quoted], then = pop)]
    Close,
    #[regex("[^()]+", mode = Quoted)]
    Text,
    #[eof(|lex| lex.extras += 1)]
    End,
    Queued(u8),
}

/// Refuses a number above 255.
fn int(lex: &mut Lexer<Token>) -> Option<u8> {
    lex.extras += 1;
    lex.slice().parse().ok()
}

/// Runs to the next backtick, and refuses without one.
fn raw(lex: &mut Lexer<Token>) -> bool {
    let length = lex.remainder().find('`');
    if length.is_none() && lex.wait_for_input() {
        return false;
    }
    lex.extras += 1;
    length.map(|length| lex.bump(length + 1)).is_some()
}

fn colon(lex: &mut Lexer<Token>) {
    lex.extras += 1;
    lex.queue(Token::Queued(1));
    lex.queue(Token::Queued(2));
}

fn comment(lex: &mut Lexer<Token>) -> Skip {
    colon(lex);
    Skip
}

/// At least `length` bytes. Some texts are plain enough for the lanes to stay in use.
pub fn text(rng: &mut Rng, length: usize) -> String {
    let plain = [
        "word ", "a", " ", "é🦀 ", "\n", "\r\n", "\r", "1.5 ", "7 ", "  x ",
    ];
    let special = [
        "300 ",
        "1.",
        "?",
        "語",
        "`a b`",
        "`",
        ":",
        "#",
        "(a (b) c)",
        "(",
        ")",
        ")",
    ];
    let rarity = [2, 10, 100][rng.usize(..3)];
    let mut text = String::new();
    while text.len() < length {
        let pieces: &[&str] = if rng.u32(..rarity) == 0 {
            &special
        } else {
            &plain
        };
        text += pieces[rng.usize(..pieces.len())];
    }
    text
}

/// The line, the column and the UTF-16 column of each offset at which a character starts.
pub fn positions(text: &str) -> Vec<(usize, usize, usize)> {
    let mut table = vec![(1, 1, 1)];
    for (at, character) in text.char_indices() {
        let (line, column, utf16) = table[at];
        let ends_line = character == '\n' || character == '\r' && !text[at..].starts_with("\r\n");
        let next = if ends_line {
            (line + 1, 1, 1)
        } else {
            (line, column + 1, utf16 + character.len_utf16())
        };
        table.resize(table.len() + character.len_utf8(), next);
    }
    table
}

pub fn parts(position: lexloom::Position) -> (usize, usize, usize) {
    (position.line, position.column, position.utf16_column)
}
