//! Any text is an automaton: it gets messages that point into it, or an explanation.

#![no_main]

use lexloom_fuzz::check_language;
use lexloom_notation::Written;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let text = &String::from_utf8_lossy(data);
    let name = "table";
    check_language(Written::Automaton { name, text }, text, data.len());
});
