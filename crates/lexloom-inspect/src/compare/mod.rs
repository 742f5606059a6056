//! The result of a comparison, as a document.

mod document;
mod grammars;
mod languages;

pub use grammars::{GrammarSide, compare_grammars, describe_grammar_comparison};
pub use languages::{compare_languages, describe_language_comparison};
