//! Generated code among the user's own names, conditions and macros.

use lexloom::Lexloom;

use crate::check;

#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
#[allow(clippy::upper_case_acronyms, clippy::enum_variant_names)]
mod shadowed {
    struct Result;
    struct Option;
    struct Error;
    struct Some;
    struct None;
    struct Ok;
    struct Err;
    struct Lexer;
    struct Skip;
    struct u8;
    struct u32;
    struct str;
    struct TABLES;
    trait FnOnce {}
    trait Into {}
    mod core {}
    mod v1 {}
    const action: () = ();
    const index: () = ();
    macro_rules! matches {
        () => {};
    }

    fn lexer<'s>(_: &mut ::lexloom::Lexer<'s, Token<'s>>) {}

    fn slice<'s>(_: &mut ::lexloom::Lexer<'s, Token<'s>>) -> bool {
        true
    }

    #[derive(::lexloom::Lexloom, Debug, PartialEq)]
    #[lexloom(error(i8, |_| 1))]
    pub enum Token<'s> {
        #[token("a", lexer)]
        Error,
        #[token("b", slice, then = push(None))]
        Source,
        #[token("c", mode = None)]
        Extras(&'s ::core::primitive::str),
        #[token("d", mode = None)]
        Mode,
        #[eof]
        Token,
    }

    ::lexloom::include_lexer!("specs/template.loom");
}

#[test]
fn the_users_names_do_not_get_in_the_way() {
    let expected = r#"Error@0..1 Source@1..2 Extras("c")@2..3 Mode@3..4 !1@4..5 Token@5..5"#;
    check::<shadowed::Token>("abcd?", expected);
    check::<shadowed::Template>("x", "Name@0..1 End@1..1");
}

mod facade {
    pub use lexloom as renamed;
}

#[test]
fn the_crate_may_go_by_another_path() {
    #[derive(Lexloom, Debug, PartialEq)]
    #[lexloom(crate = facade::renamed)]
    enum Word<'s> {
        #[regex("[a-z]+", then = switch(Main))]
        Text(&'s str),
        #[token("!", |_| true)]
        #[token("?", |_| Ok(()))]
        Bang,
    }
    check::<Word>("a!", r#"Text("a")@0..1 Bang@1..2"#);

    lexloom::include_lexer!("specs/packet.loom", crate = facade::renamed);
    check::<Token>(b"`", "Token@0..1");
}

#[test]
fn variants_and_rules_may_be_conditional() {
    #[derive(Lexloom, Debug)]
    enum Token {
        #[cfg(false)]
        #[token("a")]
        Absent,
        #[cfg(true)]
        #[token("b")]
        #[cfg_attr(true, token("c"))]
        #[cfg_attr(false, token("d"))]
        Present,
    }
    check::<Token>("abcd", "!()@0..1 Present@1..2 Present@2..3 !()@3..4");
}

#[test]
fn discriminants_are_the_users_own() {
    #[derive(Lexloom, Clone, Copy)]
    #[repr(u16)]
    enum Token {
        #[token("a")]
        A = 1 << 9,
        #[token("b")]
        B = if usize::BITS > 8 { 7 } else { 8 },
        #[token("c")]
        C,
    }
    let numbers: Vec<u16> = Token::lexer("cab").flatten().map(|t| t as u16).collect();
    assert_eq!(numbers, [8, 512, 7]);
}

#[test]
fn an_enum_may_come_from_a_macro() {
    macro_rules! lexer {
        (
            $vis:vis $name:ident<$life:lifetime> $extras:ty, $setting:meta, $skip:expr,
            $($variant:ident($field:ty) $text:literal $priority:literal $callback:expr,)*
            ; $function:path, $mode:ident, $then:expr
        ) => {
            #[derive(Lexloom, Debug, PartialEq)]
            #[lexloom(crate = $crate::hygiene::facade::renamed, lifetime = $life)]
            #[lexloom(extras = $extras, $setting, skip $skip)]
            $vis enum $name<$life> {
                $(#[token($text, $callback, priority = $priority)] $variant($field),)*
                #[token("(", $function, then = $then)]
                Open(bool),
                #[regex(".", mode = $mode)]
                Inside(&$life str),
            }
        };
    }
    fn always<'s>(_: &mut lexloom::Lexer<'s, Token<'s>>) -> bool {
        true
    }
    lexer! {
        pub Token<'a> Vec<u8>, error = u8, " ",
        Length(usize) "ab" 3 |lex| lex.slice().len(),
        Flag(bool) "f" 4 always,
        ; always, Inner, push(Inner)
    }
    let expected = r#"Length(2)@0..2 Flag(true)@3..4 !0@4..5 Open(true)@5..6 Inside("x")@6..7"#;
    check::<Token>("ab f?(x", expected);
}

/// An `allow` in generated code would be an error here.
#[forbid(unused)]
mod forbidding {
    use lexloom::Lexloom;

    #[derive(Lexloom)]
    #[lexloom(skip(" ", |_| ()))]
    enum Token {
        #[token("a", |_| true)]
        Letter,
    }

    #[test]
    fn callbacks_compile_where_unused_items_are_forbidden() {
        assert_eq!(Token::lexer("a a").flatten().count(), 2);
    }
}
