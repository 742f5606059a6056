//! The lanes and a stream against the exact scanner. The first byte picks a grammar, the second a
//! chunk size and the third a length; the rest is repeated up to that length.

#![no_main]

use std::sync::LazyLock;

use lexloom_fuzz::{ENGINES, LENGTHS, lexemes, repeated, streamed, tokens};

libfuzzer_sys::fuzz_target!(init: { LazyLock::force(&ENGINES); }, |data: &[u8]| {
    let [grammar, size, length, piece @ ..] = data else { return };
    let [exact, lanes] = &ENGINES[usize::from(*grammar) % ENGINES.len()];
    let (is_text, text) = (exact.tables().is_text(), String::from_utf8_lossy(piece));
    let piece = if is_text { text.as_bytes() } else { piece };
    let size = 1 + usize::from(*size).pow(2) / 7;
    let input = repeated(piece, LENGTHS[usize::from(*length) % LENGTHS.len()], is_text);
    let (expected, with_skips) = (tokens(exact, &input), lexemes(exact, &input));
    assert!(tokens(lanes, &input) == expected, "the tokens differ");
    assert!(lexemes(lanes, &input) == with_skips, "the skips differ");
    assert!(streamed(lanes, &input, size) == expected, "chunks of {size} differ");
});
