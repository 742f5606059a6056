//! The benchmark's logos lexers, with logos's default features, and their consumers.

#[path = "consumers.rs"]
mod consumers;

#[allow(clippy::all, reason = "generated")]
mod enums {
    include!(concat!(env!("OUT_DIR"), "/logos.rs"));
}

use logos::{Lexer, Logos as Derived};

use crate::grammars::Checksum;
use consumers::{Lexed, code};
pub use consumers::{consumer, tokens};
use enums::{CModes, CModesText, JsonModes, JsonModesText};

/// logos has no `peek`, so its users wrap the spanned iterator.
fn peek<'s, T: Lexed<'s>>(text: &'s str) -> u64 {
    let mut sum = Checksum::default();
    let mut tokens = Lexer::<T>::new(text).spanned().peekable();
    while let Some((token, span)) = tokens.next() {
        sum.add(code(&token), span);
        if let Some((ahead, _)) = tokens.peek() {
            sum.mix(code(ahead));
        }
    }
    sum.0
}

fn c_modes(text: &str) -> u64 {
    morphing(
        text,
        |token| matches!(token, CModes::Str),
        |token| matches!(token, CModesText::Close),
    )
}

fn json_modes(text: &str) -> u64 {
    morphing(
        text,
        |token| matches!(token, JsonModes::Str),
        |token| matches!(token, JsonModesText::Close),
    )
}

/// logos has no modes, so its users morph between two lexers.
fn morphing<'s, Outside: Lexed<'s>, Inside: Lexed<'s>>(
    text: &'s str,
    opens: impl Fn(Outside) -> bool,
    closes: impl Fn(Inside) -> bool,
) -> u64 {
    let mut sum = Checksum::default();
    let mut outside = Lexer::<Outside>::new(text);
    while let Some(token) = outside.next() {
        sum.add(code(&token), outside.span());
        if token.is_ok_and(&opens) {
            let mut inside = outside.morph::<Inside>();
            while let Some(token) = inside.next() {
                sum.add(code(&token), inside.span());
                if token.is_ok_and(&closes) {
                    break;
                }
            }
            outside = inside.morph();
        }
    }
    sum.0
}
