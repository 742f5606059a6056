//! The corpus of the compiler's tests, through the derive. `build.rs` writes a test for each case.

use lexloom::{Lexloom, Span};

include!(concat!(env!("OUT_DIR"), "/cases.rs"));

fn check<T>(input: &'static str, expected: &[(Option<&str>, Span)])
where
    T: Lexloom<'static, Source = str, Extras = ()>,
{
    let name = |token: Result<T, _>| token.ok().map(|token| token.kind_name());
    let found = T::lexer(input)
        .spanned()
        .map(|(token, span)| (name(token), span));
    assert_eq!(found.collect::<Vec<_>>(), expected);
}
