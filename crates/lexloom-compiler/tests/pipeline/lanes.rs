//! The lanes against the exact scanner at every length, with surprises at every boundary, and what
//! stays on them.

use fastrand::Rng;
use lexloom_engine::tables::Field;
use lexloom_engine::{Cursor, Scanner, THRESHOLDS};

use crate::HAS_ALLOCATOR;
use crate::support::built::{Built, ERROR, Lexeme, SKIP, Skips, most_tokens};
use crate::support::random::{Features, RandomGrammar};
use crate::support::{assert_same, rounds, show};

const BLOCK: usize = 64;

/// Each threshold, with the lengths on both sides of it.
fn lengths() -> impl Iterator<Item = usize> {
    THRESHOLDS.iter().flat_map(|&at| [at - 1, at, at + 1])
}

/// The bytes of each window, after none. The longer ones are allocated.
const WINDOWS: &[usize] = match HAS_ALLOCATOR {
    true => &[0, 512, 1_536, 7_680],
    false => &[0, 512],
};

fn longest_window() -> usize {
    WINDOWS[WINDOWS.len() - 1]
}

/// Long enough to reach past the first of the longest windows, which follows a block and a short one.
fn past_the_longest_window() -> usize {
    longest_window() + 12 * BLOCK
}

fn input_of_exactly(length: usize, grammar: &RandomGrammar, rng: &mut Rng) -> Vec<u8> {
    let mut input = grammar.input(rng, length);
    input.truncate(length);
    if let (false, Err(error)) = (grammar.spec.bytes, std::str::from_utf8(&input)) {
        input[error.valid_up_to()..].fill(b'a');
    }
    input
}

/// The tokens of input that is shown up to each of `ends` in turn. No window reaches beyond what is
/// shown, so the parts set their lengths.
fn in_parts<'a>(built: &'a Built, input: &[u8], ends: &[usize], skips: Skips) -> Vec<Lexeme<'a>> {
    let (engine, mut memo) = (built.engine(Scanner::Lanes), built.memo());
    let (mut cursor, mut tokens) = (skips.cursor(usize::MAX, true), Vec::new());
    for &end in ends {
        if end == input.len() {
            cursor.complete();
        }
        while let Some(name) = built.name(cursor.next(&engine, &input[..end], &mut memo)) {
            tokens.push((name, cursor.span()));
            assert!(
                tokens.len() <= most_tokens(end),
                "no progress: {}",
                built.text
            );
        }
    }
    tokens
}

fn check_every_length(count: u64, features: fn(&mut Rng) -> Features) {
    rounds(count, |rng| {
        let features = features(rng);
        let (grammar, built) = RandomGrammar::new(rng, features);
        let mut parts: Vec<_> = lengths()
            .map(|length| input_of_exactly(length, &grammar, rng))
            .collect();
        rng.shuffle(&mut parts);
        let (mut joined, mut ends) = (Vec::new(), Vec::new());
        for part in &parts {
            joined.extend(part);
            ends.push(joined.len());
        }
        for skips in Skips::BOTH {
            for input in parts.iter().chain([&joined]) {
                let expected = built.run_with(input, Scanner::Exact, skips).tokens;
                let about = || format!("skips {skips:?}, on {}\n{}", show(input), built.text);
                for scanner in [Scanner::Memoized, Scanner::Lanes] {
                    let tokens = built.run_with(input, scanner, skips).tokens;
                    assert_same(&tokens, &expected, || format!("{scanner:?}, {}", about()));
                }
                if *input == joined {
                    let tokens = in_parts(&built, input, &ends, skips);
                    assert_same(&tokens, &expected, || format!("in parts, {}", about()));
                }
            }
        }
    });
}

