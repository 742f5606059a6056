//! Token arrays: a whole text, on several threads, and after each keystroke.

use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

use crate::bench::Bench;
use crate::grammars::{Checksum, TokenList};
use crate::lexers::arrays::{self, Array};
use crate::lexers::specs::{SPECS, Spec};
use crate::lexers::with_logos;
use crate::markdown;
use crate::race::{Contender, Pass, race};
use crate::shapes::Text;
use crate::spec_inputs::Input;

const LARGE_BYTES: usize = 30_000_000;
const SMALL_BYTES: usize = 20_000;
const EDITED_BYTES: usize = 1_000_000;

/// The places in the text at which something is typed, and how many bytes at each.
const PLACES: usize = 100;
const TYPED_BYTES: usize = 20;

pub fn run(bench: &Bench) -> Result<()> {
    markdown::heading(
        "Token arrays",
        "`Tokens::relex` beside logos filling three reused vectors, with the simplified grammars. Memory is that after `Tokens::new`.",
    )?;
    let figures = ["MB/s", "over logos", "file by file", "bytes for a token"];
    markdown::table(1, &[&["input"], &figures[..]].concat())?;
    for corpus in bench.kept("relex") {
        let (text, language) = (corpus.whole(), corpus.language);
        let mut array = arrays::simplified(language).context("no such lexer")?;
        let (mut vectors, mut cells) = (with_logos::vectors(language), vec![corpus.name.clone()]);
        for pieces in [vec![text.as_str()], Text::Files.cut(corpus, &text)] {
            let mut contenders = [
                filling("Lexloom", &pieces, |text| fill(&mut *array, text)),
                filling("logos", &pieces, |text| fill(&mut *vectors, text)),
            ];
            let timings = race(&mut contenders, bench.options.budget)?;
            cells
                .extend((cells.len() == 1).then(|| format!("{:.0}", timings[0].speed(text.len()))));
            cells.push(format!("{:.2}", timings[0].times_as_fast_as(&timings[1])));
        }
        cells.push(format!(
            "{:.1}",
            array.another(&text, false).bytes_per_token()
        ));
        markdown::row(&cells)?;
    }
    complete_grammars(bench)
}

fn complete_grammars(bench: &Bench) -> Result<()> {
    markdown::paragraph(format!(
        "With the complete grammars. `relex` goes file by file, and is compared with a `Lexer` that only folds a checksum; `runtime` is a share of its speed. `par_new` is compared with `new`, on the files joined and cut or repeated to that size. A keystroke is the time of one `edit` in {} MB, as a share of `relex`: at each of {PLACES} places, the {TYPED_BYTES} bytes there are deleted and typed again one by one.",
        EDITED_BYTES / 1_000_000
    ))?;
    let figures = [
        "`relex`, MB/s",
        "over `Lexer`",
        "`runtime`",
        "`par_new`, 30 MB",
        "`par_new`, 20 kB",
        "median keystroke",
        "mean keystroke",
    ];
    markdown::table(2, &[&["grammar", "input"], &figures[..]].concat())?;
    for spec in SPECS {
        for input in Input::all_for(spec, bench).unwrap_or_default() {
            let label = format!("{}, {}", spec.name, input.name);
            if bench.options.keeps("complete", &label) {
                let mut cells = vec![format!("`{}`", spec.name), input.name.clone()];
                cells.extend(figures_of(spec, &input, bench.options.budget).context(label)?);
                markdown::row(&cells)?;
            }
        }
    }
    Ok(())
}

