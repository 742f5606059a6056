//! The syntax that random grammars leave out.

use lexloom_engine::Scanner;

use crate::scanners::check;
use crate::support::built::Built;
use crate::support::oracle::Oracle;
use crate::support::random::pick;
use crate::support::rounds;
use crate::support::spec::{Branch, Matcher, Rule, Spec};

const PIECES: [&str; 18] = [
    "a", "a", "b", "b", "c", "A", "B", "k", "\u{212A}", "ß", "ẞ", "é", "1", " ", "\n", "\r", "-",
    "&",
];

/// Holds Lexloom's reading of `written` to regex-automata's of `meaning`.
fn check_meaning(written: &str, meaning: &str) {
    let lazy = meaning.contains("(?U") || meaning.contains("+?");
    let branches = vec![Branch {
        body: meaning.to_owned(),
        ending: None,
    }];
    let spec = Spec {
        rules: vec![Rule::new("Rule", Matcher::Regex { branches, lazy })],
        ..Spec::default()
    };
    let (built, mut oracle) = (Built::new(written), Oracle::new(&spec));
    let mut matches = 0;
    rounds(1, |rng| {
        let input: String = (0..1_000).map(|_| pick(rng, &PIECES)).collect();
        assert!(check(&built, &mut oracle, input.as_bytes()).judged);
        matches += built
            .run(input.as_bytes(), Scanner::Lanes)
            .tokens
            .iter()
            .filter(|(name, _)| *name == "Rule")
            .count();
    });
    assert!(matches > 0, "nothing matched {meaning}");
}

#[test]
fn flags_and_classes_mean_what_they_do_in_the_regex_crate() {
    let patterns = [
        "a(?i)b|k",
        "(a(?i)b)b|c",
        "(?i)a(?-i:b)ß?",
        "(?i)[^k]",
        "(?i-u)k",
        "(?i)[[:upper:]&&[^b]]+",
        r"(?i)\p{Lu}1",
        r"(?x) a b? \  ? [ c \n ] # comment",
        "(?U)a.*b",
        "(?U)a[ab]+?c*",
        "(?R)a.",
        "(?sR)a.",
        "(?m)^.|.$",
        "(?mR)^.+$",
        r"[\w--\d]+",
        "[a-c~~b-k]+",
        r"[^\S\n]\D",
        r"[\-&]",
        r"\x61\u0062?\U000000E9?|\x{212A}",
        "(?<name>a)(?P<other>b){0}c{0,}",
        "(|a)b(c|)()",
        r"(?-u)\<\w+\>",
    ];
    for pattern in patterns {
        check_meaning(&format!("Rule = /{pattern}/"), pattern);
    }
}

#[test]
fn a_named_pattern_is_inserted_as_a_unit() {
    let cases = [
        ("let x = /a|b/\nRule = /(?&x)+c/", "(?:a|b)+c"),
        (
            "let x = /(?&y)c?/\nlet y = \"a\"\nRule = /(?&x){2}/",
            "(?:ac?){2}",
        ),
        ("let x = /(?i)a/\nRule = /(?&x)b/", "(?i:a)b"),
        ("let x = /k/\nRule = /(?i:(?&x))|(?&x)1/", "(?i:k)|k1"),
        ("let x = /./\nRule = /a(?s:(?&x))|b(?&x)/", "a(?s:.)|b."),
        ("let x = /[a-cé]/\nRule = /[^(?&x)1]+/", "[^a-cé1]+"),
        (
            "let x = /[a-c]/\nlet y = \"b\"\nRule = /[(?&x)--(?&y)]+/",
            "[ac]+",
        ),
        ("let x = /a.+?/\nRule = /(?&x)b/", "a.+?b"),
        ("let x = /a /\nRule = /(?x) (?&x) c?/", "a c?"),
        (r"Rule = /a\(?&b?/", r"a\(?&b?"),
    ];
    for (written, meaning) in cases {
        check_meaning(written, meaning);
    }
}

#[test]
fn a_lazy_loop_within_a_loop_stops_at_the_first_way_out() {
    for pattern in ["<(?:.*?)+>", "<(?:.*?){2,}>", "<(?:.*?)*>"] {
        let built = Built::new(format!("Tag = /{pattern}/"));
        let tokens = built.run(b"<a><b>", Scanner::Exact).tokens;
        assert_eq!(tokens, [("Tag", 0..3), ("Tag", 3..6)], "{pattern}");
    }
}

#[test]
fn unicode_classes_hold_in_every_plane_and_where_the_encoding_changes_length() {
    let classes = [
        ("Upper", r"\p{Lu}"),
        ("Han", r"\p{Han}"),
        ("Word", r"\w"),
        ("Private", r"\p{Co}"),
        ("Other", r"\P{So}"),
    ];
    let rules = classes.map(|(kind, class)| Rule::new(kind, Matcher::regex(class)));
    let spec = Spec {
        rules: rules.into(),
        ..Spec::default()
    };
    let (built, mut oracle) = (Built::new(&spec), Oracle::new(&spec));
    rounds(1, |rng| {
        let edges = [0x7F, 0x7FF, 0xD7FF, 0xDFFF, 0xFFFF, 0x10_FFFE]
            .into_iter()
            .flat_map(|code| [code, code + 1]);
        let codes = edges.chain(
            (0..5_000).map(|index| rng.u32(..[0x800, 0x1_0000, 0x2_0000, 0x11_0000][index % 4])),
        );
        let input: String = codes.filter_map(char::from_u32).collect();
        assert!(check(&built, &mut oracle, input.as_bytes()).judged);
    });
}
