//! A checkpoint never loses a queued token in silence.

use lexloom::{Lexer, Lexloom, Skip};

/// The extras are the depth of the open block.
#[derive(Lexloom, Clone, Debug, PartialEq)]
#[lexloom(extras = usize, skip " ", skip("\n\t*", indent))]
enum Token {
    #[regex("[a-z]+", |lex| lex.queue(Token::Semicolon))]
    Word,
    Semicolon,
    Indent,
}

fn indent(lex: &mut Lexer<Token>) -> Skip {
    let level = lex.slice().len() - 1;
    (std::mem::replace(&mut lex.extras, level)..level).for_each(|_| lex.queue(Token::Indent));
    Skip
}

#[test]
fn a_rewind_to_where_the_lexer_stands_changes_nothing() {
    let text = "a b\n\t\tc\n\t\t\td";
    for peeked in 0..5 {
        let (mut lex, mut found) = (Token::lexer(text), Vec::new());
        loop {
            (0..peeked).for_each(|n| _ = lex.peek_nth(n));
            let here = lex.checkpoint();
            lex.rewind(&here);
            let Some(item) = lex.next() else { break };
            found.push(item);
        }
        assert_eq!(found, Token::lexer(text).collect::<Vec<_>>());
    }
}

#[test]
fn a_rewind_drops_only_what_was_queued_after_the_checkpoint() {
    let mut lex = Token::lexer("a b");
    lex.next();
    let here = lex.checkpoint();
    lex.queue(Token::Indent);
    lex.bump(1);
    lex.rewind(&here);
    assert!(
        lex.flatten()
            .eq([Token::Semicolon, Token::Word, Token::Semicolon])
    );
}

#[test]
#[should_panic = "a token that was queued at the checkpoint is not in this lexer's queue"]
fn a_rewind_that_cannot_bring_a_token_back_panics() {
    let mut lex = Token::lexer("a b");
    lex.next();
    let here = lex.checkpoint();
    lex.nth(1);
    lex.rewind(&here);
}

#[test]
#[should_panic = "`morph` would lose a queued token"]
fn so_does_a_morph() {
    let mut lex = Token::lexer("a b");
    lex.next();
    lex.morph::<Token>();
}

#[test]
#[should_panic = "a token that was queued at the checkpoint is not in this lexer's queue"]
fn another_queued_token_does_not_pass_for_the_one_that_was_taken() {
    let mut lex = Token::lexer("a\n\t\tb");
    lex.nth(2);
    lex.peek_nth(2);
    let here = lex.checkpoint();
    lex.nth(1);
    lex.rewind(&here);
}
