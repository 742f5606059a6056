//! Input on which a lexer that simply goes back takes quadratic time, or recurses.

use anyhow::{Context, Result, ensure};
use lexloom::{Lexloom, Stream, Streamed};

use crate::bench::Bench;
use crate::lexers::with_lexloom;
use crate::markdown;
use crate::race::{Contender, take_turns};

const SMALL_BYTES: usize = 200_000;

#[derive(Lexloom)]
enum Run {
    #[regex("a+b")]
    Long,
    #[token("a")]
    Short,
}

#[derive(Lexloom)]
enum Cycle {
    #[regex("(abc)+d")]
    Long,
    #[regex("[abc]")]
    Short,
}

#[derive(Lexloom)]
enum Lookahead {
    #[regex("x(?=x*y)", priority = 3)]
    BeforeY,
    #[token("x")]
    Other,
}

#[derive(Lexloom)]
#[lexloom(skip " ")]
enum Nesting {
    #[nested("/*", "*/")]
    Comment,
}

#[derive(Lexloom)]
enum LookaheadInLoop {
    #[regex("((?=a*b)a)+", priority = 3)]
    BeforeB,
    #[token("a")]
    Other,
}

#[derive(Lexloom)]
enum Raw {
    #[regex(r#"r(?<hashes>#*)""#, until = "\"{hashes}")]
    Raw,
}

/// An opener of an eighth of the length, closers that lack one `#`, and one that does not.
fn near_closers(length: usize) -> String {
    let hashes = "#".repeat(length / 8);
    format!("r{hashes}{}#", format!("\"{}", &hashes[1..]).repeat(7))
}

struct Shape {
    name: &'static str,
    /// The input of about a length, and its number of tokens.
    input: fn(usize) -> (String, usize),
    counters: [fn(&str) -> Result<usize>; 2],
}

macro_rules! shape {
    ($token:ty, $name:expr, $input:expr $(,)?) => {
        Shape {
            name: $name,
            input: $input,
            counters: [
                |text| Ok(<$token>::lexer(text).flatten().count()),
                count_streamed::<$token>,
            ],
        }
    };
}

pub fn run(bench: &Bench) -> Result<()> {
    markdown::heading(
        "Hostile input",
        "Linear time makes ten times the input take ten times as long. Quadratic time would make it a hundred.",
    )?;
    markdown::table(
        2,
        &[
            "grammar and input",
            "through",
            "200 kB, ms",
            "2 MB, ms",
            "ratio",
        ],
    )?;
    let shapes = [
        shape!(Run, "`a+b` beside `a`, on `aaa…`", |n| ("a".repeat(n), n)),
        shape!(Cycle, "`(abc)+d` beside `[abc]`, on `abcabc…`", |n| (
            "abc".repeat(n / 3),
            n / 3 * 3
        )),
        shape!(with_lexloom::C, "C, on unclosed `/* /* …`", |n| (
            "/* ".repeat(n / 3),
            n / 3 * 2
        )),
        shape!(Lookahead, "`x(?=x*y)` beside `x`, on `xxx…`", |n| (
            "x".repeat(n),
            n
        )),
        shape!(
            LookaheadInLoop,
            "`((?=a*b)a)+` beside `a`, on `aaa…`",
            |n| ("a".repeat(n), n)
        ),
        shape!(Raw, "a raw string's long opener, then near-closers", |n| (
            near_closers(n),
            1
        )),
        shape!(Nesting, "a skip at every byte", |n| (" ".repeat(n), 0)),
        shape!(Nesting, "nested comments, on `/*/*…*/*/`", |n| (
            "/*".repeat(n / 4) + &"*/".repeat(n / 4),
            1
        )),
    ];
    for shape in shapes
        .iter()
        .filter(|shape| bench.options.keeps("hostile", shape.name))
    {
        for (through, count) in ["`Lexer`", "`Stream`"].into_iter().zip(shape.counters) {
            let mut contenders = [SMALL_BYTES, 10 * SMALL_BYTES].map(|length| {
                let (text, expected) = (shape.input)(length);
                Contender::new(through, move || {
                    let found = count(&text)?;
                    ensure!(
                        found == expected,
                        "{through} found {found} tokens, not {expected}"
                    );
                    Ok(found as u64)
                })
            });
            let timings =
                take_turns(&mut contenders, bench.options.budget / 2).context(shape.name)?;
            let (small, large) = (&timings[0], &timings[1]);
            markdown::row(&[
                shape.name,
                through,
                &format!("{:.2}", small.seconds() * 1e3),
                &format!("{:.2}", large.seconds() * 1e3),
                &format!("{:.1}", small.times_as_fast_as(large)),
            ])?;
        }
    }
    Ok(())
}

fn count_streamed<T: Lexloom<'static, Extras = ()> + for<'b> Streamed<'b>>(
    text: &str,
) -> Result<usize> {
    let mut input = text.as_bytes();
    let mut stream = Stream::<T>::new();
    let mut count = 0;
    while stream.read_from(&mut input)? {
        while let Some(lexeme) = stream.next_token()? {
            count += usize::from(lexeme.token.is_ok());
        }
    }
    Ok(count)
}
