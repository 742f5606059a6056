//! The lanes and a stream against the exact scanner. The first byte picks a grammar and the
//! second a chunk size; the rest is repeated to make inputs for every number of lanes.

#![no_main]

use std::sync::LazyLock;

use lexloom_compiler::compile;
use lexloom_engine::{Engine, Scanner, action};
use lexloom_fuzz::{lengths, lexemes, repeated, streamed, tokens};
use lexloom_grammar::read_spec;

const SPECS: [&str; 7] = [
    include_str!("../../../examples/specs/c.loom"),
    include_str!("../../../examples/specs/json.loom"),
    include_str!("../../../examples/specs/python.loom"),
    include_str!("../../../examples/specs/rust.loom"),
    include_str!("../../../examples/specs/template.loom"),
    include_str!("../seeds/spec/bytes.loom"),
    include_str!("../seeds/spec/context.loom"),
];

const SCANNERS: [Scanner; 4] = [
    Scanner::Exact,
    Scanner::SingleLane,
    Scanner::PortableLanes,
    Scanner::Lanes,
];

static ENGINES: LazyLock<[[Engine<'static>; SCANNERS.len()]; SPECS.len()]> = LazyLock::new(|| {
    static TABLES: LazyLock<[Vec<u8>; SPECS.len()]> = LazyLock::new(|| {
        SPECS.map(|spec| compile(&read_spec(spec).grammar).stages.unwrap().tables)
    });
    let engines = |tables: &'static Vec<u8>| SCANNERS.map(|it| Engine::restricted(tables, it));
    TABLES.each_ref().map(engines)
});

libfuzzer_sys::fuzz_target!(init: { LazyLock::force(&ENGINES); }, |data: &[u8]| {
    let [grammar, size, piece @ ..] = data else { return };
    let [exact, single, portable, native] = &ENGINES[usize::from(*grammar) % SPECS.len()];
    let (is_text, text) = (exact.tables().is_text(), String::from_utf8_lossy(piece));
    let piece = if is_text { text.as_bytes() } else { piece };
    let size = 1 + usize::from(*size).pow(2) / 7;
    for length in lengths() {
        // So that the input ends on either side of a threshold.
        let input = repeated(piece, length + size % 3 - 1, is_text);
        let with_skips = lexemes(exact, &input);
        let mut expected = with_skips.clone();
        expected.retain(|(found, _)| *found != action::SKIPPED);
        for (name, engine) in [("single", single), ("portable", portable), ("native", native)] {
            assert!(tokens(engine, &input) == expected, "{name} lanes differ at {length}");
            assert!(lexemes(engine, &input) == with_skips, "{name} skips differ at {length}");
        }
        for engine in [single, native] {
            assert!(streamed(engine, &input, size) == expected, "chunks of {size} differ at {length}");
        }
    }
});
