//! Parses its argument, such as `let x = -1 + f(2, 3) * 4; x;`, and prints each statement as a tree.
//!
//! It is a Pratt parser on a token array. Its messages are made of labels, and after an error it goes on
//! with the next statement.

use std::process::ExitCode;

use lexloom::Tokens;
use lexloom::kind::TokenKind;
use lexloom_examples::statements::{MAX_DEPTH, Token};

/// How tightly a leading `-` binds.
const NEGATION: u8 = 3;

/// How tightly an operator binds the values on its two sides.
fn binding_power(kind: Token) -> Option<u8> {
    match kind {
        Token::Plus | Token::Minus => Some(1),
        Token::Times | Token::Divide => Some(2),
        _ => None,
    }
}

struct Parser<'s> {
    source: &'s str,
    tokens: Tokens<Token>,
    /// The index of the next token. It never passes `End`.
    next: usize,
    /// Each kind that was looked for at that token.
    expected: Vec<Token>,
}

type Outcome<T> = Result<T, String>;

impl<'s> Parser<'s> {
    fn statement(&mut self) -> Outcome<String> {
        let tree = if self.eat(Token::Let).is_some() {
            let name = self.expect(Token::Name)?;
            self.expect(Token::Equals)?;
            format!("(let {name} {})", self.expression(0, 0)?)
        } else {
            self.expression(0, 0)?
        };
        self.expect(Token::Semicolon)?;
        Ok(tree)
    }

    /// An expression whose operators all bind more tightly than `weakest`.
    fn expression(&mut self, weakest: u8, depth: usize) -> Outcome<String> {
        if depth == MAX_DEPTH {
            return Err(self.error("this is nested too deeply"));
        }
        let mut left = self.operand(depth)?;
        while let Some((operator, power)) = self.operator(weakest) {
            left = format!("({operator} {left} {})", self.expression(power, depth + 1)?);
        }
        Ok(left)
    }

    fn operator(&mut self, weakest: u8) -> Option<(&'s str, u8)> {
        Token::ALL.iter().find_map(|&kind| {
            let power = binding_power(kind).filter(|&power| power > weakest)?;
            Some((self.eat(kind)?, power))
        })
    }

    fn operand(&mut self, depth: usize) -> Outcome<String> {
        if let Some(number) = self.eat(Token::Number) {
            Ok(number.to_owned())
        } else if self.eat(Token::Minus).is_some() {
            Ok(format!("(- {})", self.expression(NEGATION, depth + 1)?))
        } else if self.eat(Token::Open).is_some() {
            let inner = self.expression(0, depth + 1)?;
            self.expect(Token::Close).map(|_| inner)
        } else {
            let name = self.expect(Token::Name)?;
            match self.eat(Token::Open) {
                Some(_) => Ok(format!("({name}{})", self.arguments(depth + 1)?)),
                None => Ok(name.to_owned()),
            }
        }
    }

    /// What follows the `(` of a call, with a space before each argument.
    fn arguments(&mut self, depth: usize) -> Outcome<String> {
        let mut arguments = String::new();
        while self.eat(Token::Close).is_none() {
            if !arguments.is_empty() {
                self.expect(Token::Comma)?;
            }
            arguments = format!("{arguments} {}", self.expression(0, depth)?);
        }
        Ok(arguments)
    }

    /// Passes the rest of a faulty statement: through its `;`, or up to the next `let`.
    fn recover(&mut self, first: usize) {
        loop {
            match self.tokens.kind(self.next) {
                Ok(Token::End) => return,
                Ok(Token::Let) if self.next > first => return,
                Ok(Token::Semicolon) => return self.advance(),
                _ => self.advance(),
            }
        }
    }

    /// Passes the next token if it has this kind, and gives its text.
    fn eat(&mut self, kind: Token) -> Option<&'s str> {
        if self.tokens.kind(self.next) != Ok(kind) {
            self.expected.push(kind);
            return None;
        }
        let text = &self.source[self.tokens.span(self.next)];
        self.advance();
        Some(text)
    }

    fn advance(&mut self) {
        self.next += 1;
        self.expected.clear();
    }

    fn expect(&mut self, kind: Token) -> Outcome<&'s str> {
        self.eat(kind).ok_or_else(|| self.unexpected())
    }

    fn unexpected(&self) -> String {
        let Ok(found) = self.tokens.kind(self.next) else {
            return self.error(self.tokens.cause(self.next).unwrap_or_default());
        };
        let wanted = Token::ALL
            .iter()
            .filter(|kind| self.expected.contains(kind));
        let mut labels: Vec<&str> = wanted.map(Token::label).collect();
        let last = labels.pop().unwrap_or_default();
        let wanted = match labels.is_empty() {
            true => last.to_owned(),
            false => format!("{} or {last}", labels.join(", ")),
        };
        self.error(format!("expected {wanted}, found {}", found.label()))
    }

    fn error(&self, message: impl std::fmt::Display) -> String {
        format!("error at {:?}: {message}", self.tokens.span(self.next))
    }
}

fn main() -> ExitCode {
    let source = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    let mut parser = Parser {
        source: &source,
        tokens: Tokens::<Token>::new(&source),
        next: 0,
        expected: Vec::new(),
    };
    let mut status = ExitCode::SUCCESS;
    while parser.tokens.kind(parser.next) != Ok(Token::End) {
        let first = parser.next;
        parser.expected.clear();
        match parser.statement() {
            Ok(tree) => println!("{tree}"),
            Err(message) => {
                eprintln!("{message}");
                status = ExitCode::FAILURE;
                parser.recover(first);
            }
        }
    }
    status
}
