//! Moving a cursor about, while tokens found ahead and outcomes are still in it.

use lexloom_engine::{Action, Cursor, Engine, Memo, Scanner};

use crate::linear::{SHAPES, assert_linear, repeated};
use crate::support::built::{Built, Detail, Skips};
use crate::support::random::{Features, RandomGrammar, pick};
use crate::support::{assert_same, rounds, show};

#[test]
fn a_moved_or_copied_cursor_gives_what_a_new_one_would() {
    rounds(30, |rng| {
        let features = Features {
            word_edges: false,
            ..Features::any(rng)
        };
        let (grammar, built) = RandomGrammar::new(rng, features);
        let input = grammar.input(rng, 6_000);
        let scanner = if rng.bool() {
            Scanner::Lanes
        } else {
            pick(rng, &Scanner::ALL)
        };
        let (engine, exact) = (built.engine(scanner), built.engine(Scanner::Exact));
        let skips = pick(rng, &Skips::BOTH);
        let (mut moved, mut memo) = (skips.cursor(input.len(), false), built.memo());
        let (rarity, modes) = (pick(rng, &[8, 40, 400]), built.grammar.modes.len() as u8);
        while moved.steps() < 100_000 && moved.span().end < input.len() {
            let end = moved.span().end;
            let target = match rng.u32(0..rarity) {
                0 => Some(end + rng.usize(0..12)),
                1 => Some(end.saturating_sub(rng.usize(0..12))),
                2 if rng.u32(0..20) == 0 => Some(rng.usize(..input.len())),
                3 => {
                    moved.modes_mut().switch(rng.u8(..modes));
                    None
                }
                4 if rng.u32(0..10) == 0 => {
                    moved = moved.clone();
                    None
                }
                _ => None,
            };
            let is_boundary = |&at: &usize| {
                input
                    .get(at)
                    .is_some_and(|byte| features.bytes || byte & 0xC0 != 0x80)
            };
            if let Some(at) = target.filter(is_boundary) {
                moved.jump(at..at);
            }
            let from = moved.span().end;
            let mut fresh = skips.cursor(input.len(), false);
            *fresh.modes_mut() = moved.modes().clone();
            fresh.jump(moved.span());
            let expected = step(&exact, &mut fresh, &input, &mut built.memo());
            let found = step(&engine, &mut moved, &input, &mut memo);
            assert_eq!(
                found,
                expected,
                "{scanner:?}, skips {skips:?}, at {from} of {}\n{}",
                show(&input),
                built.text
            );
            if fresh.steps() > 3_000 {
                break;
            }
        }
    });
}

/// The moves of a parser that tries so many tokens, in turn, before it takes each one.
fn steps_with_attempts(built: &Built, input: &[u8], scanner: Scanner, attempts: &[usize]) -> u64 {
    let (engine, mut memo) = (built.engine(scanner), built.memo());
    let (mut cursor, mut tokens) = (Cursor::new(input.len(), false), Vec::new());
    loop {
        for &count in attempts {
            let (span, modes, has_ended) =
                (cursor.span(), cursor.modes().clone(), cursor.eof_given());
            for _ in 0..count {
                cursor.next(&engine, input, &mut memo);
            }
            cursor.jump(span);
            *cursor.modes_mut() = modes;
            cursor.set_eof_given(has_ended);
        }
        let Some(name) = built.name(cursor.next(&engine, input, &mut memo)) else {
            break;
        };
        tokens.push((name, cursor.span()));
    }
    let expected = built.run(input, Scanner::Exact).tokens;
    assert_same(&tokens, &expected, || built.text.clone());
    cursor.steps()
}

#[test]
fn hard_shapes_take_linear_time_with_a_few_tokens_tried_before_each() {
    for &(rules, prefix, unit, suffix) in SHAPES {
        let built = Built::new(rules);
        for attempts in [&[1][..], &[3, 1]] {
            let input = |length| repeated(prefix, unit, suffix, length);
            assert_linear(
                |length| steps_with_attempts(&built, &input(length), Scanner::Lanes, attempts),
                || format!("{unit:?} with {attempts:?}\n{rules}"),
            );
        }
    }
}

#[test]
fn so_do_random_grammars() {
    rounds(15, |rng| {
        let features = Features {
            word_edges: false,
            ..Features::any(rng)
        };
        let (grammar, built) = RandomGrammar::new(rng, features);
        let (pump, scanner) = (grammar.pump(rng), pick(rng, &Scanner::ALL));
        let attempts = [rng.usize(1..4), rng.usize(..3)];
        assert_linear(
            |length| steps_with_attempts(&built, &pump(length), scanner, &attempts),
            || format!("{attempts:?} on {}\n{}", show(&pump(60)), built.text),
        );
    });
}

pub fn step(
    engine: &Engine<'_>,
    cursor: &mut Cursor,
    input: &[u8],
    memo: &mut dyn Memo,
) -> (Action, std::ops::Range<usize>, u8, Detail) {
    let found = cursor.next(engine, input, memo);
    let detail = Detail::of(found, cursor, engine.tables(), input);
    (found, cursor.span(), cursor.modes().current(), detail)
}
