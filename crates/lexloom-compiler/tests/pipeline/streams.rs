//! However the input is cut, a stream gives the tokens of the whole.

use lexloom_engine::{Fault, Scanner};

use crate::chunks::stream;
use crate::linear::{SHAPES, assert_linear, repeated};
use crate::steering::step;
use crate::support::built::{Built, Run, Skips};
use crate::support::corpus::cases;
use crate::support::random::{Features, RandomGrammar, pick};
use crate::support::{assert_same, rounds, show};

#[test]
fn every_case_gives_its_tokens_in_chunks_of_any_size() {
    for case in cases() {
        let (built, input) = (Built::new(&case.spec), case.input.as_bytes());
        let whole = built.run(input, Scanner::Exact).tokens;
        for scanner in [Scanner::Memoized, Scanner::Exact, Scanner::Lanes] {
            for size in 1..=input.len() {
                let found = stream(&built, input, scanner, || size).tokens;
                assert_eq!(found, whole, "{} by {size} on {scanner:?}", case.about);
            }
        }
    }
}

#[test]
fn any_chunking_gives_the_tokens_and_positions_of_the_whole() {
    rounds(40, |rng| {
        let features = Features::any(rng);
        let (grammar, built) = RandomGrammar::new(rng, features);
        for (length, longest_chunk) in [(10, 1), (200, 1), (200, 3), (600, 40), (5_000, 3_000)] {
            let input = grammar.input(rng, length);
            let Run {
                tokens: whole,
                details,
                ..
            } = built.run(&input, Scanner::Exact);
            let scanner = pick(rng, &Scanner::ALL);
            let about = || {
                format!(
                    "{scanner:?} by {longest_chunk} on {}\n{}",
                    show(&input),
                    built.text
                )
            };
            let streamed = stream(&built, &input, scanner, || rng.usize(0..=longest_chunk));
            assert_same(&streamed.tokens, &whole, about);
            assert_same(&streamed.details, &details, about);
            assert_eq!(streamed.fault, None);
            let table = positions(&input, features.bytes);
            let expected: Vec<_> = whole.iter().map(|(_, span)| table[span.start]).collect();
            let found = streamed
                .positions
                .iter()
                .map(|at| (at.line, at.column, at.utf16_column));
            assert_same(&found.collect::<Vec<_>>(), &expected, about);
        }
    });
}

/// The line and both columns of every offset.
fn positions(input: &[u8], bytes: bool) -> Vec<(usize, usize, usize)> {
    let mut table = vec![(1, 1, 1)];
    for (at, &byte) in input.iter().enumerate() {
        let (line, column, utf16) = table[at];
        table.push(match byte {
            b'\n' => (line + 1, 1, 1),
            b'\r' if input.get(at + 1) != Some(&b'\n') => (line + 1, 1, 1),
            0x80..0xC0 if !bytes => table[at],
            0xF0.. if !bytes => (line, column + 1, utf16 + 2),
            _ => (line, column + 1, utf16 + 1),
        });
    }
    table
}

#[test]
fn invalid_utf8_is_reported_at_its_offset_after_the_tokens_before_it() {
    let built = Built::new("Word = /[^ ]+/\nskip \" \"\nEnd = eof");
    let pieces: [&[u8]; 12] = [
        b"a",
        b" ",
        b"\xC3\xA9",
        b"\xE8\xAA\x9E",
        b"\xF0\x9F\xA6\x80",
        b"\x80",
        b"\xC3",
        b"\xE8\xAA",
        b"\xF0\x9F\xA6",
        b"\xED\xA0\x80",
        b"\xC0\x80",
        b"\xFF",
    ];
    rounds(1_000, |rng| {
        let mut input: Vec<u8> = (0..rng.u32(0..6))
            .flat_map(|_| pick(rng, &pieces[..5]))
            .copied()
            .collect();
        input.extend((0..3).flat_map(|_| pick(rng, &pieces)));
        let valid = std::str::from_utf8(&input)
            .err()
            .map(|error| error.valid_up_to());
        let mut expected = built
            .run(&input[..valid.unwrap_or(input.len())], Scanner::Exact)
            .tokens;
        // Neither the end nor a word that the bad byte may belong to.
        expected.retain(|(_, span)| Some(span.end) != valid);
        let streamed = stream(&built, &input, Scanner::Lanes, || rng.usize(0..7));
        let fault = valid.map(|offset| Fault::InvalidUtf8 {
            offset: offset as u64,
        });
        assert_eq!(
            (streamed.tokens, streamed.fault),
            (expected, fault),
            "{input:x?}"
        );
    });
}

