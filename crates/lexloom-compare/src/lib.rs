//! Decides whether two lexers, or two languages, are the same.
//!
//! This crate is an inner part of `lexloom`, with no stable interface of its own.

mod conditions;
mod groups;
mod languages;
mod probes;
mod product;

pub use languages::{LanguageVerdict, accepts, compare_languages, run, start};
pub use product::{Verdict, compare_lexers};
