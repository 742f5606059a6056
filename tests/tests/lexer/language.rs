//! A small language with every kind of callback, and random texts in it.

use fastrand::Rng;
use lexloom::{Lexer, Lexloom, Skip};

/// The extras count the callbacks that have run to their end.
#[derive(Lexloom, Clone, Copy, Debug, PartialEq)]
#[lexloom(extras = usize, skip " +", skip("#", comment), error((), to_line_end, reads_ahead))]
pub enum Token {
    #[regex("[a-zé🦀]+")]
    Word,
    #[regex("\r|\n")]
    Break,
    #[regex("[0-9]+", int)]
    Int(u8),
    #[regex(r"[0-9]+\.[0-9]+")]
    Float,
    #[token("`", raw, reads_ahead)]
    Raw,
    #[token(":", colon)]
    Colon,
    #[token("(", mode = [Main, Quoted], then = push(Quoted))]
    Open,
    #[token(")", mode = [Main, Quoted], then = pop)]
    Close,
    #[regex("[^()]+", mode = Quoted)]
    Text,
    #[regex("[$%&@^~]", look, reads_ahead)]
    Look(Seen),
    #[eof(|lex| lex.extras += 1)]
    End,
    Queued(u8),
}

/// The kind of a token that a callback has looked at.
pub type Seen = &'static str;

pub fn seen(item: Option<Result<Token, ()>>) -> Seen {
    item.map_or("nothing", |item| item.map_or("error", |it| it.kind_name()))
}

/// Each character stands for one way to use the tokens that follow.
fn look(lex: &mut Lexer<Token>) -> Seen {
    let way = lex.slice();
    let item = match way {
        "%" => lex.clone().next(),
        "&" => lex.peek_match().map(|(token, _)| token.ok_or(())),
        "~" => lex.peek_nth(1).copied(),
        _ => lex.peek().copied(),
    };
    if item.is_none() && lex.wait_for_input() {
        return "";
    }
    lex.extras += 1;
    match way {
        "@" => _ = lex.next(),
        "$" if item == Some(Ok(Token::Word)) => _ = lex.push_mode(TokenMode::Quoted),
        _ => {}
    }
    seen(item)
}

/// An error at a `?` or a number of four digits or more runs to the end of its line.
fn to_line_end(lex: &mut Lexer<Token>) {
    if lex.slice() == "?" || lex.slice().len() > 3 {
        let length = lex.remainder().find('\n');
        if length.is_none() && lex.wait_for_input() {
            return;
        }
        lex.bump(length.unwrap_or(lex.remainder().len()));
    }
    lex.extras += 1;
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
        "$",
        "%",
        "&",
        "@",
        "^",
        "~",
        "3000",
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

/// The same, with `peek_match` as the only way to look at tokens.
pub fn text_for_streams(rng: &mut Rng, length: usize) -> String {
    text(rng, length).replace(['$', '%', '@', '^', '~'], "&")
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
