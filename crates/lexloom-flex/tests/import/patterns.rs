//! How patterns are spelled, and what they match.

use lexloom_flex::{Import, Options, import};

use crate::support::Imported;

fn scanner(declarations: &str, pattern: &str) -> String {
    format!("{declarations}\n%%\n{pattern} return T;\n")
}

#[test]
fn a_pattern_is_spelled_as_a_spec_would() {
    for (pattern, spelled) in [
        (r#"a\+"b""#, r#""a+b""#),
        (r"\101\x42\t\377", r#""AB\t\xFF""#),
        ("é[.]", r#""é.""#),
        ("(?i:if)", r#"b"if"i"#),
        ("[iI][fF]", r#"b"if"i"#),
        ("(a)(b|c)d{2,}", "/a(b|c)d{2,}/"),
        (r#""ab"+"/"?"#, r"/(ab)+\/?/"),
        ("a+?b", "/(a+)?b/"),
        ("a.", "b/a./"),
        ("[^a-c_]", "b/[^a-c_]/"),
        ("[][&&]", r"/[\]\[&\&]/"),
        ("[[:^digit:]]", "b/[[:^digit:]]/"),
        ("[a-z]{-}[aeiou]", "/[[a-z]--[aeiou]]/"),
        ("[:alpha]{-}[a]", r"/[[\:alpha]--[a]]/"),
        ("[:alpha:M]{-}[a]", r"/[[:alpha\:M]--[a]]/"),
        ("[.ab.]{-}[a]", r"/[[.ab\.]--[a]]/"),
        ("[^:ab:c]", r"b/[^:ab\:c]/"),
        ("[a-c]{+}[d-f]", "/[a-f]/"),
        ("é+", r"b/\xC3\xA9+/"),
        ("^a|b$", r"/(?m:^)(a|b)(?=\n)/"),
        ("a$b^", r#""a$b^""#),
        ("[ \\t]*", r"/[ \t]+/"),
        ("a?b*", "/ab*|b+/"),
    ] {
        let items = Imported::exact(&scanner("", pattern)).items();
        assert_eq!(items, format!("T = {spelled}"), "{pattern}");
    }
}

#[test]
fn a_pattern_matches_what_it_does_in_flex() {
    for (declarations, pattern, input, tokens) in [
        ("%option caseless", "k+", "kK\u{212A}", "T:kK"),
        ("%option nocaseful", "(?-i:a)b", "AB aB", "T:aB"),
        ("%option caseless nocaseless", "a", "Aa", "T:a"),
        ("%option case-insensitive", "[A-t]", "uU", "T:U"),
        ("%option caseless", "[[:^upper:]0]", "aA01", "T:0"),
        ("%option posix-compat", "ab{2}", "abb abab", "T:abab"),
        ("D ab", "{D}+", "abb abab", "T:ab T:abab"),
        ("%option lex-compat\nD ab", "{D}+", "abb", "T:abb"),
        ("D ^a", "{D}", "aa\na", "T:a T:a"),
        ("D a|b$", "x{D}", "xa xa\nb\n", "T:xa T:b"),
        ("D b|c", "a/x{D}", "axb ac axc", "T:a T:a"),
        ("D a .", "(?sx:{D})", "a\n", r"T:a\n"),
        ("D a", "{D}(?i:{D})", "AA aA", "T:aA"),
        ("A {B}+\nB b", "{A}", "bb", "T:bb"),
        ("", "a$", "a\na", "T:a"),
        ("", "[\r]", "\r", r"T:\r"),
    ] {
        let imported = Imported::exact(&scanner(declarations, pattern));
        assert_eq!(imported.lex(input), tokens, "{declarations} {pattern}");
    }
}

#[test]
fn a_character_stands_for_the_bytes_that_it_is_saved_as() {
    let options = Options {
        encode: &|character| vec![character as u8],
        ..Options::default()
    };
    let spec = import(&scanner("", "[à-ü]é+"), &options).unwrap().spec;
    assert!(spec.contains(r"T = b/[\xE0-\xFC]\xE9+/"), "{spec}");
}

#[test]
fn a_doubtful_pattern_gets_a_warning() {
    for (declarations, pattern, warning) in [
        ("", "[a]{-}[a]", "[a]{-}[a]: this rule matches nothing"),
        ("", "\"\"", "\"\": this rule matches nothing"),
        ("", "[^a]{+}[b]", "{+}: flex ignores the `^`"),
        ("", ". ;\na", "a: `T` can never win"),
        ("", "a\u{A0}b", "\u{A0}: this no-break space"),
    ] {
        let Imported {
            warnings, todos, ..
        } = Imported::new(&scanner(declarations, pattern));
        assert_eq!(todos, [""; 0]);
        assert!(
            matches!(&warnings[..], [only] if only.starts_with(warning)),
            "{warnings:?}"
        );
    }
}

#[test]
fn a_pattern_that_may_match_otherwise_is_left_to_do() {
    for (declarations, pattern, todo) in [
        (
            "",
            "a*/b",
            "a*/b: flex also runs this rule on the empty text",
        ),
        ("%option casless", "a", "casless: `casless` is no option"),
    ] {
        let todos = Imported::new(&scanner(declarations, pattern)).todos;
        assert!(
            matches!(&todos[..], [only] if only.starts_with(todo)),
            "{todos:?}"
        );
    }
}

#[test]
fn a_rule_that_passes_a_limit_is_pointed_at() {
    let text = scanner("", "a{20000}");
    let Import { spec, todos, .. } = import(&text, &Options::default()).unwrap();
    assert!(
        todos[0]
            .message
            .starts_with("the spec does not pass `check`")
    );
    assert!(spec.contains("\ntodo \"the spec does not pass"));
    assert_eq!(&text[todos[0].cause().clone()], "a{20000}");
}
