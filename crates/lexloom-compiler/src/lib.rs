//! From a grammar to tables and Rust source. [`compile`] is the whole pipeline.
//!
//! This crate is an inner part of `lexloom`, with no stable interface of its own.

mod automaton;
mod checks;
mod closer_case;
pub mod emit;
mod going_back;
mod groups;
mod layout;
mod limits;
mod patterns;
mod pipeline;
mod ranking;
mod records;
mod subsets;

pub use automaton::{Automaton, Role};
pub use checks::quote_text;
pub use closer_case::Folding;
pub use groups::Groups;
pub use layout::action_of;
pub use limits::{bounds, limit_help};
pub use pipeline::{Compilation, Method, Stages, compile, compile_by};
pub use ranking::{Ranking, Reason};
pub use records::{Record, RecordId, Records};
pub use subsets::Patience;
