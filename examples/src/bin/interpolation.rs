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
#[lexloom(fail(r"\\", "a backslash needs a character to escape", mode = [Main, Quoted]))]
#[lexloom(fail(eof, "the input ends within `${…}`", mode = Code))]
#[lexloom(fail(eof, "the input ends within a string", mode = Quoted))]
enum Token<'s> {
    #[regex(r"[^$\\]+")]
    #[regex(r#"[^$\\"]+"#, mode = Quoted)]
    // `${` is longer, so this is any other dollar sign.
    #[token("$", mode = [Main, Quoted])]
    Text(&'s str),
    #[regex(r"\\(?<character>(?s:.))", mode = [Main, Quoted])]
    Escape { character: char },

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

    #[unmatched]
    Unknown,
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
    /// Text and `${…}`, up to the end of the template or string.
    fn text(&mut self, depth: usize) -> Result<String, String> {
        let mut filled = String::new();
        loop {
            match self.next()? {
                Token::Text(text) => filled += text,
                Token::Escape { character } => filled.push(character),
                Token::OpenCode => {
                    filled += &self.expression(depth)?;
                    self.expect(Token::CloseCode)?;
                }
                // The mode allows nothing else.
                _end_or_close_quote => return Ok(filled),
            }
        }
    }

    fn expression(&mut self, depth: usize) -> Result<String, String> {
        match self.next()? {
            _ if depth == MAX_DEPTH => Err("nested too deeply".into()),
            Token::OpenQuote => self.text(depth + 1),
            Token::Name("upper") => {
                self.expect(Token::OpenCall)?;
                let argument = self.expression(depth + 1)?;
                self.expect(Token::CloseCall)?;
                Ok(argument.to_uppercase())
            }
            Token::Name(name) => match self.variables.get(name) {
                Some(value) => Ok(value.to_string()),
                None => Err(format!(
                    "`{name}` is not set; add the argument {name}=VALUE"
                )),
            },
            _ => Err("expected a name or a string".into()),
        }
    }

    fn expect(&mut self, wanted: Token) -> Result<(), String> {
        match self.next()? {
            token if token == wanted => Ok(()),
            _ => Err(format!("expected {}", wanted.kind_label())),
        }
    }

    fn next(&mut self) -> Result<Token<'s>, String> {
        let token = self.lex.next().unwrap_or(Ok(Token::End));
        token.map_err(|()| self.lex.cause().unwrap_or_default().to_string())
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
    match template.text(0) {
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
