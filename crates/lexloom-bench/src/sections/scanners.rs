//! Each of the engine's scanners, forced in turn.

use std::hint::black_box;

use anyhow::{Context, Result};
use lexloom_engine::{Action, Cursor, Engine, Scanner};

use crate::bench::Bench;
use crate::grammars::{Checksum, ERROR, Language};
use crate::markdown;
use crate::race::{Contender, speeds};

pub fn run(bench: &Bench) -> Result<()> {
    markdown::heading(
        "Scanners",
        "MB/s on one large buffer, through the engine's `Cursor` on tables read at run time. Each column uses nothing faster than its scanner.",
    )?;
    let names: Vec<_> = Scanner::ALL
        .iter()
        .map(|scanner| format!("{scanner:?}"))
        .collect();
    markdown::table(
        1,
        &[&["input".to_owned(), "logos".to_owned()], &names[..]].concat(),
    )?;
    for corpus in bench.kept("scanners") {
        let text = corpus.whole();
        let pieces = [text.as_str()];
        let mut contenders = vec![Contender::logos(corpus.language, &pieces)?];
        for (scanner, name) in Scanner::ALL.into_iter().zip(&names) {
            let (engine, text) = (
                Engine::restricted(black_box(tables(corpus.language)), scanner),
                &text,
            );
            contenders.push(Contender::new(name, move || Ok(scan(&engine, text))));
        }
        let speeds = speeds(&mut contenders, text.len(), bench.options.budget / 2)
            .context(corpus.name.clone())?;
        let mut cells = vec![corpus.name.clone()];
        cells.extend(speeds.iter().map(|speed| format!("{speed:.0}")));
        markdown::row(&cells)?;
    }
    Ok(())
}

#[inline(never)]
fn scan(engine: &Engine<'_>, text: &str) -> u64 {
    let mut sum = Checksum::default();
    let mut memo = Vec::new();
    let mut cursor = Cursor::new(text.len(), false);
    loop {
        match cursor.next(engine, text.as_bytes(), &mut memo) {
            Action::End => return sum.0,
            Action::Own(kind) => sum.add(kind.into(), cursor.span()),
            _ => sum.add(ERROR, cursor.span()),
        }
    }
}

fn tables(language: Language) -> &'static [u8] {
    match language {
        Language::C => include_bytes!(concat!(env!("OUT_DIR"), "/C.tables")),
        Language::Rust => include_bytes!(concat!(env!("OUT_DIR"), "/Rust.tables")),
        Language::Python => include_bytes!(concat!(env!("OUT_DIR"), "/Python.tables")),
        Language::JavaScript => include_bytes!(concat!(env!("OUT_DIR"), "/JavaScript.tables")),
        Language::Json => include_bytes!(concat!(env!("OUT_DIR"), "/Json.tables")),
        Language::Sql => include_bytes!(concat!(env!("OUT_DIR"), "/Sql.tables")),
    }
}
