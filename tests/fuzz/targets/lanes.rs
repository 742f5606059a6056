//! The lanes and a stream against the direct scanner. The first byte picks a grammar and the
//! second a chunk size; the rest is repeated to make the input.

#![no_main]

use std::sync::LazyLock;

use lexloom_compiler::compile;
use lexloom_engine::{Scanner, Tables};
use lexloom_fuzz::{lengthened, streamed, tokens};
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

static TABLES: LazyLock<[Tables<'static>; SPECS.len()]> = LazyLock::new(|| {
    static BYTES: LazyLock<[Vec<u8>; SPECS.len()]> = LazyLock::new(|| {
        SPECS.map(|spec| compile(&read_spec(spec).grammar).stages.unwrap().tables)
    });
    BYTES.each_ref().map(|bytes| Tables::new(bytes))
});

libfuzzer_sys::fuzz_target!(init: { LazyLock::force(&TABLES); }, |data: &[u8]| {
    let [grammar, size, piece @ ..] = data else { return };
    let tables = &TABLES[usize::from(*grammar) % SPECS.len()];
    let input = match tables.is_text() {
        true => lengthened(String::from_utf8_lossy(piece).as_bytes()),
        false => lengthened(piece),
    };
    let expected = tokens(tables, &input, Scanner::Direct);
    for scanner in Scanner::available().filter(|&scanner| scanner > Scanner::Direct) {
        assert!(tokens(tables, &input, scanner) == expected, "{scanner:?} differs");
    }
    let size = 1 + usize::from(*size).pow(2) / 16;
    assert!(streamed(tables, &input, size) == expected, "chunks of {size} differ");
});
