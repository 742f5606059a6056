//! Streams beside a lexer that has the whole input.

use anyhow::{Context, Result, bail};
use lexloom::Reader;

use crate::bench::Bench;
use crate::grammars::Language;
use crate::lexers::streaming::{Streaming, push, read};
use crate::lexers::with_lexloom::{self, code};
use crate::markdown;
use crate::race::{Contender, Timing, geometric_mean, race};

/// Both ways of streaming with one token enum.
macro_rules! streaming {
    ($token:ty) => {
        [
            |text| read(Reader::<$token, _>::new(text.as_bytes()), code),
            |text| push::<$token>(text, code),
        ]
    };
}

pub fn run(bench: &Bench) -> Result<()> {
    markdown::heading(
        "Streams",
        "`Reader` reads from memory, and `Stream` is pushed 64 kB at a time. Both copy their input and check that it is UTF-8, which `Lexer` does not need to.",
    )?;
    markdown::table(
        1,
        &[
            "input",
            "`Lexer`, MB/s",
            "`Reader`, MB/s",
            "ratio",
            "`Stream`, MB/s",
            "ratio",
        ],
    )?;
    let (mut readers, mut streams) = (Vec::new(), Vec::new());
    for corpus in bench.kept("streams") {
        let text = corpus.whole();
        let pieces = [text.as_str()];
        let [reader, stream]: [Streaming; 2] = match corpus.language {
            Language::C => streaming!(with_lexloom::C),
            Language::Rust => streaming!(with_lexloom::Rust),
            Language::Python => streaming!(with_lexloom::Python),
            Language::JavaScript => streaming!(with_lexloom::JavaScript),
            Language::Json => streaming!(with_lexloom::Json),
            Language::Sql => bail!("no corpus is SQL"),
        };
        let mut contenders = [
            Contender::lexloom(corpus.language, &pieces)?,
            Contender::new("Reader", || reader(&text)),
            Contender::new("Stream", || stream(&text)),
        ];
        let timings = race(&mut contenders, bench.options.budget).context(corpus.name.clone())?;
        let speed = |timing: &Timing| format!("{:.0}", timing.speed(text.len()));
        let mut cells = vec![corpus.name.clone(), speed(&timings[0])];
        for (timing, ratios) in timings[1..].iter().zip([&mut readers, &mut streams]) {
            let ratio = timing.times_as_fast_as(&timings[0]);
            ratios.push(ratio);
            cells.extend([speed(timing), format!("{ratio:.2}")]);
        }
        markdown::row(&cells)?;
    }
    if readers.is_empty() {
        return Ok(());
    }
    markdown::table(1, &["stream", "geometric mean of the ratios"])?;
    for (name, ratios) in [("`Reader`", readers), ("`Stream`", streams)] {
        markdown::row(&[name, &format!("{:.2}", geometric_mean(&ratios))])?;
    }
    Ok(())
}
