//! The end of input, in each mode.

use lexloom::{Cause, Lexloom};

use crate::check;

#[derive(Lexloom, Debug, PartialEq)]
#[lexloom(error(Cause<'static>, |lex| lex.cause().unwrap_or_default()))]
#[lexloom(fail(eof, "open", mode = [Text, Note]))]
enum Token {
    #[token("\"", mode = *, then = push(Text))]
    #[token("'", mode = *, then = push(Note))]
    #[token("#", mode = *, then = push(Line))]
    #[token("(", mode = *, then = push(List))]
    #[token("[", mode = *, then = push(Other))]
    Open,
    #[token("", mode = [Line, Note], then = pop)]
    EndOfLine,
    #[token("]", mode = Other, then = pop)]
    Close,
    #[eof(|lex| lex.mode_depth(), mode = List)]
    Depth(usize),
    #[eof]
    End,
}

#[test]
fn a_modes_own_rule_takes_the_place_of_the_general_one() {
    check::<Token>("", "End@0..0");
    check::<Token>("[", "Open@0..1 End@1..1");
    check::<Token>("\"", r#"Open@0..1 !Failed("open")@1..1"#);
    check::<Token>("((", "Open@0..1 Open@1..2 Depth(2)@2..2");
}

#[test]
fn modes_are_left_without_reading_unless_they_have_their_own_rule() {
    check::<Token>(
        "##",
        "Open@0..1 Open@1..2 EndOfLine@2..2 EndOfLine@2..2 End@2..2",
    );
    check::<Token>("(#", "Open@0..1 Open@1..2 EndOfLine@2..2 Depth(1)@2..2");
    check::<Token>("'", r#"Open@0..1 !Failed("open")@1..1"#);
}

#[test]
fn with_nothing_to_pop_the_empty_text_does_not_match() {
    let mut lex = Token::lexer("?");
    lex.switch_mode(TokenMode::Line);
    assert_eq!(
        format!("{:?}", lex.collect::<Vec<_>>()),
        "[Err(Unmatched), Ok(End)]"
    );
}