/// Blocks and windows count from where the lanes start. So starting them at one lexeme after another
/// moves each of their boundaries over the surprises that the grammar has in the text.
#[test]
fn random_grammars_agree_wherever_the_boundaries_fall() {
    let mut shifts = [0; BLOCK];
    rounds(12, |rng| {
        let features = Features {
            modes: true,
            lookahead: true,
            closers: rng.bool(),
            word_edges: false,
            ..Features::any(rng)
        };
        let (grammar, built) = RandomGrammar::new(rng, features);
        let input = grammar.input(rng, past_the_longest_window() + 2 * BLOCK);
        let skips = Skips::BOTH[rng.usize(..2)];
        let expected = built.run_with(&input, Scanner::Exact, skips).tokens;
        let (exact, mut memo) = (built.engine(Scanner::Exact), built.memo());
        let (mut cursor, mut is_tried) = (skips.cursor(input.len(), false), [false; BLOCK]);
        for (passed, _) in expected.iter().enumerate().take(4 * BLOCK) {
            let shift = cursor.span().end % BLOCK;
            if !std::mem::replace(&mut is_tried[shift], true) {
                let mut fresh = skips.cursor(input.len(), false);
                *fresh.modes_mut() = cursor.modes().clone();
                fresh.jump(cursor.span());
                let run = built.run_on(fresh, &input, Scanner::Lanes, skips);
                let about = || format!("after {passed} in {}\n{}", show(&input), built.text);
                assert_same(&run.tokens, &expected[passed..], about);
                shifts[shift] += usize::from(run.most_steps >= longest_window() as u64);
            }
            cursor.next(&exact, &input, &mut memo);
        }
    });
    assert!(!shifts.contains(&0), "{shifts:?}");
}

