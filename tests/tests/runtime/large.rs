//! Ordinary grammars that are large, or that would be over the bytes of UTF-8.

use lexloom::runtime::{Grammar, Limits};

use crate::{refusal, tokens};

const REST: &str = "Name = /[\\p{XID_Start}_]\\p{XID_Continue}*/\nskip /\\s+/";

/// Different words of six letters.
fn words(count: usize) -> Vec<String> {
    let word = |index: usize| {
        let number = (index as u64 + 1) * 190_921_013 % 26_u64.pow(6);
        String::from_iter((0..6).map(|at| char::from(b'a' + (number / 26_u64.pow(at) % 26) as u8)))
    };
    (0..count).map(word).collect()
}

/// Under the default limits, as a stranger's too.
fn load(spec: &str) -> Grammar {
    let grammar = Grammar::from_spec_with_limits(spec, &Limits::new()).unwrap();
    assert!(grammar.warnings().is_empty(), "{:?}", grammar.warnings());
    grammar
}

/// A rule `K0`, `K1` and so on for each word, and the tokens of a text in which `WORD` is the last.
fn check(count: usize, pattern: &str, rest: &str, text: &str, expected: &str) {
    let words = words(count);
    let rule = |(index, word): (usize, &String)| {
        format!("K{index} = /{}/\n", pattern.replace("WORD", word))
    };
    let grammar = load(&(words.iter().enumerate().map(rule).collect::<String>() + rest));
    let filled = |text: &str| {
        (text
            .replace("WORD", &words[count - 1])
            .replace("FIRST", &words[0]))
        .replace("LAST", &format!("K{}", count - 1))
    };
    assert_eq!(tokens(&grammar, &filled(text)), filled(expected));
}

fn table_bytes(spec: &str) -> usize {
    let grammar = lexloom_grammar::read_spec(spec).grammar;
    lexloom_compiler::compile(&grammar)
        .stages
        .unwrap()
        .tables
        .len()
}

fn groups(spec: &str, text: &str) -> Vec<String> {
    let grammar = load(spec);
    let mut lexer = grammar.lexer(text);
    assert!(lexer.next().unwrap().is_ok());
    let taken = lexer
        .groups()
        .map(|(_, span)| text[span.unwrap()].to_owned());
    taken.collect()
}

#[test]
fn a_log_line_keeps_its_eleven_groups() {
    let spec = r#"Line = /(?<host>\S+) (?<id>\S+) (?<user>\S+) \[(?<time>.+)\] "(?<method>\w+) (?<path>.+) (?<version>.+)" (?<status>\d+) (?<size>\S+) "(?<from>.*)" "(?<agent>.*)"/"#;
    let line = r#"::1 - zoë [2 Jan] "GET /語 a HTTP/1.1" 200 - "" "a "b" c""#;
    let expected = [
        "::1",
        "-",
        "zoë",
        "2 Jan",
        "GET",
        "/語 a",
        "HTTP/1.1",
        "200",
        "-",
        "",
        "a \"b\" c",
    ];
    assert_eq!(groups(spec, line), expected);
}

#[test]
fn a_record_keeps_its_150_groups() {
    let fields = Vec::from_iter((0..150).map(|index| format!(r"(?<f{index}>\w+)")));
    let values = Vec::from_iter((0..150).map(|index| format!("é{index}")));
    assert_eq!(
        groups(
            &format!("Record = /{}/", fields.join(",")),
            &values.join(",")
        ),
        values
    );
}

#[test]
fn lines_by_the_words_within_them() {
    let (text, expected) = (
        "éWORDé\nWORD FIRST\né",
        "LAST(éWORDé) K0(WORD FIRST) Line(é)",
    );
    check(16, ".*WORD.*", "Line = /.+/\nskip /\\n/", text, expected);
}

#[test]
fn a_password_with_four_lookaheads() {
    let grammar = load("Good = /(?=.*[a-z])(?=.*[A-Z])(?=.*\\d)(?=.*\\W).{8,}/\nBad = /.+/");
    assert_eq!(tokens(&grammar, "aB٣→éééé"), "Good(aB٣→éééé)");
    assert_eq!(tokens(&grammar, "aB٣ééééé"), "Bad(aB٣ééééé)");
}

#[test]
fn names_by_their_prefixes() {
    check(
        500,
        r"WORD_\w+",
        REST,
        "WORD_é WORD_",
        "LAST(WORD_é) Name(WORD_)",
    );
}

