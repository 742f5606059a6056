//! Enums of kinds, and labels.

use lexloom::kind::{HasKind, TokenKind};
use lexloom::{Lexloom, Tokens};

fn describe<K: TokenKind>() -> Vec<(&'static str, &'static str)> {
    for (index, kind) in K::ALL.iter().enumerate() {
        assert_eq!(kind.index(), index);
        assert_eq!(K::from_index(index).unwrap().name(), kind.name());
    }
    assert!(K::from_index(K::ALL.len()).is_none());
    K::ALL.iter().map(|it| (it.name(), it.label())).collect()
}

#[test]
fn an_enum_without_fields_is_its_own_kind_whatever_it_derives_or_defines() {
    #[derive(Lexloom)]
    enum Token {
        #[token("(")]
        Open = 7,
        #[regex("[0-9]+")]
        #[lexloom(label = "a number")]
        Int = 3,
        #[token("if")]
        r#If = 1,
        Unused,
    }

    impl Token {
        const ALL: u8 = 1;

        fn name(&self) -> u8 {
            2
        }
    }

    let expected = [
        ("Open", "`(`"),
        ("Int", "a number"),
        ("If", "`if`"),
        ("Unused", "Unused"),
    ];
    assert_eq!(describe::<Token>(), expected);
    assert_eq!((Token::ALL, Token::Int.name()), (1, 2));
    assert_eq!(Token::Int.kind().kind_label(), "a number");
    assert!(matches!(Tokens::<Token>::new("(1").kind(1), Ok(Token::Int)));
}

mod with_fields {
    use lexloom::Lexloom;

    #[derive(Lexloom)]
    #[lexloom(kind = Kind, type T = &'s str)]
    #[allow(dead_code)]
    pub enum Token<'s, T> {
        #[regex("[a-z]+")]
        #[lexloom(label = "a name")]
        Name(T),
        #[regex("(?<digits>[0-9]+)px")]
        Size { digits: &'s str },
        #[eof]
        End,
    }

    /// No trait is needed for `kind`.
    pub fn kinds(text: &str) -> Vec<Kind> {
        Token::lexer(text)
            .flatten()
            .map(|token| token.kind())
            .collect()
    }
}

#[test]
fn another_enum_gets_an_enum_of_kinds() {
    use with_fields::{Kind, kinds};

    let expected = [
        ("Name", "a name"),
        ("Size", "Size"),
        ("End", "end of input"),
    ];
    assert_eq!(describe::<Kind>(), expected);
    assert_eq!(kinds("a12px"), Kind::ALL);
}

#[test]
fn a_peek_tells_the_text_and_the_position() {
    #[derive(Lexloom, Debug, PartialEq)]
    #[lexloom(skip r"\s+")]
    enum Token {
        #[regex(r"\w+", |lex| lex.slice().len())]
        Word(usize),
    }

    let mut lex = Token::lexer("é ab\n  c");
    lex.next();
    assert_eq!(
        (lex.peek_slice(), lex.peek_position().to_string()),
        ("ab", "1:3".into())
    );
    lex.next();
    assert_eq!(
        (lex.peek_slice(), lex.peek_position().to_string()),
        ("c", "2:3".into())
    );
    assert_eq!(
        (lex.slice(), lex.start_position().to_string()),
        ("ab", "1:3".into())
    );
    lex.next();
    assert_eq!(
        (lex.peek_slice(), lex.peek_position().to_string()),
        ("", "2:4".into())
    );
}
