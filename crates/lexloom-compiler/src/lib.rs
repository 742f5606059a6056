//! From a grammar to tables and Rust source. [`compile`] is the whole pipeline.
//!
//! This crate is an inner part of `lexloom`, with no stable interface of its own.

mod automaton;
mod checks;
pub mod emit;
mod layout;
mod limits;
mod patterns;
mod pipeline;
mod ranking;

pub use automaton::{Automaton, Role};
pub use checks::quote_text;
pub use layout::action_of;
pub use limits::{bounds, limit_help};
pub use pipeline::{Compilation, Stages, compile};
pub use ranking::{Ranking, Reason};
