//! Builds an ε-NFA from patterns, by Thompson's construction.
//!
//! A lexer's NFA reads classes of characters, or bytes: see [`Alphabet`]. The same code builds NFAs
//! over single characters, and holds NFAs given as tables, for showing the construction.
//!
//! This crate is an inner part of `lexloom`, with no stable interface of its own.

mod alphabet;
mod builder;
mod closure;
mod edge;
mod fold;
mod fragment;
mod nfa;
mod numbering;
mod partition;
mod simulate;
mod thompson;
mod utf8;
mod utf8_check;
mod utf8_trie;
mod writer;

pub use alphabet::Alphabet;
pub use builder::Builder;
pub use closure::Closure;
pub use edge::{Edge, Symbol, push_edge};
pub use fragment::{Fragment, FragmentKind};
pub use lexloom_syntax::{Context, ContextSet, Look, WordEdge, effort};
pub use nfa::{Condition, Exit, ExitId, Nfa, NfaState, NfaStateId, Part, PartId, Tag};
pub use numbering::{NumberMap, Numbering};
pub use partition::{FIRST_WIDE, Partition};
pub use utf8::Utf8Progress;
pub use writer::TooLarge;
