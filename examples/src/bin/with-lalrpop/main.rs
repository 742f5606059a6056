//! Parses a search query, such as `cats AND NOT (dogs OR mice)`, with LALRPOP.
//!
//! The `extern` block of `grammar.lalrpop` names the tokens.

use std::process::ExitCode;

use lexloom::Lexloom;

lalrpop_util::lalrpop_mod!(grammar);

#[derive(Lexloom, Clone, Debug)]
#[lexloom(skip r"\s+")]
enum Token<'s> {
    #[token("and", ignore(case))]
    And,
    #[token("or", ignore(case))]
    Or,
    #[token("not", ignore(case))]
    Not,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"\w+")]
    Word(&'s str),
}

fn main() -> ExitCode {
    let source = std::env::args().skip(1).collect::<Vec<_>>().join(" ");

    // LALRPOP takes any iterator of `Result<(start, token, end), Error>`.
    let tokens = Token::lexer(&source)
        .spanned()
        .map(|(token, span)| match token {
            Ok(token) => Ok((span.start, token, span.end)),
            Err(()) => Err(format!(
                "Unexpected `{}` at {}",
                &source[span.clone()],
                span.start
            )),
        });

    match grammar::QueryParser::new().parse(tokens) {
        Ok(query) => {
            println!("{query}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.map_token(|token| token.kind_name()));
            ExitCode::FAILURE
        }
    }
}
