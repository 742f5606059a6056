//! Prints the tokens of a Rust file. The lexer is in `src/rust.rs`.

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use lexloom::Lexloom;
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
            Err(error) => {
                eprintln!("error at {position}: {error}");
                status = ExitCode::FAILURE;
            }
        }
    }
    out.flush()?;
    Ok(status)
}
