//! The [`Grammar`] model, and its two readers: a token enum and a spec file.
//!
//! This crate is an inner part of `lexloom`, with no stable interface of its own.

mod diagnostic;
mod limits;
mod model;
mod suggest;

pub use diagnostic::{Diagnostic, Label, Severity, Site};
pub use limits::{Limit, Limits};
pub use model::{
    Definition, Grammar, Input, Kind, KindId, Literal, Matcher, Mode, ModeChange, ModeId, Regex,
    Rule, RuleId, TieBreak,
};
pub use suggest::nearest;
