//! Works out its argument, such as `2 * (3 + sqrt(16)) ^ 2`, or shows what is wrong with it.
//!
//! Shows `peek`, `kind_label`, `#[eof]`, `#[unmatched]`, and spans given to `codespan-reporting`.

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use codespan_reporting::diagnostic::{Diagnostic, Label};
use codespan_reporting::files::{self, SimpleFile};
use codespan_reporting::term::termcolor::{ColorChoice, StandardStream};
use codespan_reporting::term::{self, Config};
use lexloom::{Lexer, Lexloom, Span};

#[derive(Lexloom, Clone, Copy, Debug, PartialEq)]
#[lexloom(skip r"\s+")]
enum Token<'s> {
    #[regex(r"(?<value>[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?)")]
    Number { value: f64 },
    #[regex("[a-z]+")]
    Name(&'s str),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Times,
    #[token("/")]
    Divide,
    #[token("^")]
    Power,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    // With these two, the parser sees nothing but tokens.
    #[eof]
    End,
    #[unmatched]
    Unknown,
}

type Outcome<T> = Result<T, Diagnostic<()>>;

/// The parser recurses, so it needs a limit that the lexer does not.
const MAX_DEPTH: usize = 200;

/// How tightly a leading `-` binds: `-2 ^ 2` is -4.
const NEGATION: u8 = 5;

struct Parser<'s> {
    lex: Lexer<'s, Token<'s>>,
    depth: usize,
}

impl<'s> Parser<'s> {
    /// An expression whose operators all bind at least as tightly as `weakest`.
    fn expression(&mut self, weakest: u8) -> Outcome<f64> {
        if self.depth == MAX_DEPTH {
            return Err(error("nested too deeply", self.lex.span()));
        }
        self.depth += 1;
        let mut left = self.operand()?;
        loop {
            let (pull_left, pull_right, apply): (_, _, fn(f64, f64) -> f64) = match self.lex.peek()
            {
                Some(Ok(Token::Plus)) => (1, 2, |a, b| a + b),
                Some(Ok(Token::Minus)) => (1, 2, |a, b| a - b),
                Some(Ok(Token::Times)) => (3, 4, |a, b| a * b),
                Some(Ok(Token::Divide)) => (3, 4, |a, b| a / b),
                Some(Ok(Token::Power)) => (7, 6, f64::powf),
                _ => break,
            };
            if pull_left < weakest {
                break;
            }
            self.advance();
            let operator = self.lex.span();
            left = finite(apply(left, self.expression(pull_right)?), operator)?;
        }
        self.depth -= 1;
        Ok(left)
    }

    fn operand(&mut self) -> Outcome<f64> {
        match self.advance() {
            Token::Number { value } => finite(value, self.lex.span()),
            Token::Minus => Ok(-self.expression(NEGATION)?),
            Token::Open => self.bracketed(),
            Token::Name("pi") => Ok(std::f64::consts::PI),
            Token::Name("sqrt") => self.call(f64::sqrt),
            Token::Name("ln") => self.call(f64::ln),
            Token::Name(name) => Err(error(format!("unknown name `{name}`"), self.lex.span())
                .with_note("the names are `pi`, `sqrt` and `ln`")),
            found => Err(self.unexpected("a value", found)),
        }
    }

    fn call(&mut self, function: fn(f64) -> f64) -> Outcome<f64> {
        let name = self.lex.span();
        self.expect(Token::Open)?;
        finite(function(self.bracketed()?), name)
    }

    /// What follows the current token, a `(`.
    fn bracketed(&mut self) -> Outcome<f64> {
        let open = Label::secondary((), self.lex.span()).with_message("opened here");
        let value = self.expression(0)?;
        self.expect(Token::Close)
            .map_err(|error| error.with_label(open))?;
        Ok(value)
    }

    fn expect(&mut self, wanted: Token) -> Outcome<()> {
        match self.advance() {
            found if found == wanted => Ok(()),
            found => Err(self.unexpected(wanted.kind_label(), found)),
        }
    }

    fn advance(&mut self) -> Token<'s> {
        self.lex
            .next()
            .map_or(Token::End, |token| token.unwrap_or(Token::Unknown))
    }

    fn unexpected(&self, wanted: &str, found: Token) -> Diagnostic<()> {
        let found = match found {
            Token::End => found.kind_label().to_string(),
            _ => format!("`{}`", self.lex.slice()),
        };
        error(format!("expected {wanted}, found {found}"), self.lex.span())
    }
}

fn finite(value: f64, cause: Span) -> Outcome<f64> {
    if value.is_finite() {
        Ok(value)
    } else {
        Err(error("this has no finite value", cause))
    }
}

fn error(message: impl std::fmt::Display, span: Span) -> Diagnostic<()> {
    Diagnostic::error()
        .with_message(message)
        .with_label(Label::primary((), span))
}

fn evaluate(source: &str) -> Outcome<f64> {
    let lex = Token::lexer(source);
    let mut parser = Parser { lex, depth: 0 };
    let value = parser.expression(0)?;
    parser.expect(Token::End)?;
    Ok(value)
}

fn main() -> Result<ExitCode, files::Error> {
    let source = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    match evaluate(&source) {
        Ok(value) => {
            println!("{value}");
            Ok(ExitCode::SUCCESS)
        }
        Err(diagnostic) => {
            let mut out = StandardStream::stderr(match io::stderr().is_terminal() {
                true => ColorChoice::Auto,
                false => ColorChoice::Never,
            });
            let file = SimpleFile::new("input", &source);
            term::emit_to_write_style(&mut out, &Config::default(), &file, &diagnostic)?;
            Ok(ExitCode::FAILURE)
        }
    }
}
