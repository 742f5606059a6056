//! Every type that a callback may return, and every way to write one.

use lexloom::{Filter, FilterResult, Lexer, Lexloom, Skip};

use crate::check;

/// The digit that ends the match, which picks what a callback returns.
fn choose<'s, T: Lexloom<'s, Source = str>, R>(
    lex: &Lexer<'s, T>,
    results: impl IntoIterator<Item = R>,
) -> R {
    let index = lex.slice()[1..].parse().unwrap();
    results.into_iter().nth(index).unwrap()
}

#[test]
fn a_field_takes_a_value_bare_or_wrapped() {
    #[derive(Lexloom, Debug, PartialEq)]
    #[lexloom(error = u32)]
    enum Token {
        #[token("v", |_| 1)]
        #[regex("o.", |lex| choose(lex, [Some(2), None]))]
        #[regex("r.", |lex| choose(lex, [Ok(3), Err(7_u8)]))]
        #[regex("f.", |lex| choose(lex, [Filter::Emit(4), Filter::Skip]))]
        #[regex("g.", |lex| choose(lex, [
            FilterResult::Emit(5),
            FilterResult::Skip,
            FilterResult::Error(8_u8),
        ]))]
        N(u8),
    }
    check::<Token>("vo0o1r0r1", "N(1)@0..1 N(2)@1..3 !0@3..5 N(3)@5..7 !7@7..9");
    check::<Token>("f0f1g0g1g2", "N(4)@0..2 N(5)@4..6 !8@8..10");
}

#[test]
fn a_unit_variant_is_accepted_refused_or_skipped() {
    #[derive(Lexloom, Debug)]
    #[lexloom(error = u32)]
    enum Token {
        #[token("u", |_| ())]
        #[token("s", |_| Skip)]
        #[regex("b.", |lex| choose(lex, [true, false]))]
        #[regex("o.", |lex| choose(lex, [Some(()), None]))]
        #[regex("r.", |lex| choose(lex, [Ok(()), Err(7_u8)]))]
        #[regex("k.", |lex| choose(lex, [Ok(Skip), Err(8_u8)]))]
        #[regex("f.", |lex| choose(lex, [Filter::Emit(()), Filter::Skip]))]
        #[regex("g.", |lex| choose(lex, [
            FilterResult::Emit(()),
            FilterResult::Skip,
            FilterResult::Error(9_u8),
        ]))]
        U,
    }
    check::<Token>("usb0b1o0o1", "U@0..1 U@2..4 !0@4..6 U@6..8 !0@8..10");
    check::<Token>("r0r1k0k1", "U@0..2 !7@2..4 !8@6..8");
    check::<Token>("f0f1g0g1g2", "U@0..2 U@4..6 !9@8..10");
}

#[test]
fn a_unit_variant_may_choose_any_token() {
    #[derive(Lexloom, Debug, PartialEq)]
    #[lexloom(error = u32)]
    enum Token {
        #[token("t", |_| Token::N(1))]
        #[regex("r.", |lex| choose(lex, [Ok(Self::N(2)), Err(7_u8)]))]
        #[regex("f.", |lex| choose(lex, [Filter::Emit(Token::N(3)), Filter::Skip]))]
        #[regex("g.", |lex| choose(lex, [
            FilterResult::Emit(Token::N(4)),
            FilterResult::Skip,
            FilterResult::Error(8_u8),
        ]))]
        Any,
        N(u8),
    }
    check::<Token>("tr0r1", "N(1)@0..1 N(2)@1..3 !7@3..5");
    check::<Token>("f0f1g0g1g2", "N(3)@0..2 N(4)@4..6 !8@8..10");
}

#[test]
fn a_skip_may_fail() {
    #[derive(Lexloom, Debug)]
    #[lexloom(error = u32, skip("u", |_| ()), skip("s", callback = |_| Skip))]
    #[lexloom(skip("r.", |lex| choose(lex, [Ok(()), Err(7_u8)])))]
    #[lexloom(skip("k.", |lex| choose(lex, [Ok(Skip), Err(8_u8)])))]
    enum Token {
        #[token("a")]
        A,
    }
    check::<Token>("usr0r1k0k1a", "!7@4..6 !8@8..10 A@10..11");
}

#[test]
fn the_skip_function_works_under_any_name() {
    use lexloom::skip as ignore;
    #[derive(Lexloom, Debug)]
    enum Token {
        #[token(" ", lexloom::skip)]
        #[token("\t", |_| lexloom::Skip)]
        Space,
        #[token("\n", ignore)]
        Newline,
        #[token("a")]
        A,
    }
    check::<Token>(" \t\na", "A@3..4");
}

#[test]
fn a_refusal_never_falls_back() {
    #[derive(Lexloom, Debug)]
    enum Token {
        #[token("ab", |_| false)]
        Refused,
        #[regex("[a-z]+")]
        Word,
    }
    check::<Token>("ab", "!()@0..2");
}

#[test]
fn a_callback_is_any_function_or_closure() {
    struct Units;
    impl Units {
        fn pair<const A: u8, const B: u8>(_: &mut Lexer<Token>) -> u8 {
            A + B
        }
    }
    fn shared(lex: &Lexer<Token>) -> Option<u8> {
        lex.slice().len().try_into().ok()
    }
    fn constant(value: u8) -> impl Fn(&mut Lexer<Token>) -> u8 {
        move |_| value
    }
    #[derive(Lexloom, Debug, PartialEq)]
    enum Token {
        #[token("a", shared)]
        #[token("b", priority = 3, callback = Units::pair::<1, 1>)]
        #[token("c", <Units>::pair::<1, 2>, priority = 3)]
        #[token("d", constant(4))]
        #[token("5", |lex| lex.slice().parse().ok(),)]
        #[token("6", |lex: &mut Lexer<'s, Token>| -> Result<u8, ()> {
            let digit = lex.slice().parse::<u8>().map_err(drop)?;
            Ok(digit)
        }, priority = 3)]
        #[token("g", move |lex| if lex.span().start < 99 { 7 } else { 0 }, priority = 3)]
        #[token("h", |lex| (lex.slice().len() as u8).pow(2) << 3, priority = 3)]
        N(u8),
    }
    let expected = [1, 2, 3, 4, 5, 6, 7, 8].map(|n| Ok(Token::N(n)));
    assert_eq!(Token::lexer("abcd56gh").collect::<Vec<_>>(), expected);
}
