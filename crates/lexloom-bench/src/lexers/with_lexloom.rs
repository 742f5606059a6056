//! The benchmark's Lexloom lexers, and their consumers.

#[path = "../../logos/src/lexers/consumers.rs"]
mod consumers;

#[allow(clippy::all, reason = "generated")]
mod enums {
    include!(concat!(env!("OUT_DIR"), "/lexloom.rs"));
}

use lexloom::{Lexer, Lexloom as Derived, Piece};

use crate::grammars::{Checksum, Consumer, ERROR, Job, Language};
pub(crate) use consumers::code;
pub use consumers::tokens;
use consumers::{Lexed, plain};
pub(crate) use enums::{C, JavaScript, Json, Python, Rust};

/// The consumer for a job, if the language has a lexer for it.
pub fn consumer(job: Job, language: Language) -> Option<Consumer> {
    use Language::{JavaScript, Json, Rust};

    Some(match (job, language) {
        (Job::Lossless, Rust) => |text| lossless::<enums::Rust>(text),
        (Job::Lossless, JavaScript) => |text| lossless::<enums::JavaScript>(text),
        (Job::Positions, Rust) => |text| positions::<enums::Rust>(text),
        (Job::Positions, JavaScript) => |text| positions::<enums::JavaScript>(text),
        (Job::Lookahead, Rust) => |text| plain::<enums::RustLookahead>(text),
        (Job::Lookahead, JavaScript) => |text| plain::<enums::JavaScriptLookahead>(text),
        (Job::GoingBack, Rust) => |text| plain::<enums::RustGoingBack>(text),
        (Job::GoingBack, JavaScript) => |text| plain::<enums::JavaScriptGoingBack>(text),
        (Job::Modes, Json) => |text| plain::<enums::JsonModes>(text),
        _ => consumers::shared(job, language)?,
    })
}

fn peek<'s, T: Lexed<'s>>(text: &'s str) -> u64 {
    let mut sum = Checksum::default();
    let mut lexer = Lexer::<T>::new(text);
    while let Some(token) = lexer.next() {
        sum.add(code(&token), lexer.span());
        if let Some(ahead) = lexer.peek() {
            sum.mix(code(ahead));
        }
    }
    sum.0
}

fn lossless<'s, T: Lexed<'s>>(text: &'s str) -> u64 {
    let mut sum = Checksum::default();
    for (piece, span) in Lexer::<T>::new(text).lossless() {
        let code = match piece {
            Piece::Token(token) => token.code(),
            // In logos's enum, the skip is the variant after all of these.
            Piece::Skipped => T::KINDS,
            Piece::Error(()) => ERROR,
        };
        sum.add(code, span);
    }
    sum.0
}

fn positions<'s, T: Lexed<'s>>(text: &'s str) -> u64 {
    let mut sum = Checksum::default();
    let mut lexer = Lexer::<T>::new(text);
    while let Some(token) = lexer.next() {
        sum.add(code(&token), lexer.span());
        let start = lexer.start_position();
        sum.add_position(start.line, start.column, start.utf16_column);
    }
    sum.0
}
