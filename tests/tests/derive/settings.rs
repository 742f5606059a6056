//! What `#[lexloom(…)]` and a rule's options say.

use std::collections::HashMap;

use lexloom::{Lexer, Lexloom};

use crate::check;

#[test]
fn skips_take_the_options_of_a_rule() {
    #[derive(Lexloom, Debug, PartialEq)]
    #[lexloom(extras = usize, skip " +", skip b"\t")]
    #[lexloom(skip("\n", |lex| lex.extras += 1), skip("x", priority = 9, ignore(case)))]
    #[lexloom(skip("#.*", allow_greedy = true), skip(nested("(", ")")))]
    enum Token {
        #[regex("[a-zA-Z]")]
        Letter,
    }
    let input = "a \tX\n#b\n(c(d))e";
    check::<Token>(input, "Letter@0..1 Letter@14..15");
    let mut lex = Token::lexer(input);
    assert_eq!((lex.by_ref().count(), lex.extras), (2, 2));
}

#[test]
fn extras_may_have_commas_in_their_type() {
    #[derive(Lexloom, Debug, PartialEq)]
    #[lexloom(extras = HashMap<&'s str, usize>, skip " ")]
    enum Token {
        #[regex("[a-z]+", |lex| {
            let (name, next) = (lex.slice(), lex.extras.len());
            *lex.extras.entry(name).or_insert(next)
        })]
        Symbol(usize),
    }
    check::<Token>("a b a", "Symbol(0)@0..1 Symbol(1)@2..3 Symbol(0)@4..5");
}

#[test]
fn the_error_is_the_default_or_comes_from_its_callback() {
    #[derive(Lexloom, Debug)]
    #[lexloom(error = u8)]
    enum Plain {
        #[token("a")]
        A,
    }
    check::<Plain>("a?", "A@0..1 !0@1..2");

    #[derive(Lexloom, Debug)]
    #[lexloom(error(String, |lex| lex.slice()))]
    enum Converted {
        #[token("no", |_| false)]
        Refused,
    }
    check::<Converted>("éno", r#"!"é"@0..2 !"no"@2..4"#);

    #[derive(Lexloom, Debug)]
    #[lexloom(error(Option<(usize, usize)>, callback = place))]
    enum Named {
        #[token("abc")]
        Abc,
    }
    fn place(lex: &mut Lexer<Named>) -> Option<(usize, usize)> {
        Some((lex.span().start, lex.span().end))
    }
    check::<Named>("ababc", "!Some((0, 2))@0..2 Abc@2..5");
}

#[test]
fn subpatterns_are_inserted_as_units() {
    #[derive(Lexloom, Debug)]
    #[lexloom(subpattern number = "(?&sign)?(?&digit)+", skip " ")]
    #[lexloom(subpattern digit = "[0-9]", subpattern sign = r"\+|-")]
    enum Token {
        #[regex("(?&number)")]
        Number,
        #[regex("#[(?&digit)a-f]+")]
        Colour,
    }
    check::<Token>("-12 #0f +", "Number@0..3 Colour@4..7 !()@8..9");
}

#[test]
fn byte_input_takes_text_and_byte_strings() {
    #[derive(Lexloom, Debug, PartialEq)]
    #[lexloom(utf8 = false, subpattern high = b"[\x80-\xBF]")]
    enum Token<'s> {
        #[token(b"\xFF\xD8")]
        Magic,
        #[regex(b"(?&high)+")]
        High(&'s [u8]),
        #[token("é", ignore(case))]
        Text,
        #[token(br"k", ignore(case))]
        Ascii,
    }
    let expected = "Magic@0..2 High([128, 129])@2..4 Text@4..6 Ascii@6..7 !()@7..8";
    check::<Token>(b"\xFF\xD8\x80\x81\xC3\x89K\xFE", expected);
}

#[test]
fn a_variant_has_any_number_of_rules() {
    #[derive(Lexloom, Debug, PartialEq)]
    #[lexloom(skip " ", utf8 = true)]
    enum Token<'s> {
        #[token("+")]
        #[token(b"plus", ignore(case))]
        #[regex("-+", ignore(case) priority = 1)]
        #[regex("'.'", |lex| &lex.slice()[1..2])]
        Operator(&'s str),
        Never(u8, u8),
    }
    let expected = ["+", "PLUS", "--", "*"].map(|text| Ok(Token::Operator(text)));
    assert_eq!(Token::lexer("+ PLUS -- '*'").collect::<Vec<_>>(), expected);
    assert_eq!(Token::Never(0, 0).kind_name(), "Never");
}

#[test]
fn a_whole_enum_can_ignore_case() {
    #[derive(Lexloom, Debug)]
    #[lexloom(ignore(case), skip "x")]
    enum Token {
        #[token("straße")]
        Street,
        #[regex("σ+")]
        Sigmas,
        #[regex("(?-i:q)")]
        Small,
    }
    check::<Token>(
        "STRAẞEXΣςqQ",
        "Street@0..8 Sigmas@9..13 Small@13..14 !()@14..15",
    );
}

#[test]
fn a_limit_can_be_raised() {
    #[derive(Lexloom, Debug)]
    #[lexloom(limit(repetition = 10_001, nesting = 300))]
    enum Token {
        #[regex("a{10001}")]
        Run,
    }
    check::<Token>(&"a".repeat(10_001), "Run@0..10001");
}

#[test]
fn warnings_leave_a_working_lexer_and_can_be_allowed() {
    #[derive(Lexloom, Debug)]
    #[allow(deprecated)]
    #[lexloom(export_dir = "graphs")]
    enum Token {
        #[token("a", priority = 1)]
        Hidden,
        #[regex("[a-z]")]
        Letter,
    }
    check::<Token>("a", "Letter@0..1");
    assert!(!std::path::Path::new("graphs").exists());
}

#[test]
fn kinds_have_names_and_labels() {
    #[derive(Lexloom)]
    #[allow(non_camel_case_types)]
    enum Token {
        #[token("(")]
        Open,
        #[token("\n")]
        Newline,
        #[token("t")]
        #[token("T")]
        r#type,
        #[regex("[0-9]")]
        Digit,
        #[eof]
        End,
    }
    let tokens = Token::lexer("(\nt1").flatten();
    let described: Vec<_> = tokens.map(|t| (t.kind_name(), t.kind_label())).collect();
    let expected = [
        ("Open", "`(`"),
        ("Newline", r"`\n`"),
        ("type", "type"),
        ("Digit", "Digit"),
        ("End", "end of input"),
    ];
    assert_eq!(described, expected);
}
