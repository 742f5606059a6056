//! Messages that point into a text, and how they are shown.
//!
//! This crate is an inner part of `lexloom`, with no stable interface of its own.

mod diagnostic;
mod line_index;
mod plain_text;
mod printable;
mod quote;
mod suggest;
#[cfg(feature = "terminal")]
pub mod terminal;
mod wording;

pub use diagnostic::{Diagnostic, Label, Severity, Span};
pub use line_index::LineIndex;
pub use plain_text::{Excerpt, plain_text};
pub use printable::{is_unprintable, printable};
pub use quote::{Quoting, quote_text, quoted, write_quoted};
pub use suggest::nearest;
pub use wording::{braces, counted};
