//! Describes automata for people to read: a lexer's, the textbook construction's, or two compared.
//!
//! [`inspect`], [`explain()`] and the two comparisons each fill in one document of prose, tables and
//! automata, which `lexloom-render` writes in the format that was asked for.
//!
//! This crate is an inner part of `lexloom`, with no stable interface of its own.

mod callbacks;
mod compare;
mod explain;
mod lexer;
mod report;

pub use callbacks::callback_note;
pub use compare::{
    GrammarSide, compare_grammars, compare_languages, describe_grammar_comparison,
    describe_language_comparison,
};
pub use explain::{ExplainOptions, describe_language, explain};
pub use lexer::{InspectOptions, LoneRules, SiteLines, describe_lexer, inspect};
pub use report::Report;
