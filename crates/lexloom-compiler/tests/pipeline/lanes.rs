//! The lanes against the exact scanner at every length of window, and what stays on them.

use fastrand::Rng;
use lexloom_engine::{Scanner, THRESHOLDS};

use crate::HAS_ALLOCATOR;
use crate::support::built::{Built, ERROR, Lexeme, SKIP, Skips, most_tokens};
use crate::support::random::{Features, RandomGrammar};
use crate::support::{assert_same, rounds, show};

/// Each threshold, with the lengths on both sides of it.
fn lengths() -> impl Iterator<Item = usize> {
    THRESHOLDS.iter().flat_map(|&at| [at - 1, at, at + 1])
}

/// Without an allocator a tape is on the stack.
fn longest_window() -> usize {
    match HAS_ALLOCATOR {
        true => *THRESHOLDS.iter().max().unwrap(),
        false => 576,
    }
}

fn input_of_exactly(length: usize, grammar: &RandomGrammar, rng: &mut Rng) -> Vec<u8> {
    let mut input = grammar.input(rng, length);
    input.truncate(length);
    if let (false, Err(error)) = (grammar.spec.bytes, std::str::from_utf8(&input)) {
        input[error.valid_up_to()..].fill(b'a');
    }
    input
}

/// A part for which the lanes made a move for each byte, though its first token took only a few.
struct Window {
    length: usize,
    /// Whether no move followed. If one did, overlaps may have made up for a shorter window.
    is_certain: bool,
}

/// The tokens of input that is shown up to each of `ends` in turn, and the parts that were walked
/// as one window. No window reaches beyond what is shown, so the parts set their lengths.
fn in_parts<'a>(
    built: &'a Built,
    input: &[u8],
    ends: &[usize],
    scanner: Scanner,
    skips: Skips,
) -> (Vec<Lexeme<'a>>, Vec<Window>) {
    let (engine, mut memo) = (built.engine(scanner), built.memo());
    let mut cursor = skips.cursor(usize::MAX, true);
    let (mut tokens, mut windows, mut start) = (Vec::new(), Vec::new(), 0);
    for &end in ends {
        if end == input.len() {
            cursor.complete();
        }
        let (steps_before, mut first_list) = (cursor.steps(), None);
        while let Some(name) = built.name(cursor.next(&engine, &input[..end], &mut memo)) {
            tokens.push((name, cursor.span()));
            assert!(
                tokens.len() <= most_tokens(end),
                "no progress: {}",
                built.text
            );
            let is_listing = cursor.preview().is_some() && cursor.span().end < start + 12;
            first_list.get_or_insert((is_listing, cursor.steps()));
        }
        let has_walked_all =
            |&(_, steps): &(bool, u64)| steps - steps_before >= (end - start) as u64;
        if let Some((true, steps)) = first_list.filter(has_walked_all) {
            windows.push(Window {
                length: end - start,
                is_certain: steps == cursor.steps(),
            });
        }
        start = end;
    }
    (tokens, windows)
}

fn check_every_length(count: u64, features: fn(&mut Rng) -> Features) {
    let (mut total, mut windows) = (0, Vec::new());
    rounds(count, |rng| {
        let features = features(rng);
        let (grammar, built) = RandomGrammar::new(rng, features);
        let mut parts: Vec<_> = lengths()
            .map(|length| input_of_exactly(length, &grammar, rng))
            .collect();
        rng.shuffle(&mut parts);
        // Windows start small, and grow on the first part.
        let (mut joined, mut ends) = (Vec::new(), Vec::new());
        for part in [&grammar.input(rng, 2_000)].into_iter().chain(&parts) {
            joined.extend(part);
            ends.push(joined.len());
        }
        for skips in Skips::BOTH {
            for input in parts.iter().chain([&joined]) {
                let expected = built.run_with(input, Scanner::Exact, skips).tokens;
                for scanner in Scanner::ALL.into_iter().filter(|&it| it != Scanner::Exact) {
                    let about = || {
                        format!(
                            "{scanner:?}, skips {skips:?}, on {}\n{}",
                            show(input),
                            built.text
                        )
                    };
                    assert_same(
                        &built.run_with(input, scanner, skips).tokens,
                        &expected,
                        about,
                    );
                    if *input == joined && scanner > Scanner::Exact {
                        let (tokens, walked) = in_parts(&built, input, &ends, scanner, skips);
                        assert_same(&tokens, &expected, || format!("in parts, {}", about()));
                        windows.extend(walked);
                        total += 1;
                    }
                }
            }
        }
    });
    for length in lengths().filter(|&length| length <= longest_window()) {
        let reached = windows.iter().filter(|it| it.length == length).count();
        assert!(
            reached >= total / 8,
            "{reached} runs of {total} may have had a window of {length} bytes"
        );
    }
}

#[test]
fn a_part_without_bails_is_one_window_at_every_length() {
    let built = Built::new("Word = /[a-z]+/\nskip \" \"");
    let words = |length| b" letters".iter().copied().cycle().take(length);
    for length in lengths().filter(|&length| length <= longest_window()) {
        // The lanes wait within the last word of the first part, on which the windows have grown.
        let input: Vec<_> = words(20_000).chain(words(length)).collect();
        let ends = [20_000, input.len()];
        let expected = built.run(&input, Scanner::Exact).tokens;
        for scanner in [Scanner::PortableLanes, Scanner::Lanes] {
            let (tokens, windows) = in_parts(&built, &input, &ends, scanner, Skips::Dropped);
            assert_same(&tokens, &expected, || format!("{length}, {scanner:?}"));
            let is_whole = |it: &Window| it.length == length && it.is_certain;
            assert!(windows.iter().any(is_whole), "{length}, {scanner:?}");
        }
    }
}

