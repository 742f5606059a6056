//! Prints the tokens of a Python file. The lexer is in `src/python.rs`.
//!
//! With `CHUNK_BYTES=n` in the environment, the text goes through a stream in pieces of that size.

use std::error::Error;
use std::io::{self, BufWriter, Write};
use std::num::NonZeroUsize;
use std::process::ExitCode;

use lexloom::{Lexloom, Position, Span, Stream};
use lexloom_examples::python::{self, Token};
use lexloom_examples::read_input;

type Found = (Result<Token, python::Error>, Span, Position);

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let source = read_input();
    let tokens = match std::env::var("CHUNK_BYTES").map(|size| size.parse()) {
        Ok(Ok(size)) => lex_in_chunks(&source, size)?,
        Ok(Err(_)) => return Err("CHUNK_BYTES must be a number above 0".into()),
        Err(_) => lex_whole(&source),
    };

    let mut out = BufWriter::new(io::stdout().lock());
    let mut status = ExitCode::SUCCESS;
    for (token, span, position) in tokens {
        match token {
            Ok(token) => {
                let kind = token.kind_name().to_uppercase();
                writeln!(out, "{span:?} {kind} {:?}", &source[span.clone()])?;
            }
            Err(error) => {
                eprintln!("error at {position}: {error}");
                status = ExitCode::FAILURE;
            }
        }
    }
    out.flush()?;
    Ok(status)
}

fn lex_whole(source: &str) -> Vec<Found> {
    let mut lex = Token::lexer(source);
    std::iter::from_fn(|| Some((lex.next()?, lex.span(), lex.start_position()))).collect()
}

fn lex_in_chunks(source: &str, size: NonZeroUsize) -> Result<Vec<Found>, Box<dyn Error>> {
    let mut stream = Stream::<Token>::new();
    let mut tokens = Vec::new();
    for chunk in source.as_bytes().chunks(size.get()).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => stream.push(chunk),
            None => stream.finish(),
        }
        while let Some(mut lexeme) = stream.next_token()? {
            let span = lexeme.span.start.try_into()?..lexeme.span.end.try_into()?;
            tokens.push((lexeme.token, span, lexeme.start_position()));
        }
    }
    Ok(tokens)
}
