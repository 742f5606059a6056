//! Adds up nested lists, such as `[1, [2, 3], -4]`, with chumsky, which reports every bad list.

use std::fmt;
use std::process::ExitCode;

use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;
use lexloom::Lexloom;

/// The parser recurses, so the lexer counts brackets and refuses any that are nested deeper.
const MAX_DEPTH: usize = 50;

#[derive(Lexloom, Clone, Debug, PartialEq)]
#[lexloom(extras = usize, skip r"\s+")]
enum Token {
    #[regex("(?<value>-?[0-9]+)")]
    Int { value: i64 },
    #[token("[", |lex| { lex.extras += 1; lex.extras <= MAX_DEPTH })]
    Open,
    #[token("]", |lex| lex.extras = lex.extras.saturating_sub(1))]
    Close,
    #[token(",")]
    Comma,
    /// Stands for any error, so that the parser can recover from it.
    Invalid,
}

// chumsky's messages show tokens through `Display`.
impl fmt::Display for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.kind_name())
    }
}

fn sum<'t, I>() -> impl Parser<'t, I, i128, extra::Err<Rich<'t, Token>>>
where
    I: ValueInput<'t, Token = Token, Span = SimpleSpan>,
{
    recursive(|item| {
        let int = select! { Token::Int { value } => i128::from(value) }.labelled("Int");
        let list = item
            .separated_by(just(Token::Comma))
            .collect::<Vec<i128>>()
            .map(|items| items.iter().sum())
            .delimited_by(just(Token::Open), just(Token::Close));
        let bad_list = nested_delimiters(Token::Open, Token::Close, [], |_| 0);
        int.or(list.recover_with(via_parser(bad_list)))
    })
}

fn main() -> ExitCode {
    let source = std::env::args().skip(1).collect::<Vec<_>>().join(" ");

    // chumsky takes pairs of token and span, and a span for the end of input.
    let tokens = Token::lexer(&source)
        .spanned()
        .map(|(token, span)| (token.unwrap_or(Token::Invalid), SimpleSpan::from(span)));
    let end = SimpleSpan::from(source.len()..source.len());
    let input = Stream::from_iter(tokens).map(end, |(token, span)| (token, span));

    match sum().parse(input).into_result() {
        Ok(total) => {
            println!("{total}");
            ExitCode::SUCCESS
        }
        Err(errors) => {
            for error in errors {
                eprintln!("error at {}: {error}", error.span());
            }
            ExitCode::FAILURE
        }
    }
}
