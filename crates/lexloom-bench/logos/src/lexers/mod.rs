//! The benchmark's logos lexers, with logos's default features, and their consumers.

mod consumers;
mod vectors;

#[allow(clippy::all, reason = "generated")]
mod enums {
    include!(concat!(env!("OUT_DIR"), "/logos.rs"));
}

use logos::{Lexer, Logos as Derived};

use crate::grammars::{Checksum, Consumer, Job, Language};
pub use consumers::tokens;
use consumers::{Lexed, code, plain};
pub use vectors::vectors;

/// The consumer for a job, if the language has a lexer for it.
pub fn consumer(job: Job, language: Language) -> Option<Consumer> {
    use Language::{JavaScript, Json, Rust};

    Some(match (job, language) {
        (Job::Lossless, Rust) => |text| plain::<enums::RustLossless>(text),
        (Job::Lossless, JavaScript) => |text| plain::<enums::JavaScriptLossless>(text),
        // logos does without these features, so the ratio shows their whole cost.
        (Job::Positions | Job::Lookahead | Job::GoingBack, Rust | JavaScript)
        | (Job::Modes, Json) => consumers::shared(Job::Plain, language)?,
        _ => consumers::shared(job, language)?,
    })
}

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
