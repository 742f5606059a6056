//! The benchmark's Lexloom lexers, and their consumers.

#[path = "../shared/consumers.rs"]
mod consumers;

use lexloom::{Lexer, Lexloom as Derived};
use lexloom_bench_grammars::Checksum;

pub(crate) use consumers::lexers::{C, Json, Python, Rust};
use consumers::lexers::{CModes, JsonModes};
pub(crate) use consumers::{Lexed, code, plain};
pub use consumers::{consumer, tokens};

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
