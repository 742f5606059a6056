//! Compiles a grammar to tables. Start reading at [`compile`], which is the whole pipeline.
//!
//! This crate is an inner part of `lexloom`, with no stable interface of its own.

mod automaton;
mod backtracking;
mod checks;
mod closer_case;
mod compiled;
mod groups;
mod layout;
mod lexeme;
mod limits;
mod memo;
mod pattern_faults;
mod patterns;
mod pipeline;
mod ranking;
mod records;
mod stack;
mod stages;
mod stop;
mod subject;
mod subsets;

pub use automaton::{Automaton, Role};
pub use closer_case::Folding;
pub use compiled::Compiled;
pub use groups::Groups;
pub use layout::action_of;
pub use lexeme::{Captures, Lexeme, Reported};
pub use limits::{bounds, limit_help};
pub use pipeline::{Compilation, Method, compile, compile_by, compile_file, compile_metered};
pub use ranking::{Ranking, Reason};
pub use records::{Record, RecordId, Records};
pub use stack::on_large_stack;
pub use stages::Stages;
pub use subsets::Patience;
