//! The specs for JSON, C and templates.

use crate::{assert_each_is, assert_tokens};

mod json {
    lexloom::include_lexer!("specs/json.loom");
}
mod c {
    lexloom::include_lexer!("specs/c.loom");
}
mod template {
    lexloom::include_lexer!("specs/template.loom");
}

const UNCLOSED: &str = "<this string is never closed>";

#[test]
fn json_says_what_is_wrong() {
    use json::Token;
    assert_tokens::<Token>(r#"-0.01 "\u00e9""#, r#"Number(-0.01) Str("\u00e9")"#);
    assert_each_is::<Token>("<a number must not start with 0>", &["-01"]);
    assert_each_is::<Token>(
        "<this string has a bad escape or a control character>",
        &[r#""\x""#, "\"\t\""],
    );
    assert_each_is::<Token>(UNCLOSED, &[r#""a\""#]);
}

#[test]
fn c_says_what_is_wrong() {
    use c::Token;
    assert_tokens::<Token>(
        "/*/ /* */'a'/**/\"\"",
        "Comment(/*/ /* */) Char('a') Comment(/**/) Str(\"\")",
    );
    assert_each_is::<Token>("<this is never closed>", &["/* a"]);
    assert_each_is::<Token>("<a character constant must not be empty>", &["''"]);
    assert_each_is::<Token>("<this character constant is never closed>", &[r"L'\'"]);
    assert_each_is::<Token>(UNCLOSED, &["\"a"]);
}

#[test]
fn a_template_must_not_end_within_a_string() {
    use template::Token;
    assert_tokens::<Token>("\"a\"", "Quote(\") Chars(a) Unquote(\") End()");
    assert_tokens::<Token>(
        "\"a",
        "Quote(\") Chars(a) <the input ends within a string>()",
    );
}
