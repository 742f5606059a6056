//! Streams beside a lexer that has the whole input.

use anyhow::{Context, Result, bail};
use lexloom::{Reader, Stream, Streamed};

use crate::grammars::{Checksum, Language};
use crate::lexers::with_lexloom::{self, Lexed, code};
use crate::race::{Contender, geometric_mean, speeds};
use crate::{Bench, markdown};

const CHUNK_BYTES: usize = 64 << 10;
const TARGET: f64 = 0.8;

type Streaming = fn(&str) -> Result<u64>;

/// Both ways of streaming with one token enum.
macro_rules! streaming {
    ($token:ty) => {
        [
            |text| read(Reader::<$token, _>::new(text.as_bytes())),
            push::<$token>,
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
            Language::Json => streaming!(with_lexloom::Json),
            Language::Sql => bail!("no corpus is SQL"),
        };
        let mut contenders = [
            Contender::lexloom(corpus.language, &pieces)?,
            Contender::new("Reader", || reader(&text)),
            Contender::new("Stream", || stream(&text)),
        ];
        let speeds = speeds(&mut contenders, text.len(), bench.options.budget)
            .context(corpus.name.clone())?;
        let mut cells = vec![corpus.name.clone(), format!("{:.0}", speeds[0])];
        for (speed, ratios) in speeds[1..].iter().zip([&mut readers, &mut streams]) {
            ratios.push(speed / speeds[0]);
            cells.extend([format!("{speed:.0}"), format!("{:.2}", speed / speeds[0])]);
        }
        markdown::row(&cells)?;
    }
    if readers.is_empty() {
        return Ok(());
    }
    markdown::table(1, &["stream", "geometric mean of the ratios", "target"])?;
    for (name, ratios) in [("`Reader`", readers), ("`Stream`", streams)] {
        let mean = geometric_mean(&ratios);
        markdown::row(&[
            name,
            &format!("{mean:.2}"),
            &markdown::target(TARGET, mean >= TARGET),
        ])?;
    }
    Ok(())
}

fn read<T: Lexed<'static> + for<'b> Streamed<'b>>(mut reader: Reader<T, &[u8]>) -> Result<u64> {
    let mut sum = Checksum::default();
    while let Some(token) = reader.next() {
        let span = reader.span();
        sum.add(code(&token?), span.start as usize..span.end as usize);
    }
    Ok(sum.0)
}

fn push<T: Lexed<'static> + for<'b> Streamed<'b, Token = T>>(text: &str) -> Result<u64> {
    let mut sum = Checksum::default();
    let mut stream = Stream::<T>::new();
    for chunk in text.as_bytes().chunks(CHUNK_BYTES).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => stream.push(chunk),
            None => stream.finish(),
        }
        while let Some(lexeme) = stream.next_token()? {
            let span = lexeme.span;
            sum.add(code(&lexeme.token), span.start as usize..span.end as usize);
        }
    }
    Ok(sum.0)
}
