//! Input on which a lexer that simply goes back takes quadratic time, or recurses.

use anyhow::{Context, Result, ensure};
use lexloom::{Lexloom, Stream, Streamed};

use crate::lexers::with_lexloom;
use crate::race::{Contender, take_turns};
use crate::{Bench, markdown};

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

struct Shape {
    name: &'static str,
    /// The input is the first repeated, then the second as often.
    units: [&'static str; 2],
    /// The tokens for a number of repeats.
    expected: fn(usize) -> usize,
    counters: [fn(&str) -> Result<usize>; 2],
}

macro_rules! shape {
    ($token:ty, $name:expr, $units:expr, $expected:expr $(,)?) => {
        Shape {
            name: $name,
            units: $units,
            expected: $expected,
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
        shape!(Run, "`a+b` beside `a`, on `aaa…`", ["a", ""], |n| n),
        shape!(
            Cycle,
            "`(abc)+d` beside `[abc]`, on `abcabc…`",
            ["abc", ""],
            |n| 3 * n,
        ),
        shape!(
            with_lexloom::C,
            "C, on unclosed `/* /* …`",
            ["/* ", ""],
            |n| 2 * n
        ),
        shape!(
            Lookahead,
            "`x(?=x*y)` beside `x`, on `xxx…`",
            ["x", ""],
            |n| n
        ),
        shape!(Nesting, "a skip at every byte", [" ", ""], |_| 0),
        shape!(
            Nesting,
            "nested comments, on `/*/*…*/*/`",
            ["/*", "*/"],
            |_| 1
        ),
    ];
    for shape in shapes
        .iter()
        .filter(|shape| bench.options.keeps("hostile", shape.name))
    {
        for (through, count) in ["`Lexer`", "`Stream`"].into_iter().zip(shape.counters) {
            let repeats = SMALL_BYTES / shape.units.concat().len();
            let mut contenders = [repeats, 10 * repeats].map(|repeats| {
                let text = shape.units.map(|unit| unit.repeat(repeats)).concat();
                let expected = (shape.expected)(repeats);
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
