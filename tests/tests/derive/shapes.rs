//! However variants of each shape are interleaved, every rule gives its own.

use lexloom::Lexloom;

fn shown<'s, T>(text: &'s str) -> String
where
    T: Lexloom<'s, Source = str, Extras = (), Error = ()> + std::fmt::Debug,
{
    let tokens: Vec<_> = T::lexer(text).map(Result::unwrap).collect();
    format!("{tokens:?}")
}

#[test]
fn callbacks_between_plain_variants_run() {
    #[derive(Lexloom, Debug)]
    #[allow(dead_code)]
    enum Token<'s> {
        #[eof(|_| 0)]
        End(u8),
        #[token("a")]
        A,
        #[unmatched(|lex| lex.slice().len())]
        Other(usize),
        #[regex("b+")]
        B(&'s str),
        #[regex("[0-9]", |lex| lex.slice().parse().ok())]
        Digit(u8),
        #[token("c")]
        C,
        Unused,
        #[token("d")]
        D,
    }

    assert_eq!(
        shown::<Token>("aébb7cd"),
        r#"[A, Other(2), B("bb"), Digit(7), C, D, End(0)]"#
    );
}

#[test]
fn variants_that_alternate_many_times_keep_their_own_tags() {
    #[derive(Lexloom, Debug)]
    #[allow(dead_code)]
    #[repr(u8)]
    enum Token<'s> {
        #[token("a")]
        A = 9,
        #[token("b")]
        B(&'s str) = 7,
        #[token("c")]
        C,
        #[token("d")]
        D(&'s str) = 1,
        #[token("e")]
        E,
        #[token("f")]
        F(&'s str),
        #[token("g")]
        G = 100,
        #[token("h")]
        H(&'s str),
        #[token("i")]
        I,
    }

    assert_eq!(
        shown::<Token>("ihgfedcba"),
        r#"[I, H("h"), G, F("f"), E, D("d"), C, B("b"), A]"#
    );
}

#[test]
fn only_tokens_that_are_handed_out_are_dropped() {
    use std::sync::atomic::{AtomicUsize, Ordering};
    static DROPS: AtomicUsize = AtomicUsize::new(0);

    #[derive(Lexloom, Debug)]
    #[allow(dead_code)]
    enum Token<'s> {
        #[token("a")]
        A,
        #[token("b")]
        B(&'s str),
    }

    impl Drop for Token<'_> {
        fn drop(&mut self) {
            DROPS.fetch_add(1, Ordering::Relaxed);
        }
    }

    assert_eq!(Token::lexer("abba").count(), 4);
    assert_eq!(DROPS.load(Ordering::Relaxed), 4);
}
