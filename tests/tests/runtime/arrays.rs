//! Token arrays and labels of a loaded grammar.

use lexloom::runtime::{Grammar, Rule};
use lexloom::{Cause, Piece, TokensError};

const SPEC: &str = r#"
    label Word "a word"
    Word = /\w+/
    Open = "("
    Text = /"[^"]*"/
    fail /"[^"]*/ "this string is never closed"
    skip " "
"#;

#[test]
fn an_array_keeps_its_grammar_and_follows_edits() {
    let mut text = "f (\"x\" é ".repeat(2_000);
    let mut tokens = Grammar::from_spec(SPEC).unwrap().tokens(&text);
    let grammar = Grammar::from_spec(SPEC).unwrap();
    text.insert(0, '"');
    tokens.edit(&text, 0..0, 1);
    assert!(tokens.iter().eq(grammar.lexer(&text).spanned()));
    let cause = tokens.cause(tokens.len() - 1);
    assert_eq!(cause, Some(Cause::Failed("this string is never closed")));
    tokens.relex("a (");
    assert_eq!(
        (tokens.index_at(2), tokens.kind(1).ok()),
        (Some(1), grammar.kind("Open"))
    );
    assert_eq!(
        format!("{tokens:?}"),
        r#"[(Token("Word"), 0..1), (Token("Open"), 2..3)]"#
    );
    assert_eq!(grammar.lossless_tokens("a (").kind(1), Piece::Skipped);
}

#[test]
#[cfg(not(target_family = "wasm"))]
fn threads_give_the_same_tokens() {
    let (grammar, text) = (
        Grammar::from_spec(SPEC).unwrap(),
        "f (\"x y\" é ".repeat(100_000),
    );
    assert!(
        grammar
            .par_tokens(&text)
            .iter()
            .eq(grammar.lexer(&text).spanned())
    );
    let of_bytes = grammar.par_byte_tokens(text.as_bytes()).unwrap();
    assert!(of_bytes.iter().eq(grammar.lexer(&text).spanned()));
}

#[test]
fn a_grammar_of_text_refuses_bytes_that_are_not_utf8() {
    let grammar = Grammar::from_spec(SPEC).unwrap();
    assert!(matches!(
        grammar.byte_tokens(b"a\xFF"),
        Err(TokensError::NotUtf8(_))
    ));
    let mut tokens = grammar.lossless_byte_tokens("aé".as_bytes()).unwrap();
    assert!(matches!(
        tokens.try_edit(b"a\xC3", 2..3, 0),
        Err(TokensError::NotUtf8(_))
    ));
    assert_eq!(tokens.span(0), 0..3);
}

#[test]
fn a_grammar_of_bytes_keeps_the_characters_of_a_str_whole() {
    let grammar = Grammar::from_spec("bytes\nByte = b/(?s:.)/").unwrap();
    let mut text = "ab".repeat(5_000);
    let mut tokens = grammar.tokens(&text);
    text.insert(5_000, 'é');
    tokens.edit(&text, 5_000..5_000, 2);
    assert!(tokens.iter().eq(grammar.lexer(&text).spanned()));
    assert_eq!(tokens.cause(5_000), Some(Cause::SplitsCharacter));
}

#[test]
fn a_kind_beyond_sixteen_bits_is_kept() {
    let mut builder = Grammar::builder();
    for index in 0..70_000 {
        builder.token(
            format!("K{index}"),
            Rule::literal(if index < 69_999 { "a" } else { "b" }),
        );
    }
    let grammar = builder.build().unwrap();
    let tokens = grammar.tokens("aba");
    assert!(
        tokens
            .iter()
            .map(|(kind, _)| kind.unwrap().index())
            .eq([0, 69_999, 0])
    );
}

#[test]
fn kinds_have_labels_and_an_index_both_ways() {
    let grammar = Grammar::from_spec(SPEC).unwrap();
    assert!(
        grammar
            .kinds()
            .map(|it| grammar.label(it))
            .eq(["a word", "`(`", "Text"])
    );
    assert!(
        grammar
            .kinds()
            .all(|it| grammar.kind_at(it.index()) == Some(it))
    );
    assert_eq!(grammar.kind_at(3), None);
    assert!(grammar.to_rust().contains("Self::Word => \"a word\""));

    let mut builder = Grammar::builder();
    builder
        .label("int", "a number")
        .token("int", Rule::regex("[0-9]+"));
    let grammar = builder.build().unwrap();
    assert_eq!(grammar.label(grammar.kind("int").unwrap()), "a number");
    let error = builder.label("itn", "another").build().unwrap_err();
    assert!(error.to_string().contains("unknown token `itn`"), "{error}");

    let mut lex = grammar.lexer("1");
    assert_eq!((lex.peek_slice(), lex.peek_position().column), ("1", 1));
}

#[test]
fn a_faulty_label_is_refused() {
    for (line, message) in [
        ("label Wrod \"a word\"", "did you mean `Word`?"),
        ("label Word \" \"", "this label is empty"),
        ("label Word b\"a\"", "a label is text, not bytes"),
        ("label Word", "expected the label in quotes"),
        (
            "label Word \"a\"\nlabel Word \"b\"",
            "`label Word` is given twice",
        ),
    ] {
        let error = Grammar::from_spec(&format!("Word = /a/\n{line}")).unwrap_err();
        assert!(error.to_string().contains(message), "{error}");
    }
}
