//! Token arrays against a cursor: after any edits, and in any number of parts.

use std::ops::Range;

use fastrand::Rng;
use lexloom_engine::{Change, Edit, Engine, Scanner, Sharing, Text, TokenArray};

use crate::support::built::{Built, Lexeme, Skips, cause_text, is_dropped};
use crate::support::random::{Features, RandomGrammar, pick};
use crate::support::{assert_same, rounds, show};

fn text<'a>(engine: &'a Engine<'a>, input: &'a [u8]) -> Text<'a> {
    Text {
        engine,
        input,
        keeps_characters_whole: false,
    }
}

fn in_turn(parts_in_round: usize, part_length: usize) -> Sharing {
    Sharing {
        parts_in_round,
        part_length,
        fork: |one, other| {
            other();
            one();
        },
    }
}

/// Holds an array to the exact scanner, and gives its tokens.
#[track_caller]
fn check<'a>(built: &'a Built, array: &TokenArray, input: &[u8], skips: Skips) -> Vec<Lexeme<'a>> {
    let (expected, columns) = (
        built.run_with(input, Scanner::Exact, skips),
        array.columns(),
    );
    let about = || format!("skips {skips:?}, on {}\n{}", show(input), built.text);
    let token = |index| {
        (
            built.name(columns.action(index)).unwrap(),
            columns.span(index),
        )
    };
    let tokens: Vec<_> = (0..columns.len()).map(token).collect();
    assert_same(&tokens, &expected.tokens, about);
    let tables = built.tables();
    let notes = (0..tokens.len())
        .filter(|&index| !is_dropped(tokens[index].0))
        .map(|index| {
            let note = columns.note(index);
            (
                cause_text(note.cause(&tables)),
                note.attempted(&tables).map(|kind| kind as usize),
            )
        });
    let details = expected
        .details
        .into_iter()
        .map(|it| (it.cause, it.attempted));
    assert_same(&Vec::from_iter(notes), &Vec::from_iter(details), about);
    tokens
}

/// Outside the change, each token must be as it was, or only have moved, and so must its text.
fn check_change(old: &[Lexeme<'_>], new: &[Lexeme<'_>], edit: &Edit, change: &Change) {
    assert_eq!(change.old.start, change.new.start);
    assert_eq!(old[..change.old.start], new[..change.new.start]);
    assert!(
        old[..change.old.start]
            .iter()
            .all(|(_, span)| span.end <= edit.old.start)
    );
    let moved = |(name, span): &Lexeme<'_>| {
        assert!(span.start >= edit.old.end);
        let at = |offset: usize| offset - edit.old.len() + edit.new_length;
        (name.to_string(), at(span.start)..at(span.end))
    };
    let later = new[change.new.end..].iter();
    let later = later.map(|(name, span)| (name.to_string(), span.clone()));
    assert!(old[change.old.end..].iter().map(moved).eq(later));
}

/// Whole characters, often few and often at an end.
fn random_range(rng: &mut Rng, input: &[u8], is_text: bool) -> Range<usize> {
    let boundary = |at: usize| {
        let is_within = |at: usize| is_text && matches!(input.get(at), Some(0x80..=0xBF));
        (at.min(input.len())..).find(|&at| !is_within(at)).unwrap()
    };
    let anywhere = rng.usize(..=input.len());
    let start = boundary(pick(
        rng,
        &[0, input.len(), anywhere, anywhere, anywhere, anywhere],
    ));
    start..boundary(start + pick(rng, &[0, 0, 0, 1, 1, 2, 5, 300]))
}

