//! Complete grammars: their speed beside logos, and that of each way to run them.

mod tokenize;

use std::time::Duration;

use anyhow::{Context, Result};
use lexloom::runtime::Grammar;

use crate::bench::Bench;
use crate::lexers::at_run_time;
use crate::lexers::specs::{SPECS, Spec};
use crate::markdown;
use crate::race::{Contender, Timing, race, take_turns};
use crate::spec_inputs::Input;
use tokenize::Tokenize;

pub fn run(bench: &Bench) -> Result<()> {
    markdown::heading(
        "Complete grammars",
        "Each spec through `include_lexer!`, file by file. logos has the benchmark's simplified grammar of the same language, and so other tokens; Lexloom's are checked against those of the derive and of `runtime`.",
    )?;
    let mut rows = Vec::new();
    for spec in SPECS {
        match Input::all_for(spec, bench) {
            Ok(inputs) => rows.extend(inputs.into_iter().map(|input| Row { spec, input })),
            Err(reason) => markdown::skipped(spec.name, reason)?,
        }
    }
    let kept = |table: &str| -> Vec<&Row> {
        let keeps = |row: &&Row| bench.options.keeps(table, &row.label());
        rows.iter().filter(keeps).collect()
    };
    speed_table(&kept("speed"), bench.options.budget)?;
    ways_table(&kept("ways"), bench)
}

fn speed_table(rows: &[&Row], budget: Duration) -> Result<()> {
    if rows.is_empty() {
        return Ok(());
    }
    let figures = ["MB", "errors", "MB/s", "logos, MB/s", "over logos"];
    markdown::table(2, &[&["grammar", "input"], &figures[..]].concat())?;
    rows.iter().try_for_each(|row| row.print(row.speed(budget)))
}

fn ways_table(rows: &[&Row], bench: &Bench) -> Result<()> {
    if rows.is_empty() {
        return Ok(());
    }
    markdown::paragraph(format!(
        "The other ways to run each spec, as a share of the speed of `include_lexer!` on the same text in the same race. The derive and `runtime` go file by file. `Reader` and `Stream`, which is pushed 64 kB at a time, get the files joined into one text, less any `#!` lines. `lexloom tokenize --format count` gets that text repeated to at least {} MB in a file, and its time on an empty file is subtracted.",
        tokenize::LEAST_BYTES / 1_000_000
    ))?;
    let tokenize = Tokenize::build(&bench.workspace)?;
    let ways = ["derive", "`runtime`", "`Reader`", "`Stream`", "`tokenize`"];
    markdown::table(2, &[&["grammar", "input"], &ways[..]].concat())?;
    rows.iter()
        .try_for_each(|row| row.print(row.ways(&tokenize, bench.options.budget)))
}

struct Row {
    spec: &'static Spec,
    input: Input,
}

impl Row {
    fn label(&self) -> String {
        format!("{}, {}", self.spec.name, self.input.name)
    }

    fn print(&self, figures: Result<Vec<String>>) -> Result<()> {
        let mut cells = vec![format!("`{}`", self.spec.name), self.input.name.clone()];
        cells.extend(figures.with_context(|| self.label())?);
        markdown::row(&cells)
    }

    fn speed(&self, budget: Duration) -> Result<Vec<String>> {
        let (grammar, files, bytes) = (self.spec.load()?, self.input.pieces(), self.input.bytes());
        let [included, derived, loaded] = self.lexers(&grammar, &files);
        let mut contenders = vec![included];
        if let Some(language) = self.input.simplified {
            contenders.push(Contender::logos(language, &files)?);
        }
        let timings = take_turns(&mut contenders, budget)?;
        let (lexloom, logos) = (&timings[0], timings.get(1));
        lexloom.check_against(derived)?;
        lexloom.check_against(loaded)?;

        let errors = files.iter().map(|file| at_run_time::errors(&grammar, file));
        let speed = |timing: &Timing| format!("{:.0}", timing.speed(bytes));
        let ratio = |logos| format!("{:.2}", lexloom.times_as_fast_as(logos));
        Ok(vec![
            format!("{:.1}", bytes as f64 / 1e6),
            errors.sum::<usize>().to_string(),
            speed(lexloom),
            logos.map(speed).unwrap_or_default(),
            logos.map(ratio).unwrap_or_default(),
        ])
    }

    fn ways(&self, tokenize: &Tokenize, budget: Duration) -> Result<Vec<String>> {
        let (spec, grammar) = (self.spec, self.spec.load()?);
        let (files, joined) = (self.input.pieces(), self.input.joined());
        let mut streams = [
            Contender::new("include_lexer!", || Ok((spec.included)(&joined))),
            Contender::new("Reader", || (spec.reader)(&joined)),
            Contender::new("Stream", || (spec.stream)(&joined)),
        ];
        let races = [
            race(&mut self.lexers(&grammar, &files), budget)?,
            race(&mut streams, budget)?,
            tokenize.race(spec, &grammar, &joined, budget)?,
        ];
        let shares = races.iter().flat_map(|timings| {
            let share = |way: &Timing| format!("{:.2}", way.times_as_fast_as(&timings[0]));
            timings[1..].iter().map(share)
        });
        Ok(shares.collect())
    }

    fn lexers<'a>(&self, grammar: &'a Grammar, files: &'a [&'a str]) -> [Contender<'a>; 3] {
        [
            Contender::consuming("include_lexer!", self.spec.included, files),
            Contender::consuming("the derive", self.spec.derived, files),
            Contender::loaded("runtime", grammar, files),
        ]
    }
}
