//! Grammars that are loaded at run time, beside the same ones compiled in.

use std::fs;

use anyhow::{Context, Result};
use lexloom::runtime::Grammar;

use crate::bench::Bench;
use crate::grammars::spec;
use crate::markdown;
use crate::race::{Contender, geometric_mean, race, take_turns};
use crate::shapes::Text;

/// The least bytes in a piece, for a lexer that is made anew for each.
const PIECE_BYTES: usize = 120;

pub fn run(bench: &Bench) -> Result<()> {
    markdown::heading(
        "At run time",
        "The speed of a `runtime::Lexer` over that of the derive's, with the same rules.",
    )?;
    markdown::table(1, &["input", "one buffer", "pieces of 120 B"])?;
    let mut columns = [Vec::new(), Vec::new()];
    for corpus in bench.kept("runtime") {
        let grammar = Grammar::from_spec(&spec(&corpus.language.rules()))?;
        let text = corpus.whole();
        let mut cells = vec![corpus.name.clone()];
        let shapes = [
            vec![text.as_str()],
            Text::Pieces(PIECE_BYTES).cut(corpus, &text),
        ];
        for (pieces, ratios) in shapes.iter().zip(&mut columns) {
            let mut contenders = [
                Contender::lexloom(corpus.language, pieces)?,
                Contender::loaded("runtime", &grammar, pieces),
            ];
            let timings =
                race(&mut contenders, bench.options.budget).context(corpus.name.clone())?;
            let ratio = timings[1].times_as_fast_as(&timings[0]);
            ratios.push(ratio);
            cells.push(format!("{ratio:.2}"));
        }
        markdown::row(&cells)?;
    }
    if !columns[0].is_empty() {
        let [whole, pieces] = columns.map(|ratios| format!("{:.2}", geometric_mean(&ratios)));
        markdown::row(&["geometric mean", &whole, &pieces])?;
    }
    loading(bench)
}

fn loading(bench: &Bench) -> Result<()> {
    markdown::table(1, &["spec", "`Grammar::from_spec`, ms"])?;
    for name in ["json.loom", "c.loom", "rust.loom", "javascript.loom"] {
        let spec = fs::read_to_string(bench.workspace.root().join("examples/specs").join(name))?;
        let load = || Ok(Grammar::from_spec(&spec)?.kinds().len() as u64);
        let timings = take_turns(&mut [Contender::new(name, load)], bench.options.budget)?;
        markdown::row(&[name, &format!("{:.1}", timings[0].seconds() * 1e3)])?;
    }
    Ok(())
}
