//! The same lexers and consumers under each generator.

#![allow(
    clippy::duplicate_mod,
    reason = "the consumers are compiled once with each generator"
)]

pub mod with_lexloom;
pub mod with_logos;
