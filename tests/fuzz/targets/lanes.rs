//! The lanes and a stream against the exact scanner. The first byte picks a grammar, the second a
//! chunk size and the third a length; the rest is repeated up to that length.

#![no_main]

use std::sync::LazyLock;

use lexloom_compiler::compile;
use lexloom_engine::{Action, Engine, Scanner};
use lexloom_fuzz::{LENGTHS, lexemes, repeated, streamed, tokens};
use lexloom_grammar::read_spec;

const SPECS: [&str; 10] = [
    include_str!("../../../examples/specs/c.loom"),
    include_str!("../../../examples/specs/json.loom"),
    include_str!("../../../examples/specs/python.loom"),
    include_str!("../../../examples/specs/rust.loom"),
    include_str!("../../../examples/specs/template.loom"),
    include_str!("../seeds/spec/bytes.loom"),
    include_str!("../seeds/spec/context.loom"),
    include_str!("../../../examples/specs/javascript.loom"),
    include_str!("../../../examples/specs/lua.loom"),
    include_str!("../../../crates/lexloom-bench/specs/f-strings.loom"),
];

const SCANNERS: [Scanner; 2] = [Scanner::Exact, Scanner::Lanes];

static ENGINES: LazyLock<[[Engine<'static>; SCANNERS.len()]; SPECS.len()]> = LazyLock::new(|| {
    static TABLES: LazyLock<[Vec<u8>; SPECS.len()]> = LazyLock::new(|| {
        SPECS.map(|spec| compile(&read_spec(spec).grammar).stages.unwrap().tables)
    });
    let engines = |tables: &'static Vec<u8>| SCANNERS.map(|it| Engine::restricted(tables, it));
    TABLES.each_ref().map(engines)
});

libfuzzer_sys::fuzz_target!(init: { LazyLock::force(&ENGINES); }, |data: &[u8]| {
    let [grammar, size, length, piece @ ..] = data else { return };
    let [exact, lanes] = &ENGINES[usize::from(*grammar) % SPECS.len()];
    let (is_text, text) = (exact.tables().is_text(), String::from_utf8_lossy(piece));
    let piece = if is_text { text.as_bytes() } else { piece };
    let size = 1 + usize::from(*size).pow(2) / 7;
    let input = repeated(piece, LENGTHS[usize::from(*length) % LENGTHS.len()], is_text);
    let with_skips = lexemes(exact, &input);
    let mut expected = with_skips.clone();
    expected.retain(|(found, _)| *found != Action::Skip);
    assert!(tokens(lanes, &input) == expected, "the tokens differ");
    assert!(lexemes(lanes, &input) == with_skips, "the skips differ");
    assert!(streamed(lanes, &input, size) == expected, "chunks of {size} differ");
});
