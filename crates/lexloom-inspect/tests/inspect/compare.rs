//! `compare`, against known answers and against trying every short text.

use lexloom_compiler::Stages;
use lexloom_engine::{Action, Cursor, Engine};
use lexloom_grammar::Grammar;
use lexloom_inspect::{GrammarSide, compare_grammars};
use lexloom_render::Format;
use serde_json::{Value, json};

use crate::{compiled, difference, regex, table, texts};

pub fn compared([left, right]: [&(Grammar, Stages); 2]) -> Value {
    let sides = [("left", left), ("right", right)];
    let sides = sides.map(|(name, (grammar, stages))| GrammarSide {
        name,
        grammar,
        stages,
        lines: None,
    });
    let report = compare_grammars(sides, Format::Json).unwrap();
    let data: Value = serde_json::from_str(&report.text).unwrap();
    assert_eq!(data["same"] == true, report.clean);
    data
}

/// Specs, with `;` for the end of a line.
pub fn verdict(left: &str, right: &str) -> Value {
    compared(
        [left, right]
            .map(|spec| compiled(&spec.replace(';', "\n")))
            .each_ref(),
    )
}

#[test]
fn languages_are_the_same_or_have_a_shortest_difference() {
    for (left, right, expected) in [
        ("(a|b)*", "(a*b*)*", None),
        ("(?s:.)", r"[\x00-\x{D7FF}]|[\x{E000}-\x{10FFFF}]", None),
        ("^a$", r"a(?-u:\b)", None),
        ("a*", "a+", Some("")),
        ("a{0,7}", "a*", Some("aaaaaaaa")),
        (r"\d", "[0-9]", Some("٠")),
        ("<.*?>", "<[^>\n]*>", None),
    ] {
        assert_eq!(
            difference(&regex(left), &regex(right)).as_deref(),
            expected,
            "{left}"
        );
    }
}

#[test]
fn tables_are_compared_by_the_names_of_their_symbols() {
    let name = table("state letter digit\n->p q -\n*q q q");
    assert_eq!(
        difference(&name, &table("state digit letter\n->p - q\n*q q q")),
        None
    );
    assert_eq!(
        difference(&name, &table("state letter\n->p q\n*q q")).as_deref(),
        Some("letter digit")
    );
}

#[test]
fn lexers_written_differently_are_the_same() {
    for (left, right) in [
        ("A = /a+/; B = /b|c/", "B = \"c\"; A = /aa*/; B = \"b\""),
        (
            "If = \"if\"; N = /[a-z]+/",
            "N = /[a-hj-z][a-z]*|i|i[a-eg-z][a-z]*|if[a-z]+/; If = \"if\"",
        ),
        ("A = /a(?=b+)/; X = /[ab]/", "A = /a(?=b)/; X = /[ab]/"),
        (
            "A = /a(?!b)/; B = \"a\"; C = \"b\"",
            "B = /a(?=b)/; A = \"a\"; C = \"b\"",
        ),
        ("A = /a$/", r"A = /a(?!(?s:.))/"),
        ("A = /<.*?>(?=!)/; B = /./", "A = /<.*?>(?=!+)/; B = /./"),
        ("C = nested \"(*\" \"*)\"", "C = nested \"(*\" \"*)\""),
        (
            "O = \"<\" -> push(In); mode In {; C = \">\" -> pop; }",
            "O = /</ -> push(Tag); mode Tag {; C = />/ -> pop; }",
        ),
    ] {
        assert_eq!(verdict(left, right)["same"], true, "{left}");
    }
}

#[test]
fn lexers_that_differ_get_a_text_that_shows_it() {
    let quoted = |body: &str| {
        format!("O = \"<\" -> push(In); mode In {{; W = /{body}/; C = \">\" -> pop; }}")
    };
    for (left, right, text, shortest) in [
        ("If = \"if\"; N = /[a-z]+/", "N = /[a-z]+/", "if", true),
        ("T = \"true\"; F = \"false\"", "F = \"false\"", "true", true),
        ("A = /[aé]/", "A = /a/", "é", true),
        (
            "skip \" \"; A = \"a\"",
            "Space = \" \"; A = \"a\"",
            " ",
            true,
        ),
        (
            "A = /a(?=bc)/; X = /[a-c]/",
            "A = /a(?=b)/; X = /[a-c]/",
            "ab",
            true,
        ),
        (
            "A = /(?m:^)a/; X = /[a\\n]/",
            "A = /^a/; X = /[a\\n]/",
            "\na",
            true,
        ),
        (&quoted("a+"), &quoted("a"), "<aa", true),
        ("A = \"a\"; End = eof", "A = \"a\"", "", true),
        ("A = \"a\"; Bad = unmatched", "A = \"a\"", "b", false),
        (
            "C = nested \"(\" \")\"",
            "C = nested \"(\" \"]\"",
            "()",
            true,
        ),
        (
            &quoted("a"),
            &quoted("a").replace("push", "switch"),
            "<>a",
            false,
        ),
    ] {
        let found = verdict(left, right);
        assert_eq!(
            (&found["text"], &found["shortest"]),
            (&json!(text), &json!(shortest)),
            "{left}"
        );
        assert_ne!(found["left"], found["right"]);
    }
}

#[test]
fn a_difference_that_no_text_was_found_for_is_not_called_either_way() {
    // A `pop` with nothing pushed changes nothing.
    let found = verdict("A = /./ -> pop", "A = /./");
    assert_eq!(
        (&found["same"], &found["undecided"]),
        (&json!(null), &json!("they change modes in different ways"))
    );
}

fn lexemes((grammar, stages): &(Grammar, Stages), text: &str) -> Vec<(String, usize)> {
    let engine = Engine::new(&stages.tables);
    let (mut cursor, mut memo) = (Cursor::new(text.len(), false), Vec::new());
    cursor.keep_skips();
    let next = || {
        let kind = match cursor.next(&engine, text.as_bytes(), &mut memo) {
            Action::End => return None,
            Action::Own(kind) => grammar.kinds[kind as usize].name.clone(),
            other => format!("{other:?}"),
        };
        Some((kind, cursor.span().end))
    };
    std::iter::from_fn(next).collect()
}

#[test]
fn every_verdict_agrees_with_trying_all_short_texts() {
    let patterns = [
        "a+",
        "aa*",
        "a+?b",
        "a*ab",
        "a(?=b)",
        "a(?!a)",
        "a(?![^b])",
        "^a+",
        "a+$",
        r"a+\b",
        "[ab]+?(?=ba)",
        "[ab]+?(?=ba+)",
    ];
    let specs = patterns.iter().flat_map(|pattern| {
        [
            format!("A = /{pattern}/\nB = /[ab ]/"),
            format!("A = /{pattern}/ -> switch(M)\nmode M {{\nB = /b+/\n}}"),
        ]
    });
    let samples = texts("ab ", 5);
    let lexers: Vec<_> = specs.map(|spec| compiled(&spec)).collect();
    let streams: Vec<Vec<_>> = lexers
        .iter()
        .map(|lexer| samples.iter().map(|text| lexemes(lexer, text)).collect())
        .collect();
    let mut same = 0;
    for left in 0..lexers.len() {
        for right in (left..lexers.len()).step_by(2) {
            let found = compared([&lexers[left], &lexers[right]]);
            if streams[left] == streams[right] && found["same"] == true {
                same += 1;
                continue;
            }
            let text = found["text"]
                .as_str()
                .unwrap_or_else(|| panic!("{left} and {right}: {found}"));
            assert_ne!(lexemes(&lexers[left], text), lexemes(&lexers[right], text));
        }
    }
    assert!(same > lexers.len());
}
