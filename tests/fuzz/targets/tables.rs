//! Made-up tables may panic, but the sanitizer must find no bad read. Each four bytes of the
//! data change one byte of the parts that unchecked reads depend on.

#![no_main]

use std::panic::{AssertUnwindSafe, catch_unwind, set_hook};
use std::sync::LazyLock;

use lexloom_compiler::compile;
use lexloom_engine::tables::Section;
use lexloom_engine::{Scanner, Tables};
use lexloom_fuzz::{lengthened, tokens};
use lexloom_grammar::read_spec;

static TRUE_TABLES: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let spec = "Word = /[a-zé語]+/\nNumber = /[0-9]+(\\.[0-9]+)?/\nskip \" \"";
    compile(&read_spec(spec).grammar).stages.unwrap().tables
});

libfuzzer_sys::fuzz_target!(init: set_hook(Box::new(|_| {})), |data: &[u8]| {
    let tables = Tables::new(&TRUE_TABLES);
    let start = |section| tables.section(section).as_ptr().addr() - TRUE_TABLES.as_ptr().addr();
    let parts = [Section::ByteColumns, Section::Chars, Section::Starts, Section::RowInfo, Section::Cells];
    // The cells come last, so a read beyond them is beyond the allocation.
    let mut bytes = TRUE_TABLES.clone();
    for &[part, low, high, value] in data.as_chunks().0 {
        let (start, length) = match parts.get(usize::from(part) % (parts.len() + 1)) {
            Some(&section) => (start(section), tables.section(section).len()),
            None => (0, start(Section::ALL[0])),
        };
        bytes[start + usize::from(u16::from_le_bytes([low, high])) % length] = value;
    }
    let input = lengthened("one é語 two 1.5 three 🦀 2. ".as_bytes());
    for scanner in Scanner::available().filter(|&scanner| scanner >= Scanner::Direct) {
        _ = catch_unwind(AssertUnwindSafe(|| tokens(&Tables::new(&bytes), &input, scanner)));
    }
});
