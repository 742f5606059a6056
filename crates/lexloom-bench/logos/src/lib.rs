//! The benchmark's grammars and their logos lexers.
//!
//! These take minutes to compile. This crate must not depend on Lexloom, so that a change to
//! Lexloom does not compile them again.

pub mod grammars;
pub mod lexers;