const SURPRISING: &str = r##"
limit mode_depth = 3
Word = /[aé]+/
Call = /f(?= *\()/
F = "f"
skip / +/
Open = "(" -> push(Inner)
Line = "\n" -> push(LineStart)
Text = "\"" until "\""
Note = nested "<" ">"
Raw = /r(?<hashes>#+)/ until "{hashes}"
fail "!" "no"
mode Inner {
    Letter = "a"
    Open = "(" -> push(Inner)
    Close = ")" -> pop
}
mode LineStart {
    Indent = / +/
    skip "" -> pop
}"##;

/// A wrong guess, a push beyond the limit, a bet that is lost and one that is won, empty matches,
/// closers with and without the table, a character to look up, and errors.
const SURPRISES: &str = "((a)a)|((((a)))|f  (a)|f  a|\na|\n  a|\" a \"|<a<a>a>|r##a#a##|aé語a|!?";

#[test]
fn each_surprise_is_met_on_both_sides_of_a_block_a_lane_and_a_window() {
    let built = Built::new(SURPRISING);
    let words = |length| b"aa a  ".iter().copied().cycle().take(length);
    let length = past_the_longest_window();
    for (surprise, skips) in SURPRISES.split('|').zip(Skips::BOTH.into_iter().cycle()) {
        // One in each block, each a byte earlier in every round, meets every boundary there is.
        for shift in 0..=surprise.len() + 1 {
            let mut input: Vec<u8> = words(BLOCK + 1 - shift).collect();
            while input.len() < length {
                input.extend(surprise.bytes().chain(words(BLOCK - surprise.len())));
            }
            let expected = built.run_with(&input, Scanner::Exact, skips).tokens;
            let run = built.run_with(&input, Scanner::Lanes, skips);
            assert_same(&run.tokens, &expected, || format!("{surprise:?}, {shift}"));
            assert!(run.most_steps >= longest_window() as u64, "{surprise:?}");
        }
    }
}

#[test]
fn the_lengths_that_are_tried_reach_every_window() {
    let built = Built::new("Word = /a+/\nskip / +/");
    let mut windows = Vec::new();
    for length in lengths().chain([past_the_longest_window()]) {
        let input: Vec<u8> = b"aa a  ".iter().copied().cycle().take(length).collect();
        // Less than two blocks of the moves go to run-ups and seams.
        let most = built.run(&input, Scanner::Lanes).most_steps as usize;
        windows.push(most / (2 * BLOCK) * (2 * BLOCK));
    }
    windows.sort_unstable();
    windows.dedup();
    assert_eq!(windows, WINDOWS);
}

#[test]
fn lanes_learn_to_guess_a_pushed_mode_or_a_long_comment() {
    let rules = "Open = \"(\" -> push(Inner)\nNote = \"<\" until \">\"\nWord = /a+/\nskip \" \"\n\
        mode Inner {\nLetter = \"a\"\nClose = \")\" -> pop\nskip \" \"\n}";
    let built = Built::new(rules);
    for [open, close] in [["(", ")"], ["<", ">"]] {
        let input = [open, &"aa a ".repeat(40_000), close].concat();
        let run = built.run(input.as_bytes(), Scanner::Lanes);
        assert_eq!(
            run.tokens,
            built.run(input.as_bytes(), Scanner::Exact).tokens
        );
        // Lanes that never learnt would read it all twice. In a short window, run-ups alone add a quarter.
        let most = input.len() as u64 * if HAS_ALLOCATOR { 125 } else { 130 } / 100;
        assert!(run.steps < most, "{open}: {}", run.steps);
    }
}

#[test]
fn lanes_count_tripled_quotes_to_guess_whether_they_start_in_a_string() {
    let long_strings = [
        r#"Long = /"""(?s:.)*?"""/"#,
        r#"Long = /"""/ until "\"\"\"""#,
        "Open = /\"\"\"/ -> push(In)\nmode In {\nText = /[^\"]+/\nQuote = /\"/\nClose = /\"\"\"/ -> pop\n}",
    ];
    let (code, text) = ("aa \"a\" a\n".repeat(40), "a aa\n".repeat(90));
    let input = format!("{code}\"\"\"{text}\"\"\"\n")
        .repeat(300)
        .into_bytes();
    for long in long_strings {
        let built = Built::new(format!(
            "Word = /a+/\nShort = /\"a*\"/\nskip /[ \\n]+/\n{long}"
        ));
        let run = built.run(&input, Scanner::Lanes);
        assert_eq!(run.tokens, built.run(&input, Scanner::Exact).tokens);
        // With no better guess than code, it is over 160. Short windows have more run-ups.
        let most = input.len() as u64 * if HAS_ALLOCATOR { 120 } else { 140 } / 100;
        assert!(run.steps < most, "{long}: {}", run.steps);
    }
    // Here one quote does as much as three, so their count says nothing.
    let built = Built::new("Word = /a+/\nStr = /\"[^\"]*\"/");
    assert_eq!(built.tables().field(Field::Fence), 0);
}

#[test]
fn trivia_that_a_lane_took_for_a_token_is_not_reported() {
    let built = Built::new("trivia Comment = /#[a ]*/\nWord = /a+/\nEnd = \"\\n\"\nskip \" \"");
    // At some length, a comment ends with the first block of a lane that started within it.
    for length in 1..200 {
        let input = format!("#{}\n", "a".repeat(length)).repeat(20_000 / length);
        let run = built.run(input.as_bytes(), Scanner::Lanes);
        assert_eq!(run.tokens.len(), 20_000 / length, "{length}");
    }
}

#[test]
fn plain_grammars_agree_at_every_length() {
    check_every_length(12, Features::plain);
}

#[test]
fn grammars_with_modes_and_lookahead_agree_at_every_length() {
    check_every_length(20, |rng| Features {
        modes: true,
        lookahead: true,
        ..Features::plain(rng)
    });
}

#[test]
fn grammars_with_any_feature_agree_at_every_length() {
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
        let run = built.run_with(&input, Scanner::Lanes, skips);
        assert_same(&run.tokens, &expected, || rules.to_owned());
        // A block that a lane has guessed wrong is walked again when the cursor gets there. Leaving the
        // lanes once in each copy would make this at least `COPIES`.
        let most_unready = input.len() / BLOCK + COPIES / 20;
        assert!(most_unready < COPIES * 2 / 3);
        stays &= run.unready <= most_unready && run.steps <= 2 * input.len() as u64;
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
fn unicode_word_edges_stay_on_the_lanes() {
    let rules = "If = /if\\b/\nName = /\\w+\\b/\nLast = /\\W\\b/\nSign = /\\W/";
    let kinds = ["If", "Sign", "Last", "Name", "Last", "Name", "Sign"];
    assert!(stays_on_the_lanes(rules, "if→→ifé+語 ", &kinds));
}

#[test]
fn many_lookaheads_from_one_place_stay_on_the_lanes() {
    let rule = |word| format!("Before_{word} = /\\w+(?=\\s+{word}\\b)/\n");
    let rules = ["as", "if", "in", "is", "or"].map(rule).concat() + "Name = /\\w+/\nskip / +/";
    assert!(stays_on_the_lanes(
        &rules,
        "one  int é ",
        &["Name", SKIP].repeat(3)
    ));
    // The bet is lost.
    assert!(!stays_on_the_lanes(
        &rules,
        "one in ",
        &["Before_in", SKIP, "Name", SKIP]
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
    let rules = "Name = /[a-zé]+/\nskip / +/\nskip /#[^\\n]*\\n/";
    let kinds = ["Name", SKIP, SKIP, "Name", ERROR, SKIP];
    assert!(stays_on_the_lanes(rules, "one  # 語\ncafé? ", &kinds));
}

#[test]
fn fixed_closers_stay_on_the_lanes() {
    let rules = r#"
        Name = /[a-z]+/
        skip nested "/*" "*/"
        Html = "<!--" until "-->"
        Text = "'"i until "'End"
        Raw = /(?<marks>#+)/ until "{marks}""#;
    let unit = "one/* é * / **/<!-- - --->'a' 'eND";
    assert!(stays_on_the_lanes(
        rules,
        unit,
        &["Name", SKIP, "Html", "Text"]
    ));
    // No table can count, or remember a group.
    assert!(!stays_on_the_lanes(rules, "one/*/**/*/", &["Name", SKIP]));
    assert!(!stays_on_the_lanes(rules, "one#two#", &["Name", "Raw"]));
}

#[test]
fn an_empty_match_is_in_the_table() {
    let built = Built::new(SURPRISING);
    let input = "aa a\n".repeat(2_000).into_bytes();
    let (engine, mut memo) = (built.engine(Scanner::Lanes), built.memo());
    let mut cursor = Cursor::new(input.len(), false);
    let mut empty_matches = 0;
    while cursor.span().end < input.len() {
        cursor.look_ahead(&engine, &input);
        empty_matches += usize::from(cursor.ready_span().is_empty());
        cursor.next(&engine, &input, &mut memo);
    }
    assert_eq!(empty_matches, 1_999);
    assert!(cursor.steps() <= 2 * input.len() as u64);
}

#[test]
fn tokens_of_one_byte_fill_every_queue() {
    assert!(stays_on_the_lanes(
        "Digit = /[0-9]/\nComma = \",\"",
        "1,2,3,4,",
        &["Digit", "Comma"].repeat(4)
    ));
}

#[test]
fn a_window_may_have_more_kinds_of_character_than_there_are_first_bytes() {
    let letters: Vec<char> = ('一'..).take(100).collect();
    let rules = (letters.iter().enumerate()).map(|(at, letter)| format!("L{at} = /{letter}+/\n"));
    let built = Built::new(rules.collect::<String>());
    let mut rng = Rng::with_seed(1);
    let letter = |_| letters[rng.usize(..letters.len())];
    let input: String = (0..past_the_longest_window()).map(letter).collect();
    let [expected, tokens] =
        [Scanner::Exact, Scanner::Lanes].map(|it| built.run(input.as_bytes(), it).tokens);
    assert_same(&tokens, &expected, String::new);
}
