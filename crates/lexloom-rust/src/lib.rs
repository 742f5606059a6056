//! The Rust side of a grammar: reads a token enum, and writes a lexer as Rust.
//!
//! This crate is an inner part of `lexloom`, with no stable interface of its own.

pub mod emit;
mod item;
mod names;
#[cfg(feature = "files")]
mod rust_file;
#[cfg(feature = "enums")]
mod token_enum;
#[cfg(feature = "enums")]
mod token_tree;

pub use item::{
    Callback, EnumReading, Header, OpenTypes, Origin, Rebinding, Shape, TokenEnum, Variant,
};
pub use names::{rust_identifier, with_rust_names};
#[cfg(feature = "files")]
pub use rust_file::{RustFileError, read_rust_file};
#[cfg(feature = "enums")]
pub use token_enum::read_enum;
