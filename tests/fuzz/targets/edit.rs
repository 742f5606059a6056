//! A token array under edits, against a full pass of the exact scanner. The first bytes pick a grammar,
//! the spacing of marks and the length of parts. The rest is the text and then each edit, with a 0xFF
//! before it: two bytes for its place, one for how much it deletes, and the text that it inserts.

#![no_main]

use std::sync::LazyLock;

use lexloom_engine::{Edit, Engine, Sharing, Text, TokenArray};
use lexloom_fuzz::{ENGINES, Token, lexemes, tokens};

fn text<'a>(engine: &'a Engine<'a>, input: &'a [u8]) -> Text<'a> {
    Text {
        engine,
        input,
        keeps_characters_whole: false,
    }
}

fn listed(array: &TokenArray) -> Vec<Token> {
    let columns = array.columns();
    let token = |index| (columns.action(index), columns.span(index));
    (0..columns.len()).map(token).collect()
}

libfuzzer_sys::fuzz_target!(init: { LazyLock::force(&ENGINES); }, |data: &[u8]| {
    let [grammar, spacing, part_length, rest @ ..] = data else { return };
    let [exact, lanes] = &ENGINES[usize::from(*grammar / 2) % ENGINES.len()];
    let (keeps_skips, is_text) = (grammar % 2 == 1, exact.tables().is_text());
    let full_pass = |input: &[u8]| if keeps_skips { lexemes(exact, input) } else { tokens(exact, input) };
    let valid = |bytes: &[u8]| match is_text {
        true => String::from_utf8_lossy(bytes).into_owned().into_bytes(),
        false => bytes.to_vec(),
    };
    let mut pieces = rest.split(|&byte| byte == 0xFF);
    let mut input = valid(pieces.next().unwrap()).repeat(3);
    let mut array = TokenArray::with_spacing(keeps_skips, u16::from(*spacing).pow(2) / 128);
    let sharing = Sharing {
        parts_in_round: 1 + usize::from(part_length % 4),
        part_length: 16 + 8 * usize::from(*part_length),
        fork: |one, other| (one(), other()).0,
    };
    array.relex_in_parts(&text(lanes, &input), sharing);
    let mut old = listed(&array);
    assert!(old == full_pass(&input), "the parts differ");
    for piece in pieces.take(8) {
        let [low, high, deleted, inserted @ ..] = piece else { continue };
        let is_within = |at: usize| is_text && matches!(input.get(at), Some(0x80..=0xBF));
        let boundary = |at: usize| (at.min(input.len())..).find(|&at| !is_within(at)).unwrap();
        let start = boundary(usize::from(u16::from_le_bytes([*low, *high])) % (input.len() + 1));
        let (end, inserted) = (boundary(start + usize::from(*deleted / 16).pow(2)), valid(inserted));
        let edit = Edit { old: start..end, new_length: inserted.len() };
        input.splice(start..end, inserted);
        let (change, _) = array.edit(&text(lanes, &input), &edit);
        let new = listed(&array);
        assert!(new == full_pass(&input), "the edit differs");
        assert!(old[..change.old.start] == new[..change.new.start]);
        let moved = |at: usize| at - edit.old.len() + edit.new_length;
        let later = old[change.old.end..].iter();
        let later = later.map(|(action, span)| (*action, moved(span.start)..moved(span.end)));
        assert!(later.eq(new[change.new.end..].iter().cloned()));
        old = new;
    }
});
