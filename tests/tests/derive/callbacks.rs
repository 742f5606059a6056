//! Every type that a callback may return, and every way to write one.

use std::num::TryFromIntError;
use std::ops::Index;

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

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Unmatched,
    Banned,
    Range,
}

impl From<TryFromIntError> for Fault {
    fn from(_: TryFromIntError) -> Self {
        Self::Range
    }
}

#[test]
#[allow(clippy::needless_return)]
fn a_closure_may_only_fail() {
    #[derive(Lexloom, Debug)]
    #[lexloom(error = Fault, extras = u8)]
    #[lexloom(skip("s", |_| Err(Fault::Banned)), skip("t", |_| { return Err(Fault::Range); }))]
    enum Token {
        #[token("a", |_| Err(Fault::Banned))]
        #[token("b", |lex| { lex.extras += 1; Err(Fault::Banned) })]
        #[token("c", |_| return Err(Fault::Banned))]
        #[token("r", |_| return Err(Fault::Banned);)]
        #[token("d", |_| FilterResult::Error(Fault::Banned))]
        #[token("e", |lex| if lex.extras == 0 { Err(Fault::Range) } else { Err(Fault::Banned) })]
        #[token("f", |lex| match lex.extras {
            0 => { lex.extras += 1; Err(Fault::Banned) }
            1 => Err(Fault::Range),
            _ => unreachable!(),
        })]
        #[token("g", |_| Err(Default::default()))]
        #[token("h", |_| Err(u8::try_from(-1_i8).unwrap_err().into()))]
        #[token("i", |_| None)]
        #[unmatched(|_| Err(Fault::Range))]
        Unit,
        #[token("A", |_| Err(Fault::Banned))]
        #[token("D", |_| FilterResult::Error(Fault::Banned))]
        #[token("G", |_| Err(Default::default()))]
        #[token("I", |_| None)]
        Field(#[expect(dead_code)] u8),
    }
    for input in ["s", "a", "b", "c", "d", "f", "r", "A", "D"] {
        check::<Token>(input, "!Banned@0..1");
    }
    for input in ["t", "e", "h", "?"] {
        check::<Token>(input, "!Range@0..1");
    }
    for input in ["g", "i", "G", "I"] {
        check::<Token>(input, "!Unmatched@0..1");
    }
}

#[test]
fn a_closure_that_only_fails_may_be_spelled_in_many_ways() {
    struct Depth {
        level: usize,
    }
    #[derive(Lexloom, Debug)]
    #[lexloom(error = Fault, skip("s", (|_| Err(Fault::Banned))))]
    enum Token {
        #[token("a", (|_| Err(Fault::Banned)))]
        #[token("b", |_| Err::<_, Fault>(Fault::Banned))]
        #[token("c", |_| Result::<_, Fault>::Err(Fault::Banned))]
        #[token("d", |lex| match lex.span().start {
            0 => Err::<_, Fault>(Fault::Banned),
            _ => std::unreachable!(),
        })]
        #[token("e", |lex| if let Depth { level: 0 } = (Depth { level: lex.span().start }) {
            Err(Fault::Banned)
        } else {
            Err(Fault::Range)
        })]
        Unit,
    }
    for input in ["s", "a", "b", "c", "d", "e"] {
        check::<Token>(input, "!Banned@0..1");
    }
}

#[test]
fn a_unit_variants_value_may_wait_for_a_number_to_fall_back() {
    struct Table;
    impl Index<i32> for Table {
        type Output = Skip;
        fn index(&self, _: i32) -> &Skip {
            &Skip
        }
    }
    impl Index<u8> for Table {
        type Output = ();
        fn index(&self, _: u8) -> &() {
            &()
        }
    }
    #[derive(Lexloom, Debug)]
    #[lexloom(error = Fault)]
    enum Token {
        #[token("a", |_| Ok::<_, Fault>(Table[0]))]
        #[token("b")]
        Unit,
    }
    check::<Token>("ab", "Unit@1..2");
}

#[test]
fn a_closure_may_never_fail() {
    #[derive(Lexloom, Debug, PartialEq)]
    #[lexloom(error = Fault, skip("s", |_| Ok(())), skip("t", |_| Ok(Skip)))]
    enum Token<'s> {
        #[token("a", |_| Ok(()))]
        #[token("b", |_| FilterResult::Emit(()))]
        #[token("c", |_| Ok(Token::Number(3)))]
        #[token("u", |_| Filter::Skip)]
        #[token("v", |_| FilterResult::Skip)]
        Unit,
        #[token("d", |_| Ok(4))]
        #[token("w", |_| Filter::Skip)]
        #[token("x", |_| FilterResult::Skip)]
        #[regex("[e€]", |lex| { let code = u8::try_from(lex.slice().len() * 100)?; Ok(code) })]
        Number(u8),
        #[token("f", |lex| FilterResult::Emit(lex.slice()))]
        Text(&'s str),
    }
    check::<Token>("stuvwxab", "Unit@6..7 Unit@7..8");
    check::<Token>("cdf", r#"Number(3)@0..1 Number(4)@1..2 Text("f")@2..3"#);
    check::<Token>("e€", "Number(100)@0..1 !Range@1..4");
}

#[test]
fn a_default_never_replaces_a_type_that_can_be_inferred() {
    macro_rules! require {
        ($result:expr) => {
            if let Some(error) = $result.err() {
                return Err(error);
            }
        };
    }
    #[derive(Lexloom, Debug, PartialEq)]
    #[lexloom(error = Fault)]
    enum Token {
        // The error's type is known only once 300 has fallen back to `i32`.
        #[token("a", |lex| if lex.span().start > 0 { Ok(1) } else { u8::try_from(300) })]
        #[token("b", |lex| { if lex.span().start == 0 { return u8::try_from(300); } Ok(1) })]
        #[token("c", |_| Err(u8::try_from(300).unwrap_err()))]
        #[token("d", |_| { require!(u8::try_from(300_u16)); Ok(1) })]
        Number(u8),
        #[token("e", |_| Ok(1))]
        Parsed(Result<u8, char>),
        #[token("f", |_| -> Result<Skip, Fault> { Err(Fault::Banned) })]
        Unit,
    }
    for input in ["a", "b", "c", "d"] {
        check::<Token>(input, "!Range@0..1");
    }
    check::<Token>("ef", "Parsed(Ok(1))@0..1 !Banned@1..2");
}

#[test]
fn a_closures_statements_need_no_braces() {
    #[derive(Lexloom, Debug, PartialEq)]
    #[lexloom(extras = u8, skip(" ", |lex| lex.extras += 1;))]
    #[lexloom(error(u8, |lex| lex.extras += 1; lex.extras))]
    enum Token {
        #[token("u", |lex| lex.extras += 10;, priority = 3)]
        #[token("e", |lex| lex.extras = 0; Err(7))]
        Unit,
        #[token("n", |lex| let count = lex.extras; count + 1)]
        #[token("b", |lex| { lex.extras = 0; 5 };)]
        Number(u8),
    }
    let expected = "Unit@1..2 Number(12)@2..3 Number(5)@3..4 !1@4..5 !7@5..6";
    check::<Token>(" unb?e", expected);
}
