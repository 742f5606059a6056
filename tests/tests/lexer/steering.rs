//! Peeking, rewinding, cloning and every other call, at random, against the model.

use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use lexloom::{Checkpoint, Lexer, Lexloom, Piece};

use crate::language::{Token, TokenMode, parts, positions, text};
use crate::model::{Model, Place};
use crate::rounds::{assert_same, rounds};

struct Pair<'s> {
    lexer: Lexer<'s, Token>,
    model: Model<'s>,
    saved: Option<(Checkpoint, Model<'s>)>,
}

impl Pair<'_> {
    /// Makes one call that is not `next`.
    fn disturb(&mut self, rng: &mut Rng) {
        let Self {
            lexer,
            model,
            saved,
        } = self;
        let (span, source) = (lexer.span(), lexer.source());
        let mode = [TokenMode::Main, TokenMode::Main, TokenMode::Quoted][rng.usize(..3)];
        let n = rng.usize(..5);
        match rng.u32(..15) {
            0 | 1 => assert_eq!(lexer.peek().copied(), model.peek_nth(0)),
            2 => assert_eq!(lexer.peek_nth(n).copied(), model.peek_nth(n)),
            3 => assert_eq!(lexer.peek_span(), model.peek_span()),
            4 => *lexer = lexer.clone(),
            5 => assert_eq!(lexer.clone().nth(n), model.clone().peek_nth(n)),
            6 => *saved = Some((lexer.checkpoint(), model.clone())),
            7 => {
                if let Some((checkpoint, copy)) = saved.take() {
                    let rewound = catch_unwind(AssertUnwindSafe(|| lexer.rewind(&checkpoint)));
                    assert_eq!(rewound.is_ok(), model.rewind(&copy));
                }
            }
            8 if source.is_char_boundary(span.end + n) => {
                lexer.bump(n);
                model.steer().span.end += n;
            }
            9 if n <= span.len() && source.is_char_boundary(span.end - n) => {
                lexer.give_back(n);
                model.steer().span.end -= n;
            }
            10 => {
                lexer.queue(Token::Queued(9));
                model.queue(Token::Queued(9));
            }
            11 => {
                assert!(lexer.push_mode(mode));
                model.steer().push(mode);
            }
            12 => {
                let place = model.steer();
                let popped = place.stack.pop().map(|mode| place.mode = mode);
                assert_eq!(lexer.pop_mode(), popped.is_some());
            }
            13 => {
                lexer.switch_mode(mode);
                model.steer().mode = mode;
            }
            14 => {
                let found = lexer.peek_match();
                let found = found.map(|(token, text)| (token.ok_or(()), text));
                assert_eq!(found, model.peek_match());
            }
            _ => {}
        }
    }
}

#[test]
fn any_sequence_of_calls_does_what_the_model_does() {
    rounds(150, |rng| {
        let length = [10, 200, 8_000][rng.usize(..3)];
        let text = text(rng, length);
        let (table, rarity) = (positions(&text), [2, 5, 60][rng.usize(..3)]);
        let mut pair = Pair {
            lexer: Token::lexer(&text),
            model: Model::new(&text),
            saved: None,
        };
        for _ in 0..text.len() / 2 + 30 {
            if rng.u32(..rarity) == 0 {
                pair.disturb(rng);
            } else {
                assert_eq!(
                    pair.lexer.next(),
                    pair.model.next(),
                    "at {:?}",
                    pair.model.place
                );
            }
            let Pair { lexer, model, .. } = &mut pair;
            let Place {
                span, mode, stack, ..
            } = &model.place;
            assert_eq!(
                (lexer.span(), lexer.mode(), lexer.mode_depth()),
                (span.clone(), *mode, stack.len())
            );
            assert_eq!(
                (lexer.slice(), lexer.remainder().len()),
                (&text[span.clone()], text.len() - span.end)
            );
            assert_eq!(lexer.extras, model.callbacks, "callbacks run by {span:?}");
            if rng.u32(..8) == 0 {
                assert_eq!(parts(lexer.start_position()), table[span.start]);
                assert_eq!(parts(lexer.end_position()), table[span.end]);
            }
        }
    });
}

