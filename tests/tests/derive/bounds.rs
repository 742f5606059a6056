//! Generic code can name every trait in a public bound.

use lexloom::bounds::{Lexable, Mode, Rebind};
use lexloom::{Lexer, Lexloom, Reader, SingleMode, Streamed};

#[derive(Lexloom, Debug, PartialEq)]
enum Token {
    #[token("a")]
    A,
}

#[test]
fn generic_code_can_repeat_the_bounds_of_a_lexer() {
    fn first<'s, T: Lexable<'s> + Rebind<'s>>(mut lex: Lexer<'s, T>) -> (Option<T>, String) {
        (lex.next().and_then(Result::ok), name(lex.mode()))
    }
    fn name(mode: impl Mode) -> String {
        format!("{mode:?}")
    }
    assert_eq!(
        first(Token::lexer("a")),
        (Some(Token::A), name(SingleMode::Main))
    );
}

#[test]
fn streamed_is_enough_to_make_a_reader() {
    fn read<T: for<'b> Streamed<'b, Token = T, Extras = ()>>(input: &[u8]) -> Vec<T> {
        Reader::<T, _>::new(input).flatten().flatten().collect()
    }
    assert_eq!(read::<Token>(b"aa"), [Token::A, Token::A]);
}
