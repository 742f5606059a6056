//! Each fault of a pattern, and the text that it points at.

use lexloom_syntax::{ErrorKind, WordEdge};

use crate::{parser, source};

/// The faults of `regex` and of the named patterns, each with the text that it blames.
fn faults<'a>(names: &[(&'a str, &'a str)], regex: &'a str) -> Vec<(ErrorKind, &'a str)> {
    let mut parser = parser(names, 6);
    let pattern = parser.parse(source(regex));
    let errors = parser.take_errors();
    assert_eq!(pattern.is_ok(), errors.is_empty());
    let text = |definition: Option<usize>| definition.map_or(regex, |index| names[index].1);
    errors
        .into_iter()
        .map(|error| (error.kind, &text(error.definition)[error.span]))
        .collect()
}

#[test]
fn a_lookahead_may_stand_anywhere_and_a_lookbehind_nowhere() {
    for regex in [
        "é(?=b)|(c(?!d)|e)",
        "é(?=b)c",
        "(é(?=b))+",
        "(é(?=b)|c)d",
        "a(?!é(?=b))",
    ] {
        assert_eq!(faults(&[], regex), []);
    }
    assert_eq!(faults(&[("x", "a(?=b)")], "(?&x)c"), []);
    assert_eq!(faults(&[], "é(?<!a)b"), [(ErrorKind::Lookbehind, "(?<!")]);
}

#[test]
fn a_unicode_word_edge_must_follow_a_character() {
    for regex in [
        r"(?-u:\b)a\b",
        r"a\Bb",
        r"(?!a\b)b",
        r"a(?=\B)",
        r"a(?&edge)b",
    ] {
        assert_eq!(faults(&[("edge", r"\B")], regex), []);
    }
    let fault = || ErrorKind::MisplacedWordEdge(WordEdge::NotBoundary);
    for regex in [
        r"\Ba",
        r"a*\Bb",
        r"(a|\B)b",
        r"(\Ba)+",
        r"(?!\B)a",
        r"(?=a)\Ba",
    ] {
        assert_eq!(faults(&[], regex), [(fault(), r"\B")]);
    }
    assert_eq!(
        faults(&[("edge", r"\B")], "(?&edge)a"),
        [(fault(), "(?&edge)")]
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

#[test]
fn an_escape_from_another_dialect_says_how_to_write_the_character() {
    let cases = [
        (r"\<=", r"\<", "only after one", "write `<`"),
        (r"a*\>+", r"\>", "only after one", "write `>`"),
        (r"[\<a]", r"\<", "cannot stand inside", "write `<`"),
        (r"[0-\>]", r"\>", "cannot stand inside", "write `>`"),
        (r"[\b]", r"\b", "cannot stand inside", r"write `\x08`"),
        (
            r"[\b{start}]",
            r"\b{start}",
            "cannot stand inside",
            "move it out",
        ),
        (r"[a\z]", r"\z", "cannot stand inside", "move it out"),
        (
            r"\b{start}a",
            r"\b{start}",
            "only after a character",
            r"`(?-u:\b{start})`",
        ),
        (r"é\0", r"\0", "no escape", r"write `\x00`"),
        (r"[^\0-a]", r"\0", "no escape", r"write `\x00`"),
        (r"\08", r"\0", "no escape", r"write `\x00`"),
        (r"\0123", r"\012", "no escape", r"write `\x0A`"),
        (r"\177", r"\177", "no escape", r"write `\x7F`"),
        (r"\777", r"\777", "no escape", r"write `\u{1FF}`"),
        (r"([a]\1)", r"\1", "backreferences", r"write `\x01`"),
        (r"\[\33", r"\33", "backreferences", r"write `\x1B`"),
        (r"a\91", r"\9", "backreferences", "write `9`"),
        (r"[\1]", r"\1", "no escape", r"write `\x01`"),
        (r"[\x01-\7]", r"\7", "no escape", r"write `\x07`"),
        (r"[\8]", r"\8", "no escape", "write `8`"),
        (r"\e", r"\e", "no escape", r"write `\x1B`"),
    ];
    for (regex, escape, message, help) in cases {
        let [(kind, blamed)] = &faults(&[], regex)[..] else {
            panic!("{regex} has one fault");
        };
        assert_eq!(*blamed, escape);
        assert!(kind.to_string().contains(message), "{regex}: {kind}");
        assert!(
            kind.help().unwrap().contains(help),
            "{regex}: {:?}",
            kind.help()
        );
    }
    assert_eq!(faults(&[], r"\é")[0].0.help(), None);
    assert_eq!(faults(&[], r"(?-u:\<)a\\0\>"), []);
}

#[test]
fn a_backreference_is_explained_before_any_character() {
    let help = faults(&[], r"(a)\1")[0].0.help().unwrap();
    assert!(
        help.starts_with("a pattern cannot match a group's text again"),
        "{help}"
    );
}

#[test]
fn a_named_group_cannot_stand_within_a_lookahead() {
    let fault = |text| [(ErrorKind::GroupInLookahead, text)];
    assert_eq!(
        faults(&[], "[a-z]+(?=(?<next>[0-9]))"),
        fault("(?=(?<next>[0-9]))")
    );
    assert_eq!(
        faults(&[("x", "(?<n>b)")], "a(?!(?&x))"),
        fault("(?!(?&x))")
    );
    assert_eq!(faults(&[], "(?<all>a(?=(b)))"), []);
}

#[test]
fn a_posix_form_is_never_taken_for_its_own_letters() {
    let bare = |name: &str| ErrorKind::BarePosixClass(name.to_owned());
    let unknown = |name: &str| ErrorKind::UnknownPosixClass(name.to_owned());
    for (regex, kind, blamed) in [
        ("[:digit:]+", bare("digit"), "[:digit:]"),
        ("[^:space:]", bare("^space"), "[^:space:]"),
        ("[[:letter:]]+", unknown("letter"), "[:letter:]"),
        ("[a&&[_[:^Alpha:]]]", unknown("^Alpha"), "[:^Alpha:]"),
        ("[:alpha:_]", bare("alpha"), "[:alpha:_]"),
        ("[:letter:]", unknown("letter"), "[:letter:]"),
        ("[[:<:]]", unknown("<"), "[:<:]"),
        ("[[.-.]]", ErrorKind::PosixCollation, "[.-.]"),
        (
            "[[:alpha]]",
            ErrorKind::Syntax("this POSIX class lacks the colon after `alpha`".to_owned()),
            "[:alpha]",
        ),
        ("[[=e=]]", ErrorKind::PosixCollation, "[=e=]"),
        ("[[.space.]]", ErrorKind::PosixCollation, "[.space.]"),
    ] {
        assert_eq!(faults(&[], regex), [(kind, blamed)]);
    }
    for regex in [
        "[[:digit:]]",
        "[[:^alpha:]_]",
        "[:digt]",
        "[::]",
        "[:;:]",
        r"[[:alpha\:x]]",
        "[.a.]",
        r"[\:a:]",
    ] {
        assert_eq!(faults(&[], regex), []);
    }
}