#[test]
fn lossless_pieces_cover_the_input_even_with_peeking() {
    rounds(40, |rng| {
        // A token that a callback takes is in no piece.
        let text = text(rng, 3_000).replace('@', "^");
        let rarity = [2, 50, u32::MAX][rng.usize(..3)];
        let mut pieces = Token::lexer(&text).lossless();
        let (mut tokens, mut end) = (Vec::new(), 0);
        while let Some((piece, span)) = pieces.next() {
            assert_eq!(span.start, end);
            end = span.end;
            match piece {
                Piece::Token(token) => tokens.push((Ok(token), span)),
                Piece::Error(()) => tokens.push((Err(()), span)),
                Piece::Skipped => assert!(text[span].chars().all(|c| c == ' ' || c == '#')),
            }
            if rng.u32(..rarity) == 0 {
                pieces.peek_nth(rng.usize(..3));
            }
        }
        assert_eq!(end, text.len());
        let mut model = Model::new(&text);
        assert_same(&tokens, &model.tokens(), || format!("{text:?}"));
        assert_eq!(pieces.extras, model.callbacks);
    });
}

#[test]
fn lossless_pieces_have_the_same_modes_even_with_peeking() {
    #[derive(Lexloom, Debug, PartialEq)]
    #[lexloom(skip(" ", mode = [Main, Inner]), skip("<", mode = [Main, Inner], then = push(Inner)))]
    #[lexloom(skip(">", |_| (), mode = Inner, then = pop))]
    enum Marked {
        #[token("a", mode = [Main, Inner])]
        #[token("(", mode = [Main, Inner], then = push(Main))]
        #[token(")", mode = [Main, Inner], then = pop)]
        Plain,
        #[token("{", |lex| lex.push_mode(MarkedMode::Inner), mode = [Main, Inner])]
        Steers,
    }
    rounds(40, |rng| {
        let text: String = (0..300)
            .filter_map(|_| rng.choice(b" <>a(){"))
            .map(|&it| it as char)
            .collect();
        let (mut peeking, mut plain) = (
            Marked::lexer(&text).lossless(),
            Marked::lexer(&text).lossless(),
        );
        loop {
            peeking.peek_nth(rng.usize(..3));
            let Some((_, span)) = peeking.next() else {
                break;
            };
            assert!(plain.any(|(_, other)| other.end == span.end));
            assert_eq!(
                (peeking.mode(), peeking.mode_depth()),
                (plain.mode(), plain.mode_depth()),
                "at {span:?} in {text:?}"
            );
        }
    });
}

#[test]
fn a_lexer_started_at_any_offset_gives_the_tokens_from_there() {
    rounds(10, |rng| {
        let text = text(rng, 150);
        for (offset, _) in text.char_indices() {
            let mut model = Model::new(&text);
            model.steer().span = offset..offset;
            let found: Vec<_> = Token::lexer(&text).starting_at(offset).spanned().collect();
            assert_eq!(found, model.tokens());
        }
    });
}

#[test]
fn a_partial_lexer_gives_only_tokens_that_no_more_input_can_change() {
    rounds(10, |rng| {
        let text = text(rng, 150);
        let whole = Model::new(&text).tokens();
        for (cut, _) in text.char_indices() {
            let found: Vec<_> = Lexer::<Token>::new_partial(&text[..cut])
                .spanned()
                .collect();
            assert_eq!(found, whole[..found.len()]);
            // Only these callbacks, or a number before `.`, look beyond their tokens.
            let (held, span) = &whole[found.len()];
            let looks_on = matches!(held, Ok(Token::Look(_))) || &text[span.clone()] == "`";
            assert!(
                span.end + 1 >= cut || looks_on,
                "{held:?} held back at {cut}"
            );
        }
    });
}
