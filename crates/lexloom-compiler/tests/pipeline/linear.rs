//! Time is linear in the input. It is counted in moves, never in seconds.

use lexloom_engine::Scanner;

use crate::support::built::Built;
use crate::support::oracle::Oracle;
use crate::support::random::{Features, RandomGrammar};
use crate::support::{assert_same, rounds, show};

const DOCUMENT: &str = "Doc = /<<(?<tag>a+)/ until indented line \"{tag}\"";

/// Rules, and an input that is quadratic for a plain scanner: a prefix, what repeats, a suffix.
pub const SHAPES: &[(&str, &str, &str, &str)] = &[
    ("Long = /a+b/\nA = \"a\"", "", "a", ""),
    ("Long = /(abc)+d/\nOne = /[abc]/", "", "abc", ""),
    ("Long = /é+b/\nOne = \"é\"", "", "é", ""),
    ("Long = /a+b/\nskip \"a\"", "", "a", ""),
    ("Long = /(aa)+b|(aaa)+c/\nA = \"a\"", "", "a", ""),
    (COMMENTS, "", "/* ", ""),
    (
        "Comment = /\\/\\*(?s:.*?)\\*\\//\nOne = /[\\/* ]/",
        "",
        "/* ",
        "",
    ),
    (
        "Comment = nested \"/*\" \"*/\"\nOne = /[\\/* ]/",
        "",
        "/* ",
        "*/",
    ),
    (
        "Comment = nested \"aab\" \"aac\"\nOne = /[abc]/",
        "aab",
        "a",
        "c",
    ),
    // A closing line with near misses, and a line that never ends.
    (
        DOCUMENT,
        "<<aaaaaaaa\n",
        "aaaaaaa\nbaaaaaaaa\n aaaaaaaab\r\n",
        "aaaaaaaa",
    ),
    (DOCUMENT, "<<aaaaaaaa\n", "a", ""),
    (DOCUMENT, "<<a\n", " ", "a"),
    // Layout, with a `Newline` that breaks no line, and with a first token that reads far ahead.
    ("layout N I D\nN = \";\"\nA = \"a\"", "", "a;", ""),
    (
        "layout N I D\nN = \"\\n\"\nskip \" \"\nA = \"a\"\nLong = /a[a \\n]*b/",
        "",
        "a\n a\n",
        "",
    ),
    // Lookahead.
    ("Before = /x(?=x*y)/\nX = \"x\"", "", "x", ""),
    ("Before = /x(?=x*y)/\nX = \"x\"", "", "x", "y"),
    ("Before = /x(?!x*y)/\nX = \"x\"", "", "x", "y"),
    ("Before = /x(?=x*y)/", "", "x", ""),
    ("Before = /x(?=x*\\z)/\nX = \"x\"", "", "x", ""),
    ("Before = /x(?=(xx)*y)/\nX = \"x\"", "", "x", "y"),
    ("A = \"a\"\nPair = /aa(?=a*b)/", "", "a", ""),
    ("A = \"a\"\nPair = /aa(?!a*b)/", "", "a", "b"),
    (
        "A = \"a\"\nLong = /aaa(?=a*b)/\nPair = /aa(?=a*c)/",
        "",
        "a",
        "c",
    ),
    ("Run = /x+(?=x*y)/\nX = \"x\"", "", "x", ""),
    ("Run = /x+(?=x*y)/\nX = \"x\"", "", "x", "y"),
    ("Run = /x+(?!x*y)/\nX = \"x\"", "", "x", "y"),
    ("Run = /x+(?=y)/\nX = \"x\"", "", "x", ""),
    ("Run = /[ab]+(?=a*c)/\nOne = /[ab]/", "", "aab", ""),
    ("Run = /a+(?m:$)/\nA = \"a\"", "", "a", "b"),
    ("Run = /é+\\b/\nOne = \"é\"", "", "é", "a"),
    // Lazy rules.
    ("Run = /x+?(?=x*y)/\nX = \"x\"", "", "x", ""),
    ("Run = /x+?(?=x*y)/\nX = \"x\"", "", "x", "y"),
    ("Run = /x+?(?!x*y)/\nX = \"x\"", "", "x", "y"),
    ("Run = /[ab]+?(?=a*c)/\nOne = /[ab]/", "", "aab", ""),
    (
        "Run = /[abd]+?(?=[ab]*c)/\nOne = /[abd]/",
        LONG_LOOKAHEAD,
        "ad",
        "",
    ),
    ("Run = /[ad]+?(?=a*c)/\nOne = /[ad]/", "", STRETCH, ""),
    ("Run = /[ad]+(?=a*c)/\nOne = /[ad]/", "", STRETCH, ""),
    // Lookahead within a rule.
    ("Text = /((?!\\{\\{)(?s:.))+/", "", "a{", "{"),
    ("Run = /((?=a*b)a)+/\nA = \"a\"", "", "a", ""),
    ("Run = /((?=a*b)a)+/\nA = \"a\"", "", "a", "b"),
    ("Run = /((?!a*b)a)+/\nA = \"a\"", "", "a", "b"),
    ("One = /(?=a*b)a/\nA = \"a\"", "", "a", "b"),
    ("One = /(?!((?!ab).)*c)a/\nA = \"a\"", "", "a", ""),
    // Groups that a lookahead decides.
    ("X = /(?<last>x)(?=x*y)|(?<other>x)/", "", "x", ""),
    ("X = /(?<last>x)(?=x*y)|(?<other>x)/", "", "x", "y"),
    // An empty match after a long look.
    (LEAVING, "", "a", ""),
    (
        "A = \"a\" -> push(Other)\nmode Other {\nskip /(?!a*b)/ -> pop\n}",
        "",
        "a",
        "",
    ),
    (
        "A = \"a\" -> push(Other)\nmode Other {\nskip /(?=a*b)/ -> pop\n}",
        "",
        "a",
        "b",
    ),
    // One long token, which a stream must not scan again for each chunk.
    ("Text = /\"[^\"]*\"/", "\"", "語", "\""),
    ("Word = /[a-z]+(?= *\\()/\nskip \" \"", "f", " ", "("),
    ("skip /\\s+/\nA = \"a\"", "", " ", "a"),
    // In the mode that each token leaves, all that follows it is one unfinished token.
    (
        "A = \"a\" -> switch(Other)\nLong = /b[ab]*c/\nmode Other {\nB = \"b\" -> switch(Main)\nLong = /a[ab]*c/\n}",
        "",
        "ab",
        "",
    ),
    (
        "A = \"a\" -> switch(Other)\nLong = /a+b/\nmode Other {\nA = \"a\" -> switch(Main)\nLong = /a+c/\n}",
        "",
        "a",
        "",
    ),
];

