//! Puts the keywords of some SQL in capitals.
//!
//! Shows a lexer that `build.rs` writes from the list in `keywords.txt`.

use std::process::ExitCode;

use lexloom::Lexloom;

include!(concat!(env!("OUT_DIR"), "/sql.rs"));

fn main() -> ExitCode {
    let sql = lexloom_examples::read_input();
    let (mut lex, mut output) = (Token::lexer(&sql), String::new());
    while let Some(token) = lex.next() {
        match token {
            Ok(Token::Keyword) => output += &lex.slice().to_uppercase(),
            Ok(_) => output += lex.slice(),
            Err(()) => {
                let cause = lex.cause().unwrap_or_default();
                eprintln!("error at {}: {cause}", lex.start_position());
                return ExitCode::FAILURE;
            }
        }
    }
    print!("{output}");
    ExitCode::SUCCESS
}
