//! The benchmark's Lexloom lexers, and their consumers.

#[path = "consumers.rs"]
mod consumers;

#[allow(clippy::all, reason = "generated")]
mod enums {
    include!(concat!(env!("OUT_DIR"), "/lexloom.rs"));
}

use lexloom::{Lexer, Lexloom as Derived};

use crate::grammars::Checksum;
pub(crate) use consumers::{Lexed, code, plain};
pub use consumers::{consumer, tokens};
pub(crate) use enums::{C, Json, Python, Rust};
use enums::{CModes, JsonModes};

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

fn c_modes(text: &str) -> u64 {
    plain::<CModes>(text)
}

fn json_modes(text: &str) -> u64 {
    plain::<JsonModes>(text)
}
