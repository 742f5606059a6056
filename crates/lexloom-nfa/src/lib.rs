//! Thompson's construction, and ε-closure.
//!
//! A lexer's NFA reads UTF-8 bytes. The same code builds NFAs over characters, and holds NFAs
//! given as tables, for showing the construction.
//!
//! This crate is an inner part of `lexloom`, with no stable interface of its own.

mod closure;
mod nfa;
mod simulate;
mod thompson;
mod utf8;

pub use closure::Closure;
pub use lexloom_syntax::{Context, ContextSet, Look, WordEdge};
pub use nfa::{Condition, Edge, Exit, ExitId, Nfa, NfaState, NfaStateId, Part, PartId, Symbol};
pub use thompson::{Alphabet, Builder, TooManyStates};
pub use utf8::Utf8Progress;