fn figures_of(spec: &Spec, input: &Input, budget: Duration) -> Result<Vec<String>> {
    let (files, joined) = (input.pieces(), input.joined());
    let (mut array, mut loaded) = ((spec.array)(), arrays::loaded(&spec.load()?)?);
    let contenders = &mut [
        filling("relex", &files, |text| fill(&mut *array, text)),
        Contender::consuming("Lexer", spec.included, &files),
        filling("runtime", &files, |text| fill(&mut *loaded, text)),
    ];
    let timings = race(contenders, budget)?;
    let mut cells = vec![
        format!("{:.0}", timings[0].speed(input.bytes())),
        format!("{:.2}", timings[0].times_as_fast_as(&timings[1])),
        format!("{:.2}", timings[2].times_as_fast_as(&timings[0])),
    ];
    let array = (spec.array)();
    for bytes in [LARGE_BYTES, SMALL_BYTES] {
        let text = lines_up_to(bytes, &joined);
        let (array, pieces) = (&*array, [text.as_str()]);
        let mut contenders = [("par_new", true), ("new", false)].map(|(name, is_parallel)| {
            filling(name, &pieces, move |text| {
                let start = Instant::now();
                let tokens = array.another(text, is_parallel);
                (start.elapsed(), tokens.checksum())
            })
        });
        let timings = race(&mut contenders, budget)?;
        cells.push(format!("{:.2}", timings[0].times_as_fast_as(&timings[1])));
    }
    let shares = keystrokes(&*array, lines_up_to(EDITED_BYTES, &joined))?;
    cells.extend(shares.map(|share| format!("1/{:.0}", share.recip())));
    Ok(cells)
}

/// The median and the mean time of a keystroke, as shares of a full pass.
fn keystrokes(grammar: &dyn Array, mut text: String) -> Result<[f64; 2]> {
    let (mut edited, mut relexed) = (grammar.another(&text, false), grammar.another(&text, false));
    let mut shares = Vec::new();
    for place in 0..PLACES {
        let from = text.len() / PLACES * place;
        let Some(mut at) = (from..text.len()).find(|&at| text.get(at..at + TYPED_BYTES).is_some())
        else {
            continue;
        };
        let typed: String = text.drain(at..at + TYPED_BYTES).collect();
        edited.edit(&text, at..at + TYPED_BYTES, 0);
        let mut times = Vec::new();
        for key in typed.chars() {
            text.insert(at, key);
            let start = Instant::now();
            edited.edit(&text, at..at, key.len_utf8());
            times.push(start.elapsed());
            at += key.len_utf8();
        }
        let (full_pass, checksum) = fill(&mut *relexed, &text);
        ensure!(edited.checksum() == checksum, "`edit` and `relex` differ");
        shares.extend(times.iter().map(|time| time.div_duration_f64(full_pass)));
    }
    shares.sort_by(f64::total_cmp);
    let mean = shares.iter().sum::<f64>() / shares.len() as f64;
    Ok([shares[shares.len() / 2], mean])
}

/// Whole lines of `text`, over and over, until there are at least this many bytes.
fn lines_up_to(bytes: usize, text: &str) -> String {
    let (mut lines, mut result) = (text.split_inclusive('\n').cycle(), String::new());
    while let Some(line) = lines.next().filter(|_| result.len() < bytes) {
        result.push_str(line);
    }
    result
}

/// The time to fill a list, and then its checksum.
fn fill(list: &mut (impl TokenList + ?Sized), text: &str) -> (Duration, u64) {
    let start = Instant::now();
    list.fill(text);
    (start.elapsed(), list.checksum())
}

/// A contender that times itself on each piece, so that reading the tokens back is not timed.
fn filling<'a>(
    name: &str,
    pieces: &'a [&'a str],
    mut work: impl FnMut(&str) -> (Duration, u64) + 'a,
) -> Contender<'a> {
    let pass = move || {
        let (mut time, mut sum) = (Duration::ZERO, Checksum::default());
        for (taken, checksum) in pieces.iter().map(|piece| work(piece)) {
            time += taken;
            sum.mix(checksum);
        }
        Ok(Pass {
            checksum: sum.0,
            time,
        })
    };
    Contender {
        name: name.to_owned(),
        pass: Box::new(pass),
    }
}
