//! The result of a comparison, as a document.

mod document;
mod grammars;
mod languages;

pub use grammars::compare_grammars;
pub use languages::compare_languages;
