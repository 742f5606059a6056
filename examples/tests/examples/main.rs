//! Runs every example as its user would.

mod hook_ups;
mod javascript;
mod language_server;
mod lua;
mod programs;
mod python;
mod rust;
mod small_specs;

use std::io::Write;
use std::process::{Command, Stdio};

use lexloom::{Lexloom, Piece, Span, Stream, Streamed};

/// Runs the example called `$name`; see [`run`].
macro_rules! example {
    ($name:literal, $arguments:expr) => {
        example!($name, $arguments, "")
    };
    ($name:literal, $arguments:expr, $input:expr) => {
        $crate::run(
            env!(concat!("CARGO_BIN_EXE_", $name)),
            &$arguments,
            $input.as_ref(),
        )
    };
}
pub(crate) use example;

/// A program's output if it succeeds, and its complaint if it reports bad input.
fn run(program: &str, arguments: &[&str], input: &[u8]) -> Result<String, String> {
    let mut child = Command::new(program)
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The write fails if the program stops reading at an error.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let text = |bytes: &[u8]| std::str::from_utf8(bytes).unwrap().trim_end().to_string();
    match output.status.code() {
        Some(0) => Ok(text(&output.stdout)),
        Some(1 | 2) => Err(text(&output.stderr)),
        _ => panic!("{program} crashed: {}", text(&output.stderr)),
    }
}

/// Asserts that a stream that gets `source` in chunks of `size` gives the tokens of the whole.
#[track_caller]
fn assert_streams_alike<T>(source: &str, size: usize)
where
    T: for<'b> Streamed<'b, Extras: Default>,
    str: AsRef<T::Source>,
{
    type Found = (Result<&'static str, String>, Span);
    fn describe<'s, T: Lexloom<'s>>(token: &Result<T, T::Error>) -> Result<&'static str, String> {
        token
            .as_ref()
            .map(T::kind_name)
            .map_err(|error| format!("{error:?}"))
    }

    let mut streamed: Vec<Found> = Vec::new();
    let mut stream = Stream::<T>::new();
    for chunk in source.as_bytes().chunks(size).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => stream.push(chunk),
            None => stream.finish(),
        }
        while let Some(lexeme) = stream.next_token().unwrap() {
            let span = lexeme.span.start as usize..lexeme.span.end as usize;
            streamed.push((describe(&lexeme.token), span));
        }
    }
    let whole = <T as Streamed>::Token::lexer(source.as_ref())
        .spanned()
        .map(|(token, span)| (describe(&token), span));
    assert_same(
        &streamed,
        &whole.collect::<Vec<_>>(),
        &format!("in chunks of {size}"),
    );
}

/// Asserts the tokens and trivia of `source`, whole and in chunks of each size. `expected` shows a token as
/// `Kind(text)` and an error as `<why>(text)`.
#[track_caller]
fn assert_tokens<T>(source: &str, expected: &str)
where
    T: for<'b> Streamed<'b, Extras: Default>,
    str: AsRef<T::Source>,
{
    let mut lex = <T as Streamed>::Token::lexer(source.as_ref()).lossless();
    let mut shown = Vec::new();
    while let Some((piece, span)) = lex.next() {
        let text = &source[span];
        shown.push(match piece {
            Piece::Skipped => continue,
            Piece::Token(token) => format!("{}({text})", token.kind_name()),
            Piece::Error(_) => format!("<{}>({text})", lex.cause().unwrap()),
        });
    }
    assert_eq!(shown.join(" "), expected);
    for size in 1..=source.len() {
        assert_streams_alike::<T>(source, size);
    }
}

/// Asserts that all of each source is one token, or one error, shown as in [`assert_tokens`].
#[track_caller]
fn assert_each_is<T>(expected: &str, sources: &[&str])
where
    T: for<'b> Streamed<'b, Extras: Default>,
    str: AsRef<T::Source>,
{
    for source in sources {
        assert_tokens::<T>(source, &format!("{expected}({source})"));
    }
}

/// Like `assert_eq!`, but shows only the first difference.
#[track_caller]
fn assert_same<T: PartialEq + std::fmt::Debug>(found: &[T], expected: &[T], context: &str) {
    for index in 0..found.len().max(expected.len()) {
        assert_eq!(
            found.get(index),
            expected.get(index),
            "token {index} {context}"
        );
    }
}
