//! Lexloom beside logos, on each shape of work.

use std::fs;

use anyhow::{Context, Result, ensure};

use crate::bench::Bench;
use crate::comparison::{Comparison, Summary};
use crate::corpus::Corpus;
use crate::grammars::Checksum;
use crate::lexers::{expected, with_lexloom, with_logos};
use crate::options::Options;
use crate::race::{Contender, take_turns};
use crate::shapes::{SHAPES, Shape};
use crate::{chart, machine, markdown};

pub fn run(bench: &Bench) -> Result<()> {
    markdown::heading(
        "Throughput",
        "Through the derive and `Iterator`, with every token's kind and span folded into a checksum. For `lossless`, logos has the skips as tokens. For positions, lookahead, going back and modes, logos does without the feature.",
    )?;
    Comparison::start_table()?;
    let mut summaries = Vec::new();
    for shape in SHAPES {
        let mut rows = Vec::new();
        for row in comparisons(shape, &bench.corpora, &bench.options) {
            let row = row?;
            row.print(shape.name)?;
            rows.push(row);
        }
        summaries.extend(Summary::new(shape.name, &rows));
    }
    ensure!(
        !summaries.is_empty(),
        "no row matches the filters; try --help"
    );
    Summary::table(&summaries)?;
    if let Some(path) = &bench.options.svg {
        fs::write(path, chart::svg(&summaries, &machine::cpu()))
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}

/// Measures a shape on each input that suits it and that the filters keep.
pub fn comparisons(
    shape: &Shape,
    corpora: &[Corpus],
    options: &Options,
) -> impl Iterator<Item = Result<Comparison>> {
    let wanted = |corpus: &&Corpus| {
        (shape.suits)(corpus) && options.keeps(shape.name, shape.text.name(corpus))
    };
    corpora.iter().filter(wanted).map(|corpus| {
        compare(shape, corpus, options).with_context(|| format!("{}, {}", shape.name, corpus.name))
    })
}

fn compare(shape: &Shape, corpus: &Corpus, options: &Options) -> Result<Comparison> {
    let (language, text) = shape.text.make(corpus);
    let pieces = shape.text.cut(corpus, &text);
    let ours = with_lexloom::consumer(shape.job, language).context("no such lexer")?;
    let theirs = with_logos::consumer(shape.job, language).context("no such lexer")?;
    let mut contenders = [
        Contender::consuming("Lexloom", ours, &pieces),
        Contender::consuming("logos", theirs, &pieces),
    ];
    let timings = take_turns(&mut contenders, options.budget)?;
    let (lexloom, logos) = (&timings[0], &timings[1]);

    let mut from_logos = Checksum::default();
    for piece in &pieces {
        from_logos
            .mix(expected::checksum(shape.job, language, piece).unwrap_or_else(|| theirs(piece)));
    }
    lexloom.check(from_logos.0, "logos's tokens")?;

    Ok(Comparison {
        input: shape.text.name(corpus).to_owned(),
        lexloom: lexloom.speed(text.len()),
        logos: logos.speed(text.len()),
        ratio: lexloom.times_as_fast_as(logos),
    })
}