#[test]
fn plain_grammars_agree_at_every_length_of_window() {
    check_every_length(12, Features::plain);
}

#[test]
fn grammars_with_modes_and_lookahead_agree_at_every_length_of_window() {
    check_every_length(20, |rng| Features {
        modes: true,
        lookahead: true,
        ..Features::plain(rng)
    });
}

#[test]
fn grammars_with_any_feature_agree_at_every_length_of_window() {
    check_every_length(12, Features::any);
}

/// Whether copies of `unit`, which must hold `kinds`, are lexed without the exact scanner and
/// without walking much twice.
#[track_caller]
fn stays_on_the_lanes(rules: &str, unit: &str, kinds: &[&str]) -> bool {
    const COPIES: usize = 2_000;
    let (built, input) = (Built::new(rules), unit.repeat(COPIES).into_bytes());
    let lexemes = built.run_lossless(unit.as_bytes(), Scanner::Exact);
    let found: Vec<_> = lexemes.iter().map(|&(kind, _)| kind).collect();
    assert_eq!(found, kinds);
    let mut stays = true;
    for skips in Skips::BOTH {
        let expected = built.run_with(&input, Scanner::Exact, skips).tokens;
        for scanner in [Scanner::PortableLanes, Scanner::Lanes] {
            let run = built.run_with(&input, scanner, skips);
            assert_same(&run.tokens, &expected, || format!("{scanner:?}\n{rules}"));
            // Leaving the lanes once in each copy would make this at least `COPIES`.
            let most_unlisted = COPIES / if HAS_ALLOCATOR { 20 } else { 4 };
            stays &= run.unlisted <= most_unlisted && run.steps <= 2 * input.len() as u64;
        }
    }
    stays
}

#[test]
fn a_lookahead_that_fails_stays_on_the_lanes() {
    let rules = "Call = /[a-z]+(?= *\\()/\nName = /[a-z]+/\nSign = /[(=;]/\nskip / +/";
    let kinds = ["Name", SKIP, "Sign", SKIP, "Name", "Sign"];
    assert!(stays_on_the_lanes(rules, "one  = two;", &kinds));
    assert!(stays_on_the_lanes(
        rules,
        "one(two;",
        &["Call", "Sign", "Name", "Sign"]
    ));
    // The bet is lost.
    assert!(!stays_on_the_lanes(
        rules,
        "one  (",
        &["Call", SKIP, "Sign"]
    ));
}

#[test]
fn a_longer_rule_that_fails_stays_on_the_lanes() {
    let rules = "Tag = /<[a-z]+>/\nName = /[a-z]+/\nSign = /[<;]/\nskip \" \"";
    let kinds = ["Name", "Sign", "Name", "Sign", SKIP];
    assert!(stays_on_the_lanes(rules, "one<two; ", &kinds));
    // The bet is lost.
    assert!(!stays_on_the_lanes(rules, "one<two>", &["Name", "Tag"]));
}

const TEMPLATE: &str = r#"
Name = /[a-z]+/
skip " "
Quote = "\"" -> push(Text)
Close = "}" -> pop
mode Text {
    Chars = /[a-z ]+/
    Open = "{" -> push(Main)
    skip "!" -> switch(Raw)
    Quote = "\"" -> pop
}
mode Raw {
    Verbatim = /[a-z {]+/
    Back = "!" -> switch(Text)
}"#;

#[test]
fn pushes_and_pops_stay_on_the_lanes() {
    let kinds = [
        "Name", SKIP, "Quote", "Chars", "Open", "Name", "Close", "Quote", SKIP,
    ];
    assert!(stays_on_the_lanes(
        TEMPLATE,
        "say \"hello {name}\" ",
        &kinds
    ));
    // With nothing to return to, the mode is not the one that the table has guessed.
    assert!(!stays_on_the_lanes(
        TEMPLATE,
        "name} ",
        &["Name", "Close", SKIP]
    ));
}

#[test]
fn switches_stay_on_the_lanes() {
    let kinds = ["Quote", "Chars", SKIP, "Verbatim", "Back", "Quote", "Name"];
    assert!(stays_on_the_lanes(
        TEMPLATE,
        "\"some !raw {text!\"name",
        &kinds
    ));
}

#[test]
fn skips_and_errors_stay_on_the_lanes() {
    let rules = "Name = /[a-zé]+/\nskip / +/\nskip /#[^\\n]*\\n/\nskip nested \"(\" \")\"";
    let kinds = ["Name", SKIP, SKIP, "Name", ERROR, SKIP];
    assert!(stays_on_the_lanes(rules, "one  # 語\ncafé? ", &kinds));
    // No table can count.
    assert!(!stays_on_the_lanes(rules, "one(two)", &["Name", SKIP]));
}

#[test]
fn tokens_of_one_byte_reach_the_longest_lists() {
    assert!(stays_on_the_lanes(
        "Digit = /[0-9]/\nComma = \",\"",
        "1,2,3,4,",
        &["Digit", "Comma"].repeat(4)
    ));
}
