//! Fills in a template: `interpolation 'Hi ${upper("dear ${name}")}!' name=Ada`.
//!
//! Strings hold code and code holds strings, to any depth. The mode stack keeps track, so the
//! parser never has to say which is which.

use std::collections::HashMap;
use std::process::ExitCode;

use lexloom::{Lexer, Lexloom};

/// `Main` is the template, `Code` is within `${…}`, and `Quoted` is a string within code.
#[derive(Lexloom, Clone, Copy, Debug, PartialEq)]
#[lexloom(skip(r"\s+", mode = Code))]
enum Token<'s> {
    #[regex(r"[^$\\]+")]
    #[regex(r#"[^$\\"]+"#, mode = Quoted)]
    // `${` is longer, so this is any other dollar sign.
    #[token("$", mode = [Main, Quoted])]
    #[regex(r"\\(?s:.)", |lex| &lex.slice()[1..], mode = [Main, Quoted])]
    Text(&'s str),

    #[token("${", mode = [Main, Quoted], then = push(Code))]
    OpenCode,
    #[token("}", mode = Code, then = pop)]
    CloseCode,
    #[token("\"", mode = Code, then = push(Quoted))]
    OpenQuote,
    #[token("\"", mode = Quoted, then = pop)]
    CloseQuote,

    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*", mode = Code)]
    Name(&'s str),
    #[token("(", mode = Code)]
    OpenCall,
    #[token(")", mode = Code)]
    CloseCall,

    #[eof]
    End,
}

/// The parser recurses, so it needs a limit that the lexer does not.
const MAX_DEPTH: usize = 200;

struct Template<'s> {
    lex: Lexer<'s, Token<'s>>,
    variables: HashMap<&'s str, &'s str>,
}

impl<'s> Template<'s> {
    /// Text and `${…}`, up to the token `end`.
    fn text(&mut self, end: Token, depth: usize) -> Result<String, String> {
        let mut filled = String::new();
        loop {
            match self.lex.next() {
                Some(Ok(Token::Text(text))) => filled += text,
                Some(Ok(Token::OpenCode)) => {
                    filled += &self.expression(depth)?;
                    self.expect(Token::CloseCode)?;
                }
                Some(Ok(token)) if token == end => return Ok(filled),
                Some(Err(())) => return Err("a backslash needs a character to escape".into()),
                _ => return Err(format!("expected {}", end.kind_label())),
            }
        }
    }

    fn expression(&mut self, depth: usize) -> Result<String, String> {
        match self.lex.next() {
            _ if depth == MAX_DEPTH => Err("nested too deeply".into()),
            Some(Ok(Token::OpenQuote)) => self.text(Token::CloseQuote, depth + 1),
            Some(Ok(Token::Name("upper"))) => {
                self.expect(Token::OpenCall)?;
                let argument = self.expression(depth + 1)?;
                self.expect(Token::CloseCall)?;
                Ok(argument.to_uppercase())
            }
            Some(Ok(Token::Name(name))) => match self.variables.get(name) {
                Some(value) => Ok(value.to_string()),
                None => Err(format!(
                    "`{name}` is not set; add the argument {name}=VALUE"
                )),
            },
            _ => Err("expected a name or a string".into()),
        }
    }

    fn expect(&mut self, wanted: Token) -> Result<(), String> {
        match self.lex.next() {
            Some(Ok(token)) if token == wanted => Ok(()),
            _ => Err(format!("expected {}", wanted.kind_label())),
        }
    }
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let variables = arguments.iter().skip(1).map(|pair| pair.split_once('='));
    let (Some(source), Some(variables)) = (arguments.first(), variables.collect()) else {
        eprintln!("usage: interpolation TEMPLATE [NAME=VALUE]...");
        return ExitCode::from(2);
    };

    let lex = Token::lexer(source);
    let mut template = Template { lex, variables };
    match template.text(Token::End, 0) {
        Ok(filled) => {
            println!("{filled}");
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("error at {}: {message}", template.lex.start_position());
            ExitCode::FAILURE
        }
    }
}