#[test]
fn names_by_their_suffixes() {
    check(
        500,
        r"\w+WORD",
        REST,
        "éWORD WORD éFIRSTé",
        "LAST(éWORD) Name(WORD) Name(éFIRSTé)",
    );
}

#[test]
fn keywords_that_each_look_ahead() {
    check(
        4_000,
        r"WORD(?!\w)",
        REST,
        "WORD WORDé FIRST",
        "LAST(WORD) Name(WORDé) K0(FIRST)",
    );
}

#[test]
fn names_by_the_word_after_them() {
    let expected = "LAST(é) Name(WORD) Name(FIRSTé)";
    check(100, r"\w+(?=\s+WORD\b)", REST, "é  WORD FIRSTé", expected);
}

#[test]
fn what_truly_explodes_is_refused_with_its_cause() {
    let explain = |spec: &str| {
        Grammar::from_spec(&format!("{REST}\n{spec}"))
            .unwrap_err()
            .to_string()
    };
    let alone = explain("Far = /[01]*1[01]{40}/");
    assert!(
        alone.contains("`Far` takes the DFA past") && alone.contains("places in the pattern"),
        "{alone}"
    );
    let rule = |count| format!("R{count} = /(1{{{count}}})+;{count}/\n");
    let innocent = words(16)
        .into_iter()
        .map(|word| format!("K = /[a-z]*{word}[a-z]*/\n"));
    let together = explain(&(innocent.collect::<String>() + &[11, 13, 17, 19].map(rule).concat()));
    assert!(
        together.contains("`, beside the other rules, takes the DFA past"),
        "{together}"
    );
    assert!(together.contains("error: `R1"), "{together}");
}

#[test]
fn a_stranger_may_not_take_thousands_of_moves_a_byte() {
    let others = "A = /[a-z]/\nPair = \"<>\"\nText = /'[^']*'/\nQuote = \"'\"";
    let many = words(200)
        .into_iter()
        .map(|word| format!("Slow = /a(?=a{{14}}{word})/\n"));
    let slow = [
        "(a{4000})+b",
        "(a{60})+b",
        "a{5000}b",
        "a(?=a{5000}b)",
        r"\w{4000}!",
        "[^']{4000}!",
    ];
    let specs = slow
        .into_iter()
        .map(|it| format!("Slow = /{it}/\n"))
        .chain([many.collect()]);
    for spec in specs.map(|it| it + others) {
        let message = refusal(Grammar::from_spec_with_limits(&spec, &Limits::new()));
        assert!(
            message.starts_with("`Slow` takes over 1000 moves a byte on \""),
            "{message}"
        );
        assert_eq!(
            tokens(&Grammar::from_trusted_spec(&spec).unwrap(), "aa"),
            "A(a) A(a)"
        );
    }
    let pairs = format!("Slow = /(<>){{3000}}!/\n{others}");
    assert_eq!(
        refusal(Grammar::from_spec_with_limits(&pairs, &Limits::new())),
        "`Slow` takes over 1000 moves a byte on \"<>\" repeated"
    );
    let raised = Limits::new().nfa_states(4_000_000);
    assert!(Grammar::from_spec_with_limits("Slow = /(a{60})+b/\nA = /a/", &raised).is_ok());
}

#[test]
fn reading_far_from_few_places_is_not_slow() {
    load("Text = /'[^']{0,3000}'/\nQuote = \"'\"");
    load("Fine = /(aa)+b|(aaa)+c|(aaaaa)+d/\nA = \"a\"");
    load("Key = /[0-9a-f]{128}|[0-9a-f]{2048}/");
    load("Record = /(.{80})+\\n/\nskip / +/");
}

#[test]
fn groups_cost_nothing_for_each_class_of_other_rules() {
    let letters = String::from_iter(('一'..).take(3_000));
    let rules = (0..300).map(|index| format!("A = /(?<a>{index})é/\n"));
    let spec = format!("Long = {letters:?}\n{}", rules.collect::<String>());
    assert_eq!(groups(&spec, "17é"), ["17"]);
    assert!(table_bytes(&spec) < 1 << 20, "{}", table_bytes(&spec));
}

#[test]
fn the_tables_of_rust_are_small() {
    let spec = include_str!("../../../examples/specs/rust.loom");
    assert!(table_bytes(spec) <= 232 << 10, "{}", table_bytes(spec));
}
