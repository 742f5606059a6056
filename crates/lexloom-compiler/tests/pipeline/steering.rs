//! Moving a cursor about, while tokens found ahead and outcomes are still in it.

use lexloom_engine::{Cursor, Engine, Memo, Scanner};

use crate::support::built::Skips;
use crate::support::random::{Features, RandomGrammar, pick};
use crate::support::{rounds, show};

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

fn step(
    engine: &Engine<'_>,
    cursor: &mut Cursor,
    input: &[u8],
    memo: &mut dyn Memo,
) -> (u32, std::ops::Range<usize>, u8) {
    (
        cursor.next(engine, input, memo),
        cursor.span(),
        cursor.modes().current(),
    )
}
