//! Prints the tokens of a Rust file. The lexer is in `src/rust.rs`.

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use lexloom::{Lexer, Lexloom};
use lexloom_examples::{read_input, rust::Token};

fn main() -> io::Result<ExitCode> {
    let source = read_input();
    let mut out = BufWriter::new(io::stdout().lock());
    let mut status = ExitCode::SUCCESS;

    let mut lex = Token::lexer(&source);
    while let Some(token) = lex.next() {
        let position = lex.start_position();
        match token {
            Ok(token) => writeln!(out, "{position} {} {:?}", token.kind_name(), lex.slice())?,
            Err(()) => {
                eprintln!("error at {position}: {}", complaint(&lex));
                status = ExitCode::FAILURE;
            }
        }
    }
    out.flush()?;
    Ok(status)
}

/// An opener that is never closed still has its groups.
fn complaint(lex: &Lexer<Token>) -> String {
    match lex.group("hashes") {
        Some(hashes) => format!("this raw string lacks its `\"{hashes}`"),
        None => lex.cause().unwrap_or_default().to_string(),
    }
}
