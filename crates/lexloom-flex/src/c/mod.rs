//! As much of C and C++ as tells what an action does to the tokens.

mod action;
mod flow;
mod macros;
mod names;
mod primitives;
mod program;
mod tokens;
mod value;

pub use action::{Action, Change, Variable};
pub use program::Program;
pub use tokens::{Kind, Tokens, escape, is_all_comments};
pub use value::Value;
