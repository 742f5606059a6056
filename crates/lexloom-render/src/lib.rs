//! Writes a [`Document`] of prose, tables and automata in each output [`Format`].
//!
//! This crate is an inner part of `lexloom`, with no stable interface of its own.

mod copy;
mod csv;
mod document;
mod dot;
mod escape;
mod format;
mod html;
mod latex;
mod machine;
mod markdown;
mod mermaid;
mod table;
mod text;

pub use copy::CopyFormat;
pub use document::{Document, Prose};
pub use format::Format;
pub use html::{Page, page_data};
pub use machine::{Arrow, Column, Labels, Machine, Stage, State, Trigger, by_target};
pub use table::Table;
