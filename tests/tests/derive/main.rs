//! The derive and `include_lexer!`, from attributes to tokens.

mod attempted;
mod bounds;
mod callbacks;
mod context;
mod ends;
mod fields;
mod from_logos;
mod generics;
mod hygiene;
mod kinds;
mod lexer;
mod priorities;
mod settings;
mod shapes;
mod specs;

use std::fmt::Debug;

use lexloom::Lexloom;

/// Lexes `input`, and compares each token or error with `Debug@start..end`.
#[track_caller]
fn check<'s, T>(input: &'s T::Source, expected: &str)
where
    T: Lexloom<'s, Extras: Default, Error: Debug> + Debug,
{
    let found = T::lexer(input).spanned().map(|(token, span)| match token {
        Ok(token) => format!("{token:?}@{span:?}"),
        Err(error) => format!("!{error:?}@{span:?}"),
    });
    assert_eq!(found.collect::<Vec<_>>().join(" "), expected);
}
