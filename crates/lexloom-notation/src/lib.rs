//! Reads a regex or an automaton, as a course writes it, into an NFA.
//!
//! This crate is an inner part of `lexloom`, with no stable interface of its own.

mod alphabet;
mod automaton;
mod language;
mod latex;
mod list;
mod printed;
mod read;
mod regex;
mod symbol;
mod textbook;
mod translation;

pub use alphabet::Alphabet;
pub use language::{Language, Notation, spell};
pub use read::Written;
