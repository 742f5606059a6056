//! Any text is a regex in a course's notation, or an alphabet: it gets messages, or is read.

#![no_main]

use lexloom_fuzz::{check_language, limits};
use lexloom_notation::{Alphabet, Language, Notation, Written};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let text = &String::from_utf8_lossy(data);
    check_language(Written::Regex(text, Notation::Textbook), text, data.len());
    if let Ok(alphabet) = Alphabet::parse(text) {
        let sigma = Language::read(
            Written::Regex("Σ", Notation::Textbook),
            &alphabet,
            &limits(),
        );
        // Only words and the limits keep an alphabet from being a regex's.
        if let Err(fault) = sigma {
            assert!(
                fault.message.contains("word") || fault.message.contains("limit"),
                "{fault}"
            );
        }
    }
});