const LEAVING: &str = "A = \"a\" -> push(Other)\nmode Other {\nLong = /a+b/\nskip \"\" -> pop\n}";

const COMMENTS: &str = "Comment = /\\/\\*([^*]|\\*+[^*\\/])*\\*+\\//\nOne = /[\\/* ]/";

/// Within one token, a lookahead runs to the end of each of these from each of its bytes.
const STRETCH: &str =
    "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaad";

/// Enough that the scanner starts to keep outcomes, which then lasts for what follows.
const LONG_LOOKAHEAD: &str = match std::str::from_utf8(&[b'a'; 400]) {
    Ok(text) => text,
    Err(_) => unreachable!(),
};

pub fn repeated(prefix: &str, unit: &str, suffix: &str, length: usize) -> Vec<u8> {
    [prefix, &unit.repeat(length / unit.len()), suffix]
        .concat()
        .into_bytes()
}

/// Eight times the input must not take many more moves for each byte; if quadratic, it takes
/// eight times as many. Gives that rate.
#[track_caller]
pub fn assert_linear(steps: impl Fn(usize) -> u64, about: impl Fn() -> String) -> u64 {
    let [short, long] = [500, 4_000].map(|length| steps(length) / length as u64);
    assert!(
        long <= 2 * short + 30,
        "moves for each byte rose from {short} to {long}: {}",
        about()
    );
    long
}

#[test]
fn hard_shapes_take_linear_time_on_every_scanner() {
    for &(rules, prefix, unit, suffix) in SHAPES {
        let built = Built::new(rules);
        let input = |length| repeated(prefix, unit, suffix, length);
        for scanner in Scanner::ALL {
            let about = || format!("{unit:?} on {scanner:?}\n{rules}");
            let rate = assert_linear(|length| built.run(&input(length), scanner).steps, about);
            assert!(
                (1..=80).contains(&rate),
                "{rate} moves for each byte: {}",
                about()
            );
        }
    }
}

#[test]
fn a_megabyte_of_unclosed_comments_is_passed_over_a_few_times() {
    let (built, input) = (Built::new(COMMENTS), repeated("", "/* ", "", 1 << 20));
    let run = built.run(&input, Scanner::Lanes);
    assert_eq!(run.tokens.len(), input.len());
    assert!(run.steps <= 20 * input.len() as u64, "{} moves", run.steps);
}

#[test]
fn random_grammars_take_linear_time_and_stay_right_on_repeated_text() {
    rounds(30, |rng| {
        let features = Features {
            word_edges: false,
            ..Features::any(rng)
        };
        let (grammar, built) = RandomGrammar::new(rng, features);
        let pump = grammar.pump(rng);
        let about = || format!("{}\n{}", show(&pump(60)), built.text);
        assert_linear(
            |length| built.run(&pump(length), Scanner::Lanes).steps,
            about,
        );
        // Long enough for outcomes to be taken up on the way, and short enough for the oracle.
        let input = pump(150);
        let plain = built.run_lossless(&input, Scanner::Exact);
        if let Some(expected) = Oracle::new(&grammar.spec).lex(&input, &plain) {
            for scanner in Scanner::ALL {
                assert_same(&built.run_lossless(&input, scanner), &expected, about);
            }
        }
    });
}

#[test]
fn a_closing_line_is_found_after_a_million_near_misses() {
    let (built, tag) = (Built::new(DOCUMENT), "a".repeat(4));
    let input = format!("<<{tag}\n{} {tag}", format!(" b{tag}\n").repeat(1_000_000));
    let run = built.run(input.as_bytes(), Scanner::Lanes);
    assert_eq!(run.tokens, [("Doc", 0..input.len())]);
    assert!(run.steps < 3 * input.len() as u64, "{}", run.steps);
}

/// Each block needs a wider line, so the input grows with the square of the depth.
#[test]
fn closing_many_blocks_at_once_does_not_lex_the_next_token_for_each() {
    let built = Built::new("layout N I D\nN = \"\\n\"\nskip / +/\nWord = /a+/");
    let depth = if crate::HAS_ALLOCATOR { 1_000 } else { 128 };
    let lines = (0..=depth).map(|width| " ".repeat(width) + "a\n");
    let input = lines.collect::<String>() + &"a".repeat(100_000);
    let run = built.run(input.as_bytes(), Scanner::Lanes);
    assert_eq!(run.tokens.iter().filter(|it| it.0 == "D").count(), depth);
    assert!(run.steps < 6 * input.len() as u64, "{}", run.steps);
}
