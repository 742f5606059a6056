//! What `docs/guide/from-logos.md` says to write, where renaming is not enough.

use lexloom::{Lexer, Lexloom};

use crate::check;

#[derive(Lexloom, Debug, PartialEq)]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[token("1")]
    One,
}

#[test]
fn source_is_also_in_its_module() {
    fn length<'s, T: Lexloom<'s>>(lex: &Lexer<'s, T>) -> usize {
        lexloom::source::Source::len(lex.source())
    }
    assert_eq!(length(&Token::lexer("ab1")), 3);
}

#[test]
fn lex_goes_on_to_the_next_token() {
    let mut lex = Token::lexer("ab1");
    assert_eq!(Token::lex(&mut lex), Some(Ok(Token::Word)));
    assert_eq!(Token::lex(&mut lex), Some(Ok(Token::One)));
    assert_eq!(lex.span(), 2..3);

    let mut again = Token::lexer(&lex.source()[lex.span().start..]);
    assert_eq!(again.next(), Some(Ok(Token::One)));
}

#[test]
fn the_mode_of_another_trait_is_named_in_full() {
    trait Language {
        type Mode: Default;
    }
    impl Language for Token {
        type Mode = u8;
    }
    fn start<'s, T: Lexloom<'s> + Language>() -> <T as Language>::Mode {
        Default::default()
    }
    assert_eq!(start::<Token>(), 0_u8);
}

#[test]
fn an_explicit_import_settles_a_clash_of_globs() {
    mod own {
        pub struct Lossless(pub u8);
        pub struct Streamed(pub u8);
        pub struct Other(pub u8);
    }
    use lexloom::*;
    use own::*;
    use own::{Lossless, Streamed};
    let span: Span = 0..usize::from(Lossless(1).0 + Streamed(2).0 + Other(3).0);
    assert_eq!(span, 0..6);
}

#[test]
fn every_type_that_logos_lacks_is_listed_as_a_clash_of_globs() {
    let in_logos = [
        "Filter",
        "FilterResult",
        "Lexer",
        "Lexloom",
        "Skip",
        "Source",
        "Span",
        "SpannedIter",
    ];
    let page = include_str!("../../../docs/guide/from-logos.md");
    let row = page
        .lines()
        .find(|line| line.contains("use logos::*"))
        .unwrap();
    let exports = include_str!("../../../crates/lexloom/src/lib.rs")
        .split("\npub use ")
        .skip(1);
    let added: Vec<&str> = exports
        .flat_map(|item| item[..item.find(';').unwrap()].split(|c: char| !c.is_alphanumeric()))
        .filter(|name| name.starts_with(char::is_uppercase) && !in_logos.contains(name))
        .collect();
    assert!(added.contains(&"Lossless"));
    for name in added {
        assert!(row.contains(&format!("`{name}`")), "{name} is not listed");
    }
}

#[test]
fn a_token_holds_its_own_lexer_in_a_box() {
    #[derive(Lexloom)]
    enum Quoting<'s> {
        #[regex("<[a-z]*>", |lex| Box::new(Quoting::lexer(lex.slice().trim_matches(['<', '>']))))]
        Quote(Box<Lexer<'s, Quoting<'s>>>),
        #[regex("[a-z]")]
        Letter,
    }
    let Some(Ok(Quoting::Quote(inner))) = Quoting::lexer("<abc>").next() else {
        panic!("the input is a quote");
    };
    assert_eq!(inner.flatten().count(), 3);
}

#[test]
fn a_closure_that_starts_with_a_group_is_run_to_its_end() {
    #[derive(Lexloom, Debug, PartialEq)]
    enum Product {
        #[token("a", |lex| (lex.slice().len() + 2) * 3)]
        Value(usize),
    }
    check::<Product>("a", "Value(9)@0..1");
}

#[test]
fn a_pattern_with_a_warning_keeps_its_meaning() {
    #[derive(Lexloom, Debug)]
    #[allow(deprecated)]
    #[lexloom(skip ";[^\n]*?", skip "#[^\n]*")]
    #[lexloom(subpattern kept = "a b", subpattern ignored = "(?x) c d")]
    enum Warned {
        #[regex("(?x) (?&kept) | (?&ignored)")]
        Pair,
    }
    check::<Warned>(";a bcd#cd", "Pair@1..4 Pair@4..6");
}