fn check_edits(count: u64, features: fn(&mut Rng) -> Features) {
    let (mut edits, mut local) = (0, 0);
    rounds(count, |rng| {
        let features = features(rng);
        let (grammar, built) = RandomGrammar::new(rng, features);
        for skips in Skips::BOTH {
            let scanner = pick(rng, &[Scanner::Lanes, Scanner::Lanes, Scanner::Memoized]);
            let (engine, length) = (built.engine(scanner), pick(rng, &[40, 700, 1_500]));
            let mut input = grammar.input(rng, length);
            // Repetitions make rules read far beyond their tokens.
            if rng.bool() {
                input.extend(grammar.pump(rng)(600));
            }
            let spacing = pick(rng, &[0, 1, 20, 150, 400]);
            let mut array = TokenArray::with_spacing(skips == Skips::Kept, spacing);
            match rng.bool() {
                true => _ = array.relex(&text(&engine, &input)),
                false => {
                    let sharing = in_turn(rng.usize(1..6), pick(rng, &[1, 30, 200, 500]));
                    array.relex_in_parts(&text(&engine, &input), sharing);
                }
            }
            let mut tokens = check(&built, &array, &input, skips);
            for _ in 0..12 {
                let old = random_range(rng, &input, !grammar.spec.bytes);
                let length = pick(rng, &[0, 0, 1, 1, 1, 4, 200]);
                let inserted = grammar.input(rng, length);
                let edit = Edit {
                    old: old.clone(),
                    new_length: inserted.len(),
                };
                input.splice(old, inserted);
                let (change, steps) = array.edit(&text(&engine, &input), &edit);
                let old_tokens =
                    std::mem::replace(&mut tokens, check(&built, &array, &input, skips));
                check_change(&old_tokens, &tokens, &edit, &change);
                edits += 1;
                local += usize::from(steps < input.len() as u64);
            }
        }
    });
    assert!(
        local >= edits / 8,
        "only {local} of {edits} edits reused tokens"
    );
}

#[test]
fn plain_grammars_keep_up_with_edits() {
    check_edits(15, Features::plain);
}

#[test]
fn grammars_with_any_feature_keep_up_with_edits() {
    check_edits(50, Features::any);
}

#[test]
fn any_number_of_parts_gives_the_same_tokens() {
    rounds(25, |rng| {
        let features = Features::any(rng);
        let (grammar, built) = RandomGrammar::new(rng, features);
        let (engine, input) = (built.engine(Scanner::Lanes), grammar.input(rng, 12_000));
        let (skips, spacing) = (pick(rng, &Skips::BOTH), pick(rng, &[100, 700, 4_096]));
        let mut array = TokenArray::with_spacing(skips == Skips::Kept, spacing);
        for parts in [1, 2, 3, 16] {
            let sharing = in_turn(parts, rng.usize(1..14_000 / parts));
            array.relex_in_parts(&text(&engine, &input), sharing);
            check(&built, &array, &input, skips);
        }
    });
}

/// Replaces the last `#` of a text, and gives the change.
#[track_caller]
fn replace_last(spec: &str, input: &str, replacement: &str) -> Change {
    let built = Built::new(spec);
    let (engine, at) = (built.engine(Scanner::Lanes), input.rfind('#').unwrap());
    let mut array = TokenArray::with_spacing(false, 100);
    array.relex(&text(&engine, input.as_bytes()));
    let edited = [&input[..at], replacement, &input[at + 1..]].concat();
    let edit = Edit {
        old: at..at + 1,
        new_length: replacement.len(),
    };
    let (change, _) = array.edit(&text(&engine, edited.as_bytes()), &edit);
    check(&built, &array, edited.as_bytes(), Skips::Dropped);
    change
}

#[test]
fn an_edit_reaches_back_as_far_as_any_rule_has_looked() {
    let (any, filler) = ("\nAny = /(?s:.)/", "a".repeat(5_000));
    for (rule, opener, replacement) in [
        ("Far = /<a*>/".to_owned(), "<", ">"),
        ("Far = /<(?=a*>)/".to_owned(), "<", ">"),
        ("Far = /<(?!a*>)/".to_owned(), "<", ">"),
        ("Far = \"<\" until \">\"".to_owned(), "<", ">"),
        // The closer is the start of an opener, which the edit completes.
        (
            format!("Far = nested \"{0}<\" \"a\"", &filler[..900]),
            &format!("{0}<{0}#", &filler[..900]),
            "<",
        ),
    ] {
        let input = match opener.contains('#') {
            true => format!("b{opener} b"),
            false => format!("b{opener}{filler}# b"),
        };
        let change = replace_last(&(rule.clone() + any), &input, replacement);
        assert_eq!(change.old.start, 1, "{rule}");
    }
}

