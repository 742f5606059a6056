//! The spec for JavaScript. `.ci/javascript-tokens` compares it with acorn, on sound input.

use lexloom::Lexloom;

use crate::{assert_each_is, assert_streams_alike, assert_tokens};

lexloom::include_lexer!("specs/javascript.loom");

#[test]
fn the_hard_cases_stream_without_an_error() {
    for source in [
        include_str!("../../data/hard.js"),
        include_str!("../../data/hard.mjs"),
    ] {
        assert_eq!(
            JavaScript::lexer(source)
                .spanned()
                .find(|(token, _)| token.is_err()),
            None
        );
        for size in 1..=32 {
            assert_streams_alike::<JavaScript>(source, size);
        }
    }
}

#[test]
fn a_slash_depends_on_what_came_before() {
    assert_tokens::<JavaScript>(
        "if (a) /b/g",
        "Keyword(if) Punct(() Name(a) Punct()) Regex(/b/g)",
    );
    assert_tokens::<JavaScript>(
        "a.if() /b/g",
        "Name(a) Punct(.) Name(if) Punct(() Punct()) Punct(/) Name(b) Punct(/) Name(g)",
    );
}

#[test]
fn templates_nest() {
    assert_tokens::<JavaScript>(
        "`a$${{}}${`}`}`",
        "Backtick(`) Text(a$) Punct(${) Punct({) Punct(}) Punct(}) \
         Punct(${) Backtick(`) Text(}) Backtick(`) Punct(}) Backtick(`)",
    );
}

#[test]
fn errors_say_what_is_wrong() {
    assert_each_is::<JavaScript>(
        "<this number is malformed>",
        &[
            "3in", "1_", "1__0", "0_1", "0x", "0b2", "1e", "1.5n", "01n", "1.a",
        ],
    );
    assert_each_is::<JavaScript>(
        "<this string has a bad `\\x` or `\\u`>",
        &[r"'\xg'", r#""\u12""#, r"'\u{110000}'"],
    );
    assert_each_is::<JavaScript>("<this regex is never closed>", &["/a", "/[/", r"/\/"]);
    assert_each_is::<JavaScript>("<this is never closed>", &["/*/"]);
    assert_tokens::<JavaScript>("'a\n/b/", "<this string is never closed>('a) Regex(/b/)");
    assert_tokens::<JavaScript>(
        "`a",
        "Backtick(`) Text(a) <the input ends within a template>()",
    );
}
