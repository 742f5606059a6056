//! Parses the statements of the example `pratt` with winnow, on the same token array.

use std::process::ExitCode;

use lexloom::Tokens;
use lexloom::kind::TokenKind;
use lexloom_examples::statements::{MAX_DEPTH, Token};
use winnow::combinator::{
    alt, cut_err, delimited, fail, opt, preceded, repeat_till, separated, separated_foldl1,
    terminated,
};
use winnow::error::{ContextError, ErrMode};
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::any;

/// winnow reads a slice, so each token is put together with its text.
#[derive(Clone, Debug)]
struct Lexeme<'s> {
    kind: Result<Token, ()>,
    text: &'s str,
}

type Input<'t> = TokenSlice<'t, Lexeme<'t>>;

/// Its contexts are the labels of what was expected, the innermost first.
type Error = ErrMode<ContextError<&'static str>>;

/// A token of this kind, as its text.
fn token<'t>(kind: Token) -> impl Parser<Input<'t>, &'t str, Error> {
    let text = move |found: &Lexeme<'t>| (found.kind == Ok(kind)).then_some(found.text);
    any.verify_map(text).context(kind.label())
}

fn statement(input: &mut Input<'_>) -> Result<String, Error> {
    let binding = cut_err((token(Token::Name), token(Token::Equals), expression(0)));
    let binding = binding.map(|(name, _, value)| format!("(let {name} {value})"));
    let tree = alt((preceded(token(Token::Let), binding), expression(0)));
    terminated(tree, token(Token::Semicolon)).parse_next(input)
}

fn expression<'t>(depth: usize) -> impl Parser<Input<'t>, String, Error> {
    let node = |left, operator, right| format!("({operator} {left} {right})");
    let operand = cut_err(move |input: &mut Input<'t>| operand(input, depth));
    let product = separated_foldl1(
        operand,
        alt((token(Token::Times), token(Token::Divide))),
        node,
    );
    separated_foldl1(
        product,
        alt((token(Token::Plus), token(Token::Minus))),
        node,
    )
}

fn operand<'t>(input: &mut Input<'t>, depth: usize) -> Result<String, Error> {
    if depth == MAX_DEPTH {
        return cut_err(fail).context("less nesting").parse_next(input);
    }
    let negated = cut_err(|input: &mut Input<'t>| operand(input, depth + 1));
    let arguments = separated(1.., expression(depth + 1), token(Token::Comma));
    let arguments = alt((
        token(Token::Close).map(|_| Vec::new()),
        terminated(arguments, cut_err(token(Token::Close))),
    ));
    let call = |(name, arguments): (&str, Option<Vec<String>>)| match arguments {
        Some(arguments) => format!(
            "({})",
            [vec![name.to_owned()], arguments].concat().join(" ")
        ),
        None => name.to_owned(),
    };
    alt((
        token(Token::Number).map(str::to_owned),
        preceded(token(Token::Minus), negated).map(|value| format!("(- {value})")),
        delimited(
            token(Token::Open),
            expression(depth + 1),
            cut_err(token(Token::Close)),
        ),
        (
            token(Token::Name),
            opt(preceded(token(Token::Open), arguments)),
        )
            .map(call),
        fail.context("a value"),
    ))
    .parse_next(input)
}

fn main() -> ExitCode {
    let source = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    let tokens = Tokens::<Token>::new(&source);
    let lexemes = tokens.iter().map(|(kind, span)| Lexeme {
        kind,
        text: &source[span],
    });
    let lexemes: Vec<_> = lexemes.collect();
    match repeat_till(0.., statement, token(Token::End)).parse(TokenSlice::new(&lexemes)) {
        Ok::<(Vec<String>, _), _>((trees, _)) => {
            trees.iter().for_each(|tree| println!("{tree}"));
            ExitCode::SUCCESS
        }
        Err(error) => {
            let (index, wanted) = (error.offset(), error.inner().context().next());
            let message = match tokens.kind(index) {
                Ok(found) => format!(
                    "expected {}, found {}",
                    wanted.unwrap_or(&"more"),
                    found.label()
                ),
                Err(()) => tokens.cause(index).unwrap_or_default().to_string(),
            };
            eprintln!("error at {:?}: {message}", tokens.span(index));
            ExitCode::FAILURE
        }
    }
}
