//! Made-up tables may panic, but the sanitizer must find no bad read. The first byte picks the
//! input's length, and each four after it change a byte of the parts that unchecked reads depend on.

#![no_main]

use std::panic::{AssertUnwindSafe, catch_unwind, set_hook};
use std::sync::LazyLock;

use lexloom_compiler::compile;
use lexloom_engine::tables::Section;
use lexloom_engine::{Engine, Tables};
use lexloom_fuzz::{LENGTHS, lexemes, repeated, tokens};
use lexloom_grammar::read_spec;

/// Words only within quotes give it guesses, and it has characters, bets, second endings and modes.
const SPEC: &str = r#"
Text = /"[^"]*"/
Sign = /[é語]+/
Call = /[0-9]+(?= *\()/
Number = /[0-9]+(\.[0-9]+)?/
Open = "(" -> push(Main)
Close = ")" -> pop
skip " "
"#;

const PIECE: &str = "\"one two\" é語 1.5 12  3(4) \"three\" 56 78 90 \"four and five\" é ";
const FAULTY_PIECE: &str = "🦀 2. 5 (\"six\")) ";

/// The cells come last in the tables, so a read beyond them is beyond the allocation.
const PARTS: [Section; 8] = [
    Section::Rules,
    Section::ByteColumns,
    Section::GuessColumns,
    Section::Chars,
    Section::Starts,
    Section::RowInfo,
    Section::Cells,
    Section::CharColumns,
];

static TRUE_TABLES: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let bytes = compile(&read_spec(SPEC).grammar).stages.unwrap().tables;
    let tables = Tables::new(&bytes);
    assert!(PARTS.iter().all(|&part| !tables.section(part).is_empty()));
    bytes
});

static INPUTS: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    let piece = PIECE.repeat(4) + FAULTY_PIECE;
    let input = |&length| repeated(piece.as_bytes(), length, true);
    LENGTHS.iter().map(input).collect()
});

fn init() {
    if cfg!(debug_assertions) {
        panic!("run this with -O: else a bad read is a panic, which this target allows");
    }
    LazyLock::force(&TRUE_TABLES);
    set_hook(Box::new(|_| {}));
}

libfuzzer_sys::fuzz_target!(init: init(), |data: &[u8]| {
    let [length, changes @ ..] = data else { return };
    let input = &INPUTS[usize::from(*length) % INPUTS.len()];
    let tables = Tables::new(&TRUE_TABLES);
    let start = |section| tables.section(section).as_ptr().addr() - TRUE_TABLES.as_ptr().addr();
    let mut bytes = TRUE_TABLES.clone();
    for &[part, low, high, value] in changes.as_chunks().0 {
        let (start, length) = match PARTS.get(usize::from(part) % (PARTS.len() + 1)) {
            Some(&section) => (start(section), tables.section(section).len()),
            None => (0, start(Section::ALL[0])),
        };
        bytes[start + usize::from(u16::from_le_bytes([low, high])) % length] = value;
    }
    let Ok(engine) = catch_unwind(|| Engine::new(&bytes)) else { return };
    _ = catch_unwind(AssertUnwindSafe(|| tokens(&engine, input)));
    _ = catch_unwind(AssertUnwindSafe(|| lexemes(&engine, input)));
});