#[test]
fn a_word_edge_in_bytes_sees_a_character_that_began_before_its_token() {
    let built = Built::new("bytes\nLast = /(?-u:[\\x80-\\xBF])\\b/\nskip b/(?s:.)/");
    let input = "𐀀 ".repeat(20);
    let whole = built.run(input.as_bytes(), Scanner::Exact).tokens;
    assert_eq!(whole.len(), 20);
    assert_eq!(
        stream(&built, input.as_bytes(), Scanner::Exact, || 1).tokens,
        whole
    );
}

#[test]
fn the_buffer_follows_the_longest_token_and_not_the_input() {
    let built = Built::new("Word = /[a-z]+/\nskip \" \"\nskip /#[^\\n]*\\n/");
    for unit in ["word ", " ", "# only skips\n", "?"] {
        for scanner in Scanner::ALL {
            let peak = stream(&built, &repeated("", unit, "", 30_000), scanner, || 500).peak;
            assert!(
                peak <= 1_100,
                "{peak} bytes held for {unit:?} on {scanner:?}"
            );
        }
    }
}

#[test]
fn hard_shapes_take_linear_time_in_chunks() {
    for &(rules, prefix, unit, suffix) in SHAPES {
        let built = Built::new(rules);
        for (size, scanner) in [
            (1, Scanner::Lanes),
            (1, Scanner::Exact),
            (61, Scanner::Lanes),
        ] {
            let steps = |length| {
                stream(
                    &built,
                    &repeated(prefix, unit, suffix, length),
                    scanner,
                    || size,
                )
                .steps
            };
            assert_linear(steps, || {
                format!("{unit:?} by {size} on {scanner:?}\n{rules}")
            });
        }
    }
}

#[test]
fn random_grammars_take_linear_time_in_single_bytes() {
    rounds(40, |rng| {
        let features = Features {
            lookahead: true,
            word_edges: false,
            ..Features::any(rng)
        };
        let (grammar, built) = RandomGrammar::new(rng, features);
        let pump = grammar.pump(rng);
        let steps = |length| stream(&built, &pump(length), Scanner::Lanes, || 1).steps;
        assert_linear(steps, || format!("{}\n{}", show(&pump(60)), built.text));
    });
}

/// Each scan that waits for input is taken up again after others have used the memo.
#[test]
fn scans_in_other_modes_and_places_leave_a_waiting_one_right() {
    rounds(40, |rng| {
        let features = Features {
            bytes: true,
            word_edges: false,
            ..Features::any(rng)
        };
        let (grammar, built) = RandomGrammar::new(rng, features);
        let input = match rng.bool() {
            true => grammar.input(rng, 300),
            false => grammar.pump(rng)(300),
        };
        let scanner = pick(rng, &[Scanner::Memoized, Scanner::Lanes]);
        let (engine, exact) = (built.engine(scanner), built.engine(Scanner::Exact));
        let (mut cursor, mut memo) = (Skips::Kept.cursor(usize::MAX, true), built.memo());
        cursor.expect_growth();
        let mut starts = vec![0];
        for arrived in (0..=input.len()).step_by(rng.usize(1..6)) {
            for _ in 0..4 {
                let at = pick(rng, &starts[starts.len().saturating_sub(3)..]);
                let mut fresh = Skips::Kept.cursor(usize::MAX, true);
                let mode = rng.u8(..built.grammar.modes.len() as u8);
                if !fresh.modes_mut().push(mode, rng.u32(..2)) {
                    fresh.modes_mut().switch(mode);
                }
                fresh.jump(at..at);
                *cursor.modes_mut() = fresh.modes().clone();
                cursor.jump(at..at);
                let found = step(&engine, &mut cursor, &input[..arrived], &mut memo);
                if built.name(found.0).is_some() {
                    fresh.complete();
                    let expected = step(&exact, &mut fresh, &input, &mut built.memo());
                    assert_eq!(found, expected, "{}\n{}", show(&input), built.text);
                    starts.extend(Some(found.1.end).filter(|end| Some(end) > starts.last()));
                }
            }
        }
    });
}