#[test]
fn an_edit_reaches_on_to_a_token_that_looks_behind() {
    for length in 0..300 {
        let input = format!("{}#b{}", "a".repeat(length), "a".repeat(300));
        let change = replace_last("First = /(?m:^)b/\nAny = /(?s:.)/", &input, "\n");
        assert_eq!(change.new, length..length + 2);
    }
}

#[test]
fn an_edit_reaches_back_to_a_token_that_the_lanes_have_bet_on() {
    let spec = "Far = /<a*>/\nA = /a+/\nAny = /[<>#b]/";
    for length in 60..260 {
        let input = format!(
            "{}<{}#{}",
            "b".repeat(length),
            "a".repeat(8),
            "b".repeat(300)
        );
        assert_eq!(replace_last(spec, &input, ">").new, length..length + 1);
    }
}

#[test]
fn an_edit_reaches_on_to_where_a_mode_far_down_the_stack_returns() {
    let spec = r##"
        mode * {
            Hash = "#" -> push(Main)
            Other = "!" -> push(Other)
            Open = "(" -> push(Main)
            Close = ")" -> pop
        }
        A = "a"
        mode Other { B = "a" }
    "##;
    for depth in [1, 20, 100] {
        let [open, close] = ["(", ")"].map(|it| it.repeat(depth));
        let input = format!("#{open}{}{close}a", "a".repeat(1_000));
        assert_eq!(replace_last(spec, &input, "!").new, 0..input.len());
    }
}

#[test]
fn a_change_holds_an_error_whose_message_alone_differs() {
    let spec = "fail /a(?=#)/ \"one\"\nfail /a/ \"other\"\nAny = /./";
    assert_eq!(replace_last(spec, "ba#", "b").new, 1..3);
}

#[test]
fn parts_take_linear_time_where_rules_read_far_ahead() {
    let built = Built::new("A = \"a\"\nB = /a+b/\nskip /\\n/");
    let engine = built.engine(Scanner::Lanes);
    let [short, long] = [40, 160].map(|lines| {
        let input = ("a".repeat(999) + "\n").repeat(lines);
        let sharing = in_turn(4, 5_000);
        let steps =
            TokenArray::new(false).relex_in_parts(&text(&engine, input.as_bytes()), sharing);
        steps.0 + steps.1
    });
    assert!(long < 5 * short, "{short} and then {long}");
}

const CODE: &str = r#"
    Open = "(" -> push(Main)
    Close = ")" -> pop
    Comment = "/*" until "*/"
    Text = /"[^"\n]*"/
    Word = /\w+/
    skip /\s+/
"#;

#[test]
fn an_edit_lexes_only_the_text_near_it_at_any_depth() {
    let built = Built::new(CODE);
    let engine = built.engine(Scanner::Lanes);
    let mut input = ("(".repeat(100) + &"f (\"x\" /* y */ z)\n".repeat(20_000)).into_bytes();
    let mut array = TokenArray::new(false);
    let full_pass = array.relex(&text(&engine, &input));
    for at in [1_000, 190_000, 190_001, input.len() - 1] {
        input.insert(at, b'w');
        let edit = Edit {
            old: at..at,
            new_length: 1,
        };
        let (change, steps) = array.edit(&text(&engine, &input), &edit);
        assert!(
            change.new.len() == 1 && steps < full_pass / 15,
            "{change:?} in {steps}"
        );
    }
    check(&built, &array, &input, Skips::Dropped);
}

#[test]
fn parts_are_joined_with_little_work() {
    let json = "Text = /\"[^\"]*\"/\nSign = /[:,]/\nNumber = /[0-9]+/";
    for (spec, unit) in [
        (CODE, "f (\"x\" /* y\n */ z)\n"),
        (json, "\"key\":12,\"a:1\":\"b\","),
    ] {
        let (built, input) = (Built::new(spec), unit.repeat(30_000));
        let (engine, mut array) = (
            built.engine(Scanner::Lanes),
            TokenArray::with_spacing(false, 200),
        );
        let (_, steps) = array.relex_in_parts(&text(&engine, input.as_bytes()), in_turn(4, 50_001));
        assert!(steps < input.len() as u64 / 10, "{steps} for {spec}");
        check(&built, &array, input.as_bytes(), Skips::Dropped);
    }
}
