//! Named groups into named fields.

use std::net::Ipv4Addr;

use lexloom::{Filter, Lexloom};

use crate::check;

#[test]
fn a_field_is_a_slice_an_option_or_any_type_with_from_str() {
    #[derive(Lexloom, Debug, PartialEq)]
    #[lexloom(skip " ")]
    enum Token<'s> {
        #[regex(r"(?<key>\w+)=(?<value>\w+)?")]
        Pair {
            value: Option<&'s str>,
            key: &'s str,
        },
        #[regex("@(?<host>[0-9.]+)(:(?<port>[0-9]+))?")]
        Address {
            host: Ipv4Addr,
            port: core::option::Option<u16>,
        },
        #[regex("'(?<type>.)'(?<unused>!)?")]
        Char { r#type: char },
    }
    let tokens: Vec<_> =
        Token::lexer("é=語 a= @1.2.3.4:80 @1.2.3.4 @1.2 @1.2.3.4:99999 'é'!").collect();
    let host = Ipv4Addr::new(1, 2, 3, 4);
    let expected = [
        Ok(Token::Pair {
            key: "é",
            value: Some("語"),
        }),
        Ok(Token::Pair {
            key: "a",
            value: None,
        }),
        Ok(Token::Address {
            host,
            port: Some(80),
        }),
        Ok(Token::Address { host, port: None }),
        Err(()),
        Err(()),
        Ok(Token::Char { r#type: 'é' }),
    ];
    assert_eq!(tokens, expected);
}

#[test]
fn an_alias_or_a_parameter_may_stand_for_a_slice() {
    type Name<'s> = &'s str;
    #[derive(Lexloom, Debug)]
    #[lexloom(type S = &str, type N = u8)]
    enum Token<'s, S, N> {
        #[regex("(?<a>a+)(?<b>b+)(?<n>[0-9])")]
        Only { a: Name<'s>, b: S, n: N },
    }
    check::<Token<_, _>>("aab1", r#"Only { a: "aa", b: "b", n: 1 }@0..4"#);
}

#[test]
fn in_bytes_only_utf8_can_be_parsed() {
    #[derive(Lexloom, Debug)]
    #[lexloom(utf8 = false)]
    enum Token<'s> {
        #[regex(b"(?<raw>.)(?<text>[^;]+);")]
        Record { raw: &'s [u8], text: String },
    }
    check::<Token>(
        b"\xFFa;a\xFF;",
        r#"Record { raw: [255], text: "a" }@0..3 !()@3..6"#,
    );
}

#[test]
fn each_rule_of_a_variant_fills_what_it_can() {
    #[derive(Lexloom, Debug)]
    #[lexloom(skip " ", subpattern number = "(?<size>[0-9]+)")]
    enum Token<'s> {
        #[regex("(?&number)")]
        #[regex("(?<unit>[a-z]+)((?&number),)*(?&number)")]
        Size { size: u8, unit: Option<&'s str> },
    }
    let expected = r#"Size { size: 1, unit: None }@0..1 Size { size: 4, unit: Some("px") }@2..9"#;
    check::<Token>("1 px2,3,4", expected);
}

#[test]
fn a_callback_runs_after_the_fields_are_filled_and_may_decide() {
    #[derive(Lexloom, Debug)]
    enum Token {
        #[regex("(?<digit>[0-9]);", |lex| lex.group("digit") != Some("0"))]
        #[regex("(?<digit>[0-9])!", |_| Filter::<()>::Skip)]
        #[regex("(?<digit>[0-9])>", |lex| lex.bump(1))]
        Digit { digit: u8 },
    }
    check::<Token>(
        "1;0;2!3>x",
        "Digit { digit: 1 }@0..2 !()@2..4 Digit { digit: 3 }@6..9",
    );
}

#[test]
fn the_opener_of_a_closed_token_fills_fields() {
    #[derive(Lexloom, Debug)]
    #[lexloom(skip("/\\*", until = "*/"))]
    enum Token<'s> {
        #[regex(r"\$(?<tag>[a-z]*)\$", until = "${tag}$")]
        Dollar { tag: &'s str },
        #[token("<script>", until = "</script>", ignore(case))]
        #[regex("(?i)<style>", until = "</style>")]
        Script,
        #[token("{{", until = "}}}}")]
        Braces,
    }
    let expected = r#"Dollar { tag: "a" }@0..9 Script@14..32 Braces@32..38"#;
    check::<Token>("$a$$$b$a$/*/*/<Script><</SCRIPT>{{}a}}", expected);
    check::<Token>("<STYLE></STYLE>", "Script@0..15");
    assert_eq!(Token::Script.kind_label(), "Script");
}

#[test]
fn groups_leave_a_token_without_fields_free_of_callbacks() {
    #[derive(Lexloom, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("(?<first>[a-z])[a-z]*")]
        Word(&'s str),
    }
    assert_eq!(
        Token::lexer("ab").peek_match(),
        Some((Some(Token::Word("ab")), "ab"))
    );
}

#[test]
fn a_function_called_until_still_makes_a_callback() {
    fn until(end: char) -> impl Fn(&mut lexloom::Lexer<Token>) {
        move |lex| lex.bump(lex.remainder().find(end).unwrap_or(0))
    }
    #[derive(Lexloom, Debug)]
    enum Token {
        #[token("#", until('#'))]
        Item,
    }
    check::<Token>("#ab#", "Item@0..3 Item@3..4");
}
