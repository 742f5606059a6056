//! Parses JSON and prints each value with its path, as in `$.tags[0] = "lexer"`.
//!
//! Shows callbacks that make values, an error type, positions, and a second lexer for escapes.

use std::borrow::Cow;
use std::io::{self, Write};
use std::process::ExitCode;

use lexloom::{Cause, Lexer, Lexloom};

#[derive(Lexloom, Debug, PartialEq)]
#[lexloom(error = Error, skip r"[ \t\r\n]+", skip r"\A\u{feff}")]
#[lexloom(fail(
    r#""([^"\\\x00-\x1f]|\\.)*"#,
    "this string is not closed, or holds a control character"
))]
enum Token<'s> {
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Bool(bool),
    #[regex(r"(?<value>-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?)")]
    Number { value: f64 },
    #[regex(r#""([^"\\\x00-\x1f]|\\.)*""#, |lex| unescape(lex.slice()))]
    String(Cow<'s, str>),
}

/// The inside of a string.
#[derive(Lexloom)]
#[lexloom(subpattern hex = "[0-9a-fA-F]")]
enum Part<'s> {
    #[regex(r"[^\\]+")]
    Plain(&'s str),
    #[regex(r#"\\(?<character>["\\/])"#)]
    Quoted { character: char },
    #[token(r"\b", |_| '\x08')]
    #[token(r"\f", |_| '\x0c')]
    #[token(r"\n", |_| '\n')]
    #[token(r"\r", |_| '\r')]
    #[token(r"\t", |_| '\t')]
    #[regex(r"\\u(?&hex){4}", |lex| from_utf16(lex.slice()))]
    #[regex(r"\\u[dD][89abAB](?&hex){2}\\u(?&hex){4}", |lex| from_utf16(lex.slice()))]
    Escape(char),
}

/// Borrows from the input unless there is an escape.
fn unescape(quoted: &str) -> Result<Cow<'_, str>, Error> {
    let mut text = Cow::Borrowed("");
    for part in Part::lexer(&quoted[1..quoted.len() - 1]) {
        match part.map_err(|()| Error::BadEscape)? {
            Part::Plain(plain) => text += plain,
            Part::Quoted { character } | Part::Escape(character) => text.to_mut().push(character),
        }
    }
    Ok(text)
}

fn from_utf16(escapes: &str) -> Option<char> {
    let units = escapes
        .split(r"\u")
        .flat_map(|hex| u16::from_str_radix(hex, 16));
    char::decode_utf16(units).next()?.ok()
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Error {
    /// The default is what unmatched text and a `fail` rule get.
    #[default]
    NotAToken,
    BadEscape,
    Expected(&'static str),
    TooDeep,
}

enum Value<'s> {
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'s, str>),
    Array(Vec<Value<'s>>),
    Object(Vec<(Cow<'s, str>, Value<'s>)>),
}

type Tokens<'s> = Lexer<'s, Token<'s>>;

/// The parser recurses, so it needs a limit that the lexer does not.
const MAX_DEPTH: usize = 128;

fn document<'s>(lex: &mut Tokens<'s>) -> Result<Value<'s>, Error> {
    let value = value(lex, 0)?;
    match lex.next() {
        None => Ok(value),
        Some(_) => Err(Error::Expected("the end of input")),
    }
}

fn value<'s>(lex: &mut Tokens<'s>, depth: usize) -> Result<Value<'s>, Error> {
    Ok(match lex.next().transpose()? {
        Some(Token::Null) => Value::Null,
        Some(Token::Bool(truth)) => Value::Bool(truth),
        Some(Token::Number { value }) => Value::Number(value),
        Some(Token::String(text)) => Value::String(text),
        Some(Token::OpenBracket | Token::OpenBrace) if depth == MAX_DEPTH => Err(Error::TooDeep)?,
        Some(Token::OpenBracket) => {
            Value::Array(list(lex, Token::CloseBracket, |lex| value(lex, depth + 1))?)
        }
        Some(Token::OpenBrace) => {
            Value::Object(list(lex, Token::CloseBrace, |lex| member(lex, depth + 1))?)
        }
        _ => Err(Error::Expected("a value"))?,
    })
}

fn member<'s>(lex: &mut Tokens<'s>, depth: usize) -> Result<(Cow<'s, str>, Value<'s>), Error> {
    let Some(Token::String(key)) = lex.next().transpose()? else {
        return Err(Error::Expected("a key"));
    };
    match lex.next().transpose()? {
        Some(Token::Colon) => Ok((key, value(lex, depth)?)),
        _ => Err(Error::Expected("`:`")),
    }
}

/// Items between commas, up to `close`.
fn list<'s, T>(
    lex: &mut Tokens<'s>,
    close: Token<'s>,
    item: impl Fn(&mut Tokens<'s>) -> Result<T, Error>,
) -> Result<Vec<T>, Error> {
    let mut items = Vec::new();
    if matches!(lex.peek(), Some(Ok(token)) if *token == close) {
        lex.next();
        return Ok(items);
    }
    loop {
        items.push(item(lex)?);
        match lex.next().transpose()? {
            Some(Token::Comma) => {}
            Some(token) if token == close => return Ok(items),
            _ => return Err(Error::Expected("`,` or a closing bracket")),
        }
    }
}

fn print(path: &str, value: &Value, out: &mut impl Write) -> io::Result<()> {
    match value {
        Value::Null => writeln!(out, "{path} = null"),
        Value::Bool(truth) => writeln!(out, "{path} = {truth}"),
        Value::Number(number) => writeln!(out, "{path} = {number}"),
        Value::String(text) => writeln!(out, "{path} = {text:?}"),
        Value::Array(items) if items.is_empty() => writeln!(out, "{path} = []"),
        Value::Object(members) if members.is_empty() => writeln!(out, "{path} = {{}}"),
        Value::Array(items) => (items.iter().enumerate())
            .try_for_each(|(index, item)| print(&format!("{path}[{index}]"), item, out)),
        Value::Object(members) => members.iter().try_for_each(|(key, member)| {
            print(&format!("{path}.{}", key.escape_debug()), member, out)
        }),
    }
}

fn main() -> io::Result<ExitCode> {
    let source = lexloom_examples::read_input();
    let mut lex = Token::lexer(&source);
    let message = match document(&mut lex) {
        Ok(value) => {
            return print("$", &value, &mut io::stdout().lock()).map(|()| ExitCode::SUCCESS);
        }
        Err(Error::NotAToken) => match lex.cause() {
            Some(Cause::Failed(message)) => message.into(),
            _ => format!("{:?} is not JSON", lex.slice()),
        },
        Err(Error::BadEscape) => "this string has a bad escape".into(),
        Err(Error::Expected(what)) => format!("expected {what}"),
        Err(Error::TooDeep) => format!("nested more than {MAX_DEPTH} deep"),
    };
    // The lexer still stands on the token at fault.
    eprintln!("error at {}: {message}", lex.start_position());
    Ok(ExitCode::FAILURE)
}
