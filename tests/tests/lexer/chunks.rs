//! Running a stream over a whole text.

use std::fmt::Debug;

use lexloom::{Lexloom, Span, Stream, Streamed};

/// Each item as it prints, with its span.
pub type Shown = Vec<(String, Span)>;

/// The items of `text` in chunks of `size` bytes, and the stream afterwards.
pub fn streamed<T>(text: &str, size: usize) -> (Shown, Stream<T>)
where
    T: for<'b> Streamed<'b, Token: Debug> + Lexloom<'static, Extras: Default>,
{
    let (mut stream, mut shown) = (Stream::<T>::new(), Vec::new());
    for chunk in text.as_bytes().chunks(size).map(Some).chain([None]) {
        match chunk {
            Some(bytes) => stream.push(bytes),
            None => stream.finish(),
        }
        while let Some(lexeme) = stream.next_token().unwrap() {
            let span = lexeme.span.start as usize..lexeme.span.end as usize;
            shown.push((format!("{:?}", lexeme.token), span));
        }
    }
    (shown, stream)
}

/// In chunks of any size, `text` gives the items and the extras of a `Lexer`. Gives those items.
#[track_caller]
pub fn assert_streams_alike<T>(text: &'static str) -> Vec<String>
where
    T: for<'b> Streamed<'b, Token: Debug> + Debug,
    T: Lexloom<'static, Source = str, Extras: Default + PartialEq + Debug>,
{
    let mut lex = T::lexer(text).spanned();
    let show = |(item, span)| (format!("{item:?}"), span);
    let whole: Shown = lex.by_ref().map(show).collect();
    for size in (1..=text.len().min(40)).chain([text.len()]) {
        let (shown, stream) = streamed::<T>(text, size);
        assert_eq!(shown, whole, "in chunks of {size}");
        assert_eq!(*stream.extras(), lex.extras, "in chunks of {size}");
    }
    whole.into_iter().map(|(item, _)| item).collect()
}

/// Eight times the input must not take many more steps for each unit of it.
#[track_caller]
pub fn assert_linear(steps: impl Fn(usize) -> u64) {
    let [short, long] = [1_000, 8_000].map(|units| steps(units) / units as u64);
    assert!(
        long > 0 && long <= 2 * short,
        "steps for each unit went from {short} to {long}"
    );
}
