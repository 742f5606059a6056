//! The spec for Python. `.ci/python-tokens` compares it with CPython itself.

use lexloom::Lexloom;

use crate::assert_streams_alike;

lexloom::include_lexer!("specs/python.loom");

/// `expected` shows what layout and the end give by its kind, an f-string's own text within `<…>`, an error
/// within `!…!`, and any other token as its text.
#[track_caller]
fn check(source: &str, expected: &str) {
    use Python::{Dedent, EndMarker, FStringMiddle, Indent, Newline};

    let shown = Python::lexer(source)
        .spanned()
        .map(|(token, span)| match token {
            Ok(token @ (Newline | Indent | Dedent | EndMarker)) => token.kind_name().to_owned(),
            Ok(FStringMiddle) => format!("<{}>", &source[span]),
            Ok(_) => source[span].to_owned(),
            Err(()) => format!("!{}!", &source[span]),
        });
    assert_eq!(shown.collect::<Vec<_>>().join(" "), expected);
    for size in 1..=source.len().max(1) {
        assert_streams_alike::<Python>(source, size);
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
        "a Newline Indent b Newline e Newline Dedent EndMarker",
    );
}

#[test]
fn brackets_and_backslashes_join_lines() {
    check(
        "f([1,\n    2]\n) \\\n  + 3\n",
        "f ( [ 1 , 2 ] ) + 3 Newline EndMarker",
    );
}

#[test]
fn the_end_of_input_closes_everything() {
    check("", "EndMarker");
    check("\u{feff}", "EndMarker");
    check("# a", "EndMarker");
    check(
        "a\n b\n  c",
        "a Newline Indent b Newline Indent c Newline Dedent Dedent EndMarker",
    );
}

#[test]
fn strings_end_where_they_should() {
    check(
        "'''a''b\n\\''''+'''c''' Rb'\\'' \"\" f\"{x}\\\n\"\n",
        "'''a''b\n\\'''' + '''c''' Rb'\\'' \"\" f\" { x } <\\\n> \" Newline EndMarker",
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
        "a Newline Indent b Newline Dedent !! c Newline EndMarker",
    );
    check("a ? b\n", "a !?! b Newline EndMarker");
    check("'''a\n", "!'''! a Newline EndMarker");
    check("(a\n", "( a Newline !!");
}

#[test]
fn every_line_end_gives_the_same_tokens() {
    for end in ["\n", "\r\n", "\r"] {
        let source = "if a:\n  (b\n) \\\n + 1\n\nc".replace('\n', end);
        check(
            &source,
            "if a : Newline Indent ( b ) + 1 Newline Dedent c Newline EndMarker",
        );
    }
}

#[test]
fn f_strings_nest() {
    for (source, expected) in [
        (r#"f"a{f"{b["c"]}"}""#, r#"f" <a> { f" { b [ "c" ] } " } ""#),
        (
            "f'{x!r:>{w}.{p}f}'",
            "f' { x ! r : <>> { w } <.> { p } <f> } '",
        ),
        ("f'{a!=b}{c=}'", "f' { a != b } { c = } '"),
        ("f'{x:=5}{(y:=5)}'", "f' { x : <=5> } { ( y := 5 ) } '"),
        ("f'{{{x}}}'", "f' <{{> { x } <}}> '"),
        ("f'{ {1: 2}[1] }'", "f' { { 1 : 2 } [ 1 ] } '"),
        (r"f'\N{EM DASH}\\N{x}'", r"f' <\N{EM DASH}\\N> { x } '"),
        (r"Rf'\N{x}\{y}\''", r"Rf' <\N> { x } <\> { y } <\'> '"),
        ("f'''a''\n{b # }\n}'''", "f''' <a''\n> { b } '''"),
        (r##"f"#'"f''"##, r##"f" <#'> " f' '"##),
        ("f'}' if'{'", "f' !}! ' if '{'"),
        ("f'a\nb", "f' <a> !! Newline b"),
    ] {
        check(source, &format!("{expected} Newline EndMarker"));
    }
    check("f'{a", "f' { a Newline !!");
}
