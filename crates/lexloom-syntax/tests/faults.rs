//! Each fault of a pattern, and the text that it points at.

use lexloom_syntax::{Bounds, ErrorKind, Parser, Source, Text, WordEdge};

/// The faults of `regex` and of the named patterns, each with the text that it blames.
fn faults<'a>(names: &[(&'a str, &'a str)], regex: &'a str) -> Vec<(ErrorKind, &'a str)> {
    let source = |text| Source {
        text: Text::Regex {
            text,
            unicode: true,
        },
        ignore_case: false,
    };
    let mut parser = Parser::new(Bounds {
        nesting: 6,
        repetition: 10,
    });
    for &(name, text) in names {
        parser.define(name, Some(source(text)));
    }
    parser.check_definitions();
    let pattern = parser.parse(source(regex));
    let errors = parser.take_errors();
    assert_eq!(pattern.is_some(), errors.is_empty());
    let text = |definition: Option<usize>| definition.map_or(regex, |index| names[index].1);
    errors
        .into_iter()
        .map(|error| (error.kind, &text(error.definition)[error.span]))
        .collect()
}

#[test]
fn a_lookahead_may_end_any_branch_and_nothing_else() {
    assert_eq!(faults(&[], "é(?=b)|(c(?!d)|e)"), []);
    for regex in ["é(?=b)c", "(é(?=b))+", "(é(?=b)|c)d", "a(?!é(?=b))"] {
        assert_eq!(
            faults(&[], regex),
            [(ErrorKind::MisplacedLookahead, "(?=b)")]
        );
    }
    assert_eq!(
        faults(&[("x", "a(?=b)")], "(?&x)c"),
        [(ErrorKind::MisplacedLookahead, "(?&x)")]
    );
    assert_eq!(faults(&[], "é(?<!a)b"), [(ErrorKind::Lookbehind, "(?<!")]);
}

#[test]
fn a_unicode_word_edge_must_be_last() {
    assert_eq!(faults(&[], r"(?-u:\b)a\b"), []);
    assert_eq!(
        faults(&[], r"\Ba"),
        [(ErrorKind::MisplacedWordEdge(WordEdge::NotBoundary), r"\B")]
    );
}

#[test]
fn every_fault_is_found_at_once_and_keeps_its_place_after_a_name() {
    let expected = [
        (ErrorKind::UnknownName("größe".to_owned()), "(?&größe)"),
        (
            ErrorKind::TooManyRepeats {
                count: 11,
                limit: 10,
            },
            "{2,11}",
        ),
        (ErrorKind::NotAClass("x".to_owned()), "(?&x)"),
    ];
    assert_eq!(
        faults(&[("x", "ab")], "(?&größe)a{10}b{2,11}[c(?&x)]"),
        expected
    );
}

#[test]
fn a_faulty_name_is_reported_once_and_not_where_it_is_used() {
    let path = ["x", "y", "x"].map(str::to_owned).into();
    let found = faults(&[("x", "a(?&y)"), ("y", "b(?&x)")], "(?&y)(?i:(?&x))");
    assert_eq!(found, [(ErrorKind::CircularName(path), "(?&x)")]);
}

#[test]
fn nesting_counts_through_names() {
    let names = [("x", "a{1}{1}{1}{1}")];
    assert_eq!(faults(&names, "(?&x){1}{1}"), []);
    assert_eq!(
        faults(&names, "(?&x){1}{1}{1}"),
        [(ErrorKind::TooDeep(6), "(?&x)")]
    );
}
