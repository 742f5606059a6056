//! Lifetimes and type parameters.

use std::borrow::Cow;

use lexloom::{Lexer, Lexloom, Stream};

use crate::check;

#[test]
fn the_only_lifetime_goes_by_its_own_name_or_by_s() {
    #[derive(Lexloom, Debug, PartialEq)]
    #[lexloom(extras = (Vec<&'s str>, Vec<&'input str>), error(&'s str, |lex| lex.slice()))]
    enum Token<'input> {
        #[regex("[a-z]+", |lex| {
            let word: &'s str = lex.slice();
            lex.extras.0.push(word);
            lex.extras.1.push(word);
            Cow::Borrowed(word)
        })]
        Word(Cow<'input, str>),
    }
    let mut lex = Token::lexer("ab?");
    assert_eq!(lex.next(), Some(Ok(Token::Word("ab".into()))));
    assert_eq!(lex.next(), Some(Err("?")));
    assert_eq!(lex.extras, (vec!["ab"], vec!["ab"]));
}

#[test]
fn type_parameters_are_given_types() {
    #[derive(Lexloom, Debug, PartialEq)]
    #[lexloom(type S = &str, type N = u8, type P = (&'s str, Cow<'_, str>))]
    enum Token<S: Copy, P, N = u64>
    where
        N: Default,
    {
        #[regex("[a-z]+")]
        Word(S),
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Number(N),
        #[token("!", |lex| (lex.slice(), lex.remainder().into()))]
        Pair(P),
    }
    let input = String::from("a1!");
    let tokens: Vec<_> = Token::lexer(&input).flatten().collect();
    let pair = Token::Pair(("!", "".into()));
    assert_eq!(tokens, [Token::Word("a"), Token::Number(1), pair]);
}

#[test]
fn one_of_several_lifetimes_is_the_inputs() {
    #[derive(Lexloom, Debug, PartialEq)]
    #[lexloom(lifetime = 'text, extras = &'table [&'table str])]
    enum Token<'table, 'text: 'table> {
        #[regex("[a-z]+")]
        Word(&'text str),
        #[regex("[0-9]", entry)]
        Entry(&'table str),
    }
    fn entry<'table, 'text>(lex: &mut Lexer<'text, Token<'table, 'text>>) -> Option<&'table str> {
        lex.extras.get(lex.slice().parse::<usize>().ok()?).copied()
    }
    let tokens: Vec<_> = Token::lexer_with_extras("a01", &["zero"]).collect();
    assert_eq!(
        tokens,
        [Ok(Token::Word("a")), Ok(Token::Entry("zero")), Err(())]
    );
}

#[test]
fn tokens_that_borrow_nothing_outlive_the_input() {
    #[derive(Lexloom, Debug, PartialEq)]
    #[lexloom(lifetime = none, extras = &'s str, type T = &'static str)]
    enum Token<'s, T> {
        #[token("a", |lex| lex.extras)]
        Kept(&'s str),
        #[token("b", |_| "fixed")]
        Fixed(T),
    }
    let input = String::from("ab");
    let tokens: Vec<_> = Token::lexer_with_extras(&input, "kept").flatten().collect();
    drop(input);
    assert_eq!(tokens, [Token::Kept("kept"), Token::Fixed("fixed")]);
}

#[test]
fn variants_without_rules_may_hold_anything() {
    #[derive(Lexloom, Debug, PartialEq)]
    enum Token<'a> {
        #[regex("[a-z]")]
        Letter(&'a str),
        #[token("(", |_| Token::Tree(vec![Token::Pair(1, 2), Token::Indent { r#in: 3 }]))]
        Open,
        Tree(Vec<Self>),
        Pair(u8, u8),
        Indent {
            r#in: usize,
        },
    }
    check::<Token>("(", "Tree([Pair(1, 2), Indent { in: 3 }])@0..1");
}

#[test]
fn a_stream_keeps_queued_tokens_that_borrow_nothing() {
    #[derive(Lexloom, Debug, PartialEq)]
    #[lexloom(type S = &str)]
    enum Token<S> {
        #[regex("[a-z]+")]
        Word(S),
        #[token("(", |lex| lex.queue(Token::Indent { by: "two".to_owned() }))]
        Open,
        Indent {
            by: String,
        },
    }
    let mut stream = Stream::<Token<&str>>::new();
    stream.push("(a");
    stream.finish();
    let by = "two".to_owned();
    for expected in [Token::Open, Token::Indent { by }, Token::Word("a")] {
        assert_eq!(stream.next_token().unwrap().unwrap().token, Ok(expected));
    }
}
