//! The Python lexer. `.ci/python-tokens` compares it with CPython itself.

use lexloom::Lexloom;
use lexloom_examples::python::Token;

use crate::{assert_streams_alike, example};

/// `expected` shows a word, number, string or operator as its text, and others by their kind.
#[track_caller]
fn check(source: &str, expected: &str) {
    let shown = Token::lexer(source)
        .spanned()
        .map(|(token, span)| match token {
            Ok(Token::Name | Token::Number | Token::String | Token::Op) => source[span].to_string(),
            Ok(token) => token.kind_name().to_string(),
            Err(error) => format!("{error:?}"),
        });
    assert_eq!(shown.collect::<Vec<_>>().join(" "), expected);
    for size in 1..=source.len().max(1) {
        assert_streams_alike::<Token>(source, size);
    }
}

#[test]
fn blocks_open_and_close() {
    check(
        "if a:\n  if é:\n    c\n  d\n  if e:\n    f\nü\n",
        "if a : Newline Indent if é : Newline Indent c Newline Dedent d Newline \
         if e : Newline Indent f Newline Dedent Dedent ü Newline EndMarker",
    );
}

#[test]
fn a_tab_reaches_the_next_multiple_of_eight() {
    check(
        "a\n \tb\n        c\n",
        "a Newline Indent b Newline c Newline Dedent EndMarker",
    );
}

#[test]
fn blank_lines_and_comments_leave_blocks_alone() {
    check(
        "a\r\n  b # c\r\n\r\n# d\r\n      \r\n  e\r\n",
        "a Newline Indent b Comment Newline Nl Comment Nl Nl e Newline Dedent EndMarker",
    );
}

#[test]
fn brackets_and_backslashes_join_lines() {
    check(
        "f([1,\n    2]\n) \\\n  + 3\n",
        "f ( [ 1 , Nl 2 ] Nl ) + 3 Newline EndMarker",
    );
}

#[test]
fn the_end_of_input_closes_everything() {
    check("", "EndMarker");
    check("# a", "Comment Nl EndMarker");
    check(
        "a\n b\n  c",
        "a Newline Indent b Newline Indent c Newline Dedent Dedent EndMarker",
    );
}

#[test]
fn strings_end_where_they_should() {
    check(
        "'''a''b\n\\''''+'''c''' Rb'\\'' \"\" f\"{x}\\\n\"\n",
        "'''a''b\n\\'''' + '''c''' Rb'\\'' \"\" f\"{x}\\\n\" Newline EndMarker",
    );
}

#[test]
fn numbers_and_operators_take_what_they_can() {
    check(
        "1_0.e-3j**=.5...0x_fif 1if a:=b->c\n",
        "1_0.e-3j **= .5 ... 0x_f if 1 if a := b -> c Newline EndMarker",
    );
}

#[test]
fn lexing_goes_on_after_errors() {
    check(
        "a\n    b\n  c\n",
        "a Newline Indent b Newline Misaligned Dedent c Newline EndMarker",
    );
    check("a ? b\n", "a Lexer(Unmatched) b Newline EndMarker");
    check(
        "'''a\n",
        r#"Lexer(Failed("this string is never closed")) a Newline EndMarker"#,
    );
    check("(a\n", "( a Nl UnclosedBracket Newline EndMarker");
}

#[test]
fn the_program_prints_spans() {
    let expected = r#"0..1 NAME "a"
1..2 NEWLINE "\n"
2..4 INDENT "  "
4..5 NAME "b"
5..6 NEWLINE "\n"
6..6 DEDENT ""
6..7 NAME "c"
7..7 NEWLINE ""
7..7 ENDMARKER """#;
    assert_eq!(
        example!("python-tokens", [], "a\n  b\nc").unwrap(),
        expected
    );
    assert_eq!(
        example!("python-tokens", [], "a\n  b\n c\n").unwrap_err(),
        "error at 3:1: this line is not aligned with any open block"
    );
}
