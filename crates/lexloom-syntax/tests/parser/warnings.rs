//! Each warning about a pattern, and the text that it points at.

use lexloom_syntax::WarningKind;

use crate::{parser, source};

/// Each text that is blamed, in `rules` or in the named patterns, with the blamed part in `«»`.
fn warnings(names: &[(&str, &str)], rules: &[&str]) -> Vec<(WarningKind, String)> {
    let mut parser = parser(names, 250);
    assert_eq!(parser.take_warnings(), []);
    let mut found = Vec::new();
    for &rule in rules {
        parser.parse(source(rule)).unwrap();
        assert_eq!(parser.take_errors(), [], "{rule}");
        for warning in parser.take_warnings() {
            let mut text = (warning.definition)
                .map_or(rule, |index| names[index].1)
                .to_owned();
            text.insert(warning.span.end, '»');
            text.insert(warning.span.start, '«');
            found.push((warning.kind, text));
        }
    }
    found
}

fn blamed(names: &[(&str, &str)], rules: &[&str]) -> Vec<String> {
    let found = warnings(names, rules).into_iter();
    found.map(|(_, text)| text).collect()
}

#[test]
fn a_lazy_repetition_is_idle_where_nothing_has_to_follow() {
    let marked = [
        ";[^\n]«*?»",
        "é«+?»",
        "ab«??»",
        "a«{2,5}?»",
        "a«{2,}?»",
        r";.«*?»\r?\n*",
        r";.«*?»(\n|$|)",
        ";.«*?»(?=b?)",
        "(a(?i:b«+?»))",
        "x|a(b«*?»|c)d?|y",
        "a(b.«*?»)?",
        "a(b.«*?»)+",
        "a(b«*?»)*",
        "a(b?c«*?»)*",
        "a(b«*?»|c)*",
        "a(b«*?»){3}",
        "a.*?b.«*?»",
        "(?U)a«+»",
    ];
    for marked in marked {
        assert_eq!(blamed(&[], &[&marked.replace(['«', '»'], "")]), [marked]);
    }
    assert_eq!(blamed(&[], &["a+?b*?"]), ["a«+?»b*?", "a+?b«*?»"]);
}

#[test]
fn a_lazy_repetition_is_idle_where_what_follows_matches_whatever_it_could_take() {
    for marked in [
        "xa«+?»a",
        "xb«+?»[ab]",
        r"x[a-cé]«*?»\w+;?",
        "x(b|c«*?»c)*",
        "x[ab]«*?»(a|b|cd)",
        "(xa«+?»)a",
        "xa«+?»(c?ab?)",
    ] {
        let [(kind, blamed)] = &warnings(&[], &[&marked.replace(['«', '»'], "")])[..] else {
            panic!("{marked} has one warning");
        };
        assert_eq!(blamed, marked);
        assert!(kind.to_string().ends_with("whatever it could take"));
    }
    let rules = [
        "x[ab]+?a",
        "x[a-c]+?[ac]",
        "xa+?ab",
        "xa+?a{2}",
        "xa+?a$",
        "x(ab)+?b",
        "x[ab]+?(a|bc)",
    ];
    assert_eq!(blamed(&[], &rules), [""; 0]);
}

#[test]
fn a_lazy_repetition_that_can_be_made_to_go_on_is_not() {
    let rules = [
        r"/\*.*?\*/",
        ";.*?$",
        ";.*?(?m:$)",
        r";.*?(\n|$)",
        r";.*?\b",
        r";.*?(?-u:\b)b?",
        ";.*?(?=b)",
        ";.*?(?!b?)",
        ";.*?b?c",
        "(a.*?|b)c",
        "(a.*?){2}",
        // The next round is tried before the way out, so this takes all of "abc".
        "a(b|c*?)*",
        // These have no choice to make.
        "a{2}?",
        "a(b*?){0}",
        "a(?=b+?)",
        "(?U)a+?",
    ];
    assert_eq!(blamed(&[], &rules), [""; 0]);
}

#[test]
fn the_warning_knows_the_minimum_and_what_made_it_lazy() {
    let kinds = warnings(&[], &["a{2,5}?", "(?U)ab*"]).into_iter();
    let expected = [(2, false), (0, true)].map(|(min, by_flag)| WarningKind::IdleLazy {
        min,
        by_flag,
        is_followed: false,
    });
    assert!(kinds.map(|(kind, _)| kind).eq(expected));
}

#[test]
fn a_named_lazy_repetition_is_judged_where_it_is_used_and_blamed_once() {
    let names = [("rest", ".*?"), ("line", ";(?&rest)")];
    assert_eq!(blamed(&names, &["<(?&rest)>", "(?&line)$"]), [""; 0]);
    let rules = ["<(?&rest)>", "(?&line)", "(?i)a(?&rest)"];
    assert_eq!(blamed(&names, &rules), [".«*?»"]);
}

#[test]
fn names_that_double_at_each_level_are_checked_in_linear_time() {
    let doubling = (1..=60).map(|n| (format!("n{n}"), format!("(?&n{0})(?&n{0})", n - 1)));
    let texts: Vec<_> = doubling.collect();
    let mut names = vec![("n0", "b*?")];
    names.extend(texts.iter().map(|(name, text)| (&**name, &**text)));
    assert_eq!(blamed(&names, &["a(?&n60)"]), ["b«*?»"]);
}

#[test]
fn x_is_said_to_stop_at_a_name_that_it_would_change() {
    let marked = [
        "a« »b c",
        "« »",
        "a«\n»",
        "a«\u{A0}»b",
        "a«#»b",
        "«[a b]»",
        "«[ -~]»",
        "«[(?&digit) _]»",
        "(?-x:a b)« »c",
        "(?x: a )« »",
    ];
    for marked in marked {
        let text = marked.replace(['«', '»'], "");
        let names = [("x", &*text), ("outer", "(?&x)"), ("digit", "[0-9]")];
        for rule in ["(?x) (?&x) (?i:(?&x))", "(?x:(?&outer))"] {
            let expected = [(WarningKind::KeptSpace, marked.to_owned())];
            assert_eq!(warnings(&names, &[rule]), expected);
        }
        let beyond_x = ["(?&x)", "(?x:a)(?&x)", "(?&x)(?x)", "(?x)(?-x:(?&outer))"];
        assert_eq!(blamed(&names, &beyond_x), [""; 0]);
    }
    let names = [("space", "[a ]")];
    assert_eq!(blamed(&names, &["(?x) [(?&space) b]"]), ["«[a ]»"]);
}

#[test]
fn x_is_not_mentioned_where_it_would_change_nothing() {
    let texts = [
        "ab",
        r"a\ b\#\x20\n",
        "(?x) a [b c] # d",
        "(?-x)a b",
        r"[\s ]",
        r"\p{ Greek }",
        // Under `(?x)` these would be errors.
        "[ ]",
        "[#]",
        " +",
    ];
    for text in texts {
        assert_eq!(blamed(&[("x", text)], &["(?x) a (?&x) [b c]"]), [""; 0]);
    }
}
